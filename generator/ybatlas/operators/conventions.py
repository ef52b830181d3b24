"""What a reader needs in order to use a matrix. Every export carries it."""

import re

from ybatlas.lie.pair import Pair
from ybatlas.spectral.crossing import crossing_point

FORMS = ("default", "integral", "symmetric", "invariant")
ADDITIVE = ("symmetric", "invariant")

_COPRODUCT = (
    "Delta(E_i) = kron(E_i, K_i) + kron(1, E_i), Delta(F_i) = kron(F_i, 1) + kron(1/K_i, F_i), "
    "and [E_i, F_i] = (K_i - 1/K_i)/(q - 1/q)."
)
_WEIGHTS = (
    "The left and right weights are the Dynkin labels of v_0, v_1, ... and w_0, w_1, ... "
    "A module has the same basis in every pair."
)
_ORTHONORMAL = (
    "Each basis runs from the highest weight down, and is orthonormal: Gram-Schmidt has been "
    "applied to the default one, in the form for which E_i/K_i is the transpose of F_i. "
    "Each square root is the principal one. "
)
_BASES = {
    "default": "Each basis runs from the highest weight down, and each vector is F_i of an earlier one. ",
    "integral": "Each basis runs from the highest weight down. Each vector is a monomial in the divided "
    "powers F_i**n/[n]! applied to the first, so the constant matrix is a Laurent polynomial. ",
    "symmetric": _ORTHONORMAL,
    "invariant": _ORTHONORMAL,
}


def _finite_name(pair: Pair) -> str:
    """The algebra that weights belong to."""
    diagram = pair.algebra
    return (
        str(diagram)
        if diagram.twist == 1
        else f"{diagram}, and their labels are those of {diagram.finite}"
    )


def _additive(pair: Pair, form: str) -> dict[str, str]:
    """What an additive form says otherwise than the default one."""
    gradation = "On V, E_0 is multiplied by x and F_0 by 1/x: the homogeneous gradation."
    if form == "symmetric":
        h = pair.algebra.coxeter_number
        gradation = (
            f"On V, every E_i is multiplied by x**(1/{h}) = exp(-2*lam/{h}) and every F_i by its "
            "inverse: the principal gradation."
        )
    return {
        "yang_baxter": "On kron(U, V, W): kron(Rcheck_VW(a), 1) kron(1, Rcheck_UW(a + b)) "
        "kron(Rcheck_UV(b), 1) = kron(1, Rcheck_UV(b)) kron(Rcheck_UW(a + b), 1) kron(1, Rcheck_VW(a)). "
        "Equivalently R_12(b) R_13(a + b) R_23(a) = R_23(a) R_13(a + b) R_12(b). "
        "Here a and b are values of lam, or of u in the rational limit; a constant matrix has no arguments.",
        "normalisation": "Rcheck(lam) maps kron(v_0, w_0) to kron(w_0, v_0), and "
        "Rcheck_WV(-lam) Rcheck_VW(lam) = 1.",
        "variables": "x = exp(-2*lam) and q = exp(eta).",
        "coproduct": f"{_COPRODUCT} {gradation}",
    }


def _crossing(pair: Pair, form: str) -> str:
    """The crossing identities, in the variables of the form."""
    point = crossing_point(pair.algebra)
    if form in ADDITIVE:
        at, twice, once, value = "lam", "-lam - 2*lam0", "-lam - lam0", f"lam0 = {point.shift()}"
    else:
        at, twice, once, value = "x", "xi**2/x", "xi/x", f"xi = {point.text()}"
    matrix = "is q**(2*rho, mu) on a vector of weight mu"
    if form == "symmetric":
        h = pair.algebra.coxeter_number
        matrix += f" at the height d below the highest, times exp(4*lam0*d/{h}) and a constant"
    transpose = "Here t1 transposes on V, and R_21 = P R_WV P. "
    if pair.algebra.is_super:
        transpose = (
            "Here t1 is the supertranspose on V: A^t1 has in row kron(v_a, w_b) and column kron(v_c, w_d) "
            "the element of A in row kron(v_c, w_b) and column kron(v_a, w_d), with a minus sign if v_a is "
            "odd and v_c is even. R_21 = P R_WV P with the graded flips, M_1 = kron(M, 1) and C_1 = kron(C, 1). "
        )
    return (
        f"R_12^t1({at}) M_1 R_21^t1({twice}) inverse(M_1) is a multiple of 1, with {value}. "
        f"{transpose}M is diagonal on V, and {matrix}. "
        f"If V is its own dual, R_12({at}) is a multiple of C_1 R_21^t1({once}) inverse(C_1). "
        "M and C are the operators crossing-matrix and charge-conjugation."
    )


def _graded(pair: Pair, dimensions: tuple[int, int], stated: dict[str, str]) -> dict[str, str]:
    """What a superalgebra adds: its coordinates and its signs."""
    first, second = ("epsilon", "delta") if pair.algebra.family == "gl" else ("delta", "epsilon")
    root = " q**(1/2) is the principal square root." if "square root" in stated["q"] else ""
    return {
        "modules": f"V has the highest weight {list(pair.left)} and dimension {dimensions[0]}; W has "
        f"{list(pair.right)} and dimension {dimensions[1]}. They are modules of {pair.algebra}, with the "
        f"simple roots that go with this order. A weight is its coordinates: first the {first}, then the {second}.",
        "basis": stated["basis"]
        .replace("Dynkin labels", "coordinates")
        .replace("is orthonormal:", "is orthonormal up to signs:")
        .replace("a monomial in", "the greatest common divisor of the monomials in"),
        "signs": "The left and right parities are those of v_0, v_1, ... and w_0, w_1, ..., with 1 for odd. "
        "kron is always the ordinary Kronecker product, with no signs. Rcheck is even, so it satisfies the "
        "Yang-Baxter equation as it stands here. R does not satisfy the ungraded one: the flip P is graded, "
        "with P kron(v, w) = -kron(w, v) if both are odd, and the equation for R holds with "
        "R_12 = kron(R, 1), R_23 = kron(1, R) and R_13 = kron(P, 1) kron(1, R) kron(P, 1).",
        "q": f"q is that of Delius, Gould, Links and Zhang. Each {first} has squared length 1, and each "
        f"{second} -1.{root}",
        "coproduct": f"{stated['coproduct']} For an odd node, E_i and F_i in the second factor take the sign "
        "(-1)**parity of the vector in the first, and between odd nodes the commutator is an anticommutator.",
    }


def conventions(
    pair: Pair, dimensions: tuple[int, int], operator: str, form: str = "default"
) -> dict[str, str]:
    """Plain ASCII with no text from a user, so that it is safe in a comment of any format."""
    dim_v, dim_w = dimensions
    roots = (
        "Long roots have squared length 2, and q**(1/2) is the principal square root."
        if pair.algebra.unit == 2
        else "Short roots have squared length 2."
    )
    if form in ADDITIVE:  # there q**(1/2) is exp(eta/2)
        roots = roots.replace(", and q**(1/2) is the principal square root", "")
    stated = {
        "operator": operator,
        "modules": f"V has Dynkin labels {list(pair.left)} and dimension {dim_v}; W has {list(pair.right)} and "
        f"dimension {dim_w}. They are modules of {_finite_name(pair)}, with nodes numbered as in Bourbaki.",
        "basis": _BASES[form] + _WEIGHTS,
        "indices": "Matrices act on column vectors. kron is the tensor product, ordered as in numpy.kron: "
        "counting from 0, kron(v_i, w_j) has index i*dim(W) + j and kron(w_j, v_i) has index j*dim(V) + i. "
        "Rcheck has columns in kron(V, W) and rows in kron(W, V). "
        "R = P Rcheck, with P the flip, has both in kron(V, W).",
        "yang_baxter": "On kron(U, V, W): kron(Rcheck_VW(x), 1) kron(1, Rcheck_UW(x*y)) kron(Rcheck_UV(y), 1) = "
        "kron(1, Rcheck_UV(y)) kron(Rcheck_UW(x*y), 1) kron(1, Rcheck_VW(x)). "
        "Equivalently R_12(y) R_13(x*y) R_23(x) = R_23(x) R_13(x*y) R_12(y). "
        "In the rational limit x, y and x*y become u, v and u + v; a constant matrix has no arguments.",
        "normalisation": "Rcheck(x) maps kron(v_0, w_0) to kron(w_0, v_0), and Rcheck_WV(1/x) Rcheck_VW(x) = 1.",
        "q": f"q is that of Delius, Gould and Zhang (1994). {roots}",
        "coproduct": f"{_COPRODUCT} On V, E_0 is multiplied by x and F_0 by 1/x.",
        "crossing": _crossing(pair, form),
    }
    if form in ADDITIVE:
        stated |= _additive(pair, form)
    return stated | _graded(pair, dimensions, stated) if pair.algebra.is_super else stated


def braiding_conventions(stated: dict[str, str], form: str) -> dict[str, str]:
    """The conventions of a pair, with those that speak of x replaced or left out."""
    constant = {
        "yang_baxter": "On kron(U, V, W): kron(Rcheck_VW, 1) kron(1, Rcheck_UW) kron(Rcheck_UV, 1) = "
        "kron(1, Rcheck_UV) kron(Rcheck_UW, 1) kron(1, Rcheck_VW). "
        "Equivalently R_12 R_13 R_23 = R_23 R_13 R_12.",
        "normalisation": "The braiding Rcheck maps kron(v_0, w) to q**(wt v_0, wt w - wt w_0) kron(w, v_0), "
        "where the exponent is an inner product of weights. The universal R-matrix gives "
        "q**(wt v_0, wt w_0) Rcheck. For V = W, a crossing of a knot is q**(-(2 rho, wt v_0)) Rcheck.",
        "coproduct": re.sub(r" On V, .*?(1/x|gradation)\.", "", stated["coproduct"]),
    }
    kept = {key: text for key, text in stated.items() if key != "crossing"}
    return kept | constant | ({"variables": "q = exp(eta)."} if form in ADDITIVE else {})
