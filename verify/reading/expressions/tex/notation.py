"""LaTeX and Unicode, rewritten to the one plain notation that the grammar reads."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from .....core import limits
from .....core.errors import InputError
from . import commands
from .expansion import Expander, Macros, Tokens, joined
from .source_positions import Source

_CHARACTERS = str.maketrans("−–‐‑⋅∙•×∗★<>〈〉〈〉∣⁄∕≔≡≈≃ϕϵ′~\u200b\u2062", "----····*⋆⟨⟩⟨⟩⟨⟩|//====φε'   ")
_CHARACTERS |= str.maketrans({"⟫": "⟩⟩", "⟪": "⟨⟨", "⟦": "[[", "⟧": "]]", "‖": "||"})
_KEPT = {"𝟙", "…", "ℓ", *commands.SCRIPT_LETTERS.values()}
_LETTER_WITH_SCRIPT = re.compile(r"((?:^|[^_^/\s])\s*)\{(\s*[A-Zσρ]\s*)\}(?=\s*[_^])")


@dataclass(frozen=True, eq=False)
class Notation:
    """Plain notation that remembers where each character came from. An unknown command stays as it is."""

    text: str
    source: Source
    origins: Sequence[int]
    is_latex: bool = False

    def origin(self, index: int) -> int:
        return self.origins[min(index, len(self.text))]

    def error(self, index: int, error: InputError | str) -> InputError:
        return self.source.error(self.origin(index), error)

    def was_spelled(self, index: int, spellings: tuple[str, ...]) -> bool:
        """Whether the source has one of these where the character at ``index`` came from."""
        return self.source.text.startswith(spellings, self.origin(index))


def _unicode(pieces: Tokens, source: Source) -> Tokens:
    """Raised and lowered letters become scripts, and ¼ a fraction."""
    result: Tokens = []
    script = ""
    for piece, at in [*pieces, (" ", pieces[-1][1] + 1 if pieces else 0)]:
        kind = "" if piece.isascii() or len(piece) > 1 else unicodedata.decomposition(piece).partition(" ")[0]
        wanted = {"<super>": "^{", "<sub>": "_{"}.get(kind, "")
        if wanted != script:
            result.append((f"}}{wanted}" if script else wanted, at))
            script = wanted
        if not piece.isascii() and piece not in _KEPT:
            piece = unicodedata.normalize("NFKC", piece)
        if kind == "<fraction>":
            if result and result[-1][0].isdigit():
                raise source.error(at, "A mixed number is ambiguous. Write a sum or a product.")
            piece = "{" + piece + "}"
        result.append((piece.translate(_CHARACTERS), at))
    return result


def _refuse_tildes(source: Source, start: int, text: str) -> None:
    """In LaTeX ~ is a space. Elsewhere it says "not" or "about", unless it only ties two neighbours together."""
    if "~" not in text or re.search(r"\$|\\[\[(]|\\begin", source.text):
        return
    is_latex = re.search(r"\\[A-Za-z]", source.text)
    for match in re.finditer(r"(?<=[\w)}\]⟩>|])~(?:[-+*/⊗=]~|(?=[\w(\\|]))|(?P<loose>~=?)", text):
        if match["loose"] == "~=":
            raise source.error(start + match.start(), "~= is not an equals sign. Write = or give the operator alone.")
        if match["loose"] and not is_latex:
            raise source.error(start + match.start(), "~ is not understood here. Expressions are exact.")


def _without_braces_round_kets(text: str) -> str:
    """Macros often write {|0⟩}, and the braces must not part it from its bra or its label. So with {σ}_z."""
    inside = r"(?:[^|⟨⟩{}]|\{[^{}|⟨⟩]*+(?:\{[^{}]*+\}[^{}|⟨⟩]*+)*+\})++"
    wrapped = re.compile(rf"(?<![_^])\{{(\s*+(?:\|{inside}[⟩\s]*⟩|⟨[⟨\s]*+{inside}\||[|⟨⟩]++)\s*+)\}}")
    for _ in range(3):
        text = wrapped.sub(r" \1 ", text)
    return _LETTER_WITH_SCRIPT.sub(r"\1 \2 ", text)


def plain(source: Source, start: int, text: str, macros: Macros = lambda _: None) -> Notation:
    """``text`` is the part of the source that begins at ``start``."""
    limits.EXPRESSION_LENGTH.check(len(text))
    _refuse_tildes(source, start, text)
    is_latex = "\\" in text or source.text[start - 1 : start] == "$"
    has_command_or_inequality = re.search(r"[\\&:]|\)\s*[<>][^|]*$", text)
    if text.isascii() and not has_command_or_inequality:
        return Notation(text.translate(_CHARACTERS), source, range(start, start + len(text) + 1), is_latex)
    pieces = _unicode(Expander(source, start, text, macros).run(), source)
    origins = [at for piece, at in pieces for _ in piece]
    return Notation(_without_braces_round_kets(joined(pieces)), source, [*origins, origins[-1]], is_latex)
