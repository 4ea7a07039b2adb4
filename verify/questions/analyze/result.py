"""What ``analyze`` found, as data, text and LaTeX."""

import textwrap
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from itertools import permutations
from typing import Any

from ....core import limits
from ....core.errors import LimitError
from ....core.layout import Layout, Order
from ....core.verdicts import Answer, Violation
from ....numeric.accuracy.tolerance import Figure
from ...process import Process, backend_of, heading, input_json
from ...writing.columns import sections
from ...writing.latex.displays import headed
from ...writing.latex.notebooks import typeset
from ..quantities import Eigenvalue, Quantity, spectrum_lines
from .arrangements import Arrangement

_SHOWN = 12


def named(layout: Layout, orders: list[Order]) -> list[list[str]]:
    return [[layout.names[agent] for agent in order] for order in orders]


def named_signals(layout: Layout, signals: list[tuple[int, tuple[int, ...]]]) -> list[dict[str, Any]]:
    return [{"from": layout.names[sender], "to": [layout.names[k] for k in group]} for sender, group in signals]


def depths(layout: Layout, depth: Callable[[int], int | None]) -> dict[str, int | None]:
    return {str(d): depth(d) for d in sorted({*layout.sites, *layout.dims} - {1})}


def _some(items: list[str], most: int = _SHOWN) -> list[str]:
    return items if len(items) <= most else [*items[: most - 1], f"and {len(items) - most + 1} more"]


def _reasons(items: list[Arrangement]) -> str:
    """The first for each ground, since the others mostly differ in their figures."""
    first: dict[str, str] = {}
    for item in items:
        first.setdefault(item._ground, item.reason)
    return " ".join(first.values())


def _verdict(item: Arrangement) -> str:
    if item.distance_squared is None:
        return str(item.orderable)
    relation = "=" if item.distance_attained else "≥"
    return f"{item.orderable}, δ² {relation} {item.distance_squared}".replace("= ≈", "≈")


def _decided_and_not(sure: str, unsure: str) -> list[str]:
    lines = [sure, f"undecided at this tolerance: {unsure}" if unsure else ""]
    return [line for line in lines if line] or ["none"]


@dataclass(frozen=True)
class Analysis:
    """docs/commands.md describes each field."""

    process: Process
    valid: Answer
    violations: list[Violation] = field(default_factory=list)
    orders: list[list[str]] = field(default_factory=list)
    undecided_orders: list[list[str]] = field(default_factory=list)
    signalling: list[dict[str, Any]] = field(default_factory=list)
    spectrum: list[Eigenvalue] = field(default_factory=list)
    spectrum_ambiguous: bool = False
    polynomials: dict[str, str] = field(default_factory=dict)
    multiplicity_gcd: int | None = None
    depth: dict[str, int | None] = field(default_factory=dict)
    arrangements: list[Arrangement] = field(default_factory=list)
    conditions: list[dict[str, str]] | None = None
    valid_when: str | None = None
    hints: list[str] = field(default_factory=list)
    undecided_signalling: list[dict[str, Any]] = field(default_factory=list)
    _figures: dict[str, Figure] = field(default_factory=dict)

    @property
    def margins(self) -> dict[str, float] | None:
        return {kind: figure.deviation for kind, figure in self._figures.items()} or None

    @property
    def allowances(self) -> dict[str, float] | None:
        return {kind: figure.allowance.explained for kind, figure in self._figures.items()} or None

    @property
    def doubts(self) -> list[str]:
        """Why the validity of floating-point input is undecided."""
        return [f"{kind}: {figure}." for kind, figure in self._figures.items() if figure.answer is Answer.UNKNOWN]

    @property
    def exact(self) -> bool:
        return self.process.exact

    @property
    def orderable(self) -> Answer:
        """By a global unitary, into the order as written."""
        return self.arrangements[0].orderable if self.arrangements else Answer.UNKNOWN

    @property
    def distance_squared(self) -> Quantity | None:
        return self.arrangements[0].distance_squared if self.arrangements else None

    def __bool__(self) -> bool:
        return bool(self.valid)

    def certificate(self) -> str:
        """The text of a file for ``causalspec check``: validity, orders, spectrum, orderability and distance."""
        from ....proofs_checks import certificates
        from ....proofs_checks.certificates import steps

        w, layout = self.process.operator, self.process.layout
        limits.CERTIFIED_DIMENSION.check(layout.dimension)
        orders = permutations(range(layout.agents)) if layout.agents <= 3 else map(layout.order, self.orders[:6])
        basic = [steps.validity(w), *(steps.ordered(w, order) for order in orders if self.valid)]
        with suppress(LimitError):
            spectral = [steps.spectrum(w)] if self.spectrum else []
            spectral += [steps.distance(w, layout.order())] if self.distance_squared else []
            return certificates.certificate([*basic, steps.orderability(w, layout.order()), *spectral])
        return certificates.certificate(basic)

    def to_json(self) -> dict[str, Any]:
        data = {key: value for key, value in vars(self).items() if key not in ("process", "_figures")}
        data |= {"margins": self.margins, "allowances": self.allowances, "doubts": self.doubts}
        data |= {key: [asdict(item) for item in data[key]] for key in ("violations", "spectrum")}
        data["arrangements"] = [item.to_json() for item in self.arrangements]
        distance = self.distance_squared and asdict(self.distance_squared)
        attained = self.arrangements[0].distance_attained if distance else None
        data |= {"valid": None if self.valid is Answer.UNKNOWN else bool(self.valid), "orderable": self.orderable}
        data |= {"distance_squared": distance, "distance_attained": attained}
        return input_json(self.process) | {"expression": backend_of(self.process).short_text()} | data

    def _validity(self) -> list[str]:
        lines = [self.valid_when or str(self.valid), *_some([f"{v.kind}: {v.message}" for v in self.violations])]
        if self.valid is Answer.UNKNOWN:
            lines += [line for doubt in self.doubts for line in textwrap.wrap(doubt, 100, subsequent_indent="  ")]
        figures = [
            f"{kind} {figure.deviation:.2g} ({figure.allowance.explained:.2g})"
            for kind, figure in self._figures.items()
        ]
        return [*lines, "deviations (and allowances): " + ", ".join(figures)] if figures else lines

    def _signalling(self) -> list[str]:
        def spelled(signal: dict[str, Any]) -> str:
            receivers = " and ".join(signal["to"]) + (" jointly" if len(signal["to"]) > 1 else "")
            return f"{signal['from']} → {receivers}"

        sure, unsure = (", ".join(_some(list(map(spelled, s)))) for s in (self.signalling, self.undecided_signalling))
        return _decided_and_not(sure, unsure)

    def _orders(self) -> list[str]:
        sure, unsure = (
            ", ".join(_some([" ≺ ".join(o) for o in each], 6)) for each in (self.orders, self.undecided_orders)
        )
        if self.conditions is not None:
            return [f"{unsure}, wherever it is valid" if unsure else "none that all members share"]
        capped = f" (the list stops at {limits.LISTED_ORDERS})" * (len(self.orders) == limits.LISTED_ORDERS)
        return _decided_and_not(sure + capped, unsure)

    def _orderability(self) -> list[str]:
        alike: dict[tuple[str, str], list[str]] = {}
        unknown = [item for item in self.arrangements if item.orderable is Answer.UNKNOWN]
        why_unknown = _reasons(unknown)
        for item in self.arrangements:
            if item.orderable is Answer.UNKNOWN:
                alike.setdefault(("unknown", why_unknown), []).append(str(item))
                continue
            alike.setdefault((_verdict(item), item.reason), []).append(str(item))
        lines = []
        for (verdict, reason), names in list(alike.items())[:_SHOWN]:
            lines.append(f"{', '.join(_some(names, 4 if len(names[0]) < 30 else 2))}: {verdict}")
            lines += textwrap.wrap(reason, 90, initial_indent="  ", subsequent_indent="  ")
        return lines + ["More with --json."] * (len(alike) > _SHOWN)

    def __str__(self) -> str:
        g = "unknown" if self.multiplicity_gcd is None else self.multiplicity_gcd
        depth = "".join(f", ℓ_{d} = {value}" for d, value in self.depth.items() if value is not None)
        unsure = ["Some gaps are near the tolerance, so the grouping is uncertain."] * self.spectrum_ambiguous
        rows = {
            "Read as": list(filter(None, [backend_of(self.process).short_text()])),
            "Valid": self._validity(),
            "Hint": self.hints,
            "Signalling": self._signalling() if self.valid is Answer.YES else [],
            "Orders": self._orders() if self.valid is not Answer.NO else [],
            "Spectrum": [*spectrum_lines(self.spectrum), *unsure, f"g(W) = {g}{depth}"] * bool(self.spectrum),
            "Orderable": self._orderability(),
        }
        return "\n".join([*heading(self.process), "", sections(rows)])

    __repr__ = __str__

    def _repr_latex_(self) -> str | None:
        """Formulas where they lose nothing: the plain text explains notes, tolerances and conditions."""
        from ...writing.latex.operators import order_latex

        if self.valid is Answer.NO:
            return None
        is_plain = self.valid is Answer.YES and self.exact and self.conditions is None and not self.process.notes
        if is_plain and len(self.spectrum) <= 16 and len(self.orders) <= 6:
            with suppress(LimitError):
                backend = backend_of(self.process)
                display = backend.display() + headed("valid", r"\text{yes}")
                display += headed("orders", r",\ ".join(map(order_latex, self.orders)) or r"\text{none}")
                display += headed("orderable", rf"\text{{{self.orderable}}}") + backend.spelled_spectrum().rows()
                return display.for_notebook or typeset(str(self))
        return typeset(str(self))
