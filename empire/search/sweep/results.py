"""The results file. Its tables are private, and its views are for `empire sql`.

It holds the start and every axis in full, so it needs no other file to turn a run into a save.
"""

import hashlib
import json
import re
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from sqlalchemy import Column, Connection, Integer, LargeBinary, MetaData, Table, Text, select

from empire.files.axes import RULES, Axis
from empire.model.errors import EmpireError
from empire.model.version import ENGINE_VERSION, VERSION
from empire.search.sweep.forks import SaveStart, save_start
from empire.search.sweep.grid import HISTORY_COLUMNS, TOTALS, Grid, Played, Start
from empire.search.sweep.loading import Sweep
from empire.search.sweep.starts import GalaxyStart, ScenarioStart
from empire.search.workers.jobs import Failure
from empire.store import codec, files
from empire.store.database import RESULTS_ID, Database, damaged, explained, identify
from empire.store.save import Save

FORMAT = 2
"""Format 1 lacks the engine, the totals, stardates and technologies. It is read as it is, and never written to."""
OUTCOME = ("turn", "colonies", "colonists", "thousands", "treasury", "income", "food", "industry", "research")
"""The columns of a run's last turn that `runs` repeats."""
_SHARED_PAST = 0
"""The run under which a save's turns up to the fork are kept, once for all runs."""

metadata = MetaData()
sweep = Table(
    "sweep",
    metadata,
    *(Column(name, Text, nullable=False) for name in ("plan", "release", "fingerprint", "recipe")),
    Column("planned", Integer, nullable=False),
    Column("engine", Integer, nullable=False),
    Column("save_name", Text),
    Column("save", LargeBinary),
)
played = Table(
    "played",
    metadata,
    Column("run", Integer, primary_key=True),
    Column("parameters", Text, nullable=False),
    Column("last_turn", Integer),
    Column("first_stardate", Integer),
    Column("error", Text),
    *(Column(name, Integer) for name in TOTALS),
)
learned = Table(
    "learned",
    metadata,
    Column("run", Integer, primary_key=True),
    Column("tech", Text, primary_key=True),
    Column("turn", Integer, nullable=False),
    sqlite_with_rowid=False,
)
turns = Table(
    "turns",
    metadata,
    Column("run", Integer, primary_key=True),
    *(
        Column(name, Text if name in ("government", "researching") else Integer, primary_key=name == "turn")
        for name in HISTORY_COLUMNS
    ),
    sqlite_with_rowid=False,
)
_INSERT_TURN = f"INSERT INTO turns VALUES ({', '.join('?' * len(turns.columns))})"


def columns_of(axes: Sequence[Axis]) -> list[str]:
    """Each axis's column in `runs`. One that is named like an outcome gets `start_` in front."""
    names: list[str] = []
    for axis in axes:
        name = re.sub(r"\W+", "_", axis.key.lower())
        name = f"start_{name}" if name in OUTCOME else name
        names.append(f"{name}_{len(names) + 1}" if name in names else name)
    return names


def _views(axes: Sequence[Axis]) -> dict[str, str]:
    parameters = "".join(f"json_extract(p.parameters, '$.{name}') AS \"{name}\", " for name in columns_of(axes))
    history = ", ".join(f"t.{name}" for name in HISTORY_COLUMNS)
    return {
        "runs": f"""
            SELECT p.run, {parameters}CASE WHEN p.error IS NULL THEN 'done' ELSE 'failed' END AS status,
                {", ".join(f"t.{name}" for name in OUTCOME)}, p.error, {", ".join(f"p.{name}" for name in TOTALS)}
            FROM played p LEFT JOIN turns t ON t.run = p.run AND t.turn = p.last_turn
        """,
        "empire_history": f"""
            SELECT p.run, {history}, printf('%.1f', (p.first_stardate + t.turn) / 10.0) AS stardate
            FROM played p JOIN turns t ON t.run IN ({_SHARED_PAST}, p.run)
            WHERE p.error IS NULL
        """,
        "tech_history": "SELECT run, turn, tech FROM learned",
        "sweep_plan": "SELECT plan, planned AS runs, release FROM sweep",
    }


class Results:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.database = Database(path)

    @classmethod
    def open(cls, path: Path) -> "Results":
        if not path.exists():
            raise EmpireError(f"{path}: there is no such file. Check the name, or make it with `empire sweep`.")
        if identify(path) != RESULTS_ID:
            raise EmpireError(f"{path}: this is a save, not a sweep's results. Check the name.")
        results = cls(path)
        results.database.tidy()
        if (found := results.format) > FORMAT:
            raise EmpireError(
                f"{path}: these results have format {found}, from a newer release. Upgrade moo2-empire to use them."
            )
        return results

    @classmethod
    def create(cls, path: Path, source: Sweep, *, force: bool) -> "Results":
        plan, grid, save = source.plan, source.grid, source.save
        row = {"plan": plan.text, "release": VERSION, "planned": len(grid), "recipe": _recipe(grid)}
        with files.creating(path, force=force) as draft, Database(draft, path).drafting() as db:
            metadata.create_all(db)
            for name, query in _views(grid.axes).items():
                db.exec_driver_sql(f"CREATE VIEW {name} AS {query}")
            db.exec_driver_sql(f"PRAGMA application_id = {RESULTS_ID}")
            db.exec_driver_sql(f"PRAGMA user_version = {FORMAT}")
            if save and isinstance(grid.start, SaveStart):
                row |= {"save_name": save.path.name.encode(errors="replace").decode(), "save": _packed(save)}
                query = f"SELECT {', '.join(HISTORY_COLUMNS)} FROM empire_history WHERE turn <= ?"
                past = save.rows(query, grid.start.start.state.turn)
                db.exec_driver_sql(_INSERT_TURN, [(_SHARED_PAST, *each.values()) for each in past])
            db.execute(sweep.insert().values(fingerprint=_fingerprint(source), engine=ENGINE_VERSION, **row))
        return cls(path)

    def rows(self, query: str, *parameters: object) -> list[dict[str, Any]]:
        with self.database.reading() as db:
            return list(map(dict, db.exec_driver_sql(query, parameters).mappings()))

    @property
    def format(self) -> int:
        return int(self.rows("PRAGMA user_version")[0]["user_version"])

    @property
    def outdated(self) -> bool:
        """Whether another release made them, which plays differently."""
        return self.format < FORMAT or self.rows("SELECT engine FROM sweep") != [{"engine": ENGINE_VERSION}]

    def is_of(self, source: Sweep) -> bool:
        """Whether the same runs would be played in the same way. Comments and the goal may differ."""
        return self.rows("SELECT fingerprint FROM sweep") == [{"fingerprint": _fingerprint(source)}]

    def done(self) -> set[int]:
        return {row["run"] for row in self.rows("SELECT run FROM played WHERE error IS NULL")}

    @contextmanager
    def grid(self) -> Iterator[tuple[Grid, Save | None]]:
        """The runs as they were planned, with a passing copy of the save that they start from."""
        with self.database.reading() as db:
            row = db.execute(select(sweep.c.recipe, sweep.c.save, sweep.c.save_name)).one()
        with TemporaryDirectory() as folder:
            try:
                with explained(self.path):
                    grid, save = _unpacked(row, Path(folder))
            except (ValueError, TypeError, LookupError, zlib.error) as error:
                raise damaged(self.path, "its plan makes no sense") from error
            yield grid, save


def _unpacked(row: Any, folder: Path) -> tuple[Grid, Save | None]:
    recipe, save = json.loads(row.recipe), None
    axes = tuple(_with_rules(Axis(**each), codec.rules_from_json) for each in recipe["axes"])
    start: Start
    if "galaxy" in recipe:
        start = GalaxyStart(recipe["galaxy"], codec.rules_from_json(recipe["rules"]))
    elif row.save is None:
        start = ScenarioStart(recipe["scenario"], codec.rules_from_json(recipe["rules"]), recipe.get("home"))
    else:
        copy = folder / Path(row.save_name).name
        copy.write_bytes(zlib.decompress(row.save))
        save = Save.open(copy, in_place=False)
        start = save_start(save, recipe["turn"])
    return Grid(start, recipe["turns"], axes), save


def record(db: Connection, grid: Grid, run: int, outcome: Played | Failure) -> None:
    """Add a run, in place of an earlier failure."""
    labels = dict(zip(columns_of(grid.axes), (axis.labels[place] for axis, place in grid.places(run)), strict=True))
    row: dict[str, object] = {"run": run, "parameters": json.dumps(labels, ensure_ascii=False)}
    if isinstance(outcome, Failure):
        row["error"] = outcome.error.encode(errors="replace").decode()
    else:
        row |= {"last_turn": outcome.history[-1][0], "first_stardate": outcome.first_stardate, **outcome.totals}
        db.exec_driver_sql(_INSERT_TURN, [(run, *each) for each in outcome.history])
        if outcome.techs:
            db.exec_driver_sql("INSERT INTO learned VALUES (?, ?, ?)", [(run, *each) for each in outcome.techs.items()])
    db.execute(played.insert().prefix_with("OR REPLACE"), row)


def _with_rules(axis: Axis, convert: Any) -> Axis:
    return replace(axis, values=list(map(convert, axis.values))) if axis.key == RULES else axis


def _recipe(grid: Grid) -> str:
    recipe = {"turns": grid.turns, "axes": [vars(_with_rules(axis, codec.rules_to_json)) for axis in grid.axes]}
    if isinstance(grid.start, SaveStart):
        recipe["turn"] = grid.start.start.state.turn
    elif isinstance(grid.start, GalaxyStart):
        recipe |= {"galaxy": grid.start.galaxy, "rules": codec.rules_to_json(grid.start.rules)}
    else:
        rules = codec.rules_to_json(grid.start.rules)
        recipe |= {"scenario": grid.start.document, "rules": rules, "home": grid.start.own_home}
    return json.dumps(recipe, default=str)


def _fingerprint(source: Sweep) -> str:
    grid, save = source.grid, source.save
    parts: list[object] = [_recipe(grid)]
    if save and isinstance(grid.start, SaveStart):
        start = grid.start.start
        parts += save.rows("SELECT digest FROM turns WHERE turn = ?", start.state.turn)
        parts += [(turn, author, order.kind, codec.order_to_json(order)) for turn, author, order in start.orders]
        parts += [(event.turn, event.kind, codec.event_to_json(event)) for event in start.events]
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()


def _packed(save: Save) -> bytes:
    with TemporaryDirectory() as folder:
        copy = Path(folder, "copy.sqlite")
        save.database.copy_to(copy, save.path)
        return zlib.compress(copy.read_bytes(), level=1)
