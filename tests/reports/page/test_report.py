"""The page as a file, and its data. What a browser makes of it is in test_report_browser.py."""

import json
import re
from pathlib import Path

import pytest

from empire.reports.page import page
from empire.reports.page.data import describe, gather
from empire.reports.page.sampling import Room, is_kept, strides
from empire.store.save import Save
from tests.reports.campaigns import HOSTILE, forked, hostile, played
from tests.support import big_scenario


@pytest.fixture(scope="module")
def busy(tmp_path_factory):
    return played(tmp_path_factory.mktemp("busy") / "busy.sqlite", 103, big_scenario(30))


def gathered(*games, **room):
    saves = [Save.open(game.path) for game in games]
    return gather(saves, describe(saves), Room(**room))


def embedded(path):
    return re.search(r'<script id="data"[^>]*>(.*?)</script>', Path(path).read_text(encoding="utf-8"))[1]


def test_a_small_save_is_not_sampled(busy):
    data = gathered(busy)
    assert (data["frames"], data["notices"]) == (list(range(104)), [])
    assert len(data["saves"][0]["events"]) == len(busy.sql("SELECT * FROM event_log"))


def test_sampled_frames_are_exact_and_keep_the_forks_and_the_ends(busy):
    short = busy.fork(busy.path.with_name("short.sqlite"), 37)
    short.run(4)
    data = gathered(busy, short, colony_rows=600)
    assert "Turns are sampled" in data["notices"][0]
    assert {0, 37, 41, 103} < set(data["frames"])
    assert sum(len(rows) for save in data["saves"] for rows in save["changes"].values()) <= 600
    save = data["saves"][0]
    assert save["empire"]["turn"] == list(range(104))
    planets = [name for name, *_ in save["planets"]]
    for row in busy.sql(f"SELECT * FROM colony_history WHERE turn IN {tuple(data['frames'])}"):
        latest = [change for change in save["changes"][planets.index(row["colony"])] if change[0] <= row["turn"]][-1]
        colony = dict(zip(data["colonyColumns"], latest, strict=True))
        assert (colony["thousands"], colony["industry"]) == (row["thousands"], row["industry"])


def test_a_very_long_history_samples_the_empires_charts_too(busy):
    data = gathered(busy, turns=25)
    assert data["saves"][0]["empire"]["turn"] == data["frames"] == [*range(0, 103, 5), 103]
    assert data["notices"] == ["Turns are sampled: the replay and the charts show one turn in 5."]


def test_rare_events_outlast_common_ones():
    # Battles take 4 of the 100 places, and technologies 30. The 66 left hold every 16th of 1,000 births.
    assert strides({"born": 1000, "battle": 4, "tech": 30}, 100) == {"battle": 1, "tech": 1, "born": 16}


def test_thinning_passes_over_no_colony():
    # Four colonies take turns to have an event.
    kept = [index for index in range(400) if is_kept(index, 4)]
    assert (len(kept), {index % 4 for index in kept}) == (100, {0, 1, 2, 3})


def test_cut_events_and_trips_are_announced(busy):
    data = gathered(busy, events=200, trips=2)
    assert len(data["saves"][0]["events"]) <= 200
    assert len(data["saves"][0]["trips"]) <= 2
    assert [notice.split(":")[0] for notice in data["notices"]] == [
        "Events of busy are sampled",
        "Trips of busy are sampled",
    ]


def test_the_data_shrinks_until_it_fits_and_the_page_says_so(busy, cli, monkeypatch):
    monkeypatch.setattr(page, "Room", lambda: Room(colony_rows=5000, events=2000))
    monkeypatch.setattr(page, "DATA_BYTES", 60_000)
    result = cli("report", busy.path, "--output", "page.html")
    assert len(embedded("page.html")) <= 60_000
    assert "Turns are sampled" in result.stderr
    assert '<p class="notice" role="note">Turns are sampled' in Path("page.html").read_text(encoding="utf-8")


def test_the_largest_data_leaves_the_page_under_10_mb(busy, cli):
    cli("report", busy.path, "--output", "page.html")
    assert Path("page.html").stat().st_size - len(embedded("page.html")) + page.DATA_BYTES < 10_000_000


def test_each_save_forks_from_its_closest_relative(tmp_path):
    game = played(tmp_path / "a.sqlite", 12)
    child = forked(game, "b.sqlite", 3, {"do": "tax", "rate": 50})
    grandchild = forked(child, "c.sqlite", 8, {"do": "tax", "rate": 0, "turn": 10})
    stranger = played(tmp_path / "d.sqlite", 2, hostile())
    assert [save["fork"] for save in gathered(game, child, grandchild, stranger)["saves"]] == [
        None,
        {"from": "A", "turn": 3, "differs": 4},
        {"from": "B", "turn": 8, "differs": 10},
        None,
    ]


def test_no_typed_name_is_in_the_file_as_markup(cli, tmp_path):
    cli("report", played(tmp_path / "a.sqlite", 3, hostile()).path, "--output", "page.html")
    text = Path("page.html").read_text(encoding="utf-8")
    assert not any(name in text for name in HOSTILE[:3])
    assert [name for name, *_ in json.loads(embedded("page.html"))["saves"][0]["planets"]] == list(HOSTILE)


def test_a_page_is_overwritten_only_by_force(cli, busy):
    Path("page.html").write_text("mine")
    refused = cli("report", busy.path, "--output", "page.html")
    assert (refused.exit_code, Path("page.html").read_text()) == (2, "mine")
    assert cli("report", busy.path, "--output", "page.html", "--force").exit_code == 0
    assert Path("page.html").read_bytes().startswith(b"<!doctype html>")


def test_a_page_never_replaces_its_own_save(cli, tmp_path):
    game = played(tmp_path / "a.sqlite", 1)
    before = game.path.read_bytes()
    refused = cli("report", game.path, "--output", "./a.sqlite", "--force")
    assert (refused.exit_code, game.path.read_bytes()) == (2, before)
    assert "which it is made from" in refused.stderr


@pytest.mark.parametrize(
    ("copies", "output", "message"),
    [(1, "no/page.html", "does not exist"), (1, ".", "is a folder"), (27, "page.html", "at most 26 saves")],
)
def test_bad_input_writes_nothing(cli, busy, tmp_path, copies, output, message):
    refused = cli("report", *[busy.path] * copies, "--output", output)
    assert refused.exit_code == 2
    assert message in refused.stderr
    assert not list(tmp_path.iterdir())
