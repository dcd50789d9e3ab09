"""Where ships can go: fuel range, guards, and the way round black holes and through wormholes."""

from collections.abc import Collection
from heapq import nsmallest
from math import inf

from empire.model.names import words
from empire.model.state import UNITS_PER_PARSEC, Galaxy, State, System
from empire.rules import research, travel
from empire.rules.empire import EmpireConditions
from empire.rules.rounding import round_up

BLACK_HOLE_UNITS = 45
"""No straight trip passes nearer to one than this."""
MOST_WAYPOINTS = 72
_GUARDS = {"guardian": "the Guardian", "antarans": "the Antarans", "amoeba": "an amoeba", "eel": "an eel"}


def fuel_range(state: State) -> int:
    """In parsecs, by the best fuel cells."""
    return max((state.rules.techs[tech].effects.get("range", 0) for tech in state.techs), default=0)


def settler_range(state: State, fuel: int | None = None) -> int:
    """Colony and outpost ships have extended tanks. `fuel` stands in for the empire's own range."""
    return round_up((fuel_range(state) if fuel is None else fuel) * state.rules.constants.extended_range_percent, 100)


def held_systems(state: State) -> set[int]:
    """Those with a colony or an outpost."""
    return {colony.planet.system for colony in state.colonies.values()} | {each.system for each in state.world.outposts}


def bases(state: State) -> set[int]:
    """The systems that range is measured from."""
    return held_systems(state) | {system.id for system in state.galaxy.systems if system.allied}


def is_blocked(galaxy: Galaxy, a: System, b: System) -> bool:
    """Whether a black hole lies too near the line between two systems."""
    dx, dy, length = b.x - a.x, b.y - a.y, travel.squared_units(a, b)
    for hole in galaxy.black_holes:
        x, y = hole.x - a.x, hole.y - a.y
        beside = 0 < x * dx + y * dy < length and (x * dy - y * dx) ** 2 <= BLACK_HOLE_UNITS**2 * length
        if beside or min(travel.squared_units(hole, a), travel.squared_units(hole, b)) <= BLACK_HOLE_UNITS**2:
            return True
    return False


def in_range(galaxy: Galaxy, system: System, parsecs: int, bases: Collection[int]) -> bool:
    def near(star: System) -> bool:
        return star.id in bases or any(
            travel.squared_units(base, star) <= (UNITS_PER_PARSEC * parsecs) ** 2 and not is_blocked(galaxy, base, star)
            for base in map(galaxy.systems.__getitem__, bases)
        )

    other_end = None if system.wormhole is None else galaxy.systems[system.wormhole]
    return near(system) or (other_end is not None and (other_end.explored or other_end.id in bases) and near(other_end))


def systems_in_range(state: State, parsecs: int | None = None) -> set[int]:
    """For a colony ship, unless a range is given. With no limit to range, that is all of them."""
    galaxy = state.galaxy
    if not state.world.limited_range:
        return set(range(len(galaxy.systems)))
    parsecs, held = settler_range(state) if parsecs is None else parsecs, bases(state)
    return {system.id for system in galaxy.systems if in_range(galaxy, system, parsecs, held)}


def guard_name(guard: str) -> str:
    return _GUARDS.get(guard, f"a {guard}")


def closure(state: State, system: int) -> str | None:
    """Why nobody can settle in a system, however near it is."""
    name, guard = state.galaxy.systems[system].name, state.world.guards.get(system)
    if guard == "enemy":
        return f"an enemy's warships close {name}. Once they have gone, say so with the order blockade_ended"
    if guard:
        return f"{name} is guarded by {guard_name(guard)}. Once you have won there, say so with the order guard_beaten"
    if system in state.blockades and state.rules.switches.blockade_stops_settling:
        return f"{name} is blockaded. Once that is over, say so with the order blockade_ended"
    return None


def obstacle(state: State, system: int) -> str | None:
    """Why no colony or outpost ship can be sent to a system, and what would lift that. None if one can."""
    if closed := closure(state, system):
        return closed
    if not state.world.limited_range:
        return None
    goal, parsecs, held = state.galaxy.systems[system], settler_range(state), bases(state)
    if in_range(state.galaxy, goal, parsecs, held):
        return None
    why = f"{goal.name} is out of range: our settlers reach {parsecs} parsecs from a colony or outpost"
    if held:
        nearest = min((state.galaxy.systems[id_] for id_ in sorted(held)), key=lambda s: travel.squared_units(s, goal))
        distance = travel.parsecs(nearest, goal)
        why += f", and it lies {distance} from {nearest.name}" + ", behind a black hole" * (distance <= parsecs)
    return f"{why}. It would take {' or '.join(_remedies(state, goal, parsecs, held))}"


def _remedies(state: State, goal: System, parsecs: int, held: set[int]) -> list[str]:
    galaxy = state.galaxy
    cells = sorted((tech.effects["range"], name) for name, tech in state.rules.techs.items() if "range" in tech.effects)
    better = (
        words(name)
        for fuel, name in cells
        if not research.obstacle(state, name) and in_range(galaxy, goal, settler_range(state, fuel), held)
    )
    stepping_stones = (
        f"a colony or outpost in {system.name}"
        for system in nsmallest(MOST_WAYPOINTS, galaxy.systems, key=lambda each: travel.squared_units(each, goal))
        if (system.other_bodies or state.free_planets_in(system.id))
        and not closure(state, system.id)
        and in_range(galaxy, goal, parsecs, [system.id])
        and in_range(galaxy, system, parsecs, held)
    )
    return list(filter(None, (next(better, None), next(stepping_stones, None)))) or [
        "colonies or outposts nearer to it"
    ]


def voyage_turns(state: State, empire: EmpireConditions, origin: int, goal: int) -> int | None:
    """How long a ship takes by the quickest way, or None if black holes leave none.

    A voyage of one turn ends in the turn in which it was ordered.
    """
    galaxy = state.galaxy
    start, end = galaxy.systems[origin], galaxy.systems[goal]
    gated = state.colonies_in if empire.arsenal["star_gates"] or empire.arsenal["gate_speed"] else None

    def leg(a: System, b: System) -> float:
        if gated and gated(a.id) and gated(b.id):
            return (
                1 if empire.arsenal["star_gates"] else travel.flight_turns(empire, a, b, empire.arsenal["gate_speed"])
            )
        return 1 if a.wormhole == b.id else inf if is_blocked(galaxy, a, b) else travel.flight_turns(empire, a, b)

    direct = leg(start, end)
    stops = galaxy.systems if direct == inf else galaxy.wormholes
    if direct == 1 or not stops:
        return int(direct)
    reachable = systems_in_range(state)
    safe = [s for s in stops if s.id in reachable and s.id not in state.world.guards and s.star != "black_hole"]
    safe = nsmallest(MOST_WAYPOINTS, safe, key=lambda s: travel.parsecs(start, s) + travel.parsecs(s, end))
    turns = {each.id: leg(start, each) for each in (end, *safe)}
    while (nearest := min(turns, key=turns.__getitem__)) != goal:
        so_far = turns.pop(nearest)
        turns = {
            id_: min(best, so_far + leg(galaxy.systems[nearest], galaxy.systems[id_])) for id_, best in turns.items()
        }
    return None if turns[goal] == inf else int(turns[goal])
