import re

import numpy as np
import pytest
from sample_operators import W, random_channel

from causalspec.numeric import maps
from causalspec.verify import Answer, InputError, analyze, load

QUBITS = (2, 2, 2, 2)
CHOI = random_channel(2, 2)[1]
COMB = np.kron(CHOI, random_channel(2, 2, seed=1)[1])
"""From a past to an agent, and from the agent to a future."""
CHAIN = maps.kron([np.diag([0.25, 0.75]), CHOI, np.eye(2)])
JAMIOLKOWSKI = CHAIN.reshape([2] * 8).transpose(0, 5, 2, 7, 4, 1, 6, 3).reshape(16, 16)


def advised(hint):
    words = dict(re.findall(r"--(\w+)(?: (?!--|\()([^ ]*[^ .]))?", hint))
    return {key: float(value) if key == "tolerance" else value or True for key, value in words.items()}


@pytest.mark.parametrize(
    ("source", "options", "advice"),
    [
        (maps.permute(CHAIN, QUBITS, (0, 2, 1, 3)), {}, "--wires A_I,B_I,A_O,B_O"),
        (maps.permute(CHAIN, QUBITS, (0, 2, 1, 3)), {"wires": "B_O,A_I,A_O,B_I"}, "--wires A_I,B_I,A_O,B_O"),
        (CHAIN, {"wires": "A_O,A_I,B_O,B_I"}, "--wires A_I,A_O,B_I,B_O"),
        (COMB, {}, "--dims 1,2,2,2,2,1"),
        (W / 4, {}, "--normalize (it is multiplied by 4"),
        ("IIII + IZZI", {}, "multiplied by 1/4"),
        (JAMIOLKOWSKI, {}, "--transpose A_O,B_O"),
        ("(IIII + IXXI + IYYI + IZZI)/4", {}, "--transpose A_O,B_O"),
        (maps.permute(JAMIOLKOWSKI, QUBITS, (0, 2, 1, 3)) / 4, {}, "--transpose A_O,B_O --normalize"),
        (W.round(4), {}, "4 decimal places"),
        (maps.permute(CHAIN, QUBITS, (0, 2, 1, 3)).round(5), {}, "also need --tolerance"),
        (W - 1e-5 / 3 * np.eye(16) / 16, {}, "misses by only"),
    ],
    ids=range(12),
)
def test_a_slip_is_named_with_an_option_that_mends_it(source, options, advice):
    found = analyze(source, **options)
    assert found.valid is not Answer.YES and advice in found.hints[0]
    assert analyze(source, **options | advised(found.hints[0])).valid


def test_no_hint_where_none_helps():
    assert analyze("(IIII + 2 ZZZZ)/4").hints == analyze(np.diag([1.0, 1, 1, -1])).hints == []


def test_a_size_without_dims_gets_them():
    with pytest.raises(InputError, match=r"Give --dims.*--dims 1,3,3,1"):
        analyze(random_channel(3, 3)[1])


def test_the_options_say_what_they_did():
    process = load(JAMIOLKOWSKI / 2, transpose="A_O,B_O", normalize=True)
    assert np.allclose(process.to_numpy(), CHAIN) and len(process.notes) == 2
    with pytest.raises(InputError, match="trace is not positive"):
        load("ZIII", normalize=True)
