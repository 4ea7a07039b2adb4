import numpy as np
import pytest

from causalspec.verify import analyze


@pytest.mark.parametrize(
    ("negative", "scale", "valid", "sum_valid", "kinds"),
    [
        (0, 1, "yes", True, []),
        (0.004, 1, "unknown", True, []),
        (0.1, 1, "no", True, ["positivity"]),
        (0.1, 2, "no", False, ["positivity", "trace"]),
        (0, 1.004, "unknown", None, []),
    ],
)
def test_a_stack_is_valid_if_its_sum_is_and_each_element_is_positive(negative, scale, valid, sum_valid, kinds):
    stack = np.array([np.diag([-negative, 0.5]), np.diag([0.5 + negative, 0])]) * scale
    found = analyze(stack, dims=(2, 1), sum=True, tolerance=1e-3)
    assert (found.valid, found.to_json()["sum_valid"], [each.kind for each in found.violations]) == (
        valid,
        sum_valid,
        kinds,
    )
    assert any("sum alone" in hint for hint in found.hints) == (negative > 0 and scale == 1)
    assert len(found.doubts) == (valid == "unknown")
