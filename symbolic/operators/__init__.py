"""Operators on the wires of a layout: matrices, sums of strings, vectors and families."""
