"""The examples in the manual run, and print what it shows."""

import doctest
import pkgutil
import re
import shlex

import pytest

import ybatlas
from samples import ROOT

PAGES = {
    path.name: path.read_text(encoding="utf-8")
    for path in [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")]
}
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def blocks(language):
    found = {
        name: re.findall(f"^```{language}\n(.*?)^```", text, re.M | re.S)
        for name, text in sorted(PAGES.items())
    }
    return {name: texts for name, texts in found.items() if texts}


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("page", blocks("pycon"))
def test_python(page):
    test = doctest.DocTestParser().get_doctest("\n".join(blocks("pycon")[page]), {}, page, page, 0)
    assert doctest.DocTestRunner(optionflags=FLAGS).run(test).failed == 0


@pytest.mark.parametrize("page", blocks("console"))
def test_commands(run, page):
    for example in re.split(r"^\$ ybatlas ", "".join(blocks("console")[page]), flags=re.M)[1:]:
        command, _, shown = example.partition("\n")
        _, out, err = run(*shlex.split(command))
        assert doctest.OutputChecker().check_output(shown, err + out, FLAGS), err + out


def test_entries(check):
    entries = [
        text for texts in blocks("yaml").values() for text in texts if text.startswith("title:")
    ]
    assert {check(entry).status for entry in entries} == {0}


def test_docstrings():
    failed, attempted = doctest.testmod(ybatlas)
    assert (failed, attempted > 0) == (0, True)


def test_every_public_name_is_in_the_manual():
    classes = [
        getattr(ybatlas, name)
        for name in ybatlas.__all__
        if isinstance(getattr(ybatlas, name), type)
    ]
    members = {
        name
        for c in classes
        for name in [*vars(c), *getattr(c, "__annotations__", ())]
        if name[0] != "_"
    }
    assert {
        name
        for name in {*ybatlas.__all__, *members}
        if not re.search(rf"`{name}\b", PAGES["python.md"])
    } == set()


def test_each_function_that_the_architecture_names_exists():
    names = re.findall(
        r"`((?:exact|expressions|lie|spectral|quantum|operators)\.[\w.]+)`",
        (ROOT / "docs" / "architecture.md").read_text("utf-8"),
    )
    assert len(names) > 15
    assert all(pkgutil.resolve_name(f"ybatlas.{name}") for name in names)
