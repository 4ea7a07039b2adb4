"""Exact algebraic numbers: their fields, roots of polynomials, printed forms, and guesses from floats."""
