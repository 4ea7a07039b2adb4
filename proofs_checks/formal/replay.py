"""Replaying the proofs: a theorem stands if it has the type of its statement, and assumes nothing."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from .compiler import WRITTEN_FOR, CoqError, compile_all, compile_module, require_coq, shortened
from .sources import PREFIX, SHOWN, STATEMENTS, THEOREMS, Development

_NO_ASSUMPTION = "Closed under the global context"
"""Coq's whole answer. It would list axioms, admitted lemmas, and whatever was accepted with a check switched off."""


@dataclass(frozen=True)
class Replay:
    """What Coq said in this run. A fault is empty where it accepted the proof."""

    version: str
    faults: dict[str, str]
    """For each theorem that was asked for."""
    examples_fault: str
    """For the examples, which show that the statements are not empty."""

    @property
    def ok(self) -> bool:
        return not (self.examples_fault or any(self.faults.values()))


def _as_stated(theorem: str) -> str:
    """A term that is well typed only if the theorem proves the statement of the same name, as it is shown."""
    statement = f"{PREFIX}.{STATEMENTS}.{SHOWN}.{theorem}_statement"
    return f"@Coq.Init.Datatypes.id (@{statement}) (@{PREFIX}.{THEOREMS}.{theorem})"


def _audit(scratch: Path, modules: Sequence[str], terms: Iterable[str]) -> str:
    """The fault of these terms. The modules are not imported, so their notations and names change nothing here."""
    lines = [
        *(f"Require {PREFIX}.{module}." for module in modules),
        "Definition audited :=",
        *(f"  let _ := {term} in" for term in terms),
        "  tt.",
        'Redirect "assumptions" Print Assumptions audited.',
    ]
    (scratch / "Audit.v").write_text("\n".join(lines), "utf-8")
    try:
        compile_module(scratch, "Audit")
    except CoqError as error:
        return f"Coq finds no proof of the statement. {error}"
    assumptions = (scratch / "assumptions.out").read_text("utf-8").strip()
    return "" if assumptions == _NO_ASSUMPTION else f"The proof rests on an assumption. {shortened(assumptions)}"


def replay(
    development: Development, theorems: Sequence[str], progress: Callable[[int, int], None] | None = None
) -> Replay:
    """If a file does not compile, no theorem stands. Raises ``InputError`` where Coq is not installed."""
    modules, steps_done = development.modules, count(1)

    def advance() -> None:
        if progress:
            progress(next(steps_done), len(modules) + 1)

    with TemporaryDirectory(prefix="causalspec-") as folder:
        scratch = Path(folder)
        version = require_coq(development, scratch)
        try:
            compile_all(development, scratch, advance)
        except CoqError as error:
            fault = f"The files, written for {WRITTEN_FOR}, do not compile with Coq {version}. {error}"
            return Replay(version, dict.fromkeys(theorems, fault), fault)
        examples = [f"@{PREFIX}.{name}" for name in development.examples()]
        # Each audit walks through much of the library, so the theorems are taken apart only to place a fault.
        if _audit(scratch, modules, [*map(_as_stated, theorems), *examples]):
            faults = {theorem: _audit(scratch, modules, [_as_stated(theorem)]) for theorem in theorems}
            found = Replay(version, faults, _audit(scratch, modules, examples))
        else:
            found = Replay(version, dict.fromkeys(theorems, ""), "")
    advance()
    return found
