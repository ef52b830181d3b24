"""The exact value of an expression: a quotient of polynomials in the generators of a ring."""

from collections import Counter
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import lru_cache
from math import prod
from operator import add, mul

from ybatlas import _limits
from ybatlas._errors import ExpressionError, LimitError
from ybatlas.exact.quotients import Quotient
from ybatlas.exact.rings import Ring, polynomials_in
from ybatlas.expressions.tree import Call, Expression, Number, Power, Product, Sum, Symbol
from ybatlas.expressions.vocabulary import FUNCTIONS
from ybatlas.expressions.wording import clipped, unknown_function

_WORD = 64  # bits that even a small coefficient takes


@lru_cache(maxsize=1 << 12)
def monomial(c: int | Fraction, *powers: int) -> Quotient:
    """c times these powers of the generators, of which there are at least two."""
    powers = (*powers, 0, 0)[: max(len(powers), 2)]
    top, bottom = (
        polynomials_in(len(powers)).from_dict({tuple(max(sign * n, 0) for n in powers): integer})
        for sign, integer in ((1, c.numerator), (-1, c.denominator))
    )
    return bounded(Quotient(top, bottom))


def from_terms(terms: Mapping[tuple[int, ...], int], count: int = 2) -> Quotient:
    """The polynomial in so many generators with a coefficient for each of these powers."""
    ring = polynomials_in(count)
    padded = terms if count > 1 else {(*powers, 0, 0)[:2]: c for powers, c in terms.items()}
    return bounded(Quotient(ring.from_dict(dict(padded)), ring.constant(1)))


def linear_form(value: Quotient) -> tuple[Fraction, Fraction] | None:
    """(a, b), if the value is a times the first generator plus b times the second."""
    parts = value.top.to_dict()
    if not value.bottom.is_constant() or not set(parts) <= {(1, 0), (0, 1)}:
        return None
    divisor = int(value.bottom.leading_coefficient())
    return Fraction(int(parts.get((1, 0), 0)), divisor), Fraction(
        int(parts.get((0, 1), 0)), divisor
    )


def bounded(value: Quotient, exponent: int = 1) -> Quotient:
    """The value, unless this power of it, written out densely, would be past the limit."""
    for side in (value.top, value.bottom):
        cells = prod([exponent * int(degree) + 1 for degree in side.degrees()])
        height = int(sum(map(abs, side.coeffs()))).bit_length()
        if cells * (exponent * height + _WORD) > _limits.EXACT_BITS:
            raise LimitError(f"a value is past the limit of {_limits.EXACT_BITS:,} bits")
    return value


def _joined(join: Callable[[Quotient, Quotient], Quotient], values: list[Quotient]) -> Quotient:
    """A sum or a product, taken by halves so that a long one is not quadratic."""
    if len(values) == 1:
        return values[0]
    half = len(values) // 2
    return bounded(join(_joined(join, values[:half]), _joined(join, values[half:])))


def total(values: list[Quotient]) -> Quotient:
    """The sum, within the limit."""
    return _joined(add, values)


def rational_number(tree: Expression) -> Fraction:
    """The value of an expression that has to be a rational number, such as an exponent."""
    if isinstance(tree, Number):
        return tree.value
    value = exact_value(tree, Ring.of())
    top = value.top.leading_coefficient() if value else 0
    return Fraction(int(top), int(value.bottom.leading_coefficient()))


def whole(exponent: Fraction) -> int:
    """An exponent that has to be an integer."""
    if exponent.denominator != 1:
        raise ExpressionError("this root cannot stand here")
    return int(exponent)


def _degrees(name: str, exponent: Fraction, ring: Ring) -> tuple[int, ...]:
    """A power of a variable, as powers of the generators."""
    if name not in ring.names:
        raise ExpressionError(f"{clipped(name)} cannot stand here")
    return tuple([whole(exponent * root) if own == name else 0 for own, root in zip(*ring)])


def raised(value: Quotient, exponent: int) -> Quotient:
    """A power within the limit."""
    if exponent < 0 and not value:
        raise ExpressionError("it divides by zero")
    return bounded(value, abs(exponent)) ** exponent


def _term(tree: Expression, ring: Ring) -> tuple[int, ...] | None:
    """The coefficient and the powers, if the expression is a monomial with no denominator."""
    match tree:
        case Number(value) if value.denominator == 1:
            return value.numerator, *[0] * len(ring.names)
        case Symbol(name):
            return 1, *_degrees(name, Fraction(1), ring)
        case Power(Symbol(name), Number(exponent)) if exponent.numerator > 0:
            return 1, *_degrees(name, exponent, ring)
        case Product(factors):
            parts = [part for factor in factors if (part := _term(factor, ring))]
            if len(parts) == len(factors) <= len(ring.names) + 1:
                cs, *powers = zip(*parts)
                return prod(cs), *map(sum, powers)
    return None


def _sum(terms: tuple[Expression, ...], ring: Ring) -> Quotient:
    """Most terms are monomials, and to gather them first is several times faster."""
    gathered, others = Counter[tuple[int, ...]](), []
    for term in terms:
        if found := _term(term, ring):
            gathered[found[1:]] += found[0]
        else:
            others.append(exact_value(term, ring))
    return total([from_terms(gathered, len(ring.names)), *others])


def exact_value(tree: Expression, ring: Ring) -> Quotient:
    """The rational function that an expression is. A float counts as the decimal that was typed."""
    match tree:
        case Number(value):
            return monomial(value, *[0] * len(ring.names))
        case Symbol(name):
            return monomial(1, *_degrees(name, Fraction(1), ring))
        case Power(Symbol(name), exponent):
            return monomial(1, *_degrees(name, rational_number(exponent), ring))
        case Power(base, exponent):
            return raised(exact_value(base, ring), whole(rational_number(exponent)))
        case Sum(terms):
            return _sum(terms, ring)
        case Product(factors):
            return _joined(mul, [exact_value(factor, ring) for factor in factors])
        case Call(function) if function not in FUNCTIONS:
            raise ExpressionError(unknown_function(function))
    raise ExpressionError(
        f"{tree.function if isinstance(tree, Call) else 'this'} is not a rational function"
    )
