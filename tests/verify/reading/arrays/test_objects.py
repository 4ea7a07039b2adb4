from fractions import Fraction

import mpmath
import numpy as np
import pytest
import scipy.sparse
import sympy
from sample_operators import TERMS, W, reads, refused

from causalspec.core import limits
from causalspec.symbolic import Family, processes, sqrt
from causalspec.verify import load
from causalspec.verify.reading.arrays.objects import object_content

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


@pytest.mark.parametrize(
    ("shape", "read"),
    [((3, 3, 2), (3, 3)), ((4, 3, 3, 2), (4, 3, 3)), ((2, 2, 2), (2, 2)), ((3, 2, 2, 2), (3, 2, 2))]
    + [(shape, shape) for shape in [(3, 2), (3, 2, 2), (3, 3, 3), (2, 2, 2, 2), (3, 3, 3, 3, 2)]],
)
def test_a_last_axis_of_two_holds_parts_if_that_leaves_squares(shape, read):
    assert object_content(np.ones(shape, int).tolist()).shape == read


@pytest.mark.parametrize(
    "source",
    [
        [["ZI", 2], [3, "XY"]],
        [{"term": "ZI", "c": 2}, {"c": [3, 0], "term": "XY"}],
        {"ZI": {"re": 2, "im": 0}, "XY": np.int8(3)},
        {"terms": {"ZI": 2, "XY": 3}, "XX": np.eye(1), "none": None},
    ],
)
def test_the_ways_to_list_terms(source):
    assert load(source).operator == load("2 ZI + 3 XY").operator


def test_what_only_resembles_terms():
    assert len(load([[["ZI", 2], ["XY", 3]], [["II", 9], ["XX", 1]]], sum=True).elements) == 2
    refused({"ZI": 1, "ZQ": 1}, "'ZQ' is not a Pauli string")
    refused([["ZI", 1], [1, 1]], "Row 1, entry 1", dims="2,1")
    refused([[1, None], [0, 1]], "Row 1, entry 2: 'null' marks", dims="2,1")


def test_large_integers_and_parts_stay_exact():
    found = load([[2**63, {"re": 1, "im": -2}], [[1, "1/2"], 2**63 - 1]], dims="2,1")
    assert found.operator == load(f"[[{2**63}, 1 - 2i], [1 + i/2, {2**63 - 1}]]", dims="2,1").operator


def test_the_exact_layers_own_objects():
    matrix = OCB.to_dense().matrix
    assert load(matrix).operator == load(Family.constant(OCB)).operator == OCB
    assert load(Family({("p",): OCB}), values={"p": 2}).operator == OCB * 2
    assert load([OCB, matrix], sum=True).operator == OCB * 2
    for family in (Family({}), Family({(): OCB, ("p",): matrix})):
        refused(family, "operators as its coefficients")


def test_the_depth_of_containers(monkeypatch):
    monkeypatch.setattr(limits, "NESTING", limits.Limit("The depth", 1))
    reads({"a": {"W": W}}, W)
    refused({"a": {"b": {"W": W}}}, "The depth is 2")
