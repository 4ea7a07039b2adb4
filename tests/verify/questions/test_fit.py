import pytest

from causalspec import numeric
from causalspec.numeric.linear_algebra.arrays import conjugate_by
from causalspec.verify import InputError, Layout, fit, load
from causalspec.verify.questions.fit import _target

TWO = Layout.qubits(2)


def test_the_command_line_of_fit(cli, tmp_path):
    found = cli(
        "fit", "ocb", "--unitary", "tied", "--json", "--save", tmp_path / "u.mat", "--plot", tmp_path / "c.png"
    ).json
    assert found["converged"] and found["forbidden_norm"] < 1e-9 and found["iterations"] == len(found["history"]) - 1
    assert numeric.is_ordered(
        conjugate_by(load(tmp_path / "u.mat").to_numpy(), numeric.processes.ocb()), TWO, None, 1e-8
    )
    assert (tmp_path / "c.png").read_bytes().startswith(b"\x89PNG")
    assert "does not show that no such unitary exists" in cli("fit", "ocb", "--unitary", "same-time").text
    assert fit("XI + ZI", target="ZI", unitary="YI").converged
    assert fit("XXZZ + 2 ZZZI", target="2-local").converged
    assert "already an input" in cli("fit", tmp_path / "u.mat", "--save", tmp_path / "u.mat").err


@pytest.mark.parametrize(("target", "count"), [("1-local", 7), ("real-1-local", 5), ("XX, YZ ZZ", 3), (["XY"], 1)])
def test_targets_of_strings(target, count):
    assert _target(target, Layout((2, 2)), None).count == count


@pytest.mark.parametrize(
    ("target", "order", "words"),
    [("valid", "A,B", "'ordered' only"), ("ordred", None, "'ordered'"), ("0-local", None, "at least 1")],
)
def test_bad_targets(target, order, words):
    with pytest.raises(InputError, match=words):
        _target(target, TWO, order)


def test_an_exact_source_gives_its_tolerance_to_the_search_and_a_process_gets_hints():
    found = fit("IIII + IZIZ/8", target="valid", tolerance=0.6)
    assert (found.tolerance, found.notes, found.seed, found.iterations) == (0.6, (), 0, 0)
    assert found.forbidden_norm == pytest.approx(0.5) and "yes, in floating point" in str(found)
    assert not {"unitary", "image", "_layout"} & set(found.to_json()) and found.to_json()["positive"]
    assert [len(fit("IIII", target=target).hints) for target in ("valid", "ordered", "IIII", ["IIII"])] == [1, 1, 0, 0]
