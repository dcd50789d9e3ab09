"""A course written out: as orders that need no governor, and as steps for a player of the real game."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple, cast

from empire.model import orders
from empire.model.names import counted, words
from empire.model.orders import Appoint, Given, Order
from empire.model.policy import NO_GOVERNOR, Mandate
from empire.model.state import State
from empire.rules import research
from empire.rules.record import TurnRecord
from empire.search.optimize.trial import Course, Trials


class Step(NamedTuple):
    turn: int
    """Take it before pressing Turn for this turn."""
    colony: str | None
    step: str


class Script(NamedTuple):
    orders: list[Given]
    """Given to a plain fork, which has its pending orders still, these replay the course."""
    steps: list[Step]


def write_out(trials: Trials, course: Course) -> Script:
    start = trials.scenario.state
    script = Script([], [])
    script.orders.extend(Given(start.turn + 1, "player", _dismissal(each)) for each in _appointments(start))
    pending = [given for given in trials.scenario.orders if isinstance(given.order, Appoint)]
    studied = research.researching(start)
    for record in trials.play(course):
        turn = record.state.turn
        dismissals = [_dismissal(given.order) for given in pending if given.turn == turn]
        # A pending order comes with the fork, so only the others need giving.
        decisions = [given.order for given, done in record.orders if done and given.source == "governor"]
        decisions = [order for order in decisions if not isinstance(order, orders.Note)]
        script.orders.extend(Given(turn, "player", order) for order in (*dismissals, *decisions))
        if (tech := _studied(record)) and tech != studied:
            script.steps.append(Step(turn, None, f"Choose {words(tech)} to research."))
        studied = tech
        script.steps.extend(_steps(record, _by_colony(record)))
    script.orders.extend(Given(turn + 1, "player", each) for each in _reinstatements(trials, record.state))
    return script


def _appointments(state: State) -> list[Appoint]:
    """Orders that would put the governors of this state in office."""
    mandates: dict[str | None, Mandate | None] = {None: state.governor}
    mandates |= {colony.name: colony.governor for colony in state.colonies.values()}
    return [Appoint(each.policy, name, dict(each.parameters) or None) for name, each in mandates.items() if each]


def _dismissal(appointment: Order) -> Appoint:
    return Appoint(NO_GOVERNOR.policy, appointment.place)


def _reinstatements(trials: Trials, end: State) -> list[Appoint]:
    """Once the plan has run out, whoever would have governed by then takes over again."""
    last = {each.colony: each for each in _appointments(trials.scenario.state)}
    for given in sorted(trials.scenario.orders, key=lambda given: given.turn):
        if isinstance(given.order, Appoint) and given.turn <= end.turn + 1:
            # One that is still pending will see to that itself.
            last[given.order.colony] = given.order if given.turn <= end.turn else _dismissal(given.order)
    held = {None, *(colony.name for colony in end.colonies.values())}
    return [each for name, each in last.items() if name in held and each.policy != NO_GOVERNOR.policy]


def _studied(record: TurnRecord) -> str | None:
    """The technology that this turn's points went into."""
    found = (str(event.data["tech"]) for event in record.events if event.kind == "tech_researched")
    return next(found, None) or research.researching(record.state)


def _by_colony(record: TurnRecord) -> list[Order]:
    """The orders that were carried out, with each colony's together as far as that changes nothing."""
    done = [given.order for given, carried_out in record.orders if carried_out]
    # Shipping changes who is there to be given a job, and scrapping pays for what is bought after it.
    fixed = max((n for n, order in enumerate(done, 1) if isinstance(order, orders.Move | orders.Scrap)), default=0)
    places = {colony.name: place for place, colony in enumerate(record.state.colonies.values())}
    return done[:fixed] + sorted(done[fixed:], key=lambda order: places.get(order.place or "", -1))


def _convoys_joined(done: list[Order]) -> list[Order]:
    """Moves in a row along one route make one step."""
    joined: list[Order] = []
    for order in done:
        match joined[-1:], order:
            case [orders.Move() as last], orders.Move() as move if (last.origin, last.to) == (move.origin, move.to):
                joined[-1] = replace(last, count=last.count + move.count)
            case _:
                joined.append(order)
    return joined


def _steps(record: TurnRecord, done: list[Order]) -> Iterator[Step]:
    planets = record.state.galaxy.planet_named
    purchases = [event for event in record.events if event.kind == "item_bought"]
    departures = (event.data for event in record.events if event.kind == "colonist_departed")
    for order in _convoys_joined(done):
        match order:
            case orders.Jobs(_, farmers, workers, scientists, race):
                jobs = zip((farmers, workers, scientists), ("farmer", "worker", "scientist"), strict=True)
                text = f"Set {f'{words(race)} ' if race else ''}jobs: {', '.join(counted(*job) for job in jobs)}."
            case orders.Build(_, queue):
                text = f"Build {', then '.join(map(words, queue)) or 'trade goods'}."
            case orders.Buy(colony):
                bought = next(event for event in purchases if event.planet == planets[colony].id)
                purchases.remove(bought)
                text = f"Buy the {words(str(bought.data['item']))} for {-cast(int, bought.data['bc'])} BC."
            case orders.Move(_, to, count):
                aboard = Counter(f"{words(str(e['race'])).title()} {e['job']}" for e in islice(departures, count))
                who = " and ".join(counted(number, colonist) for colonist, number in aboard.items())
                text = f"Ship {who} to {to}."
            case orders.Tax(rate):
                text = f"Set the tax rate to {rate}%."
            case orders.Scrap(_, building):
                text = f"Scrap the {words(building)}."
            case orders.Settle():
                text = "Settle this planet."
            case orders.Post(leader, system):
                text = f"Send {leader} to {system or 'the officer pool'}."
            case _:
                continue
        yield Step(record.state.turn, order.place, text)
