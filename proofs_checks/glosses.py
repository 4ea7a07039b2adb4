"""What introduces a claim to a reader: its title, its symbols, and whether it is about one named object."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Gloss:
    title: str = ""
    symbols: str = ""
    """The definitions that its texts need beyond ``NOTATION``."""
    is_theorem: bool = False
    is_concrete: bool = False
    """It is about one named operator or game, so that its exact checks prove all of it. Never so for a family."""


NOTATION = (
    "A process W acts on the inputs A_I, B_I, … and the outputs A_O, B_O, … of the agents A, B, …. A string such as "
    "IZZI is a product of Pauli matrices on A_I, A_O, B_I, B_O, …, and dims lists the dimensions of those wires. "
    "A ≺ B is the order in which A acts before B. D is the dimension of all wires, D_O that of all outputs, and b that "
    "of the last agent's output. Chain divisibility means that each output's dimension divides that of the next input. "
    "W_OCB is the process of Oreshkov, Costa and Brukner, and GYNI is the game Guess Your Neighbour's Input."
)
_SAME_TIME = "A same-time unitary is a product of one on all inputs and one on all outputs."
_SAME_PARTY = "A same-party rotation is a product of unitaries, each on one agent's input and output."
_WIRES = "d_(k,I) and d_(k,O) are the dimensions of agent k's input and output, among n agents."
_DISTANCE = "δ is the Hilbert–Schmidt distance from a state ρ to the unitary images of ordered processes, at trace 1."
_WISHART = "A square Wishart spectrum is that of GG†/tr GG†, for a D × D matrix G of complex Gaussian entries."
_CONCRETE = """
    gyni.valid gyni.causal-bound gyni.violation gyni.non-separable gyni.qubit-value
    ocb.valid ocb.spectrum ocb.global ocb.same-party ocb.same-time ocb.non-separable
    lugano.valid lugano.non-causal lugano.equivalence lugano.corrected lugano.relabelled lugano.non-separable
""".split()

GLOSSES = dict.fromkeys(_CONCRETE, Gloss(is_concrete=True)) | {
    "lugano.image-ordered": Gloss(
        "The displayed image of the Lugano process is not a valid process",
        "The Lugano process W gives three agents the input bits (¬b∧c, ¬c∧a, ¬a∧b) when their output bits are "
        "(a, b, c). Its image is U W U†, for a unitary U. A string is forbidden if no valid process contains it.",
        is_concrete=True,
    ),
    "alg1.gradient": Gloss(
        "The gradient of Algorithm 1 has the wrong sign",
        "H is the operator being rotated, G or G_k a generator, and ε or α the length of a step. The overlap is the "
        f"weight of H on the target strings P_j, in the Hilbert–Schmidt product ⟨ , ⟩. {_SAME_PARTY}",
    ),
    "alg2.unitary": Gloss(
        "Algorithm 2 returns the wrong product of eigenbases",
        "The fitted operator is the sum of target strings whose spectrum is fitted to that of H. Here the columns of V "
        "are the eigenvectors of H, and those of W the eigenvectors of the fitted operator.",
    ),
    "alg3.as-printed": Gloss(
        "The step of Algorithm 3 depends on the choice of eigenvectors",
        "H′ is H after a move of size α towards the target strings. The columns of V₁ and V₂ are the eigenvectors of H "
        "and H′. The step U_i is then restricted to the allowed generators.",
    ),
    "prop1.multiplicities": Gloss(
        "Proposition 1: an order forces repeated eigenvalues",
        "m_α is the multiplicity of the eigenvalue numbered α, and b | m_α says that b divides it.",
        is_theorem=True,
    ),
    "prop1.simple-spectrum": Gloss(
        "Proposition 1, for simple spectra",
        "A spectrum is simple if every multiplicity m_α is 1. U is any unitary.",
        is_theorem=True,
    ),
    "thm1.characterization": Gloss(
        "Theorem 1: the spectrum decides whether an order can be reached",
        "The set O_(1≺…≺n) holds the operators that a unitary takes to a process with that order of n agents. The last "
        "output has the dimension d_(n,O) = b, and the m_α are the multiplicities of W's eigenvalues. A spectrum is "
        "flat if its non-zero eigenvalues are equal.",
        is_theorem=True,
    ),
    "prop2.same-time": Gloss(
        "Proposition 2: an obstruction for same-time unitaries",
        f"{_SAME_TIME} The output space is spanned by the operators on the outputs that W pairs with "
        "traceless operators on the inputs. d_A_O and d_B_O are the dimensions of the outputs, C is the span of "
        "those commuting, traceless observables, and U is any same-time unitary.",
        is_theorem=True,
    ),
    "thm2.distance": Gloss(
        "Theorem 2: the distance to an order",
        f"{_DISTANCE} The sorted eigenvalues ν_j of ρ form consecutive blocks B_a of b. A bar marks a block's mean.",
        is_theorem=True,
    ),
    "thm2.purity-bound": Gloss("Theorem 2, bounded by the purity", "The purity of ρ is tr ρ².", is_theorem=True),
    "beyond.sharp-chain": Gloss(
        "Beyond the paper: the exact hypothesis of Theorem 1",
        f"{_WIRES} In the words, they are d_in(k) and d_out(k). The test asks that b divide every multiplicity.",
        is_theorem=True,
    ),
    "support.ordered": Gloss(
        "The strings of an ordered process", "A string is allowed if a valid process may hold it."
    ),
    "gyni.qubit-value": Gloss("The value of GYNI on qubits", is_concrete=True),
    "gyni.causal-bound": Gloss(symbols="x and y are the agents' settings, a and b their answers.", is_concrete=True),
    "ocb.same-time": Gloss(symbols=_SAME_TIME, is_concrete=True),
    "thm1.automatic": Gloss("When chain divisibility is automatic"),
    "wishart.bounds": Gloss(
        "The bounds for Wishart spectra",
        f"{_WISHART} The induced bound is for a D × s matrix. {_DISTANCE} Q = log₂ D counts qubits, and ε > 0.",
    ),
    "wishart.figure": Gloss("The figure of the optimizer's cost", "The cost is the squared distance of two spectra."),
    "typical.measure-zero": Gloss("Processes that can be ordered are rare"),
    "typical.valid-processes": Gloss(
        "Random valid processes", "White noise is the process proportional to the identity."
    ),
    "alg.same-time": Gloss("The algorithms with same-time generators", _SAME_TIME),
}
