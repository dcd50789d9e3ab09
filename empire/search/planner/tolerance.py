"""Making a timetable hold on other dice, with which all that follows from a breakthrough comes sooner or later."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from empire.model import orders
from empire.model.orders import Order
from empire.rules.record import TurnRecord
from empire.search.planner.allowances import SCRAP, STARVE
from empire.search.planner.problem import Problem

LATE = 8
"""A building may be up to this many turns late, and is then finished before what was to follow it."""

Timed = tuple[int, Order]


class Tolerance:
    """Read each record as the timetable is played, and then ask for its orders."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self._last = problem.last
        """The turn in which the goal's technologies are all known, if they come."""
        self._built: list[tuple[int, str, str]] = []
        self._money: dict[int, tuple[int, int, int]] = {}
        """By turn: the tax rate, the income, and the treasury at the end."""

    def read(self, record: TurnRecord) -> None:
        state, techs = record.state, self.problem.goal.techs
        self._money[state.turn] = state.tax_rate, record.ledger.income, state.treasury
        if techs and state.techs.issuperset(techs):
            self._last = min(self._last, state.turn)
        for event in record.events:
            if event.kind == "building_completed" and event.planet is not None:
                self._built.append((state.turn, state.galaxy.planets[event.planet].name, str(event.data["building"])))

    def orders(self, decisions: Sequence[Timed]) -> list[Timed]:
        """The same in their tolerant forms, with each turn's guards against hunger and debt before its purchases."""
        problem, handover = self.problem, self._last + LATE
        timed = [
            (turn, self._tolerant(turn, order))
            for turn, order in decisions
            if turn <= self._last and not (isinstance(order, orders.Tax) and turn > problem.first)
        ]
        for turn in range(problem.first + 1, min(handover, problem.last + 1)):
            timed += [(turn, guard) for guard in self._guards(turn)]
        if handover <= problem.last:  # The governor who sees the remaining turns out would not keep to a timetable.
            timed.append((handover, orders.Appoint("balanced")))
        return sorted(timed, key=lambda each: (each[0], isinstance(each[1], orders.Buy)))

    def _guards(self, turn: int) -> Iterator[Order]:
        if STARVE not in self.problem.bounds.allow:
            yield orders.Feed()
        yield orders.Tax(self._money[min(turn, self._last)][0], keep=self._needed(turn))

    def _needed(self, turn: int) -> int:
        """What the treasury must hold after a turn to pay the bills that follow, but no more than it was to hold."""
        problem, owed, most = self.problem, 0, 0
        for later in range(turn + 1, self._last + 1) if SCRAP not in problem.bounds.allow else ():
            owed -= self._money[later][1]
            most = max(most, owed)
        _, income, treasury = self._money[turn]
        return max(problem.bounds.reserve, min(problem.reserve + most, treasury - max(0, income)))

    def _tolerant(self, turn: int, order: Order) -> Order:
        match order:
            case orders.Buy():
                return replace(order, when_affordable=True, keep=self._needed(turn))
            case orders.Settle():
                return replace(order, origin=None, when_ready=True)
            case orders.Move():
                return replace(order, keep=1)
            case orders.Build(colony):
                late = [name for built, place, name in self._built if place == colony and turn - LATE <= built < turn]
                return replace(order, queue=[*late, *order.queue])
        return order
