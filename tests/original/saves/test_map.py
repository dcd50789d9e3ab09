import pytest

from empire.rules import reach
from tests.original.saves.builder import COLONY_SHIP, FARMER, OMNISCIENT, TRANSPORT, small_game

SOL, VEGA = 0, 1


def free(state):
    return {state.galaxy.planets[id_].name for id_ in state.free_planets}


def test_a_planets_numeral_counts_belts_and_giants_but_no_empty_orbit():
    save = small_game()
    save.planet(SOL, 4)
    save.planet(SOL, 0, kind=1)
    save.planet(SOL, 3, kind=2)
    state = save.state()
    assert [(planet.name, planet.orbit) for planet in state.galaxy.planets] == [("Sol II", 3), ("Sol IV", 5)]


def test_what_a_rival_holds_is_not_free_and_ones_own_outpost_is():
    save = small_game()
    save.planet(VEGA, 1, special=6)
    save.planet(VEGA, 2, kind=2)
    save.colony(0, save.planet(VEGA, 3), [], outpost=True)
    save.colony(1, save.planet(VEGA, 4), [], outpost=True)
    save.colony(0, save.planet(SOL, 3, kind=2), [], outpost=True)
    save.colony(1, save.planet(SOL, 4, kind=1), [], outpost=True)
    state = save.state()
    named = state.galaxy.planet_named
    assert (free(state), named["Vega II"].special) == ({"Vega II", "Vega IV"}, "natives")
    assert [(each.system, each.planet) for each in state.world.outposts] == [(VEGA, named["Vega IV"].id), (SOL, None)]
    assert [system.other_bodies for system in state.galaxy.systems] == [0, 1]


def with_a_secret():
    save = small_game()
    secret, beyond = save.star("Secret", 50, 60, visited=0, special=3), save.star("Beyond", 70, 80, visited=0)
    save.planet(secret, 0)
    save.planet(secret, 1, kind=2)
    return save.wormhole(secret, beyond).launch(secret, owner=12).launch(secret, status=1, turns=2)


def test_an_unexplored_system_gives_away_only_its_place_and_colour():
    imported = with_a_secret().imported()
    assert imported.document["systems"][2] == {
        "name": "Unexplored 2",
        "position": [1.667, 2.0],
        "star": "yellow",
        "explored": False,
    }
    assert not any(word in imported.toml() + imported.scenario.text for word in ("Secret", "Beyond", "dragon", "cache"))
    assert "Hidden: 2 unexplored systems. --reveal shows what is there." in imported.notes


@pytest.mark.parametrize("omniscient", [False, True])
def test_it_is_shown_on_request_or_to_the_omniscient_and_stays_unexplored(omniscient):
    imported = with_a_secret().put("player", 0, OMNISCIENT, "b", omniscient).imported(reveal=not omniscient)
    state = imported.scenario.state
    system = state.galaxy.system_named["Secret"]
    assert (system.explored, system.wormhole, system.other_bodies, free(state)) == (False, 3, 1, {"Secret I"})
    assert (state.world.guards, state.world.finds) == ({2: "dragon"}, {2: "pirate_cache"})
    assert "Hidden" not in " ".join(imported.notes)


def test_a_find_is_gone_once_anyone_has_been_there_unless_a_monster_kept_it():
    save = small_game()
    save.star("Looted", visited=0b10, special=10)
    save.launch(save.star("Kept", special=10), owner=11)
    assert save.state(reveal=True).world.finds == {3: "artifacts"}


@pytest.mark.parametrize(
    ("ship", "guard"),
    [
        *(({"owner": 8 + n}, name) for n, name in enumerate(["antarans", "guardian", "amoeba", "crystal", "dragon"])),
        ({"owner": 13}, "eel"),
        ({"owner": 14}, "hydra"),
        ({"owner": 9, "status": 5}, None),
        ({"owner": 10, "status": 1, "turns": 2}, None),
    ],
)
def test_a_monster_guards_the_star_that_it_is_at(ship, guard):
    save = small_game().put("star", VEGA, 40, "B", 11)  # Orion's mark outlives the Guardian.
    assert save.launch(VEGA, **ship).state().world.guards.get(VEGA) == guard


@pytest.mark.parametrize(
    ("relation", "ship", "closed"),
    [
        *((relation, {}, relation >= 4) for relation in range(7)),
        (4, {"kind": TRANSPORT}, False),
        (4, {"status": 1, "turns": 1}, False),
        (4, {"status": 6}, False),
    ],
)
def test_only_the_warships_of_an_empire_at_war_close_a_system(relation, ship, closed):
    state = small_game().relation(relation).launch(VEGA, owner=1, **ship).state()
    assert state.world.guards == ({VEGA: "enemy"} if closed else {})


def test_two_empires_settlers_in_one_system_are_noted():
    save = small_game().launch(VEGA, owner=1, kind=COLONY_SHIP)
    assert "settlers" not in " ".join(save.imported().notes)
    assert "settlers wait beside yours at Vega" in " ".join(save.launch(VEGA, kind=COLONY_SHIP).imported().notes)


def reaches(save, star):
    return star in reach.systems_in_range(save.spacefaring().state())


def test_range_is_measured_from_colonies_and_outposts():
    save = small_game()
    near, far = save.star("Near", 280, 200), save.star("Far", 460, 200)
    assert (reaches(save, near), reaches(save, far)) == (True, False)
    save.colony(0, save.planet(near, 0, kind=2), [], outpost=True)
    assert reaches(save, far)


@pytest.mark.parametrize(("relation", "reached"), [(1, False), (2, True)])
def test_an_allys_colonies_extend_range_even_unseen(relation, reached):
    save = small_game().relation(relation)
    save.colony(1, save.planet(save.star("Ally", 900, 0, visited=0b10), 0), [1 + FARMER])
    assert reaches(save, save.star("Far", 1000, 0)) == reached


@pytest.mark.parametrize(("y", "reached"), [(240, False), (250, True)])
def test_a_black_hole_blocks_the_way_though_nobody_has_been_there(y, reached):
    save = small_game()
    save.star("Maw", 190, y, visited=0, kind=6)
    assert reaches(save, save.star("Near", 280, 200)) == reached
    assert save.state().galaxy.systems[2].name == "Black hole 2"


@pytest.mark.parametrize("visited", [0, 1])
@pytest.mark.parametrize("reveal", [False, True])
def test_a_wormhole_extends_range_once_its_near_end_is_explored(visited, reveal):
    save = small_game().spacefaring()
    near, far = save.star("Near", 200, 200, visited=visited), save.star("Far", 900, 0, visited=0)
    assert (far in reach.systems_in_range(save.wormhole(near, far).state(reveal=reveal))) == visited
