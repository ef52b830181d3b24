"""An element of a matrix, a polynomial over Q(t) divided by its poles, as a product that reads well."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache, reduce
from itertools import combinations
from typing import NamedTuple

from flint import fmpz_poly

from ybatlas._progress import counted
from ybatlas.exact.functions import ONE, UNIT, ZERO, RationalFunction, over_one_denominator
from ybatlas.exact.polynomials import Pole, Polynomial

Terms = tuple[tuple[int, ...], ...]  # (coefficient, power of z, power of t)


class Factored(NamedTuple):
    """scale · t^shift · Π factor^exponent, in lowest terms. Each factor's first term is positive."""

    scale: Fraction
    shift: int
    factors: tuple[tuple[Terms, int], ...]


def terms_of(coefficients: Sequence[fmpz_poly]) -> Terms:
    """By falling power of z, then by rising power of t."""
    rows = reversed(list(enumerate(coefficients)))
    return tuple([(int(c), j, k) for j, p in rows for k, c in enumerate(p.coeffs()) if c])


def laurent_terms(f: RationalFunction) -> Terms:
    """Those of a Laurent polynomial in t."""
    return tuple((c, j, k + f.shift) for c, j, k in terms_of([f.top]))


@lru_cache(maxsize=1 << 12)
def _binomials(polynomial: RationalFunction) -> tuple[int, tuple[Terms, ...]]:
    """A polynomial in t as an integer times factors, with every 1 − t^k taken out."""
    rest, factors = polynomial.top, list[Terms]()
    for k in range(rest.degree(), 0, -1):
        binomial = ONE - ONE.left_shift(k)
        while not rest(1) and not rest % binomial:
            rest //= binomial
            factors.insert(0, terms_of([binomial]))
    scale = int(rest.content()) if rest[0] > 0 else -int(rest.content())
    if rest.degree() > 0:
        factors.append(terms_of([rest // scale]))
    return scale, tuple(factors)


class _Divisor(NamedTuple):
    """A factor to look for, with integer coefficients."""

    coefficients: list[fmpz_poly]
    at_two: fmpz_poly  # at t = 2, where most trial divisions fail at once
    terms: Terms
    exponent: int  # in the denominator


def _divided(tops: list[fmpz_poly], divisor: list[fmpz_poly]) -> list[fmpz_poly] | None:
    """The quotient in Z[z, t], if it is exact."""
    *lower, lead = divisor
    rest, quotient = list(tops), []
    while len(rest) > len(lower):
        c = rest.pop()
        if not lead.is_one():
            c, remainder = divmod(c, lead)
            if remainder:
                return None
        quotient.append(c)
        for k, d in enumerate(lower, len(rest) - len(lower)):
            rest[k] = rest[k] - c * d
    return None if any(rest) else quotient[::-1]


@lru_cache(maxsize=1 << 12)
def _divisor(pole: Pole, exponent: int) -> _Divisor:
    cleared, _, _ = over_one_denominator(pole.polynomial)
    return _Divisor(cleared, fmpz_poly([c(2) for c in cleared]), terms_of(cleared), exponent)


def _possible_binomials(numerator: Polynomial) -> list[_Divisor]:
    """z ± t^k can divide only if two terms cancel to lowest order at z = ∓t^k."""
    orders = [(j, c.shift) for j, c in enumerate(numerator) if c]
    slopes = {
        (a - b) // (j - i) for (i, a), (j, b) in combinations(orders, 2) if (a - b) % (j - i) == 0
    }
    powers = [RationalFunction(ONE, shift=k) for k in sorted(slopes)]
    return [_divisor(Pole(power, order), 0) for power in powers for order in (1, 2)]


def _factor(numerator: Polynomial, divisors: Sequence[_Divisor]) -> Factored:
    tops, bottom, shift = over_one_denominator(numerator)
    content = reduce(fmpz_poly.gcd, tops)
    if not content.is_one():
        tops = [top // content for top in tops]
    above, factors_above = _binomials(RationalFunction(content))
    below, factors_below = _binomials(RationalFunction(bottom))
    exponents = Counter(factors_above)
    exponents.subtract(factors_below)
    sample = fmpz_poly([top(2) for top in tops])
    for divisor, at_two, terms, exponent in divisors:
        exponents[terms] -= exponent
        while not sample % at_two and (quotient := _divided(tops, divisor)):
            tops, sample = quotient, sample // at_two
            exponents[terms] += 1
    rest = terms_of(tops)
    if rest[0][0] < 0:
        above, rest = -above, tuple([(-c, j, k) for c, j, k in rest])
    if len(rest) > 1:
        exponents[rest] += 1
    factors = [item for item in exponents.items() if item[1]]
    factors.sort(key=lambda item: len(item[0]) > 1)  # a power of z comes first
    return Factored(Fraction(above, below), shift, tuple(factors))


def factored(
    numerators: Sequence[Polynomial], poles: Sequence[Pole], thorough: bool = False
) -> list[Factored]:
    """Cancel poles, and take out z, z − 1 and whatever depends on t alone.

    If `thorough`, take out every z ± t^k too. Full factoring costs far more.
    """
    divisors, scale, shift = [], 1, 0
    for pole, exponent in ({Pole(ZERO): 0, Pole(UNIT): 0} | Counter(poles)).items():
        _, bottom, power = over_one_denominator(pole.polynomial)
        divisors.append(_divisor(pole, exponent))
        scale *= int(bottom[0]) ** exponent
        shift -= power * exponent
    values = [
        _factor(numerator, divisors + _possible_binomials(numerator) if thorough else divisors)
        for numerator in counted("factoring value", numerators)
    ]
    return [Factored(v.scale * scale, v.shift + shift, v.factors) for v in values]


def expanded(polynomial: Polynomial) -> tuple[Terms, Terms]:
    """A numerator in z and t and a denominator in t, both with integer coefficients."""
    tops, bottom, shift = over_one_denominator(polynomial)
    above = [top.left_shift(max(shift, 0)) for top in tops]
    return terms_of(above), terms_of([bottom.left_shift(max(-shift, 0))])
