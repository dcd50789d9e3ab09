"""Where a save keeps its tables, and what its codes stand for. A code is a position in one of these tuples."""

from typing import NamedTuple

from empire.original.saves.records import Role, Target

VERSION = 0xE0
FILE_SIZE = 208_000


class Table(NamedTuple):
    """A row of records of one size. Where it is counted, the count is the 16 bits before the first record."""

    noun: str
    start: int
    slots: int
    size: int
    counted: bool = True


COLONIES = Table("colony", 0x25D, 250, 361)
PLANETS = Table("planet", 0x162E9, 360, 17)
STARS = Table("star", 0x17AD3, 72, 113)
LEADERS = Table("leader", 0x19A9B, 67, 59, counted=False)
PLAYERS = Table("player", 0x1AA0E, 8, 3753)
SHIPS = Table("ship", 0x21F58, 500, 129)
DESIGNS = Table("design", 806, 6, 99, counted=False)
"""Within a player's record. A ship's record begins with its design."""
EVENTS = Table("event", 0x31FDA, 29, 9, counted=False)
"""One for each kind. Seven more follow, which are no random events."""
LAST_EVENT = 0x3284A

LAST_STARDATE = 999_999
"""In tenths, each of which is a turn."""

MOST_COLONISTS = 42
MOST_TRANSITS = 25
HUMAN = 100
HIRED = range(3)
OPEN, KNOWN = (1, 2), 3
BODIES, HABITABLE = (1, 2, 3), 3
"""Asteroids, gas giants and true planets."""
ORBITS = 5
ENRICHED = 0b10
FIRST_HYPER_TOPIC = 75
UNPAID_LEADER = 65
"""Loknar, who comes with Orion."""

END_OF_QUEUE = -1
FIRST_DESIGN = -50
FIRST_SHIP = -100
COLONY_BASE = 11
LAST_BUILDING = 48

AT_A_STAR, IN_FLIGHT, ORDERED_AWAY = range(3)
"""The statuses of a ship in service. The others are in a queue, being refitted, or gone."""
LOCATIONS = 500
"""A ship's location is its star, plus a multiple of this that repeats its status."""
SCOUT_LAB = 28
"""A bit among a design's devices."""
FIRST_MONSTER = 8
MONSTERS = ("antarans", "guardian", "amoeba", "crystal", "dragon", "eel", "hydra")
"""They are ships, whose owners follow the players."""

ALLIANCE, WARS = 2, (4, 5, 6)
TRIBUTE_PERCENTS = (0, 5, 10)

RUNNING = (2, 4, 6)
TARGETS: dict[str, Target] = {
    "boom": "colony",
    "comet": "colony",
    "plague": "colony",
    "anomaly": "star",
    "nova": "star",
    "pirates": "star",
    "flux": "galaxy",
}
"""The random events that last, and what the target in each one's record is."""

DIFFICULTIES = ("tutor", "easy", "average", "hard", "impossible")
STAR_CLASSES = ("blue", "white", "yellow", "orange", "red", "brown", "black_hole")
FINDS = {2: "debris", 3: "pirate_cache", 7: "splinter_colony", 8: "marooned_leader", 10: "artifacts"}
GRAVITIES = ("low", "normal", "heavy")
CLIMATE_FOOD = (0, 0, 0, 1, 1, 2, 2, 1, 2, 3)
"""By climate, as the game has it, whatever ruleset is in use."""
SPECIALS = {4: "gold", 5: "gems", 6: "natives", 10: "artifacts", 11: "orion"}
TAX_RATES = range(0, 51, 10)
CIVILIAN_ROLES: dict[int, Role] = {1: "colony", 2: "transport", 4: "outpost"}

# A leader's skills take two bits each. These are the slots of those that bear on an economy.
COMMON_SKILLS = {"famous": 3, "megawealth": 4, "operations": 5, "researcher": 6, "trader": 9}
COLONY_SKILLS = {
    "environmentalist": 0,
    "farming": 1,
    "financial": 2,
    "labor": 4,
    "medicine": 5,
    "science": 6,
    "spiritual": 7,
}
