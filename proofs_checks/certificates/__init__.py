"""Writing steps as a certificate: deterministic JSON, replayed by the checker before it is handed out.

``steps`` and ``class_steps`` make the steps, and ``recipes`` lists those of the paper's claims.
"""

import json
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any

from ...core import limits
from ...core.errors import InputError, LimitError
from ...symbolic import Matrix, Number, Operator, WeylSum
from ...symbolic.numbers.algebraic import common_field
from ...symbolic.numbers.fields import Field
from ...symbolic.numbers.roots import precisions
from .. import checker
from .spectra import dyadic_interval
from .steps import Step


def _written(value: Operator | Matrix) -> dict[str, Number] | list[list[Any]]:
    if isinstance(value, WeylSum) and value.layout.all_qubits and value.layout.dimension > 1:
        return value.spelled()
    matrix = value if isinstance(value, Matrix) else value.to_dense().matrix
    return [[i, j, x] for (i, j), x in matrix.items()]


def _flattened(data: Any) -> Any:
    """As dicts and lists, with each matrix written out. The numbers stay, until their common field is known."""
    if isinstance(data, Operator | Matrix):
        return _written(data)
    if isinstance(data, Mapping):
        return {key: _flattened(value) for key, value in data.items()}
    return [_flattened(item) for item in data] if isinstance(data, list | tuple) else data


def _numbers(data: Any) -> Iterator[Number]:
    if isinstance(data, Number):
        yield data
    elif isinstance(data, dict | list):
        for item in data.values() if isinstance(data, dict) else data:
            yield from _numbers(item)


def _described(field: Field) -> dict[str, Any]:
    """With the widest dyadic interval that the checker takes."""
    for bits in precisions(8):
        ends = dyadic_interval(field.generator.ball(max(64, 2 * bits)), bits)
        described = {"polynomial": list(map(str, field.generator.coefficients)), "interval": list(map(str, ends))}
        try:
            checker.Field(described)
        except checker.Rejected:
            continue
        return described
    raise AssertionError("unreachable")


def _encoded(value: Number | Fraction, field: Field) -> Any:
    if isinstance(value, Fraction):
        return str(value)
    real, imag = (_coordinates(part.coeffs()) for part in value.coordinates(field))
    return real if value.is_real else {"re": real, "im": imag}


def _coordinates(coefficients: Sequence[Any]) -> str | list[str]:
    """A rational stands alone."""
    written = [str(c) for c in coefficients] or ["0"]
    return written[0] if len(written) == 1 else written


def _statement(steps: Sequence[Step]) -> dict[str, Any]:
    """Equal operators share one name."""
    operators: list[Operator] = []
    for w in (w for step in steps for w in step.operators):
        limits.CERTIFIED_DIMENSION.check(w.layout.dimension)
        if w not in operators:
            operators.append(w)
    names = ["W", *(f"W{k}" for k in range(2, len(operators) + 1))]
    given = {name: {"dims": w.layout.dims, "matrix": w} for name, w in zip(names, operators, strict=True)}
    assertions = [
        {"kind": step.kind, "operators": [names[operators.index(w)] for w in step.operators]} | step.statement
        for step in steps
    ]
    return {"operators": given, "assertions": assertions}


def _text(statement: dict[str, Any], proof: list[Any], field: Field) -> str:
    """With a line for each of the three keys."""
    whole = {"format": checker.FORMAT, "statement": {"field": _described(field)} | statement, "proof": proof}
    lines = [f'"{key}": {json.dumps(part, default=lambda x: _encoded(x, field))}' for key, part in whole.items()]
    return "{" + ",\n ".join(lines) + "}\n"


def certificate(steps: Sequence[Step | None]) -> str:
    """The steps that are there, as the text of a file."""
    known = [step for step in steps if step is not None]
    if not known:
        raise InputError("Nothing was proved exactly, so there is no certificate.")
    statement, proof = _flattened(_statement(known)), _flattened([step.proof for step in known])
    field = common_field(_numbers([statement, proof]))
    try:
        text = _text(statement, proof, field)
        checker.check(text.encode())
    except checker.Malformed as refusal:
        raise LimitError(f"The certificate would be past the checker's limits. {refusal}") from None
    return text
