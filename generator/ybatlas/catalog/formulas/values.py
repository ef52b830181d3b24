"""What a formula can stand for, and the arithmetic of these: numbers, weights and coefficients."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from ybatlas import _limits
from ybatlas.catalog.formulas.syntax import TWISTED_BRACKET, FormulaError, too_large
from ybatlas.lie.algebra import Rational
from ybatlas.spectral.brackets import Bracket, bracket_text


@dataclass(frozen=True)
class Vector:
    """A weight in Dynkin labels, which need not yet be whole or dominant."""

    labels: tuple[Rational, ...]


@dataclass(frozen=True)
class Coefficient:
    """scale · Π b^n over (b, n), where each bracket b has a positive argument.

    The form is unique: ⟨−a⟩ = 1/⟨a⟩ for each kind, ⟨0⟩ = −1, and ⟨0⟩⁻ = ⟨0⟩′ = 1.
    """

    scale: Rational = 1
    powers: tuple[tuple[Bracket, int], ...] = ()

    def __str__(self) -> str:
        """Such as -⟨2⟩^2⟨-4⟩."""
        brackets = ""
        for (a, order), n in self.powers:
            text = bracket_text([Bracket(a if n > 0 else -a, order)])
            if abs(n) > 1:
                text = f"{text}^{abs(n)}" if order == 1 else f"({text})^{abs(n)}"
            brackets += text
        if brackets and self.scale == 1:
            return brackets
        if brackets and self.scale == -1:
            return f"-{brackets}"
        return f"{self.scale}{brackets}"


Value = Rational | Vector | Coefficient


def coefficient(powers: Iterable[tuple[Bracket, int]], scale: Rational = 1) -> Coefficient:
    """scale · Π b^n over any (b, n), brought to the unique form."""
    total: Counter[Bracket] = Counter()
    for bracket, n in powers:
        a, order = bracket
        if a > 0:
            total[bracket] += n
        elif a < 0:
            total[Bracket(-a, order)] -= n
        elif order == 1 and n % 2:
            scale = -scale
    if any(abs(n) > _limits.EXPONENT for n in total.values()):
        raise _exponent_error()
    return Coefficient(scale, tuple(sorted((a, n) for a, n in total.items() if n)))


def _exponent_error() -> FormulaError:
    """The refusal of an exponent that is past its limit."""
    return FormulaError(
        f"an exponent is past the limit of {_limits.EXPONENT:,}", "Use a smaller one."
    )


def _bounded(number: Rational) -> Rational:
    """The number, as an int if it is whole. One that is past the limit is refused."""
    if abs(number.numerator) > _limits.NUMBER or number.denominator > _limits.NUMBER:
        raise too_large()
    return number.numerator if number.denominator == 1 else number


def _kind(value: Value) -> str:
    """What a message calls this value."""
    if isinstance(value, Vector):
        return "a weight"
    if isinstance(value, Coefficient):
        return "a product of brackets"
    return f"the number {value}"


def mismatch(wanted: str, value: Value) -> FormulaError:
    """The error for a value of the wrong kind."""
    return FormulaError(
        f"{wanted} is needed here, not {_kind(value)}",
        "Weights are built from w(i), coefficients from <a>.",
    )


def number(value: Value) -> Rational:
    """The value, which has to be a number."""
    if isinstance(value, Vector | Coefficient):
        raise mismatch("a number", value)
    return value


def integer(value: Value) -> int:
    """The value, which has to be an integer."""
    if not isinstance(value, int):
        advice = "Round with floor(…), or count in halves, as with a = 2s for a spin s."
        raise FormulaError(f"an integer is needed here, not {_kind(value)}", advice)
    return value


def as_coefficient(value: Value) -> Coefficient:
    """A number or a product of brackets, as a coefficient."""
    if isinstance(value, Vector):
        raise mismatch("a number or a product of brackets", value)
    return value if isinstance(value, Coefficient) else Coefficient(value)


def plus(a: Value, b: Value) -> Value:
    """a + b, for two numbers or two weights. 0 is also the zero weight, as an empty sum needs."""
    if a == 0:
        return b
    if b == 0:
        return a
    if isinstance(a, Vector) and isinstance(b, Vector):
        return Vector(tuple([_bounded(x + y) if y else x for x, y in zip(a.labels, b.labels)]))
    if isinstance(a, Vector | Coefficient) or isinstance(b, Vector | Coefficient):
        advice = "Only numbers add to numbers, and weights to weights."
        if isinstance(a, Coefficient) and isinstance(b, Coefficient):
            advice += f" {TWISTED_BRACKET}"
        raise FormulaError(f"{_kind(a)} and {_kind(b)} cannot be added", advice)
    return _bounded(a + b)


def times(a: Value, b: Value) -> Value:
    """a · b. A weight can be multiplied only by a number."""
    if isinstance(a, Vector):
        factor = number(b)
        return Vector(tuple([_bounded(label * factor) if label else 0 for label in a.labels]))
    if isinstance(b, Vector):
        return times(b, a)
    if isinstance(a, Coefficient) or isinstance(b, Coefficient):
        x, y = as_coefficient(a), as_coefficient(b)
        return coefficient(x.powers + y.powers, _bounded(x.scale * y.scale))
    return _bounded(a * b)


def raised(base: Value, exponent: int) -> Value:
    """A power of a number or of a coefficient."""
    if abs(exponent) > _limits.EXPONENT:
        raise _exponent_error()
    if isinstance(base, Coefficient):
        powers = [(a, n * exponent) for a, n in base.powers]
        return coefficient(powers, number(raised(base.scale, exponent)))
    if number(base) == 0 and exponent < 0:
        raise FormulaError("the formula divides by zero", "Check the range of its variables.")
    return _bounded(Fraction(number(base)) ** exponent)
