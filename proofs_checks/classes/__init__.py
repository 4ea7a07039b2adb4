"""Optima over classes of processes, and membership of them, with a proof of each bound."""
