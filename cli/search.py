"""`sweep`, `extract` and `optimize`."""

from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from empire.model import limits
from empire.model.names import counted, words

from .options import Force, Format, OutputFormat, SavePath
from .output import emit, emit_json, heading, paragraph, say, shell_word, warn
from .progress import progress_bar

if TYPE_CHECKING:
    from empire.search.optimize.goals import Goal
    from empire.search.optimize.search import Found
    from empire.search.optimize.steps import Step
    from empire.search.sweep.results import Results

_MOST_WORKERS = 1024
_VARIANTS_SHOWN = 30
_FAILURES_SHOWN = 3
_ALL_FAILED = 1

Workers = Annotated[
    int | None, typer.Option(metavar="N", min=1, max=_MOST_WORKERS, help="Local processes. One a core unless given.")
]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Play on the Dask cluster at this address.")]


def sweep(
    plan: Annotated[Path, typer.Argument(metavar="PLAN.toml", help="What to vary.")],
    output: Annotated[str, typer.Option(metavar="RESULTS.sqlite", help="Where the results go.")],
    workers: Workers = None,
    scheduler: Scheduler = None,
    force: Annotated[bool, typer.Option("--force", help="Start again, whatever the results file holds.")] = False,
    format: Format = OutputFormat.TABLE,
) -> None:
    """Play many variants, and rank them.

    Every combination of the axes' values is a run. The same command resumes a sweep that was interrupted. Read the
    views runs and empire_history with `empire sql`, and make a save of any run with `empire extract`. A plan:

    \b
      scenario = "standard"      # or:  save = "rush"  and  turn = 40
      turns = 100
      goal = "population"        # or research, industry, treasury,
                                 # income, food, colonies
      [axes]
      race = ["human", "sakkra"] # any key of [empire]
      tax_rate = [0, 20]
      governor = ["balanced", "industry"]
      payback = [40, 80]         # any governor parameter
      "colonies.1.size" = ["large", "huge"]  # any other value
      rules = ["published", "game"]
      seeds = [1, 2, 3]
      [axes.orders]              # lists of orders, or orders files
      none = []
      labs = [{ turn = 1, do = "research", queue = ["research lab"] }]

    \b
    Example:  empire sweep plan.toml --output results.sqlite
    """
    from empire.search.sweep.loading import load_sweep
    from empire.search.sweep.ranking import figure_of, ranking
    from empire.search.sweep.results import Results
    from empire.search.sweep.running import play_out, resumable
    from empire.search.workers.pool import open_pool
    from empire.store.files import save_path

    source, path = load_sweep(plan), save_path(output)
    results, runs = resumable(path, source, force=force), len(source.grid)
    with open_pool(workers, scheduler) as pool:
        if results:
            warn(f"{path} has {len(results.done()):,} of {counted(runs, 'run')} already.")
        results = results or Results.create(path, source, force=force)
        try:
            with progress_bar("Sweeping", runs) as progress:
                play_out(source, results, pool, progress)
        except KeyboardInterrupt:
            again = "the same command without --force" if force else "the same command"
            warn(f"Interrupted. {path} has {len(results.done()):,} of {counted(runs, 'run')}. To go on, give {again}.")
            raise
    columns, rows = ranking(results, source.grid, source.plan.goal)
    if format == OutputFormat.TABLE:
        heading(f"{counted(runs, 'run')}, ranked by {source.plan.goal} in the last turn")
        _print_ranking(columns, rows, figure_of(source.plan.goal), output)
    else:
        emit(columns, rows, format)
    if _report_failures(results) == runs:
        raise typer.Exit(_ALL_FAILED)


def _print_ranking(columns: list[str], rows: list[list[Any]], figure: str, output: str) -> None:
    if all(row[columns.index("runs")] <= 1 for row in rows):  # With one run to a variant there is no spread.
        kept = [index for index, name in enumerate(columns) if name not in ("runs", "stdev", "min", "max")]
        columns, rows = [columns[index] for index in kept], [[row[index] for index in kept] for row in rows]
        columns[-2] = figure
    emit(columns, rows[:_VARIANTS_SHOWN], OutputFormat.TABLE)
    if len(rows) > _VARIANTS_SHOWN:
        say(f"... and {len(rows) - _VARIANTS_SHOWN:,} more, which --format csv lists.")
    if best := rows[0][-1]:
        say(f"\nTo make a save of the best:  empire extract {shell_word(output)} {best} best")


def _report_failures(results: "Results") -> int:
    failures = results.rows("SELECT run, error FROM runs WHERE status = 'failed' ORDER BY run")
    for failure in failures[:_FAILURES_SHOWN]:
        warn(f"Run {failure['run']} failed: {failure['error'].splitlines()[0]}")
    if failures:
        warn(f"{counted(len(failures), 'run')} failed, and the ranking is of the rest. The view `runs` has each error.")
    return len(failures)


def extract(
    results: Annotated[str, typer.Argument(metavar="RESULTS.sqlite", help="A sweep's results.")],
    run: Annotated[int, typer.Argument(metavar="RUN", help="The run's number.")],
    new: Annotated[str, typer.Argument(metavar="NEW", help="The save to make.")],
    force: Force = False,
) -> None:
    """Turn one run of a sweep into a full save.

    \b
    Example:  empire extract results.sqlite 7 best
    """
    from empire.search.sweep import running
    from empire.search.sweep.results import Results
    from empire.store.files import save_path

    save = running.extract(Results.open(save_path(results)), run, new, force=force)
    say(f"Saved run {run} in {save.path}, at turn {save.turn}.")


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
    from empire.search.workers.pool import open_pool, require

    require("optuna", extra="optimize", by="`empire optimize`")
    from empire.search.optimize import running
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
