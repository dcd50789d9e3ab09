"""Simulated time, and the bell that opens each phase for all colonies together."""

from enum import IntEnum

import simpy


class Tick(IntEnum):
    """The moments of one turn. Nothing that must come in a set order shares a tick."""

    POPULATION = 1
    PRODUCTION = 2
    CONSTRUCTION = 3
    COLONISTS_LAND = 4
    SETTLERS_LAND = 5
    CONQUESTS = 6
    BATTLES = 7
    RESEARCH = 8


TICKS_PER_TURN = 10


class Clock:
    def __init__(self, turn: int) -> None:
        self.env = simpy.Environment(initial_time=(turn + 1) * TICKS_PER_TURN)
        self.bell = self.env.event()

    def at(self, turn: int, tick: Tick) -> simpy.Timeout:
        return self.env.timeout(turn * TICKS_PER_TURN + tick - self.env.now)

    def ring(self) -> simpy.Event:
        """Wake the colonies, in list order. Whoever waits on the result wakes after the last of them."""
        rung, self.bell = self.bell, self.env.event()
        return rung.succeed()
