"""``classify``: which classes hold a process or a superinstrument?"""

from collections.abc import Iterable
from dataclasses import asdict, dataclass, field, replace
from typing import Any, Unpack

from ...core import limits
from ...core.budget import Budget, Watcher
from ...core.cones import CLASSES, NOISES, Network, Roles, chosen_classes
from ...core.layout import Order, OrderLike
from ...core.options import one_of, without_effect
from ...core.verdicts import Answer
from ...numeric.sdp.programs import check_size
from ...proofs_checks import certificates
from ...proofs_checks.certificates import class_steps
from ...proofs_checks.certificates.steps import Step
from ..process import Process, backend_of, heading, input_json, noted
from ..reading.options import Reading
from ..superinstrument import elements_of
from ..writing.class_tables import Table, decimal
from ..writing.columns import plain_table, sections
from ..writing.latex.notebooks import Typeset
from .classes import large_future, linear_classes, membership
from .classes.membership import Membership, texts
from .hints import hints_if_invalid, load_or_advise

_SOLVED = ("qc-cc", "separable-sum", "qc-qc")


@dataclass(frozen=True)
class Classification(Typeset):
    """docs/classes.md describes each field."""

    process: Process
    classes: dict[str, Membership]
    noise: str
    stopped: str | None = None
    _order: Order | None = field(default=None, repr=False)
    hints: list[str] = field(default_factory=list)

    @property
    def exact(self) -> bool:
        return self.process.exact

    def __getitem__(self, name: str) -> Membership:
        return self.classes[one_of("class", name, self.classes)]

    def _steps(self) -> list[Step]:
        holds = {name: bool(found) for name, found in self.classes.items() if found.proved}
        solved = {name: found._enclosure for name, found in self.classes.items() if found._enclosure}
        elements = [element.operator for element in elements_of(self.process)]
        return class_steps.membership(elements, self._order, holds, solved, self.noise)

    def certificate(self) -> str:
        """The text of a file for ``causalspec check``."""
        return certificates.certificate(self._steps())

    def latex(self, *, standalone: bool = False) -> Table:
        """The answer and the robustness for each class."""
        rows = {}
        for name, found in self.classes.items():
            ends = found.robustness._decimals(8) if found.robustness else (None, None)
            rows[name] = [str(found.answer), "yes" if found.proved else "no", *map(decimal, ends)]
        return Table(["member", "proved", f"{self.noise} robustness from", "to"], rows, standalone)

    def to_json(self) -> dict[str, Any]:
        classes = {}
        for name, found in self.classes.items():
            blocks = texts(list(found.decomposition.values()))
            classes[name] = {
                "answer": found.answer,
                "proved": found.proved,
                "reason": found.reason,
                "robustness": found.robustness and asdict(found.robustness),
                "witness": found.witness and texts(elements_of(found.witness)),
                "decomposition": dict(zip(found.decomposition, blocks, strict=True)) if blocks else None,
            }
        roles = self._roles.named()
        return (
            input_json(self.process)
            | roles
            | {"classes": classes, "noise": self.noise, "stopped": self.stopped, "hints": self.hints}
        )

    @property
    def _roles(self) -> Roles:
        return _roles(self.process, self._order)

    def __str__(self) -> str:
        rows, shown = [["Class", "Member", f"{self.noise.capitalize()} robustness", "Reason"]], {}
        is_large = self.process.layout.dimension > membership.LARGEST_PRINTED
        elsewhere = "too large to print; the Python result has it" if is_large else "printed by --json"
        for name, found in self.classes.items():
            rows.append([name, _labelled(found), str(found.robustness or ""), found.reason])
            if found._enclosure and found.witness and len(elements_of(found.witness)) == 1:
                shown[f"Witness against {name}"] = [backend_of(found.witness).short_text() or elsewhere]
        shown["Hint"] = self.hints
        shown["Stopped"] = [self.stopped] if self.stopped else []
        top = "\n".join([*heading(self.process), *self._roles.notes()])
        return "\n\n".join(filter(None, [top, plain_table(rows), sections(shown)]))

    __repr__ = __str__


def _labelled(found: Membership) -> str:
    if found.answer is Answer.UNKNOWN:
        return str(found.answer)
    return f"{found.answer} ({'proved' if found.proved else 'numerically'})"


def _roles(process: Process, order: Order | None) -> Roles:
    return Roles.of(process.layout) if order is None else Roles(process.layout, order)


def _changes_roles(process: Process, order: OrderLike) -> bool:
    """An order also says which agents are the global past and future."""
    return _roles(process, None).notes() != _roles(process, process.layout.order(order)).notes()


def _inherited(found: Membership, source: str) -> Membership:
    """The decomposition of a smaller class, or the witness of a larger one, serves as it is."""
    if found.answer is Answer.YES:
        return replace(found, reason=f"It is in {source}, and so in this class.", _enclosure=None)
    return replace(found, reason=f"It is not in {source}, which holds this class.", robustness=None, _enclosure=None)


def _fill_by_inclusion(found: dict[str, Membership]) -> None:
    """A class that is still open takes the "yes" of a smaller class, or else the "no" of a larger one."""

    def answering(answer: Answer, names: Iterable[str]) -> list[str]:
        return [name for name in names if name in found and found[name].answer is answer]

    for place, name in enumerate(CLASSES):
        if name not in found or found[name].answer is Answer.UNKNOWN:
            sources = answering(Answer.YES, CLASSES[:place]) + answering(Answer.NO, CLASSES[place:])
            if sources:
                found[name] = _inherited(found[sources[0]], sources[0])


def _with_a_large_future(
    process: Process, roles: Roles, names: list[str], noise: str, budget: Budget, figure: bool
) -> dict[str, Membership]:
    limits.SDP_DIMENSION.check(process.layout.without(large_future.future_wires(roles)).dimension)
    found: dict[str, Membership] = {}
    for name in names:
        if name == "separable-sum" and "qc-cc" in found:
            found[name] = found["qc-cc"]
        else:
            budget.begin(len(names) - len(found))
            found[name] = large_future.decide(process, roles, name, noise, budget, figure)
    return found


def _solved(
    process: Process, roles: Roles, names: list[str], noise: str, budget: Budget, figure: bool
) -> dict[str, Membership]:
    """Smallest first, up to the first that holds it. Classes that are equal here share one solve."""
    if process.layout.dimension > limits.SDP_DIMENSION.most:
        return _with_a_large_future(process, roles, names, noise, budget, figure)
    arrays = [backend_of(element).array for element in elements_of(process)]
    networks = [Network(name, roles, len(arrays)) for name in names]
    for network in networks:
        check_size(network, arrays)
    found: dict[str, Membership] = {}
    for network in networks:
        twin = next((other.name for other in networks if other.name in found and other.shape == network.shape), None)
        if twin == "qc-cc" and network.name == "separable-sum":
            found[network.name] = replace(found[twin], _enclosure=None)
        elif twin is not None:
            found[network.name] = found[twin]
        else:
            budget.begin(len({other.shape for other in networks if other.name not in found}))
            found[network.name] = membership.decide(process, network, noise, budget, figure)
        if found[network.name].answer is Answer.YES:
            break
    return found


def classified(
    process: Process, names: list[str], order: OrderLike, noise: str, budget: Budget, figure: bool = True
) -> Classification:
    chosen = None if order is None else process.layout.order(order)
    roles = _roles(process, chosen)
    found = {"general": linear_classes.general(process)}
    if found["general"].answer is not Answer.YES:
        return Classification(process, dict.fromkeys(names, found["general"]), noise, None, chosen)
    found["parallel"] = linear_classes.parallel(process, roles)
    found["fixed-order"] = linear_classes.fixed_order(process, chosen)
    wanted = [name for name in _SOLVED if name in names]
    if wanted and Answer.YES not in (found["parallel"].answer, found["fixed-order"].answer):
        found |= _solved(process, roles, wanted, noise, budget, figure)
    _fill_by_inclusion(found)
    return Classification(process, {name: found[name] for name in names}, noise, budget.stopped, chosen)


def classify(
    source: Any,
    *,
    classes: str | Iterable[str] | None = None,
    order: OrderLike = None,
    noise: str = "random",
    time_limit: float | None = None,
    progress: Watcher | None = None,
    **reading: Unpack[Reading],
) -> Classification:
    """Decide which classes hold a process or a stack of elements. Without an order, ``fixed-order`` means any.

    >>> found = classify("switch", classes="qc-cc,qc-qc")
    >>> print(found["qc-cc"].answer, found["qc-qc"].answer)
    no yes
    """
    names, budget = chosen_classes(classes), Budget(time_limit, progress)
    one_of("noise", noise, NOISES)
    process = load_or_advise(source, reading | {"sum": True})
    if order is not None and "fixed-order" not in names and not _changes_roles(process, order):
        process = noted(process, *without_effect("without the class fixed-order", order=True))
    found = classified(process, names, order, noise, budget)
    is_valid = any(each.answer is Answer.YES or each.robustness for each in found.classes.values())
    return found if is_valid else replace(found, hints=hints_if_invalid(process, source, reading | {"sum": True}))
