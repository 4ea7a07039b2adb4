"""Exact objects as other libraries and notebooks take them."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ...core.errors import InputError
from ..numbers.algebraic import Number
from ..numbers.printing import LONGEST_LATEX
from . import strings

_MOST_TERMS = 64


def qutip_operator(array: np.ndarray, dims: Sequence[int]) -> Any:
    """A ``Qobj`` with one factor for each wire of dimension above 1."""
    try:
        import qutip
    except ImportError:
        raise InputError("This needs QuTiP: pip install qutip") from None
    factors = [size for size in dims if size > 1] or [1]
    return qutip.Qobj(array, dims=[factors, factors])


def sum_latex(terms: Mapping[strings.String, Number], sites: Sequence[int]) -> str | None:
    """A sum of strings for a notebook, if it is short. ``causalspec.latex`` looks for better forms."""
    import sympy

    if len(terms) > _MOST_TERMS or any(value.bits > LONGEST_LATEX for value in terms.values()):
        return None
    names = (strings.spell(string, sites).replace("⊗", r" \otimes ") or "I" for string in terms)
    symbols = (sympy.Symbol(rf"\mathrm{{{name}}}", commutative=False) for name in names)
    total = sympy.Add(*(value.to_sympy() * symbol for value, symbol in zip(terms.values(), symbols, strict=True)))
    return f"${sympy.latex(total)}$"
