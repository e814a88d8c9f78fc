"""Lists and verifications. The expected counts are those of GAP's library."""

import itertools
import json

import pytest

import transitive_census as tc

ATTRIBUTES = {"minimal": "is_minimal_transitive"}


@pytest.mark.parametrize(
    ("name", "count"),
    [("primitive", 7), ("solvable", 45), ("regular", 5), ("minimal", 6), ("elusive", 0), ("two_closed", 21)]
    + [("even", 28), ("abelian", 3), ("nilpotent", 26)],
)
def test_each_filter_and_its_opposite(name, count):
    for wanted, expected in [(True, count), (False, 50 - count)]:
        groups = list(tc.transitive_groups(8, **{name: wanted}))
        assert len(groups) == expected == tc.count_transitive_groups(8, **{name: wanted})
        assert all(getattr(group, ATTRIBUTES.get(name, f"is_{name}")) == wanted for group in groups)


def test_orders_parts_and_transitivity():
    def numbers(**filters):
        return [int(group.label[2:]) for group in tc.transitive_groups(6, sort=True, **filters)]

    assert numbers(order=24) == numbers(order=range(24, 36)) == [6, 7, 8]
    assert numbers(min_order=24, max_order=36) == [6, 7, 8, 9, 10]
    assert numbers(order=range(5, 5)) == numbers(order=range(-3, 0)) == numbers(order=2**300) == []
    assert numbers(transitivity=3) == [14, 15, 16]
    assert numbers(block_size=3) == numbers(top="2T1") == [5, 9, 10, 13]


@pytest.mark.parametrize("threads", [1, 3])
def test_the_list_is_the_commands_for_any_engine_and_threads(census, threads):
    printed = list(map(json.loads, census("groups", "9", "--json").stdout.splitlines()))
    for engine in "ab":
        groups = list(tc.transitive_groups(9, engine=engine, threads=threads))
        assert [json.loads(group.to_text("json")) for group in groups] == printed
        assert [(g.label, g.fingerprint) for g in groups] == [(line["label"], line["fingerprint"]) for line in printed]
        raw = list(tc.transitive_groups(9, raw=True, engine=engine, threads=threads))
        assert sorted(group.order for group in raw) == sorted(group.order for group in groups)
        assert tc.compare(raw, groups).is_one_to_one


def test_a_group_by_its_number():
    assert tc.transitive_group(12, 46) == tc.transitive_group("12t46") and tc.transitive_group(12, 46).order == 72


def test_a_row_has_the_keys_of_the_command(census):
    def timeless(row):
        return {key: value for key, value in row.items() if "seconds" not in key}

    for table, degree in [("transitive", 6), ("minimal", 8), ("graphs", 6), ("irreducible", 9)]:
        printed = census("verify", str(degree), "--table", table, "--json").stdout.splitlines()
        report = tc.verify(degree, table)
        assert list(map(timeless, report.rows)) == [timeless(json.loads(line)) for line in printed]
        assert report.agreed and report and str(report).startswith(report.sections[0].title)


def test_what_is_unchecked_or_wrong_is_not_agreed():
    for report in (tc.verify(6, engine="a"), tc.verify(6, top="2T1"), tc.verify(6, block_size=2)):
        assert (report.verdict, report.agreed, bool(report)) == ("partly_checked", False, False)
    groups = [group.to_sympy() for group in tc.transitive_groups(6)]
    assert tc.verify(against=groups).agreed
    [row] = tc.verify(6, against=groups[1:]).rows
    assert row.verdict == "disagreed" and any(check.details for check in row.checks if check.verdict == "disagreed")


def test_the_options_of_a_verification():
    assert tc.verify(6, match="lookup").rows[0]["match"] == "lookup"
    assert [section.name for section in tc.verify([2], "all").sections][:3] == ["transitive", "minimal", "elusive"]
    assert tc.sample(8, 5).rows[-1]["drawn"] >= 5
    with pytest.raises(tc.InputError, match="degree 64 is not available"):
        tc.verify(itertools.count(2))


def test_a_store_is_reused_shared_out_and_mended(tmp_path, monkeypatch):
    store = tmp_path / "store"
    assert sum(tc.count_transitive_groups(8, store=store, shard=f"{index}/2") for index in (0, 1)) == 50
    assert tc.verify(8, store=store).agreed
    monkeypatch.setenv("CENSUS_STORE", str(store))
    assert tc.verify(8).rows[0]["reused_checks"] > 0
    assert tc.verify(8, recheck=True).rows[0]["reused_checks"] == 0 == tc.verify(8, store=None).rows[0]["reused_checks"]
    assert tc.verify(8, recompute=True).rows[0]["reused_parts_a"] == 0
    for pack in store.glob("groups-b-8/*.pack"):
        pack.write_bytes(pack.read_bytes()[:-9])
    with pytest.warns(tc.StoreWarning, match="pack"):
        assert len(list(tc.transitive_groups(8))) == 50


def test_numbers_are_imported_from_transgrp(sage, tmp_path):
    data = str(sage.libgap.eval('Filename(DirectoriesPackageLibrary("transgrp", "data")[1], "")'))
    assert tc.import_numbers(data, 8, store=tmp_path) == [tc.ImportedNumbers(8, 50, 50, True, [])]
