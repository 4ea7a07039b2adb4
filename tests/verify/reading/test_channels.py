import json

import numpy as np
import pytest
from scipy.io import savemat

from causalspec.verify import InputError
from causalspec.verify.reading.channels import read_channels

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
