import pytest

from causalspec import symbolic
from causalspec.symbolic import processes
from causalspec.symbolic.unitaries.isospectral import BasisChange
from causalspec.verify import InputError


def test_a_basis_change_checks_itself():
    w, image = processes.ocb(), processes.gyni()
    change = symbolic.unitary_between(w, image)
    assert change.takes(w, image) and not change.takes(w, w)
    assert not BasisChange(change.source.columns([0] * 16), change.target.columns([0] * 16)).takes(w, image)
    with pytest.raises(InputError, match="different spectra"):
        symbolic.unitary_between(w, processes.white_noise())
