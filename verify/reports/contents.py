"""What a report says, in any format."""

import platform
from collections.abc import Iterator
from importlib.metadata import version

from ...core.files import PathLike, check_writable, write_atomically
from ...core.verdicts import Outcome
from ...proofs_checks.claim import ClaimResult
from ...proofs_checks.formal import sources
from ...proofs_checks.formal.theorems import FormalProof, formal_proofs
from ..questions.verify import Run
from .blocks import Block, Fields, Figure, Formula, Heading, Listing, Paragraph, Table
from .evidence_labels import flagged_strengths, legend, sampling_note, strength_of
from .findings import findings, symbols, to_evidence, to_proofs
from .formal_proofs import coverage, faults, status
from .markup import html, markdown
from .overview import anchor, place
from .proof_steps import relations, step_label
from .tex import tex

_FORMATS = {".tex": (tex, "pdf"), ".md": (markdown, "png"), ".html": (html, "png")}
SUFFIXES = tuple(_FORMATS)
_LIBRARIES = ("causalspec", "sympy", "python-flint", "numpy", "scipy", "mpmath", "scs", "clarabel")
_HOW_TO_READ = (
    "A step marked machine-checked was computed in this run, with the dimensions as symbols unless it names some. A "
    "lemma is another claim, whose outcome was computed too. A textbook result is named and taken as known. That the "
    "steps fit together is argued in words, and not checked."
)
_ABOUT_FORMAL = (
    "The statements, and the definitions after them, are quoted from Statements.v. In a replay, Coq checks that each "
    "is proved with no assumption. That they say what the paper says is for the reader to judge."
)


def _evidence(run: Run, result: ClaimResult) -> Iterator[Block]:
    yield Heading(3, f"{result.id}: {result.outcome}", anchor(run, "evidence", result))
    yield Paragraph(result.statement)
    if result.formula and result.outcome is not Outcome.REFUTED:
        yield Formula(result.formula)
    rows = [("Symbols", symbols(result)), ("Label", place(result))]
    for piece in result.evidence:
        parts = (
            piece.scope,
            piece.relies_on and f"Relies on: {piece.relies_on}",
            sampling_note(piece).capitalize(),
            piece.detail,
        )
        text = " ".join(part.rstrip(".") + "." for part in parts if part)
        rows.append((f"{piece.layer}, {strength_of(piece, result)}, {piece.outcome}", text))
    yield Fields([*rows, *to_proofs(run, result)])


def _theorem(title: str, proof: FormalProof, target: str = "") -> Iterator[Block]:
    yield Heading(3, title, target)
    theorem = f"{proof.theorem}, in {proof.file}"
    yield Fields([("Theorem", theorem), ("Formal proof", status(proof)), ("Covers", coverage(proof))])
    yield Listing(proof.statement)


def _formal(run: Run) -> Iterator[Block]:
    cited = {result.id: result.formal for result in run.claims if result.formal}
    if not cited:
        return
    yield Heading(2, "Formal proofs")
    yield Paragraph(_ABOUT_FORMAL)
    if run._replay is not None:
        for names, fault in faults(run._replay):
            yield Fields([("Withdrawn", names), ("Cause", fault)])
    for claim_id, proof in cited.items():
        yield from _theorem(claim_id, proof, anchor(run, "formal", run[claim_id]))
    if run._replay is not None:
        shown = {proof.theorem for proof in cited.values()}
        for name, proof in formal_proofs(run._replay).items():
            if name not in shown:
                yield from _theorem(f"Also replayed: {name}", proof)
    yield Heading(3, "Definitions")
    yield Listing(sources.INSTALLED.definitions())


def _argument(run: Run, result: ClaimResult) -> Iterator[Block]:
    for piece in (piece for piece in result.evidence if piece.steps):
        verdict = "argued" if piece.all_dimensions else "not established"
        yield Heading(3, f"{result.id}: {verdict}", anchor(run, "argument", result))
        yield Paragraph(f"{result.statement} Scope: {piece.scope}.")
        for number, step in enumerate(piece.steps, 1):
            yield Fields([(f"Step {number} [{step_label(step)}]", f"{step.statement} {step.detail}".strip())])
            yield from map(Formula, relations(step.formula))


def _figure(seed: int, kind: str, name: str) -> Figure:
    from ..questions.wishart import wishart
    from ..writing import plots

    study = wishart(range(4, 11), agents=[2, 3], seed=seed, workers=1)
    caption = f"The distance formula on square Wishart spectra: 100 samples a point, seed {seed}, with standard errors."
    return Figure(name, plots.render(plots.study_figure(study._series(), study._plan), kind), caption)


def _all_claims(run: Run) -> Iterator[Block]:
    yield Heading(2, "All claims", "claims")
    yield Fields(legend(run.claims))
    for topic, claims in run._selection.topics.items():
        results = [run[claim.id] for claim in claims]
        rows = [(to_evidence(run, result), result.outcome, flagged_strengths(result)) for result in results]
        yield Heading(3, topic)
        yield Table([("claim", "outcome", "evidence"), *rows])


def write_report(run: Run, path: PathLike) -> None:
    """LaTeX and Markdown keep their figure in a file beside the report."""
    target = check_writable(path, SUFFIXES)
    render, kind = _FORMATS[target.suffix.lower()]
    blocks: list[Block] = [Heading(1, run._selection.title), *findings(run), *_all_claims(run)]
    if any(result.id == "wishart.figure" for result in run.claims):
        stem = "".join(c if c.isascii() and c.isalnum() else "-" for c in target.stem)
        figure = _figure(run.seed, kind, f"{stem}-wishart.{kind}")
        blocks += [Heading(2, "The Wishart study"), figure]
        if render is not html:
            write_atomically(target.with_name(figure.name), figure.content)
    blocks += _formal(run)
    if arguments := [block for result in run.claims for block in _argument(run, result)]:
        blocks += [Heading(2, "Arguments"), Paragraph(_HOW_TO_READ), *arguments]
    blocks += [Heading(2, "Evidence"), *(block for result in run.claims for block in _evidence(run, result))]
    versions = ", ".join(f"{name} {version(name)}" for name in _LIBRARIES)
    blocks += [
        Heading(2, "Versions and seed"),
        Paragraph(f"Seed {run.seed}. Python {platform.python_version()}, {versions}."),
    ]
    write_atomically(target, render(blocks))
