"""The table of a pair's operator, whose values share their poles. Each distinct one is stored once."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

from ybatlas.exact.functions import ZERO
from ybatlas.exact.linear import Columns
from ybatlas.exact.polynomials import Pole, Polynomial
from ybatlas.exact.rings import Ring
from ybatlas.exact.scales import Scale

Cell = tuple[int, int, int]  # row, column, and the index of a value


@dataclass(frozen=True, eq=False)
class PoleTable:
    """Value k is numerators[k] over the product of the poles: a function of z and of t.

    z is the `variable`, if there is one, and q = t^unit. In an orthonormal basis value k has the
    further factor scales[k].
    """

    shape: tuple[int, int]
    unit: int
    cells: tuple[Cell, ...]
    numerators: tuple[Polynomial, ...]
    poles: tuple[Pole, ...] = ()
    variable: str = ""
    scales: tuple[Scale, ...] = ()

    @property
    def ring(self) -> Ring:
        """That of z and t. With no variable, z has no name."""
        return Ring((self.variable, "q"), (1, self.unit))


def tabulate(
    size: int, unit: int, powers: Iterable[Columns], poles: Sequence[Pole] = (), variable: str = ""
) -> PoleTable:
    """The square matrix Σ_j z^j powers[j], over the poles."""
    # Each power is reduced to numbers as it comes, so that only one is ever held in full.
    numbers = {ZERO: 0}
    numbered = [
        [
            {row: numbers.setdefault(c, len(numbers)) for row, c in column.items()}
            for column in power
        ]
        for power in powers
    ]
    index: dict[tuple[int, ...], int] = {}
    cells = []
    for column, parts in enumerate(zip(*numbered)):
        for row in set().union(*parts):
            key = tuple([part.get(row, 0) for part in parts])
            cells.append((row, column, index.setdefault(key, len(index))))
    values = list(numbers)
    numerators = tuple(tuple([values[n] for n in key]) for key in index)
    return rearranged(PoleTable((size, size), unit, (), numerators, tuple(poles), variable), cells)


def rearranged(table: PoleTable, cells: Iterable[Cell]) -> PoleTable:
    """The table's values in these cells, numbered as they first occur."""
    order: dict[int, int] = {}
    ordered = tuple([(i, j, order.setdefault(k, len(order))) for i, j, k in sorted(cells)])
    numerators = tuple([table.numerators[k] for k in order])
    scales = tuple([table.scales[k] for k in order]) if table.scales else ()
    return replace(table, cells=ordered, numerators=numerators, scales=scales)


def revalued(
    table: PoleTable, numerators: Sequence[Polynomial], scales: Sequence[Scale] = ()
) -> PoleTable:
    """The table with each value replaced. Zeros are dropped, and equal values merged."""
    first: dict[tuple[Polynomial, Scale | None], int] = {}
    values = enumerate(zip_longest(numerators, scales))
    merged = {k: first.setdefault(value, k) for k, value in values if any(value[0])}
    cells = [(i, j, merged[k]) for i, j, k in table.cells if k in merged]
    return rearranged(replace(table, numerators=tuple(numerators), scales=tuple(scales)), cells)
