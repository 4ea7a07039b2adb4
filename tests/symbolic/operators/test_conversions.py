import sys
from types import SimpleNamespace

import numpy as np
import pytest

from causalspec import InputError
from causalspec.symbolic.operators.conversions import qutip_operator


@pytest.mark.parametrize(("dims", "factors"), [((1, 3, 2, 1), [3, 2]), ((1, 1), [1])])
def test_qutip_gets_no_trivial_factors(monkeypatch, dims, factors):
    monkeypatch.setitem(sys.modules, "qutip", SimpleNamespace(Qobj=lambda _, dims: dims))
    assert qutip_operator(np.eye(np.prod(dims)), dims) == [factors, factors]


def test_without_qutip_the_remedy_is_given(monkeypatch):
    monkeypatch.setitem(sys.modules, "qutip", None)
    with pytest.raises(InputError, match="pip install qutip"):
        qutip_operator(np.eye(1), (1, 1))
