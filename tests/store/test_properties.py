"""What must hold for any empire and any orders."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
import tomli_w
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from empire import Campaign
from empire.files.scenario import scenario_from
from empire.play.turns import play
from empire.store.save import Save
from tests.engine.strategies import TURNS, empires
from tests.store.edits import ask
from tests.support import FUZZ, big_scenario, history

STOPS = st.integers(0, TURNS)


def digests(game):
    return ask(game.path, "SELECT * FROM turns")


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


@pytest.mark.fuzz
@pytest.mark.parametrize("examples", [12 * FUZZ, pytest.param(75, marks=pytest.mark.slow)])
def test_a_save_holds_just_what_was_played(examples):
    # One seed is no simpler than another, so there is nothing to shrink.
    settings(max_examples=examples, phases=[Phase.generate])(given(empires(), STOPS)(check_a_save))()


def check_a_save(document, stop):
    scenario = scenario_from(document)
    with tempfile.TemporaryDirectory() as folder:
        straight = Campaign.new(Path(folder, "straight.sqlite"), scenario)
        resumed = straight.fork(Path(folder, "resumed.sqlite"))
        straight.run(TURNS)
        each_turn_loads_as_it_was_simulated(Save.open(straight.path), scenario)
        assert {claim: rows for claim, query in DISAGREEMENTS.items() if (rows := ask(straight.path, query))} == {}

        resumed.run(stop)
        resumed.run(TURNS - stop)
        fork = straight.fork(Path(folder, "fork.sqlite"), stop)
        fork.run(TURNS - stop)
        assert history(resumed.path) == history(fork.path) == history(straight.path)
        assert digests(resumed) == digests(fork) == digests(straight)
        assert fork.verify()


def each_turn_loads_as_it_was_simulated(save, scenario):
    assert save.load(0) == scenario.state
    for record in play(scenario.copy(), TURNS):
        loaded = save.load(record.state.turn)
        assert loaded == record.state
        assert list(loaded.colonies) == list(record.state.colonies)


@pytest.mark.parametrize("turns", [80, pytest.param(250, marks=pytest.mark.slow)])
def test_the_hash_seed_changes_nothing(tmp_path, turns):
    (tmp_path / "big.toml").write_text(tomli_w.dumps(big_scenario(12)))
    both = "for name in ('standard', 'big.toml'): empire.Campaign.new(f'{name}-{sys.argv[1]}.x', name).run(turns)"
    for seed in "12":
        command = [sys.executable, "-c", f"import empire, sys\nturns = {turns}\n{both}", seed]
        subprocess.run(command, cwd=tmp_path, env=os.environ | {"PYTHONHASHSEED": seed}, check=True)
    for name in ("standard", "big.toml"):
        first, second = (Campaign.open(tmp_path / f"{name}-{seed}.x") for seed in "12")
        assert first.turn == turns
        assert digests(first) == digests(second)
