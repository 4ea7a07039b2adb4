"""Damaged input gets a clear error, never a traceback. tests/audit/fuzz.py does the same at length."""

import json
import subprocess
import sys

import pytest
from fuzz_targets import PIECES, TARGETS, survives
from hypothesis import given, settings
from hypothesis import strategies as st

EDITS = st.lists(st.tuples(st.floats(0, 1), st.integers(0, 4), st.sampled_from([b"", *PIECES])), min_size=1, max_size=3)


@pytest.mark.parametrize("name", TARGETS)
@settings(max_examples=2 * settings().max_examples)
@given(st.integers(0, 99), EDITS)
def test_damaged_input(tmp_path, name, choice, edits):
    samples = TARGETS[name][1]
    data = samples[choice % len(samples)]
    for place, length, piece in edits:
        start = int(place * len(data))
        data = data[:start] + piece + data[start + length :]
    message = survives(name, data, tmp_path)
    assert message is None or len(message.split()) > 2


@pytest.mark.parametrize(("name", "refusals"), [("statements", 0), ("octave", 0), ("hdf5", 1), ("workbook", 1)])
def test_undamaged_input_is_read_to_the_end(tmp_path, name, refusals):
    """Else the damage would meet only a first refusal. Plain HDF5 and a formula with no value are refused by design."""
    if name == "hdf5":
        pytest.importorskip("h5py")
    messages = list(filter(None, (survives(name, data, tmp_path) for data in TARGETS[name][1])))
    assert len(messages) == refusals, messages


def test_faults_that_were_found(tmp_path):
    assert "equals signs" in survives("expression", b"IIII" + b"=IIII" * 30_000, tmp_path)
    assert survives("expression", b"1e999 IIII + exp(i pi/4) cos(pi/8) IIII", tmp_path) is None
    mat = TARGETS["binary"][1][2]
    assert "damaged" in survives("binary", mat[:176] + b"\x0e" + mat[177:], tmp_path)
    assert "null" in survives("claims", b'[operators.W]\nexpression = "IIII"\nmacros = "\\u0000"', tmp_path)


BOMBS = {
    "nested sums": "".join(rf"\sum_{{{index}=0}}^{{99}}" for index in "abcfgh") + " IIII",
    "one long sum": r"\sum_{a=0}^{999999999} \proj{a}^{A_I}",
    "strings of bits": r"\sum_{x \in \{0,1\}^{999}} \proj{x}",
    "orders": r"\sum_{(a,b,c,f,g,h,j,k,l,m,n,p,q)} IIII",
    "a huge ket": r"(\proj{0} + \proj{268435455})^{A_I}",
    "a huge double ket": r"$d = 1000$ \[ W = \kket{1}^{A_I A_O B_I, B_O C_I C_O} / d \]",
    "a definition of itself": r"\[ W = W \otimes W \]",
    "two that need each other": r"\[ W = R + 1, \] where $R = W + 1$.",
    "a long chain": "$R_{0} = IIII$" + "".join(f" $R_{{{k + 1}}} = R_{{{k}}} + 1$" for k in range(99)) + r"\[R_{99}\]",
    "doubling calls": "$f_0(x) = x$"
    + "".join(f" $f_{{{k + 1}}}(x) = f_{{{k}}}(2x) + f_{{{k}}}(2x + 1)$" for k in range(25))
    + r"\[ W = f_{25}(1) IIII \]",
    "deep scripts": "IIII" + "^{2" * 5000 + "}" * 5000,
    "deep negations": "¬" * 5000 + "1 IIII",
}
_UNDER_A_CAP = """
import json, resource, sys
from causalspec.verify import InputError, load
load("IIII")
pages = int(open("/proc/self/statm").read().split()[0])
resource.setrlimit(resource.RLIMIT_AS, (pages * resource.getpagesize() + (300 << 20),) * 2)
for name, text in json.load(sys.stdin).items():
    try:
        load(text)
    except InputError:
        print(name)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="The cap on memory is set from /proc.")
def test_runaway_formulas_are_refused_within_300_megabytes():
    done = subprocess.run([sys.executable, "-c", _UNDER_A_CAP], input=json.dumps(BOMBS), capture_output=True, text=True)
    assert done.stdout.splitlines() == list(BOMBS), done.stderr[-2000:]
