"""One save file: making it, opening it, reading any turn, and forking it."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

from sqlalchemy import Connection

from empire.model.arguments import plain
from empire.model.errors import EmpireError
from empire.model.names import Vocabulary, quoted
from empire.model.scenario import Scenario
from empire.model.state import Colony, State
from empire.store import files, migrate, opening, plans, schema
from empire.store.database import Database, damaged, explained
from empire.store.files import PathLike
from empire.store.loader import as_of, load_state
from empire.store.recorder import Recorder
from empire.store.sqlite import connect, uri
from empire.store.writer import Writer


class Save:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.database = opening.SaveDatabase(path)

    @classmethod
    def create(cls, name: PathLike, scenario: Scenario, *, force: bool = False) -> "Save":
        path = files.save_path(name)
        with files.creating(path, force=force) as draft, Database(draft, path).drafting() as db:
            migrate.create(db)
            writer = Writer(db)
            writer.append(0, Recorder().opening_rows(scenario))
            writer.flush()
            plans.add_orders(db, scenario.state, scenario.orders)
            plans.add_events(db, scenario.events)
            db.execute(schema.calendar.insert().values(first_stardate=scenario.state.first_stardate))
        return cls(path)

    @classmethod
    def open(cls, name: PathLike, *, in_place: bool = True) -> "Save":
        """Unless `in_place`, a save of an older format is left as it is, and read through an upgraded copy."""
        save = cls(files.save_path(name))
        save.database.admit(in_place=in_place)
        return save

    def check(self) -> None:
        opening.check(self.database, "integrity_check")

    def rows(self, query: str, *parameters: object) -> list[dict[str, Any]]:
        """Run one of our own queries."""
        return list(self.stream(query, *parameters))

    def stream(self, query: str, *parameters: object) -> Iterator[dict[str, Any]]:
        with self.database.reading() as db:
            yield from map(dict, db.exec_driver_sql(query, tuple(plain(parameters))).mappings())

    @property
    def name(self) -> str:
        """The scenario's name."""
        return str(self.rows("SELECT max(name) AS name FROM campaign")[0]["name"])

    @property
    def turn(self) -> int:
        """The last turn played."""
        with self.database.reading() as db:
            return self._last_turn(db)

    def _last_turn(self, db: Connection) -> int:
        turn = db.exec_driver_sql("SELECT max(turn) FROM turns").scalar()
        if not isinstance(turn, int):
            raise damaged(self.path, "it has no turns")
        return turn

    def check_turn(self, turn: int | None) -> int:
        """The turn that a user asked for, which is the last one if they did not say."""
        last, turn = self.turn, plain(turn)
        if turn is not None and not (isinstance(turn, int) and 0 <= turn <= last):
            raise EmpireError(f"{self.path}: there is no turn {turn!r}. Choose one from 0 to {last}.")
        return last if turn is None else turn

    def find_colony(self, state: State, text: str) -> Colony:
        """The colony that a user named, in one of this save's turns."""
        colonies = {colony.name: colony for colony in state.colonies.values()}
        names = Vocabulary(colonies, plurals=False)
        if (name := names.find(text)) is None:
            raise EmpireError(
                f"{self.path}: there is no colony {quoted(text)} in turn {state.turn}. {names.advice(text)}"
            )
        return colonies[name]

    def load(self, turn: int | None = None) -> State:
        turn = self.check_turn(turn)
        with self._decoding() as db:
            return load_state(db, turn)

    def scenario(self, turn: int | None = None) -> Scenario:
        """What a fork at that turn would start from."""
        turn = self.check_turn(turn)
        with self._decoding() as db:
            return Scenario(load_state(db, turn), *plans.to_come(db, turn))

    def recorder(self, state: State) -> tuple[Recorder, str]:
        """What it takes to write the turn after `state`: a recorder, and the digest so far."""
        with self._decoding() as db:
            figures = {row.planet: tuple(row) for row in as_of(db, "colony_turns", state.turn) if row.held}
            digest = db.exec_driver_sql("SELECT digest FROM turns WHERE turn = ?", (state.turn,)).scalar_one()
        return Recorder.after(state, figures), digest

    @contextmanager
    def _decoding(self) -> Iterator[Connection]:
        try:
            with self.database.reading() as db:
                yield db
        except (ValueError, TypeError, LookupError, AttributeError) as error:
            raise damaged(self.path, f"its rows make no sense: {str(error).splitlines()[0]}") from error

    def fork(self, name: PathLike, turn: int | None, *, drop_future: bool = False, force: bool = False) -> "Save":
        """A standalone copy up to a turn. Unless dropped, the orders and events still to come go with it."""
        path, turn = files.save_path(name), self.check_turn(turn)
        if files.collide(path, self.path):
            raise EmpireError(f"{path}: a fork cannot replace its parent. Give it another name.")
        with files.creating(path, force=force) as draft:
            self.database.copy_to(draft, path)
            with Database(draft, path).drafting() as db:
                cut = self._last_turn(db) > turn
                if cut:
                    plans.reopen(db, turn)
                    for table in (*schema.HISTORY, schema.turns):
                        db.execute(table.delete().where(table.c.turn > turn))
                if drop_future:
                    db.execute(schema.planned_orders.delete())
                    db.execute(schema.planned_events.delete())
                db.execute(
                    schema.forks.insert().values(parent=self.path.name.encode(errors="replace").decode(), turn=turn)
                )
            if cut:
                with explained(path), closing(connect(uri(draft, "mode=rw"))) as connection:
                    connection.execute("VACUUM")
        return Save(path)
