"""Shipping food between colonies, and who goes without when there is too little."""

from collections.abc import Mapping
from enum import IntEnum

from empire.model.state import Group
from empire.rules.rounding import round_up
from empire.rules.sheet import ColonySheet

ANDROID_SHORTAGE = 1000


class Standing(IntEnum):
    """The order in which colonists are served."""

    OWN = 0
    ANDROID = 1
    ASSIMILATED = 2
    CONQUERED = 3
    NATIVE = 4


def standing(sheet: ColonySheet, group: Group) -> Standing:
    empire = sheet.conditions.empire
    if group.race == empire.race:
        return Standing.OWN
    race = empire.rules.races[group.race]
    if not race.playable:
        return Standing.ANDROID if "android" in race.traits else Standing.NATIVE
    return Standing.CONQUERED if group.conquered else Standing.ASSIMILATED


def deal_food(needy: Mapping[int, ColonySheet], cargo: int) -> dict[int, int]:
    """Share out too little food: one unit at a time round the colonies, until each standing in turn is fed."""
    imports = dict.fromkeys(needy, 0)
    for served in Standing:
        if not cargo:
            break
        wants = {id_: _need_up_to(sheet, served) - sheet.food - imports[id_] for id_, sheet in needy.items()}
        while cargo and (wants := {id_: want for id_, want in wants.items() if want > 0}):
            for id_ in list(wants)[:cargo]:
                imports[id_] += 1
                wants[id_] -= 1
                cargo -= 1
    return imports


def _need_up_to(sheet: ColonySheet, served: Standing) -> int:
    if len(sheet.groups) == 1:
        return sheet.food_need if standing(sheet, sheet.groups[0]) <= served else 0
    halves = sum(
        group.size * sheet.conditions.profile(group.race).food_halves
        for group in sheet.groups
        if standing(sheet, group) <= served
    )
    return round_up(halves, 2)


def shortage_penalties(sheet: ColonySheet, imported: int) -> dict[str, int]:
    """The thousands that each race loses for lack of food or production."""
    rules = sheet.conditions.empire.rules
    food, pp = 2 * (sheet.food + imported), 2 * sheet.industry
    missing: dict[str, int] = dict.fromkeys(sheet.races, 0)
    foreign: dict[str, int] = {}
    penalties: dict[str, int] = {}
    for rank, group in sorted((standing(sheet, group), group) for group in sheet.groups):
        if rank is Standing.ANDROID:
            supplied = min(group.size, pp // 2)
            pp -= 2 * supplied
            penalties[group.race] = penalties.get(group.race, 0) + ANDROID_SHORTAGE * (group.size - supplied)
            continue
        profile = sheet.conditions.profile(group.race)
        eats, uses = group.size * profile.food_halves, group.size * profile.pp_halves
        missing[group.race] += max(0, eats - food) + max(0, uses - pp)
        food, pp = max(0, food - eats), max(0, pp - uses)
        if rank in (Standing.ASSIMILATED, Standing.CONQUERED):
            foreign[group.race] = foreign.get(group.race, 0) + eats + uses

    # Foreign races pool what they lack, and share it by what they consume.
    pooled, consumed = sum(missing[race] for race in foreign), sum(foreign.values())
    for race, halves in missing.items():
        lack, share = (pooled * foreign[race], consumed or 1) if race in foreign else (halves, 1)
        if "cybernetic" in rules.races[race].traits and not rules.switches.cybernetic_shortage_per_half:
            share *= 2
        penalties.setdefault(race, rules.constants.shortage_per_half * lack // share)
    return penalties
