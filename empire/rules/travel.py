"""Distance, speed, and the freighters that colonists take."""

from math import isqrt

from empire.model.state import UNITS_PER_PARSEC, State, System
from empire.rules.empire import EmpireConditions
from empire.rules.rounding import round_up


def squared_units(a: System, b: System) -> int:
    return (a.x - b.x) ** 2 + (a.y - b.y) ** 2


def parsecs(a: System, b: System) -> int:
    """The straight-line distance, rounded up."""
    squared = squared_units(a, b)
    units = isqrt(squared - 1) + 1 if squared else 0
    return round_up(units, UNITS_PER_PARSEC)


def speed(empire: EmpireConditions) -> int:
    constants = empire.rules.constants
    boost = constants.trans_dimensional_speed if "trans_dimensional" in empire.owner.traits else 0
    return max(constants.least_speed, empire.arsenal["speed"] + boost)


def flight_turns(empire: EmpireConditions, a: System, b: System, boost: int = 0) -> int:
    """How long a straight flight takes."""
    return max(1, round_up(parsecs(a, b), speed(empire) + boost))


def trip_turns(empire: EmpireConditions, a: System, b: System) -> int:
    """How long a colonist takes by freighter."""
    return min(empire.rules.constants.longest_trip, flight_turns(empire, a, b))


def freighters_with_colonists(state: State) -> int:
    return state.rules.constants.freighters_per_colonist * len(state.trips)
