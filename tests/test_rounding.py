"""Rounding an operator that has a property never gives "no". Rounding one that clearly lacks it never gives "yes"."""

from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from causalspec.numeric.linear_algebra import pauli
from causalspec.verify import Answer, Layout, Outcome, analyze, load, order, separability, verify_claims

FEW = settings(max_examples=max(1, settings().max_examples // 3))


@dataclass(frozen=True)
class Printing:
    qubits: int
    places: int
    form: str
    """A table of terms; a matrix with its zeros as 0; or one with every entry rounded."""
    slope: Fraction = Fraction(3, 7)

    @property
    def layout(self):
        return Layout((1,) * (self.qubits % 2) + (2,) * self.qubits)

    @property
    def half_unit(self):
        return Fraction(1, 2 * 10**self.places)

    def explained(self, terms):
        """A bound on an eigenvalue's shift: all the rounded numbers of a table, or of a row, pulling one way."""
        return self.half_unit * (2**self.qubits if self.form == "dense" else terms)

    def on_circle(self):
        return (1 - self.slope**2) / (1 + self.slope**2), 2 * self.slope / (1 + self.slope**2)

    def string(self, ending):
        return ending.rjust(self.qubits, "I")

    def number(self, value):
        whole, rest = divmod(abs(round(value * 10**self.places)), 10**self.places)
        return f"{'-' if value < 0 else ''}{whole}.{rest:0{self.places}}"

    def text(self, terms):
        if self.form == "table":
            return "\n".join(f"{self.string(ending)},{self.number(value)}" for ending, value in terms.items())
        size, entries = 2**self.qubits, defaultdict(Fraction)
        for ending, value in terms.items():
            flips, signs = pauli.masks(self.string(ending))
            for column in range(size):
                entries[column ^ flips, column] += value * (-1) ** (column & signs).bit_count()
        rows = [[self.number(0) if self.form == "dense" else "0"] * size for _ in range(size)]
        for (row, column), value in entries.items():
            rows[row][column] = self.number(value)
        return "\n".join(map(",".join, rows))

    def read(self, terms):
        return load(self.text(terms), dims=self.layout)


def printings(least=2, most=8):
    """Large matrices are slow to write, so they come as explicit examples."""
    slopes = st.fractions(Fraction(1, 9), Fraction(8, 9), max_denominator=997)
    tables = st.builds(Printing, st.integers(least, most), st.integers(4, 10), st.just("table"), slopes)
    forms = st.sampled_from(["sparse", "dense"])
    return tables | st.builds(Printing, st.integers(least, min(most, 7)), st.integers(4, 10), forms, slopes)


def on_the_boundary(printing, share=1):
    """Two anticommuting strings that end on the last input: the eigenvalues are (1 ± share)/D_I."""
    noise, (cos, sin) = Fraction(1, printing.layout.input_dimension), printing.on_circle()
    return {"I": noise, "ZI": share * noise * cos, "ZXI"[-printing.qubits :]: share * noise * sin}


@FEW
@given(printings(), st.sampled_from(["positivity", "trace", "forbidden"]))
@example(Printing(10, 4, "table"), "positivity")
@example(Printing(10, 7, "dense"), "forbidden")
@example(Printing(4, 10, "dense"), "trace")
def test_validity(printing, fault):
    terms = on_the_boundary(printing)
    assert analyze(printing.read(terms)).valid is not Answer.NO
    if fault == "positivity":
        terms = on_the_boundary(printing, 1 + 10 * printing.explained(3) * printing.layout.input_dimension)
    else:
        # One string's coefficient is a mean of rounded numbers, so it is off by half a unit at most.
        terms, ending = on_the_boundary(printing, Fraction(1, 2)), "I" if fault == "trace" else "Z"
        terms[ending] = terms.get(ending, 0) + 10 * printing.half_unit
    assert analyze(printing.read(terms)).valid is not Answer.YES


@FEW
@given(printings(least=4))
@example(Printing(10, 6, "table"))
def test_order(printing):
    terms, written = on_the_boundary(printing, Fraction(1, 2)), list(printing.layout.names)
    found = analyze(printing.read(terms))
    assert written in found.orders + found.undecided_orders
    assert written not in analyze(printing.read(terms | {"XIIZ": 10 * printing.half_unit})).orders


@FEW
@given(printings())
@example(Printing(10, 8, "table"))
def test_orderability(printing):
    noise, (cos, sin) = Fraction(1, printing.layout.input_dimension), printing.on_circle()
    assert analyze(printing.read({"I": noise, "IZ": noise * cos, "ZX": noise * sin})).orderable is not Answer.NO
    # With a field on every qubit the largest eigenvalue is simple, and twice the field above the next.
    field = 10 * printing.explained(printing.qubits + 1)
    terms = {"I": noise} | {"Z" + "I" * k: field for k in range(printing.qubits)}
    assert analyze(printing.read(terms)).orderable is not Answer.YES


def equivalence(folder, first, second, dims):
    for name, text in (("first", first), ("second", second)):
        (folder / f"{name}.csv").write_text(text)
    operators = "".join(
        f'[operators.{name}]\nfile = "{name}.csv"\ndims = {list(dims)}\n' for name in ("first", "second")
    )
    claim = '[[claims]]\nid = "e"\ncheck = "equivalent"\noperator = "first"\nother = "second"\n'
    (folder / "e.toml").write_text(operators + claim)
    return verify_claims(folder / "e.toml")["e"].outcome


@settings(FEW, max_examples=2 * FEW.max_examples)
@given(printing=printings(), power=st.integers(-8, 8))
@example(printing=Printing(2, 10, "table"), power=8)
@example(printing=Printing(3, 4, "dense"), power=-8)
@example(printing=Printing(10, 6, "table"), power=0)
def test_unitary_equivalence(tmp_path_factory, printing, power):
    scale, (cos, sin) = Fraction(10) ** power, printing.on_circle()
    folder, dims = tmp_path_factory.mktemp("pair"), printing.layout.dims
    first = printing.text({"I": scale / 3, "ZI": scale * cos, "XZ": scale * sin})
    same, shifted = (printing.text({"I": scale / 3 + miss, "XX": scale}) for miss in (0, 10 * printing.explained(5)))
    assert equivalence(folder, first, same, dims) is not Outcome.REFUTED
    assert equivalence(folder, first, shifted, dims) is not Outcome.HOLDS


@settings(FEW, max_examples=max(1, FEW.max_examples // 3))
@given(printings(4, 4))
@example(Printing(6, 4, "table"))
def test_separability(printing):
    """(1 + x IZZI + y ZIXZ)/4 has the robustness x + y − 1 (arXiv:1603.00043)."""
    noise = Fraction(1, printing.layout.input_dimension)

    def answer(robustness):
        x, y = (1 + robustness) * printing.slope, (1 + robustness) * (1 - printing.slope)
        return separability(printing.read({"I": noise, "IZZI": noise * x, "ZIXZ": noise * y})).separable

    assert answer(0) is not Answer.NO
    assert answer(10 * 3 * printing.half_unit / noise) is not Answer.YES


@pytest.mark.parametrize("form", ["table", "sparse", "dense"])
@pytest.mark.parametrize("qubits", [2, 4, 6])
def test_good_data_keeps_its_yes(qubits, form):
    printing = Printing(qubits, 4, form)
    process = printing.read(on_the_boundary(printing))
    found = analyze(process)
    assert found.valid and found.orderable and list(printing.layout.names) in found.orders
    assert found.multiplicity_gcd == 2 ** (qubits - 1) and order(process) and separability(process)
    assert all(found.margins[kind] <= found.allowances[kind] for kind in found.margins)


def test_a_large_matrix_of_small_entries_is_unknown_and_its_table_is_not():
    dense, table = (Printing(9, 4, form) for form in ("dense", "table"))
    found = analyze(dense.read(on_the_boundary(dense)))
    assert (found.valid, found.orderable, found.multiplicity_gcd) == (Answer.UNKNOWN, Answer.UNKNOWN, None)
    assert "could hide" in str(found) and not found.orders and "undecided" in str(found)
    assert analyze(table.read(on_the_boundary(table))).valid


@pytest.mark.parametrize("style", ["%.4f", "%.6g", "%.4e", "%.8f", "%r"])
def test_a_dense_complex_process_is_valid_however_it_is_printed(style):
    rng = np.random.default_rng(5)
    local = np.kron(*(np.linalg.qr(rng.normal(size=(2, 2)) + 1j * rng.normal(size=(2, 2))).Q for _ in "IO"))
    rotation = np.kron(local, local)
    matrix = rotation @ load("ocb").to_numpy() @ rotation.conj().T

    def printed(array):
        return "\n".join(",".join(f"{style % z.real}+{style % z.imag}j" for z in row) for row in array.tolist())

    found = analyze(printed(matrix).replace("+-", "-"))
    assert (found.valid, found.orders, found.undecided_orders, found.multiplicity_gcd) == (Answer.YES, [], [], 8)
    assert analyze(printed(1.1 * matrix - 0.025 * np.eye(16)).replace("+-", "-")).valid is Answer.NO


def test_a_negative_eigenvalue_is_not_excused_by_entries_far_from_it():
    """Rounding explains 0.0032 in some eigenvalue of this matrix, but only 0.00005 in one on the diagonal."""
    diagonal = np.repeat([0.2520, -0.0020], 32)
    found = analyze("\n".join(",".join(f"{x:.4f}" for x in row) for row in np.diag(diagonal)))
    assert found.valid is Answer.NO and found.allowances["positivity"] == pytest.approx(5e-5)


def test_the_rounding_follows_the_wires():
    table = "IIII,0.2500\nIZZI,0.1768\nZXIZ,0.1768\nIIZI,0.0001"
    assert analyze(table, wires="A_I,B_I,A_O,B_O").allowances["forbidden_term"] == pytest.approx(4 * 5e-5)


def test_what_only_a_solver_would_explain_is_undecided_in_print():
    terms = {"IIII": 0.25, "IZII": 1e-8}
    printed = "\n".join(f"{string},{value:.10f}" for string, value in terms.items())
    assert (analyze(terms).valid, analyze(printed).valid) == (Answer.YES, Answer.UNKNOWN)
    assert analyze(printed, tolerance=1e-7).valid
