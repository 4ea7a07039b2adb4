import numpy as np
import pytest

from causalspec.verify import InputError, Outcome, check_certificate, load, verify_claims
from causalspec.verify.claim_files.checks import CHECKS

OPERATORS = {
    "W": 'builtin = "ocb"',
    "AB": 'expression = "(IIII + IZZI)/4"',
    "Loop": 'expression = "(IIII + IZIZ)/4"',
    "Noise": 'builtin = "white-noise"',
    "Pure": 'expression = "4 |0000><0000|"',
    "Three": 'expression = "(IIIIII + IZZIII + IIIZZI + IZZZZI)/8"',
    "U": 'expression = "(IIII + i IXII)/sqrt(2)"',
    "Big": 'expression = "IIII + i IXII"',
    "Moved": 'expression = "(IIII + IYZI)/4"',
    "Same": 'expression = "[[1, 0], [0, 1]]"\ndims = [2, 1]',
    "Flat": 'expression = "II/2"',
    "Twice": 'expression = "(IIII + IYZI)/2"',
}


PAIRS = {
    "valid": ("W", "Loop"),
    "ordered": ('AB; order = ["A", "B"]', 'AB; order = "B,A"', "Loop", 'Three; groups = [["C"], ["A", "B"]]'),
    "orders": ('AB; orders = [["A", "B"]]', 'Noise; orders = [["A", "B"]]', "AB; orders = []", "Loop; orders = []"),
    "signals": ('AB; from = "A"; to = "B"', 'AB; from = "B"; to = "A"', 'Three; from = "B"; to = "A"'),
    "spectrum": (
        'W; eigenvalues = {0 = 8, "1/2" = 8}',
        'W; eigenvalues = {0 = 7, "1/2" = 9}',
        "W; eigenvalues = {0 = 8}",
    ),
    "multiplicity_gcd": ("W; value = 8", "W; value = 4"),
    "depth": ("W; base = 2; value = 3", "W; base = 4; value = 3"),
    "orderable": ("W", "Pure", 'W; unitary = "same-time"'),
    "distance": ('Pure; value = "1/2"; within = 1e-4', "Pure; value = 0.49; within = 1e-4"),
    "equals": ('W; other = "W"', 'W; other = "AB"'),
    "equivalent": ('W; other = "AB"', 'W; other = "Noise"'),
    "transforms": (
        'AB; unitary = "U"; image = "Moved"',
        'Moved; unitary = "U"; image = "AB"',
        'AB; unitary = "Big"; image = "Twice"',
    ),
    "separable": ("AB", "W"),
    "random_robustness": ("W; value = 0.4142; within = 1e-4", "W; value = 0.41; within = 1e-4"),
    "generalized_robustness": ("W; value = 0.1716; within = 1e-4", "W; value = 0.18; within = 1e-4"),
    "in_class": (
        'AB; class = "qc-cc"',
        'W; class = "qc-qc"',
        'AB; class = "fixed-order"; order = "B,A"',
        'Loop; class = "general"',
    ),
    "class_robustness": tuple(f'W; class = "qc-qc"; value = {x}; within = 1e-4' for x in (0.4142, 0.41)),
    "optimum": (
        '; objectives = ["W"]; class = "general"; beats = "qc-cc"',
        '; objectives = ["W"]; class = "qc-qc"; beats = "qc-cc"',
        '; objectives = ["W"]; class = "general"; value = 1.99; within = 1e-4',
    ),
    "discrimination": tuple(
        f'; channels = ["Same", "Flat"]; uses = 1; class = "parallel"; value = {x}; within = 1e-4'
        for x in (0.875, 0.75)
    ),
    "game_value": ('W; game = "ocb"; value = 0.85355; within = 1e-4', 'W; game = "ocb"; value = 0.75; within = 1e-4'),
}
"""For each check, a true claim and then false ones."""


@pytest.fixture
def write(tmp_path):
    def file(*claims, operators=OPERATORS, extra="", head=""):
        lines = [head, *(f"[operators.{name}]\n{source}\n{extra}" for name, source in operators.items())]
        for k, (check, text) in enumerate(claims):
            name, *keys = text.split("; ")
            lines += ["[[claims]]", f'id = "c{k}"', f'check = "{check}"', f'operator = "{name}"' * bool(name), *keys]
        (path := tmp_path / "my.claims.toml").write_text("\n".join(lines), "utf-8")
        return path

    return file


def outcomes(path):
    return [str(result.outcome) for result in verify_claims(path).claims]


def test_every_check_is_tried():
    assert set(CHECKS) == {*PAIRS, "valid_when", "causal_bound", "statement"}


@pytest.mark.parametrize("check", PAIRS)
@pytest.mark.parametrize("layer", ["exact", "numeric"])
def test_each_check_accepts_and_rejects(write, tmp_path, check, layer):
    texts = [text for text in PAIRS[check] if layer == "exact" or "same-time" not in text]
    run = verify_claims(write(*((check, text) for text in texts), extra="numeric = true" * (layer == "numeric")))
    assert [r.outcome for r in run.claims] == [Outcome.HOLDS] + [Outcome.REFUTED] * (len(texts) - 1), run.claims
    assert {piece.layer for r in run.claims for piece in r.evidence} == {layer} and all(
        r.witness for r in run.claims[1:]
    )
    written = run.write_certificates(tmp_path)["written"]
    assert ("c0" in written) == (layer == "exact" and check != "signals")
    assert all(check_certificate(tmp_path / name) for name in written.values())


def test_families_and_bounds(write):
    claims = [
        ("valid_when", f"F; conditions = ['{c}']") for c in ("x^2 + y^2 <= 1", "x^2 + y^2 <= 2", "x^2 + y^2 <= 1.0001")
    ]
    claims += [("valid", "F"), *(("causal_bound", f'; game = "gyni"; value = {x}') for x in (0.5, 0.75))]
    path = write(*claims, operators={"F": 'expression = "(IIII + x IZZI + y ZIXZ)/4"'})
    assert outcomes(path) == ["holds", "refuted", "undecided", "refuted", "holds", "refuted"]


def test_exit_codes(cli, write):
    assert cli("verify", write(("valid", 'Loop; expect = "refuted"'))).code == 0
    assert (run := cli("verify", write(("valid", "Loop")))).code == 1 and "IZIZ" in run.text
    assert cli("verify", write(("separable", "Loop"))).code == 3


@pytest.mark.parametrize(
    ("claim", "options", "message"),
    [
        (("valid", 'W; expct = "refuted"'), {}, "claim 1: Unknown key 'expct'. Did you mean 'expect'"),
        (("valud", "W"), {}, "'valid'"),
        (("valid", "Lop"), {}, "'Loop'"),
        (("valid", 'W; order = "A,B"'), {}, "Unknown key 'order'"),
        (("valid", 'W; expect = "false"'), {}, "outcome"),
        (("ordered", 'W; order = ["A", "C"]'), {}, "'C'"),
        (("multiplicity_gcd", "W; value = true"), {}, "cannot be"),
        (("signals", 'W; from = "A"; to = ["A", "B"]'), {}, "other agents"),
        (("signals", 'W; from = "A"; to = [1]'), {}, "Unknown agent"),
        (("multiplicity_gcd", "W"), {}, "'value' is missing"),
        (("equals", 'W; other = "Three"'), {}, "sizes"),
        (("distance", "W; value = 0"), {"extra": "numeric = true"}, "within"),
        (("valid", "W"), {"extra": "dim = [2, 2]"}, "operator 'W'.*'dims'"),
        (("valid", "W"), {"extra": 'file = "w.mat"'}, "exactly one"),
        (("valid", "W"), {"head": "format = 2"}, "format"),
        (("valid", "W"), {"head": 'titel = "x"'}, "'title'"),
        (("valid", "W"), {"head": 'title = "\\sigma"'}, "single quotes"),
    ],
)
def test_mistakes_are_named(write, claim, options, message):
    with pytest.raises(InputError, match=message):
        verify_claims(write(claim, **options))


def test_a_code_page_does_not_garble_a_title(write):
    path = write(("valid", "W"), head='title = "Müller"')
    path.write_text(path.read_text("utf-8"), "cp1252")
    with pytest.raises(InputError, match="line 1: this is not UTF-8"):
        verify_claims(path)


@pytest.mark.parametrize("other", ['names = ["B", "A"]', "dims = [4, 1, 1, 4]"])
def test_equal_matrices_on_other_wires_are_not_called_equal(write, other):
    with pytest.raises(InputError, match="same dims and names"):
        verify_claims(
            write(("equals", 'AB; other = "X"'), operators={"AB": OPERATORS["AB"], "X": f"{OPERATORS['AB']}\n{other}"})
        )


def test_rationalizing_cannot_make_a_claim_true(write, tmp_path):
    path = write(("valid", "W"), operators={"W": 'file = "w.npy"\nrationalize = true'})
    np.save(tmp_path / "w.npy", load("ocb").to_numpy())
    assert "closed forms recognised" in verify_claims(path)["c0"].statement
    np.save(tmp_path / "w.npy", load("ocb").to_numpy() + np.random.default_rng(0).normal(0, 1e-4, (16, 16)))
    with pytest.raises(InputError, match="another operator"):
        verify_claims(path)


def test_a_float_is_known_no_better_than_its_tolerance(write):
    claims = [
        ("game_value", 'W; game = "ocb"; value = "(2 + sqrt(2))/4"; within = 1e-17'),
        ("random_robustness", 'W; value = "sqrt(2) - 1"; within = 1e-8'),
    ]
    assert outcomes(write(*claims, extra="numeric = true")) == ["undecided"] * 2


def test_intervals_and_blocks_that_vanish(write):
    claims = [("valid_when", f"F; conditions = ['{c}']") for c in ("-1 <= x <= 1", "x^2 <= 1", "0 <= x <= 1")]
    operators = {"F": 'expression = "(IIII + x IZZI)/4"', "G": 'expression = "x IIII + IZZI/4"'}
    path = write(*claims, ("valid_when", "G; conditions = ['4x = 1']"), operators=operators)
    assert outcomes(path) == ["holds", "holds", "refuted", "holds"]


def test_a_check_on_the_unitary_does_not_scale_with_the_operator(write):
    operators = {
        "Huge": 'expression = "10^8 (IIII + IIXI)"\nnumeric = true',
        "Projector": 'expression = "(IIII + IIXI)/2"\nnumeric = true',
        "One": 'expression = "IIII"\nnumeric = true',
        "Tiny": 'expression = "IIZI/10^9"',
        "Turned": 'expression = "IIYI/10^9"',
    }
    pairs = [("Huge", "Projector", "Huge"), ("Tiny", "One", "Turned"), ("Huge", "One", "Huge"), ("Tiny", "One", "Tiny")]
    claims = [("transforms", f'{w}; unitary = "{u}"; image = "{image}"') for w, u, image in pairs]
    assert outcomes(write(*claims, operators=operators)) == ["refuted", "refuted", "holds", "holds"]


def test_evidence_says_what_it_relies_on(write):
    claims = [("orderable", "W"), ("separable", "AB"), ("equals", 'W; other = "W"')]
    exact = [result.evidence[0].relies_on for result in verify_claims(write(*claims)).claims]
    assert "Theorem 1" in exact[0] and "1807.10557" in exact[1] and exact[2] == "exact arithmetic alone"
    (floating,) = verify_claims(write(claims[0], extra="numeric = true\ntolerance = 1e-5")).claims
    assert "1e-05" in floating.evidence[0].relies_on and "Theorem 1" in floating.evidence[0].relies_on
