"""Distance, speed, and the freighters that colonists take."""

from math import isqrt

from empire.model.state import UNITS_PER_PARSEC, State, System
from empire.rules.realm import Realm
from empire.rules.rounding import round_up


def parsecs(a: System, b: System) -> int:
    """The straight-line distance, rounded up."""
    squared = (a.x - b.x) ** 2 + (a.y - b.y) ** 2
    units = isqrt(squared - 1) + 1 if squared else 0
    return round_up(units, UNITS_PER_PARSEC)


def speed(realm: Realm) -> int:
    constants = realm.rules.constants
    boost = constants.trans_dimensional_speed if "trans_dimensional" in realm.owner.traits else 0
    return max(constants.least_speed, realm.arsenal["speed"] + boost)


def voyage_turns(realm: Realm, a: System, b: System) -> int:
    """How long a ship takes. A voyage of one turn ends in the turn in which it was ordered."""
    return max(1, round_up(parsecs(a, b), speed(realm)))


def trip_turns(realm: Realm, a: System, b: System) -> int:
    """How long a colonist takes by freighter."""
    return min(realm.rules.constants.longest_trip, voyage_turns(realm, a, b))


def freighters_with_colonists(state: State) -> int:
    return state.rules.constants.freighters_per_colonist * len(state.trips)
