"""Whether an explicit matrix is within the limits, and whether it will fit in memory."""

from collections import Counter
from collections.abc import Callable
from math import isqrt, prod

from ybatlas import _limits
from ybatlas._memory import require_memory
from ybatlas.exact.fields import PRIME_FIELD, Field
from ybatlas.lie.algebra import Weight, add
from ybatlas.lie.diagram import Diagram
from ybatlas.lie.pair import Pair
from ybatlas.operators.form import DEFAULT, Form
from ybatlas.quantum.modules.kirillov_reshetikhin import affine_module, dimensions
from ybatlas.quantum.modules.module import Module, highest_weight_module
from ybatlas.spectral.scope import flip_objection, has_graph_rule
from ybatlas.spectral.solution import SpectralDecomposition

_SURELY_FITS = 200  # rows


def size_objection(
    pair: Pair,
    max_size: int = _limits.MATRIX_SIZE,
    max_level: int = _limits.MATRIX_LEVEL,
    size: int = 0,
) -> str | None:
    """The limit that V(λ) ⊗ V(μ) is past, if any; or a product of the given size."""
    if (size := size or pair.size) > max_size:
        return (
            f"dim V · dim W = {size:,} is past the limit of {max_size:,} for an explicit "
            "matrix; raise it with --max-size (in Python, max_size=)"
        )
    if pair.level > max_level:
        return (
            f"level {pair.level} is past the limit of {max_level} for an explicit matrix; "
            "raise it with --max-level (in Python, max_level=)"
        )
    return None


def affine_size_objection(
    pair: Pair, max_size: int = _limits.MATRIX_SIZE, max_level: int = _limits.MATRIX_LEVEL
) -> str | None:
    """The same for W(λ) ⊗ W(μ). Modules past the limit on fusion are not built to be measured."""
    buildable = (
        max(pair.dimensions) <= _limits.FUSED_DIMENSION and pair.level <= _limits.FUSED_LEVEL
    )
    return size_objection(pair, max_size, max_level, prod(dimensions(pair)) if buildable else 0)


def _cells(pair: Pair, module: Callable[[Diagram, Weight, Field], Module]) -> int:
    """Σ (dimension)² over the weight spaces of V ⊗ W: no intertwiner has more elements."""
    left, right = (module(pair.algebra, w, PRIME_FIELD).spaces for w in pair.weights)
    dimensions: Counter[Weight] = Counter()
    for mu, first in left.items():
        for nu, second in right.items():
            dimensions[add(mu, nu)] += len(first) * len(second)
    return sum(d * d for d in dimensions.values())


def require_room(solved: SpectralDecomposition, powers: int) -> None:
    """Refuse a matrix with so many powers of x if it will not fit. The bytes are a fit to measurements."""
    pair, what = solved._pair, f"the explicit matrix of {solved._pair}"
    if (size := prod(solved._dimensions)) <= _SURELY_FITS:
        return
    require_memory(500 * size * powers, what)  # a lower bound, before anything is built
    degree = sum(abs(int(pole.exponent * pair.algebra.unit)) * pole.order for pole in solved.poles)
    per_term = 5 if pair.level == 1 else 11  # at level 1 most elements share their value
    if pair.level == 1 and not has_graph_rule(pair):
        per_term = 2  # blocks bring many poles, and an element has few terms beside their degree
    build = highest_weight_module if flip_objection(pair) else affine_module
    require_memory(_cells(pair, build) * (300 + powers * degree * per_term), what)


def braiding_degree(pair: Pair) -> int:
    """About the degree in t of the elements of Ř(0). Multiple weights bring denominators."""
    algebra, (left, right) = pair.algebra, pair.weights
    modules = (highest_weight_module(algebra, w, PRIME_FIELD) for w in pair.weights)
    multiplicity = max(len(space) for module in modules for space in module.spaces.values())
    lengths = algebra.inner(left, left) * algebra.inner(right, right)
    return isqrt(int(abs(lengths) * (4 * multiplicity) ** 2))


def require_braiding_room(pair: Pair, form: Form = DEFAULT) -> None:
    """Refuse a braiding that will not fit. The bytes are a fit to measurements."""
    what = f"the braiding of {pair}"
    if pair.size > _SURELY_FITS:
        require_memory(500 * pair.size, what)  # a lower bound, before anything is built
        copies = 1 if form == DEFAULT else 3
        require_memory(
            copies * _cells(pair, highest_weight_module) * (150 + 3 * braiding_degree(pair)), what
        )
