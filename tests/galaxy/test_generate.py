import tomllib
from functools import partial

import pytest

from empire.files.ruleset import load_rules
from empire.files.scenario import scenario_from
from empire.galaxy import generate as generator
from empire.rules.workbook import Workbook
from tests.files.samples import refusal

STOCK_RACES = [name for name, race in load_rules().races.items() if race.playable]

generate = partial(generator.generate, load_rules())


def start(seed=1, race="human", size="small"):
    return scenario_from(tomllib.loads(generate(seed, race, size))).state


def test_the_seed_alone_decides_the_galaxy():
    assert generate(1, "Human", "SMALL") == generate(1, "human", "small")
    assert start(seed=1).galaxy != start(seed=2).galaxy
    assert start(race="human").galaxy.planets[1:] == start(race="psilon").galaxy.planets[1:]


@pytest.mark.parametrize(("size", "systems"), [("small", 12), ("medium", 24), ("large", 42), ("huge", 64)])
def test_every_system_has_its_own_place_and_a_free_planet(size, systems):
    state = start(size=size)
    assert len({(each.x, each.y) for each in state.galaxy.systems}) == systems
    assert all(state.free_planets_in(system) for system in range(systems))
    assert state.governor.policy == "balanced"


def test_the_standard_home_world_has_eight_colonists_and_room_for_twelve():
    state = start()
    sheet = Workbook(state).sheet(state.colonies[0])
    assert (sheet.jobs, sheet.capacity, sheet.food, sheet.industry, sheet.upkeep) == ((4, 2, 2), 12, 8, 6, 3)


@pytest.mark.parametrize(
    ("race", "key", "value"),
    [
        ("psilon", "size", "large"),
        ("psilon", "gravity", "low"),
        ("bulrathi", "gravity", "heavy"),
        ("mrrshan", "minerals", "rich"),
        ("alkari", "special", "artifacts"),
        ("trilarian", "climate", "ocean"),
    ],
)
def test_traits_shape_the_home_world(race, key, value):
    assert getattr(start(race=race).colonies[0].planet, key) == value


@pytest.mark.parametrize("race", STOCK_RACES)
def test_every_home_world_feeds_itself(race):
    state = start(race=race)
    assert Workbook(state).sheet(state.colonies[0]).surplus >= 0


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [((0, "psylon", "small"), '"psilon"?'), ((0, "human", "vast"), "size"), ((-1, "human", "small"), "seed")],
)
def test_a_wrong_choice_is_refused(arguments, cause):
    assert cause in refusal(generate, *arguments)
