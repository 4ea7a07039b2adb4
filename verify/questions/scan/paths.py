"""From the files and folders that ``scan`` is given to the manuscripts in them."""

import os
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from ....core.errors import InputError, unknown
from ....core.files import PathLike
from ....numeric.workers.parallel import Progress
from ...reading.decoding import text_in_file
from ...reading.expressions.scalars import parameter_names
from ...reading.expressions.tex.source_positions import Source
from ...reading.manuscripts.files import INCLUDE, Files
from ...reading.manuscripts.markup import is_markdown
from ...reading.options import Options
from . import scan_manuscript
from .report import unended
from .result import Scan, Scans


def _is_manuscript(path: Path) -> bool:
    is_text = path.suffix.lower() in (".tex", ".ltx") or is_markdown("", path)
    return is_text and not path.name.startswith(".") and os.path.isfile(path)


def _is_searched(folder: Path) -> bool:
    """Hidden folders and installed packages hold other people's texts."""
    is_installed = folder.name == "node_modules" or os.path.exists(folder / "pyvenv.cfg")
    return not (folder.name.startswith(".") or is_installed)


def _search(folder: Path, errors: dict[Path, InputError]) -> Iterator[Path]:
    def refused(error: OSError) -> None:
        errors[Path(error.filename)] = InputError(f"Cannot read {error.filename}: {error.strerror}.")

    for parent, folders, names in os.walk(folder, onerror=refused):
        folders[:] = sorted(name for name in folders if _is_searched(Path(parent, name)))
        yield from filter(_is_manuscript, (Path(parent, name) for name in sorted(names)))


def _included_by(path: Path, options: Options) -> set[Path]:
    try:
        text = text_in_file(path, options.encoding)
        return Files(Source(text), options, path).parts if INCLUDE.search(text) else set()
    except InputError:
        return set()  # The scan of this file meets the same error, and reports it.


def _manuscripts(given: Sequence[Path], options: Options, errors: dict[Path, InputError]) -> list[Path]:
    """Each file once. One that another includes is read there, where its macros and definitions are known."""
    files: dict[Path, Path] = {}
    for path in given:
        found = list(_search(path, errors)) if os.path.isdir(path) else [path]
        if not found:
            errors.setdefault(path, InputError(f"There is no LaTeX or Markdown file in {path}."))
        for file in found:
            files.setdefault(file.resolve() if os.path.exists(file) else file, file)
    parts = {resolved: _included_by(file, options) for resolved, file in files.items()}
    included, covered = set[Path]().union(*parts.values()), set[Path]()
    for resolved in sorted(files, key=included.__contains__):  # Of files that include each other, the first is kept.
        if resolved in covered:
            del files[resolved]
        else:
            covered |= parts[resolved]
    return list(files.values())


def _scan_all(given: Sequence[Path], options: Options, progress: Progress) -> Scans:
    scans, errors = list[Scan](), dict[Path, InputError]()
    paths = _manuscripts(given, options, errors)
    for done, path in enumerate(paths):
        if progress is not None:
            progress(done, len(paths))
        try:
            scans.append(scan_manuscript(path, options))
        except InputError as error:
            errors[path] = error.with_traceback(None)
    if not scans:
        raise InputError("\n".join(dict.fromkeys(map(str, errors.values()))))
    return Scans(scans, errors)


def _refuse_unused_values(scans: Sequence[Scan], options: Options) -> None:
    if any(map(unended, scans)):
        return
    used = {name for each in scans for name in each._values}
    if unused := sorted(set(parameter_names(options)) - used):
        raise unknown("parameter", unused[0], sorted(used))


def scan(
    file: PathLike | Sequence[PathLike],
    *more: PathLike,
    macros: PathLike | None = None,
    encoding: str | None = None,
    values: Mapping[str, Any] | None = None,
    progress: Progress = None,
) -> Scan | Scans:
    """Check the processes and statements of LaTeX or Markdown manuscripts. The result is false if one is wrong.

    One file gives a ``Scan``. Several, a list or a folder give ``Scans``, which has one for each manuscript.
    """
    is_list = isinstance(file, list | tuple)
    given: list[Any] = [*file, *more] if is_list and file else [file, *more]
    for each in given:
        if not isinstance(each, str | os.PathLike):
            raise InputError(f"scan takes the name of a LaTeX or Markdown file; got a {type(each).__name__}.")
    if "" in given:
        raise InputError("The name of a file is empty. The working folder is called '.'.")
    paths = list(map(Path, given))
    options = Options.of({"macros": macros, "encoding": encoding, "values": values})
    if not (is_list or more or os.path.isdir(paths[0])):
        found = scan_manuscript(paths[0], options, progress)
        _refuse_unused_values([found], options)
        return found
    several = _scan_all(paths, options, progress)
    if not several.errors:  # A file that was not read may be the one with the parameter.
        _refuse_unused_values(several.files, options)
    return several
