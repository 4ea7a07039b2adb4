"""Explicit unitaries that give an operator an order, as short as can be found."""
