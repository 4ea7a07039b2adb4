import pytest

from causalspec.core.layout import inverse_permutation, prime_factors
from causalspec.core.options import positive
from causalspec.verify import InputError, Layout


def test_dimensions_and_sites():
    layout = Layout([6, 1, 4, 3])
    assert (layout.dimension, layout.input_dimension, layout.output_dimension) == (72, 24, 3)
    assert (layout.sites, layout.site_wires) == ((2, 3, 2, 2, 3), (0, 0, 2, 2, 3))
    assert (layout.last_output(), layout.last_output("B ≺ A")) == (3, 1)
    assert [layout.wire_name(wire) for wire in layout.wires] == ["A_I", "A_O", "B_I", "B_O"]


def test_grouping():
    layout = Layout([2, 3, 5, 7, 11, 13])
    assert layout.grouped(["B", "CA"]) == Layout([5, 7, 22, 39], ["B", "CA"])
    assert layout.grouped_wires(["B", "CA"]) == (2, 3, 4, 0, 5, 1)


def test_names_stay_distinct_past_z():
    assert len(set(Layout([1, 1] * 200).names)) == 200


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: Layout([2, 2, 2]), "input and an output"),
        (lambda: Layout([]), "input and an output"),
        (lambda: Layout([2, 0]), "at least 1"),
        (lambda: Layout([2, 2.0]), "whole numbers"),
        (lambda: Layout([2, 2], ["A", "B"]), "distinct names"),
        (lambda: Layout([2, 2], ["a b"]), "letter"),
        (lambda: Layout([2] * 4).order("A,A"), "once"),
        (lambda: Layout([2] * 4).order("A,C"), "Unknown agent"),
        (lambda: Layout([2] * 4).order([0, -1]), "Unknown agent"),
        (lambda: Layout([2] * 4).grouped(["A", ""]), "at least one"),
        (lambda: Layout([2] * 4).permuted([0, 1]), "all 4 wires"),
        (lambda: Layout([2] * 4).without([1, 1]), "distinct"),
        (lambda: Layout([1] * 1000), "limit"),
    ],
)
def test_bad_layouts_are_refused(build, message):
    with pytest.raises(InputError, match=message):
        build()


def test_default_names():
    assert [Layout.qubits(60).names[k] for k in (0, 25, 26, 52)] == ["A", "Z", "Aa", "Ba"]


@pytest.mark.parametrize("value", [0, -1.0, float("inf"), float("nan"), "1"])
def test_what_is_not_positive(value):
    with pytest.raises(InputError, match="positive"):
        positive("The tolerance", value)


THREE = Layout([2, 3, 5, 7, 11, 13], ["P", "Q2", "R"])


@pytest.mark.parametrize("spelling", ["R,P,Q2", " R < P ≺ Q2 ", [2, 0, 1], ("R", 0, "Q2")])
def test_an_order_that_is_not_its_own_inverse(spelling):
    assert THREE.order(spelling) == (2, 0, 1) == inverse_permutation((1, 2, 0))
    assert THREE.reordered(spelling) == Layout([11, 13, 2, 3, 5, 7], ["R", "P", "Q2"])
    assert THREE.spell(THREE.order(spelling)) == "R ≺ P ≺ Q2" and THREE.last_output(spelling) == 7


def test_wires_move_and_go_but_the_names_stay():
    assert THREE.permuted([1, 2, 0, 5, 3, 4]) == Layout([3, 5, 2, 13, 7, 11], THREE.names)
    assert THREE.without([4, 1]) == Layout([2, 1, 5, 7, 1, 13], THREE.names)
    assert Layout([4, 1, 6, 2]).sites_of([3, 0, 1]) == (4, 0, 1)


def test_groups_whose_names_would_clash_get_new_ones():
    assert Layout([2] * 6, ["A", "B", "AB"]).grouped([[0, 1], [2]]).names == ("A", "B")


def test_the_wires_that_each_group_of_unitaries_mixes():
    layout = Layout([2, 3, 2, 3])
    assert layout.blocks("global") == [(0, 1, 2, 3)] and layout.blocks("same-time") == [(0, 2), (1, 3)]
    assert layout.blocks("tied") == layout.blocks("same-party") == THREE.blocks("same-party")[:2] == [(0, 1), (2, 3)]
    for dims in [(2, 3, 2, 2), (2, 3, 3, 3), (2, 3, 3, 2)]:
        with pytest.raises(InputError, match="equal dimensions"):
            Layout(dims).blocks("tied")


def test_prime_factors_and_qubits():
    assert [prime_factors(n) for n in (1, 2, 9, 60, 49)] == [(), (2,), (3, 3), (2, 2, 3, 5), (7, 7)]
    assert [n for n in range(1, 18) if Layout([2, n]).all_qubits] == [1, 2, 4, 8, 16]


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: Layout([2, True]), "at least 1"),
        (lambda: Layout([2] * 4, ["A", "A"]), "distinct names"),
        (lambda: Layout([2, 2], [1]), "letter"),
        (lambda: THREE.without([0, 6]), "from 0 to 5"),
        (lambda: THREE.order(""), "got nothing"),
        (lambda: THREE.order([2, 0]), "got R, P"),
        (lambda: THREE.agent(3), "Unknown agent"),
        (lambda: THREE.agent([0]), "a name or an index"),
        (lambda: THREE.grouped([["P"], ["R"]]), "once"),
    ],
)
def test_each_fault_alone_is_refused(build, message):
    with pytest.raises(InputError, match=message):
        build()
