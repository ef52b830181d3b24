"""The Jimbo equations (2.15) and (2.16), solved for Ř with x symbolic. The graph rule is not used.

By (2.15), Ř maps the highest weight vectors of weight ν in V⊗W to those in W⊗V, by a square block
r_ν(x). Apply (2.16) to them, raise the result to the weight ν′ and take its highest weight part.
With A and B the parts that come from E_0⊗K_0 and 1⊗E_0, and a tilde for W⊗V,

    r_ν′(x) (x A + B) = (Ã + x B̃) r_ν(x).
"""

from collections import deque
from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import NamedTuple

from ybatlas import _progress
from ybatlas._errors import CheckError
from ybatlas.exact.linear import Columns, Span, Vector, apply, composed, identity
from ybatlas.exact.quotients import polynomial
from ybatlas.lie.algebra import Weight, add
from ybatlas.quantum.modules.product import Product
from ybatlas.quantum.raising import Word, e0_part, raiser, words

Block = Columns  # its elements are rational functions of x
Link = tuple[Weight, Weight]
Amplitudes = dict[tuple[Weight, Word], Columns]  # by the target ν′ and the E_i that lead to it


class Equation(NamedTuple):
    """r_target · before = after · r_source."""

    source: Weight
    target: Weight
    before: Block
    after: Block


class Solution(NamedTuple):
    """r_ν for each component, with r = 1 on the top one, and the (ν, ν′) that e_0 joins."""

    blocks: dict[Weight, Block]
    links: list[Link]


def _routes(product: Product, nu: Weight, rising: bool) -> list[tuple[Weight, Word]]:
    """The components that E_0 can join to ν. A 1 × 1 block learns nothing from itself.

    The way to a higher component is long, and is left out unless `rising`.
    """
    diagram, simple = product.left.diagram, len(product.components[nu]) == 1
    others = [other for other in product.components if other != nu or not simple]
    routes = [
        (other, word) for other in others for word in words(diagram).get(add(other, nu, -1), ())
    ]
    return [route for route in routes if rising or len(route[1]) < diagram.coxeter_number]


def _amplitudes(product: Product, nu: Weight, on_left: bool, rising: bool = True) -> Amplitudes:
    """A for each route from ν, or B if not `on_left`."""
    routes, zero = _routes(product, nu, rising), product.left.field.zero
    found: dict[tuple[Weight, Word], list[Vector]] = {route: [] for route in routes}
    for vector in product.highest(nu).vectors if routes else ():
        raised = raiser(product, e0_part(product, vector, on_left))
        for other, word in routes:
            found[other, word].append(product.highest(other).coordinates(raised(word), zero))
    return dict(found)


def graph_links(product: Product) -> list[Link]:
    """The (ν, ν′) with P_ν′ (e_0 ⊗ q^(h_0/2)) P_ν ≠ 0: Definition 1, and at q = 1 Definition 2."""
    return [
        (nu, other)
        for nu in _progress.counted("graph node", product.components)
        for (other, _), amplitude in _amplitudes(product, nu, on_left=True).items()
        if any(amplitude) and other != nu
    ]


def equations(
    forward: Product, backward: Product, nu: Weight, rising: bool = True
) -> list[Equation]:
    """Those that start at ν, other than 0 = 0. Unless `rising`, none that end above it."""
    zero = forward.left.field.zero

    def linear(constant: Columns, slope: Columns) -> Block:
        return [
            {k: polynomial([low.get(k, zero), high.get(k, zero)]) for k in low.keys() | high.keys()}
            for low, high in zip(constant, slope)
        ]

    a, b = (_amplitudes(forward, nu, on_left, rising) for on_left in (True, False))
    a_back, b_back = a, b
    if backward is not forward:
        a_back, b_back = (_amplitudes(backward, nu, on_left, rising) for on_left in (True, False))
    found = [
        Equation(nu, route[0], linear(b[route], a[route]), linear(a_back[route], b_back[route]))
        for route in a
    ]
    return [equation for equation in found if any(equation.before) or any(equation.after)]


def determined_blocks(
    forward: Product, equations_from: Callable[[Weight], list[Equation]]
) -> Iterator[tuple[Weight, Block]]:
    """Each r_ν as soon as the equations fix it.

    For generic x the top vector generates V ⊗ W. So we carry a vector and its image under Ř along
    the equations, until the vectors span each component.
    """
    one = polynomial([forward.left.field.one])
    top = add(forward.left.highest, forward.right.highest)
    spans = {nu: Span(one) for nu in forward.components if nu != top}
    images: dict[Weight, list[Vector]] = {nu: [] for nu in spans}
    # Columns of finished blocks go first: they are in lowest terms, and keep the rest short.
    finished = deque([(top, {0: one}, {0: one})])
    unfinished = deque[tuple[Weight, Vector, Vector]]()
    yield top, [{0: one}]
    while spans and (finished or unfinished):
        source, vector, image = (finished or unfinished).popleft()
        for _, nu, before, after in equations_from(source):
            if nu not in spans:
                continue
            moved = apply(before, vector)
            if spans[nu].add(moved, len(images[nu])) is not None:
                continue
            images[nu].append(apply(after, image))
            if len(images[nu]) < len(forward.components[nu]):
                unfinished.append((nu, moved, images[nu][-1]))
                continue
            span, basis = spans.pop(nu), identity(len(images[nu]), one)
            block = [apply(images[nu], span.reduce(unit)[1]) for unit in basis]
            finished += [(nu, unit, column) for unit, column in zip(basis, block)]
            yield nu, block
    if spans:
        raise CheckError("the Jimbo equations do not determine every coefficient")


def solve_jimbo(forward: Product, backward: Product, rising: bool = True) -> Solution:
    """Solve the equations, and then test them all: there are many more than needed.

    Unless `rising`, those that lead to a higher component are used only if the others do not suffice.
    """
    equations_from = cache(partial(equations, forward, backward, rising=rising))
    blocks, links = dict[Weight, Block](), dict[Link, None]()
    try:
        for nu, block in determined_blocks(forward, equations_from):
            _progress.report("component", len(blocks), len(forward.components))
            blocks[nu] = block
    except CheckError:
        if rising:
            raise
        return solve_jimbo(forward, backward)
    _progress.report("component", len(blocks), len(blocks))
    for nu in _progress.counted("testing component", blocks):
        for source, target, before, after in equations_from(nu):
            if composed(blocks[target], before) != composed(after, blocks[source]):
                raise CheckError(
                    f"the Jimbo equations contradict one another at the component {list(target)}"
                )
            if source != target:
                links[source, target] = None
    return Solution(blocks, list(links))
