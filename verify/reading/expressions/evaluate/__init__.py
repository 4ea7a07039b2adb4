"""From a parse tree to its value."""
