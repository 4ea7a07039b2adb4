"""Writing files so that a failure loses nothing."""

import os
from pathlib import Path
from typing import TypeAlias

from .errors import InputError

PathLike: TypeAlias = str | os.PathLike[str]


def check_writable(path: PathLike, suffixes: tuple[str, ...] = ()) -> Path:
    """Call this before long work, so that a bad output name costs nothing."""
    target = Path(path)
    if suffixes and target.suffix.lower() not in suffixes:
        raise InputError(f"The name of {target} must end in {' or '.join(suffixes)}.")
    if os.path.isdir(target):
        raise InputError(f"Cannot write {target}: it is a folder.")
    if not os.path.isdir(target.parent):
        raise InputError(f"Cannot write {target}: the folder {target.parent} does not exist.")
    return target


def write_atomically(path: PathLike, content: str | bytes) -> None:
    """The file keeps its old content until the new one is complete."""
    target = check_writable(path)
    data = content.encode() if isinstance(content, str) else content
    draft = target.resolve().with_name(f".causalspec-{os.urandom(6).hex()}")
    try:
        if target.exists() and not target.is_file():
            target.write_bytes(data)  # A pipe or a device must not be replaced.
            return
        with draft.open("xb") as file:
            file.write(data)
            os.fsync(file.fileno())
        if target.exists():
            draft.chmod(target.stat().st_mode)
        draft.replace(target.resolve())
    except OSError as error:
        raise InputError(f"Cannot write {target}: {error.strerror}.") from None
    finally:
        if os.path.exists(draft):
            draft.unlink()
