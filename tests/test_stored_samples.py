"""The files that release d01d56a wrote open whole. The earlier release's are in test_compatibility.py."""

import json
import shutil
import tomllib
from fractions import Fraction

import numpy as np
import pytest
from folders import ROOT

from causalspec import verify
from causalspec.numeric.random.typicality import Plan
from causalspec.proofs_checks.checker import ASSERTIONS
from causalspec.verify.claim_files.checks import CHECKS

STORED = ROOT / "tests/stored"
SAMPLES = STORED / "d01d56a"
SAVED = SAMPLES / "saved"
CERTIFICATES = sorted(STORED.glob("*/certificates/*.json"))
CLAIM_FILES = sorted(STORED.glob("*/claims/*.toml"))


def file_name(path):
    return path.name


def statement_of(path):
    return json.loads(path.read_text("utf-8"))["statement"]


def claims_of(path):
    return tomllib.loads(path.read_text("utf-8"))["claims"]


@pytest.mark.parametrize("path", CERTIFICATES, ids=file_name)
def test_certificate(path):
    replay, stated = verify.check_certificate(path), statement_of(path)
    assert replay.accepted, replay.reason
    assert len(replay.statement) >= len(stated["operators"]) + len(stated["assertions"])


def test_every_kind_of_assertion_has_a_sample():
    assert {each["kind"] for path in CERTIFICATES for each in statement_of(path)["assertions"]} == set(ASSERTIONS)


@pytest.mark.parametrize("path", CLAIM_FILES, ids=file_name)
def test_claim_file(path):
    outcomes = {result.id: str(result.outcome) for result in verify.verify_claims(path).claims}
    assert outcomes == {claim["id"]: claim.get("expect", "holds") for claim in claims_of(path)}


def test_every_check_has_a_sample():
    assert {claim["check"] for path in CLAIM_FILES for claim in claims_of(path)} == set(CHECKS)


def test_standard_strategy():
    played = verify.game("ocb", strategy=SAVED / "strategy-standard.json")
    assert played.process.exact
    assert np.allclose(played.process.to_numpy(), verify.load("ocb").to_numpy())
    assert played.value.approx == pytest.approx((2 + 2**0.5) / 4, abs=1e-14)


def test_see_saw_strategy():
    played = verify.game("gyni", strategy=SAVED / "strategy-see-saw.json")
    assert Fraction(played.value.value) == Fraction(124999999500000001, 250000000000000000)


@pytest.mark.parametrize("name", ["order.npy", "order.mat", "fit.npy", "fit.mat"])
def test_unitary(name):
    w, u = (verify.load(source).to_numpy() for source in ("(IIII + 3 IZYI/5 + 4 ZIXZ/5)/4", SAVED / name))
    assert np.allclose(u @ u.conj().T, np.eye(16))
    assert verify.analyze(u @ w @ u.conj().T).orders == [["A", "B"]]


@pytest.mark.parametrize("name", ["optimize.npz", "optimize.mat"])
@pytest.mark.parametrize(("variable", "optimum"), [("fixed_order", 3), ("general", 5)])
def test_optimal_process(name, variable, optimum):
    w = verify.load(SAVED / name, variable=variable, sum=True)
    assert verify.analyze(w).valid
    assert np.trace(verify.load("(3 IZYI + 4 ZIXZ)/4").to_numpy() @ w.to_numpy()) == pytest.approx(optimum)


@pytest.mark.parametrize("name", ["discriminate.npz", "discriminate.mat"])
def test_optimal_tester(name):
    """It tells X from H. Each is its own transpose, so its entries in either order are its vector."""
    tester = verify.load(SAVED / name, sum=True)
    gates = np.array([0, 1, 1, 0]), np.array([1, 1, 1, -1]) / 2**0.5
    chance = sum(gate @ each.to_numpy() @ gate for gate, each in zip(gates, tester.elements, strict=True)) / 2
    assert verify.analyze(tester).valid and chance == pytest.approx((2 + 2**0.5) / 4)


@pytest.mark.parametrize("path", sorted(SAVED.glob("sweep-*.jsonl")), ids=file_name)
def test_sweep(path, tmp_path, monkeypatch):
    """It resumes with nothing left to draw."""
    header, *records = map(json.loads, path.read_text("utf-8").splitlines())
    monkeypatch.setattr(Plan, "measure", None)
    rows = verify.wishart(**header["plan"], save=shutil.copy(path, tmp_path)).rows
    assert len(rows) == len(header["plan"]["dims"])
    for point, row in enumerate(rows):
        means = np.mean([sample for each in records if each["point"] == point for sample in each["samples"]], axis=0)
        assert [row.mean_distance_squared, row.mean_trace_norm_error] == pytest.approx(means[:2])
        assert row.mean_cost == (pytest.approx(means[4]) if header["plan"]["optimize"] else None)
