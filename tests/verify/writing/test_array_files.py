import numpy as np
import pytest
from scipy.io import loadmat

from causalspec import InputError, Layout
from causalspec.verify.writing.array_files import save_arrays, save_unitary

STACK, LAYOUT = np.arange(24).reshape(2, 3, 4) * 1j, Layout([1, 2, 3, 1], ["P", "bob"])


def test_matlab_has_the_outcome_on_the_last_axis(tmp_path):
    for name in ("a.NPZ", "a.mat"):
        save_arrays({"S": STACK, "W": STACK[1]}, LAYOUT, tmp_path / name)
    with np.load(tmp_path / "a.NPZ") as stored:
        numpy, matlab = dict(stored), loadmat(tmp_path / "a.mat", squeeze_me=True)
    assert np.array_equal(numpy["S"], STACK) and np.array_equal(matlab["S"], STACK.transpose(1, 2, 0))
    for stored in (numpy, matlab):
        assert np.array_equal(stored["W"], STACK[1])
        assert (stored["dims"].tolist(), str(stored["names"])) == ([1, 2, 3, 1], "P,bob")


def test_only_a_single_matrix_goes_into_a_npy_file(tmp_path):
    save_unitary(STACK[0], LAYOUT, tmp_path / "u.npy")
    save_unitary(STACK[0], None, tmp_path / "u.npz")
    with np.load(tmp_path / "u.npz") as stored:
        assert list(stored) == ["U"] and np.array_equal(stored["U"], np.load(tmp_path / "u.npy"))
    with pytest.raises(InputError):
        save_arrays({"S": STACK}, LAYOUT, tmp_path / "s.npy")
