"""Turning one run of a sweep into a save."""

import warnings
from typing import Any

from empire.model.arguments import PathLike
from empire.model.errors import EmpireError, EmpireWarning
from empire.model.names import words
from empire.play import running
from empire.search.sweep.forks import SaveStart
from empire.search.sweep.grid import HISTORY_COLUMNS
from empire.search.sweep.results import Results
from empire.store import files
from empire.store.save import Save

History = list[dict[str, Any]]
_HEADLINE = ("colonies", "thousands", "treasury", "industry", "research")


def extract(name: PathLike, source: PathLike, run: int, *, force: bool = False) -> Save:
    """Play a run again as a full save. If that differs from what the sweep recorded, a warning gives both figures."""
    path, results = files.save_path(name), Results.open(files.save_path(source))
    files.check_outputs(path, inputs=[results.path], force=force)
    with results.grid() as (grid, parent):
        found = results.rows("SELECT error FROM played WHERE run = ?", run) if 1 <= run <= len(grid) else []
        if not found or found[0]["error"]:
            why = f"failed ({found[0]['error']})" if found else "has not been played"
            raise EmpireError(f"{results.path}: run {run} {why}. The view `runs` lists those that are done.")
        with files.creating(path, force=force) as draft:
            if isinstance(grid.start, SaveStart):
                assert parent is not None
                turn, orders = grid.start.start.state.turn, grid.start.orders(grid.choice(run))
                save = running.play_fork(parent, draft, turn, orders, grid.turns)
            else:
                save = Save.create(draft, grid.start.scenario(grid.choice(run)))
                running.run(save, grid.turns)
            query = f"SELECT {', '.join(HISTORY_COLUMNS)} FROM empire_history {{}} ORDER BY turn"
            then, now = results.rows(query.format("WHERE run = ?"), run), save.rows(query.format(""))
    if then != now:
        text = f"{results.path}: run {run} plays out differently in this release, {_difference(then, now)}"
        warnings.warn(text, EmpireWarning, stacklevel=2)
    return Save(path)


def _difference(then: History, now: History) -> str:
    """The last turn's figures, or if those agree the first that do not."""
    pairs = [pair for pair in zip(then, now, strict=False) if pair[0] != pair[1]]
    if not pairs:
        return f"as the sweep recorded {len(then):,} turns of history and the save has {len(now):,}."
    old, new = pairs[-1] if then[-1] != now[-1] else pairs[0]
    names = [name for name in HISTORY_COLUMNS if old[name] != new[name] or name in _HEADLINE]

    def figures(row: dict[str, Any]) -> str:
        return ", ".join(f"{words(name)} {row[name]}" for name in names)

    return (
        f"from turn {pairs[0][0]['turn']}. The save is written all the same. In turn {old['turn']}:\n"
        f"  the sweep recorded {figures(old)}\n  the save has       {figures(new)}"
    )
