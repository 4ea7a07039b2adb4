"""The formal proofs, as ``verify`` shows them."""

import html
import json

import pytest
from coq_files import copy_of_installed, small, spoil

from causalspec.proofs_checks.catalogue import CLAIMS
from causalspec.proofs_checks.formal import sources, theorems
from causalspec.verify import InputError, verify_claims

STATEMENTS = sources.INSTALLED.statements()
LEMMA = "Proof. reflexivity. Qed."


def words(text):
    return " ".join(text.split())


@pytest.fixture
def no_coq(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))


@pytest.fixture
def installed(coq, monkeypatch, tmp_path):
    """The small development in place of the real one. No claim cites its second theorem."""
    monkeypatch.setattr(sources, "INSTALLED", small(tmp_path))
    monkeypatch.setattr(theorems, "THEOREM_OF", {"ocb.spectrum": "first"})
    return sources.INSTALLED


def test_the_table_names_claims_and_theorems_that_exist():
    assert set(theorems.PART_PROVED) <= set(theorems.THEOREM_OF) <= set(CLAIMS)
    assert set(theorems.THEOREM_OF.values()) <= set(STATEMENTS)


def test_a_plain_run_replays_nothing(paper):
    report = json.loads(json.dumps(paper.to_json()))
    formal = {claim["id"]: claim["formal"] for claim in report["claims"] if "formal" in claim}
    assert {name: proof["theorem"] for name, proof in formal.items()} == theorems.THEOREM_OF
    assert "replay" not in report
    for proof in formal.values():
        assert proof["replayed"] is False and proof["statement"] == STATEMENTS[proof["theorem"]]
        assert f"Theorem {proof['theorem']} " in (sources.INSTALLED.folder / proof["file"]).read_text("utf-8")


def test_without_coq_the_statement_is_shown_and_not_called_proved(cli, no_coq):
    one, table = cli("verify", "bridge.marginal"), cli("verify", "order.last", "replacement.proj", "ocb.spectrum")
    assert (one.code, table.code) == (0, 0) and words(STATEMENTS["bridge_marginal"]) in one.text
    assert all("not replayed in this run" in run.text for run in (one, table))
    assert "proved" not in one.text and "proved in Coq" not in table.text
    assert table.text.count("(formal)") == table.text.count("(formal in part)") == 2


def test_without_coq_a_replay_says_how_to_install_it(cli, no_coq):
    run = cli("verify", "bridge.marginal", "--formal")
    assert run.code == 2 and "apt-get install coq libcoq-mathcomp-field" in run.err and not run.out
    with pytest.raises(InputError, match="not installed"):
        verify_claims("bridge.marginal", formal=True)


@pytest.mark.parametrize("arguments", [("ocb.spectrum",), ("--list",)])
def test_a_replay_that_would_be_ignored_is_refused(cli, arguments):
    run = cli("verify", "--formal", *arguments)
    assert run.code == 2 and "Drop" in run.err


def test_a_users_claim_does_not_borrow_a_proof_by_its_id(cli, tmp_path):
    path = tmp_path / "my.claims.toml"
    path.write_text('[operators.W]\nbuiltin = "ocb"\n[[claims]]\nid = "thm2.distance"\ncheck = "valid"\noperator = "W"')
    assert "formal" not in cli("verify", path, "--json").json["claims"][0]
    assert cli("verify", path, "--formal").code == 2


def test_the_reports_quote_the_file(tmp_path):
    found = verify_claims("bridge.marginal", "order.last-output")
    for suffix in ("html", "md"):
        found.write_report(tmp_path / f"r.{suffix}")
        text = html.unescape((tmp_path / f"r.{suffix}").read_text("utf-8"))
        assert all(STATEMENTS[name] in text for name in ("bridge_marginal", "last_output"))
        assert sources.INSTALLED.definitions() in text and "proved by Coq" not in text


def test_a_replay_proves_the_claim(cli, installed, tmp_path):
    run = cli("verify", "ocb.spectrum", "ocb.valid", "--formal", "--report", tmp_path / "r.md")
    assert run.code == 0 and "ocb.spectrum holds proved in Coq + proved" in run.text
    assert "ocb.valid holds proved + sampled" in run.text and "Proved first, second" in run.text
    assert "accepted all 2 theorems" in run.text and "not replayed" not in run.text
    assert all(text in (tmp_path / "r.md").read_text("utf-8") for text in installed.statements().values())
    found = verify_claims("ocb.spectrum", formal=True)
    assert found.ok and found["ocb.spectrum"].formal.replayed and found.to_json()["replay"]["ok"]


def test_a_theorem_for_part_of_a_claim_says_so(cli, installed, monkeypatch):
    monkeypatch.setattr(theorems, "PART_PROVED", {"ocb.spectrum": "the first half"})
    table = cli("verify", "ocb.spectrum", "ocb.valid", "--formal").text
    assert "ocb.spectrum holds proved + sampled (in Coq in part)" in table
    assert "Only part of the claim: the first half." in cli("verify", "ocb.spectrum").text


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (("Statements", "double 1 = 2", "double 1 = 3"), "do not compile"),
        (("Statements", "Definition first_statement", "Definition third_statement"), "do not compile"),
        (("Arithmetic", LEMMA, "Admitted."), "double_one"),
        (("Theorems", "Proof. exact double_one.", "Proof. Axiom wish : False. destruct wish."), "wish"),
    ],
)
def test_a_failed_replay_withdraws_the_claim(cli, installed, change, cause):
    spoil(installed, *change)
    run = cli("verify", "ocb.spectrum", "--formal", "--json")
    (claim,) = run.json["claims"]
    assert (run.code, run.json["ok"], claim["outcome"], claim["formal"]["replayed"]) == (3, False, "undecided", False)
    assert cause in claim["witness"]


def test_a_failure_that_no_claim_cites_is_seen(cli, installed, tmp_path):
    spoil(installed, "Theorems", LEMMA, "Admitted.")
    run = cli("verify", "ocb.spectrum", "--formal", "--report", tmp_path / "r.md")
    assert run.code == 3 and "ocb.spectrum: holds" in run.text and "WITHDRAWN second" in run.text
    assert "THE REPLAY FAILED" in run.text and "**Withdrawn:** second" in (tmp_path / "r.md").read_text("utf-8")


def test_the_real_proofs_stand_except_where_they_are_spoiled(coq, cli, monkeypatch, tmp_path):
    """One replay serves three ends, since each compiles the whole development."""
    monkeypatch.setattr(sources, "INSTALLED", spoiled := copy_of_installed(tmp_path))
    spoil(spoiled, "Theorems", "Proof. exact distance_le_purity. Qed.", "Admitted.")
    spoil(spoiled, "Theorems", "Theorem prop2_same_time ", "Axiom wish : False.\nTheorem prop2_same_time ")
    spoil(spoiled, "Theorems", "exact same_time_obstruction.", "destruct wish.")
    run = cli("verify", "bridge.marginal", "prop2", "--formal", "--json")
    replay = run.json["replay"]
    standing = {proof["theorem"] for proof in replay["theorems"] if proof["replayed"]}
    assert standing == set(STATEMENTS) - {"thm2_purity_bound", "prop2_same_time"} and not replay["examples_fault"]
    assert run.code == 3 and [claim["outcome"] for claim in run.json["claims"]] == ["holds", "undecided"]


def test_a_real_statement_that_is_falsified_is_withdrawn(coq, monkeypatch, tmp_path):
    monkeypatch.setattr(sources, "INSTALLED", spoiled := copy_of_installed(tmp_path))
    spoil(spoiled, "Statements", "= (j == j')%:R / d%:R.", "= (j == j')%:R.")
    result = verify_claims("bridge.marginal", formal=True)["bridge.marginal"]
    assert not result.formal.replayed and result.outcome == "undecided" and "Bridges.v" in result.witness


def test_a_claim_that_a_check_refutes_is_not_called_proved(cli, installed, monkeypatch):
    monkeypatch.setattr(theorems, "THEOREM_OF", {"lugano.image-ordered": "first"})
    assert "lugano.image-ordered refuted disproved" in cli("verify", "lugano.image", "ocb.valid", "--formal").text


COMPARED = {
    "replacement.projectors": (
        "Replacement maps are commuting, self-adjoint, trace-preserving idempotents. So are the valid and the "
        "ordered projector, and ordered implies valid."
    ),
    "order.last-output": (
        "An ordered process is K ⊗ 1/b, with the identity on the last agent's output, of dimension b."
    ),
    "bridge.basis": (
        "The two printed forms of the bridge states agree. They are an orthonormal basis, and for qubits the Bell "
        "basis."
    ),
    "bridge.marginal": ("Each bridge state is maximally mixed on the earlier output."),
    "prop1.multiplicities": ("The last agent's output dimension b divides every multiplicity of an ordered process."),
    "prop1.simple-spectrum": (
        "If the last output of an order has a dimension b > 1, no unitary gives that order to an operator with a "
        "simple spectrum."
    ),
    "thm1.characterization": (
        "If each output dimension divides the next input dimension, a positive W of trace D_O can be given the "
        "total order exactly when b divides all its multiplicities."
    ),
    "thm1.automatic": ("Chain divisibility is automatic when all wires share one dimension."),
    "prop2.same-time": (
        "For two agents, if the output space holds more than max(d_A_O, d_B_O) − 1 independent, commuting, "
        "traceless observables, no same-time unitary gives either order."
    ),
    "thm2.distance": (
        "Under chain divisibility, the squared distance from a state ρ to a total order is the variance of its "
        "sorted spectrum within blocks of b. The two printed forms agree, and the block means are optimal, sorted "
        "and normalised."
    ),
    "thm2.purity-bound": ("Under chain divisibility, the squared distance from a state ρ is at most its purity."),
    "beyond.sharp-chain": (
        "The multiplicity test is sufficient for every positive W of trace D_O exactly when the memory m_1 = 1, "
        "m_(k+1) = ⌈m_k · d_out(k)/d_in(k+1)⌉ ends at 1. So d_out(k) ≤ d_in(k+1) for every k is enough."
    ),
}


def test_each_claim_has_the_words_that_were_compared_with_its_theorem():
    """Only an id ties a claim to its theorem, so a reworded claim must be compared with its theorem again."""
    assert {name: CLAIMS[name].statement for name in theorems.THEOREM_OF} == COMPARED
