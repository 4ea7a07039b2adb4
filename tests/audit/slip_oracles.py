r"""A text's oracle, and every slip that can be planted in both at once.

An oracle is Python, with the names of slip_algebra.py, that asserts all that the text says. It is run, so it must be
trusted. It quotes each concrete formula, in the text's order, and the next line is the formula's twin:

    #text: note.tex
    #: W = \frac14 (IIII + … ZIXZ)
    W = 1/4 * (IIII + 0.5*IZZI - 0.5*ZIXZ)
    assert Space("A_I A_O B_I B_O").valid(W)

" … " stands for the middle of a quotation. A formula and its twin must have the same slots in the same order: every
number, sign, bit of a ket, wire, order and product of Paulis. So the oracle's author chooses no slip and can omit none.
Subscripts other than wires are parts of names, and no slots.
"""

import re
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from slip_algebra import NAMES

KINDS = ("sign", "factor", "wire", "digit")
WIRE = r"[A-D]_[IO12](?!\d)"
IDENTITY = r"\\(?:I|id|openone)(?![A-Za-z])|\\math(?:bb|ds)\{[1I]\}|𝟙"
LETTER = rf"(?:{IDENTITY}|\\sigma_[xyz]|[IXYZ])(?![_^])"
SLOT = re.compile(
    rf"""(?P<wire>{WIRE})
    | (?P<order>[A-D](?:\\prec\ |\ \\prec\ |<|\ ?≺\ ?)[A-D](?!_))
    | (?:\\?(?:ket|bra|proj)(?:\{{|\("|\ )?|\|(?=[01]+(?:\\rangle|⟩))|\\langle\ ?|⟨)(?P<bits>[01]+)
    | (?P<word>{LETTER}(?:(?:\s|\\,|\\otimes|⊗)*{LETTER})+)
    | {IDENTITY} | \\(?:label|eqref|ref)\{{.*?\}} | _\{{[\d/,]+\}} | _\d | \^\+ | \b[A-Za-z]+_\d+
    | \\[td]?frac(?=\d) | (?<=frac)(?P<argument>\d) | \\[A-Za-z]+
    | (?P<number>\d+(?:\.\d+)?) | (?P<sign>[-+−])""",
    re.VERBOSE,
)


@dataclass(frozen=True)
class Slot:
    kind: str
    value: str
    parts: tuple[tuple[int, int], ...]
    """Where it is: one span, or one for each letter of a product or each agent of an order."""


@dataclass(frozen=True)
class Slip:
    kind: str
    line: int
    formula: str
    text: str
    code: str


def _pauli(spelling):
    return "I" if re.fullmatch(IDENTITY, spelling) else spelling[-1].upper()


def slots(source, start, end):
    found = []
    for match in SLOT.finditer(source, start, end):
        if (kind := match.lastgroup) is None:
            continue
        if kind in ("word", "order"):
            letters = list(re.compile(LETTER if kind == "word" else "[A-D]").finditer(source, *match.span()))
            found.append(Slot(kind, "".join(_pauli(each[0]) for each in letters), tuple(map(re.Match.span, letters))))
        else:
            found.append(Slot(kind.replace("argument", "number"), match[kind].replace("−", "-"), (match.span(kind),)))
    return found


def _respellings(slot):
    """The kind and the new value of each slip in one slot."""
    value = slot.value
    if slot.kind == "sign":
        yield "sign", "+" if value == "-" else "-"
    elif slot.kind == "bits":
        yield from (("digit", value[:k] + "10"[int(bit)] + value[k + 1 :]) for k, bit in enumerate(value))
    elif slot.kind == "wire":
        yield "wire", value[:2] + value[2].translate(str.maketrans("IO12", "OI21"))
        yield "wire", ("B" if value[0] == "A" else "A") + value[1:]
    elif slot.kind == "number":
        if float(value):
            yield "factor", f"{2 * float(value):.{len(value.partition('.')[2])}f}"
        # The next digit, unless that carries or repeats the doubling.
        yield "digit", "3" if value == "1" else value[:-1] + "1234567898"[int(value[-1])]


def _respelled(source, slot, value, is_tex):
    start, end = slot.parts[0]
    before = source[max(start - 20, 0) : start]
    if is_tex and value == "+" and re.search(r"[=(\[{&,$≈]\s*$|\\(approx|\\)\s*$", before):
        value = ""
    is_bare_argument = end - start == 1 and re.search(r"(frac\d?|sqrt|[}^])$", before)
    if is_tex and is_bare_argument and len(value) > 1:
        value = f"{{{value}}}"
    return source[:start] + value + source[end:]


def _exchanged(source, first, second):
    (a, b), (c, d) = first, second
    # Spaces keep a letter from running into a command.
    gap = " " * ("\\" in source[a:b] + source[c:d])
    return gap.join([source[:a], source[c:d], source[b:c], source[a:b], source[d:]])


def _neighbours(found):
    """Pairs of spans that a slip exchanges: letters of a product, agents of an order, and wires of one term."""
    for slot in found:
        if slot.kind in ("word", "order"):
            yield from (slot.parts[k : k + 2] for k, (a, b) in enumerate(pairwise(slot.value)) if a != b)
    for first, second in pairwise(slot for slot in found if slot.kind in ("wire", "sign")):
        if first.kind == second.kind == "wire" and first.value != second.value:
            yield first.parts[0], second.parts[0]


def judge(code):
    """NumPy's word on a text: "true", "false" or "meaningless"."""
    try:
        exec(code, dict(NAMES))  # noqa: S102
    except AssertionError:
        return "false"
    except (ValueError, ZeroDivisionError):
        return "meaningless"
    return "true"


class Oracle:
    def __init__(self, path):
        self.path, self.code = Path(path), Path(path).read_text(encoding="utf-8")
        self.file = self.path.parent / self.code.splitlines()[0].removeprefix("#text: ")
        self.text = self.file.read_text(encoding="utf-8")
        self.formulas = list(self._formulas())
        exec(compile(self.code, self.path, "exec"), dict(NAMES))  # noqa: S102  (The text must be true to begin with.)

    def _formulas(self):
        end = 0
        for pair in re.finditer(r"^#: (.*)\n(.*)", self.code, re.MULTILINE):
            pattern = ".*?".join(r"\s+".join(map(re.escape, piece.split())) for piece in pair[1].split(" … "))
            if not (quoted := re.compile(pattern, re.DOTALL).search(self.text, end)):
                raise ValueError(f"{self.path}: the text does not go on with {pair[1]}")
            start, end = quoted.span()
            written, twin = slots(self.text, start, end), slots(self.code, *pair.span(2))
            values = [[(slot.kind, slot.value) for slot in side] for side in (written, twin)]
            if values[0] != values[1]:
                raise ValueError(f"{self.path}: {pair[1]} has the slots\n{values[0]}, but its twin has\n{values[1]}")
            yield start, end, written, twin

    def slips(self):
        """Every slip, whether or not it makes the text false."""
        for start, end, written, twin in self.formulas:
            planted = [
                (kind, _respelled(self.text, slot, value, True), _respelled(self.code, other, value, False))
                for slot, other in zip(written, twin, strict=True)
                for kind, value in _respellings(slot)
            ]
            planted += [
                ("wire", _exchanged(self.text, *spans), _exchanged(self.code, *others))
                for spans, others in zip(_neighbours(written), _neighbours(twin), strict=True)
            ]
            for kind, text, code in planted:
                formula = " ".join(text[start : end + len(text) - len(self.text)].split())
                yield Slip(kind, self.text.count("\n", 0, start) + 1, formula, text, code)
