"""The public Python API. Only the names in ``__all__`` are promised to last; see docs/api.md.

Names load on first use, so that ``causalspec --help`` and the pytest plugin start at once.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ..core.errors import InputError, LimitError, UndecidedError
    from ..core.layout import Layout
    from ..core.verdicts import Answer, Outcome
    from .process import Process
    from .questions.analyze import analyze
    from .questions.check import check_certificate
    from .questions.classify import classify
    from .questions.discriminate import discriminate
    from .questions.fit import fit
    from .questions.game import game
    from .questions.latex import bridge_latex, latex
    from .questions.optimize import optimize
    from .questions.order import order
    from .questions.scan.paths import scan
    from .questions.separability import separability
    from .questions.wishart import wishart
    from .reading.sources import load
    from .reports.verification import verify_claims
    from .superinstrument import Superinstrument

_HOMES = {
    "Answer": "..core.verdicts",
    "InputError": "..core.errors",
    "Layout": "..core.layout",
    "LimitError": "..core.errors",
    "Outcome": "..core.verdicts",
    "Process": ".process",
    "Superinstrument": ".superinstrument",
    "UndecidedError": "..core.errors",
    "analyze": ".questions.analyze",
    "bridge_latex": ".questions.latex",
    "check_certificate": ".questions.check",
    "classify": ".questions.classify",
    "discriminate": ".questions.discriminate",
    "fit": ".questions.fit",
    "game": ".questions.game",
    "latex": ".questions.latex",
    "load": ".reading.sources",
    "optimize": ".questions.optimize",
    "order": ".questions.order",
    "scan": ".questions.scan.paths",
    "separability": ".questions.separability",
    "verify_claims": ".reports.verification",
    "wishart": ".questions.wishart",
}

__all__ = [
    "Answer",
    "InputError",
    "Layout",
    "LimitError",
    "Outcome",
    "Process",
    "Superinstrument",
    "UndecidedError",
    "analyze",
    "bridge_latex",
    "check_certificate",
    "classify",
    "discriminate",
    "fit",
    "game",
    "latex",
    "load",
    "optimize",
    "order",
    "scan",
    "separability",
    "verify_claims",
    "wishart",
]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from ..numeric.workers import blas

    found = getattr(import_module(_HOMES[name], __name__), name)
    return globals().setdefault(name, found if isinstance(found, type) else blas.public(found, __name__))


def __dir__() -> list[str]:
    return __all__
