"""Playing a sweep's outstanding runs, and turning one of them into a save."""

from collections.abc import Callable
from pathlib import Path

from empire.model.errors import EmpireError
from empire.play import running
from empire.search.sweep.grid import HISTORY_COLUMNS, ScenarioStart
from empire.search.sweep.loading import Sweep
from empire.search.sweep.results import Results, record
from empire.search.workers.jobs import Pool
from empire.store import files
from empire.store.database import RESULTS_ID, identify
from empire.store.save import Save


def resumable(path: Path, sweep: Sweep, *, force: bool) -> Results | None:
    """The results so far, or None if the sweep starts afresh. Raises if it can do neither."""
    parent = sweep.save.path if sweep.save else None
    for source, what in ((sweep.plan.path, "plan"), (parent, "save that it starts from")):
        if files.is_among(path, source):
            raise EmpireError(f"{path}: a sweep's results cannot replace the {what}. Choose another name.")
    if force or not _holds_results(path):
        files.check_free(path, force=force)
        return None
    results = Results.open(path)
    if not results.is_of(sweep):
        raise EmpireError(
            f"{path}: these are the results of another plan, or the plan or what it names has changed since. "
            "Choose another name, or add --force to start again."
        )
    return results


def _holds_results(path: Path) -> bool:
    try:
        return identify(path) == RESULTS_ID
    except EmpireError:
        return False


def play_out(sweep: Sweep, results: Results, pool: Pool, progress: Callable[[int], object] = lambda done: None) -> None:
    """Play each run that is missing or failed. Each is saved whole as it comes in, so a kill loses none."""
    grid = sweep.grid
    with files.locked(results.path):
        done = results.done()
        if len(done) == len(grid):
            return
        progress(len(done))
        outstanding = (run for run in range(1, len(grid) + 1) if run not in done)
        with results.database.writing() as db:
            for count, (run, outcome) in enumerate(pool.map(grid, outstanding), len(done) + 1):
                with db.begin():
                    record(db, grid, run, outcome)
                progress(count)


def extract(results: Results, run: int, name: files.PathLike, *, force: bool = False) -> Save:
    """Play a run again as a full save, and check it against the recorded history."""
    path = files.save_path(name)
    if files.is_among(path, results.path):
        raise EmpireError(f"{path}: the save cannot replace the results. Give it another name.")
    files.check_free(path, force=force)
    with results.grid() as (grid, parent):
        found = results.rows("SELECT error FROM played WHERE run = ?", run) if 1 <= run <= len(grid) else []
        if not found or found[0]["error"]:
            why = f"failed ({found[0]['error']})" if found else "has not been played"
            raise EmpireError(f"{results.path}: run {run} {why}. The view `runs` lists those that are done.")
        with files.creating(path, force=force) as draft:
            if isinstance(grid.start, ScenarioStart):
                save = Save.create(draft, grid.start.scenario(grid.choice(run)))
                running.run(save, grid.turns)
            else:
                assert parent is not None
                turn, orders = grid.start.start.state.turn, grid.start.orders(grid.choice(run))
                save = running.play_fork(parent, draft, turn, orders, grid.turns)
            query = f"SELECT {', '.join(HISTORY_COLUMNS)} FROM empire_history {{}} ORDER BY turn"
            if save.rows(query.format("")) != results.rows(query.format("WHERE run = ?"), run):
                raise EmpireError(
                    f"{results.path}: run {run} plays out differently in this release. "
                    "Use the release that the view `sweep_plan` names, or sweep again."
                )
    return Save(path)
