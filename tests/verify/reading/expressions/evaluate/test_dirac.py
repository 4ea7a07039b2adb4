"""Kets and double kets, against their vectors."""

import numpy as np
from formula_examples import Means, Refused, examples, kron, pairs, projector, state, unit

R = 2**-0.5
QUBIT = {"dims": "2,1"}
M = r"Let $M = \mqty(1&2i\\3&4)$. "
AS_IDENTITY = "read as the vector of the identity"


@examples(
    *(
        Means(f"|{name}⟩", projector(R, R * second), **QUBIT)
        for name, second in {"+": 1, "-": -1, "+i": 1j, "-i": -1j, "x_-": -1, "y+": 1j, "-y": -1j}.items()
    ),
    *(
        Means(f"|{name}⟩", state(k, 2), f"is read as |{k}⟩", **QUBIT)
        for name, k in {"H": 0, "V": 1, "↑": 0, "↓": 1, "z_+": 0, "-z": 1}.items()
    ),
    Means("|Φ^+⟩", projector(R, 0, 0, R), "Bell state"),
    Means("|phi-⟩", projector(R, 0, 0, -R), "Bell state"),
    Means("|ψ_+⟩", projector(0, R, R, 0), "Bell state"),
    Means("|Ψ-⟩⟨00|", np.outer([0, R, -R, 0], [1, 0, 0, 0]), "Bell state"),
    Means("|+-⟩", projector(1, -1, 1, -1) / 4),
    Means("|0,+i⟩", projector(R, 1j * R, 0, 0)),
    Means("|0⟩|1⟩⟨1|⟨0|", unit(1, 2, 4)),
    Means("|00⟩⟨+i,0|", np.outer([1, 0, 0, 0], [R, 0, -1j * R, 0])),
    Means("⟨+i|1⟩ XZ", -1j * R * kron("XZ")),
    Means(r"\sum_{s \in \pm} s |s,0⟩⟨s,0|", kron("X", state(0, 2))),
    Means(r"\sum_{x=0}^1 |+x⟩⟨0|^{A_I} Z^{A_O}", kron(unit(0, 0, 2) + unit(1, 0, 2), "Z")),
    Means(r"\sum_{z=1}^1 |+z⟩⟨0|^{A_I} Z^{A_O}", kron(unit(1, 0, 2), "Z")),
    Means(r"\sum_{\mu=1}^1 |\mu⟩⟨0|^{A_I} Z^{A_O}", kron(unit(1, 0, 2), "Z")),
    Means("|ψ⟩^{A_I B_I}", state(0, 4), "|ψ⟩ is not defined, so the state |0⟩", dims="2,1,2,1"),
    Means(
        "|φ_1⟩|1⟩", state(1, 4), "|φ_1⟩ is not defined, so the state |0⟩ is taken for it. Give another as in --set 'φ="
    ),
    Means("|ψ⟩|1⟩", state(3, 4), values={"ψ": "|1>"}),
    Refused("|v⟩", "The state 'v' is not known"),
    Refused(r"\sum_{j=0}^1 |v_j⟩", "The state 'v_j' is not known"),
    Refused(r"\sum_{j=0}^1 |j/2⟩", "must be a whole number"),
    Refused(r"\sum_{j=0}^1 |j-1⟩", "index is negative"),
)
def test_states_with_a_name(example):
    example.check()


@examples(
    Means("|10⟩", state(2, 4)),
    Means("|{10}⟩", state(2, 4)),
    Means("|10⟩^{A_I}", state(2, 4), dims="4,1"),
    Means("|10⟩^{A_I}", state(10, 11), dims="11,1"),
    Means("|10⟩^{A_I}", state(10, 12), dims="12,1"),
    Means("|10⟩^{A_I}", state(3, 6), dims="6,1"),
    Means("|10⟩^{A_I}", state(5, 10), dims="10,1"),
    Means("|02⟩^{A_I}", state(2, 6), dims="6,1"),
    Means("|12⟩^{A_I}", state(7, 25), dims="25,1"),
    Means("|0+⟩^{A_I}", projector(R, R, 0, 0), on=(4, 1)),
    Means(r"\sum_{a,b=0}^1 |ab⟩⟨00|^{A_I}", np.outer([1, 1, 1, 1], [1, 0, 0, 0]), dims="4,1"),
    Means(r"\sum_{a,b=0}^1 |ab⟩⟨0|^{A_I}", np.outer([3, 1], [1, 0]), **QUBIT),
    Means(r"\sum_{a,b=0}^1 |\bar a b⟩⟨0|^{A_I} Z^{A_O}", kron(np.outer([3, 1], [1, 0]), "Z")),
    Means(r"\sum_{a,b=0}^1 |a+b⟩⟨0|^{A_I}", np.outer([1, 2, 1], [1, 0, 0]), dims="3,1"),
    Means(r"\sum_{a=0}^1 |1-a⟩|a⟩", projector(0, 1, 1, 0)),
    Means("|1⊕1⟩|1⟩", state(1, 4)),
    Means(r"\sum_{o \in \{0,1\}^2} (1 + o_2) |o⟩⟨00|", np.outer([1, 2, 1, 2], [1, 0, 0, 0])),
    Means("|0⟩|10⟩^{A_I A_O}", state(10, 22), dims="2,11"),
    Means("(|0⟩ + |1⟩ + |3⟩)^{A_I A_O}", projector(1, 1, 0, 1), dims="2,2"),
    Means("|1⟩^{A_I A_O} + 2|0⟩^{A_I A_O}", projector(2, 1, 0, 0)),
    Means("|1⟩^{A_I A_O} + 2|01⟩^{A_I A_O}", projector(1, 2, 0, 1), "|1⟩ on two wires"),
    Means("|1⟩^{A_I A_O B_I}", state(1, 8), dims="2,2,2,1"),
)
def test_digits_and_indices(example):
    example.check()


@examples(
    Means("|(1,2)⟩^F", state(0, 2), "name orders", on=(2, 1)),
    Means("|(2,3,1)⟩^F", state(3, 6), "name orders", on=(6, 1)),
    Means("|C≺A≺B⟩^F", state(4, 6), "name orders"),
    Means("|B→A⟩^F", state(1, 2), "name orders"),
    Refused("|(1,3)⟩^F", "is not known"),
    Refused("|A≺A⟩^F", "is not known"),
    Refused("|B≺A⟩", "is not known"),
)
def test_orders_of_the_agents(example):
    example.check()


@examples(
    Means("|1⟩⟩", pairs(2), "without a label is taken in dimension 2"),
    Means("|I⟩^{A_I A_O}", pairs(2), AS_IDENTITY),
    Means("|1⟩⟩⟨⟨1| ZZ", kron(pairs(2), "ZZ"), "without a label"),
    Means("|I⟩⟩^{A_I A_O}", pairs(3), dims="3,3"),
    Means("|1⟩⟩^A", pairs(2), on=(2, 2)),
    Means("|2 I⟩⟩^{A_I A_O}", 4 * pairs(3), dims="3,3"),
    Means("|q I⟩⟩^{A_I A_O}", {"q q": pairs(2)}),
    Means("|1⟩⟩^{A_I A_O B_I B_O}", pairs(6), dims="2,3,2,3"),
    Means("|1⟩⟩^{A_I, A_O B_I}", pairs(6), dims="6,2,3,1"),
    Means("|1⟩⟩^{A_I A_O, B_I}", pairs(6), dims="3,2,6,1"),
    Means("|1⟩⟩^{A_I A_O} (|0⟩ + |2⟩)^{B_I}", kron(pairs(3), projector(1, 0, 1), np.eye(3)), on=(3, 3, 3, 3)),
    Refused("|1⟩⟩^{A_I A_O B_I}", "Put a comma between them"),
    Refused("|1⟩⟩^{A_I A_O}", "joins A_I, of dimension 2, to A_O, of dimension 3", dims="2,3"),
    Means(M + r"\[ W = |M⟩⟩ \]", projector(1, 3, 2j, 4), "input first"),
    Means(M + r"\[ W = |00⟩⟨⟨M| \]", np.outer([1, 0, 0, 0], [1, 3, -2j, 4]), "input first"),
    Means("|X⟩⟩", projector(0, 1, 1, 0)),
    Means("|Y⟩⟩⟨00|", np.outer([0, 1j, -1j, 0], [1, 0, 0, 0])),
    Means("|X + Y⟩⟩", projector(0, 1 + 1j, 1 - 1j, 0), "input first"),
    Means("|XZ⟩⟩^{A_I A_O}", projector(0, 1, -1, 0), "matrix product X·Z"),
    Means("|XZ⟩⟩", projector(*kron("XZ").T.ravel())),
    Means("|XZ⟩⟩^{A_I A_O}", projector(*kron("XZ").T.ravel()), dims="4,4"),
    Means("|X ⊗ I⟩⟩^{A_I A_O B_I B_O}", projector(*kron("XI").T.ravel())),
    Means("|U(0,1)⟩⟩^{A_I A_O}", projector(0, 1, 0, 0, 0, 1, 1, 0, 0), "input first", dims="3,3"),
    Means("[[ i |0⟩^{A_O} ⟨1|^{A_I} + |1⟩^{A_O} ⟨1|^{A_I} ]]", projector(0, 0, 1j, 1), "[[V]]"),
    Refused("|X^{A_I}⟩⟩", "two wires for each"),
    Refused("|2⟩⟩", "holds an operator"),
    Refused("[[⟨0|]]", "holds an operator"),
)
def test_double_kets(example):
    example.check()


@examples(
    Means(r"$|+⟩ = |1⟩$ \[ W = |+⟩|0⟩ \]", state(2, 4)),
    Means(r"$|0⟩ = |1⟩$ \[ W = |0⟩|0⟩ \]", state(0, 4)),
    Means(r"$|+⟩ = Q|0⟩$ \[ W = |+⟩|0⟩ \]", projector(R, 0, R, 0), "The usual one is used"),
    Means(r"$|I⟩⟩ = Q|0⟩$ \[ W = |1⟩⟩^{A_I A_O} \]", pairs(2), "The usual one is used"),
    Refused(r"$|v⟩ = Q|0⟩$ \[ W = |v⟩|0⟩ \]", "'Q' is not defined"),
    Refused(r"$|v⟩ = X$ \[ W = |v⟩|0⟩ \]", "not a ket"),
    Means(r"$|v(t)⟩ = |0⟩ + t|1⟩$ \[ W = |v(2)⟩|0⟩ \]", projector(1, 0, 2, 0)),
    Means(r"$|I⟩⟩ = |01⟩$ \[ W = |1⟩⟩ \]", state(1, 4)),
    Means(r"$|I⟩⟩ = |01⟩$ \[ W = |X⟩⟩ \]", projector(0, 1, 1, 0)),
    Means(r"$|I⟩ = |01⟩$ \[ W = |1⟩|1⟩ \]", state(3, 4)),
    Means(r"$|v⟩^{XY} = |0⟩^X |1⟩^Y$ \[ W = |v⟩^{A_O A_I} \]", state(2, 4)),
    Means(r"$|v⟩ = |1⟩^{A_O}$ \[ W = |0⟩|v⟩^{A_I} \]", state(1, 4)),
    Means(M + r"$|U⟩⟩ = (U ⊗ I)|1⟩⟩$ \[ W = |M⟩⟩^{A_I A_O} \]", projector(1, 2j, 3, 4)),
    Means(M + r"$|U⟩⟩ = |00⟩$ \[ W = |M⟩⟩ \]", projector(1, 3, 2j, 4), "input first"),
    Means(M + r"$|U⟩⟩ = Q U |00⟩$ \[ W = |M⟩⟩ \]", projector(1, 3, 2j, 4), "input first"),
    Means(M + r"$|X⟩⟩ = (X ⊗ I)|00⟩$ \[ W = |M⟩⟩ \]", projector(1, 3, 2j, 4), "input first"),
)
def test_kets_that_the_text_defines(example):
    example.check()
