"""The world around the colonies. Nothing here changes in place, so a copy of a state can share it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from empire.model.tables import Table

FIRST_STARDATE = 35000
"""The game's turn 0, in tenths of a year."""

Star = Literal["blue", "white", "yellow", "orange", "red", "brown", "black_hole"]
Monster = Literal["amoeba", "crystal", "dragon", "eel", "hydra"]
Guard = Literal["guardian", Monster, "antarans", "enemy"]
Find = Literal["debris", "pirate_cache", "splinter_colony", "marooned_leader", "artifacts"]
TreatyKind = Literal["trade", "research", "tribute"]
Lasting = Literal["boom", "plague", "nova", "comet", "pirates", "anomaly", "flux"]
Fortune = Literal[
    "derelict",
    "climate_change",
    "donation",
    "mineral_deposit",
    "discovery",
    "virus",
    "earthquake",
    "accident",
    "mineral_depletion",
    "pirate_raid",
    Lasting,
    Monster,
]
"""The game's random events that touch the economy."""


def stardate(tenths: int) -> str:
    return f"{tenths // 10}.{tenths % 10}"


@dataclass(frozen=True)
class Outpost(Table):
    system: int
    planet: int | None = None
    """None on a gas giant or in an asteroid belt."""


@dataclass(frozen=True)
class Vessel(Table):
    """A ship that is at no colony, and is no colony ship."""

    item: str
    system: int
    """Where it is, or is bound for."""
    arrives: int = 0
    """0 once it is there."""
    places: Outpost | None = None
    """What an outpost ship was sent to do."""


@dataclass(frozen=True, kw_only=True)
class Treaty(Table):
    partner: str
    kind: TreatyKind
    colonists: int = 0
    """The partner's, which we hold as they were."""
    counted: int = 0
    """Ours, as last counted."""
    level: int = 0
    """The BC or RP that it yields in a turn. Below 0 it costs BC."""
    percent: int = 0
    received: int = 0
    """Tribute: the share of our gross income that we pay, and the BC that we get."""


@dataclass(frozen=True, kw_only=True)
class Running(Table):
    """A random event that lasts."""

    kind: Lasting
    planet: int | None = None
    system: int | None = None
    began: int
    due: int = 0
    """The turn in which a comet lands, or a nova explodes."""
    amount: int = 0
    first_amount: int = 0
    """What is left, and what there was, of a cure's cost in RP, or of a comet's or the pirates' strength."""


@dataclass(frozen=True)
class Altered(Table):
    """A planet that a random event has changed."""

    planet: int
    climate: str
    minerals: str


@dataclass(frozen=True)
class Waiting(Table):
    """An order that stands until it can be carried out."""

    source: Literal["scenario", "player", "governor"]
    kind: str
    keys: Mapping[str, Any]


@dataclass(frozen=True, kw_only=True)
class World(Table):
    """A save holds each of these parts as JSON, once it differs from its default."""

    limited_range: bool = False
    random_events: bool = False
    difficulty: str = "average"
    computer: bool = False
    """Whether the empire gets the difficulty's bonuses."""
    draw: tuple[str, ...] = ()
    """What an uncreative race is offered. The seed draws for the other topics."""
    guards: Mapping[int, Guard] = field(default_factory=dict)
    finds: Mapping[int, Find] = field(default_factory=dict)
    """By system id, like the guards. A find leaves when it is collected."""
    outposts: tuple[Outpost, ...] = ()
    fleet: tuple[Vessel, ...] = ()
    new_ship_points: int = 0
    """The command points of the ships that were just built at the start. They count from turn 1."""
    treaties: tuple[Treaty, ...] = ()
    waiting: tuple[Waiting, ...] = ()
    running: tuple[Running, ...] = ()
    altered: tuple[Altered, ...] = ()
    past_events: tuple[str, ...] = ()
    last_event: int | None = None
    """The turn of the galaxy's latest random event."""
    luck: int = 0
    """The turns since a lucky race's last stroke of luck."""
