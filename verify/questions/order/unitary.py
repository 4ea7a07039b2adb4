"""The unitary that ``order`` found, in the form in which it is known."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ....core import limits
from ....core.errors import InputError, LimitError
from ....core.layout import Layout
from ....symbolic import Dense, Matrix, Operator, sympy_types
from ....symbolic.operators.conversions import qutip_operator
from ....symbolic.unitaries.cliffords import Circuit
from ....symbolic.unitaries.gates import Product, Shift
from ....symbolic.unitaries.isospectral import BasisChange
from ...backends import Exact, to_array
from ...process import Process, backend_of
from ...writing.latex.displays import Display, equation
from ...writing.latex.labels import layout_comment
from ...writing.latex.operators import PLAIN_STYLES
from ...writing.latex.unitaries import bases_display, local_piece, product_display
from ...writing.unitary_text import expression_text, product_text

_LARGEST_LISTED = 256
_LARGEST_FACTOR = 8
_GATES = {"H": np.array([[1, 1], [1, -1]]) / np.sqrt(2), "S": np.diag([1, 1j]), "CX": np.eye(4)[[0, 1, 3, 2]]}


def _spelled(matrix: Matrix) -> list[list[str]]:
    rows = [["0"] * matrix.shape[1] for _ in range(matrix.shape[0])]
    for (i, j), value in matrix.items():
        rows[i][j] = repr(value)
    return rows


@dataclass(frozen=True, eq=False)
class Unitary:
    """U, with U W U† the ordered process."""

    _layout: Layout
    _content: Product | Circuit | BasisChange | np.ndarray
    _group: str = "global"

    @property
    def exact(self) -> bool:
        return not isinstance(self._content, np.ndarray)

    @property
    def circuit(self) -> str | None:
        """In Stim's format, if U is a Clifford circuit. Qubit 0 is the first wire's first qubit."""
        return str(self._content) if isinstance(self._content, Circuit) else None

    def to_numpy(self) -> np.ndarray:
        content, size = self._content, self._layout.dimension
        limits.NUMERIC_DIMENSION.check(size)
        if isinstance(content, Product):
            return to_array(content.operator(self._layout))
        if isinstance(content, BasisChange):
            source, target = (
                m / np.linalg.norm(m, axis=0) for m in (content.source.to_numpy(), content.target.to_numpy())
            )
            return target @ source.conj().T
        if isinstance(content, Circuit):
            tensor = np.eye(size, dtype=complex).reshape(*self._layout.sites, size)
            for name, sites in content.gates:
                moved = np.moveaxis(tensor, sites, range(len(sites)))
                moved = (_GATES[name] @ moved.reshape(len(_GATES[name]), -1)).reshape(moved.shape)
                tensor = np.moveaxis(moved, range(len(sites)), sites)
            return tensor.reshape(size, size)
        return content.copy()

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> np.ndarray:
        return np.array(self.to_numpy(), dtype=dtype)

    def to_sympy(self) -> "sympy_types.Matrix":
        """Exact, if U is."""
        import sympy

        content = self._content
        if isinstance(content, np.ndarray):
            return sympy.Matrix(content)
        if isinstance(content, BasisChange) and self._operator is None:
            norms = (sympy.sqrt((s * t).to_sympy()) for s, t in zip(*content.squared_norms(), strict=True))
            scales = sympy.diag(*(1 / norm for norm in norms))
            return content.target.to_sympy() * scales * content.source.dagger().to_sympy()
        return self._as_process().to_sympy()

    def to_qutip(self) -> Any:
        return qutip_operator(self.to_numpy(), self._layout.dims)

    @cached_property
    def _operator(self) -> Operator | None:
        """For a change of basis, only where the norms of the eigenvectors need few radicals."""
        content = self._content
        if isinstance(content, Product | Circuit):
            return content.operator(self._layout)
        if isinstance(content, BasisChange):
            source, target = content.squared_norms()
            if len({(s * t).key for s, t in zip(source, target, strict=True)}) <= 4:
                with suppress(LimitError):
                    return Dense(self._layout, content.matrix())
        return None

    def _as_process(self) -> Process:
        if self._operator is None:
            raise InputError(
                "The entries of the unitary need too many radicals. Without --style, its bases are printed."
            )
        return Process(Exact(self._layout, self._operator))

    def _local_display(self, circuit: Circuit) -> Display:
        layout = self._layout
        factors = {wires: circuit.matrix(layout.sites_of(wires)) for wires in layout.blocks(self._group)}
        return equation("U", local_piece(factors, layout))

    def _natural_displays(self) -> Iterator[Display]:
        content, layout = self._content, self._layout
        if isinstance(content, Product):
            yield product_display(content, layout)
        elif isinstance(content, Circuit):
            yield product_display(Product((content,)), layout)
            blocks = layout.blocks(self._group)
            if len(blocks) > 1 and all(2 ** len(layout.sites_of(wires)) <= _LARGEST_FACTOR for wires in blocks):
                yield self._local_display(content)
        else:
            if isinstance(content, BasisChange):
                yield bases_display(content, layout.dims)
            if self._operator is not None:
                with suppress(LimitError):
                    yield backend_of(self._as_process()).display("auto", "U", "u")

    def _has_expression(self) -> bool:
        return isinstance(self._content, Product) and bool(expression_text(self._content, self._layout))

    def _display(self, style: str) -> Display:
        content, layout = self._content, self._layout
        if isinstance(content, np.ndarray):
            raise InputError("The unitary is known in floating point only. `order --save FILE` writes it.")
        if style == "auto":
            display = min(self._natural_displays(), key=lambda display: (display.overflow > 0, len(str(display))))
        elif isinstance(content, Circuit) and style == "product" and self._group != "global":
            display = self._local_display(content)
        elif isinstance(content, BasisChange) and style in PLAIN_STYLES and (style != "matrix" or not self._operator):
            display = bases_display(content, layout.dims)
        elif style in ("labelled", "compact") and not self._has_expression():
            # Gates and rules carry labels already, and their Pauli sums are long.
            display = next(self._natural_displays())
        elif style == "rule" and isinstance(content, Product) and any(isinstance(s, Shift) for s in content.steps):
            display = product_display(content, layout)
        else:
            display = backend_of(self._as_process()).display(style, "U", "u")
        return display.noted(layout_comment(layout))

    def _repr_latex_(self) -> str | None:
        with suppress(InputError):
            return self._display("auto").for_notebook
        return None

    def _product_json(self, product: Product) -> dict[str, Any]:
        layout = self._layout
        if expression := expression_text(product, layout):
            return {"form": "expression", "expression": expression}
        if layout.dimension > _LARGEST_LISTED:
            return {"form": "bases", "source": None, "target": None, "matrix": None}
        matrix = _spelled(product.operator(layout).to_dense().matrix)
        source = _spelled(Matrix.identity(layout.dimension))
        return {"form": "bases", "source": source, "target": matrix, "matrix": matrix}

    def to_json(self) -> dict[str, Any]:
        content, layout = self._content, self._layout
        if isinstance(content, Product):
            form = self._product_json(content)
        elif isinstance(content, Circuit):
            qubits = list(map(layout.wire_name, layout.site_wires))
            form = {"form": "circuit", "circuit": str(content), "qubits": qubits}
        elif isinstance(content, BasisChange):
            form = {"form": "bases", "source": _spelled(content.source), "target": _spelled(content.target)}
            form["matrix"] = self._operator and _spelled(self._operator.to_dense().matrix)
        else:
            parts = {"real": np.real(content), "imag": np.imag(content)}
            listed = {key: part.tolist() if len(part) <= _LARGEST_LISTED else None for key, part in parts.items()}
            form = {"form": "numeric"} | listed
        return {"exact": self.exact} | form | {"description": str(self)}

    def __str__(self) -> str:
        content, size = self._content, self._layout.dimension
        if isinstance(content, Product | Circuit):
            return product_text(content if isinstance(content, Product) else Product((content,)), self._layout)
        if isinstance(content, BasisChange):
            return f"an exact {size} × {size} change of eigenbasis. --json and `latex --show unitary` print it"
        return f"a floating-point {size} × {size} matrix. --save FILE writes it"

    __repr__ = __str__
