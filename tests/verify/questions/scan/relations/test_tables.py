"""Sides that are written in different ways are compared entry by entry."""

import pytest
from scanned_texts import related

from causalspec.symbolic.numbers.algebraic import ONE, I
from causalspec.verify.questions.scan.relations.tables import Table


def table(entries, shape=(8, 4)):
    return Table({((), *place): ONE * value for place, value in entries.items()}, shape)


def test_the_algebra_of_tables():
    one = table({(0, 1): 2, (3, 2): I})
    assert one.minus(table({(0, 1): 1, (1, 1): 5}), 2) == table({(3, 2): I, (1, 1): -10})
    assert table({(0, 1): 6, (3, 2): 3 * I}).ratio_to(one) == 3
    for other in (table({(0, 1): 6, (3, 2): I}), table({(0, 1): 2}), table({})):
        assert other.ratio_to(one) is None
    assert table({}).ratio_to(table({})) is None
    assert one.with_qubits_reversed() == table({(0b000, 0b10): 2, (0b110, 0b01): I})
    assert Table({(("q", "p"), 0, 0): ONE, (("z", "a"), 0, 1): ONE}, (1, 1)).parameters == ["a", "p", "q", "z"]


def test_hermiticity():
    tables = [{(0, 1): I, (1, 0): -I}, {(0, 1): I, (1, 0): I}, {(0, 0): 1, (0, 1): 1}]
    assert [table(each).is_hermitian for each in tables] == [True, False, False]


@pytest.mark.parametrize(
    ("relation", "verdict", "reason"),
    [
        (r"|1\rangle \otimes |0\rangle = \begin{pmatrix} 0 \\ 0 \\ 1 \\ 0 \end{pmatrix}", "true", ""),
        (r"\langle 1| \otimes \langle 0| = \begin{pmatrix} 0 & 0 & 1 & 0 \end{pmatrix}", "true", ""),
        (r"2 |2\rangle\langle 2| = \mathrm{diag}(0, 0, 2, 0, 0)", "true", ""),
        (r"Z \otimes |2\rangle\langle 2| = \mathrm{diag}(0, 0, 1, 0, 0, -1)", "true", ""),
        (r"Z \otimes |0\rangle\langle 0| = \mathrm{diag}(1, 0, -1, 0)", "true", ""),
        (r"Z \otimes (\mathrm{diag}(1, 0, 0) + |0⟩⟨0|) = \mathrm{diag}(2, 0, 0, -2, 0, 0)", "true", ""),
        (r"\mathrm{diag}(3, 3, 3) = 3", "true", ""),
        (r"ZZ - ZZ = \mathrm{diag}(0, 0, 0)", "true", ""),
        (r"|0\rangle - |0\rangle = 0", "true", ""),
        (r"2 |2\rangle\langle 2| = \mathrm{diag}(0, 2)", "doubtful", "the sizes 2 and 3"),
        (r"2 |0\rangle = Z", "unchecked", "not of one kind"),
        (r"Z \otimes Z = \mathrm{diag}(1, 1, 1)", "doubtful", "The sides have the sizes 3 and 4."),
        (r"2 |0\rangle^{A_I} Z^{A_O} = Z^{A_I} |0\rangle^{A_O}", "doubtful", "on different wires"),
        (r"Z^{A_O} X^{B_I} = Z \otimes X", "true", ""),
        (r"X^{B_I} Z^{A_O} = X \otimes Z", "true", "are put on B_I A_O"),
        (r"2 X^{A_O} = 2 I \otimes X", "true", "are put on the first wires"),
        (r"2 X^{B_I} = 2 IIXI", "true", ""),
        (r"X^{B_I} Z^{A_I} Y^{B_O} Z^{A_O} = ZZXY", "true", ""),
    ],
)
def test_how_sides_are_matched(relation, verdict, reason):
    (found,) = related(f"So ${relation}$.")
    assert found.verdict == verdict and (reason in found.reason if reason else not found.reason), found
