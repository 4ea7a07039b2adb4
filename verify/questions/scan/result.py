"""The results of ``scan``: for one manuscript, and for several."""

from collections import Counter
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from ....core.errors import InputError
from ....core.files import PathLike
from ...writing.latex.notebooks import Typeset
from .findings import STATUSES, Findings
from .pins import save_claims
from .report import report, unended


def _public(item: Any) -> dict[str, Any]:
    return {key: value for key, value in asdict(item).items() if not key.startswith("_")}


@dataclass(frozen=True)
class Scan(Findings, Typeset):
    """True if the whole text was read, no process is invalid and no statement is false."""

    def __bool__(self) -> bool:
        is_invalid = any(entry.status == "invalid" for entry in self.equations)
        return not (is_invalid or unended(self) or any(each.verdict == "false" for each in self.statements))

    @property
    def exit_code(self) -> int:
        if unended(self):
            return 2
        return 0 if self else 1

    @property
    def counts(self) -> dict[str, int]:
        found = Counter(entry.status for entry in self.equations)
        return {status: found[status] for status in STATUSES}

    def to_json(self) -> dict[str, Any]:
        found = {"equations": list(map(_public, self.equations)), "statements": list(map(_public, self.statements))}
        error = {"error": f"{self.file}: {errors[0]}"} if (errors := unended(self)) else {}
        return {"file": str(self.file), **found, "counts": self.counts, "notes": list(map(str, self.notes)), **error}

    def __str__(self) -> str:
        return report([self], {})

    __repr__ = __str__

    def save_claims(self, path: PathLike) -> int:
        """Pin each verdict and true statement, and count the claims. An invalid operator is pinned as refuted."""
        return Scans([self], {}).save_claims(path)


@dataclass(frozen=True)
class Scans(Typeset):
    """True if every file was read, and each scan is true."""

    files: list[Scan]
    errors: dict[Path, InputError]
    """Each file or folder that could not be read, with the reason."""

    def __bool__(self) -> bool:
        return self.exit_code == 0

    @property
    def exit_code(self) -> int:
        return 2 if self.errors else max(each.exit_code for each in self.files)

    @property
    def counts(self) -> dict[str, int]:
        return {status: sum(each.counts[status] for each in self.files) for status in STATUSES}

    @property
    def _faults(self) -> dict[Path, str]:
        """Of the files that were not read, or only in part."""
        in_part = {each.file: each.to_json()["error"] for each in self.files if unended(each)}
        return {path: str(error) for path, error in self.errors.items()} | in_part

    def to_json(self) -> dict[str, Any]:
        errors = [{"file": str(path), "reason": reason} for path, reason in self._faults.items()]
        found = {"files": [each.to_json() for each in self.files], "errors": errors, "counts": self.counts}
        return found | ({"error": " ".join(each["reason"] for each in errors)} if errors else {})

    def __str__(self) -> str:
        return report(self.files, self.errors)

    __repr__ = __str__

    def save_claims(self, path: PathLike) -> int:
        """Write one claim file for all the manuscripts."""
        if faults := self._faults:
            raise InputError(f"{path} is not written, since it would lack the claims of {next(iter(faults))}.")
        return save_claims(self.files, path)
