"""An Octave workspace. Its text, binary and HDF5 files hold the same types, and each has a decoder of its own."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence

import numpy as np

from ....core import limits
from .contents import Array, Cells, Content, Group, Shape, foreign_object, struct_array


class UnknownLengthError(Exception):
    """A variable of this type does not store its length, so nothing after it can be found."""


class Variable(ABC):
    """A variable, field or cell, as one format stores it.

    The builder calls the one method that suits its type, and finishes each variable inside it before it asks for the
    next. So a decoder may read its file from front to back.
    """

    name: str
    kind: str
    """Octave's name for its type, such as "sparse complex matrix"."""

    @abstractmethod
    def cells(self) -> tuple[Shape, Iterable["Variable"]]:
        """The shape of a cell array, and its items, column by column."""

    @abstractmethod
    def fields(self) -> Iterable["Variable"]:
        """Of a struct. In an array of structs, each field is a cell array."""

    @abstractmethod
    def wrapped(self) -> "Variable | None":
        """The one array inside a lazy index, which is what ``find`` returns."""

    @abstractmethod
    def foreign(self) -> tuple[str, Iterable["Variable"]]:
        """The class of an object, range or function handle, and the variables inside it that must be passed over."""

    @abstractmethod
    def string(self) -> Content: ...

    @abstractmethod
    def full(self) -> Content: ...

    @abstractmethod
    def sparse(self) -> Content: ...

    def diagonal(self) -> Content:
        return self.full()

    def permutation(self) -> Content:
        return self.full()


def permutation_matrix(indices: Sequence[int], of_columns: bool) -> Array:
    """Octave stores which columns, or rows, of the identity it has; here they count from 0."""

    def read() -> np.ndarray:
        if sorted(indices) != list(range(len(indices))):
            raise ValueError("a permutation repeats an index")
        identity = np.eye(len(indices), dtype=np.int8)
        return identity[:, indices] if of_columns else identity[indices]

    return Array((len(indices),) * 2, read, column_major=True)


def _array(variable: Variable) -> Content:
    if variable.kind.startswith("sparse"):
        return variable.sparse()
    if "diagonal" in variable.kind:
        return variable.diagonal()
    return variable.permutation() if variable.kind == "permutation matrix" else variable.full()


class _Builder:
    def __init__(self) -> None:
        self.items = 0

    def members(self, variables: Iterable[Variable], depth: int) -> dict[str, Content]:
        return {variable.name: self.content(variable, depth) for variable in variables}

    def content(self, variable: Variable, depth: int) -> Content:
        self.items += 1
        limits.CONTAINER_ITEMS.check(self.items)
        limits.NESTING.check(depth)
        kind = variable.kind
        if kind.endswith(("matrix", "scalar", "bool")):
            return _array(variable)
        if kind.endswith("string"):
            return variable.string()
        if kind == "cell":
            shape, items = variable.cells()
            return Cells.of([self.content(item, depth + 1) for item in items], shape, column_major=True)
        if kind == "scalar struct":
            return Group(self.members(variable.fields(), depth + 1))
        if kind == "struct":
            return struct_array(self.members(variable.fields(), depth + 1))
        if kind == "lazy_index" and (array := variable.wrapped()):
            return self.content(array, depth + 1)
        class_name, inside = variable.foreign()
        self.members(inside, depth + 1)
        return foreign_object(class_name)


def workspace(variables: Iterable[Variable]) -> Group:
    builder, members = _Builder(), {}
    for variable in variables:
        try:
            members[variable.name] = builder.content(variable, 0)
        except UnknownLengthError as error:
            members[variable.name] = foreign_object(f"{str(error)[:16]}, which hides the rest")
            break
    return Group(members)
