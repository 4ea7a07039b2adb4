"""Change one thing that was given: the answer changes, or it is refused, or a note names it."""

import io
import json
from fractions import Fraction

import numpy as np
import pytest
import scipy.io
from hypothesis import given
from hypothesis import strategies as st
from sample_operators import W, random_channel

from causalspec.core.options import flag
from causalspec.verify import InputError, discriminate, game, load, optimize
from causalspec.verify.process import noted
from causalspec.verify.reading.channels import read_channels
from causalspec.verify.reading.options import Reading

KRAUS, CHOI = random_channel(2, 2)
FORMULA = "(IIII + IZYI/2 + ZIXZ/3)/4"


def outcome(read):
    """``None`` if it is refused. Otherwise all that the verdicts depend on, and the notes."""
    try:
        process = read()
    except InputError:
        return None
    state = process.layout, process.exact, process.tolerance, np.round(process.to_numpy(), 12).tolist()
    return state, " ".join(process.notes)


def is_noticed(before, after, name):
    return after is None or after[0] != before[0] or (name in after[1] and name not in before[1])


def saved(write, *arguments, **arrays):
    write(file := io.BytesIO(), *arguments, **arrays)
    return file.getvalue()


def csv(matrix):
    return "\n".join(",".join(f"{x.real:.17g}{x.imag:+.17g}j" for x in row) for row in matrix)


def as_json(matrix, **fields):
    return json.dumps({"W": [[[x.real, x.imag] for x in row] for row in matrix.tolist()], **fields})


FORMATS = {
    "npz": lambda matrix, **fields: saved(np.savez, W=matrix, **fields),
    "mat": lambda matrix, **fields: saved(scipy.io.savemat, {"W": matrix, **fields}),
    "mat, compressed": lambda matrix, **fields: saved(scipy.io.savemat, {"W": matrix, **fields}, do_compression=True),
    "json": as_json,
    "dictionary": lambda matrix, **fields: {"W": matrix, **fields},
}
SOURCES = {
    "name": "ocb",
    "strings": FORMULA,
    "labels": "(1 + Z^{A_O} Y^{B_I}/2)/4",
    "manuscript": rf"\[ W = {FORMULA} \]",
    "rule": "i_A = 0, i_B = o_A",
    "terms": {"IIII": "1/4", "IZYI": "1/8"},
    "csv": csv(W),
    "array": W,
    "loaded": load(FORMULA),
    **{name: write(W) for name, write in FORMATS.items()},
}
OTHER_VALUES = {
    "dims": "1,2,2,2,2,1",
    "names": "U,V",
    "wires": "B_I,B_O,A_I,A_O",
    "variable": "V",
    "axes": "column,row",
    "form": "transfer",
    "transpose": "B_I",
    "label": "eq:other",
    "line": 7,
    "macros": "macros.tex",
    "encoding": "utf-16",
    "values": {"x": "1/3"},
    "tolerance": 1e-3,
}
SWITCHES = {"sum", "normalize", "numeric", "rationalize"}
"""Each asks for a state, such as "normalised", that the operator may be in already."""


def test_every_option_is_tried_below():
    assert set(OTHER_VALUES) | SWITCHES == set(Reading.__annotations__)


@pytest.fixture
def other_values(tmp_path):
    (tmp_path / "macros.tex").write_text(r"\def\unused{1}")
    return OTHER_VALUES | {"macros": tmp_path / "macros.tex"}


@pytest.mark.parametrize("option", OTHER_VALUES)
@pytest.mark.parametrize("kind", SOURCES)
def test_an_option(kind, option, other_values):
    before = outcome(lambda: load(SOURCES[kind]))
    after = outcome(lambda: load(SOURCES[kind], **{option: other_values[option]}))
    # A formula is read with its macros, whether or not it uses any.
    is_truly_the_same = option == "macros" and kind in ("strings", "labels", "manuscript", "rule")
    is_truly_the_same |= option == "transpose" and kind in ("name", "rule")  # They are symmetric on that wire.
    assert is_noticed(before, after, "tolerance" if option == "tolerance" else flag(option)) != is_truly_the_same


CHANNELS = {"gate": "Ry(pi/3)", "choi": CHOI, "kraus": KRAUS, "stack": np.array(KRAUS), "file": FORMATS["npz"](CHOI)}
FOR_CHANNELS = {"dims": "1,4", "wires": "A_O,A_I", "transpose": "A_I", "axes": "row,column,outcome"}


@pytest.mark.parametrize("option", sorted(set(OTHER_VALUES) - {"tolerance"}))
@pytest.mark.parametrize("kind", CHANNELS)
def test_an_option_for_channels(kind, option, other_values):
    def first(**reading):
        found = read_channels([CHANNELS[kind]] * 2, reading)
        return noted(found.chosen[0], *found.notes)

    after = outcome(lambda: first(**{option: (other_values | FOR_CHANNELS)[option]}))
    assert is_noticed(outcome(first), after, flag(option)) != ((kind, option) == ("gate", "macros"))


FIELDS = {
    "dims": st.sampled_from([[4, 4], [1, 2, 2, 2, 2, 1], [2, 2, 4, 1], [3, 5], "many"]),
    "dim": st.sampled_from([[4, 4], [2, 2, 4, 1], 7]),
    "wires": st.sampled_from(["B_I,B_O,A_I,A_O", ["A_I", "B_I", "A_O", "B_O"], [2, 3, 0, 1], "unknown", 0.5]),
    "names": st.sampled_from([["B", "A"], "Bob,Alice", ["U", "V", "T"], [1, 2]]),
    "scale": st.sampled_from([0.25, 4]),
    "convention": st.just("Jamiolkowski"),
    "transposed": st.just(True),
}


@pytest.mark.parametrize("variable", [None, "W"])
@pytest.mark.parametrize("field", FIELDS)
@given(data=st.data())
def test_a_stored_field(field, variable, data):
    write, value = FORMATS[data.draw(st.sampled_from(sorted(FORMATS)))], data.draw(FIELDS[field])
    after = outcome(lambda: load(write(W, **{field: value}), variable=variable))
    assert is_noticed(outcome(lambda: load(write(W), variable=variable)), after, field)


@given(st.sampled_from([csv, *FORMATS.values()]), st.integers(0, 15), st.integers(0, 15), st.sampled_from([1, 1j]))
def test_an_entry(write, row, column, unit):
    changed = W.copy()
    changed[row, column] += unit / 64
    assert np.allclose(load(write(changed)).to_numpy(), changed, atol=1e-14)


@given(
    st.fractions(Fraction(1, 20), 1, max_denominator=97),
    st.integers(3, 6),
    st.sampled_from(["=", "≈"]),
    st.sampled_from([-700, -2, 0, 2, 30]),
    st.sampled_from(["{} IZYI", "{} |0><1| ⊗ III", "{} (IZYI + ZIXZ)"]),
)
def test_a_rounded_side(weight, places, relation, units_off, term):
    digits = f"{(round(weight * 10**places) + units_off) / 10**places:.{places}f}"
    exact = f"IIII/4 + {term.format(f'({weight})')}"
    found = outcome(lambda: load(f"W = {exact} {relation} 0.25 IIII + {term.format(f'({digits})')}"))
    assert found is None if units_off else found[0] == outcome(lambda: load(exact))[0]


@pytest.mark.parametrize(
    "side", ["(IIII + IZZ)/4", "(III + IZZ)/4", "(II + ZZ)/4", "diag(1, 0, 0)", "IIII/4", "≈ IIII/4", "≈ 0.9 ZZII"]
)
def test_another_side(side):
    with pytest.raises(InputError, match="differs"):
        load(f"W = (IIII + ZZII)/4 {'' if side[0] == '≈' else '='} {side}")


@pytest.mark.parametrize(
    ("text", "named"),
    [
        (rf"W = {FORMULA} \le 0", "≤ 0"),
        (rf"W = {FORMULA}, \quad q \ge 2", "q ≥ 2"),
        (rf"W = {FORMULA}, \quad \tr W = 5", "W = 5"),
        (f"W = {FORMULA} = V + V", "V + V"),
        (r"$R = IZYI = V$ \[ W = R \]", "sides of R"),
        (f"# wires B_I,B_O,A_I,A_O\n{FORMULA}", "# wires"),
        (f"# dims 2,2,2,2\n# dims 4,4\n{csv(W)}", "# dims 4,4"),
        ({"W": W, "dims": [2, 2, 2, 2], "DIMS": [4, 4]}, "DIMS"),
        ("W^{A_I A_O} = (1 + Z^{A_O} Y^{B_I})/4", "also acts on B_I"),
        ("W = IIII/4 + x^2 IZYI ≈ IIII/4", "≈"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_what_stands_beside_an_equation(text, named):
    assert named in " ".join(load(text).notes)


@given(
    st.lists(st.integers(-3, 3), min_size=3, max_size=3).filter(any),
    st.sampled_from([r"\le", "≤", "<=", r"\geq", "≥", ">=", "⩾"]),
    st.integers(-4, 4),
    st.booleans(),
)
def test_a_relation(weights, relation, bound, is_reversed):
    """Each of these events has settings of its own, and a causal strategy makes any of them happen, or not."""
    events = ["P(a=1|x=0,y=0)", "P(b=1|x=1,y=1)", "P(a=1|x=1,y=0)"]
    score = " + ".join(f"({weight}) {event}" for weight, event in zip(weights, events, strict=True))
    found = game(f"{bound} {relation} {score}" if is_reversed else f"{score} {relation} {bound}")
    is_lower = (relation in (r"\le", "≤", "<=")) == is_reversed
    extreme = sum(min(0, w) if is_lower else max(0, w) for w in weights)
    (written,) = found.written_bounds
    assert (found.causal_bound.approx, found.direction == "lower") == (extreme, is_lower)
    assert (written.holds, written.tight) == (extreme >= bound if is_lower else extreme <= bound, extreme == bound)


@pytest.mark.parametrize(
    ("words", "named"),
    [
        ("latex ocb --order B,A", "--order"),
        ("latex ocb --show spectrum --style compact", "--style"),
        ("latex ocb --encoding latin-1", "--encoding"),
        ("latex --bridge 2,2 --dims 3,3", "--dims"),
        ("fit ocb --encoding latin-1", "--encoding"),
        ("classify ocb --class general --order B,A", "--order"),
        ("optimize IZZI --class general --order B,A", "--order"),
        ("game gyni --dims 3,3,3,3", "--dims"),
        ("game gyni --see-saw", "--see-saw"),
        ("game ocb ocb --restarts 3", "--restarts"),
        ("game gyni --axes a,b,x,y", "--axes"),
        ("wishart --dims 2,2,2,2 --agents 3 --samples 2", "--agents"),
        ("wishart --qubits 4 --spike 0.3 --samples 2", "--spike"),
        ("wishart --qubits 4,6 --agents 3 --samples 2", "Q = 4"),
    ],
)
def test_an_option_of_a_command(cli, words, named):
    run = cli(*words.split())
    assert (
        run.code == 0 and named in run.out + run.err and named in " ".join(cli(*words.split(), "--json").json["notes"])
    )
    plain = words.split()[: words.split().index(named)] if named[0] == "-" else ["wishart", "--qubits", "6"]
    assert not any(named in note for note in cli(*plain, "--json").json["notes"])


def test_a_value_that_no_source_wants_is_refused():
    for ask in (lambda **o: discriminate("I", "X", uses=1, **o), lambda **o: optimize("ZI", "XI", **o)):
        for reading in ({"values": {"p": 1}}, {"variable": "W"}):
            with pytest.raises(InputError):
                ask(**reading)


@pytest.mark.parametrize(
    ("text", "agrees"),
    [
        ("W = (IIII + IZZI/sqrt(2))/4 = 0.25 (IIII + 0.707 IZZI)", True),
        ("W = (IIII + IZZI/sqrt(2))/4 = 0.25 (IIII + 0.690 IZZI)", False),
        ("W = 0.25 IIII + 0.177 IZZI ≈ (IIII + IZZI/sqrt(2))/4", True),
        ("W = 0.25 IIII + 0.171 IZZI ≈ (IIII + IZZI/sqrt(2))/4", False),
        ("W = IIII/4 + IZZI/4000 ≈ 0.250 IIII", True),
        ("W = IIII/4 + IZZI/1000 ≈ 0.250 IIII", False),
        (r"$q = 1/\sqrt2 \approx 0.707$ \[ W = q\, IIII \]", True),
        (r"$q = 1/\sqrt2 \approx 0.717$ \[ W = q\, IIII \]", False),
        ("W = IIII/8 + (IZZI+ZIXZ)/(8 sqrt(2)) ≈ 0.125 IIII + 0.09 (IZZI + ZIXZ)", True),
        ("W = IIII/8 + (IZZI+ZIXZ)/(8 sqrt(2)) ≈ 0.125 IIII + 0.07 (IZZI + ZIXZ)", False),
        (r"$q = 1/300 \approx 3.3 \times 10^{-3}$ \[ W = q\, IIII \]", True),
        (r"$q = 1/300 \approx 3.5 \times 10^{-3}$ \[ W = q\, IIII \]", False),
        (r"$q = 0.3333 \approx 0.33$ \[ W = q\, IIII \]", True),
        (r"$q = 0.3333 \approx 0.35$ \[ W = q\, IIII \]", False),
        ("W = IIII/4 + sqrt(17) IZZI/8 ≈ 0.25 IIII + 0.5 IZZI", True),
        (r"$\theta = \pi/4 \approx 0.785$ \[ W = \cos\theta\, IIII \]", True),
        ("W = IIII/4 + IZZI/8 ≈ 0.25 IIII + 0.13 IZZI", True),
        ("W = IIII/4 + IZZI/8 ≈ 0.25 IIII + 0.12 IZZI", True),
        ("W = IIII/4 + IZZI/8 ≈ 0.25 IIII + 0.14 IZZI", False),
        ("W = IIII/4 + IZZI/sqrt(32) ≈ 0.25 IIII + 0.5 (IZZI) * 0.354", True),
        ("W = IIII/4 + IZZI/sqrt(32) ≈ 0.25 IIII + 0.5 (IZZI) * 0.314", False),
        *[
            (rf"$q = {sides}$ \[ W = q\, IIII \]", agrees)
            for sides, agrees in [
                (r"1/16 \approx 0.063", True),
                (r"\sqrt2 - 1 = 0.41421356237309515", True),
                (r"\sqrt2 - 1 = 0.41421356237319515", False),
                (r"\pi/4 \approx 0.785", True),
                (r"\cos(\pi/4) \approx 0.707", True),
                (r"1/3 \approx 0.333e999", False),
                (r"(2 + \sqrt2)/4 \approx 0.5 + 0.354", True),
                (r"(2 + \sqrt2)/4 \approx 0.5 + 0.394", False),
                (r"1/3 + i/7 \approx 0.3 + 0.143i", True),
                (r"1/3 + i/7 \approx 0.3 + 0.193i", False),
                ("0.125 = 0.126", False),
                (r"0.500 \approx 0.4", False),
                (r"1/3 \approx 9.3 \times 10^{399}", False),
            ]
        ],
        (r"$R = Z \otimes Z = ZZ$ \[ W = R \]", True),
        (r"$R = ZX = ZZ$ \[ W = R \]", False),
    ],
)
def test_sides_agree_to_their_digits_or_differ(text, agrees):
    assert (outcome(lambda: load(text)) is not None) == agrees


@pytest.mark.parametrize(("side", "is_named"), [(r"\epsilon", True), (r"3.3 \times 10^{-3}", False)])
def test_a_side_of_a_number_is_compared_or_named(side, is_named):
    notes = load(rf"$q = 1/300 \approx {side}$ \[ W = q\, IIII \]").notes
    assert ("Not all could be compared" in " ".join(notes)) == is_named


@pytest.mark.parametrize(("key", "inner", "outer"), [("wires", "A_I,A_O", "A_O,A_I"), ("dims", [2, 2], [4, 1])])
def test_a_stored_field_that_an_inner_one_overrules_is_named(key, inner, outer):
    stored = {"r": {"W": np.diag([1.0, 2, 3, 4]), key: inner}}
    assert f"the outer {key}" not in " ".join(load(stored).notes)
    assert f"the outer {key}" in " ".join(load(stored | {key: outer}).notes)
