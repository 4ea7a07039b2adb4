"""Operators for the tests of the readers. A transpose, or another order of the wires, changes each of them."""

import numpy as np
import pytest
from folders import ROOT

from causalspec.numeric.linear_algebra import pauli
from causalspec.verify import InputError, load

SAMPLES = ROOT / "tests/verify/reading/arrays/samples"
SAMPLED = np.kron([[2 / 3, (1 - 2j) / 7], [(1 + 2j) / 7, 1 / 3]], np.eye(2))
"""What Octave and Julia wrote into those files."""

TERMS = {"IIII": 0.25, "IZYI": 2**0.5 / 8, "ZIXZ": 2**0.5 / 8}
W = pauli.from_terms(TERMS)
"""A complex process with no order, on the boundary of positivity."""


def reads(source, expected, within=1e-14, **options):
    process = load(source, **options)
    assert np.abs(process.to_numpy() - expected).max() <= within
    return process


def refused(source, message, **options):
    with pytest.raises(InputError, match=message):
        load(source, **options)


def noted(process, words):
    return any(words in note for note in process.notes)


def random_channel(inputs, outputs, seed=0):
    """Two Kraus operators, and Σ |i⟩⟨j| ⊗ Λ(|i⟩⟨j|)."""
    rng = np.random.default_rng(seed)
    isometry = np.linalg.qr(rng.normal(size=(2 * outputs, inputs, 2)) @ [1, 1j])[0]
    kraus = [isometry[:outputs], isometry[outputs:]]
    choi = np.einsum("kai,kbj->iajb", kraus, np.conj(kraus))
    return kraus, choi.reshape(inputs * outputs, -1)
