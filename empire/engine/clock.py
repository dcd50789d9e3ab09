"""Simulated time, and the bells that open each phase for all colonies together."""

from enum import IntEnum

import simpy

from empire.model.events import Phase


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


class Clock:
    def __init__(self, turn: int) -> None:
        self.env = simpy.Environment(initial_time=(turn + 1) * TICKS_PER_TURN)
        self.bell = {phase: self.env.event() for phase in Phase}
        """What a colony waits on for each phase to open."""

    def at(self, turn: int, tick: Tick) -> simpy.Timeout:
        return self.env.timeout(turn * TICKS_PER_TURN + tick - self.env.now)

    def ring(self, phase: Phase) -> simpy.Event:
        """Wake the colonies, in list order. Whoever waits on the result wakes after the last of them."""
        rung, self.bell[phase] = self.bell[phase], self.env.event()
        return rung.succeed()
