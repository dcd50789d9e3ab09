"""Where a save keeps its tables, and what its codes stand for. A code is a position in one of these tuples."""

from typing import NamedTuple

from empire.model.ruleset import Trait
from empire.original.saves.records import Role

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

MOST_COLONISTS = 42
MOST_TRANSITS = 25
HUMAN = 100
HIRED = range(3)
KNOWN = 3
HABITABLE = 3
UNPAID_LEADER = 65
"""Loknar, who comes with Orion."""

END_OF_QUEUE = -1
FIRST_DESIGN = -50
FIRST_SHIP = -100
LAST_BUILDING = 48

SIZES = ("tiny", "small", "medium", "large", "huge")
GRAVITIES = ("low", "normal", "heavy")
MINERALS = ("ultra_poor", "poor", "abundant", "rich", "ultra_rich")
CLIMATES = ("toxic", "radiated", "barren", "desert", "tundra", "ocean", "swamp", "arid", "terran", "gaia")
CLIMATE_FOOD = (0, 0, 0, 1, 1, 2, 2, 1, 2, 3)
"""As the game has it, whatever ruleset is in use."""
SPECIALS = {4: "gold", 5: "gems", 6: "natives", 10: "artifacts", 11: "orion"}
TAX_RATES = range(0, 51, 10)
HULLS = ("frigate", "destroyer", "cruiser", "battleship", "titan", "doom_star")
CIVILIAN_ROLES: dict[int, Role] = {1: "colony", 2: "transport", 4: "outpost"}
GOVERNMENTS = (
    "feudal",
    "confederation",
    "dictatorship",
    "imperium",
    "democracy",
    "federation",
    "unification",
    "galactic_unification",
)
TRAITS: tuple[Trait, ...] = (
    "low_g",
    "high_g",
    "aquatic",
    "subterranean",
    "large_homeworld",
    "rich_homeworld",
    "artifacts_homeworld",
    "cybernetic",
    "lithovore",
    "repulsive",
    "charismatic",
    "uncreative",
    "creative",
    "tolerant",
    "fantastic_traders",
    "telepathic",
    "lucky",
    "omniscient",
    "stealthy_ships",
    "trans_dimensional",
    "warlord",
)

# A leader's skills take two bits each. These are the slots of those that bear on an economy.
COMMON_SKILLS = {"famous": 3, "megawealth": 4, "researcher": 6}
COLONY_SKILLS = {
    "environmentalist": 0,
    "farming": 1,
    "financial": 2,
    "labor": 4,
    "medicine": 5,
    "science": 6,
    "spiritual": 7,
}
