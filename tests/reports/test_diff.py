import csv
import io
import json
import shutil

import pytest

from empire import Campaign
from tests.reports.campaigns import HOSTILE, forked, hostile, played, three_worlds
from tests.support import big_scenario

TAX = {"do": "tax", "rate": 50}
SAME_JOBS = {"do": "jobs", "colony": "Sol II", "farmers": 5, "workers": 2, "scientists": 2}


@pytest.fixture(scope="module")
def parent(tmp_path_factory):
    return played(tmp_path_factory.mktemp("parent") / "a.sqlite", 20).path


@pytest.fixture
def game(parent, tmp_path):
    return Campaign.open(shutil.copy(parent, tmp_path / "a.sqlite"))


@pytest.fixture
def diff(cli):
    return lambda a, b, *options: json.loads(cli("diff", a.path, b.path, "--format", "json", *options).stdout)


@pytest.fixture
def told(cli):
    return lambda a, b, *options: " ".join(cli("diff", a.path, b.path, *options).stdout.split())


def gist(causes):
    return [(cause["save"], cause["turn"], cause["source"], cause["kind"]) for cause in causes]


def test_a_fork_parts_in_the_turn_of_its_first_order(game, diff, told):
    fork = forked(game, "b.sqlite", 10, TAX | {"turn": 13})
    found = diff(game, fork)
    assert (found["fork_turn"], found["shared_turn"], found["first_difference"]) == (10, 12, 13)
    assert found["b"]["forks"] == [{"parent": "a.sqlite", "turn": 10}]
    assert gist(found["causes"]) == [("b", 13, "player", "tax")]
    assert gist(diff(fork, game)["causes"]) == [("a", 13, "player", "tax")]
    text = told(game, fork)
    assert "The first turn that differs is 13 (3501.3)." in text
    assert "B tax 50% (player, turn 13)" in text


@pytest.mark.parametrize(
    "idle",
    [
        {"do": "tax", "rate": 0},
        SAME_JOBS,
        {"do": "note", "text": "Nothing to see", "colony": "Sol II"},
        {"do": "scrap", "colony": "Vega I", "building": "marine_barracks"},
    ],
    ids=["same tax", "same jobs", "note", "refused"],
)
def test_an_order_with_no_effect_is_not_the_difference(game, diff, idle):
    found = diff(game, forked(game, "b.sqlite", 0, idle, TAX | {"turn": 19}))
    assert (found["shared_turn"], found["first_difference"]) == (0, 19)
    assert gist(found["causes"]) == [("b", 19, "player", "tax")]
    assert gist(found["other_orders"]) == [("b", 1, "player", idle["do"])]


def test_a_queue_is_part_of_the_state(game, diff):
    longer = {"do": "build", "colony": "Sol II", "queue": ["automated_factory", "research_laboratory", "housing"]}
    assert diff(game, forked(game, "b.sqlite", 1, longer))["first_difference"] == 2


def test_the_same_orders_in_another_sequence_are_a_cause(game, diff):
    low = {"do": "tax", "rate": 10}
    found = diff(forked(game, "b.sqlite", 3, TAX, low), forked(game, "c.sqlite", 3, low, TAX))
    assert (found["fork_turn"], found["first_difference"], len(found["causes"])) == (3, 4, 4)


def test_the_players_orders_come_before_the_governors(game, diff):
    found = diff(game, forked(game, "b.sqlite", 2, {"do": "governor", "policy": "research"}))
    sources = [cause["source"] for cause in found["causes"]]
    assert sources[0] == "player"
    assert set(sources[1:]) == {"governor"}


def test_an_outside_event_is_a_cause(game, diff, tmp_path):
    blockade = {"turn": 5, "kind": "blockade", "system": "Vega"}
    found = diff(game, played(tmp_path / "b.sqlite", 20, events=[blockade]))
    assert gist(found["causes"]) == [("b", 5, "outside", "blockade")]


def test_an_untouched_fork_is_identical(game, told):
    assert "Their histories are identical." in told(game, forked(game, "b.sqlite", 5))
    assert "Their histories are identical." in told(game, game)


def test_a_prefix_is_compared_at_its_own_last_turn(game, diff, told, cli):
    short = game.fork(game.path.with_name("b.sqlite"), 12)
    found = diff(game, short)
    assert (found["turn"], found["shared_turn"], found["first_difference"]) == (12, 12, None)
    assert all(pair["a"] == pair["b"] for pairs in found["arrivals"].values() for pair in pairs)
    assert "A goes on for 8 more turns." in told(game, short)
    refused = cli("diff", game.path, short.path, "--turn", 13)
    assert refused.exit_code == 2
    assert "b.sqlite: there is no turn 13. Choose one from 0 to 12." in refused.stderr


def test_unrelated_saves_differ_from_the_start(game, diff, told, tmp_path):
    other = played(tmp_path / "b.sqlite", 5, hostile())
    found = diff(game, other)
    assert (found["shared_turn"], found["fork_turn"], found["first_difference"]) == (None, None, 0)
    assert {"name": "Sol II", "colony": None, "a": 0, "b": None} in found["arrivals"]["colony"]
    assert "They share no history" in told(game, other)


def test_a_name_or_a_seed_alone_is_no_difference_in_state(diff, tmp_path):
    # No dice are thrown before the first topic is paid for.
    found = diff(played(tmp_path / "a.sqlite", 3), played(tmp_path / "b.sqlite", 3, name="Other", seed=9))
    assert (found["shared_turn"], found["first_difference"]) == (None, None)
    assert found["premises"] == [{"name": "seed", "colony": None, "a": 1, "b": 9}]


def test_different_rules_are_named(game, told, tmp_path):
    assert "Rules: published in A, game in B." in told(game, played(tmp_path / "b.sqlite", 20, rules="game"))


def test_figures_and_arrivals_are_those_of_the_views(game, diff):
    fork = forked(game, "b.sqlite", 2, TAX)
    found = diff(game, fork, "--turn", 18)
    for side, save in (("a", game), ("b", fork)):
        figures = {pair["name"]: pair[side] for pair in found["figures"]}
        history = save.sql("SELECT * FROM empire_history WHERE turn <= 18 ORDER BY turn")
        for name in ("colonists", "thousands", "food", "industry", "research", "treasury"):
            assert figures[name] == history[18][name]
        assert figures["total_industry"] == sum(row["industry"] for row in history)
        came = {
            kind: {(pair["name"], pair["colony"], pair[side]) for pair in pairs if pair[side] is not None}
            for kind, pairs in found["arrivals"].items()
        }
        for kind, query in {
            "technology": "SELECT tech, NULL, turn FROM tech_history WHERE turn <= 18",
            "building": "SELECT building, colony, built_turn FROM building_history WHERE built_turn <= 18",
            "colony": "SELECT colony, NULL, min(turn) FROM colony_history WHERE turn <= 18 GROUP BY colony",
        }.items():
            assert came[kind] == {tuple(row.values()) for row in save.sql(query)}


def test_a_founding_has_its_turn(diff, tmp_path):
    document = three_worlds()
    document["empire"]["governor"] = "balanced"
    game = played(tmp_path / "a.sqlite", 30, document)
    [founding] = game.sql("SELECT colony, turn FROM event_log WHERE kind = 'colony_founded'")
    colonies = diff(game, played(tmp_path / "b.sqlite", 30))["arrivals"]["colony"]
    assert colonies[-1] == {"name": founding["colony"], "colony": None, "a": founding["turn"], "b": None}


def test_a_large_empire_is_summed_up_within_80_columns(cli, tmp_path):
    game = played(tmp_path / "a.sqlite", 30, big_scenario(60))
    forked(game, "b.sqlite", 2, {"do": "governor", "policy": "industry"})
    brief, full = (cli("diff", "a.sqlite", "b.sqlite", *more).stdout.splitlines() for more in ([], ["--all"]))
    assert max(map(len, brief + full)) <= 80
    assert len(brief) < 100 < len(full)
    assert any("A sooner  B sooner" in line for line in brief)


def test_typed_names_stay_text(cli, tmp_path):
    game = played(tmp_path / "a.sqlite", 3, hostile())
    forked(game, "b.sqlite", 1, {"do": "jobs", "colony": HOSTILE[2], "farmers": 1, "scientists": 4})
    Campaign.open("b.sqlite").fork("\u202ec.sqlite")
    text = cli("diff", "a.sqlite", "\u202ec.sqlite").stdout
    assert "\u202e" not in text
    assert HOSTILE[2] in " ".join(text.split())
    rows = list(csv.DictReader(io.StringIO(cli("diff", "a.sqlite", "b.sqlite", "--format", "csv").stdout)))
    assert "'" + HOSTILE[2] in [row["name"] for row in rows if row["section"] == "colony"]
    assert not any(cell.startswith("=") for row in rows for cell in row.values())
    [food] = [row for row in rows if row["name"] == "food"]
    assert int(food["difference"]) == int(food["b"]) - int(food["a"]) < 0
