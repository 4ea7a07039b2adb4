"""Claims on a terminal."""

from collections.abc import Iterable, Iterator

from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from ...core.verdicts import Outcome, ProofStep
from ...proofs_checks.claim import ClaimResult
from ...proofs_checks.formal import sources
from ...proofs_checks.formal.theorems import FormalProof
from ...proofs_checks.glosses import NOTATION
from ..questions.verify import Run, Selection, is_the_papers
from ..reports import formal_proofs
from ..reports.evidence_labels import flagged_strengths, legend, sampling_note, strength_of, strengths
from ..reports.overview import about_refuted, overview, place, terms_of, title
from ..reports.proof_steps import plain, relations, step_label
from ..writing.characters import encodable, printable

_STYLES = {Outcome.HOLDS: "green", Outcome.REFUTED: "red", Outcome.UNDECIDED: "yellow", Outcome.NOT_CHECKABLE: "dim"}


def _console() -> Console:
    console = Console(markup=False, highlight=False, emoji=False)
    console.width = min(console.width, 120) if console.is_terminal else 110
    return console


def _outcome(result: ClaimResult) -> Text:
    note = "" if result.as_expected else f" (expected: {result.expected})"
    return Text(f"{result.outcome}{note}", style=_STYLES[result.outcome] if result.as_expected else "bold red")


def _rows(console: Console, rows: Iterable[tuple[str | Text, ...]], widths: tuple[int, ...], indent: int = 2) -> None:
    table = Table.grid(padding=(0, 2))
    for width in widths:
        table.add_column(width=width, overflow="fold")
    table.add_column(overflow="fold")
    for row in rows:
        # Characters are spelled out before the columns are measured.
        cells = (encodable(printable(cell), console.encoding) if isinstance(cell, str) else cell for cell in row)
        table.add_row(*cells)
    for line in console.render_lines(Padding(table, (0, 0, 0, indent)), pad=False):
        text = Text.assemble(*((segment.text, segment.style or "") for segment in line))
        text.rstrip()
        console.print(text)


def _notes(console: Console, notes: Iterable[tuple[str, str]], indent: int = 2) -> None:
    _rows(console, (note for note in notes if note[1]), (11,), indent)


def _id_width(selection: Selection) -> int:
    return min(32, max(len(claim.id) for claim in selection.claims))


def _show_notation(console: Console, selection: Selection, terms: list[tuple[str, str]]) -> None:
    is_of_the_paper = any(map(is_the_papers, selection.claims))
    if terms or is_of_the_paper:
        console.print("Notation", style="bold")
        if is_of_the_paper:
            _rows(console, [(NOTATION,)], ())
        _rows(console, terms, (max((len(term) for term, _ in terms), default=0),))
        console.print()


def show_list(selection: Selection) -> None:
    console = _console()
    _show_notation(console, selection, terms_of(selection.claims))
    for topic, claims in selection.topics.items():
        console.print(printable(topic), style="bold")
        rows = ((claim.id, f"{claim.statement} {claim.gloss.symbols}") for claim in claims)
        _rows(console, rows, (_id_width(selection),))


def _headline(result: ClaimResult) -> str:
    """Its title, and in brackets the id and the place that the title does not give."""
    name = "" if title(result) == result.id else result.id
    places = "; ".join(filter(None, [name, place(result)]))
    return f"{title(result)}  [{places}]" if places else title(result)


def _section(console: Console, heading: str, results: list[ClaimResult]) -> Iterator[ClaimResult]:
    """Each result, once its headline is printed. A section with none is left out."""
    if results:
        console.print(heading, style="bold")
        for result in results:
            _rows(console, [(_headline(result),)], ())
            yield result
        console.print()


def _set_apart(console: Console, heading: str, results: list[ClaimResult]) -> None:
    for result in _section(console, heading, results):
        cause = "Witness" if result.outcome is Outcome.REFUTED else "Cause"
        correction = result.correction if result.outcome is Outcome.REFUTED else ""
        notes = [("Claim", result.statement), ("Symbols", result.gloss.symbols), (cause, result.witness)]
        _notes(console, [*notes, ("Correction", correction)], 4)


def _show_findings(console: Console, run: Run, selection: Selection) -> None:
    if any(map(is_the_papers, selection.claims)) and (rows := overview(run)):
        console.print("What was found", style="bold")
        _notes(console, ((heading, link.text) for heading, link in rows))
        console.print()
    surprises = [result for result in run.claims if not result.as_expected]
    refuted = [result for result in run.claims if result.as_expected and result.outcome is Outcome.REFUTED]
    qualified = [result for result in run.claims if result.caveat]
    theorems = [result for result in run.claims if result.as_expected and result.gloss.is_theorem]
    if stated := surprises + refuted + qualified + theorems:
        _show_notation(console, selection, terms_of(stated))
    _set_apart(console, "Not as expected", surprises)
    _set_apart(console, "Errata", [result for result in refuted if result.correction])
    _set_apart(console, "Refuted, as expected", [result for result in refuted if not result.correction])
    for result in _section(console, "Caveats", qualified):
        is_stated_apart = result in surprises + refuted + theorems
        if not is_stated_apart:
            _notes(console, [("Claim", result.statement), ("Symbols", result.gloss.symbols)], 4)
        _notes(console, [("Caveat", result.caveat)], 4)
    for result in _section(console, "Theorems", theorems):
        notes = [("Claim", result.statement), ("Symbols", result.gloss.symbols)]
        _notes(console, [*notes, ("Outcome", f"{result.outcome}: {strengths(result)}")], 4)


def _show_replay(console: Console, run: Run) -> None:
    """It names the theorems that no selected claim cites too."""
    if run._replay is None:
        return
    console.print("Formal proofs", style="bold")
    _notes(console, [("Proved", ", ".join(name for name, fault in run._replay.faults.items() if not fault))])
    for names, fault in formal_proofs.faults(run._replay):
        _notes(console, [("WITHDRAWN", names), ("Cause", fault)])
    _notes(console, [("Stated in", str(sources.INSTALLED.path(sources.STATEMENTS)))])
    console.print()


def _show_omitted(console: Console, selection: Selection) -> None:
    if selection.omitted:
        console.print(f"Left out, with no evidence in this layer: {printable(', '.join(selection.omitted))}\n")


def show_table(run: Run, selection: Selection) -> None:
    console = _console()
    console.print(f"{printable(selection.title)}\n", style="bold")
    _show_findings(console, run, selection)
    widths = (_id_width(selection), max(len(_outcome(result)) for result in run.claims))
    for topic, claims in selection.topics.items():
        console.print(printable(topic), style="bold")
        results = [run[claim.id] for claim in claims]
        _rows(console, ((r.id, _outcome(r), flagged_strengths(r)) for r in results), widths)
        console.print()
    if kinds := legend(run.claims):
        console.print("Evidence", style="bold")
        _rows(console, kinds, (16,))
        console.print()
    _show_omitted(console, selection)
    _show_replay(console, run)
    console.print(printable(str(run)), style="bold")
    if explanation := about_refuted(run):
        console.print(explanation)
    command = "verify ID" if all(map(is_the_papers, selection.claims)) else "verify FILE.toml ID"
    console.print(f"For a claim's evidence and proof, run: causalspec {command}", style="dim")


def _show_steps(console: Console, steps: Iterable[ProofStep]) -> None:
    for number, step in enumerate(steps, 1):
        label = Text(f"[{step_label(step)}]", style=_STYLES[step.outcome])
        formulas = [("", "    " + plain(relation)) for relation in relations(step.formula)]
        remarks = [("", label), ("", step.detail)] if step.detail else [("", label)]
        _rows(console, [(f"{number}.", step.statement), *formulas, *remarks], (3,), 4)


def _show_formal(console: Console, proof: FormalProof) -> None:
    style = "green" if proof.replayed else "bold red" if proof.fault else ""
    console.print(f"  formal proof: {formal_proofs.status(proof)}", style=style)
    is_skipped = not (proof.replayed or proof.fault)
    notes = [
        ("Theorem", f"{proof.theorem}, in {proof.file}"),
        ("Covers", formal_proofs.coverage(proof)),
        ("Cause", proof.fault),
        ("To replay", "add --formal, which needs Coq" if is_skipped else ""),
        ("Stated in", str(sources.INSTALLED.path(sources.STATEMENTS))),
    ]
    _notes(console, notes, 4)
    for line in proof.statement.splitlines():
        console.print(f"      {line}", soft_wrap=True)


def show_details(run: Run) -> None:
    console = _console()
    for result in run.claims:
        console.print(Text.assemble((printable(result.id), "bold"), ": ", _outcome(result)))
        notes = [("Claim", result.statement), ("Symbols", result.gloss.symbols), ("Label", place(result))]
        _notes(console, [*notes, ("Caveat", result.caveat), ("Correction", result.correction)])
        if result.formal:
            _show_formal(console, result.formal)
        for piece in result.evidence:
            console.print(
                f"  {piece.layer}, {strength_of(piece, result)}: {piece.outcome}", style=_STYLES[piece.outcome]
            )
            found = {Outcome.HOLDS: "Found", Outcome.REFUTED: "Witness"}.get(piece.outcome, "Cause")
            notes = [("Scope", piece.scope), ("Relies on", piece.relies_on), ("Sampling", sampling_note(piece))]
            _notes(console, [*notes, (found, piece.detail)], 4)
            _show_steps(console, piece.steps)
        console.print()
    _show_notation(console, run._selection, terms_of(run.claims, with_evidence=True))
    _show_omitted(console, run._selection)
    _show_replay(console, run)
    console.print(printable(str(run)), style="bold")


def show_certificates(exported: dict[str, dict[str, str]], folder: str) -> None:
    console = _console()
    count = len(exported["written"])
    console.print(
        f"\nWrote {count} certificate{'s' * (count != 1)} and the checker to {printable(folder)}.", style="bold"
    )
    for reason in dict.fromkeys(exported["none"].values()):
        names = ", ".join(name for name, why in exported["none"].items() if why == reason)
        _notes(console, [("None for", f"{names} ({reason})")])
