"""The orders and outside events that are still to come."""

from collections.abc import Iterable, Sequence

from sqlalchemy import Connection, select

from empire.model.orders import Given
from empire.model.state import State
from empire.model.threats import OutsideEvent
from empire.store import codec
from empire.store.recorder import order_row
from empire.store.schema import orders, outside_events, planned_events, planned_orders

_ORDER_COLUMNS = ("turn", "source", "kind", "planet", "data")
_EVENT_COLUMNS = ("turn", "kind", "data")


def add_orders(db: Connection, state: State, given: Sequence[Given]) -> list[int]:
    """Returns their ids."""
    rows = [dict(zip(_ORDER_COLUMNS, (each.turn, *order_row(state, each)), strict=True)) for each in given]
    insert = planned_orders.insert().returning(planned_orders.c.id)
    return sorted(db.scalars(insert, rows)) if rows else []


def add_events(db: Connection, events: Iterable[OutsideEvent]) -> None:
    if rows := [{"turn": event.turn, "kind": event.kind, "data": codec.event_to_json(event)} for event in events]:
        db.execute(planned_events.insert(), rows)


def to_come(db: Connection, turn: int) -> tuple[list[Given], list[OutsideEvent]]:
    """What was due after a turn: what has been played since, less the governors' orders, and what is planned."""
    played = select(orders).where(orders.c.turn > turn, orders.c.source != "governor").order_by(*orders.primary_key)
    given = [*db.execute(played), *db.execute(select(planned_orders).order_by(planned_orders.c.id))]
    past = select(outside_events).where(outside_events.c.turn > turn).order_by(*outside_events.primary_key)
    events = [*db.execute(past), *db.execute(select(planned_events).order_by(planned_events.c.id))]
    return (
        [Given(row.turn, row.source, codec.order_from_json(row.kind, row.data)) for row in given],
        [codec.event_from_json(row.turn, row.kind, row.data) for row in events],
    )


def reopen(db: Connection, turn: int) -> None:
    """Plan again what was played after a turn. The governors will decide afresh."""
    played = select(*orders.c[_ORDER_COLUMNS]).where(orders.c.turn > turn, orders.c.source != "governor")
    db.execute(planned_orders.insert().from_select(_ORDER_COLUMNS, played.order_by(*orders.primary_key)))
    past = select(*outside_events.c[_EVENT_COLUMNS]).where(outside_events.c.turn > turn)
    db.execute(planned_events.insert().from_select(_EVENT_COLUMNS, past.order_by(*outside_events.primary_key)))


def cancel(db: Connection, ids: Iterable[int]) -> None:
    db.execute(planned_orders.delete().where(planned_orders.c.id.in_(ids)))
