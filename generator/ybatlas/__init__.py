"""The Yang-Baxter Atlas: trigonometric R-matrices, derived and checked by machine.

The names in `__all__` are the public interface. The subpackages are private and may change.
"""

from collections.abc import Iterable as _Iterable
from os import PathLike as _PathLike
from pathlib import Path as _Path
from typing import TYPE_CHECKING as _TYPE_CHECKING
from typing import Any as _Any

from ybatlas import _limits
from ybatlas._errors import (
    AtlasError,
    CheckError,
    InputError,
    LimitError,
    ScopeError,
    SingularError,
)
from ybatlas.export import files as _files
from ybatlas.lie import braids as _braids
from ybatlas.lie import pair as _pair
from ybatlas.lie.names import ModuleName as _ModuleName
from ybatlas.operators.derived import braidings as _braidings
from ybatlas.operators.derived import explicit as _explicit
from ybatlas.operators.derived import links as _links
from ybatlas.operators.derived.braidings import Braiding
from ybatlas.operators.derived.explicit import RMatrix
from ybatlas.operators.matrix import ExactMatrix
from ybatlas.quantum import spectrum as _spectrum
from ybatlas.quantum.checks import verification as _verification
from ybatlas.quantum.checks.verification import Verification
from ybatlas.quantum.modules import naming as _naming
from ybatlas.spectral.component import Component
from ybatlas.spectral.solution import SpectralDecomposition

if _TYPE_CHECKING:
    import sympy

    from ybatlas.identifying.identification import Identification

__all__ = [
    "AtlasError",
    "Braiding",
    "CheckError",
    "Component",
    "ExactMatrix",
    "InputError",
    "LimitError",
    "RMatrix",
    "ScopeError",
    "SingularError",
    "SpectralDecomposition",
    "Verification",
    "braiding",
    "identify",
    "link_polynomial",
    "load",
    "matrix",
    "r_matrix",
    "save",
    "verify",
]


def r_matrix(algebra: str, left: _ModuleName, right: _ModuleName) -> SpectralDecomposition:
    """The spectral decomposition Ř(x) = Σ ρ_ν(x) P̌_ν, exact in q and x.

    >>> [c.dimension for c in r_matrix("G2", [1, 0], 7).components]
    [27, 14, 7, 1]
    """
    return _spectrum.decomposition(_naming.read_affine_pair(algebra, left, right))


def verify(
    algebra: str,
    left: _ModuleName,
    right: _ModuleName,
    *,
    max_dimension: int = _limits.VERIFY_DIMENSION,
) -> Verification:
    """Solve the Jimbo equations directly, and raise CheckError unless they agree with the graph rule.

    >>> verify("so(7)", "vector", "spinor").true_edges
    ((0, 1),)
    """
    return _verification.verify_pair(_naming.read_affine_pair(algebra, left, right), max_dimension)


def matrix(
    algebra: str,
    left: _ModuleName,
    right: _ModuleName,
    *,
    max_size: int = _limits.MATRIX_SIZE,
    max_level: int = _limits.MATRIX_LEVEL,
    form: str = "default",
) -> RMatrix:
    """The explicit R-matrix, with its projectors, limits and generators.

    `form` is "default", "integral", or one of the additive forms "symmetric" and "invariant".

    >>> matrix("su(2)", "spin-1/2", "spin-1/2").r_check.nnz
    6
    """
    pair = _naming.read_affine_pair(algebra, left, right)
    return _explicit.as_named(_explicit.explicit_matrix(pair, max_size, max_level, form), algebra)


def braiding(
    algebra: str,
    left: _ModuleName,
    right: _ModuleName,
    *,
    form: str = "default",
    max_size: int = _limits.MATRIX_SIZE,
    max_level: int = _limits.MATRIX_LEVEL,
) -> Braiding:
    """The constant matrix Ř(0) of any two irreducible modules, affinizable or not.

    >>> braiding("su(3)", "adjoint", "adjoint").framing
    q**(-4)
    """
    pair = _pair.read_pair(algebra, left, right)
    return _braidings.explicit_braiding(pair, max_size, max_level, form)


def link_polynomial(
    algebra: str,
    module: _ModuleName,
    braid: _braids.BraidName,
    *,
    strands: int | None = None,
    max_steps: int = _limits.LINK_STEPS,
) -> "sympy.Expr":
    """The invariant of a closed braid with this module on every strand. The unknot has the value 1.

    >>> link_polynomial("A1", 2, [1, 1, 1])
    q**(-2) + q**(-6) - 1/q**8
    """
    diagram, weight, _ = _pair.read_pair(algebra, module, module)
    closed = _braids.read_braid(braid, strands)
    return _links.link_invariant(diagram, weight, closed, max_steps).to_sympy()


def save(operator: ExactMatrix, path: str | _PathLike[str], *, format: str | None = None) -> None:
    """Write a matrix with its conventions, as "json", "latex", "mathematica", "sympy" or "npz".

    Without `format`, the suffix decides: .json, .tex, .wl or .m, .py, .npz.
    """
    if not isinstance(operator, ExactMatrix):
        raise InputError("save takes one operator, such as matrix(...).r_check")
    _files.write_whole(
        _Path(path), _files.exported(operator, format or _files.format_of(_Path(path)))
    )


def load(
    path: str | _PathLike[str],
    *,
    max_size: int = _limits.MATRIX_SIZE,
    max_level: int = _limits.MATRIX_LEVEL,
) -> _Any:
    """Read an export of any format, without running it.

    The result is an ExactMatrix, or for numbers at one point a SciPy sparse array.
    """
    from ybatlas.export.loading import loaded  # keeps the readers out of the start-up

    if not isinstance(path, str | _PathLike):
        raise InputError("load takes the path of a file")
    return loaded(_Path(path), max_size, max_level)


def identify(
    matrix: _Any,
    *,
    operator: str | None = None,
    parameter: str | None = None,
    variable: str | None = None,
    parities: _Iterable[int] | None = None,
) -> "Identification":
    """Whether a matrix solves the Yang-Baxter equation, what is wrong if not, and which one it is.

    It may be a SymPy matrix, an array, a function that returns one, or text as in a file.

    >>> identify([[1, 0, 0, 0], [0, 0, 2, 0], [0, 2, -3, 0], [0, 0, 0, 1]]).operator
    'Rcheck'
    """
    from ybatlas.identifying.identification import identified
    from ybatlas.identifying.reading.sources import given_object  # NumPy and SymPy are slow to load
    from ybatlas.identifying.testing.equations import Options

    name = None if variable is None else str(variable)
    options = Options(operator, parameter, name, None if parities is None else tuple(parities))
    return identified(given_object(matrix), options)
