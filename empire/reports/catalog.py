"""Calls that open no campaign: scenarios, a glance at a save, a query of any of our files, and the extras."""

from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager
from pathlib import Path
from threading import Event
from typing import Any, Literal, TypedDict, cast

from empire.model import errors, limits
from empire.model.arguments import PathLike, checked
from empire.model.errors import EmpireError
from empire.model.world import FIRST_STARDATE, stardate
from empire.store import files
from empire.store import query as guarded
from empire.store.database import SAVE_ID, Database, damaged, identify

_GLANCE = """
    SELECT (SELECT max(name) FROM campaign) AS name, turn, colonies,
        (SELECT race FROM empire_states ORDER BY turn DESC LIMIT 1) AS race,
        (SELECT parent FROM forks ORDER BY id DESC LIMIT 1) AS parent,
        (SELECT turn FROM forks ORDER BY id DESC LIMIT 1) AS fork_turn,
        EXISTS (SELECT 1 FROM sqlite_master WHERE name = 'calendar') AS dated
    FROM empire_turns ORDER BY turn DESC LIMIT 1
"""


class BundledScenario(TypedDict):
    """A scenario that comes with the package."""

    name: str
    description: str


class About(TypedDict):
    """A save at a glance. `parent` is the name of the file that it was forked from."""

    name: str
    turn: int
    stardate: str
    race: str
    colonies: int
    parent: str | None
    fork_turn: int | None


def bundled_scenarios() -> list[BundledScenario]:
    """The scenarios that `Campaign.new` knows by name."""
    from empire.files import scenario

    return [{"name": name, "description": text} for name, text in scenario.bundled_scenarios().items()]


@checked
def scenario_text(name: str) -> str:
    """A bundled scenario's TOML, to edit."""
    from empire.files.scenario import bundled_text

    return bundled_text(name)


@checked
def require_extra(extra: Literal["cluster", "optimize", "web"], purpose: str) -> None:
    """Raise unless an extra is installed: `require_extra("web", "The app")`."""
    errors.require_extra(extra, purpose)


@checked
def save_path(name: PathLike) -> Path:
    """The file that a save's name stands for. A bare name, with no folder and no suffix, means saves/NAME.sqlite."""
    return files.save_path(name)


@checked
def about(path: PathLike) -> About:
    """A save at a glance, for a list of many. It is neither checked nor upgraded."""
    file = files.save_path(path)
    if identify(file) != SAVE_ID:
        raise EmpireError(f"{file}: this holds a sweep's results, not a save. Query it with `empire sql`.")
    with Database(file).reading() as db:
        row = db.exec_driver_sql(_GLANCE).mappings().first()
        if row is None or not isinstance(row["turn"], int):
            raise damaged(file, "it has no turns")
        glance = dict(row)
        first = glance.pop("dated") and db.exec_driver_sql("SELECT first_stardate FROM calendar").scalar()
    return cast(About, glance | {"stardate": stardate((first or FIRST_STARDATE) + glance["turn"])})


@checked
def query(
    path: PathLike,
    sql: str,
    parameters: Any = (),
    *,
    attach: Mapping[str, PathLike] | None = None,
    time_limit: float | None = None,
    cancel: Event | None = None,
) -> AbstractContextManager[tuple[list[str], Iterator[tuple[Any, ...]]]]:
    """Query a save or a sweep's results, read-only, with the rows as a stream: `with query(…) as (columns, rows)`.

    `attach` names other files that it may read. `time_limit` is in seconds of processor time, and 20 unless given.
    Any thread may set `cancel`, which stops the query with an `EmpireError`.
    """
    limit = limits.QUERY_SECONDS if time_limit is None else time_limit
    return guarded.query(path, sql, parameters, attach=attach or {}, time_limit=limit, cancel=cancel)


@checked
def generate(
    *,
    seed: int = 0,
    race: PathLike = "human",
    size: str = "medium",
    age: str = "average",
    start: str = "average",
    rules: PathLike | None = None,
    output: PathLike | None = None,
    force: bool = False,
) -> str:
    """The text of a scenario, a home world in a galaxy drawn by the game's tables. It is written to `output` if given.

    `race` is a stock race, a list of picks, or a .RAC file. `size` is small, medium, large or huge; `age` is mineral
    rich, average or organic rich; `start` is pre-warp or average. A seed, size and age give every race the same map.
    """
    from empire.files import generating
    from empire.files.races import race_file
    from empire.files.ruleset import rule_files

    text = generating.generate(seed=seed, race=race, size=size, age=age, start=start, rules=rules)
    if output is not None:
        path = files.file_path(output)
        files.check_outputs(path, inputs=[race_file(str(race)), *rule_files(str(rules or ""))], force=force)
        with files.creating(path, force=force) as draft:
            draft.write_text(text, encoding="utf-8")
    return text
