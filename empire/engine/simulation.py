"""The turn sequence: the empire's part, and each colony's."""

from collections.abc import Callable, Generator, Iterable, Sequence

import simpy

from empire.engine import (
    aftermath,
    battles,
    construction,
    fortune,
    leaders,
    orders,
    population,
    research,
    settlement,
    transit,
    treasury,
)
from empire.engine.clerk import Census, Clerk
from empire.engine.clock import Ranked, Tick
from empire.engine.turn import CurrentTurn
from empire.model.events import Phase
from empire.model.orders import Given, Order
from empire.model.state import Colony, State
from empire.model.threats import Attack, OutsideEvent
from empire.rules.record import TurnRecord
from empire.rules.workbook import Workbook

Process = Generator[simpy.Event, None, None]
Governor = Callable[[Workbook], Iterable[Order]]
"""Each order is carried out as it is yielded, so a governor sees what its earlier ones did."""


class Simulation:
    """Plays turns on a state, in place.

    Nothing durable lives in a process or a scheduled event. All are rebuilt from the state, in
    list order, so that stopping after any turn and starting again changes nothing.
    """

    def __init__(self, state: State) -> None:
        self.turn = turn = CurrentTurn(state)
        self._attacks: dict[int, list[Attack]] = {}
        self._alarms: dict[int, simpy.Event] = {}
        """What each sleeping colony waits on."""
        self._census = Census()
        turn.newcomers.extend(state.colonies.values())
        for trip in state.trips.values():
            transit.schedule_landing(turn, trip)
        for settler in state.settlers:
            settlement.schedule_landing(turn, settler)
        for vessel in state.world.fleet:
            settlement.schedule_landing(turn, vessel)

    def play(
        self, given: Sequence[Given] = (), outside: Sequence[OutsideEvent] = (), governor: Governor | None = None
    ) -> TurnRecord:
        """Play the next turn."""
        turn, env = self.turn, self.turn.clock.env
        self.begin_turn(given, outside)
        for order in governor(turn.book) if governor else ():
            orders.carry_out(turn, Given(turn.state.turn, "governor", order))
        env.run(until=env.process(self._empire()))
        return turn.record

    def begin_turn(self, given: Sequence[Given], outside: Sequence[OutsideEvent] = ()) -> TurnRecord:
        """Open the next turn, and carry out the orders that were given for it."""
        turn = self.turn
        turn.state.turn += 1
        turn.record = TurnRecord(turn.state, outside=list(outside))
        turn.phase = Phase.ORDERS
        turn.purchases.clear()
        orders.carry_out_all(turn, given)
        return turn.record

    def _empire(self) -> Process:
        turn, number = self.turn, self.turn.state.turn
        clock, bells = turn.clock, turn.clock.bells

        self._start_newcomers(just_landed=False)
        yield clock.at(number, Tick.POPULATION)
        turn.phase = Phase.POPULATION
        treasury.grow_treaties(turn)
        turn.opening = turn.record.opening = turn.book.accounts()
        yield from self._ring(bells.population, turn.opening.unfed)

        yield clock.at(number, Tick.PRODUCTION)
        turn.phase = Phase.PRODUCTION
        turn.banked = turn.record.banked = treasury.settle_accounts(turn)
        research.bank_points(turn)
        yield from self._ring(bells.production, turn.banked.unfed)

        yield clock.at(number, Tick.CONSTRUCTION)
        turn.phase = Phase.CONSTRUCTION
        yield from self._ring(bells.construction)

        turn.phase = Phase.ARRIVALS
        yield clock.at(number, Tick.CONQUESTS)  # Colonists and settlers land on the way here.
        self._attacks = battles.open_hostilities(turn)
        aftermath.run_on(turn)
        fortune.unfold(turn)
        settlement.scrap_idle_bases(turn)
        self._start_newcomers(just_landed=True)
        yield clock.at(number, Tick.BATTLES)
        yield from self._ring(bells.arrivals, self._attacks)
        battles.lift_blockades(turn)

        yield clock.at(number, Tick.RESEARCH)
        turn.phase = Phase.RESEARCH
        research.finish_topic(turn)
        research.spy(turn)
        leaders.advance(turn)
        yield from self._ring(bells.research)
        self._census.close(turn.record)

    def _colony(self, colony: Colony, *, just_landed: bool) -> Process:
        """One colony's life, from its founding to its loss."""
        turn, clerk = self.turn, Clerk(self.turn, colony, self._census)
        while True:
            bells = turn.clock.bells
            if not just_landed:
                yield bells.population
                clerk.growth = population.grow(turn, colony)
                yield bells.production
                construction.store_production(turn, colony)
                yield bells.construction
                construction.build(turn, colony)
            yield bells.arrivals
            if (self._attacks or turn.record.lost) and not battles.survives(turn, colony, self._attacks):
                return
            yield bells.research
            idle, just_landed = clerk.report(produced=not just_landed), False
            if idle:  # Every turn would be just like this one, so it sleeps until something touches it.
                yield self._alarms.setdefault(colony.id, turn.clock.env.event())

    def _start_newcomers(self, *, just_landed: bool) -> None:
        for colony in self.turn.newcomers:
            Ranked(self.turn.clock.env, self._colony(colony, just_landed=just_landed)).rank = colony.rank
        self.turn.newcomers.clear()

    def _ring(self, bell: simpy.Event, concerned: Iterable[int] = ()) -> Process:
        """Open a phase, having first woken the sleepers that have been touched, or that the phase concerns."""
        touched = self.turn.book.touched
        touched.update(concerned)
        if woken := self._alarms.keys() & touched:
            yield self.turn.clock.env.all_of([self._alarms.pop(id_).succeed() for id_ in woken])
        touched.clear()
        yield self.turn.clock.ring(bell, latecomers=bool(woken))
