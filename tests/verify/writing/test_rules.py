"""A rule, evaluated as its signs say, gives its table back."""

from functools import reduce
from itertools import product
from math import prod
from operator import and_, or_, xor

import numpy as np
import pytest

from causalspec.verify.writing.renderer import as_text
from causalspec.verify.writing.rules import shortest_rule
from causalspec.verify.writing.tree import Bracket, Chain, Delta, Multiple, Not

OPERATIONS = {"∧": and_, "∨": or_, "⊕": xor, "+": int.__add__, "": int.__mul__, "mod": int.__mod__}


def value(node, digits):
    match node:
        case str():
            return digits[node] if node in digits else int(node)
        case Not(bit):
            return 1 - digits[bit]
        case Delta(variable, digit):
            return int(digits[variable] == digit)
        case Multiple(coefficient, variables):
            return coefficient * prod(digits[name] for name in variables)
        case Bracket(inner):
            return value(inner, digits)
        case Chain(sign, operands):
            return reduce(OPERATIONS[sign], (value(operand, digits) for operand in operands))


@pytest.mark.parametrize(
    ("shape", "size", "has_xor"),
    [
        ((2, 2, 2), 2, True),
        ((2, 2, 2), 2, False),
        ((3, 2), 2, False),
        ((2, 3), 3, False),
        ((4, 2), 4, False),
        ((2, 2), 5, False),
    ],
)
def test_random_tables(shape, size, has_xor):
    for table in np.random.default_rng(0).integers(size, size=(12, *shape)):
        rule = shortest_rule(table, "abc"[: len(shape)], size, has_xor)
        found = [value(rule, dict(zip("abc", digits, strict=False))) for digits in product(*map(range, shape))]
        assert found == table.ravel().tolist() and (has_xor or "⊕" not in as_text(rule))


@pytest.mark.parametrize(
    ("shape", "size", "function", "text"),
    [
        ((2, 3), 3, lambda a, b: 2 + 0 * a, "2"),
        ((2, 3), 3, lambda a, b: b, "b"),
        ((2, 2), 2, lambda a, b: 1 - b, "¬b"),
        ((2, 2), 2, lambda a, b: a | 1 - b, "a ∨ ¬b"),
        ((2, 2, 2), 2, lambda a, b, c: a & b | c, "c ∨ (a ∧ b)"),
        ((2, 2, 2), 2, lambda a, b, c: (a | b) & c, "c ∧ (a ∨ b)"),
        ((2, 2, 2), 2, lambda a, b, c: a ^ b ^ c, "a ⊕ b ⊕ c"),
        ((2, 2), 2, lambda a, b: a ^ b ^ 1, "a ⊕ ¬b"),
        ((2, 2, 2), 2, lambda a, b, c: (1 - a) & b ^ c, "c ⊕ (¬a ∧ b)"),
        ((2, 2, 2), 3, lambda a, b, c: a ^ b ^ c, "(a + b + c) mod 2"),
        ((4, 4), 4, lambda a, b: (3 * a + b + 2) % 4, "(3 a + b + 2) mod 4"),
        ((4, 4), 4, lambda a, b: (a + 2 * b) % 4, "(a + 2 b) mod 4"),
        ((3, 3), 3, lambda a, b: (2 * a * b + 1) % 3, "(2 a·b + 1) mod 3"),
        ((5,), 5, lambda a: a * a % 5, "a·a mod 5"),
        ((4, 3), 4, lambda a, b: 3 * (a == 2) * (b == 0), "3 [a = 2] [b = 0]"),
        ((4, 3), 2, lambda a, b: 1 * ((a == 2) | (a == 1) & (b == 0)), "[a = 2] + [a = 1] [b = 0]"),
    ],
)
def test_the_rule_that_one_would_write(shape, size, function, text):
    table = function(*np.indices(shape))
    assert as_text(shortest_rule(table, "abc"[: len(shape)], size, has_xor=size == 2)) == text
