"""The public Python API. Only the names in ``__all__`` are promised to last; see docs/api.md.

Names load on first use, so that ``causalspec --help`` and the pytest plugin start at once.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ..core.errors import InputError, LimitError, UndecidedError
    from ..core.layout import Layout
    from ..core.verdicts import Answer, Outcome
    from .analysis import analyze
    from .displays import bridge_latex, latex
    from .fitting import fit
    from .ordering import order
    from .playing import game
    from .process import Process
    from .readers.sources import load
    from .replaying import check_certificate
    from .separation import separability
    from .sweeps import wishart
    from .verification import verify_claims

_HOMES = {
    "Answer": "..core.verdicts",
    "InputError": "..core.errors",
    "Layout": "..core.layout",
    "LimitError": "..core.errors",
    "Outcome": "..core.verdicts",
    "Process": ".process",
    "UndecidedError": "..core.errors",
    "analyze": ".analysis",
    "bridge_latex": ".displays",
    "check_certificate": ".replaying",
    "fit": ".fitting",
    "game": ".playing",
    "latex": ".displays",
    "load": ".readers.sources",
    "order": ".ordering",
    "separability": ".separation",
    "verify_claims": ".verification",
    "wishart": ".sweeps",
}

__all__ = [
    "Answer",
    "InputError",
    "Layout",
    "LimitError",
    "Outcome",
    "Process",
    "UndecidedError",
    "analyze",
    "bridge_latex",
    "check_certificate",
    "fit",
    "game",
    "latex",
    "load",
    "order",
    "separability",
    "verify_claims",
    "wishart",
]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_HOMES[name], __name__), name)


def __dir__() -> list[str]:
    return __all__
