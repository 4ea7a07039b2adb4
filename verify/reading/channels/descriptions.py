"""The chosen channel, with notes that say what its source was found to be."""

from dataclasses import replace

import numpy as np

from ....core.errors import InputError
from ....core.layout import Layout
from ....symbolic import Dense
from ....symbolic.numbers.recognition import closed_matrix
from ...backends import Exact, Rationalized
from ...process import Process, backend_of
from ..arrays.choosing.factors import spelled
from .choice import dims_of, rivals
from .conditions import require_normalised, require_positive
from .forms import CHOI, NotThisForm
from .interpretations import Fits, Interpretation


def _rationalized(channel: Process) -> Process:
    """Closed forms in the Choi matrix, if they make an exact channel."""
    layout, widest = channel.layout, max(channel.tolerance or 0.0, 1e-14)
    for error in (1e-14, min(1e-10, widest), widest):
        if (matrix := closed_matrix(backend_of(channel).array, error)) is None:
            continue
        found = Process(Exact(layout, Dense(layout, matrix)))
        try:
            require_positive(found, "")
            require_normalised(found, "")
        except NotThisForm:
            continue
        distance = float(np.linalg.norm(backend_of(found).array - backend_of(channel).array))
        return Process(Exact(layout, found.operator, Rationalized("closed-form", distance)))
    raise InputError("No exact channel was recognised in the data. Drop --rationalize.")


def steps(layout: Layout) -> str:
    each = [f"{d_in} to {d_out}" for d_in, d_out in zip(layout.dims[0::2], layout.dims[1::2], strict=True)]
    return f"from dimension {', then '.join(each)}" + ", with memory" * (layout.agents > 1)


def on_stored(chosen: Interpretation) -> list[str]:
    listed, notes = chosen.listed, []
    if listed.stored_dims and listed.stored_dims != dims_of(chosen):
        notes.append(f"Its stored dims {spelled(listed.stored_dims)} are not used. See --dims.")
    if listed.stored_wires and chosen.form is not CHOI:
        notes.append("Its stored wires are not used, as it is no Choi matrix.")
    return notes


def described(chosen: Interpretation, fits: Fits, number: int) -> Process:
    channel = chosen.channel
    note = f"Channel {number} is {chosen.noun}, {steps(channel.layout)}"
    if chosen.options.rationalize and not channel.exact:
        channel, note = _rationalized(channel), f"{note}, in closed forms recognised in the data"
    notes = [f"{note}.", *chosen.listed.notes, *on_stored(chosen)]
    if chosen.listed.in_qiskit_basis:
        notes.append("Its basis is Qiskit's: qubit 0 is the least significant, and the last letter of a Pauli string.")
    if chosen.form is CHOI and chosen.options.transpose:
        notes.append(f"It was transposed on {', '.join(chosen.options.transpose)}.")
    if chosen.factor is not None:
        shown = f"{chosen.factor:.6g}" if isinstance(chosen.factor, float) else repr(chosen.factor)
        notes.append(f"Its Choi matrix was multiplied by {shown}, so that its trace is d_in.")
    for other in rivals(chosen, fits):
        noun = "a Choi matrix" if other.form is CHOI else other.noun
        notes.append(
            f"It also fits {noun}, {steps(other.channel.layout)}, which is another channel: see {other.flags}."
        )
    return replace(channel, notes=tuple(notes))
