"""How much of a long history a page can hold, and which part to keep."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count
from zlib import crc32

from empire.rules.rounding import round_up
from empire.store.save import Save


@dataclass(frozen=True)
class Room:
    """How many of each thing a page takes, over all its saves."""

    colony_rows: int = 110_000
    turns: int = 24_000
    events: int = 50_000
    trips: int = 20_000

    def shrunk(self) -> "Room":
        return Room(*(max(1, number * 2 // 3) for number in vars(self).values()))


@dataclass(frozen=True)
class Frames:
    """The turns at which the replay can stop: every `step`th, and the landmarks."""

    step: int
    landmarks: tuple[int, ...]

    @property
    def turns(self) -> list[int]:
        return sorted({*range(0, max(self.landmarks), self.step), *self.landmarks})

    def number(self, column: str) -> str:
        """SQL that numbers the first frame at or after a turn."""
        passed = "".join(f" + ({column} > {turn:d})" for turn in self.landmarks)
        return f"({column} + {self.step - 1}) / {self.step}{passed}"


def choose_frames(lasts: Mapping[Save, int], forks: Sequence[int], room: Room) -> Frames:
    """The finest that fit. A colony takes up room only in the frames where it has changed."""
    for step in _round_numbers():
        frames = Frames(step, tuple(sorted({*lasts.values(), *forks})))
        query = f"SELECT count(*) AS n FROM (SELECT DISTINCT planet, {frames.number('turn')} FROM colony_turns)"
        if step >= max(lasts.values()) or (
            sum(lasts.values()) // step <= room.turns
            and sum(save.rows(query)[0]["n"] for save in lasts) <= room.colony_rows
        ):
            break
    return frames


def _round_numbers() -> Iterator[int]:
    return (digit * 10**power for power in count() for digit in (1, 2, 5))


def strides(counts: Mapping[str, int], room: int) -> dict[str, int]:
    """For each kind, keep one in how many? The rare kinds stay whole, and the common ones share what is left."""
    found = {}
    for done, (kind, number) in enumerate(sorted(counts.items(), key=lambda item: item[1])):
        share = max(1, room // (len(counts) - done))
        found[kind] = round_up(number, share) or 1
        room -= round_up(number, found[kind])
    return found


def is_kept(index: int, stride: int) -> bool:
    """One of every `stride`, but not always the first: colonies take turns, and some would never be heard of."""
    block, place = divmod(index, stride)
    return place == crc32(b"%d" % block) % stride
