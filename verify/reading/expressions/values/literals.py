"""Python numbers as the text that a file would hold."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from .....core import limits
from .....core.errors import InputError
from .....symbolic import number
from .....symbolic.numbers.algebraic import is_sympy
from . import sympy_values


class WrittenFloat(float):
    """A float that keeps the digits that it was written with, and shows them."""

    def __init__(self, text: str) -> None:
        self._text = text.replace("_", "")

    def __repr__(self) -> str:
        return self._text


def complex_parts(value: Any) -> tuple[Any, Any] | None:
    """Of [re, im], or of a dictionary with these keys."""
    if isinstance(value, Mapping) and len(value) == 2:
        for real, imaginary in (("re", "im"), ("real", "imag")):
            if real in value and imaginary in value:
                return complex_parts([value[real], value[imaginary]])
    is_pair = isinstance(value, list | tuple) and len(value) == 2
    if is_pair and not any(isinstance(part, list | tuple | Mapping) for part in value):
        return value[0], value[1]
    return None


def written(value: Any) -> str:
    """A Python number as the text that a file would hold. Floats keep all their digits."""
    if isinstance(value, WrittenFloat):
        return repr(value)
    if isinstance(value, float | np.floating):
        return f"{value:.16e}"
    if isinstance(value, complex | np.complexfloating):
        return f"{value.real:.16e}{value.imag:+.16e}j"
    if isinstance(value, str):
        return value.strip()
    if parts := complex_parts(value):
        return f"({written(parts[0])})+({written(parts[1])})*i"
    if isinstance(value, bool) or value is None or isinstance(value, list | tuple | Mapping):
        raise InputError(f"{str(value)[:40]} is not a number.")
    if is_sympy(value):
        is_rounded = sympy_values.has_floats(value)
        return written(sympy_values.as_decimals(value) if is_rounded else sympy_values.constant(value))
    exact = number(value)
    limits.NUMBER_BITS.check(exact.bits)
    return repr(exact)


def typed(value: Any) -> str:
    """The same, but a float stands for the short decimal that Python shows."""
    if is_sympy(value):
        return written(sympy_values.constant(value))
    return str(value) if isinstance(value, float | np.floating) else written(value)
