"""Sweeps over races, galaxies and build lists."""

from pathlib import Path

import pytest

import empire
from empire.model.ruleset import Race
from empire.original.races import race_bytes
from empire.search.sweep.results import Results
from tests.search.sweep.plans import WORLD, rows
from tests.support import history

PLAIN = WORLD.replace("large", "medium")


def home(run):
    """As the results file has it."""
    with Results.open(Path("out.sqlite")).grid() as (grid, _):
        planet = grid.start.scenario(grid.choice(run)).state.colonies[0].planet
    return planet.size, planet.gravity


def test_each_run_plays_the_galaxy_that_generate_writes(sweep, cli):
    Path("MINE.RAC").write_bytes(race_bytes(Race(industry=2, traits=("large_homeworld",)), "Smiths"))
    axes = 'race = ["Psilon", "unification, farming +1", "MINE.RAC"]\nrules = "game"\nage = "organic rich"\nseeds = 2'
    assert sweep(axes, start='galaxy = { size = "small", start = "pre-warp" }', turns=3).stderr == ""
    assert rows("SELECT race FROM runs WHERE seed = 1") == [("psilon",), ("unification, farming +1",), ("MINE",)]
    options = ("--size=small", "--start=pre-warp", "--age=organic-rich", "--rules=game", "--seed=2")
    cli("generate", *options, "--race=MINE.RAC", "--output=start.toml")
    cli("run", "direct.sqlite", "--scenario=start.toml", "--turns=3")
    Path("MINE.RAC").unlink()
    assert cli("extract", "out.sqlite", 6, "new.sqlite").stderr == ""
    assert history("new.sqlite") == history("direct.sqlite")


def test_the_farmers_suit_whatever_the_axes_make_of_the_home_world(sweep):
    # Eight eat 8: four farmers at 2, three at 3 in unison, three at 3 on gaia, and two at 4½ with both.
    axes = 'governor = "none"\ngovernment = ["feudal", "unification"]\n"colonies.1.climate" = ["terran", "gaia"]'
    sweep(axes, start='galaxy = "small"')
    assert rows("SELECT food FROM runs ORDER BY run") == [(8,), (9,), (9,), (9,)]


def test_a_scenarios_home_world_follows_each_races_picks(sweep):
    Path("world.toml").write_text(PLAIN)
    result = sweep('[axes.race]\nplain = "human"\nbrains = "psilon"\nbrawn = "high-G"')
    assert "follows each race's picks: brains (size large, gravity low); brawn (gravity heavy)." in result.stderr
    assert "in place of the race's own for plain." in result.stderr
    assert [home(run) for run in (1, 2, 3)] == [("medium", "normal"), ("large", "low"), ("medium", "heavy")]


def test_no_race_inherits_the_picks_of_the_scenarios_own(sweep):
    Path("world.toml").write_text(WORLD.replace("human", "psilon").replace('"terran"', '"terran"\ngravity = "low"'))
    sweep('race = ["human"]')
    assert home(1) == ("medium", "normal")


@pytest.mark.parametrize(("world", "axis"), [(WORLD.replace("large", "tiny"), ""), (PLAIN, 'colonies.1.size = "tiny"')])
def test_a_pick_that_the_plan_overrides_is_named(sweep, world, axis):
    Path("world.toml").write_text(world)
    result = sweep(f'race = ["psilon"]\n{axis}')
    assert "count for nothing" in result.stderr
    assert "psilon (size large)" in result.stderr
    assert home(1) == ("tiny", "low")


def test_the_keys_of_the_world_are_axes(sweep):
    # A scientist makes 3 RP, and a computer's ½ less at tutor and 2 more at impossible.
    sweep('computer = true\nlimited_range = true\nrandom_events = false\ndifficulty = ["tutor", "impossible"]')
    assert rows("SELECT computer, difficulty, research FROM runs") == [("true", "tutor", 5), ("true", "impossible", 10)]


@pytest.mark.parametrize("start", ['scenario = "world.toml"', 'save = "own.sqlite"'])
def test_build_lists_are_ranked_as_standing_orders(sweep, cli, start):
    cli("new", "own.sqlite", "--scenario=world.toml")
    Path("SPIES.CFG").write_text("spy\r\n")
    axes = 'governor = "balanced"\nbuild_order = ["none", "SPIES.CFG", ["star base"]]'
    assert sweep(axes, start=start).stderr == ""
    assert rows("SELECT build_order FROM runs") == [("none",), ("SPIES",), ("star_base",)]
    Path("SPIES.CFG").unlink()
    for run, item in ((2, "spy"), (3, "star_base")):
        cli("extract", "out.sqlite", run, "new.sqlite", "--force")
        assert empire.Campaign.open("new.sqlite")._save.load().colonies[0].queue[0] == item


def test_a_build_list_is_an_order_too(sweep, cli):
    Path("SPIES.CFG").write_text("spy")
    sweep('orders = ["SPIES.CFG"]')
    cli("extract", "out.sqlite", 1, "new.sqlite")
    assert empire.Campaign.open("new.sqlite")._save.load().colonies[0].queue == ("spy",)


def test_the_build_lists_that_a_scenario_or_orders_name_travel_with_the_results(sweep, cli):
    Path("far").mkdir()
    Path("far/SPIES.CFG").write_text("spy")
    Path("far/world.toml").write_text(f'{WORLD}[governors.balanced]\nbuild_order = "SPIES.CFG"')
    Path("far/orders.toml").write_text('[[orders]]\ndo = "build_list"\nfile = "SPIES.CFG"')
    assert sweep('orders = ["far/orders.toml"]', start='scenario = "far/world.toml"').stderr == ""
    Path("far/SPIES.CFG").unlink()
    cli("extract", "out.sqlite", 1, "new.sqlite")
    state = empire.Campaign.open("new.sqlite")._save.load()
    assert (state.colonies[0].queue, state.policies["balanced"]["build_order"]) == (("spy",), ("spy",))
