"""Doubts that come from the words round a relation."""

import re

from .....reading.expressions.syntax.statements import compact
from ...stance import CALLS_WRONG, DENIES, QUOTES_OTHERS, SUPPOSES, is_withdrawn, words
from ..spellings import holds_letter
from ..wording import HEADING, Wording
from .failure import Failure, is_of_a_number

_IS_CONDITIONAL = words(r"if|iff|unless|when(?! we [^∎]*$)|whenever|otherwise|could")
_DEMANDS = words(
    "such that|must|should|needs?|requir\\w+|conditions?|constraints?|demand\\w*|impos\\w+|provided|subject to|solv\\w+"
    "|wants?|seek|looking for|criterion|precisely|(?:has|have) to|is called|said to be|"
    r"(?<!this\s)(?<!which\s)(?:means|implies|entails|forces)|"
    r"until|as soon as|in order"
)
_DEMANDS_AFTERWARDS = re.compile(
    r"(?:(?:holds|is true)\s+)?(?:only\s+)?"
    r"(?:(?:if|iff|when|whenever|unless|provided|as long as|would|requires|implies|means)\b"
    r"|(?:for|at)\b(?!\s+(?:this|our|the\s+\w+\s+above))|in\s+the\s+(?:\S+\s+)?(?:limit|case|basis))"
)
_REJECTS = words(r"no|violat\w+|instead of|rather than")
_ADVERB = r"(?: ?(?:thus|hence|therefore|then|here|now|also|however|of course|in fact|\w+ly),?)*"
_DENIES_AFTERWARDS = words(
    rf"^(?:(?:but|yet|however),? )?(?:which|this|that)?{_ADVERB} ?(?:"
    rf"(?:is|are|was){_ADVERB}(?: not|n't| never| no longer) "
    r"(?:true|the case|correct|right|valid|satisfied|met|possible|needed|required|necessary)"
    rf"|(?:is|are|was|gets){_ADVERB} (?:false|wrong|impossible|absurd|violated|broken|lost|incorrect|ruled out)"
    r"|(?:does not|doesn't|cannot|can't|no longer|never|need not) (?:holds?|be)"
    r"|fails|(?:is )?(?:a )?contradict\w+)"
)
_BOUNDS = words(r"(?<!non-)separab\w+|bounds?|inequalit\w+|required")
"""With these a weak inequality may be the one that a witness tests."""
_LOGIC = re.compile(
    r"\\(?:iff|Leftrightarrow|Longleftrightarrow|implies|Rightarrow|Longrightarrow|forall|exists)"
    r"|\\text\w*\s*\{[^{}]*\b(?:if|for|when|or)\b|\\(?:stackrel|overset)\s*\{?[?!]"
)
_EXERCISE = words(r"exercises?|problems?|quiz\w*|homework|questions?|tasks?|true or false|which of|prove or disprove")
_SETS_A_TASK = words(
    r"exercises?|quiz\w*|homework|(?:problem|question|task)\s*(?:\d+|(?=:))|true or false|which of|disprove"
)
_SETS_A_TRUE_TASK = re.compile(r"(?i)\b(?:check|verify|show|confirm) that\b|\bour (?:example|process)\b")
_GENERAL = words(r"(?:any|every|each(?! has| is| of)|for all|for some)(?! ∎)|arbitrary|general\w*|generic|(?<=.)always")
"""Not before a formula: in "for every ∎" that is a parameter, or a name that is freed."""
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
    r"(?:subspace|eigenspace|kernel|range of|sector|block|support)s?"
)
_AT_A_POINT = words(
    r"(?:at|on) (?:the|this|that|its|either|both) (?:\S+ ){0,2}"
    r"(?:ends?|endpoints?|boundary|threshold|point|value)|there|^at (?!least|last|once|a glance|all|any|every|each)\w+"
    r"|in (?:the|this|that) (?:\S+ ){0,2}case"
)
_FOR_SOMETHING = re.compile(
    r"(?i)(?:^|[,;:] |\b(?:and|but|thus|whereas|while) )(?:for|in the case of|with|(?:viewed|seen) as) "
    r"(?!(?:this|these|our|it|them|which|example|instance|all|any|every|each|\w+ness|later|reference)\b)"
    r"(?P<words>[A-Za-z -]+?)(?:,[^∎]*| (?:we|one|it|the \w+ is)\b[^∎]*)? ?$"
)
"""As in "For a unitary channel, ∎" and "for qutrits one has ∎"."""
_ITS_SUBJECT = re.compile(
    r"(?i)(?:^|[,;:] )(?:the )?(?P<words>(?:[a-z-]+ ){1,3})(?:process|noise|channel) (?:has|gives|yields|satisfies) ?$"
)
"""As in "White noise gives ∎"."""
_HAS_IT = re.compile(
    r"(?:^|[,;:] |\b(?:and|but|so|that|while|whereas|since|because) )(?P<words>(?:[A-Za-z'-]+ ){1,5}?)"
    r"(?:\w+ly |also |then |thus |now |still )?(?:has|have|satisf(?:y|ies)|obeys?|fulfil+s?) ?$"
)
_SPEAKER = words(r"we|one(?! of)|you|I|it|which|must|should|will|to")
_SEVERAL = words(r"each|both|either|they|them|these|those|two|three")
_RESULT = words(r"result\w*|new|remain\w+|left|rest")
_FILLS = words(r"hence|thus|then|therefore|so|now|also|here|indeed|moreover|and|but|that|note|\w+ly")
_NO_NEW_OBJECT = words(
    r"this|our|same|resulting|whole|"
    r"an?|the|its|their|of|with|process|operator|matrix|above|trace|purity|rank|spectrum|eigenvalues?|marginals?|overlap"
    r"|value|square|norm|witness|sum|first|second|two|both|other|remaining"
)
_CHANGES = words(r"halve|double|rescale|divide|multiply|normali[sz]e|add|mix|replace|remove|drop|switch|turn|trace out")
_MEASURED = words(r"measured|estimat\w+|observed|reconstruct\w+|tomograph\w+|shots?|counts")
_IN_PRACTICE = words(
    r"measurements?|experiment\w*|in the lab\w*|data|imperfect\w*"
    r"|(?:with|under|including|adding|added) (?:\w+ ){0,2}(?:noise|errors?|losses)"
)
"""These count only next to the value: an experiment may also prepare the ideal process."""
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
_ASSERTS_WHAT_FOLLOWS = re.compile(
    r"(?i)(?:^|[,;:(—–-]|\b(?:"
    r"and|but|so|then|hence|thus|whence|since|because|as|while|whereas|although|with|which|where|here|now|also|yet|again"
    r"|indeed|instead|therefore|moreover|furthermore|however|still|particular|fact|way|course|instance|example|addition"
    r"|is|are|has|have|had|reads?|equals?|gives?|giving|yields?|yielding|satisf\w+|obeys?|obeying|leaves?|returns?"
    r"|finds?|found|gets?|got|obtains?|obtained|computed?|expect|recover|record|using|writing|to|by|from|via|i\.e\.?|\w+ly"
    r"|trace|purity|rank|spectrum|eigenvalues?|marginals?|overlap|value|norm|correlator|identity|relation|property|result"
    r"|process|operator|matrix|family|witness|form|example"
    r"|(?:so|and|such|fact|notes?|notice|observe|recall|shows?|showed|finds?|found|checks?|checked|verif\w+|sees?|seen"
    r"|follows|implies|means|confirms?|conclude|proves?|gives|reveals|know|clear|out|directly|stress) that"
    r"))\s*$"
)
"""What may stand just before an inline relation that is asserted. "They write", "printed" and "claim that" may not."""
_ENGLISH = words("the|is|are|of|and|we|that|it|its|to|with|has|this|so|then|gives|one|by|on|for|hence|thus")


def _supposes(text: str) -> bool:
    return bool(SUPPOSES.search(text) or _IS_CONDITIONAL.search(text))


def _last_clause(failure: Failure) -> str:
    """After "is not positive:" the relation gives the reason. After "is not true:" it is what is denied."""
    before = failure.wording.before
    if re.search(r"(?i)\b(?:true|holds?|wrong|false|incorrect|have|write|follow\w*)\b", before):
        before = before.rstrip(" \n:,")
    return re.split(r"[,;:]|\b(?:but|since|because|as|so)\b", before)[-1]


def is_supposed(failure: Failure) -> bool:
    """Also what follows from a supposition in the sentence before, unless that one defines the object."""
    wording = failure.wording
    follows = re.match(r"\s*(?:Then|Thus|Hence)\b", wording.before) and _supposes(wording.last_sentence)
    is_contrary = follows and SUPPOSES.search(wording.last_sentence) and "∎" not in wording.last_sentence
    is_just_defined = any(wording.formula.display - each.position[0] <= 2 for each in failure.objects)
    # In "If we drop a term we get ∎, whose trace is …" the supposition only leads to the object.
    own = [each.position[0] for each in failure.objects if wording.shares_its_sentence(each.position[0])]
    before = wording.since(min(own)) if own else wording.before
    before = before.rpartition(", but ")[2]
    return bool(_supposes(before) or is_contrary or (follows and "∎" in wording.last_sentence and not is_just_defined))


def has_an_unusual_lead(failure: Failure) -> bool:
    """No list of doubts is complete. So the words next to a relation must also be among those that assert."""
    lead = re.sub(r"(?:\\[a-z]+ *|∎ ?,? ?(?:and )?)+$", "", failure.wording.before)
    is_inline = failure.wording.formula.is_inline and failure.wording.is_a_formula
    return bool(is_inline and failure.objects) and not _ASSERTS_WHAT_FOLLOWS.search(lead)


def is_condition(failure: Failure) -> bool:
    wording = failure.wording
    names_a_case = re.search(r"(?i)\b(?:for|at|or|either|case)\s*$", wording.before)
    if len(failure.used) > len(failure.objects):  # "For q = 0" defines nothing, so an earlier q was taken.
        names_a_case = names_a_case or re.search(r"(?i)\b(?:for|at|case)\s+∎", wording.before)
    is_demanded = _DEMANDS.search(wording.claim) or _DEMANDS_AFTERWARDS.match(wording.after)
    is_a_bound = failure.sign in "≥≤" and failure.objects and _BOUNDS.search(f"{wording.before} {wording.after}")
    return bool(is_a_bound or names_a_case or is_demanded or _LOGIC.search(wording.formula.text))


def is_denied(failure: Failure) -> bool:
    is_a_fallacy = re.search(r'(?i)["“`]proof|fallac|(?<!grandfather )paradox', failure.wording.paragraph)
    clause, wording = _last_clause(failure), failure.wording
    is_denied = any(rule.search(clause) for rule in (DENIES, CALLS_WRONG, _REJECTS))
    is_taken_back = (
        re.match(r"(?:(?:But|Yet|However),? )?[Tt]h(?:is|at)\b", wording.next_sentence) and not wording.after
    )
    sequel = wording.next_sentence if is_taken_back else wording.after
    return bool(is_a_fallacy or is_denied or _DENIES_AFTERWARDS.search(sequel))


def is_exercise(failure: Failure) -> bool:
    """On a process that the text has defined, "Check that" asserts what follows."""
    wording = failure.wording
    if _SETS_A_TRUE_TASK.search(wording.before) and failure.objects and failure.is_about_processes:
        return False
    if re.search(r"(?i)\b(?:solution|answer)$", wording.heading):
        return False
    return bool(_EXERCISE.search(wording.heading) or _SETS_A_TASK.search(wording.paragraph))


def is_general(failure: Failure) -> bool:
    return bool(failure.used and _GENERAL.search(failure.wording.claim)) and not failure.is_spelled_out


def is_of_a_class(failure: Failure) -> bool:
    return bool(failure.objects and _OF_A_CLASS.search(failure.wording.claim))


def is_in_a_special_case(failure: Failure) -> bool:
    """A place in a range counts only if a parameter is free."""
    before = failure.wording.before
    return bool(_IN_A_REGIME.search(before.rpartition(":")[2]) or (failure.free and _AT_A_POINT.search(before)))


def is_at_one_value(failure: Failure) -> bool:
    """Its sentence gives a free parameter a value, as "for t = 1" and "for maximal t" do. A range gives none."""
    wording, free, tables = failure.wording, failure.free, failure.outcome.tables
    if not free or (tables and not failure.tried and not tables[0].minus(tables[1]).parameters):
        return False
    formulas = [compact(failure.manuscript.plain_text(number)) for number in wording.neighbours]
    near = f"{wording.before} {wording.after} {failure.manuscript.plain_text(wording.formula.display)}"
    cases = [each for each in formulas if re.search(r"[=→≈]|∈[^\[(]", each) and not re.search("[A-Z]", each)]
    cases += re.findall(r"(?:[(,\v¶]|[a-z]{2} )\s*([a-zα-ω]) ?[=→]", near)
    if not re.search(r"(?i)\b(?:all|any|every|each|of|in) (?:\w+ )?∎", near):
        cases += [each for each in formulas if each in free]
    return any(holds_letter(each, name[0]) for each in cases for name in free)


def is_superseded(failure: Failure) -> bool:
    wording = failure.wording
    is_taken_up = not wording.after and re.match("It|Th(?:is|at)", wording.next_sentence)
    return is_withdrawn(wording.before, wording.next_sentence if is_taken_up else wording.after)


def follows_a_change(failure: Failure) -> bool:
    wording = failure.wording
    follows = re.match(r"(?:Then|Now|After|This (?:gives|yields|leaves))\b", wording.before)
    return bool(
        failure.objects and follows and "∎" not in wording.last_sentence and _CHANGES.search(wording.last_sentence)
    )


def _is_a_new_description(description: str, failure: Failure) -> bool:
    introductions = [Wording.of(failure.manuscript, each.position[0]) for each in failure.objects]
    known = " ".join(f"{each.heading} {each.last_sentence} {each.before} {each.after}" for each in introductions)
    return any(word not in known.lower() for word in _NO_NEW_OBJECT.sub("", description).lower().split())


def is_of_another_object(failure: Failure) -> bool:
    """The sentence turns to something by a description that does not introduce any of the operators."""
    lead = re.sub(r"(?:∎ ,? ?(?:and )?)+$", "", failure.wording.before)
    turn = _FOR_SOMETHING.search(lead) or _ITS_SUBJECT.search(lead)
    if turn is None or not failure.objects:
        return False
    return _is_a_new_description(turn["words"], failure)


def has_another_subject(failure: Failure) -> bool:
    """A bare letter may stand for whatever the sentence is about, as in "each of them has" or "the result has"."""
    wording = failure.wording
    subject = _HAS_IT.search(re.sub(r"(?:∎ ,? ?(?:and )?)+$", "", wording.before))
    named = [
        each for each in failure.objects if compact(each.statement.left).partition("(")[0] in compact(failure.text)
    ]
    if subject is None or _SPEAKER.search(subject["words"]) or [len(each.statement.title) for each in named] != [1]:
        return False
    if _RESULT.search(subject["words"]):
        defined_in = failure.manuscript.sentences.holding.get(failure.manuscript.formulas[named[0].position[0]].display)
        return (wording.index or 0) - (defined_in or 0) > 1
    return bool(_SEVERAL.search(subject["words"])) or _is_a_new_description(_FILLS.sub("", subject["words"]), failure)


def is_measured(failure: Failure) -> bool:
    """Data differ from the ideal value. A number without decimals or an error bar is no datum."""
    wording = failure.wording
    is_datum = failure.objects and re.search(r"\.\d|±|%", failure.sides[-1].text)
    is_measured = _MEASURED.search(f"{wording.last_sentence} {wording.before} {wording.after}")
    beside = f"{wording.before.rpartition('∎')[2]} {wording.after.partition('∎')[0]}"
    return bool(is_datum and (is_measured or _IN_PRACTICE.search(beside)))


def is_of_another_text(failure: Failure) -> bool:
    wording = failure.wording
    takes_it_up = re.match(r"(?:There|They|Then|In that|With that)\b", wording.before)
    near = " ".join([wording.last_sentence if takes_it_up else "", wording.before, wording.after])
    return bool(failure.used and QUOTES_OTHERS.search(near))


def is_redefinition(failure: Failure) -> bool:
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
    if is_of_a_number(failure.restated):
        return not relates_objects
    return bool(name.kind) or not (relates_objects or _REWRITES.search(before))


def rests_on_a_reused_name(failure: Failure) -> bool:
    """Since its definition the prose has given the letter to "a state", or a section has begun and it has several."""
    for definition in failure.used:
        name, since = definition.statement.name, failure.since(definition)
        assert name is not None
        own = failure.manuscript.formulas[definition.position[0]].text.partition("=")[0].strip(" \n&:")
        alone = rf"\${re.escape(own)}\$"
        if re.search(rf"{_INDEFINITE}{alone}|{alone}\s+(?:now\s+|will\s+)?(?:denotes?|stands?\s+for)", since):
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
        is_passing = is_of_a_number(definition) and definition.is_inline
        is_reusable = (others or name.kind) and not failure.is_about_processes
        if (is_reusable or is_passing) and HEADING.search(since):
            return True
        is_left_behind = (others or re.search(r"\n\s*\n", since)) and not failure.objects
        if (is_passing and others) or (is_of_a_number(definition) and is_left_behind):
            return True
        if (
            definition.is_inline
            and _supposes(Wording.of(failure.manuscript, definition.position[0]).before)
            and "\n\n" in since
        ):
            return True
    return False


def is_in_another_language(failure: Failure) -> bool:
    found = re.findall(r"(?<![\\\w])[^\W\d_]{2,}", failure.wording.paragraph)
    is_foreign = len("".join(found)) > 40 and len(_ENGLISH.findall(failure.wording.paragraph)) < 2
    return is_foreign or bool(re.search(r"[\u0400-\u04ff\u3040-\ud7ff]", failure.wording.paragraph))
