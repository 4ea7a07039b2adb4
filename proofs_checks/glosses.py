"""What introduces a claim to a reader: its title, its symbols, and whether it is about one named object."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Gloss:
    title: str = ""
    symbols: str = ""
    """The definitions that its texts need beyond ``NOTATION`` and the glossary."""
    in_formula: str = ""
    """Those that only its formula needs."""
    section: str = ""
    """The title of the paper's section that holds its label."""
    is_theorem: bool = False
    is_concrete: bool = False
    """It is about one named operator or game, so that its exact checks prove all of it. Never so for a family."""


PAPER = (
    "“Causality from the spectrum: Emergence of causal order from process-matrix mereology”, by Varun Kushwaha, "
    "Nicolas Loizeau, Alexei Grinbaum and Oliver Friedrich"
)
PROVENANCE = (
    "A language model transcribed the claims from the paper, and wrote the statements for Coq (Statements.v) and "
    "their proofs. A program runs the checks, but whether a claim says what the paper says is for the reader to judge."
)
_LABELS = {
    "Process matrices and causal structure": "processmatrix",
    "Methods": "eq:cost",
    "Examples of causal redefinitions": "Results",
    "A spectral criterion for order": "eq:last_output_factorisation_main prop:spectral_obstruction "
    "eq:chain_divisibility thm:exact_characterization",
    "Changing the number of agents": "eq:final_output_rule",
    "Restricted redefinitions of subsystems": "eq:output_subspace_transformation prop:sametime_obstruction",
    "Distance to a total order at large dimension": "fig:cost",
    "Why the large-dimension approximation works": "thm:distance_formula eq:distance_formula eq:purity_bound "
    "eq:spiked_hs_distance",
    "Random spectra and typicality": "subsec:wishart_typicality eq:balanced_wishart eq:wishart_distance_bound "
    "eq:wishart_probability_bound eq:wishart_general_purity",
    "Replacement maps and fixed-order factorization": "eq:replacement_map_app eq:recursive_constraints_app",
    "Sufficiency of the spectral criterion": "eq:general_reduced_constraints_app eq:weyl_orthogonality_app "
    "eq:bridge_state_explicit_app eq:bridge_marginal_app",
    "Agent redefinition by splitting and merging": "eq:last_agent_depth_rule_app",
    "Numerical Methods": "app:numerical",
}
SECTIONS = {label: section for section, labels in _LABELS.items() for label in labels.split()}
"""For a reader of the PDF, which shows no label. A label that is not here is a section's title."""
NOTATION = (
    "A process W acts on the inputs A_I, B_I, … and the outputs A_O, B_O, … of the agents A, B, …. A string such as "
    "IZZI is a product of Pauli matrices on A_I, A_O, B_I, B_O, …, and dims lists the dimensions of those wires. "
    "D is the product of those dimensions, and b the dimension of the last agent's output."
)
_WISHART = "A square Wishart spectrum is that of GG†/tr GG†, for a D × D matrix G of complex Gaussian entries."
_BRIDGE = "The bridge states are the paper's maximally entangled basis for an output and the next input."
_PAIRS = "A pair is one input with one output, and the pairs in one group form one agent."
_GRADIENT = "Here g is the vector that Algorithm 1 takes for the gradient."
_COST = "C is the sum of the squared differences of two sorted spectra."
_CONCRETE = """
    gyni.valid gyni.causal-bound gyni.violation gyni.non-separable gyni.qubit-value
    ocb.valid ocb.spectrum ocb.global ocb.same-party ocb.same-time ocb.non-separable
    lugano.valid lugano.non-causal lugano.equivalence lugano.corrected lugano.relabelled lugano.non-separable
""".split()

GLOSSES = dict.fromkeys(_CONCRETE, Gloss(is_concrete=True)) | {
    "lugano.image-ordered": Gloss(
        "The displayed image of the Lugano process is not a valid process",
        "The Lugano process W gives three agents the input bits (¬b∧c, ¬c∧a, ¬a∧b) when their output bits are "
        "(a, b, c). Its image is U W U†, for a unitary U. The paper displays it as eight strings, whose sum is "
        "(1 + Z)(1 + Z)(1 + Z)/8 on A_I A_O B_I, with the identity on the other wires. A string is forbidden if no "
        "valid process contains it.",
        is_concrete=True,
    ),
    "alg1.gradient": Gloss(
        "The gradient of Algorithm 1 has the wrong sign",
        f"{_GRADIENT} H is the operator being rotated, G a generator, and ε or α the length of a step. The overlap is "
        "the squared norm of the part of H on the target strings.",
        "The P_j are those strings, g_k belongs to the generator G_k, and ⟨A, B⟩ is tr A†B over the size of A.",
    ),
    "alg2.unitary": Gloss(
        "Algorithm 2 returns the wrong product of eigenbases",
        "The fitted operator is the sum of target strings whose spectrum is fitted to that of H. Here the columns of V "
        "are the eigenvectors of H, and those of W the eigenvectors of the fitted operator.",
    ),
    "alg3.as-printed": Gloss(
        "The step of Algorithm 3 depends on the choice of eigenvectors",
        "H′ is H after a move of size α towards the target strings. The columns of V₁ and V₂ are the eigenvectors of H "
        "and H′. The step U_i = V₂V₁† of iteration i is then restricted to the allowed generators.",
    ),
    "prop1.multiplicities": Gloss(
        "Proposition 1: in an ordered process, the last output dimension divides every multiplicity",
        in_formula="m_α is the multiplicity of the eigenvalue numbered α, and b | m_α says that b divides it.",
        is_theorem=True,
    ),
    "prop1.simple-spectrum": Gloss(
        "Proposition 1, for simple spectra",
        "A spectrum is simple if no eigenvalue is repeated.",
        "The m_α are the multiplicities, and U is any unitary.",
        is_theorem=True,
    ),
    "thm1.characterization": Gloss(
        "Theorem 1: under chain divisibility, the multiplicities decide whether an order can be reached",
        in_formula="The set O_(1≺…≺n) holds the operators that a unitary takes to a process with that order of n "
        "agents. The last output has the dimension d_(n,O) = b, and the m_α are the multiplicities of W's "
        "eigenvalues.",
        is_theorem=True,
    ),
    "prop2.same-time": Gloss(
        "Proposition 2: an obstruction for same-time unitaries",
        "d_A_O and d_B_O are the dimensions of the outputs.",
        "q counts those observables, and U is any same-time unitary.",
        is_theorem=True,
    ),
    "thm2.distance": Gloss(
        "Theorem 2: the distance to an order, under chain divisibility",
        "The variance is the sum of the squared deviations from the blocks' means. It equals δ².",
        "The sorted eigenvalues ν_j of ρ form consecutive blocks B_a of b. A bar marks a block's mean.",
        is_theorem=True,
    ),
    "thm2.purity-bound": Gloss(
        "Theorem 2: the purity bounds the squared distance", "The purity of ρ is tr ρ².", is_theorem=True
    ),
    "beyond.sharp-chain": Gloss(
        "Beyond the paper: the exact hypothesis of Theorem 1",
        "The test asks that b divide every multiplicity. d_in(k) and d_out(k) are the dimensions of agent k's input "
        "and output.",
        "The formula calls them d_(k,I) and d_(k,O), and has n agents.",
        is_theorem=True,
    ),
    "support.ordered": Gloss(
        "The strings of an ordered process", "A string is allowed if a valid process may hold it."
    ),
    "gyni.qubit-value": Gloss("A score that qubits reach in GYNI", is_concrete=True),
    "gyni.causal-bound": Gloss(in_formula="x and y are the agents' settings, a and b their answers.", is_concrete=True),
    "thm1.automatic": Gloss("When chain divisibility is automatic"),
    "wishart.bounds": Gloss(
        "The bounds for Wishart spectra",
        f"{_WISHART} The induced bound is for a D × s matrix. Q = log₂ D counts qubits, δ is the root of δ², and "
        "ε > 0.",
    ),
    "wishart.figure": Gloss("The figure of the optimizer's cost", "The cost is the squared distance of two spectra."),
    "typical.measure-zero": Gloss("When processes that can be ordered are rare"),
    "typical.valid-processes": Gloss(
        "Random valid processes", "White noise is the process proportional to the identity."
    ),
    "alg.same-time": Gloss("The algorithms with same-time generators"),
    "replacement.projectors": Gloss(symbols="A replacement map traces a wire X out and puts 1/d_X in its place."),
    "order.last-output": Gloss(symbols="K acts on all the other wires."),
    "weyl.orthogonality": Gloss(symbols="A Weyl operator is a power of the shift times one of the clock."),
    "bridge.basis": Gloss(symbols=_BRIDGE),
    "bridge.marginal": Gloss(symbols=_BRIDGE),
    "bridge.constraints": Gloss(symbols=f"K acts on all wires but the last output. {_BRIDGE}"),
    "agents.split-merge": Gloss(symbols=_PAIRS),
    "agents.depth": Gloss(symbols=_PAIRS, in_formula="G_m is the last group."),
    "wishart.simple-spectrum": Gloss(symbols=_WISHART),
    "cost.hoffman-wielandt": Gloss(symbols=f"{_COST} The columns of V and V′ are the eigenvectors of W and W′."),
    "cost.forbidden-weight": Gloss(symbols=f"{_COST} Here they are those of W and of the fitted operator."),
    "alg1.corrected": Gloss(symbols=_GRADIENT),
    "alg2.corrected": Gloss(symbols="Here V and W are the eigenbases of the operator and of its fit."),
    "beyond.process-functions": Gloss(symbols="A classical process has the inputs i = f(o) for the outputs o."),
    "beyond.wishart-rate": Gloss(symbols=_WISHART),
    "beyond.wishart-law": Gloss(
        symbols=f"{_WISHART} The GUE is the Gaussian unitary ensemble.",
        in_formula="v_k is the variance of the distance between levels k apart, in units of the mean spacing.",
    ),
}
