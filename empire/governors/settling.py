"""Where finished colony bases and colony ships go."""

from collections import Counter
from collections.abc import Iterator

from empire.governors.council import Council
from empire.model.orders import Order, Settle
from empire.model.state import Planet, State
from empire.rules import travel
from empire.rules.capacity import felt_climate, room


def send_settlers(council: Council) -> Iterator[Order]:
    """Each waiting colony base takes the best planet of its system, and each ship the best for its distance."""
    state, systems = council.state, council.state.galaxy.systems
    waiting = [settler for settler in state.settlers if settler.planet is None]
    for settler in sorted(waiting, key=lambda each: each.item in state.rules.ships):
        if settler.item in state.rules.ships:
            planets = [state.galaxy.planets[id_] for id_ in sorted(state.free_planets)]
        else:
            planets = state.free_planets_in(settler.system)
        bases = bases_under_way(state)
        merits = {
            planet.name: _promise(state, planet)
            / (20 + travel.flight_turns(council.book.empire, systems[settler.system], systems[planet.system]))
            # Where a colony base can do the job, a ship is wasted.
            / (1 + 2 * bool(state.colonies_in(planet.system)) + 10 * bases[planet.system])
            for planet in planets
            if planet.system not in state.blockades
        }
        if merits:
            yield Settle(max(merits, key=merits.__getitem__))


def _promise(state: State, planet: Planet) -> float:
    """Roughly what a planet would yield when full."""
    rules, race = state.rules, state.owner
    capacity = sum(room(rules, race, planet.size, planet.climate, 0))
    penalty = rules.gravities[planet.gravity].penalty(race)
    soil = (
        0 if "lithovore" in race.traits else rules.climates[felt_climate(rules, race, planet.climate)].food_halves / 2
    )
    each = (rules.minerals[planet.minerals] + rules.constants.research_per_scientist + 2 * soil) * (100 - penalty) / 100
    return (capacity + 2) * each + 20 * bool(planet.special)


def bases_under_way(state: State) -> Counter[int]:
    """By system: the colony bases in its colonies' queues."""
    names = {name for name, project in state.rules.projects.items() if project.does == "colony_base"}
    return Counter(colony.planet.system for colony in state.colonies.values() for name in colony.queue if name in names)
