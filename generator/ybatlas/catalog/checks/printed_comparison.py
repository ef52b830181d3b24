"""A formula as printed against the solver: its coefficients, blocks, determinants or denominator."""

from collections.abc import Sequence
from typing import NamedTuple

from ybatlas import _limits
from ybatlas.catalog.checks.similarity import are_similar
from ybatlas.catalog.entries.entry import Reference, Term
from ybatlas.catalog.entries.instances import Instance, Stored, stopping
from ybatlas.catalog.entries.notation import Notation
from ybatlas.catalog.formulas.evaluation import Bindings, Budget
from ybatlas.catalog.formulas.printed import (
    ONE,
    ZERO,
    Matrix,
    Symbols,
    as_matrix,
    in_roots,
    our_symbols,
    scalar,
)
from ybatlas.catalog.formulas.syntax import FormulaError
from ybatlas.exact.fields import GENERIC
from ybatlas.exact.linear import determinant, mapped
from ybatlas.exact.polynomials import denominator
from ybatlas.exact.quotients import Quotient, polynomial, terms
from ybatlas.expressions.exact import monomial
from ybatlas.expressions.tree import ExpressionError
from ybatlas.lie.algebra import Weight
from ybatlas.lie.notation import labels_text
from ybatlas.quantum.blocks import bracket_product
from ybatlas.spectral import brackets as forms
from ybatlas.spectral.blocks import pole_of
from ybatlas.spectral.component import Component
from ybatlas.spectral.solution import SpectralDecomposition

_STEPS_FOR_A_BLOCK = 20  # times the sixth power of its size: elimination in size² unknowns


class Mismatch(NamedTuple):
    """What is wrong with one component. `stored` and `computed` are None where it is absent."""

    weight: Weight
    fault: str
    stored: str | None
    computed: str | None
    term: Term | None

    def __str__(self) -> str:
        """The mismatch as a message states it."""
        return f"the component {labels_text(self.weight)} {self.fault}"


def _numbers(bound: Bindings) -> dict[str, Quotient]:
    """Parameters and summation variables, as values."""
    return {name: monomial(value) for name, value in bound.items() if isinstance(value, int)}


def source_symbols(
    at: Instance, reference: Reference, notation: Notation, budget: Budget
) -> Symbols:
    """What the symbols of a reference stand for, on one pair."""
    symbols = our_symbols(at.pair.algebra.unit, budget).given(_numbers(at.values))
    for key, lines in (("convention", notation.convention), ("where", notation.definitions)):
        with stopping(at.entry, (*reference.place, key), at.values):
            symbols = symbols.defining(lines)
    return symbols


def _stored_matrix(at: Instance, item: Stored, notation: Notation, symbols: Symbols) -> Matrix:
    """What the formula has on one component. A coefficient or a determinant is 1 × 1."""
    term = item.term
    own = {name: item.bound[name] for name, _ in term.ranges}
    symbols = symbols.given(dict.fromkeys(notation.operators, ZERO) | _numbers(own))
    with stopping(at.entry, (*term.place, "where"), item.bound):
        symbols = symbols.defining(term.definitions)
    with stopping(at.entry, (*term.place, term.kind), item.bound):
        tree = notation.formula if term.kind == "where" else term.printed
        value = symbols.brackets(item.rho) if tree is None else symbols.value(tree)
        matrix = as_matrix(scalar(value) if term.kind in ("rho", "determinant") else value)
        if not any(matrix):
            raise ExpressionError("a coefficient cannot be zero")
    return matrix


def _computed_block(c: Component) -> Matrix:
    """The solver's block, for a component that has one."""
    assert c._block
    bottom = polynomial(denominator(c._block.poles))
    columns = [dict(enumerate(column)) for column in zip(*c._block.numerators)]
    return mapped(lambda value: in_roots(polynomial(value) / bottom), columns)


def _fault(
    c: Component, term: Term, stored: Matrix, factor: Quotient, unit: int, budget: Budget
) -> str | None:
    """Why the stored matrix is not the factor times the solver's, in any basis."""
    size, brackets = c.multiplicity, forms.bracket_text(c.factors)
    if term.kind != "determinant" and len(stored) != size:
        found = f"{len(stored)} × {len(stored)}"
        return f"has multiplicity {size}, but the formula gives a {found} block"
    if len(stored) > _limits.COMPARED_BLOCK:
        cause = f"a block is past the limit of {_limits.COMPARED_BLOCK} rows"
        raise FormulaError(cause, "Give its `determinant` instead.")
    budget.spend(_STEPS_FOR_A_BLOCK * len(stored) ** 6)
    expected = in_roots(bracket_product(c.factors, GENERIC, unit)) * factor**size
    if determinant(stored, ONE) != expected:
        what = "coefficient" if size == 1 else "determinant"
        return f"has the wrong {what}: computed {brackets}, apart from the overall factor"
    if len(stored) == 1 or are_similar(_computed_block(c), mapped(lambda a: a / factor, stored)):
        return None
    return "has the right determinant but the wrong block: no constant change of basis mends it"


def mismatches(
    at: Instance,
    solved: SpectralDecomposition,
    stored: Sequence[Stored],
    notation: Notation,
    symbols: Symbols,
) -> list[Mismatch]:
    """Where the components of a formula and of the solver disagree."""
    unit, computed = at.pair.algebra.unit, {c.weight: c for c in solved.components}
    first: dict[Weight, tuple[Term, Matrix]] = {}
    found = []
    for item in stored:
        if item.weight in computed and item.weight not in first:
            first[item.weight] = item.term, _stored_matrix(at, item, notation, symbols)
        else:
            cause = "is listed twice" if item.weight in first else "is not in the tensor product"
            found.append(Mismatch(item.weight, cause, "a term", None, item.term))
    ratios = [
        first[nu][1][0][0] / in_roots(bracket_product(c.factors, GENERIC, unit))
        for nu, c in computed.items()
        if nu in first and c.multiplicity == len(first[nu][1]) == 1
    ]
    factor = max(ratios, key=ratios.count, default=ONE)  # of equally common ones, the top's
    for nu, c in computed.items():
        brackets = forms.bracket_text(c.factors)
        if nu not in first:
            found.append(Mismatch(nu, f"is missing: computed {brackets}", None, brackets, None))
            continue
        term, matrix = first[nu]
        with stopping(at.entry, term.place, at.values):
            if fault := _fault(c, term, matrix, factor, unit, symbols.budget):
                ours = brackets if c.multiplicity == 1 else f"a block with determinant {brackets}"
                found.append(Mismatch(nu, fault, "another value", ours, term))
    return found


def denominator_fault(solved: SpectralDecomposition, stored: Quotient) -> str | None:
    """Why this is not the least common denominator, up to a factor in q and a power of x."""
    brackets, unit = solved._common_brackets, solved._pair.algebra.unit
    ratio = stored / in_roots(polynomial(denominator(pole_of(b, unit) for b in brackets)))
    if all(len({j for _, j, _ in terms(side)}) == 1 for side in (ratio.top, ratio.bottom)):
        return None
    return f"the denominator is wrong: computed {forms.denominator(brackets)}"
