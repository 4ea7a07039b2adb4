"""Agents, wires, verdicts, errors and limits. Internal: users import these from ``causalspec.verify``."""
