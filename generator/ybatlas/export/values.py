"""The values that an export holds, from its texts or from its arrays of integers."""

from collections import Counter
from fractions import Fraction

from ybatlas._errors import ExpressionError
from ybatlas.exact.quotients import Quotient
from ybatlas.exact.rings import Ring
from ybatlas.export.contents import Contents, damaged, field, integers
from ybatlas.export.scaled import Scaled, exponential, root, scaled_value, times
from ybatlas.expressions.exact import exact_value, from_terms, monomial
from ybatlas.expressions.parser import parse_expression
from ybatlas.expressions.wording import clipped
from ybatlas.operators.form import Form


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


def _text_value(text: str, ring: Ring, form: Form) -> Scaled:
    """One value, in the variables of its form."""
    if not form.is_additive:
        return Scaled(exact_value(parse_expression(text, ring.names), ring))
    unit = 0 if "u" in ring.names else ring.roots[1]
    value = scaled_value(parse_expression(text.replace("\\lambda", " lam")), unit)
    return _from_lowest_power(value) if form.is_principal and unit else value


def text_values(contents: Contents, ring: Ring, form: Form) -> list[Scaled]:
    """The values of a text format."""
    values = []
    for k, text in enumerate(field(contents, "values", list)):
        if not isinstance(text, str):
            raise damaged(f"value {k} is not text")
        try:
            values.append(_text_value(text, ring, form))
        except ExpressionError as error:
            raise damaged(f"in value {k}, {clipped(text.strip())}: {error}") from None
    return values


def _polynomials(contents: Contents, key: str, count: int = 2) -> list[Quotient]:
    """What rows [k, c, a, b] stand for. Of so many generators, the second may have negative powers."""
    terms: dict[int, Counter[tuple[int, ...]]] = {}
    for k, c, *powers in integers(contents, key, count + 2):
        if min(powers[:1] + powers[2:], default=0) < 0:
            raise damaged("a power of x is negative")
        terms.setdefault(k, Counter())[(*powers, 0, 0)[: max(count, 2)]] += c
    if set(terms) != set(range(len(terms))):
        raise damaged("a polynomial is missing")
    found = []
    for _, own in sorted(terms.items()):
        low = min(0, *[powers[1] for powers in own])
        raised = {(a, b - low, *rest): c for (a, b, *rest), c in own.items()}
        found.append(from_terms(raised, max(count, 2)) * monomial(1, 0, low, *[0] * (count - 2)))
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


def array_values(contents: Contents, ring: Ring, form: Form) -> list[Scaled]:
    """The values of an exact .npz file. Those of a pair have a common denominator too."""
    count, has_pair = len(ring.names), "algebra" in contents
    tops, bottoms = (_polynomials(contents, key, count) for key in ("numerators", "denominators"))
    common = _polynomials(contents, "common") if has_pair else [monomial(1, *[0] * count)]
    if has_pair and field(contents, "q_root", int) != ring.roots[1]:
        raise damaged(f"its q_root is not {ring.roots[1]}")
    if len(tops) != len(bottoms) or len(common) != 1 or not all(bottoms + common):
        raise damaged("a denominator is missing")
    values = [Scaled(top / (bottom * common[0])) for top, bottom in zip(tops, bottoms)]
    return _with_scales(contents, values) if form.is_additive and values else values
