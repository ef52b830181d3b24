import os
import shutil
import time
import zlib

import pytest

import ybatlas
from samples import G2
from ybatlas import _limits
from ybatlas.catalog import cache
from ybatlas.catalog.jobs import run_cached, silent
from ybatlas.lie.pair import read_pair
from ybatlas.quantum.checks import verification

PAIRS = [read_pair("A1", size, 2) for size in (2, 3, 4)]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("YBATLAS_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def computed(stop_at=None, error=None):
    """The pairs for which the job had to run."""
    ran = []

    def job(pair):
        if pair == stop_at:
            raise error
        ran.append(pair)
        return pair.dimensions

    results = run_cached(job, PAIRS, "", silent)
    assert all(results[pair] == (error if pair == stop_at else pair.dimensions) for pair in PAIRS)
    return ran


def test_work_is_done_once():
    assert [computed(), computed()] == [PAIRS, []]


def test_an_interrupted_run_loses_nothing():
    with pytest.raises(KeyboardInterrupt):
        computed(PAIRS[2], KeyboardInterrupt())
    assert computed() == PAIRS[2:]


def test_a_failure_is_not_stored():
    computed(PAIRS[1], ybatlas.CheckError())
    assert computed() == [PAIRS[1]]


@pytest.mark.parametrize("damage", ["emptied", "cut", "flipped", "swapped"])
def test_damaged_files_are_ignored(folder, damage):
    computed()
    contents = {path: path.read_bytes() for path in folder.iterdir()}
    others = list(contents.values())
    for k, (path, old) in enumerate(contents.items()):
        new = {
            "emptied": b"",
            "cut": old[:-3],
            "flipped": old[:-1] + bytes([old[-1] ^ 1]),
            "swapped": others[k - 1],
        }
        path.write_bytes(new[damage])
    assert computed() == PAIRS


def test_the_key_covers_the_code(tmp_path, monkeypatch):
    copy = shutil.copytree(cache.PACKAGE, tmp_path / "package")
    monkeypatch.setattr(cache, "PACKAGE", copy)
    monkeypatch.setattr(cache, "_code_digest", cache._code_digest.__wrapped__)
    assert [computed(), computed()] == [PAIRS, []]
    with (copy / "quantum" / "jimbo.py").open("a") as file:
        file.write("# changed")
    assert computed() == PAIRS


def test_a_cache_that_cannot_be_written_is_no_error(folder):
    folder.write_text("a file")
    assert [computed(), computed()] == [PAIRS, PAIRS]


def aged(path, days):
    then = time.time() - days * 86_400
    os.utime(path, (then, then))
    return path


def result_of_age(days):
    path = cache.cache_file("age", days)
    cache.store(path, "a result")
    return aged(path, days)


def test_a_check_removes_the_results_that_have_long_been_unused(check, folder):
    assert check(G2).status == 0
    in_use = [aged(path, 400) for path in folder.iterdir()]
    old, recent = result_of_age(_limits.CACHE_DAYS + 1), result_of_age(_limits.CACHE_DAYS - 1)
    assert check(G2).status == 0
    assert not old.exists()
    assert set(folder.iterdir()) == {recent, *in_use}


def test_a_full_cache_keeps_the_results_that_were_used_last(folder, monkeypatch):
    paths = [result_of_age(days) for days in (1, 2, 3, 4)]
    (folder / ("f" * 64)).write_bytes(bytes(10_000))  # not ours, so it does not count
    monkeypatch.setattr(_limits, "CACHE_BYTES", 2 * paths[0].stat().st_size)
    assert cache.load(paths[3]) == "a result"
    cache.prune()
    assert [path.exists() for path in paths] == [True, False, False, True]


def test_pruning_removes_nothing_but_results(folder, monkeypatch):
    result, linked = result_of_age(400), result_of_age(401)
    (folder / ("0" * 64)).mkdir()
    linked.symlink_to(linked.rename(folder / ("0" * 64) / linked.name))
    others = {
        "thesis.tex": b"years of work",
        "1" * 64: b"",
        "2" * 64: bytes(32) + zlib.compress(b"another program's", 1),
        "3" * 64: result.read_bytes(),
    }
    for name, content in others.items():
        (folder / name).write_bytes(content)
        aged(folder / name, 400)
    before = set(folder.rglob("*"))
    monkeypatch.setattr(_limits, "CACHE_BYTES", result.stat().st_size)
    cache.prune()
    assert set(folder.rglob("*")) == before - {result}


@pytest.mark.skipif(not hasattr(os, "getuid"), reason="files have no numeric owner")
def test_pruning_leaves_the_results_of_other_users(monkeypatch):
    result = result_of_age(400)
    monkeypatch.setattr(os, "getuid", lambda: result.stat().st_uid + 1)
    cache.prune()
    assert result.exists()


def test_a_disagreement_with_the_direct_solution_fails_the_check(check, monkeypatch):
    solve_modules = verification.solve_modules
    monkeypatch.setattr(
        verification,
        "solve_modules",
        lambda *m: solve_modules(*m) | {"coefficients": [[[1], [1]]] * 4},
    )
    for _ in range(2):
        status, _, err = check(G2)
        assert status == 1
        assert "the Jimbo equations do not give ⟨2⟩" in err
