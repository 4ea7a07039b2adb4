"""``separability``: is a process a mixture of causal orders? It is a view of the membership of qc-cc."""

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
from ...proofs_checks.certificates.steps import Step
from ...proofs_checks.classes.separability import Decision, caveat, separable_class
from ...symbolic.classes.candidates import MatrixFlows
from ..process import Process, as_text, backend_of, heading, input_json
from ..reading.options import Reading
from ..superinstrument import sum_of
from ..writing.columns import sections
from ..writing.latex.displays import Display, Latex
from ..writing.latex.notebooks import Typeset
from ..writing.latex.operators import STYLES, order_latex
from .classes import linear_classes, membership
from .classes.bounds import Bounds
from .classes.membership import Membership, as_process, without_solver
from .hints import hinting, hints_if_invalid, load_or_advise
from .quantities import labelled


@dataclass(frozen=True)
class Separability(Typeset):
    """docs/commands.md describes each field."""

    process: Process
    _verdict: Membership
    _by_noise: dict[str, Membership]
    """The membership of qc-cc, with the robustness to each kind of noise."""
    decomposition: dict[tuple[str, ...], Process] = field(default_factory=dict)
    stopped: str | None = None
    hints: list[str] = field(default_factory=list)

    @property
    def separable(self) -> Answer:
        return self._verdict.answer

    @property
    def reason(self) -> str:
        return self._verdict.reason + (caveat(self.process.layout) if self.separable is Answer.NO else "")

    @property
    def witness(self) -> Process | None:
        return self._verdict.witness

    @property
    def random_robustness(self) -> Bounds:
        return self._by_noise["random"].robustness or Bounds()

    @property
    def generalized_robustness(self) -> Bounds:
        return self._by_noise["generalized"].robustness or Bounds()

    @property
    def exact(self) -> bool:
        return self.process.exact

    def __bool__(self) -> bool:
        return bool(self.separable)

    def _steps(self) -> list[Step]:
        w = self.process.operator
        enclosures = {noise: found._enclosure for noise, found in self._by_noise.items() if found._enclosure}
        if solved := self._verdict._enclosure:
            decision = Decision(self.separable, self.reason, enclosures, decomposition=solved.strategy)
        else:
            (order,) = self.decomposition
            decision = Decision(self.separable, self.reason, order=w.layout.order(order))
        return class_steps.separability(w, decision)

    def certificate(self) -> str:
        """The text of a file for ``causalspec check``."""
        return certificates.certificate(self._steps())

    def latex(self, *, style: str = "labelled", standalone: bool = False) -> Latex:
        """The witness S, or the blocks that add up to W."""
        names = {f"W_{{{order_latex(order)}}}": w for order, w in self.decomposition.items()}
        parts = {"S": self.witness} if self.witness else names
        if not parts:
            raise InputError("There is neither a witness nor a decomposition to print.")
        displays = (backend_of(w).display(one_of("style", style, STYLES), name) for name, w in parts.items())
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
            data["witness"] = self.witness and as_text(self.witness)
            blocks = self.decomposition.items()
            data["decomposition"] = [{"order": list(order), "block": as_text(w)} for order, w in blocks]
        return input_json(self.process) | data

    def __str__(self) -> str:
        def shown(part: Process) -> str:
            return backend_of(part).short_text() or "printed by --json or --latex"

        rows = {
            "Separable": [labelled(self.separable, self.exact), self.reason],
            "Random robustness": [str(self.random_robustness)],
            "Generalized robustness": [str(self.generalized_robustness)],
            "Hint": self.hints,
            "Stopped": [self.stopped] if self.stopped else [],
            "Witness S": [shown(self.witness)] if self.witness else [],
            "Blocks": [f"{' ≺ '.join(order)}: {shown(block)}" for order, block in self.decomposition.items()],
        }
        return "\n".join([*heading(self.process), "", sections(rows)])

    __repr__ = __str__


def _names(layout: Layout, order: Order) -> tuple[str, ...]:
    return tuple(layout.names[agent] for agent in order)


def _by_order(process: Process, network: Network, blocks: Sequence[Any]) -> dict[tuple[str, ...], Process]:
    """The last block of each order, on all wires."""
    flows: Flows = MatrixFlows(network) if process.exact else ArrayFlows(network)
    parts = {}
    for k in network.entering[network.sinks[0]]:
        order = network.roles.past + network.called_before(k) + network.roles.future
        whole = flows.move(blocks[k], network.blocks[k].wires, network.everything)
        parts[_names(network.layout, order)] = as_process(network.layout, whole)
    return parts


def _at_once(process: Process, found: Membership) -> Separability:
    """For an answer that is the same for both kinds of noise."""
    return Separability(process, found, dict.fromkeys(NOISES, found))


def _solved(process: Process, budget: Budget) -> Separability:
    whole, network = sum_of(process), separable_class(process.layout)
    budget.begin(2)
    random = generalized = membership.solve(whole, network, "random", budget)
    # White noise is one kind of noise, so the second program cannot give more than the first.
    if random.robustness and random.robustness.upper != 0:
        budget.begin()
        generalized = membership.solve(whole, network, "generalized", budget)
    verdict = generalized if generalized.proved and not random.proved else random
    if verdict.proved and verdict.answer is Answer.YES:
        random = generalized = verdict
    blocks = _by_order(process, network, verdict._blocks) if verdict._blocks else {}
    return Separability(process, verdict, {"random": random, "generalized": generalized}, blocks)


def _decided(process: Process, budget: Budget) -> Separability:
    """As ``classify`` decides qc-cc: by validity, then by an order, and only then by the solver."""
    backend, layout = backend_of(process), process.layout
    if backend.valid is Answer.NO:
        raise InputError(f"Separability is a property of valid processes. {backend.faults()[0]}")
    if backend.valid is Answer.UNKNOWN:
        return _at_once(process, linear_classes.general(sum_of(process)))
    orders, _ = backend.first_orders()
    if not orders:
        return _solved(process, budget)
    reason = f"It has the order {layout.spell(orders[0])}{'' if process.exact else ', within the tolerance'}."
    found = _at_once(process, without_solver(process, Answer.YES, reason))
    return replace(found, decomposition={_names(layout, orders[0]): Process(backend)})


def within(source: Any, reading: Mapping[str, Any], budget: Budget) -> Separability:
    """After Ctrl-C too, this returns the bounds so far."""
    process = load_or_advise(source, reading)
    with hinting(process, source, reading):
        found = _decided(process, budget)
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
