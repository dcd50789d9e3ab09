"""Names for what a save only numbers. The game lets two things share a name, and a scenario does not."""

from collections.abc import Container, Iterable
from itertools import chain, count

from empire.model.names import NUMERALS, Vocabulary, identifier, squash
from empire.model.ruleset import ANDROID, NATIVE, Ruleset
from empire.original.saves.records import ANDROIDS, NATIVES, Body, SavedGame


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
    """The names of one save's stars, planets, empires and races. Only the stars in `seen` have their own."""

    def __init__(self, game: SavedGame, rules: Ruleset, seen: Container[int]) -> None:
        stars, planets, empires = (Register("{} ({})") for _ in range(3))
        races = Register("{}_{}", taken=(ANDROID, NATIVE))
        self.stars = {number: stars.claim(star.name) for number, star in enumerate(game.stars) if number in seen}
        for number, star in enumerate(game.stars):
            if number not in seen:
                self.stars[number] = stars.claim(
                    f"{'Black hole' if star.kind == 'black_hole' else 'Unexplored'} {number}"
                )
        self.planets = {
            number: planets.claim(f"{self.stars[planet.star]} {NUMERALS[_rank(game, planet)]}")
            for number, planet in game.planets.items()
        }
        self.empires = [empires.claim(player.race_name) for player in game.players]
        self.races = {ANDROIDS: ANDROID, NATIVES: NATIVE}
        stock = Vocabulary(rules.races, plurals=False)
        for player in game.players:
            name = races.claim(key(player.race_name) or "race")
            self.races[player.number] = stock.find(name) or name


def _rank(game: SavedGame, planet: Body) -> int:
    """The game numbers a system's bodies from the star outward, and passes over empty orbits."""
    return len({body.orbit for body in game.bodies.values() if body.star == planet.star and body.orbit <= planet.orbit})


def key(name: str) -> str:
    """A name from the game as a ruleset would spell it: "Mk. IV" becomes "mk_iv"."""
    return identifier("".join(letter if letter.isalnum() else " " for letter in name))
