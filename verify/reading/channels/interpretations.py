"""The ways to take one source for a channel, and which of them give one."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property
from math import isqrt, prod
from typing import Any

import numpy as np

from ....core import limits
from ....core.errors import InputError
from ....core.layout import Layout, inverse_permutation
from ....symbolic import Number
from ...process import Process, backend_of
from ..arrays.assembly import as_floats
from ..arrays.choosing.factors import spelled
from ..arrays.contents import Shape
from ..conventions import scaled, transposed, with_accuracy
from ..options import Options
from . import forms
from .conditions import on_layout, require_normalised, require_positive
from .forms import CHOI, Form, NotThisForm
from .matrix_lists import Listed, steps_of

_TOLERANCES = (1e-6, 1e-5, 1e-4, 1e-3)
"""From where an ODE solver stops to where three digits do."""


class Standing(IntEnum):
    USUAL = 0
    """A Choi matrix, a unitary or Kraus operators. No matrix is two of these."""
    FALLBACK = 1
    """It is taken only if nothing usual fits, and nothing else like it."""
    RARE = 2
    """It is never taken unasked, but named if it fits."""


def _in_wire_order(choi: Process, options: Options) -> Process:
    layout = choi.layout
    stored = options.stored_order(layout)
    read, back = layout.permuted(stored), inverse_permutation(stored)
    if stored == sorted(stored):
        return choi
    return Process(backend_of(choi).permuted(read, back, layout))


def _normalising_factor(choi: Process) -> Number | float:
    trace = choi.operator.trace() if choi.exact else float(np.trace(backend_of(choi).array).real)
    if (isinstance(trace, Number) and not trace.is_real) or not trace > 0:
        raise NotThisForm("its trace is not positive")
    return choi.layout.input_dimension / trace


@dataclass(frozen=True)
class Interpretation:
    listed: Listed
    form: Form
    options: Options
    """Its ``dims`` are those of the Choi matrix, if the form is that."""
    standing: Standing = Standing.USUAL
    flags: str = ""
    """The options that ask for it."""

    @property
    def noun(self) -> str:
        count, (rows, columns) = len(self.listed.matrices), self.listed.shape
        if self.form is forms.KRAUS and count > 1:
            return f"{count} Kraus operators"
        if self.form in (forms.KRAUS, forms.UNITARY):
            return "a unitary" if rows == columns else "an isometry"
        return self.form.noun

    def _as_choi(self) -> Process:
        (size, columns), options = self.listed.shape, self.options
        if len(self.listed.matrices) > 1 or size != columns:
            raise NotThisForm("it would have to be one square matrix")
        dims = options.dims or (isqrt(size),) * 2
        if prod(dims) != size:
            raise NotThisForm(f"its size {size} is not d_in·d_out; give --dims d_in,d_out")
        choi = _in_wire_order(on_layout(self.listed.matrices[0], Layout(dims)), options)
        choi = choi if options.transpose is None else transposed(choi, options.transpose)
        return on_layout(choi, Layout(steps_of(dims)))

    @cached_property
    def unscaled(self) -> Process:
        """The Choi matrix, which need not be that of a channel."""
        if self.form is CHOI:
            return self._as_choi()
        choi = forms.converted(self.listed, self.form)
        if self.options.dims is not None and steps_of(self.options.dims) != choi.layout.dims:
            choi = self._in_steps(choi, steps_of(self.options.dims))
        return choi

    def _in_steps(self, choi: Process, dims: Shape) -> Process:
        """A map from all the inputs to all the outputs, as a channel with memory."""
        if (prod(dims[0::2]), prod(dims[1::2])) != choi.layout.dims:
            raise NotThisForm("it maps {} dimensions to {}, against --dims".format(*choi.layout.dims))
        layout = Layout(dims)
        inputs_first = tuple(map(layout.wire_name, [*layout.inputs, *layout.outputs]))
        return _in_wire_order(on_layout(choi, layout), Options(wires=inputs_first))

    @cached_property
    def factor(self) -> Number | float | None:
        """What ``--normalize`` multiplies the Choi matrix by; ``None`` if it is left as it is."""
        if not self.options.normalize:
            return None
        choi, factor = self.unscaled, _normalising_factor(self.unscaled)
        slack = 0 if choi.exact else backend_of(choi).measured.accuracy.trace.explained / choi.layout.input_dimension
        return None if -slack <= factor - 1 <= slack else factor

    @cached_property
    def channel(self) -> Process:
        """Raises ``NotThisForm`` with the condition that fails."""
        choi = self.unscaled if self.factor is None else scaled(self.unscaled, self.factor)
        if self.form.is_quadratic:
            fault = "U†U is not 1" if self.noun in ("a unitary", "an isometry") else "Σ K†K is not the identity"
        else:
            require_positive(
                choi, "it is not positive" if self.form in (CHOI, forms.POVM) else "it is not completely positive"
            )
            fault = (
                "tracing out its output does not leave the identity" if self.form is CHOI else "it changes the trace"
            )
        require_normalised(choi, fault)
        return choi

    @cached_property
    def fault(self) -> str:
        """Empty if it is a channel."""
        try:
            if self.standing is not Standing.USUAL and self.listed.matrices[0].exact:
                _ = self._in_doubles().channel  # Most fail, and doubles spare the exact work.
            _ = self.channel
        except NotThisForm as fault:
            return str(fault)
        return ""

    def _in_doubles(self) -> "Interpretation":
        matrices = [as_floats(matrix) if matrix.exact else matrix for matrix in self.listed.matrices]
        return replace(self, listed=replace(self.listed, matrices=matrices))

    def agrees_with(self, other: "Interpretation") -> bool:
        own, others = self.channel, other.channel
        slack = 1e-9 + (own.tolerance or 0.0)
        if own.layout != others.layout:
            return False
        return float(np.linalg.norm(backend_of(own).array - backend_of(others).array)) <= slack


Fits = list[Interpretation]
"""Those of one source that give a channel, the likeliest first."""


def _as_choi_matrix(listed: Listed, options: Options) -> Iterator[Interpretation]:
    """With each of the dims that the source and the options leave open."""
    size, own = listed.shape[0], replace(options, wires=options.wires or listed.stored_wires)
    if listed.channel_dims:
        # An object that says what it is has its input first.
        for dims in [options.dims] if options.dims else listed.channel_dims:
            yield Interpretation(listed, CHOI, replace(own, dims=dims, wires=None), flags=f"--dims {spelled(dims)}")
        return
    stored = listed.stored_dims if options.dims is None and prod(listed.stored_dims) == size else ()
    yield Interpretation(listed, CHOI, replace(own, dims=stored) if len(stored) == 2 else own, flags="--form choi")
    if len(stored) > 2 and len(stored) % 2 == 0:
        # These may be the factors of one input and one output, as QuTiP lists them, or the steps of a comb.
        yield Interpretation(listed, CHOI, replace(own, dims=stored), Standing.FALLBACK, f"--dims {spelled(stored)}")


def _in_form(listed: Listed, form: Form, options: Options, standing: Standing) -> Iterator[Interpretation]:
    if form is CHOI:
        yield from _as_choi_matrix(listed, options)
    else:
        named = forms.UNITARY if form is forms.KRAUS and len(listed.matrices) == 1 else form
        yield Interpretation(listed, form, options, standing, f"{listed.choice} --form {named.name}".strip())


def interpretations(lists: list[Listed], options: Options) -> Iterator[Interpretation]:
    """The likeliest first. Most of them are no channel."""
    usual = lists[0]
    if options.form is not None or usual.channel_dims:
        form = CHOI if options.form is None else forms.form_named(options.form)
        if usual.channel_dims and form is not CHOI:
            raise InputError(f"It states its own form, so --form {form.name} does not apply to it.")
        for listed in lists[:1] if form is CHOI else lists:
            yield from _in_form(listed, form, options, Standing.USUAL if listed is usual else Standing.FALLBACK)
        return
    is_one_square = len(usual.matrices) == 1 and usual.shape[0] == usual.shape[1]
    as_choi = list(_as_choi_matrix(usual, options)) if is_one_square else []
    if prod(usual.shape) > limits.EXACT_DIMENSION.most and any(not each.fault for each in as_choi):
        yield from as_choi  # Trying it as a unitary would only meet the limit.
        return
    yield from _in_form(usual, forms.KRAUS, options, Standing.USUAL)
    yield from as_choi
    if usual.is_formula and len(usual.matrices) == 1:
        return
    for listed in lists:
        for form in (
            *[forms.KRAUS] * (listed is not usual),
            forms.POVM,
            forms.TRANSFER,
            forms.BY_COLUMNS,
            forms.BY_ROWS,
        ):
            yield from _in_form(listed, form, options, Standing.FALLBACK)
    for form in forms.RARE:
        yield from _in_form(usual, form, options, Standing.RARE)
    if is_one_square and not (options.wires or usual.stored_wires) and len(options.dims or "io") == 2:
        yield Interpretation(usual, CHOI, replace(options, wires=("A_O", "A_I")), Standing.RARE, "--wires A_O,A_I")


def _conventions(size: int, options: Options) -> Iterator[tuple[str, dict[str, Any]]]:
    """The slips that are usual with a Choi matrix."""
    if options.wires is None and len(options.dims or "io") == 2:
        yield "--wires A_O,A_I", {"wires": ("A_O", "A_I")}
    if options.transpose is None and len(options.dims or "io") == 2:
        yield "--transpose A_I", {"transpose": ("A_I",)}
    if options.dims is None:
        splits = [(d, size // d) for d in range(2, size) if size % d == 0 and d * d != size]
        splits += [(d,) * wires for d in (2, 3, 4) for wires in (4, 6, 8) if d**wires == size]
        yield from ((f"--dims {spelled(dims)}", {"dims": dims}) for dims in splits)


def _variations(tried: Interpretation) -> Iterator[Interpretation]:
    """Itself, and then with one or two more options, the mildest first."""
    options, listed = tried.options, tried.listed
    own = "" if tried.standing is Standing.USUAL else tried.flags
    yield replace(tried, flags=own)
    for tolerance in () if listed.matrices[0].exact else _TOLERANCES:
        coarser = [with_accuracy(matrix, Options(tolerance=tolerance)) for matrix in listed.matrices]
        flags = f"{own} --tolerance {tolerance:.0e}".strip()
        yield replace(tried, listed=replace(listed, matrices=coarser), flags=flags)
    conventions = [(own, {}), *(_conventions(listed.shape[0], options) if tried.form is CHOI and not own else ())]
    # Many readings become a channel once rescaled, so one that needs no factor is the likelier.
    for rescale in [""] if options.normalize else ["", " --normalize"]:
        for flags, change in conventions:
            varied = replace(options, normalize=options.normalize or bool(rescale), **change)
            yield replace(tried, options=varied, standing=Standing.RARE, flags=f"{flags}{rescale}".strip())


def remedies(failed: list[Interpretation]) -> list[str]:
    """For each way to take the source, the first further options that make it a channel."""
    found: dict[str, str] = {}
    for tried in failed:
        with suppress(InputError):
            if works := next((each for each in _variations(tried) if each.flags and not each.fault), None):
                rescaled = ""
                if (
                    works.factor is not None
                    and works.form is CHOI
                    and abs(np.trace(backend_of(works.unscaled).array) - 1) < 1e-3
                ):
                    rescaled = f" (its trace is 1: multiply it by d_in = {works.channel.layout.input_dimension})"
                noun = "a Choi matrix" if works.form is CHOI else works.noun
                found.setdefault(works.flags, f"With {works.flags} it would be one, as {noun}{rescaled}.")
    return list(found.values())
