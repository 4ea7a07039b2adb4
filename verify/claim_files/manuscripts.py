"""A manuscript that a claim file names, which may have been edited since the claims were written."""

from functools import cached_property
from pathlib import Path

from ..questions.scan import scan_manuscript
from ..questions.scan.result import Scan
from ..reading.decoding import read_bytes
from ..reading.options import Options


class NamedManuscript:
    """It is scanned once, when the first claim about it runs."""

    def __init__(self, path: Path, options: Options) -> None:
        read_bytes(path)  # A missing file is bad input, and is reported before any claim runs.
        self._path, self._options = path, options

    @cached_property
    def scan(self) -> Scan:
        return scan_manuscript(self._path, self._options)
