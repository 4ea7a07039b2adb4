from short_forms import seen

from causalspec import Layout
from causalspec.verify.writing.latex.kets import dyads, ket, summed_over
from causalspec.verify.writing.latex.lines import run
from causalspec.verify.writing.latex.wires import live_wires


def test_commas_have_spaces_only_between_rules():
    assert seen(ket(["0", "a"], "AB")) == "|0,a⟩^{A B}"
    assert seen(ket(["0", run(["a", "+ b"])], "AB")) == "|0, a + b⟩^{A B}"


def test_a_wide_dyad_has_a_factor_for_each_wire():
    long = "1" * 40
    assert seen(dyads("01", "23", "AB")) == "|0,1⟩⟨2,3|^{A B}"
    assert seen(dyads([long, "1"], "23", "AB")) == f"|{long}⟩ ⟨2|^{{A}} ⊗ |1⟩⟨3|^{{B}}"


def test_one_sum_for_each_size():
    assert seen(summed_over(live_wires(Layout([3, 2, 3, 1])), "f")) == "Σ_{x,y=0}^{2} Σ_{a=0}^{1} f"
