"""A custom race's file, LASTRACE.RAC or LASTR150.RAC: 31 picks, a portrait and a name."""

import struct
from pathlib import Path
from typing import NamedTuple

from empire.model.errors import EmpireError
from empire.model.names import quoted, words
from empire.model.ruleset import OPPOSITE_TRAITS, Race
from empire.model.text import read_bytes
from empire.original.paths import refuse_devices
from empire.original.picks import GOVERNMENTS, PICKS, TRAITS, picks_of, race_from

PORTRAITS = (
    *("alkari", "bulrathi", "darlok", "elerian", "gnolam", "human", "klackon"),
    *("meklar", "mrrshan", "psilon", "sakkra", "silicoid", "trilarian"),
)
"""The stock races, by their codes."""

_NAME_BYTES = 15
_LAYOUT = struct.Struct(f"<{len(PICKS)}bB{_NAME_BYTES}s")
_PICKED_GOVERNMENTS = GOVERNMENTS[::2]
_SIGNED_BYTE = range(-128, 128)
_WANTED = "Give the game's LASTRACE.RAC or LASTR150.RAC."


class RaceFile(NamedTuple):
    name: str
    race: Race
    portrait: int
    """The code of the stock race that it is based on."""


def is_race_file(path: str | Path) -> bool:
    return str(path).strip().lower().endswith(".rac")


def read_race(path: Path) -> RaceFile:
    """The picks are not held to any budget. A race with no name takes the file's."""
    refuse_devices(path)
    found = parse_race(read_bytes(path, _LAYOUT.size + 1), str(path))
    return found if found.name else found._replace(name=path.stem)


def parse_race(data: bytes, origin: str) -> RaceFile:
    if len(data) != _LAYOUT.size:
        size = "is longer" if len(data) > _LAYOUT.size else f"has {len(data)}"
        raise EmpireError(f"{origin}: a race file has {_LAYOUT.size} bytes, and this one {size}. {_WANTED}")
    *picks, portrait, name = _LAYOUT.unpack(data)
    if fault := _fault(dict(zip(PICKS, picks, strict=True))):
        raise EmpireError(f"{origin}: {fault}. The file is damaged, or is no race file. {_WANTED}")
    letters = name.partition(b"\0")[0].decode("cp437")
    return RaceFile("".join(filter(str.isprintable, " ".join(letters.split()))).strip(), race_from(picks), portrait)


def _fault(picked: dict[str, int]) -> str | None:
    allowed: dict[str, tuple[int, ...]] = dict.fromkeys(TRAITS, (0, 1))
    allowed |= {"government": (0, 2, 4, 6), "rich_homeworld": (-1, 0, 1)}
    for offset, (pick, value) in enumerate(picked.items()):
        if pick in allowed and value not in allowed[pick]:
            return f"byte {offset}, {words(pick)}, is {value} and not one of {', '.join(map(str, allowed[pick]))}"
    for one, other in OPPOSITE_TRAITS:
        if picked.get(one) and picked.get(other):
            return f"the race is both {words(one)} and {words(other)}"
    return None


def race_bytes(race: Race, name: str, portrait: int | None = None) -> bytes:
    """A file that the game reads. The portrait is that of the stock race of this name, or else the humans'."""
    subject = f"The race {quoted(name)} cannot be written for the game"
    if not race.playable:
        raise EmpireError(f"{subject}: nobody can play natives or androids.")
    if race.government not in _PICKED_GOVERNMENTS:
        raise EmpireError(f"{subject}: its government must be one of {', '.join(_PICKED_GOVERNMENTS)}.")
    picks = picks_of(race)
    for pick, value in zip(PICKS, picks, strict=True):
        if value not in _SIGNED_BYTE:
            raise EmpireError(f"{subject}: its {words(pick)} of {getattr(race, pick)} does not fit into a byte.")
    if portrait is None:
        portrait = PORTRAITS.index(name.lower() if name.lower() in PORTRAITS else "human")
    return _LAYOUT.pack(*picks, portrait, name.encode("cp437", "replace")[: _NAME_BYTES - 1])
