"""An entry file with all its formulas parsed."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import NamedTuple, TypeVar

from ybatlas import _limits
from ybatlas._errors import ExpressionError, InputError, LimitError, ScopeError
from ybatlas.catalog.entries.numbering import Numbering, read_numbering, without_numbering
from ybatlas.catalog.entries.spelling import Series, parse_algebra, parse_module
from ybatlas.catalog.files import schema
from ybatlas.catalog.files.document import Document, Place, folded, read_document
from ybatlas.catalog.files.problems import CatalogError, Problem
from ybatlas.catalog.files.schema import REPORTED
from ybatlas.catalog.files.validation import NOT_FILLED_IN, validated
from ybatlas.catalog.formulas import reading
from ybatlas.catalog.formulas.reading import Q_NUMBER, Definition, Scope
from ybatlas.catalog.literature.bibliography import Library, Sources
from ybatlas.expressions.tree import Call, Expression
from ybatlas.expressions.vocabulary import BRACKET
from ybatlas.expressions.wording import choices_text, clipped

DERIVED = "derived"
KINDS = ("rho", "block", "determinant")
UNREADABLE = Call("unreadable", ())  # in place of a formula whose fault has been reported

_ADVICE = {
    ExpressionError: "docs/entries.md describes formulas, and docs/conventions.md our x and q.",
    InputError: "Correct this line. docs/commands.md lists the names of algebras and modules.",
    LimitError: "List fewer or smaller pairs, or shorten the formula. docs/limits.md has the limits.",
    ScopeError: "Choose a pair that the method covers.",
}

_Parsed = TypeVar("_Parsed")
Ranges = tuple[tuple[str, Call], ...]
_UNREADABLE_RANGES = ((REPORTED, UNREADABLE),)


class Term(NamedTuple):
    """One component of a formula, or a range of them."""

    place: Place
    ranges: Ranges
    when: Expression | None
    weight: Expression | str  # a text is for the name reader
    kind: str  # one of KINDS; or "where", if the reference's formula gives the value
    value: Expression | None
    definitions: tuple[Definition, ...]
    readable: bool  # if not, the entry fails, and its other terms are still compared
    numbering: Numbering  # of the nodes in `weight`


class Notation(NamedTuple):
    """What the components of a reference share."""

    convention: tuple[Definition, ...] = ()
    definitions: tuple[Definition, ...] = ()
    formula: Expression | None = None  # Ř, in operators that each component defines
    denominator: Expression | None = None
    operators: frozenset[str] = frozenset()  # each is 0 on a component that does not define it


class Reference(NamedTuple):
    """A stored formula. If its source misprints it, `misprint` is the note on that."""

    place: Place
    source: schema.Source | None  # None if derived
    equation: str | None
    note: str | None
    terms: tuple[Term, ...]
    misprint: str | None
    printed_terms: tuple[Term, ...]
    form: schema.Reference  # as typed
    notation: Notation = Notation()


class Name(NamedTuple):
    """A name for those of the entry's pairs whose parameters lie in the ranges."""

    text: str
    ranges: Ranges
    source: schema.Source | None


@dataclass(frozen=True, eq=False)
class Entry:
    """A pair or a family of pairs, with its reference formulas."""

    id: str
    document: Document
    title: str
    description: str | None
    algebra: Series
    parameters: Ranges
    listed: tuple[Ranges, ...]
    left: Expression | str
    right: Expression | str
    names: tuple[Name, ...]
    references: tuple[Reference, ...]


def input_problem(
    document: Document, place: Place, error: InputError, context: str = ""
) -> Problem:
    """Bad input as a problem at a place, with the advice that fits it."""
    advice = getattr(error, "advice", "") or _ADVICE.get(type(error), _ADVICE[InputError])
    return document.problem(place, context + str(error), advice)


@contextmanager
def _reporting(document: Document, place: Place, problems: list[Problem]) -> Iterator[None]:
    """Turn bad input into a problem at this place, and carry on after the block."""
    try:
        yield
    except InputError as error:
        problems.append(input_problem(document, place, error))


def entry_id(path: Path) -> str:
    """The permanent name of an entry: its file's name, reduced to what is safe in a URL."""
    letters = unicodedata.normalize("NFKD", path.stem).encode("ascii", "ignore").decode().lower()
    words = re.sub("[^a-z0-9_]+", "-", letters).strip("-")
    return words[: _limits.ID_LENGTH] or "entry"


class _Reader:
    """Goes on after a problem, with a placeholder, so that one run reports them all.

    A scope is None if its variables could not be read, and so are the sources. Nothing is then
    looked up in them, which would only invent problems.
    """

    def __init__(
        self, document: Document, sources: Sources | None, problems: list[Problem]
    ) -> None:
        """Faults go to `problems`."""
        self.document = document
        self.sources = sources
        self.problems = problems

    def parsed(
        self, place: Place, parse: Callable[[str, Scope], _Parsed], text: str, scope: Scope | None
    ) -> _Parsed | Call:
        """The tree of a formula, or UNREADABLE."""
        if text != REPORTED and scope is not None:
            with _reporting(self.document, place, self.problems):
                return parse(text, scope)
        return UNREADABLE

    def formula(self, place: Place, text: str | None, scope: Scope | None) -> Expression | None:
        """The same for a value that may be absent."""
        return None if text is None else self.parsed(place, reading.parse_formula, text, scope)

    def definitions(
        self, place: Place, text: str | None, scope: Scope | None
    ) -> tuple[tuple[Definition, ...], Scope | None]:
        """The lines of a text, and the scope after them."""
        if scope is None or text == REPORTED:
            return (), None
        found: list[Definition] = []
        lines = (text or "").split("\n")
        for k, line in enumerate(lines, start=1):
            try:
                for part in filter(str.strip, line.split(";")):
                    if len(found) == _limits.DEFINITIONS:
                        raise LimitError(f"this is past the limit of {len(found)} definitions")
                    found.append(reading.parse_definition(part, scope, place[-1] == "convention"))
                    scope = {**scope, found[-1].name: "value"}
            except InputError as error:
                problem = input_problem(self.document, place, error)
                below = k if len(lines) > 1 else 0  # a block of text starts under its key
                self.problems.append(replace(problem, line=problem.line + below))
                return (), None
        return tuple(found), scope

    def new_ranges(
        self, place: Place, texts: schema.Ranges, scope: Scope | None, open_ended: bool
    ) -> tuple[Ranges, Scope | None]:
        """The ranges of new variables, and the scope with these in it."""
        if scope is None or REPORTED in texts:
            return _UNREADABLE_RANGES, None
        parse = partial(reading.parse_range, open_ended=open_ended)
        ranges: list[tuple[str, Call]] = []
        for name, text in texts.items():
            node = self.parsed((*place, name), parse, text, scope)
            with _reporting(self.document, (*place, name), self.problems):
                if len(ranges) == _limits.VARIABLES:
                    cause = f"this is past the limit of {_limits.VARIABLES} variables"
                    raise ExpressionError(cause, advice="Use partitions.")
                is_partition = "partitions" in text.lower()
                scope = reading.declared(scope, name, "partition" if is_partition else "number")
                ranges.append((name, node))
        return tuple(ranges), scope

    def restrictions(self, place: Place, texts: schema.Ranges, scope: Scope | None) -> Ranges:
        """Ranges for parameters. Each may use the parameters declared before its own."""
        if scope is None or REPORTED in texts:
            return _UNREADABLE_RANGES
        parse = partial(reading.parse_range, open_ended=True)
        names = list(scope)
        ranges = []
        for name, text in texts.items():
            with _reporting(self.document, (*place, name), self.problems):
                if name not in scope:
                    reading.declared(
                        {}, name, "number"
                    )  # has a better message for what is no name at all
                    cause = f"{clipped(name)} is not a parameter"
                    raise ExpressionError(cause, advice=choices_text(name, scope))
                earlier = {other: scope[other] for other in names[: names.index(name)]}
                ranges.append((name, self.parsed((*place, name), parse, text, earlier)))
        return tuple(ranges)

    def kind(self, place: Place, form: schema.Term, has_formula: bool) -> tuple[str, str | None]:
        """The key that gives a component its value, and its text."""
        given = [(key, text) for key in KINDS if (text := getattr(form, key))]
        if len(given) + has_formula == 1:
            return given[0] if given else ("where", None)
        cause, advice = "'rho' is missing", "Add `rho: …`, or its `block` or `determinant`."
        if given:
            cause = "the component has more than one value"
            advice = "Keep one of rho, block, determinant and the reference's formula."
        self.problems.append(self.document.problem((*place, "rho"), cause, advice))
        return "rho", REPORTED

    def term(
        self,
        place: Place,
        form: schema.Term,
        outer: Scope | None,
        defined: Scope | None,
        has_formula: bool,
    ) -> Term:
        """One item of `components`. Only its value can use what the reference has `defined`."""
        before = len(self.problems)
        ranges, scope = self.new_ranges((*place, "for"), form.ranges, outer, open_ended=False)
        condition = reading.parse_condition
        when = self.parsed((*place, "when"), condition, form.when, outer) if form.when else None
        weight = self.parsed((*place, "weight"), parse_module, form.weight, scope)
        kind, text = self.kind(place, form, has_formula)
        own = {name: scope[name] for name, _ in ranges if scope and name in scope}
        known: Scope | None = None if defined is None or scope is None else {**defined, **own}
        lines, known = self.definitions((*place, "where"), form.where, known)
        value = self.formula((*place, kind), text, known)
        is_parsed = (
            known is not None and _is_readable(ranges) and UNREADABLE not in (when, weight, value)
        )
        readable = is_parsed and len(self.problems) == before
        return Term(place, ranges, when, weight, kind, value, lines, readable, ())

    def source(self, place: Place, key: str | None) -> schema.Source | None:
        """The work that a key cites; None if it is derived or unknown."""
        key = folded(key or DERIVED)
        if self.sources is None:
            return None
        if key not in (DERIVED, REPORTED, *self.sources):
            cause = f"{clipped(key)} is not a known source"
            choices = choices_text(key, [DERIVED, *self.sources])
            advice = f"{choices} A new source goes into bibliography.yaml."
            self.problems.append(self.document.problem((*place, "source"), cause, advice))
        return self.sources.get(key)

    def name(self, place: Place, form: schema.Name, scope: Scope | None) -> Name:
        """One item of `names`."""
        ranges = self.restrictions((*place, "for"), form.ranges, scope)
        if not _is_readable(ranges):
            ranges = ()
        return Name(form.name, ranges, self.source(place, form.source))

    def reference(self, place: Place, form: schema.Reference, scope: Scope | None) -> Reference:
        """One item of `references`."""
        source = self.source(place, form.source)
        if not (form.components or form.denominator) or (form.formula and not form.components):
            self.problems.append(self.document.problem((*place, "components"), *NOT_FILLED_IN))
        numbering: Numbering | None = None
        with _reporting(self.document, (*place, "convention"), self.problems):
            numbering = read_numbering(form.convention or "")
        known = None if scope is None or numbering is None else reading.with_spectral(scope)
        substitutions = without_numbering(form.convention or "")
        convention, known = self.definitions((*place, "convention"), substitutions, known)
        lines, known = self.definitions((*place, "where"), form.where, known)

        def terms(place: Place, forms: Sequence[schema.Term]) -> tuple[Term, ...]:
            found = [
                self.term((*place, "components", k), term, scope, known, bool(form.formula))
                for k, term in enumerate(forms)
            ]
            return tuple(term._replace(numbering=numbering or ()) for term in found)

        right = terms(place, form.components)
        wrong = terms((*place, "misprint"), form.misprint.components if form.misprint else [])
        operators = {line.name for term in right for line in term.definitions} - {Q_NUMBER, BRACKET}
        in_formula: Scope | None = None
        if known is not None and all(term.readable for term in right):
            in_formula = {**known, **dict.fromkeys(operators, "value")}
        formula = self.formula((*place, "formula"), form.formula, in_formula)
        bottom = self.formula((*place, "denominator"), form.denominator, known)
        note = form.misprint.note if form.misprint else None
        if known is None or formula == UNREADABLE:  # its faults have been reported
            return Reference(place, source, form.equation, form.note, (), note, (), form)
        bottom = None if bottom == UNREADABLE else bottom
        notation = Notation(convention, lines, formula, bottom, frozenset(operators))
        return Reference(
            place, source, form.equation, form.note, right, note, wrong, form, notation
        )


def reread(entry: Entry, reference: Reference, convention: str | None) -> Reference | None:
    """The reference with another convention, or None if it then cannot be read."""
    problems: list[Problem] = []
    form = reference.form.model_copy(update={"convention": convention})
    scope: Scope = {name: "number" for name, _ in entry.parameters}
    changed = _Reader(entry.document, None, problems).reference(reference.place, form, scope)
    return None if problems or not all(term.readable for term in changed.terms) else changed


def _is_readable(ranges: Ranges) -> bool:
    """Whether each of the ranges was parsed."""
    return all(node != UNREADABLE for _, node in ranges)


def _cited(form: schema.EntryFile) -> set[str]:
    """The keys of the bibliography that an entry uses."""
    keys = [reference.source for reference in form.references]
    keys += [name.source for name in form.names if name.source]
    return set(map(folded, keys)) - {DERIVED, REPORTED}


def read_entry(path: Path, library: Library, problems: list[Problem]) -> Entry | None:
    """Parse an entry. Faults of form and syntax go to `problems`.

    The result is None if they leave its algebras or its parameters unclear.
    """
    try:
        document = read_document(path, problems)
        form = validated(document, schema.EntryFile, problems)
    except CatalogError as error:
        problems += error.problems
        return None
    reader = _Reader(document, library.sources(path, _cited(form)), problems)
    before = len(problems)
    parameters, scope = reader.new_ranges(("parameters",), form.parameters, {}, open_ended=True)
    algebra = reader.parsed(("algebra",), parse_algebra, form.algebra, scope)
    listed = []
    for k, texts in enumerate(form.listed):
        place: Place = ("listed", k) if len(form.listed) > 1 else ("listed",)
        listed.append(reader.restrictions(place, texts, scope))
    is_clear = all(map(_is_readable, [parameters, *listed])) and len(problems) == before
    entry = Entry(
        id=entry_id(path),
        document=document,
        title=form.title,
        description=form.description,
        algebra=algebra if isinstance(algebra, Series) else Series(REPORTED),
        parameters=parameters,
        listed=tuple(listed),
        left=reader.parsed(("left",), parse_module, form.left, scope),
        right=reader.parsed(("right",), parse_module, form.right, scope),
        names=tuple(reader.name(("names", k), name, scope) for k, name in enumerate(form.names)),
        references=tuple(
            reader.reference(("references", k), reference, scope)
            for k, reference in enumerate(form.references)
        ),
    )
    return entry if is_clear and algebra != UNREADABLE else None
