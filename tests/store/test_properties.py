"""What must hold for any empire and any orders."""

import copy
import os
import tempfile
from pathlib import Path

import pytest
import tomli_w
from hypothesis import given, settings
from hypothesis import strategies as st

from empire import Campaign
from empire.files.scenario import scenario_from
from empire.play.turns import play
from empire.store.save import Save
from tests.engine.strategies import TURNS, empires
from tests.support import big_scenario, empire, history

STOPS = st.integers(0, TURNS)


def digests(game):
    return game.sql("SELECT * FROM turns")


@settings(max_examples=25)
@given(empires(), STOPS)
def test_resuming_or_forking_at_any_turn_repeats_a_straight_run(document, stop):
    with tempfile.TemporaryDirectory() as folder:
        straight = Campaign.new(Path(folder, "straight.sqlite"), scenario_from(document))
        resumed = straight.fork(Path(folder, "resumed.sqlite"))
        straight.run(TURNS)
        resumed.run(stop)
        resumed.run(TURNS - stop)
        fork = straight.fork(Path(folder, "fork.sqlite"), stop)
        fork.run(TURNS - stop)
        assert history(resumed.path) == history(fork.path) == history(straight.path)
        assert digests(resumed) == digests(fork) == digests(straight)
        assert fork.verify()


@settings(max_examples=25)
@given(empires())
def test_the_state_loaded_for_a_turn_is_the_state_that_was_simulated(document):
    scenario = scenario_from(document)
    with tempfile.TemporaryDirectory() as folder:
        game = Campaign.new(Path(folder, "game.sqlite"), scenario)
        game.run(TURNS)
        save = Save.open(game.path)
        assert save.load(0) == scenario.state
        for record in play(copy.deepcopy(scenario), TURNS):
            loaded = save.load(record.state.turn)
            assert loaded == record.state
            assert list(loaded.colonies) == list(record.state.colonies)


DISAGREEMENTS = {
    "the empire is the sum of its colonies": """
        SELECT * FROM empire_history e JOIN (
            SELECT turn, count(*) AS n, sum(colonists) AS c, sum(thousands) AS t FROM colony_history GROUP BY turn
        ) USING (turn) WHERE (e.colonies, e.colonists, e.thousands) != (n, c, t)
    """,
    "a colony is the sum of its races": """
        SELECT turn, colony, colonists, thousands FROM colony_history EXCEPT
        SELECT turn, colony, sum(colonists), sum(thousands) FROM population_history GROUP BY turn, colony
    """,
    "every BC has its ledger line": """
        SELECT * FROM ledger_history now JOIN ledger_history before ON before.turn = now.turn - 1
        WHERE now.treasury != before.treasury + now.income - now.bought + now.sold + now.written_off
    """,
    "every completed building is in the history": """
        SELECT colony, json_extract(data, '$.building'), turn FROM event_log WHERE kind = 'building_completed'
        EXCEPT SELECT colony, building, built_turn FROM building_history
    """,
    "a trip that is due has ended": f"""
        SELECT * FROM transit_history WHERE (outcome = 'under_way') != (arrival_turn > {TURNS})
    """,
    "nothing is produced in turn 0": """
        SELECT * FROM colony_history WHERE turn = 0 AND (growth OR food OR industry OR research OR revenue OR upkeep)
    """,
}


@settings(max_examples=25)
@given(empires())
def test_the_views_agree_with_each_other(document):
    with tempfile.TemporaryDirectory() as folder:
        game = Campaign.new(Path(folder, "game.sqlite"), scenario_from(document))
        game.run(TURNS)
        assert {claim: rows for claim, query in DISAGREEMENTS.items() if (rows := game.sql(query))} == {}


@pytest.mark.parametrize("scenario", ["standard", "big.toml"])
def test_the_hash_seed_changes_nothing(tmp_path, scenario):
    (tmp_path / "big.toml").write_text(tomli_w.dumps(big_scenario(12)))
    for seed in "12":
        environment = os.environ | {"PYTHONHASHSEED": seed}
        empire("run", f"{seed}.sqlite", "--scenario", scenario, "--turns", 250, cwd=tmp_path, env=environment)
    first, second = (Campaign.open(tmp_path / f"{seed}.sqlite") for seed in "12")
    assert first.turn == 250
    assert digests(first) == digests(second)
