"""The turn being played, which every step works with."""

from collections.abc import Callable

import simpy

from empire.engine.clock import Clock, Tick
from empire.model.events import Event, EventKind, Phase
from empire.model.state import Colony, State, System
from empire.rules.accounts import Accounts
from empire.rules.record import TurnRecord
from empire.rules.workbook import Workbook


class Refused(Exception):
    """An order cannot work on its turn. It is raised before the order has changed anything."""


class CurrentTurn:
    opening: Accounts
    """The figures on screen when the turn began, after its orders."""
    banked: Accounts
    """The figures that phase 2 pays out."""

    def __init__(self, state: State) -> None:
        self.state = state
        self.book = Workbook(state)
        self.clock = Clock(state.turn)
        self.phase = Phase.ORDERS
        self.record = TurnRecord(state)
        self.newcomers: list[Colony] = []
        """Colonies that are waiting for their process to start."""
        self.purchases: dict[int, tuple[int, int]] = {}
        """By colony: the price paid in this turn, and the production that was stored before."""

    def log(self, kind: EventKind, planet: int | None, message: str, **data: object) -> None:
        self.record.events.append(Event(self.phase, kind, planet, message, data))
        if planet in self.state.colonies:
            self.mark(self.state.colonies[planet])

    def mark(self, colony: Colony) -> None:
        """It has had news, or an order from the player."""
        colony.last_news = self.state.turn
        self.book.touched.add(colony.id)

    def schedule(self, number: int, tick: Tick, action: Callable[[], None]) -> None:
        def fire(_: simpy.Event) -> None:
            action()

        self.clock.at(number, tick).callbacks.append(fire)

    def colony(self, name: str) -> Colony:
        colony = self.state.colonies.get(self.state.galaxy.planet_named[name].id)
        if colony is None:
            raise Refused(f"{name} is not a colony of the empire")
        return colony

    def earn(self, bc: int) -> None:
        """Money outside the ledger: something was sold or refunded."""
        self.state.treasury += bc
        self.record.sold += bc

    def windfall(self, bc: int) -> None:
        """Money that was found, given or stolen."""
        self.earn(bc)
        self.record.windfall += bc

    def system(self, name: str) -> System:
        return self.state.galaxy.system_named[name]
