"""The ways in which reading a formula fails. Callers tell them apart by their types and data, never by their words."""

from copy import copy
from enum import Enum, auto

from ....core.errors import InputError, LimitError
from ....core.limits import Limit


class Fault(Exception):
    """An error at an offset in a piece of plain notation. Whoever knows where that piece stands locates it."""

    def __init__(self, offset: int, error: InputError | str) -> None:
        self.offset = offset
        self.error = InputError(error) if isinstance(error, str) else error


class NoProcess(InputError):
    """The formula has a value, but it is not an operator on the wires of agents."""


class JustANumber(NoProcess):
    """The formula names no wire and has no factor."""


class SizesDiffer(InputError):
    """Terms or sides have different numbers of factors. No definition that is missing could mend that."""


class SidesDiffer(InputError):
    """Two sides of an equation can both be read, and are not equal."""


class Undefined(InputError):
    """A name has no definition, whatever the dimensions are."""


class Use(Enum):
    """Where a parameter stands that does not enter as a polynomial."""

    DIVISOR = auto()
    BASE = auto()
    EXPONENT = auto()
    ANGLE = auto()
    SPECTRUM = auto()
    OTHER = auto()


class NeedsValue(InputError):
    """A number is needed where a parameter stands, as in 1/(1 + λ) or cos θ."""

    def __init__(self, message: str, parameter: str | None = None, use: Use = Use.OTHER) -> None:
        super().__init__(message)
        self.parameter, self.use = parameter, use


class Runaway(LimitError):
    """A limit on work was passed, so all the work that it allows was done in vain."""


class Spoiled(InputError):
    """A definition that is needed cannot be read. The message already points into it."""

    def __init__(self, message: str = "", cause: InputError | None = None) -> None:
        super().__init__(message)
        self.cause = cause


class SpoiledByLimit(Spoiled, LimitError):
    """No other reading is tried in its place."""


class SpoiledForGood(Spoiled, Undefined):
    """Reading the definition again would not help."""


def check_work(limit: Limit, work: float) -> None:
    try:
        limit.check(work)
    except LimitError as error:
        raise Runaway(str(error)) from None


def root_cause(error: InputError) -> InputError:
    """What went wrong in the innermost definition, if the error comes from one."""
    while isinstance(error, Spoiled) and error.cause is not None:
        error = error.cause
    return error


def reworded(error: InputError, message: str) -> InputError:
    """An error of the same type and with the same data."""
    clone = copy(error)
    clone.args = (message,)
    return clone


class NoClosedForm(NeedsValue):
    """A cosine or an exponential is not an algebraic number."""
