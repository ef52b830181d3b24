"""The mathematics of the manual, and the marks on a misprint."""

import html
import re

import pytest
from markdown import markdown

from samples import ROOT
from ybatlas import InputError
from ybatlas.site.pages.manual import typeset_markdown
from ybatlas.site.typeset.changes import marked_changes
from ybatlas.site.typeset.mathml import math


def page(text):
    return markdown(typeset_markdown(text, "page.md"), extensions=["tables", "fenced_code"])


@pytest.mark.parametrize("latex", ["a*b*c", "[k](x)", "|x|", "a<b", r"\text{\_a\_}", r"\check R_1"])
@pytest.mark.parametrize("place", ["{} first", "- an item {}", "| a |\n|---|\n| {} |"])
def test_markdown_leaves_a_formula_as_it_is(latex, place):
    written = page(place.format(f"${latex}$"))
    assert html.unescape(f"<span>{math(latex)}</span>") in html.unescape(written)


@pytest.mark.parametrize(
    "text", ["`$x$`", "```\n$x$\n$$y$$\n```", "From $5 to $6.", "- a\n\n  ```\n  $x$\n  ```"]
)
def test_other_dollars_stay(text):
    assert typeset_markdown(text, "page.md") == text


def test_a_displayed_formula_can_wrap_at_its_equals_sign():
    written = page("$$a = b$$")
    assert written.startswith('<div class="formula"')
    assert written.count("<math") == 2


def test_a_bad_formula_is_reported_with_its_line():
    with pytest.raises(InputError, match=r"page.md:3: cannot typeset \$\\nosuch\$"):
        typeset_markdown("# Title\n\nHere $\\nosuch$.", "page.md")


@pytest.mark.parametrize(
    "name", ["conventions", "forms", "superalgebras", "links", "identify", "examples", "start"]
)
def test_no_formula_is_left_as_plain_text(name):
    written = page((ROOT / "docs" / f"{name}.md").read_text(encoding="utf-8"))
    prose = re.sub(r"<(math|code)\b.*?</\1>", "", written, flags=re.DOTALL)
    assert "<math" in written
    assert re.findall(r".*[$^_\\Ř⟨₀-₉ᵢₙ⁻α-ω].*", prose) == []


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        (r"\langle 2n-1+a\rangle", r"\langle 2n-2+a\rangle", [["1"], ["2"]]),
        (r"\sum_{c=0}^{n-a}c", r"\sum_{c=0}^{n+1-a}c", [[], ["+", "1"]]),
        ("x^2", "x^2", [[], []]),
    ],
)
def test_only_the_changed_symbols_are_marked(old, new, expected):
    versions = marked_changes([["R="], [old]], [["R="], [new]])
    marked = [re.findall('class="changed"[^>]*>([^<]*)', "".join(lines)) for lines in versions]
    assert marked == expected
