"""An entry's formulas as LaTeX, from the same trees that the check evaluates."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from ybatlas.catalog.entries.entry import Ranges, Term
from ybatlas.catalog.entries.notation import Notation
from ybatlas.catalog.entries.numbering import numbering_text
from ybatlas.catalog.formulas.syntax import BRACKET_ORDERS, Node, variables
from ybatlas.lie.names import NamedAlgebra, plain, read_weight
from ybatlas.lie.notation import weight_latex
from ybatlas.site.typeset import printed_formulas as printed
from ybatlas.site.typeset.mathml import Formula
from ybatlas.spectral.brackets import DEFINITIONS_LATEX

_CALLS = {
    "w": r"\omega_{{{}}}",
    "eps": r"\varepsilon_{{{}}}",
    "wedge": r"\Lambda_{{{}}}",
    "delta": r"\delta_{{{}}}",
    "sym": r"\mathrm{{Sym}}^{{{}}}",
    "alt": r"\mathrm{{Alt}}^{{{}}}",
    "rows": r"\mathrm{{rows}}({})",
    "columns": r"\mathrm{{columns}}({})",
    "hook": r"\mathrm{{hook}}({})",
    "floor": r"\lfloor {}\rfloor",
    "abs": "|{}|",
    "min": r"\min({})",
    "max": r"\max({})",
}
_DIAGRAMS = {
    "rows": r"\mathrm{rows}(\ldots)\text{ is the Young diagram with these rows}",
    "columns": r"\mathrm{columns}(\ldots)\text{ is the Young diagram with these columns}",
    "hook": r"\mathrm{hook}(r, s)\text{ has a row of }r\text{ and a column of }s\text{ boxes}",
}
_HOOK_RULE = (
    r"\text{in }\mathrm{gl}(m|n)\text{ it occurs only if row }m+1\text{ has at most }n\text{ boxes}"
)
_CONDITIONAL_MARK = (
    r"\langle a\rangle^{-[\ldots]} = \langle a\rangle^{-}"
    r"\text{ if the condition holds, else }\langle a\rangle"
)


def _symbol(name: str) -> str:
    """A variable. One of several letters is set as a word, not as a product."""
    return name if len(name) == 1 else rf"\mathit{{{name}}}"


def _bare(node: Node) -> str:
    """Without outer parentheses, which a fraction or an exponent does not need."""
    return latex(node.children[0] if node.kind == "group" else node)


def _needs_fence(factor: Node, later: Sequence[Node]) -> bool:
    """Whether a Σ or Π would seem to reach over the later factors. A Π may reach over other Πs."""
    if factor.kind == "sum":
        return bool(later)
    return factor.kind == "prod" and any(other.kind != "prod" for other in later)


def _factors(node: Node) -> Formula:
    """A product, in pieces."""
    if node.kind in ("sum", "prod"):
        body, index_range = node.children
        return [_big_operator(node.kind, node.text, index_range), *_factors(body)]
    if node.kind == "add":
        return [f"({latex(node)})"]
    if node.kind != "multiply":
        return [latex(node)]
    parts: Formula = []
    for k, (sign, child) in enumerate(zip(node.text, node.children)):
        if sign == "/":
            above = _bare(node.children[0]) if k == 1 else r"\,".join(parts)
            parts = [rf"\tfrac{{{above}}}{{{_bare(child)}}}"]
            continue
        text = latex(child)
        if _needs_fence(child, node.children[k + 1 :]):
            text = rf"\left({text}\right)"
        elif parts and text[0].isdigit():
            text = rf"\cdot {text}"
        parts.append(text)
    return parts


def _summands(node: Node) -> Formula:
    """A sum, in pieces. Each summand but the first starts with its sign."""
    signed = zip(node.text, node.children) if node.kind == "add" else [("+", node)]
    parts: Formula = []
    for sign, child in signed:
        first, *rest = _factors(child) if child.kind == "sum" else [latex(child)]
        parts += [sign + first, *[" " + factor for factor in rest]]
    return [parts[0].removeprefix("+"), *parts[1:]]


def _big_operator(operator: str, name: str, index_range: Node) -> str:
    """A Σ or Π with the range of its index, which is an integer or a partition."""
    index = _symbol(name)
    if index_range.kind == "partitions":
        length, largest = map(latex, index_range.children)
        return rf"\{operator}_{{{largest}\ge {index}_1\ge\cdots\ge {index}_{{{length}}}\ge 0}}"
    first, last = map(latex, index_range.children)
    return rf"\{operator}_{{{index}={first}}}^{{{last}}}"


def _bracket(node: Node) -> str:
    """A bracket with its mark, and the condition for that if it has one."""
    argument, *conditions = map(latex, node.children)
    condition = "".join(f"[{text}]" for text in conditions)
    mark = f"^{{-{condition}}}" if node.text == "-" else node.text
    return rf"\langle {argument}\rangle{mark}"


def latex(node: Node) -> str:
    """Any formula, in one piece."""
    kind, text, children = node
    match kind:
        case "add":
            return "".join(_summands(node))
        case "multiply" | "sum" | "prod":
            return " ".join(_factors(node))
        case "power":
            base = latex(children[0])
            is_marked = children[0].kind == "bracket" and children[0].text
            if is_marked or children[0].kind in ("sum", "prod"):
                base = rf"\left({base}\right)"
            return f"{{{base}}}^{{{_bare(children[1])}}}"
        case "bracket":
            return _bracket(node)
    inner = ", ".join(map(latex, children))
    forms = {
        "number": text,
        "variable": _symbol(text),
        "group": f"({inner})",
        "labels": f"[{inner}]",
        "part": f"{_symbol(text)}_{{{inner}}}",
        "parity": rf"{inner}\text{{ {text}}}",
    }
    return _CALLS[text].format(inner) if kind == "call" else forms[kind]


def module_latex(node: Node, named: NamedAlgebra) -> str:
    """A word or a dimension stays as it is, since in a family it has no one weight.

    Nodes are numbered as in the algebra that the entry names.
    """
    if node.kind != "name":
        return latex(node)
    if re.fullmatch("[a-z -]+", word := plain(node.text)):
        return rf"\text{{{word}}}"
    if match := re.fullmatch(r"([1-9][0-9]*)\s*(-?\s*bar|[*\u0304\u0305])?", word):
        return rf"\overline{{\mathbf{{{match[1]}}}}}" if match[2] else rf"\mathbf{{{match[1]}}}"
    return weight_latex(named.algebra, named.placed(read_weight(named, node.text)))


def series_latex(node: Node) -> str:
    """D_n, so(2n), A_2n^(2) or gl(m|n). The parser lets only letters into the name."""
    name, size = node.text.partition("(")[0], "|".join(map(latex, node.children))
    series = f"{name.upper()}_{{{size}}}" if len(name) == 1 else rf"\mathrm{{{name}}}({size})"
    twist = node.text.partition("^")[2]
    return series if twist in ("", "(1)") else f"{series}^{{{twist}}}"


def range_latex(ranges: Ranges) -> list[str]:
    """The range of each parameter, as an inequality or an equation."""

    def one(symbol: str, ends: list[str]) -> str:
        if len(ends) == 1:
            return rf"{symbol}\ge {ends[0]}"
        first, last = ends
        return f"{symbol}={first}" if first == last else rf"{first}\le {symbol}\le {last}"

    return [one(_symbol(name), list(map(latex, node.children))) for name, node in ranges]


@dataclass(frozen=True)
class Display:
    """A stored formula as its page shows it."""

    formula: Formula
    weights: list[Formula]  # the lines below it: each ν that is too long, and definitions
    legend: list[str]  # the notation that needs a word


def _mentions(node: Node, function: str) -> bool:
    """Whether the formula calls this function anywhere."""
    if node.kind == "call" and node.text == function:
        return True
    return any(_mentions(child, function) for child in node.children)


def _weight_legend(weight: Node, named: NamedAlgebra) -> list[str]:
    """The meaning of the functions in a component's weight."""
    legend = [line for function, line in _DIAGRAMS.items() if _mentions(weight, function)]
    if named.family == "gl" and legend:
        legend.append(_HOOK_RULE)
    if named.family == "gl" and _mentions(weight, "eps"):
        legend.append(r"\varepsilon_{m+j} = \delta_j\text{ in }\mathrm{gl}(m|n)")
    if _mentions(weight, "wedge"):
        legend.append(r"\Lambda_k = \varepsilon_1+\cdots+\varepsilon_k")
    return legend


def _bracket_legend(node: Node) -> list[str]:
    """The definition of each marked bracket in a formula."""
    legend = [line for child in node.children for line in _bracket_legend(child)]
    if node.kind == "bracket" and node.text:
        legend.append(DEFINITIONS_LATEX[BRACKET_ORDERS[node.text]])
        if len(node.children) > 1:
            legend.append(_CONDITIONAL_MARK)
    return legend


def _weight_definition(symbol: str, weight: Node) -> Formula:
    """ν = …, where an empty group makes each leading sign a binary one."""
    first, *rest = _summands(weight)
    return [f"{symbol} = {first}", *["{}" + part if part[0] in "+-" else part for part in rest]]


def _term(term: Term, subscript: str) -> Formula:
    """Σ ρ P̌_ν, with the term's condition if it has one."""
    parts = [_big_operator("sum", name, index_range) for name, index_range in term.ranges]
    if latex(term.rho) != "1":
        parts += _factors(term.rho)
    parts.append(rf"\check{{P}}_{{{subscript}}}")
    if term.when:
        parts.append(rf"\ ({latex(term.when)})")
    return [part + r"\," for part in parts]


def _component_line(term: Term, named: NamedAlgebra) -> Formula:
    """ν: its coefficient, block or determinant, and its definitions."""
    label = {"rho": r"\rho =", "block": "B =", "determinant": r"\det B ="}.get(term.kind)
    value = printed.pieces(term.printed) if term.printed else _factors(term.rho)
    items = [printed.equation(label, value)] if label else []
    items += map(printed.definition, term.definitions)
    for name, span in term.ranges:
        is_interval = span.kind == "range"
        items.append(
            range_latex(((name, span),)) if is_interval else [_big_operator("sum", name, span)]
        )
    items += [[latex(term.when)]] if term.when else []
    line = [rf"\nu = {module_latex(term.weight, named)}\colon\quad"]
    for k, (first, *rest) in enumerate(items):
        line[-1] += r",\quad" if k else ""
        line += ["{}" + first, *rest]
    return line


def _printed_display(terms: Sequence[Term], named: NamedAlgebra, notation: Notation) -> Display:
    """A formula in its source's own variables, and below it what these stand for."""
    lines: list[Formula] = []
    if notation.formula:
        lines.append(printed.equation(r"\check{R} \propto", printed.pieces(notation.formula)))
    if notation.denominator:
        bottom = printed.pieces(notation.denominator)
        lines.append(printed.equation(r"\text{denominator} \propto", bottom))
    lines += [_component_line(term, named) for term in terms]
    lines += map(printed.definition, (*notation.definitions, *notation.convention))
    if terms and (numbering := terms[0].numbering):
        nodes = numbering_text(numbering)
        lines.append([rf"\text{{the nodes 1, 2, … of the source are ours: {nodes}}}"])
    legend = [line for term in terms for line in _bracket_legend(term.rho)]
    legend += [line for term in terms for line in _weight_legend(term.weight, named)]
    return Display(lines[0], lines[1:], list(dict.fromkeys(legend)))


def display(
    terms: Sequence[Term], named: NamedAlgebra, notation: Notation | None = None
) -> Display:
    """Ř(x) ∝ the sum of the terms. `named` resolves a weight that is given by a name."""
    if notation:
        return _printed_display(terms, named, notation)
    formula = [r"\check{R}(x) \propto{}"]
    weights: list[Formula] = []
    legend = []
    for k, term in enumerate(terms):
        partitions = [name for name, node in term.ranges if node.kind == "partitions"]
        if variables(term.weight) & set(partitions):
            subscript = rf"\nu_{{{len(weights) + 1}}}" if len(terms) > 1 else r"\nu"
            weights.append(_weight_definition(subscript, term.weight))
        else:
            subscript = module_latex(term.weight, named)
        first, *rest = _term(term, subscript)
        formula += ["{}+{}" + first if k else first, *rest]
        legend += [rf"{_symbol(name)}_i = 0\text{{ past the last part}}" for name in partitions]
        legend += _bracket_legend(term.rho)
        legend += _weight_legend(term.weight, named)
    return Display(formula, weights, list(dict.fromkeys(legend)))
