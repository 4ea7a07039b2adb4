from fractions import Fraction

import numpy as np
import openpyxl
import pytest
import scipy.io

from causalspec.core.games import OCB
from causalspec.verify import InputError, game
from causalspec.verify.reading.game_sources import read_game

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
