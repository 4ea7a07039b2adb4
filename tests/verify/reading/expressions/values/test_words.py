"""The letters of a word, against their matrices."""

from itertools import product

import numpy as np
import pytest
from formula_examples import weyl

from causalspec.verify import InputError
from causalspec.verify.reading.expressions.values.words import IDENTITY, OPEN, Letter, entries, letter_product, turned

SIZE = 3
OPERATORS = [Letter(is_unit, a, b, SIZE) for is_unit in (False, True) for a in range(SIZE) for b in range(SIZE)]
KETS = [Letter(True, k, OPEN, SIZE) for k in range(SIZE)]
BRAS = [Letter(True, OPEN, k, SIZE) for k in range(SIZE)]


def matrix(letter):
    if letter is None:
        return np.ones((1, 1))
    if not letter.unit:
        return weyl(letter.a, letter.b, letter.size)
    return np.outer(*([1] if k == OPEN else np.eye(letter.size)[k] for k in (letter.a, letter.b)))


def test_products():
    for left, right in [*product(OPERATORS + BRAS, OPERATORS + KETS), *product(KETS, BRAS)]:
        phase, letter = letter_product(left, right)
        assert np.allclose(complex(phase) * matrix(letter), matrix(left) @ matrix(right))


@pytest.mark.parametrize(("conjugate", "transpose"), list(product([False, True], repeat=2)))
def test_conjugates_and_transposes(conjugate, transpose):
    for letter in OPERATORS + KETS + BRAS:
        phase, image = turned(letter, conjugate, transpose)
        expected = matrix(letter).conj() if conjugate else matrix(letter)
        assert np.allclose(complex(phase) * matrix(image), expected.T if transpose else expected)
        assert OPEN <= min(image[1:3]) <= max(image[1:3]) < SIZE


def test_entries():
    for letter in OPERATORS:
        found = np.zeros((SIZE, SIZE), complex)
        for value, row, column in entries(letter, SIZE):
            found[row, column] = complex(value)
        assert np.allclose(found, matrix(letter))


def test_a_letter_without_a_size_takes_its_partner_s():
    assert letter_product(IDENTITY._replace(size=3), Letter(True, 1, 2)) == (1, Letter(True, 1, 2, 3))
    assert letter_product(Letter(False, 0, 4), Letter(False, 0, 1, 3)) == (1, Letter(False, 0, 2, 3))


@pytest.mark.parametrize(
    ("left", "right", "reason"),
    [
        (Letter(False, 0, 1, 2), Letter(False, 0, 1, 3), "dimension 2 is multiplied by one of dimension 3"),
        (KETS[0], KETS[0], "cannot be multiplied"),
        (OPERATORS[1], BRAS[0], "cannot be multiplied"),
        (Letter(False, 0, 1), Letter(False, 1, 0), "needs the dimension"),
        (Letter(False, 0, 1, 2), Letter(True, 2, OPEN), "does not fit"),
        (Letter(True, OPEN, 2), Letter(False, 0, 1, 2), "does not fit"),
    ],
)
def test_letters_that_do_not_fit(left, right, reason):
    with pytest.raises(InputError, match=reason):
        letter_product(left, right)
