"""From the bytes of a save to checked records.

The game leaves old data in the slots that it no longer uses, so only live records are checked.
"""

import os
from collections.abc import Iterator
from pathlib import Path

from empire.model.arguments import PathLike
from empire.model.errors import EmpireError
from empire.model.world import FIRST_STARDATE, stardate
from empire.original.saves import layout, read_places, read_players, read_ships
from empire.original.saves.fields import Fields, Tables
from empire.original.saves.records import Event, SavedGame
from empire.rules.fortune import BY_NUMBER

_WANTED = "Give one of the game's SAVE1.GAM to SAVE10.GAM."


def is_game_file(file: PathLike) -> bool:
    """Whether a name that may also be a campaign's is that of a save of the original game."""
    return Path(file).suffix.lower() == ".gam"


def read_game(source: PathLike) -> SavedGame:
    path = Path(source)
    try:
        with path.open("rb") as file:
            # Nobody has published the layout of what the 1.50 patch appends. One byte shows that it is there.
            data = file.read(layout.FILE_SIZE + 1)
    except (OSError, ValueError) as error:
        folder = os.path.isdir(path)  # noqa: PTH112  Path.is_dir raises for a long name.
        problem = "it is a folder" if folder else getattr(error, "strerror", None) or "it cannot be read"
        raise EmpireError(f"{path}: {problem.lower()}. {_WANTED}") from error
    return parse_game(data, str(path))


def parse_game(data: bytes, origin: str) -> SavedGame:
    if not data:
        raise EmpireError(f"{origin}: the file is empty. {_WANTED}")
    if not layout.VERSION.to_bytes(4, "little").startswith(data[:4]):
        raise EmpireError(f"{origin}: this is not a Master of Orion II save. {_WANTED}")
    if len(data) < layout.FILE_SIZE:
        raise EmpireError(
            f"{origin}: the file is truncated, at {len(data):,} of {layout.FILE_SIZE:,} bytes. "
            "Copy it from the game's folder again."
        )
    return _game(Fields(data, origin))


def _game(file: Fields) -> SavedGame:
    tables, patched = Tables(file), len(file.data) > layout.FILE_SIZE
    if not FIRST_STARDATE <= (now := file.number(41, "I")) <= layout.LAST_STARDATE:
        raise file.damaged(f"stardate {stardate(now)} is out of range")
    bodies = read_places.bodies(tables, patched=patched)
    return SavedGame(
        origin=file.where,
        patched=patched,
        stardate=stardate(now),
        difficulty=file.choice("difficulty", file.number(258), layout.DIFFICULTIES),
        random_events=bool(file.number(48)),
        bodies=bodies,
        colonies=read_places.colonies(tables, bodies),
        players=read_players.players(tables),
        stars=read_places.stars(tables),
        leaders=read_players.leaders(tables),
        ships=tuple(read_ships.ships(tables)),
        monsters=tuple(read_ships.monsters(tables)),
        running_events=tuple(_running_events(tables)),
        past_events=tuple(kind for kind, record in zip(BY_NUMBER, tables.events, strict=True) if record.number(1)),
        turns_since_event=now - min(now, max(FIRST_STARDATE, file.number(layout.LAST_EVENT, "I"))),
    )


def _running_events(tables: Tables) -> Iterator[Event]:
    for kind, record in zip(BY_NUMBER, tables.events, strict=True):
        player, status, turns, target, amount, first_amount = record.numbers(0, "bBb3h")
        if (place := layout.TARGETS.get(kind)) and status in layout.RUNNING:
            colony = record.index("colony", target, len(tables.colonies)) if place == "colony" else None
            star = record.index("star", target, len(tables.stars)) if place == "star" else None
            yield Event(kind, player, colony, star, max(0, turns), max(0, amount), max(0, first_amount))
