import numpy as np
import pytest

from causalspec.core.cones import Roles
from causalspec.numeric.linear_algebra.pauli import from_terms
from causalspec.verify import load
from causalspec.verify.questions.classes import linear_classes


@pytest.mark.parametrize(
    ("size", "answer", "has", "is_one"),
    [
        (1e-8, "yes", "has", "is a valid"),
        (1e-6, "unknown", "may have", "may not be a"),
        (0.01, "no", "does not have", "is not a"),
    ],
)
def test_a_term_below_within_and_above_the_grey_zone(size, answer, has, is_one):
    def stack(terms):
        return load(np.array([from_terms({"IIII": 1 / 8} | terms), np.eye(16) / 8]), sum=True, tolerance=1e-6)

    w = stack({"IZYI": size})
    for found, what in (
        (linear_classes.parallel(w, Roles.of(w.layout)), "the parallel form"),
        (linear_classes.fixed_order(w, (1, 0)), "the order B ≺ A"),
    ):
        assert found.answer == answer and found.reason.startswith(
            f"It {has} {what}. The terms against it have the norm {4 * size:.3g},"
        )
        assert len(found.decomposition) == (answer == "yes") and (found.witness is None) == (answer != "no")
        assert answer != "no" or np.allclose(
            [each.to_numpy() for each in found.witness.elements], [from_terms({"IZYI": -size})] * 2
        )
    assert list(linear_classes.fixed_order(w, None).decomposition) == ["A ≺ B"]
    assert linear_classes.fixed_order(stack({"IZYI": 0.01, "ZIIZ": size}), None).answer == answer
    for terms, fault in (({"IZIZ": size}, "forbidden_term check"), ({"ZIII": 1 / 8 + 4 * size}, "Element 1")):
        found = linear_classes.general(stack(terms))
        assert found.reason.startswith(f"It {is_one} superinstrument.") and (fault in found.reason) == (answer != "yes")
