from fractions import Fraction

import mpmath
import numpy as np
import pytest
import scipy.sparse
import sympy
from sample_operators import TERMS, W, reads, refused

from causalspec.symbolic import processes, sqrt
from causalspec.verify import load

OCB = processes.ocb()


def test_python_objects():
    assert load(OCB.to_dense().matrix.to_sympy()).operator == load(OCB).operator == OCB
    assert load({"IIII": Fraction(1, 4), "IZZI": sqrt(2) / 8, "ZIXZ": sympy.sqrt(2) / 8}).operator == OCB
    assert load(sympy.diag(sympy.Symbol("p"), 1, 1, 1)).parameters == ["p"]
    assert load(np.eye(4, dtype=np.int8)).exact and not load(np.eye(4)).exact
    for source in (
        W,
        W.tolist(),
        list(W),
        scipy.sparse.coo_array(W),
        TERMS,
        sympy.Matrix(W),
        mpmath.matrix(W.tolist()),
    ):
        reads(source, W)
    assert load(W.astype(np.complex64)).tolerance > load(W).tolerance


def test_a_mask_is_not_ignored():
    refused(np.ma.masked_equal(W, 0), "masked")
    reads(np.ma.masked_array(W), W)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ([[1, 0, 0, 0], [0], [0], [0]], "Row 2 has 1 entries"),
        ([], "empty"),
        (3, "got int"),
        (np.array([["a"] * 4] * 4), "not numbers"),
        ({"imag": [[0]]}, "no real"),
    ],
)
def test_what_is_no_operator(source, message):
    refused(source, message)


@pytest.mark.parametrize(
    "field", [{"is_normalized": True}, {"residual_norm": 1e-9}, {"normalization": "trace D_O"}, {"scale": 1}]
)
def test_a_key_that_is_no_factor_is_only_named(field):
    assert next(iter(field)) in " ".join(reads({"W": W, **field}, W).notes)


@pytest.mark.parametrize("field", [{"scale": 0.25}, {"norm": 4}, {"prefactor": "1/sqrt(2)"}])
def test_a_key_that_is_a_factor_is_refused(field):
    refused({"W": W, **field}, "would be ignored")


def test_the_keys_of_values():
    table = {"II": "1/2", "ZI": "x"}
    assert load(table, values={sympy.Symbol("x"): 1}).operator == load("II/2 + ZI").operator
    for key in ("x^2", "2x", "x + 1"):
        refused(table, "Unknown parameter", values={key: 1})
