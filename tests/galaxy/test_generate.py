import tomllib
from pathlib import Path

import pytest

import empire
from empire.files.generating import galaxy_scenario
from empire.files.ruleset import load_rules
from empire.files.scenario import scenario_from
from empire.galaxy.drawing import draw_galaxy
from empire.rules.workbook import Workbook
from tests.files.samples import refusal

UNITOL = "unification, tolerant, industry +1, large homeworld, repulsive, ship defense -20, ground combat -10"


def tables(seed=1, size="small", **options):
    return tomllib.loads(empire.generate(seed=seed, size=size, **options))


def start(**options):
    return scenario_from(tables(**options)).state


def home_sheet(state):
    return Workbook(state).sheet(state.colonies[0])


def test_a_seed_gives_the_same_map_to_every_race_start_and_ruleset():
    human, other = tables(), tables(race="silicoid", start="Pre-Warp", rules="game")
    assert (human["systems"], human["planets"]) == (other["systems"], other["planets"])
    assert human["colonies"][0]["name"] == other["colonies"][0]["name"]
    assert human == tables(race="Human", size="SMALL")
    assert tables(seed=2)["planets"] != human["planets"] != tables(age="organic rich")["planets"]


def test_the_text_holds_the_tables_that_a_sweep_plays():
    assert tables(race=UNITOL) == galaxy_scenario(load_rules(), seed=1, race=UNITOL, size="small") | {
        "rules": "published"
    }


def test_a_planet_is_named_by_its_rank_among_the_occupied_orbits():
    document, stars = tables(size="huge"), {star.name: star for star in draw_galaxy(1, "huge", "average").stars}
    planets = [*document["colonies"], *document["planets"]]
    assert len(planets) == sum(len(star.worlds) for star in stars.values())
    for planet in planets:
        further_in = sum(orbit < planet["orbit"] for orbit in stars[planet["system"]].bodies)
        assert planet["name"] == f"{planet['system']} {('I', 'II', 'III', 'IV', 'V')[further_in]}"
    others = sum(system.get("other_bodies", 0) for system in document["systems"])
    assert others + len(planets) == sum(len(star.bodies) for star in stars.values())


def test_the_average_start_has_three_ships_and_the_pre_warp_start_none():
    average, early = start(), start(start="pre-warp")
    sheet = home_sheet(average)
    assert (sheet.jobs, sheet.capacity, sheet.food, sheet.industry, sheet.upkeep) == ((4, 2, 2), 12, 8, 6, 3)
    assert (average.colonies[0].ships, [each.item for each in average.settlers]) == (2 * ("frigate",), ["colony_ship"])
    assert (early.colonies[0].ships, early.settlers, "colony_ship" in early.techs) == ((), (), False)
    for state in (average, early):
        assert state.colonies[0].buildings == {"capitol", "marine_barracks", "star_base"}
        assert (state.treasury, state.freighters, state.governor.policy) == (50, 0, "balanced")


def test_orion_and_what_is_out_of_range_cannot_be_settled(tmp_path):
    with empire.Campaign.new(tmp_path / "game.sqlite", scenario_from(tables(size="large"))) as game:
        planets = game.show()["planets"]
    [orion] = [planet for planet in planets if planet["system"] == "Orion"]
    assert not orion["can_settle"]
    assert 0 < sum(planet["can_settle"] for planet in planets) < len(planets) / 2


@pytest.mark.parametrize(
    ("race", "home"),
    [
        ("psilon", ("large", "terran", "abundant", "low", None)),
        ("bulrathi", ("medium", "terran", "abundant", "heavy", None)),
        ("mrrshan", ("medium", "terran", "rich", "normal", None)),
        ("alkari", ("medium", "terran", "abundant", "normal", "artifacts")),
        ("aquatic, poor home", ("medium", "ocean", "poor", "normal", None)),
    ],
)
def test_picks_shape_the_home_world(race, home):
    planet = start(race=race).colonies[0].planet
    assert (planet.size, planet.climate, planet.minerals, planet.gravity, planet.special) == home


@pytest.mark.parametrize(
    ("race", "farmers"),
    [
        ("human", 4),
        ("silicoid", 0),
        ("meklar", 2),  # They eat half.
        ("trilarian", 3),  # 3 each.
        ("klackon", 2),  # 3 each, and half as much again.
        ("farming -1/2", 5),  # 5 × 1½ is 7½, which the game rounds to 8.
        ("aquatic, farming +2, unification, repulsive, uncreative", 1),  # So is 5 × 150%.
        ("farming -1/2, unification", 4),  # 3 × 2¼ is only 7.
    ],
)
@pytest.mark.parametrize("rules", ["published", "game"])
def test_nobody_starts_with_a_farmer_too_many_or_too_few(race, farmers, rules):
    sheet = home_sheet(start(race=race, rules=rules))
    assert (sheet.jobs[0], sheet.colonists, sheet.surplus >= 0) == (farmers, 8, True)


def test_a_cybernetic_race_starts_with_the_workers_that_it_needs():
    # One PP each, and eight colonists use four.
    assert home_sheet(start(race="cybernetic, industry -1, poor homeworld")).jobs == (2, 4, 2)


def test_a_mod_sets_the_starting_figures_and_is_found_from_any_folder(cli):
    Path("mod.toml").write_text(
        "[constants]\nstarting_colonists = 10\nstarting_treasury = 7\n[climates.terran]\nfood = 5"
    )
    Path("deep").mkdir()
    assert cli("generate", "--rules", "mod.toml", "--output", "deep/start.toml").exit_code == 0
    assert cli("new", "game", "--scenario", "deep/start.toml").exit_code == 0
    [row] = empire.Campaign.open("game").sql(
        "SELECT treasury, farmers, workers FROM empire_history JOIN colony_history"
    )
    assert row == {"treasury": 7, "farmers": 2, "workers": 4}


def test_the_command_prints_the_calls_text_and_overwrites_only_with_force(cli):
    options = ("--seed", 4, "--race", UNITOL, "--age", "mineral-rich", "--start", "pre-warp", "--size", "small")
    text = empire.generate(seed=4, race=UNITOL, age="mineral_rich", start="pre_warp", size="small")
    assert cli("generate", *options).stdout == text
    Path("mine.toml").write_text("extends = 'game'")
    assert "--force" in cli("generate", "--output", "mine.toml").stderr
    assert "made from" in cli("generate", "--rules", "mine.toml", "--output", "mine.toml", "--force").stderr
    assert Path("mine.toml").read_text() == "extends = 'game'"
    cli("generate", *options, "--output", "mine.toml", "--force")
    assert Path("mine.toml").read_text() == text


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"race": "psylon"}, '"psilon"?'),
        ({"race": "native"}, "is unknown"),
        ({"size": "vast"}, "size"),
        ({"age": "old"}, "mineral_rich"),
        ({"start": "advanced"}, "pre_warp"),
        ({"seed": -1}, "seed"),
    ],
)
def test_a_wrong_choice_is_refused(options, cause):
    assert cause in refusal(empire.generate, **options)
