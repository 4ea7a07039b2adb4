"""What the call around a printed array makes of it: QuTiP's heading, Qiskit's classes and diagonal matrices."""

import json
import re

from .....core.errors import InputError
from ..contents import Array, diagonal_matrix
from ..qutip_qiskit import qiskit_array, qiskit_channel, qutip_array

_PLAIN_CALLS = re.compile(
    r"(?i)(?:as)?array|(?:Immutable|Mutable)?(?:Dense)?matrix|mat|tensor|Qobj|sparse|full|sym|double|"
)
_QISKIT = ("Operator", "DensityMatrix", "Statevector", "Choi", "SuperOp")
_QOBJ = re.compile(r"Quantum object: dims ?= ?(\[[\d\[\], ]*\]),.*?type ?= ?'?([\w-]+)(?:.*superrep ?= ?'?(\w+))?")


def _stated_dims(tail: str, name: str) -> tuple[int, ...]:
    match = re.search(rf"\b(?:{name}_)?dims=\(([\d, ]*)\)", tail)
    if match is None:
        raise InputError("Qiskit's printout ends with its dims, and this one has none. Is it cut short?")
    return tuple(map(int, re.findall(r"\d{1,9}", match[1])))


def _from_qiskit(array: Array, call: str, tail: str) -> Array:
    rows, columns = _stated_dims(tail, "output"), _stated_dims(tail, "input")
    if call in ("Choi", "SuperOp"):
        return qiskit_channel(array, columns, rows, call == "SuperOp")
    return qiskit_array(array, rows, None if call == "Statevector" else columns)


def _from_qutip(array: Array, dims: str, kind: str, representation: str | None) -> Array:
    try:
        return qutip_array(array, json.loads(dims), kind, representation)
    except InputError:
        raise
    except (ValueError, TypeError, RecursionError):
        raise InputError(f"{dims[:60]} are not the dims of a QuTiP {kind[:20]}.") from None


def in_call(array: Array, calls: list[str], titles: str, tail: str) -> Array:
    """The meaning that the program around the brackets gives them."""
    if heading := _QOBJ.search(titles):
        return _from_qutip(array, *heading.groups())
    if own := re.search(r"dims=(\[[\d\[\], ]*\])", tail):
        return _from_qutip(array, own[1], "oper" if min(array.shape) > 1 < len(array.shape) else "ket", None)
    for call in calls[::-1]:
        if call in _QISKIT:
            array = _from_qiskit(array, call, tail)
        elif call in ("Diagonal", "diag", "DiagonalMatrix") and len(array.shape) == 1:
            shape = array.shape * 2
            array = Array(shape, lambda vector=array, shape=shape: diagonal_matrix(vector.values(), shape))
        elif call in ("Kraus", "PTM", "Chi", "Stinespring"):
            raise InputError(f"This is a printout of Qiskit's {call}. Print Choi(channel), or give the object itself.")
        elif not _PLAIN_CALLS.fullmatch(call):
            raise InputError(f"{call[:40]}(…) is not evaluated. Print or save its result.")
    return array
