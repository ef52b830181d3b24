"""The formula language: text to a tree. Nothing here, or after it, evaluates text as Python."""

import re
from collections.abc import Mapping
from itertools import pairwise
from typing import Literal, NamedTuple

from ybatlas import _limits
from ybatlas._errors import InputError
from ybatlas.expressions.wording import QUOTE_COMMAS, choices_text, clipped
from ybatlas.lie.names import plain

Scope = Mapping[str, Literal["number", "partition"]]

# The least and the most arguments of each.
FUNCTIONS = {
    "w": (1, 1),
    "eps": (1, 1),
    "wedge": (1, 1),
    "floor": (1, 1),
    "abs": (1, 1),
    "min": (2, _limits.FUNCTION_ARGUMENTS),
    "max": (2, _limits.FUNCTION_ARGUMENTS),
}
# For superalgebras. These words are not reserved: a variable of the same name hides the function.
SUPER_FUNCTIONS = (
    dict.fromkeys(["sym", "alt", "delta"], (1, 1))
    | dict.fromkeys(["rows", "columns"], (1, _limits.FUNCTION_ARGUMENTS))
    | {"hook": (2, 2)}
)
# The order of a bracket's poles as roots of unity, by its mark.
BRACKET_ORDERS = {"": 1, "-": 2, "'": 3}
_LOOPS = ("sum", "prod")
RESERVED = {*FUNCTIONS, *_LOOPS, "partitions", "even", "odd"}

_SPELLINGS = {
    r"[⟨〈‹]|\\langle": "<",
    r"[⟩〉›]|\\rangle": ">",
    r"[′’]|\^\{\\prime\}|\^\\prime": "'",
    "[×∗•]": "*",
    r"\*\*": "^",
    r"\.\.\.": "..",
    r"[ωλ]|\\(?:omega|varpi|lambda|l(?=_))": " w",
    "ε": " eps",
    r"δ_?([0-9]+)": r" delta(\1)",
    "δ": " delta",
}
TWISTED_BRACKET = "The bracket (1 + x q^a)/(x + q^a) is written <a>^-."
_ADVICE = dict.fromkeys(
    ["q", "x", "sin", "sinh", "sh", "exp"],
    "Write brackets: <a> is (1 − x q^a)/(x − q^a). docs/conventions.md converts from other forms.",
) | {"spin": "In a family, write the spin a/2 as a w(1)."}


class FormulaError(InputError):
    """A formula that cannot be parsed or evaluated."""

    def __init__(self, cause: str, suggestion: str) -> None:
        """The cause is the message, and the suggestion says how to mend it."""
        super().__init__(cause)
        self.suggestion = suggestion


class Node(NamedTuple):
    """A tree. `text` is digits, a name, or for "add" and "multiply" the sign before each child.

    For a "bracket" it is the mark, if any. A second child is the condition for the mark.
    """

    kind: str
    text: str = ""
    children: tuple["Node", ...] = ()


def variables(node: Node) -> set[str]:
    """The names that a tree uses."""
    own = {node.text} if node.kind in ("variable", "part") else set()
    return own.union(*map(variables, node.children))


def _tokens(text: str) -> list[str]:
    """The numbers, words and signs of a formula, each in its one plain spelling."""
    text = plain(text)
    for pattern, spelling in _SPELLINGS.items():
        text = re.sub(pattern, spelling, text)
    # w2, w_2 and w_{2} are w(2).
    text = re.sub(r"(?<![a-z])(w|eps)_?(?:([0-9]+)|\{(.*?)\})", r"\1(\2\3)", text)
    text = re.sub(r"(?<![a-z])(w|eps)_([a-z])", r"\1(\2)", text)
    return re.findall(r"[0-9]+|[a-z]+|\.\.|\S", text)


class _Parser:
    """Recursive descent, with a method for each rule of the grammar."""

    def __init__(self, text: str, scope: Scope) -> None:
        """Start on a text that may use the variables in the scope."""
        if len(text) > _limits.FORMULA_LENGTH:
            raise FormulaError(
                f"the formula is past the limit of {_limits.FORMULA_LENGTH:,} characters",
                "Use prod and sum.",
            )
        self.source = text
        self.scope = scope
        self.depth = 0
        self.tokens = _tokens(text)[::-1]  # a stack, with the next token on top

    def peek(self) -> str:
        """The next token, or "" at the end."""
        return self.tokens[-1] if self.tokens else ""

    def take(self, *options: str) -> str:
        """Remove and return the next token if it is one of these; otherwise return ""."""
        return self.tokens.pop() if self.peek() in options else ""

    def unexpected(self, wanted: str) -> FormulaError:
        """The error for a next token that is not what the grammar wants."""
        token = self.peek()
        found = clipped(token) if token else "the end"
        cause = f"{clipped(self.source)} does not parse: expected {wanted}, found {found}"
        if token == ".":
            return FormulaError(cause, "Write a fraction such as 7/2; a range has two dots.")
        if re.search(r"[>⟩]\s*(_|[-−]\s*($|[),*/]))", self.source):
            return FormulaError(cause, TWISTED_BRACKET)
        if not token:
            return FormulaError(cause, f"Close every ( and <. {QUOTE_COMMAS}")
        advice = "Formulas look like <2><a+5>, prod(<2i>, i=1..c) or 2 w(1); ranges like 1..n."
        return FormulaError(cause, advice)

    def expect(self, token: str) -> None:
        """Remove the next token, which has to be this one."""
        if not self.take(token):
            raise self.unexpected(repr(token))

    def finished(self, node: Node) -> Node:
        """The tree, if no token is left over and all its variables are known."""
        if self.tokens:
            raise self.unexpected("an operator or the end")
        self.resolve(node, self.scope)
        return node

    def resolve(self, node: Node, scope: Scope) -> None:
        """Names are looked up after parsing, because prod(…, i=…) declares i after its use."""
        if node.kind == "variable" and node.text not in scope:
            advice = _ADVICE.get(node.text) or choices_text(node.text, scope)
            raise FormulaError(f"{clipped(node.text)} is not a known variable", advice)
        if node.kind in _LOOPS:
            body, index_range = node.children
            self.resolve(body, declared(scope, node.text, "number"))
            self.resolve(index_range, scope)
        else:
            for child in node.children:
                self.resolve(child, scope)

    def expression(self) -> Node:
        """Terms joined by + and −."""
        self.depth += 1
        if self.depth > _limits.FORMULA_NESTING:
            raise FormulaError(
                f"the formula is past the limit of {_limits.FORMULA_NESTING} levels of nesting",
                "Simplify it.",
            )
        signs = self.take("+", "-") or "+"
        terms = [self.term()]
        while sign := self.take("+", "-"):
            signs += sign
            terms.append(self.term())
        self.depth -= 1
        return terms[0] if signs == "+" else Node("add", signs, tuple(terms))

    def at_factor(self) -> bool:
        """Whether the next token starts a factor that needs no * before it."""
        token = self.peek()
        return token not in ("even", "odd") and bool(re.fullmatch(r"[a-z]+|[(<\[]", token))

    def term(self) -> Node:
        """Factors joined by *, by / or by nothing."""
        signs = "*"
        factors = [self.factor()]
        while self.peek() in ("*", "/") or self.at_factor():
            sign = self.take("*", "/")
            if not sign and signs[-1] == "/" and factors[-1].kind != "number":
                cause = f"{clipped(self.source)} is ambiguous: a product follows a slash"
                advice = "Put the whole divisor in ( ), as in <2>/(<4><6>), or write * after it."
                raise FormulaError(cause, advice)
            signs += sign or "*"
            factors.append(self.factor())
        return factors[0] if signs == "*" else Node("multiply", signs, tuple(factors))

    def factor(self) -> Node:
        """An atom, or a power of one."""
        base = self.atom()
        if not self.take("^"):
            return base
        is_negative = self.take("-")
        exponent = self.atom()
        if is_negative:
            exponent = Node("add", "-", (exponent,))
        return Node("power", "", (base, exponent))

    def arguments(self, close: str) -> tuple[Node, ...]:
        """Expressions with commas between them, up to the closing token."""
        items = [self.expression()]
        while self.take(","):
            items.append(self.expression())
        self.expect(close)
        return tuple(items)

    def enclosed(self, kind: str, text: str, close: str) -> Node:
        """A node around one expression, up to the closing token."""
        inner = self.expression()
        self.expect(close)
        return Node(kind, text, (inner,))

    def atom(self) -> Node:
        """A number, a variable, a call, or something in ( ), < > or [ ]."""
        if self.take("("):
            return self.enclosed("group", "", ")")
        if self.take("<"):
            return self.bracket()
        if self.take("["):
            return Node("labels", "", self.arguments("]"))
        if not re.fullmatch("[0-9]+|[a-z]+", self.peek()):
            raise self.unexpected("a number, a variable or a bracket")
        word = self.tokens.pop()
        if word.isdigit():
            if int(word) > _limits.NUMBER:
                raise too_large()
            return Node("number", str(int(word)))
        if word in FUNCTIONS or self.is_super_call(word):
            return self.call(word)
        if word in _LOOPS:
            return self.loop(word)
        if self.scope.get(word) == "partition":
            self.expect("(")
            return self.enclosed("part", word, ")")
        return self.variable(word)

    def is_super_call(self, word: str) -> bool:
        """Whether the word starts such a call, and is no variable here or of a later `word=`."""
        if word not in SUPER_FUNCTIONS or self.peek() != "(":
            return False
        return word not in self.scope and ("=", word) not in pairwise(self.tokens)

    def take_all(self, *tokens: str) -> bool:
        """Remove the next tokens if they are these, in this order."""
        found = self.tokens[: -len(tokens) - 1 : -1] == list(tokens)
        if found:
            del self.tokens[-len(tokens) :]
        return found

    def at_exponent(self) -> bool:
        """Whether the next atom can be an exponent, which has no bracket < > in it."""
        if self.peek() not in ("(", "prod"):
            return bool(re.fullmatch("[0-9]+|[a-z]+", self.peek()))
        depth = 0
        for token in reversed(self.tokens):
            depth += (token == "(") - (token == ")")
            if token == "<" or (token == ")" and not depth):
                return token == ")"
        return True

    def minus_mark(self) -> bool:
        """Remove a ^- that is a mark. With an exponent after it, as in <2>^-1, it is a power."""
        if self.take_all("^", "{", "-", "}") or self.take_all("^", "(", "-", ")"):
            return True
        if not self.take_all("^", "-"):
            return False
        if self.at_exponent():
            self.tokens += ["-", "^"]
            return False
        return True

    def bracket(self) -> Node:
        """What follows <, in <a>, <a>', <a>^- or <a>^-[i even]."""
        argument = self.expression()
        self.expect(">")
        if self.take("'"):
            return Node("bracket", "'", (argument,))
        if not self.minus_mark():
            return Node("bracket", "", (argument,))
        if not self.take("["):
            return Node("bracket", "-", (argument,))
        condition = self.condition()
        self.expect("]")
        return Node("bracket", "-", (argument, condition))

    def condition(self) -> Node:
        """An expression, and then `even` or `odd`."""
        subject = self.expression()
        parity = self.take("even", "odd")
        if not parity:
            raise self.unexpected("'even' or 'odd'")
        return Node("parity", parity, (subject,))

    def variable(self, word: str) -> Node:
        """A word as a variable, unless it looks like a misspelt function."""
        looks_like_a_call = len(word) > 2 and self.peek() == "("
        # A variable of prod or sum is declared further on, so its name comes again.
        if looks_like_a_call and word not in (*self.scope, *self.tokens, *_ADVICE):
            advice = choices_text(word, [*FUNCTIONS, *_LOOPS, *SUPER_FUNCTIONS])
            raise FormulaError(f"{clipped(word)} is not a known function", advice)
        return Node("variable", word)

    def call(self, function: str) -> Node:
        """What follows the name of a function."""
        self.expect("(")
        items = self.arguments(")")
        least, most = (FUNCTIONS | SUPER_FUNCTIONS)[function]
        if not least <= len(items) <= most:
            raise FormulaError(
                f"{function} cannot take {len(items)} arguments", f"Give it {least}."
            )
        return Node("call", function, items)

    def loop(self, kind: str) -> Node:
        """What follows sum or prod: (body, i=low..high)."""
        self.expect("(")
        body = self.expression()
        self.expect(",")
        if not re.fullmatch("[a-z]+", self.peek()):
            raise self.unexpected("a variable, as in i=1..c")
        name = self.tokens.pop()
        self.expect("=")
        index_range = self.range(open_ended=False)
        self.expect(")")
        return Node(kind, name, (body, index_range))

    def range(self, open_ended: bool) -> Node:
        """low..high, or one value; or if open ends are allowed, low.. alone."""
        low = self.expression()
        if not self.take(".."):
            return Node("range", "", (low, low))
        if open_ended and not self.tokens:
            return Node("range", "", (low,))
        high = self.expression()
        if low.kind == high.kind == "number" and int(low.text) > int(high.text):
            raise FormulaError(
                f"the range {low.text}..{high.text} is empty", "Put the lower end first."
            )
        return Node("range", "", (low, high))


def too_large() -> FormulaError:
    """The refusal of a number that is past its limit."""
    return FormulaError(f"a number is past the limit of {_limits.NUMBER:,}", "Use smaller numbers.")


def declared(scope: Scope, name: str, kind: Literal["number", "partition"]) -> Scope:
    """The scope with a new variable, whose name has to be a short word that is still free."""
    if name.endswith(")"):
        raise FormulaError(f"{clipped(name)} cannot name a variable", QUOTE_COMMAS)
    is_word = re.fullmatch("[a-z]+", name) and len(name) <= _limits.VARIABLE_LETTERS
    if not is_word or name in RESERVED or name in scope:
        raise FormulaError(
            f"{clipped(name)} cannot name a variable here",
            "Use a letter that is not yet taken, other than w.",
        )
    return {**scope, name: kind}


def parse_formula(text: str, scope: Scope) -> Node:
    """The tree of a number, a weight or a coefficient."""
    parser = _Parser(text, scope)
    return parser.finished(parser.expression())


def parse_range(text: str, scope: Scope, open_ended: bool = False) -> Node:
    """`1..n` or one value; also `1..` if open ends are allowed, or else `partitions(k, b)`."""
    parser = _Parser(text, scope)
    if open_ended or not parser.take("partitions"):
        return parser.finished(parser.range(open_ended))
    parser.expect("(")
    bounds = parser.arguments(")")
    if len(bounds) != 2:
        raise FormulaError(
            "partitions takes two arguments", "Give the number of parts and the largest part."
        )
    return parser.finished(Node("partitions", "", bounds))


def parse_condition(text: str, scope: Scope) -> Node:
    """The tree of a condition such as `n even`."""
    parser = _Parser(text, scope)
    return parser.finished(parser.condition())
