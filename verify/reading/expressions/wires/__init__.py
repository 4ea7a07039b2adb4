"""Which wires a formula is on, how large they are, and who owns them."""
