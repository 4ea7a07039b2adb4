"""Validity and causal orders: whether an operator has one, whether a unitary can give one, and how far off it is."""
