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
_KEYS = ("format", "dims", "instruments", "process", "names")


class _Written:
    """Matrices of one size, at face value, with a bound on what rounding did to them."""

    def __init__(self, matrices: Any, place: str) -> None:
        # list.copy raises a TypeError for anything but a list, and the caller reports that as a malformed file.
        texts = [[list(map(written, list.copy(row))) for row in list.copy(rows)] for rows in list.copy(matrices)]
        self.matrices = [Matrix.of([constant_entry(Cell(x, place)) for x in row] for row in rows) for rows in texts]
        self.error = self._error([text for rows in texts for row in rows for text in row])
        self.moved = 0.0

    def _error(self, texts: list[str]) -> float:
        printer = Printer.of(texts)
        if printer is not None and printer.is_full:
            return SUPPLIED * sum(float(np.linalg.norm(matrix.to_numpy())) for matrix in self.matrices)
        if printer is None or printer.is_short:
            return 0.0
        return float(np.linalg.norm([printer.radii(text, 0)[0] for text in texts]))

    @property
    def arrays(self) -> np.ndarray:
        return np.array([matrix.to_numpy() for matrix in self.matrices])

    def is_rounded(self, size: int) -> bool:
        return self.error > 0 and {matrix.shape for matrix in self.matrices} == {(size, size)}

    def move_to(self, nearby: list[Matrix]) -> None:
        """Only if rounding explains the distance."""
        distance = float(np.linalg.norm(np.array([matrix.to_numpy() for matrix in nearby]) - self.arrays))
        if distance <= _REPAIR * self.error * nearby[0].shape[0] ** 0.5:
            self.matrices, self.moved = nearby, distance


def strategy_from_data(
    data: Mapping[str, Any], place: str
) -> tuple[Layout, Strategy, Operator | None, tuple[str, ...]]:
    layout = Layout(stored_dims(object_content(list.copy(data["dims"])), None))
    unread = [key for key in data if key not in _KEYS]
    try:
        layout = Layout(layout.dims, data.get("names"))
    except (InputError, TypeError):
        unread.append("names")

    agents = [[_Written(instrument, place) for instrument in list.copy(own)] for own in list.copy(data["instruments"])]
    for own, wire in zip(agents, layout.inputs, strict=False):
        d_in, d_out = layout.dims[wire : wire + 2]
        for instrument in own:
            if instrument.is_rounded(d_in * d_out) and not is_instrument(instrument.matrices, d_in, d_out):
                instrument.move_to(nearby_instrument(instrument.arrays, d_in, d_out, _DECIMALS))
    moved = max((instrument.moved for own in agents for instrument in own), default=0.0)

    process = None
    if data.get("process") is not None:
        given = _Written([data["process"]], place)
        if given.is_rounded(layout.dimension) and not is_valid(Dense(layout, given.matrices[0])):
            given.move_to([nearby_process(given.arrays[0], layout, [], _DECIMALS).to_dense().matrix])
        process = Dense(layout, given.matrices[0])
        moved = max(moved, given.moved)

    notes = []
    if moved:
        notes.append(f"The strategy is valid only to its digits. An exact one is played, within {moved:.2g} of it.")
    if unread:
        notes.append(f"Not read in the strategy file: {', '.join(unread)[:200]}.")
    return layout, [[instrument.matrices for instrument in own] for own in agents], process, tuple(notes)
