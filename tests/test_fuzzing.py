"""Damaged input gets a clear error, never a traceback. tests/audit/fuzz.py does the same at length."""

import pytest
from fuzz_targets import PIECES, TARGETS, survives
from hypothesis import given, settings
from hypothesis import strategies as st

EDITS = st.lists(st.tuples(st.floats(0, 1), st.integers(0, 4), st.sampled_from([b"", *PIECES])), min_size=1, max_size=3)


@pytest.mark.parametrize("name", TARGETS)
@settings(max_examples=3 * settings().max_examples)
@given(st.integers(0, 99), EDITS)
def test_damaged_input(tmp_path, name, choice, edits):
    samples = TARGETS[name][1]
    data = samples[choice % len(samples)]
    for place, length, piece in edits:
        start = int(place * len(data))
        data = data[:start] + piece + data[start + length :]
    message = survives(name, data, tmp_path)
    assert message is None or len(message.split()) > 2


def test_faults_that_were_found(tmp_path):
    assert "equals signs" in survives("expression", b"IIII" + b"=IIII" * 30_000, tmp_path)
    assert survives("expression", b"1e999 IIII + exp(i pi/4) cos(pi/8) IIII", tmp_path) is None
    mat = TARGETS["binary"][1][2]
    assert "damaged" in survives("binary", mat[:176] + b"\x0e" + mat[177:], tmp_path)
    assert "null" in survives("claims", b'[operators.W]\nexpression = "IIII"\nmacros = "\\u0000"', tmp_path)
