"""The conventions that a manuscript's sentences declare. Each rule is one method, with an example."""

import re
from collections.abc import Callable, Iterator, Sequence

from ..expressions.syntax.statements import compact
from ..expressions.tex.commands import GAP, PROSE, SCRIPT_LETTERS
from ..expressions.wires.labels import INPUT, NO_SIDE, OUTPUT, Label, Wire, as_label
from .declarations import LARGER, OPEN_TRACE, UNIT_TRACE, Alias, Declared, Dimension, Kind
from .formulas import Formula, section_ends
from .prose import place_of_the_input
from .sentences import FORMULA, Sentence

Found = Iterator[tuple[Kind, str | Alias, range]]
"""What a rule finds in one sentence, each with its reach."""

_PERSON = r"\b(Alice|Bob|Charlie|Carol|Dave|David|Daisy)\b"
_PEOPLE = rf"{_PERSON}(?:(?:[ ,()]|and|⟦\d+⟧|\b[A-D]\b)+{_PERSON})+"
_LIST = r"⟦\d+⟧(?:(?:[ ,]|and)*⟦\d+⟧)*"
_SIDE = r"(?:(?P<input>receives?|inputs?|incoming)|sends?|outputs?|outgoing)"
_FILLER = r"(?: (?:an?|the|out|is|are|in|on|by|denoted|called|labell?ed|Hilbert|(?:qu\wit|system|space|wire)s?))*"
_EVERY = r"\b(?:every|each|all|throughout|always|both)\b"
_PROCESS = r"\b(?:process|comb|supermap)"
_UNIT_TRACE = r"unit[- ]trace|trace[- ](?:one|1\b)|normali[sz]ed to (?:one|unity|1\b)"
_OPEN_TRACE = (
    r"(?:up to|omit\w*|ignor\w+|drop\w*) (?:\w+ ){0,2}normali[sz]|\b(?:un|sub|non)-?normali[sz]ed|normali[sz]ed Choi"
    r"|probabilistic (?:process|comb|supermap)|super-?instrument"
)
_SIZES = {"qubit": 2, "qutrit": 3, "ququart": 4, "two": 2, "three": 3, "four": 4, "five": 5}
_SIZE = (
    r"\b(qubit|qutrit|ququart)|dimension (two|three|four|five|[2-9])\b|\b(two|three|four|five|[2-9])-(?:dimen|level)"
)
_MARKED = re.compile(r"[_^]\{?(?:\\[a-z]+[ {]*)?(?:[IOio]|in|out)(?![a-z])")
_SPACE_OF = re.compile(rf"[H{SCRIPT_LETTERS['H']}][}}\s]*[_^]")
_ON = rf"on(?: (?:the|two|three|four|Hilbert|joint|(?:qu\wit|system|space|wire)s?))* (?P<wires>{_LIST})(?! or )"
_ACTING = r"(?:(?:which |that )?(?:is )?(?:acts?|acting|defined|supported|lives|living|an? (?:operator|matrix|state)) )"
_HOME_BEFORE = re.compile(
    rf"(?i)(?:^|; |(?:,|⟧) (?:and|while) |\b(?:matrix|operator|state|projector|process|channel) {_ACTING}?){_ON}"
    rf"(?: ?[,:]| is| reads| be| we| the| let| define| put| take)[^⟦;]{{0,80}}(?P<equations>{_LIST})"
)
_HOME_AFTER = re.compile(rf"⟦(?P<subject>\d+)⟧ (?:(?:, )?{_ACTING})?(?={_ON})")
_OF_WRITING = re.compile(
    r"(?i)\b(?:list(?:ed)?|order(?:ed|ing)?|write|written|put|arranged?|sort(?:ed)?|placed?|group(?:ed)?|convention"
    r"|factors|strings?)\b(?<!causal order)(?<!temporal order)(?! to\b)"
)
_DENIES = re.compile(r"(?i)\b(?:not|never|measure|authors|others|rather than|instead of)\b|n't")
_STARTS_A_CLAUSE = re.compile(
    r"(?i)[,;:]|\b(?:we|but|otherwise|(?:if|when|where) not|(?:like|as|following) (?:\w+ ){0,2}(?:authors|others))\b"
)
_OF_ONE_AGENT = re.compile(
    r"(?i)\b(?:each|every|per|within|inside|for|in an?|in one) (?:(?:an?|the|one|any|single|given) )*"
    rf"(?:lab|party|agent|{_PERSON})|receive|send"
)
_ANNOUNCES_AN_ORDER = re.compile(r"(?i)(?<!causal )(?<!temporal )\b(?:order(?! to\b)|arranged|sorted)[^⟦]{0,80}$")
_ANNOUNCES_A_SPACE = re.compile(
    r"(?i)(?:^(?:let)?|[;:]|\b(?:process(?:es)?|matri(?:x|ces)|operators?|combs?|supermaps?|strings|words|factors|work))"
    r"(?:(?: ⟦\d+⟧)?(?: that| which)? (?:we|\w+ed|of|for|between|in|with)"  # The process that we study acts on
    r"(?: (?!ha[sv]|that|which|whose|terms?\b|parts?\b)\w+){1,5} (?:acts|lives|is))?"
    r"(?:[ ,]|⟦\d+⟧|\b(?:is|are|be|which|that|here|all|always|throughout|below|acts?|acting|defined|lives?|living"
    r"|supported|written|taken|given|represented|expressed|now|then|thus|therefore|runs?|of (?:the |an? )?\w+"
    r"|with \w+ wires)\b)*\b(?:on|over)\b[^⟦]{0,30}$"
)
_OF_SOME_WIRES = re.compile(
    r"(?i)\b(?:classical|control|target|ancill\w+|memory|settings?|outcomes?|not|except|extends?|generali[sz]\w+)\b"
    rf"|\b(?:all|every|each|both) (?:the )?(?:{_SIZE})"
)
_SUPPOSES = re.compile(r"(?i)\b(?:if|when(?:ever)?|unless|or|not|cases?|such as|e\.g|requires?|needs?)\b|\bfor ⟦")
_ENDS = {Wire("P"): Wire("P", OUTPUT), Wire("F"): Wire("F", INPUT)}
_ONE_DIMENSION = rf"(?:[dD]\s*_|dim)(?:[^,;=(){GAP}{PROSE}]|\([^(),]*\))+"
_LISTED_DIMENSIONS = re.compile(
    rf"(?:^|(?<=[,;{GAP}{PROSE}]))\s*\(?\s*(?P<names>{_ONE_DIMENSION}(?:,[\s{GAP}]*{_ONE_DIMENSION})+"
    rf"(?:=\s*{_ONE_DIMENSION})*)\)?\s*="
    rf"\s*\(?(?P<sizes>\d+(?:\s*,\s*\d+)*)\)?(?P<goes_on>\s*,\s*…)?(?=\s*(?:$|[,;{GAP}{PROSE}]))"
)
"""As d_{A_I}, d_{A_O} = 3, and (d_{A_I}, d_{A_O}) = (2, 3)."""
_MACRO_BETWEEN_WIRES = re.compile(r"=[^=]*[\w}']\s*\\[A-Za-z]+\s*(?:[A-Z]|\\)")
"""As in "= R \\ot A_I". Expanding the macros of every formula would be slow."""
_DYAD = r"\|(\w)⟩⟨(\w)\|"
_CHOI_SUMS = {"first": rf"{_DYAD}⊗\\?\w+\(\|\1⟩⟨\2\|\)", "second": rf"\({_DYAD}\)⊗\|\1⟩⟨\2\|"}
_NEARBY = 8
"""In formulas, between an equation and the words that give its wires by its name."""
_LONGEST_LIST = 400
"""In characters of one formula."""


def _listed(wires: Sequence[Wire]) -> str:
    return ",".join(map(str, wires))


def _is_adopted(before: str) -> bool:
    """The last clause before an order counts: "like other authors we use", but not "other authors use"."""
    return not _DENIES.search(_STARTS_A_CLAUSE.split(before)[-1])


def _wires_measured(name: str) -> tuple[Wire, ...] | None:
    """Those of d_{A_I}, d_{A_I A_O} or d_{A_I} d_{A_O}, and none for d. ``None`` if it is no dimension."""
    if compact(name) in ("d", "d_I", "d_O"):
        return ()
    before, *factors = re.split(r"[\s*·×]*(?:(?<!\w_)[dD]\s*_(?![IO]\b)|dim)\s*", name)
    labels = [as_label(_SPACE_OF.sub("", re.sub(r"^\((.*)\)$", r"\1", factor))) for factor in factors]
    if before or not labels or not all(labels) or "/" in name or name.count("(") != name.count(")"):
        return None
    return tuple(wire for label in labels if label for wire in label.wires)


def _one_by_one(found: re.Match[str]) -> str:
    if found["goes_on"]:
        return ""  # As in 2, 3, …, which lists what is possible.
    names, sizes = re.split("[,=]", found["names"]), found["sizes"].split(",")
    sizes = sizes * len(names) if len(sizes) == 1 else sizes
    return ",".join(map("=".join, zip(names, sizes, strict=True))) if len(names) == len(sizes) else ""


def _dimensions_in(formula: str) -> Iterator[tuple[tuple[Wire, ...], int]]:
    for equation in re.split(f"[,;{GAP}{PROSE}]", _LISTED_DIMENSIONS.sub(_one_by_one, formula)):
        *names, size = (side.strip(" .\n") for side in equation.split("="))
        for name in names if re.fullmatch(r"[1-9]\d?", size) else ():
            if (wires := _wires_measured(name)) is not None:
                yield tuple(_ENDS.get(wire, wire) for wire in wires), int(size)


class Conventions:
    def __init__(
        self,
        formulas: Sequence[Formula],
        plain_text: Callable[[int], str],
        first_explained: Callable[[int], int],
        rows_of: Callable[[int], range],
    ) -> None:
        self._formulas, self._plain_text = formulas, plain_text
        self._first_explained, self._rows_of = first_explained, rows_of
        self._section_ends = section_ends(formulas)
        self._sides: dict[Wire, Wire] = {}
        self._composites: set[Wire] = set()

    def of(self, sentences: Sequence[Sentence]) -> Iterator[Declared]:
        of_wires = (self._named_sides, self._composite_wires, self._agents)
        of_places = (self._inputs_first, self._order_in_words, self._order, self._space, self._homes, self._mentions)
        rules = (*of_wires, *of_places, self._choi_input, self._dimension, self._normalisation, self._products)
        for sentence in sentences:
            for rule in rules if sentence.first < len(self._formulas) else ():
                for kind, value, reach in rule(sentence):
                    alias = value if isinstance(value, Alias) else None
                    yield Declared(kind, str(value), sentence.line, sentence.file, reach, alias=alias)
            yield from self._wire_dimensions(sentence)

    def _onwards(self, sentence: Sentence) -> range:
        """It starts with the display that a "where" clause explains."""
        return range(self._first_explained(sentence.first), len(self._formulas))

    def _its_section(self, sentence: Sentence) -> range:
        return range(sentence.first, self._section_ends[self._formulas[sentence.first].section])

    def _itself(self, sentence: Sentence) -> range:
        """With all rows of its last display. A sentence without a formula speaks of the next one."""
        return self._through(sentence.first, sentence.formulas[-1] if sentence.formulas else sentence.first)

    def _through(self, first: int, last: int) -> range:
        return range(first, self._rows_of(last).stop)

    def _wires(self, marks: str) -> list[Wire]:
        """Those that these formulas list, bare or as a space, if they do nothing else."""
        wires: list[Wire] = []
        for number in map(int, re.findall(FORMULA, marks)):
            written = self._formulas[number].text
            text = "" if len(written) > _LONGEST_LIST or "=" in written else self._plain_text(number)
            text = re.sub(r"(?s)^(?:[^∈]*∈)?[^()_^]*\((.*)\)$", r"\1", text)
            label = None if re.search("[≺→]", text) else as_label(_SPACE_OF.sub("", text))
            if label is None:
                break
            wires += label.wires
        return wires if len(set(wires)) == len(wires) else []

    def _sides_in(self, clause: str) -> tuple[list[Wire], list[Wire]]:
        """The inputs and the outputs that a clause names."""
        pair = re.search(rf"({_LIST}) (?:are|denote|be|for)\b[^⟦]*\binput(?: \w+)? and (?:\w+ )?output", clause)
        if pair := pair or re.search(rf"\binput and output{_FILLER} ({_LIST})", clause):
            wires = self._wires(pair[1])
            return (wires[:1], wires[1:]) if len(wires) == 2 else ([], [])
        found: tuple[list[Wire], list[Wire]] = [], []
        for match in re.finditer(rf"\b{_SIDE}{_FILLER} (?P<wires>{_LIST})", clause):
            found[INPUT if match["input"] else OUTPUT].extend(self._wires(match["wires"]))
        return found

    def _named_sides(self, sentence: Sentence) -> Found:
        """As in "Alice receives $A$ and sends $A'$". Small letters are her setting and her outcome."""
        if re.search(r"(?i)\bprime[sd]?\b(?: \w+){1,4} outputs?|\boutputs?(?: \w+){1,4} prime", sentence.text):
            for name in "ABCD":
                yield from self._pair(sentence, name, (Wire(name), Wire(name + "'")))
        if not re.search("receive|input|incoming", sentence.text):
            return
        clauses = re.split(rf";|(?<=⟧)[ ,]*(?:and|while|whereas)? (?={_PERSON})", sentence.text)
        if re.match(_LIST, sentence.text):
            clauses = re.split(r";|, (?:and |while )?(?=⟦\d+⟧(?: ,| and) ⟦)", sentence.text)
        for clause in filter(None, clauses):
            inputs, outputs = self._sides_in(clause)
            people = re.findall(_PERSON, clause)
            has_letters = any(_MARKED.search(self._formulas[int(k)].text) for k in re.findall(FORMULA, clause))
            if len(inputs) != len(outputs) or not (people or re.search(r"(?i)\b(?:lab|part[yi]|agent)", clause)):
                continue
            for k, pair in enumerate(zip(inputs, outputs, strict=True)):
                agent = people[k][0] if len(people) == len(inputs) else pair[0].agent[0]
                is_marked = pair == (Wire(pair[0].agent, INPUT), Wire(pair[0].agent, OUTPUT)) or has_letters
                if agent.isupper() and not (is_marked or any(wire.agent.islower() for wire in pair)):
                    yield from self._pair(sentence, agent, pair)

    def _pair(self, sentence: Sentence, agent: str, wires: tuple[Wire, Wire]) -> Found:
        for side, wire in enumerate(wires):
            self._sides[wire] = Wire(agent, side)
            yield Kind.SIDE, Alias(wire, (Wire(agent, side),)), self._onwards(sentence)

    def _composite_wires(self, sentence: Sentence) -> Found:
        """As in "$\\tilde A_I = R ⊗ A_I$". The first such equation for a name holds from the start of the text."""
        for number in self._itself(sentence) if sentence.formulas else ():
            written = self._formulas[number].text
            may_be_a_product = re.search("otimes|⊗", written) or _MACRO_BETWEEN_WIRES.search(written)
            is_candidate = len(written) < _LONGEST_LIST and "=" in written and may_be_a_product
            for equation in re.split(f"[,;{GAP}{PROSE}]", self._plain_text(number)) if is_candidate else ():
                left, _, right = equation.partition("=")
                labels = [as_label(_SPACE_OF.sub("", text)) for text in (left, *right.split("⊗"))]
                wires = [label.wires[0] for label in labels if label and len(label.wires) == 1]
                if len(set(wires)) != len(labels) or len(wires) < 3 or not _MARKED.search(left):
                    continue
                name, *factors = wires
                if name.is_of_an_agent and name.part and name.whole in factors:
                    start = number if name in self._composites else 0
                    self._composites.add(name)
                    self._sides |= {w: Wire(*name[:2], own_name=str(w)) for w in factors if not w.is_of_an_agent}
                    yield Kind.PRODUCT, Alias(name, tuple(factors)), range(start, len(self._formulas))

    def _homes(self, sentence: Sentence) -> Found:
        """As in "On $A_O B_I$, the Choi matrix is $J = …$", "$P = …$ on $A_I$", or "where $J$ acts on" some wires."""
        found: list[tuple[str, range]] = []
        for match in _HOME_BEFORE.finditer(sentence.text):
            numbers = [int(number) for number in re.findall(FORMULA, match["equations"])]
            found.append((match["wires"], self._through(numbers[0], numbers[-1])))
        for match in _HOME_AFTER.finditer(sentence.text):
            found.append((match["wires"], self._equation_of(int(match["subject"]), sentence)))
        for number in sentence.formulas:
            if re.match(r"[^=]{1,40}(?:\\in\b|∈)[^=]*\(", self._formulas[number].text):
                found.append((f"⟦{number}⟧", self._equation_of(number, sentence)))
        for marks, reach in found:
            wires = [self._sides.get(wire, wire) for wire in self._wires(marks)] if reach else []
            if wires and Label(tuple(wires)).has_sides:
                yield Kind.HOME, _listed(wires), reach

    def _equation_of(self, number: int, sentence: Sentence) -> range:
        """The formula itself. For a name, its equation later in the sentence, or else shortly before."""
        if "=" in self._formulas[number].text:
            return self._through(number, number)
        name = compact(self._plain_text(number).partition("∈")[0])
        for other in (*range(number + 1, self._itself(sentence).stop), *reversed(range(number)[-_NEARBY:])):
            if "=" in self._formulas[other].text and compact(self._plain_text(other)).startswith(f"{name}="):
                return range(other, other + 1)
        return range(0)

    def _agents(self, sentence: Sentence) -> Found:
        """As in "Alice, Bob and Charlie each have an input and an output". Whoever is named apart is left out."""
        together = re.search(_PEOPLE, sentence.text)
        people = dict.fromkeys(name[0] for name in re.findall(_PERSON, together[0] if together else ""))
        have_both = re.search(r"\b(?:each|both|all)\b.*\b(?:input|receive)s?\b.*\b(?:output|send)", sentence.text)
        if len(people) > 1 and have_both and not re.search(r"\b(?:no|not|only|trivial|except)\b", sentence.text):
            wires = [Wire(name, side) for name in people for side in (INPUT, OUTPUT)]
            yield Kind.AGENTS, _listed(wires), self._onwards(sentence)

    def _inputs_first(self, sentence: Sentence) -> Found:
        """As in "We list the inputs first, then the outputs". What each party does first is no order of factors."""
        found = re.search(r"(?i)\binputs(?: \w+){0,2} (?:first|before)\b.{0,20}\boutputs", sentence.text)
        if not found or _OF_ONE_AGENT.search(sentence.text):
            return
        before = sentence.text[: found.start()]
        is_of_writing = _OF_WRITING.search(sentence.text) or re.match(r"(?i)inputs first", sentence.text)
        if is_of_writing and _is_adopted(before) and " not " not in found[0]:
            for agents in ("AB", "ABC"):
                wires = [Wire(name, side) for side in (INPUT, OUTPUT) for name in agents]
                yield Kind.ORDER, _listed(wires), self._onwards(sentence)

    def _order_in_words(self, sentence: Sentence) -> Found:
        """As in "Strings are written as Alice in, Bob in, Alice out, Bob out"."""
        one = rf"{_PERSON}(?:'s)? (in|out)(?:put)?\b"
        found = re.search(rf"(?:{one}(?:[ ,]|and|then)*){{4,}}", sentence.text)
        before = sentence.text[: found.start()] if found else ""
        if found and _OF_WRITING.search(before) and _is_adopted(before):
            wires = [Wire(name[0], INPUT if side == "in" else OUTPUT) for name, side in re.findall(one, found[0])]
            if len(set(wires)) == len(wires):
                yield Kind.ORDER, _listed(wires), self._onwards(sentence)

    def _lists(self, sentence: Sentence, announces: Callable[[str, Formula], object]) -> Iterator[tuple[str, str]]:
        """Those of three wires or more that the words before them announce and adopt, each with these words."""
        if not re.search(rf"(?i){_PROCESS}|order|arranged|sorted|Pauli|factors|^Let ⟦", sentence.text):
            return
        for match in re.finditer(_LIST, sentence.text):
            before, first = sentence.text[: match.start()], int(re.findall(FORMULA, match[0])[0])
            if announces(before, self._formulas[first]) and _is_adopted(before):
                wires = [self._sides.get(wire, wire) for wire in self._wires(match[0])]
                if len(wires) > 2 and all(wire.side != NO_SIDE or wire.agent in ("P", "F") for wire in wires):
                    yield _listed(wires), before

    def _order(self, sentence: Sentence) -> Found:
        """As in "in the order $A_I B_I A_O B_O$"."""
        for wires, _ in self._lists(sentence, lambda before, _: _ANNOUNCES_AN_ORDER.search(before)):
            yield Kind.ORDER, wires, self._onwards(sentence)

    def _space(self, sentence: Sentence) -> Found:
        """As in "the process on" these wires, or "$W ∈ L(H^{A_I} ⊗ …)$", but not "it has no terms on" them."""

        def announces(before: str, formula: Formula) -> object:
            return re.search(r"\\in\b|∈", formula.text) or _ANNOUNCES_A_SPACE.search(before)

        text = sentence.text
        for wires, before in self._lists(sentence, announces):
            if not _ANNOUNCES_AN_ORDER.search(before):
                is_of_strings = re.search(r"(?i)Pauli (?:word|string)|factors", before)
                yield Kind.ORDER if is_of_strings else Kind.SPACE, wires, self._onwards(sentence)
            if re.search(_PROCESS, text, re.I) and not re.search(r"(?i)reduced|marginal|trac(?:e|ing)", text):
                yield Kind.WIRES, wires, self._itself(sentence)

    def _mentions(self, sentence: Sentence) -> Found:
        """Any list of both wires of several agents, as in "it has no terms on $A_I B_I A_O B_O$", or one's order."""
        for marks in re.findall(_LIST, sentence.text):
            written = "".join(self._formulas[int(k)].text[:_LONGEST_LIST] for k in re.findall(FORMULA, marks))
            fewest = 2 if "order" in sentence.text else 4
            wires = self._wires(marks) if len(_MARKED.findall(written)) >= fewest else []
            if wires and set(wires) == {Wire(wire.agent, side) for wire in wires for side in (INPUT, OUTPUT)}:
                yield Kind.MENTION, _listed(wires), self._its_section(sentence)

    def _choi_input(self, sentence: Sentence) -> Found:
        """As in "We put the input first", or J = Σ |i⟩⟨j| ⊗ N(|i⟩⟨j|), but not "Alice measures her input first"."""
        text = sentence.text
        if re.search("(?:in|out)put", text) and re.search(rf"(?i){_EVERY}|\bwe\b|convention|matrices", text):
            is_of_writing = (_OF_WRITING.search(text) or "Choi" in text) and not _OF_ONE_AGENT.search(text)
            if is_of_writing and not _DENIES.search(text) and (place := place_of_the_input(text)):
                yield Kind.CHOI_INPUT, place, self._onwards(sentence)
        for number in sentence.formulas:
            written = self._formulas[number].text
            if len(written) < _LONGEST_LIST and re.search("sum|[∑Σ]", written) and not _DENIES.search(text):
                plain = compact(self._plain_text(number))
                places = [place for place, pattern in _CHOI_SUMS.items() if re.search(pattern, plain)]
                if len(places) == 1:
                    yield Kind.CHOI_INPUT, places[0], range(number, len(self._formulas))

    def _dimension(self, sentence: Sentence) -> Found:
        """As in "All wires are qutrits". Larger systems that are only mentioned leave the size open."""
        named = ("".join(groups).lower() for groups in re.findall(_SIZE, sentence.text, re.I))
        sizes = {_SIZES.get(name) or int(name) for name in named}
        has_large_d = any(map(self._states_more_than_qubits, sentence.formulas))
        is_of_all = re.search(rf"(?i){_EVERY}(?: \w+){{0,4}} (?:wire|system|space|input|output)", sentence.text)
        is_of_one_side = len(set(re.findall(r"\b(in|out)(?:put|coming|going)", sentence.text.lower()))) == 1
        is_of_some = is_of_one_side or _OF_SOME_WIRES.search(sentence.text)
        if len(sizes) == 1 and is_of_all and not (is_of_some or has_large_d):
            yield Kind.DIMENSION, str(*sizes), self._its_section(sentence)
        elif has_large_d or max(sizes, default=2) > 2 or "qudit" in sentence.text:
            yield Kind.DIMENSION, LARGER, self._its_section(sentence)

    def _wire_dimensions(self, sentence: Sentence) -> Iterator[Dimension]:
        """As in "Let $d_{A_I} = d_{A_O} = 3$". After "if" or "for", it holds for its own sentence alone."""
        for number in sentence.formulas:
            written = self._formulas[number].text
            if len(written) > _LONGEST_LIST or not re.search(r"(?:\b[dD]|dim)[^=]*=\s*(?:\\left)?\(?\d", written):
                continue
            if _SUPPOSES.search(sentence.text):
                reach = self._itself(sentence)
            elif re.search(r"(?i)\b(?:throughout|always)\b", sentence.text):
                reach = self._onwards(sentence)
            else:
                reach = self._its_section(sentence)
            reach = range(self._onwards(sentence).start, reach.stop)
            for named, size in _dimensions_in(self._plain_text(number)):
                wires = tuple(self._sides.get(wire, wire) for wire in named)
                value = f"{_listed(wires) or 'd'} has {size}"
                yield Dimension(Kind.WIRE_DIMENSION, value, sentence.line, sentence.file, reach, wires, size)

    def _states_more_than_qubits(self, number: int) -> bool:
        """As d_F = 3 does. A product of four dimensions may be 16 on qubits, and so may dim W."""
        text = self._formulas[number].text[:_LONGEST_LIST]
        if not (found := re.search(r"(?:d_|\\dim)[^=]{1,30}=[^,]*?\b([3-9]|[1-9]\d)\s*$", text)):
            return False
        size = int(found[1])
        if size < 10:
            return True
        sided = [wires for wires, _ in _dimensions_in(self._plain_text(number)) if wires and wires[0].side != NO_SIDE]
        if sided:
            return size > 2 ** len(sided[-1])
        return not (r"\dim" in text and size.bit_count() == 1)

    def _normalisation(self, sentence: Sentence) -> Found:
        """As in "Every process matrix has unit trace" lasts. "Up to normalisation, the process is" does not."""
        text = sentence.text
        is_unit, is_open = re.search(_UNIT_TRACE, text, re.I), re.search(_OPEN_TRACE, text, re.I)
        if "normali" in text and not is_unit:
            written = (self._formulas[number].text[:_LONGEST_LIST] for number in sentence.formulas)
            is_unit = any(re.fullmatch(r"(?i)[^=_]*tr[^=_]*W[^=_]*=\s*1[\s.,]*", each) for each in written)
        if not (is_unit or is_open):
            return
        is_of_processes = re.search(_PROCESS, text, re.I)
        is_general = re.search(
            rf"(?i){_EVERY}|\bwe (?:\w+ )?(?:normali|omit|ignore|drop|use|take|work)|convention|matrices"
            r"|^processes are normali",
            text,
        )
        is_of_others = re.search(r"(?i)\b(?:states?|density|vectors?|kets?)\b", text) and not is_of_processes
        if is_of_others and not sentence.formulas:
            return
        is_contrast = re.search(r"(?i)\b(?:not|unlike|rather than|instead|some authors)\b", text)
        value = UNIT_TRACE if is_unit and is_of_processes and not is_contrast else OPEN_TRACE
        lasts = is_general and not is_of_others
        yield Kind.NORMALISATION, value, self._onwards(sentence) if lasts else self._itself(sentence)

    def _products(self, sentence: Sentence) -> Found:
        """As in "Tensor products are implicit", or "a string of Paulis denotes their tensor product"."""
        text = sentence.text
        has_sign = any(self._formulas[k].text.strip() in ("\\otimes", "⊗") for k in sentence.formulas)
        is_left_out = r"(?i)implicit|implied|omit|suppress|\bdrop|understood|juxtapos|string|\bword|le(?:ft|ave) out"
        is_of_products = has_sign or re.search(r"(?i)(?:tensor|Kronecker)[- ]product", text)
        is_of_labelled_factors = re.search(r"(?i)\b(?:between|of|for) labell?ed\b", text)
        if is_of_products and re.search(is_left_out, text) and not is_of_labelled_factors:
            yield Kind.IMPLICIT_PRODUCTS, "", self._onwards(sentence)
