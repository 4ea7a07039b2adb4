"""From LaTeX and Unicode to the one plain notation, with each character's place in the source."""
