from causalspec import Layout
from causalspec.verify.writing.latex.labels import layout_comment, on, part_latex, site_latex


def test_labels():
    layout = Layout([2, 1, 3, 4], ["A", "bob"])
    bob = r"\mathrm{bob}"
    assert [site_latex(layout, site) for site in range(4)] == ["A_I", f"{bob}_I", f"{bob}_O^{{a}}", f"{bob}_O^{{b}}"]
    assert [part_latex("F", part) for part in (25, 26)] == ["F^{z}", "F^{26}"]
    assert (on(["A_I", "F"]), layout_comment(layout)) == ("^{A_I F}", "dims 2,1,3,4; names A,bob")
