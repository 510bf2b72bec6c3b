"""The cost of an order, and of the orders one move away."""
