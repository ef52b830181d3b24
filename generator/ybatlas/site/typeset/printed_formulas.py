"""A formula that is typed as printed, as LaTeX. Only trees are read, never the entry's own text."""

from fractions import Fraction

from ybatlas.catalog.formulas.definitions import Definition
from ybatlas.expressions.tokens import GREEK
from ybatlas.expressions.tree import (
    BRACKET,
    MINUS_ONE,
    Q_NUMBER,
    Call,
    Expression,
    Loop,
    Number,
    Power,
    Product,
    Rows,
    Sum,
    Symbol,
    names_in,
)
from ybatlas.site.typeset.mathml import Formula

_CAPITALS = "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega".split()  # noqa: SIM905
_LONG = 120  # characters of LaTeX; a longer sum in parentheses may wrap


def _symbol(name: str) -> str:
    """A name, which the reader has limited to letters, digits and one underscore."""
    word, _, index = name.partition("_")
    if word in (*GREEK, *_CAPITALS):
        word = "\\" + word
    elif len(word) > 1:
        word = rf"\mathit{{{word}}}"
    return f"{word}_{{{index}}}" if index else word


def _flat(tree: Expression) -> list[Expression]:
    """The factors of a product, and of the products in it."""
    if isinstance(tree, Product):
        return [factor for part in tree.factors for factor in _flat(part)]
    return [tree]


def _divisor(tree: Expression) -> Expression | None:
    """The b of a/b. A typed power −1 has another tree, and stays a power."""
    return tree.base if isinstance(tree, Power) and tree.exponent == MINUS_ONE else None


def _overreaches(factor: Expression, later: list[Expression]) -> bool:
    """Whether a Σ or Π would seem to reach over the later factors. A Π may reach over other Πs."""
    if not isinstance(factor, Loop):
        return False
    return any(factor.function == "sum" or not isinstance(other, Loop) for other in later)


def _side_by_side(factors: list[Expression]) -> Formula:
    """Factors with no sign between them. A long sum stays in pieces."""
    parts = [""]
    for k, factor in enumerate(factors):
        text = latex(factor)
        if isinstance(factor, Sum) and len(text) > _LONG:
            first, *rest = pieces(factor)
            parts[-1] += rf"\Bigl({first}"
            parts += rest
            parts[-1] += r"\Bigr)"
        elif (
            isinstance(factor, Sum) or factor == MINUS_ONE or _overreaches(factor, factors[k + 1 :])
        ):
            parts[-1] += rf"\left({text}\right)"
        else:
            parts[-1] += rf"\cdot {text} " if k and text[0].isdigit() else f"{text} "
    return parts


def _whole(factors: list[Expression]) -> str:
    """One side of a fraction."""
    return latex(factors[0]) if len(factors) == 1 else "".join(_side_by_side(factors)) or "1"


def _term(tree: Expression) -> Formula:
    """A product, with its sign first. What stands before the last slash makes one fraction."""
    every = _flat(tree)
    factors = [factor for factor in every if factor != MINUS_ONE] or [Number(Fraction(1))]
    sign = "-" if every.count(MINUS_ONE) % 2 else "+"
    end = max((k for k, factor in enumerate(factors, 1) if _divisor(factor)), default=0)
    above = [factor for factor in factors[:end] if not _divisor(factor)]
    below = [part for factor in factors[:end] if (b := _divisor(factor)) for part in _flat(b)]
    fraction = rf"\dfrac{{{_whole(above)}}}{{{_whole(below)}}}" if below else ""
    first, *rest = _side_by_side(factors[end:])
    return [sign + fraction + first, *rest]


def pieces(tree: Expression | Rows) -> Formula:
    """The formula, in pieces between which a line may wrap."""
    if not isinstance(tree, Sum | Product):
        return [latex(tree)]
    parts: Formula = []
    for summand in tree.terms if isinstance(tree, Sum) else [tree]:
        first, *rest = _term(summand)
        parts += ["{}" + first if parts else first.removeprefix("+"), *rest]
    return parts


def latex(tree: Expression | Rows) -> str:
    """The formula in one piece."""
    match tree:
        case Number(value):
            return (
                str(value)
                if value.denominator == 1
                else rf"\tfrac{{{value.numerator}}}{{{value.denominator}}}"
            )
        case Symbol(name):
            return _symbol(name)
        case Power(base, exponent):
            text = latex(base)
            is_atom = isinstance(base, Symbol) or text.isdigit()
            fenced = text if is_atom else rf"\left({text}\right)"
            return f"{{{fenced}}}^{{{latex(exponent)}}}".replace(r"\dfrac", r"\frac")
        case Loop(function, body, index, first, last):
            limits = f"_{{{_symbol(index)}={latex(first)}}}^{{{latex(last)}}}"
            text = (
                rf"\left({latex(body)}\right)"
                if latex(body)[0] == "-" or isinstance(body, Sum)
                else latex(body)
            )
            return rf"\{function}{limits} {text}"
        case Call(function, argument) if function.startswith(BRACKET):
            mark = function.removeprefix(BRACKET).replace("-", "^{-}")
            return rf"\langle {latex(argument)}\rangle{mark}"
        case Call(function, argument) if function == Q_NUMBER:
            return f"[{latex(argument)}]"
        case Call(function, argument):
            return rf"\operatorname{{{function}}}\left({latex(argument)}\right)"
        case Rows(rows):
            cells = r" \\ ".join(" & ".join(f"{{{latex(c)}}}" for c in row) for row in rows)
            return rf"\begin{{pmatrix}} {cells} \end{{pmatrix}}"
    return "".join(pieces(tree))


def equation(left: str, right: Formula) -> Formula:
    """`left` ends with its sign of relation."""
    return [f"{left} {right[0]}", *right[1:]]


def definition(line: Definition) -> Formula:
    """An equation; or with an arrow, a substitution such as q → 1/q."""
    is_substitution = line.name in names_in(line.right) and not line.is_implicit
    sign = r"\to" if is_substitution else "="
    return equation(f"{latex(line.left)} {sign}", pieces(line.right))
