"""Games and strategies that are given as tables and arrays."""
