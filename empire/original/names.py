"""What the 1.50 patch calls the things that a ruleset names otherwise."""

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
DESIGNS = tuple(f"design{number}" for number in range(1, 7))
"""The player's six ship designs. A ship of a ruleset is one of them if it has that alias."""
ARTIFICIAL_PLANET = "artificial_planet"
