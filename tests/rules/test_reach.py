"""Standard fuel cells give 4 parsecs, and a colony ship's tanks half as much again. A nuclear drive makes 2 a turn."""

import pytest

from empire.rules import reach
from empire.rules.empire import EmpireConditions
from tests.rules.worlds import colony, world

HOLE = {"star": "black_hole"}


def galaxy(goal, *, more=None, **keys):
    stars = {"Goal": goal if isinstance(goal, dict) else {"position": goal}} | (more or {})
    return world(colony(farmers=1), stars=stars, **{"limited_range": True} | keys).state


def obstacle(*args, **keys):
    state = galaxy(*args, **keys)
    return reach.obstacle(state, state.galaxy.system_named["Goal"].id)


def voyage(*args, **keys):
    state = galaxy(*args, **keys)
    return reach.voyage_turns(state, EmpireConditions(state), 0, state.galaxy.system_named["Goal"].id)


@pytest.mark.parametrize(
    ("cells", "parsecs"),
    [("standard", 6), ("deuterium", 9), ("iridium", 14), ("urridium", 18)],
)
def test_a_colony_ship_reaches_half_as_far_again_as_its_fuel_cells(cells, parsecs):
    techs = [f"{cells}_fuel_cells"]
    assert obstacle([-parsecs, 0], techs=techs) is None
    assert "out of range" in obstacle([-parsecs, 0.04], techs=techs)


def test_range_is_unlimited_unless_the_scenario_says_so():
    assert obstacle([-500, 0], limited_range=False) is None


def test_an_outpost_or_an_ally_extends_the_range():
    assert obstacle([8, 0], outposts=[{"system": "Near"}]) is None
    assert obstacle([8, 0], more={"Near": {"allied": True}}) is None


def test_a_refusal_says_how_far_it_is_and_what_would_lift_it():
    assert obstacle([8, 0], more={"Near": {"other_bodies": 1}}) == (
        "Goal is out of range: our settlers reach 6 parsecs from a colony or outpost, and it lies 8 from Home. "
        "It would take deuterium fuel cells or a colony or outpost in Near"
    )


@pytest.mark.parametrize(("explored", "reached"), [(True, True), (False, False)])
def test_a_wormhole_reaches_out_from_an_explored_end_that_is_in_range(explored, reached):
    far = {"position": [-40, 0], "wormhole": "Near"}
    assert (obstacle(far, more={"Near": {"explored": explored}}) is None) is reached


@pytest.mark.parametrize(
    ("hole", "blocks"), [([-3, 1.4], True), ([-3, 1.6], False), ([-7, 0], True), ([-8, 0], False), ([2, 0], False)]
)
def test_a_black_hole_blocks_a_line_that_passes_within_a_parsec_and_a_half(hole, blocks):
    assert (obstacle([-6, 0], more={"Hole": {"position": hole, **HOLE}}) is not None) is blocks


def test_a_colony_or_outpost_explores_its_system():
    far = {"position": [-40, 0], "wormhole": "Near"}
    assert obstacle(far, more={"Near": {"explored": False}}, outposts=[{"system": "Near"}]) is None


@pytest.mark.parametrize(("guard", "order"), [("guardian", "guard_beaten"), ("enemy", "blockade_ended")])
def test_a_guard_closes_a_system_at_any_range(guard, order):
    assert order in obstacle({"position": [1, 1], "guard": guard}, limited_range=False)


def test_a_wormhole_takes_one_turn_and_is_used_on_the_way():
    assert voyage({"position": [-40, 0], "wormhole": "Home"}) == 1
    assert voyage({"position": [-40, 0], "wormhole": "Near"}) == 1 + 1


def test_a_ship_goes_round_a_black_hole_if_there_is_a_way():
    hole = {"Hole": {"position": [-6, 0], **HOLE}}
    assert voyage([-12, 0], more=hole | {"Far": {"position": [-6, -8]}}, limited_range=False) == 5 + 5
    assert voyage([-12, 0], more=hole | {"Far": {"position": [1, 0]}}, limited_range=False) is None


@pytest.mark.parametrize(("gate", "turns"), [([], 45), (["jump_gate"], 18), (["star_gate"], 1)])
def test_gates_join_our_own_systems(gate, turns):
    state = world(colony(farmers=1), colony("B", system="Rim", farmers=1), acquired=gate).state
    assert reach.voyage_turns(state, EmpireConditions(state), 0, state.galaxy.system_named["Rim"].id) == turns
