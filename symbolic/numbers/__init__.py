"""Exact algebraic numbers, their fields, and real roots of polynomials."""
