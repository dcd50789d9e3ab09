"""Results that the first release made: of the standard scenario for 25 turns, and of a save of three-worlds."""

import shutil
from pathlib import Path

import pytest

from empire import Campaign
from tests.search.sweep.plans import rows

AXES = 'race = ["human", "psilon"]\ngovernor = ["none", "balanced"]'
FIGURES = "SELECT turn, thousands, treasury, industry, research FROM empire_history"


def released(name):
    return Path(shutil.copy(Path(__file__).parent / "format-1" / f"{name}.sqlite", "out.sqlite"))


@pytest.mark.parametrize(("name", "run", "turn"), [("scenario", 3, 25), ("save", 2, 8)])
def test_a_run_with_no_governor_comes_out_as_it_was_played(cli, name, run, turn):
    before = released(name).read_bytes()
    assert cli("extract", "out.sqlite", run, "new.sqlite").stderr == ""
    assert rows(FIGURES, "new.sqlite") == rows(f"{FIGURES} WHERE run = {run} ORDER BY turn")
    assert (Campaign.open("new.sqlite").turn, bool(Campaign.open("new.sqlite").verify())) == (turn, True)
    assert cli("sql", "out.sqlite", "SELECT DISTINCT status FROM runs", "--format=csv").stdout == "status\ndone\n"
    assert Path("out.sqlite").read_bytes() == before


def test_a_run_that_now_plays_differently_is_written_with_both_figures(cli):
    released("scenario")
    rows("UPDATE turns SET treasury = 123456 WHERE run = 2 AND turn = 25")  # As if by another governor.
    result = cli("extract", "out.sqlite", 2, "new.sqlite")
    [(treasury,)] = rows("SELECT treasury FROM empire_history WHERE turn = 25", "new.sqlite")
    _, recorded, saved = result.stderr.splitlines()
    assert (result.exit_code, "treasury 123456," in recorded, f"treasury {treasury}," in saved) == (0, True, True)


def test_finished_results_are_ranked_again_and_unfinished_ones_are_not_added_to(sweep):
    def again(axes=AXES, goal="treasury"):
        return sweep(axes, "--format=csv", start=f'scenario = "standard"\ngoal = "{goal}"', turns=25)

    before = released("scenario").read_bytes()
    result, [(most,)] = again(), rows("SELECT max(treasury) FROM runs")
    assert (result.exit_code, f",{most},{most}," in result.stdout.splitlines()[1]) == (0, True)
    assert "ranked as they were played" in result.stderr
    assert "lack the figures" in again(goal="economy").stderr
    assert "another plan" in again('race = ["human"]').stderr
    assert Path("out.sqlite").read_bytes() == before

    rows("DELETE FROM played WHERE run = 4")
    result = again()
    assert (result.exit_code, "another plan" in result.stderr) == (2, False)
    assert "this one plays differently, so their 3 of 4 runs cannot be added to" in result.stderr
