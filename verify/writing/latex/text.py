"""Any text as LaTeX for pdflatex with amsmath and amssymb. It stays text, and no character is dropped."""

import re
import unicodedata

from ..characters import NEGATION, encodable, printable, script_of


def _table(listing: str) -> dict[str, str]:
    """Each word of the listing is a character followed by its LaTeX."""
    return {entry[0]: entry[1:] for entry in listing.split()}


_GREEK = _table(
    r"α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ϑ\vartheta ι\iota κ\kappa "
    r"ϰ\varkappa λ\lambda μ\mu µ\mu ν\nu ξ\xi οo π\pi ϖ\varpi ρ\rho ϱ\varrho σ\sigma ς\varsigma τ\tau υ\upsilon "
    r"φ\varphi ϕ\phi χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi "
    r"Ω\Omega"
) | {letter: rf"\mathrm{{{latin}}}" for letter, latin in zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX", strict=True)}
_SYMBOLS = _table(
    r"<< >> || \\backslash ~\sim ^{}^\wedge ≺\prec ≻\succ ⪯\preceq ⪰\succeq ≼\preceq ≽\succeq ⊗\otimes ⨂\bigotimes "
    r"⊕\oplus ⨁\bigoplus †\dagger ⟨\langle ⟩\rangle 〈\langle 〉\rangle ⟦[\![ ⟧]\!] ≤\le ≥\ge ⩽\leqslant ⩾\geqslant "
    r"≦\leqq ≧\geqq ≲\lesssim ≳\gtrsim ≪\ll ≫\gg ≈\approx ∼\sim ≃\simeq ≅\cong ≡\equiv ≠\ne ≔:= ∝\propto ×\times "
    r"·\cdot ⋅\cdot ∙\bullet •\bullet ∗\ast ∘\circ ÷\div −- ±\pm ∓\mp ∕/ ⁄/ √\surd ∞\infty ℓ\ell ℏ\hbar ∂\partial "
    r"∇\nabla ∑\sum ∏\prod ∫\int →\to ←\leftarrow ↔\leftrightarrow ↦\mapsto ⇒\Rightarrow ⇐\Leftarrow "
    r"⇔\Leftrightarrow ⟹\Longrightarrow ⟺\Longleftrightarrow ↑\uparrow ↓\downarrow ↵\hookleftarrow ′{}' ″{}'' ‖\| "
    r"∥\parallel ∣\mid ⊥\perp ⊤\top ∈\in ∉\notin ⊂\subset ⊆\subseteq ⊊\subsetneq ⊃\supset ⊇\supseteq ∩\cap ∪\cup "
    r"∖\setminus ∅\emptyset ∀\forall ∃\exists ∧\wedge ∨\vee ¬\neg ⌈\lceil ⌉\rceil ⌊\lfloor ⌋\rfloor ⋯\cdots ⋮\vdots "
    r"⋱\ddots °{}^\circ ✓\checkmark 𝟙\mathbb{I} ⋆\star ⦃\{\!| ⦄|\!\} ⟪\langle\!\langle "
    r"⟫\rangle\!\rangle ⊙\odot ⊖\ominus ⋀\bigwedge ⋁\bigvee ⊻\veebar ⟶\longrightarrow ⟼\longmapsto ∎\blacksquare "
    r"◊\lozenge"
)
_ESCAPED = {c: "\\" + c for c in "#$%&_{}"}
_TEXT = _ESCAPED | _table(
    r"""[{[} ]{]} *{*} `{`} "'' ß{\ss} …{\ldots} –-- —--- ‐- ‑- ’' ‘{`} “`` ”'' ø{\o} Ø{\O} ł{\l} Ł{\L} æ{\ae} """
    r"Æ{\AE} œ{\oe} ı{\i} §{\S} ¶{\P} ¦{\textbrokenbar} 。."
)
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327", "`'^~=u.\"rHvc", strict=True)
)
_FONTS = {"DOUBLE-STRUCK": "mathbb", "SCRIPT": "mathcal", "FRAKTUR": "mathfrak", "BLACK-LETTER": "mathfrak"}
_SCRIPTS = {"^": "textsuperscript", "_": "textsubscript"}
_LONGEST_WORD = 40


def _in_math(character: str) -> str | None:
    if known := _GREEK.get(character) or _SYMBOLS.get(character):
        return known
    kind, parts = unicodedata.decomposition(character).partition(" ")[0], unicodedata.normalize("NFKD", character)
    if kind == "<fraction>":
        return r"\frac{{{}}}{{{}}}".format(*parts.split("⁄"))
    if kind == "<font>" and parts.isascii() and parts.isupper():
        name = unicodedata.name(character)
        return next((rf"\{font}{{{parts}}}" for word, font in _FONTS.items() if word in name), parts)
    if parts[1:] == NEGATION and (relation := "=" if parts[0] == "=" else _SYMBOLS.get(parts[0])):
        return rf"\not{relation}"
    return None


def _in_text(character: str) -> str:
    if math := _in_math(character):
        return f"${{{math}}}$"
    if character in _TEXT or character.isascii():
        return _TEXT.get(character, character)
    base, *marks = unicodedata.normalize("NFD", character)
    if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
    plain = unicodedata.normalize("NFKC", character)
    if script := _SCRIPTS.get(script_of(character)):
        return f"\\{script}{{{text_latex(plain)}}}"
    if plain != character and unicodedata.decomposition(character).startswith("<"):
        return text_latex(plain)
    # The fonts of pdflatex lack it, so it goes by its name.
    return f"{{[}}{unicodedata.name(character, f'U+{ord(character):04X}').lower()}{{]}}"


def text_latex(text: str) -> str:
    r"""For text mode. A long word may be broken.

    >>> print(text_latex("ϵ ∈ ℚ, 50% = ½"))
    ${\epsilon}$ ${\in}$ ${\mathbb{Q}}$, 50\% = ${\frac{1}{2}}$
    """
    latex = ""
    for word in re.findall(rf"\S{{1,{_LONGEST_WORD}}}|\s", unicodedata.normalize("NFC", printable(text))):
        # TeX would join two hyphens into a dash.
        latex += "{}".join("".join(map(_in_text, part)) for part in re.split(r"(?<=-)(?=-)", word))
        if len(word) == _LONGEST_WORD:
            latex += "\\allowbreak{}%\n"
    return latex


def words(text: str) -> str:
    """For math mode. Signs stand outside the text, the one place where notebooks and TeX agree on them."""
    latex = ""
    for part in re.findall(r"[A-Za-z0-9 .,:;!?()'/+=*-]+|.", printable(text)):
        sign = (_in_math(part) or _ESCAPED.get(part)) if len(part) == 1 else None
        latex += f"{{{sign}}}" if sign else rf"\text{{{part}}}"
    return latex


def parameter_latex(name: str) -> str:
    """For math mode: a letter or a word, with an index after an underscore."""
    head, _, index = name.partition("_")
    return f"{_word(head)}_{{{_word(index)}}}" if index else _word(head)


def _word(word: str) -> str:
    if word.isascii() and word.isalnum():
        return word if len(word) == 1 or word.isdigit() else rf"\mathit{{{word}}}"
    # The reader takes \epsilon and \phi for these two, so they go back as they are most often typed.
    usual = {"ε": r"\epsilon", "φ": r"\phi"}.get(word)
    return usual or (_in_math(word) if len(word) == 1 else None) or rf"\text{{{text_latex(word)}}}"


def scientific(digits: str) -> str:
    """A decimal as Python prints it, with its exponent as a power of 10."""
    mantissa, _, exponent = digits.partition("e")
    return rf"{mantissa} \times 10^{{{int(exponent)}}}" if exponent else mantissa


def comment_latex(text: str) -> str:
    return "% " + encodable(printable(text), "ascii")
