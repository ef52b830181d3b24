"""The sources of a pair's page. Who published a matrix is kept apart from what it was checked against."""

from dataclasses import dataclass

from ybatlas.catalog.checks.check import CheckedCatalog, CheckedPair
from ybatlas.catalog.files.schema import Source
from ybatlas.catalog.formulas.evaluation import Bindings
from ybatlas.site import naming
from ybatlas.site.naming import Link
from ybatlas.site.pages.literature import work_link


@dataclass(frozen=True)
class Work:
    """A work that the page cites in full once, and elsewhere by a link to that place."""

    anchor: str
    short: str  # such as Jimbo (1986)
    source: Source


@dataclass(frozen=True)
class StoredFormula:
    """A formula that the pair was checked against."""

    work: Work | None  # None if the entry cites no printed equation for it
    equation: str | None
    entry: Link
    parameters: Bindings  # where the entry's family meets this pair
    file_url: str
    misprint_url: str | None


@dataclass(frozen=True)
class PairSources:
    """Each part that a work can play, and then all the works."""

    first_published: list[Work]
    also_published: list[Work]  # with no claim of priority
    on_the_model: list[Work]  # and in neither list above
    literature: list[Work]  # those of the last two lists, from the oldest on
    named_by: list[tuple[str, Work]]  # a name, and a work that uses it
    checked_against: list[StoredFormula]
    entries: list[Link]  # those that list the pair
    works: list[Work]


def pair_sources(checked: CheckedPair, catalog: CheckedCatalog) -> PairSources:
    """The works are numbered in the order in which the page mentions them."""
    pair, works = checked.solved._pair, list[Work]()

    def cite(source: Source) -> Work:
        if known := next((work for work in works if work.source == source), None):
            return known
        key = catalog.key_of(source)
        short = work_link(catalog, key).text if key else f"{source.authors} ({source.year})"
        works.append(Work(f"work-{len(works) + 1}", short, source))
        return works[-1]

    first = list(map(cite, catalog.first_published(pair)))
    also = list(map(cite, catalog.also_published(pair)))
    model = catalog.model_of(pair)
    credited = [cite(catalog.bibliography[key]) for key in model.credits] if model else []
    on_the_model = [work for work in credited if work not in first + also]
    names = [(name.text, cite(name.source)) for name in naming.model_names(checked) if name.source]
    formulas = [
        StoredFormula(
            work=cite(reference.source) if reference.source else None,
            equation=reference.equation,
            entry=naming.entry_link(instance.entry),
            parameters=instance.values,
            file_url=naming.entry_file_url(instance.entry),
            misprint_url=f"misprints/#{instance.entry.id}" if reference.misprint else None,
        )
        for instance in checked.instances
        for reference in instance.entry.references
    ]
    return PairSources(
        first_published=first,
        also_published=also,
        on_the_model=on_the_model,
        literature=sorted(also + on_the_model, key=lambda work: work.source.year),
        named_by=names,
        checked_against=formulas,
        entries=[naming.entry_link(instance.entry) for instance in checked.instances],
        works=works,
    )
