import pytest
from claim_tables import claim_of, process

EXACT = process("ZI")


def floating(tolerance):
    return process("ZI", numeric=True, tolerance=tolerance)


@pytest.mark.parametrize(
    ("w", "other", "layer", "tolerance", "relies_on"),
    [
        (EXACT, EXACT, "exact", None, "exact arithmetic alone"),
        (EXACT, floating(0.25), "numeric", 0.25, "that a deviation up to 0.25 is the data's error"),
        (floating(0.25), floating(0.25), "numeric", 0.5, "that a deviation up to 0.25 is the data's error"),
    ],
)
def test_one_floating_operator_makes_the_evidence_numeric(w, other, layer, tolerance, relies_on):
    claim = claim_of("equals", w, other=other)
    promise = claim.checks[0].promise
    assert (promise.layer, promise.tolerance, promise.relies_on) == (layer, tolerance, relies_on)
    assert promise.scope.startswith("the operator W") and (claim.steps is None) == (layer == "numeric")


def test_strength_and_subject():
    (family,), (game,) = (
        claim_of("valid", process("x II")).checks,
        claim_of("causal_bound", game="gyni", value=1).checks,
    )
    assert (family.promise.strength, game.promise.strength, game.promise.scope) == ("general", "instances", "the game")


def test_the_users_words_never_hide_what_is_checked():
    claim = claim_of("valid", EXACT, statement="All is well.", label="eq:1", expect="refuted")
    assert claim.statement == "All is well. (Checked: W is a valid process.)"
    assert (claim.id, claim.label, claim.expected) == ("c", "eq:1", "refuted")
