import numpy as np
import pytest

from causalspec.numeric.random import sampling
from causalspec.verify import InputError, Layout, analyze, load

TWO = Layout.qubits(2)


def test_rationalize():
    rng = np.random.default_rng(0)
    noisy = sampling.random_circuit(rng, TWO) + 1e-9 * sampling.random_hermitian(rng, 16)
    found = analyze(noisy, rationalize=True).to_json()
    assert (found["exact"], found["valid"], found["orders"]) == (True, True, [["A", "B"]])
    assert found["rationalized"]["method"] == "nearby" and 0 < found["rationalized"]["distance"] < 1e-6
    assert str(load({"IIII": 0.25, "IZII": 0.17677669529663687}, rationalize=True)) == "(IIII + IZII/sqrt(2))/4"
    with pytest.raises(InputError, match="misses being a process"):
        load(sampling.random_hermitian(rng, 16), rationalize=True)
