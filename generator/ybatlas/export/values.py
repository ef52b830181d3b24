"""The values that an export holds, from its texts or from its arrays of integers."""

from fractions import Fraction

from ybatlas.exact.quotients import RING, Quotient
from ybatlas.export.contents import Contents, damaged, field, integers
from ybatlas.export.scaled import Scaled, exponential, root, scaled_value, times
from ybatlas.expressions.exact import Variables, bounded, exact_value, monomial
from ybatlas.expressions.parser import parse_expression
from ybatlas.expressions.tree import ExpressionError
from ybatlas.expressions.wording import clipped
from ybatlas.operators.conventions import ADDITIVE


def _from_lowest_power(value: Scaled) -> Scaled:
    """The same value, with every factor x in its scale."""
    top, bottom = (
        min([int(j) for j, _ in side.monoms()], default=0)
        for side in (value.rational.top, value.rational.bottom)
    )
    return _with_power(value, value.scale.x_power + top - bottom)


def _with_power(value: Scaled, x_power: Fraction) -> Scaled:
    """The same value, with this power of x in its scale. It differs by an integer."""
    rational = value.rational * monomial(1, int(value.scale.x_power - x_power))
    return Scaled(rational, value.scale._replace(x_power=x_power))


def _text_value(text: str, variable: str, unit: int, form: str) -> Scaled:
    """One value, in the variables of its form."""
    tree = parse_expression(text)
    if form not in ADDITIVE:
        return Scaled(exact_value(tree, Variables(variable, 0 if variable == "u" else unit)))
    if variable == "u":
        return scaled_value(tree, Variables("u", 0))
    value = scaled_value(tree, Variables("", unit))
    return _from_lowest_power(value) if form == "symmetric" else value


def text_values(contents: Contents, variable: str, unit: int, form: str) -> list[Scaled]:
    """The values of a text format."""
    values = []
    for k, text in enumerate(field(contents, "values", list)):
        if not isinstance(text, str):
            raise damaged(f"value {k} is not text")
        try:
            values.append(_text_value(text, variable, unit, form))
        except ExpressionError as error:
            raise damaged(f"in value {k}, {clipped(text.strip())}: {error}") from None
    return values


def _polynomials(contents: Contents, key: str) -> list[Quotient]:
    """The Laurent polynomials in t that rows [k, c, a, b] stand for."""
    terms: dict[int, dict[tuple[int, int], int]] = {}
    for k, c, a, b in integers(contents, key, 4):
        if a < 0:
            raise damaged("a power of x is negative")
        own = terms.setdefault(k, {})
        own[a, b] = own.get((a, b), 0) + c
    if set(terms) != set(range(len(terms))):
        raise damaged("a polynomial is missing")
    found = []
    for _, own in sorted(terms.items()):
        low = min(0, *[b for _, b in own])
        top = RING.from_dict({(a, b - low): c for (a, b), c in own.items()})
        found.append(bounded(Quotient(top, RING.from_dict({(0, -low): 1}))))
    return found


def _with_scales(contents: Contents, values: list[Scaled]) -> list[Scaled]:
    """The inverse of `arrays._scale_arrays`."""
    exponents, values = integers(contents, "exponents", 3), list(values)
    t_powers = integers(contents, "t_powers", 2)
    divisors = [row[1] for row in exponents + t_powers]
    if not len(exponents) == len(t_powers) == len(values) or not all(divisors):
        raise damaged("its exponents do not match its values")
    try:
        roots = list(map(root, _polynomials(contents, "radicands")))
    except ExpressionError as error:
        raise damaged(str(error)) from None
    for k, r in integers(contents, "roots", 2):
        if not (0 <= k < len(values) and 0 <= r < len(roots)):
            raise damaged("its roots do not match its values")
        values[k] = times(values[k], roots[r])
    for k, ((m, n, s), (a, b)) in enumerate(zip(exponents, t_powers)):
        factor = exponential(Fraction(m, n), Fraction(s, 2) + Fraction(a, b))
        values[k] = _with_power(times(values[k], factor), Fraction(m, n))
    return values


def array_values(contents: Contents, unit: int, form: str) -> list[Scaled]:
    """The values of an exact .npz file."""
    tops, bottoms, common = (
        _polynomials(contents, key) for key in ("numerators", "denominators", "common")
    )
    if field(contents, "q_root", int) != unit:
        raise damaged(f"its q_root is not {unit}")
    if len(tops) != len(bottoms) or len(common) != 1 or not all(bottoms + common):
        raise damaged("a denominator is missing")
    values = [Scaled(top / (bottom * common[0])) for top, bottom in zip(tops, bottoms)]
    return _with_scales(contents, values) if form in ADDITIVE and values else values
