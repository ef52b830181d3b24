"""An export as a matrix again. The elements come from the file, and the modules from its pair."""

import re
from math import prod
from pathlib import Path
from typing import TYPE_CHECKING

from ybatlas import _limits
from ybatlas._errors import InputError, LimitError
from ybatlas.exact.fields import GENERIC
from ybatlas.export.contents import FOREIGN, Contents, damaged, field, integers, text_contents
from ybatlas.export.values import array_values, text_values
from ybatlas.expressions.encodings import decoded
from ybatlas.expressions.wording import clipped
from ybatlas.lie.pair import Pair, read_pair
from ybatlas.operators.conventions import ADDITIVE, FORMS
from ybatlas.operators.derived.braidings import Braiding, ConstantMatrix
from ybatlas.operators.derived.recovery import operator_poles, over_poles
from ybatlas.operators.derived.sizes import size_objection
from ybatlas.operators.matrix import ExactMatrix
from ybatlas.operators.tables.poles import Cell, Table
from ybatlas.quantum.modules.kirillov_reshetikhin import affine_module, dimensions
from ybatlas.quantum.modules.module import highest_weight_module
from ybatlas.quantum.spectrum import decomposition
from ybatlas.spectral.scope import require_modules_in_scope

if TYPE_CHECKING:
    import scipy.sparse

# Each operator's name, and its variable. No other name passes, as `save` writes it into code.
_OPERATORS = {
    r"(R\((x|lam)\) = P )?Rcheck\((x|lam)\)": "x",
    r"The limit of Rcheck\(q\*\*u\) at q = 1": "u",
    r"(The inverse of )?Rcheck(\(0\)| at lam = \+infinity in the homogeneous gradation)": "",
    r"H = (dRcheck/dx at x = 1|sinh\(eta\) dRcheck/dlam at lam = 0)": "",
    r"[EFK]_[0-9]+|The crossing matrix M|The charge conjugation C": "",
    r"(The projector P|Pcheck = -?Rcheck\([01]\) P) on \[[-0-9, ]+\]": "",
}
# These need no E_0, so their modules may lie outside the scope.
_BRAIDINGS: dict[str, type[ExactMatrix]] = {
    "The braiding Rcheck": Braiding,
    "The inverse of the braiding": ConstantMatrix,
    "K_2rho": ConstantMatrix,
}
_UPGRADE = "upgrade ybatlas"


def _unknown(what: str, name: str) -> InputError:
    """The error for what a later version may have written."""
    return InputError(f"its {what} {clipped(name)} is not known; if the file is sound, {_UPGRADE}")


def _pair(contents: Contents, max_size: int, max_level: int) -> Pair:
    """The file's pair, if it is within the limits."""
    labels = [field(contents, key, list) for key in ("left", "right")]
    pair = read_pair(field(contents, "algebra", str), *labels)
    if objection := size_objection(pair, max_size, max_level):
        raise LimitError(objection)
    return pair


def _operator(contents: Contents) -> tuple[str, str, str, str]:
    """The name, source, target and variable: the inverse of `ExactMatrix._description`."""
    text = field(field(contents, "conventions", dict), "operator", str)
    if match := re.fullmatch(r"(.*), from kron\(([VW], [VW])\) to kron\(([VW], [VW])\)", text):
        name, source, target = match[1], match[2][::3], match[3][::3]
    elif match := re.fullmatch("(.*) on ([VW])", text):
        name, source, target = match[1], match[2], match[2]
    else:
        raise damaged("it does not say what the operator acts on")
    if name in _BRAIDINGS:
        return name, source, target, ""
    for pattern, variable in _OPERATORS.items():
        if re.fullmatch(pattern, name):
            return name, source, target, variable
    raise _unknown("operator", name)


def _cells(contents: Contents, shape: tuple[int, int], count: int) -> list[Cell]:
    """The places of the `count` values."""
    if contents.get("shape", list(shape)) != list(shape):
        raise damaged(f"its shape is not {shape[0]} × {shape[1]}, as its modules require")
    cells = [(i, j, k) for i, j, k in integers(contents, "entries", 3)]
    if not all(0 <= i < shape[0] and 0 <= j < shape[1] for i, j, _ in cells):
        raise damaged("an entry lies outside the matrix")
    if len({cell[:2] for cell in cells}) < len(cells):
        raise damaged("two entries stand in one place")
    if {k for _, _, k in cells} != set(range(count)):
        raise damaged("its entries do not match its values")
    return cells


def _table(
    contents: Contents, pair: Pair, variable: str, form: str, shape: tuple[int, int]
) -> Table:
    """The file's elements."""
    unit = pair.algebra.unit
    if "numerators" in contents:
        values = array_values(contents, unit, form)
    else:
        values = text_values(contents, variable, unit, form)
    cells = tuple(sorted(_cells(contents, shape, len(values))))
    poles = operator_poles(decomposition(pair), variable) if variable else ()
    numerators = over_poles([value.rational for value in values], poles)
    if numerators is None:
        raise damaged("a value is zero, or has a pole that this operator does not have")
    scales = tuple(value.scale for value in values) if form in ADDITIVE else ()
    if any(scale.x_power for scale in scales) and (form, variable) != ("symmetric", "x"):
        raise damaged("a value has a power of x that this operator does not have")
    if any(scale.t_power for scale in scales) and (form, variable) != ("symmetric", ""):
        raise damaged("a value has a root of q that this operator does not have")
    return Table(shape, unit, cells, numerators, poles, variable, scales)


def _exact_matrix(contents: Contents, max_size: int, max_level: int) -> ExactMatrix:
    """The matrix, once every part of the contents fits the others."""
    version = field(contents, "format", int)
    if version != 1:
        raise InputError(f"it has format {version}, and this version reads format 1; {_UPGRADE}")
    form = contents.get("form", "default")
    if form not in FORMS:
        raise _unknown("form", str(form))
    name, source, target, variable = _operator(contents)
    pair = _pair(contents, max_size, max_level)
    sizes = dict(zip("VW", pair.dimensions))
    if name not in _BRAIDINGS:
        require_modules_in_scope(pair)
        sizes = dict(zip("VW", dimensions(pair)))
    rows, columns = (prod(sizes[letter] for letter in word) for word in (target, source))
    table = _table(contents, pair, variable, form, (rows, columns))
    build = highest_weight_module if name in _BRAIDINGS else affine_module
    left, right = (build(pair.algebra, weight, GENERIC) for weight in pair.weights)
    for key, module in (("left_weights", left), ("right_weights", right)):
        if contents.get(key) != [list(weight) for weight in module.weights]:
            raise damaged(f"its {key} are not those of the module's basis")
    kind = _BRAIDINGS.get(name, ExactMatrix)
    return kind(pair, name, (left, right), source, target, table, form)


def _content(path: Path) -> bytes:
    """The bytes of a file within the limit."""
    try:
        if path.exists() and not path.is_file():
            raise InputError("it is not a file")
        if path.stat().st_size > _limits.EXPORT_BYTES:
            raise LimitError(f"it is past the limit of {_limits.EXPORT_BYTES:,} bytes")
        return path.read_bytes()
    except OSError as error:
        raise InputError(error.strerror) from None


def _loaded(path: Path, max_size: int, max_level: int) -> "ExactMatrix | scipy.sparse.csr_array":
    """The content tells the format, so that a file may have any name."""
    content = _content(path)
    if not content:
        raise InputError("it is empty")
    if content.startswith(b"PK"):
        from ybatlas.export import array_contents as npz  # keeps NumPy out of the start-up

        arrays = npz.read_arrays(content)
        if "data" in arrays:
            return npz.numeric_matrix(arrays)
        return _exact_matrix(npz.array_contents(arrays), max_size, max_level)
    try:
        text = decoded(content)
    except UnicodeDecodeError:
        raise InputError(f"{FOREIGN}, or its encoding is damaged") from None
    return _exact_matrix(text_contents(text), max_size, max_level)


def loaded(path: Path, max_size: int, max_level: int) -> "ExactMatrix | scipy.sparse.csr_array":
    """The matrix in a file. An error names the file."""
    try:
        return _loaded(path, max_size, max_level)
    except InputError as error:
        kind = LimitError if isinstance(error, LimitError) else InputError
        raise kind(f"cannot load {path}: {error}") from None
