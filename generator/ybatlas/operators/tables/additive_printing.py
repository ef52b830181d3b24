"""Values in λ and η as Python or LaTeX."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

from ybatlas.operators.tables.hyperbolic import Angle, Hyperbolic, Sum, Term, reading_order
from ybatlas.spectral.printing import fraction_text


def _joined(terms: Sequence[tuple[bool, str]]) -> str:
    """A sum, from whether each term is negative and its text without the sign."""
    text = "".join((" - " if negative else " + ") + term for negative, term in terms)
    return text[3:] if text.startswith(" + ") else "-" + text[3:]


def _angle(angle: Angle, latex: bool) -> str:
    def multiple(c: Fraction, name: str) -> str:
        text = name if abs(c.numerator) == 1 else f"{abs(c.numerator)}{'' if latex else '*'}{name}"
        return text if c.denominator == 1 else f"{text}/{c.denominator}"

    names = (r"\lambda", r"\eta") if latex else ("lam", "eta")
    return _joined([(c < 0, multiple(c, name)) for c, name in zip(angle, names) if c])


@lru_cache(maxsize=1 << 14)
def _function(name: str, angle: Angle, exponent: int, latex: bool) -> str:
    argument = _angle(angle, latex)
    if not latex:
        return f"{name}({argument})" if exponent == 1 else f"{name}({argument})**{exponent}"
    if name == "exp":
        return f"e^{{{argument}}}"
    return rf"\{name}({argument})" if exponent == 1 else rf"\{name}^{{{exponent}}}({argument})"


def _term(term: Term, latex: bool) -> str:
    """Without its sign."""
    parts = [_function(*function, n, latex) for function, n in Counter(term.functions).items()]
    if abs(term.coefficient) != 1 or not parts:
        parts.insert(0, str(abs(term.coefficient)))
    return (" " if latex else "*").join(parts)


@lru_cache(maxsize=1 << 14)
def _sum(terms: Sum, latex: bool) -> str:
    return _joined([(term.coefficient < 0, _term(term, latex)) for term in terms])


def _power(terms: Sum, exponent: int, latex: bool) -> str:
    if len(terms) == 1:
        return _function(*terms[0].functions[0], exponent, latex)
    text = rf"\bigl({_sum(terms, latex)}\bigr)" if latex else f"({_sum(terms, latex)})"
    if exponent == 1:
        return text
    return f"{text}^{{{exponent}}}" if latex else f"{text}**{exponent}"


def _order(terms: Sum) -> tuple[object, ...]:
    """Single functions come before sums."""
    return len(terms), [reading_order(function) for function in terms[0].functions]


def additive_text(value: Hyperbolic, latex: bool) -> str:
    """One value, as a fraction of two products."""

    def side(sign: int, integer: int) -> list[str]:
        parts = [str(integer)] if integer != 1 else []
        if sign > 0 and any(value.angle):
            parts.append(_function("exp", value.angle, 1, latex))
        for radicand in [_sum(terms, latex) for terms, n in value.roots if n == sign]:
            parts.append(rf"\sqrt{{{radicand}}}" if latex else f"sqrt({radicand})")
        factors = sorted([terms for terms, n in value.factors.items() if sign * n > 0], key=_order)
        return parts + [_power(terms, sign * value.factors[terms], latex) for terms in factors]

    negative = value.number < 0
    above, below = side(1, abs(value.number.numerator)), side(-1, value.number.denominator)
    sums = [terms for terms, n in value.factors.items() if n > 0]
    needs_no_parentheses = latex if below else not negative
    if needs_no_parentheses and len(above) == len(sums) == 1 and value.factors[sums[0]] == 1:
        above = [_sum(sums[0], latex)]
    return fraction_text(negative, above, below, latex)


def over_one_denominator(values: Sequence[Hyperbolic], latex: bool) -> tuple[list[str], str]:
    """The weights as a textbook lists them, and the function of λ that divides them all."""
    common = Counter[Sum]()
    for value in values:
        for terms, n in value.factors.items():
            if any(angle.lam for _, angle in terms[0].functions):
                common[terms] = max(common[terms], -n)
    weights = []
    for value in values:
        factors = value.factors.copy()
        factors.update(common)
        weights.append(additive_text(value._replace(factors=factors), latex))
    return weights, additive_text(Hyperbolic(Fraction(1), Angle(), common), latex)
