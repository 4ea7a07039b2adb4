from causalspec import numeric
from causalspec.numeric.linear_algebra.arrays import conjugate_by
from causalspec.verify import Layout, fit, load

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
