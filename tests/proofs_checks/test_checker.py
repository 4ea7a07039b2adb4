"""True statements replay. Whatever is done to a certificate, a false statement never does."""

import ast
import json
import random
import subprocess
import sys
from contextlib import suppress
from copy import deepcopy
from fractions import Fraction
from functools import cache
from itertools import product
from pathlib import Path

import pytest
from folders import ROOT
from hypothesis import given, settings
from hypothesis import strategies as st
from judge import is_true
from tasks import bit_flip, damping

from causalspec.core.cones import CLASSES, Network, Roles
from causalspec.proofs_checks import certificates, checker
from causalspec.proofs_checks.certificates import steps
from causalspec.proofs_checks.certificates.recipes import RECIPES
from causalspec.symbolic import Dense, Matrix, distance_squared, orderability, spectrum
from causalspec.verify import (
    InputError,
    Layout,
    analyze,
    check_certificate,
    classify,
    discriminate,
    game,
    load,
    optimize,
    order,
    separability,
)
from causalspec.verify.strategies import hermitian_operators, layouts, orders, spectra, valid_processes

SIMPLE = "IIII/4 + (ZIII + 2 IIZI + 4 IZZI + 8 ZIZZ)/64"
MIXED = "(IIII + 3/7 IZZI + 4/7 ZIXZ)/4"
TESTER = "(IIII + IZZI/4 + ZIXZ/4 {} ZZZZ/4)/8"
QUTRIT = "(1 + Z^{B_I} (|0><0| - |1><1|)^{A_O}/3 + X^{B_I} (|1><1| - |2><2|)^{A_O}/3)/4"
QUINTIC = [[9, 1, 0, 0, 0, 0], [1, 8, 1, 0, 0, 0], [0, 1, 8, 2, 0, 0], [0, 0, 2, 5, 1, 0], [0, 0, 0, 1, 6, 0], [0] * 6]


def exact(text, **reading):
    return load(text, **reading).operator


def diagonal(dims, *values):
    return Dense(Layout(dims), Matrix.diagonal([*values, *[0] * (Layout(dims).dimension - len(values))]))


def first_form(blocks):
    """A stored certificate may hold one whole block for each order."""
    data = json.loads(separability(MIXED).certificate())
    return json.dumps(data | {"proof": [{"blocks": blocks}]})


MAKERS = {
    "ordered": lambda: analyze("(IIII + IZZI)/4").certificate(),
    "no order": lambda: analyze("ocb").certificate(),
    "invalid": lambda: analyze("(IIII + IZIZ)/4").certificate(),
    "negative": lambda: analyze("(IIII + IZZI + ZIXZ)/4").certificate(),
    "split": lambda: analyze(SIMPLE).certificate(),
    "rank": lambda: order(diagonal((2, 3, 2, 1), 3)).certificate(),
    "majorized": lambda: order(diagonal((2, 3, 2, 1), Fraction(5, 2), Fraction(1, 2))).certificate(),
    "carries": lambda: order(diagonal((1, 5, 2, 1), *(Fraction(k * k, 77) for k in range(1, 11)))).certificate(),
    "roots": lambda: analyze(Dense(Layout((3, 2)), Matrix.of(QUINTIC) / 18)).certificate(),
    "tied": lambda: order("ocb", unitary="tied").certificate(),
    "same-party": lambda: order("gyni", unitary="same-party").certificate(),
    "same-time": lambda: order("ocb", unitary="same-time").certificate(),
    "equivalent": lambda: certificates.certificate(RECIPES["ocb.global"]()),
    "transforms": lambda: certificates.certificate(RECIPES["alg2.unitary"]()),
    "trace": lambda: certificates.certificate(RECIPES["alg1.gradient"]()),
    "witness": lambda: separability("ocb").certificate(),
    "blocks": lambda: separability(MIXED).certificate(),
    "first witness": lambda: (ROOT / "tests/stored/separability.json").read_text(),
    "first blocks": lambda: first_form([{"IIII": "3/28", "IZZI": "3/28"}, {"IIII": "1/7", "ZIXZ": "1/7"}]),
    "classes": lambda: classify("ocb").certificate(),
    "no process": lambda: classify("(IIII + IZIZ)/4").certificate(),
    "tester": lambda: classify([exact(TESTER.format(sign)) for sign in "+-"]).certificate(),
    "optimum": lambda: optimize("(IZZI + ZIXZ)/4", classes="parallel,qc-cc,general").certificate(),
    "channels": lambda: discriminate(damping("3/4"), bit_flip("1/3"), uses=1, priors="1/3,2/3").certificate(),
    "unequal": lambda: analyze(exact(QUTRIT, dims=(2, 3, 2, 2))).certificate(),
    "game": lambda: game("gyni", "gyni").certificate(),
}


@cache
def text_of(name):
    return MAKERS[name]()


def sample(name, kind=None):
    """A certificate as data; with a kind, cut down to its first assertion of that kind."""
    data = json.loads(text_of(name))
    if kind:
        k = [assertion["kind"] for assertion in data["statement"]["assertions"]].index(kind)
        data["statement"]["assertions"], data["proof"] = [data["statement"]["assertions"][k]], [data["proof"][k]]
    return data


def verdict(data):
    try:
        checker.check(json.dumps(data).encode())
    except (checker.Rejected, checker.Malformed) as refusal:
        return f"{type(refusal).__name__}: {refusal}"
    return "accepted"


@pytest.mark.parametrize("name", MAKERS)
def test_true_statements_replay(name):
    assert verdict(sample(name)) == "accepted" and is_true(sample(name)["statement"])
    json.loads(text_of(name), parse_float=lambda text: pytest.fail(f"{text} is not exact."))


@pytest.mark.parametrize("name", ["carries", "roots", "tied", "blocks", "tester", "channels", "game"])
def test_a_search_gives_the_same_certificate_again(name):
    assert MAKERS[name]() == text_of(name)


def test_the_statement_is_printed_in_words(cli, tmp_path):
    file = tmp_path / "c.json"
    assert cli("analyze", "ocb", "--certificate", file).code == 0
    text = cli("check", file).text
    assert "θ is the root of (-2)·x^0 + (1)·x^2 between" in text and "W = 1/4·IIII + 1/8·θ·IZZI + 1/8·θ·ZIXZ" in text
    assert "W is a valid process." in text and "W is not a process with the order B ≺ A." in text
    assert "eigenvalues 0 ×8; 1/2 ×8" in text
    file.write_text(file.read_text().replace('"1/4"', '"1/5"'))
    assert (run := cli("check", file, "--json")).code == 1 and run.json["accepted"] is False
    file.write_text("{")
    assert cli("check", file).code == cli("check", tmp_path / "absent.json").code == 2


def test_the_papers_certificates_replay_without_any_package(cli, tmp_path):
    found = cli(
        "verify",
        "ocb",
        "gyni",
        "lugano",
        "agents",
        "alg1.gra",
        "alg2.uni",
        "alg3.as",
        "--certificates",
        tmp_path,
        "--json",
        "--layer",
        "exact",
    ).json["certificates"]
    assert set(found["written"]) == set(RECIPES) and list(found["none"]) == ["agents.depth"]
    command = [sys.executable, "-I", "-S", "causalspec_checker.py", *found["written"].values()]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert done.returncode == 0 and done.stdout.count(": accepted.") == len(RECIPES)


def test_the_checkers_exit_codes(tmp_path, capfd):
    files = {"good": text_of("ordered"), "false": text_of("ordered").replace("true", "false"), "broken": "[]"}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    runs = (["good"], ["false", "good"], ["broken", "false"], ["absent"], [])
    assert [checker.main([str(tmp_path / name) for name in names]) for names in runs] == [0, 1, 2, 2, 2]
    assert "false: REJECTED" in capfd.readouterr().out


def test_the_checker_stands_alone():
    nodes = list(ast.walk(ast.parse(Path(checker.__file__).read_text("utf-8"))))
    modules = {alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names}
    modules |= {"." * node.level + (node.module or "") for node in nodes if isinstance(node, ast.ImportFrom)}
    assert {name.partition(".")[0] for name in modules} <= sys.stdlib_module_names


def edited(name, kind, path, value):
    data = sample(name, kind)
    roots = {"field": data["statement"]["field"], "says": data["statement"]["assertions"][0], "proof": data["proof"][0]}
    root, *keys, last = path.split(".")
    node = (roots | data["statement"]["operators"])[root]
    for key in keys:
        node = node[int(key) if isinstance(node, list) else key]
    node[int(last) if isinstance(node, list) else last] = value
    return data


IDENTITY = {"II": "1"}
FORGERIES = [
    ("ordered", "valid", "says.holds", False, "is a valid process"),
    ("invalid", "valid", "says.holds", True, "not a valid process"),
    ("negative", "valid", "says.holds", True, "not a valid process"),
    ("ordered", "valid", "W.matrix.IIII", "1/2", "not a valid process"),
    ("ordered", "valid", "W.matrix.IZZI", {"re": "0", "im": "1/8"}, "not a valid process"),
    ("ordered", "valid", "W.matrix", {"IIII": "1/4", "ZZII": "1/8"}, "not a valid process"),
    ("ordered", "ordered", "says.order", [1, 0], "lacks the order"),
    ("ordered", "ordered", "says.order", [0], "each agent once"),
    ("ordered", "ordered", "W.matrix.IZZI", "1/2", "lacks the order"),
    ("ordered", "ordered", "W.dims", [1, 4, 2, 2], "lacks the order"),
    ("no order", "valid", "field.polynomial", ["-2", "0", "2"], "monic"),
    ("no order", "valid", "field.interval", ["2", "3"], "change sign"),
    ("no order", "valid", "field.interval", ["2", "1"], "an interval"),
    ("no order", "valid", "field.interval", ["-1", "2"], "just one root"),
    ("no order", "spectrum", "says.eigenvalues.0.multiplicity", 7, "multiplicities"),
    ("no order", "spectrum", "says.eigenvalues.0.intervals", [["-1", "1"]], "overlap"),
    ("no order", "spectrum", "says.eigenvalues.0.intervals", [["1", "2"]], "hold a root"),
    ("no order", "spectrum", "says.eigenvalues.0.polynomial", ["-1", "2"], "monic"),
    ("no order", "spectrum", "W.matrix.ZIXZ", "1/8", "not listed"),
    ("ordered", "spectrum", "W.matrix", {"IIII": "1/4", "ZIII": "5/12", "XIII": {"re": "0", "im": "1/3"}}, "Hermitian"),
    ("no order", "orderable", "says.group", "same-party", "twin does not"),
    ("no order", "orderable", "says.order", [1, 0], "twin does not"),
    ("no order", "orderable", "proof.twin", {"IIII": "1/4"}, "not listed"),
    ("tied", "orderable", "proof.factors", [IDENTITY, IDENTITY], "image is not a process"),
    ("tied", "orderable", "proof.factors.0", IDENTITY, "factors of a tied unitary differ"),
    ("tied", "orderable", "says.group", "same-time", "image is not a process"),
    ("same-party", "orderable", "proof.factors.0", {"II": "1", "ZI": "1/2"}, "no multiple of a unitary"),
    ("same-party", "orderable", "proof.factors.0", [], "no multiple of a unitary"),
    ("same-time", "not_orderable", "says.group", "same-party", "same-time unitaries only"),
    ("same-time", "not_orderable", "proof.probes", [{"IZ": "1"}], "number of agents or probes"),
    ("same-time", "not_orderable", "proof.probes", [{"IZ": "1"}, {"IZ": "2"}], "not independent"),
    ("same-time", "not_orderable", "proof.probes", [{"IZ": "1"}, IDENTITY], "not traceless"),
    ("split", "not_orderable", "W.dims", [2, 2, 4, 1], "Neither"),
    ("rank", "not_orderable", "W.dims", [1, 3, 4, 1], "Neither"),
    ("negative", "not_orderable", "W.matrix.ZIXZ", "0", "is positive"),
    ("split", "distance", "says.upper", "0", "enclose"),
    ("split", "distance", "says.lower", "1/100", "enclose"),
    ("roots", "distance", "says.upper", "1/1000", "enclose"),
    ("equivalent", "equivalent", "W2.matrix.IZZI", "1/8", "not listed"),
    ("equivalent", "equivalent", "W.matrix.IZZI", "1/8", "not listed"),
    ("transforms", "transforms", "W.matrix.IZ", "-1", "does not give the image"),
    ("trace", "trace", "says.value", "-2", "another value"),
    ("witness", "separable", "W.matrix", {"IIII": "1/4"}, "not negative"),
    ("witness", "separable", "W.matrix.IZZI", "1/4", "not a valid process"),
    ("first witness", "separable", "proof.witness", {"IIII": "-1"}, "break an inequality"),
    ("first witness", "separable", "proof.witness", {"IIII": {"re": "1", "im": "1"}}, "not Hermitian"),
    ("blocks", "separable", "W.matrix.IZZI", "1/8", "do not add up"),
    ("first blocks", "separable", "proof.blocks", [{"IIII": "1/4", "IZZI": "3/28", "ZIXZ": "1/7"}, []], "add up"),
    ("first blocks", "separable", "proof.blocks", [{"IIII": "1/4", "IZZI": "3/28"}, {"ZIXZ": "1/7"}], "not positive"),
    ("witness", "robustness", "says.upper", "2/5", "upper bound is below"),
    ("witness", "robustness", "says.lower", "21/50", "lower bound"),
    ("witness", "robustness", "says.noise", "generalized", "lower bound"),
    ("witness", "robustness", "says.noise", "pink", "random or generalized"),
    ("witness", "robustness", "proof.bound", None, "needs a witness"),
    ("first witness", "robustness", "proof.blocks", [{"IIII": "1"}, []], "noise is not allowed"),
    ("game", "game", "says.value", "1", "another score"),
    ("game", "game", "says.causal_bound", "1/4", "bound has another value"),
    ("game", "game", "W.matrix.IZIZ", "1/1000", "another score"),
    ("game", "game", "proof.instruments.0.0", [IDENTITY, IDENTITY], "instrument is not one"),
    ("game", "game", "proof.instruments.0.0", [IDENTITY, {"II": "-1/2"}], "instrument is not one"),
    ("game", "game", "proof.instruments.0.0", [{"II": "1/2"}], "another number of outcomes"),
    ("ordered", "ordered", "W.matrix", {"IIII": "1/4", "IZII": "1/8"}, "lacks the order"),
    ("ordered", "ordered", "W.matrix", {"IIII": "1/4", "IIIZ": "1/8"}, "lacks the order"),
    ("game", "game", "says.table.0.0", [2, 0], "from 0 to 1"),
    ("game", "game", "says.table.0.1", [0, 2], "from 0 to 1"),
    ("game", "game", "says.outcomes", [2, 3], "another number of outcomes"),
    ("ordered", "valid", "W.matrix", [[0, 16, "1"]], "from 0 to 15"),
    ("no order", "spectrum", "says.eigenvalues.0.intervals", [["0", "1"]], "overlap"),
    ("ordered", "valid", "says.note", "unread", "well-formed"),
    ("ordered", "valid", "proof.note", "unread", "keys"),
    ("ordered", "valid", "says.holds", 1, "true or false"),
    ("ordered", "valid", "W.matrix.IIII", 0.25, "string"),
    ("ordered", "valid", "W.matrix.IIII", "1e9", "not a rational"),
    ("ordered", "valid", "W.matrix.IIII", "1" * 4001, "4000"),
    ("ordered", "valid", "W.matrix.IIII", ["1/4", "1"], "more coordinates"),
    ("ordered", "valid", "W.matrix.III", "1", "does not fit"),
    ("ordered", "valid", "W.matrix", [[16, 0, "1"]], "from 0 to 15"),
    ("ordered", "valid", "W.dims", [16, 16, 2, 2], "from 1 to 256"),
    ("ordered", "valid", "W.dims", [2, 2, 4], "input and an output"),
    ("ordered", "valid", "field.polynomial", ["1"] * 34, "degree"),
    ("majorized", "not_orderable", "W.dims", [1, 3, 4, 1], "Neither"),
    ("carries", "orderable", "proof.sequence", list(range(10)), "out of range"),
    ("carries", "orderable", "proof.sequence", [0] * 10, "does not list"),
    ("carries", "orderable", "says.group", "same-party", "criterion fails"),
]


@pytest.mark.parametrize("forgery", FORGERIES, ids=lambda row: " ".join(row[:3]))
def test_each_guard_stops_its_forgery(forgery):
    *edit, reason = forgery
    assert reason in verdict(edited(*edit))


def test_the_embedding_is_part_of_the_statement():
    """3/2 − √2 and 3/2 + √2 are roots of one polynomial, and only one keeps the operator positive."""
    data = json.loads(certificates.certificate([steps.validity(exact("(IIII + (3/2 - sqrt(2)) IZZI)/4"))]))
    data["statement"]["field"]["interval"] = ["-2", "-1"]
    assert "not a valid process" in verdict(data)


def test_a_reducible_polynomial_hides_no_zero():
    """With θ = 1 a root of x² − 1, the forbidden term (θ − 1) IZIZ is not there. A narrow interval saves time."""
    data = edited("invalid", "valid", "W.matrix.IZIZ", ["-1", "1"])
    interval = [str(1 + Fraction(k, 2**3900)) for k in (-1, 2)]
    data["statement"]["field"] = {"polynomial": ["-1", "0", "1"], "interval": interval}
    assert "cannot be established" in verdict(data)


def by_criterion(w, group="global"):
    step = steps.Step("orderable", [w], {"order": (0, 1), "group": group}, {"eigenvalues": steps.eigenvalues(w)})
    return certificates.certificate([step])


def test_the_criterion_needs_all_its_hypotheses():
    assert check_certificate(by_criterion(exact("ocb")))
    for arguments in ([exact(SIMPLE)], [exact("ocb") * 2], [exact("ocb"), "tied"], [diagonal((1, 3, 2, 1), 3)]):
        with pytest.raises(checker.Rejected, match="criterion"):
            by_criterion(*arguments)


def test_observables_that_do_not_commute_obstruct_nothing():
    """An identity channel from A to B has them, and is ordered."""
    data = edited("same-time", "not_orderable", "proof.probes", [{"IZ": "1"}, {"IX": "1"}])
    data["statement"]["operators"]["W"]["matrix"] = {"IIII": "1/4", "IXXI": "1/4", "IYYI": "-1/4", "IZZI": "1/4"}
    assert "do not commute" in verdict(data)


@pytest.mark.parametrize(
    ("probes", "reason"),
    [
        ([{"IZ": "1"}, {"IX": "1"}], "number of"),
        ([{"IZ": "1"}, {"IX": "1"}, {"IZ": "1", "IX": "2"}], "not independent"),
    ],
)
def test_a_qutrit_output_has_room_for_two_observables(probes, reason):
    data = edited("same-time", "not_orderable", "proof.probes", probes)
    data["statement"]["operators"] = {"W": sample("unequal")["statement"]["operators"]["W"]}
    assert reason in verdict(data)


def test_a_zero_divisor_is_not_inverted():
    data = edited("ordered", "valid", "W.matrix", {"IIII": "1/4", "ZIII": ["0", "1/4"], "XIII": "1/8"})
    data["statement"]["field"] = {"polynomial": ["-1", "0", "1"], "interval": ["2/3", "7/5"]}
    assert "no inverse" in verdict(data)


def test_a_game_on_unequal_wires():
    table = [[x, 0, a, x, "1/2"] for x in (0, 1) for a in (0, 1)]
    found = game(table, QUTRIT, dims=(2, 3, 2, 2), restarts=1)
    assert found.value.approx > 0.5 and "for [2, 2] outcomes, is 1" in str(check_certificate(found.certificate()))


@pytest.mark.parametrize(
    "content",
    [b"", b"\xff", b"[" * 100_000, b'{"format": 1, "format": 2}', b"1" * 5000, b" " * (checker.MOST_BYTES + 1)],
    ids=range(6),
)
def test_malformed_files_are_refused(content, tmp_path):
    (tmp_path / "c.json").write_bytes(content)
    with pytest.raises(InputError):
        check_certificate(tmp_path / "c.json")


def test_versions_missing_proofs_and_the_budget(monkeypatch):
    assert "format" in verdict(sample("ordered") | {"format": "causalspec-certificate/2"})
    assert "needs its proof" in verdict(sample("ordered") | {"proof": []})
    empty = sample("ordered") | {"proof": []}
    empty["statement"]["assertions"] = []
    assert "needs its proof" in verdict(empty)
    data = sample("ordered")
    monkeypatch.setattr(checker, "MOST_WORK", 1000)
    assert "steps of arithmetic" in verdict(data)


def test_floats_have_no_certificate(cli, tmp_path):
    run = cli("analyze", "ocb", "--numeric", "--certificate", tmp_path / "c.json")
    assert run.code == 2 and "exact input" in run.err and not list(tmp_path.iterdir())


def places(node):
    for key in node if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from places(node[key])


def tamper(draw, data, donor):
    """Change one number, truth value, name or order; drop a step; or take one from another certificate."""
    statement = data["statement"]
    part = draw(st.sampled_from([statement["operators"], statement["assertions"], statement["field"], data["proof"]]))
    node, key = draw(st.sampled_from(list(places(part)) or [(data, "proof")]))
    old, names = node[key], [*checker.ASSERTIONS, *checker.GROUPS, *CLASSES, "random", "generalized", "W", "W2"]
    if draw(st.integers(0, 9)) == 9:
        del node[key]
    elif isinstance(old, bool):
        node[key] = not old
    elif isinstance(old, int):
        node[key] = draw(st.sampled_from([old + 1, old - 1, 1, 2 * old]))
    elif isinstance(old, str) and old[0].isalpha():
        node[key] = draw(st.sampled_from(names))
    elif isinstance(old, str):
        x = Fraction(old)
        node[key] = str(draw(st.sampled_from([-x, 2 * x, x / 2, 0, x + Fraction(1, 64), x - Fraction(1, 64)])))
    elif isinstance(old, list) and draw(st.booleans()):
        node[key] = draw(st.permutations(old))
    else:
        alike = [other[k] for other, k in places(donor) if k == key and type(other[k]) is type(old)]
        node[key] = deepcopy(draw(st.sampled_from(alike or [None])))


@pytest.mark.parametrize("name", MAKERS)
def test_no_object_takes_an_extra_key(name):
    """The names of classes are tried too: some objects have those for keys, and need no entry for some."""
    for kind in dict.fromkeys(assertion["kind"] for assertion in sample(name)["statement"]["assertions"]):
        data = sample(name, kind)
        objects = [data, *(node[key] for node, key in places(data) if isinstance(node[key], dict))]
        # Complex numbers are many, and all are read alike.
        for node in {tuple(node): node for node in objects}.values():
            for extra in ("note", *CLASSES) if node is data["proof"][0] or set(node) & set(CLASSES) else ["note"]:
                if extra not in node:
                    node[extra] = "unread"
                    assert verdict(data) != "accepted", (kind, list(node))
                    del node[extra]


@settings(max_examples=10 * settings().max_examples)
@given(st.sampled_from(list(MAKERS)), st.sampled_from(list(MAKERS)), st.data())
def test_no_false_statement_is_accepted(name, other, data):
    kinds = [assertion["kind"] for assertion in sample(name)["statement"]["assertions"]]
    certificate, donor = sample(name, data.draw(st.sampled_from(kinds))), sample(other)
    if data.draw(st.integers(0, 4)) == 4:
        certificate["proof"] = [data.draw(st.sampled_from(donor["proof"]))]
    for _ in range(data.draw(st.integers(1, 2))):
        if isinstance(certificate.get("proof"), list):
            tamper(data.draw, certificate, donor)
    assert verdict(certificate) != "accepted" or is_true(certificate["statement"])


@pytest.mark.parametrize(
    "forgery", [FORGERIES[k] for k in (0, 6, 14, 34, 35, 38, 40, 41, 42, 49, 56)], ids=lambda row: row[1]
)
def test_the_judge_can_tell(forgery):
    assert not is_true(edited(*forgery[:4])["statement"])


@given(layouts(max_dimension=12), st.data())
def test_the_checker_agrees_with_the_exact_layer(layout, data):
    w = data.draw(st.one_of(valid_processes(layout), hermitian_operators(layout)))
    chosen = data.draw(orders(layout))
    text = certificates.certificate([steps.validity(w), steps.ordered(w, chosen), steps.orderability(w, chosen)])
    assert is_true(json.loads(text)["statement"])
    assert check_certificate(analyze(w).certificate())
    forged = json.loads(text)
    forged["statement"]["assertions"][data.draw(st.integers(0, 1))]["holds"] ^= True
    assert verdict(forged).startswith("Rejected")


@settings(max_examples=2 * settings().max_examples)
@given(layouts(max_dimension=24), st.data())
def test_spectral_proofs_are_accepted_exactly_when_they_apply(layout, data):
    chosen = data.draw(orders(layout))
    levels = data.draw(spectra(layout, data.draw(st.sampled_from([1, *layout.dims[1::2]])))).levels
    w = diagonal(layout.dims, *(level.value for level in levels for _ in range(level.multiplicity)))
    found, value = orderability(w, chosen), distance_squared(spectrum(w), layout, chosen).value

    def accepted(kind, **says):
        with suppress(checker.Rejected):
            step = steps.Step(kind, [w], {"order": chosen, **says}, {"eigenvalues": steps.eigenvalues(w)})
            return bool(certificates.certificate([step]))
        return False

    assert accepted("not_orderable", group="global") == (found.answer == "no")
    assert accepted("orderable", group="global") == (found.answer == "yes" and found.ground == "multiplicity")
    assert accepted("distance", lower=value, upper=value)
    assert not accepted("distance", lower=value + Fraction(1, 10**9), upper=Fraction(1))


def test_the_last_of_three_agents_is_the_one_that_counts():
    w = diagonal((2, 1, 1, 2, 2, 1), 2)
    step = steps.Step(
        "not_orderable", [w], {"order": (0, 1, 2), "group": "global"}, {"eigenvalues": steps.eigenvalues(w)}
    )
    with pytest.raises(checker.Rejected, match="Neither"):
        certificates.certificate([step])


@pytest.mark.parametrize(("name", "other"), [("trace", "W2"), ("transforms", "W2"), ("transforms", "W3")])
def test_operators_of_different_sizes_do_not_combine(name, other):
    data = sample(name, name)
    data["statement"]["operators"][other] = {"dims": [1, 1], "matrix": [[0, 0, "1"]]}
    assert "different sizes" in verdict(data)


def words(data):
    return "\n".join(checker.check(json.dumps(data).encode()))


def rational_certificate(operators, assertion):
    field = {"polynomial": ["0", "1"], "interval": ["-1", "1"]}
    statement = {"field": field, "operators": operators, "assertions": [assertion]}
    return {"format": checker.FORMAT, "statement": statement, "proof": [{}]}


def test_a_polynomial_that_names_eigenvalues_is_printed():
    roots = {"polynomial": ["-5", "0", "1"], "multiplicity": 1, "intervals": [["-9", "-1"], ["1", "9"]]}
    operators = {"W": {"dims": [2, 1], "matrix": {"X": "2", "Y": "1"}}}
    text = words(rational_certificate(operators, {"kind": "spectrum", "operators": ["W"], "eigenvalues": [roots]}))
    assert "the root in [1, 9] of polynomial 1 ×1, where polynomial 1 is (-5)·x^0 + (1)·x^2." in text


def test_every_term_of_a_long_operator_is_printed():
    operators = {"W": {"dims": [100, 1], "matrix": [[k, k, str(k + 1)] for k in range(100)]}}
    text = words(rational_certificate(operators, {"kind": "trace", "operators": ["W"], "value": "5050"}))
    assert all(f"{k + 1}·|{k}⟩⟨{k}|" in text for k in range(100))


def test_operands_go_by_their_own_names_and_no_name_passes_for_a_word():
    matrices = {"V": {"X": "1"}, "W": {"Y": "1"}, "U": {"Y": "1"}, "not": {"X": "1", "Z": "1"}, "nothing": {"Z": "1"}}
    operators = {name: {"dims": [2, 1], "matrix": matrix} for name, matrix in matrices.items()}
    text = words(rational_certificate(operators, {"kind": "transforms", "operators": ["V", "not", "nothing"]}))
    line = '"V" is taken to "nothing" by the unitary proportional to "not": "not"·"V"·"not"† = 2·"nothing".'
    assert text.splitlines()[-1] == line and '\n"not" = 1·X + 1·Z' in text


@pytest.mark.parametrize(
    ("dims", "cited"),
    [((1, 2, 4, 2), "(by Theorem 2)"), ((1, 2, 3, 2), "sharp form of Theorem 1"), ((1, 3, 2, 2), "Proposition 1")],
)
def test_a_distance_names_the_result_that_it_uses(dims, cited):
    w = diagonal(dims, Layout(dims).output_dimension)
    text = words(json.loads(certificates.certificate([steps.distance(w, (0, 1))])))
    assert cited in text and ("Theorem 2" in text) == ("Theorem 2" in cited)
    assert text.splitlines()[-1].count("1/2") == 2  # Both bounds: a pure state has δ² = 1 − 1/b.


def test_an_order_proves_separability_without_the_cone():
    text = words(json.loads(separability("(IIII + IZZI)/4").certificate()))
    assert text.endswith("W is causally separable (it has the order A ≺ B).")


def test_the_certificates_of_the_algorithms_hold_what_the_docs_link_to_them():
    first, second, third = (RECIPES[name]() for name in ("alg1.gradient", "alg2.unitary", "alg3.as-printed"))
    ph, pgh, phg = (complex(step.statement["value"]) for step in first)
    assert (1j * (pgh - phg) * ph / 2).real == 4
    h, corrected, reached = second[0].operators
    for sorted_one_way, sign in ((second[1:4], 1), (second[4:], -1)):
        (diagonal, v, again), (same, w, fitted), (_, printed, missed) = (step.operators for step in sorted_one_way)
        assert diagonal == same == Dense(h.layout, Matrix.diagonal([3, 1, -1, -3])) * sign
        assert printed == v.dagger() @ w and corrected == w @ v.dagger() and again == h
        assert reached == fitted and missed.to_sum().spelled() == {"ZI": 1, "IZ": 2 * sign}
    assert third[0].statement["holds"] and not third[2].statement["holds"]
    assert third[1].operators[2] == third[2].operators[0] and third[3].operators[0] == third[3].operators[2]


CLASS_FORGERIES = [
    ("witness", "separable", "says.holds", True, "the opposite"),
    ("witness", "separable", "proof.bound", [[]] * 4, "not negative"),
    ("witness", "separable", "proof.bound", None, "neither"),
    ("witness", "separable", "proof.bound.0", [[0, 0, "-1"]], "break an inequality"),
    ("blocks", "separable", "says.holds", False, "the opposite"),
    ("blocks", "separable", "proof.strategy.0", {"I": "1/4"}, "break an equation"),
    ("blocks", "separable", "proof.strategy.2", {"IZZ": "1"}, "not positive"),
    ("first witness", "robustness", "says.lower", "4/5", "lower bound"),
    *(("classes", "classes", f"says.holds.{name}", name != "general", "Nothing shows") for name in CLASSES),
    *(("tester", "classes", f"says.holds.{name}", name in CLASSES[:2], "Nothing shows") for name in CLASSES),
    ("tester", "classes", "W.matrix.ZZZZ", "1/4", "take a proof here are: none"),
    ("no process", "classes", "says.holds.general", True, "Nothing shows"),
    ("blocks", "separable", "proof.bound", [[]] * 4, "not both"),
    ("classes", "robustness", "says.against", "parallel", "class of all orders"),
    ("optimum", "optimum", "says.bounds.qc-cc", ["11/10", "2"], "No strategy reaches"),
    ("optimum", "optimum", "says.bounds.qc-cc", ["0", "9/10"], "Nothing gives"),
    ("optimum", "optimum", "says.bounds.fixed-order", ["1", "1"], "No strategy reaches"),
    ("optimum", "optimum", "says.bounds.qc-qc", ["0", "11/10"], "Nothing gives"),
    ("optimum", "optimum", "proof.parallel.strategy", [{"II": "1"}], "not normalised"),
    ("optimum", "optimum", "proof.general.bound.1", {"II": "9"}, "break an inequality"),
    ("optimum", "optimum", "W.matrix.IZZI", {"re": "1", "im": "1"}, "not Hermitian"),
    ("channels", "discrimination", "says.priors", ["1/3", "1/3"], "not probabilities"),
    ("channels", "discrimination", "says.priors", ["-1", "2"], "not probabilities"),
    ("channels", "discrimination", "says.priors", ["2/3", "1/3"], "break an inequality"),
    ("channels", "discrimination", "W.matrix", {"II": "1"}, "not a channel"),
    ("channels", "discrimination", "W.matrix", {"II": "1/2", "ZZ": "1"}, "not a channel"),
]


@pytest.mark.parametrize(("name", "kind", "path", "value", "reason"), CLASS_FORGERIES)
def test_each_condition_on_classes_is_checked(name, kind, path, value, reason):
    assert reason in verdict(edited(name, kind, path, value))


def test_a_strategy_of_one_class_does_not_pass_for_a_smaller_one():
    """The OCB process meets the equations of qc-qc; only its inner blocks are not positive."""
    data = sample("optimum")
    strategy = data["proof"][0]["general"]["strategy"]
    data["proof"][0]["qc-qc"] = {"strategy": strategy[:-1], "bound": None}
    assert "not positive" in verdict(data)


@pytest.mark.parametrize("outcomes", [1, 2])
@pytest.mark.parametrize("name", CLASSES)
def test_the_checker_and_the_solver_build_one_network(name, outcomes):
    field = checker.Field({"polynomial": ["0", "1"], "interval": ["-1", "1"]})
    for dims in [*product((1, 2), repeat=4), (2,) * 8, (1, 2, 2, 1, 3, 2, 2, 1), (2, 1, 1, 1, 2, 2, 1, 2)]:
        layout, w = Layout(dims), checker.Matrix(field, dims, [])
        for written in (None, list(range(layout.agents))[::-1]):
            ours = Network(name, Roles.of(layout) if written is None else Roles(layout, tuple(written)), outcomes)
            theirs = checker.Network(name, [w] * outcomes, checker.roles_in(w, written))
            blocks = [
                (a, b, tuple(k for k, d in enumerate(own) if d > 1), sign) for a, b, own, sign, _ in theirs.blocks
            ]
            assert blocks == [(b.source, b.target, b.wires, b.positive) for b in ours.blocks]


@pytest.mark.parametrize(("exponent", "sign"), [(0, 0), *product([-30, -20, -12, -3], [-1, 1])])
def test_the_quick_proof_of_positivity_is_never_wrong(exponent, sign):
    """A Gram matrix of rank 3 in size 4 has the least eigenvalue 0, which is then moved."""
    field, rng = checker.Field({"polynomial": ["-2", "0", "1"], "interval": ["1", "2"]}), random.Random(exponent)

    def entry():
        return {part: [str(rng.randint(-9, 9)) for _ in "1θ"] for part in ("re", "im")}

    factor = checker.Matrix.read(field, (4, 1), [[i, j, entry()] for i in range(4) for j in range(3)])
    matrix = factor @ factor.dagger() + factor.identity(sign * Fraction(10) ** exponent)
    assert matrix.is_positive() == (sign >= 0)
    assert matrix.exceeds_a_square() == (sign > 0) or (sign, exponent) in ((1, -30), (1, -20))
