"""What changes in a playout: the empire, its colonies, and how far each has come with its part of the plan."""

from typing import Annotated

from empire.model import limits
from empire.search.playout.layout import Record, record
from empire.search.playout.tables import AREAS, EFFECTS, ITEMS, LEADERS, RACES, SYSTEMS, TECHS, Source

SITES, STEPS, WISHES, SPELLS = limits.PLANETS, 32, 96, 24
TRIPS, SETTLERS, TREATIES = limits.SHIPS, limits.SHIPS, 1024
FREE, CONQUERED = range(2)
NEVER = 1 << 40
"""A turn."""
MIXED = 100
"""The least luck that is a seed."""

ANY, LEAVE, ALL = -1, -2, 9999
"""Values of a step's fields: no say in the matter, the jobs as they are, and every hand."""
ALL_BUT_ONE = -2
"""For a step to keep, so that one colonist leaves in each turn."""
OVERLAY, STOCKPILE = -1, -2
"""In place of a step's item: it only overrules the step in force, or it stores production for one that waits."""
FARM_LAST, FARM_AS_NEEDED, FARM_FOR_ITSELF, FARM_FIRST = range(4)


@record
class Step(Record):
    """The fields of `planner.plan.Step`, which explains them."""

    item: int
    first: int
    last: int
    until: int
    meanwhile: bool
    repeats: bool
    due: int
    workers: int
    farm: int
    buy: int
    keep: int
    to: int
    race: int
    scrap: int


@record
class Agenda(Record):
    count: int
    steps: Annotated[list[Step], STEPS]


@record
class Spell(Record):
    first: int
    last: int
    tax: int
    margin: int


@record
class Effects(Record):
    total: Annotated[list[int], EFFECTS]
    percent_count: int
    income_percents: Annotated[list[int], 16]


@record
class Kin(Record):
    """The colonists of one race on one colony. The lists go by standing, and then by job."""

    count: int
    spare: int
    jobs: Annotated[list[Annotated[list[int], 3]], 2]
    yields: Annotated[list[Annotated[list[int], 3]], 2]
    gravity: int
    capacity: int
    growth: int
    missing: int


@record
class Sheet(Record):
    food: int
    industry: int
    research: int
    food_halves: int
    pp_halves: int
    pp_need: int
    surplus: int
    imported: int
    wants: int
    net_pp: int
    takings: int
    revenue: int
    upkeep: int
    captives: int


@record
class Colony(Record):
    """A colony, or a planet that may become one."""

    agenda: Agenda
    pinned: bool
    """Whether the agenda is the player's queue, to be followed as the engine follows one."""
    owed_pp: int
    """What must go into the ships and defenses that the player queued."""

    system: int
    size: int
    minerals: int
    worker_halves: int
    absorption: int
    absorption_unit: int
    terraforming_way: int
    natives: int
    source: Source
    """The planet's special, and the system's fixed leadership."""
    fixed_capacity: int
    has_fixed_morale: bool
    fixed_morale: int

    held: bool
    last: bool
    """Whether it ends the colony list."""
    free: bool
    settler: int
    lands: int
    """The ship that is on its way, and when it arrives."""
    climate: int
    terraformed: int
    progress: int
    assimilation: int
    ratio: Annotated[list[int], 2]
    colonists: int
    inbound: int

    stale: bool
    """Whether the conditions, which are the next fields, must be worked out again."""
    effects: Effects
    felt_climate: int
    blockaded: bool
    farmable: bool
    morale: int
    absorbed_pp: int
    base_upkeep: int
    capacity: int
    mobile_count: int
    farm_order: Annotated[list[int], RACES]
    work_order: Annotated[list[int], RACES]
    """The races here that can change jobs, the best suited first."""
    fertility: int
    sheet: Sheet
    changed: bool

    done: int
    """A bit for each step that is over."""
    current: int
    says: Step
    """The step in force with its overlays, and `current` its place in the agenda."""
    item: int
    cost: int
    storing: bool
    bought: bool
    scrapped: int
    paid_pp: int
    hands: int
    fixed_food: int
    appetite: int
    balance: int
    farmers: int
    former_farmers: int
    farmers_since: int
    least_farmers: int
    most_farmers: int
    priority: int
    crew: int
    """How many are told to work, which was last raised (1) or lowered (-1) in `crew_turn`."""
    crew_trend: int
    crew_turn: int
    route: int
    """Where colonists were last sent."""
    roster: int
    former_roster: int
    roster_turn: int

    kin: Annotated[list[Kin], RACES]
    has: Annotated[list[int], ITEMS]


@record
class Trip(Record):
    race: int
    job: int
    origin: int
    to: int
    arrives: int


@record
class Settler(Record):
    """A colony ship or base with no planet chosen. In `Empire.sent`, `arrives` is the planet that was."""

    item: int
    system: int
    arrives: int


@record
class Leader(Record):
    system: int
    journey: int


@record
class Treaty(Record):
    research: bool
    colonists: int
    counted: int
    level: int
    die: int


@record
class Accounts(Record):
    food: int
    industry: int
    colony_research: int
    revenue: int
    upkeep: int
    offered: int
    wanted: int
    cut_off: int
    carried: int
    command: int
    research: int
    income: int


@record
class Policy(Record):
    """The empire's part of a plan."""

    wish_count: int
    wishes: Annotated[list[int], WISHES]
    target_count: int
    targets: Annotated[list[int], SITES]
    posts: Annotated[list[int], LEADERS]
    spell_count: int
    spells: Annotated[list[Spell], SPELLS]
    patience: int
    unsent_item: int
    unsent_system: int


@record
class Empire(Record):
    policy: Policy
    luck: int
    """In percent: a breakthrough comes once that share of all dice would have brought it. At 0, `roll` decides.

    From MIXED up, it is a seed that gives each topic a luck of its own.
    """
    roll: int
    unlucky: int
    """The share of all dice, in millionths, that would have brought this topic by now."""

    turn: int
    government: int
    treasury: int
    tax_rate: int
    freighters: int
    spies: int
    other_income: int
    other_research: int
    command_used: int
    ships_cost: int
    research_points: int
    levels: Annotated[list[int], AREAS]
    known: Annotated[list[int], TECHS]
    colony_count: int
    colonies: Annotated[list[int], SITES]
    """Sites, in list order."""
    farms: Annotated[list[int], SITES]
    """The same, in the order in which they are called on to farm."""
    free_planets: Annotated[list[int], SYSTEMS]
    blockaded_until: Annotated[list[int], SYSTEMS]
    next_landing: int
    trip_count: int
    trips: Annotated[list[Trip], TRIPS]
    settler_count: int
    settlers: Annotated[list[Settler], SETTLERS]
    leader_count: int
    leaders: Annotated[list[Leader], LEADERS]
    treaty_count: int
    treaties: Annotated[list[Treaty], TREATIES]
    tribute_count: int
    tributes: Annotated[list[int], TREATIES]

    stale: bool
    era: int
    effects: Effects
    has_capitol: bool
    topic: int
    pick: int
    overshoot: int
    """By how much the last topic's cost had been passed."""
    accounts: Accounts

    lifeline: int
    """The freighters that food cannot do without."""
    margin: int
    move_count: int
    moves: Annotated[list[Trip], TRIPS]
    sent_count: int
    sent: Annotated[list[Settler], SETTLERS]
    """This turn's decisions, as far as the state does not show them."""

    finished: bool
    total_research: int
    total_industry: int
    banked_research: int
    thousands: int
    goods: int
    """The cost of all that has been built or stored."""
    worth: int
    fouls: int
    """How often, and how badly, the plan did what it may not."""
    arrears: int
    """The fouls of ending now, with ships and defenses still owed."""
    fuss: int
    """About how many orders it took."""
