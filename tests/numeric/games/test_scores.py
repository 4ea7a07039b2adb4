import numpy as np
import pytest

from causalspec import numeric
from causalspec.core.games import OCB
from causalspec.numeric.games import scores, see_saw


def test_the_game_operator_gives_the_score():
    operator = see_saw._game_operator(scores.payoffs(OCB), [np.array(own) for own in scores.standard_strategy("ocb")])
    assert np.trace(operator @ numeric.processes.ocb()) == pytest.approx((2 + 2**0.5) / 4)
