from fractions import Fraction

import numpy as np
import openpyxl
import pytest
import scipy.io

from causalspec.core.games import OCB, Game
from causalspec.verify import InputError, game
from causalspec.verify.reading.arrays.games.game_tables import split_options
from causalspec.verify.reading.game_sources import read_game
from causalspec.verify.reading.options import Options

ARRAY = np.zeros((2, 4, 2, 2))
for (settings, outcomes), weight in OCB.coefficients.items():
    ARRAY[settings + outcomes] = weight
ROWS = [[*settings, *outcomes, float(weight)] for (settings, outcomes), weight in OCB.coefficients.items()]


def test_a_game_as_an_array(tmp_path):
    scipy.io.savemat(tmp_path / "game.mat", {"c": ARRAY, "n": 2})
    assert read_game(tmp_path / "game.mat").game.coefficients == read_game(ARRAY).game.coefficients == OCB.coefficients
    assert "--axes a,b,x,y" in str(game(ARRAY)) and game(ARRAY).causal_bound.value == "3/4"
    assert game(ARRAY.transpose(2, 3, 0, 1), axes="a,b,x,y").causal_bound.value == "3/4"
    assert set(read_game(ARRAY * 8 / 3).game.coefficients.values()) == {Fraction(1, 3)}
    with pytest.raises(InputError, match="4 names"):
        game(ARRAY, axes="x,a")


def test_a_game_in_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in [["weight", "a", "b", "x", "y"], *([c, a, b, x, y] for x, y, a, b, c in ROWS)]:
        book.active.append(row)
    book.save(tmp_path / "game.xlsx")
    assert read_game(tmp_path / "game.xlsx").game.coefficients == OCB.coefficients


def test_a_game_counted_from_one():
    """Every loss costs 1/4. An outcome 0 that costs nothing would make the bound 0."""
    rows = [[x + 1, y + 1, a + 1, b + 1, "-1/4"] for x, y, a, b in np.ndindex(2, 2, 2, 2) if (a, b) != (y, x)]
    found = game(rows)
    assert found.causal_bound.value == "-1/2" and "counted from 1" in found.to_json()["notes"][0]
    assert game([*rows, [0, 0, 0, 0, 0]]).causal_bound.value == "0"


def test_a_first_column_that_counts_is_no_label(tmp_path):
    (tmp_path / "game.csv").write_text("0,0,1\n1,1,1\n")
    assert read_game(tmp_path / "game.csv").game.coefficients == {((0,), (0,)): 1, ((1,), (1,)): 1}


@pytest.mark.parametrize(
    ("text", "bound", "written", "note"),
    [
        ("x,y,a,b,c\n{}>= 0\n", "-2", [("≥", False)], "from below"),
        ("{}I ≥ -2\n", "-2", [("≥", True)], "from below"),
        ("{},,,<=,3/2\n", "1", [("≤", True)], ""),
        ("# minimise\n{}", "1", [], "'# minimise' is not used"),
        ("minimise\n{}", "1", [], "'minimise'"),
        ("{}>= beta\n", "1", [], "'>= beta'"),
    ],
)
def test_the_direction_of_a_table(text, bound, written, note, tmp_path):
    """Each setting has one row, which constant answers can hit or miss."""
    (tmp_path / "game.csv").write_text(text.format("0,0,0,0,1\n1,1,0,1,-2\n"), "utf-8")
    found = game(tmp_path / "game.csv").to_json()
    assert found["causal_bound"]["value"] == bound and note in " ".join(found["notes"])
    assert [(each["relation"], each["holds"]) for each in found["written_bounds"]] == written


def in_file(tmp_path, text, **reading):
    (tmp_path / "game.csv").write_text(text, "utf-8")
    return read_game(tmp_path / "game.csv", Options.of(reading))


@pytest.mark.parametrize(
    ("heading", "axes", "settings", "outcomes"),
    [
        ("", None, (0, 1), (2, 3)),
        ("b,y,a,x,c", None, (3, 1), (2, 0)),
        ("x2,x1,a1,a2,weight", None, (1, 0), (2, 3)),
        ("w,z,d,c,p", None, (1, 0), (3, 2)),
        ("x,x,a,b,p", None, (0, 1), (2, 3)),
        ("x,y,a,b,c", "a,x,b,y", (1, 3), (0, 2)),
    ],
)
def test_the_columns_of_a_game(heading, axes, settings, outcomes, tmp_path):
    found = in_file(tmp_path, f"{heading}\n0,1,2,3,1/2\n0,0,0,0,-1\n", axes=axes)
    assert found.game.coefficients == {(settings, outcomes): Fraction(1, 2), ((0, 0), (0, 0)): -1} and not found.notes
    assert found.game == Game(
        "table", tuple(x + 1 for x in settings), tuple(max(2, a + 1) for a in outcomes), found.game.coefficients
    )


def test_the_heading_of_a_square_table_is_read(tmp_path):
    found = in_file(tmp_path, "a,x,c\n0,1,5\n1,1,6\n0,0,7\n")
    assert found.game.coefficients == {((1,), (0,)): 5, ((1,), (1,)): 6, ((0,), (0,)): 7} and not found.notes


@pytest.mark.parametrize(
    ("rows", "keys", "note"),
    [
        ([(1, 1), (3, 2)], [(0, 0), (2, 1)], "Settings and outcomes are"),
        ([(2, 1), (3, 2)], [(1, 0), (2, 1)], "Settings and outcomes are"),
        ([(0, 1), (1, 2)], [(0, 0), (1, 1)], "Outcomes are"),
        ([(1, 1), (2, 1)], [(1, 1), (2, 1)], ""),
        ([(1, 2), (2, 3)], [(1, 2), (2, 3)], ""),
    ],
)
def test_when_a_table_counts_from_one(rows, keys, note):
    found = read_game([[*row, 1] for row in rows])
    assert list(found.game.coefficients) == [((x,), (a,)) for x, a in keys]
    assert [each.startswith(note) for each in found.notes] == [True] * bool(note)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ([], "^Line 1"),
        ([[1]], "^Row 1"),
        ([[0, 0, 0, 1]], "^Row 1"),
        ([[0, 0, 1], [0, 0, 0, 0, 1]], "^Row 2: a row has"),
        ([[0, 0, 1], [0, "1/2", 1]], "^Row 2: a row has"),
        ([[0, 0, 1], [0, 0, 2]], "^Row 2: .*twice"),
        ([[0, 0, 1], 2], "a list of rows"),
        (np.ones((2, 2, 2)), "an array with the axes"),
        (np.array(1), "an array with the axes"),
    ],
)
def test_what_is_no_game(source, message):
    with pytest.raises(InputError, match=message):
        read_game(source)


def test_a_heading_or_axes_that_give_no_order(tmp_path):
    for heading, axes, message in (("a,x,B?,Y?,p", None, "outcome before a setting"), ("", "x,y,z,a", "4 names")):
        with pytest.raises(InputError, match=message):
            in_file(tmp_path, f"{heading}\n0,0,0,0,1\n0,0,0,1,1", axes=axes)


@pytest.mark.parametrize(
    ("lines", "is_minimised", "bounds"),
    [
        ("≥ −2", True, [(-2, True, False)]),
        ("> 1", False, [(1, True, True)]),
        ("< 1", False, [(1, False, True)]),
        (">= 0\n≤ 1", False, [(0, True, False), (1, False, False)]),
        ("# minimise\n<= 1", False, [(1, False, False)]),
    ],
)
def test_each_relation(lines, is_minimised, bounds, tmp_path):
    found = in_file(tmp_path, f"0,0,1\n1,0,1\n{lines}\n")
    assert (found.is_minimised, found.notes) == (is_minimised, ())
    assert [(each.value, each.is_lower, each.is_strict) for each in found.bounds] == bounds


def test_a_bound_in_a_workbook_is_quoted(tmp_path):
    book = openpyxl.Workbook()
    for row in [*ROWS, [">= 0"]]:
        book.active.append(row)
    book.save(tmp_path / "game.xlsx")
    assert "left out, from '>= 0' on" in " ".join(read_game(tmp_path / "game.xlsx").notes)


@pytest.mark.parametrize("table", [np.array([[0, 0, 1], [1, 0, 2]]), np.array([1, 0, 0, 2]).reshape(2, 1, 1, 2)])
@pytest.mark.parametrize("other", [(4, 4), (1, 3), (3, 3, 3), (2,)])
def test_the_array_that_has_the_shape_of_a_game(table, other, tmp_path):
    np.savez(tmp_path / "game.npz", other=np.ones(other), table=table, note="text")
    assert list(read_game(tmp_path / "game.npz").game.coefficients.values()) == [1, 2]


def test_axes_are_the_games_if_their_names_say_so():
    own, rest = split_options({"axes": "a,x", "dims": "2,2", "encoding": "ascii"}, has_source=True)
    assert (own.axes, own.dims, own.encoding, rest["axes"], rest["dims"]) == (("a", "x"), None, "ascii", None, "2,2")
    own, rest = split_options({"axes": "row,column"}, has_source=True)
    assert (own.axes, rest) == (None, {"axes": "row,column"})
