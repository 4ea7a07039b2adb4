"""Identities between operators, with every dimension a symbol."""
