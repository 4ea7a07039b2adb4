"""The matrices of a strategy file. Rounded ones are replaced by exact ones nearby, and a note says so."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from .....core.errors import InputError
from .....core.layout import Layout
from .....numeric.accuracy.tolerance import SUPPLIED
from .....symbolic import Dense, Matrix, Operator, is_valid
from .....symbolic.games.instruments import Strategy, is_instrument
from .....symbolic.games.rounding import nearby_instrument, nearby_process
from ...expressions.values.literals import written
from ..choosing.factors import stored_dims
from ..entries import Cell, constant_entry
from ..entries.digits import Printer
from ..objects import object_content

_DECIMALS = 12
_REPAIR = 4
"""Projecting and then making it positive moves a matrix by up to about this many times its error, times its size."""


class Written:
    """Matrices of one size, at face value, with a bound on what rounding did to them."""

    def __init__(self, matrices: Any, place: str) -> None:
        texts = [[list(map(written, list.copy(row))) for row in list.copy(rows)] for rows in list.copy(matrices)]
        self.matrices = [Matrix.of([constant_entry(Cell(x, place)) for x in row] for row in rows) for rows in texts]
        flat = [text for rows in texts for row in rows for text in row]
        printer = Printer.of(flat)
        self.error = 0.0
        if printer is not None and printer.is_full:
            self.error = SUPPLIED * sum(float(np.linalg.norm(matrix.to_numpy())) for matrix in self.matrices)
        elif printer is not None and not printer.is_short:
            self.error = float(np.linalg.norm([printer.radii(text, 0)[0] for text in flat]))

    @property
    def arrays(self) -> np.ndarray:
        return np.array([matrix.to_numpy() for matrix in self.matrices])

    def is_rounded(self, size: int) -> bool:
        return self.error > 0 and {matrix.shape for matrix in self.matrices} == {(size, size)}

    def take(self, nearby: list[Matrix]) -> float:
        """Only if rounding explains the distance, which is returned."""
        distance = float(np.linalg.norm(np.array([matrix.to_numpy() for matrix in nearby]) - self.arrays))
        if distance > _REPAIR * self.error * nearby[0].shape[0] ** 0.5:
            return 0.0
        self.matrices = nearby
        return distance


def strategy_from_data(
    data: Mapping[str, Any], place: str
) -> tuple[Layout, Strategy, Operator | None, tuple[str, ...]]:
    layout = Layout(stored_dims(object_content(list.copy(data["dims"])), None))
    unread = [key for key in data if key not in ("format", "dims", "instruments", "process", "names")]
    try:
        layout = Layout(layout.dims, data.get("names"))
    except (InputError, TypeError):
        unread.append("names")
    strategy = [[Written(instrument, place) for instrument in list.copy(own)] for own in list.copy(data["instruments"])]
    moved = [0.0]
    for own, wire in zip(strategy, layout.inputs, strict=False):
        d_in, d_out = layout.dims[wire : wire + 2]
        for found in own:
            if found.is_rounded(d_in * d_out) and not is_instrument(found.matrices, d_in, d_out):
                moved.append(found.take(nearby_instrument(found.arrays, d_in, d_out, _DECIMALS)))
    process = None
    if data.get("process") is not None:
        found = Written([data["process"]], place)
        if found.is_rounded(layout.dimension) and not is_valid(Dense(layout, found.matrices[0])):
            moved.append(found.take([nearby_process(found.arrays[0], layout, [], _DECIMALS).to_dense().matrix]))
        process = Dense(layout, found.matrices[0])
    note = f"The strategy is valid only to its digits. An exact one is played, within {max(moved):.2g} of it."
    notes = (note,) * any(moved) + (f"Not read in the strategy file: {', '.join(unread)[:200]}.",) * bool(unread)
    return layout, [[found.matrices for found in own] for own in strategy], process, notes
