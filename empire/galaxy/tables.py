"""The odds by which the game draws a galaxy. Lengths are in tenths of a parsec."""

from typing import NamedTuple


def _odds(names: tuple[str, ...], *weights: int) -> dict[str, int]:
    return {name: weight for name, weight in zip(names, weights, strict=True) if weight}


class Extent(NamedTuple):
    stars: int
    width: int
    height: int


class StarClass(NamedTuple):
    bodies: dict[int, int]
    """The odds of each number of bodies."""
    minerals: dict[str, int]
    zones: str
    """A letter for each orbit, from the hot A to the cold D."""


class Age(NamedTuple):
    stars: dict[str, int]
    orbits: tuple[int, ...]
    climates: dict[str, dict[str, int]]
    """By zone."""


PLANET, BLACK_HOLE = "planet", "black_hole"
STARS = ("blue", "white", "yellow", "orange", "red", "brown", BLACK_HOLE)
SIZES = ("tiny", "small", "medium", "large", "huge")
MINERALS = ("ultra_poor", "poor", "abundant", "rich", "ultra_rich")
CLIMATES = ("toxic", "radiated", "barren", "desert", "tundra", "ocean", "swamp", "arid", "terran", "gaia")
"""In the game's files, a size, minerals or a climate is a position in one of these."""
FARMABLE = CLIMATES[3:]
"""As the stock game has it, so that a seed gives the same map under every ruleset."""

EXTENTS = {
    "small": Extent(20, 168, 133),
    "medium": Extent(36, 253, 200),
    "large": Extent(54, 337, 266),
    "huge": Extent(71, 506, 400),
}
LONGEST_HOP = 80
BLACK_HOLE_CLEARING = 50
NEIGHBOURHOOD = 60
MOST_BODIES = 250
LEAST_BODIES_AT_HOME = 3

CLASSES = {
    "blue": StarClass(dict(enumerate((1, 2, 1, 2, 2, 2))), _odds(MINERALS, 0, 0, 4, 4, 2), "AAAAB"),
    "white": StarClass(dict(enumerate((1, 3, 2, 2, 2))), _odds(MINERALS, 0, 2, 4, 3, 1), "AABCD"),
    "yellow": StarClass(dict(enumerate((0, 1, 3, 2, 2, 2))), _odds(MINERALS, 0, 3, 4, 2, 1), "ABCCD"),
    "orange": StarClass(dict(enumerate((0, 0, 3, 2, 2, 3))), _odds(MINERALS, 1, 4, 4, 1, 0), "BCCCD"),
    "red": StarClass(dict(enumerate((1, 3, 3, 2, 1))), _odds(MINERALS, 2, 4, 4, 0, 0), "BCDDD"),
    "brown": StarClass(dict(enumerate((7, 3))), _odds(MINERALS, 0, 1, 5, 3, 1), "AABCD"),
    BLACK_HOLE: StarClass({0: 1}, {}, ""),
}

_CLIMATES = {
    "A": _odds(CLIMATES, 15, 55, 25, 5, 0, 0, 0, 0, 0, 0),
    "B": _odds(CLIMATES, 15, 50, 25, 10, 5, 0, 0, 0, 0, 0),
    "C": _odds(CLIMATES, 10, 15, 10, 10, 10, 10, 11, 11, 11, 2),
    "D": _odds(CLIMATES, 20, 0, 70, 0, 8, 2, 0, 0, 0, 0),
}
_ORGANIC_CLIMATES = {
    "A": _odds(CLIMATES, 15, 40, 20, 25, 0, 0, 0, 0, 0, 0),
    "B": _odds(CLIMATES, 5, 30, 20, 25, 20, 0, 0, 0, 0, 0),
    "C": _odds(CLIMATES, 5, 8, 8, 13, 13, 13, 13, 13, 10, 4),
    "D": _odds(CLIMATES, 20, 0, 50, 0, 30, 0, 0, 0, 0, 0),
}
AGES = {
    "mineral_rich": Age(_odds(STARS, 20, 25, 10, 10, 32, 1, 2), (25, 18, 17, 15, 25), _CLIMATES),
    "average": Age(_odds(STARS, 10, 15, 16, 16, 37, 2, 4), (20, 20, 20, 20, 20), _CLIMATES),
    "organic_rich": Age(_odds(STARS, 5, 5, 30, 21, 30, 3, 6), (10, 22, 30, 33, 5), _ORGANIC_CLIMATES),
}

_KINDS = ("asteroids", "gas_giant", PLANET)
KINDS_BY_ORBIT = {
    1: _odds(_KINDS, 2, 0, 8),
    2: _odds(_KINDS, 2, 1, 7),
    3: _odds(_KINDS, 3, 2, 5),
    4: _odds(_KINDS, 2, 3, 5),
    5: _odds(_KINDS, 1, 5, 4),
}
SIZE_ODDS = _odds(SIZES, 1, 2, 4, 2, 1)
GRAVITIES = {
    "ultra_poor": ("low", "low", "low", "normal", "normal"),
    "poor": ("low", "low", "normal", "normal", "normal"),
    "abundant": ("low", "normal", "normal", "normal", "heavy"),
    "rich": ("normal", "normal", "normal", "heavy", "heavy"),
    "ultra_rich": ("normal", "normal", "heavy", "heavy", "heavy"),
}
"""By minerals, from tiny to huge."""

SPECIAL_PERCENT = 36
SPECIALS = {
    "wormhole": 5,
    "debris": 3,
    "pirate_cache": 2,
    "gold": 3,
    "gems": 2,
    "natives": 9,
    "splinter_colony": 4,
    "marooned_leader": 3,
    "artifacts": 5,
}
MONSTER_PERCENT = 5
MONSTERS = ("amoeba", "crystal", "dragon", "eel", "hydra")

STAR_NAMES = """
    Achernar Acrux Adhara Albireo Alcor Aldebaran Algol Alhena Alioth Alkaid Almach Alnair Alphard Altair Ankaa Arneb
    Arcturus Atria Avior Bellatrix Canopus Capella Caph Castor Deneb Diphda Dubhe Electra Elnath Enif Fomalhaut Gacrux
    Hadar Hamal Izar Kochab Maia Markab Megrez Menkar Merak Mimosa Mintaka Mira Mirfak Mizar Naos Nunki Polaris Pollux
    Procyon Regulus Rigel Sabik Sadr Saiph Sargas Schedar Shaula Sirius Spica Thuban Vega Wezen Ascella Cursa Errai
    Furud Gienah Kraz Lesath Nashira Nihal Phact Rastaban Suhail Tarazed Yildun Zaurak Zosma
"""
