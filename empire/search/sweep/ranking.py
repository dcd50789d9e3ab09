"""The variants of a sweep, best first. A variant is the runs that differ only in their seed."""

from collections import defaultdict
from statistics import fmean, stdev

from empire.files.axes import SEED
from empire.search.goals import Goal
from empire.search.sweep.grid import Grid
from empire.search.sweep.results import Results, columns_of

Variant = dict[str, str | int | float | None]
"""A row of the ranking. It has a key for each axis, so its keys depend on the plan."""
Figures = dict[int, int | None]
"""By run. None is a run that did not get the goal's technologies."""


def ranking(results: Results, grid: Grid, goal: Goal) -> list[Variant]:
    """A variant with no figure, as its runs failed or missed their technologies, comes last and has no rank."""
    axes = [name for axis, name in zip(grid.axes, columns_of(grid.axes), strict=True) if axis.key != SEED]
    finishes = _finishes(results, goal) if goal.techs else {}
    column = "thousands" if goal.kind == "population" else goal.kind
    variants: dict[tuple[str | int | float, ...], Figures] = defaultdict(dict)
    for row in results.rows("SELECT * FROM runs ORDER BY run"):
        figures = variants[tuple(row[name] for name in axes)]
        if row["status"] == "done":
            figures[row["run"]] = finishes.get(row["run"]) if goal.techs else row[column]

    rows: list[Variant] = []
    for rank, labels in enumerate(sorted(variants, key=lambda labels: _place(variants[labels], goal)), 1):
        summary = _summary(variants[labels], goal)
        named = dict(zip(axes, labels, strict=True))
        rows.append({"rank": rank if summary["best_run"] else None, **named, **summary, "goal": str(goal)})
    return rows


def _finishes(results: Results, goal: Goal) -> dict[int, int]:
    """The turn by which each run that got all of the technologies had them."""
    marks = ", ".join("?" * len(goal.techs))
    query = f"SELECT run, max(turn) AS turn FROM tech_history WHERE tech IN ({marks}) GROUP BY run HAVING count(*) = ?"
    return {row["run"]: row["turn"] for row in results.rows(query, *goal.techs, len(goal.techs))}


def _reached(figures: Figures) -> dict[int, int]:
    return {run: figure for run, figure in figures.items() if figure is not None}


def _place(figures: Figures, goal: Goal) -> tuple[float, float]:
    """Less is better. Getting the technologies more often counts before getting them sooner."""
    if not (reached := _reached(figures)):
        return 0, 0
    mean = fmean(reached.values())
    return -len(reached) / len(figures), mean if goal.techs else -mean


def _summary(figures: Figures, goal: Goal) -> Variant:
    reached = _reached(figures)
    values, best = list(reached.values()), min if goal.techs else max
    return {
        "runs": len(figures),
        **({"reached": len(reached)} if goal.techs else {}),
        "mean": round(fmean(values), 1) if values else None,
        "stdev": round(stdev(values), 1) if len(values) > 1 else None,
        "min": min(values, default=None),
        "max": max(values, default=None),
        "best_run": best(reached, key=reached.__getitem__) if reached else None,
    }
