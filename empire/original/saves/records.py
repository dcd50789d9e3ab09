"""What a save of the original game says about its empires. Every index in these records is in range."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from empire.model.errors import EmpireError
from empire.model.names import counted
from empire.model.ruleset import Job
from empire.model.state import Grade

ANDROIDS, NATIVES = 8, 9
"""A colonist's race is a player's number, or one of these."""

Role = Literal["warship", "colony", "outpost", "transport"]
Target = Literal["colony", "star", "galaxy"]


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


class Totals(NamedTuple):
    """What the game shows for a whole empire. Money and research are a turn's."""

    gross_income: int
    building_upkeep: int
    freighter_upkeep: int
    ship_upkeep: int
    spy_upkeep: int
    tribute: int
    leader_upkeep: int
    income: int
    research: int
    command_points: int
    command_points_used: int


class Colonist(NamedTuple):
    race: int
    job: Job
    conquered: bool


class Design(NamedTuple):
    name: str
    hull: str
    role: Role
    cost: int
    scout_lab: bool


class Ship(NamedTuple):
    """A player's ship in service."""

    design: Design
    owner: int
    star: int | None
    """Where it is, or is bound. Antares is off the map."""
    turns: int
    """Until it arrives: 0 at a star."""
    just_built: bool


class Monster(NamedTuple):
    kind: str
    star: int
    turns: int


@dataclass(frozen=True, kw_only=True)
class Star:
    name: str
    x: int
    y: int
    kind: str
    find: str | None
    wormhole: int | None
    blockaded: frozenset[int]
    visited: frozenset[int]
    """Like `blockaded`, a set of players."""
    leaders: Mapping[int, int]
    """By player, the leader posted here."""


@dataclass(frozen=True, kw_only=True)
class Body:
    """Whatever is in an orbit. One that is no `Planet` is a gas giant or an asteroid belt."""

    star: int
    orbit: int
    """From 1."""
    holder: int | None
    """The player with a colony or an outpost here."""
    outpost: bool


@dataclass(frozen=True, kw_only=True)
class Planet(Body):
    size: str
    gravity: str
    climate: str
    minerals: str
    special: str | None
    enriched: bool
    terraformed: int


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


class Treaties(NamedTuple):
    """A player's treaties of one kind."""

    counted: int
    """The player's own colonists, as last counted for them."""
    levels: Mapping[int, int]
    """What each yields now, by partner."""


class Event(NamedTuple):
    """A random event that is running. With neither a colony nor a star, it fills the galaxy."""

    kind: str
    player: int
    colony: int | None
    star: int | None
    counter: int
    amount: int
    first_amount: int


@dataclass(frozen=True, kw_only=True)
class Player:
    number: int
    name: str
    race_name: str
    picks: tuple[int, ...]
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
    open_techs: frozenset[int]
    """Those that it may yet research."""
    hyper_levels: Mapping[int, int]
    """By topic."""
    research_topic: int
    research_tech: int
    research_points: int
    designs: tuple[Design | None, ...]
    """The six slots, of which some are empty."""
    allies: frozenset[int]
    enemies: frozenset[int]
    trade_treaties: Treaties
    research_treaties: Treaties
    tribute_percents: Mapping[int, int]
    """What it pays, by recipient."""
    tribute_received: int
    luck: int
    shown: Totals

    @property
    def status(self) -> str:
        return "eliminated" if self.eliminated else "human" if self.human else "computer"


@dataclass(frozen=True, kw_only=True)
class SavedGame:
    origin: str
    """The file, as messages name it."""
    patched: bool
    """Whether it is longer than the original's, as the 1.50 patch writes it."""
    stardate: str
    difficulty: str
    random_events: bool
    players: tuple[Player, ...]
    stars: tuple[Star, ...]
    bodies: Mapping[int, Body]
    colonies: Mapping[int, Colony]
    """Those with colonists, in list order."""
    leaders: Mapping[int, Leader]
    """Those who are hired."""
    ships: tuple[Ship, ...]
    monsters: tuple[Monster, ...]
    running_events: tuple[Event, ...]
    past_events: tuple[str, ...]
    """The kinds that have befallen anyone, those still running included."""
    turns_since_event: int

    @cached_property
    def planets(self) -> dict[int, Planet]:
        """The bodies that can be settled."""
        return {number: body for number, body in self.bodies.items() if isinstance(body, Planet)}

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
