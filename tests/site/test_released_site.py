"""The addresses of each release, and the lists of pairs that their readers parse."""

import json
import re
from fractions import Fraction

import pytest

from releases import RELEASES

each_release = pytest.mark.parametrize("release", RELEASES.values(), ids=RELEASES)


@each_release
def test_every_address_still_works(site, release):
    assert len(release["addresses"]) > 7_000
    assert [address for address in release["addresses"] if not (site / address).is_file()] == []


def test_pairs_json_keeps_its_pairs_and_their_names(site):
    now = {pair["url"]: pair for pair in json.loads((site / "pairs.json").read_bytes())["pairs"]}
    for pair in RELEASES["bc36943"]["pairs"]:
        kept = now[pair["url"]]
        assert set(pair["names"]) <= set(kept["names"])
        assert [key for key in pair if key != "names" and kept[key] != pair[key]] == []


@each_release
def test_catalog_json_keeps_its_pairs_and_their_keys(items, release):
    by_url = {item["url"]: item for item in items}
    for url, (algebra, left, right, names, entries) in release["catalog"].items():
        item = by_url[url]
        assert [item["algebra"], item["left"], item["right"]] == [algebra, left, right]
        assert set(names) <= set(item["names"])
        assert set(entries) <= set(item["entries"])
    for item in items:
        assert item.keys() >= set(release["catalog keys"])
        assert [check["name"] for check in item["checks"]] == [
            "references",
            "poles",
            "direct",
            "parities",
            "matrix",
        ]


def test_catalog_json_holds_only_pairs_that_its_readers_can_parse(items):
    for item in items:
        assert re.fullmatch("[A-G][0-9]+", item["algebra"])
        for component in item["components"]:
            assert component["parity"] in (1, -1)
            assert isinstance(component["rho"], str)
            assert all(Fraction(a) > 0 for a in component["brackets"])
