"""Certificates written out directly: a true one with its whole sentence, and one forgery for each requirement."""

import json
from collections import Counter
from fractions import Fraction
from itertools import product
from math import prod

import pytest

from causalspec.proofs_checks import checker
from causalspec.proofs_checks.checker import CLASSES

RATIONALS = {"polynomial": ["0", "1"], "interval": ["-1", "1"]}
QUBITS, AB, BA, HAIR = (2, 2, 2, 2), [0, 1], [1, 0], Fraction(1, 10**9)


def paulis(scale=1, **terms):
    return {string: Fraction(c) * Fraction(scale) for string, c in terms.items()}


def process(scale="1/4", **terms):
    return QUBITS, paulis(scale, IIII=1, **terms)


def diagonal(*values):
    return [[k, k, Fraction(x)] for k, x in enumerate(values)]


def certificate(kind, *operators, proof=None, field=RATIONALS, **says):
    """An operator is its dims and its matrix."""
    names = ["W", "W2", "W3"][: len(operators)]
    given = {name: {"dims": dims, "matrix": matrix} for name, (dims, matrix) in zip(names, operators, strict=True)}
    statement = {"field": field, "operators": given, "assertions": [{"kind": kind, "operators": names, **says}]}
    return {"format": checker.FORMAT, "statement": statement, "proof": [{} if proof is None else proof]}


def lines(data):
    try:
        return checker.check(json.dumps(data, default=str).encode())
    except (checker.Rejected, checker.Malformed) as refusal:
        return [f"{type(refusal).__name__}: {refusal}"]


def said(*arguments, **says):
    return lines(certificate(*arguments, **says))[-1]


def assert_says(found, expected):
    """An accepted sentence is given whole; a refusal by its kind and some of its words."""
    kind, _, words = expected.partition(": ")
    assert found.startswith(kind) and words in found if kind in ("Rejected", "Malformed") else found == expected


# ---- The file ----

ONE, TRACE_ONE = ((1, 1), diagonal(1)), "W has the trace 1."


@pytest.mark.parametrize(
    ("polynomial", "interval", "expected"),
    [
        ("-1/16 0 1", "1/8 3/8", TRACE_ONE),
        ("-1/16 0 1", "-3/8 -1/8", TRACE_ONE),
        ("-1/16 0 1", "0 3/8", "Rejected: just one root"),
        ("-1/16 0 1", "-3/8 0", "Rejected: just one root"),
        ("0 -1 0 1", "-2 2", "Rejected: just one root"),
        ("-2 0 1", "1 9", TRACE_ONE),
        ("3 -4 1", "0 3/2", TRACE_ONE),
        ("3 -4 1", "0 5/2", "Rejected: just one root"),
        ("0 1", "0 1", "Rejected: change sign"),
        ("0 1", "1/3 1/2", "Rejected: change sign"),
        ("0 1", "1 1", "Rejected: an interval"),
        ("0 1", "1 -1", "Rejected: an interval"),
        ("1 2", "-1 1", "Rejected: monic"),
        ("0 1", "-1 0 1", "Malformed: 2 entries"),
        ("1", "-1 1", "Malformed: degree"),
        ("-2 " + "0 " * 31 + "1", "1 2", TRACE_ONE),
        ("-2 " + "0 " * 32 + "1", "1 2", "Malformed: degree"),
    ],
)
def test_a_field_has_exactly_one_root_in_its_interval(polynomial, interval, expected):
    field = {"polynomial": polynomial.split(), "interval": interval.split()}
    assert_says(said("trace", ONE, value="1", field=field), expected)


@pytest.mark.parametrize(
    ("dims", "matrix", "expected"),
    [
        ([1] * 20, diagonal(1), TRACE_ONE),
        ([1] * 22, diagonal(1), "Malformed: 1 to 10 agents"),
        ([1] * 3, diagonal(1), "Malformed: 1 to 10 agents"),
        ([], diagonal(1), "Malformed: 1 to 10 agents"),
        ([256, 1], [[255, 255, "1"]], TRACE_ONE),
        ([129, 2], diagonal(1), "Malformed: from 1 to 256"),
        ([-1, -1], diagonal(1), "Malformed: from 1 to 256"),
        ([True, 1], diagonal(1), "Malformed: whole number"),
        ("11", diagonal(1), "Malformed: a list"),
        ([2, 1], [[-1, -1, "1"]], "Malformed: from 0 to 1"),
        ([2, 1], [[0, 0]], "Malformed: 3 entries"),
        ([2, 1], {"I": "1/2", "Q": "1"}, "Malformed: does not fit"),
        ([2, 2], {"I": "1/2"}, "Malformed: does not fit"),
        ([1, 1], [[0, 0, "0" * 3999 + "1"]], TRACE_ONE),
        ([1, 1], [[0, 0, "0" * 4000 + "1"]], "Malformed: 4000 characters"),
        ([1, 1], [[0, 0, "1/0"]], "Malformed: not a rational"),
        ([1, 1], [[0, 0, "1.0"]], "Malformed: not a rational"),
        ([1, 1], [[0, 0, [["1"]]]], "Malformed: is a string"),
        ([1, 1], [[0, 0, {"re": "1"}]], "Malformed: keys re, im"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_an_operator_on_each_side_of_each_limit(dims, matrix, expected):
    assert_says(said("trace", (dims, matrix), value="1"), expected)


@pytest.mark.parametrize(("name", "is_allowed"), [("a" * 20, True), ("a" * 21, False), ("2W", False), ("W is", False)])
def test_a_name_cannot_hold_a_sentence(name, is_allowed):
    found = lines(json.loads(json.dumps(certificate("trace", ONE, value="1"), default=str).replace("W", name)))[-1]
    assert_says(found, f'"{name}" has the trace 1.' if is_allowed else "Malformed: letters and digits")


def test_the_field_and_the_operators_in_words():
    operators = ((1, 2, 3, 1), [[0, 5, ["1", "2"]]]), ((6, 1), [])
    field = {"polynomial": ["-2", "0", "1"], "interval": ["1", "3/2"]}
    assert lines(certificate("trace", *operators, value="0", field=field)) == [
        "θ is the root of (-2)·x^0 + (1)·x^2 between 1 and 3/2.",
        "W = (1 + 2·θ)·|0⟩⟨5|, on wires A_I, A_O, B_I, B_O of dimensions 1, 2, 3, 1.",
        "W2 = 0, on wires A_I, A_O of dimensions 6, 1.",
        "W times W2 has the trace 0.",
    ]
    assert lines(certificate("trace", ONE, value="1"))[0].startswith("W = ")


def test_the_shape_of_the_file():
    good = certificate("trace", ONE, value="1")
    assert_says(lines(good | {"proof": [[]]})[0], "Malformed: A proof is an object")
    assert_says(lines(good | {"proof": [{}, {}]})[0], "Rejected: needs its proof")
    assert_says(lines(list(good))[0], "Malformed: Expected an object")
    with pytest.raises(checker.Malformed, match="twice"):
        checker.check(json.dumps(good, default=str).replace('"value"', '"value": "2", "value"').encode())


def test_a_file_is_never_cut_to_the_limit(tmp_path, monkeypatch, capfd):
    text = json.dumps(certificate("trace", ONE, value="1"), default=str)
    monkeypatch.setattr(checker, "MOST_BYTES", len(text))
    for padding, code, words in (("", 0, "accepted.\n  W = 1·|0⟩⟨0|"), (" ", 2, "REFUSED. The file is larger")):
        (tmp_path / "c.json").write_text(text + padding)
        assert checker.main([str(tmp_path / "c.json")]) == code and words in capfd.readouterr().out


# ---- Traces and spectra ----


def test_a_product_is_taken_in_the_order_written():
    x, y, z = (((2, 1), {letter: "1"}) for letter in "XYZ")
    assert said("trace", x, y, z, value={"re": "0", "im": "2"}) == "W times W2 times W3 has the trace 2·i."
    assert_says(said("trace", y, x, z, value={"re": "0", "im": "2"}), "Rejected: another value")


def test_the_unitary_acts_from_the_left():
    """1 + iZ turns X into −Y."""
    x, u = ((2, 1), {"X": "1"}), ((2, 1), {"I": "1", "Z": {"re": "0", "im": "1"}})
    assert said("transforms", x, u, ((2, 1), {"Y": "-1"})).endswith("proportional to W2: W2·W·W2† = 2·W3.")
    assert_says(said("transforms", x, u, ((2, 1), {"Y": "1"})), "Rejected: does not give the image")


def group(polynomial, multiplicity, *intervals):
    return {"polynomial": polynomial.split(), "multiplicity": multiplicity, "intervals": [x.split() for x in intervals]}


def eigenvalues(*values):
    counts = Counter(map(Fraction, values))
    return [group(f"{-x} 1", count, f"{x - HAIR} {x + HAIR}") for x, count in counts.items()]


ZERO_AND_ONES = "W has the eigenvalues 0 ×1; 1 ×2."


@pytest.mark.parametrize(
    ("groups", "expected"),
    [
        (eigenvalues(1, 1, 0), ZERO_AND_ONES),
        ([group("0 1", 1, "-1/4 1/3"), group("-1 1", 2, "1/2 9")], ZERO_AND_ONES),
        ([group("0 1", 1, "-1 1/2"), group("-1 1", 2, "1/2 2")], "Rejected: overlap"),
        ([group("0 1", 1, "0 1/3"), group("-1 1", 2, "1/2 2")], "Rejected: hold a root"),
        ([group("0 1", 1, "1/3 -1"), group("-1 1", 2, "1/2 2")], "Rejected: hold a root"),
        ([group("0 1", 1, "1/4 1/3"), group("-1 1", 2, "1/2 2")], "Rejected: hold a root"),
        ([*eigenvalues(0), group("-1 1", 1, "1/2 2"), group("-1 1", 1, "1/2 2")], "Rejected: overlap"),
        ([*eigenvalues(1, 1, 0), group("1", 1)], "Rejected: monic"),
        ([*eigenvalues(0), group("-2 2", 2, "1/2 2")], "Rejected: monic"),
        ([*eigenvalues(0), group("-1 1 0", 2, "1/2 2")], "Malformed: 2 entries"),
        ([*eigenvalues(1, 1, 0), group("-5 1", 0, "4 6")], "Malformed: from 1 to 3"),
        (eigenvalues(0, 1, 2, 3), "Rejected: fewer eigenvalues"),
        (eigenvalues(0, 0, 1), "Rejected: multiplicities"),
        (eigenvalues(0, 0, 1, 1), "Rejected: multiplicities"),
        (eigenvalues(-1, 1, 2), "Rejected: multiplicities"),
        (eigenvalues(0, 0, 2), "Rejected: not listed"),
        (eigenvalues(1, 1, 1), "Rejected: not listed"),
        ([], "Rejected: not listed"),
    ],
)
def test_the_spectrum_of_a_projector(groups, expected):
    assert_says(said("spectrum", ((3, 1), diagonal(1, 0, 1)), eigenvalues=groups), expected)


def test_only_polynomials_with_several_roots_are_named():
    w = (3, 1), [[0, 1, "1"], [1, 0, "1"], [2, 2, "5"]]
    assert said("spectrum", w, eigenvalues=[*eigenvalues(5), group("-1 0 1", 1, "1/2 2", "-2 0")]) == (
        "W has the eigenvalues the root in [-2, 0] of polynomial 2 ×1; the root in [1/2, 2] of polynomial 2 ×1; "
        "5 ×1, where polynomial 2 is (-1)·x^0 + (1)·x^2."
    )
    triangular = (2, 1), [[0, 0, "1"], [0, 1, "1"]]
    assert_says(said("spectrum", triangular, eigenvalues=eigenvalues(0, 1)), "Rejected: not Hermitian")


# ---- Games ----


def sending(*bits):
    """For each setting, an agent with no input sends that bit, and has the one outcome."""
    return [[[[bit, bit, "1"]]] for bit in bits]


GUESS = {
    "table": [[[0, 0], [0, 0], "1/4"], [[1, 0], [0, 1], "1/2"], [[0, 0], [0, 0], "1/4"], [[1, 0], [0, 2], "-1"]],
    "outcomes": [1, 3],
    "causal_bound": "1",
    "value": "3/4",
    "proof": {"instruments": [sending(0, 1), [[[[0, 0, "1"]], [[1, 1, "1"]], []]]]},
}
"""Bob guesses the bit that Alice sends through a channel that flips it one time in four."""


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({}, "can score 3/4 in the game"),
        ({"causal_bound": "3/4"}, "bound has another value"),
        ({"value": "1"}, "another score"),
        ({"outcomes": [1, 2]}, "another number of outcomes"),
        ({"outcomes": [0, 3]}, "from 1 to"),
        ({"table": [[[0, 1], [0, 0], "1"]]}, "from 0 to 0"),
        ({"table": [[[0, 0], [0, 3], "1"]]}, "from 0 to 2"),
        ({"proof": {"instruments": [[[paulis(I=1)]] * 2, []]}}, "instrument is not one"),
        ({"proof": {"instruments": [[[diagonal(2, -1)]] * 2, []]}}, "instrument is not one"),
    ],
)
def test_a_game(change, expected):
    assert expected in said("game", ((1, 2, 2, 1), paulis("1/2", II=1, ZZ="1/2")), **GUESS | change)


# ---- Orders by a unitary ----

SWAP, IDLE = paulis(II=1, XX=1, YY=1, ZZ=1), paulis(II=1)
NO_ORDER = "Rejected: image is not a process"


@pytest.mark.parametrize(
    ("w", "group", "factors", "refusal"),
    [
        (process(IZIZ=1), "same-party", [IDLE, SWAP], ""),
        (process(IZIZ=1), "same-time", [IDLE, SWAP], NO_ORDER),
        (process(IZIZ=1), "tied", [IDLE, SWAP], "Rejected: tied unitary differ"),
        (process(IIZZ=1), "same-time", [IDLE, SWAP], ""),
        (process(IIZZ=1), "same-party", [IDLE, SWAP], NO_ORDER),
        (process(ZIIZ=1), "tied", [SWAP, SWAP], ""),
        (process(ZIIZ=1), "global", [paulis(IIII=1, XIXI=1, YIYI=1, ZIZI=1)], NO_ORDER),
        (process(ZZII=1), "global", [paulis(IIII=1, XIXI=1, YIYI=1, ZIZI=1)], ""),
        (((2, 2, 4, 1), paulis(IIII="1/8")), "tied", [IDLE, IDLE], "Rejected: tied unitary differ"),
        (process(), "same-party", [IDLE], "Malformed: 2 entries"),
        (process(), "local", [IDLE, IDLE], "Malformed: The groups are"),
    ],
)
def test_the_factors_act_on_the_wires_of_their_group(w, group, factors, refusal):
    found = said("orderable", w, order=AB, group=group, proof={"factors": factors})
    assert_says(found, refusal or f"W can be given the order A ≺ B by a {group} unitary.")


def spectral(kind, dims, values, group="global", proof=(), **says):
    """About the diagonal operator with these values, and then zeros."""
    values = [*values.split(), *["0"] * (prod(dims) - len(values.split()))]
    says |= {"order": list(range(len(dims) // 2))} | ({} if kind == "distance" else {"group": group})
    return said(kind, (dims, diagonal(*values)), proof={"eigenvalues": eigenvalues(*values), **dict(proof)}, **says)


@pytest.mark.parametrize(
    ("dims", "values", "reason"),
    [
        ((2, 2), "1 1/2 1/2", "by Proposition 1"),
        ((1, 3, 2, 1), "3", "by the bound on the rank"),
        ((1, 3, 2, 3), "3 3 3", "by the bound on the rank"),
        ((1, 3, 2, 2), "2 2 1 1", None),
        ((1, 3, 2, 1), "2 1", None),
        ((1, 3, 2, 1), "201/100 99/100", "by the majorization bound"),
        ((1, 2, 1, 2), "3/2 3/2 1/2 1/2", "by Proposition 1, for all the outputs that no input follows"),
        ((1, 2, 1, 2), "1 1 1 1", None),
    ],
)
def test_each_obstruction_is_named(dims, values, reason):
    found = spectral("not_orderable", dims, values, "tied")
    assert found.endswith(f"by any tied unitary ({reason}).") if reason else found.startswith("Rejected: Neither")


def test_no_obstruction_is_about_an_unknown_group():
    assert_says(spectral("not_orderable", (2, 2), "1 1/2 1/2", "local"), "Malformed: The groups are")


@pytest.mark.parametrize(
    ("dims", "values", "group", "holds"),
    [
        ((2, 2), "1 0 1", "global", True),
        ((2, 2), "1 0 1", "tied", False),
        ((2, 2), "1 1/2 1/2", "global", False),
        ((2, 2), "2 -1 2 -1", "global", False),
        ((1, 3, 2, 1), "3", "global", False),
    ],
)
def test_the_criterion_needs_each_hypothesis(dims, values, group, holds):
    accepted = "W can be given the order A by a global unitary (by the sharp form of Theorem 1)."
    assert_says(spectral("orderable", dims, values, group), accepted if holds else "Rejected: criterion fails")


@pytest.mark.parametrize(
    ("twin", "group", "expected"),
    [
        (diagonal(1, 1), "global", "W can be given the order A by a global unitary."),
        (diagonal(1, 1), "same-party", "Rejected: twin does not"),
        (diagonal(0, 1, 1), "global", "Rejected: twin does not"),
        (paulis(II="1/2"), "global", "Rejected: not listed"),
    ],
)
def test_a_twin_is_ordered_and_has_the_spectrum(twin, group, expected):
    assert_says(spectral("orderable", (2, 2), "1 0 1", group, {"twin": twin}), expected)


BY_CARRIES = "W can be given the order A ≺ B by a global unitary (by the construction by carries)."


@pytest.mark.parametrize(
    ("values", "sequence", "expected"),
    [
        ("1/2 " * 6, [0] * 6, BY_CARRIES),
        ("1/3 " * 6, [0] * 6, "Rejected: criterion fails"),
        ("1/2 " * 6, [0] * 5, "Rejected: does not list"),
        ("1/2 " * 6, [0] * 6 + [1], "Malformed: from 0 to 0"),
        ("1 1 1", [0, 1, 0, 1, 0, 1], BY_CARRIES),
        ("1 1 1", [0, 0, 0, 1, 1, 1], "Rejected: out of range"),
    ],
)
def test_a_sequence_for_the_carries(values, sequence, expected):
    assert_says(spectral("orderable", (1, 3, 2, 1), values, proof={"sequence": sequence}), expected)


PROBES = [{"IZ": "1"}, {"IZ": "1", "IX": "2"}, {"IY": "3", "IX": "1"}, {"ZI": "1", "IZ": "1"}]
SIGNALS = {"IZIZI": "1", "IIZXI": "1", "IIIYZ": "1"}
"""On dims (2,4,2,2), Bob's Z, X and Y each give a Z on one of the three output qubits."""
IMAGINARY = {"re": "0", "im": "1"}


@pytest.mark.parametrize(
    ("more", "last_probe", "expected"),
    [
        ({"ZZZII": "1"}, PROBES[3], "W cannot be given the order A ≺ B by any same-time unitary (by Proposition 2)."),
        ({"ZZIII": "1", "ZIZII": "2", "ZIIIZ": "5"}, PROBES[3], "Rejected: not independent"),
        ({"ZXIII": "1"}, PROBES[3], "Rejected: do not commute"),
        ({"ZZZII": "1", "ZIIII": "1"}, PROBES[3], "Rejected: not traceless"),
        ({"ZZZII": IMAGINARY}, PROBES[3], "Rejected: not traceless"),
        ({"ZZZII": "1"}, {"ZI": "1", "II": "1"}, "Rejected: not traceless"),
        ({"ZZZII": "1"}, {"ZI": "1", "XX": IMAGINARY}, "Rejected: not traceless"),
    ],
)
def test_four_observables_for_an_output_of_dimension_four(more, last_probe, expected):
    w, proof = ((2, 4, 2, 2), SIGNALS | more), {"probes": [*PROBES[:3], last_probe]}
    assert_says(said("not_orderable", w, order=AB, group="same-time", proof=proof), expected)


@pytest.mark.parametrize(("dims", "count"), [((2, 2, 2, 2, 1, 1), 2), ((2, 2, 2, 3), 2), ((3, 2, 3, 2), 3)])
def test_the_probes_are_as_many_as_the_larger_of_two_outputs(dims, count):
    says = {"order": list(range(len(dims) // 2)), "group": "same-time", "proof": {"probes": [[]] * count}}
    assert_says(said("not_orderable", (dims, []), **says), "Rejected: number of agents or probes")


@pytest.mark.parametrize(
    ("dims", "values", "variance", "words"),
    [
        ((1, 3), "2 1", Fraction(2, 9), "from 2/9 to 2/9 from the orbit of the order A (by Theorem 2)"),
        ((2, 2), "1/4 1 3/4", Fraction(1, 64), "from 1/64 to 1/64"),
        ((1, 2, 2, 2, 3, 1), "4", 0, "sharp form"),
        ((1, 2, 1, 2), "4", Fraction(1, 2), "of at least 1/2"),
    ],
)
def test_a_distance_is_enclosed_to_a_hair(dims, values, variance, words):
    variance = Fraction(variance)
    assert words in spectral("distance", dims, values, lower=variance, upper=variance)
    assert "enclose" in spectral("distance", dims, values, lower=variance + HAIR, upper="1")
    assert "enclose" in spectral("distance", dims, values, lower="-1", upper=variance - HAIR)
    assert "enclose" in spectral("distance", dims, values + " 1", lower="-1", upper="9")


@pytest.mark.parametrize(
    ("lower", "upper", "holds"), [("121/800", "169/800", True), ("122/800", "1", False), ("0", "168/800", False)]
)
def test_a_distance_takes_the_worst_ends_of_the_intervals(lower, upper, holds):
    """The eigenvalues 1 ± √5/4 are only known to be from 1.1 to 1.3 apart, and δ² is an eighth of the square."""
    w, roots = ((1, 2), paulis("1/4", I=4, X=2, Y=1)), group("11/16 -2 1", 1, "2/5 9/20", "31/20 17/10")
    found = said("distance", w, order=[0], lower=lower, upper=upper, proof={"eigenvalues": [roots]})
    assert found.startswith("W divided" if holds else "Rejected: The bounds")


def test_a_repeated_root_adds_no_distance():
    w, roots = ((2, 2), paulis("1/8", II=4, XI=2, YI=1)), group("11/64 -1 1", 2, "0 1/3", "2/3 1")
    assert "from 0 to 0" in said("distance", w, order=[0], lower="0", upper="0", proof={"eigenvalues": [roots]})


# ---- Classes ----
#
# W = (1 + 3/5 IZZI + 4/5 ZIXZ)/4 is valid, and with 2/5 of white noise it is 3/5 of one order and 4/5 of the other.

STRONG, HALF = process(IZZI="3/5", ZIXZ="4/5"), process("1/8", IZZI="3/5", ZIXZ="4/5")
WEAK = process(IZZI="3/7", ZIXZ="4/7")
CITED = "(by the characterisation in arXiv:1807.10557)."


def blocks(a_first="3/5", b_first="4/5", outcomes=1):
    a, b = Fraction(a_first), Fraction(b_first)
    calls = [paulis(I=a / 2), paulis(I=b / 2), paulis(a / 4, III=1, IZZ=1), paulis(b / 4, III=1, ZXZ=1)]
    halves = [paulis(a / 8, IIII=1, IZZI=1)] * 2 + [paulis(b / 8, IIII=1, ZIXZ=1)] * 2
    return calls + halves * (outcomes == 2)


def multipliers(offset=0, *offsets_of_outcomes):
    """Separable processes score at most 1 + offset on (offset + IZZI + ZIXZ)/4, which is positive from √2 on."""
    offset = Fraction(offset)
    offsets = [offset] * 2 + list(offsets_of_outcomes) if offsets_of_outcomes else [offset]
    objectives = [paulis("1/4", IIII=each, IZZI=1, ZIXZ=1) for each in offsets]
    return [diagonal(1 + offset), *[paulis(II=(1 + offset) / 2)] * 2, *objectives]


def proof(strategy=None, bound=None):
    return {"strategy": strategy, "bound": bound}


@pytest.mark.parametrize(
    ("w", "holds", "given", "expected"),
    [
        (WEAK, True, proof(blocks("3/7", "4/7")), f"W is causally separable {CITED}"),
        (STRONG, False, proof(bound=multipliers()), f"W is not causally separable {CITED}"),
        (WEAK, False, proof(bound=multipliers()), "Rejected: not negative"),
        (WEAK, True, proof(blocks()), "Rejected: do not add up"),
        (WEAK, True, proof(blocks("3/7", "4/7")[:3]), "Malformed: 4 entries"),
        (process(IZZI=1), True, {"order": AB}, "W is causally separable (it has the order A ≺ B)."),
        (process(IZZI=1), True, {"order": BA}, "Rejected: lacks the order"),
        (process(IZZI=1), False, {"order": AB}, "Malformed: keys strategy, bound"),
        (process(IZZI=1), True, {"order": [0, 0]}, "Malformed: each agent once"),
    ],
)
def test_separability(w, holds, given, expected):
    assert_says(said("separable", w, holds=holds, proof=given), expected)


@pytest.mark.parametrize("node", range(3))
def test_every_node_has_its_equation_and_its_inequality(node):
    strategy, bound = blocks("3/7", "4/7"), multipliers()
    if node:
        strategy[node + 1] = strategy[node + 1] | {"III": Fraction(1)}
        assert_says(said("separable", WEAK, holds=True, proof=proof(strategy)), "Rejected: break an equation")
    bound[node] = paulis(II=Fraction(1, 2) - HAIR) if node else diagonal(1 - HAIR)
    assert_says(said("separable", STRONG, holds=False, proof=proof(bound=bound)), "Rejected: break an inequality")


def test_the_past_receives_the_identity():
    """A measurement on the past's output: its elements must add up to 1, and not just have its trace."""
    says = {"order": [0], "bounds": {"parallel": ["0", "9"]}}
    for first, expected in ((1, "from 0 to 9"), (2, "break an equation")):
        given = {"parallel": proof([diagonal(first), diagonal(0, 2 - first)], [paulis(I=1)])}
        assert expected in said("optimum", ((1, 2), []), ((1, 2), []), proof=given, **says)


OFF_WHITE, TOO_FAR = process("1/8", IZZI="1/2", ZIXZ="4/5"), process("1/8", ZIXZ="4/5")
NO_LOWER, BAD_NOISE = "Rejected: does not give the lower bound", "Rejected: noise is not allowed"
TWO_FIFTHS, TWO_BLOCKS = Fraction(2, 5), blocks(outcomes=2)


@pytest.mark.parametrize(
    ("elements", "noise", "lower", "given", "refusal"),
    [
        ([STRONG], "random", "2/5", proof(blocks(), multipliers()), ""),
        ([STRONG], "random", "2/5", proof(blocks(), multipliers(2)), ""),
        ([STRONG], "random", TWO_FIFTHS + HAIR, proof(blocks(), multipliers(2)), NO_LOWER),
        ([STRONG], "generalized", "2/15", proof(blocks(), multipliers(2)), ""),
        ([STRONG], "generalized", Fraction(2, 15) + HAIR, proof(blocks(), multipliers(2)), NO_LOWER),
        ([STRONG], "generalized", "0", proof(blocks(), multipliers(1)), NO_LOWER),
        ([STRONG], "random", "0", proof(blocks()), ""),
        ([STRONG], "random", HAIR, proof(blocks()), "Rejected: needs a witness"),
        ([STRONG], "random", "0", proof(bound=multipliers()), "Rejected: strategy is missing"),
        ([STRONG], "random", "0", proof(blocks("1/2", "9/10")), BAD_NOISE),
        ([STRONG], "generalized", "0", proof(blocks("1/2", "9/10")), ""),
        ([STRONG], "generalized", "0", proof(blocks("3/5", Fraction(4, 5) + HAIR)), "Rejected: upper bound is below"),
        ([process(IZZI="3/5", ZIXZ="4/5", IZIZ="1/9")], "generalized", "0", proof(blocks()), "Rejected: not valid"),
        ([HALF, HALF], "random", "2/5", proof(TWO_BLOCKS, multipliers(2, 2, 2)), ""),
        ([HALF, HALF], "random", TWO_FIFTHS + HAIR, proof(TWO_BLOCKS, multipliers(2, 2, 2)), NO_LOWER),
        ([HALF, HALF], "generalized", "0", proof(TWO_BLOCKS, multipliers("3/2", "3/2", "7/5")), NO_LOWER),
        ([HALF, OFF_WHITE], "random", "0", proof(TWO_BLOCKS), BAD_NOISE),
        ([HALF, OFF_WHITE], "generalized", "0", proof(TWO_BLOCKS), ""),
        ([HALF, TOO_FAR], "generalized", "0", proof(TWO_BLOCKS), BAD_NOISE),
    ],
)
def test_robustness(elements, noise, lower, given, refusal):
    words = f"has a {noise} robustness from {lower} to 2/5"
    if len(elements) == 1:
        against, accepted = {}, f"W {words} {CITED}"
    else:
        against, accepted = {"against": "qc-cc"}, f"W (further outcomes W2; slots A, B) {words} against qc-cc."
    found = said("robustness", *elements, noise=noise, lower=lower, upper="2/5", proof=given, **against)
    assert_says(found, refusal or accepted)


@pytest.mark.parametrize(
    ("elements", "against", "expected"),
    [
        ([STRONG], "qc-qc", "W (slots A, B) has a random robustness from 0 to 2/5 against qc-qc."),
        ([STRONG], "fixed-order", "Malformed: class of all orders"),
        ([HALF, HALF], None, "Malformed: class of all orders"),
    ],
)
def test_what_a_robustness_is_against(elements, against, expected):
    says = {"noise": "random", "lower": "0", "upper": "2/5", "against": against}
    assert_says(said("robustness", *elements, proof=proof(blocks()), **says), expected)


NEGATIVE = [process("1/8", IZZI=2), process("1/8", IZZI=-1)]
MEMBERS = {
    "noise": ([process()], None, {}, "++++++"),
    "A to B": ([process(IZZI=1)], None, {}, "-+++++"),
    "B to A": ([process(ZIIZ=1)], None, {}, "-+++++"),
    "A to B, as A ≺ B": ([process(IZZI=1)], AB, {}, "-+++++"),
    "A to B, as B ≺ A": ([process(IZZI=1)], BA, {}, "--???+"),
    "to the future": ([((2, 2, 2, 1), paulis("1/4", III=1, IZZ=1))], None, {}, "++++++"),
    "mixture": ([WEAK], None, {"separable-sum": proof(blocks("3/7", "4/7"))}, "--++++"),
    "mixture, in qc-qc": ([WEAK], None, {"qc-qc": proof(blocks("3/7", "4/7"))}, "--??++"),
    "witnessed": ([STRONG], None, {"qc-cc": proof(bound=multipliers())}, "----?+"),
    "two outcomes": ([HALF, HALF], None, {"qc-cc": proof(bound=multipliers(0, 0, 0))}, "---??+"),
    "a negative outcome": (NEGATIVE, None, {}, "------"),
    "twice a process": ([process(), process()], None, {}, "------"),
}
"""The elements, the order, the proof, and what it shows for each class: in, not in, or neither."""


@pytest.mark.parametrize("name", MEMBERS)
def test_membership_passes_up_and_its_lack_down(name):
    elements, order, given, shown = MEMBERS[name]
    answers = {each: sign == "+" for each, sign in zip(CLASSES, shown, strict=True) if sign != "?"}
    assert said("classes", *elements, order=order, holds=answers, proof=given).startswith("W (")
    lowest_in, highest_out = shown.find("+"), shown.rfind("-")
    for place, answer in ((lowest_in - 1, True), (highest_out + 1, False), (lowest_in, False), (highest_out, True)):
        if place in range(6):
            found = said("classes", *elements, order=order, holds={CLASSES[place]: answer}, proof=given)
            assert_says(found, "Rejected: Nothing shows")


@pytest.mark.parametrize(
    ("w", "order", "holds", "words"),
    [
        (process(ZIIZ=1), None, {"fixed-order": True}, "(slots A, B) is in fixed-order for some order"),
        (process(ZIIZ=1), BA, {"fixed-order": True}, "(slots B, A) is in fixed-order for B ≺ A"),
        (WEAK, None, {"fixed-order": False, "general": True}, "is not in fixed-order for any order; is in general"),
        (WEAK, None, {}, "No class is named"),
    ],
)
def test_membership_in_words(w, order, holds, words):
    assert said("classes", w, order=order, holds=holds).endswith(f"{words}.")


def test_one_outcome_that_differs_is_no_member():
    halves = [process("1/8", IZZI="3/7", ZIXZ="4/7"), process("1/8", IZZI="2/7", ZIXZ="4/7")]
    says = {"order": None, "holds": {"qc-cc": True}, "proof": {"qc-cc": proof(blocks("3/7", "4/7", 2))}}
    assert said("classes", halves[0], halves[0], **says).endswith("is in qc-cc.")
    assert_says(said("classes", *halves, **says), "Rejected: do not add up")


# ---- Optima ----


@pytest.mark.parametrize(("proved", "stated"), list(product(CLASSES, repeat=2)))
def test_a_strategy_counts_for_larger_classes_and_a_bound_for_smaller_ones(proved, stated):
    """The best state for the objective diag(1/4, 3/4). With no slot, all classes have one network."""
    ranks = dict(zip(CLASSES, (0, 1, 2, 2, 3, 4), strict=True))
    loose = {"parallel": proof([diagonal(1)]), "general": proof(bound=[diagonal(1)])}

    def accepts(lower, upper, **tight):
        given = loose | {proved: loose.get(proved, proof()) | tight}
        found = said(
            "optimum", ((2, 1), diagonal("1/4", "3/4")), order=[0], bounds={stated: [lower, upper]}, proof=given
        )
        return found == f"W (future A) as Ω, has a greatest Σ tr(Ω_r W_r) from {lower} to {upper} in {stated}."

    assert accepts("3/4", "1", strategy=[diagonal(0, 1)]) == (ranks[proved] <= ranks[stated])
    assert accepts("1/4", "3/4", bound=[diagonal("3/4")]) == (ranks[proved] >= ranks[stated])


SIGNAL = QUBITS, paulis(IZZI="1/4")
SIGNAL_PROOF = {
    "parallel": proof([paulis(II="1/4")], [[]]),
    "fixed-order": proof([paulis(I="1/2"), paulis("1/4", III=1, IZZ=1)], [diagonal(1), paulis(II="1/2")]),
    "qc-cc": proof(bound=[diagonal(2), paulis(II=1), []]),
}


@pytest.mark.parametrize(
    ("bounds", "words"),
    [
        ({"parallel": "0 0", "fixed-order": "1 1"}, "to 1 in fixed-order. So fixed-order beats parallel."),
        ({"parallel": "0 1", "fixed-order": "1 1"}, "from 0 to 1 in parallel; from 1 to 1 in fixed-order."),
        ({"qc-cc": "1 2", "fixed-order": "0 1", "parallel": "0 0"}, "in parallel. So qc-cc beats parallel."),
        ({"qc-cc": "1 1"}, "Nothing gives the upper bound for qc-cc."),
        ({"parallel": "1/100 1"}, "No strategy reaches the lower bound for parallel."),
        ({}, "No class is named."),
    ],
)
def test_gaps_between_classes(bounds, words):
    stated = {name: ends.split() for name, ends in bounds.items()}
    assert said("optimum", SIGNAL, order=AB, bounds=stated, proof=SIGNAL_PROOF).endswith(words)


def test_a_gap_names_the_largest_class_that_is_beaten():
    given = {"fixed-order": proof(bound=[[], []]), "parallel": SIGNAL_PROOF["parallel"]}
    given["qc-cc"] = proof(blocks(1, 0), [diagonal(1), paulis(II="1/2"), []])
    stated = {"parallel": ["0", "0"], "fixed-order": ["0", "0"], "qc-cc": ["1", "1"]}
    assert said("optimum", SIGNAL, order=BA, bounds=stated, proof=given).endswith("So qc-cc beats fixed-order.")


def test_what_an_optimum_refuses():
    says = {"order": AB, "bounds": {}}
    skew = QUBITS, {"IIII": IMAGINARY}
    assert_says(said("optimum", SIGNAL, skew, **says), "Rejected: An objective is not Hermitian")
    assert_says(said("optimum", SIGNAL, proof={"serial": proof()}, **says), "Malformed: The classes are")
    # The blocks of `general` need not be positive, so a positive slack is not enough.
    for first, expected in ((1, "No class is named"), (2, "break an inequality")):
        bound = [diagonal(first), paulis(II="1/2"), paulis(II="1/2"), paulis(IIII="1/4")]
        assert expected in said("optimum", SIGNAL, proof={"general": proof(bound=bound)}, **says)


STATES = ((1, 2), paulis("1/2", I=1, Y=1)), ((1, 2), paulis("1/2", I=1, Y=-1))
TOLD_APART = proof([paulis("1/2", I=1, Y=-1), paulis("1/2", I=1, Y=1)], [paulis(I="1/2", Y="1/6")])
"""A tester holds the transposed projectors. The bound is the sum of the objectives."""


@pytest.mark.parametrize(
    ("proved", "stated", "holds"),
    [
        ("parallel", "parallel", True),
        ("parallel", "fixed-order", False),
        ("fixed-order", "qc-cc", True),
        ("fixed-order", "separable-sum", False),
        ("qc-qc", "qc-qc", True),
    ],
)
def test_for_channels_the_bound_of_one_order_is_that_of_qc_cc(proved, stated, holds):
    says = {"uses": 1, "priors": ["1/3", "2/3"], "bounds": {stated: ["1", "1"]}, "proof": {proved: TOLD_APART}}
    sentence = "W as the Choi matrix of a channel, is told from W2 in 1 use, with the priors 1/3, 2/3, with a best"
    expected = f"{sentence} chance from 1 to 1 in {stated}." if holds else "Rejected: Nothing gives"
    assert_says(said("discrimination", *STATES, **says), expected)


def test_two_copies_tell_a_pure_state_from_noise_seven_times_in_eight():
    given = {"parallel": proof([diagonal(1), diagonal(0, 1, 1, 1)], [diagonal("1/2", "1/8", "1/8", "1/8")])}
    says = {"uses": 2, "priors": ["1/2", "1/2"], "bounds": {"parallel": ["7/8", "7/8"]}, "proof": given}
    found = said("discrimination", ((1, 2), diagonal(1)), ((1, 2), paulis(I="1/2")), **says)
    assert "in 2 uses," in found and found.endswith("from 7/8 to 7/8 in parallel.")


PASSES = "Rejected: No class is named"
"""The task itself is sound, so the checker comes as far as its empty list of bounds."""


@pytest.mark.parametrize(
    ("channel", "uses", "priors", "expected"),
    [
        (ONE, 8, "0 1", PASSES),
        (ONE, 9, "0 1", "Malformed: from 1 to 8"),
        (ONE, 0, "0 1", "Malformed: from 1 to 8"),
        (ONE, 1, "1", "Malformed: 2 entries"),
        (ONE, 1, "-1/9 10/9", "Rejected: not probabilities"),
        (((1, 16), diagonal(1)), 2, "0 1", PASSES),
        (((1, 17), diagonal(1)), 2, "0 1", "Malformed: few uses"),
        (((1, 1, 1, 1), diagonal(1)), 1, "0 1", "Malformed: one input and one output"),
        (((2, 3), diagonal(1, 0, 0, 1)), 1, "0 1", PASSES),
        (((2, 3), diagonal(1, 1)), 1, "0 1", "Rejected: not a channel"),
    ],
)
def test_a_task_on_each_side_of_each_limit(channel, uses, priors, expected):
    assert_says(said("discrimination", channel, channel, uses=uses, priors=priors.split(), bounds={}), expected)


# ---- Older proofs ----

WITNESS = paulis("1/4", IIII=1, IZZI=-1, ZIXZ=-1)
OLDER_BLOCKS = [paulis("3/20", IIII=1, IZZI=1), paulis("1/5", IIII=1, ZIXZ=1)]


@pytest.mark.parametrize(("place", "holds"), [(0, False), (1, True), (2, False), (3, True)])
def test_older_multipliers_are_listed_by_their_prefixes(place, holds):
    """They are A, AB, B and BA. This witness has no room for a signal of one agent, and the others are not used."""
    signals = [paulis("1/9", IZII=1, IIIZ=1) if k == place else [] for k in range(4)]
    found = said("separable", STRONG, holds=False, proof={"witness": WITNESS, "multipliers": signals})
    assert_says(found, f"W is not causally separable {CITED}" if holds else "Rejected: break an inequality")


def test_an_older_multiplier_of_the_forbidden_part_makes_the_objective_positive():
    """The objective is 1/4 + forbidden − witness, which is (2 + IZZI + ZIXZ)/12 if the terms IZIZ cancel."""
    witness = paulis("1/12", IIII=1, IZZI=-1, ZIXZ=-1, IZIZ=3)
    for sign, expected in ((1, "from 2/15 to 2/5"), (-1, "does not give the lower bound")):
        dual = {"witness": witness, "multipliers": [[]] * 4, "forbidden": paulis("1/4", IZIZ=sign)}
        says = {"noise": "generalized", "lower": "2/15", "upper": "2/5"}
        assert expected in said("robustness", STRONG, proof={"blocks": OLDER_BLOCKS, "dual": dual}, **says)


def test_an_older_proof_is_for_one_process_and_qc_cc_only():
    says = {"noise": "random", "lower": "0", "upper": "2/5", "proof": {"blocks": OLDER_BLOCKS}}
    assert said("robustness", STRONG, **says) == f"W has a random robustness from 0 to 2/5 {CITED}"
    assert_says(said("robustness", STRONG, against="qc-qc", **says), "Malformed: keys strategy, bound")
    assert_says(said("robustness", HALF, HALF, against="qc-cc", **says), "Malformed: keys strategy, bound")
