"""A formula against the solver: the same components, and coefficients equal up to one factor."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from ybatlas.catalog.entries.entry import Term
from ybatlas.catalog.entries.instances import Stored
from ybatlas.catalog.formulas.values import Coefficient, coefficient
from ybatlas.lie.algebra import Rational, Weight
from ybatlas.lie.notation import labels_text
from ybatlas.spectral.brackets import Bracket, Brackets
from ybatlas.spectral.solution import SpectralDecomposition

Cases = Sequence[tuple[SpectralDecomposition, Sequence[Stored]]]

_ONE = Coefficient()

# The substitution that mends a stored formula, by the factor that it puts on each argument.
_CONVENTIONS: dict[Rational, str] = {
    1: "",
    -1: "q → 1/q",
    2: "q → q²",
    Fraction(1, 2): "q → q^(1/2)",
    3: "q → q³",
    Fraction(1, 3): "q → q^(1/3)",
    -2: "q → 1/q²",
    Fraction(-1, 2): "q → q^(-1/2)",
    -3: "q → 1/q³",
    Fraction(-1, 3): "q → q^(-1/3)",
}


class Difference(NamedTuple):
    """`stored` is None for a missing component, and `computed` for an extra or repeated one."""

    weight: Weight
    stored: Coefficient | None
    computed: Coefficient | None
    term: Term | None
    repeated: bool = False
    factor: Coefficient = _ONE
    multiplicity: int = 1

    def __str__(self) -> str:
        """The difference as a message states it."""
        component = f"the component {labels_text(self.weight)}"
        if self.stored is None:
            return f"{component} is missing: stored nothing, computed {self.computed}"
        if self.computed is None:
            fault = "is listed twice" if self.repeated else "is not in the tensor product"
            return f"{component} {fault}: stored {self.stored}, computed nothing"
        if self.multiplicity > 1:
            return f"{component} has multiplicity {self.multiplicity}, so it has no one coefficient"
        values = f"stored {self.stored}, computed {self.computed}"
        if self.factor != _ONE:
            values += f" (with the formula's overall factor {self.factor})"
        return f"{component} has the wrong coefficient: {values}"


def _scaled(rho: Coefficient, brackets: Brackets, power: int) -> Coefficient:
    """ρ · Π ⟨a⟩^power over these brackets."""
    return coefficient([*rho.powers, *[(a, power) for a in brackets]], rho.scale)


def _overall_factor(ratios: dict[Weight, Coefficient], top: Weight) -> Coefficient:
    """The formula's normalisation: ours if it has 1 on the top, and else the commonest ratio."""
    if not ratios or ratios.get(top) == _ONE:
        return _ONE
    ((commonest, _),) = Counter(ratios.values()).most_common(1)
    return commonest


def differences(solved: SpectralDecomposition, stored: Sequence[Stored]) -> list[Difference]:
    """Where a formula and the solver disagree. Computed values have the formula's normalisation."""
    computed = {component.weight: component.factors for component in solved.components}
    first: dict[Weight, Stored] = {}
    surplus = []
    for item in stored:
        is_component = item.weight in computed
        if is_component and item.weight not in first:
            first[item.weight] = item
        else:
            surplus.append(Difference(item.weight, item.rho, None, item.term, is_component))
    blocks = {c.weight: c.multiplicity for c in solved.components if c.multiplicity > 1}
    ratios = {nu: _scaled(first[nu].rho, computed[nu], -1) for nu in computed if nu in first}
    factor = _overall_factor(ratios, top=solved.components[0].weight)
    wrong = []
    for nu, brackets in computed.items():
        if ratios.get(nu) == factor and nu not in blocks:
            continue
        expected = _scaled(factor, brackets, 1)
        if nu in first:
            wrong.append(
                Difference(
                    nu,
                    first[nu].rho,
                    expected,
                    first[nu].term,
                    factor=factor,
                    multiplicity=blocks.get(nu, 1),
                )
            )
        else:
            wrong.append(Difference(nu, None, expected, None, factor=factor))
    return wrong + surplus


def _converted(item: Stored, factor: Rational, sign: int, negated: bool) -> Stored:
    """The component with sign · ⟨factor · a⟩ in place of each ⟨a⟩, and if negated, −x for x.

    The sign is for the brackets that the formula has as ordinary ones. At −x, ⟨a⟩ is −⟨a⟩⁻ and
    ⟨a⟩⁻ is −⟨a⟩. ⟨a⟩′ has no such image.
    """
    scale, powers = item.rho.scale, []
    for (a, order), n in item.rho.powers:
        if order == 1:
            scale *= sign ** abs(n)
        if negated:
            scale *= (-1) ** abs(n)
        powers.append((Bracket(factor * a, 3 - order if negated else order), n))
    return item._replace(rho=coefficient(powers, scale))


def _has_order(cases: Cases, order: int) -> bool:
    """Whether the formula has a bracket of this order."""
    return any(b.order == order for _, stored in cases for s in stored for b, _ in s.rho.powers)


def mending_substitution(cases: Cases) -> str | None:
    """A change of convention that makes a stored formula right in all these cases."""
    negations = (False,) if _has_order(cases, 3) else (False, True)
    for negated, sign, (factor, substitution) in product(negations, (1, -1), _CONVENTIONS.items()):
        still_differs = any(
            differences(solved, [_converted(item, factor, sign, negated) for item in stored])
            for solved, stored in cases
        )
        if still_differs:
            continue
        changes = [substitution] if substitution else []
        if sign < 0:
            changes.append("⟨a⟩ → −⟨a⟩")
        if negated:
            changes.append("x → −x")
        return " and ".join(changes)
    return None


def _unmarked(rho: Coefficient) -> Coefficient:
    """The coefficient with every bracket made an ordinary one."""
    return coefficient([(Bracket(b.argument), n) for b, n in rho.powers], rho.scale)


def differs_in_kind(difference: Difference) -> bool:
    """Whether the arguments are right, and only the marks on the brackets are wrong."""
    stored, computed = difference.stored, difference.computed
    return stored is not None and computed is not None and _unmarked(stored) == _unmarked(computed)
