"""Lists and dictionaries, from Python or JSON, and the objects of other libraries."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ....core import limits
from ....core.errors import InputError
from ....symbolic import Family, Matrix, Operator
from ....symbolic.numbers.algebraic import is_sympy
from ...process import Process, noted
from ..expressions.values.literals import complex_parts, written
from ..options import Options
from .assembly.pipeline import from_terms, is_pauli_string
from .assembly.processes import from_family, from_matrices, from_operator
from .contents import Array, Cells, Content, Described, Group, Unreadable, Words, dense, rectangular
from .entries.parts import complex_entry, with_parts_joined
from .labels import labelled_orders, note_on_titles, reordered
from .qutip_qiskit import QUBIT_ORDER, qiskit_array, qiskit_channel, qutip_array

_LIST = list | tuple
_NAMES_A_FACTOR = re.compile(r"(?i).*(?:scal(?:e|ing)|factor|normali[sz]ation|denom\w*)|norm(?:_?const\w*)?")


def _terms(terms: Sequence[tuple[str, Any, str]], *notes: str) -> Described:
    """From each term's Pauli string, coefficient and place."""
    cells = [(string, (value, place)) for string, value, place in terms]
    return Described("table of terms", lambda options: noted(from_terms(cells, options), *notes))


def qiskit_terms(labels: Sequence[str], coefficients: Sequence[Any]) -> Described:
    pairs = zip(labels, coefficients, strict=True)
    terms = [(label, value, f"Term {label[:40]}") for label, value in pairs]
    turned = _terms([(label[::-1], value, place) for label, value, place in terms], QUBIT_ORDER)
    return replace(turned, as_gate=_terms(terms))


def _qiskit(source: Any) -> Content:
    kinds = {kind.__name__ for kind in type(source).__mro__}
    if "SparsePauliOp" in kinds:
        if free := ", ".join(sorted(map(str, source.parameters))):
            raise InputError(f"The SparsePauliOp has the Parameter {free[:80]}. Bind it with assign_parameters.")
        labels, coefficients = zip(*source.to_list(), strict=True)
        return qiskit_terms(labels, [complex(value) for value in coefficients])
    if "QuantumChannel" in kinds:
        from qiskit.quantum_info import Choi

        return qiskit_channel(Array.of(np.asarray(Choi(source).data)), source.input_dims(), source.output_dims())
    if "Operator" in kinds:
        return qiskit_array(Array.of(source.data), source.output_dims(), source.input_dims())
    if kinds & {"DensityMatrix", "Statevector"}:
        return qiskit_array(Array.of(source.data), source.dims(), source.dims() if source.data.ndim == 2 else None)
    raise InputError(
        f"A Qiskit {type(source).__name__} is not read. Give Operator(it) for its matrix, or Choi(it) for its channel."
    )


def _qutip(source: Any) -> Content:
    import qutip

    if not isinstance(source, qutip.Qobj):
        raise InputError(f"A QuTiP {type(source).__name__} is not read. Give a Qobj, such as its value at one time.")
    if source.isbra or source.isoperbra:
        source = source.dag()
    if source.isoperket:
        source = qutip.vector_to_operator(source)
    if source.issuper and source.superrep == "chi":
        source = qutip.to_choi(source)
    if source.issuper and source.superrep == "pauli" and hasattr(qutip.core.superop_reps, "superpauli_to_super"):
        # Its Y is not the usual one, so QuTiP must undo it.
        source = qutip.core.superop_reps.superpauli_to_super(source)
    return qutip_array(Array(source.shape, source.full), source.dims, source.type, source.superrep)


def _from_family(family: Family[Any], options: Options) -> Process:
    if not family or not all(isinstance(value, Operator) for value in family.terms.values()):
        raise InputError("A family must have operators as its coefficients.")
    members = family.map(lambda value: from_operator(value, options).operator)
    return from_family(next(iter(members.terms.values())).layout, members)


def _loaded(process: Process, options: Options) -> Process:
    has_other_dims = options.dims not in (None, process.layout.dims)
    has_other_names = options.names not in (None, process.layout.names)
    if options.wires or has_other_dims or has_other_names:
        raise InputError("This process is already loaded. Give dims, names and wires to load().")
    return process


def _is_term(item: Any) -> bool:
    values = list(item.values()) if isinstance(item, Mapping) else item
    return isinstance(values, _LIST) and len(values) == 2 and any(map(is_pauli_string, values))


def _entry(value: Any) -> Any:
    """As text, unless it is SymPy's."""
    if value is None:
        return "null"
    if type(value) is str:
        return value.strip()
    if type(value) is int and abs(value) < 1 << 63:
        return str(value)
    if parts := complex_parts(value):
        return complex_entry(*parts)
    return value if is_sympy(value) else written(value)


def _is_entry(value: Any) -> bool:
    if isinstance(value, Mapping):
        return complex_parts(value) is not None
    if isinstance(value, np.generic):
        return True
    is_array = hasattr(value, "shape") or hasattr(value, "dim")
    return not (is_array or isinstance(value, _LIST | Process | Operator | Matrix))


def _nested_shape(data: Any) -> tuple[int, ...] | None:
    """By the first items. A last axis of 2 holds complex numbers, if that leaves square matrices."""
    shape = []
    while isinstance(data, _LIST) and data and len(shape) <= 32:
        shape.append(len(data))
        data = data[0]
    if shape and not _is_entry(data):
        return None
    is_square = len(shape) in (3, 4) and shape[-2] == shape[-3] and shape != [2, 2, 2, 2]
    return tuple(shape[:-1] if is_square and shape[-1] == 2 else shape)


def _entries(data: Any, shape: tuple[int, ...]) -> np.ndarray:
    entries = rectangular(data, shape)
    return np.fromiter(map(_entry, entries), dtype=object, count=len(entries))


def _is_list_of_terms(item: Any) -> bool:
    return isinstance(item, _LIST) and bool(item) and _is_term(item[0])


def _list(data: Sequence[Any], depth: int) -> Content:
    if not data:
        return Array((0,), partial(_entries, data, (0,)))
    if all(map(_is_term, data)):
        # The string may come before or after its coefficient.
        pairs = (sorted(item.values() if isinstance(item, Mapping) else item, key=is_pauli_string) for item in data)
        return _terms([(string, value, f"Term {k}") for k, (value, string) in enumerate(pairs, 1)])
    if all(isinstance(item, str) and re.fullmatch(r"[A-Za-z][\w^{}]*", item) for item in data):
        return Cells.of([Words(item) for item in data])
    if all(isinstance(item, np.ndarray) and item.ndim == 1 for item in data):
        data = [list(row) for row in data]
    if not all(map(_is_list_of_terms, data)) and (shape := _nested_shape(data)):
        is_ambiguous = shape in ((2, 2), (2, 2, 2, 2)) and isinstance(data[0][0], _LIST)
        as_list = Array((2, 2, 2), partial(_entries, data, (2, 2, 2))) if is_ambiguous else None
        return Array(shape, partial(_entries, data, shape), as_list=as_list)
    limits.CONTAINER_ITEMS.check(len(data))
    return Cells.of([_member(item, depth) for item in data])


def _looks_like_a_factor(key: str, value: Any) -> bool:
    """As "scale": 0.25 does. A flag such as "is_normalized", or a report such as "residual_norm", does not."""
    is_number = not isinstance(value, bool) and _is_entry(value) and bool(re.match(r"[-+(.]*(?:\d|sqrt|√)", str(value)))
    return is_number and str(value) not in ("1", "1.0") and bool(_NAMES_A_FACTOR.fullmatch(key))


def _mapping(data: Mapping[Any, Any], depth: int) -> Content:
    if any(is_pauli_string(key) and (_is_entry(value) or complex_parts(value)) for key, value in data.items()):
        return _terms([(str(key), value, f"Term {str(key)[:40]}") for key, value in data.items()])
    limits.CONTAINER_ITEMS.check(len(data))
    members = {str(key): _member(value, depth) for key, value in data.items() if value is not None}
    unpaired = [key for key, member in with_parts_joined(members).items() if isinstance(member, Array)]
    if any(key.lower() in ("im", "imag") for key in unpaired):
        raise InputError("The object has imaginary parts and no real ones of their shape. Add the key real.")
    factors = [str(key) for key, value in data.items() if _looks_like_a_factor(str(key), value)]
    if factors:
        return Group(members, objection=f"The key {factors[0][:40]!r} would be ignored. Multiply it in, or remove it.")
    return Group(members)


def _member(value: Any, depth: int) -> Content:
    limits.NESTING.check(depth)
    if isinstance(value, str | bool):
        return Words(str(value))
    if isinstance(value, int | float | complex | np.number):
        return Array.of(np.array(value))
    try:
        return object_content(value, depth + 1)
    except InputError as error:
        return Unreadable(type(value).__name__, error)


def _pandas(source: Any, depth: int) -> Content:
    """The labels of a DataFrame or a Series count as those of a CSV file do."""
    array = object_content(np.asarray(source), depth)
    if not (isinstance(array, Array) and len(array.shape) <= 2 and hasattr(source, "index")):
        return array
    rows, columns = (
        ["".join(map(str, label)) if isinstance(label, tuple) else str(label) for label in labels]
        for labels in (source.index, getattr(source, "columns", ["0"]))
    )
    of_rows, of_columns = labelled_orders(rows, columns, len(rows) == len(columns))
    unread = {" ".join(labels): None for labels, order in ((columns, of_columns), (rows, of_rows)) if not order}
    table = replace(array, shape=(len(rows), len(columns)), notes=note_on_titles(list(unread)))
    return replace(reordered(table, of_rows, of_columns), shape=array.shape)


def libraries_of(source: Any) -> set[str]:
    """Those that its class and its bases come from, found without importing any."""
    return {str(kind.__module__).partition(".")[0] for kind in type(source).__mro__}


def object_content(source: Any, depth: int = 0) -> Content:
    libraries = libraries_of(source)
    if isinstance(source, Array | Described):
        return source
    if isinstance(source, Process):
        return Described("process", partial(_loaded, source))
    if isinstance(source, Operator):
        return Described("operator", partial(from_operator, source))
    if type(source) is Family:
        return Described("family", partial(_from_family, source))
    if isinstance(source, Matrix):
        return Described("matrix", partial(from_matrices, Family.constant(source), source.shape[0]))
    if "qiskit" in libraries:
        return _qiskit(source)
    if "qutip" in libraries:
        return _qutip(source)
    if "scipy" in libraries and hasattr(source, "toarray"):
        return Array(source.shape, partial(dense, source))
    if "mpmath" in libraries and hasattr(source, "tolist"):
        return Array.of(np.array(source.tolist(), dtype=complex))
    if "cvxpy" in libraries:
        raise InputError("A CVXPY expression is not read. Solve the problem, and give its .value.")
    if isinstance(source, np.ma.MaskedArray) and np.ma.is_masked(source):
        raise InputError(
            "The array is masked, and its hidden entries have no value. Give array.filled(0) if they are 0."
        )
    if isinstance(source, np.ndarray) and source.dtype.kind != "O":
        return Array.of(np.asarray(source))
    if isinstance(source, Mapping):
        return _mapping(source, depth)
    if "pandas" in libraries:
        return _pandas(source, depth)
    if isinstance(listed := getattr(source, "tolist", lambda: source)(), _LIST):
        return _list(listed, depth)
    raise InputError(f"A source is a name, a file, an expression, an array or a table; got {type(source).__name__}.")
