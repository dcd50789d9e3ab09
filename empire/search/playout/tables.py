"""What never changes in a playout: the ruleset, the map and the leaders' careers. Names are places in these tables."""

from enum import IntEnum
from typing import Annotated

from empire.model import limits
from empire.model.effects import BEST_COUNTS, Effect
from empire.search.playout.layout import Record, record

RACES, CLIMATES, SIZES, MINERALS = 128, 32, 16, 16
ITEMS, TECHS, TOPICS, AREAS = 512, 1024, 512, 16
SYSTEMS, LEADERS, ERAS = limits.PLANETS, 128, 128
PORTS = 128
"""Colony ships fly between the first so many systems."""
GOVERNMENTS = 2
"""The empire's own, and the one that it can become."""

KINDS: list[Effect] = []
"""The effects that bear on the economy. Those of which only the best counts come first."""


def _kind(effect: Effect) -> int:
    KINDS.append(effect)
    return len(KINDS) - 1


LEAST_PLANET_FOOD = _kind("least_planet_food")
MEDICINE_PERCENT = _kind("medicine_percent")
ASSIMILATION = _kind("assimilation")
SPEED = _kind("speed")
RANGE = _kind("range")
COMMAND_PER_BASE = _kind("command_per_base")
POLLUTION_DIVISOR = _kind("pollution_divisor")
FOOD = _kind("food")
FOOD_PER_FARMER = _kind("food_per_farmer")
HALF_FOOD_PER_FARMER = _kind("half_food_per_farmer")
FOOD_PERCENT = _kind("food_percent")
REPLICATORS = _kind("replicators")
INDUSTRY = _kind("industry")
MINERAL_INDUSTRY = _kind("mineral_industry")
INDUSTRY_PER_WORKER = _kind("industry_per_worker")
INDUSTRY_PER_COLONIST = _kind("industry_per_colonist")
INDUSTRY_PERCENT = _kind("industry_percent")
RESEARCH = _kind("research")
RESEARCH_PER_SCIENTIST = _kind("research_per_scientist")
OWN_RESEARCH_PER_SCIENTIST = _kind("own_research_per_scientist")
RESEARCH_PERCENT = _kind("research_percent")
CLEANUP_PERCENT = _kind("cleanup_percent")
ABSORPTION_PERCENT = _kind("absorption_percent")
NO_POLLUTION = _kind("no_pollution")
INCOME = _kind("income")
INCOME_PERCENT = _kind("income_percent")
FINANCIAL_PERCENT = _kind("financial_percent")
MORALE = _kind("morale")
BARRACKS = _kind("barracks")
HARMONY = _kind("harmony")
CAPITOL = _kind("capitol")
CAPACITY = _kind("capacity")
GROWTH_PERCENT = _kind("growth_percent")
CLONING = _kind("cloning")
GRAVITY_GENERATOR = _kind("gravity_generator")
RADIATION_SHIELD = _kind("radiation_shield")
COMMAND_POINTS = _kind("command_points")
ORBITAL_BASE = _kind("orbital_base")
EFFECTS = len(KINDS)
assert BEST_COUNTS.intersection(KINDS) == set(KINDS[:POLLUTION_DIVISOR])


class Does(IntEnum):
    """What comes of building an item."""

    BUILDING = 0
    HOUSING = 1
    TRADE_GOODS = 2
    FREIGHTERS = 3
    SPY = 4
    COLONY_BASE = 5
    COLONY_SHIP = 6
    SHIP = 7
    TERRAFORM = 8
    GAIA = 9
    ANDROID = 10


@record
class Source(Record):
    """The effects of one thing."""

    count: int
    kinds: Annotated[list[int], 16]
    amounts: Annotated[list[int], 16]


@record
class Race(Record):
    playable: bool
    android: bool
    standing: int
    """Its place in the queue for food, unless conquered."""
    food_halves: int
    pp_halves: int
    tolerant: bool
    pays: bool
    feels_morale: bool
    shortage_share: int
    growth: int
    pick_halves: Annotated[list[int], 3]


@record
class Climate(Record):
    upkeep_percent: int
    fertile: bool
    shielded_as: int
    terraforms_to: Annotated[list[int], 2]
    soil_halves: Annotated[list[int], RACES]
    room: Annotated[list[Annotated[list[int], RACES]], SIZES]


@record
class Government(Record):
    source: Source
    has_morale: bool
    barracks_morale: int
    no_capitol_morale: int
    assimilation: int
    command_percent: int
    research_treaty_percent: int


@record
class Item(Record):
    does: int
    cost: int
    cost_under: Annotated[list[int], GOVERNMENTS]
    allowed_under: Annotated[list[int], GOVERNMENTS]
    tech: int
    needs: int
    needs_base: bool
    climates: int
    """A bit for each in which it can be built."""
    upkeep: int
    source: Source
    by_minerals: Annotated[list[int], MINERALS]
    capitol: bool
    refunds: bool
    lower_count: int
    lower: Annotated[list[int], 8]
    """The buildings that it replaces."""
    higher_count: int
    higher: Annotated[list[int], 8]
    command_points: int
    research: int
    job: int


@record
class Tech(Record):
    topic: int
    offered: bool
    source: Source
    acts_under: Annotated[list[int], GOVERNMENTS]
    upgrades: bool
    """Whether it changes the government."""
    grant_count: int
    grants: Annotated[list[int], 8]


@record
class Topic(Record):
    area: int
    place: int
    cost: int
    repeat_cost: int
    takes_all: bool
    count: int
    offers: Annotated[list[int], 16]
    """The one that it yields by default is first."""


@record
class Area(Record):
    count: int
    topics: Annotated[list[int], 64]


@record
class Era(Record):
    """What the leaders give and cost, from one promotion to the next."""

    last_turn: int
    research: int
    income: int
    upkeep: int
    command: int
    trade_treaty_percent: Annotated[list[int], GOVERNMENTS]
    sources: Annotated[list[Source], LEADERS]


@record
class Star(Record):
    x: int
    y: int


@record
class Switches(Record):
    """Those of the ruleset, like the constants."""

    bank_before_growth: bool
    housing_divides_by_all: bool
    cloning_is_shared: bool
    robotic_factory_pollutes: bool
    pollution_in_steps: bool
    least_base_output: bool
    buying_rounds_breakpoints: bool
    replicated_food_costs_money: bool
    research_by_roll: bool
    limit_colonists_under_way: bool
    settlers_land_at_once: bool
    blockade_stops_buying: bool
    blockade_stops_settling: bool
    ships_need_fuel_and_drive: bool
    idle_bases_are_scrapped: bool
    first_colonist_works: bool
    housing_bears_no_farmers: bool
    idle_research_is_banked: bool


@record
class Constants(Record):
    research_per_scientist: int
    conquered_penalty: int
    blockade_penalty: int
    mixed_races_morale: int
    housing_percent_per_pp: int
    shortage_per_half: int
    pp_per_replicated_food: int
    bc_per_replicated_food: int
    most_stored_pp: int
    freighters_per_fleet: int
    freighters_per_colonist: int
    freighter_fleet_bonus: int
    most_colonists_under_way: int
    longest_trip: int
    least_speed: int
    assimilation_cost: int
    command_points: int
    leader_journey: int
    spy_upkeep: int
    growth_factor: int


@record
class Owner(Record):
    """What the owner's race and the difficulty do for the whole empire."""

    race: int
    lithovore: bool
    fantastic_traders: bool
    trade_goods_percent: int
    money_quarters: int
    flat_yields: Annotated[list[int], 3]
    growth: int
    speed: int
    assimilation_halves: int
    command_per_colony: int
    bc_per_command_point: int


@record
class Tables(Record):
    switches: Switches
    constants: Constants
    owner: Owner
    race_count: int
    races: Annotated[list[Race], RACES]
    """In the order of their names."""
    native: int
    android: int
    climates: Annotated[list[Climate], CLIMATES]
    gaia: int
    governments: Annotated[list[Government], GOVERNMENTS]
    building_count: int
    items: Annotated[list[Item], ITEMS]
    """The buildings are first."""
    housing: int
    trade_goods: int
    stockpile_count: int
    stockpiles: Annotated[list[int], 8]
    """What to store production in."""
    tech_count: int
    techs: Annotated[list[Tech], TECHS]
    topics: Annotated[list[Topic], TOPICS]
    areas: Annotated[list[Area], AREAS]
    eras: Annotated[list[Era], ERAS]
    stars: Annotated[list[Star], SYSTEMS]
    detours: Annotated[list[Annotated[list[int], PORTS]], PORTS]
    """The turns of a voyage by wormhole or round a black hole. It is 0 for a straight one, and NONE for none."""

    reserve: int
    may_starve: bool
    wary: bool
    """Whether other dice could bring other needs, so that freighters are kept in hand."""
    aim_count: int
    aims: Annotated[list[int], 32]
    """The technologies with which a playout ends."""
