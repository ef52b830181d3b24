"""The defining relations (2.1) of the quantum affine algebra, tested on a module."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import product

from ybatlas._errors import CheckError
from ybatlas.exact.fields import q_number
from ybatlas.exact.linear import Columns, commutator
from ybatlas.lie.affine import Node
from ybatlas.lie.algebra import add
from ybatlas.lie.notation import labels_text
from ybatlas.quantum.modules.module import Module


def serre(module: Module, generators: Mapping[int, Columns], i: int, j: int) -> Columns:
    """The left side of the Serre relation of X_i with X_j, written as nested q-commutators."""
    nodes = module.diagram.nodes
    inner, norm = nodes[i].charge(nodes[j].root), nodes[i].norm
    if nodes[i].parity:
        return commutator(generators[i], generators[j], module.sign(i, j))
    result = generators[j]
    for k in range(1 - 2 * inner // norm):
        result = commutator(generators[i], result, module.field.power(inner + k * norm))
    return result


def _has_weight(module: Module, generator: Columns, node: int, sign: int) -> bool:
    """Whether the generator changes each weight by sign · α_node."""
    root = module.diagram.nodes[node].root
    return all(
        {module.weights[a] for a in column} == {add(weight, root, sign)}
        for weight, column in zip(module.weights, generator)
        if column
    )


def _commute_rightly(module: Module, i: int, j: int) -> bool:
    """[E_i, F_j] = δ_ij (K_i − 1/K_i)/(q − 1/q)."""
    diagram, field = module.diagram, module.field
    charges = module.charges[i] if i == j else [0] * len(module)
    expected = [{b: q_number(field, c, diagram.unit)} if c else {} for b, c in enumerate(charges)]
    return commutator(module.e[i], module.f[j], module.sign(i, j)) == expected


def _has_serre_relation(nodes: Sequence[Node], i: int, j: int) -> bool:
    """Whether `serre` must vanish. For nodes that are not joined it is symmetric, and is tested once.

    An odd node has further relations, in three or four generators. Yang-Baxter is tested for those.
    """
    if nodes[i].charge(nodes[j].root):
        return i != j and not nodes[i].parity
    opposite = not any(add(nodes[i].root, nodes[j].root))  # the two nodes of gl(1|1)
    return i <= j and not opposite


def broken_relations(module: Module) -> Iterator[str]:
    """The name of each relation that fails."""
    nodes = module.diagram.nodes
    for i in module.e:
        for letter, generators, sign in (("e", module.e, 1), ("f", module.f, -1)):
            if not _has_weight(module, generators[i], i, sign):
                yield f"the weight of {letter}_{i}"
    for i, j in product(module.e, repeat=2):
        if not _commute_rightly(module, i, j):
            yield f"the commutation relation of e_{i} with f_{j}"
        if _has_serre_relation(nodes, i, j):
            for letter, generators in (("e", module.e), ("f", module.f)):
                if any(serre(module, generators, i, j)):
                    yield f"the Serre relation of {letter}_{i} with {letter}_{j}"


def require_relations(module: Module) -> Module:
    """The module itself, if it is one."""
    if broken := next(broken_relations(module), None):
        name = labels_text(module.highest)
        raise CheckError(f"{broken} fails on the module {name} of {module.diagram}")
    return module
