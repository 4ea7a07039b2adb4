import pytest
from short_forms import seen

from causalspec import Layout
from causalspec.verify.writing.latex.renderer import as_latex
from causalspec.verify.writing.tree import Letters


@pytest.mark.parametrize(
    ("dims", "string", "labelled", "compact"),
    [
        ([2, 2], (0, 0), "𝟙", "𝟙𝟙"),
        ([2, 2], (0, 3), "Y^{A_O}", "𝟙Y"),
        ([4, 2], (0, 2, 1), "(𝟙X)^{A_I} Z^{A_O}", "𝟙XZ"),
        ([3, 2], (5, 0), "U_{2,1}^{A_I}", "U_{2,1} ⊗ 𝟙"),  # The clock's power is first.
        ([1, 6], (1, 3), "(Z ⊗ U_{0,1})^{A_O}", "Z ⊗ U_{0,1}"),
        ([1, 1], (), "𝟙", "𝟙"),
    ],
)
def test_strings(dims, string, labelled, compact):
    assert [seen(as_latex(Letters(string, Layout(dims), each))) for each in (True, False)] == [labelled, compact]
