"""The weights of a superalgebra in a formula: coordinates, powers and Young diagrams."""

from ybatlas import _limits
from ybatlas.catalog.formulas.syntax import FormulaError
from ybatlas.lie.algebra import Weight, add
from ybatlas.lie.super_names import from_power
from ybatlas.lie.superalgebra import Partition, SuperDiagram, transposed


class OutsideHook(FormulaError):
    """A Young diagram that is no module of gl(m|n). As a component it does not occur."""


def _coordinate(algebra: SuperDiagram, function: str, index: int) -> Weight:
    """ε_i or δ_i. In gl(m|n), ε_(m+j) is δ_j."""
    first, every = algebra.signature.count(1), range(len(algebra.signature))
    if algebra.family == "gl":
        places = every if function == "eps" else every[first:]
    else:
        places = every[first:] if function == "eps" else every[:first]
    if not 1 <= index <= len(places):
        cause = f"{algebra} has no weight {function}({index})"
        raise FormulaError(cause, "Check the range of the index.")
    return algebra.fundamental(places[index - 1])


def _rows(function: str, lengths: list[int]) -> Partition:
    """The rows of rows(…), columns(…) or hook(first row, first column)."""
    call = f"{function}({', '.join(map(str, lengths))})"
    limit = 2 * _limits.SUPER_POWER
    if max(lengths) > limit:
        raise FormulaError(f"{call} is past the limit of length {limit}", "Use a smaller diagram.")
    if function == "hook":
        row, column = lengths
        if min(lengths) < 1:
            raise FormulaError(f"{call} is no Young diagram", "Both lengths count the corner.")
        return row, *[1] * (column - 1)
    if min(lengths) < 0 or lengths != sorted(lengths, reverse=True):
        advice = "Put the longest first; no length is negative."
        raise FormulaError(f"{call} is no Young diagram", advice)
    parts = tuple(filter(None, lengths))
    return parts if function == "rows" else transposed(parts)


def _diagram_weight(algebra: SuperDiagram, rows: Partition) -> Weight:
    """The highest weight of a Young diagram. For osp it is that of the traceless tensors."""
    if algebra.family == "gl":
        if (weight := algebra.hook_weight(rows)) is None:
            advice = f"Row {algebra.size + 1} can have at most {algebra.odd} boxes."
            raise OutsideHook(f"{algebra} has no module with the rows {list(rows)}", advice)
        return weight
    if sum(rows) > 2:
        cause = f"for {algebra} a Young diagram has at most two boxes"
        raise FormulaError(cause, "Write the weight with delta(i) and eps(i).")
    one_row = algebra.fundamental(0, sum(rows))
    return add(one_row, algebra.nodes[1].root, -1) if len(rows) == 2 else one_row


def super_weight(algebra: SuperDiagram, function: str, arguments: list[int]) -> Weight:
    """The value of one of the language's functions for weights."""
    if function in ("eps", "delta"):
        return _coordinate(algebra, function, arguments[0])
    if function in ("rows", "columns", "hook"):
        return _diagram_weight(algebra, _rows(function, arguments))
    if function not in ("sym", "alt"):
        advice = "Use sym(a), alt(b), rows(…), columns(…), hook(a, b), eps(i) or delta(i)."
        raise FormulaError(f"{function} is not defined for a superalgebra", advice)
    if arguments[0] < 0:
        raise FormulaError(f"{function}({arguments[0]}) has a negative power", "Check its range.")
    if algebra.family == "osp":
        return _diagram_weight(
            algebra, _rows("rows" if function == "sym" else "columns", arguments)
        )
    return from_power(algebra, function == "sym", arguments[0])
