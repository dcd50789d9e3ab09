"""What the game's files call things. Sizes, minerals and climates are in `galaxy.tables`."""

from collections.abc import Mapping

from empire.model.ruleset import Item, Ruleset, Tech, Topic

HULLS = ("frigate", "destroyer", "cruiser", "battleship", "titan", "doom_star")
BY_SIZE = {
    "capacities": Ruleset.capacity_of,
    "absorptions": Ruleset.absorption_of,
    "subterranean_room": Ruleset.subterranean_room_of,
}
"""The game's three tables by size: what a ruleset calls each, and how it gives the figure in force."""

ITEMS = {
    "alien_control_center": "alien_management_center",
    "atmosphere_renewer": "atmospheric_renewer",
    "core_waste_dump": "core_waste_dumps",
    "currency_exchange": "galactic_currency_exchange",
    "research_lab": "research_laboratory",
    "robo_miner_plant": "robo_miners",
    "spaceport": "space_port",
    "supercomputer": "planetary_supercomputer",
}
"""The game's names for buildings, where ours differ."""
DESIGNS = tuple(f"design{number}" for number in range(1, 7))
"""The player's six ship designs. A ship of a ruleset is one of them if it has that alias."""
ARTIFICIAL_PLANET = "artificial_planet"


def by_number(entries: Mapping[str, Item | Tech | Topic]) -> dict[int, str]:
    """The names in one of a ruleset's tables, by their numbers in the game."""
    return {entry.number: name for name, entry in entries.items() if entry.number is not None}
