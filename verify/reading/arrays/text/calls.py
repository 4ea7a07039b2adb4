"""What the calls around a printed array make of it: QuTiP's heading, Qiskit's classes and diagonal matrices."""

import json
import re
from collections.abc import Mapping, Sequence

from .....core.errors import InputError
from ..contents import Array, diagonal_matrix
from ..qutip_qiskit import qiskit_array, qiskit_channel, qutip_array

_CONVERSIONS = re.compile(
    r"(?i)(?:as)?array|(?:Immutable|Mutable)?(?:Dense)?matrix|mat|tensor|Qobj|sparse|full|sym|double"
)
"""Calls that leave every entry as it is."""
_DIAGONALS = ("Diagonal", "diag", "DiagonalMatrix")
_QISKIT_ARRAYS = ("Operator", "DensityMatrix", "Statevector")
_QISKIT_CHANNELS = ("Choi", "SuperOp")
_QISKIT_UNREAD = ("Kraus", "PTM", "Chi", "Stinespring")
_QUTIP_HEADING = re.compile(
    r"Quantum object: dims ?= ?(?P<dims>\[[\d\[\], ]*\]),"
    r".*?type ?= ?'?(?P<kind>[\w-]+)"
    r"(?:.*superrep ?= ?'?(?P<representation>\w+))?"
)


def require_conversions(calls: Sequence[str]) -> None:
    for call in calls:
        if call in _QISKIT_UNREAD:
            raise InputError(f"This is a printout of Qiskit's {call}. Print Choi(channel), or give the object itself.")
        if not _CONVERSIONS.fullmatch(call):
            raise InputError(f"{call[:40]}(…) is not evaluated. Print or save its result.")


def _qiskit_dims(keywords: Mapping[str, str], side: str) -> tuple[int, ...]:
    dims = keywords.get(f"{side}_dims") or keywords.get("dims", "")
    if not re.fullmatch(r"\([\d, ]*\)", dims):
        raise InputError("Qiskit's printout ends with its dims, and this one has none. Is it cut short?")
    return tuple(map(int, re.findall(r"\d{1,9}", dims)))


def _from_qiskit(array: Array, call: str, keywords: Mapping[str, str]) -> Array:
    rows, columns = _qiskit_dims(keywords, "output"), _qiskit_dims(keywords, "input")
    if call in _QISKIT_CHANNELS:
        return qiskit_channel(array, columns, rows, call == "SuperOp")
    return qiskit_array(array, rows, None if call == "Statevector" else columns)


def _from_qutip(array: Array, dims: str, kind: str, representation: str | None = None) -> Array:
    try:
        return qutip_array(array, json.loads(dims), kind, representation)
    except InputError:
        raise
    except (ValueError, TypeError, RecursionError):
        raise InputError(f"{dims[:60]} are not the dims of a QuTiP {kind[:20]}.") from None


def _as_diagonal(vector: Array) -> Array:
    shape = vector.shape * 2
    return Array(shape, lambda: diagonal_matrix(vector.values(), shape))


def in_calls(array: Array, calls: Sequence[str], keywords: Mapping[str, str], titles: str) -> Array:
    """``calls`` are named from the outermost inwards, and ``titles`` is the text above them."""
    if heading := _QUTIP_HEADING.search(titles):
        require_conversions(calls)
        return _from_qutip(array, **heading.groupdict())
    for name, value in keywords.items():
        if name.endswith("dims") and value.startswith("["):  # Qiskit's dims are tuples.
            require_conversions(calls)
            is_matrix = len(array.shape) > 1 and min(array.shape) > 1
            return _from_qutip(array, value, "oper" if is_matrix else "ket")
    for call in reversed(calls):
        if call in _QISKIT_ARRAYS + _QISKIT_CHANNELS:
            array = _from_qiskit(array, call, keywords)
        elif call in _DIAGONALS and len(array.shape) == 1:
            array = _as_diagonal(array)
        else:
            require_conversions([call])
    return array
