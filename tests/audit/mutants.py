"""Small faults to plant in the source: a seeded draw, and the ones that a physicist fears by name.

Run as a script, it lists the named faults and the excuses that no longer find their place in the source.
"""

import ast
import hashlib
import sys
import tomllib
from copy import deepcopy
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parents[2]
LAYERS = ["core", "symbolic", "numeric", "proofs_checks", "verify"]
SWAPS = {
    ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Add, ast.Div: ast.Mult, ast.FloorDiv: ast.Mod,
    ast.Mod: ast.FloorDiv, ast.BitXor: ast.BitOr, ast.BitAnd: ast.BitOr, ast.BitOr: ast.BitAnd,
    ast.LShift: ast.RShift, ast.RShift: ast.LShift, ast.And: ast.Or, ast.Or: ast.And, ast.Eq: ast.NotEq,
    ast.NotEq: ast.Eq, ast.Lt: ast.LtE, ast.LtE: ast.Gt, ast.Gt: ast.GtE, ast.GtE: ast.Lt, ast.In: ast.NotIn,
    ast.NotIn: ast.In, ast.Is: ast.IsNot, ast.IsNot: ast.Is,
}  # fmt: skip
NAMES = {"any": "all", "all": "any", "min": "max", "max": "min", "reversed": "list"}
DROPPED = {"conj", "conjugate", "dagger", "transpose", "inverse"}


@dataclass(frozen=True)
class Mutant:
    name: str
    """Holds no line number, so that it outlasts edits elsewhere."""
    path: str
    lines: range
    """From the start of its statement to its own end."""
    start: int
    end: int
    text: str

    def source(self):
        original = (ROOT / self.path).read_bytes()
        return original[: self.start] + self.text.encode() + original[self.end :]


def changed(node, **fields):
    copy = deepcopy(node)
    vars(copy).update(fields)
    return copy


def faults(node):
    match node:
        case ast.BinOp(op=ast.MatMult()):
            yield changed(node, left=node.right, right=node.left)
        case ast.BinOp() | ast.BoolOp() | ast.AugAssign() if type(node.op) in SWAPS:
            yield changed(node, op=SWAPS[type(node.op)]())
        case ast.Compare():
            yield changed(node, ops=[SWAPS[type(node.ops[0])](), *node.ops[1:]])
        case ast.UnaryOp():
            yield node.operand
        case ast.Constant(value=bool()):
            yield ast.Constant(not node.value)
        case ast.Constant(value=0 | 1 | 2):
            yield ast.Constant(node.value + 1)
        case ast.Attribute(attr="T"):
            yield node.value
        case ast.Call(func=ast.Attribute(), args=[]) if node.func.attr in DROPPED:
            yield node.func.value
        case ast.Call(func=ast.Name(id="sorted")):
            yield changed(node, func=ast.Name("list"), keywords=[])
        case ast.Call(func=ast.Name()) if node.func.id in NAMES:
            yield changed(node, func=ast.Name(NAMES[node.func.id]))
        case ast.Expr(value=ast.Call(func=ast.Name(id="require" | "expect"))):
            yield ast.Pass()


def working_code(node, scope="", first_line=0):
    """Function bodies, without annotations, messages, and the arguments that only assert or cache."""
    first_line = node.lineno if isinstance(node, ast.stmt) else first_line
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        scope, children = f"{scope}.{node.name}", node.body
        children = [c for c in children if isinstance(node, ast.FunctionDef) or isinstance(c, ast.FunctionDef)]
    elif isinstance(node, ast.Raise | ast.JoinedStr | ast.Assert) or getattr(node, "arg", None) == "strict":
        return
    else:
        children = [child for child in ast.iter_child_nodes(node) if child is not getattr(node, "annotation", None)]
        if scope:
            yield scope[1:], node, first_line
    for child in children:
        yield from working_code(child, scope, first_line)


def of_file(path):
    content, relative, seen = path.read_bytes(), path.relative_to(ROOT).as_posix(), {}
    starts = [0]
    for line in content.splitlines(keepends=True):
        starts.append(starts[-1] + len(line))
    for scope, node, first_line in working_code(ast.parse(content)):
        for fault in faults(node):
            text = ast.unparse(fault)
            name = f"{relative} {scope}: {ast.unparse(node)[:70]} → {text[:70]}"
            seen[name] = seen.get(name, 0) + 1
            span = starts[node.lineno - 1] + node.col_offset, starts[node.end_lineno - 1] + node.end_col_offset
            lines = range(first_line, node.end_lineno + 1)
            text += "\n" * (node.end_lineno - node.lineno)  # Later functions keep their lines, by which they are found.
            text = f"({text})" if isinstance(node, ast.expr) else text
            yield Mutant(name + f" #{seen[name]}" * (seen[name] > 1), relative, lines, *span, text)


def drawn(count, seed, folders):
    """Every possible fault in these folders or files is equally likely."""
    paths = [path for name in folders for path in sorted((ROOT / name).rglob("*.py")) or [ROOT / name]]
    pool = [mutant for path in paths for mutant in of_file(path)]
    pool.sort(key=lambda mutant: hashlib.sha256(f"{seed} {mutant.name}".encode()).digest())
    return pool[:count]


CHECKER = "proofs_checks/checker.py"
EXACT_SORT = "sorted(nearly_sorted, key=lambda level: level.root, reverse=True)"
NAMED = [
    ("swapped wires", "core/layout.py", "(input_of(agent), output_of(agent))", "(output_of(agent), input_of(agent))"),
    ("swapped wires", "symbolic/causality/allowed_terms.py", "touched[-1] % 2 == 0", "touched[-1] % 2 == 1"),
    ("swapped wires", "numeric/causality/spans.py", "*earlier, d_in, d_out = dims", "*earlier, d_out, d_in = dims"),
    ("swapped wires", CHECKER, "earlier.replace([output_of(prefix[-1])])", "earlier.replace([input_of(prefix[-1])])"),
    (
        "dropped transpose",
        "symbolic/games/instruments.py",
        "(vectors @ vectors.dagger()).transpose()",
        "vectors @ vectors.dagger()",
    ),
    ("dropped transpose", "symbolic/games/instruments.py", "state.transpose()", "state"),
    ("dropped transpose", "symbolic/linear_algebra/matrices.py", "b.T.reshape(-1, 1)", "b.reshape(-1, 1)"),
    ("dropped conjugate", "symbolic/linear_algebra/matrices.py", "self.conjugate().transpose()", "self.transpose()"),
    ("dropped conjugate", "numeric/linear_algebra/arrays.py", "matrix @ unitary.conj().T", "matrix @ unitary.T"),
    ("dropped conjugate", CHECKER, "((j, i), value.conjugate())", "((j, i), value)"),
    ("dropped conjugate", CHECKER, "a.conjugate() * scale", "a * scale"),
    ("sign of Y", "symbolic/operators/strings.py", "matrix * I if", "matrix * -I if"),
    (
        "sign of Y",
        "symbolic/operators/expansion.py",
        "root_of_unity(s.count(strings.Y) % 4, 4)",
        "root_of_unity(-s.count(strings.Y) % 4, 4)",
    ),
    ("sign of Y", "numeric/linear_algebra/pauli.py", "[[0, -1j], [1j, 0]]", "[[0, 1j], [-1j, 0]]"),
    ("sign of Y", "numeric/linear_algebra/pauli.py", "[1.0, -1.0, -1.0, 1.0]", "[1.0, 1.0, -1.0, -1.0]"),
    ("sign of Y", CHECKER, '[i] * string.count("Y")', '[-i] * string.count("Y")'),
    ("missing normalisation", "symbolic/linear_algebra/tensors.py", " / prod(dims[factor] for factor in factors)", ""),
    ("missing normalisation", "symbolic/causality/distance.py", "b * layout.output_dimension**2", "b"),
    ("missing normalisation", "numeric/causality/ordering.py", " / layout.output_dimension**2", ""),
    ("missing normalisation", CHECKER, "Fraction(1, b * output_dimension(w.dims) ** 2)", "Fraction(1, b)"),
    ("constraint left out", "symbolic/causality/validity.py", "and w.trace() == w.layout.output_dimension", ""),
    ("constraint left out", "symbolic/causality/validity.py", "and spectrum(w).is_positive()", ""),
    (
        "constraint left out",
        "symbolic/classes/candidates.py",
        "in range(network.sinks[0]):",
        "in range(1, network.sinks[0]):",
    ),
    (
        "constraint left out",
        "numeric/causality/spans.py",
        "for wire in layout.inputs:",
        "for wire in layout.inputs[1:]:",
    ),
    (
        "constraint left out",
        "core/cones.py",
        "b.target in self.sinks or len(self.entering[b.target]) > 1",
        "b.target in self.sinks",
    ),
    ("constraint left out", CHECKER, "in prefixes(order)) and", "in prefixes(order)[1:]) and"),
    ("unsorted eigenvalues", "symbolic/linear_algebra/spectra.py", EXACT_SORT, "self._unsorted_levels"),
    ("unsorted eigenvalues", "symbolic/linear_algebra/spectra.py", EXACT_SORT, "nearly_sorted"),
    ("unsorted eigenvalues", "numeric/causality/ordering.py", "np.sort(array)[..., ::-1]", "array"),
    ("unsorted eigenvalues", "numeric/optimize/spectral.py", "np.sort(values).reshape", "values.reshape"),
    ("unsorted eigenvalues", CHECKER, "located.sort(key=lambda entry: entry[0])", "pass"),
]


def named():
    for fault, path, old, new in NAMED:
        content = (ROOT / path).read_bytes()
        start = content.index(old.encode())
        line = content.count(b"\n", 0, start) + 1
        yield Mutant(
            f"{path} {fault}: {old} → {new}", path, range(line, line + 1), start, start + len(old.encode()), new
        )


def misplaced():
    for fault, path, old, _ in NAMED:
        if not (ROOT / path).exists() or (ROOT / path).read_text("utf-8").count(old) != 1:
            yield f"{path} {fault}: {old}"
    excuses = tomllib.loads(Path(__file__).with_name("harmless.toml").read_text("utf-8"))
    paths = {ROOT / excuse.split()[0] for excuse in excuses}
    possible = {mutant.name for path in paths if path.exists() for mutant in of_file(path)}
    yield from (excuse for excuse in excuses if excuse not in possible)


if __name__ == "__main__":
    sys.exit("\n".join(misplaced()) or None)
