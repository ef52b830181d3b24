"""The constant matrix of any two irreducible modules, as users meet it."""

from dataclasses import fields
from functools import cached_property
from typing import TYPE_CHECKING

from ybatlas import _limits
from ybatlas._errors import InputError, LimitError
from ybatlas.exact.fields import GENERIC
from ybatlas.exact.linear import Columns
from ybatlas.lie.algebra import Rational
from ybatlas.lie.pair import Pair
from ybatlas.operators.derived.forms import of_pair
from ybatlas.operators.derived.sizes import require_braiding_room, size_objection
from ybatlas.operators.form import DEFAULT, Form
from ybatlas.operators.kind import Kind
from ybatlas.operators.matrix import ExactMatrix
from ybatlas.operators.tables.poles import tabulate
from ybatlas.quantum.braiding import braiding, inverse_braiding, k_2rho
from ybatlas.quantum.modules.module import highest_weight_module

if TYPE_CHECKING:
    import sympy


def _constant(
    pair: Pair, name: str, source: str, target: str, columns: Columns, form: Form
) -> ExactMatrix:
    return of_pair(
        pair, Kind(name), source, target, tabulate(len(columns), pair.algebra.unit, [columns]), form
    )


class Braiding(ExactMatrix):
    """Ř(0), from kron(V, W) to kron(W, V), with what it takes to close a braid.

    `braiding` returns it. It is an `ExactMatrix` in q, or in eta for an additive form.

    >>> b = ybatlas.braiding("A1", 2, 2)
    >>> (b.to_sympy() * b.inverse.to_sympy()).expand().is_diagonal()
    True
    """

    pair: Pair

    @cached_property
    def inverse(self) -> ExactMatrix:
        """The inverse, from kron(W, V) to kron(V, W)."""
        require_braiding_room(self.pair, self.form)
        columns = inverse_braiding(*self.modules())
        return _constant(self.pair, "braiding-inverse", "WV", "VW", columns, self.form)

    def k_2rho(self, factor: str = "left") -> ExactMatrix:
        """K_2ρ = q^(2ρ, wt), whose trace is the quantum dimension.

        Args:
            factor: "left" for V, or "right" for W.

        Returns:
            A diagonal matrix on that module.

        Raises:
            InputError: For any other factor.

        >>> ybatlas.braiding("A1", 2, 2).k_2rho().to_sympy().trace()
        q + 1/q
        """
        if factor not in ("left", "right"):
            raise InputError("K_2ρ is on the left or right factor")
        space = "V" if factor == "left" else "W"
        columns = k_2rho(*self.modules(space))
        return _constant(self.pair, "k-2rho", space, space, columns, self.form)

    @property
    def framing(self) -> "sympy.Expr":
        """q^((λ, λ) − C(λ)), for V = W. A crossing of a knot is this times Ř(0)."""
        if self.pair.left != self.pair.right:
            raise InputError("the framing factor needs two equal modules")
        return self._power(-self.pair.algebra.rho_charge(self.pair.left))

    @property
    def universal_factor(self) -> "sympy.Expr":
        """q^(λ, μ). The universal R-matrix gives this times Ř(0)."""
        return self._power(self.pair.algebra.inner(*self.pair.weights))

    def _power(self, exponent: Rational) -> "sympy.Expr":
        """t to this power, in the symbol of the form."""
        import sympy

        k = sympy.Rational(exponent) / self.pair.algebra.unit
        q, eta = sympy.symbols("q eta")
        return sympy.exp(k * eta) if self.form.is_additive else q**k


def explicit_braiding(
    pair: Pair,
    max_size: int = _limits.MATRIX_SIZE,
    max_level: int = _limits.MATRIX_LEVEL,
    form: Form = DEFAULT,
) -> Braiding:
    """The braiding of a pair within the limits."""
    if objection := size_objection(pair, max_size, max_level):
        raise LimitError(objection)
    require_braiding_room(pair, form)
    left, right = (highest_weight_module(pair.algebra, w, GENERIC) for w in pair.weights)
    matrix = _constant(pair, "braiding", "VW", "WV", braiding(left, right), form)
    return Braiding(*[getattr(matrix, field.name) for field in fields(matrix)])
