"""`advise`: what to do in this turn, why, and what it gains."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from empire.model import orders
from empire.model.names import words
from empire.model.orders import Order
from empire.model.ruleset import REPEAT
from empire.model.state import State
from empire.rules.record import TurnRecord
from empire.search.advice import moves, wording
from empire.search.advice.reasons import Outlook, research_text
from empire.search.advice.request import Request
from empire.search.advice.results import Advice, Move, PlanStep, Spread
from empire.search.advice.session import OWN, Session, figures, gains, session
from empire.search.advice.timetable import Narrator
from empire.search.advice.waste import waste_in
from empire.search.planner import dice
from empire.search.planner.courses import Played, decisions_of, try_course
from empire.search.planner.judge import try_plan
from empire.search.planner.options import is_for_war
from empire.search.planner.problem import HELD, opened
from empire.search.planner.steward import Steward

MOST_FORETOLD = 3


def give_advice(request: Request) -> Advice:
    with session(request) as work:
        search, plan = work.solve()
        problem = search.problem
        plan, weighed = moves.worthwhile(search.board, plan, search.scales, search.colonies)
        work.tell(0.9, "checking")
        seeds, rival = work.seeds("report"), work.best_governor
        calls = [
            (try_course, work.scenario, work.turns, work.goal, s, policy) for policy in (rival, None) for s in seeds
        ]
        trials = work.crew.call([*((try_plan, problem, plan, seed) for seed in seeds), *calls])
    ours, theirs, own = (trials[n : n + len(seeds)] for n in range(0, len(trials), len(seeds)))
    work.note_harm(ours)

    steward, outlook, told = Steward(search.board, plan, dice.TYPICAL), Outlook(problem.start), []
    weighed, narrator = moves.by_colony(weighed), Narrator(problem.start)
    for record in steward.play(work.scenario.copy()):
        outlook.read(record)
        narrator.read(record, decisions_of(record), steward.storing)
        if record.state.turn == problem.first:
            storing = steward.storing
            told = [_tell(each.order, problem.start, record, storing) for each in weighed]
    listed: list[Move] = [
        {
            "colony": order.place,
            "text": text,
            "why": outlook.why(order, storing, vital=each.vital),
            "gain": round(each.gain, 1),
            "order": {"do": order.kind, **order.data()},
        }
        for each, (order, text) in zip(weighed, told, strict=True)
    ]
    places = {
        kind: {move["colony"] or "" for move in listed if move["order"]["do"] == kind} for kind in ("build", "buy")
    }
    work.tell(1, "checking")
    return {
        **work.answer(problem.first, _verdict(work, ours, theirs, own)),
        "waste": list(waste_in(*opened(work.scenario), places["build"], places["buy"])),
        "moves": listed,
        "next": list(_what_comes_next(outlook)),
        "ask_again": _ask_again(outlook, narrator.steps()),
        "figure": figures(ours),
        "gain": gains(work, ours, own),
    }


def _tell(order: Order, start: State, record: TurnRecord, storing: dict[str, str]) -> tuple[Order, str]:
    """A queue is cut to its item, and the player's own ships and defenses: the rest is for later advice."""
    if isinstance(order, orders.Research):
        return order, research_text(start, order.queue[0])
    if isinstance(order, orders.Build) and record.opening:
        item, items = record.opening.sheets[start.galaxy.planet_named[order.colony].id].item, start.rules.items
        rest = list(order.queue)
        del rest[: rest.index(item) + 1 if item in rest else 0]
        waiting = [name for name in order.queue[: len(order.queue) - len(rest) - 1] if is_for_war(items[name])]
        kept = [name for n, name in enumerate(rest) if is_for_war(items[rest[n - 1] if name == REPEAT and n else name])]
        queue = [item, *kept, *waiting]
        return replace(order, queue=queue), wording.building(start, queue, storing.get(order.colony))
    return order, wording.deed(order, record)


def _what_comes_next(outlook: Outlook) -> Iterator[str]:
    state = outlook.start
    if outlook.discovered:
        techs = [f"{words(tech)} ({state.stardate(turn)})" for turn, tech in outlook.discovered[:MOST_FORETOLD]]
        yield f"Expect {wording.listed(techs)}."
    begun = {(colony, sheet.item) for colony, sheet in outlook.now.items()}
    later = Counter(item for _, colony, item in outlook.finished if (colony, item) not in begun)
    if builds := [words(item) + f" ×{count}" * (count > 1) for item, count in later.most_common()]:
        yield f"Then build {', '.join(builds[:MOST_FORETOLD])}{' and more' * bool(builds[MOST_FORETOLD:])}."
    if colonies := [name for _, name in outlook.founded if name not in outlook.now]:
        yield f"Settle {wording.listed(colonies, MOST_FORETOLD)}."


def _ask_again(outlook: Outlook, steps: Sequence[PlanStep]) -> str:
    """When there is news, or the plan has its next step to take."""
    state = outlook.start
    news = [(turn, f"{colony} finishes {wording.item(state, item)}") for turn, colony, item in outlook.finished]
    news += [(turn, f"{words(tech)} should come") for turn, tech in outlook.discovered]
    news += [(turn, f"{name} is founded") for turn, name in outlook.founded if name not in outlook.now]
    news += [
        (s["turn"] - 1, f"{s['colony'] or 'the empire'} has its next step") for s in steps if s["turn"] > state.turn
    ]
    turn, what = min([*news, (state.turn + HELD - 1, "")], key=lambda each: each[0])
    when = "next turn" if turn == state.turn else f"in {turn - state.turn + 1} turns"
    return f"Ask again {when}, at {state.stardate(turn)}{f', when {what}' if what else ''}."


def _verdict(work: Session, ours: Sequence[Played], theirs: Sequence[Played], own: Sequence[Played]) -> str:
    goal, state, reached = work.goal, work.scenario.state, figures(ours)
    if reached is None:
        return f"The plan does not always get {wording.aim(goal)} in time. Allow more with --turns."
    text = f"By {state.stardate(state.turn + work.turns)} the plan makes "
    if goal.techs:
        text = f"The plan has {wording.aim(goal)} at about {state.stardate(round(reached['mean']))}: "
    over_own, over_theirs = gains(work, ours, own), gains(work, ours, theirs)
    margins = [wording.margin(goal, over_own, OWN)] if over_own else []
    if over_theirs and over_theirs != over_own:
        level: Spread = {"mean": over_theirs["mean"], "low": 0, "high": 0} if over_own else over_theirs
        margins.append(wording.margin(goal, level, "the best stock governor"))
    return f"{text}{', and '.join(margins) or 'no stock governor is sure to get there'}."
