"""The public face: one campaign, in one file. Each call imports what only it needs, so that a fork loads no engine."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, Self, Unpack

import empire
from empire.model.arguments import PathLike, checked
from empire.model.errors import WrongType
from empire.model.scenario import Scenario
from empire.reports import history
from empire.reports.history import Event, Outcome, PlayedTurn
from empire.reports.screen_types import Governor, Order, Screens
from empire.search.advice.options import Asking, SearchOptions
from empire.store.save import Save


class Campaign:
    """A save file, and what can be done with it. Make one with `new`, `open`, `from_game`, `from_sweep` or `fork`.

    Each call leaves the file whole and unlocked. Bad input raises `EmpireError` and changes nothing.
    """

    def __init__(self, save: Save) -> None:
        if not isinstance(save, Save):
            raise WrongType("Use Campaign.open(path) or Campaign.new(path, scenario).")
        self._as_named, self._anchored = save, Save(save.path.absolute())

    @property
    def _save(self) -> Save:
        """Messages name the file as the user did, unless the program has changed its folder since."""
        with suppress(OSError):
            if self._as_named.path.absolute() == self.path:
                return self._as_named
        return self._anchored

    @classmethod
    @checked
    def new(
        cls,
        path: PathLike,
        scenario: PathLike | Mapping[Any, Any] | Scenario,
        *,
        rules: PathLike | None = None,
        seed: int | None = None,
        force: bool = False,
    ) -> Self:
        """Start at turn 0. `rules` and `seed` override the scenario's own.

        `scenario` is a file, a bundled scenario's name, a dictionary with a file's keys, or a file's text.
        """
        from empire.play.starting import start

        return cls(start(path, scenario, rules=rules, seed=seed, force=force))

    @classmethod
    @checked
    def open(cls, path: PathLike) -> Self:
        """Resume a save. A bare name means saves/NAME.sqlite."""
        return cls(Save.open(path))

    @classmethod
    @checked
    def from_game(
        cls,
        path: PathLike,
        file: PathLike,
        *,
        player: int | None = None,
        toml: PathLike | None = None,
        rules: str | Path | None = None,
        seed: int | None = None,
        governor: str | None = None,
        reveal: bool = False,
        force: bool = False,
    ) -> Self:
        """Continue an empire from a save of the original game. `empire.import_game` describes the options."""
        empire.import_game(
            file, path, player=player, toml=toml, rules=rules, seed=seed, governor=governor, reveal=reveal, force=force
        )
        return cls.open(path)

    @classmethod
    @checked
    def from_sweep(cls, path: PathLike, results: PathLike, run: int, *, force: bool = False) -> Self:
        """Turn one run of a sweep into a full save."""
        from empire.search.sweep.extracting import extract

        return cls(extract(path, results, run, force=force))

    @property
    def path(self) -> Path:
        """The save file."""
        return self._anchored.path

    @property
    def name(self) -> str:
        """The name of the scenario that it began with."""
        return self._save.name

    @property
    def turn(self) -> int:
        """The last turn played."""
        return self._save.turn

    @checked
    def stardate(self, turn: int | None = None) -> str:
        """The game's date, such as "3525.9", of any turn past or to come. It is the last one played unless given."""
        return history.calendar(self._save)(self.turn if turn is None else turn)

    @checked
    def run(
        self,
        turns: int | None = None,
        *,
        until: Sequence[str] | None = None,
        governor: str | Governor | None = None,
        progress: Callable[[int], object] | None = None,
    ) -> Outcome:
        """Play more turns, one unless given, and save each. Returns the last turn's figures and news.

        `until` stops at "news", which is whatever needs the player, or at a kind of event; `turns` is then the most,
        and 1,000 unless given. `governor` appoints a stock policy or a function of your own. `progress` is called with
        each turn's number. Ctrl-C finishes the turn and saves before it raises KeyboardInterrupt.
        """
        from empire.play import running
        from empire.play.custom import Custom
        from empire.reports.screens import screens

        most = running.check_run(turns, until=until)
        in_office = Custom(governor, screens) if callable(governor) else governor
        last, news = running.run(self._anchored, most, in_office, progress, until or ())
        return history.outcome(self._save, last, news)

    @checked
    def order(self, do: str, /, **keys: object) -> int:
        """Give an order, with the keys that an orders file has (`from_` for `from`), and return its id.

        It is for the next turn unless `turn` says otherwise.
        """
        [id_] = self.give([{"do": do} | {key.removesuffix("_"): keys[key] for key in keys}])
        return id_

    @checked
    def give(
        self, orders: Sequence[Order | str | Sequence[str]], *, turn: int | None = None, cancel: Sequence[int] = ()
    ) -> list[int]:
        """Give several orders and withdraw others, all or none, and return the new ids.

        Each is a dictionary with an orders file's keys, a list of the words that `empire order` takes, or a line of
        such words, in which `;` joins orders. `turn` is for those that name none.
        """
        from empire.play.ordering import give

        return give(self._save, orders, turn, cancel)

    @checked
    def order_file(self, path: PathLike, *, colony: Sequence[str] | None = None) -> list[int]:
        """Give all the orders in a file, or none, and return their ids.

        A build list of patch 1.50 goes to the colonies that `colony` names, or else to all.
        """
        from empire.play.ordering import give_file

        return give_file(self._save, Path(path), colony or ())

    def pending(self) -> "list[empire.PendingOrder]":
        """The orders that are still to come, soonest first."""
        from empire.reports.orders import pending

        return pending(self._save)

    @checked
    def cancel(self, *ids: int) -> None:
        """Withdraw orders that have not been played."""
        self.give((), cancel=ids)

    @checked
    def show(self, turn: int | None = None, *, colony: str | None = None, next: bool = False) -> Screens:
        """The empire and colony screens. With `next`, as they stand once the next turn's orders are carried out."""
        from empire.reports.screens import show

        return show(self._save, turn, colony, next=next)

    @checked
    def choices(self, colony: str | None = None) -> "empire.Choices":
        """What can be researched, and what a colony can build, once the next turn's orders are carried out."""
        from empire.reports.choices import choices

        return choices(self._save, colony)

    @checked
    def explain(
        self,
        colony: str | None = None,
        turn: int | None = None,
        *,
        produced: bool = False,
        next: bool = False,
        first: str | None = None,
        most_colonies: int | None = None,
    ) -> "empire.Explanation":
        """Every term behind each of a colony's figures, or with no colony the empire's.

        They are the figures of `show`, or with `produced` those that the turn banked. `first` supposes an item, or for
        the empire a technology, at the head of the queue. `most_colonies` keeps the largest sources of a total.
        """
        from empire.reports.explain import explain_turn

        return explain_turn(
            self._save, colony, turn, produced=produced, next=next, first=first, most_colonies=most_colonies
        )

    @checked
    def log(
        self,
        from_: int | None = None,
        to: int | None = None,
        *,
        colony: str | None = None,
        kind: Sequence[str] | None = None,
        limit: int | None = None,
    ) -> list[Event]:
        """What happened in these turns, oldest first. `kind` is one or several. `limit` keeps only the latest."""
        return history.log(self._save, from_, to, colony, kind, limit)

    @checked
    def replay(self, from_: int | None = None, to: int | None = None) -> list[PlayedTurn]:
        """Each turn's figures and events."""
        return history.replay(self._save, from_, to)

    def verify(self) -> "empire.Verdict":
        """Play every turn again and compare. The result is true or false, and has a `turn` and a `message`."""
        from empire.play.replay import verify

        return verify(self._save)

    @checked
    def sql(
        self,
        sql: str,
        parameters: Any = (),
        *,
        attach: Mapping[str, "PathLike | Campaign"] | None = None,
        time_limit: float | None = None,
    ) -> list[dict[str, Any]]:
        """Run a read-only query, and return a dictionary for each row. `attach` names other saves that it may read."""
        others = {name: each.path if isinstance(each, Campaign) else each for name, each in (attach or {}).items()}
        with empire.query(self.path, sql, parameters, attach=others, time_limit=time_limit) as (names, rows):
            return [dict(zip(names, row, strict=True)) for row in rows]

    @checked
    def fork(self, path: PathLike, turn: int | None = None, *, drop_future: bool = False, force: bool = False) -> Self:
        """A standalone save with the history up to a turn, and unless dropped the orders and events after it."""
        return type(self)(self._save.fork(path, turn, drop_future=drop_future, force=force))

    @checked
    def diff(self, other: "PathLike | Campaign", turn: int | None = None) -> "empire.Diff":
        """Where this save, A, and another, B, part, and how they stand at the last turn that both have, or `turn`."""
        from empire.reports.diff import compare

        return compare(self._save, _save_of(other), turn)

    @checked
    def report(
        self, output: PathLike, *, others: Sequence["PathLike | Campaign"] = (), force: bool = False
    ) -> "empire.Report":
        """Write one offline page of charts, map and replay, with other saves laid over this one."""
        from empire.reports.page.page import report

        return report(self._save, output, *map(_save_of, others), force=force)

    @checked
    def build_list(
        self, colony: str, output: PathLike | None = None, *, turn: int | None = None, force: bool = False
    ) -> str:
        """A colony's queue as a build list that patch 1.50 reads. It is written to `output` if given."""
        from empire.reports.build_list import build_list

        return build_list(self._save, colony, output, turn=turn, force=force)

    @checked
    def advise(self, **options: Unpack[Asking]) -> "empire.Advice":
        """What to do in this turn, why, and what it gains. It takes `goal`, `turns` and `SearchOptions`."""
        return empire.advise(self.path, **options)

    @checked
    def what_if(self, try_: Sequence[str | Path | Sequence[Order]], **options: Unpack[Asking]) -> "empire.WhatIf":
        """Play each alternative and the save's own course, and give a verdict. The options are those of `advise`.

        An alternative is an orders file, orders as `empire order` takes them joined by `;`, or a list of orders.
        """
        return empire.what_if(self.path, try_, **options)

    @checked
    def optimize(
        self,
        path: PathLike,
        *,
        turns: int,
        goal: str,
        orders: PathLike | None = None,
        force: bool = False,
        **options: Unpack[SearchOptions],
    ) -> "empire.Optimized":
        """Search for the best plan, and write it as a fork that is played to the end, and as an `orders` file."""
        from empire.search.advice.calls import optimize

        return optimize(self.path, path, turns=turns, goal=goal, orders=orders, force=force, **options)

    def close(self) -> None:
        """Leave the save as a single file, if a reader had kept it from becoming one."""
        self._save.database.tidy()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"Campaign.open({str(self.path)!r})"


def _save_of(campaign: PathLike | Campaign) -> Save:
    return campaign._save if isinstance(campaign, Campaign) else Save.open(campaign)
