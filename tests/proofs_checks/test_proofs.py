"""Each proof goes through, rejects its false neighbours, and falls with its lemmas."""

from dataclasses import replace
from types import SimpleNamespace

import pytest
import sympy

from causalspec.core.verdicts import Evidence, Layer, Outcome, Strength
from causalspec.proofs_checks import printed
from causalspec.proofs_checks.catalogue import CLAIMS
from causalspec.proofs_checks.claim import Check, Claim, require
from causalspec.proofs_checks.proof import Proof
from causalspec.proofs_checks.proofs import PROOFS, bridges, criterion, definitions, distance, replacement, restricted
from causalspec.proofs_checks.proofs.definitions import b, d, q
from causalspec.symbolic import Dense, Matrix
from causalspec.symbolic.causality import bridges as matrices
from causalspec.symbolic.causality import ordering, output_space, projectors
from causalspec.symbolic.index_calculus.index_operators import Array
from causalspec.symbolic.index_calculus.indices import Sum, Unknown, delta, omega, total
from causalspec.symbolic.linear_algebra import tensors
from causalspec.symbolic.operators import strings
from causalspec.verify.reports.proof_steps import plain

ANY, AFTER = Array.any, replacement.Maps.after
PASSES = Check(Evidence(Layer.EXACT, Strength.INSTANCES, "scope", Outcome.UNDECIDED), lambda: None)


def not_unitary(name):
    """The hypothesis that this matrix is unitary is dropped."""

    def any_matrix(given, *sizes, kind="complex"):
        return ANY(given, *sizes, kind="complex" if given == name else kind)

    return Array, "any", any_matrix


def forgets_the_input(self, received, output):
    return AFTER(self, received, output)._replace(everything=self.everything * output)


def constrains_nothing_later(self, received, output):
    return AFTER(self, received, output)._replace(ordered=1 - self.next_constraint(output))


def with_its_trace(*label):
    return Array((restricted.INPUTS,), (restricted.INPUTS,), lambda i, j: restricted._BASIS(*label, *i, *j))


NEIGHBOURS = [
    ("weyl.orthogonality", 3, printed, "weyl_overlap", lambda size, same: same * size**2),
    (
        "weyl.orthogonality",
        1,
        definitions,
        "weyl",
        lambda a, s: Array((d,), (d,), lambda i, j: omega(d, a * i[0]) * delta(d, i[0] - j[0] - s)),
    ),
    ("weyl.orthogonality", 4, definitions, "weyl", lambda a, s: Array.diagonal((d,), lambda j: omega(d, a * j))),
    ("weyl.orthogonality", 5, strings, "weyl", lambda size, a, s: Matrix.identity(size)),
    ("bridge.basis", 2, printed, "bridge_summand", lambda j, r, a, s: (a * j, (j, r, j - s))),
    ("bridge.basis", 3, printed, "bridge_summand", lambda j, r, a, s: (2 * a * j, (j, r, j + s))),
    ("bridge.basis", 4, printed, "BELL_STATES", printed.BELL_STATES[::-1]),
    ("bridge.basis", 5, matrices, "bridge_labels", lambda o, i: [(r, 0, 0) for r in range(i // o)] * o * o),
    ("bridge.marginal", 2, printed, "bridge_marginal_weight", lambda sent, received: 1 / received),
    ("bridge.marginal", 2, printed, "bridge_summand", lambda j, r, a, s: (a * j, (j, r, s))),
    ("bridge.constraints", 3, printed, "recursive_constraints", lambda n: [(0, range(0))]),
    ("bridge.constraints", 4, printed, "recursive_constraints", lambda n: [(1, range(3, 2 * n))]),
    (
        "bridge.constraints",
        4,
        definitions,
        "bridge_basis",
        lambda: Array((d, q, d), (q, d, d), lambda i, j: Array.identity(d, q, d).entry(i, (j[1], j[0], j[2]))),
    ),
    ("bridge.constraints", 5, bridges, "replaced", lambda m, _: definitions.replaced(m, [len(m.rows) - 1])),
    ("bridge.constraints", 7, matrices, "ordered_eigenbasis", lambda layout: (Matrix.identity(layout.dimension), 1)),
    ("replacement.projectors", 1, printed, "replacement_kernel", lambda e, s, size: (1 / size**2, [e, s])),
    ("replacement.projectors", 2, printed, "replacement_kernel", lambda e, s, size: (1 / size, [e])),
    ("replacement.projectors", 3, replacement.Maps, "after", forgets_the_input),
    ("replacement.projectors", 4, replacement.Maps, "after", constrains_nothing_later),
    ("replacement.projectors", 6, replacement.Maps, "valid", property(lambda self: 1 - self.loops)),
    ("replacement.projectors", 8, projectors, "valid_part", lambda w, agents: w),
    ("replacement.projectors", 8, tensors, "replace", lambda m, dims, wires: m),
    ("order.last-output", 2, printed, "open_wire", lambda order: 2 * order[-1]),
    ("order.last-output", 3, replacement.Maps, "after", constrains_nothing_later),
    ("order.last-output", 5, printed, "replacement_kernel", lambda e, s, size: (1, [e, s])),
    ("prop1.multiplicities", 3, *not_unitary("V")),
    ("prop1.multiplicities", 4, printed, "copies_of_each_eigenvalue", lambda size: size**2),
    ("prop1.simple-spectrum", 3, printed, "LEAST_OBSTRUCTING_OUTPUT", 1),
    ("prop1.simple-spectrum", 3, printed, "LEAST_OBSTRUCTING_OUTPUT", 3),
    ("thm1.characterization", 5, printed, "bridge_summand", lambda j, r, a, s: (a * j, (j, 0, j + s))),
    ("thm1.characterization", 7, *not_unitary("V")),
    (
        "thm1.characterization",
        7,
        criterion,
        "repeated",
        lambda: Array.diagonal((definitions.N, b), Unknown("λ", (definitions.N, b), "real")),
    ),
    ("thm1.characterization", 11, ordering, "ordered_twin", lambda _, layout: Dense(layout, Matrix.identity(8) / 2)),
    ("output-space.covariance", 2, printed, "input_identity_weight", lambda size: 1),
    ("output-space.covariance", 3, restricted, "traceless", lambda matrix: matrix),
    ("output-space.covariance", 3, restricted, "basis_element", with_its_trace),
    ("output-space.covariance", 4, *not_unitary("U_I")),
    ("output-space.covariance", 6, output_space, "inputs_first", lambda w: w.matrix),
    ("prop2.same-time", 2, restricted, "output_operator", lambda w, _: w.partial_trace(0) / w.rows[-1]),
    ("prop2.same-time", 4, *not_unitary("U_O")),
    ("prop2.same-time", 7, restricted, "Sum", SimpleNamespace(of=lambda entry: Sum.of(entry / d))),
    ("prop2.same-time", 9, printed, "same_time_threshold", lambda x, y: min(x, y) - 1),
    ("prop2.same-time", 9, printed, "same_time_threshold", lambda x, y: max(x, y) - 2),
    ("thm2.distance", 4, distance, "mean", lambda block: distance.NU(block, 0)),
    ("thm2.distance", 6, distance, "mean", lambda block: total((b,), lambda j: distance.NU(block, j))),
    ("thm2.distance", 9, *not_unitary("V")),
    ("thm2.distance", 10, printed, "distance_from_purity", lambda values, size: printed.purity(values)),
    ("thm2.purity-bound", 2, distance, "purity_of_means", lambda: total((definitions.N,), distance.mean)),
    ("thm2.purity-bound", 4, printed, "purity_bound", lambda values: printed.purity(values) / 4),
    ("beyond.process-functions", 1, printed, "relabelled_input", lambda received, value: received + value),
    ("beyond.process-functions", 2, *not_unitary("U")),
    ("beyond.process-functions", 4, criterion, "replaced", lambda m, _: definitions.replaced(m, [0])),
    ("beyond.process-functions", 6, replacement.Maps, "next_constraint", lambda self, output: 1 - self.everything),
]
"""The claim, the step that must fail, and the change."""


def given_lemmas(proof):
    return proof.run(lambda _: Outcome.HOLDS)


def checking_only(proof, *numbers):
    """The other machine steps pass without running."""
    steps = enumerate(proof._steps, 1)
    return Proof(
        proof.scope, [(step, check if k in numbers or not check else lambda: None) for k, (step, check) in steps]
    )


@pytest.mark.parametrize("name", PROOFS)
def test_the_claim_is_proved_in_all_dimensions(name, paper):
    proof = paper[name].evidence[0]
    assert paper[name].all_dimensions and proof.all_dimensions and proof.strength is Strength.GENERAL
    assert all(step.source and not set(plain(step.formula)) & set("\\{}") for step in proof.steps)
    machine_steps = {k for k, step in enumerate(proof.steps, 1) if step.kind == "machine"}
    assert machine_steps == {row[1] for row in NEIGHBOURS if row[0] == name}


def test_no_other_evidence_has_the_flag(paper):
    assert sum(piece.all_dimensions for result in paper.claims for piece in result.evidence) == len(PROOFS)
    with pytest.raises(ValueError, match="finished proof"):
        Evidence(Layer.EXACT, Strength.GENERAL, "d = 2 … 6", Outcome.HOLDS, all_dimensions=True)


@pytest.mark.parametrize("row", NEIGHBOURS, ids=lambda row: f"{row[0]} {row[1]} {row[3]}")
def test_a_false_neighbour_is_rejected(row, monkeypatch):
    name, number, *change = row
    monkeypatch.setattr(*change)
    found = given_lemmas(checking_only(PROOFS[name], number))
    step = found.steps[number - 1]
    assert found.outcome is Outcome.UNDECIDED and not found.all_dimensions
    # A crash is no rejection: the step has a counterexample, or a remainder.
    assert step.outcome is Outcome.REFUTED or "remainder" in step.detail, step.detail


@pytest.mark.parametrize(("name", "lemma"), [(name, lemma) for name, proof in PROOFS.items() for lemma in proof.lemmas])
def test_a_theorem_falls_with_each_lemma(name, lemma, paper):
    known = {claim: paper[claim.id] for claim in CLAIMS.values() if claim.id != name}
    known[CLAIMS[lemma]] = replace(paper[lemma], outcome=Outcome.UNDECIDED)
    result = replace(CLAIMS[name], checks=[], proof=checking_only(PROOFS[name])).run(known=known)
    assert result.outcome is Outcome.UNDECIDED and f"The lemma {lemma} is undecided" in result.witness


def test_a_misprint_in_the_first_lemma_withdraws_the_last_theorem(cli, monkeypatch):
    monkeypatch.setattr(printed, "weyl_overlap", lambda size, same: same * 1)
    # Only the proofs can carry the misprint onwards, so the later claims need no matrix checks here.
    monkeypatch.setattr(Claim, "in_layer", lambda claim, _: claim.checks[:1] if "weyl" in claim.id else [PASSES])
    run = cli("verify", "weyl", "thm2.purity-bound", "order", "--layer", "exact", "--json")
    found = {claim["id"]: (claim["outcome"], claim["evidence"][0]["all_dimensions"]) for claim in run.json["claims"]}
    assert run.code == 1 and found == {
        "weyl.orthogonality": ("refuted", False),
        "order.last-output": ("holds", True),
        "thm2.purity-bound": ("undecided", False),
    }
    assert run.json["claims"][-1]["witness"] == "Step 1 fails. The lemma thm2.distance is undecided."


@pytest.mark.parametrize(("has_proof", "passes"), [(True, True), (True, False), (False, True)])
def test_a_lemma_needs_both_its_proof_and_its_matrix_checks(has_proof, passes):
    lemma = replace(CLAIMS["weyl.orthogonality"], checks=[], proof=checking_only(PROOFS["weyl.orthogonality"]))
    lemma.instances("scope")(lambda: require(passes, "No."))
    lemmas = {"bridge.basis": lemma if has_proof else replace(lemma, proof=None)}
    assert replace(CLAIMS["bridge.marginal"], checks=[], lemmas=lemmas).run().all_dimensions == (has_proof and passes)


@pytest.mark.parametrize("name", PROOFS)
def test_no_equation_of_a_proof_is_zero_on_both_sides_by_accident(name, monkeypatch):
    def require_substance(pairs):
        for _, right in pairs:
            side = right if isinstance(right, Array) else Array.scalar(right)
            require(right == 0 or bool(side.generic_entry()[0].reduced().terms), "It says 0 = 0.")

    monkeypatch.setattr("causalspec.proofs_checks.proof.require_identities", require_substance)
    numbers = [k for k, (step, _) in enumerate(PROOFS[name]._steps, 1) if step.source == "index calculus"]
    assert given_lemmas(checking_only(PROOFS[name], *numbers)).all_dimensions


def test_a_comparison_alone_or_a_step_that_never_ran_proves_nothing():
    tied, lazy, false = (Proof("scope") for _ in range(3))
    tied.tie("They agree.")(lambda: None)
    lazy.checked("evaluation", "")(lambda: (require(False, "No.") for _ in range(1)))
    false.checked("evaluation", "")(lambda: False)
    assert [given_lemmas(proof).outcome for proof in (tied, lazy, false)] == [Outcome.UNDECIDED] * 3


def test_what_says_nothing_proves_nothing():
    x, words, empty, absurd, unproved = sympy.Symbol("x"), *(Proof("scope") for _ in range(4))
    words.textbook("induction", "So it holds.")
    empty.identities("", "")(lambda: [])
    absurd.implication("", "")(lambda: ([x, x - 1], [x + 5]))
    values = Unknown("x", (d,))
    unproved.identities("", "")(lambda: [(total([d], lambda j: values(j + 1)), total([d], values))])
    assert [given_lemmas(proof).outcome for proof in (words, empty, absurd, unproved)] == [Outcome.UNDECIDED] * 4


def test_the_terminal_shows_the_chain(cli):
    text = cli("verify", "bridge.marginal").text
    assert "exact, argued: holds" in text and "[lemma bridge.basis: holds]" in text
    assert "= 1_O/d [machine-checked: index calculus]" in text
