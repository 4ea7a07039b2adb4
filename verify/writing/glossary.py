"""What the symbols and terms of the printed answers mean. An answer is followed by those that it uses."""

import re
import textwrap
from collections.abc import Mapping
from typing import TypeAlias

from .columns import sections

Glossary: TypeAlias = Mapping[str, str]

_IS_MEMBER = "is causally separable (if the answer names a class: is in that class)"
NOTATION: Glossary = {
    "A ≺ B": "the order in which A acts before B",
    "D_O": "the product of the output dimensions, which is the trace of a process",
    "g(W)": "the greatest common divisor of the multiplicities of W's eigenvalues",
    "ℓ_d": "the exponent of the greatest power of d that divides every multiplicity",
    "δ²": "the squared Frobenius distance, at trace 1, to the nearest operator that a unitary can order",
    "chain divisible": "along the order, each output dimension divides the next input dimension",
    "same-party": "a product of unitaries, each on one agent's input and output",
    "same-time": "a product of one unitary on all inputs and one on all outputs",
    "output space": "the span of (T ⊗ 1)W with the inputs traced out, over all traceless operators T on the inputs",
    "twin": "an ordered process with the same spectrum",
    "OCB": "the process, or the game, of Oreshkov, Costa and Brukner",
    "GYNI": "the game Guess Your Neighbour's Input, and a process that beats its causal bound",
    "random robustness": f"the least r for which W + r·(white noise), rescaled, {_IS_MEMBER}",
    "generalized robustness": f"the least r for which W + r·(some process), rescaled, {_IS_MEMBER}",
}
ANSWERS: Glossary = {
    "orderable": "whether some U W U† is a process with that order. Agents in braces are merged into one",
    **NOTATION,
    "memory": "what the later inputs are too small to take in of the earlier outputs",
    "allowances": "the most that the data's own error could explain",
    "forbidden norm": "the Frobenius norm of the part of U W U† outside the target",
    "witness S": f"an operator with tr(S X) ≥ 0 for every X that {_IS_MEMBER}",
    "Proposition 1": "of Causality from the spectrum: the last output dimension of an order divides every multiplicity",
    "Theorem 1": "of Causality from the spectrum: when the multiplicities are enough to reach an order",
    "Proposition 2": "of Causality from the spectrum: too many commuting observables rule out a same-time unitary",
    "Theorem 2": "of Causality from the spectrum: the distance to an order, from the sorted eigenvalues",
}
CLASS_ANSWERS: Glossary = {
    "Ω_r": "the objective for the outcome r, and W_r the strategy's operator for it",
    "parallel": "circuits that call all agents at once",
    "fixed-order": "circuits that call them in one order",
    "qc-cc": "quantum circuits with classical control of the order",
    "separable-sum": "strategies whose sum over the outcomes is in qc-cc",
    "qc-qc": "quantum circuits with quantum control of the order",
    "general": "all valid processes",
    "beats": "the largest of the listed classes whose optimum is shown to be lower",
    **ANSWERS,
}
SPECTRA: Glossary = {
    "Q": "the number of qubits: a sample is a state of size D = 2^Q",
    "δ²": NOTATION["δ²"],
    "stderr": "the standard error of the mean δ²",
    "mean cost": "δ² as the optimizer finds it",
    "purity bound": "the mean of tr ρ² over states ρ, which is the paper's bound on the mean δ²",
    "range bound": "the mean of bR²/4, another bound: R is the spectrum's range and b the last output dimension",
    "trace norm": "the mean distance to that nearest operator in the trace norm",
    "P(δ > ε)": "the share of the samples that lie further than the threshold ε",
    "Markov": "Markov's bound on that probability: the purity bound over ε², or 1",
    "memory": ANSWERS["memory"],
}
_OTHER_SPELLINGS = {"A ≺ B": ["≺"], "ℓ_d": ["ℓ_"], "chain divisible": ["chain divisibility", "divisible chain"]}


def _words(text: str) -> str:
    """With spaces round each word and sign, so that a term is found only whole, and across a line break."""
    return " " + " ".join(re.findall(r"[^\W_]+|\S", text.casefold())) + " "


def terms_in(text: str, glossary: Glossary) -> list[tuple[str, str]]:
    words = _words(text)
    return [
        (term, meaning)
        for term, meaning in glossary.items()
        if any(_words(spelling) in words for spelling in (term, *_OTHER_SPELLINGS.get(term, ())))
    ]


def with_terms(text: str, glossary: Glossary) -> str:
    terms = {f"  {term}": textwrap.wrap(meaning, 96) for term, meaning in terms_in(text, glossary)}
    return f"{text}\n\nTerms\n{sections(terms)}" if terms else text
