"""What a report says, in any format."""

import platform
from collections.abc import Iterator
from importlib.metadata import version

from ...core.files import PathLike, check_writable, write_atomically
from ...core.verdicts import Outcome
from ...proofs_checks.claim import ClaimResult
from ...proofs_checks.claims.worked_examples import CORRECTIONS
from ...proofs_checks.formal import sources
from ...proofs_checks.formal.theorems import FormalProof, formal_proofs
from ..questions.latex import worked_example
from ..questions.verify import Run
from .blocks import Block, Equations, Fields, Figure, Formula, Heading, Listing, Paragraph, Table
from .evidence_labels import by_strongest, legend, sampling_note, strength_of, strengths
from .formal_proofs import coverage, faults, status
from .markup import html, markdown
from .proof_steps import relations, step_label
from .tex import tex

_FORMATS = {".tex": (tex, "pdf"), ".md": (markdown, "png"), ".html": (html, "png")}
SUFFIXES = tuple(_FORMATS)
_LIBRARIES = ("causalspec", "sympy", "python-flint", "numpy", "scipy", "mpmath", "scs", "clarabel")
_COURTESY = (
    "These are slips in displayed examples and in pseudocode. None touches the paper's theorems or propositions, "
    "and each has a correction under which the authors' conclusion stands."
)
_HOW_TO_READ = (
    "A step marked machine-checked was computed in this run, with the dimensions as symbols unless it names some. A "
    "lemma is another claim, whose outcome was computed too. A textbook result is named and taken as known. That the "
    "steps fit together is argued in words, and not checked."
)
_ABOUT_FORMAL = (
    "The statements, and the definitions after them, are quoted from Statements.v. In a replay, Coq checks that each "
    "is proved with no assumption. That they say what the paper says is for the reader to judge."
)


def _refutation(result: ClaimResult) -> Iterator[Block]:
    yield Heading(3, result.id)
    is_refuted = result.outcome is Outcome.REFUTED
    cause = ("Witness" if is_refuted else "Cause", result.witness)
    correction = result.correction if is_refuted else ""
    yield Fields([("Label", result.label), ("Statement", result.statement), cause, ("Correction", correction)])
    if result.formula:
        yield Formula(result.formula)
    if correction and result.id in CORRECTIONS:
        example = CORRECTIONS[result.id]()
        yield Paragraph("With the correction:")
        yield Equations(str(worked_example(example.operator, example.unitary, example.name)))


def _errata(run: Run) -> Iterator[Block]:
    if refuted := [r for r in run.claims if r.as_expected and r.outcome is Outcome.REFUTED]:
        of_the_paper = all(result.correction for result in refuted)
        yield Heading(2, "Errata" if of_the_paper else "Refuted, as expected")
        if of_the_paper:
            yield Paragraph(_COURTESY)
        yield from (block for result in refuted for block in _refutation(result))
    if caveats := [(result.id, result.caveat) for result in run.claims if result.caveat]:
        yield Heading(2, "Caveats")
        yield Fields(caveats)


def errata_page(run: Run) -> str:
    about = "For the paper by Kushwaha, Loizeau, Grinbaum and Friedrich. This page is generated from the claims."
    return markdown([Heading(1, f"Errata and caveats: {run._selection.title}"), Paragraph(about), *_errata(run)])


def _evidence(result: ClaimResult) -> Iterator[Block]:
    yield Heading(3, f"{result.id}: {result.outcome}")
    yield Paragraph(result.statement)
    if result.formula and result.outcome is not Outcome.REFUTED:
        yield Formula(result.formula)
    rows = [("Label", result.label)]
    for piece in result.evidence:
        parts = (
            piece.scope,
            piece.relies_on and f"Relies on {piece.relies_on}",
            sampling_note(piece).capitalize(),
            piece.detail,
        )
        text = " ".join(part.rstrip(".") + "." for part in parts if part)
        rows.append((f"{piece.layer}, {strength_of(piece)}, {piece.outcome}", text))
    yield Fields(rows)


def _theorem(title: str, proof: FormalProof) -> Iterator[Block]:
    yield Heading(3, title)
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
        yield from _theorem(claim_id, proof)
    if run._replay is not None:
        shown = {proof.theorem for proof in cited.values()}
        for name, proof in formal_proofs(run._replay).items():
            if name not in shown:
                yield from _theorem(f"Also replayed: {name}", proof)
    yield Heading(3, "Definitions")
    yield Listing(sources.INSTALLED.definitions())


def _argument(result: ClaimResult) -> Iterator[Block]:
    for piece in (piece for piece in result.evidence if piece.steps):
        yield Heading(3, f"{result.id}: {'argued' if piece.all_dimensions else 'not established'}")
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


def _summary(run: Run) -> Iterator[Block]:
    yield Heading(2, "Summary")
    yield Paragraph(str(run))
    yield Fields([(f"Strongest evidence: {kind}", ", ".join(ids)) for kind, ids in by_strongest(run.claims).items()])
    for topic, claims in run._selection.topics.items():
        rows = [(claim.id, run[claim.id].outcome, strengths(run[claim.id])) for claim in claims]
        yield Heading(3, topic)
        yield Table([("claim", "outcome", "evidence"), *rows])
    yield Fields(legend(run.claims))


def write_report(run: Run, path: PathLike) -> None:
    """LaTeX and Markdown keep their figure in a file beside the report."""
    target = check_writable(path, SUFFIXES)
    render, kind = _FORMATS[target.suffix.lower()]
    blocks: list[Block] = [Heading(1, run._selection.title), *_summary(run)]
    if surprises := [result for result in run.claims if not result.as_expected]:
        blocks += [Heading(2, "Not as expected"), *(block for result in surprises for block in _refutation(result))]
    blocks += _errata(run)
    if any(result.id == "wishart.figure" for result in run.claims):
        stem = "".join(c if c.isascii() and c.isalnum() else "-" for c in target.stem)
        figure = _figure(run.seed, kind, f"{stem}-wishart.{kind}")
        blocks += [Heading(2, "The Wishart study"), figure]
        if render is not html:
            write_atomically(target.with_name(figure.name), figure.content)
    blocks += _formal(run)
    if arguments := [block for result in run.claims for block in _argument(result)]:
        blocks += [Heading(2, "Arguments"), Paragraph(_HOW_TO_READ), *arguments]
    blocks += [Heading(2, "Evidence"), *(block for result in run.claims for block in _evidence(result))]
    versions = ", ".join(f"{name} {version(name)}" for name in _LIBRARIES)
    blocks += [
        Heading(2, "Versions and seed"),
        Paragraph(f"Seed {run.seed}. Python {platform.python_version()}, {versions}."),
    ]
    write_atomically(target, render(blocks))
