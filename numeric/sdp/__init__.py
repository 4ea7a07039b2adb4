"""Semidefinite programs for the classes of processes, and their solvers."""
