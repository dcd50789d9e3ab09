"""What the outside world does to the empire, in phase 4 of a set turn."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Literal

from empire.model.world import Fortune

Outcome = Literal["blockade", "bombardment", "capture"]


@dataclass(kw_only=True)
class OutsideEvent:
    kind: ClassVar[str]
    turn: int


@dataclass(kw_only=True)
class Attack(OutsideEvent):
    kind = "attack"
    colony: str
    strength: int
    outcome: Outcome
    turns: int
    """How long a blockade lasts."""
    kills: int
    destroys: int
    """The colonists and the buildings that a bombardment takes."""


@dataclass(kw_only=True)
class Blockade(OutsideEvent):
    kind = "blockade"
    system: str
    turns: int


@dataclass(kw_only=True)
class Conquest(OutsideEvent):
    kind = "conquest"
    planet: str
    population: Sequence[Mapping[str, Any]]
    """Each entry has a race, farmers, workers, scientists and thousands."""
    buildings: Sequence[str]


@dataclass(kw_only=True)
class RandomEvent(OutsideEvent):
    """One of the game's, on a set turn. With no target named, the seed picks one."""

    kind = "random"
    event: Fortune
    colony: str | None = None
    system: str | None = None


KINDS: dict[str, type[OutsideEvent]] = {kind.kind: kind for kind in OutsideEvent.__subclasses__()}
