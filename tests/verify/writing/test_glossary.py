"""An answer in text defines the terms that it uses, each once, and no others."""

import pytest

from causalspec.verify.writing.glossary import CLASS_ANSWERS, NOTATION, terms_in

CLASSES = ["parallel", "fixed-order", "qc-cc", "separable-sum", "qc-qc", "general"]


def defined(run):
    _, _, terms = run.out.partition("\n\nTerms\n")
    return [line[2:].split("  ")[0] for line in terms.splitlines() if line[2] != " "]


@pytest.mark.parametrize(
    ("arguments", "terms"),
    [
        ("analyze ocb", ["orderable", "A ≺ B", "g(W)", "ℓ_d", "δ²", "chain divisible"]),
        ("analyze (IIII+IZZI)/8", ["orderable", "A ≺ B", "D_O", "g(W)", "ℓ_d"]),
        ("analyze (IIII+g*IZZI+b*ZIXZ)/4", []),
        ("order ocb --unitary same-time", ["A ≺ B", "same-time", "output space", "Proposition 2"]),
        ("separability ocb", ["random robustness", "generalized robustness", "witness S"]),
        ("optimize IZZI", ["Ω_r", *CLASSES, "beats"]),
        ("discriminate X Z --uses 1 --class parallel", ["parallel", "beats"]),
        (
            "wishart --qubits 4",
            ["Q", "δ²", "stderr", "purity bound", "range bound", "trace norm", "P(δ > ε)", "Markov"],
        ),
        ("analyze ocb --json", []),
        ("latex ocb --show example", []),
    ],
)
def test_a_command_defines_its_terms(cli, arguments, terms):
    run = cli(*arguments.split())
    assert (run.code, defined(run)) == (0, terms)


def test_a_term_is_found_only_whole_and_across_a_line_break():
    found = terms_in("In generalized\n  Robustness, a twinkle and sig(W) obey Theorem 12.", CLASS_ANSWERS)
    assert [term for term, _ in found] == ["generalized robustness"]


@pytest.mark.parametrize("arguments", [["agents.depth"], ["agents", "--list"]])
def test_claims_define_theirs(cli, arguments):
    text = cli("verify", *arguments).text
    assert [text.count(NOTATION[term]) for term in ("ℓ_d", "D_O", "chain divisible", "GYNI")] == [1, 1, 1, 0]
