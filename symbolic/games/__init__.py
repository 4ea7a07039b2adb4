"""Instruments, and what they score in a causal game."""
