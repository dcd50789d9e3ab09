"""The bundled scenarios tell the stories that they promise."""

import pytest

from empire.files.scenario import load_scenario
from tests.governors.empires import STONES, Governed
from tests.rules.worlds import both_rulesets, colony, world


def played(name, turns, rules="published"):
    game = Governed(load_scenario(name, rules=rules)).play(turns)
    assert not game.refusals
    assert not game.events("forced_sale")
    assert not game.events("threat_passed")
    return game


def outcomes(game):
    return [battle["outcome"] for battle in game.events("battle")]


@pytest.mark.parametrize("rules", ["published", pytest.param("game", marks=pytest.mark.slow)])
def test_the_standard_start_settles_everything_and_meets_every_threat(rules):
    game = played("standard", 500, rules)
    assert len(game.events("colony_founded")) == 20
    assert sum(turn <= 100 for turn in game.turns_of("colony_founded")) >= 4
    assert outcomes(game) == ["repelled", "repelled", "capture", "bombardment"]


@both_rulesets
def test_the_siege_is_survived(rules):
    game = played("siege", 100, rules)
    assert outcomes(game) == ["repelled", "blockade", "bombardment", "capture"]
    assert {"building": "capitol"} in game.events("building_completed")
    assert len(game.state.colonies) == 3


@both_rulesets
def test_the_conquered_are_assimilated(rules):
    game = played("conquest", 100, rules)
    assert len(game.events("colonist_assimilated")) + len(game.events("colonist_starved")) == 8 + 2 + 5 + 9


def test_the_three_ways_keep_their_pace_for_sixty_turns():
    # At capacity 20, basic growth is 100k with 10 colonists, 43k with 1, and 99k with 9.
    # Housing adds 40% for each PP a head: 9 PP for one colonist, and 5 + 9 * 4 for nine.
    expected = {"Natural": 100, "Nursery": 43 * 460 // 100, "Half full": 99 * (100 + 40 * 41 // 9) // 100}
    game = played("three-ways", 0)
    for _ in range(60):
        opening = game.play().record.opening
        assert {name: opening.growth(game.id(name))["settler"] for name in expected} == expected


FACTORY, CLEAN = ["automated_factory"], ["automated_factory", "core_waste_dumps"]


@pytest.mark.parametrize(
    ("minerals", "buildings", "pp_of_one", "pp_of_nine", "faster"),
    [
        ("abundant", [], 3, 27 - 9, 89),
        ("abundant", FACTORY, 5 + 4, 5 + 36 - 13, 12),
        ("abundant", CLEAN, 5 + 4, 5 + 36, 42),
        ("ultra_rich", CLEAN, 5 + 9, 5 + 81, 69),
        ("abundant", [*CLEAN, "robo_miners", "deep_core_mine"], 30 + 9, 30 + 81, -18),
    ],
)
def test_half_full_housing_against_a_nursery(minerals, buildings, pp_of_one, pp_of_nine, faster):
    def growth(workers):
        home = colony(size="huge", minerals=minerals, buildings=buildings, queue=["housing"], workers=workers)
        return world(home, picks=STONES).growth()["plain"]

    one, nine = 43 * (100 + 40 * pp_of_one) // 100, 99 * (100 + 40 * pp_of_nine // 9) // 100
    assert (growth(1), growth(9)) == (one, nine)
    assert round(100 * nine / one) - 100 == faster
