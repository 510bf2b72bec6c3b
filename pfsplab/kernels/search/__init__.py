"""The inner loop of each search."""
