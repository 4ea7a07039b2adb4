import pytest
from exact_samples import mirror

from causalspec import Layout
from causalspec.symbolic import Dense, Matrix, WeylSum, is_ordered, processes, spectrum
from causalspec.symbolic.numbers.algebraic import I
from causalspec.symbolic.unitaries import twins
from causalspec.symbolic.unitaries.cliffords import Circuit
from causalspec.symbolic.unitaries.twins import global_twin, restricted_twin

MIRROR = mirror(1, I, 2, 0, 1, 1)


def hidden(*values):
    """No short unitary undoes the mirror."""
    return Dense(Layout((3, 2)), MIRROR @ Matrix.diagonal(values) @ MIRROR * 2 / sum(values))


def twin_of(w):
    return global_twin(w, spectrum(w), w.layout.order())


def test_a_short_unitary_is_preferred_to_eigenbases():
    twin = twin_of(processes.ocb())
    assert twin.unitary.apply(processes.ocb()) == twin.image and is_ordered(twin.image)


def test_eigenbases_are_written_within_a_limit_on_their_work(monkeypatch):
    w = hidden(2, 1, 0, 0, 1, 2)
    twin = twin_of(w)
    assert is_ordered(twin.image) and twin.unitary.takes(w, twin.image)
    monkeypatch.setattr(twins, "_EIGENBASIS_WORK", 100)
    assert twin_of(w) == twins.Twin(twin.image, None)


@pytest.mark.parametrize(("values", "largest", "is_found"), [((1, 1), 6, True), ((1, 1), 5, False), ((2, 1), 6, False)])
def test_a_twin_needs_a_small_matrix_and_a_spectrum_that_allows_it(monkeypatch, values, largest, is_found):
    monkeypatch.setattr(twins, "_LARGEST_DENSE", largest)
    assert (twin_of(hidden(*values, 0, 0, 0, 0)) is not None) == is_found


def test_a_restricted_twin_needs_qubits_and_strings(monkeypatch):
    w = WeylSum.paulis({"IIII": 1, "ZIIZ": 1}) / 4
    monkeypatch.setattr(twins, "_LARGEST_EXPANDED", 16)
    twin = restricted_twin(w.to_dense(), (0, 1), "same-party")
    assert twin.image == twin.unitary.apply(w) and is_ordered(twin.image)
    monkeypatch.setattr(twins, "_LARGEST_EXPANDED", 15)
    assert restricted_twin(w, (0, 1), "same-party") == twin and restricted_twin(w.to_dense(), (0, 1), "tied") is None
    assert restricted_twin(hidden(1, 1, 0, 0, 0, 0), (0,), "tied") is None
    assert restricted_twin(processes.ocb(), (0, 1), "same-time") is None


def test_a_wrong_circuit_is_not_passed_on(monkeypatch):
    monkeypatch.setattr(twins, "local_circuit", lambda *_: Circuit(()))
    with pytest.raises(ArithmeticError, match="does not give the order"):
        restricted_twin(processes.ocb(), (0, 1), "same-party")
