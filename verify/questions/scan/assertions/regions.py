"""Points that tell regions of parameters apart. One parameter is decided exactly, and several along lines of a grid."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, islice, product
from math import comb

from .....core.errors import InputError
from .....symbolic import Family, Number
from .....symbolic.causality.validity_region import Condition, Polynomial, sample_points
from .....symbolic.linear_algebra.row_reduction import row_reduce
from .....symbolic.numbers.algebraic import ONE, ZERO, number
from ....reading.expressions.equation import WrittenOperator
from ....reading.expressions.errors import NeedsValue, Use, root_cause
from .bounds import Bound, ends_of
from .subject import Subject

Point = dict[str, Number]

_GRID = [Fraction(text) for text in "0 1/2 1 -1/2 -1 1/4 3/4 -1/4 -3/4 1/10 3/5 -3/5 2 -2".split()]
_LINES = 60
_CORNERS = 2000
_FAR = 10**6
_MEMBERS = 24
_PARAMETERS = 2


def spelled(point: Point | dict[str, str]) -> str:
    return ", ".join(f"{name} = {value}" for name, value in sorted(point.items()))


def _on_line(polynomial: Polynomial, fixed: Point) -> Polynomial:
    found: Polynomial = Family({})
    for monomial, value in polynomial.terms.items():
        for name in monomial:
            value = value * fixed.get(name, ONE)
        found += Family({tuple(name for name in monomial if name not in fixed): value})
    return found


def telling_points(conditions: Sequence[Condition], names: Sequence[str]) -> Iterator[Point]:
    """On each line, a point of every piece on which no condition changes its sign. The simplest come first."""
    for values in islice(product(_GRID, repeat=len(names) - 1), max(1, _LINES // len(names))):
        for free in names:
            fixed = dict(zip((name for name in names if name != free), map(number, values), strict=True))
            on_line = [Condition(each.kind, _on_line(each.polynomial, fixed)) for each in conditions]
            samples = sample_points([each for each in on_line if each.polynomial.degree], free)
            for value in sorted([*samples, *map(number, _GRID[:5])], key=lambda value: len(str(value))):
                yield fixed | {free: value}


def valid_points(conditions: Sequence[Condition], names: Sequence[str]) -> Iterator[Point]:
    points = telling_points(conditions, names)
    return islice((point for point in points if all(each.holds(point) for each in conditions)), 4 * _MEMBERS)


class Region:
    """Where all of some bounds hold."""

    def __init__(self, bounds: Sequence[Bound]) -> None:
        self.conditions = [bound.condition() for bound in bounds]
        self._open = [each for each, bound in zip(self.conditions, bounds, strict=True) if bound.is_strict]
        self.parameters = {name for each in self.conditions for name in each.polynomial.parameters}
        if not all(value.is_real for each in self.conditions for value in each.polynomial.terms.values()):
            raise InputError("A range must be real.")

    def __contains__(self, point: Point) -> bool:
        is_on_an_open_end = any(not each.polynomial.at(point, ZERO) for each in self._open)
        return not is_on_an_open_end and all(each.holds(point) for each in self.conditions)

    def corners(self, names: Sequence[str]) -> list[Point] | None:
        """``None`` unless it is a bounded polytope. Far walls are added, and it must not reach them."""
        walls = [Family.constant(number(_FAR)) + Family.linear({name: sign}) for name in names for sign in (ONE, -ONE)]
        faces = [each.polynomial for each in self.conditions] + walls
        if any(face.degree > 1 for face in faces) or comb(len(faces), len(names)) > _CORNERS:
            return None
        columns, found = [*((name,) for name in names), ()], []
        for chosen in combinations(faces, len(names)):
            rows = row_reduce({k: face.terms.get(key, ZERO) for k, key in enumerate(columns)} for face in chosen)
            if set(rows) == set(range(len(names))):
                point = {name: -rows[k].get(len(names), ZERO) for k, name in enumerate(names)}
                if all(face.at(point, ZERO) >= 0 for face in faces):
                    found.append(point)
        return found if found and all(wall.at(point, ZERO) for wall in walls for point in found) else None


def _free_parameters(subject: Subject) -> dict[str, Use]:
    found: dict[str, Use] = {}
    while len(found) <= _PARAMETERS:
        try:
            polynomial = subject.read_at(dict.fromkeys(found, "0")).family.parameters
        except InputError as error:
            cause = root_cause(error)
            if not isinstance(cause, NeedsValue) or not cause.parameter or cause.parameter in found:
                break
            found[cause.parameter] = cause.use
        else:
            return found | dict.fromkeys(polynomial, Use.OTHER)
    return found


def members(subject: Subject, bounds: list[Bound] | None) -> Iterator[tuple[dict[str, str], WrittenOperator]]:
    """A family at a few points of its intervals. This serves where it is no polynomial, as with cos θ or √p.

    Without bounds an angle runs from 0 to π, and any other parameter from 0 to 1.
    """
    uses = _free_parameters(subject)
    if bounds is None:
        bounds = [Bound("0", name) for name in uses]
        bounds += [Bound(name, "π" if use is Use.ANGLE else "1") for name, use in uses.items()]
    intervals = [ends for name in uses if (ends := ends_of(name, bounds))]
    if not 0 < len(uses) == len(intervals) <= _PARAMETERS or len(bounds) > 2 * len(uses):
        return
    for point in islice(product(*(_values_between(*ends) for ends in intervals)), _MEMBERS):
        values = dict(zip(uses, point, strict=True))
        try:
            yield values, subject.read_at(values)
        except InputError:
            continue  # As at a pole, or at an angle whose cosine is not algebraic.


def _values_between(low: Bound, high: Bound) -> list[str]:
    def at(share: Fraction) -> str:
        if low.less != "0":
            return f"({1 - share})·({low.less}) + ({share})·({high.more})"
        return str(share) if high.more == "1" else f"({share})·({high.more})"

    inner = [at(Fraction(share)) for share in ("1/2", "1/4", "3/4")]
    closed = [end for end, bound in ((high.more, high), (low.less, low)) if not bound.is_strict]
    return [*closed, *inner]
