"""Sparse linear algebra over any field. No zero is ever stored."""

from collections.abc import Callable, Iterable, Sequence

from ybatlas.exact.fields import Scalar

Vector = dict[int, Scalar]
Columns = Sequence[Vector]  # a matrix


def accumulate(total: Vector, vector: Vector, factor: Scalar) -> None:
    """total += factor · vector, for a factor that is not zero."""
    for key, value in vector.items():
        if key not in total:
            total[key] = value * factor
        elif new := total[key] + value * factor:
            total[key] = new
        else:
            del total[key]


def scaled(vector: Vector, factor: Scalar) -> Vector:
    """factor · vector, for a factor that is not zero."""
    return {key: value * factor for key, value in vector.items()}


def apply(operator: Columns, vector: Vector) -> Vector:
    """operator · vector."""
    total: Vector = {}
    for key, value in vector.items():
        if column := operator[key]:
            accumulate(total, column, value)
    return total


def dot(a: Vector, b: Vector, zero: Scalar) -> Scalar:
    """Σ a[k] b[k]."""
    return sum([a[key] * b[key] for key in a.keys() & b.keys()], zero)


def commutator(a: Columns, b: Columns, twist: Scalar) -> list[Vector]:
    """ab − twist · ba."""
    columns = [apply(a, column) if column else {} for column in b]
    minus = -twist
    for total, column in zip(columns, a):
        for key, value in column.items():
            if b[key]:
                accumulate(total, b[key], value * minus)
    return columns


def transposed(operator: Columns) -> list[Vector]:
    """Of a square matrix."""
    rows: list[Vector] = [{} for _ in operator]
    for j, column in enumerate(operator):
        for i, value in column.items():
            rows[i][j] = value
    return rows


class Span:
    """An echelon form that remembers how each row was made from the tagged vectors put in.

    The pivot is the largest key. On a tensor product this makes the systems nearly triangular.
    """

    def __init__(self, one: Scalar) -> None:
        self._one = one
        self._rows: dict[int, tuple[Vector, Vector]] = {}

    def reduce(self, vector: Vector) -> tuple[Vector, Vector]:
        """(rest, c) with vector = rest + Σ c[tag] · (the vector with that tag)."""
        rest: Vector = dict(vector)
        used: Vector = {}
        while rest and (pivot := max(rest)) in self._rows:
            factor, (tail, recipe) = rest.pop(pivot), self._rows[pivot]
            accumulate(rest, tail, -factor)
            accumulate(used, recipe, factor)
        return rest, used

    def add(self, vector: Vector, tag: int) -> Vector | None:
        """Put the vector in and return None; or, if it depends on earlier ones, return how."""
        rest, used = self.reduce(vector)
        if not rest:
            return used
        pivot = max(rest)
        inverse = self._one / rest.pop(pivot)
        self._rows[pivot] = scaled(rest, inverse), scaled(used, -inverse) | {tag: inverse}
        return None


def kernel(columns: Iterable[tuple[int, Vector]], one: Scalar) -> list[Vector]:
    """A basis of the linear relations among tagged vectors."""
    span = Span(one)
    found = ((tag, span.add(column, tag)) for tag, column in columns)
    return [scaled(used, -one) | {tag: one} for tag, used in found if used is not None]


def negated(vector: Vector) -> Vector:
    """−vector."""
    return {key: -value for key, value in vector.items()}


def power_image(operator: Columns, vector: Vector, exponent: int) -> Vector:
    """operator^exponent · vector."""
    for _ in range(exponent):
        if not (vector := apply(operator, vector)):
            break
    return vector


def identity(size: int, one: Scalar) -> list[Vector]:
    """The unit matrix."""
    return [{k: one} for k in range(size)]


def composed(a: Columns, b: Columns) -> list[Vector]:
    """The product ab."""
    return [apply(a, column) for column in b]


def inverse(operator: Columns, one: Scalar) -> list[Vector]:
    """Of a square matrix. A singular one raises ZeroDivisionError."""
    span = Span(one)
    for k, column in enumerate(operator):
        if span.add(column, k) is not None:
            raise ZeroDivisionError("the matrix is singular")
    return [span.reduce(unit)[1] for unit in identity(len(operator), one)]


def mapped(function: Callable[[Scalar], Scalar], operator: Columns) -> list[Vector]:
    """The function of each element that is not zero."""
    images = ({key: function(value) for key, value in column.items()} for column in operator)
    return [{key: value for key, value in image.items() if value} for image in images]


def determinant(operator: Columns, one: Scalar) -> Scalar:
    """Of a small square matrix, by elimination."""
    columns, result = [dict(column) for column in operator], one
    for row in range(len(columns)):
        found = next((j for j in range(row, len(columns)) if row in columns[j]), None)
        if found is None:
            return one - one
        if found != row:
            columns[row], columns[found], result = columns[found], columns[row], -result
        pivot = columns[row]
        result = result * pivot[row]
        for column in columns[row + 1 :]:
            if row in column:
                accumulate(column, pivot, -column[row] / pivot[row])
    return result
