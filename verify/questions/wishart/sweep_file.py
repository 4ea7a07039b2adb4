"""The file in which a sweep saves as it goes: a header line, then one JSON line per finished batch."""

import json
import os
import zlib
from dataclasses import asdict
from pathlib import Path
from typing import Any

from ....core.errors import InputError
from ....core.files import PathLike, check_writable, write_atomically
from ....numeric.random.typicality import Plan, Sample

FORMAT = "causalspec-sweep/1"


def _checksum(record: dict[str, Any]) -> int:
    return zlib.crc32(json.dumps([record["point"], record["start"], record["samples"]]).encode())


class SweepFile:
    """Opening reads what an earlier run saved, or starts the file."""

    def __init__(self, path: PathLike, plan: Plan) -> None:
        self.path: Path = check_writable(path)
        self.saved: dict[tuple[int, int], Sample] = {}
        self._plan = plan
        header = json.dumps({"format": FORMAT, "plan": asdict(plan)})
        try:
            content = self.path.read_bytes() if self.path.exists() else b""
        except OSError as error:
            raise InputError(f"Cannot read {self.path}: {error.strerror}.") from None
        if not content:
            write_atomically(self.path, header + "\n")
            return
        first, *lines = content.split(b"\n")
        self._check_header(first, json.loads(header)["plan"])
        # A kill can tear the last line, which then has no newline. Any other damage is reported.
        torn = lines.pop() if lines else b""
        for number, line in enumerate(lines, 2):
            if line.strip():
                self._read_batch(line, number)
        if not content.endswith(b"\n"):
            write_atomically(self.path, content.removesuffix(torn).rstrip(b"\n") + b"\n")

    def _check_header(self, line: bytes, wanted: dict[str, Any]) -> None:
        try:
            header = json.loads(line)
            version, plan = header["format"], dict(header["plan"])
        except (ValueError, KeyError, TypeError, RecursionError):
            raise InputError(f"{self.path} is not a sweep file. Choose another name; it was left as it is.") from None
        if version != FORMAT:
            raise InputError(f"{self.path} has the format {version!r}; this release reads {FORMAT!r}.")
        if changed := [
            f"{key} was {plan.get(key)}, now {value}" for key, value in wanted.items() if plan.get(key) != value
        ]:
            raise InputError(
                f"{self.path} holds a sweep with other parameters: {'; '.join(changed)}. "
                "Use the same ones to resume, or choose another file."
            )

    def _read_batch(self, line: bytes, number: int) -> None:
        try:
            record = json.loads(line)
            if record["crc32"] != _checksum(record):
                raise ValueError
            for index, sample in enumerate(record["samples"], record["start"]):
                if len(sample) != 4 + self._plan.optimize:
                    raise ValueError
                self.saved[record["point"], index] = [float(value) for value in sample]
        except (ValueError, KeyError, TypeError, RecursionError):
            raise InputError(
                f"Line {number} of {self.path} is damaged. Delete that line to compute it again."
            ) from None

    def append(self, point: int, start: int, samples: list[Sample]) -> None:
        record = {"point": point, "start": start, "samples": samples}
        try:
            with self.path.open("ab") as file:
                file.write(json.dumps(record | {"crc32": _checksum(record)}).encode() + b"\n")
                file.flush()
                os.fsync(file.fileno())
        except OSError as error:
            raise InputError(f"Cannot write {self.path}: {error.strerror}.") from None
