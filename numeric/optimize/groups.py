"""Groups of unitaries, each known by the projector onto its Hermitian generators."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from math import prod
from typing import Any, Protocol

import numpy as np

from ...core import limits
from ...core.errors import InputError
from ...core.layout import Layout, inverse_permutation
from ..accuracy.tolerance import COMPUTED
from ..linear_algebra import maps, pauli
from ..linear_algebra.arrays import as_hermitian, conjugate_by, hermitian_part
from ..random import sampling

_MOST_ENTRIES = 1 << 20
"""Of a stack of generators that is worth listing."""


class Group(Protocol):
    dimension: int

    def project(self, hermitian: np.ndarray) -> np.ndarray:
        """Onto the span of the generators."""
        ...

    def random(self, rng: np.random.Generator) -> np.ndarray: ...

    def defect(self, unitary: np.ndarray) -> float:
        """Zero for members."""
        ...

    @property
    def generators(self) -> np.ndarray | None:
        """A stack that spans the generators, if it is small."""
        ...


def exponential(generator: np.ndarray) -> np.ndarray:
    """exp(−iG), unitary to rounding."""
    angles, vectors = np.linalg.eigh(generator)
    return (vectors * np.exp(-1j * angles)) @ vectors.conj().T


def _hermitian_units(size: int) -> np.ndarray:
    units = np.eye(size * size).reshape(-1, size, size)
    return (units * (1 + 1j) + units.mT * (1 - 1j)) / 2


class ProductGroup:
    """Tensor products of unitaries on blocks of wires; the same one on each block if tied."""

    def __init__(self, dims: Sequence[int], blocks: Sequence[Sequence[int]], tied: bool = False) -> None:
        self.dimension, self.tied = prod(dims), tied
        self.sizes = [prod(dims[wire] for wire in block) for block in blocks]
        self._dims, self._wires = dims, [wire for block in blocks for wire in block]

    def _by_block(self, matrix: np.ndarray) -> np.ndarray:
        return maps.permute(matrix, self._dims, self._wires)

    def _by_wire(self, matrix: np.ndarray) -> np.ndarray:
        return maps.permute(matrix, [self._dims[wire] for wire in self._wires], inverse_permutation(self._wires))

    def _summed(self, local: Sequence[np.ndarray]) -> np.ndarray:
        """Σ_k 1 ⊗ local[k] ⊗ 1."""
        total = np.zeros((self.dimension, self.dimension), dtype=complex)
        for block, term in enumerate(local):
            diagonal = np.einsum("aibajb->abij", maps.around(total, self.sizes, block))
            diagonal += term
        return self._by_wire(total)

    def project(self, hermitian: np.ndarray) -> np.ndarray:
        if len(self.sizes) == 1:
            return hermitian
        grouped, mean = self._by_block(hermitian), np.trace(hermitian) / self.dimension
        local = [
            np.einsum("aibajb->ij", maps.around(grouped, self.sizes, block)) * size / self.dimension
            - mean * np.eye(size)
            for block, size in enumerate(self.sizes)
        ]
        if self.tied:
            local = [np.mean(local, axis=0)] * len(local)
        return self._summed(local) + mean * np.eye(self.dimension)

    def random(self, rng: np.random.Generator) -> np.ndarray:
        factors = [sampling.haar_unitary(rng, size) for size in self.sizes]
        return self._by_wire(maps.kron(factors[:1] * len(factors) if self.tied else factors))

    def factors(self, unitary: np.ndarray) -> list[np.ndarray]:
        """The unitary on each block, up to a phase, for a member."""
        grouped, factors = self._by_block(unitary), []
        for block, size in enumerate(self.sizes):
            slices = maps.around(grouped, self.sizes, block).transpose(0, 2, 3, 5, 1, 4).reshape(-1, size, size)
            largest = slices[np.linalg.norm(slices, axis=(1, 2)).argmax()]
            factors.append(largest * np.sqrt(size) / np.linalg.norm(largest))
        return factors[:1] * len(factors) if self.tied else factors

    def defect(self, unitary: np.ndarray) -> float:
        if len(self.sizes) == 1:
            return 0.0
        product = self._by_wire(maps.kron(self.factors(unitary)))
        return float(np.linalg.norm(unitary - product * np.exp(1j * np.angle(np.vdot(product, unitary)))))

    @property
    def generators(self) -> np.ndarray | None:
        return self._generators

    @cached_property
    def _generators(self) -> np.ndarray | None:
        if sum(size**2 for size in self.sizes) * self.dimension**2 > _MOST_ENTRIES:
            return None
        if self.tied:
            return np.array([self._summed([unit] * len(self.sizes)) for unit in _hermitian_units(self.sizes[0])])
        return np.array(
            [
                self._summed([unit if k == block else np.zeros((1, 1)) for k in range(len(self.sizes))])
                for block, size in enumerate(self.sizes)
                for unit in _hermitian_units(size)
            ]
        )


def named_group(name: str, layout: Layout) -> ProductGroup:
    return ProductGroup(layout.dims, layout.blocks(name), name == "tied")


class GeneratedGroup:
    """The connected group of any Hermitian generators: matrices, or Pauli strings."""

    def __init__(self, generators: Iterable[Any]) -> None:
        given = [_generator(generator) for generator in generators]
        if not given or len({len(generator) for generator in given}) > 1:
            raise InputError("A group needs at least one generator, and all must have the same size.")
        self.dimension = len(given[0])
        limits.GENERATOR_ENTRIES.check(len(given) * self.dimension**2)
        self._given = self._basis = self._extended(np.zeros((0, self.dimension, self.dimension), complex), given)
        if not len(self._given):
            raise InputError("All generators are zero.")
        # Commutators are directions of the group too. They are added while the stack stays small.
        done = 0
        while done < len(self._basis) and self._basis.size <= _MOST_ENTRIES:
            last = self._basis[done]
            commutators = 1j * (last @ self._given - self._given @ last)
            self._basis = self._extended(self._basis, commutators, scale=1.0)
            done += 1
        self._closed = done == len(self._basis)

    @staticmethod
    def _extended(basis: np.ndarray, candidates: Iterable[np.ndarray], scale: float = 0.0) -> np.ndarray:
        """Gram–Schmidt, twice over. What is left counts if it is not tiny beside ``scale``, or else the candidate."""
        for candidate in candidates:
            rest = candidate
            for _ in range(2):
                rest = rest - np.tensordot(np.real(np.tensordot(basis, rest.conj())), basis, 1)
            if (length := np.linalg.norm(rest)) > np.sqrt(COMPUTED) * (scale or np.linalg.norm(candidate)):
                basis = np.concatenate([basis, [rest / length]])
        return basis

    @property
    def generators(self) -> np.ndarray:
        return self._basis

    def project(self, hermitian: np.ndarray) -> np.ndarray:
        return np.tensordot(np.real(np.tensordot(self._basis, hermitian.conj())), self._basis, 1)

    def _random_generator(self, rng: np.random.Generator) -> np.ndarray:
        return np.tensordot(rng.standard_normal(len(self._basis)), self._basis, 1)

    def random(self, rng: np.random.Generator) -> np.ndarray:
        scale = 2 * np.sqrt(self.dimension / len(self._basis))
        return np.linalg.multi_dot([exponential(scale * self._random_generator(rng)) for _ in range(4)])

    def defect(self, unitary: np.ndarray) -> float:
        """Two necessary conditions: U fixes what all generators fix, and maps their Lie algebra to itself."""
        from scipy.sparse.linalg import LinearOperator, cg

        def laplacian(flat: np.ndarray) -> np.ndarray:
            x = flat.reshape(unitary.shape)
            brackets = self._given @ x - x @ self._given
            return (self._given @ brackets - brackets @ self._given).sum(axis=0).ravel()

        rng = np.random.default_rng(0)
        probe = sampling.random_hermitian(rng, self.dimension).ravel() / self.dimension
        operator: Any = LinearOperator
        moving, _ = cg(operator((probe.size, probe.size), laplacian, dtype=complex), laplacian(probe), rtol=1e-13)
        fixed = (probe - moving).reshape(unitary.shape)
        moved = hermitian_part(conjugate_by(unitary, self._random_generator(rng)))
        leak = np.linalg.norm(moved - self.project(moved)) if self._closed else 0.0
        return float(max(np.linalg.norm(conjugate_by(unitary, fixed) - fixed), leak))


def _generator(given: Any) -> np.ndarray:
    if isinstance(given, str):
        pauli.masks(given)
        limits.NUMERIC_DIMENSION.check(2 ** min(len(given), 64))
        return pauli.string_matrix(given)
    return as_hermitian(given)
