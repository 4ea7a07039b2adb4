from collections import Counter

from causalspec.core.layout import Layout
from causalspec.proofs_checks.claims import typicality


def test_all_small_dims_that_meet_the_hypothesis_are_tried():
    """Two agents: 2·2 inputs, 3·2 outputs. Three: 4 choices with two or three inputs, and 2·2·1 outputs."""
    layouts = typicality._meeting_the_hypothesis()
    assert Counter(layout.agents for layout in layouts) == {2: 24, 3: 16}
    assert all(layout.dims[-1] > 1 and sorted(layout.dims[::2])[-2] > 1 for layout in layouts)


def test_the_digits_that_tell_basis_states_apart():
    """g is (−1, 1) for Alice and (−3, 1, 2) for Bob. The last digit, for Bob's trivial output, is zero."""
    base = 2 * 3**3
    expected = [a + b * base + b * sent * base**2 for a in (-1, 1) for sent in (0, 1) for b in (-3, 1, 2)]
    assert typicality.telling_apart(Layout((2, 2, 3, 1))) == expected
