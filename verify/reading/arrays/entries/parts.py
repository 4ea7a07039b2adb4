"""Real and imaginary parts that are stored apart."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from .....symbolic.numbers.algebraic import is_sympy
from ...expressions.values.literals import written
from ..contents import Array, Content
from . import complex_text

_IMAGINARY = re.compile(r"(?i)im(?:ag(?:inary)?)?")
_MOST_MEMBERS = 1000
"""Looking for pairs takes quadratic time."""


def complex_entry(real: Any, imaginary: Any) -> Any:
    """As text, unless it is SymPy's."""
    if is_sympy(real) or is_sympy(imaginary):
        return real, imaginary
    return complex_text(written(real), written(imaginary))


def complex_values(real: np.ndarray, imaginary: np.ndarray) -> np.ndarray:
    if real.dtype != object and imaginary.dtype != object:
        return real + 1j * imaginary
    entries = map(complex_entry, real.ravel().tolist(), imaginary.ravel().tolist())
    return np.fromiter(entries, dtype=object).reshape(real.shape)


def _complex_array(real: Array, imaginary: Array) -> Array:
    return replace(real, read=lambda: complex_values(real.values(), imaginary.values()), labelled=None)


def _real_name(name: str, names: Mapping[str, Any]) -> str | None:
    """The partner of a name such as imag, W_im or Im(W)."""
    for part in _IMAGINARY.finditer(name[:60]):
        pattern = f"(?i){re.escape(name[: part.start()])}re(?:al)?{re.escape(name[part.end() :])}"
        if partner := next((other for other in names if re.fullmatch(pattern, other)), None):
            return partner
    return None


def with_parts_joined(members: Mapping[str, Content]) -> dict[str, Content]:
    """Each pair becomes one member, with a name such as W_re+W_im."""
    joined = dict(members)
    if len(members) > _MOST_MEMBERS:
        return joined
    for name, imaginary in members.items():
        partner = _real_name(name, members) or ""
        real = joined.get(partner)
        if isinstance(real, Array) and isinstance(imaginary, Array) and real.shape == imaginary.shape:
            del joined[partner]
            joined.pop(name, None)
            joined[f"{partner}+{name}"] = _complex_array(real, imaginary)
    return joined
