"""Which reader a source goes to: a name, a file, a text or an object."""

import io
import os
import re
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO

from ...core import limits
from ...core.errors import InputError, unknown
from ...core.layout import Layout
from ...symbolic import Family, Number, WeylSum
from ...symbolic.numbers.algebraic import ONE
from ...symbolic.processes import BUILT_IN, white_noise
from ..backends import Floating
from ..process import Process, backend_of, noted, with_backend
from ..superinstrument import changed
from .arrays.assembly import from_family, from_operator
from .arrays.choosing.variables import Found
from .arrays.contents import Content, Group, Words
from .decoding import tidy
from .expressions.scalars import parameter_names, real_number
from .options import STATED_LAYOUT, Inapplicable, Options, notes_on_comments

_FILE_NAME = re.compile(r"[\w./\\~: -]{1,300}\.[A-Za-z]\w{0,4}")
_LATEX = re.compile(r"\\[A-Za-z\[(]|\$")
_LATEX_MATRIX = re.compile(r"[^&]{0,200}\\begin\{(?:.?matrix|array)\}")


class UnknownName(InputError):
    """The source is one word, which is no file and no built-in process."""


@dataclass(frozen=True)
class Expression:
    """Text that never names a file or a built-in process."""

    text: str


def read_text(text: str, options: Options, path: Path | None = None) -> Process:
    from .arrays.text.rows import refuse_truncated
    from .manuscripts import read_expression
    from .manuscripts.plain_notes import has_an_equation_in_strings

    limits.TEXT_BYTES.check(len(text))
    text = tidy(text)
    if not (options.label or options.line) and (content := _data(text, path)) is not None:
        stated = STATED_LAYOUT.search(text, 0, 9000)
        try:
            process = _from_content(content, options.with_defaults(*stated.groups()) if stated else options)
        except InputError:
            if path is not None and path.suffix.lower() == ".md" and has_an_equation_in_strings(text):
                with suppress(InputError):
                    return from_family(*read_expression(text, options, path))
            raise
        return noted(process, *options.notes_on_stated(stated and stated[1]), *notes_on_comments(text, stated))
    options.refuse("an expression", "axes")
    try:
        return from_family(*read_expression(text, options, path))
    except InputError:
        if _LATEX_MATRIX.match(text) and text.count("\\begin") == 1:
            refuse_truncated(text)
        raise


def _data(text: str, path: Path | None) -> Content | None:
    from .arrays.text import read_data, unfenced

    is_manuscript = path is not None and path.suffix.lower() in (".tex", ".md")
    return None if is_manuscript and _LATEX.search(unfenced(text)) else read_data(text)


def _from_content(content: Content, options: Options) -> Process:
    from .arrays.operators import from_content

    return with_values(from_content(content, options), options)


def _read_stream(file: BinaryIO, options: Options, path: Path | None = None) -> Process:
    from .arrays.files import content_or_text

    found = content_or_text(file, path, options)
    return read_text(found, options, path) if isinstance(found, str) else _from_content(found, options)


def read_file(path: Path, options: Options) -> Process:
    from .arrays.files import opened

    with opened(path) as file:
        return _read_stream(file, options, path)


def _built_in(name: str, options: Options) -> Process:
    options.refuse("a built-in process", "label", "line", "variable", "axes")
    noise = name == "white-noise" and options.dims is not None
    return from_operator(white_noise(Layout(options.dims or ())) if noise else BUILT_IN[name](), options)


def _copied(process: Process) -> Process:
    """The caller may go on to change their array."""
    if isinstance(backend := backend_of(process), Floating):
        return with_backend(process, replace(backend, matrix=backend.matrix.copy()))
    return process


def _is_a_plain_word(source: str, options: Options) -> bool:
    """More likely a mistyped name than an expression such as IZZI or Z_A."""
    from .expressions.syntax.lexer import GATES

    if options.for_channel and source in GATES:
        return False
    is_word = re.fullmatch(r"[A-Za-z][A-Za-z_-]{2,40}", source)
    return bool(is_word) and not re.fullmatch(r"(?i)[ixyz]+|.*[_-].*[XYZ].*|[a-z]?[IXYZ].*", source)


def read(source: Any, options: Options) -> Process:
    """The operator as the source gives it, before any change of convention or accuracy."""
    if isinstance(source, Process):
        options.refuse("a process that is already loaded: give it to load()", "dims", "names", "wires")
        return with_values(source, options)
    if isinstance(source, Expression):
        return read_text(source.text, options)
    if isinstance(source, bytes):
        return _read_stream(io.BytesIO(source), options)
    if isinstance(source, os.PathLike):
        return read_file(Path(source), options)
    if not isinstance(source, str):
        from .arrays.objects import object_content

        return changed(_from_content(object_content(source), options), _copied)
    if source.lower() in BUILT_IN:
        return with_values(_built_in(source.lower(), options), options)
    if os.path.exists(source) or _FILE_NAME.fullmatch(source):
        return read_file(Path(source), options)
    if _is_a_plain_word(source, options):
        raise UnknownName(unknown("process or file", source, BUILT_IN))
    return read_text(source, options)


@contextmanager
def stored(source: Any, options: Options) -> Iterator[Found | None]:
    """The array, cells or table that ``load`` would take, of whatever shape; ``None`` for a name or an expression."""
    from .arrays.files import content_or_text, opened
    from .arrays.objects import object_content
    from .arrays.operators import chosen

    with ExitStack() as files:
        path = None
        if isinstance(source, os.PathLike) or (isinstance(source, str) and os.path.exists(source)):
            path = Path(source)
            source = content_or_text(files.enter_context(opened(path)), path, options)
        elif isinstance(source, bytes):
            source = content_or_text(io.BytesIO(source), None, options)
        elif isinstance(source, Expression):
            source = source.text
        elif not isinstance(source, str):
            source = object_content(source)
        content = _data(tidy(source), path) if isinstance(source, str) else source
        found = content and chosen(content, options)
        if found and isinstance(source, str) and (comment := STATED_LAYOUT.search(source, 0, 9000)):
            found = found._replace(groups=(Group({"dims": Words(comment[1])}), *found.groups))
        yield found


def with_values(process: Process, options: Options) -> Process:
    if not options.values:
        return process
    values = {}
    for name, key in parameter_names(options, process.parameters).items():
        if name not in process.parameters:
            raise Inapplicable.of("values", unknown("parameter", str(key), process.parameters), key)
        values[name] = real_number(f"The value of {key}", options.values[key])
    options.use("values")
    return changed(process, partial(_evaluated, values=values))


def _evaluated(process: Process, values: Mapping[str, Number]) -> Process:
    if not process.parameters:
        return process
    result = Family.constant(WeylSum(process.layout, {}))
    for monomial, operator in backend_of(process).family.terms.items():
        weight = ONE
        for name in monomial:
            weight *= values.get(name, ONE)
            limits.NUMBER_BITS.check(weight.bits)
        result += Family({tuple(name for name in monomial if name not in values): operator * weight})
    return from_family(process.layout, result, process.notes)  # pyright: ignore[reportArgumentType]
