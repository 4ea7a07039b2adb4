"""Searching a unitary orbit for an operator in a span."""
