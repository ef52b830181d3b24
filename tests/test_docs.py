"""The examples in the manual run, and print what it shows."""

import doctest
import inspect
import pkgutil
import re
import shlex
import sys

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
@pytest.mark.slow
def test_python(page):
    test = doctest.DocTestParser().get_doctest("\n".join(blocks("pycon")[page]), {}, page, page, 0)
    assert doctest.DocTestRunner(optionflags=FLAGS).run(test).failed == 0


@pytest.mark.parametrize("page", blocks("console"))
@pytest.mark.slow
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


def public_callables():
    """Each public function and class, and each method that such a class defines."""
    for name in ybatlas.__all__:
        yield name, (value := getattr(ybatlas, name))
        for member, method in vars(value).items() if isinstance(value, type) else ():
            if member[0] != "_" and inspect.isfunction(method):
                yield f"{name}.{member}", method


@pytest.mark.parametrize(
    ("name", "value"), list(public_callables()), ids=lambda v: v if isinstance(v, str) else ""
)
def test_help_explains_each_argument_and_has_an_example_that_runs(name, value):
    text = inspect.getdoc(value)
    if not isinstance(value, type):
        arguments = set(inspect.signature(value).parameters) - {"self"}
        assert arguments <= set(re.findall(r"\w+", text.partition(">>>")[0]))
    scope = {**vars(sys.modules[value.__module__]), "ybatlas": ybatlas}
    test = doctest.DocTestParser().get_doctest(text, scope, name, name, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=FLAGS).run(test)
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
        if name[0] != "_" and not (c is ybatlas.Braiding and name == "pair")  # only narrows a type
    }
    assert {
        name
        for name in {*ybatlas.__all__, *members}
        if not re.search(rf"`{name}\b", PAGES["python.md"])
    } == set()


def test_each_function_that_the_architecture_names_exists():
    names = re.findall(
        r"`((?:exact|expressions|lie|spectral|quantum|operators)\.(?!py`)[\w.]+)`",
        (ROOT / "docs" / "architecture.md").read_text("utf-8"),
    )
    assert len(names) > 15
    assert all(pkgutil.resolve_name(f"ybatlas.{name}") for name in names)
