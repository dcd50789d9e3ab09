"""`sweep`, `extract` and `optimize`."""

from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from empire.model import limits
from empire.model.names import counted, words

from .options import Force, Format, OutputFormat, SavePath, Scheduler, Workers
from .output import emit, emit_json, heading, paragraph, say, warn
from .progress import progress_bar

if TYPE_CHECKING:
    from empire.search.optimize.goals import Goal
    from empire.search.optimize.search import Found
    from empire.search.optimize.steps import Step


def optimize(
    save: SavePath,
    new: Annotated[str, typer.Argument(metavar="NEW", help="The fork to make.")],
    turns: Annotated[int, typer.Option(metavar="N", min=1, help="How many turns to plan.")],
    goal: Annotated[
        str, typer.Option("--goal", metavar="GOAL", help="population, research, industry, treasury or tech:NAME.")
    ],
    trials: Annotated[int, typer.Option(metavar="N", min=1, max=limits.RUNS, help="How many plans to try.")] = 150,
    seed: Annotated[int, typer.Option(metavar="N", min=0, help="Seeds the search, and not the game's dice.")] = 0,
    orders: Annotated[
        Path | None, typer.Option(metavar="ORDERS.toml", help="Write the plan's orders here too.")
    ] = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    force: Force = False,
    format: Format = OutputFormat.TABLE,
) -> None:
    """Search for a better plan, and write it as a fork.

    The goal is the highest figure in the last turn, or a technology soonest. The plan is never worse than the save's
    own course or any stock governor's, and is printed as steps to follow in the real game.

    \b
    Examples:  empire optimize rush best --turns 80 --goal population
               empire optimize rush labs --turns 60 --goal tech:autolab
    """
    from empire.search.optimize import running
    from empire.search.workers.pool import open_pool
    from empire.store.files import save_path
    from empire.store.save import Save

    request = running.Request(Save.open(save), save_path(new), orders, force)
    job = running.trials_for(request.save, turns, goal)
    with open_pool(workers, scheduler) as pool, progress_bar("Searching", trials) as progress:
        found, steps = running.optimize(request, job, pool, budget=trials, seed=seed, progress=progress)

    last_turn = job.scenario.state.turn + turns
    verdict = _verdict(job.goal, found, last_turn)
    verdict += f" The best of {counted(found.trials, 'trial')} is saved in {request.new}"
    verdict += f", and its orders in {orders}." if orders else "."
    if format == OutputFormat.JSON:
        figures = {"best": found.score.figure, "own_course": found.own.figure, "gain": _gain(job.goal, found)}
        stock = {policy: score.figure for policy, score in found.stock.items()}
        about = {"goal": str(job.goal), "turn": last_turn, "trials": found.trials}
        emit_json(about | figures | {"governors": stock, "steps": [step._asdict() for step in steps]})
    elif format == OutputFormat.CSV:
        emit(("turn", "colony", "step"), steps, format)
        warn(verdict)
    else:
        _print_steps(steps)
        paragraph(verdict)


def _print_steps(steps: list["Step"]) -> None:
    for turn, of_turn in groupby(steps, key=lambda step: step.turn):
        heading(f"Turn {turn}")
        for colony, run in groupby(of_turn, key=lambda step: step.colony):
            paragraph((f"{colony}: " if colony else "") + " ".join(step.step for step in run), "  ")
    if not steps:
        say("Change nothing.")
    say()


def _gain(goal: "Goal", found: "Found") -> int | None:
    best, own = found.score.figure, found.own.figure
    return None if best is None or own is None else own - best if goal.tech else best - own


def _verdict(goal: "Goal", found: "Found", last_turn: int) -> str:
    best, own, gain = found.score.figure, found.own.figure, _gain(goal, found)
    policy = max(found.stock, key=lambda name: found.stock[name].merit)
    stock = found.stock[policy].figure
    if goal.tech:
        result = f"The plan has {words(goal.tech)} in turn {best}"
        versus = f"{counted(gain, 'turn')} sooner than" if gain else "as does"
        result += f", {versus} the save's own course." if own else ", which the save's own course does not reach."
        return result + (f" The best stock governor, {policy}, has it in turn {stock}." if stock else "")
    unit = {"population": " thousand", "treasury": " BC"}.get(goal.kind, " a turn")
    share = f" ({gain / own:+.1%})" if gain and own else ""
    versus = f"a gain of {gain:,}{share} over the {own:,} of" if gain else "no gain over"
    return (
        f"{goal.kind.capitalize()} in turn {last_turn} is {best:,}{unit}: {versus} the save's own course. "
        f"The best stock governor, {policy}, makes {stock:,}."
    )
