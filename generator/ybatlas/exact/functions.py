"""The field Q(t), on FLINT's integer polynomials. python-flint has no type for it."""

from collections.abc import Sequence
from fractions import Fraction

from flint import fmpz_poly

ONE = fmpz_poly([1])


def _interned(p: fmpz_poly) -> fmpz_poly:
    return ONE if p.is_one() else p


def _cancel(a: fmpz_poly, b: fmpz_poly) -> tuple[fmpz_poly, fmpz_poly]:
    if b is ONE or a is ONE or (common := a.gcd(b)).is_one():
        return a, b
    return _interned(a // common), _interned(b // common)


def _times(a: fmpz_poly, b: fmpz_poly) -> fmpz_poly:
    return b if a is ONE else a if b is ONE else a * b


def plain_function(value: "RationalFunction") -> tuple[list[int], list[int], int]:
    """The value as plain data."""
    return list(map(int, value.top.coeffs())), list(map(int, value.bottom.coeffs())), value.shift


def restored_function(top: list[int], bottom: list[int], shift: int) -> "RationalFunction":
    """The inverse of `plain_function`."""
    return RationalFunction(fmpz_poly(top), _interned(fmpz_poly(bottom)), shift)


class RationalFunction:
    """t^shift · top/bottom in lowest terms, where t divides neither and bottom has a positive lead.

    Most values met are Laurent polynomials. Their `bottom` is the object ONE, and they need no gcd.
    """

    __slots__ = ("bottom", "shift", "top")

    def __init__(self, top: fmpz_poly, bottom: fmpz_poly = ONE, shift: int = 0) -> None:
        self.top, self.bottom, self.shift = top, bottom, shift

    def __reduce__(self) -> tuple[object, ...]:
        """FLINT's polynomials cannot be pickled."""
        return restored_function, plain_function(self)

    def __bool__(self) -> bool:
        return bool(self.top)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, RationalFunction)
            and self.top == other.top
            and (not self.top or (self.shift == other.shift and self.bottom == other.bottom))
        )

    def __hash__(self) -> int:
        return hash((self.shift, self.top(3))) if self.top else 0

    def __repr__(self) -> str:
        return f"t^{self.shift}*({self.top.str(var='t')})/({self.bottom.str(var='t')})"

    def __neg__(self) -> "RationalFunction":
        return RationalFunction(-self.top, self.bottom, self.shift)

    def __add__(self, other: "RationalFunction") -> "RationalFunction":
        if not self.top or not other.top:
            return self if self.top else other
        low, high = (self, other) if self.shift <= other.shift else (other, self)
        a = low.top
        b = high.top.left_shift(high.shift - low.shift)
        bottom = low.bottom
        shift = low.shift
        if bottom is not high.bottom and bottom != high.bottom:
            only_low, only_high = (
                _cancel(bottom, high.bottom) if bottom is not ONE else (ONE, high.bottom)
            )
            a, b, bottom = _times(a, only_high), _times(b, only_low), _times(bottom, only_high)
        top = a + b
        if not top:
            return RationalFunction(top)
        if shift == high.shift:
            zeros = 0
            while not top[zeros]:
                zeros += 1
            top, shift = top.right_shift(zeros), shift + zeros
        return RationalFunction(*_cancel(top, bottom), shift)

    def __sub__(self, other: "RationalFunction") -> "RationalFunction":
        return self + -other

    def __mul__(self, other: "RationalFunction") -> "RationalFunction":
        shift = self.shift + other.shift
        if other.bottom is ONE:
            if other.top is ONE:
                return RationalFunction(self.top, self.bottom, shift)
            if self.bottom is ONE:
                return RationalFunction(_times(self.top, other.top), ONE, shift)
        (a, d), (c, b) = _cancel(self.top, other.bottom), _cancel(other.top, self.bottom)
        return RationalFunction(_times(a, c), _times(b, d), shift)

    def __truediv__(self, other: "RationalFunction") -> "RationalFunction":
        if not other.top:
            raise ZeroDivisionError("division by zero in Q(t)")
        top, bottom = other.bottom, other.top
        if bottom.leading_coefficient() < 0:
            top, bottom = -top, -bottom
        return self * RationalFunction(top, _interned(bottom), -other.shift)

    def __pow__(self, exponent: int) -> "RationalFunction":
        if exponent < 0:
            return (RationalFunction(ONE) / self) ** -exponent
        top, bottom = (
            ONE if exponent == 0 or p is ONE else p**exponent for p in (self.top, self.bottom)
        )
        return RationalFunction(top, bottom, self.shift * exponent)


ZERO, UNIT = RationalFunction(fmpz_poly([])), RationalFunction(ONE)


def constant(value: int | Fraction) -> RationalFunction:
    """A rational number as an element of Q(t)."""
    top, bottom = fmpz_poly([value.numerator]), fmpz_poly([value.denominator])
    return RationalFunction(_interned(top), _interned(bottom))


def over_one_denominator(
    values: Sequence[RationalFunction],
) -> tuple[list[fmpz_poly], fmpz_poly, int]:
    """(tops, bottom, shift) such that value j is t^shift · tops[j]/bottom."""
    bottom = ONE
    for c in values:
        if c.bottom is not ONE and c.bottom != bottom and c:
            bottom = bottom * (c.bottom // bottom.gcd(c.bottom))
    shift = min([c.shift for c in values if c], default=0)
    tops = [c.top if c.bottom == bottom else c.top * (bottom // c.bottom) for c in values]
    return [top.left_shift(max(c.shift - shift, 0)) for top, c in zip(tops, values)], bottom, shift


def at_one(value: RationalFunction) -> RationalFunction:
    """The value at t = 1, as a constant. A pole there raises ZeroDivisionError."""
    return constant(Fraction(int(value.top(1)), int(value.bottom(1))))
