"""The explicit R-matrix of a pair, as users meet it: its operators by name."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from ybatlas import _limits
from ybatlas._errors import InputError, LimitError
from ybatlas.exact.fields import GENERIC
from ybatlas.lie.algebra import Weight
from ybatlas.lie.names import ModuleName, read_algebra, read_weight
from ybatlas.lie.notation import labels_text, weight_text
from ybatlas.lie.pair import Pair
from ybatlas.operators.conventions import ADDITIVE
from ybatlas.operators.derived import crossing
from ybatlas.operators.derived import from_blocks as operators
from ybatlas.operators.derived.forms import additive_hamiltonian, checked_form, in_form
from ybatlas.operators.derived.sizes import affine_size_objection, require_room
from ybatlas.operators.matrix import ExactMatrix
from ybatlas.operators.tables.poles import Table, tabulate
from ybatlas.quantum.modules.kirillov_reshetikhin import affine_module, complete_module
from ybatlas.quantum.spectrum import decomposition
from ybatlas.spectral.component import expression
from ybatlas.spectral.crossing import crossing_point, is_self_dual
from ybatlas.spectral.scope import require_modules_in_scope
from ybatlas.spectral.solution import SpectralDecomposition

if TYPE_CHECKING:
    import sympy


@dataclass(frozen=True, eq=False, repr=False)
class RMatrix:
    """The explicit R-matrix of a pair V, W. Each operator is computed when first asked for."""

    decomposition: SpectralDecomposition
    _words: Mapping[str, Weight]  # as meant for the name that the algebra was called by
    _form: str = "default"

    def __repr__(self) -> str:
        return f"<RMatrix of {self._pair}>"

    @property
    def _pair(self) -> Pair:
        return self.decomposition._pair

    @property
    def _parameter(self) -> str:
        return "lam" if self._form in ADDITIVE else "x"

    @property
    def _at_zero(self) -> str:
        """In the principal gradation the limit x → 0 would be a mere flip with signs and powers of q."""
        if self._form in ADDITIVE:
            return "Rcheck at lam = +infinity in the homogeneous gradation"
        return "Rcheck(0)"

    @cached_property
    def _solution(self) -> operators.GenericSolution:
        require_room(self.decomposition, powers=1)
        return operators.generic_solution(self.decomposition)

    @cached_property
    def _r_check(self) -> Table:
        degree = sum(pole.order for pole in self.decomposition.poles)
        copies = (
            1 if self._form == "default" else 3
        )  # a change of basis holds more, and longer, values
        require_room(self.decomposition, powers=copies * (degree + 1))
        return operators.r_check(self._solution)

    @property
    def form(self) -> str:
        """The form of every operator: "default", "integral", "symmetric" or "invariant"."""
        return self._form

    def _matrix(self, name: str, source: str, target: str, table: Table) -> ExactMatrix:
        """From the table of the default form. `source` and `target` are words in V and W."""
        left, right = (affine_module(self._pair.algebra, w, GENERIC) for w in self._pair.weights)
        matrix = ExactMatrix(self._pair, name, (left, right), source, target, table)
        return in_form(matrix, self._form)

    @cached_property
    def r_check(self) -> ExactMatrix:
        """Ř(x), from kron(V, W) to kron(W, V)."""
        return self._matrix(f"Rcheck({self._parameter})", "VW", "WV", self._r_check)

    @cached_property
    def r(self) -> ExactMatrix:
        """R(x) = P Ř(x) on V ⊗ W, where P is the flip."""
        table = operators.flipped(self.r_check._table, self._solution.forward)
        name = f"R({self._parameter}) = P Rcheck({self._parameter})"
        return replace(self.r_check, _name=name, _target="VW", _table=table)

    @cached_property
    def constant(self) -> ExactMatrix:
        """Ř(0), which satisfies the braid relation."""
        return self._matrix(self._at_zero, "VW", "WV", operators.at_zero(self._solution))

    @cached_property
    def constant_inverse(self) -> ExactMatrix:
        """The inverse of Ř(0), from kron(W, V) to kron(V, W)."""
        table = operators.inverse_at_zero(self._solution)
        return self._matrix(f"The inverse of {self._at_zero}", "WV", "VW", table)

    @cached_property
    def rational(self) -> ExactMatrix:
        """The limit of Ř(q^u) as q → 1, a function of u."""
        table = operators.rational_limit(self._r_check)
        return self._matrix("The limit of Rcheck(q**u) at q = 1", "VW", "WV", table)

    @cached_property
    def hamiltonian(self) -> ExactMatrix:
        """The two-site Hamiltonian for V = W: dŘ/dx at x = 1, or sinh η · dŘ/dλ at λ = 0 if additive."""
        if self._pair.left != self._pair.right:
            raise InputError("the two-site Hamiltonian needs two equal modules")
        if self._form not in ADDITIVE:
            table = operators.slope_at_one(self._solution)
            return self._matrix("H = dRcheck/dx at x = 1", "VV", "VV", table)
        name = "H = sinh(eta) dRcheck/dlam at lam = 0"
        jet = self._matrix(name, "VW", "WV", operators.jet_at_one(self._solution))
        return replace(jet, _source="VV", _target="VV", _table=additive_hamiltonian(jet))

    @property
    def crossing_point(self) -> "sympy.Expr":
        """ξ, with R_12^t1(x) M_1 R_21^t1(ξ²/x) M_1⁻¹ ∝ 1.

        In an additive form it is λ₀, and the two arguments are λ and −λ − 2λ₀.
        """
        point = crossing_point(self._pair.algebra)
        return expression(point.shift() if self._form in ADDITIVE else point.text())

    @cached_property
    def crossing_matrix(self) -> ExactMatrix:
        """The diagonal M on V of crossing-unitarity."""
        return crossing.crossing_matrix(self._pair, self._form)

    @cached_property
    def charge_conjugation(self) -> ExactMatrix:
        """C on a self-dual V, with R_12(x) ∝ C_1 R_21^t1(ξ/x) C_1⁻¹."""
        diagram, left, _ = self._pair
        if not is_self_dual(diagram, left):
            raise InputError(
                f"the matrix C needs a left module that is its own dual, and {labels_text(left)} "
                f"of {diagram} is not; an open chain needs only the crossing matrix M"
            )
        return crossing.charge_conjugation(self._pair, self._form)

    def _component(self, name: ModuleName) -> Weight:
        """A dimension need only be unambiguous among the components."""
        components, diagram = self.decomposition.components, self._pair.algebra
        printed = {weight_text(diagram, c.weight): c.weight for c in components}
        typed = str(name).replace(" ", "").translate(str.maketrans("ed−", "εδ-"))
        if diagram.is_super and re.fullmatch(
            "0|[-+0-9]*[εδ][-+0-9εδ]*", typed
        ):  # as `show` prints it
            matches = [printed[typed]] if typed in printed else []
        elif re.fullmatch("[0-9]{1,9}", str(name)):
            matches = [c.weight for c in components if c.dimension == int(str(name))]
        else:
            named = read_algebra(self.decomposition.algebra)
            word = re.sub(r"\W", "", str(name).lower())
            weight = self._words.get(word) or read_weight(named, name)
            matches = [c.weight for c in components if c.weight == weight]
        if len(matches) != 1:
            choices = ", ".join(
                f"{labels_text(c.weight)} of dimension {c.dimension}" for c in components
            )
            fault = "names more than one component" if matches else "is not a component"
            raise InputError(
                f"{name} {fault}; give the labels or the dimension of one of: {choices}"
            )
        return matches[0]

    def projector(self, component: ModuleName) -> ExactMatrix:
        """P_ν on V ⊗ W, onto all copies of the component."""
        nu = self._component(component)
        table = operators.projector(self._solution, nu)
        return self._matrix(f"The projector P on {list(nu)}", "VW", "VW", table)

    def projector_check(self, component: ModuleName) -> ExactMatrix:
        """P̌_ν = Ř(1) P_ν, from kron(V, W) to kron(W, V)."""
        nu = self._component(component)
        table = operators.projector_check(self._solution, nu)
        regular = 0 if self._form in ADDITIVE else 1
        (found,) = (c for c in self.decomposition.components if c.weight == nu)
        flipped = self._pair.left == self._pair.right and any(a == 0 for a, _ in found.factors)
        sign = "-" if flipped and self._pair.algebra.is_super else ""  # ⟨0⟩ = −1
        return self._matrix(f"Pcheck = {sign}Rcheck({regular}) P on {list(nu)}", "VW", "WV", table)

    def generator(self, name: str, factor: str = "left") -> ExactMatrix:
        """One of E0, E1, …, F0, F1, …, K0, K1, … on the "left" or the "right" factor, at x = 1."""
        diagram = self._pair.algebra
        match = re.fullmatch(r"([EFK])_?([0-9]{1,3})", str(name).upper())
        if not match or int(match[2]) > diagram.rank or factor not in ("left", "right"):
            raise InputError(
                f"a generator is E, F or K with a node from 0 to {diagram.rank}, "
                "on the left or right factor"
            )
        letter, node = match[1], int(match[2])
        space, weight = ("V", self._pair.left) if factor == "left" else ("W", self._pair.right)
        module = complete_module(diagram, weight, GENERIC)
        diagonal = [{b: k} for b, k in enumerate(module.k[node])]
        operator = {"E": module.e[node], "F": module.f[node], "K": diagonal}[letter]
        table = tabulate(len(module), diagram.unit, [operator])
        return self._matrix(f"{letter}_{match[2]}", space, space, table)


def explicit_matrix(
    pair: Pair,
    max_size: int = _limits.MATRIX_SIZE,
    max_level: int = _limits.MATRIX_LEVEL,
    form: str = "default",
) -> RMatrix:
    """The R-matrix of a pair within the scope and the limits."""
    form = checked_form(form)
    require_modules_in_scope(pair)
    if objection := affine_size_objection(pair, max_size, max_level):
        raise LimitError(objection)
    return RMatrix(decomposition(pair), {}, form)


def as_named(r: RMatrix, algebra: str) -> RMatrix:
    """The same, with words such as "vector" meant for this name of the algebra. Its work is kept."""
    named = replace(r, _words=read_algebra(algebra).words())
    vars(named).update(vars(r) | vars(named))
    return named
