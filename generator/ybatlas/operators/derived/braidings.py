"""The constant matrix of any two irreducible modules, as users meet it."""

from dataclasses import fields
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ybatlas import _limits
from ybatlas._errors import InputError, LimitError
from ybatlas.exact.fields import GENERIC
from ybatlas.exact.linear import Columns
from ybatlas.lie.algebra import Rational
from ybatlas.lie.pair import Pair
from ybatlas.operators.conventions import ADDITIVE, braiding_conventions
from ybatlas.operators.derived.forms import checked_form, in_form
from ybatlas.operators.derived.sizes import require_braiding_room, size_objection
from ybatlas.operators.matrix import ExactMatrix
from ybatlas.operators.tables.poles import tabulate
from ybatlas.quantum.braiding import braiding, inverse_braiding, k_2rho
from ybatlas.quantum.modules.module import Module, highest_weight_module

if TYPE_CHECKING:
    import sympy


class ConstantMatrix(ExactMatrix):
    """A matrix between modules that need not carry E_0, so its conventions have no x."""

    def _metadata(self) -> dict[str, Any]:
        data = super()._metadata()
        return data | {"conventions": braiding_conventions(data["conventions"], self._form)}


def _modules(pair: Pair) -> tuple[Module, Module]:
    left, right = (highest_weight_module(pair.algebra, w, GENERIC) for w in pair.weights)
    return left, right


def _constant(
    pair: Pair, name: str, source: str, target: str, columns: Columns, form: str
) -> ExactMatrix:
    """`source` and `target` are words in V and W."""
    table = tabulate(len(columns), pair.algebra.unit, [columns])
    return in_form(ConstantMatrix(pair, name, _modules(pair), source, target, table), form)


class Braiding(ConstantMatrix):
    """Ř(0), from kron(V, W) to kron(W, V), with what it takes to close a braid."""

    @cached_property
    def inverse(self) -> ExactMatrix:
        """The inverse, from kron(W, V) to kron(V, W)."""
        require_braiding_room(self._pair, self._form)
        columns = inverse_braiding(*self._modules)
        return _constant(self._pair, "The inverse of the braiding", "WV", "VW", columns, self._form)

    def k_2rho(self, factor: str = "left") -> ExactMatrix:
        """K_2ρ = q^(2ρ, wt) on the "left" or the "right" factor. Its trace is the quantum dimension."""
        if factor not in ("left", "right"):
            raise InputError("K_2ρ is on the left or right factor")
        space = "V" if factor == "left" else "W"
        columns = k_2rho(*self._factors(space))
        return _constant(self._pair, "K_2rho", space, space, columns, self._form)

    @property
    def framing(self) -> "sympy.Expr":
        """q^((λ, λ) − C(λ)), for V = W. A crossing of a knot is this times Ř(0)."""
        if self._pair.left != self._pair.right:
            raise InputError("the framing factor needs two equal modules")
        return self._power(-self._pair.algebra.rho_charge(self._pair.left))

    @property
    def universal_factor(self) -> "sympy.Expr":
        """q^(λ, μ). The universal R-matrix gives this times Ř(0)."""
        return self._power(self._pair.algebra.inner(*self._pair.weights))

    def _power(self, exponent: Rational) -> "sympy.Expr":
        """t to this power, in the symbol of the form."""
        import sympy

        k = sympy.Rational(exponent) / self._pair.algebra.unit
        q, eta = sympy.symbols("q eta")
        return sympy.exp(k * eta) if self._form in ADDITIVE else q**k


def explicit_braiding(
    pair: Pair,
    max_size: int = _limits.MATRIX_SIZE,
    max_level: int = _limits.MATRIX_LEVEL,
    form: str = "default",
) -> Braiding:
    """The braiding of a pair within the limits."""
    form = checked_form(form)
    if objection := size_objection(pair, max_size, max_level):
        raise LimitError(objection)
    require_braiding_room(pair, form)
    matrix = _constant(pair, "The braiding Rcheck", "VW", "WV", braiding(*_modules(pair)), form)
    return Braiding(*[getattr(matrix, field.name) for field in fields(matrix)])
