"""Playing a sweep's outstanding runs."""

import warnings
from collections.abc import Callable
from pathlib import Path

from empire.files.tidy import key_in
from empire.files.toml import parse
from empire.model.arguments import PathLike, checked
from empire.model.errors import EmpireError, EmpireWarning
from empire.model.names import counted
from empire.search.sweep.grid import TOTALS, Grid
from empire.search.sweep.loading import Sweep, load_sweep
from empire.search.sweep.ranking import Variant, ranking
from empire.search.sweep.results import FORMAT, Results, record
from empire.search.workers import pool as pools
from empire.search.workers.jobs import Pool
from empire.store import files
from empire.store.database import RESULTS_ID, identify

Progress = Callable[[int, int], object]
_FAILURES_TOLD = 3
_START_AGAIN = "Choose another name, or add --force to start again."


@checked
def sweep(
    plan: PathLike,
    output: PathLike,
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    force: bool = False,
    progress: Progress | None = None,
) -> list[Variant]:
    """Play every variant in a plan file, keep the results in `output`, and return the ranking, best first.

    A row has `rank`, a key for each axis but the seeds, `runs`, `mean`, `stdev`, `min`, `max`, `best_run` and `goal`.
    The same call resumes a sweep that was interrupted, and `force` starts again. Runs are played by `workers` local
    processes, one a core unless given, or on the Dask cluster at `scheduler`. `progress` is called with the number of
    runs done and the number in all. A run that fails is an `EmpireWarning`.
    """
    with pools.open_pool(workers, scheduler, preload=Grid.__module__) as pool:
        source, path = load_sweep(files.file_path(plan)), files.save_path(output)
        results = _resumable(path, source, force=force)
        if results and results.outdated:
            _check_outdated(results, source)
        else:
            for note in [*source.notes, *([f"{_standing(results, source)} already."] if results else [])]:
                _warn(note)
            results = results or Results.create(path, source, force=force)
            try:
                play_out(source.grid, results, pool, progress)
            except KeyboardInterrupt:
                again = "the same command without --force" if force else "the same command"
                _warn(f"Interrupted. {_standing(results, source)}. To go on, give {again}.")
                raise
    _tell_failures(results)
    return ranking(results, source.grid, source.goal)


def play_out(grid: Grid, results: Results, pool: Pool, progress: Progress | None = None) -> None:
    """Play each run that is missing or failed. Each is saved whole as it comes in, so a kill loses none."""
    with files.locked(results.path):
        done, report = results.done(), progress or (lambda done, runs: None)
        report(len(done), len(grid))
        if len(done) == len(grid):
            return
        outstanding = (run for run in range(1, len(grid) + 1) if run not in done)
        with results.database.writing() as db:
            for count, (run, outcome) in enumerate(pool.map(grid, outstanding), len(done) + 1):
                with db.begin():
                    record(db, grid, run, outcome)
                report(count, len(grid))


def _resumable(path: Path, source: Sweep, *, force: bool) -> Results | None:
    """The results so far, or None if the sweep starts afresh. Raises if it can do neither."""
    resuming = not force and _holds_results(path)
    files.check_outputs(path, inputs=source.inputs, force=force or resuming)
    if not resuming:
        return None
    results = Results.open(path)
    if not results.outdated and not results.is_of(source):
        raise EmpireError(
            f"{path}: these are the results of another plan, or the plan or what it names has changed since. "
            + _START_AGAIN
        )
    return results


def _holds_results(path: Path) -> bool:
    try:
        return identify(path) == RESULTS_ID
    except EmpireError:
        return False


def _check_outdated(results: Results, source: Sweep) -> None:
    """Another release's results can be ranked again if they are finished, but today's runs cannot join them."""
    [theirs] = results.rows("SELECT plan, runs FROM sweep_plan")
    [played] = results.rows("SELECT count(*) AS runs FROM runs")
    made = f"{results.path}: another release made these results, and this one plays differently"
    if _without_goal(theirs["plan"]) != _without_goal(source.plan.text) or theirs["runs"] != len(source.grid):
        raise EmpireError(f"{results.path}: these are the results of another plan. {_START_AGAIN}")
    if played["runs"] < theirs["runs"]:
        raise EmpireError(
            f"{made}, so their {played['runs']:,} of {counted(theirs['runs'], 'run')} cannot be added to. "
            f"`empire sql` and `empire extract` still read them. {_START_AGAIN}"
        )
    if results.format < FORMAT and (source.goal.techs or source.goal.kind in TOTALS):
        raise EmpireError(f"{made}. They lack the figures for the goal {source.goal}. {_START_AGAIN}")
    _warn(f"{made}. They are ranked as they were played, from the files as those were then; --force plays them anew.")


def _without_goal(text: str) -> dict[str, object]:
    plan = parse(text, "")
    plan.pop(key_in(plan, "goal"), None)
    return plan


def _standing(results: Results, source: Sweep) -> str:
    return f"{results.path} has {len(results.done()):,} of {counted(len(source.grid), 'run')}"


def _tell_failures(results: Results) -> None:
    failures = results.rows("SELECT run, error FROM runs WHERE status = 'failed' ORDER BY run")
    for failure in failures[:_FAILURES_TOLD]:
        _warn(f"Run {failure['run']} failed: {failure['error'].splitlines()[0]}")
    if failures:
        _warn(
            f"{counted(len(failures), 'run')} failed, and the ranking is of the rest. The view `runs` has each error."
        )


def _warn(text: str) -> None:
    warnings.warn(text, EmpireWarning, stacklevel=3)
