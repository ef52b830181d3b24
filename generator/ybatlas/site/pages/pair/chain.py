"""The section of a pair's page on its chain."""

import shlex
from dataclasses import dataclass

from ybatlas import _limits
from ybatlas.catalog.checks.check import CheckedCatalog
from ybatlas.chains.definition import chain_objection
from ybatlas.lie.notation import weight_word
from ybatlas.site import naming
from ybatlas.site.naming import Link
from ybatlas.site.typeset import pair_formulas
from ybatlas.site.typeset.mathml import Formula
from ybatlas.spectral.scope import has_graph_rule
from ybatlas.spectral.solution import SpectralDecomposition

_COMPONENTS_IN_A_FORMULA = 30


@dataclass(frozen=True)
class ChainSection:
    """The chain of V ⊗ V."""

    objection: str | None  # why there is none
    hamiltonian: Formula | None  # None if it is long, or has blocks
    slope_rules: list[str]
    in_spins: Formula | None  # for A1 at η = 0
    arguments: str
    has_matrix: bool  # the commands that need the matrix run with their default limits
    named: list[Link]


def chain_section(solved: SpectralDecomposition, catalog: CheckedCatalog) -> ChainSection | None:
    """None unless the two modules are the same."""
    pair = solved._pair
    if pair.left != pair.right:
        return None
    objection, in_spins = chain_objection(solved), None
    is_written = has_graph_rule(pair) and len(solved.components) <= _COMPONENTS_IN_A_FORMULA
    if str(pair.algebra) == "A1" and not objection and pair.level <= _limits.MATRIX_LEVEL:
        from ybatlas.chains.projectors import in_spin_products  # SymPy is slow to import

        in_spins = ["H={}", *["{}" + piece for piece in in_spin_products(solved, latex=True)]]
    return ChainSection(
        objection=objection,
        hamiltonian=pair_formulas.hamiltonian(solved) if is_written and not objection else None,
        slope_rules=list(map(pair_formulas.slope_rule, solved._bracket_orders)),
        in_spins=in_spins,
        arguments=shlex.join([str(pair.algebra), weight_word(pair.algebra, pair.left)]),
        has_matrix=solved._dimensions[0] ** 2 <= _limits.MATRIX_SIZE
        and pair.level <= _limits.MATRIX_LEVEL,
        named=[
            naming.chain_link(chain)
            for chain in catalog.chains
            if pair in map(chain.pair, chain.sizes or (None,))
        ],
    )
