import pytest

from causalspec.verify.reading.arrays.text import columns


def _table(heading, *lines):
    rows = [(number, line.split(",")) for number, line in enumerate(lines, 2)]
    return columns.Grid(heading.split(",") if heading else [], rows)


RULES = [
    # The rule, the arguments of an example, and those of a near miss.
    (columns.is_count, [["1", "2", "3"]], [["1", "2", "4"]]),
    (columns.is_basis, [["|00>", "|10>", "|01>", "|11>"]], [["11", "21", "12", "22"]]),
    (columns.is_margin, [_table("", ",1,0", ",0,1"), 0], [_table("", ",1,0", "5,0,1"), 0]),
    (columns.is_margin, [_table(",re,im", ",1,0"), 0], [_table("n,re,im", ",1,0"), 0]),
    (columns.has_column_labels, [_table("", "0,1", "5,6", "7,8")], [_table("", "0,1", "5,6")]),
    (columns.has_row_labels, [_table("", "0,5,6", "1,7,8")], [_table("", "0,5", "1,7")]),
    (columns.has_row_labels, [_table("id,a", "0,5", "1,7")], [_table("id,a", "0,5", "3,7")]),
    (columns.has_remarks, [_table("a,b,c", "1,0,checked", "0,1")], [_table("a,b,c", "1,0,checked", "0,1,5")]),
    (columns.has_remarks, [_table("a,b,notes", "1,0", "0,1")], [_table("a,b,c", "1,0", "0,1")]),
    (columns.is_coefficient_title, ["Real part"], ["Result"]),
    (columns.is_aside, [["1", "2"], "", True], [["1", "2"], "value", True]),
    (columns.is_aside, [["0.01", ""], "notes", False], [["25", "5"], "notes", False]),
    (columns.is_aside, [["white noise", ""], "", False], [["white noise", "1/2"], "", False]),
    (columns.is_count, [["0", "1"]], [["2", "3"]]),
    (columns.is_basis, [["00", "01", "02"]], [["00", "01"]]),
    (columns.is_basis, [["00", "01", "10", "11"]], [["0", "1", "2", "3"]]),
    (columns.is_basis, [["00", "01", "10", "11"]], [["01", "02", "11", "12"]]),
    (columns.is_margin, [_table("a,n,b,c", "1,,1,0"), 1], [_table("a,n,b", "1,,1"), 1]),
    (columns.is_margin, [_table("n,a", ",1,0"), 0], [_table("", "1,,0"), 0]),
    (columns.has_column_labels, [_table("", "n,1,2", "5,6", "7,8")], [_table("", "1", "5")]),
    (columns.has_column_labels, [_table("", ",1,2", "5,6", "7,8")], [_table("", "1,3", "5,6", "7,8")]),
    (columns.has_row_labels, [_table("", "a,5,6", "b,7,8")], [_table("", "a,5,6", "4,7,8")]),
    (columns.has_row_labels, [_table("#,a", "0,5", "1,7")], [_table("id", "0", "1")]),
    (columns.has_row_labels, [_table(",a", "0,5", "1,7")], [_table("id,a,b", "0,5", "1,7")]),
    (columns.has_remarks, [_table("a,b,c", "1,0,fine", "0,1,good")], [_table("a,b", "1,fine", "0,good")]),
    (columns.has_remarks, [_table("a,b,c", "1,0", "0,1,good")], [_table("a,b,c", "1", "0,1,good")]),
    (columns.is_aside, [["7", "9"], "id", True], [["1", "2"], "", False]),
    (columns.is_aside, [["some", "words"], "what", True], [["some", "words"], "", True]),
    (columns.is_aside, [["0.5", "0.1"], "error", False], [["0.5", "1"], "error", False]),
    (columns.is_aside, [["words"], "what", False], [["p"], "what", False]),
]


@pytest.mark.parametrize(("rule", "example", "near_miss"), RULES)
def test_rule(rule, example, near_miss):
    assert rule(*example) and not rule(*near_miss)


def test_every_rule_has_an_example():
    rules = {rule for name, rule in vars(columns).items() if name.startswith(("is_", "has_"))}
    assert {rule for rule in rules if rule.__module__ == columns.__name__} == {rule for rule, _, _ in RULES}
