"""Fixed rules for what the game leaves to chance: who is born into which job, who dies, and who is freed."""

from collections.abc import Iterator, Sequence
from itertools import repeat

from empire.model.ruleset import HOUSING, Job
from empire.model.state import JOBS, Colony, Group, State
from empire.rules import formulas
from empire.rules.accounts import Accounts
from empire.rules.conditions import ColonyConditions, appetite
from empire.rules.food import Standing, standing
from empire.rules.rounding import round_up
from empire.rules.sheet import ColonySheet

_FIRST_TO_DIE = (Standing.NATIVE, Standing.CONQUERED, Standing.ASSIMILATED, Standing.ANDROID, Standing.OWN)


def newborn_job(state: State, accounts: Accounts, colony: Colony, race: str) -> Job:
    """Judged on the figures from before this turn's growth."""
    sheet = accounts.sheets[colony.id]
    profile = sheet.conditions.profile(race)
    must_farm = False
    if sheet.conditions.farmable and not (sheet.item == HOUSING and state.rules.switches.housing_bears_no_farmers):
        hungry = sheet.food < round_up(sheet.food_halves + profile.food_halves, 2)
        last = colony.id == next(reversed(state.colonies))
        tight = accounts.surplus == 0 and "lithovore" not in state.owner.traits and not last
        must_farm = hungry or accounts.surplus < 0 or tight
    must_work = sheet.industry < round_up(sheet.pp_halves + profile.pp_halves, 2)
    present = colony.jobs[1:]
    return JOBS[formulas.newborn_job(must_farm, must_work, *present, *(colony.job_ratio or present))]


def founder_job(state: State, conditions: ColonyConditions) -> Job:
    food_halves, _ = appetite(state.owner)
    farms = conditions.farmable and food_halves == 2 and not state.rules.switches.first_colonist_works
    return "farmer" if farms else "worker"


def leaving_order(group: Group) -> Iterator[Job]:
    """The order in which a group gives up colonists: from the fuller of the two other jobs, and farmers last."""
    farmers, workers, scientists = group.jobs
    while workers or scientists:
        if workers >= scientists:
            workers -= 1
            yield "worker"
        else:
            scientists -= 1
            yield "scientist"
    yield from repeat("farmer", farmers)


def most_dispensable(groups: Sequence[Group]) -> tuple[Group, Job]:
    """A non-farmer if there is one, and the conquered before the free."""
    group = min(groups, key=lambda group: (group.size == group.farmers, not group.conquered))
    return group, next(leaving_order(group))


def first_to_die(sheet: ColonySheet, *, spare_androids: bool = False) -> tuple[Group, Job]:
    """When there is no room for all: natives, the conquered, other foreigners, androids, the owner's race."""

    def rank(group: Group) -> int:
        served = standing(sheet, group)
        return len(_FIRST_TO_DIE) if spare_androids and served is Standing.ANDROID else _FIRST_TO_DIE.index(served)

    first = min(map(rank, sheet.groups))
    return most_dispensable([group for group in sheet.groups if rank(group) == first])


def protected_race(sheet: ColonySheet) -> str:
    """The race whose last colonist never starves."""
    empire = sheet.conditions.empire

    def claim(name: str) -> tuple[bool, bool, bool, int]:
        race = empire.rules.races[name]
        return name == empire.race, race.playable, "android" in race.traits, sheet.races[name]

    return max(sheet.races, key=claim)


def has_room(sheet: ColonySheet, race: str, newcomers: int = 1) -> bool:
    """Whether a colony can take more of a race. Those who can live where it cannot are not in its way."""
    capacity = sheet.conditions.capacity
    limits = {capacity(race), *(capacity(other) for other in sheet.races if capacity(other) > capacity(race))}
    return all(
        newcomers + sum(count for other, count in sheet.races.items() if capacity(other) <= limit) <= limit
        for limit in limits
    )


def assimilation_rate(conditions: ColonyConditions) -> int:
    """Points a turn towards freeing the next conquered colonist."""
    rate = conditions.total["assimilation"] or conditions.empire.government.assimilation
    traits = conditions.empire.owner.traits
    return rate * 2 if "charismatic" in traits else rate // 2 if "repulsive" in traits else rate
