"""What makes a Choi matrix that of a channel, with or without memory."""

from math import sqrt

import numpy as np

from ....core.layout import Layout
from ....core.verdicts import Answer
from ....numeric.accuracy.tolerance import Figure
from ....numeric.linear_algebra import maps
from ....symbolic import Matrix, is_ordered
from ....symbolic.linear_algebra import tensors
from ....symbolic.linear_algebra.positivity import is_positive
from ...process import Process, backend_of, with_backend
from .forms import NotThisForm


def _require(figure: Figure | bool, fault: str) -> None:
    if isinstance(figure, Figure) and figure.answer is not Answer.YES:
        raise NotThisForm(f"{fault}: it is off by {figure}")
    if not figure:
        raise NotThisForm(fault)


def on_layout(matrix: Process, layout: Layout) -> Process:
    return with_backend(matrix, backend_of(matrix).on(layout))


def as_a_process(choi: Process) -> Process:
    """The channel's first input is the global past, and its last output the global future."""
    return on_layout(choi, Layout((1, *choi.layout.dims, 1)))


def keeps_the_trace(choi: Process) -> Figure | bool:
    """Of a channel without memory."""
    d_in, d_out = dims = choi.layout.dims
    if choi.exact:
        return tensors.partial_trace(choi.operator.to_dense().matrix, dims, [1]) == Matrix.identity(d_in)
    miss = float(np.linalg.norm(maps.partial_trace(backend_of(choi).array, dims, [1]) - np.eye(d_in)))
    return Figure(miss, backend_of(choi).measured.accuracy.frobenius * sqrt(d_out))


def require_positive(choi: Process, fault: str) -> None:
    if choi.exact:
        _require(is_positive(choi.operator.to_dense().matrix), fault)
    else:
        _require(backend_of(choi).measured.hermiticity, "it is not Hermitian")
        _require(backend_of(choi).measured.positivity, fault)


def require_normalised(choi: Process, fault: str) -> None:
    """With memory, no output may depend on a later input."""
    if choi.layout.agents == 1:
        return _require(keeps_the_trace(choi), fault)
    comb, fault = as_a_process(choi), "it is not normalised, or an output depends on a later input"
    if comb.exact:
        return _require(is_ordered(comb.operator, comb.layout.order()), fault)
    measured = backend_of(comb).measured
    _require(measured.trace, fault)
    return _require(measured.fits(comb.layout.order()), fault)
