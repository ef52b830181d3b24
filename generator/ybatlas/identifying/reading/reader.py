"""Items to values: numbers, variables, definitions and matrices become steps of a program."""

import re
from collections.abc import Mapping
from difflib import get_close_matches
from fractions import Fraction
from typing import NamedTuple

from ybatlas import _limits
from ybatlas._errors import LimitError
from ybatlas.expressions.numbers import Program, Step
from ybatlas.expressions.parser import _Parser
from ybatlas.expressions.tokens import Token
from ybatlas.expressions.tree import (
    FUNCTIONS,
    Call,
    Expression,
    ExpressionError,
    Number,
    Power,
    Product,
    Sum,
    Symbol,
)
from ybatlas.expressions.wording import clipped
from ybatlas.identifying.reading import grids
from ybatlas.identifying.reading.grids import (
    CLOSING,
    WRAPPERS,
    Cells,
    Item,
    Items,
    is_matrix,
    listed,
    walk,
)
from ybatlas.identifying.reading.layout import LINE, is_greek
from ybatlas.identifying.reading.names import is_function_like
from ybatlas.identifying.reading.statements import Statement, has_matrix

Place = tuple[int, int]


class Grid(NamedTuple):
    """A matrix: the step and the text of each element that is not plainly zero."""

    size: int
    steps: dict[Place, int]
    texts: dict[Place, str]


Value = int | Grid  # a scalar is the index of its step
Scope = Mapping[str, Value]


class _Formula(_Parser):
    """The parser of expressions, fed with tokens in which each name is the number of its value."""

    def __init__(self, found: list[Token]) -> None:
        """Stand before the first token."""
        super().__init__("")
        self.rest = iter(found)
        self.next = next(self.rest)

    def symbol(self, token: Token) -> Expression:
        """Calls have been resolved already."""
        return Symbol(token.text)

    def unexpected(self, wanted: str) -> ExpressionError:
        """The error, with the name as it was typed."""
        self.next = self.next._replace(text=self.next.text.partition("#")[0])
        return super().unexpected(wanted)


class Reader:
    """Turns items into values, and follows each definition where it is used."""

    def __init__(self, source: str, found: list[Statement], known: Mapping[str, str]) -> None:
        """`known` are the names of constants."""
        self.source, self.constants = source, known
        self.definitions: dict[str, list[Statement]] = {}
        for statement in found:
            self.definitions.setdefault(statement.name, []).append(statement)
        self.spellings = {"lambda": "lam"} if re.search(r"(?<![a-zA-Z])lam\b", source) else {}
        self.program = Program()
        self.values: list[Value] = []
        self.results: dict[tuple[object, ...], Value] = {}
        self.open: list[str] = []  # the definitions that are being read
        self.digits: int | None = None
        self.depth = self.work = 0

    def spend(self, work: int) -> None:
        """Count work, since a few functions that call each other can make a huge expression."""
        self.work += work
        if self.work > _limits.MATRIX_TOKENS:
            raise LimitError(
                f"written out, it is past the limit of {_limits.MATRIX_TOKENS:,} numbers, names and signs"
            )

    def value(self, items: Items, scope: Scope, position: int) -> Value:
        """The value of an expression."""
        end = Token("end", "", items[-1].position if items else position, False)
        parser = _Formula([*self.tokens(items, scope), end])
        tree = parser.sum()
        parser.expect("end", "an operator or the end")
        try:
            return self.compiled(tree)
        except ExpressionError as error:
            raise ExpressionError(str(error), position) from None

    def tokens(self, items: Items, scope: Scope) -> list[Token]:
        """The tokens for the parser. A name, a call or a matrix becomes one symbol."""
        self.depth += 1
        if self.depth > _limits.EXPRESSION_NESTING:
            raise grids.too_deep()
        self.spend(len(items))
        found, k = [], 0
        items = [item for item in items if item.kind != LINE]
        while k < len(items):
            item, k = items[k], k + 1
            if item.kind == "symbol":
                call = items[k] if k < len(items) and items[k].text in ("(", "[") else None
                value, is_call = self.named(item, call, scope)
                found.append(self.token(item, value))
                k += is_call
            elif is_matrix(item):
                found.append(
                    self.token(item, self.grid(grids.matrix_cells(item, self.source), scope))
                )
            elif item.kind == "group":
                found.append(Token(item.text, item.text, item.position, item.spaced))
                found += self.tokens(item.inner, scope)
                found.append(Token(CLOSING[item.text], CLOSING[item.text], item.end - 1, False))
            elif item.kind == "unknown":
                raise _unknown_function(item)
            else:
                found.append(Token(*item[:4]))
        self.depth -= 1
        return found

    def token(self, item: Item, value: Value) -> Token:
        """A symbol that stands for a value."""
        self.values.append(value)
        return Token("symbol", f"{item.text}#{len(self.values) - 1}", item.position, item.spaced)

    def named(self, item: Item, call: Item | None, scope: Scope) -> tuple[Value, bool]:
        """The value of a name, and whether the bracket after it held its arguments."""
        name = item.text
        definition = None if name in scope else self.definition(name)
        if call and (result := self.called(item, definition, call, scope)) is not None:
            return result, True
        if name in scope:
            return scope[name], False
        if definition:
            return self.defined(definition, scope), False
        if name in self.constants:
            return self.program.add(Step("constant", label=self.constants[name])), False
        if name.lower() in (
            "nan",
            "inf",
            "infinity",
            "oo",
            "zoo",
            "indeterminate",
            "complexinfinity",
        ):
            raise ExpressionError(f"{clipped(name)} is not a number", item.position)
        return self.variable(name), False

    def called(
        self, item: Item, definition: Statement | None, call: Item, scope: Scope
    ) -> Value | None:
        """The value of a name with a bracket after it; None if that is a product."""
        name, count = item.text, len(listed(call.inner))
        if definition and definition.parameters is not None:
            is_call = not call.spaced or len(call.inner) == 1 or count > 1
            return self.applied(definition, call, scope) if is_call else None
        is_free = not definition and name not in scope
        if is_free and (value := self.built_in(name, call, scope)) is not None:
            return value
        if call.spaced or name in self.constants or is_matrix(call):
            return None
        # Nobody writes a product as a(u) or w[1].
        kinds = [inner.kind for inner in call.inner]
        is_argument = kinds == ["symbol"] or (kinds, call.text) == (["number"], "[")
        if definition and kinds == ["symbol"] and self.mentions(definition, call.inner[0].text):
            return self.defined(definition, scope)
        is_word = is_function_like(name)
        if count > 1 or (is_free and (is_word or is_argument)):
            raise _unknown_function(item)
        return None

    def mentions(self, definition: Statement, name: str) -> bool:
        """Whether a name stands in a definition."""
        names = [item.text for item in walk(definition.body)]
        self.spend(len(names))
        return name in names

    def variable(self, name: str) -> int:
        """The step of a free variable."""
        return self.program.add(Step("variable", label=self.spellings.get(name, name)))

    def definition(self, name: str) -> Statement | None:
        """The one definition of a name, if it has any."""
        found = self.definitions.get(name, [])
        if len(found) > 1:
            raise ExpressionError(f"{clipped(name)} is defined twice", found[1].position)
        return found[0] if found else None

    def built_in(self, name: str, call: Item, scope: Scope) -> Value | None:
        """The value of array(…), matrix(SR, …), SparseArray[…] or complex(a, b)."""
        if name == "SparseArray":
            return self.grid(grids.sparse_cells(call), scope)
        arguments = listed(call.inner)
        if name in grids.IDENTITIES and len(arguments) == 1:
            grids.require_size(size := max(grids.whole_numbers(arguments[0]), default=0))
            self.spend(size)
            one = self.program.number(Fraction(1))
            return Grid(size, {(k, k): one for k in range(size)}, {})
        if name in ("complex", "Complex") and len(arguments) == 2:
            real, imaginary = (self.scalar(part, scope, call.position) for part in arguments)
            unit = self.program.add(Step("constant", label="I"))
            return self.program.sum([real, self.program.product([imaginary, unit])])
        if name == "S" and [item.kind for item in call.inner] != ["number"]:  # SymPy's S(1)/2
            return None
        if name not in WRAPPERS or not arguments:
            return None
        body = next((argument for argument in arguments if has_matrix(argument)), arguments[-1])
        if len(body) == 1 and body[0].text == "[" and not is_matrix(body[0]):
            return self.grid(grids.flat_cells(body[0]), scope)
        return self.value(body, scope, call.position)

    def applied(self, function: Statement, call: Item, scope: Scope) -> Value:
        """The value of a user's function at its arguments."""
        parameters = function.parameters or {}
        arguments = listed(
            [i._replace(kind=",") if i.kind in (";", "|") else i for i in call.inner]
        )
        required = sum(not default for default in parameters.values())
        if not required <= len(arguments) <= len(parameters):
            counts = f"{len(parameters)} arguments and used with {len(arguments)}"
            cause = f"{clipped(function.name)} is defined with {counts}"
            raise ExpressionError(cause, call.position)
        values = [self.value(argument, scope, call.position) for argument in arguments]
        return self.defined(function, {**scope, **dict(zip(parameters, values))})

    def defined(self, definition: Statement, scope: Scope) -> Value:
        """The value of a definition. It sees the parameters of the function that uses it."""
        name = definition.name
        if name in self.open:
            circle = " → ".join([*self.open[self.open.index(name) :], name])
            raise ExpressionError(f"the definition is circular: {circle}", definition.position)
        self.spend(len(scope))
        key = (
            name,
            *((n, v if isinstance(v, int) else self.token_of(v)) for n, v in scope.items()),
        )
        if key not in self.results:
            self.open.append(name)
            inner = dict(scope)
            for parameter, default in (definition.parameters or {}).items():
                if parameter not in inner and default:
                    inner[parameter] = self.value(default, scope, definition.position)
                elif parameter not in inner and len(self.open) == 1:
                    inner[parameter] = self.variable(parameter)
            self.results[key] = self.value(definition.body, inner, definition.position)
            self.open.pop()
        return self.results[key]

    def token_of(self, grid: Grid) -> tuple[object, ...]:
        """A key by which equal matrices are known."""
        self.spend(len(grid.steps))
        return grid.size, *grid.steps.items()

    def scalar(self, items: Items, scope: Scope, position: int) -> int:
        """The value of an expression that must not be a matrix."""
        value = self.value(items, scope, position)
        if isinstance(value, Grid):
            raise ExpressionError("an element is itself a matrix", position)
        return value

    def grid(self, cells: Cells, scope: Scope) -> Grid:
        """The matrix of these cells."""
        steps, texts = {}, {}
        self.spend(len(cells.cells))
        for place, cell in cells.cells.items():
            if len(cell) == 1 and cell[0].text == "0":
                continue
            if step := self.scalar(cell, scope, cell[0].position):
                steps[place], texts[place] = step, _text(self.source, cell)
        return Grid(cells.size, steps, texts)

    def compiled(self, tree: Expression) -> Value:
        """The value of a tree."""
        match tree:
            case Number(value, digits):
                if digits is not None:
                    self.digits = max(self.digits or 1, digits)
                return self.program.number(value)
            case Symbol(name):
                if "#" not in name:  # the unit in 2j
                    return self.program.add(Step("constant", label="I"))
                return self.values[int(name.rpartition("#")[2])]
            case Sum(terms):
                return self.sum([self.compiled(term) for term in terms])
            case Product(factors):
                return self.product([self.compiled(factor) for factor in factors])
            case Power(base, exponent):
                return self.operation("power", [self.compiled(base), self.compiled(exponent)])
            case Call(function, argument):
                return self.operation(function, [self.compiled(argument)])

    def operation(self, name: str, operands: list[Value]) -> int:
        """A power or a function, of scalars."""
        scalars = tuple(operand for operand in operands if isinstance(operand, int))
        if len(scalars) < len(operands):
            raise ExpressionError("a power or a function of a matrix is not read; write it out")
        return self.program.add(Step(name, scalars))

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
        scalars = [factor for factor in factors if isinstance(factor, int)]
        matrices = [factor for factor in factors if isinstance(factor, Grid)]
        if len(matrices) > 1:  # NumPy and MATLAB mean different things by it
            raise ExpressionError("a product of matrices is not read; multiply it out")
        scalar = self.program.product(scalars)
        if not matrices:
            return scalar
        self.spend(len(matrices[0].steps))
        steps = {p: self.program.product([scalar, k]) for p, k in matrices[0].steps.items()}
        texts = {p: f"{text}, times the outer factor" for p, text in matrices[0].texts.items()}
        return Grid(matrices[0].size, steps, texts)


def _text(source: str, cell: Items) -> str:
    """A cell as it was typed, on one line."""
    before = source[max(0, cell[0].position - 6) : cell[0].position]
    opening = re.search(r"\\(?:left|[bB]igg?l?)$", before)
    text = source[cell[0].position : cell[-1].end]
    text = re.sub(r"[#%].*|\.\.\.|\\(?:hline|right\s*$)", "", text)
    return (opening[0] if opening else "") + " ".join(text.split())


def _unknown_function(item: Item) -> ExpressionError:
    """The error for a function that is neither ours nor defined."""
    cause = f"{clipped(item.text)} is not a known function, and the text does not define it"
    close = get_close_matches(item.text[:20].lower().lstrip("\\"), ["sqrt", *FUNCTIONS], 1, 0.75)
    if close:
        cause += f"; did you mean {close[0]}?"
    elif len(item.text) == 1 or is_greek(item.text):
        cause += "; if it is a factor, write * after it"
    return ExpressionError(cause, item.position)
