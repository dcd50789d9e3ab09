"""Writing a starting scenario: a standard home world in a galaxy drawn from a seed."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import product
from math import isqrt
from typing import Any, TypeVar

import tomli_w

from empire.model import limits
from empire.model.errors import EmpireError
from empire.model.names import NUMERALS, Vocabulary, title
from empire.model.ruleset import Race, Ruleset
from empire.rules.capacity import felt_climate
from empire.rules.conditions import appetite
from empire.rules.dice import roll
from empire.rules.rounding import round_up

T = TypeVar("T")

SYSTEMS = {"small": 12, "medium": 24, "large": 42, "huge": 64}
"""How many star systems a galaxy of each size has."""

_STARS = """
    Achernar Acrux Adhara Albireo Alcor Aldebaran Algol Alhena Alioth Alkaid Almach Alnair Alphard Altair Ankaa Antares
    Arcturus Atria Avior Bellatrix Canopus Capella Caph Castor Deneb Diphda Dubhe Electra Elnath Enif Fomalhaut Gacrux
    Hadar Hamal Izar Kochab Maia Markab Megrez Menkar Merak Mimosa Mintaka Mira Mirfak Mizar Naos Nunki Polaris Pollux
    Procyon Regulus Rigel Sabik Sadr Saiph Sargas Schedar Shaula Sirius Spica Thuban Vega Wezen
"""
_HOME_ORBIT = 3
_HOME_COLONISTS = 8
_PARSECS_PER_SECTOR = 3

# The odds are our own: the game's map generator is not reproduced.
_PLANETS_PER_SYSTEM = {1: 4, 2: 4, 3: 2, 4: 1}
_ODDS: dict[str, Mapping[str, int]] = {
    "size": {"tiny": 1, "small": 2, "medium": 4, "large": 2, "huge": 1},
    "climate": {
        "toxic": 3,
        "radiated": 4,
        "barren": 5,
        "desert": 4,
        "tundra": 4,
        "ocean": 3,
        "swamp": 3,
        "arid": 3,
        "terran": 3,
        "gaia": 1,
    },
    "minerals": {"ultra_poor": 1, "poor": 4, "abundant": 9, "rich": 4, "ultra_rich": 1},
    "gravity": {"low": 1, "normal": 6, "heavy": 1},
    "special": {"none": 43, "gold": 3, "gems": 1, "artifacts": 1, "natives": 2},
}
_DEFAULTS = {"minerals": "abundant", "gravity": "normal", "special": "none"}
_HOME_TRAITS = {
    "large_homeworld": {"size": "large"},
    "aquatic": {"climate": "ocean"},
    "rich_homeworld": {"minerals": "rich"},
    "poor_homeworld": {"minerals": "poor"},
    "low_g": {"gravity": "low"},
    "high_g": {"gravity": "heavy"},
    "artifacts_homeworld": {"special": "artifacts"},
}
_HEAD = """\
# {name}: a home world in a {size} galaxy.
# Written by `empire generate --seed {seed} --race {race} --size {size}`. Edit it as you like.
name = "{name}"
rules = "published"  # or "game", or a ruleset file
seed = {seed}

[empire]
race = "{race}"
treasury = 50
governor = "balanced"  # or "industry", "research", "nursery", or "none" to give every order yourself

# The home world. As the first colony, it has the capitol.
{home}buildings = ["marine_barracks", "star_base"]
population = [{{ farmers = {farmers}, workers = {workers}, scientists = {scientists} }}]

# The systems, nearest first, with positions in parsecs. The planets under each are free to settle.
"""


@dataclass
class _Dice:
    seed: int
    rolls: int = 0

    def below(self, sides: int) -> int:
        self.rolls += 1
        return roll(sides, self.seed, self.rolls, "galaxy")

    def pick(self, odds: Mapping[T, int]) -> T:
        lots = [each for each, chances in odds.items() for _ in range(chances)]
        return lots[self.below(len(lots))]

    def draw(self, pile: list[T], count: int) -> list[T]:
        return [pile.pop(self.below(len(pile))) for _ in range(count)]


def generate(rules: Ruleset, seed: int, race: str, size: str) -> str:
    """A scenario as TOML. A seed and a size give the same galaxy to every race."""
    race = Vocabulary(name for name, each in rules.races.items() if each.playable).require(race, "The race")
    size = Vocabulary(SYSTEMS).require(size, "The size")
    if not 0 <= seed <= limits.SEED:
        raise EmpireError(f"The seed must be from 0 to {limits.SEED:,}.")

    dice = _Dice(seed)
    stars = dict(zip(dice.draw(_STARS.split(), SYSTEMS[size]), _positions(dice, SYSTEMS[size]), strict=True))
    home = _home_world(next(iter(stars)), rules.races[race])
    farmers = _farmers(rules, rules.races[race], home["climate"])
    scientists = (_HOME_COLONISTS - farmers) // 2
    head = _HEAD.format(
        name=f"{title(race)}, seed {seed}",
        seed=seed,
        race=race,
        size=size,
        home=_table("colonies", home),
        farmers=farmers,
        workers=_HOME_COLONISTS - farmers - scientists,
        scientists=scientists,
    )
    tables = []
    for star, (x, y) in stars.items():
        tables.append(f'[[systems]]\nname = "{star}"\nposition = [{x}, {y}]\n')
        tables += [_table("planets", each) for each in _planets(dice, rules, star, at_home=star == home["system"])]
    return head + "\n".join(tables)


def _positions(dice: _Dice, count: int) -> list[tuple[int, int]]:
    """At most one star in each sector of a square, measured from the first and sorted by distance from it."""
    sectors = list(product(range(isqrt(2 * count) + 1), repeat=2))
    spots = [[_PARSECS_PER_SECTOR * axis + dice.below(2) for axis in sector] for sector in dice.draw(sectors, count)]
    from_home = [(x - spots[0][0], y - spots[0][1]) for x, y in spots]
    return sorted(from_home, key=lambda spot: spot[0] ** 2 + spot[1] ** 2)


def _home_world(star: str, race: Race) -> dict[str, Any]:
    home = {"name": f"{star} {NUMERALS[_HOME_ORBIT]}", "system": star, "size": "medium", "climate": "terran"}
    for trait in race.traits:
        home |= _HOME_TRAITS.get(trait, {})
    return home


def _farmers(rules: Ruleset, race: Race, climate: str) -> int:
    """Just enough to feed the home world."""
    halves_each = rules.climates[felt_climate(rules, race, climate)].food_halves + race.farming_halves
    percent = 100 + rules.governments[race.government].effects.get("food_percent", 0)
    halves_eaten, _ = appetite(race)
    return round_up(100 * _HOME_COLONISTS * halves_eaten, halves_each * percent)


def _planets(dice: _Dice, rules: Ruleset, star: str, *, at_home: bool) -> Iterator[dict[str, Any]]:
    orbits = [orbit for orbit in NUMERALS if not (at_home and orbit == _HOME_ORBIT)]
    for orbit in sorted(dice.draw(orbits, dice.pick(_PLANETS_PER_SYSTEM))):
        drawn = {key: dice.pick(odds) for key, odds in _ODDS.items()}
        if drawn["special"] == "natives" and (not rules.climates[drawn["climate"]].food or _cramped(drawn)):
            drawn["special"] = "none"
        notable = {key: value for key, value in drawn.items() if value != _DEFAULTS.get(key)}
        yield {"name": f"{star} {NUMERALS[orbit]}", "system": star, "orbit": orbit, **notable}


def _cramped(planet: Mapping[str, str]) -> bool:
    """Whether natives and a settler might not fit."""
    return planet["size"] in ("tiny", "small")


def _table(key: str, keys: Mapping[str, Any]) -> str:
    return f"[[{key}]]\n{tomli_w.dumps(keys)}"
