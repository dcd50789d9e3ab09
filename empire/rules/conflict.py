"""Battles and spies. The game publishes no formulas for these, so this simple model is our own."""

from empire.model.effects import Effect
from empire.model.state import Colony, State
from empire.rules.conditions import ColonyConditions
from empire.rules.dice import roll
from empire.rules.empire import EmpireConditions

_ARMS: tuple[Effect, ...] = ("weapon_percent", "armor_percent", "shield_percent")


def defense(colony: Colony, conditions: ColonyConditions) -> int:
    """Defensive buildings and warships, raised by the best weapon, armor and shield known."""
    ships = conditions.empire.rules.ships
    strength = conditions.total["defense"] + sum(ships[name].strength for name in colony.ships)
    return strength * arms_percent(conditions) // 100


def arms_percent(conditions: ColonyConditions) -> int:
    return 100 + sum(max(conditions.total[kind], conditions.empire.arsenal[kind]) for kind in _ARMS)


def bombing_targets(state: State, colony: Colony) -> list[str]:
    """The strongest defenses fall first, and then the costliest buildings."""
    buildings = state.rules.buildings
    exposed = [name for name in colony.buildings if not buildings[name].permanent]
    return sorted(exposed, key=lambda name: (-buildings[name].effects.get("defense", 0), -buildings[name].cost, name))


def theft_percent(state: State, empire: EmpireConditions) -> int:
    constants = state.rules.constants
    skill = 100 + empire.owner.spying + empire.arsenal["spying_percent"]
    return min(constants.most_theft_percent, state.spies * constants.theft_percent_per_spy * skill // 100)


def stolen_tech(state: State, empire: EmpireConditions) -> str | None:
    """What the spies bring home this turn, if anything."""
    secrets = [tech for tech in state.rival_techs if tech not in state.techs]
    if secrets and roll(100, state.seed, state.turn, "spies") < theft_percent(state, empire):
        return secrets[roll(len(secrets), state.seed, state.turn, "loot")]
    return None
