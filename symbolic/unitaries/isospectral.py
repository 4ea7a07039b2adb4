"""Explicit unitaries between isospectral operators."""

from dataclasses import dataclass
from itertools import accumulate
from operator import matmul

from ...core.errors import InputError
from ..linear_algebra.matrices import Matrix
from ..linear_algebra.spectra import Spectrum, spectrum
from ..numbers.algebraic import Number
from ..operators.representations import Operator


def _diagonal(matrix: Matrix) -> list[Number]:
    return [matrix[k, k] for k in range(matrix.shape[0])]


def _in_basis(operator: Operator, columns: Matrix) -> Matrix | None:
    """The operator's matrix in the basis of these columns. ``None`` unless they are an orthogonal basis."""
    size = operator.layout.dimension
    if columns.shape != (size, size):
        return None
    gram = columns.dagger() @ columns
    norms = _diagonal(gram)
    if not all(norms) or gram != Matrix.diagonal(norms):
        return None
    inverse = Matrix.diagonal([1 / norm for norm in norms]) @ columns.dagger()
    return inverse @ operator.to_dense().matrix @ columns


@dataclass(frozen=True)
class BasisChange:
    """U = Σ_k |t_k⟩⟨s_k| / (‖t_k‖ ‖s_k‖), held as orthogonal columns so that no check needs a radical."""

    source: Matrix
    target: Matrix

    def squared_norms(self) -> tuple[list[Number], list[Number]]:
        return _diagonal(self.source.dagger() @ self.source), _diagonal(self.target.dagger() @ self.target)

    def takes(self, w: Operator, image: Operator) -> bool:
        """U is unitary and U W U† is the image: both bases are complete eigenbases with the same eigenvalues."""
        first, second = _in_basis(w, self.source), _in_basis(image, self.target)
        if first is None or second is None:
            return False
        return first == second == Matrix.diagonal(_diagonal(first))

    def matrix(self) -> Matrix:
        """U itself. Raises ``LimitError`` if the norms need too many radicals."""
        products = [s * t for s, t in zip(*self.squared_norms(), strict=True)]
        scales = {product: 1 / product.sqrt() for product in set(products)}
        return self.target @ Matrix.diagonal([scales[product] for product in products]) @ self.source.dagger()


def eigenprojectors(matrix: Matrix, eigenvalues: Spectrum) -> list[Matrix]:
    """One per level, largest eigenvalue first: the product of M − λ over the other levels, scaled to its trace."""
    identity = Matrix.identity(matrix.shape[0])
    factors = [matrix - identity * level.value for level in eigenvalues.levels]
    before = list(accumulate(factors[:-1], matmul, initial=identity))
    after = list(accumulate(factors[:0:-1], matmul, initial=identity))[::-1]
    products = [left @ right for left, right in zip(before, after, strict=True)]
    return [p * (level.multiplicity / p.trace()) for p, level in zip(products, eigenvalues.levels, strict=True)]


def orthogonal_columns(projector: Matrix) -> list[Matrix]:
    """An orthogonal basis of a projector's range, each vector with 1 as its first entry that is not zero."""
    columns = []
    while projector:
        k = next(k for k in range(projector.shape[0]) if projector[k, k])
        column = projector.columns([k])
        columns.append(column / projector[k, k])
        projector = projector - columns[-1] @ column.dagger()
    return columns


def eigenbasis(operator: Operator, eigenvalues: Spectrum) -> Matrix:
    projectors = eigenprojectors(operator.to_dense().matrix, eigenvalues)
    return Matrix.side_by_side([column for p in projectors for column in orthogonal_columns(p)])


def unitary_between(w: Operator, image: Operator) -> BasisChange:
    """An exact U with U W U† = image.

    >>> from causalspec.symbolic import processes
    >>> unitary_between(processes.ocb(), processes.gyni()).matrix().is_unitary()
    True
    """
    eigenvalues, others = spectrum(w), spectrum(image)
    if eigenvalues != others:
        raise InputError(f"No unitary relates operators with different spectra: {eigenvalues} against {others}.")
    return BasisChange(eigenbasis(w, eigenvalues), eigenbasis(image, eigenvalues))
