import pytest
from claim_tables import process, table_of

from causalspec.proofs_checks.failures import attempt
from causalspec.verify import InputError
from causalspec.verify.claim_files.checks.settling import compare, with_order

EXACT, FLOATING = process("II/2"), process("II/2", numeric=True)


def compared(bounds, operators=(EXACT,), **keys):
    table = table_of(**keys)
    table.used += operators
    return compare(table, "It", lambda: bounds)


@pytest.mark.parametrize(
    ("low", "high", "outcome"),
    [
        (2.5, 3.5, "holds"),
        (2.49, 3.5, "undecided"),
        (2.5, 3.51, "undecided"),
        (0, 2.5, "undecided"),
        (0, 2.49, "refuted"),
        (3.5, 9, "undecided"),
        (3.51, 9, "refuted"),
    ],
)
def test_both_bounds_must_lie_within_the_margin(low, high, outcome):
    test = compared((low, high), value=3, within="1/2")
    found, detail = attempt(test.run)
    assert found == outcome and detail.startswith(f"It lies in [{low}, {high}].") and test.statement == "It is 3 ± 1/2."


def test_only_exact_operators_give_a_value():
    assert compared((3, 3), value=3).statement == "It is 3."
    assert compared((3, 3), value=3).run() == "It is 3 ≈ 3."
    assert compared((3, 3), (EXACT, FLOATING), value=3, within=1).run() == "It lies in [3, 3]."


@pytest.mark.parametrize(("operators", "within"), [((EXACT,), "-1/9"), ((EXACT, FLOATING), 0)])
def test_a_margin_that_cannot_be_met_is_refused(operators, within):
    with pytest.raises(InputError, match="positive `within`"):
        compared((3, 3), operators, value=3, within=within)


def test_groups_are_merged_and_put_in_their_order():
    w = process("IIIIII/8")
    assert with_order(table_of(operator=w, order="C,A,B")) == (w, (2, 0, 1))
    grouped, order = with_order(table_of(operator=w, groups=[["C"], ["A", "B"]]))
    assert (grouped.layout.dims, order) == ((2, 2, 4, 4), (0, 1))
    with pytest.raises(InputError, match="list of lists"):
        with_order(table_of(operator=w, groups=[["A", "B"], "C"]))
