"""Exact proofs that a class of processes holds an operator, or bounds a score."""
