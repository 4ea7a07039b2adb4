import json

import pytest

from causalspec.core.games import OCB
from causalspec.symbolic import Dense, Matrix, sqrt
from causalspec.symbolic.numbers.algebraic import I
from causalspec.verify import InputError, Layout
from causalspec.verify.reading.game_sources import read_game, read_strategy, strategy_text

START = {"format": "causalspec-strategy/1", "dims": [2, 1], "instruments": []}


def test_a_text_file_holds_a_formula_or_a_table(tmp_path):
    (tmp_path / "table.txt").write_text("# P(a=y, b=x)\n0 0 0 0 1\n1 0 0 1 2\n")
    assert read_game(tmp_path / "table.txt").game.coefficients == {((0, 0), (0, 0)): 1, ((1, 0), (0, 1)): 2}
    for name, text in (("game.txt", "P(a=y, b=x)"), ("game.MD", "1, 2: $P(a=y, b=x)$")):
        (tmp_path / name).write_text(text)
        assert read_game(tmp_path / name).game.coefficients == read_game("P(a=y, b=x)").game.coefficients
    assert read_game("OCB").game == OCB
    with pytest.raises(InputError, match="Unknown game or file"):
        read_game("absent")


@pytest.mark.parametrize("names", [None, ["X"]])
@pytest.mark.parametrize("has_process", [False, True])
def test_a_strategy_reads_back(names, has_process, tmp_path):
    layout, matrix = Layout((2, 1), names), Matrix.of([[1, I * sqrt(2)], [3, 4]])
    strategy, process = [[[matrix, matrix * 2], [matrix * 3]]], Dense(layout, matrix) if has_process else None
    (path := tmp_path / "s.json").write_text(strategy_text(layout, strategy, process))
    assert read_strategy(path) == (layout, strategy, process, ())
    assert ("names" in json.loads(path.read_text())) == bool(names)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ([], "not a strategy file"),
        (START | {"format": "other"}, "not a strategy file"),
        (START | {"DIMS": [2, 1]}, "a key twice"),
        (START | {"instruments": "none"}, "needs dims, and instruments"),
    ],
)
def test_what_is_no_strategy(data, message, tmp_path):
    (tmp_path / "s.json").write_text(json.dumps(data))
    with pytest.raises(InputError, match=message):
        read_strategy(tmp_path / "s.json")


def test_what_a_strategy_file_holds_beside(tmp_path):
    (tmp_path / "s.json").write_text(json.dumps(START | {"Score": 1, "names": ["A", "B"]}))
    assert read_strategy(tmp_path / "s.json")[3] == ("Not read in the strategy file: score, names.",)


@pytest.mark.parametrize(
    ("diagonal", "is_moved"),
    [
        ([0.33333, 0.66666], True),
        ([0.33333, 0.66667], False),
        ([0.33333, 0.66646], False),
        ([0.00333, 0.99646], False),
        ([0.33, 0.66], False),
        (["1/3", "3/5"], False),
        ([1 / 3, 2 / 3 + 1e-9], True),
        ([1 / 3, 2 / 3 + 1e-5], False),
    ],
)
def test_a_matrix_is_moved_only_as_far_as_its_digits_explain(diagonal, is_moved, tmp_path):
    """With dims 2,1 the process is a state, and with dims 1,2 the instrument is: each must have the trace 1."""
    state = [[diagonal[0], 0], [0, diagonal[1]]]
    for data in ({"process": state}, {"dims": [1, 2], "instruments": [[[state], [[[1, 0], [0, 0]]]]]}):
        (tmp_path / "s.json").write_text(json.dumps(START | data))
        _, strategy, process, notes = read_strategy(tmp_path / "s.json")
        matrix = strategy[0][0][0] if strategy else process.matrix
        assert len(notes) == is_moved and (matrix.trace() == 1) == (is_moved or diagonal[1] == 0.66667)
