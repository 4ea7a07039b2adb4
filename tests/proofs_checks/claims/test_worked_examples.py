import pytest

from causalspec.proofs_checks import printed
from causalspec.proofs_checks.claims.worked_examples import CORRECTIONS
from causalspec.symbolic import sqrt

IMAGES = {
    "lugano.image-ordered": printed.exact(printed.LUGANO_CORRECTED).spelled(),
    "alg1.gradient": {"Z": sqrt(2)},
    "alg2.unitary": {"ZI": 2, "ZZ": 1},
    "alg3.as-printed": printed.exact(printed.OCB_SAME_PARTY_IMAGE).spelled(),
}


@pytest.mark.parametrize("name", CORRECTIONS)
def test_each_correction_reaches_its_target(name):
    assert CORRECTIONS[name]().image.to_sum().spelled() == IMAGES[name]
