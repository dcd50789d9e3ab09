"""A drawn galaxy as a scenario's tables, with one race's home world in it."""

from collections.abc import Iterator
from typing import Any

from empire.galaxy.chart import Chart, Star, World
from empire.model.names import NUMERALS
from empire.model.ruleset import Race, Ruleset, Start

Tables = dict[str, Any]

PLAIN_HOME = {"size": "medium", "climate": "terran", "minerals": "abundant", "gravity": "normal", "special": "none"}
HOME_PICKS = {
    "large_homeworld": ("size", "large"),
    "aquatic": ("climate", "ocean"),
    "rich_homeworld": ("minerals", "rich"),
    "poor_homeworld": ("minerals", "poor"),
    "low_g": ("gravity", "low"),
    "high_g": ("gravity", "heavy"),
    "artifacts_homeworld": ("special", "artifacts"),
}
_UNSAID = {key: PLAIN_HOME[key] for key in ("minerals", "gravity", "special")}
"""What a planet has unless its table says otherwise."""
_BUILDINGS = ("marine_barracks", "star_base")
_SHIPS = {"pre_warp": (), "average": ("frigate", "frigate", "colony_ship")}


def home_world(race: Race) -> dict[str, str]:
    return PLAIN_HOME | dict(HOME_PICKS[trait] for trait in race.traits if trait in HOME_PICKS)


def starting_tables(chart: Chart, rules: Ruleset, race: Race, start: Start) -> Tables:
    """All of a scenario but the name of its race. Every colonist is a farmer, until the rules say how many must be."""
    home = chart.stars[0]
    planets = [planet for star in chart.stars for planet in _planets(star)]
    [colony] = [each for each in planets if (each["system"], each["orbit"]) == (home.name, chart.home_orbit)]
    planets.remove(colony)
    colony |= _notable(home_world(race)) | {"buildings": list(_BUILDINGS)}
    if _SHIPS[start]:
        colony["ships"] = list(_SHIPS[start])
    colony["population"] = [{"farmers": rules.constants.starting_colonists}]
    treasury = rules.constants.starting_treasury
    return {
        "empire": {"race": "", "start": start, "treasury": treasury, "limited_range": True, "governor": "balanced"},
        "colonies": [colony],
        "systems": [_system(star) for star in chart.stars],
        "planets": planets,
    }


def _system(star: Star) -> Tables:
    keys = {
        "name": star.name,
        "position": [star.x / 10, star.y / 10],
        "star": star.colour,
        "other_bodies": len(star.bodies) - len(star.worlds),
        "wormhole": star.wormhole,
        "guard": star.guard,
        "find": star.find,
    }
    return {key: value for key, value in keys.items() if value}


def _planets(star: Star) -> Iterator[Tables]:
    """Each is named by its rank among the occupied orbits, where gas giants and asteroid belts count too."""
    for rank, orbit in enumerate(sorted(star.bodies), 1):
        if world := star.bodies[orbit]:
            yield {"name": f"{star.name} {NUMERALS[rank]}", "system": star.name, "orbit": orbit, **_nature(world)}


def _nature(world: World) -> dict[str, str]:
    return _notable({key: getattr(world, key) or "none" for key in PLAIN_HOME})


def _notable(keys: dict[str, str]) -> dict[str, str]:
    return {key: value for key, value in keys.items() if value != _UNSAID.get(key)}
