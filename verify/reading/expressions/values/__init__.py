"""What a formula stands for: numbers, kets, bras and operators on named wires."""
