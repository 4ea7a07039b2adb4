"""Whatever a public low-level function is given, it answers or raises InputError."""

import pickle
from contextlib import suppress
from fractions import Fraction

import numpy as np
import pytest

from causalspec import InputError, Layout, load, numeric, symbolic
from causalspec.core import options
from causalspec.symbolic import Dense, Matrix, Spectrum, WeylSum

W, ARRAY, TWO = symbolic.processes.ocb(), numeric.processes.ocb(), Layout.qubits(2)
LEVELS, VALUES, NOISE = symbolic.spectrum(W), numeric.eigenvalues(ARRAY), Matrix.identity(4) / 2
CALLS = [
    (symbolic.choi, Matrix.identity(2), Matrix.identity(2)),
    (symbolic.distance_squared, LEVELS, TWO, "A,B"),
    (symbolic.is_ordered, W, "A,B"),
    (symbolic.is_valid, W),
    (symbolic.number, 1),
    (symbolic.orderability, W, "A,B", LEVELS),
    (symbolic.ordered_part, W, (0, 1)),
    (symbolic.ordered_twin, LEVELS, TWO, "A,B"),
    (symbolic.probability, W, [NOISE, NOISE]),
    (symbolic.same_time_obstruction, W),
    (symbolic.spectrum, W),
    (symbolic.sqrt, 2),
    (symbolic.unitary_between, W, W),
    (symbolic.valid_part, W, 2),
    (Dense, TWO, Matrix.identity(16)),
    (Matrix.of, [[1]]),
    (NOISE.kron, NOISE),
    (NOISE.__matmul__, NOISE),
    (NOISE.__sub__, NOISE),
    (NOISE.__truediv__, 2),
    (Spectrum.of_values, [1, 1]),
    (WeylSum.paulis, {"IIII": 1}, TWO),
    (W.__sub__, W),
    (W.conjugated_by, W),
    (W.partial_trace, [0]),
    (W.replace, [0]),
    (W.reorder_agents, "B,A"),
    (numeric.choi, np.eye(2), np.eye(2)),
    (numeric.distance_squared, VALUES, TWO, "A,B"),
    (numeric.eigenvalues, ARRAY, 1e-9),
    (numeric.is_ordered, ARRAY, TWO, "A,B", 1e-9),
    (numeric.is_valid, ARRAY, TWO, 1e-9),
    (numeric.ordered_twin, VALUES, TWO, "A,B"),
    (numeric.probability, ARRAY, [np.eye(4), np.eye(4)]),
    (numeric.unitary_between, ARRAY, ARRAY),
    (numeric.OrderedSpan, TWO, "A,B"),
    (numeric.PauliSpan, ["XX"]),
    (numeric.ValidSpan, TWO),
    (numeric.OrderedSpan(TWO).project, ARRAY),
    (numeric.PauliSpan(["XXXX"]).project, ARRAY),
    (numeric.ValidSpan(TWO).project, ARRAY),
]
WRONG = [
    *(None, "ocb", 0, -1, 7, 0.5, float("nan"), [], [0, 0], [[1, 2], [3]], [None], {"I": 0.5}, (2, 2, 2, 2)),
    *(np.eye(3), np.ones((2, 3)), np.full((16, 16), np.nan), ARRAY, Matrix.of([[1, 2]]), [Matrix.of([[1, 2]])]),
    *(W, WeylSum.paulis({"XZ": symbolic.sqrt(-1)}), load("ocb"), Layout([3, 1]), LEVELS, object()),
]


@pytest.mark.parametrize("call", CALLS, ids=lambda call: call[0].__qualname__)
def test_wrong_arguments_raise_the_packages_own_error(call):
    function, *arguments = call
    function(*arguments)
    for place in range(len(arguments)):
        for wrong in WRONG:
            with suppress(InputError):
                function(*arguments[:place], wrong, *arguments[place + 1 :])
        with pytest.raises(InputError):
            function(*arguments[:place], object(), *arguments[place + 1 :])


def test_every_public_function_is_tried():
    exported = {getattr(layer, name) for layer in (symbolic, numeric) for name in layer.__all__}
    assert {f for f in exported if callable(f) and not isinstance(f, type)} <= {call[0] for call in CALLS}


def test_the_error_names_the_argument_and_the_remedy():
    with pytest.raises(InputError, match=r"`w` must be an exact operator, such as load\(…\).operator.*got Process"):
        symbolic.is_valid(load("ocb"))


def test_division_by_zero_is_caught_as_before():
    with pytest.raises(ZeroDivisionError):
        W / 0


def test_the_functions_can_be_sent_to_workers():
    assert pickle.loads(pickle.dumps(numeric.is_valid)) is numeric.is_valid  # noqa: S301


@pytest.mark.parametrize(
    ("check", "passed", "refused"),
    [
        (options.whole, [(1, 1), (np.int8(7), 7)], [0, 1.0, "1"]),
        (options.natural, [(0, 0)], [-1, None]),
        (options.positive, [(1, 1), (Fraction(1, 4), 0.25), (np.float32(0.5), 0.5)], [0, 1j]),
        (options.listed, [(range(2), [0, 1]), ((), [])], ["ab", b"ab", 1]),
        (options.each(options.natural), [([0, 2], (0, 2))], [[], [0, -1]]),
        (options.optional(options.natural), [(None, None), (0, 0)], [-1]),
    ],
)
def test_what_each_check_passes_on(check, passed, refused):
    for given, wanted in passed:
        assert check("it", given) == wanted and type(check("it", given)) is type(wanted)
    for given in refused:
        with pytest.raises(InputError, match="it"):
            check("it", given)


def test_options_without_effect_are_named_as_on_the_command_line():
    assert options.without_effect("here", seed=None) == ()
    note = "--time-limit and --set have no effect here."
    assert options.without_effect("here", time_limit=3, seed=None, values={"x": 1}) == (note,)
