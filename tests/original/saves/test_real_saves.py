"""Four saves of the real game, which are not part of the project. The figures are those that the game stored."""

from functools import cache

import pytest

from empire import Campaign
from empire.files.imported import import_empire
from empire.files.scenario import load_scenario
from empire.original.saves.reader import read_game
from empire.rules import reach, research
from empire.rules.workbook import Workbook
from tests.support import shared

# Colonies, treasury, net income and research.
HUMANS = {
    "first-turn": (1, 50, 5, 10),
    "advanced-start": (14, 200, 38, 97),
    "middle": (9, 8062, 249, 762),
    "late": (3, 21262, 1626, 180),
}


@cache
def real(name):
    return read_game(shared(f"gam/{name}.GAM"))


@cache
def imported(name, player=0, **options):
    """Shared between tests, so none may play on it."""
    return import_empire(real(name), real(name).choose(player), **options)


def test_every_colony_and_total_of_every_player_matches_with_nothing_fixed():
    empires = [imported(name, player) for name in HUMANS for player in (0, 1)]
    assert sum(each.summary["colonies"] for each in empires) == 83
    assert [row for each in empires for row in each.comparisons if not row["matches"]] == []
    assert {(each.summary["other_income"], each.summary["other_research"]) for each in empires} == {(0, 0)}


def test_the_published_rules_miss_two_of_the_humans_colonies():
    assert sum(len(imported(name, rules="published").summary["differing"]) for name in HUMANS) == 2


@pytest.mark.parametrize("name", HUMANS)
def test_the_empire_starts_with_the_games_figures(name):
    state = imported(name).scenario.state
    accounts = Workbook(state).accounts()
    assert (len(state.colonies), state.treasury, accounts.ledger.income, accounts.research) == HUMANS[name]


@pytest.mark.parametrize(
    ("name", "colonies"),
    [
        ("middle", {"Ursa II", "Okab II", "Obelus I"}),
        ("late", {"Mentar III"}),
        ("advanced-start", {"Sol I", "Dunwich I", "Vij III"}),
    ],
)
def test_colonies_have_the_games_names(name, colonies):
    assert colonies <= {colony.name for colony in imported(name).scenario.state.colonies.values()}


@pytest.mark.parametrize("reveal", [False, True])
@pytest.mark.parametrize(("name", "stars"), [("advanced-start", [21, 29]), ("middle", [20, 20])])
def test_the_stars_in_range_of_warships_and_of_colony_ships(name, stars, reveal):
    state = imported(name, reveal=reveal).scenario.state
    assert [len(reach.systems_in_range(state, parsecs)) for parsecs in (reach.fuel_range(state), None)] == stars


def test_the_guardian_guards_orion_while_it_lives():
    middle, late = (imported(name, reveal=True).scenario.state for name in ("middle", "late"))
    assert "Orion II" in middle.galaxy.planet_named
    assert (middle.world.guards, late.world.guards) == ({0: "guardian"}, {})


@pytest.mark.parametrize("number", [0, 1])
@pytest.mark.parametrize("name", HUMANS)
def test_every_empire_keeps_its_knowledge_and_its_scenario_reads_back(name, number, tmp_path):
    player, taken = real(name).players[number], imported(name, number)
    state = taken.scenario.state
    assert {state.rules.techs[tech].number for tech in state.techs} == player.techs
    topic = research.current_topic(state)
    assert (state.rules.topics[topic].number if topic else 0) == player.research_topic

    (tmp_path / "empire.toml").write_text(taken.toml(), encoding="utf-8")
    assert load_scenario(tmp_path / "empire.toml").state == state


@pytest.mark.slow
@pytest.mark.parametrize("number", [0, 1])
@pytest.mark.parametrize("name", HUMANS)
def test_every_empire_plays_200_turns_and_verifies(name, number, tmp_path):
    with Campaign.from_game(tmp_path / "empire.sqlite", shared(f"gam/{name}.GAM"), player=number) as campaign:
        campaign.run(200)
        assert campaign.turn == 200
        assert campaign.verify()
