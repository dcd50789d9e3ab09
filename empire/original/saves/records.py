"""What a save of the original game says about its empires. Every index in these records is in range."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

from empire.model.errors import EmpireError
from empire.model.names import counted
from empire.model.ruleset import Job, Race
from empire.model.state import Grade

ANDROIDS, NATIVES = 8, 9
"""A colonist's race is a player's number, or one of these."""

Role = Literal["warship", "colony", "outpost", "transport"]


class Figures(NamedTuple):
    """What the colony screen shows, apart from growth."""

    morale: int
    food: int
    food_imported: int
    industry: int
    pollution: int
    research: int
    revenue: int
    upkeep: int


class Colonist(NamedTuple):
    race: int
    job: Job
    conquered: bool


class Design(NamedTuple):
    """A ship as a build queue needs it."""

    name: str
    hull: str
    role: Role
    cost: int


@dataclass(frozen=True, kw_only=True)
class Star:
    name: str
    x: int
    y: int
    blockaded: frozenset[int]
    visited: frozenset[int]
    """Like `blockaded`, a set of players."""
    leaders: Mapping[int, int]
    """By player, the leader posted here."""


@dataclass(frozen=True, kw_only=True)
class Planet:
    star: int
    orbit: int
    """From 1."""
    size: str
    gravity: str
    climate: str
    minerals: str
    special: str | None
    enriched: bool
    terraformed: int
    holder: int | None
    """The player with a colony or an outpost here."""


@dataclass(frozen=True, kw_only=True)
class Colony:
    owner: int
    planet: int
    colonists: tuple[Colonist, ...]
    spare: Mapping[int, int]
    """Thousands, by race."""
    buildings: tuple[int, ...]
    queue: tuple[int | Design, ...]
    """A building's number, a negative code for anything else, or a ship."""
    progress: int
    assimilation: int
    shown: Figures
    shown_growth: tuple[int, ...]
    """By race."""


@dataclass(frozen=True, kw_only=True)
class Leader:
    name: str
    player: int
    skills: Mapping[str, Grade]
    value: int
    experience: int
    journey: int


class Transit(NamedTuple):
    colony: int
    planet: int
    race: int
    job: Job
    turns: int


@dataclass(frozen=True, kw_only=True)
class Player:
    number: int
    name: str
    race_name: str
    picks: Race
    government: str
    human: bool
    eliminated: bool
    treasury: int
    tax_rate: int
    freighters: int
    spies: int
    transits: tuple[Transit, ...]
    topics: frozenset[int]
    techs: frozenset[int]
    research_topic: int
    research_tech: int
    research_points: int
    income: int
    research: int
    ship_upkeep: int
    tribute: int

    @property
    def status(self) -> str:
        return "eliminated" if self.eliminated else "human" if self.human else "computer"


@dataclass(frozen=True, kw_only=True)
class SavedGame:
    origin: str
    """The file, as messages name it."""
    stardate: str
    players: tuple[Player, ...]
    stars: tuple[Star, ...]
    planets: Mapping[int, Planet]
    """Those that can be settled, so no asteroids and no gas giants."""
    colonies: Mapping[int, Colony]
    """Those with colonists, in list order."""
    leaders: Mapping[int, Leader]
    """Those who are hired."""

    def colonies_of(self, player: Player) -> list[Colony]:
        return [colony for colony in self.colonies.values() if colony.owner == player.number]

    def choose(self, number: int | None) -> Player:
        """The player of that number, or else the first human who still has an empire."""
        alive = [player for player in self.players if not player.eliminated and self.colonies_of(player)]
        if not alive:
            raise EmpireError(f"{self.origin}: no player has a colony left. Use an earlier save.")
        for player in alive:
            if player.number == number or (number is None and player.human):
                return player
        if number is None:
            problem = "no human player has an empire"
        elif number not in range(len(self.players)):
            problem = f"there is no player {number} in this game of {counted(len(self.players), 'player')}"
        else:
            problem = f"player {number} has {'been eliminated' if self.players[number].eliminated else 'no colony'}"
        choices = ", ".join(f"{player.number} ({player.race_name})" for player in alive)
        raise EmpireError(f"{self.origin}: {problem}. Choose with --player from {choices}.")
