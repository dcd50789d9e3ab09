"""Where a run starts, and what is due in it."""

from dataclasses import dataclass, replace
from typing import Self

from empire.model.orders import Given
from empire.model.state import State
from empire.model.threats import OutsideEvent


@dataclass
class Scenario:
    """A state, with the orders and outside events still to come. A file gives one, and so does any turn of a save."""

    state: State
    orders: list[Given]
    events: list[OutsideEvent]
    name: str = ""
    text: str = ""
    """The TOML that it was read from, which a save keeps for its readers."""

    def copy(self) -> Self:
        """One to play on."""
        return replace(self, state=self.state.copy(), orders=list(self.orders), events=list(self.events))
