"""Playing on from a scenario, in memory."""

from collections import defaultdict
from collections.abc import Iterator

from empire.engine.simulation import Governor, Simulation
from empire.governors import govern
from empire.model.orders import Given
from empire.model.scenario import Scenario
from empire.model.threats import Attack, OutsideEvent
from empire.rules.record import TurnRecord


def play(scenario: Scenario, turns: int, governor: Governor = govern) -> Iterator[TurnRecord]:
    """Yield each turn's record. The scenario's state changes in place."""
    orders: dict[int, list[Given]] = defaultdict(list)
    events: dict[int, list[OutsideEvent]] = defaultdict(list)
    for given in scenario.orders:
        orders[given.turn].append(given)
    for event in scenario.events:
        events[event.turn].append(event)
    simulation, first = Simulation(scenario.state), scenario.state.turn + 1
    simulation.turn.book.threats = [event for event in scenario.events if isinstance(event, Attack)]
    for turn in range(first, first + turns):
        yield simulation.play(orders.get(turn, ()), events.get(turn, ()), governor)


def refusals(scenario: Scenario) -> list[str]:
    """Why each of the next turn's orders that cannot work will be refused."""
    due = [given for given in scenario.orders if given.turn == scenario.state.turn + 1]
    record = Simulation(scenario.state).begin_turn(due)
    return [str(event.data["reason"]) for event in record.events if event.kind == "order_refused"]
