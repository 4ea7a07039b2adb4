"""What is meant by a source: which of its variables, which reading of its shape, and which dims."""
