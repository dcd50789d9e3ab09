"""Command points: how many ships an empire keeps for nothing."""

from collections.abc import Iterable

from empire.model.state import State
from empire.rules import formulas, leaders
from empire.rules.empire import EmpireConditions
from empire.rules.sheet import ColonySheet


def command_used(state: State) -> int:
    ships = state.rules.ships
    stationed = [ship for colony in state.colonies.values() for ship in colony.ships]
    settling = [settler.item for settler in state.settlers if settler.item in ships]
    return sum(ships[name].command_points for name in stationed + settling)


def command_limit(state: State, empire: EmpireConditions, sheets: Iterable[ColonySheet]) -> int:
    constants, everywhere = state.rules.constants, empire.arsenal
    limit = constants.command_points + leaders.best_bonus(state, "empire_command")
    for sheet in sheets:
        total = sheet.conditions.total
        limit += total["command_points"] + total["orbital_base"] * everywhere["command_per_base"]
    if "warlord" in empire.owner.traits:
        limit += constants.warlord_command_points * len(state.colonies)
    return formulas.command_limit(limit, empire.government.command_percent)


def ship_upkeep(state: State, empire: EmpireConditions, sheets: Iterable[ColonySheet]) -> int:
    used = command_used(state)
    if not used:
        return 0
    return state.rules.constants.bc_per_command_point * max(0, used - command_limit(state, empire, sheets))
