"""The turn sequence: the empire's part, and each colony's."""

from collections.abc import Callable, Generator, Iterable, Sequence

import simpy

from empire.engine import battles, construction, leaders, orders, population, research, settlement, transit, treasury
from empire.engine.clock import Tick
from empire.engine.game import Game
from empire.model.events import Phase
from empire.model.orders import Appoint, Given, Order
from empire.model.state import Colony, State
from empire.model.threats import Attack, OutsideEvent
from empire.rules.economy import Economy
from empire.rules.record import ColonyReport, TurnRecord

Process = Generator[simpy.Event, None, None]
Governor = Callable[[Economy], Iterable[Order]]
"""Each order is carried out as it is yielded, so a governor sees what its earlier ones did."""


class Simulation:
    """Plays turns on a state, in place.

    Nothing durable lives in a process or a scheduled event. All are rebuilt from the state, in
    list order, so that stopping after any turn and starting again changes nothing.
    """

    def __init__(self, state: State) -> None:
        self.game = game = Game(state)
        self._attacks: dict[int, list[Attack]] = {}
        for colony in state.colonies.values():
            game.clock.env.process(self._colony(colony))
        for trip in state.trips.values():
            transit.schedule_landing(game, trip)
        for settler in state.settlers:
            settlement.schedule_landing(game, settler)

    def play(
        self, given: Sequence[Given] = (), outside: Sequence[OutsideEvent] = (), governor: Governor | None = None
    ) -> TurnRecord:
        """Play the next turn."""
        game, env = self.game, self.game.clock.env
        self.begin_turn(given, outside)
        for order in governor(game.economy) if governor else ():
            orders.carry_out(game, Given(game.state.turn, "governor", order))
        env.run(until=env.process(self._empire()))
        return game.record

    def begin_turn(self, given: Sequence[Given], outside: Sequence[OutsideEvent] = ()) -> TurnRecord:
        """Open the next turn, and carry out the orders that were given for it."""
        game = self.game
        game.state.turn += 1
        game.record = TurnRecord(game.state, outside=list(outside))
        game.phase = Phase.ORDERS
        # Appointments go first, because one hands back to the governor what earlier orders had pinned.
        for each in sorted(given, key=lambda each: not isinstance(each.order, Appoint)):
            orders.carry_out(game, each)
        return game.record

    def _empire(self) -> Process:
        game, clock, turn = self.game, self.game.clock, self.game.state.turn

        yield clock.at(turn, Tick.POPULATION)
        game.phase = Phase.POPULATION
        game.opening = game.record.opening = game.economy.screen()
        yield clock.ring()

        yield clock.at(turn, Tick.PRODUCTION)
        game.phase = Phase.PRODUCTION
        game.banked = game.record.banked = treasury.settle_accounts(game)
        research.bank_points(game)
        yield clock.ring()

        yield clock.at(turn, Tick.CONSTRUCTION)
        game.phase = Phase.CONSTRUCTION
        yield clock.ring()

        game.phase = Phase.ARRIVALS
        yield clock.at(turn, Tick.CONQUESTS)  # Colonists and settlers land on the way here.
        self._attacks = battles.open_hostilities(game)
        while game.newcomers:
            clock.env.process(self._colony(game.newcomers.pop(0), just_landed=True))
        yield clock.at(turn, Tick.BATTLES)
        yield clock.ring()
        battles.lift_blockades(game)

        yield clock.at(turn, Tick.RESEARCH)
        game.phase = Phase.RESEARCH
        research.finish_topic(game)
        research.spy(game)
        leaders.advance(game)
        yield clock.ring()

    def _colony(self, colony: Colony, *, just_landed: bool = False) -> Process:
        """One colony's life, from its founding to its loss."""
        game, clock = self.game, self.game.clock
        clerk = _Clerk(game, colony)
        while True:
            if not just_landed:
                yield clock.bell
                clerk.growth = population.grow(game, colony)
                yield clock.bell
                construction.store_production(game, colony)
                yield clock.bell
                construction.build(game, colony)
            yield clock.bell
            if colony.id in self._attacks and not battles.defend(game, colony, self._attacks[colony.id]):
                return
            yield clock.bell
            clerk.report(produced=not just_landed)
            just_landed = False


class _Clerk:
    """Reports a colony's turn for the history, unless it was just like the last."""

    __slots__ = ("_last", "_thousands", "colony", "game", "growth")

    def __init__(self, game: Game, colony: Colony) -> None:
        self.game = game
        self.colony = colony
        self.growth = population.NO_CHANGE
        self._last: object = None
        self._thousands = 0

    def report(self, *, produced: bool) -> None:
        game, colony, record = self.game, self.colony, self.game.record
        now = game.economy.sheet(colony)
        banked = game.banked.sheets[colony.id] if produced else None
        # Whatever else changes in a colony gives it a new sheet.
        seen = (now, banked, game.banked.unfed.get(colony.id), colony.progress, colony.assimilation, colony.last_news)
        if self.growth or seen != self._last:
            imported = game.banked.imported(colony.id) if produced else 0
            record.reports.append(ColonyReport(colony, now, banked, imported, self.growth))
            self._thousands = population.COLONIST * now.colonists + sum(colony.spare.values())
            self._last = None if self.growth else seen
        record.colonists += now.colonists
        record.thousands += self._thousands
