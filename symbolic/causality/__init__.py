"""Validity, causal orders, and whether a change of agents can give one."""
