"""Factored values as Python or LaTeX."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache

from ybatlas.exact.factoring import Factored, Terms
from ybatlas.exact.rings import Ring
from ybatlas.expressions.tex import symbol
from ybatlas.spectral.brackets import power, power_latex


def fraction_text(negative: bool, above: list[str], below: list[str], latex: bool) -> str:
    """± Π above / Π below."""
    sign, times = "-" if negative else "", " " if latex else "*"
    top, bottom = times.join(above) or "1", times.join(below)
    if not below:
        return sign + top
    if latex:
        return rf"{sign}\frac{{{top}}}{{{bottom}}}"
    return f"{sign}{top}/{bottom}" if len(below) == 1 else f"{sign}{top}/({bottom})"


def value_texts(
    values: Sequence[Factored], ring: Ring, latex: bool, radicands: Sequence[int] = ()
) -> list[str]:
    """Each value, whose terms have a power of each generator, times the root of its radicand if it has one."""
    raised, times = (power_latex, " ") if latex else (power, "*")
    names = list(map(symbol, ring.names)) if latex else ring.names

    @cache
    def monomial(c: int, *powers: int) -> list[str]:
        parts = [str(abs(c)), *map(raised, map(Fraction, powers, ring.roots), names)]
        return [part for part in parts if part != "1"]

    @cache
    def signed(term: tuple[int, ...]) -> str:
        return (" - " if term[0] < 0 else " + ") + (times.join(monomial(*term)) or "1")

    @cache
    def polynomial(terms: Terms) -> str:
        return "".join(map(signed, terms)).removeprefix(" + ")

    def side(value: Factored, sign: int, scale: int, bare: bool) -> list[str]:
        """The factors whose exponents have this sign. If `bare`, a lone sum needs no parentheses."""
        parts = monomial(scale, 0, max(sign * value.shift, 0))
        factors = [(terms, sign * n) for terms, n in value.factors if sign * n > 0]
        if bare and not parts and [n for _, n in factors] == [1]:
            return [polynomial(factors[0][0])]
        return parts + [
            raised(n, f"({polynomial(t)})" if len(t) > 1 else polynomial(t)) for t, n in factors
        ]

    def text(value: Factored, radicand: int) -> str:
        negative = value.scale < 0
        below = side(value, -1, value.scale.denominator, bare=latex)
        bare = radicand == 1 and (latex if below else not negative)
        above = side(value, 1, value.scale.numerator, bare)
        if radicand > 1:
            above.append(rf"\sqrt{{{radicand}}}" if latex else f"sqrt({radicand})")
        return fraction_text(negative, above, below, latex)

    return list(map(text, values, radicands or [1] * len(values)))
