"""For tests of what is written: LaTeX in the signs that a reader sees, and the arguments of the searches for forms."""

import numpy as np

from causalspec.core.layout import Layout
from causalspec.symbolic import WeylSum, number
from causalspec.symbolic.unitaries.gates import Rotation
from causalspec.verify.writing.forms.form import Definitions
from causalspec.verify.writing.forms.search import Block, Search
from causalspec.verify.writing.latex.lines import flat
from causalspec.verify.writing.latex.wires import live_wires

_SIGNS = {
    r"\rangle\!\rangle": "⟫",
    r"\langle\!\langle ": "⟪",
    r"\langle\!\langle": "⟪",
    r"\rangle": "⟩",
    r"\langle ": "⟨",
    r"\mathbb{I}": "𝟙",
    r"\otimes": "⊗",
    r"\oplus": "⊕",
    r"\sum": "Σ",
    r"\operatorname{Tr}": "Tr",
    r"\left(\begin{smallmatrix}": "[",
    r"\end{smallmatrix}\right)": "]",
    " \\\\": ";",
    r"\,": " ",
    **dict.fromkeys([r"\bigl", r"\bigr", r"\Bigl", r"\Bigr"], ""),
}


def seen(piece):
    text = flat(piece)
    for command, sign in _SIGNS.items():
        text = text.replace(command, sign)
    return " ".join(text.split())


def equations(display):
    return [seen(f"{each.left} {each.relation} {flat(each.right)}{each.mark}") for each in display.equations]


def written(form):
    """The kets that it defines, and then itself."""
    definitions = Definitions()
    own = seen(form.piece(definitions))
    return "; ".join([*equations(definitions), own])


def setting(dims, **options):
    return Search(Layout(dims), 1e-12, **options), live_wires(Layout(dims))


def block(matrix, dims, **options):
    search, wires = setting(dims, **options)
    return Block(search, np.asarray(matrix) * 1.0, wires)


def checked(fit, array):
    """How the fit is written, if there is one. It must give the array back."""
    if fit is None:
        return None
    assert np.allclose(fit.scale * fit.form.value.to_numpy().ravel(), np.ravel(array), atol=1e-5)
    return written(fit.form)


def vector(dims, amplitudes):
    """From the digits of each basis state, as in {"01": 1, "10": -1}."""
    tensor = np.zeros([size for size in dims if size > 1], dtype=complex)
    for digits, amplitude in amplitudes.items():
        tensor[tuple(map(int, digits))] = amplitude
    return tensor


def rotation(terms, tangent):
    """exp(iθP) on one agent's two qubits, where P is the sum of the terms and tan θ is given."""
    t = number(tangent)
    return Rotation(WeylSum.paulis(terms, Layout([2, 2])), (1 - t * t) / (1 + t * t), 2 * t / (1 + t * t))


def dyad(column):
    return np.outer(column, np.conj(column))
