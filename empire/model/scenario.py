"""Where a run starts, and what is due in it."""

from copy import deepcopy
from dataclasses import dataclass
from typing import Self

from empire.model.orders import Given
from empire.model.state import State
from empire.model.threats import OutsideEvent


@dataclass
class Position:
    """A state, with the orders and outside events still to come."""

    state: State
    orders: list[Given]
    events: list[OutsideEvent]

    def copy(self) -> Self:
        """One to play on. It shares only the ruleset and the map, which never change."""
        return deepcopy(self, {id(fixed): fixed for fixed in (self.state.rules, self.state.galaxy)})


@dataclass
class Scenario(Position):
    """The position at turn 0."""

    name: str
    text: str
    """The scenario as TOML, which a save keeps for its readers."""
