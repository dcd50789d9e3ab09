"""`advise`: what to do in this turn, why, and what it gains."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from empire.model import orders
from empire.model.names import counted, words
from empire.model.orders import Order
from empire.model.ruleset import REPEAT
from empire.model.state import State
from empire.rules.record import TurnRecord
from empire.search.advice import moves, wording
from empire.search.advice.reasons import Outlook, research_text
from empire.search.advice.request import Request
from empire.search.advice.results import Advice, Move
from empire.search.advice.session import Session, figures, gains, session
from empire.search.advice.waste import waste_in
from empire.search.planner import dice
from empire.search.planner.courses import Played, try_course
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
    weighed = moves.by_colony(weighed)
    for record in steward.play(work.scenario.copy()):
        outlook.read(record)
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
        "ask_again": _ask_again(outlook),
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
        yield f"Research brings {', then '.join(techs)}."
    later = Counter(
        item for _, colony, item in outlook.finished if colony not in outlook.now or item != outlook.now[colony].item
    )
    if builds := [words(item) + f" ×{count}" * (count > 1) for item, count in later.items()]:
        yield f"Later builds: {wording.listed(builds, MOST_FORETOLD + 2)}."
    if colonies := [f"{name} ({state.stardate(turn)})" for turn, name in outlook.founded if name not in outlook.now]:
        yield f"New colonies: {wording.listed(colonies, MOST_FORETOLD + 1)}."


def _ask_again(outlook: Outlook) -> str:
    state = outlook.start
    news = [(turn, f"{colony} finishes {wording.item(state, item)}") for turn, colony, item in outlook.finished]
    news += [(turn, f"{words(tech)} should come") for turn, tech in outlook.discovered]
    news += [(turn, f"{name} is founded") for turn, name in outlook.founded if name not in outlook.now]
    turn, what = min(news, key=lambda each: each[0], default=(state.turn + HELD, ""))
    if turn >= state.turn + HELD:
        return f"Ask again in {HELD} turns, at {state.stardate(state.turn + HELD - 1)}, or when anything changes."
    return f"Ask again in {counted(turn - state.turn + 1, 'turn')}, at {state.stardate(turn)}, when {what}."


def _verdict(work: Session, ours: Sequence[Played], theirs: Sequence[Played], own: Sequence[Played]) -> str:
    goal, state, reached = work.goal, work.scenario.state, figures(ours)
    if reached is None:
        return f"The plan does not always get {wording.aim(goal)} in time. Allow more with --turns."
    text = (
        f"Followed to {state.stardate(state.turn + work.turns)}, the plan makes {wording.figure(goal, reached['mean'])}"
    )
    if goal.techs:
        text = f"The plan has {wording.aim(goal)} at about {state.stardate(round(reached['mean']))}"
    rivals = {"the save's own course": gains(work, ours, own), "the best stock governor": gains(work, ours, theirs)}
    if rivals["the save's own course"] == rivals["the best stock governor"]:
        del rivals["the best stock governor"]
    margins = [f"{wording.margin(goal, spread)} than {who}" for who, spread in rivals.items() if spread]
    return f"{text}: {', and '.join(margins)}." if margins else f"{text}. No stock governor is sure to get there."
