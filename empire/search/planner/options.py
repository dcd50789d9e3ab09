"""What is worth a thought: the items, technologies and planets that a search chooses among."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from empire.model.ruleset import Building, Item, Project, Ship
from empire.model.state import Colony, Planet, State
from empire.rules import building, reach, research, travel
from empire.rules.capacity import room
from empire.rules.conditions import ColonyConditions
from empire.rules.empire import EmpireConditions
from empire.search.goals import is_open, points_to, source_of
from empire.search.playout.tables import KINDS

ECONOMIC = frozenset(KINDS) - {"command_points", "command_per_base", "orbital_base", "speed", "range"}
MOST_TARGETS = 14
"""Of the free planets outside the empire's own systems."""
FALLBACKS = 40


@dataclass(frozen=True)
class Options:
    items: dict[str, list[str]]
    """By colony or planet."""
    techs: list[str]
    needs: dict[str, list[str]]
    """The technologies that an item still takes."""
    targets: list[str]
    """The best first."""
    fallback: tuple[str, ...]
    """What to research once a plan's own wishes run out."""


def is_for_war(item: Item) -> bool:
    """Whether a player who queues it has reasons that we cannot see."""
    if isinstance(item, Building):
        return bool(item.effects.get("defense")) or not _is_economic(item)
    return item.role != "colony" if isinstance(item, Ship) else isinstance(item, Project) and item.does == "spy"


def _is_economic(item: Building) -> bool:
    return bool(item.industry_by_minerals or ECONOMIC.intersection(item.effects))


def options_of(state: State, points: int, aims: tuple[str, ...]) -> Options:
    """With about as many research points as can be had, and the technologies that the goal must have."""
    rules = state.rules
    taken = {rules.techs[aim].topic for aim in aims}

    def in_reach(tech: str) -> bool:
        rival = tech not in aims and rules.techs[tech].topic in taken and "creative" not in state.owner.traits
        return is_open(state, tech) and not rival and points_to(state, tech) <= points

    needs = {}
    for name, item in rules.items.items():
        techs = _techs_for(state, item) if item.buildable and _could_pay(item) else None
        if techs is not None and all(map(in_reach, techs)):
            needs[name] = techs
    targets = _targets(state, ships=any(name in rules.ships for name in needs))
    empire = EmpireConditions(state)
    planets = [*(colony.planet for colony in state.colonies.values()), *targets]
    planets += [state.galaxy.planets[each.planet] for each in state.settlers if each.planet is not None]
    mixed = any(group.race != state.race for each in state.colonies.values() for group in each.groups)
    items = {each.name: list(_suitable(state, empire, each, needs, bool(targets), mixed)) for each in planets}
    wanted = {tech for names in items.values() for name in names for tech in needs[name]}
    useful = [tech for tech in rules.techs if is_open(state, tech) and is_useful(state, tech)]
    helps = [
        t for t in useful if t in wanted or t in rules.governments or ECONOMIC.intersection(rules.techs[t].effects)
    ]
    others = [
        tech for tech in rules.techs if is_open(state, tech) and rules.topics[str(rules.techs[tech].topic)].repeat_cost
    ]
    others = others * 3 or [tech for tech in rules.techs if is_open(state, tech)]
    fallback = [*aims, *sorted(useful, key=lambda tech: points_to(state, tech))[:FALLBACKS], *others]
    techs = [*aims, *(tech for tech in helps if tech not in aims and in_reach(tech))]
    return Options(items, techs, needs, [each.name for each in targets], tuple(fallback))


def is_useful(state: State, tech: str) -> bool:
    """Whether it does anything for the economy."""
    rules, entry = state.rules, state.rules.techs[tech]
    acts = not entry.only_under or state.government in entry.only_under
    unlocked = (item for item in rules.items.values() if item.tech == tech and item.buildable)
    return (
        (acts and bool(ECONOMIC.intersection(entry.effects)))
        or tech in rules.governments
        or any(_could_pay(item) and not is_for_war(item) for item in unlocked)
        or any(tech in (_techs_for(state, ship) or ()) for ship in rules.ships.values() if ship.role == "colony")
    )


def _could_pay(item: Item) -> bool:
    if isinstance(item, Project):
        return item.does in ("freighters", "colony_base", "terraform", "gaia", "android")
    return _is_economic(item) if isinstance(item, Building) else isinstance(item, Ship) and item.role == "colony"


def _techs_for(state: State, item: Item) -> list[str] | None:
    """What has yet to be researched before it can be built, or None if that cannot be."""
    rules, missing = state.rules, [source_of(state, item.tech)] if item.tech and item.tech not in state.techs else []
    for effect in ("speed", "range") if isinstance(item, Ship) and rules.switches.ships_need_fuel_and_drive else ():
        givers = [name for name, tech in rules.techs.items() if effect in tech.effects]
        if state.techs.isdisjoint(givers):
            open_ = [tech for tech in givers if is_open(state, tech)]
            missing.append(min(open_, key=lambda tech: points_to(state, tech), default=None))
    return None if None in missing else [tech for tech in missing if tech]


def _suitable(
    state: State, empire: EmpireConditions, planet: Planet, names: Iterable[str], room_to_expand: bool, mixed: bool
) -> Iterator[str]:
    """The items that could do something for a planet. An empire is `mixed` if it has people of another race."""
    rules = state.rules
    colony = state.colonies.get(planet.id) or Colony(
        id=planet.id, planet=planet, rank=0, climate=planet.climate, groups=()
    )
    conditions = ColonyConditions(empire, colony, blockaded=False, mixed=False)
    races = {group.race for group in colony.groups if rules.races[group.race].playable} or {state.race}
    idle = {
        "barracks": not empire.government.barracks_morale or conditions.total["barracks"],
        "capitol": empire.has_capitol,
        "radiation_shield": conditions.climate != colony.climate or not rules.climates[colony.climate].shielded_as,
        "gravity_generator": not any(rules.gravities[planet.gravity].penalty(rules.races[race]) for race in races),
        "harmony": not (mixed and empire.government.has_morale),
        "morale": not empire.government.has_morale,
        "assimilation": not any(group.conquered for group in colony.groups),
    }

    def suits(item: Item) -> bool:
        if isinstance(item, Building):
            return bool(item.industry_by_minerals) or not all(map(idle.get, ECONOMIC.intersection(item.effects)))
        if isinstance(item, Project):
            return item.does != "colony_base" or any(each != planet for each in state.free_planets_in(planet.system))
        return room_to_expand

    for name in names:
        item = rules.items[name]
        if not building.is_done(rules, colony, name) and state.government not in item.not_under and suits(item):
            yield name


def _targets(state: State, *, ships: bool) -> list[Planet]:
    """The planets that can be settled as things stand."""
    rules, systems = state.rules, state.galaxy.systems
    own = {colony.planet.system for colony in state.colonies.values()} | {each.system for each in state.settlers}
    ships = ships or any(settler.item in rules.ships for settler in state.settlers)
    open_ = {id_ for id_ in (reach.systems_in_range(state) | own if ships else own) if not reach.closure(state, id_)}
    free = [state.galaxy.planets[id_] for id_ in sorted(state.free_planets)]

    def appeal(planet: Planet) -> float:
        distance = min((travel.parsecs(systems[id_], systems[planet.system]) for id_ in own), default=0)
        colonists = sum(room(rules, state.owner, planet.size, planet.climate, 0))
        yields = rules.minerals[planet.minerals] + rules.climates[planet.climate].food_halves / 2 + 3
        gravity = 1 - rules.gravities[planet.gravity].penalty(state.owner) / 100
        return (colonists + 2 + 4 * bool(planet.special)) * yields * gravity / (1 + distance / 20)

    ranked = sorted((planet for planet in free if planet.system in open_), key=appeal, reverse=True)
    far = set([planet.id for planet in ranked if planet.system not in own][:MOST_TARGETS])
    return [planet for planet in ranked if planet.system in own or planet.id in far]


def stockpiles(state: State) -> list[str]:
    """What a colony can store production in, the most innocent first."""
    rules = state.rules
    known = [name for name, item in rules.items.items() if item.buildable and item.tech in (None, *state.techs)]
    costly = sorted((name for name in known if rules.items[name].cost >= 100), key=lambda n: -rules.items[n].cost)
    ships = [name for name in costly if name in rules.ships and rules.ships[name].role == "colony"]
    bases = [name for name in costly if name in rules.buildings and is_for_war(rules.buildings[name])]
    projects = [
        name for name in costly if name in rules.projects and rules.projects[name].does in ("colony_base", "spy")
    ]
    warships = [name for name in costly if name in rules.ships and name not in ships]
    return [*ships[:1], *bases[:2], *warships[:2], *projects[:2]]


def passed_over(state: State, tech: str) -> list[str]:
    """What taking a technology loses for good."""
    topic = state.rules.techs[tech].topic
    if topic is None or research.takes_all(state, topic):
        return []
    return [other for other in research.on_offer(state, topic) if other != tech and other not in state.techs]
