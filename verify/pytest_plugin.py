"""Collects ``*.claims.toml`` files, one test per claim. The mathematics loads only if there is such a file."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest

from ..core.errors import InputError

_SUFFIX = ".claims.toml"

# Every pytest beside causalspec loads this module, and will not start if a hook has an unknown argument.
if hasattr(pytest, "version_tuple"):  # pytest 7 and later

    def pytest_collect_file(file_path: Path, parent: Any) -> Any:  # pyright: ignore[reportRedeclaration]
        return _ClaimFile.from_parent(parent, path=file_path) if file_path.name.endswith(_SUFFIX) else None

else:

    def pytest_collect_file(path: Any, parent: Any) -> Any:
        return _ClaimFile.from_parent(parent, fspath=path) if path.basename.endswith(_SUFFIX) else None


def _path(node: Any) -> Path:
    return Path(getattr(node, "path", None) or node.fspath)


class _ClaimFile(pytest.File):
    def collect(self) -> Iterator[pytest.Item]:
        from .claim_files.selection import select

        try:
            claims = select([_path(self)], None).claims
        except InputError as error:
            raise self.CollectError(str(error)) from None
        for claim in claims:
            yield _ClaimTest.from_parent(self, name=claim.id, claim=claim)


class _ClaimTest(pytest.Item):
    def __init__(self, *, claim: Any, **options: Any) -> None:
        super().__init__(**options)
        self.claim = claim

    def runtest(self) -> None:
        from ..numeric.workers import blas

        try:
            with blas.threads_by_size():
                result = self.claim.run()
        except KeyboardInterrupt:
            pytest.exit(f"Interrupted while checking the claim {self.name}.", returncode=130)
        if not result.as_expected:
            lines = [
                f"Expected: {result.expected}. Found: {result.outcome}.",
                f"Claim: {result.statement}",
                result.witness,
            ]
            pytest.fail("\n".join(filter(None, lines)), pytrace=False)

    def reportinfo(self) -> tuple[Path, int, str]:
        return _path(self), 0, f"claim {self.name}"
