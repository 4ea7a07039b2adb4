import os
import subprocess
import sys

import pytest
from folders import ROOT
from sympy import Rational, Symbol

from causalspec.core.verdicts import Evidence, Layer, Strength
from causalspec.proofs_checks import printed
from causalspec.proofs_checks.catalogue import CLAIMS
from causalspec.proofs_checks.claim import Claim, Findings, Inconclusive, require
from causalspec.symbolic import processes
from causalspec.verify import Answer, InputError, Outcome, UndecidedError, verify_claims


def test_table_sets_errata_and_caveats_apart(cli):
    run = cli("verify", "lugano", "thm1.auto")
    assert run.code == 0
    errata, rest = run.text.split("Errata")[1].split("Caveats")
    caveats, table = rest.split("Examples")
    assert "lugano.image-ordered refuted" in table and "ocb" not in table
    assert "IZIIII and ZZIIII" in errata and "Correction" in errata
    assert "(3,3,2,2)" in caveats


def test_one_claim_is_shown_in_detail(cli):
    text = cli("verify", "thm2.purity-bound", "--seed", 7).text
    assert all(part in text for part in ("eq:purity_bound", "exact, general: holds", "Relies on", "seed 7"))


def test_json(cli):
    report = cli("verify", "ocb.spectrum", "lugano.image", "--json").json
    assert report["ok"] is True
    assert [(c["id"], c["outcome"], c["expected"]) for c in report["claims"]] == [
        ("ocb.spectrum", "holds", "holds"),
        ("lugano.image-ordered", "refuted", "refuted"),
    ]
    exact, numeric = report["claims"][0]["evidence"]
    assert (exact["layer"], exact["strength"], numeric["layer"], numeric["seed"]) == (
        "exact",
        "instances",
        "numeric",
        0,
    )


def test_list_checks_nothing(cli, monkeypatch):
    monkeypatch.setattr(Claim, "run", None)
    assert "eigenvalues" in cli("verify", "--list", "ocb.spec").text
    assert [claim["id"] for claim in cli("verify", "--list", "--json", "prop").json["claims"]] == [
        "prop1.multiplicities",
        "prop1.simple-spectrum",
        "prop2.same-time",
    ]


def test_layer(cli):
    report = cli("verify", "wishart.purity", "wishart.simple", "--layer", "exact", "--json").json
    assert {piece["layer"] for claim in report["claims"] for piece in claim["evidence"]} == {"exact"}
    assert report["omitted"] == ["wishart.simple-spectrum"]
    assert cli("verify", "wishart.simple", "--layer", "exact").code == 2
    assert "'numeric'" in cli("verify", "--layer", "numerc").err


def test_mistyped_id_suggests_the_nearest(cli):
    run = cli("verify", "lugano.corected")
    assert run.code == 2 and "'lugano.corrected'" in run.err and not run.out


def test_unexpected_outcome_exits_1(cli, monkeypatch):
    monkeypatch.setattr(printed, "GYNI_BOUND", Rational(1, 3))
    run = cli("verify", "gyni.causal", "ocb.spectrum")
    assert run.code == 1 and "The causal bound is 1/2" in run.text


def test_an_exception_is_undecided_and_hides_nothing(cli, monkeypatch):
    monkeypatch.setattr(processes, "lugano", lambda: 1 / 0)
    run = cli("verify", "lugano.valid", "lugano.image", "--json")
    assert run.code == 3 and run.json["ok"] is False
    assert [claim["outcome"] for claim in run.json["claims"]] == ["undecided", "refuted"]
    assert "ZeroDivisionError" in run.json["claims"][0]["witness"]


def claim_with(exact, numeric):
    claim = Claim("c", "", "A statement.")
    claim.instances("scope")(exact)
    claim.sampled("scope")(lambda rng: numeric())
    return claim


def test_layers_that_disagree_decide_nothing():
    result = claim_with(lambda: None, lambda: require(False, "no")).run()
    assert result.outcome is Outcome.UNDECIDED and "disagree" in result.witness


def test_a_failed_search_refutes_nothing():
    def search():
        raise Inconclusive("not found")

    assert claim_with(lambda: None, search).run().outcome is Outcome.UNDECIDED


@pytest.mark.parametrize("condition", [Symbol("x") > 0, [False], None, 1])
def test_a_condition_must_be_a_truth_value(condition):
    assert claim_with(lambda: require(condition, ""), lambda: None).run().outcome is Outcome.UNDECIDED


@pytest.mark.parametrize("verdict", [Outcome.UNDECIDED, Outcome.NOT_CHECKABLE, Answer.UNKNOWN])
def test_undecided_is_neither_true_nor_false(verdict):
    with pytest.raises(UndecidedError):
        bool(verdict)


def test_truth_values():
    assert [Answer.YES, Answer.NO] == [True, False] and Answer.YES == "yes"
    assert Outcome.HOLDS and Answer.YES and not Outcome.REFUTED and not Answer.NO
    run = verify_claims("lugano.image", "remarks.gravity")
    assert run and not run["lugano.image-ordered"]
    with pytest.raises(UndecidedError):
        bool(run["remarks.gravity"])


def test_floats_cannot_be_labelled_exact():
    with pytest.raises(ValueError, match="strength"):
        Evidence(Layer.NUMERIC, Strength.GENERAL, "", Outcome.HOLDS)


def test_why_a_claim_has_no_certificate(tmp_path, monkeypatch):
    monkeypatch.setattr(processes, "lugano", lambda: 1 / 0)
    names = ["ocb.spectrum", "spiked.distance", "wishart.simple-spectrum", "lugano.valid", "remarks.gravity"]
    found = verify_claims(*names).write_certificates(tmp_path)
    assert list(found["written"]) == names[:1]
    assert "not about one concrete object" in found["none"].pop("spiked.distance")
    assert found["none"] == dict.fromkeys(names[2:], "no exact verdict")


def test_the_seed_and_the_claim_alone_fix_the_samples():
    def drawn(name, seed):
        claim = Claim(name, "", "")
        claim.sampled("scope")(lambda rng: str(rng.random()))
        return claim.run(seed=seed).evidence[0].detail

    assert drawn("a", 0) == drawn("a", 0) and len({drawn("a", 0), drawn("a", 1), drawn("b", 0)}) == 3


def test_runs_beside_a_users_verify_py_on_an_ascii_terminal(tmp_path):
    (tmp_path / "verify.py").write_text("raise SystemExit(99)")
    command = [sys.executable, "-m", "causalspec.verify", "verify", "lugano.image"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert done.returncode == 0 and b"refuted" in done.stdout and not done.stderr


# The first selection is long enough for a second worker to start and take claims.
@pytest.mark.parametrize("options", [["ocb.s", "prop", "thm2", "--seed", 3], ["lugano", "thm1", "--layer", "numeric"]])
def test_the_output_is_the_same_for_any_number_of_workers(cli, options):
    alone, shared = (cli("verify", *options, "--json", "--workers", count) for count in (1, 2))
    assert alone.code == 0 and alone == shared


def test_a_lemma_that_failed_elsewhere_withdraws_the_theorem():
    theorem = CLAIMS["order.last-output"]
    lemma = theorem.lemmas["replacement.projectors"]
    failed = Evidence(Layer.EXACT, Strength.GENERAL, "", Outcome.UNDECIDED, "It failed.", "")
    assert theorem.with_lemmas(None) == [lemma, theorem] and theorem.with_lemmas(Layer.NUMERIC) == [theorem]
    assert theorem.run(examined={lemma: Findings((failed,), [])}).outcome is Outcome.UNDECIDED


def test_small_selections_and_claim_files_start_no_workers(cli, monkeypatch):
    monkeypatch.delattr("causalspec.numeric.workers.parallel.share_tasks")
    assert verify_claims("ocb")
    run = cli("verify", ROOT / "tests/stored/sample.claims.toml", "--workers", 2)
    assert run.code == 0 and "Not used: --workers" in run.err
    with pytest.raises(InputError, match="number of workers"):
        verify_claims("ocb", workers=0)
