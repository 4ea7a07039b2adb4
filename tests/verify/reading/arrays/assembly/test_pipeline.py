import numpy as np
import pytest
import sympy
from sample_operators import noted, reads, refused

from causalspec.core import limits
from causalspec.verify import InputError, analyze, load
from causalspec.verify.process import backend_of

QUBIT = {"dims": (2, 1)}


@pytest.mark.parametrize("corner", ["1", "0.5000"])
def test_a_bad_entry_is_named_by_its_first_place(corner):
    with pytest.raises(InputError, match=r"^Row 2, entry 1: (?!Line)"):
        load([[corner, "0"], ["1+)", "1+)"]], **QUBIT)


def test_numeric_computes_a_cosine_in_a_vector_as_in_a_matrix():
    ket = np.array([np.cos(1), np.sin(1)])
    assert np.allclose(load(["cos(1)", "sin(1)"], numeric=True, **QUBIT), np.outer(ket, ket))
    assert np.allclose(load([["cos(1)", "0"], ["0", "sin(1)"]], numeric=True, **QUBIT), np.diag(ket))


def test_a_rounded_vector_can_be_analyzed_beyond_double_precision():
    assert analyze(["cos(1)", "0.84147"], digits=30, **QUBIT).valid


def test_a_complex_vector_in_each_kind_of_entry():
    ket = np.array([1, 2j, 3, 4 - 1j, 5, 6])
    swapped = ket.reshape(3, 2).T.ravel()
    texts = ["1", "2i", "3", "4-i", "5", "6"]
    for source in (ket, texts, ["1.0000", *texts[1:]]):
        reads(source, np.outer(ket, ket.conj()), dims="2,3")
        reads(source, np.outer(swapped, swapped.conj()), dims="2,3", wires="A_O,A_I")
    reads(["2*p", "i"], [[4, -2j], [2j, 1]], values={"p": 1}, **QUBIT)
    reads(["0", "0"], np.zeros((2, 2)), **QUBIT)
    assert reads(np.array([1, 2]), [[1, 2], [2, 4]], **QUBIT).exact


@pytest.mark.parametrize(
    ("source", "allowance"),
    [
        ([["0.3333", "0"], ["0", "0.6667"]], 2 * 5e-5),
        ([["0.3333", "0.1111"], ["0.1111", "2/3"]], 5e-5),
        (["0.6000", "-0.8000"], 2 * (0.6 + 0.8) * 5e-5 + 2 * 5e-5**2),
        ([("II", "0.2500"), ("ZI", "0.1111")], 4 * 5e-5),
        ([("II", "0.1250"), ("II", "0.1250")], 8 * 5e-5),
    ],
)
def test_the_allowance_of_the_trace_is_the_most_that_rounding_can_do(source, allowance):
    process = load(source, dims="2,2" if isinstance(source[0], tuple) else "2,1")
    assert backend_of(process).accuracy.trace.explained == pytest.approx(allowance, rel=1e-7)


def test_terms_add_up_and_are_counted_from_one():
    found = load([("z ⊗ 𝟙", 1), ("XY", "p"), ("ZI", "0.5")], values={"p": 2})
    assert found.operator == load("3/2 ZI + 2 XY").operator
    assert found.notes == ("The coefficients of repeated strings were added.",)
    refused([("ZI", 1), ("ZII", 1)], "^Term 2: 'ZII' is not a Pauli string as long")
    refused(["1", "1+)"], "^Entry 2: ", **QUBIT)
    refused([["1", "0", "0"], ["0", "1", "1+)"], ["0", "0", "1"]], "^Row 2, entry 3: ", dims="3,1")
    refused([["cos(1)", "0"], ["0", "1"]], "--numeric", **QUBIT)
    refused(sympy.diag(sympy.Symbol("p"), 0.5), "both symbols and floats", **QUBIT)


def test_the_largest_exact_matrix(monkeypatch):
    monkeypatch.setattr(limits, "EXACT_DIMENSION", limits.Limit("The size", 2))
    for size in (2, 3):
        for source in (np.eye(size, dtype=int), np.eye(size, dtype=int).tolist()):
            assert reads(source, np.eye(size), dims=(size, 1)).exact == (size == 2)
    refused(sympy.diag(sympy.Symbol("p"), 1, 1), "the limit is 2", dims="3,1")
    assert load({"II": 1}).exact


@pytest.mark.parametrize(
    ("entries", "is_single"),
    [
        (np.float32([1 / 3, 1 / 7]), True),
        (np.float32([1 / 3, 1 / 7]) * 1j, True),
        (np.float32([1 / 3, -1 / 3]), False),
        (np.float32([1 / 2, 3 / 8]), False),
        ([1 + 2**-23, 2 + 2**-22], True),
        ([1 + 2**-19, 2 + 2**-18], False),
        ([*np.float32([1 / 3, 1 / 7]).tolist(), 1 / 3], False),
    ],
)
def test_doubles_that_were_singles(entries, is_single):
    matrix = np.diag(entries).astype(complex)
    found = load(matrix, dims=(len(matrix), 1))
    epsilon = np.finfo(np.float32 if is_single else float).eps
    assert noted(found, "single-precision") == is_single
    assert backend_of(found).accuracy.entry_error == pytest.approx(epsilon * np.abs(matrix).max(), rel=1e-6, abs=0)
    assert not load(matrix.astype(np.complex64), dims=(len(matrix), 1)).notes


def test_short_decimals_name_the_tolerance_of_their_rounding():
    (note,) = load([["0.33", "0"], ["0", "0.67"]], **QUBIT).notes
    assert note.endswith("give --tolerance 0.01.")
