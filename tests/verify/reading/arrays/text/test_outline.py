import pytest

from causalspec.verify.reading.arrays.text import outline


def _rows(*lines):
    return [(number, line.split(",")) for number, line in enumerate(lines, 1)]


RULES = [
    # The rule, the arguments of an example, and those of a near miss.
    (outline.is_heading, [["Exported", "2024"]], [["0.5", "oops"]]),
    (outline.is_heading, [["4×4", "Matrix{Float64}:"]], [["oops", "0", "0", "1"]]),
    (outline.is_footer, [["", "Total", "3", "1", "3"]], [["", "Tot", "3", "1", "3"]]),
    (outline.is_block_title, [["2 outcomes", "1"]], [["2 outcomes", "1", "0"]]),
    (outline.is_square_of_letters, [_rows("a,b", "-b,0")], [_rows("a,b", "1,0")]),
    (outline.is_term, [["1/2", "ZI"], 1], [["ZI", "1/2"], 1]),
    (outline.is_mistyped_term, [["ZQ", "1/2"], 0], [["Index", "2024"], 0]),
    (outline.is_shaped_like, [["noise", "1/2"], ["ZI", "1/4"], 0], [["term", "value"], ["ZI", "1/4"], 0]),
    (outline.is_total_of_terms, [["Sum", "1/4"], 0], [["ZI", "1/4", "sum of two runs"], 0]),
    (outline.is_remark_among_terms, [["That is", "all"], 0, 4], [["ZQQZ", "missing"], 0, 4]),
    (outline.is_heading, [["a", "b"]], [["a", "1"]]),
    (outline.is_heading, [["1", "a", "word"]], [["1", "a", "b"]]),
    (outline.is_block_title, [["some", "more", "words"]], [["1", "word"]]),
    (outline.is_square_of_letters, [_rows("a,b", "c,d")], [_rows("a")]),
    (outline.is_square_of_letters, [_rows("a1,b", "c,d")], [_rows("a,b", "c,d,e")]),
    (outline.is_mistyped_term, [["ZZQQ", "1"], 0], [["ZZQQQ", "1"], 0]),
    (outline.is_mistyped_term, [["1Z", "a"], 0], [["11"], 0]),
    (outline.is_mistyped_term, [["ZQ", "a", "1"], 0], [["ZQ", "a"], 0]),
    (outline.is_mistyped_term, [["Z", "1"], 0], [["", "1"], 0]),
    (outline.is_shaped_like, [["a", "1", "2"], ["ZI", "1", "2"], 0], [["a", "1", "b"], ["ZI", "1", "2"], 0]),
    (outline.is_shaped_like, [["a", "1", "b"], ["1Z", "1", "c"], 0], [["a", "1"], ["ZI", "p"], 0]),
    (outline.is_remark_among_terms, [["Note"], 0, 4], [["Note", "1"], 0, 2]),
    (outline.is_remark_among_terms, [["Note", "this"], 0, 2], [["p", "q"], 0, 2]),
]


@pytest.mark.parametrize(("rule", "example", "near_miss"), RULES)
def test_rule(rule, example, near_miss):
    assert rule(*example) and not rule(*near_miss)


def test_every_rule_has_an_example():
    rules = {rule for name, rule in vars(outline).items() if name.startswith("is_")}
    assert {rule for rule in rules if rule.__module__ == outline.__name__} == {rule for rule, _, _ in RULES}


def test_the_outline_of_a_matrix():
    above, table, left_out = outline.matrix_outline(_rows("Results", "one,two", "1,0", "one,two", "0,1", "Total,1"))
    assert above == [["Results"], ["one", "two"]] and table.heading == ["one", "two"]
    assert [line for line, _ in table.rows] == [3, 5] and left_out == [(6, ["Total", "1"])]


def test_the_outline_of_terms():
    _, table, left_out = outline.term_outline(_rows("term,value", "II,1/2", "Second run", "ZQ,1/4", "Sum,3/4"), 0)
    assert table.heading == ["term", "value"]
    assert [line for line, _ in table.rows] == [2, 4] and [line for line, _ in left_out] == [3, 5]


@pytest.mark.parametrize(
    ("lines", "column"),
    [
        ("1,ZI", 1),
        ("ZI", None),
        ("ZI,1 1,2", None),
        ("ZI,1 XX,1 1,2", 0),
        ("ZI,1 1,word", 0),
        ("ZI,ZI 1,XX 1,YY", 1),
    ],
)
def test_the_column_of_strings(lines, column):
    assert outline.string_column(_rows(*lines.split())) == column


@pytest.mark.parametrize(
    ("above", "heading"),
    [("a,b c,d", "a,b"), ("a, c,d", "c,d"), ("a,b Title", "a,b"), ("a,b Title c,", "c,"), (",a,b ,c,d", ",c,d")],
)
def test_the_heading_of_a_matrix(above, heading):
    assert outline.matrix_outline(_rows(*above.split(), "1,2")).table.heading == heading.split(",")


@pytest.mark.parametrize(
    ("lines", "blocks"),
    [
        ("1,2 3,4 Next 5,6 7,8", [("", [1, 2]), ("Next", [4, 5])]),
        ("One 1,2 3,4", []),
        ("One 1 Two 2", []),
        ("One 1,2,0 3,4,0 Two 5,6,0 7,8,0", []),
        ("One 1,2 3,4 Two 5,6", []),
    ],
)
def test_square_blocks(lines, blocks):
    found = outline.square_blocks(_rows(*lines.split()))
    assert [(title, [line for line, _ in rows]) for title, rows in found] == blocks
