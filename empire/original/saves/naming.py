"""Names for what a save only numbers. The game lets two things share a name, and a scenario does not."""

from collections.abc import Iterable, Mapping
from itertools import chain, count

from empire.model.names import NUMERALS, Vocabulary, identifier, squash
from empire.model.ruleset import ANDROID, NATIVE, Item, Ruleset, Tech, Topic
from empire.original.saves.records import ANDROIDS, NATIVES, SavedGame


class Register:
    """Hands out names that stay distinct whatever their case, spaces or hyphens."""

    def __init__(self, pattern: str, taken: Iterable[str] = ()) -> None:
        self._pattern = pattern
        self._taken = {"", *map(squash, taken)}

    def claim(self, wanted: str) -> str:
        candidates = chain([wanted], (self._pattern.format(wanted, number) for number in count(2)))
        name = next(name for name in candidates if squash(name) not in self._taken)
        self._taken.add(squash(name))
        return name


class Names:
    """The names of one save's stars, planets and races, which are the same whichever player is imported."""

    def __init__(self, game: SavedGame, rules: Ruleset) -> None:
        stars, planets = Register("{} ({})"), Register("{} ({})")
        races = Register("{}_{}", taken=(ANDROID, NATIVE))
        self.stars = [stars.claim(star.name) for star in game.stars]
        self.planets = {
            number: planets.claim(f"{self.stars[planet.star]} {NUMERALS[planet.orbit]}")
            for number, planet in game.planets.items()
        }
        self.races = {ANDROIDS: ANDROID, NATIVES: NATIVE}
        stock = Vocabulary(rules.races, plurals=False)
        for player in game.players:
            name = races.claim(key(player.race_name) or "race")
            self.races[player.number] = stock.find(name) or name


def key(name: str) -> str:
    """A name from the game as a ruleset would spell it: "Mk. IV" becomes "mk_iv"."""
    return identifier("".join(letter if letter.isalnum() else " " for letter in name))


def by_number(entries: Mapping[str, Item | Tech | Topic]) -> dict[int, str]:
    """The names in one of a ruleset's tables, by their numbers in the game."""
    return {entry.number: name for name, entry in entries.items() if entry.number is not None}
