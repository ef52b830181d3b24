"""Typed mathematics to a tree, as Python, SymPy, NumPy, Mathematica and LaTeX write it.

    sum     = product {("+" | "-") product}
    product = signed {("*" | "/") signed | power}
    signed  = {"+" | "-"} power
    power   = atom ["^" signed]
    atom    = number | symbol | group | function ["^" atom] argument | "frac" atom atom

The time is linear in the length, and only nesting recurses. What readers would take in two ways,
such as 1/2pi, is refused.
"""

import re
from fractions import Fraction

from ybatlas import _limits
from ybatlas._errors import LimitError
from ybatlas.expressions.tokens import GREEK, Token, tokens
from ybatlas.expressions.tree import (
    FUNCTIONS,
    IMAGINARY_UNIT,
    Q_NUMBER,
    Call,
    Expression,
    ExpressionError,
    Number,
    Power,
    Product,
    Rows,
    Sum,
    Symbol,
    negative,
    reciprocal,
)
from ybatlas.expressions.wording import choices_text, clipped

_CLOSING = {"(": ")", "[": "]", "{": "}"}
_STARTS = {"number", "symbol", "function", "frac", *_CLOSING}
_TWO = Number(Fraction(2))


def _number(text: str) -> Expression:
    """A literal such as 12, 0.5, 1e-9, 1.5*^3 or 2j."""
    if len(text) > _limits.EXPRESSION_DIGITS:
        raise _too_many_digits()
    if text.isdigit():
        return Number(Fraction(int(text)))
    if text[-1] in "jJ":
        return Product((_number(text[:-1]), IMAGINARY_UNIT))
    mantissa, _, exponent = text.lower().replace("*^", "e").partition("e")
    if abs(int(exponent or 0)) > _limits.EXPRESSION_DIGITS:
        raise _too_many_digits()
    value = Fraction(mantissa) * Fraction(10) ** int(exponent or 0)
    return Number(value, digits=len(mantissa.replace(".", "").lstrip("0")))


def _too_many_digits() -> LimitError:
    """The refusal of a long number."""
    return LimitError(f"a number is past the limit of {_limits.EXPRESSION_DIGITS:,} digits")


def _product(factors: list[Expression]) -> Expression:
    """The product of one or more factors."""
    return factors[0] if len(factors) == 1 else Product(tuple(factors))


class _Parser:
    """Recursive descent, with a method for each rule of the grammar."""

    def __init__(self, text: str, q_numbers: bool = False) -> None:
        """Stand before the first token. With `q_numbers`, [k] is one, and not a group."""
        self.q_numbers = q_numbers
        self.rest = tokens(text)
        self.next = next(self.rest)
        self.last = Token("start", "", 0, False)
        self.depth = 0

    def advance(self) -> Token:
        """Pass the next token, and return it."""
        self.last, self.next = self.next, next(self.rest, self.next)
        return self.last

    def take(self, kind: str) -> bool:
        """Pass the next token if it is of this kind."""
        return self.next.kind == kind and bool(self.advance())

    def expect(self, kind: str, wanted: str = "") -> None:
        """Pass the next token, which has to be of this kind."""
        if not self.take(kind):
            raise self.unexpected(wanted or repr(kind))

    def unexpected(self, wanted: str) -> ExpressionError:
        """The error for a next token that is not what the grammar wants."""
        found = clipped(self.next.text) if self.next.text else "the end"
        return ExpressionError(f"expected {wanted}, found {found}", self.next.position)

    def ambiguous(self, what: str) -> ExpressionError:
        """The error for what can be read in two ways."""
        return ExpressionError(f"{what} is ambiguous; add ( ) or *", self.next.position)

    def descend(self) -> None:
        """Count one more level of nesting."""
        self.depth += 1
        if self.depth > _limits.EXPRESSION_NESTING:
            raise LimitError(
                f"an expression is past the limit of {_limits.EXPRESSION_NESTING} levels of nesting"
            )

    def sum(self) -> Expression:
        """Terms joined by + and −. Each sign is read with the term after it."""
        terms = [self.product()]
        while self.next.kind in ("+", "-"):
            terms.append(self.product())
        return terms[0] if len(terms) == 1 else Sum(tuple(terms))

    def product(self) -> Expression:
        """Factors joined by *, by / or by nothing."""
        factors = [self.signed()]
        while True:
            if self.take("*"):
                factors.append(self.signed())
            elif self.take("/"):
                factors.append(reciprocal(self.divisor()))
            elif self.at_factor():
                factors.append(self.power())
            else:
                return _product(factors)

    def at_factor(self) -> bool:
        """Whether a factor follows with no * before it. Two numbers in a row are a slip."""
        return self.next.kind in _STARTS and not self.next.kind == self.last.kind == "number"

    def divisor(self) -> Expression:
        """What follows a slash. Mathematica's 1/2 (a + b) is clear; 1/2pi and a/b c are not."""
        divisor = self.signed()
        if self.at_factor() and not (isinstance(divisor, Number) and self.next.spaced):
            raise self.ambiguous("a product after a slash")
        return divisor

    def signed(self) -> Expression:
        """A power, after any signs."""
        is_negative = False
        while self.next.kind in ("+", "-"):
            is_negative ^= self.advance().kind == "-"
        return negative(self.power()) if is_negative else self.power()

    def power(self) -> Expression:
        """An atom, or a power of one. a^b^c is a^(b^c)."""
        base = self.atom()
        if not self.take("^"):
            return base
        self.descend()
        exponent = self.signed()
        self.depth -= 1
        if self.last.kind == "number" and self.next.text == "i" and not self.next.spaced:
            raise self.ambiguous("an i after an exponent")
        return Power(base, exponent)

    def atom(self) -> Expression:
        """A number, a symbol, a group, a call or a fraction."""
        if self.next.kind not in _STARTS:
            raise self.unexpected("a number, a name or a bracket")
        is_q_number = self.q_numbers and self.next.kind == "[" and self.last.kind != "function"
        token = self.advance()
        if token.kind == "number":
            return _number(token.text)
        if token.kind == "symbol":
            return self.symbol(token)
        self.descend()
        if token.kind == "function":
            inner = self.call(token.text)
        elif token.kind == "frac":
            inner = Product((self.tex_argument(), reciprocal(self.tex_argument())))
        else:
            inner = self.sum()
            self.expect(_CLOSING[token.kind])
        self.depth -= 1
        return Call(Q_NUMBER, inner) if is_q_number else inner

    def symbol(self, token: Token) -> Expression:
        """k(v − 1) and eta(1 + u) are products, but ellipj(u) is a function that we lack."""
        letters = re.split("[_0-9]", token.text)[0]
        is_applied = self.next.kind in ("(", "[") and not self.next.spaced
        if is_applied and len(letters) > 2 and letters.lower() not in GREEK:
            advice = choices_text(token.text.lower(), ["sqrt", *FUNCTIONS]).rstrip(".")
            cause = f"{clipped(token.text)} is not a known function. {advice}"
            raise ExpressionError(cause, token.position)
        return Symbol(token.text)

    def tex_argument(self) -> Expression:
        r"""A group; or one digit, as in \frac12."""
        token = self.next
        if token.kind == "number" and token.text.isdigit() and len(token.text) > 1:
            self.next = token._replace(text=token.text[1:], position=token.position + 1)
            return _number(token.text[0])
        return self.atom()

    def call(self, function: str) -> Expression:
        """What follows the name of a function."""
        if function == "rational":
            return self.rational()
        if function == "sqrt":
            return self.root()
        if not self.take("^"):
            return Call(function, self.argument())
        exponent = self.atom()
        if not isinstance(exponent, Number):  # sin^{-1} may be the inverse function
            raise self.ambiguous(f"this power of {function}")
        return Power(Call(function, self.argument()), exponent)

    def argument(self) -> Expression:
        r"""A group; or as in \sinh 2\eta \cosh u, the factors up to the next function or group."""
        if self.next.kind in _CLOSING:
            return self.atom()
        factors = [self.power()]
        while self.at_factor() and self.next.kind not in ("function", *_CLOSING):
            factors.append(self.power())
        if self.next.kind in ("/", *_CLOSING):
            raise self.ambiguous("an argument without brackets")
        return _product(factors)

    def root(self) -> Expression:
        r"""sqrt(a), Sqrt[a], √a, \sqrt{a} or \sqrt[n]{a}."""
        may_be_index = self.next.kind == "["
        first = self.atom()
        if may_be_index and self.next.kind == "{":
            return Power(self.atom(), reciprocal(first))
        return Power(first, reciprocal(_TWO))

    def rational(self) -> Expression:
        """SymPy's Rational(a, b), or Mathematica's Rational[a, b]."""
        if self.next.kind not in _CLOSING:
            raise self.unexpected("'('")
        closing = _CLOSING[self.advance().kind]
        top = self.sum()
        self.expect(",")
        bottom = self.sum()
        self.expect(closing)
        return Product((top, reciprocal(bottom)))

    def row(self, opening: str) -> tuple[Expression, ...]:
        """Expressions in brackets, with commas between them."""
        self.expect(opening)
        items = [self.sum()]
        while self.take(","):
            items.append(self.sum())
        self.expect(_CLOSING[opening])
        if len(items) > _limits.MULTIPLICITY:
            raise LimitError(f"a block is past the limit of {_limits.MULTIPLICITY} columns")
        return tuple(items)

    def matrix(self) -> Rows:
        """[[a, b], [c, d]] or diag(a, d)."""
        if self.advance().kind != "[":
            items, zero = self.row("("), Number(Fraction(0))
            span = range(len(items))
            return Rows(tuple(tuple(items[i] if i == j else zero for j in span) for i in span))
        rows = [self.row("[")]
        while self.take(","):
            rows.append(self.row("["))
        self.expect("]")
        if any(len(row) != len(rows) for row in rows):
            raise ExpressionError("the matrix is not square")
        return Rows(tuple(rows))


def parse_expression(text: str) -> Expression:
    """The tree of a text. Raises ExpressionError, or LimitError."""
    if len(text) > _limits.EXPRESSION_LENGTH:
        raise LimitError(
            f"an expression is past the limit of {_limits.EXPRESSION_LENGTH:,} characters"
        )
    parser = _Parser(text)
    tree = parser.sum()
    parser.expect("end", "an operator or the end")
    return tree
