"""Which of the ways to take a source stands, given the other channels that it is to be told from."""

from ....core.errors import InputError
from . import forms
from .interpretations import Fits, Interpretation, Standing


def dims_of(each: Interpretation) -> tuple[int, ...]:
    return each.unscaled.layout.dims


def takeable(fits: Fits) -> Fits:
    return [each for each in fits if each.standing is not Standing.RARE]


def common_dims(all_fits: list[Fits]) -> tuple[int, ...] | None:
    """Channels to tell apart have the same dimensions, which rules out some ways to take each."""
    offered = [list(map(dims_of, takeable(fits))) for fits in all_fits]
    return next((dims for own in offered[:1] for dims in own if all(dims in other for other in offered)), None)


def choose(fits: Fits, dims: tuple[int, ...] | None, forced: set[forms.Form]) -> Interpretation:
    """``forced`` has the forms that another source can only be in: a sharp POVM beside an unsharp one is a POVM."""
    possible = [each for each in takeable(fits) if dims in (None, dims_of(each))]
    first = next((each for each in possible if each.form in forced), possible[0])
    contenders = [each for each in possible if not each.agrees_with(first)]
    if first.standing is Standing.FALLBACK and first.form not in forced and contenders:
        ways = " or ".join(f"{each.noun} ({each.flags})" for each in [first, *contenders])
        raise InputError(f"It may be {ways}, which are different channels. Say which.")
    return first


def only_form(fits: Fits, dims: tuple[int, ...] | None) -> forms.Form | None:
    possible = [each for each in takeable(fits) if dims in (None, dims_of(each))]
    is_forced = len(possible) == 1 and possible[0].standing is Standing.FALLBACK and possible[0].form is not forms.KRAUS
    return possible[0].form if is_forced else None


def rivals(chosen: Interpretation, fits: Fits) -> Fits:
    """One for each different channel."""
    distinct = [chosen]
    for each in fits:
        if not any(each.agrees_with(other) for other in distinct):
            distinct.append(each)
    return distinct[1:]
