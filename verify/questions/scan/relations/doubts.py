"""Why a relation that fails may still be no slip. Only one that no rule excuses is false."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ....reading.expressions.names.scope import Definition, has_dyads
from ....reading.expressions.syntax.statements import without_scripts
from ....reading.expressions.values.words import KET
from ....reading.manuscripts.manuscript import Manuscript
from ....reading.manuscripts.prose import without_delimiters
from ..stance import CALLS_WRONG, DENIES, QUOTES_OTHERS, SUPPOSES, words
from .comparison import Outcome, Side
from .evaluator import RelationEvaluator
from .wording import HEADING, Wording


def _is_of_a_number(definition: Definition) -> bool:
    name = definition.statement.name
    return bool(name and name.is_of_a_number) and not has_dyads(definition)


@dataclass(frozen=True)
class Failure:
    """A relation that fails for the objects last defined, with all the evidence on whether the text asserts it."""

    manuscript: Manuscript
    wording: Wording
    sides: Sequence[Side]
    sign: str
    outcome: Outcome
    evaluator: RelationEvaluator
    restated: Definition | None
    """The earlier definition of the name that is its left side."""
    is_about_itself: bool
    """That name recurs on the right."""
    may_run_on: bool
    is_disputed: bool
    """It needs a definition whose own sides differ, or that may have been a condition."""
    is_tried: bool = False
    """Its one parameter was given a value for a trial."""

    @property
    def used(self) -> list[Definition]:
        return list(self.evaluator.used)

    @property
    def objects(self) -> list[Definition]:
        """The operators and kets among the definitions used."""
        return [each for each in self.used if not _is_of_a_number(each)]

    @property
    def text(self) -> str:
        return " = ".join(side.text for side in self.sides)

    @property
    def formulas(self) -> str:
        """Its own sides, and the definitions that they need."""
        return " ".join([self.text, *(each.statement.variables for each in self.used)])

    @property
    def defined_letters(self) -> set[str]:
        return {each.statement.name.base for each in self.used if each.statement.name}

    @property
    def is_about_processes(self) -> bool:
        has_strings = re.search("(?=[XYZ]*I)[IXYZ]{4}", self.formulas)
        return bool(has_strings or re.search(r"[A-Z]_[{\s]*[IO]", self.formulas))

    @property
    def is_spelled_out(self) -> bool:
        """A side is a sum of Pauli terms on agents' wires and no more, as that of no general formula is."""
        has_terms = (len(side.value.terms) > 1 and not any(w.monomial for w in side.value.terms) for side in self.sides)
        has_no_names = (not self.defined_letters & set(without_scripts(side.text)) for side in self.sides)
        return self.is_about_processes and any(map(all, zip(has_terms, has_no_names, strict=True)))

    def since(self, definition: Definition) -> str:
        """The source between a definition and the relation."""
        formula, own = self.wording.formula, self.manuscript.formulas[definition.position[0]]
        return formula.visible[own.start + len(own.text) if own.source is formula.source else 0 : formula.start]


_IS_CONDITIONAL = words(r"if|iff|unless|when(?! we [^∎]*$)|whenever|otherwise|could")
_DEMANDS = words(
    "such that|must|should|needs?|requir\\w+|conditions?|constraints?|demand\\w*|impos\\w+|provided|subject to|solv\\w+"
    "|wants?|seek|looking for|criterion|precisely|(?:has|have) to|is called|said to be|"
    r"(?<!this\s)(?<!which\s)means|until|in order"
)
_DEMANDS_AFTERWARDS = re.compile(
    r"(?:(?:holds|is true)\s+)?(?:only\s+)?(?:(?:if|iff|when|whenever|unless|provided|would|requires|implies|means)\b"
    r"|(?:for|at)\b(?!\s+(?:this|our|the\s+\w+\s+above))|in\s+the\s+(?:\S+\s+)?(?:limit|case|basis))"
)
_REJECTS = words(r"no|violat\w+|instead of|rather than")
_ADVERB = r"(?: ?(?:thus|hence|therefore|then|here|now|also|however|of course|in fact|\w+ly),?)*"
_DENIES_AFTERWARDS = words(
    rf"^(?:(?:but|yet|however),? )?(?:which|this|that)?{_ADVERB} ?(?:"
    rf"(?:is|are|was){_ADVERB}(?: not|n't| never| no longer) "
    r"(?:true|the case|correct|right|valid|satisfied|met|possible)"
    rf"|(?:is|are|was|gets){_ADVERB} (?:false|wrong|impossible|absurd|violated|broken|lost|incorrect|ruled out)"
    r"|(?:does not|doesn't|cannot|can't|no longer|never|need not) (?:holds?|be)"
    r"|fails|(?:is )?(?:a )?contradict\w+)"
)
_LOGIC = re.compile(
    r"\\(?:iff|Leftrightarrow|Longleftrightarrow|implies|Rightarrow|Longrightarrow|forall|exists)"
    r"|\\text\w*\s*\{[^{}]*\b(?:if|for|when|or)\b|\\(?:stackrel|overset)\s*\{?[?!]"
)
_CONSTRAINT = re.compile(r"\+[^=$+]{1,20}=\s*1(?![\d./])|\\sum[^=$]{1,30}=\s*1\b")
"""Between parameters, as in c² + s² = 1."""
_EXERCISE = words(r"exercises?|problems?|quiz\w*|homework|questions?|tasks?|true or false|which of|prove or disprove")
_SETS_A_TASK = words(
    r"exercises?|quiz\w*|homework|(?:problem|question|task)\s*(?:\d+|(?=:))|true or false|which of|disprove"
)
_SETS_A_TRUE_TASK = re.compile(r"(?i)\b(?:check|verify|show|confirm) that\b")
_GENERAL = words(r"any|every|each|arbitrary|general\w*|generic|always|for all|some")
_KINDS = (
    r"process(?:es)?(?: matri(?:x|ces)| tensors?)?|combs?|matri(?:x|ces)|operators?|states?|channels?|witness(?:es)?"
)
_OF_A_CLASS = re.compile(
    rf"(?i)(?:^|[,;:] |\b(?:that|while|whereas|but|since|because|and) )(?:all |an? |for (?:an? )?)?"
    rf"(?:(?!(?:the|this|these|those|our|both|its|their|two|we|is|are|of|as)\b)[\w-]+ ){{0,4}}(?:{_KINDS})\b"
    r"(?: ∎)?(?:(?: (?:with|of|in|on|compatible|that|which) [^,;:]{0,50}?)?"
    r" (?:has|have|satisf\w+|obeys?|gives?|yields?|fulfil+s?|(?:is|are) characteri[sz]ed)\b|,? (?:one has|we have))"
)
"""As in "Pure processes have", "a separable process satisfies" or "for ordered processes one has"."""
_IN_A_REGIME = words(
    r"in the (?:\S+ ){0,2}limit|to (?:\w+ ){1,2}order|asymptotically|restrict\w+ to|(?:on|in|within) (?:\S+ ){1,3}"
    r"(?:subspace|eigenspace|sector|block|support)s?"
)
_AT_A_POINT = words(
    r"(?:at|on) (?:the|this|that|its|either|both) (?:\S+ ){0,2}"
    r"(?:ends?|endpoints?|boundary|threshold|point|value)|there"
)
_FOR_SOMETHING = re.compile(
    rf"(?i)\b(?:for|in the case of) (?:the|an?) (?P<words>(?:[\w-]+ ){{0,3}}?(?:{_KINDS}|switch))\b"
    r"(?! ∎| above| of ⟪)"
)
_MEASURED = words(r"measured|estimat\w+|observed|reconstruct\w+|tomograph\w+|shots?|counts")
_IN_PRACTICE = words(
    r"measurements?|experiment\w*|in the lab\w*|data|imperfect\w*"
    r"|(?:with|under|including|adding|added) (?:\w+ ){0,2}(?:noise|errors?|losses)"
)
"""These count only next to the value: an experiment may also prepare the ideal process."""
_UP_TO = words(
    r"up to|global phase|overall|ignor\w+|omit\w*|neglect\w*|drop\w*|un-?normali[sz]ed|non-?normali[sz]ed|proportional"
)
_OTHER_ARITHMETIC = re.compile(
    r"(?i)\bmod(?:ulo|ular)?\b|\\[pb]mod|binary|floor|remainder|integer (?:part|division)"
    r"|\bxor\b|boolean|finite field|GF\(|F\}?_\{?2"
)
_INTRODUCES = words(
    r"let|take|taking|defin\w+|consider\w*|set|setting|choos\w+|put|now|next|another|other(?! hand| words)"
    r"|second|new|instead|example|replac\w+|denote\w*|introduc\w+|becomes?|after|similarly|likewise|case"
)
_MAY_INTRODUCE = words(r"use|using|with|where|for|appl\w+|given")
_PRESENTS = re.compile(
    r"(?i)\b(?:process|matrix|state|operator|mixture|version|witness|result)(?:\s+(?:is|reads))?\W*$"
)
_REWRITES = words(
    r"(?:re)?writ\w+|equivalently|decompos\w+|expand\w*|expansion|that is|in other words|in terms of|equals|explicitly"
)
_INDEFINITE = (
    r"(?i:\b(?:an?|any|some|every|each|another|two)\s+"
    r"(?:(?!(?:of|for|to|on|in|with|by|from|that|and|as)\b)[\w-]+\s+){0,3})"
)
_ENGLISH = words("the|is|are|of|and|we|that|it|its|to|with|has|this|so|then|gives|one|by|on|for|hence|thus")


def _supposes(text: str) -> bool:
    return bool(SUPPOSES.search(text) or _IS_CONDITIONAL.search(text))


def _last_clause(failure: Failure) -> str:
    """After "is not positive:" the relation gives the reason. After "is not true:" it is what is denied."""
    before = failure.wording.before
    if re.search(r"(?i)\b(?:true|holds?|wrong|false|incorrect|have|write|follow\w*)\b", before):
        before = before.rstrip(" \n:,")
    return re.split(r"[,;:]|\b(?:but|since|because|as|so)\b", before)[-1]


def _is_a_fragment(failure: Failure) -> bool:
    """Its first side starts in the display before."""
    formula = failure.wording.formula
    previous = failure.manuscript.formulas[formula.display - 1] if formula.display else None
    is_adjacent = previous is not None and not re.search(r"\w", without_delimiters(formula.prose))
    is_joined = previous and re.search(r"(?:[-+]|\\(?:otimes|times|cdot))\s*$", previous.text)
    return is_adjacent and bool(is_joined or re.match(r"[\s&]*[-+]", formula.text))


def _is_supposed(failure: Failure) -> bool:
    """Also what follows from a supposition in the sentence before, unless that one defines the object."""
    wording = failure.wording
    follows = re.match(r"\s*(?:Then|Thus|Hence)\b", wording.before) and _supposes(wording.last_sentence)
    is_just_defined = any(wording.formula.display - each.position[0] <= 2 for each in failure.objects)
    # In "If we drop a term we get ∎, whose trace is …" the supposition only leads to the object.
    own = [each.position[0] for each in failure.objects if wording.shares_its_sentence(each.position[0])]
    before = wording.since(min(own)) if own else wording.before
    return bool(_supposes(before) or (follows and "∎" in wording.last_sentence and not is_just_defined))


def _is_condition(failure: Failure) -> bool:
    wording = failure.wording
    names_a_case = re.search(r"(?i)\b(?:for|at|or|either|case)\s*$", wording.before)
    if len(failure.used) > len(failure.objects):  # "For q = 0" defines nothing, so an earlier q was taken.
        names_a_case = names_a_case or re.search(r"(?i)\b(?:for|at|case)\s+∎", wording.before)
    is_demanded = _DEMANDS.search(wording.claim) or _DEMANDS_AFTERWARDS.match(wording.after)
    return bool(names_a_case or is_demanded or _LOGIC.search(wording.formula.text))


def _is_denied(failure: Failure) -> bool:
    is_a_fallacy = re.search(r'(?i)["“`]proof|fallac|(?<!grandfather )paradox', failure.wording.paragraph)
    clause, wording = _last_clause(failure), failure.wording
    is_denied = any(rule.search(clause) for rule in (DENIES, CALLS_WRONG, _REJECTS))
    is_taken_back = (
        re.match(r"(?:(?:But|Yet|However),? )?[Tt]h(?:is|at)\b", wording.next_sentence) and not wording.after
    )
    sequel = wording.next_sentence if is_taken_back else wording.after
    return bool(is_a_fallacy or is_denied or _DENIES_AFTERWARDS.search(sequel))


def _is_exercise(failure: Failure) -> bool:
    """On a process that the text has defined, "Check that" asserts what follows."""
    wording = failure.wording
    if _SETS_A_TRUE_TASK.search(wording.before) and failure.objects and failure.is_about_processes:
        return False
    if re.search(r"(?i)\b(?:solution|answer)$", wording.heading):
        return False
    return bool(_EXERCISE.search(wording.heading) or _SETS_A_TASK.search(wording.paragraph))


def _is_general(failure: Failure) -> bool:
    return bool(failure.used and _GENERAL.search(failure.wording.claim)) and not failure.is_spelled_out


def _is_of_a_class(failure: Failure) -> bool:
    return bool(failure.objects and _OF_A_CLASS.search(failure.wording.claim))


def _is_in_a_special_case(failure: Failure) -> bool:
    """A place in a range counts only if a parameter is free."""
    before, has_parameters = failure.wording.before, failure.evaluator.names - set(failure.evaluator.values)
    return bool(
        _IN_A_REGIME.search(before.rpartition(":")[2])
        or ((has_parameters or failure.is_tried) and _AT_A_POINT.search(before))
    )


def _is_of_another_object(failure: Failure) -> bool:
    """The sentence turns to something by a description that does not introduce any of the operators."""
    turn = _FOR_SOMETHING.search(failure.wording.before)
    if turn is None or not failure.objects or "∎" in failure.wording.before[turn.end() :]:
        return False
    introductions = [Wording.of(failure.manuscript, each.position[0]) for each in failure.objects]
    known = " ".join(f"{each.heading} {each.last_sentence} {each.before} {each.after}" for each in introductions)
    qualities = turn["words"].lower().split()[:-1]
    return any(word not in known.lower() for word in qualities)


def _is_measured(failure: Failure) -> bool:
    """Data differ from the ideal value. A number without decimals or an error bar is no datum."""
    wording = failure.wording
    is_datum = failure.objects and re.search(r"\.\d|±|%", failure.sides[-1].text)
    is_measured = _MEASURED.search(f"{wording.last_sentence} {wording.before} {wording.after}")
    beside = f"{wording.before.rpartition('∎')[2]} {wording.after.partition('∎')[0]}"
    return bool(is_datum and (is_measured or _IN_PRACTICE.search(beside)))


def _is_of_another_text(failure: Failure) -> bool:
    wording = failure.wording
    takes_it_up = re.match(r"(?:There|They|Then|In that|With that)\b", wording.before)
    near = " ".join([wording.last_sentence if takes_it_up else "", wording.before, wording.after])
    return bool(failure.used and QUOTES_OTHERS.search(near))


def _is_redefinition(failure: Failure) -> bool:
    """A second equation is about the same object if the words say so, or if it only relates named objects."""
    if failure.sign == "≔":
        return True
    if failure.restated is None or (failure.is_about_itself and failure.is_about_processes):
        return False
    before, name = failure.wording.before, failure.restated.statement.name
    if name is None or _INTRODUCES.search(before) or _PRESENTS.search(before):
        return True
    has_moved_on = HEADING.search(failure.since(failure.restated)) or _MAY_INTRODUCE.search(before)
    if has_moved_on and not (failure.is_about_processes and _REWRITES.search(failure.wording.paragraph)):
        return True
    relates_objects = any(each is not failure.restated for each in failure.objects)
    if _is_of_a_number(failure.restated):
        return not relates_objects
    return bool(name.kind) or not (relates_objects or _REWRITES.search(before))


def _rests_on_a_reused_name(failure: Failure) -> bool:
    """Since its definition the prose has given the letter to "a state", or a section has begun and it has several."""
    for definition in failure.used:
        name, since = definition.statement.name, failure.since(definition)
        assert name is not None
        own = failure.manuscript.formulas[definition.position[0]].text.partition("=")[0].strip(" \n&:")
        if re.search(rf"{_INDEFINITE}\${re.escape(own)}\$", since):
            return True
        last = (len(failure.manuscript.formulas), 0)
        namesakes = failure.manuscript.scope.candidates(name.kind, name.base, last)
        others = [
            x
            for x in namesakes
            if x.statement.name == name
            and x is not definition
            and not x.is_generic
            and x not in failure.evaluator.passed_over
        ]
        is_passing = _is_of_a_number(definition) and definition.is_inline
        is_reusable = (others or name.kind) and not failure.is_about_processes
        if (is_reusable or is_passing) and HEADING.search(since):
            return True
        is_left_behind = (others or re.search(r"\n\s*\n", since)) and not failure.objects
        if (is_passing and others) or (_is_of_a_number(definition) and is_left_behind):
            return True
        if (
            definition.is_inline
            and _supposes(Wording.of(failure.manuscript, definition.position[0]).before)
            and "\n\n" in since
        ):
            return True
    return False


def _has_free_parameters(failure: Failure) -> bool:
    """It may be an equation for them, unless both sides are formulas in the parameters of an object."""
    tables = failure.outcome.tables
    free = [table.parameters for table in tables]
    if failure.is_tried and not (failure.objects and failure.is_about_processes):
        return True
    if not failure.evaluator.names - set(failure.evaluator.values) or (failure.is_about_processes and not any(free)):
        return False
    in_objects = " ".join(each.statement.variables for each in failure.objects)
    is_foreign = any(name[0] not in in_objects for name in failure.evaluator.names)
    may_be_tied = not failure.is_about_processes or _CONSTRAINT.search(failure.wording.formula.visible)
    is_tied = bool(may_be_tied) and any(len(each) > 1 for each in free)
    return is_foreign or is_tied or (len(free) == 2 and free[0] != free[1])


def _is_up_to_a_factor(failure: Failure) -> bool:
    tables, wording = failure.outcome.tables, failure.wording
    ratio = tables[0].ratio_to(tables[1]) if tables and tables[0].shape != (1, 1) else None
    if ratio is None:
        return False
    is_gate = not failure.is_about_processes and re.search(r"(?i)\bgates?\b", f"{wording.paragraph} {wording.after}")
    is_mere_phase = (failure.sides[0].value.shape == KET or is_gate) and ratio * ratio.conjugate() == 1
    is_said = _UP_TO.search(wording.paragraph) or _UP_TO.search(wording.after.partition(" and ")[0])
    return bool(is_said or is_mere_phase or failure.sign in "≡≈")


def _rests_on_built_in_letters(failure: Failure) -> bool:
    """X Z may be a matrix product or a string, X a variable, and CNOT have its control second."""
    defined = failure.defined_letters
    if re.search("CNOT|CX", failure.formulas) and not defined & {"CNOT", "CX"}:
        return True
    if failure.is_about_processes:
        return False
    has_pair = re.search(r"(?:[XYZ]|σ\s*[xyz0-3]?)[\s†*T]*[XYZσ]", re.sub("[_^{}]", "", failure.text))
    built_in = set(re.findall("[XYZσ]", without_scripts(failure.text))) - defined
    text = failure.wording.formula.visible
    guessed = [
        x for x in built_in if not re.search(rf"\b{x}\$[^.]{{0,60}}\b(?:be|are|denote) the [^.]{{0,30}}Pauli", text)
    ]
    return bool(has_pair or (guessed and not failure.objects))


def _rests_on_the_order_of_qubits(failure: Failure) -> bool:
    tables = failure.outcome.tables
    if failure.evaluator.has_ordered_qubits:
        return True
    is_of_qubits = len(tables) == 2 and max(tables[0].shape) > 2 and max(tables[0].shape).bit_count() == 1
    is_written_alike = len({side.value.width for side in failure.sides}) == 1
    if not is_of_qubits or all(side.value.wires for side in failure.sides):
        return False
    may_be_reversed = not is_written_alike or re.search(r"(?i)qiskit|endian", failure.wording.formula.visible)
    return bool(may_be_reversed) and not tables[0].with_qubits_reversed().minus(tables[1]).entries


def _rests_on_a_dimension(failure: Failure) -> bool:
    wiring, text = failure.evaluator.wiring, failure.wording.formula.visible
    unknown = set(wiring.assumed) - set(wiring.facts.dimensions) - wiring.evidence.bits
    return bool(unknown) and (
        not re.search(r"(?i)qubit|two-(?:dimensional|level)|dimensions? (?:two|\$?2)\b", text)
        or bool(re.search("(?i)qu[dt]r?it", text))
    )


def _may_leave_out_an_agent(failure: Failure) -> bool:
    """The trace that is written counts the identity on the two wires of an agent whom the text has elsewhere."""
    tables, traced = failure.outcome.tables, {wire.agent for wire in failure.evaluator.wiring.removed}
    is_larger = len(tables) == 2 and tables[1].ratio_to(tables[0]) in (4, 16)
    return is_larger and bool(
        traced and set(re.findall(r"\b([A-D])_\{?[IO12]", failure.wording.formula.visible)) - traced
    )


def _is_shorthand(failure: Failure) -> bool:
    """As Z = 1 for an outcome, |2⟩ = |10⟩ for a code, or 5 = 101 for binary digits."""
    values = [side.value for side in failure.sides]
    mixes_kinds = failure.sign in "=≈≡" and len({v.is_scalar for v in values}) > 1 and not failure.objects
    are_bare = all(re.fullmatch(r"[-+]?\s*\d+|[{\s]*\|[^|⟩]*⟩[\s}]*", side.text) for side in failure.sides)
    return mixes_kinds or (are_bare and not failure.used)


def _is_other_arithmetic(failure: Failure) -> bool:
    wording = failure.wording
    near = f"{wording.paragraph} {wording.formula.text} {wording.after}"
    is_whole = not re.search(r"[A-Za-z.]", failure.text) or "mod" in wording.formula.text
    return not failure.objects and (
        failure.sign == "≡" or "⊕" in failure.text or (is_whole and bool(_OTHER_ARITHMETIC.search(near)))
    )


def _is_in_another_language(failure: Failure) -> bool:
    words = re.findall(r"(?<![\\\w])[^\W\d_]{2,}", failure.wording.paragraph)
    is_foreign = len("".join(words)) > 40 and len(_ENGLISH.findall(failure.wording.paragraph)) < 2
    return is_foreign or bool(re.search(r"[\u0400-\u04ff\u3040-\ud7ff]", failure.wording.paragraph))


def _is_loosely_rounded(failure: Failure) -> bool:
    has_no_digits = failure.sign == "≈" and not re.search(r"\.\d|%", failure.text)
    return failure.outcome.is_within_rounding or has_no_digits


class Doubt(NamedTuple):
    name: str
    applies: Callable[[Failure], object]
    reason: str
    example: str
    near_miss: str
    """Both follow the definition $W = (IIII + IZZI)/4$. The example is doubtful, and the near miss false."""


_EIGHT = r"$\mathrm{tr} W = 8$"
DOUBTS = (
    Doubt(
        "fragment",
        _is_a_fragment,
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
    ),
    Doubt(
        "supposition",
        _is_supposed,
        "It may be a supposition.",
        f"Suppose that {_EIGHT}.",
        f"Suppose nothing. We have {_EIGHT}.",
    ),
    Doubt(
        "condition",
        _is_condition,
        "It may be a condition.",
        f"We rescale it such that {_EIGHT}.",
        f"It is large, so that {_EIGHT}.",
    ),
    Doubt(
        "denial",
        _is_denied,
        "The text may deny it.",
        f"It is not true that {_EIGHT}.",
        f"It is not small, since {_EIGHT}.",
    ),
    Doubt(
        "exercise",
        _is_exercise,
        "It may be part of an exercise.",
        f"Exercise: is {_EIGHT}?",
        f"One checks that {_EIGHT}.",
    ),
    Doubt(
        "general formula",
        _is_general,
        "It may be a general formula.",
        f"In general {_EIGHT}.",
        f"Here {_EIGHT}, as any reader sees.",
    ),
    Doubt(
        "class of processes",
        _is_of_a_class,
        "It may be about a class of operators.",
        f"Pure processes have {_EIGHT}.",
        f"This process has {_EIGHT}.",
    ),
    Doubt(
        "special case",
        _is_in_a_special_case,
        "It may be meant in a limit, at one value or on a subspace.",
        f"In the noisy limit {_EIGHT}.",
        f"At the threshold {_EIGHT}.",
    ),
    Doubt(
        "another object",
        _is_of_another_object,
        "It may be about another operator with this letter.",
        f"For the quantum switch, {_EIGHT}.",
        f"For the process, {_EIGHT}.",
    ),
    Doubt("question", lambda f: f.wording.is_asked, "It is a question.", f"Is {_EIGHT}? No.", f"Why? {_EIGHT}."),
    Doubt(
        "another text",
        _is_of_another_text,
        "It may be another text's claim or convention.",
        f"In their normalisation {_EIGHT}.",
        f"In our normalisation {_EIGHT}.",
    ),
    Doubt(
        "measured value",
        _is_measured,
        "It may be a measured value.",
        r"We measured $\mathrm{tr} W = 3.91$.",
        r"We computed $\mathrm{tr} W = 3.91$.",
    ),
    Doubt(
        "redefinition",
        _is_redefinition,
        "It may define the name anew.",
        "Now take $W = IIII/4$.",
        "It can be written as $W = IIII/4$.",
    ),
    Doubt(
        "reused name",
        _rests_on_a_reused_name,
        "A name in it may have another meaning by now.",
        f"Bob holds a matrix $W$. It has {_EIGHT}.",
        f"Bob holds the matrix $W$. It has {_EIGHT}.",
    ),
    Doubt(
        "free parameter",
        _has_free_parameters,
        "It may be an equation for its parameters.",
        r"Then $\mathrm{tr} W = 8 q$.",
        r"Let $V = q W$. Then $\mathrm{tr} V = 8 q$.",
    ),
    Doubt(
        "phase or normalisation",
        _is_up_to_a_factor,
        "It holds up to a phase or a normalisation.",
        "Up to a factor, $W^2 = W$.",
        "Then $W^2 = W$.",
    ),
    Doubt(
        "guessed meaning",
        lambda f: f.evaluator.has_guessed,
        "It rests on a guess at the notation.",
        r"Then $\mathrm{tr} H = 1$.",
        r"Let $H = X + Z$. Then $\mathrm{tr} H = 1$.",
    ),
    Doubt(
        "built-in letter",
        _rests_on_built_in_letters,
        "It rests on the built-in meaning of a letter.",
        "Then $XZ = -ZX$.",
        "Then $4 W - IIII = IZIZ$.",
    ),
    Doubt(
        "order of qubits",
        _rests_on_the_order_of_qubits,
        "It rests on an order of the qubits.",
        r"Then $\mathrm{diag}(0,0,1,0) = |01\rangle\langle 01|$.",
        r"Then $\mathrm{diag}(0,0,0,1) = |01\rangle\langle 01|$.",
    ),
    Doubt(
        "assumed dimension",
        _rests_on_a_dimension,
        "It rests on an assumed dimension.",
        r"Then $\mathrm{tr}_{A_I} I^{A_I} = 3$.",
        r"Then $\mathrm{tr}_{A_I} (I^{A_I} + Z^{A_I}) = 3$.",
    ),
    Doubt(
        "agent left out",
        _may_leave_out_an_agent,
        "It holds with the identity on another agent's wires.",
        r"Bob has $B_I$. Then $\mathrm{tr}[(Z^{A_I} Z^{A_O})^2] = 16$.",
        r"Bob has $B_I$. Then $\mathrm{tr}[(Z^{A_I} Z^{A_O})^2] = 8$.",
    ),
    Doubt("shorthand", _is_shorthand, "It may be a shorthand.", "We write $5 = 101$.", "We get $5 = 2 + 2$."),
    Doubt(
        "other arithmetic",
        _is_other_arithmetic,
        "It may be modular or binary arithmetic.",
        "Modulo two, $1 + 1 = 0$.",
        "Then $1 + 1 = 0$.",
    ),
    Doubt(
        "loose rounding",
        _is_loosely_rounded,
        "It may be rounded more loosely than it is written.",
        "Then $1/3 = 0.33$.",
        "Then $1/3 = 0.35$.",
    ),
    Doubt(
        "other language",
        _is_in_another_language,
        "Only English words are read, and these may make it a condition.",
        f"Angenommen, diese Matrix hätte eine andere Normierung, nämlich {_EIGHT}.",
        f"The trace of it is {_EIGHT}.",
    ),
)


def doubt_about(failure: Failure) -> Doubt | None:
    return next((doubt for doubt in DOUBTS if doubt.applies(failure)), None)


def may_define(doubt: Doubt) -> bool:
    """Whether a second equation with this doubt is surely no mere condition on the name."""
    return doubt.name not in ("supposition", "condition", "denial", "exercise", "question")
