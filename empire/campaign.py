"""The public face: one campaign, in one file."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any, Self

from empire.files.orders import load_orders, orders_from
from empire.files.scenario import load_scenario
from empire.model import limits
from empire.model.errors import EmpireError
from empire.model.orders import Given
from empire.model.scenario import Scenario
from empire.model.state import State
from empire.play import running
from empire.play.custom import Custom, CustomGovernor
from empire.play.replay import Verdict, verify
from empire.reports.screens import screens
from empire.rules.workbook import Workbook
from empire.store import files, plans
from empire.store.files import PathLike
from empire.store.query import Parameters, query
from empire.store.save import Save


class Campaign:
    """A save file, and what can be done with it. Make one with `new`, `open` or `fork`.

    Each call leaves the file whole and unlocked. Bad input raises `EmpireError` and changes nothing.
    """

    def __init__(self, save: Save) -> None:
        if not isinstance(save, Save):
            raise TypeError("Use Campaign.open(path) or Campaign.new(path, scenario).")
        self._save = Save(save.path.absolute())  # The program may change its folder later.

    @classmethod
    def new(
        cls,
        path: PathLike,
        scenario: str | Path | Scenario,
        *,
        rules: str | Path | None = None,
        seed: int | None = None,
        force: bool = False,
    ) -> Self:
        """Start at turn 0, from a scenario file or a bundled scenario. `rules` and `seed` override its own."""
        target = files.save_path(path)
        files.check_free(target, force=force)
        if not isinstance(scenario, Scenario):
            if files.is_among(target, scenario, rules):
                raise EmpireError(
                    f"{target}: the save would replace a file that it is made from. Give it another name."
                )
            scenario = load_scenario(scenario, rules=rules, seed=seed)
        return cls(Save.create(path, scenario, force=force))

    @classmethod
    def open(cls, path: PathLike) -> Self:
        """Resume a save. A bare name means saves/NAME.sqlite."""
        return cls(Save.open(path))

    @property
    def path(self) -> Path:
        return self._save.path

    @property
    def turn(self) -> int:
        """The last turn played."""
        return self._save.turn

    def run(
        self,
        turns: int,
        *,
        governor: str | CustomGovernor | None = None,
        progress: Callable[[int], object] | None = None,
    ) -> None:
        """Play more turns, and save each.

        `governor` appoints a stock policy or a function of your own. `progress` is called with each turn's number.
        Ctrl-C finishes the turn and saves before it raises KeyboardInterrupt.
        """
        running.run(self._save, turns, Custom(governor, screens) if callable(governor) else governor, progress)

    def order(self, do: str, /, **keys: object) -> int:
        """Give an order, with the keys that an orders file has (`from_` for `from`), and return its id.

        It is for the next turn unless `turn` says otherwise.
        """
        entry = {"do": do} | {key.removesuffix("_"): value for key, value in keys.items()}
        [id_] = self._plan(lambda state: orders_from([entry], state, origin=self.path.name))
        return id_

    def order_file(self, path: PathLike) -> list[int]:
        """Give all the orders in a file, or none, and return their ids."""
        return self._plan(partial(load_orders, Path(path)))

    def _plan(self, read: Callable[[State], list[Given]]) -> list[int]:
        with files.locked(self.path):
            state = self._save.load()
            given = read(state)
            with self._save.database.writing() as db, db.begin():
                return plans.add_orders(db, state, given)

    def cancel(self, *ids: int) -> None:
        """Withdraw orders that have not been played. The view `pending_orders` lists them."""
        with files.locked(self.path):
            pending = {row["id"] for row in self._save.rows("SELECT id FROM pending_orders")}
            if unknown := [id_ for id_ in ids if id_ not in pending]:
                advice = "`empire order SAVE --list` shows those that are."
                raise EmpireError(f"{self.path}: no order with the id {unknown[0]} is pending. {advice}")
            with self._save.database.writing() as db, db.begin():
                plans.cancel(db, ids)

    def show(self, turn: int | None = None) -> dict[str, Any]:
        """The empire and colony screens, as `empire show --format json` prints them."""
        return screens(Workbook(self._save.load(turn)))

    def sql(
        self,
        sql: str,
        parameters: Parameters = (),
        *,
        attach: Mapping[str, PathLike] | None = None,
        time_limit: float = limits.QUERY_SECONDS,
    ) -> list[dict[str, Any]]:
        """Run a read-only query, and return a dictionary for each row. `attach` names other saves that it may read."""
        with query(self.path, sql, parameters, attach=attach or {}, time_limit=time_limit) as (names, rows):
            return [dict(zip(names, row, strict=True)) for row in rows]

    def fork(self, path: PathLike, turn: int | None = None, *, drop_future: bool = False, force: bool = False) -> Self:
        """A standalone save with the history up to a turn, and unless dropped the orders and events after it."""
        return type(self)(self._save.fork(path, turn, drop_future=drop_future, force=force))

    def verify(self) -> Verdict:
        """Play every turn again and compare. The result is true or false, and has a `turn` and a `message`."""
        return verify(self._save)

    def close(self) -> None:
        """Leave the save as a single file, if a reader had kept it from becoming one."""
        self._save.database.tidy()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"Campaign.open({str(self.path)!r})"
