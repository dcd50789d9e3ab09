"""`what-if`: each alternative and the save's own course, played equally well once the choice is made."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from statistics import fmean
from typing import Any, NamedTuple

from empire.files.order_words import orders_from_text
from empire.files.orders import load_orders, orders_from
from empire.model import orders
from empire.model.errors import EmpireError
from empire.model.names import counted, quoted, words
from empire.model.orders import Given
from empire.model.ruleset import REPEAT
from empire.model.scenario import Scenario
from empire.model.state import State
from empire.reports.orders import order_text
from empire.rules import building
from empire.search.advice import wording
from empire.search.advice.outlook import what_comes_next
from empire.search.advice.request import Request
from empire.search.advice.results import Course, WhatIf
from empire.search.advice.session import OWN, Session, figures, gains, session
from empire.search.planner.courses import Played, try_course
from empire.search.planner.judge import try_plan
from empire.search.planner.plan import NEVER_BUY, OVERLAY, Agenda, Spell, Step
from empire.search.planner.problem import HELD, Bounds, opened
from empire.search.planner.search import Search
from empire.search.playout.records import ALL, LEAVE
from empire.store.files import file_path

MOST_ALTERNATIVES = 8
SEEDS = 24
"""With more than two alternatives there are fewer for each."""
CLEAR = 0.75
"""The share of the seeds on which the best course must beat the next."""
NOISE = 0.002
"""The share of one colony's stake below which a lead says more of the search than of the choice."""


class _Side(NamedTuple):
    name: str
    given: list[Given]


def compare(request: Request, alternatives: Sequence[Any]) -> WhatIf:
    if not 1 <= len(alternatives) <= MOST_ALTERNATIVES:
        raise EmpireError(f"Give --try from 1 to {MOST_ALTERNATIVES} times, as in: --try 'build \"Sol II\" housing'.")
    state = request.scenario.state
    sides = [_Side(OWN, []), *(_read(each, state) for each in alternatives)]
    with session(request) as work:
        seeds = work.seeds("report", SEEDS * 3 // max(3, len(sides)))
        calls: list[tuple[object, ...]]
        outlooks: list[list[str]] = [[] for _ in sides]
        if any(isinstance(given.order, orders.Appoint) for side in sides for given in side.given):
            work.note("A governor is in question, so each side is played by whoever it has in office.")
            noise, course = 0.0, (try_course, work.scenario, work.turns, work.goal)
            calls = [(*course, seed, None, side.given, True) for side in sides for seed in seeds]
        else:
            searches = _search(work, sides)
            work.check(0)
            noise = NOISE * searches[0].scales.stake / searches[0].colonies
            outlooks = work.crew.call([(what_comes_next, search.problem, search.best.plan) for search in searches])
            calls = [(try_plan, search.problem, search.best.plan, seed, True) for search in searches for seed in seeds]
        work.check(0.2)
        played = work.crew.call(calls)
    trials = [played[n : n + len(seeds)] for n in range(0, len(played), len(seeds))]
    courses = [_course(work, *each, own=trials[0]) for each in zip(sides, trials, outlooks, strict=True)]
    for side, each in zip(sides, trials, strict=True):
        for text in _out_of_reach(state, side):
            work.note(text)
        work.note_harm(each, _called(side))
    best, ahead_from, verdict = _verdict(work, sides, trials, noise)
    work.check(1)
    return {**work.answer(state.turn + 1, verdict), "courses": courses, "best": best, "ahead_from": ahead_from}


def _read(alternative: Any, state: State) -> _Side:
    if isinstance(alternative, Path) or (isinstance(alternative, str) and _names_a_file(alternative)):
        return _Side(str(alternative), load_orders(file_path(alternative), state))
    tables: Sequence[Mapping[str, Any]] = alternative
    if isinstance(alternative, str):
        tables = orders_from_text(alternative, state.galaxy)
    if not tables:
        raise EmpireError("--try has no order in it. The save's own course is always played, so leave it out.")
    given = orders_from(
        tables, state, origin=f"--try {quoted(alternative)}" if isinstance(alternative, str) else "--try"
    )
    told = "; ".join(order_text(each.order.kind, each.order.data()) for each in given)
    return _Side(alternative.strip() if isinstance(alternative, str) else told, given)


def _names_a_file(text: str) -> bool:
    """An order has at least two words, and a file's name has no other way to be one word."""
    return text.strip().lower().endswith((".toml", ".cfg")) or (
        len(text.split()) == 1 and len(text) < 200 and Path(text).is_file()
    )


def _out_of_reach(state: State, side: _Side) -> Iterator[str]:
    """A queue passes over what cannot be built, and the player may not have meant that."""
    colonies = {colony.name: colony for colony in state.colonies.values()}
    for _, _, order in side.given:
        if isinstance(order, orders.Build) and (colony := colonies.get(order.colony)):
            for name in (name for name in order.queue if name != REPEAT):
                what, tech = wording.item(state, name), state.rules.items[name].tech
                if building.is_done(state.rules, colony, name):
                    yield f"{colony.name} {'already has' if name in colony.buildings else 'has no use for'} {what}."
                elif tech and tech not in state.techs:
                    yield f"{colony.name} cannot build {what} without the technology {words(tech)}."


def _search(work: Session, sides: list[_Side]) -> list[Search]:
    """After each round a side may take over what any other has found, so that none leads by the search's luck."""
    asked = [given.order for side in sides for given in side.given]
    scenarios = [replace(work.scenario, orders=[*work.scenario.orders, *side.given]) for side in sides]
    bounds = [_bounds(work, scenario, side, asked) for scenario, side in zip(scenarios, sides, strict=True)]
    searches = work.begin([work.pose(*each) for each in zip(scenarios, bounds, strict=True)])
    for search in searches[1:]:
        search.scales = searches[0].scales
    places = {order.place for order in asked}
    for share in work.search(searches, work.effort):
        _exchange(searches, places)
        work.show(share, searches)
    _exchange(searches, places)
    for search in searches:
        work.note_limits(search)
    return searches


def _exchange(searches: list[Search], places: set[str | None]) -> None:
    plans = [search.best.plan for search in searches]
    for search, own in zip(searches, plans, strict=True):
        for plan in (search.problem.adapted(plan) for plan in plans if plan is not own):
            search.offer(plan)
            agendas = {**plan.agendas, **{place: own.agendas[place] for place in own.agendas if place in places}}
            search.offer(plan._replace(agendas=agendas))
            search.offer(plan._replace(agendas=agendas, research=own.research))


def _bounds(work: Session, scenario: Scenario, side: _Side, asked: list[orders.Order]) -> Bounds:
    """Whatever any alternative decides, each side keeps as it has it."""
    bounds, state = work.bounds(scenario), opened(scenario)[0]
    hold = Step(OVERLAY, state.turn, state.turn + HELD - 1)
    overlays: dict[str, Step] = {}
    heads: dict[str, int] = {}
    for order in asked:
        match order:
            case orders.Jobs(colony):
                overlays[colony] = overlays.get(colony, hold)._replace(workers=LEAVE)
            case orders.Buy(colony):
                overlays[colony], heads[colony] = overlays.get(colony, hold)._replace(buy=NEVER_BUY), 1
            case orders.Build(colony):
                heads[colony] = 1
            case orders.BuildList(_, colony):
                heads |= dict.fromkeys([colony] if colony else [each.name for each in state.colonies.values()], 1)
            case orders.Move(origin, to):
                overlays |= {end: overlays.get(end, hold)._replace(keep=ALL) for end in (origin, to)}
            case orders.Research():
                bounds = replace(bounds, research=state.research_queue[:1])
            case orders.Tax():
                bounds = replace(bounds, spells=(Spell(hold.first, hold.last, state.tax_rate),))
            case orders.Post(leader):
                bounds = replace(bounds, leaders=bounds.leaders | {leader})
    for turn, _, order in side.given:
        if isinstance(order, orders.Research):
            bounds = replace(bounds, research=(*(bounds.research if turn > state.turn else ()), *order.queue))
        elif isinstance(order, orders.Tax) and turn > state.turn:
            bounds = replace(bounds, spells=(*bounds.spells, Spell(turn, turn + HELD - 1, order.rate)))
        elif turn > state.turn and order.place:
            bounds = replace(bounds, colonies=bounds.colonies | {order.place})
        elif isinstance(order, orders.Build | orders.BuildList):
            heads |= {c.name: max(1, len(c.queue)) for c in state.colonies.values() if order.place in (None, c.name)}
    held: dict[str, Agenda] = {colony: (step,) for colony, step in overlays.items()}
    return replace(bounds, overlays=held, heads=heads)


def _course(work: Session, side: _Side, trials: list[Played], outlook: list[str], own: list[Played]) -> Course:
    state, sign = work.scenario.state, -1 if work.goal.techs else 1
    refused = [each for each in trials[0].refused if each not in own[0].refused]
    return {
        "name": side.name,
        "orders": [{"turn": turn, "do": order.kind, **order.data()} for turn, _, order in side.given],
        "refused": refused,
        "next": outlook,
        "figure": figures(trials),
        "gain": gains(work, trials, own),
        "by_turn": [
            {"turn": turn, "stardate": state.stardate(turn), "figure": round(sign * mean, 1)}
            for turn, mean in enumerate(_means(trials), state.turn + 1)
        ],
    }


def _means(trials: list[Played]) -> list[float]:
    return [fmean(column) for column in zip(*(played.by_turn for played in trials), strict=True)]


def _called(side: _Side) -> str:
    return side.name if side.name == OWN else f"`{side.name}`"


def _verdict(
    work: Session, sides: list[_Side], trials: list[list[Played]], noise: float
) -> tuple[str | None, int | None, str]:
    goal, state = work.goal, work.scenario.state
    # Merit has a fraction that only breaks ties.
    scores = [[each.score.merit // 1 if goal.techs else each.score.merit for each in side] for side in trials]
    first, second, *rest = sorted(range(len(sides)), key=lambda n: -fmean(scores[n]))

    def leads_over(other: int) -> list[float]:
        return [ours - theirs for ours, theirs in zip(scores[first], scores[other], strict=True)]

    def is_beaten(other: int) -> bool:
        leads = leads_over(other)
        return fmean(leads) > noise and sum(each > 0 for each in leads) >= CLEAR * len(leads)

    leads, winner, loser = leads_over(second), _called(sides[first]), _called(sides[second])
    lead = fmean(leads)
    if not is_beaten(second):
        text = f"Too close to call: {winner} and {loser} come to much the same."
        if lead > noise:
            wins = f"{sum(each > 0 for each in leads)} of {counted(len(leads), 'seed')}"
            text = f"Too close to call: the dice decide. On {wins}, {winner} beats {loser}, "
            text += f"and on average by {wording.gain(goal, lead)}."
        beaten = [_called(sides[n]) for n in rest if is_beaten(n)]
        return None, None, text + f" It is clear that {wording.listed(beaten)} would be worse." * bool(beaten)
    gaps = [ours - theirs for ours, theirs in zip(_means(trials[first]), _means(trials[second]), strict=True)]
    turn = state.turn + 1 + max((n + 1 for n, gap in enumerate(gaps[:-1]) if gap <= 0), default=0)
    margin = wording.margin(goal, {"mean": lead, "low": round(min(leads)), "high": round(max(leads))}, loser)
    text = f"Best is {winner}, with {margin}. "
    text += f"It pulls ahead for good in turn {turn}, at {state.stardate(turn)}."
    return sides[first].name, turn, text
