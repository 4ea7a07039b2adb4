import json
import re

import numpy as np
import pytest
from sample_operators import random_channel
from scipy.io import savemat
from scipy.linalg import expm

from causalspec.verify import InputError, analyze, check_certificate, discriminate, load
from causalspec.verify.process import backend_of
from causalspec.verify.reading.channels import read_channels
from causalspec.verify.reading.channels.conditions import keeps_the_trace

KRAUS = [np.array([[1, 0], [0, 0.6j]]), np.array([[0, 0.8], [0, 0]])]
"""Complex and not unital, so that a transpose or swapped wires would show."""
TEXT = '[[[1, 0], [0, "3i/5"]], [[0, "4/5"], [0, 0]]]'


def by_definition(kraus):
    size = kraus[0].shape[1]
    units = np.eye(size * size).reshape(-1, size, size)
    return sum(np.kron(unit, k @ unit @ k.conj().T) for unit in units for k in kraus)


def read(source, **reading):
    return read_channels([source, source], reading).chosen[0]


def output_first(choi, dims):
    return choi.reshape(dims + dims).transpose(1, 0, 3, 2).reshape(choi.shape)


def test_every_form_gives_one_choi_matrix(tmp_path):
    choi = by_definition(KRAUS)
    np.save(tmp_path / "k.npy", KRAUS)
    savemat(tmp_path / "k.mat", {"K": np.moveaxis(KRAUS, 0, -1)})
    savemat(tmp_path / "cells.mat", {"K": np.fromiter(KRAUS, object)})
    (tmp_path / "k.json").write_text(f'{{"kraus": {TEXT}}}')
    for source in (KRAUS, np.array(KRAUS), choi, TEXT, json.loads(TEXT), *tmp_path.iterdir()):
        found = read(source)
        assert np.allclose(found.to_numpy(), choi) and ("Choi" if source is choi else "2 Kraus") in found.notes[0]
    assert np.allclose(read(output_first(choi, (2, 2)), wires="A_O,A_I").to_numpy(), choi)
    assert read(TEXT).exact and read(KRAUS, rationalize=True).operator == read(TEXT).operator


@pytest.mark.parametrize(
    "source",
    ["(X + Z)/sqrt(2)", "[[sqrt(1/2), sqrt(1/2)], [sqrt(1/2), -sqrt(1/2)]]", np.array([[1, 1], [1, -1]]) / 2**0.5],
)
def test_a_unitary(source):
    found = read(source)
    assert np.allclose(found.to_numpy(), by_definition([np.array([[1, 1], [1, -1]]) / 2**0.5]))
    assert "a unitary" in found.notes[0] and found.exact == isinstance(source, str)


@pytest.mark.parametrize("shape", [(3, 2), (2, 3)])
def test_unequal_dimensions(shape):
    rows, columns = shape
    kraus = list(np.linalg.qr(np.random.default_rng(0).normal(size=(2 * rows, columns)))[0].reshape(2, *shape))
    choi = by_definition(kraus)
    for found in (read(kraus), read(choi, dims=(columns, rows))):
        assert found.layout.dims == (columns, rows) and np.allclose(found.to_numpy(), choi)


def test_the_size_of_an_identity():
    assert [read(*given).layout.dims for given in (["I"], ["II"], ["XI"], ["X"])] == [(2, 2), (4, 4), (4, 4), (2, 2)]
    assert read("1", dims=(3, 3)).layout.dims == (3, 3)


def test_objects_of_qutip_and_qiskit():
    qutip, info = pytest.importorskip("qutip"), pytest.importorskip("qiskit.quantum_info")
    objects = [list(map(qutip.Qobj, KRAUS)), qutip.kraus_to_super(list(map(qutip.Qobj, KRAUS)))]
    objects += [kind(info.Kraus(KRAUS)) for kind in (info.Kraus, info.Choi, info.SuperOp, info.PTM)]
    for source in objects:
        assert np.allclose(read(source).to_numpy(), by_definition(KRAUS))
    # An operator and its own channel must agree on the order of the qubits.
    gate = info.Operator(np.eye(4)[[0, 3, 2, 1]])
    assert np.allclose(read(gate).to_numpy(), read(info.Choi(gate)).to_numpy())


def test_one_source_may_hold_all_channels():
    stack = np.array([by_definition(KRAUS), np.eye(4) / 2])
    for source in (stack, [KRAUS, np.eye(4) / 2]):
        assert np.allclose([channel.to_numpy() for channel in read_channels([source], {}).chosen], stack)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (KRAUS[:1] * 2, "K†K is not the identity"),
        (output_first(by_definition(KRAUS), (2, 2)), "--wires A_O,A_I"),
        (by_definition(KRAUS) / 2, "multiply it by d_in = 2"),
        ("II/2 + ZZ", "As a unitary.*As a Choi matrix, it is not positive"),
        (np.eye(6) / 3, "give --dims"),
        ([np.eye(2), np.eye(3)], "one shape"),
        (np.ones(4), "neither a matrix"),
        ("absent.npy", "Channel 1: .*absent"),
    ],
)
def test_what_is_no_channel_is_refused_with_the_cause(source, cause):
    with pytest.raises(InputError, match=cause):
        read(source)


PAULIS = np.array([[[1, 0], [0, 1]], [[0, 1], [1, 0]], [[0, -1j], [1j, 0]], [[1, 0], [0, -1]]])
GENERIC, GENERIC_CHOI = random_channel(2, 2, seed=3)


def transfer(kraus):
    return np.array([[np.trace(a @ sum(k @ b @ k.conj().T for k in kraus)).real / 2 for b in PAULIS] for a in PAULIS])


def chi(kraus):
    weights = np.array([[np.trace(p @ k) / 2 for p in PAULIS] for k in kraus])
    return weights.T @ weights.conj()


IN_FORM = {
    "transfer": transfer(GENERIC),
    "superoperator": sum(np.kron(k.conj(), k) for k in GENERIC),
    "superoperator-rows": sum(np.kron(k, k.conj()) for k in GENERIC),
    "chi": chi(GENERIC),
    "kraus-column": np.vstack(GENERIC),
    "kraus-row": np.hstack(GENERIC),
    "stinespring": sum(np.kron(k, np.eye(2)[:, [j]]) for j, k in enumerate(GENERIC)),
    "kraus": np.array(GENERIC),
    "choi": GENERIC_CHOI,
}


@pytest.mark.parametrize("form", IN_FORM)
def test_a_named_form(form):
    assert np.allclose(read(IN_FORM[form], form=form).to_numpy(), GENERIC_CHOI)
    process = load(IN_FORM[form], form=form)
    assert process.layout.dims == (1, 2, 2, 1) and np.allclose(process.to_numpy(), GENERIC_CHOI)


def test_a_form_that_does_not_fit_is_refused():
    for form in ("choi", "povm", "superoperator", "unitary", "kraus-row"):
        with pytest.raises(InputError, match="not a channel"):
            read(IN_FORM["transfer"], form=form)
    assert not analyze(2 * IN_FORM["transfer"], form="transfer").valid


def test_exact_entries_give_an_exact_channel():
    """The phase gate turns X into Y."""
    found = read("[[1,0,0,0],[0,0,-1,0],[0,1,0,0],[0,0,0,1]]", form="transfer")
    assert found.exact and found.operator == read("S").operator


def test_the_only_form_that_fits_is_taken():
    assert np.allclose(read(IN_FORM["transfer"]).to_numpy(), GENERIC_CHOI)
    assert np.allclose(read(np.moveaxis(GENERIC, 0, -1)).to_numpy(), GENERIC_CHOI)


def test_two_unusual_forms_are_not_chosen_between():
    with pytest.raises(InputError, match=r"--form superoperator.*--form superoperator-rows"):
        read(IN_FORM["superoperator"])


@pytest.mark.parametrize("form", ["chi", "kraus-row"])
def test_a_rare_form_is_advised_and_never_taken(form):
    with pytest.raises(InputError, match=f"With --form {form} it"):
        read(IN_FORM[form])


def test_a_transfer_matrix_of_a_gate_is_also_a_unitary():
    """Turning by θ about one axis is told from the identity with the chance (1 + sin(θ/2))/2."""
    turned = transfer([expm(-0.3j * PAULIS[1])])
    found, right = discriminate(np.eye(4), turned, uses=1, classes="parallel"), (1 + np.sin(0.3)) / 2
    assert found.to_json()["dims"] == [4, 4] and f"With --form transfer, the best chance would be {right:.5f}" in str(
        found
    )
    # Beside a channel on a qubit only one reading has the right dimensions.
    assert discriminate("Rx(0)", turned, uses=1, classes="parallel")["parallel"].approx == pytest.approx(right)
    assert "also fits" not in str(discriminate("II", "ZZ", uses=1, classes="parallel"))


def test_a_povm():
    kets = np.array([[0.6, 0.8j], [0.8, -0.6j]])
    sharp = [np.outer(ket, ket.conj()) for ket in kets]
    soft = [0.8 * effect + 0.1 * np.eye(2) for effect in sharp]
    measured = by_definition([np.outer(np.eye(2)[a], ket.conj()) for a, ket in enumerate(kets)])
    assert np.allclose(read(sharp, form="povm").to_numpy(), measured)
    assert np.allclose(read(sharp).to_numpy(), by_definition(sharp)) and "--form povm" in " ".join(read(sharp).notes)
    assert np.allclose(read_channels([sharp, soft], {}).chosen[0].to_numpy(), measured)
    assert read([np.eye(2) / 3] * 3).layout.dims == (2, 3)


def test_kraus_sets_and_pairs(tmp_path):
    sets = np.array([KRAUS, GENERIC, KRAUS])
    savemat(tmp_path / "sets.mat", {"K": sets.transpose(2, 3, 1, 0)})
    for source in (sets, tmp_path / "sets.mat"):
        assert np.allclose(
            [each.to_numpy() for each in read_channels([source], {}).chosen], list(map(by_definition, sets))
        )
    with pytest.raises(InputError, match="Give it alone"):
        read(sets)
    cells = np.empty((2, 2), object)
    cells[0, 0], cells[1, 0], cells[0, 1], cells[1, 1] = *GENERIC, *GENERIC
    savemat(tmp_path / "pairs.mat", {"Phi": cells})
    assert np.allclose(read(tmp_path / "pairs.mat").to_numpy(), GENERIC_CHOI)
    cells[1, 1] = -cells[1, 1]
    savemat(tmp_path / "pairs.mat", {"Phi": cells})
    with pytest.raises(InputError, match="not a channel"):
        read(tmp_path / "pairs.mat")


@pytest.mark.parametrize(
    ("name", "unitary"),
    [
        ("T", np.diag([1, np.exp(0.25j * np.pi)])),
        ("sdg", np.diag([1, -1j])),
        ("H*S", np.array([[1, 1j], [1, -1j]]) / 2**0.5),
        ("SX", expm(-0.25j * np.pi * PAULIS[1])),
        ("CNOT", np.eye(4)[[0, 1, 3, 2]]),
        ("cy", np.kron(np.diag([1, 0]), np.eye(2)) + np.kron(np.diag([0, 1]), PAULIS[2])),
        ("iSWAP", np.eye(4)[[0, 2, 1, 3]] * [1, 1j, 1j, 1]),
        ("R_y(pi/3)", expm(-1j * np.pi / 6 * PAULIS[2])),
        ("Rz(pi/2)*Rx((pi)/2)", expm(-0.25j * np.pi * PAULIS[3]) @ expm(-0.25j * np.pi * PAULIS[1])),
        ("P(pi/3)", np.diag([1, np.exp(1j * np.pi / 3)])),
        ("[[4,3],[-3,4]]/5", np.array([[4, 3], [-3, 4]]) / 5),
        ("1/sqrt(2) * [1 1; 1 -1]", np.array([[1, 1], [1, -1]]) / 2**0.5),
    ],
)
def test_a_gate(name, unitary):
    found = read(name)
    assert found.exact and np.allclose(found.to_numpy(), by_definition([unitary]))


@pytest.mark.parametrize("text", ["exp(0.3 i Z)", "Rz(-0.6)", "cos(0.3) I + i sin(0.3) Z", "[[exp(0.6i),0],[0,1]]"])
def test_an_angle_in_radians(text):
    found = read(text, numeric=True)
    assert not found.exact and np.allclose(found.to_numpy(), by_definition([expm(0.3j * PAULIS[3])]), atol=1e-14)
    if "[" not in text:
        with pytest.raises(InputError, match="--numeric"):
            read(text)


def test_an_identity_takes_the_size_of_the_other_channels():
    assert [each.layout.dims for each in read_channels(["I", "CZ"], {}).chosen] == [(4, 4)] * 2


@pytest.mark.parametrize(
    ("source", "option", "value"),
    [
        (GENERIC_CHOI / 2, "normalize", True),
        (output_first(GENERIC_CHOI, (2, 2)), "wires", "A_O,A_I"),
        (GENERIC_CHOI.reshape(2, 2, 2, 2).swapaxes(0, 2).reshape(4, 4), "transpose", "A_I"),
        (GENERIC_CHOI + 3e-6 * np.eye(4), "tolerance", 1e-5),
    ],
)
def test_the_advice_works(source, option, value):
    with pytest.raises(InputError, match=f"With --{option}"):
        read(source)
    first, second = read_channels([source, "H"], {option: value}).chosen
    assert np.allclose(first.to_numpy(), GENERIC_CHOI, atol=1e-5) and second.operator == read("H").operator


def test_stored_dims_and_wires():
    choi = random_channel(2, 3)[1]
    stored = {"C": output_first(choi, (2, 3)), "dims": [2, 3], "wires": "A_O,A_I"}
    assert np.allclose(read(stored).to_numpy(), choi)


def test_qiskit_agrees_with_itself_and_with_a_gates_name():
    library, info = pytest.importorskip("qiskit.circuit.library"), pytest.importorskip("qiskit.quantum_info")
    gate = library.CXGate()
    terms = info.SparsePauliOp.from_operator(info.Operator(gate))
    sources = [gate, repr(info.Operator(gate)), repr(info.Choi(gate)), terms, repr(terms), "CNOT"]
    chois = [each.to_numpy() for each in read_channels(sources, {}).chosen]
    assert np.allclose(chois, by_definition([np.eye(4)[[0, 3, 2, 1]]]))


def test_qutips_tensor_product_and_pauli_form():
    qutip = pytest.importorskip("qutip")
    first, second = (qutip.kraus_to_super(list(map(qutip.Qobj, kraus))) for kraus in (KRAUS, GENERIC))
    joint = by_definition([np.kron(a, b) for a in KRAUS for b in GENERIC])
    assert np.allclose(load(qutip.tensor(first, second)).to_numpy(), joint)
    assert np.allclose(load(qutip.tensor(qutip.to_choi(first), qutip.to_choi(second))).to_numpy(), joint)
    if hasattr(qutip.core.superop_reps, "superpauli_to_super"):
        assert np.allclose(load(qutip.core.superop_reps.to_superpauli(second)).to_numpy(), GENERIC_CHOI)


def test_channels_with_memory():
    """The first step sends a random bit r. The second reveals the channel if it is given r, and is otherwise noise.

    So a tester that feeds r back always wins, and one that must choose beforehand wins in 3 of 4 rounds.
    """
    combs = ["(IIII + (IIIZ + IZZZ)/2)/4", "(IIII - (IIIZ + IZZZ)/2)/4"]
    found = discriminate(*combs, uses=1, dims="2,2,2,2")
    assert {name: each.value for name, each in found.bounds.items()} == {"parallel": "3/4", "fixed-order": "1"}
    assert check_certificate(found.certificate())
    with pytest.raises(InputError, match="only the classes parallel and fixed-order"):
        discriminate(*combs, uses=1, dims="2,2,2,2", classes="general")


@pytest.mark.parametrize("numeric", [False, True])
def test_a_step_cannot_depend_on_a_later_input(numeric):
    assert read("(IIII + ZIIZ)/4", dims="2,2,2,2", numeric=numeric).layout.dims == (2, 2, 2, 2)
    with pytest.raises(InputError, match="depends on a later input"):
        read("(IIII + IZZI)/4", dims="2,2,2,2", numeric=numeric)


@pytest.mark.parametrize("gate", ["H⊗H", np.kron(*[expm(-0.4j * PAULIS[2]).real] * 2)])
def test_an_identity_does_not_make_a_gate_a_superoperator(gate):
    """R ⊗ R is also the superoperator of R, if R is real."""
    found = read_channels([gate, "I"], {})
    assert found.chosen[0].layout.dims == (4, 4) and bool(found.other_readings) != isinstance(gate, str)


@pytest.mark.parametrize("text", ["Rx(pi/2)/sqrt(4)", "P(pi/2)*(2)", "Toffoli"])
def test_what_only_looks_like_a_gate(text):
    with pytest.raises(InputError, match=r"not a channel|Unknown gate"):
        read(text)


def test_advice_that_needs_no_factor_comes_first():
    with pytest.raises(InputError, match="With --dims 2,2,2,2 it"):
        read(np.kron(GENERIC_CHOI, GENERIC_CHOI))


def test_a_form_finds_its_axes():
    kraus = np.moveaxis([*GENERIC, np.zeros((2, 2))], 0, -1)
    assert np.allclose(load(kraus, form="kraus").to_numpy(), GENERIC_CHOI)


DEPHASING = [[[1, 0], [0, 0]], [[0, 0], [0, 1]]]
"""As [re, im] pairs it is the gate S."""
DAMPING = [[[1, 0], [0, 0.6]], [[0, 0.8], [0, 0]]]


@pytest.mark.parametrize(
    ("data", "kraus"),
    [
        ({"kraus": DEPHASING, "dims": [2, 2]}, DEPHASING),
        ({"channel": {"Kraus_ops": DEPHASING}, "note": "dephasing"}, DEPHASING),
        ({"noise": DAMPING, "note": "damping"}, DAMPING),
        ({"U": DEPHASING, "note": "phase"}, [np.diag([1, 1j])]),
        ([[[0.6, 0], [0, 0.8]], [[0, 0.8], [0.6, 0]]], [[[0.6, 0.8j], [0.8j, 0.6]]]),
    ],
)
def test_two_real_matrices_or_one_of_pairs(data, kraus):
    for source in (data, json.dumps(data)):
        assert np.allclose(read(source).to_numpy(), by_definition(np.array(kraus)))


def test_two_kraus_operators_in_pairs():
    kraus = np.array([[[0.6, 0], [0, 0.6]], [[0, 0.8j], [0.8j, 0]]])
    pairs = np.stack([kraus.real, kraus.imag], -1).tolist()
    for data in (pairs, {"kraus": pairs}, {"kraus": pairs, "note": "bit flip"}):
        assert np.allclose(read(json.dumps(data)).to_numpy(), by_definition(kraus))


@pytest.mark.parametrize(
    ("data", "other", "reading"),
    [
        (DEPHASING, [np.diag([1, 1j])], {"axes": "row,column,part", "form": "unitary"}),
        ({"map": DEPHASING, "note": "?"}, DEPHASING, {"axes": "outcome,row,column", "form": "kraus"}),
    ],
)
def test_the_other_reading_of_pairs_is_named(data, other, reading):
    assert "see --axes {axes} --form {form}.".format(**reading) in " ".join(read(json.dumps(data)).notes)
    assert np.allclose(read(json.dumps(data), **reading).to_numpy(), by_definition(np.array(other)))


def test_a_sum_has_no_effect_on_channels():
    assert read_channels(["X", KRAUS], {"sum": True}).notes == ("--sum has no effect on these sources.",)


def test_a_transfer_matrix_that_is_a_unitary_too():
    found = read_channels([np.diag([1, 1, -1, -1]), "Z"], {}).chosen[0]
    assert np.allclose(found.to_numpy(), by_definition([np.array([[0, 1], [1, 0]])]))
    assert "It also fits a unitary, from dimension 4 to 4, which is another channel: see --form unitary." in found.notes


@pytest.mark.parametrize("key", ["K", "kraus", "matrix_elements"])
def test_a_name_does_not_rule_out_the_only_reading_that_fits(key):
    flip = [[[0, 0], [1, 0]], [[1, 0], [0, 0]]]
    assert read(json.dumps({key: flip, "note": "?"})).operator == read("X").operator


@pytest.mark.parametrize(
    ("key", "reading", "is_a_list"),
    [
        ("noise_ops", {}, True),
        ("realistic", {}, False),
        ("loops", {}, False),
        ("map", {"form": "Kraus"}, True),
        ("map", {"variable": "map"}, True),
        ("kraus", {"axes": "row,column,part"}, False),
    ],
)
def test_what_says_that_numbers_are_a_list(key, reading, is_a_list):
    expected = by_definition(np.array(DEPHASING if is_a_list else [np.diag([1, 1j])]))
    data = {key: DEPHASING, "note": "?"}
    for source in (data, json.dumps(data)):
        found = read_channels([source, source], reading)
        assert np.allclose(found.chosen[0].to_numpy(), expected) and not found.notes


CHOI_2_3 = random_channel(2, 3)[1]
TURN = expm(-0.3j * PAULIS[1])
COMB = np.kron(GENERIC_CHOI, by_definition(KRAUS))


def choi_note(dims="2 to 2"):
    return f"Channel 1 is the Choi matrix Σ |i⟩⟨j| ⊗ Λ(|i⟩⟨j|), from dimension {dims}."


def with_variables_elided(notes):
    return [re.sub(r"^This is the variable.*", "…", note) for note in notes]


UNITARY = "Channel 1 is a unitary, from dimension 2 to 2."
TWO_KRAUS = "Channel 1 is 2 Kraus operators, from dimension 2 to 2."
FIRST_AXIS = "Its array of shape 2×2×2 is read with --axes outcome,row,column."


@pytest.mark.parametrize(
    ("source", "reading", "notes"),
    [
        (TURN, {}, [UNITARY]),
        ("X", {"tolerance": 0.1}, [UNITARY]),
        ("X", {"normalize": True}, [UNITARY]),
        (TURN, {"normalize": True}, [UNITARY]),
        ("2 X", {"normalize": True}, [UNITARY, "Its Choi matrix was multiplied by 1/4, so that its trace is d_in."]),
        (TURN / 2, {"normalize": True}, [UNITARY, "Its Choi matrix was multiplied by 4, so that its trace is d_in."]),
        (TURN, {"values": {"p": 1}}, [UNITARY, "It has no parameter p, so --set p has no effect on it."]),
        (TURN, {"transpose": "A_I"}, [UNITARY]),
        (np.eye(3)[:, :2], {}, ["Channel 1 is an isometry, from dimension 2 to 3."]),
        (GENERIC, {}, [TWO_KRAUS]),
        (GENERIC_CHOI, {}, [choi_note()]),
        (GENERIC_CHOI.T, {"transpose": "A_I,A_O"}, [choi_note(), "It was transposed on A_I, A_O."]),
        (COMB, {"dims": "2,2,2,2"}, [choi_note("2 to 2, then 2 to 2, with memory")]),
        ({"C": COMB, "dims": [2, 2, 2, 2]}, {}, [choi_note("2 to 2, then 2 to 2, with memory"), "…"]),
        ({"C": CHOI_2_3, "dims": [1, 2, 3, 1]}, {}, [choi_note("2 to 3"), "…"]),
        (b"# dims 2,3\n" + str(CHOI_2_3.tolist()).encode(), {}, [choi_note("2 to 3")]),
        ({"U": TURN, "dims": [2, 2]}, {}, [UNITARY, "…"]),
        ({"U": TURN, "dims": [3, 2]}, {}, [UNITARY, "…", "Its stored dims 3,2 are not used. See --dims."]),
        ({"U": TURN, "dims": "qubit"}, {}, [UNITARY, "…", "The stored dims cannot be read, and are not used."]),
        ({"U": TURN, "names": "A"}, {}, [UNITARY, "…", "The stored names are not used."]),
        (
            {"U": TURN, "wires": "A_O,A_I"},
            {},
            [UNITARY, "…", "Its stored wires are not used, as it is no Choi matrix."],
        ),
        (
            {"C": GENERIC_CHOI, "wires": "A_O,A_I"},
            {"wires": "A_I,A_O"},
            [choi_note(), "…", "--wires replaces the stored wires."],
        ),
        (np.array(GENERIC), {"axes": "outcome,row,column"}, [TWO_KRAUS, FIRST_AXIS]),
        ('{"a": [[[0, 1], [1, 0]]], "b": 1}', {"form": "kraus"}, [UNITARY, "Not read: b."]),
        (load(CHOI_2_3, dims="2,3"), {}, [choi_note("2 to 3")]),
        (load(CHOI_2_3, dims="1,2,3,1"), {}, [choi_note("2 to 3")]),
        (load(TURN, dims="2,1"), {}, [UNITARY]),
        (load(TURN, dims="1,2"), {}, [UNITARY]),
        (load(np.kron(TURN, TURN)), {}, ["Channel 1 is a unitary, from dimension 4 to 4."]),
    ],
    ids=lambda given: ",".join(given) if isinstance(given, dict) else "",
)
def test_all_the_notes_on_a_channel(source, reading, notes):
    assert with_variables_elided(read(source, **reading).notes) == notes


@pytest.mark.parametrize(
    ("source", "reading", "idle"),
    [
        (GENERIC_CHOI, {"wires": "A_I,A_O", "transpose": "A_I,A_O"}, ""),
        (TURN, {"wires": "A_I,A_O"}, "--wires"),
        (TURN, {"transpose": "A_I"}, "--transpose"),
        (load(CHOI_2_3, dims="2,3"), {"wires": "A_O,A_I"}, "--wires"),
        (GENERIC, {"axes": "outcome,row,column"}, ""),
        (GENERIC, {"axes": "row,column,outcome"}, "--axes"),
        (GENERIC_CHOI.reshape(2, 2, 2, 2), {"axes": "rows,columns"}, ""),
        (TEXT.encode(), {"encoding": "utf-8"}, ""),
        (TEXT, {"encoding": "utf-8"}, "--encoding"),
    ],
    ids=lambda given: ",".join(given) if isinstance(given, dict) else "",
)
def test_an_option_is_used_or_named(source, reading, idle):
    assert read_channels([source, source], reading).notes == (f"{idle} has no effect on these sources.",) * bool(idle)


@pytest.mark.parametrize(
    ("source", "reading", "message"),
    [
        (
            "2 X",
            {},
            r"As a unitary, U†U is not 1\. As a Choi matrix, its size 2 .*--normalize it would be one, as a unitary\.$",
        ),
        (np.ones((3, 2)), {}, r"channel\. As an isometry, U†U is not 1[^A]*\. --form names other forms\.$"),
        ("[[1, 1], [0, 1]]", {"form": "unitary"}, r"channel\. As a unitary, U†U is not 1\.$"),
        (GENERIC, {"form": "unitary"}, "it would have to be one matrix"),
        (GENERIC, {"form": "choi"}, "it would have to be one square matrix"),
        (np.ones((4, 2)), {"form": "choi"}, "it would have to be one square matrix"),
        (np.triu(GENERIC_CHOI), {"form": "choi"}, "it is not Hermitian"),
        (np.diag([1, 0, 0, 2]), {"form": "choi"}, "tracing out its output does not leave the identity"),
        (np.diag([1, 1, -1, 1]), {"form": "transfer"}, "it is not completely positive"),
        (np.diag([2, 0, 0, 0]), {"form": "transfer"}, "it changes the trace"),
        ([np.diag([2, 0]), np.diag([-1, 1])], {"form": "povm"}, "it is not positive"),
        (-GENERIC_CHOI, {"form": "choi", "normalize": True}, "its trace is not positive"),
        ("ZZ", {"form": "choi", "normalize": True}, "its trace is not positive"),
        ("i II", {"form": "choi", "normalize": True}, "its trace is not positive"),
        (TURN, {"dims": "2,3"}, "it maps 2 dimensions to 2, against --dims"),
        (CHOI_2_3, {}, r"With --dims 2,3 it would be one, as a Choi matrix\."),
        (np.eye(8) / 2, {}, r"With --dims 4,2 it would be one, as a Choi matrix\."),  # Its trace is d_in.
        (GENERIC_CHOI * 3, {}, r"With --normalize it would be one, as a Choi matrix\."),
        (GENERIC_CHOI / 2, {"dims": "2,2"}, r"With --normalize .*its trace is 1: multiply it by d_in = 2\)"),
        (output_first(CHOI_2_3, (2, 3)), {"dims": "2,3"}, "With --wires A_O,A_I it"),
        ("(II + XX + YY + ZZ)/2", {"form": "choi", "dims": "2,2"}, "With --transpose A_I it"),
        (load(CHOI_2_3, dims="2,3"), {"form": "kraus"}, "states its own form"),
        ([load(CHOI_2_3, dims="2,3"), np.eye(6)], {}, "matrices of one shape"),
        (np.ones((0, 2)), {}, "empty"),
        (np.array(GENERIC), {"axes": "channel,outcome,row,column"}, "are outcome,row,column or row,column,outcome"),
        (TURN, {"rationalize": True}, "No exact channel was recognised"),
        (TURN, {"names": "A"}, "names does not apply"),
    ],
    ids=lambda given: given[:24] if isinstance(given, str) else "",
)
def test_a_refusal_gives_the_condition_and_the_remedy(source, reading, message):
    with pytest.raises(InputError, match=message):
        read(source, **reading)


def test_a_map_of_all_inputs_as_a_channel_with_memory():
    """The first step is a qubit's channel, and the second one from three levels to two."""
    second, second_choi = random_channel(3, 2)
    found = read([np.kron(a, b) for a in GENERIC for b in second], dims="2,2,3,2")
    assert found.layout.dims == (2, 2, 3, 2) and np.allclose(found.to_numpy(), np.kron(GENERIC_CHOI, second_choi))


def test_a_choi_state_is_likelier_than_a_scaled_unitary():
    assert np.allclose(read(np.eye(4) / 4, normalize=True).to_numpy(), np.eye(4) / 2)
    assert read(np.eye(4), normalize=True).layout.dims == (4, 4)


def test_each_matrix_of_a_lone_source_is_checked_and_counted():
    first, second, third = read_channels([PAULIS[1:]], {}).chosen
    assert np.allclose([first, second, third], [by_definition([gate]) for gate in PAULIS[1:]])
    assert [len(each.notes) for each in (first, second, third)] == [2, 1, 1] and "Channel 3 " in third.notes[0]
    with pytest.raises(InputError, match="Its matrix or list 2 is taken for one channel"):
        read_channels([np.array([TURN, 2 * TURN, TURN])], {})


def test_the_other_readings_are_whole_tasks():
    turned = transfer([TURN])
    found = read_channels([turned, "I"], {})
    assert np.allclose(found.other_readings["--form transfer"], [by_definition([TURN]), by_definition(PAULIS[:1])])
    assert not read_channels([turned, "CZ"], {}).other_readings
    assert [each.layout.dims for each in read_channels(["I", np.eye(3)[:, :2]], {}).chosen] == [(2, 2), (2, 3)]
    assert read_channels(["I", "CZ"], {"dims": {1: "3,3"}}).chosen[0].layout.dims == (3, 3)


def test_a_form_for_a_process_keeps_names_and_says_what_it_is():
    found = load(random_channel(2, 3)[0], form="kraus", names="P,F", normalize=True)
    assert found.layout.names == ("P", "F") and np.allclose(found.to_numpy(), CHOI_2_3)
    assert found.notes[0] == "This is 2 Kraus operators, from dimension 2 to 3. The process is its Choi matrix."
    assert np.allclose(load(2 * TURN, form="unitary").to_numpy(), 4 * by_definition([TURN]))
    with pytest.raises(InputError, match=r"^As a Pauli transfer matrix, it would have to be"):
        load(TURN, form="transfer")


def test_closed_forms_come_with_their_distance():
    found = read(np.diag([1 / 3, 2 / 3, 1, 0]) + 1e-11 * np.eye(4), rationalize=True)
    assert found.operator == load("[[1/3,0,0,0],[0,2/3,0,0],[0,0,1,0],[0,0,0,0]]").operator
    assert backend_of(found).rationalized.distance == pytest.approx(2e-11, rel=1e-3)
    assert "closed forms" in found.notes[0] and "closed forms" not in read("X", rationalize=True).notes[0]


@pytest.mark.parametrize(("inputs", "outputs"), [(2, 3), (3, 2)])
def test_the_allowance_of_a_partial_trace(inputs, outputs):
    """An error E grows to at most √d_out ‖E‖."""
    choi = load(random_channel(inputs, outputs)[1] * 1.5, dims=(inputs, outputs), tolerance=1e-3)
    figure = keeps_the_trace(choi)
    assert figure.deviation == pytest.approx(inputs**0.5 / 2)
    assert figure.allowance.explained == pytest.approx(1e-3 * outputs**0.5)


def test_under_the_only_key_the_numbers_are_two_matrices():
    assert np.allclose(read({"map": DEPHASING}).to_numpy(), by_definition(np.array(DEPHASING)))


def test_only_a_form_that_must_be_meant_decides_for_another_source():
    """Kraus operators along the last axis say nothing about a list that is a POVM too."""
    last = np.moveaxis([*GENERIC, np.zeros((2, 2))], 0, -1)
    soft = [np.diag([0.8, 0.3]), np.diag([0.2, 0.7])]
    sharp = [np.ones((2, 2)) / 2, np.eye(2) - 1 / 2]
    found = read_channels([sharp, last, soft], {}).chosen
    assert ["POVM" in each.notes[0] for each in found] == [True, False, True]


def test_numeric_reaches_a_channel_that_is_already_exact():
    assert not read(load("X", dims="2,1"), numeric=True).exact and not read("X", numeric=True).exact


def test_an_identity_with_memory():
    identity = np.kron(by_definition([np.eye(2)]), by_definition([np.eye(3)]))
    assert np.array_equal(read("I", dims="2,2,3,3").to_numpy(), identity)
    found = read_channels(["I", identity], {"dims": {2: "2,2,3,3"}}).chosen[0]
    assert found.layout.dims == (2, 2, 3, 3) and np.array_equal(found.to_numpy(), identity)
    with pytest.raises(InputError, match="it maps 2 dimensions to 2, against --dims"):
        read("I", dims="2,3")


def test_an_expression_in_a_file_or_a_list(tmp_path):
    (tmp_path / "gate.txt").write_text("(X + Z)/sqrt(2)")
    for source in (tmp_path / "gate.txt", str(tmp_path / "gate.txt"), [load("(X + Z)/sqrt(2)", dims="2,1")]):
        assert read(source).operator == read("H").operator
    with pytest.raises(InputError, match="With --wires A_O,A_I --normalize it"):
        read(output_first(GENERIC_CHOI, (2, 2)) * 3, form="choi")


def test_a_choi_matrix_too_large_to_be_tried_as_a_unitary():
    choi = random_channel(6, 6)[1]
    assert np.allclose(read(choi).to_numpy(), choi)
    with pytest.raises(InputError, match="the limit is"):
        read(np.eye(36))
