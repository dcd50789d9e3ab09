"""Making turn 0 out of a scenario's parts, once they are known to be sound."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from typing import Any

from empire.files import schema
from empire.files.world import Surroundings, furnish
from empire.model import threats
from empire.model.policy import Mandate, Setting
from empire.model.ruleset import Ruleset
from empire.model.state import UNITS_PER_PARSEC, Colony, Galaxy, Group, Leader, Planet, Settler, State, System, Trip
from empire.rules.building import queue_of
from empire.rules.research import levels_with, starting_techs

CAPITOL = "capitol"


@dataclass(kw_only=True)
class Parts:
    rules: Ruleset
    seed: int
    empire: schema.Empire
    policies: Mapping[str, Mapping[str, Setting]]
    systems: Sequence[schema.System]
    colonies: Sequence[schema.Colony]
    planets: Sequence[schema.Planet]
    leaders: Sequence[schema.Leader]
    transits: Sequence[schema.Transit]
    events: Sequence[schema.Event]
    surroundings: Surroundings


def starting_state(parts: Parts) -> State:
    rules, empire = parts.rules, parts.empire
    galaxy = _galaxy(parts)
    conquests = {event.planet for event in parts.events if isinstance(event, schema.Conquest)}
    decided = {"research": empire.research, "tax": empire.tax_rate}
    state = State(
        rules=rules,
        galaxy=galaxy,
        seed=parts.seed,
        race=empire.race,
        government=empire.government or rules.races[empire.race].government,
        treasury=empire.treasury,
        tax_rate=empire.tax_rate,
        freighters=empire.freighters,
        spies=empire.spies,
        other_income=empire.other_income,
        other_research=empire.other_research,
        techs=starting_techs(rules, empire.start).union(empire.techs, empire.acquired),
        levels=_levels(rules, empire),
        research_queue=empire.research,
        research_points=empire.research_points,
        rival_techs=tuple(dict.fromkeys(empire.rival_techs)),
        colonies={id_: _colony(entry, galaxy.planets[id_], empire.race) for id_, entry in enumerate(parts.colonies)},
        free_planets=frozenset(each.id for each in galaxy.planets[len(parts.colonies) :] if each.name not in conquests),
        blockades={id_: None for id_, system in enumerate(parts.systems) if system.blockaded},
        trips={id_: _trip(id_, entry, galaxy, empire.race) for id_, entry in enumerate(parts.transits, 1)},
        trips_made=len(parts.transits),
        leaders={entry.name: _leader(entry, galaxy) for entry in parts.leaders},
        governor=Mandate(empire.governor),
        policies=parts.policies,
        pins=frozenset(pin for pin, decision in decided.items() if decision),
    )
    for colony in state.colonies.values():
        settlers = [ship for ship in colony.ships if rules.ships[ship].role == "colony"]
        state.settlers += tuple(Settler(ship, colony.planet.system) for ship in settlers)
        colony.ships = tuple(ship for ship in colony.ships if ship not in settlers)
    seats = {CAPITOL, *rules.capitols}
    if empire.capitol and all(seats.isdisjoint(colony.buildings) for colony in state.colonies.values()):
        state.colonies[0].buildings |= {CAPITOL}
    furnish(state, empire, parts.systems, parts.surroundings)
    return state


def outside_events(parts: Parts) -> list[threats.OutsideEvent]:
    events: list[threats.OutsideEvent] = []
    for entry in sorted(parts.events, key=lambda entry: entry.turn):
        keys: dict[str, Any] = {key: value for key, value in vars(entry).items() if key != "kind"}
        if isinstance(entry, schema.Conquest):
            spare = _spare(entry.population, parts.empire.race)
            people = [vars(each) | {"race": each.race or parts.empire.race} for each in entry.population]
            keys["population"] = [each | {"thousands": spare.pop(each["race"], 0)} for each in people]
            keys["buildings"] = list(entry.buildings)
        if isinstance(entry, schema.RandomEvent):
            events.append(threats.RandomEvent(event=entry.kind, **keys))
        else:
            events.append(threats.KINDS[type(entry).__name__.lower()](**keys))
    return events


def _levels(rules: Ruleset, empire: schema.Empire) -> dict[str, int]:
    given = [name for name, topic in rules.topics.items() if topic.known_from in ("pre_warp", empire.start)]
    implied = [topic for tech in empire.techs if (topic := rules.techs[tech].topic)]
    levels = levels_with(rules, [*given, *implied, *empire.topics])
    for name, repeats in empire.hyper_levels.items():
        area = rules.topics[name].area
        levels[area] = rules.areas[area].index(name) + repeats if repeats else levels[area]
    return levels


def _galaxy(parts: Parts) -> Galaxy:
    """Colonies come first among the planets, so each one's id is its place in the list."""
    ids = {entry.name: id_ for id_, entry in enumerate(parts.systems)}
    ends = {entry.name: ids[entry.wormhole] for entry in parts.systems if entry.wormhole}
    ends |= {entry.wormhole: ids[entry.name] for entry in parts.systems if entry.wormhole}
    systems = {
        s.name: System(
            ids[s.name],
            s.name,
            _units(s.position[0]),
            _units(s.position[1]),
            dict(s.leader),
            s.star,
            ends.get(s.name),
            s.other_bodies,
            s.explored,
            s.allied,
        )
        for s in parts.systems
    }
    planets = (
        Planet(id_, p.name, systems[p.system].id, p.size, p.climate, p.minerals, p.gravity, p.special, p.orbit)
        for id_, p in enumerate((*parts.colonies, *parts.planets))
    )
    return Galaxy(tuple(systems.values()), tuple(planets))


def _units(parsecs: Decimal) -> int:
    return int((parsecs * UNITS_PER_PARSEC).to_integral_value(ROUND_HALF_UP))


def _colony(entry: schema.Colony, planet: Planet, owner: str) -> Colony:
    queue = queue_of(entry.queue, entry.buildings)
    return Colony(
        id=planet.id,
        planet=planet,
        rank=planet.id,
        climate=planet.climate,
        groups=_groups(entry.population, owner),
        spare=_spare(entry.population, owner),
        buildings=frozenset(entry.buildings),
        ships=entry.ships,
        queue=queue,
        progress=entry.progress,
        terraformed=entry.terraformed,
        assimilation=entry.assimilation,
        fixed_morale=entry.morale,
        fixed_capacity=entry.capacity,
        governor=Mandate(entry.governor) if entry.governor else None,
        pins=frozenset({"queue"} if queue else ()),
    )


def _groups(population: Iterable[schema.Residents], owner: str) -> tuple[Group, ...]:
    groups: dict[tuple[str, bool], Group] = {}
    for each in population:
        who = each.race or owner, each.conquered
        farmers, workers, scientists = groups[who].jobs if who in groups else (0, 0, 0)
        groups[who] = Group(*who, farmers + each.farmers, workers + each.workers, scientists + each.scientists)
    return tuple(sorted(group for group in groups.values() if group.size))


def _spare(population: Iterable[schema.People], owner: str) -> dict[str, int]:
    spare: Counter[str] = Counter()
    for each in population:
        if each.thousands:
            spare[each.race or owner] += each.thousands
    return dict(sorted(spare.items()))


def _trip(id_: int, entry: schema.Transit, galaxy: Galaxy, owner: str) -> Trip:
    origin, destination = galaxy.planet_named[entry.from_], galaxy.planet_named[entry.to]
    return Trip(id_, entry.race or owner, entry.job, origin.id, destination.id, 0, entry.arrives)


def _leader(entry: schema.Leader, galaxy: Galaxy) -> Leader:
    return Leader(
        name=entry.name,
        skills=dict(entry.skills),
        value=entry.value,
        experience=entry.experience,
        system=galaxy.system_named[entry.system].id if entry.system else None,
        journey=entry.journey if entry.system else 0,
    )
