"""Validity, causal orders and orderability, in floating point."""
