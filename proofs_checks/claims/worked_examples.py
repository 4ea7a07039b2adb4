"""The short unitaries that the claims check, and that the errata print as worked examples."""

from collections.abc import Callable
from dataclasses import dataclass

from ...core.layout import Layout
from ...symbolic import Operator, WeylSum, processes, sqrt
from ...symbolic.unitaries.cliffords import Circuit, Gate
from ...symbolic.unitaries.gates import Product, Rotation
from ...symbolic.unitaries.short_unitaries import process_function
from .. import printed

_A_OUT, _B_IN, _C_IN = 1, 2, 4
_EMPTY_A_OUT: list[Gate] = [("CX", (_A_OUT, _C_IN)), ("CX", (_C_IN, _A_OUT))]
"""A swap of A_O and C_I, for a C_I that holds |0⟩."""


@dataclass(frozen=True)
class Worked:
    operator: Operator
    unitary: Product
    name: str = "W"

    @property
    def image(self) -> Operator:
        return self.unitary.apply(self.operator)


def _lugano(gates: list[Gate]) -> Worked:
    """The permutation of its rule leaves |000⟩ on the inputs, and the gates go on from there."""
    w = processes.lugano()
    shift = process_function(w)
    if shift is None:
        raise ArithmeticError("The Lugano process is not classical.")
    return Worked(w, Product((shift, Circuit(tuple(gates)))))


def lugano_as_displayed() -> Worked:
    return _lugano(_EMPTY_A_OUT)


def lugano_corrected() -> Worked:
    return _lugano([*_EMPTY_A_OUT, ("H", (_A_OUT,)), ("CX", (_A_OUT, _B_IN))])


def qubit_rotation() -> Worked:
    """exp(iπY/8) on X + Z: where the corrected flow ends."""
    qubit, half = Layout((2, 1)), 1 / sqrt(2)
    rotation = Rotation(WeylSum.paulis({"Y": 1}, qubit), half, half)
    return Worked(WeylSum.paulis({"X": 1, "Z": 1}, qubit), Product((rotation,)), "H")


def spectral_fit() -> Worked:
    """The W V† of Algorithm 2 that takes 2·ZZ + IZ to 2·ZI + ZZ."""
    gates = Circuit((("CX", (1, 0)), ("CX", (0, 1))))
    return Worked(WeylSum.paulis({"ZZ": 2, "IZ": 1}, Layout((2, 2))), Product((gates,)), "H")


def aligned_step() -> Worked:
    """At an ordered process the aligned eigenbases are equal, so the corrected step of Algorithm 3 is the identity."""
    return Worked(printed.exact(printed.OCB_SAME_PARTY_IMAGE), Product(()), "H")


CORRECTIONS: dict[str, Callable[[], Worked]] = {
    "lugano.image-ordered": lugano_corrected,
    "alg1.gradient": qubit_rotation,
    "alg2.unitary": spectral_fit,
    "alg3.as-printed": aligned_step,
}
"""By the id of the refuted claim."""
