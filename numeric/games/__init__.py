"""Instruments, their scores in a causal game, and the search for better ones."""
