"""Pricing for any objective and any rules. `evaluation/` is the fast path of the plain makespan."""
