"""A proof for all dimensions: a chain of machine-checked steps, lemmas and named textbook results."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

import sympy

from ..core.verdicts import Evidence, Layer, Outcome, ProofStep, Strength
from ..symbolic.index_calculus.index_operators import Array
from ..symbolic.index_calculus.index_values import counterexample
from .failures import Counterexample, Inconclusive, attempt

Pairs: TypeAlias = Iterable[tuple[Any, Any]]
"""The two sides of each equation."""
Implication: TypeAlias = tuple[Sequence[Any], Sequence[Any]]
"""Polynomials that vanish by hypothesis, and those that must then vanish."""
_TIE = "comparison at small sizes"


def require_identities(pairs: Pairs) -> None:
    """Both sides of each pair, arrays or sums, have one normal form in the index calculus."""
    listed = list(pairs)
    if not listed:
        raise Inconclusive("The step has no equation.")
    for pair in listed:
        left, right = (side if isinstance(side, Array) else Array.scalar(side) for side in pair)
        difference = (left - right).generic_entry()[0].reduced()
        if not difference.terms:
            continue
        where = counterexample(difference)
        if where is None:
            raise Inconclusive(f"The normal forms differ by {difference}, and no counterexample was found.")
        raise Counterexample(f"It is false at {where}: the sides differ by {difference}.")


def require_implied(hypotheses: Sequence[Any], conclusions: Sequence[Any]) -> None:
    """In any commutative algebra where the hypotheses vanish, so do the conclusions: they lie in their ideal."""
    symbols = sorted(sympy.Tuple(*hypotheses, *conclusions).free_symbols, key=str)
    ideal = sympy.groebner(hypotheses, *symbols, order="grevlex", domain=sympy.QQ)
    if not conclusions or ideal.contains(sympy.S.One):
        raise Inconclusive("The step says nothing: it has no conclusion, or its hypotheses contradict each other.")
    for conclusion in conclusions:
        remainder = ideal.reduce(sympy.expand(conclusion))[1]
        if remainder != 0:
            raise Inconclusive(f"The hypotheses leave the remainder {remainder}.")


@dataclass(frozen=True, eq=False)
class Proof:
    """Steps are added in the order in which they are read. docs/proofs.md says what each kind establishes."""

    scope: str
    _steps: list[tuple[ProofStep, Callable[[], None] | None]] = field(default_factory=list)

    @property
    def lemmas(self) -> list[str]:
        return [step.source for step, _ in self._steps if step.kind == "lemma"]

    def lemma(self, claim_id: str, statement: str, formula: str = "") -> None:
        self._steps.append((ProofStep("lemma", claim_id, statement, formula, Outcome.UNDECIDED), None))

    def textbook(self, name: str, statement: str, formula: str = "") -> None:
        self._steps.append((ProofStep("textbook", name, statement, formula, Outcome.NOT_CHECKABLE), None))

    def checked(self, method: str, statement: str, formula: str = "") -> Callable[[Callable[[], None]], None]:
        step = ProofStep("machine", method, statement, formula, Outcome.UNDECIDED)
        return lambda check: self._steps.append((step, check))

    def identities(self, statement: str, formula: str) -> Callable[[Callable[[], Pairs]], None]:
        add = self.checked("index calculus", statement, formula)
        return lambda equations: add(lambda: require_identities(equations()))

    def implication(self, statement: str, formula: str) -> Callable[[Callable[[], Implication]], None]:
        add = self.checked("polynomial ideal", statement, formula)
        return lambda implication: add(lambda: require_implied(*implication()))

    def tie(self, statement: str) -> Callable[[Callable[[], None]], None]:
        """No part of the argument: it shows that the argument is about the objects of the other checks."""
        return self.checked(_TIE, statement)

    def checked_steps(self) -> list[ProofStep]:
        """All the steps, with the outcomes of those that a machine checks. No lemma is asked."""
        return [step if check is None else _checked(step, check) for step, check in self._steps]

    def run(self, lemma_outcome: Callable[[str], Outcome], steps: list[ProofStep] | None = None) -> Evidence:
        """A step that fails leaves the claim unproved, not refuted. Lemmas are asked only if no step fails."""
        steps = steps or self.checked_steps()
        if all(step.outcome is Outcome.HOLDS for step in steps if step.kind == "machine"):
            steps = [_cited(step, lemma_outcome(step.source)) if step.kind == "lemma" else step for step in steps]
        failures = [f"Step {k} fails. {step.detail}" for k, step in enumerate(steps, 1) if step.detail]
        checked = [step for step in steps if step.kind != "textbook"]
        argues = any(step.source != _TIE for step in checked)
        proved = argues and all(step.outcome is Outcome.HOLDS for step in checked)
        return Evidence(
            Layer.EXACT,
            Strength.GENERAL,
            self.scope,
            Outcome.HOLDS if proved else Outcome.UNDECIDED,
            "" if proved else next(iter(failures), "No step of the argument is checked."),
            "; ".join(dict.fromkeys(step.source for step in steps if step.kind != "machine")),
            all_dimensions=proved,
            steps=tuple(steps),
        )


def _checked(step: ProofStep, check: Callable[[], None]) -> ProofStep:
    outcome, detail = attempt(check)
    return replace(step, outcome=outcome, detail=detail)


def _cited(step: ProofStep, outcome: Outcome) -> ProofStep:
    detail = "" if outcome is Outcome.HOLDS else f"The lemma {step.source} is {outcome}."
    return replace(step, outcome=outcome, detail=detail)
