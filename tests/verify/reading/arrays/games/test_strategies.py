import json

import numpy as np
import pytest

from causalspec.verify import InputError, game


def played(tmp_path, error):
    """One agent measures |0⟩ in a basis at the angle 0.4, and wins with the first outcome."""
    vector = np.array([np.cos(0.4), np.sin(0.4)])
    first = np.outer(vector, vector)
    instrument = [np.round(m, 5).tolist() for m in (first + error * np.eye(2), np.eye(2) - first)]
    data = {"format": "causalspec-strategy/1", "dims": [2, 1], "instruments": [[instrument]]}
    (tmp_path / "strategy.json").write_text(json.dumps(data))
    return game([[0, 0, 1]], np.diag([1, 0]), dims="2,1", strategy=tmp_path / "strategy.json")


def test_a_rounded_strategy_is_replaced_by_an_exact_one_with_a_note(tmp_path):
    found = played(tmp_path, 6e-6)
    assert found.value.approx == pytest.approx(np.cos(0.4) ** 2, abs=5e-5) and "valid only to its digits" in str(found)


def test_more_than_rounding_is_refused(tmp_path):
    with pytest.raises(InputError, match="not an instrument"):
        played(tmp_path, 1e-3)
