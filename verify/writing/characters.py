"""Single characters: those that must not be printed, the names of the Greek ones, and their spelling in ASCII."""

import codecs
import re
import unicodedata


def printable(text: str) -> str:
    """Control characters in a user's text must not reach a terminal or a document."""
    return "".join(c if c.isprintable() else " " for c in text)


_GREEK_WORDS = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi "
    "omega Phi Psi varepsilon vartheta varphi varrho varsigma varkappa"
)
GREEK: dict[str, str] = dict(zip(_GREEK_WORDS.split(), "αβγδεζηθικλμνξπρστυφχψωΦΨεθφρςκ", strict=True))

_IN_ASCII = {
    **dict.fromkeys("−–‐‑", "-"),
    **dict.fromkeys("·⋅∙•∗", "*"),
    **dict.fromkeys("…⋯⋮⋱", "..."),
    **dict(zip("≺≻⟨⟩×ℓ′‘’“”⁄øł", "<><>xl'''\"\"/ol", strict=True)),
    **{"≤": "<=", "≥": ">=", "≠": "!=", "≈": "~", "±": "+/-", "→": "->", "↦": "->", "—": "--", "‖": "||"},
    **{"⊗": "(x)", "⊕": "(+)", "†": "^dagger", "√": "sqrt", "∑": "sum", "∈": "in", "∞": "infinity", "𝟙": "1"},
    **{"¬": "not ", "∧": "and", "∨": "or", "∝": "proportional to", "⌈": "ceil(", "⌉": ")", "ß": "ss"},
}
NEGATION = "\u0338"
"""The stroke through a relation. Unlike an accent, it cannot be spared."""
_SCRIPTS = {"<super>": "^", "<sub>": "_"}


def script_of(character: str) -> str:
    """The sign ^ for a superscript, _ for a subscript, and otherwise nothing."""
    return _SCRIPTS.get(unicodedata.decomposition(character).partition(" ")[0], "") if character else ""


def _in_ascii(character: str) -> str:
    if character.isascii() or character in _IN_ASCII:
        return _IN_ASCII.get(character, character)
    if unicodedata.combining(character):
        return "[negated]" if character == NEGATION else ""
    parts = unicodedata.normalize("NFKD", character)
    if len(parts) == 2 and parts[1] == NEGATION:
        return "not " + _in_ascii(parts[0])
    if parts != character:
        spelled = "".join(map(_in_ascii, parts))
        return f"({spelled})" if "⁄" in parts else spelled
    name = unicodedata.name(character, f"U+{ord(character):04X}")
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", name):
        word = greek[2].lower().replace("lamda", "lambda")
        return word if greek[1] == "SMALL" else word.capitalize()
    return f"[{name.lower()}]"


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    text, at = error.object, error.start
    before, character, after = text[max(0, at - 1) : at], text[at], text[at + 1 : at + 2]
    spelled = _in_ascii(character)
    if script := script_of(character):
        if script_of(before) != script:
            spelled = script + spelled
    elif len(spelled) > 1 and spelled[-1].isalpha() and character != "ß":
        # A word must not run into its neighbours.
        if before.isascii() and before.isalpha() and spelled[0].isalpha():
            spelled = " " + spelled
        if after.isalpha() and not script_of(after):
            spelled += " "
    return spelled, at + 1


SPELL_OUT = "causalspec-spell-out"
"""The error handler of a stream that lacks some characters, as cp1252 does: it writes A ≺ B as A < B."""
codecs.register_error(SPELL_OUT, _spell_out)


def encodable(text: str, encoding: str) -> str:
    return text.encode(encoding, SPELL_OUT).decode(encoding)
