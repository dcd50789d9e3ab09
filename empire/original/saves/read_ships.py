"""The records of ships, among which the game also keeps its monsters."""

from collections.abc import Iterator

from empire.original.names import HULLS
from empire.original.saves import layout
from empire.original.saves.fields import Fields, Tables, bits
from empire.original.saves.records import Design, Monster, Ship


def design(record: Fields) -> Design:
    return Design(
        name=record.text(0, 16),
        hull=record.choice("hull", record.number(16), HULLS),
        role=layout.CIVILIAN_ROLES.get(record.number(17), "warship"),
        cost=record.number(94, "H"),
        scout_lab=bool(bits(record.number(23, "I"), layout.SCOUT_LAB, 1)),
    )


def ships(tables: Tables) -> Iterator[Ship]:
    for owner, record in _in_service(tables):
        if owner < layout.FIRST_MONSTER:
            record.index("owner", owner, len(tables.players))
            yield Ship(design(record), owner, _star(tables, record), _turns(record), bool(record.number(128)))


def monsters(tables: Tables) -> Iterator[Monster]:
    for owner, record in _in_service(tables):
        if owner >= layout.FIRST_MONSTER:
            record.index("owner", owner, layout.FIRST_MONSTER + len(layout.MONSTERS))
            if (star := _star(tables, record)) is not None:
                yield Monster(layout.MONSTERS[owner - layout.FIRST_MONSTER], star, _turns(record))


def _in_service(tables: Tables) -> Iterator[tuple[int, Fields]]:
    for record in tables.ships:
        owner, status = record.numbers(99, "bB")
        if owner != -1 and status in (layout.AT_A_STAR, layout.IN_FLIGHT, layout.ORDERED_AWAY):
            yield owner, record


def _star(tables: Tables, record: Fields) -> int | None:
    """One past the last star is Antares."""
    location = record.index("location", record.number(101, "h"), 3 * layout.LOCATIONS)
    star = record.index("star", location % layout.LOCATIONS, len(tables.stars) + 1)
    return star if star < len(tables.stars) else None


def _turns(record: Fields) -> int:
    return 0 if record.number(100) == layout.AT_A_STAR else max(1, record.number(109))
