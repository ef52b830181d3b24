"""A user's matrix from Python: a SymPy matrix, an array, or a function that returns one."""

import inspect
import warnings
from collections.abc import Callable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
import sympy
from flint import acb

from ybatlas import _limits
from ybatlas._errors import InputError, LimitError
from ybatlas.expressions import tree
from ybatlas.expressions.balls import ball
from ybatlas.identifying.given import Array, Elements, GivenMatrix, Place
from ybatlas.identifying.reading.texts import dimension_of

_FLOAT_DIGITS = 15
# Under names that no symbol can have, since a user's symbol may be called I or pi.
_CONSTANTS: dict[sympy.Expr, tuple[str, Callable[[], acb]]] = {
    sympy.I: ("(i)", lambda: acb(0, 1)),
    sympy.pi: ("(pi)", acb.pi),
    sympy.E: ("(e)", lambda: acb(1).exp()),
}


def _variables(names: list[str]) -> tuple[str, ...]:
    if len(names) > _limits.MATRIX_VARIABLES:
        raise LimitError(f"the matrix is past the limit of {_limits.MATRIX_VARIABLES} variables")
    return tuple(names)


def _decimal(number: Any) -> Decimal:
    """A float as it prints, which is as its user wrote it."""
    return Decimal(str(number)).normalize()


def _digits(floats: list[Any]) -> int | None:
    """The most significant digits that any of them has; None if there are none."""
    return (
        min(_FLOAT_DIGITS, max(len(_decimal(c).as_tuple().digits) for c in floats))
        if floats
        else None
    )


def _as_tree(value: sympy.Expr) -> tree.Expression:
    """By its structure. No text is parsed."""
    if value.is_Rational:
        return tree.Number(Fraction(value.p, value.q))
    if value.is_Float:
        return tree.Number(Fraction(_decimal(value)))
    if value.is_Symbol or value in _CONSTANTS:
        return tree.Symbol(value.name if value.is_Symbol else _CONSTANTS[value][0])
    name = type(value).__name__
    if not (
        value.is_Add
        or value.is_Mul
        or value.is_Pow
        or (name in tree.FUNCTIONS and len(value.args) == 1)
    ):
        raise InputError(
            f"the matrix has {name}, which is not known; these are: {', '.join(tree.FUNCTIONS)}"
        )
    parts = tuple(map(_as_tree, value.args))
    if value.is_Pow:
        return tree.Power(*parts)
    if value.is_Add or value.is_Mul:
        return tree.Sum(parts) if value.is_Add else tree.Product(parts)
    return tree.Call(name, *parts)


def _from_elements(size: int, elements: Mapping[Place, sympy.Expr]) -> GivenMatrix:
    distinct = {value: _as_tree(value) for value in set(elements.values())}
    symbols = {symbol.name for value in distinct for symbol in value.free_symbols}
    floats = [number for value in distinct for number in value.atoms(sympy.Float)]
    numbers = {value: k for k, value in enumerate(distinct)}
    places = {place: numbers[value] for place, value in elements.items()}

    def at(point: Mapping[str, acb]) -> Elements:
        known = {**point, **{name: value() for name, value in _CONSTANTS.values()}}
        try:
            values = [ball(each, known) for each in distinct.values()]
        except tree.ExpressionError:  # an exponent out of range
            values = [acb("nan")] * len(distinct)
        return {place: values[k] for place, k in places.items()}

    texts = [
        sympy.sstr(value, order="none") if sympy.count_ops(value) > 30 else str(value)
        for value in distinct
    ]
    return GivenMatrix(
        size,
        _variables(sorted(symbols)),
        at,
        _digits(floats),
        {p: texts[k] for p, k in places.items()},
    )


def _as_array(matrix: Any) -> Array:
    """With two indices. Four indices are taken as those of the row and then those of the column."""
    try:
        array: Array = np.asarray(matrix.toarray() if hasattr(matrix, "toarray") else matrix)
    except ValueError:
        raise InputError("the rows of the matrix differ in length") from None
    return (
        array.reshape(len(array) ** 2, -1)
        if array.ndim == 4 and len(set(array.shape)) == 1
        else array
    )


def _element(value: Any) -> sympy.Expr:
    """A number or an expression. Text is refused, since SymPy would run it."""
    if isinstance(value, float | complex | np.inexact):
        if not np.isfinite(value):
            raise InputError(f"an element of the matrix is {value}")
        real, imaginary = (
            sympy.Float(str(part), 17) if part else 0 for part in (value.real, value.imag)
        )
        return sympy.Add(real, sympy.I * imaginary)
    if isinstance(value, int | np.integer | np.bool_ | Fraction):
        return sympy.Rational(value if isinstance(value, Fraction) else int(value))
    if not isinstance(value, sympy.Expr):
        raise InputError(
            f"an element is a number or a SymPy expression, not {type(value).__name__}"
        )
    return value


def from_array(matrix: Any) -> GivenMatrix:
    """From a SymPy matrix, an array, dense or sparse, or nested lists."""
    if hasattr(matrix, "shape") and len(matrix.shape) == 2:
        dimension_of(tuple(matrix.shape))  # before a sparse matrix is made dense
    array = _as_array(matrix.tolist() if isinstance(matrix, sympy.MatrixBase) else matrix)
    size = dimension_of(array.shape)
    elements = {(i, j): _element(value) for (i, j), value in np.ndenumerate(array)}
    return _from_elements(size, {place: value for place, value in elements.items() if value != 0})


def from_function(function: Callable[..., Any]) -> GivenMatrix:
    """Its parameters with no default are the variables. It is called with floats."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:
        raise InputError(
            "the parameters of the function cannot be seen; wrap it in a lambda"
        ) from None
    needed = [
        p
        for p in parameters
        if p.default is p.empty and p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)
    ]

    def value_at(point: Mapping[str, complex]) -> Array:
        numbers = {name: c if c.imag else c.real for name, c in point.items()}
        by_name = {p.name: numbers.pop(p.name) for p in needed if p.kind is p.KEYWORD_ONLY}
        return _as_array(
            function(*[numbers[p.name] for p in needed if p.name in numbers], **by_name)
        )

    names = _variables([p.name for p in needed])
    first = value_at({name: 0.31 + 0.07 * k for k, name in enumerate(names)})
    size = dimension_of(first.shape)
    try:
        first.astype(complex)
    except (TypeError, ValueError):
        raise InputError(
            "the function must return numbers; a matrix with symbols is given as it is"
        ) from None

    def at(point: Mapping[str, acb]) -> Elements:
        try:
            with warnings.catch_warnings(action="error"):  # such as a lost imaginary part
                array = value_at({name: complex(value) for name, value in point.items()}).astype(
                    complex
                )
        except (ArithmeticError, TypeError, ValueError, Warning):  # at a pole, or a complex point
            return {(0, 0): acb("nan")}
        return {(i, j): acb(complex(array[i, j])) for i, j in np.argwhere(array).tolist()}

    single = first.dtype in (np.float32, np.complex64)
    return GivenMatrix(size, names, at, 6 if single else _FLOAT_DIGITS, {})
