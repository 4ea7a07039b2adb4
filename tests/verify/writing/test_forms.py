"""The forms are found in the operator, are short, and read back as the same operator."""

from fractions import Fraction
from functools import reduce

import numpy as np
import pytest
import zoo
from hypothesis import example, given, settings
from hypothesis import strategies as st

from causalspec import InputError, Layout, Process, latex, load
from causalspec.symbolic import Dense, Family, Matrix, processes, sqrt
from causalspec.symbolic.linear_algebra.matrices import kron
from causalspec.symbolic.numbers.algebraic import I, cos_pi, root_of_unity
from causalspec.verify.backends import Exact
from causalspec.verify.process import backend_of
from causalspec.verify.writing.forms import choice, leaves

NAMES = ["P", "alice", "B2"]
LAYOUTS = [(2, 2, 2, 2), (2, 3, 3, 2), (1, 2, 2, 2, 4, 1), (3, 3, 3, 1), (2, 2, 2, 2, 2, 1), (1, 2, 6, 3), (4, 2, 2, 1)]
AMPLITUDES = [1, -1, I, Fraction(3, 4), sqrt(2) - 1, root_of_unity(1, 8), root_of_unity(1, 3)]
WEIGHTS = [1, Fraction(1, 3), -2, 1 / sqrt(2), cos_pi(Fraction(1, 8)), Fraction(1, 1009)]


def pick(rng, options):
    return options[rng.integers(len(options))]


def placed(factors, wires, layout, is_ket):
    """The tensor product of factors that hold these wires in turn."""
    order = np.arange(layout.dimension).reshape([layout.dims[w] for w in wires]).transpose(np.argsort(wires)).ravel()
    return kron(factors).submatrix(order, [0] if is_ket else order)


def network(rng, layout, is_ket):
    """States, channels and identities, wired at random."""
    waiting, wires, factors = [int(wire) for wire in rng.permutation(len(layout.dims))], [], []
    while waiting:
        wires.append(waiting.pop())
        size = layout.dims[wires[-1]]
        partner = next((wire for wire in waiting if layout.dims[wire] == size), None)
        if partner is not None and rng.random() < 0.6:
            waiting.remove(partner)
            wires.append(partner)
            gate = pick(rng, [np.eye(size), np.eye(size), np.eye(size)[::-1], np.diag([1] + [-1] * (size - 1))])
            vector = Matrix.of_integers(gate.astype(int).reshape(-1, 1))
        elif not is_ket and rng.random() < 0.4:
            factors.append(Matrix.identity(size))
            continue
        else:
            vector = Matrix.ket(int(rng.integers(size)), size)
            if rng.random() < 0.3 and size > 1:
                vector = Matrix.ket(0, size) + Matrix.ket(size - 1, size) * pick(rng, AMPLITUDES)
        factors.append(vector if is_ket else vector @ vector.dagger())
    return placed(factors, wires, layout, is_ket)


def superposition(rng, layout):
    vector = network(rng, layout, True) + network(rng, layout, True) * pick(rng, AMPLITUDES)
    return vector @ vector.dagger()


def function(rng, layout):
    tables = [rng.integers(size, size=layout.dims[1::2]) for size in layout.dims[0::2]]
    return processes.classical(lambda *outputs: [table[outputs] for table in tables], layout).matrix


def marginal(rng, layout):
    """Of a pure operator on one more wire."""
    wider = Layout([*layout.dims, max(layout.dims[1::2]), 1])
    return Dense(wider, superposition(rng, wider)).partial_trace([len(layout.dims)]).matrix


def structured(rng, layout):
    kinds = [superposition, function, marginal, lambda *where: network(*where, False)]
    terms = [pick(rng, kinds)(rng, layout) for _ in range(pick(rng, [1, 1, 2]))]
    terms += [Matrix.identity(layout.dimension)] * (rng.random() < 0.3)
    return Dense(
        layout, reduce(Matrix.__add__, (term * pick(rng, WEIGHTS[:2] if terms[1:] else WEIGHTS) for term in terms))
    )


@settings(max_examples=settings().max_examples // 5)
@example(542, "auto")
@given(st.integers(0, 2**32), st.sampled_from(["auto", "auto", "product", "ket", "rule", "mixture"]))
def test_every_form_reads_back(seed, style):
    rng = np.random.default_rng(seed)
    dims = pick(rng, LAYOUTS)
    w = structured(rng, Layout(dims, NAMES[: len(dims) // 2] if rng.random() < 0.3 else None))
    try:
        printed = latex(w, style=style, columns=pick(rng, [1, 2]))
    except InputError as refusal:
        assert style != "auto" and "was not found to be" in str(refusal)
        printed = latex(w)
    back = load(str(printed))
    assert (back.layout, back.operator) == (w.layout, w) and "wider than a column" not in str(printed)


@pytest.mark.parametrize("kind", zoo.KINDS)
def test_the_processes_of_papers_are_short(kind):
    array, layout = zoo.KINDS[kind]()
    w = zoo.exact((array, layout))
    text = str(latex(array, dims=layout))
    assert len(text) <= 700 and "approx" not in text
    assert str(latex(w)).endswith(text[text.index(r"\begin") :])
    assert load(text).operator == w


@pytest.mark.parametrize(("build", "most"), [(zoo.lugano, 400), (zoo.switch, 600)])
@pytest.mark.parametrize("order", [(1, 0, 2), (2, 0, 1)])
def test_a_file_of_rounded_numbers_with_the_agents_permuted(build, most, order, cli, tmp_path):
    array, layout = zoo.reordered(build(), order)
    np.savetxt(tmp_path / "w.csv", array.real, fmt="%.4f", delimiter=",")
    text = cli("latex", tmp_path / "w.csv", "--dims", ",".join(map(str, layout.dims))).out
    assert len(text) <= most
    assert load(text).operator == zoo.exact((array, layout))


def test_the_switch_as_a_paper_prints_it():
    text = " ".join(str(latex("switch")).replace(r"\\", "").replace(r"&\quad", "").split())
    one = r"|\mathbb{I}\rangle\!\rangle"
    assert (
        rf"\frac{{1}}{{\sqrt{{2}}}}\,\bigl(|0\rangle^{{A_I}} {one}^{{A_O B_I}} {one}^{{B_O F}} |0\rangle^{{C_I}}"
        in text
    )
    assert rf"+ |0\rangle^{{B_I}} {one}^{{B_O A_I}} {one}^{{A_O F}} |1\rangle^{{C_I}}\bigr)" in text


def test_a_family_keeps_its_parameter_as_a_weight():
    w = processes.lugano()
    noise = processes.white_noise(w.layout)
    family = Process(Exact(w.layout, Family({(): noise, ("a",): w - noise})))
    text = str(latex(family))
    assert r"\frac{1 - a}{8}\,\mathbb{I}" in text and r"\sum_{b,c,d=0}" in text
    assert backend_of(load(text)).content == backend_of(family).content


def test_floats_without_a_closed_form_keep_their_structure():
    array, layout = zoo.mixed(np.pi / 4, zoo.switch(control=[np.cos(0.3), np.sin(0.3)]))
    text = str(latex(array, dims=layout))
    assert r"\approx" in text and f"{np.tan(0.3):.6f}" in text and len(text) < 600
    assert np.abs(load(text).to_numpy() - array).max() < 1e-5


def test_small_floats_keep_their_digits():
    array, _ = zoo.lugano()
    assert np.allclose(load(str(latex(array * 1.234e-9))).to_numpy() / 1.234e-9, array)


def test_noise_is_reported_and_a_real_difference_is_kept():
    array, layout = zoo.lugano()
    array[1, 1] += 1e-11
    assert "Within 1.0e-11" in str(latex(array, dims=layout)) and r"\approx" in str(latex(array, dims=layout))
    array[1, 1] += 1e-3
    assert np.abs(load(str(latex(array, dims=layout))).to_numpy() - array).max() < 1e-4


def test_an_exact_difference_that_floats_cannot_see_is_kept():
    w = processes.lugano() + load("ZIIIII/10^30").operator
    assert load(str(latex(w))).operator == w


def test_a_wrong_guess_is_not_printed(monkeypatch):
    monkeypatch.setitem(leaves._STATES, "+", [1, -1])
    monkeypatch.setattr(
        leaves, "named_state", lambda search, vector, wire: choice.Fit(1, leaves.qubit_state(wire, "+"))
    )
    w = zoo.exact(zoo.channel(2, zoo.PLUS))
    assert "|+" not in str(latex(w)) and load(str(latex(w))).operator == w


@pytest.mark.parametrize(("name", "style"), [("lugano", "product"), ("switch", "rule")])
def test_a_forced_style_that_does_not_fit_is_refused(name, style):
    with pytest.raises(InputError, match="was not found to be"):
        latex(name, style=style)


def test_a_small_dense_operator_is_a_matrix():
    entries = np.random.default_rng(0).integers(-3, 3, (9, 9))
    assert "smallmatrix" in str(latex(Dense(Layout([3, 3]), Matrix.of_integers(entries + entries.T))))
