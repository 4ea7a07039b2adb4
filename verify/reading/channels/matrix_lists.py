"""The one or several matrices, of any shape, that a channel is given by. What they mean is for ``forms`` to say."""

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from math import prod
from pathlib import Path
from typing import Any

import numpy as np

from ....core import limits
from ....core.errors import InputError, unknown
from ...process import Process, backend_of
from ...superinstrument import elements_of
from ..arrays.choosing import shapes
from ..arrays.choosing.factors import stated, stored_dims, stored_wires
from ..arrays.choosing.variables import Found
from ..arrays.contents import Array, Cells, Described, Group, Shape
from ..arrays.objects import libraries_of
from ..arrays.operators import from_content
from ..conventions import with_accuracy
from ..decoding import decode, read_bytes
from ..expressions.scalars import parameter_names
from ..options import Inapplicable, Options
from ..routes import UnknownName, read, stored, with_values
from .gate_names import NAMES, as_expression

_SIZES = (2, 4, 8, 16, 3, 9, 6)
"""Of an expression that does not show its own."""
_LIST_FIRST, _LIST_LAST = "outcome,row,column", "row,column,outcome"
_SETS_FIRST, _SETS_LAST = "channel,outcome,row,column", "row,column,outcome,channel"
_PAIRS = "row,column,part"
_NAME_OF_A_LIST = re.compile(r"(?i).*(?:kraus|povm).*|(?:.*[_ -])?(?:effects|operators|ops|matrices|channels|list)|Ks?")


@dataclass(frozen=True)
class Listed:
    matrices: list[Process]
    """Each is padded with zeros to a square."""
    shape: tuple[int, int]
    notes: tuple[str, ...] = ()
    channel_dims: tuple[Shape, ...] = ()
    """If the source says that it is a Choi matrix: each d_in, d_out that it may mean."""
    stored_dims: Shape = ()
    stored_wires: tuple[str, ...] | None = None
    choice: str = ""
    """If the array can be cut into matrices in several ways: the option that asks for this one."""
    is_formula: bool = False
    """It is written with gates, kets or Pauli strings, as nobody writes a superoperator; or it was loaded before."""
    in_qiskit_basis: bool = False
    sets: int = 1
    """So many channels follow each other in the list."""


def steps_of(dims: Shape) -> Shape:
    """As a process, a channel has a past with no input and a future with no output. Those two 1s are left out."""
    return dims[1:-1] if len(dims) >= 4 and dims[0] == dims[-1] == 1 else dims


def _finished(listed: Listed, options: Options) -> Listed:
    """With the parameters' values, and the accuracy that was asked for."""
    present = sorted({name for matrix in listed.matrices for name in matrix.parameters})
    keys, values = parameter_names(options, present), options.values or {}
    matrices = []
    for matrix in listed.matrices:
        own = {key: values[key] for name, key in keys.items() if name in matrix.parameters}
        matrix = with_values(matrix, replace(options, values=own))
        # Exact channels may stand beside rounded ones, so a tolerance is not remarked on.
        matrices.append(matrix if matrix.exact and not options.numeric else with_accuracy(matrix, options))
    idle = [
        f"It has no parameter {key}, so --set {key} has no effect on it."
        for name, key in keys.items()
        if name not in present
    ]
    notes = dict.fromkeys([*listed.notes, *(note for matrix in matrices for note in matrix.notes), *idle])
    return replace(listed, matrices=matrices, notes=tuple(notes))


def _padded(values: np.ndarray, numeric: bool) -> Process:
    size = max(*values.shape, 2)
    limits.SDP_DIMENSION.check(size)
    square = np.full((size, size), "0" if values.dtype == object else 0, dtype=values.dtype)
    square[: values.shape[0], : values.shape[1]] = values
    return from_content(Array.of(square), Options(dims=(size, 1), axes=("row", "column"), numeric=numeric))


def _from_stack(stack: np.ndarray, array: Array, options: Options, axes: str = "") -> Listed:
    """The last two axes are rows and columns, and one before the list's counts channels."""
    matrices = stack.reshape(-1, *stack.shape[-2:])
    limits.STACK_ELEMENTS.check(len(matrices))
    notes = (f"Its array of shape {'×'.join(map(str, array.shape))} is read with --axes {axes}.",) * bool(axes)
    return Listed(
        [_padded(matrix, options.numeric) for matrix in matrices],
        (stack.shape[-2], stack.shape[-1]),
        (*array.notes, *notes),
        tuple(steps_of(factors) for factors in array.factors if steps_of(factors) != factors),
        choice=f"--axes {axes}" * bool(axes),
        in_qiskit_basis=array.in_qiskit_basis,
        sets=len(stack) if stack.ndim == 4 else 1,
    )


def _from_array(array: Array, options: Options) -> Iterator[Listed]:
    """The usual way to cut it into matrices, and then any other."""
    if not prod(array.shape):
        raise InputError("The matrix is empty.")
    values, asked = array.values(), ",".join(options.axes or ()).lower()
    ways = {3: [_LIST_FIRST, _LIST_LAST], 4: [_SETS_FIRST, _SETS_LAST]}.get(values.ndim, [])
    ways = ways[::-1] if array.column_major else ways
    if asked and asked not in ways and (whole := _as_one_matrix(array, asked, options)) is not None:
        yield _from_stack(whole, array, options, asked)
    elif values.ndim == 2:
        yield _from_stack(values, array, options)
    elif not ways:
        raise InputError(f"An array of shape {array.shape} is neither a matrix nor a list of matrices.")
    elif asked and asked not in ways:
        raise InputError(f"The axes of this array are {' or '.join(ways)}.")
    else:
        options.use("axes")
        moves = {_LIST_LAST: (2, 0, 1), _SETS_LAST: (3, 2, 0, 1)}
        for axes in [asked] if asked else ways:
            yield _from_stack(values.transpose(moves[axes]) if axes in moves else values, array, options, axes)


def _as_one_matrix(array: Array, axes: str, options: Options) -> np.ndarray | None:
    """With the axes that a process may have, such as two for each wire."""
    if axes in (_LIST_FIRST, _LIST_LAST, _SETS_FIRST, _SETS_LAST):
        return None
    for reading in shapes.readings(array, Options(axes=options.axes)):
        if reading.matrices:
            options.use("axes")
            return reading.matrices(array.values().squeeze())[0]
    return None


def _together(parts: list[Listed]) -> Listed:
    if not parts or len({part.shape for part in parts}) > 1 or any(part.channel_dims for part in parts):
        raise InputError("A list of Kraus operators holds matrices of one shape.")
    notes = dict.fromkeys(note for part in parts for note in part.notes)
    matrices = [matrix for part in parts for matrix in part.matrices]
    return Listed(matrices, parts[0].shape, tuple(notes), in_qiskit_basis=parts[0].in_qiskit_basis)


def _from_cells(cells: Cells, path: str, options: Options) -> Iterator[Listed]:
    arrays = [item.as_gate or item for item in cells.listed if isinstance(item, Array)]
    parts = [next(_from_array(array, options)) for array in arrays]
    yield _together(parts)
    half = len(arrays) // 2
    if cells.column_major and cells.items.shape == (half, 2):
        # QETLAB writes a map Σ A ρ B† with the A in one column and the B in another. For a channel they are equal.
        pairs = zip(arrays[:half], arrays[half:], strict=True)
        if all(np.array_equal(left.values(), right.values()) for left, right in pairs):
            left = _together(parts[:half])
            note = "Its two columns are equal, and are read as the left and the right Kraus operators."
            yield replace(left, notes=(*left.notes, note), choice=f'--variable "{path}{{:,1}}"')


def _from_process(process: Process, is_formula: bool) -> Listed:
    matrices = elements_of(process)
    dims, size = process.layout.dims, process.layout.dimension
    declared = (steps_of(dims),) if steps_of(dims) != dims else ()
    if len(dims) == 2 and dims[0] != dims[1] and 1 not in dims and len(matrices) == 1:
        declared = (dims,)
    return Listed(list(matrices), (size, size), (), declared, is_formula=is_formula)


def is_bare_identity(source: Any) -> bool:
    """It fits any size."""
    return isinstance(source, str) and source.strip() in ("I", "1", "𝟙")


def _from_expression(source: Any, options: Options) -> Listed:
    own, errors = replace(options, wires=None, axes=None, sum=True, for_channel=True), []
    is_typed_formula = False
    if isinstance(source, str) and not os.path.exists(source):
        source, is_typed_formula = as_expression(source), not re.search("matrix|array|diag|mqty", source)
    # The reader's own default size is that of a process.
    first = (prod(steps_of(options.dims)[0::2]) if options.dims else 2, 1) if is_bare_identity(source) else None
    for dims in (first, *((size, 1) for size in _SIZES)):
        try:
            found = read(source, replace(own, dims=dims))
            return _from_process(found, is_typed_formula or backend_of(found).is_sum_of_strings)
        except Inapplicable:
            raise
        except UnknownName:
            raise unknown("gate or file", str(source), NAMES) from None
        except InputError as error:
            errors.append(error)
    raise errors[0]


def _with_stated(listed: Listed, groups: tuple[Group, ...], options: Options) -> Listed:
    notes, dims = [], ()
    if (content := stated(groups, "dims")) is not None:
        with suppress(InputError):
            dims = steps_of(stored_dims(content, listed.shape[0]))
        notes += ["The stored dims cannot be read, and are not used."] * (not dims)
    notes += ["The stored names are not used."] * (stated(groups, "names") is not None)
    notes += ["--wires replaces the stored wires."] * bool(options.wires and stated(groups, "wires"))
    wires = None if options.wires else stored_wires(groups)
    return replace(listed, notes=(*listed.notes, *notes), stored_dims=dims, stored_wires=wires)


def _asks_for_a_list(options: Options) -> bool:
    return (options.form or "").lower() in ("kraus", "povm", "measurement")


def _list_or_pairs(found: Found, array: Array, options: Options) -> list[Listed]:
    """2×2×2 numbers are two real matrices, or one of [re, im] pairs. Both are tried, unless something says which."""
    assert array.as_list is not None
    asked = ",".join(options.axes or ()).lower()
    as_list = _from_stack(array.as_list.values(), array.as_list, options, _LIST_FIRST)
    is_called_a_list = _NAME_OF_A_LIST.fullmatch(found.path.rpartition(".")[2])
    is_a_list = _asks_for_a_list(options) or (is_called_a_list and len(array.shape) > 2)
    if asked == _LIST_FIRST or (is_a_list and not asked):
        options.use("axes")
        return [as_list]
    if len(array.shape) > 2 or asked not in ("", _PAIRS):
        return list(_from_array(array, options))
    as_pairs = _from_stack(array.values(), array.as_list, options, _PAIRS)
    if asked:
        options.use("axes")
        return [as_pairs]
    is_among_other_keys = options.variable is None and any(len(group.members) > 1 for group in found.groups)
    return [as_pairs, as_list] if is_among_other_keys and not is_called_a_list else [as_list, as_pairs]


def _from_found(found: Found, options: Options) -> list[Listed]:
    """Empty if it is no array."""
    content, lists = found.content, []
    if isinstance(content, Array) and content.as_list:
        lists = _list_or_pairs(found, content, options)
    elif isinstance(content, Array):
        lists = list(_from_array(content.as_gate or content, options))
    elif isinstance(content, Cells) and all(isinstance(item, Array) for item in content.listed):
        lists = list(_from_cells(content, found.path, options))
    elif isinstance(content, Described) and content.as_gate:
        listed = _from_expression(content.as_gate, replace(options, variable=None, values=None))
        lists = [replace(listed, in_qiskit_basis=listed.shape[0] > 2)]
    lists = [replace(listed, notes=(*found.notes, *listed.notes)) for listed in lists]
    return [_with_stated(listed, found.groups, options) for listed in lists]


def _only_list(data: dict[str, Any], options: Options) -> str | None:
    """The only key, or the only list of matrices if the form asks for a list."""
    keys = [key for key in data if len(data) == 1 or (_asks_for_a_list(options) and _holds_matrices(data[key]))]
    return keys[0] if len(keys) == 1 else None


def _as_data(source: Any, options: Options) -> tuple[Any, tuple[str, ...]] | None:
    """A list of matrices as Python holds it, so that each is read as it would be alone."""
    from ..arrays.text import load_json

    data, text, notes, used = source, None, (), []
    with suppress(InputError):
        is_file = isinstance(source, str | Path) and str(source).lower().endswith(".json")
        text = read_bytes(Path(source)) if is_file else source
        if isinstance(text, bytes):
            text, used = decode(text, options.encoding), ["encoding"]
        data = load_json(text) if isinstance(text, str) else source
    if isinstance(data, dict) and isinstance(text, str) and (name := options.variable or _only_list(data, options)):
        others = ", ".join(key[:40] for key in data if key != name)
        data, notes, used = data.get(name), (f"Not read: {others[:400]}.",) * bool(others), [*used, "variable"]
    if not _holds_matrices(data):
        return None
    options.use(*used)
    return data, notes


def _is_matrix(item: Any) -> bool:
    if isinstance(item, list | tuple):
        return bool(item) and all(isinstance(row, list | tuple) for row in item)
    return len(getattr(item, "shape", ())) == 2 or any(hasattr(item, name) for name in ("layout", "dim", "to_matrix"))


def _holds_matrices(data: Any) -> bool:
    """A square of pairs is left to be read as an array."""
    if not (isinstance(data, list | tuple) and data and all(map(_is_matrix, data))):
        return False
    first = data[0]
    is_nested = all(isinstance(item, list | tuple) for item in data)
    is_square_of_pairs = is_nested and len(first) == len(data) > 1 and len(first[0]) == 2
    return not is_square_of_pairs or (len(data) == 2 and isinstance(first[0][0], list | tuple))


def _plain(source: Any) -> Any:
    """The matrix of an operator of QuTiP or Qiskit, whose factors keep the order that its channels have."""
    libraries = libraries_of(source)
    if "qutip" in libraries and getattr(source, "type", None) in ("oper", "ket"):
        return source.full()
    if "qiskit" in libraries and not hasattr(source, "is_cptp"):
        from qiskit.exceptions import QiskitError
        from qiskit.quantum_info import Operator

        try:
            gate = Operator(source)
        except QiskitError as error:
            raise InputError(f"Qiskit gives no matrix for this {type(source).__name__}: {error}") from None
        return Array.of(np.asarray(gate.data), in_qiskit_basis=len(gate.input_dims()) > 1)
    return source


def _list_item(item: Any, options: Options) -> Listed:
    """In a list of matrices, 2×2×2 numbers are one matrix of pairs."""
    lists = _as_given(item, options) or [_from_expression(item, options)]
    return replace(lists[-1], notes=()) if lists[-1].choice == f"--axes {_PAIRS}" else lists[0]


def _as_given(source: Any, options: Options) -> list[Listed]:
    """Parameters in an array still lack their values."""
    if isinstance(source, Process):
        return [_from_process(source, is_formula=True)]
    if ",".join(options.axes or ()) != _PAIRS and (data := _as_data(source, options)):
        own = replace(options, variable=None, axes=None, form=None)
        whole = _together([_list_item(item, own) for item in data[0]])
        if options.axes is not None and ",".join(options.axes) == _LIST_FIRST:
            options.use("axes")
        return [replace(whole, notes=(*data[1], *whole.notes))]
    with stored(_plain(source), replace(options, dims=None, wires=None, axes=None, sum=True)) as found:
        return _from_found(found, options) if found else []


def read_matrices(source: Any, options: Options) -> list[Listed]:
    """The usual way to find matrices in the source, and then any other."""
    if lists := _as_given(source, options):
        return [_finished(listed, options) for listed in lists]
    return [_finished(_from_expression(source, options), replace(options, values=None))]
