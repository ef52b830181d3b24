"""A pasted text as tokens, without its comments, imports, prose and layout.

What is dropped is overwritten with spaces, so that a position still tells the line.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import islice

from ybatlas import _limits
from ybatlas._errors import LimitError
from ybatlas.expressions.tokens import GREEK, Token, tokens

BEGIN, END = "⟦", "⟧"  # of a LaTeX matrix
LINE = "¶"  # the end of a line
STOP = "§"  # the end of a statement

_MATRIX = r"(?:[pbBvV]?(?:small)?matrix\*?|array|tabular|[pb]?NiceMatrix)"
_COLUMNS = r"(?:\[[a-z]\])?(?:\s?\{(?:[lcr|: ]|[@*]\{[^{}]{0,20}\}(?:\{[lcr|]\})?)+\})?"
_DISPLAY = (
    r"\$\$?|(?<!\\)\\(?:\[(?![a-zA-Z]+\])|[]()])"
    r"|\\(?:begin|end)\{(?:equation|align|eqnarray|gather|multline|displaymath)\*?\}"
)
_DECLARATION = (
    r"^[^\n=]{0,200}=\ *(?:\w+\.)?(?:symbols|Symbol|var|sym)\(\s*r?['\"][A-Za-z\\][^)]{0,500}\)"
    r"|^\ *(?:@?syms\b|@variables|var\()[^\n;]*"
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
    (r"^%\{\ *$[^%]*^%\}|(?<!\\)[#%].*", ""),
    (r"^(?:>>>|>>|\.\.\.(?=\ )|sage:|julia>|(?:In|Out)\ ?\[[0-9]+\](?://\w+)?(?::=|:|=))", ""),
]
_LAYOUT = [
    (r"^\ *from\ [\w.]+\ import\ \([\w\s,]*+\)|^\ *\w+\.<[\w, ]+>\ *=.*", ""),
    (r"^\ *(?:import|from|using|clear|clc|close|format|pkg)\b[^\n;=]*", ""),
    (r"^\ *(?:print|println|pprint|disp|display|show|Print|ClearAll|Clear)[(\[].*", ""),
    (r"^\ *(?:end|endfunction)\b|^\ *ans\ *=", STOP),
    (r"^\ *[0-9]+[×x][0-9]+\ [A-Za-z].*:\ *$", STOP),  # Julia's header
    (_DECLARATION, ""),
    (r"(?:\.\.\.|(?<!\\)\\)\ *\n", ""),
    (r"//\ *(?:MatrixForm|TableForm|Normal|N|(?:Full)?Simplify)\b", ""),
    (r",\s*dtype\ *=\ *[\w.'\"]+|::\w+|(?<=\))\ *->\ *[\w.]+(?=:)|:\ *(?:float|complex|int)\b", ""),
    (rf"{_TYPE}(?=\[)|\bconst\b|(?<=[0-9.])`[0-9.]*", ""),
    (r"(?<![0-9])\.(?=[*/^])|(?<=[A-Za-z)\]])\.(?=\()|(?<=/)/", ""),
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
    (r"->|:>|→", "→"),
    (r"[⎡⎢⎣]", "["),
    (r"[⎤⎥⎦]", "]"),
    (r"ⅈ", "I"),
    (r"ℯ|ⅇ", "E"),
    (r"[\u200b\ufeff\x1a\u0302\u030c]", ""),
    (_SENTENCE, STOP),
]  # fmt: skip
_ACCENTS = {"bar", "overline", "tilde", "widetilde", "hat", "widehat", "check", "widecheck"}
_FONTS = {"mathcal", "mathbf", "mathsf", "mathbb", "mathfrak", "mathit", "bm", "boldsymbol"}
_MODULES = {"np", "numpy", "sp", "sym", "sympy", "scipy", "torch", "jnp", "mpmath", "mp"}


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


def _with_lines(text: str) -> list[Token]:
    """The tokens, with one for each end of a line."""
    found = list(islice(tokens(text.replace("\n", LINE)), _limits.MATRIX_TOKENS + 1))
    if len(found) > _limits.MATRIX_TOKENS:
        raise LimitError(
            f"it is past the limit of {_limits.MATRIX_TOKENS:,} numbers, names and signs"
        )
    return found[:-1]


def _decorated(ahead: list[Token]) -> tuple[str, int] | None:
    r"""The name in \bar c, \check{R} or {\cal R}, and the number of its tokens."""
    kinds = "".join("s" if token.kind == "symbol" else token.kind[0] for token in ahead)
    if kinds.startswith("{us}") and ahead[1].text in (r"\cal", r"\bf"):
        return ahead[2].text, 4
    command = ahead[0].text[1:].removeprefix("wide").replace("overline", "bar")
    if command not in _ACCENTS | _FONTS or not (match := re.match(r"us|u\{s\}", kinds)):
        return None
    name = ahead[match[0].index("s")].text
    return name if command in _FONTS else f"{name}_{command}", match.end()


def _suffix(ahead: list[Token]) -> tuple[str, int] | None:
    r"""What continues a name, as in a', b_+, c_{-} or w_\alpha, and the number of its tokens."""
    first = ahead[0]
    if first.kind in ("'", "′") and not first.spaced:
        return "_prime", 1
    if first.kind == "^" and [token.kind for token in ahead[1:4]] in (["{", s, "}"] for s in "+-"):
        return "_plus" if ahead[2].kind == "+" else "_minus", 4
    if first.kind != "_":
        return None
    kinds = [token.kind for token in ahead]
    if kinds[1:2] == ["{"] and "}" in kinds:
        inner, count = ahead[2 : kinds.index("}")], kinds.index("}") + 1
    elif kinds[1:2] in (["+"], ["-"], ["symbol"], ["number"]) and not ahead[1].spaced:
        inner, count = ahead[1:2], 2
    else:
        return "", 1  # Mathematica's pattern u_
    words = {"+": "plus", "-": "minus"}
    return "_" + "".join(words.get(token.text, token.text) for token in inner), count


def _whole_names(found: list[Token]) -> Iterator[Token]:
    """The tokens, with each accent and subscript joined to its name."""
    k = 0
    while k < len(found):
        token, step = found[k], 1
        if token.kind in ("unknown", "{") and (name := _decorated(found[k : k + 4])):
            token, step = token._replace(kind="symbol", text=name[0]), name[1]
        k += step
        while token.kind == "symbol" and k < len(found) and len(token.text) < _limits.NAME_LENGTH:
            if not (suffix := _suffix(found[k : k + 12])):
                break
            token, k = token._replace(text=token.text + suffix[0]), k + suffix[1]
        if token.text in _MODULES and k < len(found) and found[k].kind == ".":
            k += 1
        else:
            yield token


def pasted_tokens(text: str) -> list[Token]:
    """The tokens of the mathematics in a text whose lines end in a line feed."""
    text = re.sub(r"[^\S\n]", " ", text)
    text = _without_prose(_overwritten(text, _COMMENTS))
    text = re.sub(r"\{(\\rm\ +[a-zA-Z]+\ *)\}", r" \1 ", text)  # {\rm sh} is no group
    return list(_whole_names(_with_lines(_overwritten(text, _LAYOUT))))


def is_greek(name: str) -> bool:
    """Whether a name is a Greek letter, with or without an index."""
    return re.split("[_0-9]", name)[0].lower() in GREEK
