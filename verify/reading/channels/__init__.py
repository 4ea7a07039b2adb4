"""From the sources of ``discriminate`` to the channels' Choi matrices on input ⊗ output.

A source is checked for what it is, and a note says what that was. Where it can be taken in two ways that give
different channels, the usual way stands and the note names the other; if neither is usual, ``--form`` must say.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ....core.errors import InputError
from ....core.layout import Layout
from ...process import Process
from ..decoding import located
from ..options import Options
from ..several_sources import is_for_each, read_each
from . import gate_names
from .choice import choose, common_dims, only_form, rivals, takeable
from .conditions import as_a_process, on_layout
from .descriptions import described, on_stored, steps
from .forms import CHOI, NotThisForm
from .interpretations import Fits, Interpretation, Standing, interpretations, remedies
from .matrix_lists import Listed, is_bare_identity, read_matrices


@dataclass(frozen=True)
class Channels:
    chosen: list[Process]
    """Each Choi matrix has an agent for each step, and notes on how it was read."""
    notes: tuple[str, ...]
    other_readings: dict[str, list[Process]]
    """By the options that ask for them: other channels that the same sources can stand for."""


def _not_a_channel(tried: list[Interpretation]) -> InputError:
    usual = [each for each in tried if each.standing is Standing.USUAL]
    faults = {"a Choi matrix" if each.form is CHOI else each.noun: each.fault for each in usual}
    sentences = [f"As {noun}, {fault}." for noun, fault in faults.items()]
    advice = remedies(tried)[:3] or ["--form names other forms."] * (usual[0].options.form is None)
    return InputError(" ".join(["This is not a channel.", *sentences, *advice]))


def _fitting(lists: list[Listed], options: Options) -> Fits:
    tried = list(interpretations(lists, options))
    fits = [each for each in tried if not each.fault]
    if all(each.standing is Standing.RARE for each in fits):
        raise _not_a_channel(tried)
    if lists[0].channel_dims and len(fits) > 1:
        first, second = (each.channel.layout.dims for each in fits[:2])
        raise InputError(f"Its dimensions may be {first} or {second}. Give --dims d_in,d_out.")
    # Under --normalize, what needs no factor comes first. After that a Choi state is likelier than a scaled unitary.
    fits.sort(
        key=lambda each: (each.standing, each.factor is not None, each.factor is not None and each.form is not CHOI)
    )
    return fits


def _separate(lists: list[Listed], is_alone: bool) -> list[list[Listed]]:
    """The channels in one source. If it is the only source, each of its matrices or Kraus sets is one."""
    usual = lists[0]
    if usual.sets > 1 and not is_alone:
        raise InputError(f'It holds {usual.sets} lists of matrices. Give it alone, or pick one as in --variable "[0]".')
    if not is_alone:
        return [lists]

    def part(listed: Listed, k: int, count: int) -> Listed:
        size = len(listed.matrices) // count
        return replace(listed, matrices=listed.matrices[k * size : (k + 1) * size], notes=listed.notes * (k == 0))

    if usual.sets > 1:
        return [
            [part(listed, k, usual.sets) for listed in lists if listed.sets == usual.sets] for k in range(usual.sets)
        ]
    return [[part(usual, k, len(usual.matrices))] for k in range(len(usual.matrices))]


def _claim_options(fits: Fits, options: Options) -> None:
    options.use("dims", "form", "normalize", "numeric", "tolerance", "rationalize")
    if any(each.form is CHOI and each.standing is Standing.USUAL for each in fits):
        options.use("transpose", *["wires"] * (fits[0].options.wires is not None))


def _fits_of(source: Any, options: Options, is_alone: bool) -> list[Fits]:
    options.refuse("channels", "names")
    channels, found = _separate(read_matrices(source, options), is_alone), []
    # A reading that fails must not count as a use of the options.
    trial = replace(options, unclaimed=set())
    for number, lists in enumerate(channels, 1):
        try:
            found.append(_fitting(lists, trial))
        except InputError as error:
            if not is_alone:
                raise
            advice = "Give each channel as an argument of its own."
            raise InputError(f"Its matrix or list {number} is taken for one channel. {error} {advice}") from None
        _claim_options(found[-1], options)
    return found


def _other_readings(
    chosen: list[Interpretation], all_fits: list[Fits], is_bare: list[bool]
) -> dict[str, list[Process]]:
    """With another form for each source that fits it, where the dimensions then agree."""
    found = {}
    contenders = (rival for own, fits in zip(chosen, all_fits, strict=True) for rival in rivals(own, takeable(fits)))
    for flags in dict.fromkeys(rival.flags for rival in contenders):
        pairs = zip(chosen, all_fits, strict=True)
        others = [[next((each for each in fits if each.flags == flags), own)] for own, fits in pairs]
        channels = [fits[0].channel for fits in _with_identities_resized(is_bare, others)]
        if len({channel.layout for channel in channels}) == 1:
            found[flags] = channels
    return found


def _identity(like: Fits, dims: tuple[int, ...]) -> Fits:
    """Of these dimensions, if they allow one."""
    return _fits_of("I", replace(like[0].options, dims=dims), False)[0] if dims[0::2] == dims[1::2] else like


def _with_identities_resized(is_bare: list[bool], all_fits: list[Fits]) -> list[Fits]:
    """A bare I has the size of the other channels, and so rules out no way to take them."""
    dims = common_dims([fits for fits, bare in zip(all_fits, is_bare, strict=True) if not bare])
    return [_identity(fits, dims) if bare and dims else fits for fits, bare in zip(all_fits, is_bare, strict=True)]


def _with_names_as_in_qiskit(sources: Sequence[Any], all_fits: list[Fits]) -> list[Fits]:
    """Beside one of Qiskit's gates or channels, CNOT is what Qiskit means by it."""
    if not any(fits[0].listed.in_qiskit_basis for fits in all_fits):
        return all_fits

    def as_in_qiskit(source: Any, fits: Fits) -> Fits:
        if (formula := gate_names.in_qiskit_basis(source)) is None:
            return fits
        found = _fits_of(formula, replace(fits[0].options, values=None), False)[0]
        return [replace(each, listed=replace(each.listed, in_qiskit_basis=True)) for each in found]

    return list(map(as_in_qiskit, sources, all_fits))


def read_channels(sources: Sequence[Any], reading: Mapping[str, Any]) -> Channels:
    if len(sources) == 1 and isinstance(sources[0], list | tuple):
        sources = sources[0]
    is_alone = len(sources) == 1 and not is_for_each(reading)
    found, notes = read_each(sources, reading, lambda source, options: _fits_of(source, options, is_alone), "Channel")
    all_fits = [fits for own in found for fits in own]
    is_bare = [False] * len(all_fits)
    if len(sources) == len(all_fits):
        is_bare = [
            is_bare_identity(each) and not fits[0].options.dims for each, fits in zip(sources, all_fits, strict=True)
        ]
        all_fits = _with_identities_resized(is_bare, _with_names_as_in_qiskit(sources, all_fits))
    dims = common_dims(all_fits)
    forced = {form for fits in all_fits if (form := only_form(fits, dims))}
    chosen, channels = [], []
    for number, fits in enumerate(all_fits, 1):
        with located(f"Channel {number}"):
            chosen.append(choose(fits, dims, forced))
            channels.append(described(chosen[-1], fits, number))
    return Channels(channels, notes, _other_readings(chosen, all_fits, is_bare))


def read_in_form(source: Any, options: Options) -> Process:
    """One source as the process from a past to a future that ``--form`` makes it. It need not be valid."""
    # The conventions are for ``load`` to apply, on the wires of the process.
    own = replace(options, transpose=None, normalize=False, tolerance=None)
    tried = list(interpretations(_separate(read_matrices(source, own), is_alone=False)[0], own))
    # An array may be cut into matrices along either end. The note says along which.
    chosen = next((each for each in tried if not each.fault), tried[0])
    try:
        process = as_a_process(chosen.unscaled)
    except NotThisForm as fault:
        raise InputError(f"As {chosen.noun}, {fault}.") from None
    options.use("form", "dims")
    if options.names is not None:
        process = on_layout(process, Layout(process.layout.dims, options.names))
    note = f"This is {chosen.noun}, {steps(chosen.unscaled.layout)}. The process is its Choi matrix."
    return replace(process, notes=(note, *chosen.listed.notes, *on_stored(chosen)))
