"""The variants of a sweep, best first. A variant is the runs that differ only in their seed."""

from collections import defaultdict
from statistics import fmean, stdev
from typing import Any

from empire.files.axes import SEED
from empire.search.sweep.grid import Grid
from empire.search.sweep.results import Results, columns_of


def figure_of(goal: str) -> str:
    """The column that a goal is measured by."""
    return "thousands" if goal == "population" else goal


def ranking(results: Results, grid: Grid, goal: str) -> tuple[list[str], list[list[Any]]]:
    """Columns and rows. A variant whose runs all failed comes last, with no rank."""
    axes = [name for axis, name in zip(grid.axes, columns_of(grid.axes), strict=True) if axis.key != SEED]
    variants: dict[tuple[Any, ...], dict[int, int]] = defaultdict(dict)
    for row in results.rows("SELECT * FROM runs ORDER BY run"):
        figures = variants[tuple(row[name] for name in axes)]
        if row["status"] == "done":
            figures[row["run"]] = row[figure_of(goal)]

    rows: list[list[Any]] = []
    played = {labels: figures for labels, figures in variants.items() if figures}
    for rank, (labels, figures) in enumerate(sorted(played.items(), key=lambda each: -fmean(each[1].values())), 1):
        values = list(figures.values())
        spread = round(stdev(values), 1) if len(values) > 1 else None
        best = max(figures, key=figures.__getitem__)
        rows.append([rank, *labels, len(values), round(fmean(values), 1), spread, min(values), max(values), best])
    rows += [[None, *labels, 0, *5 * [None]] for labels in variants if labels not in played]
    return ["rank", *axes, "runs", "mean", "stdev", "min", "max", "best_run"], rows
