"""Four saves of the real game, which are not part of the project. The figures are those that the game stored."""

import pytest

from empire import Campaign
from empire.files.imported import import_empire
from empire.files.scenario import load_scenario
from empire.original.saves.reader import read_game
from empire.reports.audit import audit
from empire.rules import research
from empire.rules.workbook import Workbook
from tests.support import shared

# Colonies, treasury, net income and research.
HUMANS = {
    "first-turn": (1, 50, 5, 10),
    "advanced-start": (14, 200, 38, 97),
    "middle": (9, 8062, 249, 762),
    "late": (3, 21262, 1626, 180),
}


def real(name):
    return read_game(shared(f"gam/{name}.GAM"))


@pytest.mark.parametrize(("rules", "exact"), [("game", 27), ("published", 25)])
def test_human_colonies_match_the_game(rules, exact):
    rows = [(name, row) for name in HUMANS for row in audit(shared(f"gam/{name}.GAM"), rules=rules)]
    assert len({(name, row["colony"]) for name, row in rows if not row["matches"]}) == 27 - exact


@pytest.mark.parametrize("name", HUMANS)
def test_the_empire_starts_with_the_games_figures(name):
    game = real(name)
    state = import_empire(game, game.choose(None)).scenario.state
    accounts = Workbook(state).accounts()
    assert (len(state.colonies), state.treasury, accounts.ledger.income, accounts.research) == HUMANS[name]


@pytest.mark.parametrize(("name", "bc"), [("middle", 4), ("late", 25)])
def test_leaders_cost_what_the_game_charges(name, bc):
    game = real(name)
    assert Workbook(import_empire(game, game.choose(None)).scenario.state).accounts().ledger.leader_upkeep == bc


@pytest.mark.parametrize("number", [0, 1])
@pytest.mark.parametrize("name", HUMANS)
def test_every_empire_keeps_its_knowledge_plays_200_turns_and_verifies(name, number, tmp_path):
    game = real(name)
    player = game.choose(number)
    imported = import_empire(game, player)
    state = imported.scenario.state
    assert {state.rules.techs[tech].number for tech in state.techs} == player.techs
    topic = research.current_topic(state)
    assert (state.rules.topics[topic].number if topic else 0) == player.research_topic

    (tmp_path / "empire.toml").write_text(imported.toml(), encoding="utf-8")
    assert load_scenario(tmp_path / "empire.toml").state == state
    with Campaign.new(tmp_path / "empire.sqlite", scenario=imported.scenario) as campaign:
        campaign.run(200)
        assert campaign.turn == 200
        assert campaign.verify()
