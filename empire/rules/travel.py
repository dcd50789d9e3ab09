"""Distance, speed, and the freighters that colonists take."""

from math import isqrt

from empire.model.state import UNITS_PER_PARSEC, State, System
from empire.rules.empire import EmpireConditions
from empire.rules.rounding import round_up


def parsecs(a: System, b: System) -> int:
    """The straight-line distance, rounded up."""
    squared = (a.x - b.x) ** 2 + (a.y - b.y) ** 2
    units = isqrt(squared - 1) + 1 if squared else 0
    return round_up(units, UNITS_PER_PARSEC)


def speed(empire: EmpireConditions) -> int:
    constants = empire.rules.constants
    boost = constants.trans_dimensional_speed if "trans_dimensional" in empire.owner.traits else 0
    return max(constants.least_speed, empire.arsenal["speed"] + boost)


def voyage_turns(empire: EmpireConditions, a: System, b: System) -> int:
    """How long a ship takes. A voyage of one turn ends in the turn in which it was ordered."""
    return max(1, round_up(parsecs(a, b), speed(empire)))


def trip_turns(empire: EmpireConditions, a: System, b: System) -> int:
    """How long a colonist takes by freighter."""
    return min(empire.rules.constants.longest_trip, voyage_turns(empire, a, b))


def freighters_with_colonists(state: State) -> int:
    return state.rules.constants.freighters_per_colonist * len(state.trips)
