"""`advise`: what to do in this turn, why, and what it gains."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from empire.model import orders
from empire.model.orders import Order
from empire.model.ruleset import REPEAT
from empire.model.state import State
from empire.rules.record import TurnRecord
from empire.search.advice import moves, wording
from empire.search.advice.outlook import Outlook
from empire.search.advice.reasons import Reasons
from empire.search.advice.request import Request
from empire.search.advice.results import Advice, Move
from empire.search.advice.session import OWN, Session, figures, gains, session
from empire.search.advice.waste import waste_in
from empire.search.planner import dice
from empire.search.planner.board import Board
from empire.search.planner.courses import Played, try_course
from empire.search.planner.judge import try_plan
from empire.search.planner.options import is_for_war
from empire.search.planner.plan import Plan
from empire.search.planner.problem import opened
from empire.search.planner.steward import Steward


def give_advice(request: Request) -> Advice:
    with session(request) as work:
        search, plan = work.solve()
        plan, weighed = moves.weigh(work, search, plan)
        work.check(0.8)
        ours, theirs, own = work.on_seeds(
            work.seeds("report"),
            lambda seed: (try_plan, search.problem, plan, seed),
            lambda seed: (try_course, work.scenario, work.turns, work.goal, seed, work.best_governor),
            lambda seed: (try_course, work.scenario, work.turns, work.goal, seed, None),
        )
        work.note_harm(ours)
        outlook, listed = _tell(search.board, plan, weighed)
    work.check(1)
    return {
        **work.answer(search.problem.first, _verdict(work, ours, theirs, own)),
        "waste": list(waste_in(*opened(work.scenario), [order for move in weighed for order in move.orders])),
        "moves": listed,
        "next": list(outlook.what_comes_next()),
        "ask_again": outlook.ask_again(),
        "figure": figures(ours),
        "gain": gains(work, ours, own),
    }


def _tell(board: Board, plan: Plan, weighed: Sequence[moves.Weighed]) -> tuple[Outlook, list[Move]]:
    problem, outlook = board.problem, Outlook(board, plan)
    first, reasons = next(Steward(board, plan, dice.TYPICAL).play(problem.scenario.copy())), Reasons(outlook)
    told = [[_in_words(order, problem.start, first, outlook.storing) for order in move.orders] for move in weighed]
    return outlook, [
        {
            "number": number,
            "colony": order.place,
            "text": text,
            "why": reasons.why(order, vital=move.vital),
            "gain": round(move.gain, 1),
            "order": {"do": order.kind, **order.data()},
        }
        for number, (move, parts) in enumerate(zip(weighed, told, strict=True), 1)
        for order, text in parts
    ]


def _in_words(order: Order, start: State, record: TurnRecord, storing: Mapping[str, str]) -> tuple[Order, str]:
    """A queue is cut to its item, and what the player had queued and the plan keeps: the rest is for later advice."""
    if isinstance(order, orders.Research):
        return order, wording.research_pick(start, wording.studied(start, order.queue))
    if not (isinstance(order, orders.Build) and record.opening):
        return order, wording.deed(order, record)
    id_, items = start.galaxy.planet_named[order.colony].id, start.rules.items
    item, theirs = record.opening.sheets[id_].item, list(start.colonies[id_].queue if id_ in start.colonies else ())
    place = order.queue.index(item) if item in order.queue else 0
    queue, previous = [item], item
    for name in order.queue[place + 1 :]:
        if name == REPEAT:
            queue += [name] * (previous == queue[-1] and is_for_war(items[previous]))
        elif is_for_war(items[name]) or theirs.count(name) > queue.count(name):
            queue.append(name)
        previous = name
    queue += [name for name in order.queue[:place] if is_for_war(items[name])]
    told = [(item, order.colony in storing), *((name, False) for name in queue[1:])]
    return replace(order, queue=queue), wording.building(start, told)


def _verdict(work: Session, ours: Sequence[Played], theirs: Sequence[Played], own: Sequence[Played]) -> str:
    goal, state, reached = work.goal, work.scenario.state, figures(ours)
    if reached is None:
        return f"The plan does not always get {wording.aim(goal)} in time. Allow more with --turns."
    text = f"By {state.stardate(state.turn + work.turns)}: "
    if goal.techs:
        text = f"The plan has {wording.aim(goal)} at about {state.stardate(round(reached['mean']))}: "
    over_own, over_theirs = gains(work, ours, own), gains(work, ours, theirs)
    margins = [wording.margin(goal, over_own, OWN)] if over_own else []
    if over_theirs and over_theirs != over_own:
        margins.append(wording.margin(goal, over_theirs, "the best stock governor", brief=bool(over_own)))
    return f"{text}{', and '.join(margins) or 'no stock governor is sure to get there'}."
