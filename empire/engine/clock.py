"""Simulated time, and the bells that open each phase for all colonies together."""

from enum import IntEnum
from operator import attrgetter
from typing import NamedTuple

import simpy


class Tick(IntEnum):
    """The moments of one turn. Nothing that must come in a set order shares a tick."""

    POPULATION = 1
    PRODUCTION = 2
    CONSTRUCTION = 3
    COLONISTS_LAND = 4
    SHIPS_ARRIVE = 5
    OUTPOSTS_LAND = 6
    SETTLERS_LAND = 7
    CONQUESTS = 8
    BATTLES = 9
    RESEARCH = 10


TICKS_PER_TURN = len(Tick) + 1


class Bells(NamedTuple):
    """One turn's. Whoever waits for one that has already rung goes straight on."""

    population: simpy.Event
    production: simpy.Event
    construction: simpy.Event
    arrivals: simpy.Event
    research: simpy.Event


class Ranked(simpy.Process):
    """A colony's process, which knows its place in the colony list."""

    rank: int


_BY_RANK = attrgetter("__self__.rank")


class Clock:
    def __init__(self, turn: int) -> None:
        self.env = simpy.Environment(initial_time=(turn + 1) * TICKS_PER_TURN)
        self.bells = self._new_bells()

    def _new_bells(self) -> Bells:
        return Bells(*(self.env.event() for _ in Bells._fields))

    def at(self, turn: int, tick: Tick) -> simpy.Timeout:
        return self.env.timeout(turn * TICKS_PER_TURN + tick - self.env.now)

    def ring(self, bell: simpy.Event, *, latecomers: bool) -> simpy.Event:
        """Wake the waiting colonies, in list order. Whoever waits on the result wakes after the last of them."""
        if bell is self.bells.research:
            self.bells = self._new_bells()
        if latecomers:  # They joined at the back.
            bell.callbacks.sort(key=_BY_RANK)
        return bell.succeed()
