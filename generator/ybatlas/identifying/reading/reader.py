"""A pasted text's statements to values: each scalar is a step of one program."""

from collections.abc import Collection, Mapping
from fractions import Fraction
from math import floor, trunc
from typing import NamedTuple

from ybatlas import _limits
from ybatlas._errors import ExpressionError, LimitError
from ybatlas.expressions.dialects import Dialect
from ybatlas.expressions.numbers import CONSTANTS, Program, Step
from ybatlas.expressions.parser import Names, parse
from ybatlas.expressions.tokens import VARIANTS, bare_names, too_deep, walk
from ybatlas.expressions.tree import Call, Expression, List, Number, Power, Product, Sum, Symbol
from ybatlas.expressions.vocabulary import FUNCTIONS, IMAGINARY_UNIT, ZERO
from ybatlas.expressions.wording import clipped, unknown_function
from ybatlas.identifying.given import Place
from ybatlas.identifying.reading import constructors
from ybatlas.identifying.reading.constructors import Cells
from ybatlas.identifying.reading.statements import Statement

_TRANSPOSES = {"transpose", "Transpose", "T"}
_ADJOINTS = {"adjoint", "ctranspose", "ConjugateTranspose", "H"}
_DIVISIONS = ("floor", "mod", "truncate", "rem")
_NO_NUMBERS = {"nan", "inf", "infinity", "oo", "zoo", "indeterminate", "complexinfinity"}
_OTHER_CONSTANTS = {"Degree", "GoldenRatio", "EulerGamma", "Catalan", "golden_ratio", "euler_gamma"}
# A single letter is a function only where nothing else can be meant, as in S(1)/2 or m.T.
BUILT_IN = {*constructors.NAMES, *_TRANSPOSES, *_ADJOINTS, "Complex"} - {"S", "N", "T", "H"}


class Grid(NamedTuple):
    """A matrix: the step of each element that is not plainly zero, and where its text is."""

    size: int
    steps: dict[Place, int]
    spans: dict[Place, tuple[int, int]]
    is_scaled: bool = False  # whether a factor stands outside those texts


Value = int | Grid  # a scalar is the index of its step
Scope = Mapping[str, Value]


class Reader:
    """Evaluates trees, and follows each definition where it is used."""

    def __init__(self, found: list[Statement], declared: Collection[str], dialect: Dialect) -> None:
        """The `declared` names are variables."""
        self.definitions: dict[str, list[Statement]] = {}
        for statement in found:
            self.definitions.setdefault(statement.name, []).append(statement)
        items = [item for statement in found for item in statement.body]
        self.spellings = {item.text for item in walk(items)}
        values = {*declared, *[name for s in found for name in s.parameters or ()]}
        values |= {s.name for s in found if s.parameters is None}
        functions = {s.name for s in found if s.parameters is not None} | (BUILT_IN - values)
        self.dialect = dialect
        self.first_function = min((s.position for s in found if s.parameters), default=0)
        self.names = Names(dialect.constants(bare_names(items)), values, functions)
        self.program = Program(_limits.MATRIX_OPERATIONS)
        self.trees: dict[int, Expression] = {}  # by the position of their definition
        self.results: dict[tuple[object, ...], Value] = {}
        self.open: list[str] = []  # the definitions that are being read
        self.work = 0

    def spend(self, work: int) -> None:
        """Count work, since a few functions that call each other can make a huge expression."""
        self.work += work
        if self.work > _limits.MATRIX_TOKENS:
            raise LimitError(
                f"written out, it is past the limit of {_limits.MATRIX_TOKENS:,} numbers, names and signs"
            )

    def value(self, tree: Expression, scope: Scope) -> Value:
        """The value of a tree."""
        self.spend(isinstance(tree, Symbol | Number | Call))
        match tree:
            case Symbol(name, position) if tree not in CONSTANTS:
                return self.named(name, position, scope)
            case Sum(terms):
                return self.sum([self.value(term, scope) for term in terms])
            case Product(factors):
                return self.product([self.value(factor, scope) for factor in factors])
            case Power(base, exponent):
                return self.program.power(self.scalar(base, scope), self.scalar(exponent, scope))
            case Call():
                return self.called(tree, scope)
            case List():
                return self.grid(constructors.cells_of(tree), scope)
        return self.program.compiled(tree)

    def scalar(self, tree: Expression, scope: Scope) -> int:
        """The value of an expression that must not be a matrix."""
        if isinstance(value := self.value(tree, scope), Grid):
            raise ExpressionError(
                "a matrix inside a matrix, a power or a function is not read; write it out"
            )
        return value

    def grid(self, cells: Cells, scope: Scope) -> Grid:
        """The matrix of these cells."""
        self.spend(len(cells.trees))
        steps = {p: self.scalar(tree, scope) for p, tree in cells.trees.items() if tree != ZERO}
        return Grid(cells.size, {place: k for place, k in steps.items() if k}, cells.spans)

    def definition(self, name: str) -> Statement | None:
        """The one definition of a name, if it has any."""
        found = self.definitions.get(name, [])
        if len(found) > 1:
            raise ExpressionError(f"{clipped(name)} is defined twice", found[1].position)
        return found[0] if found else None

    def named(self, name: str, position: int | None, scope: Scope) -> Value:
        """The value of a name."""
        if name in scope:
            return scope[name]
        if definition := self.definition(name):
            return self.defined(definition, scope)
        if name.endswith("'"):
            bare = self.names.constants.get(name[:-1], Symbol(name[:-1], position))
            value = self.value(bare, scope)
            if isinstance(value, Grid) or self.dialect.meaning("a'", position) == "adjoint":
                return self.transposed(value, conjugate=True)
        if name.startswith("\\"):
            raise ExpressionError(unknown_function(name), position)
        if name.lower().rpartition(".")[2] in _NO_NUMBERS or name == "_":
            raise ExpressionError(f"{clipped(name)} is not a number", position)
        if "." in name or name in _OTHER_CONSTANTS:
            raise ExpressionError(f"{clipped(name)} is not a known constant", position)
        return self.variable(name)

    def variable(self, name: str) -> int:
        """The step of a free variable. φ and ϕ are both phi, unless both occur."""
        letter, bar, index = name.replace("'", "_prime").partition("_")
        plain = (VARIANTS | {"CapitalPi": "Pi"}).get(letter, letter) + bar + index
        is_taken = plain != name and plain in self.spellings
        return self.program.compiled(Symbol(name if is_taken else plain))

    def called(self, call: Call, scope: Scope) -> Value:
        """The value of a function, the user's or a language's, at its arguments."""
        name, arguments = call.function, call.arguments
        definition = self.definition(name)
        if definition and definition.parameters is not None:
            parameters = definition.parameters
            required = sum(not default for default in parameters.values())
            if not required <= len(arguments) <= len(parameters):
                counts = f"{len(parameters)} arguments and used with {len(arguments)}"
                raise ExpressionError(f"{clipped(name)} is defined with {counts}", call.position)
            values = [self.value(argument, scope) for argument in arguments]
            return self.defined(definition, {**scope, **dict(zip(parameters, values))})
        match arguments:
            case (only,) if name in FUNCTIONS:
                return self.program.add(Step(name, (self.scalar(only, scope),)))
            case (Symbol() as only,) if definition and self.is_of(definition, only, scope):
                return self.defined(definition, scope)
            case (only,) if name in _TRANSPOSES | _ADJOINTS and self.is_built_in(call, scope):
                return self.transposed(self.value(only, scope), conjugate=name in _ADJOINTS)
            case (top, bottom) if name in _DIVISIONS:
                a = self.rational(self.scalar(top, scope))
                b = self.rational(self.scalar(bottom, scope))
                if not b:
                    raise ExpressionError("it divides by zero", call.position)
                whole = Fraction(floor(a / b) if name in ("floor", "mod") else trunc(a / b))
                return self.program.number(a - b * whole if name in ("mod", "rem") else whole)
            case (real, imaginary) if name in ("complex", "Complex"):
                return self.scalar(Sum((real, Product((imaginary, IMAGINARY_UNIT)))), scope)
        if not self.is_built_in(call, scope):
            raise ExpressionError(unknown_function(name), call.position)
        body, number_type = constructors.contents(call)
        value = self.grid(body, scope) if isinstance(body, Cells) else self.value(body, scope)
        return self.converted(value, number_type)

    def is_built_in(self, call: Call, scope: Scope) -> bool:
        """Whether it is a function of the language. T(u) and N(u) are the user's, and m.T is not."""
        name = call.function
        if name in _TRANSPOSES | _ADJOINTS and len(name) == 1:
            return (
                isinstance(self.value(call.arguments[0], scope), Grid) if call.arguments else False
            )
        if name in ("S", "N") and self.dialect.is_prose:
            return name == "S" and [type(a) for a in call.arguments] == [Number]
        return name not in self.names.values and name in (*BUILT_IN, *constructors.NAMES)

    def is_of(self, definition: Statement, argument: Symbol, scope: Scope) -> bool:
        """Whether a(u) can stand for the a of `a = sinh(u + η)`: it depends on u."""
        value, wanted = self.defined(definition, scope), self.value(argument, scope)
        steps = self.program.needed(
            list(value.steps.values()) if isinstance(value, Grid) else [value]
        )
        self.spend(len(self.program.steps) // 10)
        return isinstance(wanted, int) and wanted in steps

    def rational(self, step: int) -> Fraction:
        """The value of a step, which has to be a rational number."""
        if not (numbers := self.program.rationals([step])):
            raise ExpressionError("only a rational number can be rounded to an integer")
        return numbers[0]

    def converted(self, value: Value, number_type: str) -> Value:
        """As an "int", which drops the fraction, or as a "float", which has no imaginary part."""
        if isinstance(value, Grid):
            steps = {place: self.converted(k, number_type) for place, k in value.steps.items()}
            return value._replace(
                steps={p: k for p, k in steps.items() if isinstance(k, int) and k}
            )
        if number_type == "int":
            return self.program.number(Fraction(trunc(self.rational(value))))
        if number_type == "float" and value in self.program.complex:
            raise ExpressionError("a complex number is given the type float")
        return value

    def transposed(self, value: Value, conjugate: bool) -> Value:
        """Variables are taken as real."""

        def element(k: int) -> int:
            is_real = not conjugate or self.program.rationals([k])
            return k if is_real else self.program.add(Step("conjugate", (k,)))

        if isinstance(value, int):
            return element(value)
        self.spend(len(value.steps))
        steps = {(j, i): element(k) for (i, j), k in value.steps.items()}
        spans = {(j, i): span for (i, j), span in value.spans.items() if not conjugate}
        return value._replace(steps=steps, spans=spans)

    def defined(self, definition: Statement, scope: Scope) -> Value:
        """The value of a definition. It sees the parameters of the function that uses it."""
        name, parameters, body, position = definition
        if name in self.open:
            circle = " → ".join([*self.open[self.open.index(name) :], name])
            raise ExpressionError(f"the definition is circular: {circle}", position)
        if len(self.open) == _limits.EXPRESSION_NESTING:
            raise too_deep()
        if position < self.first_function:  # a later parameter hides no value that is set here
            scope = {key: value for key, value in scope.items() if key not in self.definitions}
        self.spend(sum(1 if isinstance(v, int) else len(v.steps) for v in scope.values()))
        held = [v if isinstance(v, int) else (v.size, *v.steps.items()) for v in scope.values()]
        key = name, *scope, *held
        if key not in self.results:
            self.open.append(name)
            inner = dict(scope)
            for parameter, default in (parameters or {}).items():
                if parameter not in inner and default:
                    inner[parameter] = self.value(parse(default, self.dialect, self.names), scope)
                elif parameter not in inner and len(self.open) == 1:
                    inner[parameter] = self.variable(parameter)
            try:
                if position not in self.trees:
                    self.trees[position] = parse(body, self.dialect, self.names, position)
                self.results[key] = self.value(self.trees[position], inner)
            except ExpressionError as error:
                error.position = position if error.position is None else error.position
                raise
            self.open.pop()
        return self.results[key]

    def sum(self, terms: list[Value]) -> Value:
        """A sum of scalars, or of matrices of one size."""
        matrices = [term for term in terms if isinstance(term, Grid)]
        if not matrices:
            return self.program.sum([term for term in terms if isinstance(term, int)])
        if len(matrices) < len(terms) or len({matrix.size for matrix in matrices}) > 1:
            raise ExpressionError("a matrix can be added only to a matrix of its size")
        places = sorted({place for matrix in matrices for place in matrix.steps})
        self.spend(len(places) * len(matrices))
        steps = {p: self.program.sum([m.steps.get(p, 0) for m in matrices]) for p in places}
        return Grid(matrices[0].size, steps, {})

    def product(self, factors: list[Value]) -> Value:
        """A product of scalars and at most one matrix."""
        matrices = [factor for factor in factors if isinstance(factor, Grid)]
        if len(matrices) > 1:  # NumPy and MATLAB mean different things by it
            raise ExpressionError("a product of matrices is not read; multiply it out")
        scalar = self.program.product([factor for factor in factors if isinstance(factor, int)])
        if not matrices:
            return scalar
        self.spend(len(matrices[0].steps))
        steps = {p: self.program.product([scalar, k]) for p, k in matrices[0].steps.items()}
        return matrices[0]._replace(steps=steps, is_scaled=True)
