from causalspec.verify.writing.columns import plain_table, sections


def test_columns_are_as_wide_as_their_widest_cells():
    assert plain_table([["a", "bbb", "c"], ["dd", "e", ""]], indent=1) == " a   bbb  c\n dd  e"
    assert sections({"One": ["a", "b"], "Nothing": [], "Four": ["c"]}) == "One   a\n      b\nFour  c"
