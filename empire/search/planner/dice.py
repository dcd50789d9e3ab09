"""Keeping the save's dice from the planner, and handing out others."""

from dataclasses import replace
from random import Random

from empire.model.scenario import Scenario
from empire.rules import research
from empire.rules.building import MIDDLE_ORBIT
from empire.search.playout.records import MIXED

TYPICAL = 50
"""The luck by which a plan is told: each breakthrough comes in the turn by which half of all dice have brought it."""
SPREAD = (10, 30, 50, 70, 90)
"""Lucks that stand for all dice together."""


def mixed(dice: Random, pairs: int) -> tuple[int, ...]:
    """Lucks that fall as real dice do, differently for each topic. The two of a pair mirror each other."""
    return tuple(seed + odd for seed in (2 * dice.randrange(MIXED, 1 << 29) for _ in range(pairs)) for odd in (0, 1))


def blindfolded(scenario: Scenario, *, spying: bool = False) -> Scenario:
    """A copy that does not hold the save's seed, and in which no windfall or calamity is drawn."""
    scenario = scenario.copy()
    state = scenario.state
    if "uncreative" in state.owner.traits:
        state.change_world(draw=tuple(tech for topic in state.rules.topics for tech in research.on_offer(state, topic)))
    state.change_world(random_events=False, finds={})
    return replace(scenario, state=replace(state, seed=0, rival_techs=state.rival_techs if spying else ()))


def seeded(scenario: Scenario, seed: int) -> Scenario:
    """A copy to play on."""
    scenario = scenario.copy()
    scenario.state.seed = seed
    return scenario


def seeds(purpose: str, seed: int, count: int) -> list[int]:
    """Those of one purpose are never those of another."""
    dice = Random(f"{purpose}/{seed}")
    return [dice.getrandbits(62) for _ in range(count)]


def matter(scenario: Scenario) -> bool:
    """Whether another seed could play out differently."""
    state = scenario.state
    planets = (state.galaxy.planets[id_] for id_ in (*state.colonies, *state.free_planets))
    climates = state.rules.climates
    return bool(
        state.rules.switches.research_by_roll
        or state.world.random_events
        or state.world.running
        or state.world.finds
        or state.world.treaties
        or state.rival_techs
        or any(event.kind not in ("attack", "blockade", "conquest") for event in scenario.events)
        or (
            any(each.tech in state.techs for each in state.rules.projects.values() if each.does == "terraform")
            and any(each.orbit == MIDDLE_ORBIT and len(climates[each.climate].terraforms_to) > 1 for each in planets)
        )
    )
