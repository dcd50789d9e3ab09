"""The random choices that changes to a plan are made of."""

from bisect import bisect
from collections.abc import Callable, Mapping, Sequence
from itertools import accumulate
from random import Random
from typing import Any, TypeVar

from empire.search.playout.records import ALL, LEAVE, NEVER

T = TypeVar("T")


class Chance:
    def __init__(self, dice: Random, first: int, last: int) -> None:
        self.share = dice.random
        self.first, self.last = first, last
        """The turns that matter."""
        self.colonists = 16
        """How many the colony in question comes to have."""

    def below(self, limit: int) -> int:
        return int(self.share() * limit)

    def pick(self, among: Sequence[T]) -> T:
        return among[int(self.share() * len(among))]

    def often(self, chance: float) -> bool:
        return self.share() < chance

    def lottery(self, odds: Mapping[T, float]) -> Callable[[], T]:
        prizes, bounds = list(odds), list(accumulate(odds.values()))
        return lambda: prizes[bisect(bounds, self.share() * bounds[-1])]

    def workers(self, now: int) -> int:
        roll = self.share()
        if 0 <= now < ALL and self.often(0.5):
            return max(0, now + self.pick((-1, 1)))
        return 0 if roll < 0.28 else ALL if roll < 0.56 else self.heads() if roll < 0.97 else LEAVE

    def heads(self) -> int:
        return 1 + int(self.share() * self.share() * self.colonists)

    def buy(self) -> int:
        """The price of a production point falls at 10% and at 50%."""
        return self.pick((0, 0, 10, 50, 50, self.below(100)))

    def rate(self) -> int:
        return self.pick((0, 0, 10, 20, 30, 40, 50, 50))

    def turn(self) -> int:
        return self.first + self.below(self.last - self.first + 1)

    def window(self) -> dict[str, Any]:
        turn, roll = self.turn(), self.share()
        if roll < 0.25:
            return {"first": self.pick((turn, self.last - self.below(4))), "last": NEVER}
        if roll < 0.4:
            return {"first": self.first, "last": self.pick((turn, self.first + self.below(4)))}
        return {"first": turn, "last": turn + self.pick((0, 0, 1, 2, 4, self.below(15)))}

    def moved(self, first: int, last: int) -> dict[str, Any]:
        """A window with one end or both shifted."""
        by, roll = self.pick((-1, 1, -1, 1, -2, 2, -5, 5)), self.share()
        first = max(self.first, first + by * (roll < 0.65))
        last = last if last == NEVER else last + by * (roll > 0.35)
        return {"first": first, "last": max(first, last)}


def put(entries: tuple[T, ...], place: int, *new: T) -> tuple[T, ...]:
    return entries[:place] + new + entries[place:]


def without(entries: tuple[T, ...], place: int) -> tuple[T, ...]:
    return entries[:place] + entries[place + 1 :]
