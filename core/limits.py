"""Every size limit, in one place. docs/input.md explains them to users."""

from dataclasses import dataclass

from .errors import LimitError


@dataclass(frozen=True)
class Limit:
    what: str
    most: int
    remedy: str = ""

    def check(self, size: int | float) -> None:
        if size > self.most:
            shown = f"{size:,.0f}" if size < 10**18 else "over 10^18"
            raise LimitError(f"{self.what} is {shown}; the limit is {self.most:,}. {self.remedy}".strip())


_USE_FLOATS = "Floating-point input (--numeric) reaches further."

AGENTS = Limit("The number of agents", 256)
SITES = Limit("The number of qubits and qudits", 1024)
PRIME_FACTOR = Limit("A prime factor of a wire's dimension", 4096)
FIELD_DEGREE = Limit("The degree of the number field", 32, "Use fewer distinct radicals, or float data.")
FIELD_PAIR = Limit("The product of the degrees of two number fields", 256, "Use fewer distinct radicals.")
EXACT_DIMENSION = Limit("The dimension of an exact dense matrix", 1024, _USE_FLOATS)
EXACT_BLOCK = Limit("The largest irreducible block of an exact operator", 256, _USE_FLOATS)
EXACT_EIGENVALUES = Limit("The size of the operator after Pauli reduction", 16384, _USE_FLOATS)
TERM_PRODUCTS = Limit("The number of term pairs in one product", 300_000, "Give the operator as a matrix.")
NUMERIC_DIMENSION = Limit("The dimension of a floating-point matrix", 16384)
GENERATOR_ENTRIES = Limit("The number of entries in all generators together", 1 << 25)
FIT_DIMENSION = Limit("The dimension of a matrix to fit", 4096, "For a spectrum alone, use `wishart --optimize`.")
REDUCED_FIT = Limit("D/b, the size of the fitted matrix,", 8192, "Drop --optimize.")
SPECTRUM_LENGTH = Limit("The length of a sampled spectrum", 1 << 20)
SAMPLES = Limit("The number of samples in a sweep", 10_000_000)
DIGITS = Limit("The number of digits", 120)
PRECISE_DIMENSION = Limit("The dimension of a matrix in multiple precision", 128, "Drop --digits.")
GAME_ENTRIES = Limit("The number of entries in a game's table", 65536)
GAME_BRANCHES = Limit("The number of branches in the search for the causal bound", 3_000_000)
LISTED_ORDERS = 720
