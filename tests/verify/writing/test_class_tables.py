from decimal import Decimal

from causalspec.verify.writing.class_tables import Table, decimal

ROWS = {"fixed-order": [decimal(Decimal("1.50e-9")), Table.title(None)], "qc-qc": [decimal(None), Table.title("qc-cc")]}
LINES = [
    r"\begin{tabular}{lll}",
    r"  \hline",
    r"  class & value & beats \\",
    r"  \hline",
    r"  fixed order & $1.50 \times 10^{-9}$ & -- \\",
    r"  QC-QC & -- & QC-CC \\",
    r"  \hline",
    r"\end{tabular}",
]


def test_a_table_for_a_paper_a_page_and_a_notebook():
    table = Table(["value", "beats"], ROWS)
    assert table.to_json() == {"latex": "\n".join(LINES)}
    page = str(Table(["value", "beats"], ROWS, True)).splitlines()
    assert page[0].startswith(r"\documentclass") and page[-9:] == [*LINES, r"\end{document}"]
    assert table._repr_latex_() == (
        r"$\begin{array}{lll}\text{class} & \text{value} & \text{beats} \\ "
        r"\text{fixed order} & 1.50 \times 10^{-9} & \text{--} \\ \text{QC-QC} & \text{--} & \text{QC-CC}\end{array}$"
    )
