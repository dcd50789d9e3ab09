"""`optimize`: the best plan, as a timetable, an orders file and a fork."""

from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path
from statistics import fmean

from empire.files.orders import orders_toml
from empire.model.errors import EmpireError
from empire.model.names import counted
from empire.model.orders import Given
from empire.model.policy import POLICIES
from empire.play.running import play_fork
from empire.search.advice import script, wording
from empire.search.advice.pruning import SPARE_BY_DICE
from empire.search.advice.request import Request
from empire.search.advice.results import Optimized, Spread
from empire.search.advice.script import Script
from empire.search.advice.session import OWN, Session, gain, gains, merit, session
from empire.search.planner import dice
from empire.search.planner.courses import Played, try_course
from empire.search.planner.search import FOUL_SHARE
from empire.store import files
from empire.store.save import Save

LUCKS = (50, 70, 90)
"""A timetable is drawn up for each. One that expects late breakthroughs often holds better."""


def write_plan(request: Request, parent: Save, new: Path, orders_file: Path | None, *, force: bool) -> Optimized:
    real, goal, turns = request.scenario, request.goal, request.turns
    with session(request) as work:
        chosen = _choose(work)
        seeds = work.seeds("report")
        ours, own = work.on_seeds(
            seeds,
            lambda seed: (try_course, work.scenario, turns, goal, seed, None, chosen.orders),
            lambda seed: (try_course, work.scenario, turns, goal, seed, None),
        )
        work.crew.share(real)
        [played] = work.crew.call([(try_course, real, turns, goal, real.state.seed, None, chosen.orders)])
        stock = work.stock_courses(real, real.state.seed) if dice.matter(real) else work.courses
    if played.score.figure is None:
        raise EmpireError(
            f"No plan was found that has {wording.aim(goal)} within {counted(turns, 'turn')}, "
            "and nothing was written. Allow more with --turns."
        )
    work.note_harm([played, *ours])
    with ExitStack() as outputs:
        if orders_file:
            draft = outputs.enter_context(files.creating(orders_file, force=force))
            draft.write_text(orders_toml(chosen.orders), encoding="utf-8")
        draft = outputs.enter_context(files.creating(new, force=force))
        now = parent.scenario()
        if (now.state.turn, now.orders) != (real.state.turn, real.orders):
            raise EmpireError(f"{parent.path}: it changed during the search. Try again.")
        play_fork(parent, draft, real.state.turn, chosen.orders, turns)
    work.check(1)

    expected = gains(work, ours, own)
    if goal.kind in ("research", "industry"):
        work.note(f"This goal counts the last turn alone. For all the turns, give --goal total_{goal.kind}.")
    return {
        **work.answer(real.state.turn + turns, _verdict(work, played, stock, expected if len(seeds) > 1 else None)),
        "trials": request.trials if request.trials and not work.interrupted else work.trials,
        "best": played.score.figure,
        "own_course": stock[None].score.figure,
        "gain": gain(work, played, stock[None]),
        "governors": {policy: stock[policy].score.figure for policy in POLICIES},
        "expected_gain": expected,
        "steps": chosen.steps,
        "stardates": {str(step["turn"]): real.state.stardate(step["turn"] - 1) for step in chosen.steps},
    }


def _choose(work: Session) -> Script:
    """The timetable that holds best on the engine, unless the save's own course or a governor does as well."""
    scenario, turns, goal, chancy = work.scenario, work.turns, work.goal, dice.matter(work.request.scenario)
    search, plan = work.solve(thrifty_with_food=not chancy)
    lucks = LUCKS if scenario.state.rules.switches.research_by_roll else LUCKS[:1]
    scripts: list[Script] = work.crew.call([(script.of_plan, search.problem, plan, luck, chancy) for luck in lucks])
    seeds, harm = work.seeds("choice", 6), FOUL_SHARE * search.scales.stake

    def tried(orders: Sequence[Given], policy: str | None = None) -> list[Played]:
        return work.crew.call([(try_course, scenario, turns, goal, seed, policy, orders) for seed in seeds])

    def worth(trials: list[Played]) -> float:
        return merit(trials) - harm * fmean(len(each.refused) + len(each.shrunk) + each.sold for each in trials)

    work.check(0.1)
    drafts = [(tried(each.orders), each, luck) for each, luck in zip(scripts, lucks, strict=True)]
    ours, chosen, luck = max(drafts, key=lambda each: worth(each[0]))
    if not work.interrupted:
        work.check(0.3)
        [brief] = work.crew.call([(script.of_plan, search.problem, plan, luck, chancy, search.scales)])
        trials = tried(brief.orders)
        if worth(trials) >= worth(ours) - 2 * SPARE_BY_DICE * search.scales.stake:
            ours, chosen = trials, brief
    work.check(0.8)
    # A governor keeps to no pin or reserve, and drops the ships that the player queued.
    bound = work.request.pin or work.request.reserve or search.problem.owed_pp
    rival = max([None, *([] if bound else POLICIES)], key=lambda policy: work.courses[policy].score.merit)
    theirs = tried((), rival) if seeds[1:] else [work.courses[rival]]
    if merit(ours) > merit(theirs):
        return chosen
    if worth(ours) > worth(theirs):
        work.note("Only by hunger or forced sales does the save's own course, or a governor, do better.")
        return chosen
    return script.of_course(scenario, turns, goal, rival, chancy)


def _verdict(work: Session, played: Played, stock: dict[str | None, Played], expected: Spread | None) -> str:
    goal, state = work.goal, work.scenario.state
    policy = max(POLICIES, key=lambda name: stock[name].score.merit)
    best, own, theirs = played.score.figure, stock[None].score.figure, stock[policy].score.figure
    assert best is not None
    if goal.techs:
        text = f"The plan has {wording.aim(goal)} in turn {best}, at stardate {state.stardate(best)}. "
        text += f"The save's own course has it in turn {own}." if own else "The save's own course does not reach it."
        text += f" The best stock governor, {policy}, has it in turn {theirs}." if theirs else ""
    else:
        last = state.turn + work.turns
        text = f"{wording.aim(goal).capitalize()} by turn {last}, stardate {state.stardate(last)}, "
        text += f"is {wording.figure(goal, best)}. "
        text += f"The save's own course makes {own:,}, and the best stock governor, {policy}, {theirs:,}."
    if expected:
        text += f" With other dice, expect {wording.margin(goal, expected, OWN)}."
    return text
