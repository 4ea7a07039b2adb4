"""Notation that only relations need, rewritten to what the grammar reads: ranks, moduli, a text's own maps."""

import re
from collections.abc import Collection

from ....reading.expressions.syntax.lexer import BRACED, MEASURE, closing, script_end, split_at_commas
from ....reading.expressions.syntax.statements import Statement, compact, without_scripts

_SCRIPT = rf"(?:{BRACED}|\w)"
_MEASURES = {
    "rank": r"\\?\b(?:[rR]ank|rk)(?![a-z])",
    "det": r"\\?\b[dD]et(?![a-z])",
    "least": r"λ\s*[_^][{\s]*\\?min[\s}]*?(?=\s*[^\s}/+=)·-])|\\?min\s*\\?(?:spec|eig)\b",
    "greatest": r"λ\s*[_^][{\s]*\\?max[\s}]*?(?=\s*[^\s}/+=)·-])|\\?max\s*\\?(?:spec|eig)\b",
}
_NORMS = {"\\infty": "opnorm", "∞": "opnorm", "op": "opnorm", "1": "tracenorm", "tr": "tracenorm"}
_NORMS |= dict.fromkeys(["2", "F", "HS"], "hsnorm")
_NORM = re.compile(rf"\|\|([^|⟨⟩]+)\|\|(?:\s*_\s*({BRACED}|\\infty|\S))?")
_MODULUS = re.compile(r"\|\s*(⟨[^|⟨⟩]+\|(?:[^|⟨⟩]+\|)?[^|⟨⟩]+⟩)\s*\||(?<![^\s(+{-])\|([^|⟨⟩]+)\|(?![^|⟨]*⟩)")
_OPERAND = r"((?=[^,\]]*[A-Zσ])(?:[^\[\](),|]|\([^\[\](),]*\))+)"
_COMMUTATOR = re.compile(rf"\[{_OPERAND},{_OPERAND}\]")
_PRESCRIPT_AFTER_A_FACTOR = re.compile(r"(?<=[\w)}])\s*\{\s*\}(?=\s*_\s*" + BRACED + r"\s*[^\s⟨|)}+-])")
_MAP = re.compile(r"(?P<symbol>[^\W\d_]|\\[A-Za-z]+)_(?P<wire>[A-Z])[(\[]?[A-Zρ·][)\]]?")
_SPECTRUM = re.compile(r"(?s)(?:\\?(?:[sS]pec(?:trum)?|[eE]ig(?:s|vals)?|[sS]p)\b|σ(?=\s*\())(.+)")
_MULTIPLICITY = re.compile(
    r"(?s)(?P<value>.+?)(?:\^\s*\{\s*(?:\(\s*·?|\[|·)\s*(\d+)\s*[)\]]?\s*\}"
    r"|[(\[]\s*(?:·|mult\w*\.?)\s*(\d+)\s*[)\]]|\(\s*(\d+)\s*(?:·|times|-\s*fold)\s*\))\s*"
)


def replacement_symbol(statement: Statement) -> str | None:
    """The R of R_X(T) = tr_X T ⊗ 𝟙/d_X."""
    head = _MAP.fullmatch(compact(statement.left))
    if head is None:
        return None
    right = statement.variables
    is_replacement = re.search(rf"[tT]r_{head['wire']}", right) and re.search("[I𝟙1]", right) and "⊗" in right
    return head["symbol"] if is_replacement and re.search(r"/\\?d", right) and not re.search("[-+]", right) else None


def _with_prescripts(text: str, symbol: str) -> str:
    """R_X(T) becomes {_X(T)}, and R_X T becomes _X T."""
    for match in reversed(list(re.finditer(rf"{re.escape(symbol)}\s*_", text))):
        end = script_end(text, match.end())
        head, script, rest = text[: match.start()], f"{{}}_{{{text[match.end() : end]}}}", text[end:].lstrip()
        if rest.startswith(("(", "[")):
            cut = closing(rest, 0)
            script, rest = f"({script}{rest[:cut]})", rest[cut:]
        text = head + script + rest
    return text


def _as_a_measure(norm: re.Match[str]) -> str:
    name = _NORMS.get(compact(norm[2])) if norm[2] else "norm"
    return f"{{{MEASURE}{name}({norm[1]})}}" if name else norm[0]


def _as_a_modulus(bars: re.Match[str]) -> str:
    """Round a lone capital, bars may count the members of a set."""
    inside = bars[1] or bars[2]
    is_lone_capital = without_scripts(re.sub(r"_\w", "", inside)).strip(" {}").isupper() and not bars[1]
    return bars[0] if is_lone_capital else f"{{abs({inside})}}"


def rewritten(text: str, replacement_symbols: Collection[str]) -> str:
    for symbol in replacement_symbols:
        text = _with_prescripts(text, symbol)
    for name, pattern in _MEASURES.items():
        text = re.sub(pattern, f" {MEASURE}{name} ", text)
    text = re.sub(rf"\\abs\s*({BRACED})", r"{abs(\1)}", text)
    text = _NORM.sub(_as_a_measure, text)
    text = _MODULUS.sub(_as_a_modulus, text)
    text = _COMMUTATOR.sub(r"((\1)·(\2) - (\2)·(\1))", text)
    text = re.sub(r"^([-\s]*[\d.]+)\s*\\?%$", r"\1/100", text)
    text = re.sub(r"^([-\s]*\d*\.\d+)\s*(?:…|\.\.\.)$", r"\1", text)
    return _PRESCRIPT_AFTER_A_FACTOR.sub(lambda match: match[0] if _ends_a_script(match) else "·", text)


def _ends_a_script(match: re.Match[str]) -> bool:
    """As the first map does in {}_A {}_B W, and the name in tr {}_A W."""
    return bool(
        re.search(
            rf"(?:\{{\s*\}}\s*_\s*{_SCRIPT}|[tT]r(?:\s*_\s*{_SCRIPT})?|{MEASURE}\w+)$", match.string[: match.start()]
        )
    )


def is_a_measure(side: str) -> bool:
    """λ_min(W_0) and σ(W_0) look like names with a label, and are none."""
    return any(re.match(pattern, side) for pattern in _MEASURES.values()) or spectrum_argument(side) is not None


def spectrum_argument(side: str) -> str | None:
    """The W of spec(W) or σ(W)."""
    match = _SPECTRUM.fullmatch(side)
    return match[1] if match else None


def rank_argument(side: str) -> str | None:
    match = re.fullmatch(rf"(?s)[{{\s]*{_MEASURES['rank']}[\s}}]*(.+)", side)
    return match[1] if match else None


def with_each_sign(side: str) -> list[str]:
    return [side.translate(str.maketrans("±∓", signs)) for signs in ("+-", "-+")]


def holds_letter(side: str, letter: str) -> bool:
    return letter in re.sub(r"sqrt|cos|sin|tan|abs|tr", " ", side)


def listed_eigenvalues(side: str) -> list[tuple[str, int | None]] | None:
    """Each with its multiplicity, if one is written, as in {0^{(8)}, ±1/2 (×4)}."""
    if not side.startswith("(") or closing(side, 0) != len(side):
        return None
    found: list[tuple[str, int | None]] = []
    for item in split_at_commas(side[1:-1]):
        counted = _MULTIPLICITY.fullmatch(item)
        text, count = (counted["value"], int(next(filter(None, counted.groups()[1:])))) if counted else (item, None)
        found += [(each, count) for each in dict.fromkeys(with_each_sign(text))]
    return found
