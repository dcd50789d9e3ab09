"""Meeting the attacks that a scenario lists, where a defense can be ready in time and costs less than defeat."""

from bisect import bisect_left
from dataclasses import replace

from empire.governors.catalog import catalog
from empire.governors.council import Alarm, Council
from empire.governors.workforce import Workforce
from empire.model.state import Colony
from empire.model.threats import Attack
from empire.rules import building, conflict
from empire.rules.conditions import ColonyConditions

WARNING = 80
"""Attacks are seen this many turns ahead."""
MARGIN = 1.3
SPARE_TURNS = 3
"""Work begins when no more time is left than it takes, with these margins."""
BC_PER_PP = 4
"""About what buying costs, over a whole item."""
UPKEEP_TURNS = 40
COLONY_TURNS = 80
"""A colony is worth what it yields in this many turns, and its buildings."""
COLONIST_PP = 100


def prepare(council: Council) -> None:
    """Fill `council.alarms`. Each colony prepares for the first attack that it can and should meet."""
    state, threats = council.state, council.book.threats
    if not threats:
        return
    coming = council.recall("threats", (threats,), lambda: sorted(threats, key=lambda attack: attack.turn))
    first, last = (bisect_left(coming, state.turn + ahead, key=lambda attack: attack.turn) for ahead in (0, WARNING))
    for attack in coming[first:last]:
        colony = state.colonies.get(state.galaxy.planet_named[attack.colony].id)
        if not colony or colony.id in council.alarms or "queue" in colony.pins or not council.policy(colony):
            continue
        if not council.must_earn(colony) and (alarm := _alarm(council, colony, attack)):
            council.alarms[colony.id] = alarm


def _alarm(council: Council, colony: Colony, attack: Attack) -> Alarm | None:
    state, sheet, policy = council.state, council.book.sheet(colony), council.policy(colony)
    turns = attack.turn - state.turn + 1
    items, cost = _cheapest(council, colony, attack.strength, turns)
    left = cost - colony.progress
    if not items or not policy or left > _stake(council, colony, attack):
        return None
    pace = Workforce(sheet).most_pp() * (100 - state.tax_rate) / 100
    money = state.treasury - (policy.reserve + 1) * len(state.colonies) + turns * council.opening.ledger.income
    if left > pace * turns + (0 if building.why_not_for_sale(sheet) and sheet.builds else max(0, money) / BC_PER_PP):
        return None
    if sheet.item not in items and MARGIN * max(left, pace * len(items)) < pace * (turns - SPARE_TURNS):
        return None
    return Alarm(items, late=left > pace * (turns - len(items) + 1))


def _cheapest(council: Council, colony: Colony, strength: int, most: int) -> tuple[tuple[str, ...], int]:
    """Buildings and warships, no more than `most`, that would repel an attack; and their cost. None if none would.

    Each is the one that adds most of what is missing for its cost. Warships stay within the command points.
    """
    state, rules, defenses = council.state, council.state.rules, catalog(council).defenses
    points = council.opening.command_points - council.opening.command_points_used
    points -= sum(rules.ships[n].command_points for a in council.alarms.values() for n in a.items if n in rules.ships)
    trial, conditions = replace(colony), council.book.sheet(colony).conditions
    items: list[str] = []
    spent = 0

    def merit(name: str) -> float:
        item = rules.buildings.get(name)
        lost = sum(defenses.get(lower, 0) for lower in item.replaces if lower in trial.buildings) if item else 0
        upkeep = UPKEEP_TURNS * council.bc * item.upkeep if item else 0
        added = (defenses[name] - lost) * conflict.arms_percent(conditions) // 100
        return min(missing, added) / (1 + building.cost(state, trial, name) + upkeep)

    while (missing := strength - conflict.defense(trial, conditions)) > 0:
        options = [
            name
            for name in defenses
            if name not in colony.pins
            and building.can_build(state, trial, conditions, name)
            and (name not in rules.ships or rules.ships[name].command_points <= points)
        ]
        if not options or len(items) == most:
            return (), 0
        best = max(options, key=merit)
        items.append(best)
        spent += building.cost(state, trial, best)
        if best in rules.ships:
            trial.ships += (best,)
            points -= rules.ships[best].command_points
        else:
            trial.buildings = trial.buildings.difference(rules.buildings[best].replaces) | {best}
            conditions = ColonyConditions(council.book.empire, trial, blockaded=False, mixed=False)
    return tuple(items), spent


def _stake(council: Council, colony: Colony, attack: Attack) -> float:
    """What defeat would cost, in production points."""
    state, sheets = council.state, council.opening.sheets

    def output(each: Colony) -> float:
        return sheets[each.id].industry + sheets[each.id].research + council.food * sheets[each.id].food

    def costs(names: list[str] | tuple[str, ...]) -> int:
        return sum(state.rules.items[name].cost for name in names)

    targets = conflict.bombing_targets(state, colony)
    if attack.outcome == "capture":
        loss = COLONY_TURNS * output(colony) + costs(targets) + COLONIST_PP * colony.colonists
    elif attack.outcome == "bombardment":
        loss = COLONIST_PP * min(attack.kills, colony.colonists - 1) + costs(targets[: attack.destroys])
    else:
        besieged = state.colonies_in(colony.planet.system)
        hunger = sum(max(0, -sheets[each.id].surplus) for each in besieged)
        starved = 2 * hunger * state.rules.constants.shortage_per_half / 1000
        idled = sum(map(output, besieged)) * state.rules.constants.blockade_penalty / 100
        loss = attack.turns * (idled + COLONIST_PP * starved)
    return loss + costs(colony.ships)
