"""A ruleset and its tables.

A save keeps its ruleset as JSON in this shape, so a field added here needs a default that changes nothing.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Annotated, Literal

from annotated_types import Interval, Len, MinLen, MultipleOf

from empire.model import limits
from empire.model.effects import Effect, EmpireEffect, Source
from empire.model.names import title
from empire.model.switches import Constants, Switches
from empire.model.tables import Amount, Bonus, ByLevel, Count, HalfPick, Halves, Pick, Positive, Quarters, Table

Job = Literal["farmer", "worker", "scientist"]
Scale = Literal[
    "growth", "farming", "industry", "science", "money", "ship_defense", "ship_attack", "ground_combat", "spying"
]
Start = Literal["pre_warp", "average"]
Trait = Literal[
    "low_g",
    "high_g",
    "aquatic",
    "subterranean",
    "tolerant",
    "cybernetic",
    "lithovore",
    "large_homeworld",
    "rich_homeworld",
    "poor_homeworld",
    "artifacts_homeworld",
    "repulsive",
    "charismatic",
    "uncreative",
    "creative",
    "telepathic",
    "fantastic_traders",
    "lucky",
    "omniscient",
    "stealthy_ships",
    "trans_dimensional",
    "warlord",
    "android",
    "native",
]
OPPOSITE_TRAITS: tuple[tuple[Trait, Trait], ...] = (
    ("high_g", "low_g"),
    ("rich_homeworld", "poor_homeworld"),
    ("lithovore", "cybernetic"),
    ("charismatic", "repulsive"),
    ("creative", "uncreative"),
    ("android", "native"),
)
ANDROID, NATIVE = "android", "native"
HOUSING, TRADE_GOODS, REPEAT = "housing", "trade_goods", "repeat"


@dataclass(frozen=True, kw_only=True)
class Entry(Table):
    aliases: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Gravity(Entry):
    low_g: Count
    ordinary: Count
    high_g: Count

    def penalty(self, race: "Race") -> int:
        if "high_g" in race.traits:
            return self.high_g
        return self.low_g if "low_g" in race.traits else self.ordinary


@dataclass(frozen=True, kw_only=True)
class Climate(Entry):
    capacity_percent: Positive
    food: Halves
    upkeep_percent: Count = 100
    aquatic_as: str | None = None
    shielded_as: str | None = None
    terraforms_to: Annotated[tuple[str, ...], Len(0, 2)] = ()
    """With two, inner orbits get the first and outer orbits the second."""

    @cached_property
    def food_halves(self) -> int:
        return int(2 * self.food)


@dataclass(frozen=True, kw_only=True)
class Special(Entry):
    effects: Mapping[Effect, Bonus] = field(default_factory=dict)
    natives: bool = False


@dataclass(frozen=True, kw_only=True)
class Government(Entry):
    effects: Mapping[Effect, Bonus] = field(default_factory=dict)
    has_morale: bool = True
    barracks_morale: Bonus = 0
    no_capitol_morale: Bonus = 0
    assimilation: Count
    ship_cost_thirds: Positive = 3
    ship_cost: Annotated[Fraction, Interval(ge=0, le=limits.BONUS)] | None = None
    """The share of a ship's cost that is paid. It overrides `ship_cost_thirds`."""
    command_percent: Count = 0
    trade_treaty_percent: Count = 100
    research_treaty_percent: Count = 100
    upgrade: str | None = None
    """The government that this one becomes on researching the technology of that name."""

    @cached_property
    def ship_share(self) -> Fraction:
        return Fraction(self.ship_cost_thirds, 3) if self.ship_cost is None else self.ship_cost


@dataclass(frozen=True, kw_only=True)
class Difficulty(Entry):
    """What a level of difficulty gives a computer player's colonists, and how it weighs on random events."""

    level: Annotated[int, Interval(ge=0, le=4)]
    farming: Quarters = Decimal(0)
    industry: Quarters = Decimal(0)
    science: Quarters = Decimal(0)
    money: Quarters = Decimal(0)
    growth: Bonus = 0
    bc_per_command_point: Count = 10


@dataclass(frozen=True, kw_only=True)
class RacePick(Entry):
    """A step on one of a race's scales, or with no scale the trait or government of its name."""

    cost: Pick
    scale: Scale | None = None
    value: Annotated[Decimal, Interval(ge=-limits.BONUS, le=limits.BONUS), MultipleOf(Decimal("0.5"))] = Decimal(0)


@dataclass(frozen=True, kw_only=True)
class Skill(Entry):
    effect: Literal[Effect, EmpireEffect]
    normal: ByLevel
    advanced: ByLevel


@dataclass(frozen=True, kw_only=True)
class Race(Entry):
    government: str = "dictatorship"
    growth: Bonus = 0
    farming: HalfPick = Decimal(0)
    industry: Pick = 0
    science: Pick = 0
    money: HalfPick = Decimal(0)
    spying: Bonus = 0
    ship_defense: Bonus = 0
    ship_attack: Bonus = 0
    ground_combat: Bonus = 0
    traits: tuple[Trait, ...] = ()

    @cached_property
    def playable(self) -> bool:
        """Natives and androids do not grow, change jobs or count as a second race."""
        return "android" not in self.traits and "native" not in self.traits

    @cached_property
    def farming_halves(self) -> int:
        return int(2 * self.farming)

    @cached_property
    def money_halves(self) -> int:
        return int(2 * self.money)


@dataclass(frozen=True, kw_only=True)
class Topic(Entry):
    number: int | None = None
    area: str
    cost: Annotated[int, Interval(ge=1, le=limits.AMOUNT)]
    default: str | None = None
    grants_all: bool = False
    known_from: Start | None = None
    repeat_cost: Amount = 0
    """If set, an area's last topic can be researched again, for this much more each time."""


@dataclass(frozen=True, kw_only=True)
class Tech(Entry):
    number: int | None = None
    topic: str | None = None
    always_known: bool = False
    effects: Mapping[Effect, Bonus] = field(default_factory=dict)
    only_under: tuple[str, ...] = ()
    grants: tuple[str, ...] = ()
    not_for: tuple[str, ...] = ()
    """The governments and traits to which it is never offered."""


@dataclass(frozen=True, kw_only=True)
class Item(Entry):
    """Anything that can stand in a build queue."""

    number: int | None = None
    cost: Amount = 0
    tech: str | None = None
    needs: str | None = None
    climates: tuple[str, ...] = ()
    not_under: tuple[str, ...] = ()
    buildable: bool = True


@dataclass(frozen=True, kw_only=True)
class Building(Item):
    cost: Amount = field()
    upkeep: Count = 0
    effects: Mapping[Effect, Bonus] = field(default_factory=dict)
    industry_by_minerals: Mapping[str, Bonus] = field(default_factory=dict)
    replaces: tuple[str, ...] = ()
    refunds: bool = False
    """Whether what it replaces is paid back in BC, rather than taken off its cost."""
    permanent: bool = False
    sale_round: Annotated[int, Interval(ge=1, le=5)] = 1
    sale_weight: Positive = 1

    def effects_with(self, minerals: str) -> Mapping[Effect, int]:
        if not self.industry_by_minerals:
            return self.effects
        return {**self.effects, "mineral_industry": self.industry_by_minerals.get(minerals, 0)}


@dataclass(frozen=True, kw_only=True)
class Project(Item):
    does: Literal[
        "housing", "trade_goods", "freighters", "spy", "colony_base", "terraform", "gaia", "android", "repeat"
    ]
    job: Job = "worker"


@dataclass(frozen=True, kw_only=True)
class Ship(Item):
    cost: Amount = field()
    role: Literal["warship", "colony", "outpost", "transport"] = "warship"
    command_points: Count = 1
    strength: Amount = 0
    fixed_cost: bool = False
    """Whether the cost is the same under every government."""
    needs_base: bool = False
    """Whether it can be built only under an orbital base."""
    research: Count = 0
    """What its scout lab yields."""


@dataclass(frozen=True, kw_only=True)
class Ruleset(Table):
    name: Annotated[str, MinLen(1)]
    switches: Switches
    constants: Constants
    sizes: Mapping[str, Positive]
    minerals: Mapping[str, Count]
    gravities: Mapping[str, Gravity]
    climates: Mapping[str, Climate]
    specials: Mapping[str, Special]
    governments: Mapping[str, Government]
    skills: Mapping[str, Skill]
    races: Mapping[str, Race]
    topics: Mapping[str, Topic]
    techs: Mapping[str, Tech]
    buildings: Mapping[str, Building]
    projects: Mapping[str, Project]
    ships: Mapping[str, Ship]
    capacities: Mapping[str, Positive] = field(default_factory=dict)
    absorptions: Mapping[str, Count] = field(default_factory=dict)
    subterranean_room: Mapping[str, Count] = field(default_factory=dict)
    """These three go by size, and override what a size's number implies."""
    difficulties: Mapping[str, Difficulty] = field(default_factory=dict)
    picks: Mapping[str, RacePick] = field(default_factory=dict)

    def capacity_of(self, size: str) -> int:
        """The colonists that a planet holds in the best of climates."""
        return self.capacities.get(size, 5 * self.sizes[size])

    def subterranean_room_of(self, size: str) -> int:
        return self.subterranean_room.get(size, self.constants.subterranean_capacity * self.sizes[size])

    def absorption_of(self, size: str, percent: int = 0) -> int:
        """The production points that do not pollute, with a bonus."""
        if size in self.absorptions:
            return self.absorptions[size] * (100 + percent) // 100
        return 2 * (self.sizes[size] * (100 + percent) // 100)

    @cached_property
    def items(self) -> dict[str, Item]:
        return {**self.buildings, **self.projects, **self.ships}

    @cached_property
    def areas(self) -> dict[str, list[str]]:
        """Each area's topics, in the order in which they are researched."""
        areas: dict[str, list[str]] = {}
        for name, topic in self.topics.items():
            areas.setdefault(topic.area, []).append(name)
        return areas

    @cached_property
    def topic_techs(self) -> dict[str, list[str]]:
        techs: dict[str, list[str]] = {name: [] for name in self.topics}
        for name, tech in self.techs.items():
            if tech.topic:
                techs[tech.topic].append(name)
        return techs

    @cached_property
    def building_sources(self) -> dict[str, dict[str, Source]]:
        """What each building does, by the planet's minerals."""
        return {
            minerals: {name: Source(title(name), each.effects_with(minerals)) for name, each in self.buildings.items()}
            for minerals in self.minerals
        }

    @cached_property
    def capitols(self) -> tuple[str, ...]:
        """The buildings that can be the seat of government."""
        return tuple(name for name, building in self.buildings.items() if building.effects.get("capitol"))

    @cached_property
    def replaced_by(self) -> dict[str, frozenset[str]]:
        return {
            name: frozenset(other for other, building in self.buildings.items() if name in building.replaces)
            for name in self.buildings
        }
