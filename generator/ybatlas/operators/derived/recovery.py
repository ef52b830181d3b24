"""From the values of a matrix, each in lowest terms, back to numerators over its common poles."""

from collections.abc import Sequence

from ybatlas.exact.functions import ZERO
from ybatlas.exact.polynomials import Pole, Polynomial, denominator
from ybatlas.exact.quotients import Quotient, coefficients, polynomial
from ybatlas.operators.derived.from_blocks import common_poles, rational_poles
from ybatlas.spectral.solution import SpectralDecomposition


def operator_poles(solved: SpectralDecomposition, variable: str) -> tuple[Pole, ...]:
    """The poles of Ř(x), or for the variable "u" those of its rational limit."""
    poles = common_poles(solved)
    return rational_poles(poles, solved._pair.algebra.unit) if variable == "u" else poles


def over_poles(values: Sequence[Quotient], poles: Sequence[Pole]) -> tuple[Polynomial, ...] | None:
    """The numerators; None if a value is zero or has another pole, be it at infinity."""
    common = denominator(poles)
    multiplier, numerators = polynomial(common), []
    for value in values:
        product = value * multiplier
        top, bottom = coefficients(product.top), coefficients(product.bottom)
        if len(bottom) != 1 or not 0 < len(top) <= len(common):
            return None
        numerators.append((*[c / bottom[0] for c in top], *[ZERO] * (len(common) - len(top))))
    return tuple(numerators)
