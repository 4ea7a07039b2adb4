import pytest

from causalspec.core.errors import InputError
from causalspec.numeric.random.typicality import Plan
from causalspec.verify.questions.wishart.sweep_file import SweepFile


@pytest.mark.parametrize("optimize", [False, True])
def test_batches_read_back_and_a_torn_one_is_dropped(tmp_path, optimize):
    path, plan, sample = tmp_path / "sweep.jsonl", Plan(((2, 2),), optimize=optimize), [0.5] * (5 if optimize else 4)
    SweepFile(path, plan).append(1, 3, [sample, sample])
    whole = path.read_bytes()
    path.write_bytes(whole + b'{"point": 0, "st')
    assert SweepFile(path, plan).saved == {(1, 3): sample, (1, 4): sample} and path.read_bytes() == whole
    SweepFile(path, plan).append(0, 0, [sample[1:]])
    with pytest.raises(InputError, match="Line 3 "):
        SweepFile(path, plan)
    path.write_bytes(whole.replace(b'"start": 3', b'"start": 2'))
    with pytest.raises(InputError, match="Line 2 "):
        SweepFile(path, plan)
