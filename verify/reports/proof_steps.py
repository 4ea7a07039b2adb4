"""The steps of a proof in words, for the terminal and the reports."""

import re

from ...core.verdicts import Outcome, ProofStep

_SIGNS: dict[str, str] = dict(
    zip(
        "chi delta eta lambda nu omega rho sigma varphi Lambda Pi sum dagger otimes langle rangle le ge max".split(),
        [*"χδηλνωρσφΛΠΣ†⊗⟨⟩≤≥", "max"],
        strict=True,
    )
)
_SIGNS |= {"quad": "  ", "qquad": "  ", "left": "", "right": "", ",": "", " ": " ", "|": "‖"}
_GROUP = r"\{([^{}]*)\}"
_LONGEST_LINE = 70


def step_label(step: ProofStep) -> str:
    """Who vouches for the step."""
    if step.kind == "textbook":
        return f"textbook: {step.source}"
    if step.kind == "lemma":
        was_asked = step.outcome is Outcome.HOLDS or step.detail
        return f"lemma {step.source}: {step.outcome if was_asked else 'not asked'}"
    return f"{'machine-checked' if step.outcome is Outcome.HOLDS else 'FAILED'}: {step.source}"


def relations(formula: str) -> list[str]:
    """The formula, cut at its wide gaps if it is too long for one line."""
    if len(plain(formula)) > _LONGEST_LINE:
        return [part.strip() for part in formula.split(r"\qquad")]
    return [formula] if formula else []


def _grouped(text: str) -> str:
    return text if re.fullmatch(r"\w+|√\w", text) else f"({text})"


def plain(formula: str) -> str:
    """One of the proofs' own formulas, without its LaTeX."""
    text = re.sub(r"\\([A-Za-z]+|.)", lambda found: _SIGNS.get(found[1], found[0]), formula)
    rules = [
        (r"\\(?:mathbf|operatorname)" + _GROUP, lambda found: found[1]),
        (r"\\sqrt" + _GROUP, lambda found: "√" + found[1]),
        (r"([_^])" + _GROUP, lambda found: found[1] + _grouped(found[2])),
        (r"\\frac" + 2 * _GROUP, lambda found: f"{_grouped(found[1])}/{_grouped(found[2])}"),
    ]
    # Each rule takes innermost braces only, so a second round takes those around them.
    for pattern, spelled in 2 * rules:
        text = re.sub(pattern, spelled, text)
    return text.replace("^†", "†").replace("^2", "²").replace("⟨ ", "⟨").replace("'", "′")
