"""Random networks of named wires, written as LaTeX in varied spellings, against ``numpy.einsum``."""

import random
from itertools import product
from math import prod

import numpy as np
import pytest
from formula_examples import Means, Refused, examples, kron, state

from causalspec.verify import load

OUTER = {
    "A_I": ["A_I", "A_{I}", r"A^{\mathrm{in}}", "A_1", "I_A", "I_1"],
    "A_O": ["A_O", "A^O", r"A_{\text{out}}", "A_2", "O_A", "O_1"],
    "B_I": ["B_I", r"B_\mathrm{I}", r"B_{\rm in}", "B_1", "I_2"],
    "B_O": ["B_O", "B^{O}", r"B^{\mathrm{out}*}", "B_2", "O_2"],
}
INNER = {"E": ["E"], "M": ["M", r"\mathcal{M}"]}
KETS = [r"|%s\rangle", r"\ket{%s}", r"\left|%s\right\rangle", r"\lvert %s \rangle", "|%s⟩", "|%s>"]
BRAS = [r"\langle %s|", r"\bra{%s}", r"\left\langle %s\right|", "⟨%s|"]


class Network:
    """Tensors on the wires of two agents. Each inner wire joins two of them."""

    def __init__(self, seed, is_pure):
        self.rng, self.is_pure = random.Random(seed), is_pure
        self.dims = {wire: self.rng.choice([2, 2, 3]) for wire in OUTER | INNER}
        self.nodes = [[], [], []]
        for k, wire in enumerate(self.rng.sample(list(OUTER), 4)):
            self.nodes[k % 3].append(wire)
        for wire in INNER:
            for node in self.rng.sample(self.nodes, 2):
                node.insert(self.rng.randrange(len(node) + 1), wire)
        self.definitions = []

    def label(self, wires):
        spelled = [self.rng.choice((OUTER | INNER)[wire]) for wire in wires]
        return self.rng.choice("^_") + "{" + self.rng.choice([" ", ",", r"\,"]).join(spelled) + "}"

    def side(self, forms, digits, wires):
        return "".join(
            self.rng.choice(forms) % digit + self.label([wire]) for digit, wire in zip(digits, wires, strict=True)
        )

    def term(self, wires, row, column):
        if self.rng.random() < 0.5:
            return self.side(KETS, row, wires) + ("" if self.is_pure else self.side(BRAS, column, wires))
        ket, bra = (self.rng.choice(["", ","]).join(map(str, digits)) for digits in (row, column))
        dyads = [self.rng.choice(KETS) % ket + self.rng.choice(BRAS) % bra, rf"\ketbra{{{ket}}}{{{bra}}}"]
        return (self.rng.choice(KETS) % ket if self.is_pure else self.rng.choice(dyads)) + self.label(wires)

    def node(self, wires):
        """Its text and its array: a few random entries, and a diagonal that meets every other node."""
        sizes = [self.dims[wire] for wire in wires]
        array, terms = np.zeros(sizes * (1 if self.is_pure else 2), complex), []
        basis = list(product(*map(range, sizes)))
        pairs = [(basis[0], basis[0]), (basis[-1], basis[-1])]
        for row, column in pairs + [(self.rng.choice(basis), self.rng.choice(basis)) for _ in range(4)]:
            weight, text = self.rng.choice([(1, ""), (2j, "2i "), (0.5, r"\tfrac12 "), (2**0.5, r"\sqrt{2}\,")])
            array[row if self.is_pure else row + column] += weight
            terms.append(text + self.term(wires, row, column))
        text = " + ".join(terms)
        if not self.is_pure and self.rng.random() < 0.4:
            k = self.rng.randrange(len(wires))
            text, array = f"({text})^{{T_{{{wires[k]}}}}}", array.swapaxes(k, k + len(wires))
        if self.rng.random() < 0.5:
            return self.rng.choice([r"\left(%s\right)", r"\Big[%s\Big]", "(%s)"]) % text, array
        name = (r"|v_%d\rangle" if self.is_pure else "R_{%d}") % len(self.definitions)
        self.definitions.append(self.rng.choice(["Let $%s = %s$.", r"\[ %s := %s \]"]) % (name, text))
        return name, array

    def linked(self):
        texts, arrays = zip(*map(self.node, self.nodes), strict=True)
        number = {wire: k for k, wire in enumerate(self.dims)}

        def axes(wires):
            return [number[wire] for wire in wires] + [number[wire] + 6 for wire in wires if not self.is_pure]

        operands = [each for array, wires in zip(arrays, self.nodes, strict=True) for each in (array, axes(wires))]
        result = np.einsum(*operands, axes(OUTER)).reshape(prod(self.dims[wire] for wire in OUTER), -1)
        formula = self.rng.choice([" * ", r" \star ", r" \ast "]).join(texts)
        return formula, result @ result.conj().T if self.is_pure else result


@pytest.mark.parametrize("is_pure", [False, True])
@pytest.mark.parametrize("seed", range(18))
def test_a_network_is_its_einsum(seed, is_pure):
    network = Network(seed, is_pure)
    formula, expected = network.linked()
    dims = [network.dims[wire] for wire in OUTER]
    if not is_pure and seed % 3 == 0:
        size = prod(dims[:3])
        formula, dims = rf"\operatorname{{Tr}}_{{B_O}}[{formula}]", [*dims[:3], 1]
        expected = np.einsum("ajbj->ab", expected.reshape(size, -1, size, network.dims["B_O"]))
    text = "\n".join(["With the link product:", *network.definitions, rf"\[ W = {formula} \label{{w}} \]"])
    found = load(text, label="w")
    assert list(found.layout.dims) == dims, text
    assert np.allclose(found.to_numpy(), expected), text


A, B = np.array([[1, 2, 0], [3, 5, 7], [0, 1, 4]]), np.array([[2, 0, 1], [1, 3, 0], [6, 1, 1]])
MATRICES = r"$A = \mqty(1&2&0\\3&5&7\\0&1&4)$, $B = \mqty(2&0&1\\1&3&0\\6&1&1)$ "


@examples(
    Means(MATRICES + r"\[ W = A B \]", A @ B, dims="3,1"),
    Means(MATRICES + r"\[ W = A^{A_I} B^{A_I} \]", A @ B, dims="3,1"),
    Means(MATRICES + r"\[ W = A^{A_I} B^{A_O} \]", np.kron(A, B)),
    Means(MATRICES + r"\[ W = A ⊗ B \]", np.kron(A, B), dims="3,3"),
    Means(MATRICES + r"\[ W = (A + 2) B \]", (A + 2 * np.eye(3)) @ B, dims="3,1"),
    Means("(|00⟩⟨00| + |01⟩⟨00| + |10⟩⟨00| + |11⟩⟨00|) · (2 |01⟩⟨10| + |10⟩⟨10| + |11⟩⟨10|)", "0 II", on=(2, 2)),
    Means("0 XZ", "0 II", on=(2, 2)),
    Means("0 + |01⟩", state(1, 4)),
    Means("0 |00⟩ + 0 XZ", "0 II"),
    Refused("IIIIIIII + XZ", "terms with 2 factors and terms with 8"),
    Means("0 |0⟩^{A_I} + |1⟩^{A_O} |0⟩^{A_I}", state(1, 4)),
    Means("0 Z^{A_O} + Z^{B_I}", "IIZI"),
    Means("X^{A_I} + 0 Z^{B_I}", "XIII"),
    Means("2 + I + XZ", "3 II + XZ"),
    Means("(I + I) ⊗ Z", "2 IZ"),
    Means("(I + 2) ⊗ Z", "3 IZ"),
    Means("q p XZ - p q XZ + ZZ", "ZZ"),
    Means("3 ⊗ Z", "3 IZ"),
    Means("Z ⊗ 3", "3 ZI"),
    Means("(|0⟩ + |1⟩)(|0⟩ - |1⟩)", np.outer([1, -1, 1, -1], [1, -1, 1, -1])),
    Means("(X + Z) |0⟩ ⊗ |0⟩", np.outer([1, 0, 1, 0], [1, 0, 1, 0])),
    Means("|1⟩^{A_I} ⊗ ⟨1|^{A_I} ⊗ Z^{A_O}", kron(state(1, 2), "Z")),
    Means("⟨1|^{A_I} Z^{A_I} X^{A_O} |1⟩^{A_I}", "-IX"),
    Means("X^{A_I} X^{A_I} Z^{A_O}", "IZ"),
    Means(r"$R = X$ \[ W = (2 R) Z ⊗ I \]", "-2i YI"),
    Refused("(X + Z) X", "write ⊗ between them"),
    Refused("X (X + Z)", "write ⊗ between them"),
    Refused("XZ + X + ZZZZ", "terms with 1 factors and terms with 4"),
    Refused("XZ · X", "A product of 2 and 1 factors"),
    Refused("Z^{A_I} ⊗ X^{A_I}", "same wire, A_I"),
    Refused("|0⟩^{A_I} |0⟩^{A_I}", "cannot multiply"),
    Refused("|0⟩^{A_I} + |0⟩^{A_O}", "on different wires"),
    Refused("1 + |00⟩", "mixes kets"),
    Refused("X Z^{A_I}", "Label both"),
    Means("q^32 XZ", {" ".join("q" * 32): "XZ"}),
    Refused("q^33 XZ", "degree in the parameters"),
)
def test_sums_and_products(example):
    example.check()
