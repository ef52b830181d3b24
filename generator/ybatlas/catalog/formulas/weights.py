"""The weights in a formula: ω_i and ε_i, and for a superalgebra powers and Young diagrams."""

from functools import cache

from ybatlas import _limits
from ybatlas._errors import ExpressionError
from ybatlas.catalog.formulas.reading import SUPER_FUNCTIONS
from ybatlas.lie.algebra import Algebra, Weight, add
from ybatlas.lie.names import NamedAlgebra
from ybatlas.lie.super_names import from_power
from ybatlas.lie.superalgebra import Partition, SuperDiagram, transposed


class OutsideHook(ExpressionError):
    """A Young diagram that is no module of gl(m|n). As a component it does not occur."""


def _no_such_weight(algebra: object, function: str, index: int) -> ExpressionError:
    return ExpressionError(
        f"{algebra} has no weight {function}({index})", advice="Check the range of the index."
    )


def _coordinate(algebra: SuperDiagram, function: str, index: int) -> Weight:
    """ε_i or δ_i. In gl(m|n), ε_(m+j) is δ_j."""
    first, every = algebra.signature.count(1), range(len(algebra.signature))
    if algebra.family == "gl":
        places = every if function == "eps" else every[first:]
    else:
        places = every[first:] if function == "eps" else every[:first]
    if not 1 <= index <= len(places):
        raise _no_such_weight(algebra, function, index)
    return algebra.fundamental(places[index - 1])


def _rows(function: str, lengths: list[int]) -> Partition:
    """The rows of rows(…), columns(…) or hook(first row, first column)."""
    call = f"{function}({', '.join(map(str, lengths))})"
    limit = 2 * _limits.SUPER_POWER
    if max(lengths) > limit:
        raise ExpressionError(
            f"{call} is past the limit of length {limit}", advice="Use a smaller diagram."
        )
    if function == "hook":
        row, column = lengths
        if min(lengths) < 1:
            raise ExpressionError(
                f"{call} is no Young diagram", advice="Both lengths count the corner."
            )
        return row, *[1] * (column - 1)
    if min(lengths) < 0 or lengths != sorted(lengths, reverse=True):
        advice = "Put the longest first; no length is negative."
        raise ExpressionError(f"{call} is no Young diagram", advice=advice)
    parts = tuple(filter(None, lengths))
    return parts if function == "rows" else transposed(parts)


def _diagram_weight(algebra: SuperDiagram, rows: Partition) -> Weight:
    """The highest weight of a Young diagram. For osp it is that of the traceless tensors."""
    if algebra.family == "gl":
        if (weight := algebra.hook_weight(rows)) is None:
            advice = f"Row {algebra.size + 1} can have at most {algebra.odd} boxes."
            raise OutsideHook(f"{algebra} has no module with the rows {list(rows)}", advice=advice)
        return weight
    if sum(rows) > 2:
        cause = f"for {algebra} a Young diagram has at most two boxes"
        raise ExpressionError(cause, advice="Write the weight with delta(i) and eps(i).")
    one_row = algebra.fundamental(0, sum(rows))
    return add(one_row, algebra.nodes[1].root, -1) if len(rows) == 2 else one_row


def _super_weight(algebra: SuperDiagram, function: str, arguments: list[int]) -> Weight:
    """The value of one of the language's functions for weights."""
    if function in ("eps", "delta"):
        return _coordinate(algebra, function, arguments[0])
    if function in ("rows", "columns", "hook"):
        return _diagram_weight(algebra, _rows(function, arguments))
    if function not in ("sym", "alt"):
        advice = "Use sym(a), alt(b), rows(…), columns(…), hook(a, b), eps(i) or delta(i)."
        raise ExpressionError(f"{function} is not defined for a superalgebra", advice=advice)
    if arguments[0] < 0:
        raise ExpressionError(
            f"{function}({arguments[0]}) has a negative power", advice="Check its range."
        )
    if algebra.family == "osp":
        return _diagram_weight(
            algebra, _rows("rows" if function == "sym" else "columns", arguments)
        )
    return from_power(algebra, function == "sym", arguments[0])


@cache
def _epsilons(algebra: Algebra) -> list[Weight]:
    """The weights ε_i of a classical algebra's vector module: ε_1 = ω_1, ε_(i+1) = ε_i − α_i.

    In B1 the one node is the spinor's, so there ε_1 = 2ω_1.
    """
    count = algebra.rank + 1 if algebra.family == "A" else algebra.rank
    epsilons = [algebra.fundamental(0, 2 if str(algebra) == "B1" else 1)]
    for alpha in algebra.simple_roots[: count - 1]:
        epsilons.append(tuple(x - y for x, y in zip(epsilons[-1], alpha)))
    return epsilons


def weight(named: NamedAlgebra, function: str, arguments: list[int]) -> Weight:
    """w(i) = ω_i, eps(i) = ε_i, wedge(k) = ε_1 + … + ε_k, or one of SUPER_FUNCTIONS."""
    algebra, index = named.algebra, arguments[0]
    if algebra.is_super:
        return _super_weight(algebra, function, arguments)
    if function in SUPER_FUNCTIONS:
        cause = f"{function}(…) is defined for superalgebras only"
        raise ExpressionError(cause, advice="Write the weight with w(i).")
    if function == "w":
        if not 0 <= index <= algebra.rank + (named.family == "A"):
            raise _no_such_weight(algebra, function, index)
        return named.placed(algebra.fundamental(index - 1))
    if algebra.finite_family not in "ABCD" or named.note:
        raise ExpressionError(
            f"{function} is not defined for this algebra", advice="Write the weight with w(i)."
        )
    basis = _epsilons(algebra.finite)
    if not (function == "eps") <= index <= len(basis):
        raise _no_such_weight(algebra, function, index)
    chosen = [basis[index - 1]] if function == "eps" else basis[:index]
    return tuple(map(sum, zip(algebra.zero, *chosen)))
