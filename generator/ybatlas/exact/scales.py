"""What the additive forms multiply a rational function by: a power of x, and square roots."""

from fractions import Fraction
from math import prod
from typing import NamedTuple

from ybatlas.exact.roots import Radicands


class Scale(NamedTuple):
    """x^x_power times the square root of each radicand, with x = exp(−2λ).

    A radicand is t, a prime number, or a factor from `centred_factors`. The root of t is
    exp(η/(2·unit)), and every other root is the principal one. Since each radicand has its own
    root, a matrix is right at every complex η, on whichever side of a cut it lies.
    """

    x_power: Fraction = Fraction(0)
    radicands: Radicands = frozenset()
    t_power: Fraction = Fraction(0)  # a further factor of M and C in the principal gradation

    @property
    def whole_number(self) -> int:
        """The product of the radicands that are prime numbers."""
        return prod(int(f.top[0]) for f in self.radicands if not f.top.degree())
