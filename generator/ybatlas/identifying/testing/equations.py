"""Which form of the Yang-Baxter equation a matrix solves, if any."""

import random
from collections.abc import Iterator
from itertools import permutations, product
from typing import Any, NamedTuple

import numpy as np
from flint import acb, ctx

from ybatlas import _limits
from ybatlas.identifying.given import BITS, Array, Equation, GivenMatrix
from ybatlas.identifying.testing import origins, residuals

# The six-vertex R in u is also an Ř in η, so the names decide which reading comes first.
_SPECTRAL = ("u", "x", "lam", "lambda", "λ", "z", "v", "theta", "θ", "w", "y", "mu", "μ")
_DEFORMATION = ("q", "eta", "η", "gamma", "γ", "g", "h", "hbar")
_CONFIRMATIONS = 3


class Options(NamedTuple):
    """What the user states. None leaves it to be found."""

    operator: str | None = None
    parameter: str | None = None
    variable: str | None = None
    parities: tuple[int, ...] | None = None


class Solved(NamedTuple):
    """An equation that holds."""

    equation: Equation
    origin: str | None  # of the spectral parameter, unless it is 0, or 1 for a multiplicative one
    exactly: bool  # in ball arithmetic, and not merely to the precision of the matrix's floats


def _likelihood(name: str) -> tuple[int, int]:
    """Smaller for a name that is more likely to be the spectral parameter."""
    if name.lower() in _SPECTRAL:
        return 0, _SPECTRAL.index(name.lower())
    return 2 if name.lower() in _DEFORMATION else 1, 0


def readings(given: GivenMatrix, options: Options) -> Iterator[list[Equation]]:
    """The ungraded equations to try, in one group for each spectral parameter, the likeliest first."""
    operators = [name for name in ("R", "Rcheck") if options.operator in (None, name)]
    if options.parameter in (None, "constant") and options.variable is None:
        yield [Equation(operator, "constant") for operator in operators]
    kinds = [kind for kind in ("additive", "multiplicative") if options.parameter in (None, kind)]
    for name in sorted(given.variables, key=_likelihood):
        if kinds and options.variable in (None, name):
            yield [Equation(operator, kind, name) for operator in operators for kind in kinds]


def general_readings(given: GivenMatrix, options: Options) -> list[Equation]:
    """Those with two rapidities, the likeliest first."""
    return [
        Equation(operator, "general", first, second=second)
        for first, second in permutations(sorted(given.variables, key=_likelihood), 2)
        for operator in ("R", "Rcheck")
        if options.operator in (None, operator)
        and options.parameter in (None, "general")
        and options.variable in (None, first)
    ]


def gradings(equation: Equation, matrix: Array, options: Options) -> list[Equation]:
    """The equation for R with each choice of parities for which the matrix is even."""
    if equation.operator == "Rcheck":
        return [equation]
    if options.parities:
        return [equation._replace(parities=options.parities if any(options.parities) else None)]
    size, (rows, columns) = round(len(matrix) ** 0.5), np.nonzero(matrix)
    found = [equation]
    if size > _limits.IDENTIFY_GRADED:
        return found
    for parities in list(product((0, 1), repeat=size))[1:-1]:  # all odd is as good as all even
        sums = np.add.outer(parities, parities).ravel() % 2
        if np.array_equal(sums[rows], sums[columns]):
            found.append(equation._replace(parities=parities))
    return found


def plain_origin(equation: Equation) -> int:
    """0, or 1 for a multiplicative parameter."""
    return int(equation.parameter == "multiplicative")


def _screened(
    given: GivenMatrix,
    equation: Equation,
    options: Options,
    point: dict[str, float],
    origin: complex,
) -> Iterator[Equation]:
    """Those gradings of the equation that hold in floats at one point."""
    matrices = [
        given.numbers(at) for at in residuals.three_points(equation, point, origin, 0.4173, 0.6841)
    ]
    vectors = residuals.random_vectors(given.dimension)
    for graded in gradings(equation, matrices[0], options):
        if (
            residuals.relative_residual(list(map(graded.braid_form, matrices)), vectors).max()
            <= 10 * given.tolerance
        ):
            yield graded


def _confirmed(
    given: GivenMatrix, equation: Equation, track: list[tuple[dict[str, float], Any]]
) -> bool | None:
    """True if it holds exactly at these points and origins, False if only as floats allow, else None."""
    source = random.Random(3)
    with ctx.workprec(BITS):
        triples = [
            residuals.three_points(
                equation,
                point,
                acb(origin),
                acb(source.uniform(0.2, 0.9)),
                acb(source.uniform(0.2, 0.9)),
            )
            for point, origin in track[:_CONFIRMATIONS]
        ]
    if all(residuals.holds_in_balls(given, equation, points) for points in triples):
        return True
    if given.digits and all(
        residuals.holds_in_floats(given, equation, points) for points in triples
    ):
        return False
    return None


def _about_plain_origin(
    given: GivenMatrix, equation: Equation, options: Options, points: list[dict[str, float]]
) -> Solved | None:
    origin = plain_origin(equation)
    for graded in _screened(given, equation, options, points[0], origin):
        if (
            exactly := _confirmed(given, graded, [(point, origin) for point in points[1:]])
        ) is not None:
            return Solved(graded, None, exactly)
    return None


def _about_other_origin(
    given: GivenMatrix, group: list[Equation], options: Options, point: dict[str, float]
) -> Solved | None:
    """The first plain equation that holds, or else the first graded one."""
    candidates, found = {e.operator: e for e in group if e.variable}, None
    for operator, reading in candidates.items():
        for origin, equation in product(origins.origins(given, reading, point), group):
            if equation.operator != operator or (plain_origin(equation) and abs(origin) < 1e-9):
                continue
            for graded in _screened(given, equation, options, point, origin):
                if found and graded.parities:
                    break
                track = origins.followed(given, graded, point, origin)
                if track and (exactly := _confirmed(given, graded, track)) is not None:
                    found = Solved(graded, origins.origin_text(given, graded, track), exactly)
                    if not graded.parities:
                        return found
    return found


def solved_equations(given: GivenMatrix, options: Options, thorough: bool = True) -> list[Solved]:
    """The equations that hold at random points, the simplest first.

    Only if `thorough` are other origins and two rapidities tried, and those only as long as
    nothing holds: every solution of difference form has such readings too.
    """
    source, found = random.Random(4), list[Solved]()
    points = [residuals.random_point(given, source) for _ in range(1 + _CONFIRMATIONS)]

    def holding(group: list[Equation]) -> list[Solved]:
        results = filter(None, (_about_plain_origin(given, e, options, points) for e in group))
        return sorted(results, key=lambda solved: solved.equation.parities is not None)

    for group in readings(given, options):
        found += holding(group)
        if thorough and not found:
            found += filter(None, [_about_other_origin(given, group, options, points[0])])
    return found or (holding(general_readings(given, options)) if thorough else [])
