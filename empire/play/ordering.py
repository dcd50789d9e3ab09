"""Giving a save's player orders for the turns to come, and withdrawing them."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from empire.files.order_words import order_from_words, orders_from_text
from empire.files.orders import load_orders, orders_from
from empire.model.errors import EmpireError
from empire.model.orders import Given
from empire.model.state import Leader, State
from empire.store import files, plans
from empire.store.save import Save


def give(
    save: Save,
    orders: Sequence[Mapping[str, Any] | str | Sequence[str]],
    turn: int | None = None,
    cancel: Sequence[int] = (),
) -> list[int]:
    """Each is an order's table, its words, or a line of words."""

    def read(state: State) -> list[Given]:
        tables: list[Mapping[str, Any]] = []
        for each in orders:
            if isinstance(each, str):
                tables += orders_from_text(each, state.galaxy)
            else:
                tables.append(each if isinstance(each, Mapping) else order_from_words(each, state.galaxy))
        dated = tables if turn is None else [{"turn": turn, **table} for table in tables]
        return orders_from(dated, state, origin=save.path.name)

    return _plan(save, read, cancel)


def give_file(save: Save, path: Path, colonies: Sequence[str]) -> list[int]:
    return _plan(save, lambda state: load_orders(path, state, colonies))


def _plan(save: Save, read: Callable[[State], list[Given]], cancel: Sequence[int] = ()) -> list[int]:
    with files.locked(save.path):
        pending = {row["id"] for row in save.rows("SELECT id FROM planned_orders")}
        if unknown := [id_ for id_ in cancel if id_ not in pending]:
            advice = "`empire order SAVE --list` shows those that are."
            raise EmpireError(f"{save.path}: no order with the id {unknown[0]} is pending. {advice}")
        state = save.load()
        for row in save.rows(
            "SELECT json_extract(data, '$.leader') AS name FROM planned_orders WHERE kind = 'leader_hired'"
        ):
            state.leaders.setdefault(row["name"], Leader(name=row["name"], skills={}, value=0))  # Orders may name them.
        given = read(state)
        with save.database.writing() as db, db.begin():
            plans.cancel(db, cancel)
            return plans.add_orders(db, state, given)
