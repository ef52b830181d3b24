"""A pasted text without its comments, imports, prose and layout, and the language that it is in.

What is dropped is overwritten with spaces, so that a position still tells the line.
"""

import re
from collections.abc import Iterable

from ybatlas._errors import ExpressionError
from ybatlas.expressions.dialects import Dialect, dialect_of
from ybatlas.expressions.tokens import BEGIN, END, LINE

STOP = "§"  # the end of a statement

_MATRIX = r"(?:[pbBvV]?(?:small)?matrix\*?|array|tabular|[pb]?NiceMatrix)"
_COLUMNS = r"(?:\[[a-z]\])?(?:\s?\{(?:[lcr|: ]|[@*]\{[^{}]{0,20}\}(?:\{[lcr|]\})?)+\})?"
_DISPLAY = (
    r"\$\$?|(?<!\\)\\(?:\[(?![a-zA-Z]+\])|[]()])"
    r"|\\(?:begin|end)\{(?:equation|align|eqnarray|gather|multline|displaymath)\*?\}"
)
_DECLARATION = (
    r"^[^\n=]{0,200}=\ *(?:\w+\.)?(?:symbols|Symbol|var|sym)\(\s*r?['\"][A-Za-z\\][^)]{0,500}\)"
    r"|^\ *(?:@?syms\b|@variables|var\(|\w+\.<[\w, ]+>\ *=)[^\n;]*"
)
_SENTENCE = (
    r"^\ *+(?!return|def\b|function|else|try)(?:[A-Za-z][-A-Za-z' ,]*+:\ *"
    r"|(?=.*?\b(?i:the|is|are|this|my|of|it|matrix|weights)\b)[-A-Za-z' ,.?!]*+)$"
)
_TYPE = r"\b(?:Complex(?:F64|F32)?|Float64|Int64|Int|Any|Num|Sym)(?:\{\w+\})?"

# Each pattern, and the sign that takes its place. The order matters.
_COMMENTS = [
    (r"'''[^']*'''", ""),
    (r'"""[^"]*"""|\(\*(?:[^*(]|\*(?!\))|\((?!\*))*+\*\)|\#=[^#]*=\#', ""),
    (r"^%\{\ *$[^%]*^%\}|(?<!\\)\#.*|^\ *%.*", ""),
    # A special case in a sentence is no definition, and the number of an equation is no factor.
    (r"\b(?:[Aa]t|[Ff]or|[Ii]f|[Ww]hen|limit)\ \$[^$\n&]{1,40}\$|\\q?quad\ *\([0-9.]+\)", ""),
]
_PERCENT = [(r"(?<!\\)%.*", "")]
_REMAINDER = re.compile(r"(?m)(?<=[\w)]) *+% *+(?:[0-9]++|[a-z]|\([^()\n]*+\)) *+(?:[-+*/,;)\]]|$)")
_OTHER_RINGS = re.compile(
    r"\b(?:GF|FiniteField|Zmod|Integers|IntegerModRing|[QZ]p|(?:Number|Cyclotomic|Quadratic)Field|quo|quotient)(?=\()"
)
_LAYOUT = [
    (r"^(?:>>>|>>|\.\.\.(?=\ )|sage:|julia>|(?:In|Out)\ ?\[[0-9]+\](?://\w+)?(?::=|:|=))", ""),
    (r"^\ *from\ [\w.]+\ import\ \([\w\s,]*+\)", ""),
    (r"^\ *(?:import|from|using|clear|clc|close|format|pkg)\b[^\n;=]*", ""),
    (r"^\ *(?:print|println|pprint|disp|display|show|Print|ClearAll|Clear)[(\[][^;\n]*", ""),
    (r"^\ *(?:end|endfunction)\b|^\ *ans\ *=", STOP),
    (r"^\ *[0-9]+[×x][0-9]+\ [A-Za-z].*:\ *$", STOP),  # Julia's header
    (_DECLARATION, ""),
    (r"(?:\.\.\..*+|(?<!\\)\\\ *)\n", ""),
    (r"['\"](?=(?:int|float|complex)[0-9]*['\"])|(?<=int|oat|lex|t32|t64|128)['\"](?=\ *[,)])", ""),
    (r"::\w+|(?<=\))\ *->\ *[\w.]+(?=:)|:\ *(?:float|complex|int)\b(?!\()", ""),
    (rf"{_TYPE}(?=\[)|\bconst\b|(?<=[0-9.])`[0-9.]*", ""),
    (r"(?<=[A-Za-z)\]])\.(?=\()|(?<=\ )\.(?=[-+]\ )", ""),  # Julia's broadcasts
    (r"\\(?:label|tag|[hv]space\*?|[hv]?phantom|cline|rule\{[^{}]{0,20}\})\{[^{}]{0,200}\}", ""),
    (r"\\(?:hline|hdashline|nonumber|notag|(?:text|script|scriptscript)style|small)\b", ""),
    (r"\\(?:left|right)\.|(?<=\\\\)\[-?[0-9.]+\ ?[a-z]{2}\]", ""),
    (rf"\\begin\{{{_MATRIX}\}}{_COLUMNS}", BEGIN),
    (rf"\\end\{{{_MATRIX}\}}", END),
    (r"\\(?:begin|end)\{(?:aligned|split|gathered|cases|subequations|document)\}", ""),
    (r"\\\\|\\cr\b", ";"),
    (r"\\(?:text|textrm|mbox|mathrm)\{[ ,]*(?:where|with|and|here)[ ,]*\}", STOP),
    (r"\b(?:[wW]here|[wW]ith|and|[hH]ere|[lL]et)\b(?!\[\s*\{):?", STOP),
    (r":=|\\equiv\b|\\coloneqq\b|≡", "="),
    (r":>", "→"),
    (r"[⎡⎢⎣]", "["),
    (r"[⎤⎥⎦]", "]"),
    (r"[\x1a\u0302\u030c]", ""),
    (_SENTENCE, STOP),
]  # fmt: skip


def _overwritten(text: str, rules: Iterable[tuple[str, str]]) -> str:
    """The text with each pattern replaced by its sign, at the same length."""
    for pattern, sign in rules:
        pieces, start = [], 0
        for match in re.finditer(pattern, text, re.MULTILINE):
            pieces += [text[start : match.start()], sign.ljust(len(match[0]))]
            start = match.end()
        text = "".join(pieces) + text[start:]
    return text


def _without_prose(text: str) -> str:
    """Keep only the formulas of a text in LaTeX or Markdown, and what stands in its fences."""
    pieces = re.split(f"({_DISPLAY}|```.*|~~~.*)", text)
    if len(pieces) == 1:
        return text
    return "".join(
        piece if k % 2 == 0 and _is_formula(piece) else STOP.ljust(len(piece))[: len(piece)]
        for k, piece in enumerate(pieces)
    )


def _is_formula(piece: str) -> bool:
    """Whether a piece between two delimiters holds a definition or a matrix."""
    bare = re.sub(r"\\(?:cite|ref|eqref|emph|section)\{[^{}]{0,200}\}", "", piece)
    return bool(re.search(r"=|≡|\\equiv|\\coloneqq|\\begin|\[.*[0-9]|\[\[|\{\{", bare))


def declared_names(text: str) -> set[str]:
    """The names in `symbols(…)`, `var(…)` and `syms …`."""
    lines = re.findall(_DECLARATION, text, re.MULTILINE)
    return {name for line in lines for name in re.findall(r"\w+", line)}


def _without_percent_comments(text: str, dialect: Dialect) -> str:
    """In a program % may be a remainder."""
    if {"matlab", "latex", "text"}.isdisjoint(dialect.languages):
        return text
    if remainder := _REMAINDER.search(text):
        dialect.meaning("a%b", remainder.start())
    return _overwritten(text, _PERCENT)


def mathematics_in(text: str, language: str | None, suffix: str) -> tuple[str, Dialect]:
    """What is left to tokenize of a text whose lines end in a line feed, and its dialect."""
    text = _overwritten(re.sub(r"[^\S\n]", " ", text), _COMMENTS)
    code = _without_prose(_overwritten(text, _PERCENT))
    dialect = Dialect((language,)) if language else dialect_of(code, suffix)
    if ring := _OTHER_RINGS.search(code):
        cause = f"the ring {ring[0]}(…) is not read: a matrix is tested over the complex numbers"
        raise ExpressionError(cause, ring.start())
    text = _without_prose(_without_percent_comments(text, dialect))
    return _overwritten(text, _LAYOUT).replace("\n", LINE), dialect
