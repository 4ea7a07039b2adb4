"""``load``: from any source to a ``Process``."""

from typing import Any, Unpack

from ...core import limits
from ...core.errors import InputError
from ..process import Process, noted
from ..superinstrument import Superinstrument
from .arrays.assembly.stacks import with_verdict_on_elements
from .conventions import normalized, transposed, with_accuracy
from .options import Options, Reading
from .rationalize import rationalize
from .routes import read


def require_certifiable(process: Process) -> None:
    if not process.exact:
        raise InputError("A certificate needs exact input, and this is floating point. See --rationalize.")
    limits.CERTIFIED_DIMENSION.check(process.layout.dimension)


def load_with(source: Any, options: Options) -> Process:
    """Without the note on unused options, which is for whoever knows all the sources of a command."""
    if options.form is None:
        process = read(source, options)
    else:
        from .channels import read_in_form

        process = read_in_form(source, options)
    if options.dims == process.layout.dims:
        options.use("dims")
    if options.names == process.layout.names:
        options.use("names")
    options.use("sum", "transpose", "normalize", "rationalize")
    if options.transpose is not None:
        process = transposed(process, options.transpose)
    if options.normalize:
        process = normalized(process)
    process = with_accuracy(process, options)
    if options.rationalize and not process.exact:
        process = rationalize(process)
    if options.for_certificate:
        require_certifiable(process)
    return with_verdict_on_elements(process) if isinstance(process, Superinstrument) else process


def load(source: Any, **reading: Unpack[Reading]) -> Process:
    """Read a built-in name, a file, an expression, or an object of NumPy, SciPy, SymPy, QuTiP or Qiskit.

    >>> print(load("(1 + 0.5 Z^{A_O} Z^{B_I}) / 4"))
    (IIII + IZZI/2)/4
    """
    options = Options.of(reading)
    return noted(load_with(source, options), *options.notes_on_unused("on this source"))
