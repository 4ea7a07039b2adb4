"""Sums of products of Kronecker deltas, with the ranges of the indices symbolic, and Gaussian moments from them."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import permutations
from typing import TypeAlias

import sympy

Deltas: TypeAlias = frozenset[frozenset[str]]
"""Classes of free indices that are forced equal."""


def contract(deltas: Iterable[tuple[str, str]], summed: Mapping[str, sympy.Expr]) -> tuple[sympy.Expr, Deltas]:
    """Sum a product of deltas over some indices: each closed loop gives its range as a factor."""
    classes = [{index} for index in summed]
    for pair in deltas:
        met = [members for members in classes if members & set(pair)]
        classes = [members for members in classes if members not in met] + [set(pair).union(*met)]
    factor = sympy.Mul(*(summed[min(members)] for members in classes if members <= summed.keys()))
    free = (frozenset(members - summed.keys()) for members in classes)
    return factor, frozenset(members for members in free if len(members) > 1)


def gram_moment(cycles: Sequence[int], rows: sympy.Expr, columns: sympy.Expr) -> sympy.Expr:
    """E Π tr (GG†)ᵏ over the given powers k, for standard complex Gaussian G, by Wick's theorem."""
    following, start = [], 0
    for length in cycles:
        following += [start + (k + 1) % length for k in range(length)]
        start += length
    factors = range(start)
    summed = {f"row{k}": rows for k in factors} | {f"column{k}": columns for k in factors}
    # Factor k is G[row k, column k] · conj G[row following k, column k].
    pairings = (
        [(f"row{k}", f"row{following[partner[k]]}") for k in factors]
        + [(f"column{k}", f"column{partner[k]}") for k in factors]
        for partner in permutations(factors)
    )
    return sympy.Add(*(contract(deltas, summed)[0] for deltas in pairings))
