"""What is printed reads back, and compiles."""

import shutil
import subprocess

import numpy as np
import pytest
import sympy
import zoo
from hypothesis import given, settings
from hypothesis import strategies as st

from causalspec.symbolic import processes, sqrt
from causalspec.symbolic.numbers.algebraic import I, real_root
from causalspec.verify import InputError, Layout, analyze, bridge_latex, latex, load, order, strategies
from causalspec.verify.process import backend_of

STYLES = ["auto", "labelled", "compact", "matrix"]
FACTORS = [1, -1, 1 / sqrt(2), 1 - sqrt(3), I, 2 - I / 3, sqrt(2 + sqrt(2)), real_root([-1, -1, 0, 1], 0)]


@settings(max_examples=settings().max_examples // 5)
@given(st.data())
def test_an_operator_reads_back(data):
    layout = data.draw(strategies.layouts(max_dimension=12))
    if data.draw(st.booleans()):
        layout = Layout(layout.dims, ["P", "alice", "B2"][: layout.agents])
    first, second = (data.draw(strategies.hermitian_operators(layout)) for _ in range(2))
    w = first * data.draw(st.sampled_from(FACTORS)) + second / data.draw(st.sampled_from([1, 8]))
    assert load(str(load(w)), dims=layout).operator == w
    for style in STYLES:
        back = load(str(latex(w, style=style, standalone=data.draw(st.booleans()))))
        assert (back.layout, back.operator) == (layout, w)


@pytest.mark.parametrize("style", STYLES)
def test_a_family_reads_back(style):
    family = load(r"(IIII + \alpha IZZI - (x_1^2 + 2) ZIYZ)/4")
    assert backend_of(load(str(latex(family, style=style)))).content == backend_of(family).content


def test_ocb_as_an_author_would_set_it():
    assert " ".join(str(latex("ocb", style="compact")).split()[5:-1]) == (
        r"&= \frac{1}{4}\,\Bigl[\mathbb{I}\mathbb{I}\mathbb{I}\mathbb{I} + "
        r"\frac{1}{\sqrt{2}}\,\bigl(\mathbb{I}ZZ\mathbb{I} + Z\mathbb{I}XZ\bigr)\Bigr]"
    )


@pytest.mark.parametrize("arguments", ["lugano --style matrix", "switch --show example"])
def test_a_standalone_page_compiles(cli, pdflatex, arguments):
    pdflatex(cli("latex", *arguments.split(), "--standalone", "--json").json["latex"])


PASTED = [
    *(f"{name} --show example" for name in ("ocb", "gyni", "lugano", "switch")),
    "switch --style compact",
    "lugano --style labelled",
    "gyni --show example --unitary tied",
    "ocb --show unitary --unitary same-party --style product",
    "XI+ZI+2XZ+3ZX+5YY+7IZ --show spectrum",
    "ocb --numeric --style labelled",
    "(IIII+α*IZZI-(x_1^2+2)*ZIYZ)/4",
    "--bridge 3,6",
]


@pytest.mark.parametrize(("columns", "page"), [(1, "{article}"), (2, "[twocolumn]{revtex4-2}")])
def test_no_line_is_overfull(cli, pdflatex, columns, page):
    if columns == 2 and subprocess.run([shutil.which("kpsewhich"), "revtex4-2.cls"], capture_output=True).returncode:
        pytest.skip("RevTeX is not installed.")
    blocks = [cli("latex", *arguments.split(), "--columns", columns).out for arguments in PASTED]
    for kind in ("function of trits", "sum of trits", "switch with target", "dephased switch", "two functions"):
        array, layout = zoo.KINDS[kind]()
        blocks.append(str(latex(array, dims=layout, show="example", columns=columns)))
    assert all("align*" in block for block in blocks)
    head = rf"\documentclass{page}\usepackage{{amsmath,amssymb}}\allowdisplaybreaks\begin{{document}}"
    pdflatex("\n".join([head, *blocks, r"\end{document}"]))


def test_what_cannot_fit_says_so():
    assert "wider than a column" in str(latex("ocb", style="matrix"))
    with pytest.raises(InputError, match="1 or 2 columns"):
        latex("ocb", columns=3)


@pytest.mark.parametrize("name", ["ocb", "gyni", "lugano"])
def test_the_ordering_unitaries_are_short_also_for_floats(name):
    for source in (name, load(name).to_numpy()):
        text = str(latex(source, show="unitary"))
        u = load(text).to_numpy()
        assert len(text) <= 500 and np.allclose(u @ load(name).to_numpy() @ u.conj().T, order(name).twin.to_numpy())


@pytest.mark.parametrize("style", ["auto", "labelled", "compact", "matrix"])
@pytest.mark.parametrize("group", ["global", "same-party"])
def test_a_unitary_reads_back_in_each_style(style, group):
    text = str(latex("gyni", show="unitary", unitary=group, style=style))
    assert np.allclose(load(text).to_numpy(), order("gyni", unitary=group).unitary.to_numpy())


def test_a_worked_example_has_its_four_parts():
    rows = [row.strip() for row in str(latex("lugano", show="example")).splitlines() if "&=" in row]
    assert [row.partition(" &")[0] for row in rows] == ["W", r"\operatorname{spec} W", "U", r"U W U^\dagger"]
    assert r"1\ (\times 8), \ 0\ (\times 56)" in rows[1] and r"|0,0,0\rangle\langle 0,0,0|^{A_I B_I C_I}" in rows[3]
    with pytest.raises(InputError, match="no ordering unitary"):
        latex("ocb", show="example", unitary="same-time")


def test_a_rule_orders_floats_that_have_no_closed_form():
    array, layout = zoo.mixed(np.pi / 4, zoo.lugano())
    text = str(latex(array, dims=layout, show="example"))
    assert r"x \oplus" in text and r"U W U^\dagger &\approx" in text and f"{np.pi / 4:.6f}" in text


def test_conversions():
    found, p = order("ocb"), sympy.Symbol("p", real=True)
    u, w = found.unitary.to_sympy(), found.process.to_sympy()
    assert w[0, 0] == sympy.Rational(1, 4) + sympy.sqrt(2) / 8 and not u.has(sympy.Float)
    assert np.allclose(np.array(u, dtype=complex), np.asarray(found.unitary))
    assert np.allclose(np.asarray(found.process), found.process.operator.to_numpy())
    assert load("p XZ").to_sympy()[1, 3] == -p
    pytest.importorskip("qutip")
    assert load("switch").to_qutip().ptrace(4).full() == pytest.approx(np.array([[2, 0.5], [0.5, 2]]))
    assert found.unitary.to_qutip().isunitary and found.process.operator.to_qutip().dims == [[2] * 4] * 2


def test_lugano_in_full_is_broken_across_lines(cli, tmp_path):
    assert cli("latex", "lugano", "--style", "labelled", "-o", tmp_path / "w.tex").code == 0
    assert (tmp_path / "w.tex").read_text().count("\\\\") >= 3
    assert load(tmp_path / "w.tex").operator == processes.lugano()


def test_bridge_states_are_the_bell_states():
    assert r"\frac{1}{\sqrt{2}}\,\bigl(|01\rangle - |10\rangle\bigr)" in str(bridge_latex(2, 2))


def test_notebooks_get_latex_where_it_loses_nothing():
    for result in (load("ocb"), analyze("ocb"), order("ocb"), latex("ocb")):
        assert result._repr_latex_().startswith("$\\begin{aligned}")
    assert analyze("IZII")._repr_latex_() is None
    assert "Proposition 2" in order("ocb", unitary="same-time")._repr_latex_()
    assert "sqrt{2}" in processes.ocb()._repr_latex_() and sqrt(2)._repr_latex_() == r"$\sqrt{2}$"
