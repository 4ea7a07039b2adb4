"""How well floating-point data is known, and what that lets a verdict say."""
