"""Which values an index runs through. Each shows as one power of 2, or as one entry of a matrix."""

import numpy as np
from formula_examples import Equals, Means, Refused, examples, kron, pairs, state

UNCLEAR, NO_RANGE = "The range of this sum is not understood", "has no range, and is taken from 0 to 1"


def runs(script, values):
    return Equals(rf"\sum_{script} 2^j", sum(2.0**j for j in values))


def pairs_run(script, values):
    return Equals(rf"\sum_{script} 2^{{4j + k}}", sum(2 ** (4 * j + k) for j, k in values))


@examples(
    runs("{j=2}^4", [2, 3, 4]),
    runs("{j=-1}^{1+1}", [-1, 0, 1, 2]),
    runs(r"{1 \le j \le 3}", [1, 2, 3]),
    runs("{j=0,3}", [0, 3]),
    runs(r"{j \in \{-1,4\}}", [-1, 4]),
    runs(r"{j \in \{5\}}", [5]),
    runs(r"{j \in \{2,\dots,5\}}", [2, 3, 4, 5]),
    runs(r"{j \in \{2,3,\dots,5\}}", [2, 3, 4, 5]),
    runs(r"{j \in \mathbb{Z}_3}", [0, 1, 2]),
    runs(r"{j=0, j \ne 2}^3", [0, 1, 3]),
    pairs_run("{j,k=1}^2", [(1, 1), (1, 2), (2, 1), (2, 2)]),
    pairs_run(r"{j \in \{1\}, k \in \{0,2\}}", [(1, 0), (1, 2)]),
    pairs_run(r"{(j,k) \in \{0,2\}^2}", [(0, 0), (0, 2), (2, 0), (2, 2)]),
    pairs_run(r"{j,k=0; j<k}^2", [(0, 1), (0, 2), (1, 2)]),
    pairs_run(r"{j,k=0; j>k}^2", [(1, 0), (2, 0), (2, 1)]),
    pairs_run(r"{j,k=0; j \le k}^1", [(0, 0), (0, 1), (1, 1)]),
    pairs_run(r"{j,k=0; j \ne k; k \ne 0}^2", [(0, 1), (0, 2), (1, 2), (2, 1)]),
    pairs_run(r"{j=2}^2 \sum_{k \ne j}", [(2, 0), (2, 1)]),
    pairs_run(r"{j \ne k}^1", [(0, 1), (1, 0)]),
    pairs_run("{(j,k)}", [(1, 2), (2, 1)]),
    Equals(r"\sum_{o \in \{0,1\}^3} 2^{4 o_1 + o_3}", 2 * (1 + 2 + 16 + 32)),
    Equals(r"\sum_{o \in \{3,4\}^1} o_1", 7),
    Equals(r"\sum_{j,k \in \{0,1\}^3} j_1 k_3", 16),
    Equals(r"\sum_{o \in Z_3^2} o_1 o_2", 9),
    Equals(r"\sum_{(a,b,c) \in S_3} a^2 b", 48),
    Equals(r"\sum_{s \in \{+,-\}} 2^s", 2.5),
    Means(r"\sum_{P \in \{\sigma_1, Z\}} P ⊗ P", "XX + ZZ"),
    Means(r"\sum_{a=x,z} \sigma_a ⊗ \sigma_a", "XX + ZZ"),
    Means(r"\sum_{(j,k)} j XZ", "3 XZ", "(j, k) runs through the orders of 1 to 2"),
    *(
        Refused(rf"\sum{script} j XZ", UNCLEAR)
        for script in (
            "",
            "_{j=1}",
            "_j^3",
            "_{j+k}",
            r"_{j \in \{0,2,\dots,6\}}",
            r"_{j \in \{0,1/2\}}",
            r"_{j \in \{0,1\}^0}",
            r"_{j \in \{0,X\}^2}",
            "_q",
            "_{j<k}^3",
            r"_{j \ne 0}^3",
            r"_{j \in \{0,1\}}^3",
        )
    ),
)
def test_a_written_range(example):
    example.check()


@examples(
    Means(r"\sum_j j |j⟩⟨j|^{A_O}", np.diag([0, 1, 2]), dims="1,3"),
    Means(r"\sum_j Z^{A_I} j |j⟩⟨j|^{A_O}", kron("Z", np.diag([0, 1, 2])), dims="2,3"),
    Means(r"\sum_{jk} k |jk⟩⟨jk|^{A_I A_O}", np.diag([0, 1, 2, 0, 1, 2]), dims="2,3"),
    Means(r"\sum_{j} |0,j⟩⟨0,j|^{A_I A_O}", kron(state(0, 2), np.eye(3)), dims="2,3"),
    Means(r"\sum_{j} |0⟩⟨0|^{A_I} |j⟩⟨j|^{A_O}", kron(state(0, 2), np.eye(3)), dims="2,3"),
    Means(r"\sum_{j \ne 1} |j⟩⟨j|^{A_O}", np.diag([1, 0, 1]), dims="1,3"),
    Means(r"(\sum_j |j⟩|j⟩)^{A_I A_O}", pairs(3), dims="3,3"),
    Means(r"(\sum_j |j,j⟩⟨j,j|)^{A_I A_O}", np.diag([1, 0, 0, 0, 1, 0]), dims="2,3"),
    Means(r"(\sum_j |j,j⟩⟨j,j|)^{A_I A_O} diag(1,1,1)^{A_O} Z^{B_I}", None, on=(3, 3, 2, 2)),
    Means(r"\sum_j |j,j⟩", pairs(2), NO_RANGE),
    Means(r"\sum_j |j⟩⟨j|^{A_I A_O}", np.diag([1, 1, 0, 0, 0, 0]), NO_RANGE, dims="3,2"),
    Refused(r"\sum_j \sigma_j ⊗ Z", "from 0 or from 1"),
    Means(r"\sum_j j \sigma_x ⊗ Z", "XZ", NO_RANGE),
)
def test_an_index_without_a_range(example):
    example.check()


@examples(
    Equals(r"\sum_{j,k=0}^2 (j ⊕ k)", 9),
    Equals(r"\sum_{j=0}^2 \sum_{k=0}^1 (j ⊕ k)", 6),
    Equals(r"\sum_{j=0}^2 \sum_{k \in \{2\}} j (j ⊕ k)", 2),
    Refused(r"\sum_{j \in Z_3, k \in Z_4} (j ⊕ k) XZ", "⊕ adds bits here"),
    Refused(r"\sum_{j \in \{0,1,2\}} (j ⊕ 1) XZ", "⊕ adds bits here"),
    Refused(r"\sum_{(j,k)} (j ⊕ k) XZ", "⊕ adds bits here"),
)
def test_the_modulus_is_the_common_range(example):
    example.check()
