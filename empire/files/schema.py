"""The keys of a scenario file, with their defaults."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Annotated, Any, get_args

from annotated_types import Interval, Len, MultipleOf

from empire.files.reader import named
from empire.files.values import FilePath
from empire.model import limits
from empire.model.policy import Policy
from empire.model.ruleset import Job, Start
from empire.model.state import Grade
from empire.model.tables import Amount, Bonus, Count, Table
from empire.model.threats import Outcome
from empire.model.world import Find, Fortune, Guard, Lasting, Star, TreatyKind

MOST_ORDERS = 1_000_000

Turn = Annotated[int, Interval(ge=1, le=limits.TURNS)]
Seed = Annotated[int, Interval(ge=0, le=limits.SEED)]
Heads = Annotated[int, Interval(ge=0, le=limits.COLONISTS)]
SomeHeads = Annotated[int, Interval(ge=1, le=limits.COLONISTS)]
Signed = Annotated[int, Interval(ge=-limits.AMOUNT, le=limits.AMOUNT)]
TaxRate = Annotated[int, Interval(ge=0, le=50), MultipleOf(10)]
Percent = Annotated[int, Interval(ge=0, le=100)]
Parsecs = Annotated[Decimal, Interval(ge=-limits.PARSECS, le=limits.PARSECS)]
Stardate = Annotated[Decimal, Interval(ge=3500, le=limits.TURNS), MultipleOf(Decimal("0.1"))]
Places = Annotated[tuple[Any, ...], Len(0, limits.PLANETS)]
Timetable = Annotated[tuple[Any, ...], Len(0, MOST_ORDERS)]

BuildingName = Annotated[str, named("buildings")]
GovernorName = Annotated[str, named("governors")]
ItemName = Annotated[str, named("items")]
PlanetName = Annotated[str, named("planets")]
RaceName = Annotated[str, named("races")]
ShipName = Annotated[str, named("ships")]
SettlerName = Annotated[str, named("ships and bases")]
SystemName = Annotated[str, named("systems")]
TechName = Annotated[str, named("techs")]


@dataclass(kw_only=True)
class ScenarioFile(Table):
    """The top level. Each part is validated by itself, so that a mistake in one hides none in another."""

    name: str | None = None
    rules: FilePath | None = None
    seed: Seed = 0
    empire: Any
    races: Mapping[str, Any] = field(default_factory=dict)
    ships: Mapping[str, Any] = field(default_factory=dict)
    governors: Mapping[str, Any] = field(default_factory=dict)
    systems: Places
    planets: Places = ()
    colonies: Annotated[tuple[Any, ...], Len(1, limits.PLANETS)]
    leaders: tuple[Any, ...] = ()
    transits: Places = ()
    outposts: Places = ()
    fleet: Places = ()
    treaties: tuple[Any, ...] = ()
    running_events: tuple[Any, ...] = ()
    orders: Timetable = ()
    events: Timetable = ()


@dataclass(kw_only=True)
class Empire(Table):
    race: RaceName
    government: Annotated[str, named("governments")] | None = None
    treasury: Amount = 50
    freighters: Amount = 0
    spies: Count = 0
    tax_rate: TaxRate = 0
    start: Start = "average"
    techs: tuple[TechName, ...] = ()
    topics: tuple[Annotated[str, named("topics")], ...] = ()
    acquired: tuple[TechName, ...] = ()
    research: tuple[TechName, ...] = ()
    research_points: Amount = 0
    rival_techs: tuple[TechName, ...] = ()
    governor: GovernorName = "none"
    capitol: bool = True
    other_income: Signed = 0
    other_research: Signed = 0
    limited_range: bool = False
    random_events: bool = False
    difficulty: Annotated[str, named("difficulties")] = "average"
    computer: bool = False
    stardate: Stardate = Decimal(3500)
    draw: tuple[TechName, ...] = ()
    hyper_levels: Mapping[Annotated[str, named("topics")], Count] = field(default_factory=dict)
    past_events: tuple[Annotated[str, named("random events")], ...] = ()
    last_event: Amount | None = None
    luck: Amount = 0


@dataclass(frozen=True, kw_only=True)
class Parameters(Policy, Table):
    """Any of a governor's parameters."""

    build_order: Annotated[tuple[ItemName, ...], Len(0, 200)] = ()


@dataclass(kw_only=True)
class System(Table):
    name: str
    position: Annotated[tuple[Parsecs, ...], Len(2, 2)]
    blockaded: bool = False
    leader: Mapping[Annotated[str, named("local skills")], Bonus] = field(default_factory=dict)
    star: Star | None = None
    wormhole: SystemName | None = None
    guard: Guard | None = None
    find: Find | None = None
    other_bodies: Annotated[int, Interval(ge=0, le=5)] = 0
    explored: bool = True
    allied: bool = False


@dataclass(kw_only=True)
class Planet(Table):
    name: str
    system: SystemName
    size: Annotated[str, named("sizes")]
    climate: Annotated[str, named("climates")]
    minerals: Annotated[str, named("minerals")] = "abundant"
    gravity: Annotated[str, named("gravities")] = "normal"
    special: Annotated[str | None, named("specials", optional=True)] = None
    orbit: Annotated[int, Interval(ge=1, le=5)] = 3


@dataclass(kw_only=True)
class People(Table):
    race: RaceName | None = None
    farmers: Heads = 0
    workers: Heads = 0
    scientists: Heads = 0
    thousands: Annotated[int, Interval(ge=0, le=999)] = 0


@dataclass(kw_only=True)
class Residents(People):
    conquered: bool = False


@dataclass(kw_only=True)
class Colony(Planet):
    population: tuple[Residents, ...]
    buildings: tuple[BuildingName, ...] = ()
    ships: tuple[ShipName, ...] = ()
    queue: tuple[ItemName, ...] = ()
    progress: Amount = 0
    terraformed: Count = 0
    assimilation: Count = 0
    governor: GovernorName | None = None
    morale: Bonus | None = None
    capacity: SomeHeads | None = None


@dataclass(kw_only=True)
class Leader(Table):
    name: str
    skills: Mapping[Annotated[str, named("skills")], Grade] = field(default_factory=dict)
    value: Count = 0
    experience: Amount = 0
    system: Annotated[str | None, named("systems", optional=True)] = None
    journey: Count = 0


@dataclass(kw_only=True)
class Transit(Table):
    race: RaceName | None = None
    job: Job = "worker"
    from_: PlanetName
    to: PlanetName
    arrives: Turn


@dataclass(kw_only=True)
class Outpost(Table):
    system: SystemName
    planet: PlanetName | None = None


@dataclass(kw_only=True)
class Ships(Table):
    ship: SettlerName
    system: SystemName
    count: SomeHeads = 1
    arrives: Turn | None = None
    just_built: bool = False


@dataclass(kw_only=True)
class Treaty(Table):
    partner: str
    kind: TreatyKind
    colonists: Amount | None = None
    counted: Amount | None = None
    level: Signed | None = None
    percent: Percent = 0
    received: Amount = 0


@dataclass(kw_only=True)
class RunningEvent(Table):
    kind: Lasting
    colony: PlanetName | None = None
    system: SystemName | None = None
    turns: Count = 0
    turns_left: Turn = 10
    amount: Amount = 0
    first_amount: Amount | None = None


@dataclass(kw_only=True)
class Event(Table):
    turn: Turn
    kind: str


@dataclass(kw_only=True)
class Attack(Event):
    colony: PlanetName
    strength: Amount
    outcome: Outcome = "blockade"
    turns: Turn = 5
    kills: Heads = 1
    destroys: Count = 1


@dataclass(kw_only=True)
class Blockade(Event):
    system: SystemName
    turns: Turn = 5


@dataclass(kw_only=True)
class Conquest(Event):
    planet: PlanetName
    population: tuple[People, ...]
    buildings: tuple[BuildingName, ...] = ()


@dataclass(kw_only=True)
class RandomEvent(Event):
    kind: Fortune
    colony: PlanetName | None = None
    system: SystemName | None = None


EVENTS: dict[str, type[Event]] = {"attack": Attack, "blockade": Blockade, "conquest": Conquest}
EVENTS |= dict.fromkeys(get_args(Fortune), RandomEvent)
