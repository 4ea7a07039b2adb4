"""Why a relation that fails may still be no slip. Only one that no rule excuses is false."""

from collections.abc import Callable
from typing import NamedTuple

from . import notation, prose
from .failure import Failure


class Doubt(NamedTuple):
    name: str
    applies: Callable[[Failure], object]
    reason: str
    example: str
    near_miss: str
    """Both follow the definition $W = (IIII + IZZI)/4$. The example is doubtful, and the near miss false."""
    defines_nothing: bool = False
    """A second equation for a name with this doubt may be a mere condition on it."""


_EIGHT = r"$\mathrm{tr} W = 8$"

DOUBTS = (
    Doubt(
        "fragment",
        notation.is_a_fragment,
        "It may continue the formula before it.",
        "$$1 +$$ $$2 + 2 = 5$$",
        "$$1 + 1$$ $$2 + 2 = 5$$",
    ),
    Doubt(
        "run-on",
        lambda f: f.may_run_on,
        "Two relations may stand side by side.",
        r"$W^T = W \,\,\, W = W^T$",
        r"$W^T = W \, W = W^T$",
    ),
    Doubt(
        "disputed definition",
        lambda f: f.is_disputed,
        "It needs a definition that is itself in doubt.",
        r"Put $V = 2 Z = |0\rangle\langle 0|$ if need be. Then $\mathrm{tr} V = 0$.",
        r"Put $V = |0\rangle\langle 0|$. Then $\mathrm{tr} V = 0$.",
        defines_nothing=True,
    ),
    Doubt(
        "supposition",
        prose.is_supposed,
        "It may be a supposition.",
        f"Suppose that {_EIGHT}.",
        f"Suppose nothing. We have {_EIGHT}.",
        defines_nothing=True,
    ),
    Doubt(
        "condition",
        prose.is_condition,
        "It may be a condition.",
        f"We rescale it such that {_EIGHT}.",
        f"It is large, so that {_EIGHT}.",
        defines_nothing=True,
    ),
    Doubt(
        "denial",
        prose.is_denied,
        "The text may deny it.",
        f"It is not true that {_EIGHT}.",
        f"It is not small, since {_EIGHT}.",
        defines_nothing=True,
    ),
    Doubt(
        "exercise",
        prose.is_exercise,
        "It may be part of an exercise.",
        f"Exercise: is {_EIGHT}?",
        f"One checks that {_EIGHT}.",
        defines_nothing=True,
    ),
    Doubt(
        "general formula",
        prose.is_general,
        "It may be a general formula.",
        f"In general {_EIGHT}.",
        f"Here {_EIGHT}, as any reader sees.",
    ),
    Doubt(
        "class of processes",
        prose.is_of_a_class,
        "It may be about a class of operators.",
        f"Pure processes have {_EIGHT}.",
        f"This process has {_EIGHT}.",
        defines_nothing=True,
    ),
    Doubt(
        "special case",
        prose.is_in_a_special_case,
        "It may be meant in a limit, at one value or on a subspace.",
        f"In the noisy limit {_EIGHT}.",
        f"At the threshold, {_EIGHT}.",
        defines_nothing=True,
    ),
    Doubt(
        "one value",
        prose.is_at_one_value,
        "It may be meant at one value of a parameter.",
        r"Put $V = t W$. For $t = 1$ we have $V^T = t W^T + (1 - t) V$.",
        r"Put $V = t W$. For $t \ge 1$ we have $V^T = t W^T + (1 - t) V$.",
    ),
    Doubt(
        "superseded",
        prose.is_superseded,
        "It may be an earlier form, which the text has changed since.",
        f"Before normalisation we had {_EIGHT}.",
        f"Before we go on, note that {_EIGHT}.",
        defines_nothing=True,
    ),
    Doubt(
        "changed in words",
        prose.follows_a_change,
        "The sentence before may change the operator.",
        f"Now double it. Then {_EIGHT}.",
        f"Now look at it. Then {_EIGHT}.",
    ),
    Doubt(
        "another object",
        prose.is_of_another_object,
        "It may be about another operator with this letter.",
        f"For the quantum switch, {_EIGHT}.",
        f"For the process, {_EIGHT}.",
    ),
    Doubt(
        "another subject",
        prose.has_another_subject,
        "The letter may stand for the subject of its sentence.",
        f"Each of the parts has {_EIGHT}.",
        f"Hence the operator has {_EIGHT}.",
    ),
    Doubt(
        "question",
        lambda f: f.wording.is_asked,
        "It is a question.",
        f"Is {_EIGHT}? No.",
        f"Why? {_EIGHT}.",
        defines_nothing=True,
    ),
    Doubt(
        "another text",
        prose.is_of_another_text,
        "It may be another text's claim or convention.",
        f"In their normalisation {_EIGHT}.",
        f"In our normalisation, {_EIGHT}.",
        defines_nothing=True,
    ),
    Doubt(
        "measured value",
        prose.is_measured,
        "It may be a measured value.",
        r"We measured $\mathrm{tr} W = 3.91$.",
        r"We computed $\mathrm{tr} W = 3.91$.",
    ),
    Doubt(
        "redefinition",
        prose.is_redefinition,
        "It may define the name anew.",
        "Now take $W = IIII/4$.",
        "It can be written as $W = IIII/4$.",
    ),
    Doubt(
        "reused name",
        prose.rests_on_a_reused_name,
        "A name in it may have another meaning by now.",
        f"Bob holds a matrix $W$. It has {_EIGHT}.",
        f"Bob holds the matrix $W$. It has {_EIGHT}.",
    ),
    Doubt(
        "free parameter",
        notation.has_free_parameters,
        "It may be an equation for its parameters.",
        r"Then $\mathrm{tr} W = 8 q$.",
        r"Let $V = q W$. Then $\mathrm{tr} V = 8 q$.",
    ),
    Doubt(
        "phase or normalisation",
        notation.is_up_to_a_factor,
        "It holds up to a phase or a normalisation.",
        "Up to a factor, $W^2 = W$.",
        "Then $W^2 = W$.",
    ),
    Doubt(
        "guessed meaning",
        notation.rests_on_a_guess,
        "It rests on a guess at the notation.",
        r"Then $\mathrm{tr} H = 1$.",
        r"Let $H = X + Z$. Then $\mathrm{tr} H = 1$.",
    ),
    Doubt(
        "built-in letter",
        notation.rests_on_built_in_letters,
        "It rests on the built-in meaning of a letter.",
        "Then $XZ = -ZX$.",
        "Then $4 W - IIII = IZIZ$.",
    ),
    Doubt(
        "order of qubits",
        notation.rests_on_the_order_of_qubits,
        "It rests on an order of the qubits.",
        r"Then $\mathrm{diag}(0,0,1,0) = |01\rangle\langle 01|$.",
        r"Then $\mathrm{diag}(0,0,0,1) = |01\rangle\langle 01|$.",
    ),
    Doubt(
        "assumed dimension",
        notation.rests_on_a_dimension,
        "It rests on an assumed dimension.",
        r"Then $\mathrm{tr}_{A_I} I^{A_I} = 3$.",
        r"Then $\mathrm{tr}_{A_I} (I^{A_I} + Z^{A_I}) = 3$.",
    ),
    Doubt(
        "usual wires",
        notation.rests_on_the_usual_wires,
        "It rests on the wires that factors without labels are put on.",
        r"Put $J = II + IZ$. Then $\mathrm{tr}_{A_O} J = 2I + 2Z$, which Bob sees in $B_I$.",
        r"Put $J = II + IZ$. Then $\mathrm{tr}_{A_O} J = 2I + 2Z$.",
    ),
    Doubt(
        "agent left out",
        notation.may_leave_out_an_agent,
        "It holds with the identity on another agent's wires.",
        r"Bob has $B_I$. Then $\mathrm{tr}[(Z^{A_I} Z^{A_O})^2] = 16$.",
        r"Bob has $B_I$. Then $\mathrm{tr}[(Z^{A_I} Z^{A_O})^2] = 8$.",
    ),
    Doubt("shorthand", notation.is_shorthand, "It may be a shorthand.", "We write $5 = 101$.", "We get $5 = 2 + 2$."),
    Doubt(
        "other arithmetic",
        notation.is_other_arithmetic,
        "It may be modular or binary arithmetic.",
        "Modulo two, $1 + 1 = 0$.",
        "Then $1 + 1 = 0$.",
    ),
    Doubt(
        "loose rounding",
        notation.is_loosely_rounded,
        "It may be rounded more loosely than it is written.",
        "Then $1/3 = 0.33$.",
        "Then $1/3 = 0.35$.",
    ),
    Doubt(
        "other language",
        prose.is_in_another_language,
        "Only English words are read, and these may make it a condition.",
        f"Angenommen, diese Matrix hätte eine andere Normierung, nämlich {_EIGHT}.",
        f"The trace of it is {_EIGHT}.",
    ),
    Doubt(
        "unusual lead",
        prose.has_an_unusual_lead,
        "The words before it may not assert it.",
        f"An earlier run printed {_EIGHT}.",
        f"A short calculation shows that {_EIGHT}.",
    ),
)


def doubt_about(failure: Failure) -> Doubt | None:
    return next((doubt for doubt in DOUBTS if doubt.applies(failure)), None)
