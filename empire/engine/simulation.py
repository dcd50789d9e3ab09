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
from empire.engine.clock import Tick
from empire.engine.turn import CurrentTurn
from empire.model.events import Phase
from empire.model.orders import Given, Order
from empire.model.state import Colony, State
from empire.model.threats import Attack, OutsideEvent
from empire.rules.record import ColonyReport, TurnRecord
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
        for colony in state.colonies.values():
            turn.clock.env.process(self._colony(colony))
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
        turn, clock, number = self.turn, self.turn.clock, self.turn.state.turn

        self._start_newcomers(just_landed=False)
        yield clock.at(number, Tick.POPULATION)
        turn.phase = Phase.POPULATION
        treasury.grow_treaties(turn)
        turn.opening = turn.record.opening = turn.book.accounts()
        yield clock.ring(Phase.POPULATION)

        yield clock.at(number, Tick.PRODUCTION)
        turn.phase = Phase.PRODUCTION
        turn.banked = turn.record.banked = treasury.settle_accounts(turn)
        research.bank_points(turn)
        yield clock.ring(Phase.PRODUCTION)

        yield clock.at(number, Tick.CONSTRUCTION)
        turn.phase = Phase.CONSTRUCTION
        yield clock.ring(Phase.CONSTRUCTION)

        turn.phase = Phase.ARRIVALS
        yield clock.at(number, Tick.CONQUESTS)  # Colonists and settlers land on the way here.
        self._attacks = battles.open_hostilities(turn)
        aftermath.run_on(turn)
        fortune.unfold(turn)
        settlement.scrap_idle_bases(turn)
        self._start_newcomers(just_landed=True)
        yield clock.at(number, Tick.BATTLES)
        yield clock.ring(Phase.ARRIVALS)
        battles.lift_blockades(turn)

        yield clock.at(number, Tick.RESEARCH)
        turn.phase = Phase.RESEARCH
        research.finish_topic(turn)
        research.spy(turn)
        leaders.advance(turn)
        yield clock.ring(Phase.RESEARCH)

    def _start_newcomers(self, *, just_landed: bool) -> None:
        while self.turn.newcomers:
            self.turn.clock.env.process(self._colony(self.turn.newcomers.pop(0), just_landed=just_landed))

    def _colony(self, colony: Colony, *, just_landed: bool = False) -> Process:
        """One colony's life, from its founding to its loss."""
        turn, bell = self.turn, self.turn.clock.bell
        clerk = _Clerk(turn, colony)
        while True:
            if not just_landed:
                yield bell[Phase.POPULATION]
                clerk.growth = population.grow(turn, colony)
                yield bell[Phase.PRODUCTION]
                construction.store_production(turn, colony)
                yield bell[Phase.CONSTRUCTION]
                construction.build(turn, colony)
            yield bell[Phase.ARRIVALS]
            if turn.record.lost and any(colony is each for each in turn.record.lost):
                return
            if colony.id in self._attacks and not battles.defend(turn, colony, self._attacks[colony.id]):
                return
            yield bell[Phase.RESEARCH]
            clerk.report(produced=not just_landed)
            just_landed = False


class _Clerk:
    """Reports a colony's turn for the history, unless it was just like the last."""

    __slots__ = ("_last", "_thousands", "colony", "growth", "turn")

    def __init__(self, turn: CurrentTurn, colony: Colony) -> None:
        self.turn = turn
        self.colony = colony
        self.growth = population.NO_CHANGE
        self._last: object = None
        self._thousands = 0

    def report(self, *, produced: bool) -> None:
        turn, colony, record = self.turn, self.colony, self.turn.record
        now = turn.book.sheet(colony)
        banked = turn.banked.sheets[colony.id] if produced else None
        # Whatever else changes in a colony gives it a new sheet.
        seen = (now, banked, turn.banked.unfed.get(colony.id), colony.progress, colony.assimilation, colony.last_news)
        if self.growth or seen != self._last:
            imported = turn.banked.imported(colony.id) if produced else 0
            record.reports.append(ColonyReport(colony, now, banked, imported, self.growth))
            self._thousands = population.COLONIST * now.colonists + sum(colony.spare.values())
            self._last = None if self.growth else seen
        record.colonists += now.colonists
        record.thousands += self._thousands
