import pytest

from causalspec.verify.reading.expressions.names import scope
from causalspec.verify.reading.expressions.names.scope import Definition, Scope
from causalspec.verify.reading.expressions.syntax.statements import Name, statements
from causalspec.verify.reading.expressions.tex.notation import plain
from causalspec.verify.reading.expressions.tex.source_positions import Source

FAR = scope._NEARBY + 1
INLINE, GENERIC = {"is_inline": True}, {"is_generic": True}


def scope_of(rows):
    def definition(text, formula, fields=None):
        return Definition(statements(plain(Source(text), 0, text))[0], (formula, 0), **fields or {})

    return Scope(lambda: [definition(*row) for row in rows])


@pytest.mark.parametrize(
    ("rows", "here", "seen"),
    [
        ([("q = 1", 0), ("q = 2", 1), ("q = 3", 2), ("q = 4", 3)], 2, [1, 0]),
        ([("q = 1", 0), ("q = 2", 3, {"explains": range(2, 4)})], 2, [3, 0]),
        ([("q = 1", 0), ("q = 2", 3, {"explains": range(2, 4)})], 1, [0]),
        ([("q = 2", 3, {"explains": range(2, 4)})], 3, []),
        ([("q = 1", 0, {"until": 4})], 3, [0]),
        ([("q = 1", 0, {"until": 4})], 4, []),
        ([("q = |0><0|", 0, {"until": 4})], 4, [0]),
        ([("q = 1", 1, INLINE), ("q = 2", 2, INLINE)], FAR + 1, [2]),
        ([("q = 1", 1), ("q = 2", 2, INLINE)], FAR + 2, [1]),
        ([("q = 1", 1, INLINE)], FAR + 9, [1]),
        ([("q = ?", 0, GENERIC), ("q = 1", 1, INLINE)], FAR + 9, [1]),
        ([("Q = 1", 1, INLINE), ("Q = 2", 2, INLINE)], FAR + 9, [2, 1]),
        ([("q = 1", 0), ("q_1 = 1", 1), ("q = ?", 2, GENERIC)], 3, [1]),
        ([("Q = 1", 0), ("Q = ?", 2, GENERIC)], 3, [2, 0]),
    ],
)
def test_the_definitions_in_reach(rows, here, seen):
    assert [each.position[0] for each in scope_of(rows).candidates("", rows[0][0][0], (here, 0))] == seen


@pytest.mark.parametrize(
    ("rows", "lapsed"),
    [
        ([("q = 1", 0)], None),
        ([("q = 1", 0, {"until": 6})], None),
        ([("q = 1", 0, {"until": 5})], 0),
        ([("q_1 = 1", 0, {"until": 5})], None),
        ([("q = 1", 0, {"until": 5}), ("q = 2", 1)], None),
        ([("q = 1", 0), ("q = 2", 1), ("q = ?", 2, GENERIC)], 1),
        ([("q = ?", 0, GENERIC), ("q = 2", 1)], None),
    ],
)
def test_a_value_that_has_lapsed(rows, lapsed):
    found = scope_of(rows).lapsed(Name("", "q"), (5, 0))
    assert (found and found.position[0]) == lapsed


def test_the_letters_of_one_kind():
    found = scope_of([("q = 1", 0), ("|v> = |0>", 1), ("|U>> = |0>", 2), ("1 + 1", 3)])
    assert [found.bases(kind) for kind in ("", "⟩", "⟩⟩")] == [["q"], ["v"], ["U"]]
