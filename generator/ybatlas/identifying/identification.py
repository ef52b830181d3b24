"""The answer to three questions: does the matrix solve the equation, if not why, and which is it?"""

import random
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ybatlas import _limits
from ybatlas._errors import InputError
from ybatlas.identifying.given import GivenMatrix, Place
from ybatlas.identifying.naming.candidates import candidate_pairs
from ybatlas.identifying.naming.match import Match
from ybatlas.identifying.naming.search import matches
from ybatlas.identifying.testing.diagnosis import (
    Mend,
    Residual,
    diagnosed,
    in_usual_order,
    other_orders,
)
from ybatlas.identifying.testing.equations import Options, Solved, solved_equation
from ybatlas.identifying.testing.residuals import random_point


class Reordering(NamedTuple):
    """If the rows and columns are in this order, the matrix is a solution after all."""

    order: tuple[Place, ...]
    answer: "Identification"


@dataclass(frozen=True, repr=False)
class Identification:
    """What a matrix satisfies, and which one of the atlas it is. `print` gives it in words."""

    _given: GivenMatrix
    _solved: Solved | None
    matches: tuple[Match, ...] = ()
    _residual: Residual | None = None
    _mends: tuple[Mend, ...] = ()
    _reordering: Reordering | None = None

    @property
    def solves(self) -> bool:
        """Whether it solves some form of the Yang-Baxter equation."""
        return self._solved is not None

    @property
    def operator(self) -> str | None:
        """Either "R" or "Rcheck", if it solves the equation."""
        return self._solved.equation.operator if self._solved else None

    @property
    def parameter(self) -> str | None:
        """One of "constant", "additive" or "multiplicative", if it solves the equation."""
        return self._solved.equation.parameter if self._solved else None

    @property
    def variable(self) -> str | None:
        """The spectral parameter."""
        return self._solved.equation.variable if self._solved else None

    @property
    def parities(self) -> tuple[int, ...] | None:
        """Those of the basis of V, if R solves only the graded equation."""
        return self._solved.equation.parities if self._solved else None

    @property
    def _tried(self) -> list[str]:
        """The pairs that a solution was compared with."""
        size = self._given.dimension
        return list(map(str, candidate_pairs(size))) if size <= _limits.IDENTIFY_NAMED else []

    def to_dict(self) -> dict[str, Any]:
        """The JSON of `ybatlas identify`."""
        solved, residual, reordering = self._solved, self._residual, self._reordering
        data: dict[str, Any] = {
            "format": 1,
            "solves": self.solves,
            "operator": self.operator,
            "parameter": self.parameter,
            "variable": self.variable,
            "origin": solved and solved.origin,
            "parities": self.parities and list(self.parities),
            "digits": None if solved and solved.exactly else self._given.digits,
            "matches": [match.to_dict() for match in self.matches],
        }
        if residual:
            equation = residual.equation._asdict()
            place = {"row": list(residual.row), "column": list(residual.column)}
            data["residual"] = {
                "size": residual.size,
                **place,
                "point": dict(residual.point),
                **equation,
            }
            data["mends"] = [
                {"places": list(map(list, mend.places)), "old": str(mend.old), "new": str(mend.new)}
                for mend in self._mends
            ]
            data["reordered"] = reordering and {
                "order": list(map(list, reordering.order)),
                **reordering.answer.to_dict(),
            }
        return data

    def __repr__(self) -> str:
        from ybatlas.identifying.wording import answer_text

        return answer_text(self)


def _checked(given: GivenMatrix, options: Options) -> None:
    """Raise InputError for options that do not fit the matrix, or a matrix with nothing to test."""
    if options.operator not in (None, "R", "Rcheck"):
        raise InputError(f"the operator is R or Rcheck, not {options.operator!r}")
    if options.parameter not in (None, "constant", "additive", "multiplicative"):
        raise InputError(
            f"the parameter is constant, additive or multiplicative, not {options.parameter!r}"
        )
    if options.variable not in (None, *given.variables):
        names = ", ".join(given.variables) or "none"
        raise InputError(f"the matrix has no variable {options.variable!r}; its variables: {names}")
    if options.parameter == "constant" and options.variable:
        raise InputError("a constant matrix has no spectral variable")
    if options.parameter in ("additive", "multiplicative") and not given.variables:
        raise InputError(
            f"the matrix has no variable, so its parameter cannot be {options.parameter}"
        )
    parities = options.parities
    if parities is not None and (len(parities) != given.dimension or not set(parities) <= {0, 1}):
        raise InputError(
            f"give {given.dimension} parities, each 0 or 1: one for each basis vector of V"
        )
    values = given.numbers(random_point(given, random.Random(4)))
    if not np.isfinite(values).all():
        row, column = np.argwhere(~np.isfinite(values))[0]
        raise InputError(
            f"the element in row {row}, column {column} (from 0) has no finite value, or is past the range of floats"
        )
    if not values.any():
        raise InputError("every element of the matrix is 0")


def _named(given: GivenMatrix, solved: Solved) -> Identification:
    if given.dimension > _limits.IDENTIFY_NAMED:
        return Identification(given, solved)
    measured = given._replace(digits=None) if solved.exactly else given
    return Identification(given, solved, tuple(matches(measured, solved.equation)))


def _reordering(given: GivenMatrix, options: Options) -> Reordering | None:
    """Another order that makes it a solution: one that is named, if there is such."""
    found = None
    for order in other_orders(given.dimension):
        moved = in_usual_order(given, order)
        if solved := solved_equation(moved, options, shifted=False):
            answer = Reordering(tuple(order), _named(moved, solved))
            if answer.answer.matches:
                return answer
            found = found or answer
    return found


def identified(given: GivenMatrix, options: Options) -> Identification:
    """Test a matrix, and name it or say what is wrong."""
    _checked(given, options)
    if solved := solved_equation(given, options):
        return _named(given, solved)
    residual, mends = diagnosed(given, options)
    return Identification(given, None, (), residual, tuple(mends), _reordering(given, options))
