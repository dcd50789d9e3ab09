"""What `Campaign.show` returns, which is also what a custom governor is given."""

from collections.abc import Callable, Iterable, Mapping
from typing import NotRequired, TypedDict


class Population(TypedDict):
    """The colonists of one race and standing on one colony."""

    race: str
    conquered: bool
    farmers: int
    workers: int
    scientists: int


class _Planet(TypedDict):
    name: str
    system: str
    size: str
    climate: str
    minerals: str
    gravity: str
    special: str | None
    capacity: int


class ColonyScreen(_Planet):
    """One colony. Every output is what it would produce now."""

    colonists: int
    thousands: int
    morale: int
    food: int
    food_imported: int
    industry: int
    net_industry: int
    """What is left for the queue."""
    pollution: int
    research: int
    revenue: int
    upkeep: int
    growth: dict[str, int]
    """Thousands a turn, by race."""
    farmers: int
    workers: int
    scientists: int
    population: list[Population]
    blockaded: bool
    defense: int
    governor: str
    buildings: list[str]
    ships: list[str]
    queue: list[str]
    building: str
    progress: int
    cost: int | None
    price: int | None
    turns_to_finish: int | None


class FreePlanet(_Planet):
    """A planet that is neither held nor the goal of a settler. Its capacity is for the empire's own race."""

    can_settle: bool
    """In a colony ship's range, and neither guarded nor closed, whether or not a ship is ready."""
    reason: str | None
    turns: int | None
    """The voyage of the nearest colony ship that is ready."""


class StarSystem(TypedDict):
    """One star of the map. Positions are in parsecs."""

    name: str
    x: float
    y: float
    star: str | None
    guard: str | None
    wormhole: str | None
    outpost: bool
    in_range: bool
    blockaded: bool
    explored: bool
    allied: bool
    other_bodies: int


Transit = TypedDict("Transit", {"race": str, "from": str, "to": str, "arrives": int, "departed": int, "job": str})
"""A colonist aboard freighters."""


class Settler(TypedDict):
    """A finished colony base or colony ship. It has no planet until it is sent."""

    item: str
    system: str
    planet: str | None
    arrives: int | None


class Ship(TypedDict):
    """Any other ship, with the system that it is in or bound for."""

    item: str
    system: str
    colony: str | None
    arrives: int | None


class Outpost(TypedDict):
    """One with no planet is on a gas giant or in an asteroid belt."""

    system: str
    planet: str | None


class Leader(TypedDict):
    """A hired leader. `journey` is the turns until the post is taken up, and `gives` the skills' effects in words."""

    name: str
    level: int
    system: str | None
    journey: int
    gives: str


class Treaty(TypedDict):
    """`level` is the BC or RP of a turn. Tribute has the `percent` that we pay, and the BC `received`."""

    partner: str
    kind: str
    level: int
    percent: int
    received: int


class RunningEvent(TypedDict):
    """A random event that lasts."""

    kind: str
    colony: str | None
    system: str | None
    began: int


class StandingOrder(TypedDict):
    """An order that waits until it can be carried out. `withdraw`, with these keys but `text`, takes it back."""

    order: str
    colony: str | None
    item: str | None
    text: str


class Refusal(TypedDict):
    """A pending order that the next turn will refuse. One that has stood since an earlier turn has no id."""

    id: int | None
    reason: str


class Screens(TypedDict):
    """The empire and its colonies. Every output is what would be produced now."""

    turn: int
    stardate: str
    treasury: int
    income: int
    research: int
    food_surplus: int
    rules: str
    race: str
    government: str
    governor: str
    tax_rate: int
    freighters: int
    freighters_in_use: int
    command_points: int
    command_points_used: int
    spies: int
    researching: str | None
    research_points: int
    research_cost: int | None
    research_queue: list[str]
    techs: list[str]
    range: int | None
    """A colony ship's, in parsecs. None where range is not limited."""
    systems: list[StarSystem]
    free_planets: list[str]
    planets: list[FreePlanet]
    settlers: list[Settler]
    ships: list[Ship]
    outposts: list[Outpost]
    transits: list[Transit]
    leaders: list[Leader]
    treaties: list[Treaty]
    events: list[RunningEvent]
    standing_orders: list[StandingOrder]
    colonies: list[ColonyScreen]
    refused: NotRequired[list[Refusal]]
    """Only with `next`."""


Order = Mapping[str, object]
"""An order with the keys of an orders file, such as `{"do": "tax", "rate": 20}`."""

Governor = Callable[[Screens], Iterable[Order] | None]
"""A governor of your own: called before each turn, it returns or yields that turn's orders."""
