"""``separability``: is a process a mixture of causal orders, and how far is it from one?"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from typing import Any, Unpack

from ...core.budget import Budget, Watcher
from ...core.cones import NOISES, Network
from ...core.errors import InputError, LimitError
from ...core.flows import Flows
from ...core.layout import Layout, Order
from ...core.options import one_of
from ...core.verdicts import Answer
from ...numeric.sdp.classes import ArrayFlows
from ...proofs_checks import certificates
from ...proofs_checks.certificates import class_steps
from ...proofs_checks.classes.separability import Decision, caveat, decide, separable_class
from ...symbolic.classes.candidates import MatrixFlows
from ..process import Process
from ..reading.options import Reading
from ..superinstrument import Superinstrument
from ..writing.columns import sections
from ..writing.latex.displays import Display, Latex
from ..writing.latex.notebooks import Typeset
from ..writing.latex.operators import STYLES, order_latex
from ..writing.operator_text import family_text
from .classes import membership
from .classes.bounds import Bounds
from .classes.membership import as_process
from .hints import hinting, hints_if_invalid, load_or_advise


@dataclass(frozen=True)
class Separability(Typeset):
    """docs/commands.md describes each field."""

    process: Process
    separable: Answer
    reason: str
    random_robustness: Bounds = field(default_factory=Bounds)
    generalized_robustness: Bounds = field(default_factory=Bounds)
    decomposition: dict[tuple[str, ...], Process] = field(default_factory=dict)
    witness: Process | None = None
    stopped: str | None = None
    _decision: Decision | None = None
    _slack: dict[str, float] = field(default_factory=dict)
    """By kind of noise, how far the error of floating-point input can move the robustness."""
    hints: list[str] = field(default_factory=list)

    @property
    def exact(self) -> bool:
        return self.process.exact

    def __bool__(self) -> bool:
        return bool(self.separable)

    def certificate(self) -> str:
        """The text of a file for ``causalspec check``."""
        w = self.process.operator
        return certificates.certificate(class_steps.separability(w, self._decision) if self._decision else [])

    def latex(self, *, style: str = "labelled", standalone: bool = False) -> Latex:
        """The witness S, or the blocks that add up to W."""
        names = {f"W_{{{order_latex(order)}}}": w for order, w in self.decomposition.items()}
        parts = {"S": self.witness} if self.witness else names
        if not parts:
            raise InputError("There is neither a witness nor a decomposition to print.")
        displays = (w._display(one_of("style", style, STYLES), name) for name, w in parts.items())
        return Latex(sum(displays, Display([])), standalone)

    def to_json(self) -> dict[str, Any]:
        data: dict[str, Any] = {
            "separable": self.separable,
            "reason": self.reason,
            "stopped": self.stopped,
            "hints": self.hints,
            "witness": None,
            "decomposition": [],
        }
        data |= {f"{noise}_robustness": asdict(getattr(self, f"{noise}_robustness")) for noise in NOISES}
        with suppress(LimitError):
            data["witness"] = self.witness and family_text(self.witness._family, self.process.layout)
            blocks = self.decomposition.items()
            data["decomposition"] = [{"order": list(o), "block": family_text(w._family, w.layout)} for o, w in blocks]
        return self.process._json() | data

    def __str__(self) -> str:
        def shown(part: Process) -> str:
            return part._short_text() or "printed by --json or --latex"

        label = "" if self.separable is Answer.UNKNOWN else " (proved)" if self.exact else " (numerically, not proved)"
        rows = {
            "Separable": [self.separable + label, self.reason],
            "Random robustness": [str(self.random_robustness)],
            "Generalized robustness": [str(self.generalized_robustness)],
            "Hint": self.hints,
            "Stopped": [self.stopped] if self.stopped else [],
            "Witness S": [shown(self.witness)] if self.witness else [],
            "Blocks": [f"{' ≺ '.join(order)}: {shown(block)}" for order, block in self.decomposition.items()],
        }
        return "\n".join([*self.process._heading(), "", sections(rows)])

    __repr__ = __str__


def _names(layout: Layout, order: Order) -> tuple[str, ...]:
    return tuple(layout.names[agent] for agent in order)


def _by_order(flows: Flows, blocks: Sequence[Any]) -> dict[tuple[str, ...], Process]:
    """The last block of each order, on all wires."""
    network, parts = flows.network, {}
    for k in network.entering[network.sinks[0]]:
        order = network.roles.past + network.called_before(k) + network.roles.future
        whole = flows.move(blocks[k], network.blocks[k].wires, network.everything)
        parts[_names(network.layout, order)] = as_process(network.layout, whole)
    return parts


def _exactly(process: Process, budget: Budget) -> Separability:
    layout, found, blocks = process.layout, decide(process.operator, NOISES, budget), {}
    if found.order is not None:
        blocks = {_names(layout, found.order): Process(layout, process.operator)}
    elif found.decomposition is not None:
        blocks = _by_order(MatrixFlows(found.decomposition.network), found.decomposition.blocks)
    witnesses = (each.bound.witness(noise)[0] for noise, each in found.robustness.items() if each.bound)
    witness = next((as_process(layout, matrix) for matrix in witnesses), None)
    random, generalized = (Bounds.of_exact(found.robustness[n].lower, found.robustness[n].upper) for n in NOISES)
    return Separability(process, found.answer, found.reason, random, generalized, blocks, witness, _decision=found)


def _solved(process: Process, network: Network, budget: Budget) -> Separability:
    whole = process._sum if isinstance(process, Superinstrument) else process
    budget.begin(2)
    random = generalized = membership.solve(whole, network, "random", budget)
    # White noise is one kind of noise, so the second program cannot give more than the first.
    if random.robustness and random.robustness.upper:
        budget.begin()
        generalized = membership.solve(whole, network, "generalized", budget)
    return Separability(
        process,
        random.answer,
        random.reason + caveat(process.layout) * (random.answer is Answer.NO),
        random.robustness or Bounds(),
        generalized.robustness or Bounds(),
        _by_order(ArrayFlows(network), random._blocks) if random._blocks else {},
        random.witness,
        _slack={"random": random._slack, "generalized": generalized._slack},
    )


def _numerically(process: Process, budget: Budget) -> Separability:
    layout, found = process.layout, process._measured
    for kind, figure in found.conditions.items():
        if figure.answer is Answer.NO:
            raise InputError(f"Separability is a property of valid processes. The {kind} check fails by {figure}.")
    for kind, figure in found.conditions.items():
        if figure.answer is Answer.UNKNOWN:
            return Separability(
                process, Answer.UNKNOWN, f"It may not be a process. The {kind} check is off by {figure}."
            )
    for order in found.orders(24)[0][:1]:
        reason, zero = f"It has the order {layout.spell(order)}, within the tolerance.", membership.ZERO_BOUNDS[False]
        blocks = {_names(layout, order): as_process(layout, process._array)}
        return Separability(process, Answer.YES, reason, zero, zero, blocks)
    return _solved(process, separable_class(layout), budget)


def within(source: Any, reading: Mapping[str, Any], budget: Budget) -> Separability:
    """After Ctrl-C too, this returns the bounds so far."""
    process = load_or_advise(source, reading)
    with hinting(process, source, reading):
        found = _exactly(process, budget) if process.exact else _numerically(process, budget)
    hints = hints_if_invalid(process, source, reading) if found.separable is Answer.UNKNOWN else []
    return replace(found, stopped=budget.stopped, hints=hints)


def separability(
    source: Any, *, time_limit: float | None = None, progress: Watcher | None = None, **reading: Unpack[Reading]
) -> Separability:
    """Decide causal separability, with the robustness to white and to any noise.

    >>> separability("ocb").random_robustness.value
    '-1 + sqrt(2)'
    """
    with Budget(time_limit, progress) as budget:
        return within(source, reading, budget)
