"""Weighing this turn's moves by leaving each out.

A plan is fitted to the lucks that it was searched with, and with any one seed a breakthrough that slips by a turn
swamps a small move. So each move is weighed by playouts on many fresh seeds.
"""

from collections.abc import Sequence
from functools import lru_cache
from statistics import fmean
from typing import NamedTuple

from empire.model import orders
from empire.model.orders import Order
from empire.model.state import Galaxy
from empire.rules.dice import roll
from empire.search.advice.omissions import Draft, drafts_of, ways_without
from empire.search.advice.session import Session, merit
from empire.search.planner.board import Board, Outcome
from empire.search.planner.judge import Judge, Scales, try_plan
from empire.search.planner.plan import NO_RESEARCH, Plan
from empire.search.planner.search import Search

TRIFLE, FEWEST_COLONIES = 0.02, 10
"""The share of one colony's stake that a move must be worth. A small empire counts as so many colonies."""
ALL_TRIFLES = 0.01
"""The share of the whole stake that may be given up in all."""
PASSES = 4
PLAYOUT_COLONY_TURNS, FEWEST_SEEDS, MOST_SEEDS = 2_500_000, 8, 48
"""How much the playouts may play to weigh every move once."""
ENGINE_COLONY_TURNS = 100_000
"""Where playouts do not cover the empire, the engine weighs as many of the greatest moves as fit in this."""
_THREADS = {"scrap": "build", "buy": "build", "move": "jobs"}
"""Orders of one thread must keep their order."""


class Weighed(NamedTuple):
    orders: list[Order]
    gain: float
    vital: bool
    """Whether without it the plan would do what it may not."""

    @property
    def place(self) -> str | None:
        return self.orders[0].place


class _Omission(NamedTuple):
    """A plan without one move, and what that usually loses in playouts."""

    plan: Plan
    loss: float
    vital: bool


def weigh(work: Session, search: Search, plan: Plan) -> tuple[Plan, list[Weighed]]:
    """The plan without this turn's trifles, and the moves that are left, the most valuable colony first."""
    problem, board = search.problem, search.board
    affordable = PLAYOUT_COLONY_TURNS // (search.cost * max(1, len(drafts_of(board, plan))))
    seeds = work.seeds("trifles", max(FEWEST_SEEDS, min(MOST_SEEDS, affordable)), on_engine=False)
    plan = _without_trifles(search, plan, seeds)
    drafts, whole = drafts_of(board, plan), _playouts(board, plan, seeds)
    omissions: list[_Omission] = work.crew.call(
        [(_omit, problem, search.scales, plan, draft, seeds, whole) for draft in drafts]
    )
    work.check(0.4)
    gains = _on_engine(work, search, plan, omissions) if search.on_engine else [each.loss for each in omissions]
    moves = [Weighed(draft.orders, gains[n], omissions[n].vital) for n, draft in enumerate(drafts)]
    return plan, _by_colony(moves, problem.start.galaxy)


def _without_trifles(search: Search, plan: Plan, seeds: Sequence[int]) -> Plan:
    """Whole moves are dropped, and then the parts of those that are left. Dropping one can bring on another."""
    board, scales, first = search.board, search.scales, plan
    whole, spare = _playouts(board, plan, seeds), ALL_TRIFLES * scales.stake
    trifle = TRIFLE * scales.stake / max(FEWEST_COLONIES, search.colonies)
    weighty: list[list[Order]] = []
    for _ in range(PASSES):
        start, drafts = plan, drafts_of(board, plan)
        for draft in (each for move in drafts for each in (move, *move.parts()) if each.orders not in weighty):
            without, loss, vital = _omit(board, scales, plan, draft, seeds, whole)
            site = draft.orders[0].place or ""
            fits = site not in without.agendas or search.problem.admits(site, without.agendas[site])
            idle = without.research == NO_RESEARCH or without.unsent
            if loss < min(trifle, spare) and fits and not (vital or idle):
                plan, whole, spare = without, _playouts(board, without, seeds), spare - max(0, loss)
            elif loss > 3 * trifle:
                weighty.append(draft.orders)
        if plan == start:
            break
    if search.on_engine:  # The playouts may have missed what a move is for.
        judge = Judge(board, on_engine=True)
        if scales.merit(judge(plan)) < scales.merit(judge(first)) - ALL_TRIFLES * scales.stake:
            return first
    return plan


def _omit(
    board: Board, scales: Scales, plan: Plan, draft: Draft, seeds: Sequence[int], whole: Sequence[Outcome]
) -> _Omission:
    """Of the ways to leave a move out, the one that loses least. `whole` is how the plan fares with it."""
    without, *others = ways = ways_without(board.problem, plan, draft)
    if others:
        few = seeds[: 1 + len(seeds) // 6]
        without = max(ways, key=lambda way: fmean(map(scales.merit, _playouts(board, way, few))))
    pairs = list(zip(whole, _playouts(board, without, seeds), strict=True))
    fouler = fmean((lesser.fouls > each.fouls) - (lesser.fouls < each.fouls) for each, lesser in pairs)
    return _Omission(without, _usual([each.figure - lesser.figure for each, lesser in pairs]), fouler > 1 / 3)


def _on_engine(work: Session, search: Search, plan: Plan, omissions: Sequence[_Omission]) -> list[float]:
    gains, seeds = [each.loss for each in omissions], work.seeds("gains", 3)
    most = max(1, ENGINE_COLONY_TURNS // (search.cost * len(seeds)))
    foremost = sorted(range(len(gains)), key=lambda n: -gains[n])[:most]
    if len(foremost) < len(gains):
        work.note(f"The engine weighed the {len(foremost)} greatest moves. The others' gains are from fast playouts.")
    plans = [plan, *(omissions[n].plan for n in foremost)]
    whole, *lesser = (work.crew.call([(try_plan, search.problem, each, seed) for seed in seeds]) for each in plans)
    for n, trials in zip(foremost, lesser, strict=True):
        gains[n] = merit(whole) - merit(trials)
    return gains


def _playouts(board: Board, plan: Plan, seeds: Sequence[int]) -> list[Outcome]:
    """With each seed's own rolls for breakthroughs."""
    outcomes, empire, run = [], board.empire, board.run
    for seed in seeds:
        board.begin(plan, 0)
        for empire.roll in _rolls(seed, board.problem.first, board.problem.last):
            run(1, 1)
        outcomes.append(board.outcome())
    return outcomes


@lru_cache(2 * MOST_SEEDS)
def _rolls(seed: int, first: int, last: int) -> bytes:
    return bytes(roll(100, seed, turn, "research") for turn in range(first, last + 1))


def _usual(losses: Sequence[float]) -> float:
    """The mean, without the eighth at either end."""
    cut = len(losses) // 8
    return fmean(sorted(losses)[cut : len(losses) - cut])


def _by_colony(moves: Sequence[Weighed], galaxy: Galaxy) -> list[Weighed]:
    """The most valuable first, as far as they can be given in that order."""
    groups: dict[str | None, dict[str, list[Weighed]]] = {}
    for move in moves:
        kind = move.orders[0].kind
        groups.setdefault(move.place, {}).setdefault(_THREADS.get(kind, kind), []).append(move)

    def worth(thread: list[Weighed]) -> float:
        return max(move.gain for move in thread)

    def precedence(thread: list[Weighed]) -> tuple[bool, bool, float]:
        """A colony is settled before all else, and colonists leave before the rest get jobs."""
        kind = thread[0].orders[0].kind
        return kind != "settle", kind != "move", -worth(thread)

    places = sorted(groups, key=lambda place: -max(map(worth, groups[place].values())))
    for order in (order for move in moves for order in move.orders if isinstance(order, orders.Move)):
        # Within a system they land at once, and so must leave before jobs are set there too.
        near = galaxy.planet_named[order.origin].system == galaxy.planet_named[order.to].system
        if near and order.to in places[: places.index(order.origin)]:
            places.remove(order.origin)
            places.insert(places.index(order.to), order.origin)
    return [move for place in places for thread in sorted(groups[place].values(), key=precedence) for move in thread]
