"""An empire between two turns: everything that the next turn depends on."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Any, Literal, NamedTuple

from empire.model.policy import NO_GOVERNOR, Mandate, Setting
from empire.model.ruleset import Job, Race, Ruleset
from empire.model.world import FIRST_STARDATE, Altered, Star, World, stardate

JOBS: tuple[Job, Job, Job] = ("farmer", "worker", "scientist")
UNITS_PER_PARSEC = 30

Grade = Literal["normal", "advanced"]


@dataclass(frozen=True, slots=True)
class System:
    id: int
    name: str
    x: int
    y: int
    leader: Mapping[str, int]
    """Fixed percentages, by skill."""
    star: Star | None = None
    wormhole: int | None = None
    other_bodies: int = 0
    """The free gas giants and asteroid belts, where only an outpost can go."""
    explored: bool = True
    allied: bool = False
    """Whether an ally's colony here refuels our ships."""


@dataclass(frozen=True, slots=True)
class Planet:
    """A planet as the campaign found it. Its colony, if it has one, shares its id and name."""

    id: int
    name: str
    system: int
    size: str
    climate: str
    minerals: str
    gravity: str
    special: str | None
    orbit: int


@dataclass(frozen=True)
class Galaxy:
    """The map, which never changes in place. Ids are positions in these tuples."""

    systems: tuple[System, ...]
    planets: tuple[Planet, ...]

    @cached_property
    def planet_named(self) -> dict[str, Planet]:
        return {planet.name: planet for planet in self.planets}

    @cached_property
    def system_named(self) -> dict[str, System]:
        return {system.name: system for system in self.systems}

    @cached_property
    def planets_in(self) -> list[list[Planet]]:
        planets: list[list[Planet]] = [[] for _ in self.systems]
        for planet in self.planets:
            planets[planet.system].append(planet)
        return planets

    @cached_property
    def black_holes(self) -> list[System]:
        return [system for system in self.systems if system.star == "black_hole"]

    @cached_property
    def wormholes(self) -> list[System]:
        return [system for system in self.systems if system.wormhole is not None]

    def after(self, changes: Iterable[Altered]) -> "Galaxy":
        planets = list(self.planets)
        for each in changes:
            planets[each.planet] = replace(planets[each.planet], climate=each.climate, minerals=each.minerals)
        return Galaxy(self.systems, tuple(planets))


class Group(NamedTuple):
    """The colonists of one race and standing on one colony."""

    race: str
    conquered: bool
    farmers: int = 0
    workers: int = 0
    scientists: int = 0

    @property
    def size(self) -> int:
        return self.farmers + self.workers + self.scientists

    @property
    def jobs(self) -> tuple[int, int, int]:
        return self.farmers, self.workers, self.scientists


@dataclass(slots=True, kw_only=True)
class Colony:
    id: int
    planet: Planet
    rank: int
    """Its place in the colony list, which is the order of founding."""
    climate: str
    groups: tuple[Group, ...]
    """Sorted, and none is empty."""
    spare: dict[str, int] = field(default_factory=dict)
    """Thousands short of a whole colonist, by race. None is 0."""
    job_ratio: tuple[int, ...] = ()
    """The workers and scientists whose ratio newborns keep to: those at the first birth since jobs were set."""
    buildings: frozenset[str] = frozenset()
    ships: tuple[str, ...] = ()
    queue: tuple[str, ...] = ()
    progress: int = 0
    terraformed: int = 0
    assimilation: int = 0
    fixed_morale: int | None = None
    fixed_capacity: int | None = None
    governor: Mandate | None = None
    pins: frozenset[str] = frozenset()
    """What the player has decided, and a governor must leave alone: "jobs", "queue", or a scrapped building."""
    held_until: int = 0
    """Up to this turn no governor ships colonists in or out, because the player did."""
    notes: frozenset[str] = frozenset()
    last_news: int = 0
    """The turn of its latest event or player's order."""

    @property
    def name(self) -> str:
        return self.planet.name

    @property
    def jobs(self) -> tuple[int, int, int]:
        """Its farmers, workers and scientists."""
        farmers = workers = scientists = 0
        for _, _, farming, working, researching in self.groups:
            farmers, workers, scientists = farmers + farming, workers + working, scientists + researching
        return farmers, workers, scientists

    @property
    def colonists(self) -> int:
        return sum(self.jobs)

    def copy(self) -> "Colony":
        return replace(self, spare=dict(self.spare))

    def count(self, race: str) -> int:
        return sum(group.size for group in self.groups if group.race == race)

    def add(self, race: str, job: Job, number: int = 1, *, conquered: bool = False) -> None:
        """Add colonists, or with a negative number take them away."""
        self.groups = _with_added(self.groups, race, conquered, job, number)


@lru_cache(maxsize=8192)
def _with_added(before: tuple[Group, ...], race: str, conquered: bool, job: Job, number: int) -> tuple[Group, ...]:
    groups, counts = [], [0, 0, 0]
    for group in before:
        if group.race == race and group.conquered == conquered:
            counts = list(group.jobs)
        else:
            groups.append(group)
    counts[JOBS.index(job)] += number
    if any(counts):
        groups.append(Group(race, conquered, *counts))
    return tuple(sorted(groups))


class Trip(NamedTuple):
    """A colonist aboard freighters."""

    id: int
    race: str
    job: Job
    origin: int
    destination: int
    departed: int
    arrives: int


class Settler(NamedTuple):
    """A finished colony base or colony ship: waiting in a system, or bound for a planet.

    One that is still flying to its system, with no planet chosen, has `arrives` too.
    """

    item: str
    system: int
    planet: int | None = None
    arrives: int = 0


@dataclass(slots=True, kw_only=True)
class Leader:
    name: str
    skills: Mapping[str, Grade]
    value: int
    """What the hire price, and so the upkeep, is reckoned from. At 0 the leader serves for nothing."""
    experience: int = 0
    system: int | None = None
    journey: int = 0
    """Turns until the leader takes up the post."""


@dataclass(slots=True, kw_only=True)
class State:
    rules: Ruleset
    galaxy: Galaxy
    turn: int = 0
    seed: int
    race: str
    government: str
    treasury: int
    tax_rate: int = 0
    freighters: int = 0
    spies: int = 0
    other_income: int = 0
    other_research: int = 0
    techs: frozenset[str]
    levels: dict[str, int]
    """How many topics are done in each area."""
    research_queue: tuple[str, ...] = ()
    research_points: int = 0
    rival_techs: tuple[str, ...] = ()
    colonies: dict[int, Colony]
    """By planet id, in list order."""
    free_planets: frozenset[int] = frozenset()
    """Those that are neither held nor the goal of a settler."""
    blockades: dict[int, int | None] = field(default_factory=dict)
    """By system id: the last turn of the blockade, or None if it has no end."""
    trips: dict[int, Trip] = field(default_factory=dict)
    trips_made: int = 0
    settlers: tuple[Settler, ...] = ()
    leaders: dict[str, Leader] = field(default_factory=dict)
    governor: Mandate = NO_GOVERNOR
    policies: Mapping[str, Mapping[str, Setting]] = field(default_factory=dict)
    """The scenario's changes to the governors' parameters."""
    pins: frozenset[str] = frozenset()
    """What the player has decided, and a governor must leave alone: "tax", "research" or "leader:NAME"."""
    notes: frozenset[str] = frozenset()
    world: World = field(default_factory=World)
    first_stardate: int = FIRST_STARDATE

    def copy(self) -> "State":
        """One to play on. It shares all that never changes in place."""
        return replace(
            self,
            levels=dict(self.levels),
            colonies={id_: colony.copy() for id_, colony in self.colonies.items()},
            blockades=dict(self.blockades),
            trips=dict(self.trips),
            leaders={name: replace(leader) for name, leader in self.leaders.items()},
        )

    def change_world(self, **parts: Any) -> None:
        self.world = replace(self.world, **parts)

    def stardate(self, turn: int | None = None) -> str:
        """Of this turn, unless another is given."""
        return stardate(self.first_stardate + (self.turn if turn is None else turn))

    @property
    def owner(self) -> Race:
        return self.rules.races[self.race]

    def colonies_in(self, system: int) -> list[Colony]:
        return [self.colonies[planet.id] for planet in self.galaxy.planets_in[system] if planet.id in self.colonies]

    def free_planets_in(self, system: int) -> list[Planet]:
        return [planet for planet in self.galaxy.planets_in[system] if planet.id in self.free_planets]
