"""A galaxy as it is being drawn, and the dice that draw it."""

from bisect import bisect
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from typing import TypeVar

from empire.galaxy import tables
from empire.rules.dice import roll

T = TypeVar("T")


@dataclass
class Dice:
    seed: int
    rolls: int = 0

    def below(self, sides: int) -> int:
        self.rolls += 1
        return roll(sides, self.seed, self.rolls, "galaxy")

    def chance(self, percent: int) -> bool:
        return self.below(100) < percent

    def one_of(self, choices: Sequence[T]) -> T:
        return choices[self.below(len(choices))]

    def pick(self, odds: Mapping[T, int], among: Collection[T] | None = None) -> T:
        """By weight. Drawing again until one of `among` comes up would give the same odds."""
        choices = [each for each in odds if among is None or each in among]
        bounds = list(accumulate(map(odds.__getitem__, choices)))
        return choices[bisect(bounds, self.below(bounds[-1]))]


@dataclass
class World:
    """A true planet."""

    size: str
    climate: str
    minerals: str
    special: str | None = None
    fixed_gravity: str | None = None

    @property
    def gravity(self) -> str:
        return self.fixed_gravity or tables.GRAVITIES[self.minerals][tables.SIZES.index(self.size)]

    @property
    def farmable(self) -> bool:
        return self.climate in tables.FARMABLE


@dataclass(eq=False)
class Star:
    name: str
    x: int
    y: int
    colour: str
    bodies: dict[int, World | None] = field(default_factory=dict)
    """By orbit. None is a gas giant or an asteroid belt."""
    wormhole: str | None = None
    guard: str | None = None
    find: str | None = None

    @property
    def worlds(self) -> list[World]:
        return [body for body in self.bodies.values() if body]

    def distance_squared(self, other: "Star") -> int:
        return (self.x - other.x) ** 2 + (self.y - other.y) ** 2

    def zone(self, orbit: int) -> str:
        return tables.CLASSES[self.colour].zones[orbit - 1]


@dataclass
class Chart:
    stars: list[Star]
    """The home star, and then the others by their distance from it."""
    home_orbit: int
