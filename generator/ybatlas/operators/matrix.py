"""A sparse matrix whose elements are exact functions of q and x."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ybatlas._errors import InputError
from ybatlas._progress import counted
from ybatlas.exact.factoring import Factored, factored
from ybatlas.lie.pair import Pair
from ybatlas.operators.conventions import ADDITIVE, conventions
from ybatlas.operators.tables.additive_printing import additive_text, over_one_denominator
from ybatlas.operators.tables.hyperbolic import Hyperbolic, hyperbolic
from ybatlas.operators.tables.poles import Table
from ybatlas.quantum.modules.module import Module
from ybatlas.spectral.printing import value_texts

if TYPE_CHECKING:
    import numpy
    import scipy.sparse
    import sympy
    from numpy.typing import ArrayLike

_TEXTBOOK_POLES = 3


@dataclass(frozen=True, eq=False, repr=False)
class ExactMatrix:
    """A sparse matrix, exact in q and, where it has one, the spectral parameter."""

    _pair: Pair
    _name: str
    _modules: tuple[Module, Module]
    _source: str  # a word in V and W
    _target: str
    _table: Table
    _form: str = "default"

    @property
    def _additive(self) -> bool:
        """Whether its values are in λ and η. The rational limit is in u, in every form."""
        return self._form in ADDITIVE and self._table.variable != "u"

    @property
    def _variables(self) -> tuple[str, ...]:
        """The numbers that it needs. A spectral parameter comes last."""
        if self._additive:
            return ("eta", "lam") if self._table.variable else ("eta",)
        return {"x": ("q", "x"), "u": ("u",), "": ("q",)}[self._table.variable]

    @property
    def _dimensions(self) -> tuple[int, int]:
        return len(self._modules[0]), len(self._modules[1])

    def _factors(self, word: str) -> list[Module]:
        return [self._modules["VW".index(letter)] for letter in word]

    @property
    def _description(self) -> str:
        if len(self._source) == 1:
            return f"{self._name} on {self._source}"
        source, target = ", ".join(self._source), ", ".join(self._target)
        return f"{self._name}, from kron({source}) to kron({target})"

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        return self._table.shape

    @property
    def nnz(self) -> int:
        """The number of non-zero elements."""
        return len(self._table.cells)

    def __repr__(self) -> str:
        return f"<ExactMatrix of {self._pair}: {self.shape[0]} × {self.shape[1]}, {self.nnz} non-zero entries>"

    @cached_property
    def _values(self) -> list[Factored]:
        return factored(self._table.numerators, self._table.poles, thorough=self._additive)

    @cached_property
    def _hyperbolic(self) -> list[Hyperbolic]:
        values = counted("writing value", list(zip(self._values, self._table.scales)))
        return [hyperbolic(value, scale, self._table.unit) for value, scale in values]

    def _texts(self, latex: bool) -> list[str]:
        if self._additive:
            return [additive_text(value, latex) for value in self._hyperbolic]
        table = self._table
        radicands = [scale.whole_number for scale in table.scales]
        return value_texts(self._values, table.unit, table.variable, latex, radicands)

    def _weights(self, latex: bool) -> tuple[list[str], str]:
        """The values times a common denominator, and that. It is 1 unless a textbook would take one out."""
        if self._additive and len(self._table.poles) <= _TEXTBOOK_POLES:
            return over_one_denominator(self._hyperbolic, latex)
        return self._latex if latex else self._python, "1"

    @cached_property
    def _python(self) -> list[str]:
        return self._texts(latex=False)

    @cached_property
    def _latex(self) -> list[str]:
        return self._texts(latex=True)

    def _metadata(self) -> dict[str, Any]:
        parities = {}
        if self._pair.algebra.is_super:
            left, right = (list(module.parities) for module in self._modules)
            parities = {"left_parities": left, "right_parities": right}
        return {
            "format": 1,
            "algebra": str(self._pair.algebra),
            "left": list(self._pair.left),
            "right": list(self._pair.right),
            "conventions": conventions(self._pair, self._dimensions, self._description, self._form),
            "form": self._form,
            "shape": list(self.shape),
            "left_weights": [list(weight) for weight in self._modules[0].weights],
            "right_weights": [list(weight) for weight in self._modules[1].weights],
            **parities,
        }

    def to_dict(self) -> dict[str, Any]:
        """The JSON of `ybatlas matrix`."""
        return self._metadata() | {
            "values": list(self._python),
            "entries": list(map(list, self._table.cells)),
        }

    def to_sympy(self) -> "sympy.ImmutableSparseMatrix":
        """In the plain symbols q and x, or lam and eta; in u for the rational limit."""
        from ybatlas.operators.symbolic import read_values, sparse_matrix

        return sparse_matrix(*self.shape, read_values(self._python), self._table.cells)

    def to_scipy(
        self,
        *,
        q: complex | None = None,
        x: complex | None = None,
        u: complex | None = None,
        orthonormal: bool = False,
        lam: complex | None = None,
        eta: complex | None = None,
    ) -> "scipy.sparse.csr_array":
        """The value at a point. For B_n, q**(1/2) is the principal root.

        `orthonormal` changes the default bases to those in which e and f are transposes. At a pole,
        or a q that makes an element singular, SingularError is raised.
        """
        from ybatlas.operators.tables import numeric

        values, axes = self._values_at(q=q, x=x, u=u, lam=lam, eta=eta)
        if axes:
            raise InputError("a sparse array is given at one point; to_numpy takes many")
        result = numeric.as_sparse(self._table, values[0])
        return self._orthonormalised(result, q) if orthonormal else result

    def to_numpy(
        self,
        *,
        q: complex | None = None,
        x: "ArrayLike | None" = None,
        u: "ArrayLike | None" = None,
        orthonormal: bool = False,
        lam: "ArrayLike | None" = None,
        eta: complex | None = None,
    ) -> "numpy.ndarray[Any, Any]":
        """As `to_scipy`, but dense. An array of x, u or lam gives a matrix for each, along leading axes."""
        import numpy

        from ybatlas.operators.tables import numeric

        values, axes = self._values_at(q=q, x=x, u=u, lam=lam, eta=eta)
        if orthonormal:
            matrices = (numeric.as_sparse(self._table, row) for row in values)
            stack = numpy.array([self._orthonormalised(each, q).toarray() for each in matrices])
        else:
            stack = numeric.as_dense(self._table, values)
        return stack.reshape(*axes, *self.shape)

    def _values_at(self, **given: object) -> tuple["numpy.ndarray[Any, Any]", tuple[int, ...]]:
        """The distinct values with a row for each point, and the shape of the array of points."""
        from ybatlas.operators.tables import balls as additive_numeric
        from ybatlas.operators.tables import numeric

        self._require_variables({name for name, value in given.items() if value is not None})
        spectral = self._variables[-1]
        points = numeric.checked_points(given[spectral] if self._table.variable else 0, spectral)
        if self._additive:
            eta = additive_numeric.checked_eta(given["eta"])
            return additive_numeric.additive_values_at(self._table, eta, points), points.shape
        return numeric.values_at(self._table, numeric.checked_q(given["q"]), points), points.shape

    def _require_variables(self, given: set[str]) -> None:
        """Raise InputError unless just those numbers are given that the matrix needs."""
        needed = self._variables
        if self._additive and given & {"q", "x"}:
            advice = "give those, where q = exp(eta) and x = exp(-2 lam)"
        elif self._form not in ADDITIVE and given & {"lam", "eta"}:
            advice = "lam and eta belong to the forms symmetric and invariant"
        elif missing := [name for name in needed if name not in given]:
            advice = f"give a value for {missing[0]}"
        elif extra := sorted(given - set(needed)):
            advice = f"leave out {extra[0]}"
        else:
            return
        raise InputError(f"this matrix depends on {' and '.join(needed)}: {advice}")

    def _orthonormalised(
        self, value: "scipy.sparse.csr_array", q: object
    ) -> "scipy.sparse.csr_array":
        from ybatlas.operators.tables import numeric

        if self._form == "integral":
            raise InputError(
                "the integral basis is not orthonormal; the invariant form has one that is"
            )
        if self._form in ADDITIVE:
            return value
        source, target = self._factors(self._source), self._factors(self._target)
        return numeric.orthonormalised(value, source, target, numeric.checked_q(q))
