"""`sweep` and `extract`."""

import sys
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import Annotated

import typer

import empire

from .options import Force, Format, OutputFormat, Scheduler, Workers
from .output import emit, heading, say, shell_word, table
from .progress import progress_bar
from .wording import counted, words

_VARIANTS_SHOWN = 30
_ALL_FAILED = 1
_LAST_TURN_GOALS = ("population", "research", "industry", "treasury", "income", "food", "colonies")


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
      galaxy = "small"           # a new one for each seed
                                 # or:  scenario = "standard"
                                 # or:  save = "rush"  and  turn = 40
      turns = 100
      goal = "population"        # or economy, research, industry, treasury,
                                 # total_research, total_industry, income,
                                 # food, colonies, tech:A,B
      [axes]
      race = ["sakkra", "creative, rich home", "MINE.RAC"]
      tax_rate = [0, 20]         # any key of [empire]
      governor = ["balanced", "industry"]
      payback = [40, 80]         # any governor parameter
      build_order = ["none", "BUILD.CFG"]
      "colonies.1.size" = ["large", "huge"]  # any other value
      rules = ["published", "game"]
      seeds = 20
      [axes.orders]              # lists of orders, or orders files
      none = []
      labs = [{ turn = 1, do = "research", queue = ["research lab"] }]

    \b
    Example:  empire sweep plan.toml --output results.sqlite
    """
    bars: dict[int, Callable[[int], None]] = {}
    with ExitStack() as stack:

        def progress(done: int, runs: int) -> None:
            if runs not in bars:
                bars[runs] = stack.enter_context(progress_bar("Sweeping", runs))
            bars[runs](done)

        ranking = empire.sweep(plan, output, workers=workers, scheduler=scheduler, force=force, progress=progress)
    played = sum(int(row["runs"] or 0) for row in ranking)
    if format == OutputFormat.TABLE:
        _print_ranking(ranking, max(bars, default=played), output)
    else:
        columns = [name for name in ranking[0] if name != "goal" or format == OutputFormat.JSON]
        emit(columns, [[row[name] for name in columns] for row in ranking], format)
    if not played:
        raise typer.Exit(_ALL_FAILED)


def _print_ranking(ranking: "list[empire.Variant]", runs: int, output: str) -> None:
    goal, columns = str(ranking[0]["goal"]), [name for name in ranking[0] if name != "goal"]
    kind, _, techs = goal.partition(":")
    measure = f"the turn of having {words(techs).replace(',', ' and ')}" if techs else words(goal)
    heading(f"{counted(runs, 'run')}, ranked by {measure}{' in the last turn' * (goal in _LAST_TURN_GOALS)}")
    if all(row["runs"] in (0, 1) for row in ranking):  # With one run to a variant there is no spread.
        figure = {"population": "thousands", "tech": "turn"}.get(kind, kind)
        columns = [name for name in columns if name not in ("runs", "reached", "stdev", "min", "max")]
        headings = [figure if name == "mean" else name for name in columns]
    else:
        headings = columns
    table(headings, [[row[name] for name in columns] for row in ranking[:_VARIANTS_SHOWN]], fit=sys.stdout.isatty())
    if len(ranking) > _VARIANTS_SHOWN:
        say(f"... and {len(ranking) - _VARIANTS_SHOWN:,} more, which --format csv lists.")
    if best := ranking[0]["best_run"]:
        say(f"\nTo make a save of the best:  empire extract {shell_word(output)} {best} best")
    elif techs:
        say("\nNo run got there. Give more turns, or a research queue that leads there.")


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
    game = empire.Campaign.from_sweep(new, results, run, force=force)
    say(f"Saved run {run} in {empire.save_path(new)}, at turn {game.turn}.")
