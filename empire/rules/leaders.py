"""Leaders: their levels, what their skills give, and what they cost."""

from bisect import bisect_right
from collections.abc import Iterator
from typing import cast, get_args

from empire.model.effects import Effect, EmpireEffect, Source
from empire.model.state import Leader, State
from empire.rules.rounding import round_up

EMPIRE_EFFECTS = frozenset(get_args(EmpireEffect))
HIGHEST_PRICED_LEVEL = 5


def level(state: State, leader: Leader) -> int:
    constants = state.rules.constants
    if "warlord" in state.owner.traits and leader.experience >= constants.warlord_leader_level:
        return len(constants.leader_levels) + 1
    return max(1, bisect_right(constants.leader_levels, leader.experience))


def bonuses(state: State, leader: Leader) -> Iterator[tuple[str, int]]:
    index = level(state, leader) - 1
    for name, grade in leader.skills.items():
        skill = state.rules.skills[name]
        yield skill.effect, (skill.advanced if grade == "advanced" else skill.normal)[index]


def empire_bonuses(state: State, effect: EmpireEffect) -> list[tuple[str, int]]:
    """What each leader gives the whole empire, posted or not."""
    return [
        (leader.name, amount)
        for leader in state.leaders.values()
        for kind, amount in bonuses(state, leader)
        if kind == effect
    ]


def best_bonus(state: State, effect: EmpireEffect) -> int:
    return max((amount for _, amount in empire_bonuses(state, effect)), default=0)


def system_sources(state: State, system: int) -> list[Source]:
    """The leadership that a system's colonies enjoy: its fixed percentages, and a leader who has arrived."""
    fixed = state.galaxy.systems[system].leader
    given = [("Leader", state.rules.skills[skill].effect, amount) for skill, amount in fixed.items()]
    posted = [
        (leader.name, kind, amount)
        for leader in state.leaders.values()
        if leader.system == system and not leader.journey
        for kind, amount in bonuses(state, leader)
    ]
    return [
        Source(name, {cast(Effect, kind): amount})
        for name, kind, amount in (*given, *posted)
        if kind not in EMPIRE_EFFECTS
    ]


def is_wealthy(state: State, leader: Leader) -> bool:
    return any(kind == "empire_income" for kind, _ in bonuses(state, leader))


def serves_colonies(state: State, leader: Leader) -> bool:
    return any(kind not in EMPIRE_EFFECTS for kind, _ in bonuses(state, leader))


def has_vacancy(state: State, leader: Leader) -> bool:
    hired = sum(serves_colonies(state, each) for each in state.leaders.values())
    return hired < state.rules.constants.most_colony_leaders or not serves_colonies(state, leader)


def price(state: State, leader: Leader) -> int:
    """What the leader would cost to hire now."""
    plain = 10 * leader.value * min(level(state, leader), HIGHEST_PRICED_LEVEL)
    return max(0, plain * (2 if is_wealthy(state, leader) else 1) - best_bonus(state, "hire_discount"))


def upkeep(state: State, leader: Leader) -> int:
    """A hundredth of the price. Those who bring wealth ask for nothing."""
    if not leader.value or is_wealthy(state, leader):
        return 0
    return max(1, round_up(price(state, leader), 100))
