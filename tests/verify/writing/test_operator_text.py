from itertools import product

from causalspec import Layout
from causalspec.symbolic import Dense, Family, Matrix, WeylSum
from causalspec.verify.writing.operator_text import short_text


def test_only_what_is_short_and_cheap_is_echoed():
    def echo(*members):
        return short_text(Family(dict(zip([(), ("p",)], members, strict=False))), members[0].layout)

    small, large = Layout([2, 2]), Layout([2] * 8)
    assert echo(Dense(small, Matrix.identity(4)), WeylSum.paulis({"ZX": -1}, small)) == "II - p*ZX"
    assert echo(WeylSum.identity(large)) == "I" * 8
    assert echo(WeylSum.identity(large), Dense(large, Matrix.identity(256))) is None
    assert echo(WeylSum.paulis(dict.fromkeys(map("".join, product("IXYZ", repeat=3)), 1), Layout([4, 2]))) is None
    assert echo(WeylSum.paulis({"ZX": 10**999}, small)) is None
