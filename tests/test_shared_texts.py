"""The shared manuscripts, whose right verdicts come from NumPy."""

import json

from causalspec.verify import scan


def expected(folder):
    return json.loads((folder / "expected.json").read_text(encoding="utf-8")).items()


def test_each_equation_has_a_status_that_it_may_have(shared):
    for name, right in expected(folder := shared / "inputs" / "scan"):
        found = scan(folder / name)
        assert found.exit_code == right["exit"], name
        entries = {entry.name: entry for entry in found.equations}
        for each in right["equations"]:
            entry = entries[each["name"]]
            assert entry.status in each["status"] and entry.dims == each.get("dims", entry.dims), (name, each)


def test_true_statements_hold_and_each_slip_is_found_on_its_line(shared, tmp_path):
    for name, right in expected(folder := shared / "inputs" / "statements"):
        found, text = scan(folder / name), (folder / name).read_text(encoding="utf-8")
        assert found.exit_code == 0
        assert {each.line for each in found.statements if each.verdict == "true"} >= set(right["true"])
        for slip in right["slips"]:
            (tmp_path / name).write_text(text.replace(slip["replace"], slip["with"], 1), encoding="utf-8")
            found = scan(tmp_path / name)
            lines = {each.line for each in found.statements if each.verdict == "false"}
            assert slip["line"] in lines | {each.line for each in found.equations if each.status == "invalid"}, slip
