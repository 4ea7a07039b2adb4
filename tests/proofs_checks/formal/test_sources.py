import re

import pytest
from coq_files import small

from causalspec.proofs_checks.formal.sources import INSTALLED


def test_what_is_read_from_the_files(tmp_path):
    development = small(tmp_path)
    assert development.statements() == {
        "first": "(* Twice one is two. *)\nDefinition first_statement : Prop := double 1 = 2.",
        "second": "(* Twice zero is zero. *)\nDefinition second_statement : Prop :=\n  double 0 = 0.",
    }
    assert development.definitions() == "Definition double (n : nat) := n + n."
    assert development.required("Theorems") == {"Statements", "Arithmetic"}
    assert development.examples() == ["Examples.double_two"]


def test_the_statements_need_no_other_file():
    assert INSTALLED.required("Statements") == set() and "Proof" not in INSTALLED.text("Statements")


def test_each_statement_is_a_paragraph_with_its_comment():
    for name, text in INSTALLED.statements().items():
        assert re.fullmatch(rf"(?s)\(\*.*\*\)\nDefinition {name}_statement : Prop :=.*\.", text)
        assert text.count("Definition") == 1


@pytest.mark.parametrize("module", INSTALLED.modules)
def test_a_file_can_be_read_and_assumes_nothing(module):
    """The replay looks at what the theorems use. This looks at the rest too, and needs no Coq."""
    text = INSTALLED.text(module)
    assert not re.search(r"\b(Admitted|admit|Axioms?|Parameters?|Conjecture|Checking)\b", text)
    assert text.startswith("(*") and max(map(len, text.splitlines())) <= 100
