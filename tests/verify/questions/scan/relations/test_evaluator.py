"""The functions that only relations have, against NumPy on a complex matrix without symmetry."""

import numpy as np
import pytest
from formula_examples import PAULIS, paulis
from scanned_texts import related

from causalspec.verify import LimitError
from causalspec.verify.questions.scan.relations.evaluator import Budget

M = np.array([[1, 2j, 0, 3], [0, -1, 1, 0], [4, 0, 2, -1j], [0, 5, 0, 7]])
FACTORS = M.reshape(2, 2, 2, 2)
HERMITIAN = np.array([[-3, 4j, 0], [-4j, 3, 0], [0, 0, -7]])
"""Its eigenvalues are 5, −5 and −7."""


def written(array):
    entries = [[f"{a.real:g} + ({a.imag:g}) i" for a in map(complex, row)] for row in array]
    return r"\begin{pmatrix}" + r" \\ ".join(map(" & ".join, entries)) + r"\end{pmatrix}"


@pytest.mark.parametrize(
    ("left", "value"),
    [
        (r"\tr_A M", np.einsum("abad->bd", FACTORS)),
        (r"\tr_2 M", np.einsum("abcb->ac", FACTORS)),
        (r"\tr_B (XI + 3 IY + ZZ + 5 II)", 2 * PAULIS["X"] + 10 * PAULIS["I"]),
        (r"\tr_1 (XI + 3 IY + ZZ + 5 II)", 6 * PAULIS["Y"] + 10 * PAULIS["I"]),
        (r"M (X \otimes Y)", M @ paulis("XY")),
        (r"M + Z \otimes X", M + paulis("ZX")),
        (r"[M, M^\dagger]", M @ M.conj().T - M.conj().T @ M),
        (r"Y \otimes \begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}", np.kron(PAULIS["Y"], [[1, 2], [3, 4]])),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_operators(left, value):
    wrong = value + np.eye(len(value), k=1)
    found = related(f"Put $M = {written(M)}$. Then ${left} = {written(value)}$ and ${left} = {written(wrong)}$.")
    assert [each.verdict == "true" for each in found] == [True, False] and found[1].found


@pytest.mark.parametrize(
    ("matrix", "left", "value"),
    [
        (M, r"\|M\|_F^2", np.linalg.norm(M) ** 2),
        (M, r"\mathrm{rank} M", np.linalg.matrix_rank(M)),
        ([[1, 1j], [1j, -1]], r"\mathrm{rank} M", 1),
        (HERMITIAN, r"\det M", np.linalg.det(HERMITIAN).real),
        ([[1, 1], [1, -2]], r"\det M", -3),
        (np.diag([2, 2, 2, -1]), r"\det M", -8),
        (np.diag([3, 3, 3, -1]), r"\|M\|_1", 10),
        (HERMITIAN, r"\|M\|_\infty", 7),
        (-HERMITIAN, r"\|M\|", 7),
        (HERMITIAN, r"\lambda_{\min}(M)", -7),
        (HERMITIAN, r"\max \mathrm{spec}(M)", 5),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_numbers(matrix, left, value):
    (found,) = related(f"Put $M = {written(matrix)}$. Then ${left} = {round(value)}$.")
    assert found.verdict == "true" and ("operator norm" in found.reason) == (left == r"\|M\|")


@pytest.mark.parametrize(
    ("relation", "verdict", "reason"),
    [
        (r"\det(X + i Z) = 0", "unchecked", "not Hermitian"),
        (r"\mathrm{rank} |0\rangle = 1", "unchecked", "no operator"),
        (r"\mathrm{rank}(2) = 1", "unchecked", "no operator"),
        (r"\lambda_{\min}(p X + q Z) = p", "unchecked", "The eigenvalues depend on p, q."),
        (r"\|q X\|_2 = 1", "unchecked", "The eigenvalues depend on q."),
        (r"\mathrm{rank}(Z^{\otimes 9}) = 1", "unchecked", "no eigenvalues beyond dimension"),
        (r"\mathrm{rank}(Z^{A_I} Z^{B_O}) = 4", "true", "on the wires that it names"),
        (r"\lambda_{\max}(Z^{A_I} Z^{B_O}) = 1", "true", ""),
        (r"\mathrm{rank}(Z^{A_I} Z^{A_O}) = 4", "true", ""),
        (r"\tr_1 (I \otimes Z) = 2 Z", "true", "counted from 1"),
        (r"\tr_A (I \otimes Z) = 2 Z", "true", ""),
        (r"{}_{1 - A_O} (IZ + ZI) = IZ", "true", ""),
        (r"{}_{[1 - A_O] B_O} (IZII + IZIZ + ZIII) = IZII", "true", ""),
    ],
)
def test_refusals_and_notes(relation, verdict, reason):
    (found,) = related(f"So ${relation}$.")
    assert found.verdict == verdict and (reason in found.reason if reason else not found.reason), found


def test_the_budget_of_a_chain_is_renewed_and_that_of_a_file_is_not():
    budget = Budget(of_file=10, of_chain=6)
    budget.spend(2)
    budget.spend(4)
    with pytest.raises(LimitError, match="on one relation"):
        budget.spend(1)
    budget.start_chain()
    budget.spend(4)
    with pytest.raises(LimitError, match="of one file"):
        budget.spend(1)
