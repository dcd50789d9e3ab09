"""Playing a course on the engine: the save's own, a stock governor's, a list of orders, or a plan."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial

from empire.model.orders import Appoint, Given, Note, Order
from empire.model.ruleset import HOUSING
from empire.model.scenario import Scenario
from empire.play.custom import govern_with
from empire.play.turns import play
from empire.rules.record import TurnRecord
from empire.search.goals import ECONOMY, Goal, Score, Tally
from empire.search.planner.dice import seeded

_BUILT = ("building_completed", "item_completed", "planet_terraformed")


@dataclass
class Played:
    """How a course went, and what a search can learn from it."""

    score: Score = field(default_factory=lambda: Score(0, None))
    economy: int = 0
    research: int = 0
    researched: list[str] = field(default_factory=list)
    settled: list[str] = field(default_factory=list)
    built: dict[str, list[str]] = field(default_factory=dict)
    """By colony, in order, housing included."""
    refused: list[str] = field(default_factory=list)
    shrunk: dict[str, int] = field(default_factory=dict)
    """The colonies that lost people to hunger, each with the first turn in which it did."""
    sold: int = 0
    """The forced sales."""
    lowest_treasury: int = 0
    by_turn: list[float] = field(default_factory=list)
    """The goal's merit, if that was asked for."""


def governed(scenario: Scenario, turns: int, policy: str | None, orders: Sequence[Given] = ()) -> Iterator[TurnRecord]:
    """With no policy, whoever is in office stays. The scenario is played in place."""
    scenario.orders += orders
    if policy:
        scenario.orders.append(Given(scenario.state.turn + 1, "player", Appoint(policy)))
    return play(scenario, turns, partial(govern_with, None))


def try_course(
    scenario: Scenario,
    turns: int,
    goal: Goal,
    seed: int,
    policy: str | None,
    orders: Sequence[Given] = (),
    each_turn: bool = False,
) -> Played:
    return watch(governed(seeded(scenario, seed), turns, policy, orders), goal, each_turn=each_turn)


def decisions_of(record: TurnRecord) -> list[Order]:
    """What a governor or a plan did in a turn. The player's pending orders are not among these."""
    decided = [given.order for given, done in record.orders if done and given.source == "governor"]
    return [order for order in decided if not isinstance(order, Note)]


def watch(records: Iterable[TurnRecord], goal: Goal, *, each_turn: bool = False) -> Played:
    played, tally, treasuries = Played(), Tally(goal), []
    for record in records:
        tally.add(record)
        _note(played, record)
        treasuries.append(record.state.treasury)
        if each_turn:
            played.by_turn.append(tally.score().merit)
    played.score, played.economy, played.research = tally.score(), tally.figure(ECONOMY), tally.figure("total_research")
    played.lowest_treasury = min(treasuries)
    return played


def _note(played: Played, record: TurnRecord) -> None:
    state = record.state
    for report in record.reports:
        name = report.colony.name
        if report.banked and report.banked.item == HOUSING and played.built.get(name, [])[-1:] != [HOUSING]:
            played.built.setdefault(name, []).append(HOUSING)
        if record.opening and report.colony.id in record.opening.unfed and min(report.growth.values(), default=0) < 0:
            played.shrunk.setdefault(name, state.turn)
    for event in record.events:
        if event.kind == "tech_researched":
            played.researched.append(str(event.data["tech"]))
        elif event.kind == "order_refused":
            played.refused.append(f"Turn {state.turn}: {event.message}")
        elif event.kind == "forced_sale":
            played.sold += 1
        elif event.kind == "colony_founded" and event.planet is not None:
            played.settled.append(state.galaxy.planets[event.planet].name)
        elif event.kind in _BUILT and event.planet is not None and record.banked:
            item = record.banked.sheets[event.planet].item
            played.built.setdefault(state.galaxy.planets[event.planet].name, []).append(item)
