"""The isomorphism between a self-dual module and its dual."""

from ybatlas._errors import CheckError
from ybatlas.exact import linear
from ybatlas.exact.fields import Scalar
from ybatlas.exact.linear import Columns, Vector
from ybatlas.lie.affine import AFFINE_NODE
from ybatlas.lie.algebra import negative
from ybatlas.quantum.modules.module import Module


def _passing(module: Module, node: int, operator: Columns) -> Columns:
    """An odd generator takes a sign as it passes an odd functional."""
    if not module.diagram.nodes[node].parity:
        return operator
    return [
        linear.negated(column) if odd else column for column, odd in zip(operator, module.parities)
    ]


def _dual_e(module: Module, node: int) -> Columns:
    """E on the dual: the transpose of its antipode −E K⁻¹."""
    columns = zip(module.e[node], module.k_inverse[node])
    return _passing(
        module, node, linear.transposed([linear.scaled(column, -k) for column, k in columns])
    )


def _dual_f(module: Module, node: int) -> Columns:
    """F on the dual: the transpose of its antipode −K F."""
    rows = zip(linear.transposed(module.f[node]), module.k[node])
    return _passing(module, node, [linear.scaled(row, -k) for row, k in rows])


def _candidates(module: Module) -> list[Columns]:
    """Maps V → V* that send one highest weight vector to a basis vector, and follow the F_i."""
    f = {i: _dual_f(module, i) for i in module.diagram.finite_nodes}

    def from_top(top: int, image: int) -> Columns:
        columns: list[Vector] = []
        for b, origin in enumerate(module.origins):
            if origin:
                columns.append(linear.apply(f[origin.node], columns[origin.parent]))
            else:
                columns.append({image: module.field.one} if b == top else {})
        return columns

    tops = [summand.start for summand in module.summands]
    return [
        from_top(top, image)
        for top in tops
        for image in module.spaces.get(negative(module.weights[top]), [])
    ]


def from_dual(module: Module, shift: Scalar) -> Columns:
    """The intertwiner C from the dual of V(x) to V(shift · x). It exists for one shift at most.

    Its inverse is the one combination of the candidates that commutes with every E_i.
    """
    size, one = len(module), module.field.one
    e = {i: _dual_e(module, i) for i in module.e}
    e[AFFINE_NODE] = [linear.scaled(column, one / shift) for column in e[AFFINE_NODE]]

    def defect(candidate: Columns) -> Vector:
        """B E_i − E_i B for all nodes, as one long vector."""
        total: Vector = {}
        for i, own in module.e.items():
            for b, column in enumerate(own):
                difference = linear.apply(candidate, column)
                linear.accumulate(difference, linear.apply(e[i], candidate[b]), -one)
                total |= {(i * size + b) * size + a: c for a, c in difference.items()}
        return total

    candidates = _candidates(module)
    solutions = linear.kernel(enumerate(map(defect, candidates)), one)
    if len(solutions) != 1:
        raise CheckError(f"the module {list(module.highest)} is not its dual at the crossing point")
    to_dual = [linear.apply(columns, solutions[0]) for columns in zip(*candidates)]
    return linear.inverse(to_dual, one)
