"""A Clifford circuit of few gates that moves an operator's algebra onto the inputs.

An input qubit holds an anticommuting pair of strings or a central string. Linked in a Bell basis to an earlier
output qubit, it holds two central strings.
"""

from ...core.layout import Order, wires_of
from ..causality.allowed_terms import fits_order
from ..operators.representations import WeylSum
from ..operators.strings import X, Y, Z
from ..operators.symplectic import SymplecticBasis, from_bits
from .cliffords import Circuit, Gate

_TO_Z = {Z: "", X: "H", Y: "SH"}
_TO_X = {Z: "H", X: "", Y: "S"}
"""The gates that turn each letter into Z and into X."""
_PRUNING_WORK = 2_000_000


class _Sweep:
    """Gates that gather one generator after another on a qubit of its own."""

    def __init__(self, qubits: int) -> None:
        self.qubits = qubits
        self.gates: list[Gate] = []
        self.taken: list[int] = []

    def _letters(self, generator: int) -> dict[int, int]:
        """Of the generator's image so far, on the qubits that are not yet taken."""
        _, image = Circuit(tuple(self.gates)).image(from_bits(generator, self.qubits))
        return {site: letter for site, letter in enumerate(image) if letter and site not in self.taken}

    def gather(self, generator: int, allowed: list[int]) -> int:
        """Turn it into Z on one of the allowed qubits, times Z on some that hold central strings."""
        letters, free = self._letters(generator), [site for site in allowed if site not in self.taken]
        home = next((site for site in free if site in letters), free[0])
        self.gates += [(name, (site,)) for site, letter in letters.items() for name in _TO_Z[letter]]
        if home not in letters:
            self.gates.append(("CX", (home, min(letters))))
        self.gates += [("CX", (site, home)) for site in letters if site != home]
        self.taken.append(home)
        return home

    def gather_partner(self, generator: int, home: int) -> None:
        """Clear the second string of a pair from the qubits not yet taken, with gates that keep the first one's Z."""
        for site, letter in self._letters(generator).items():
            self.gates += [(name, (site,)) for name in _TO_X[letter]]
            self.gates.append(("CX", (home, site)))


def _links(w: WeylSum, order: Order, inputs: list[int], count: int) -> list[tuple[int, int]]:
    """Up to so many pairs of an output qubit and one of these input qubits that comes after it."""
    links, earlier = [], []
    for wire in wires_of(order):
        for site in w.layout.sites_of([wire]):
            if wire % 2:
                earlier.append(site)
            elif earlier and site in inputs and len(links) < count:
                links.append((earlier.pop(), site))
    return links


def _pruned(gates: list[Gate], w: WeylSum, order: Order) -> Circuit:
    """Drop each gate that the order does not need."""
    if len(gates) ** 2 * len(w.terms) <= _PRUNING_WORK:
        for k in reversed(range(len(gates))):
            fewer = Circuit((*gates[:k], *gates[k + 1 :]))
            if all(fits_order(w.pattern(fewer.image(string)[1]), order) for string in w.terms):
                del gates[k]
    return Circuit(tuple(gates))


def global_circuit(w: WeylSum, order: Order) -> Circuit | None:
    """``None`` if the inputs cannot hold the algebra."""
    basis, sweep = SymplecticBasis.of(w.terms), _Sweep(len(w.layout.sites))
    inputs = list(w.layout.sites_of(wires_of(order)[0::2]))
    pairs = len(basis.pairs)
    missing = pairs + len(basis.central) - len(inputs)
    links = _links(w, order, inputs[pairs:], missing)
    if pairs > len(inputs) or len(links) < missing:
        return None
    for first, second in basis.pairs:
        home = sweep.gather(first, inputs[:pairs] if links else inputs)  # A pair must stay off the linked qubits.
        sweep.gather_partner(second, home)
    for central in basis.central:
        sweep.gather(central, inputs + [sent for sent, _ in links])
    bell = [gate for sent, received in links for gate in (("H", (sent,)), ("CX", (sent, received)))]
    return _pruned(sweep.gates + bell, w, order)
