import numpy as np
import pytest
import stim
from hypothesis import given
from hypothesis import strategies as st

from causalspec import numeric, symbolic
from causalspec.numeric.linear_algebra.arrays import conjugate_by
from causalspec.numeric.optimize.groups import named_group
from causalspec.symbolic import WeylSum
from causalspec.symbolic.unitaries.cliffords import Circuit
from causalspec.verify import Answer, Layout, analyze, load, order, strategies

SIMPLE = "IIII/4 + (ZIII + 2 IIZI + 4 IZZI + 8 ZIZZ)/64"
"""Its eigenvalues are (1 + 2k)/64 for k = 0 … 15."""


def check_twin(found, tolerance=1e-9):
    layout, unitary = found.process.layout, found.unitary.to_numpy()
    twin = analyze(found.ordered_process, dims=layout)
    assert twin.valid and found.order in twin.orders
    assert np.allclose(unitary @ unitary.conj().T, np.eye(len(unitary)))
    assert np.linalg.norm(conjugate_by(unitary, found.process.to_numpy()) - twin.process.to_numpy()) < tolerance
    assert named_group(found.group, layout).defect(unitary) < 1e-8


@pytest.mark.parametrize("name", ["ocb", "gyni"])
@pytest.mark.parametrize(
    ("group", "agents"), [("global", "A,B"), ("global", "B,A"), ("same-party", "A,B"), ("tied", "A,B")]
)
def test_exact_orders(name, group, agents):
    found = order(name, agents, unitary=group)
    assert found.orderable and found.exact and found.unitary.exact
    check_twin(found)
    if group != "global":
        tableau = stim.Tableau.from_circuit(stim.Circuit("I 0 1 2 3\n" + found.unitary.circuit))
        assert abs(np.vdot(tableau.to_unitary_matrix(endian="big"), found.unitary.to_numpy())) == pytest.approx(16)


@pytest.mark.parametrize(
    "text", ["(IIII + ZIIZ/2)/4", "(IIII + ZIIZ)/4", "(IIII + XIIX - YIIY + ZIIZ)/4", "(IIII + ZIIZ/2 + IIZI/3)/4"]
)
def test_a_circuit_is_preferred_to_a_permutation_or_a_swap(text):
    found = order(text)
    check_twin(found)
    assert found.unitary.to_json()["form"] == "circuit"
    tableau = stim.Tableau.from_circuit(stim.Circuit("I 0 1 2 3\n" + found.unitary.circuit))
    assert abs(np.vdot(tableau.to_unitary_matrix(endian="big"), found.unitary.to_numpy())) == pytest.approx(16)


def test_the_command_line_of_order(cli, tmp_path):
    found = cli("order", "lugano", "--json", "--save", tmp_path / "u.npy").json
    assert found["orderable"] == "yes" and found["ordered_process"].count("I") < 48
    image = conjugate_by(np.load(tmp_path / "u.npy"), numeric.processes.lugano())
    assert np.allclose(image, load(found["ordered_process"]).to_numpy())
    for layer in ([], ["--numeric"]):
        refused = cli("order", "ocb", "--unitary", "same-time", "--json", *layer).json
        assert (refused["orderable"], refused["exact"], refused["ordered_process"]) == ("no", not layer, None)
        nearest = cli("order", SIMPLE, "--json", *layer).json["nearest_spectrum"]
        assert [x["approx"] * 32 for x in nearest] == pytest.approx([15, 13, 11, 9, 7, 5, 3, 1])
    assert "Proposition 2" in cli("order", "ocb", "--unitary", "same-time").text


def test_numeric_results_say_so():
    for group in ("global", "same-party"):
        found = order(numeric.processes.ocb(), unitary=group)
        assert found.orderable and not found.exact and "not proved" in str(found)
        check_twin(found, 1e-6)
    hidden = "(IIII + (3 IZZI + 4 ZIXZ)/5)/4"
    turn = (
        load("(3 IIII + 4 i IIXX)/5").operator
        @ load("(3 IIII + 4 i IIYZ)/5").operator
        @ load("(3 IIII + 4 i IIZI)/5").operator
    )
    found = order(load(hidden).operator.conjugated_by(turn), unitary="same-party")
    assert (found.orderable, found.exact, found.ground) == (Answer.YES, False, "search")
    check_twin(found, 1e-6)
    assert order("lugano", unitary="tied").orderable is Answer.UNKNOWN


def test_forty_qubits_need_no_matrix():
    found = order("(1 + (Z^{A_O} Z^{T_I} + Z^{A_I} X^{T_I} Z^{T_O} + X^{B_O} X^{C_I})/3)/2^20", dims=[2] * 40)
    assert found.orderable and found.unitary.circuit
    assert symbolic.is_ordered(found.twin.operator)
    assert symbolic.spectrum(found.twin.operator) == symbolic.spectrum(found.process.operator)


@given(st.data())
def test_every_yes_comes_with_a_twin(data):
    layout = data.draw(strategies.layouts(max_dimension=16))
    w = data.draw(strategies.valid_processes(layout))
    found = order(w, data.draw(strategies.orders(layout)))
    if found.orderable is Answer.YES:
        check_twin(found, 1e-6)
    else:
        assert found.twin is None


@given(st.data())
def test_a_hidden_clifford_is_undone(data):
    layout, group = Layout((4, 2, 4, 2)), data.draw(st.sampled_from(["global", "same-party", "same-time"]))
    terms = symbolic.ordered_part(data.draw(strategies.hermitian_operators(layout, 4)), (0, 1)).select(bool)
    w = symbolic.processes.white_noise(layout) + terms / 1000
    pairs = [(a, b) for block in layout.blocks(group) for a in layout.sites_of(block) for b in layout.sites_of(block)]
    moves = data.draw(st.lists(st.tuples(st.sampled_from("HS"), st.sampled_from(pairs)), min_size=6, max_size=20))
    gates = [gate for name, (a, b) in moves for gate in [(name, (a,)), ("CX", (a, b))][: 1 + (a != b)]]
    found = order(Circuit(tuple(gates)).apply(w), unitary=group)
    assert found.exact and isinstance(found.twin.operator, WeylSum | symbolic.Dense)
    check_twin(found)


def test_a_circuit_settles_a_chain_with_memory():
    found = order("(III + ZII/2)/2", dims=(1, 4, 2, 1))
    assert analyze(found.process).orderable is Answer.YES
    assert found.orderable and found.exact and analyze(found.twin).orders
