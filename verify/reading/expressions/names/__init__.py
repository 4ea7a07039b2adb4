"""What a letter means: an index, a definition in the manuscript, or a built-in."""
