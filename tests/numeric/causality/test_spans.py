from causalspec.numeric.linear_algebra import pauli


def test_local_strings_are_counted():
    assert len(set(pauli.local_strings(5, 2))) == 1 + 5 * 3 + 10 * 9
