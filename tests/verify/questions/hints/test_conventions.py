import numpy as np
import pytest

from causalspec.numeric.random.sampling import random_circuit
from causalspec.verify import Layout, load
from causalspec.verify.questions.hints import conventions
from causalspec.verify.questions.hints.slips import Repair
from causalspec.verify.reading.options import Options

WRITTEN, MIXED = (0, 1, 2, 3), (0, 2, 1, 3)


@pytest.mark.parametrize(
    ("dims", "as_read", "repair", "given", "advice"),
    [
        ((2, 2, 2, 2), None, [MIXED], {}, "--wires A_I,B_I,A_O,B_O."),
        ((2, 3, 2, 2), None, [MIXED], {}, "--dims 2,3,2,2 --wires A_I,B_I,A_O,B_O."),
        ((2, 3, 2, 2), None, [MIXED], {"dims": "2,3,2,2"}, "--wires A_I,B_I,A_O,B_O."),
        ((2, 1, 3, 2), None, [MIXED, (), "2"], {}, "--normalize (it is multiplied by 2, so that its trace is D_O)."),
        ((2, 2, 2, 2), None, [WRITTEN, (3,)], {}, "--transpose B_O (a partial transpose is missing)."),
        ((1, 2, 2, 2), (4, 2), [WRITTEN], {}, "--dims 1,2,2,2 (it has a global past)."),
        ((2, 2, 2, 1), (4, 2), [WRITTEN], {}, "--dims 2,2,2,1 (it has a global future)."),
        ((1, 2, 2, 1), (2, 2), [MIXED], {}, "--dims 1,2,2,1 --wires B_I,A_O (it has a global past and future)."),
        ((2, 1, 1, 2), (2, 2), [WRITTEN], {}, "--dims 2,1,1,2."),
    ],
)
def test_the_words_for_a_repair(dims, as_read, repair, given, advice):
    hint = conventions._advice(Repair(Layout(dims), *repair), Layout(as_read or dims), Options.of(given))
    assert hint == f"It would be a process if read with {advice}"


@pytest.mark.parametrize(("places", "factor", "tolerance"), [(5, 1, 1e-3), (5, 0.1, 1e-2), (4, 10, 1e-3)])
def test_rounded_data_with_a_slip_needs_a_tolerance_of_its_size_times_its_last_place(places, factor, tolerance):
    w = random_circuit(np.random.default_rng(0), Layout((1, 2, 2, 2, 2, 1)))
    hint = next(conventions.on_wires(load((factor * w).round(places)), Options.of({})))
    assert (hint.options["dims"], hint.options["tolerance"]) == (
        "1,2,2,2,2,1",
        tolerance,
    ) and f"Its {places} decimal" in hint
    assert hint.options.get("normalize", False) == (factor != 1)


@pytest.mark.parametrize(
    ("table", "axes"),
    [
        (np.eye(4)[[0, 0, 1, 3]], ["outputs,inputs"]),
        (np.eye(4)[[0, 0, 1, 3]].T, ["inputs,outputs"]),
        (np.full((32, 32), 1 / 32), ["outputs,inputs", "inputs,outputs"]),
        (np.eye(64), []),
        (np.eye(4) * 1.02, []),
        (np.eye(4) * 1.4 - 0.1, []),
        (np.eye(4) + 1e-3j, []),
    ],
    ids=range(7),
)
def test_a_table_of_probabilities(table, axes):
    assert [hint.options["axes"] for hint in conventions.on_probabilities(load(table, dims=(len(table), 1)))] == axes


@pytest.mark.parametrize(
    ("source", "dims", "given", "count"),
    [
        (np.eye(16), None, {}, 3),
        (np.eye(4), (1, 2, 2, 1), {"dims": "1,2,2,1"}, 3),
        (np.eye(4), (1, 2, 1, 2), {"dims": "1,2,1,2"}, 0),
        (np.eye(4), (2, 1, 1, 2), {"dims": "2,1,1,2"}, 0),
        (np.eye(4), (1, 2, 1, 1, 2, 1), {"dims": "1,2,1,1,2,1"}, 0),
        (np.eye(4), None, {"form": "choi"}, 0),
        (np.eye(64), None, {}, 0),
        ("ZZ", None, {}, 0),
    ],
    ids=range(8),
)
def test_other_forms_are_tried_on_a_small_matrix_that_may_be_a_channel(source, dims, given, count):
    assert len(list(conventions.on_forms(load(source, dims=dims), Options.of(given)))) == count


@pytest.mark.parametrize(("size", "dims"), [(1, []), (2, ["1,2", "2,1"]), (6, ["2,3", "1,2,3,1"])])
def test_missing_dims_come_from_the_prime_factors(size, dims):
    assert [hint.options["dims"] for hint in conventions.on_missing_dims(np.eye(size), Options.of({}))] == dims
