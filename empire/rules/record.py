"""What one turn did: the engine's account of it, for whoever keeps the history."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from empire.model.events import Event
from empire.model.orders import Given
from empire.model.state import Colony, State, Trip
from empire.model.threats import OutsideEvent
from empire.rules import research
from empire.rules.accounts import Accounts, Ledger
from empire.rules.sheet import ColonySheet
from empire.rules.travel import freighters_with_colonists
from empire.rules.workbook import Workbook


@dataclass(slots=True)
class ColonyReport:
    colony: Colony
    now: ColonySheet
    """As the turn left the colony."""
    thousands: int
    banked: ColonySheet | None = None
    """What it produced; None for a colony that was not yet there in phase 2."""
    imported: int = 0
    growth: Mapping[str, int] = field(default_factory=dict)
    """The thousands that each race gained or lost."""


@dataclass
class TurnRecord:
    """It refers to the live state, so read it before the next turn is played."""

    state: State
    opening: Accounts | None = None
    """The figures on screen after the orders, which decide growth. None at turn 0."""
    banked: Accounts | None = None
    orders: list[tuple[Given, bool]] = field(default_factory=list)
    """Each with whether it was carried out."""
    outside: list[OutsideEvent] = field(default_factory=list)
    events: list[Event] = field(default_factory=list)
    reports: list[ColonyReport] = field(default_factory=list)
    """One for each colony whose state or figures may differ from the last turn's."""
    lost: list[Colony] = field(default_factory=list)
    trips: list[tuple[Trip, str]] = field(default_factory=list)
    """Those that began or ended, each with its outcome."""
    bought: int = 0
    sold: int = 0
    windfall: int = 0
    """The part of `sold` that finds and random events brought, or took."""
    written_off: int = 0
    colonists: int = 0
    thousands: int = 0

    @classmethod
    def at_rest(cls, state: State) -> "TurnRecord":
        """The record of a state in which nothing has been produced: turn 0's."""
        book = Workbook(state)
        record = cls(state)
        for colony in state.colonies.values():
            thousands = 1000 * colony.colonists + sum(colony.spare.values())
            record.reports.append(ColonyReport(colony, book.sheet(colony), thousands))
            record.colonists += colony.colonists
            record.thousands += thousands
        return record

    def summary(self) -> "Summary":
        state, banked = self.state, self.banked
        return Summary(
            state.turn,
            len(state.colonies),
            self.colonists,
            self.thousands,
            state.treasury,
            *((banked.ledger.income, banked.food, banked.industry, banked.research) if banked else (0, 0, 0, 0)),
            state.freighters,
            freighters_with_colonists(state) + (banked.carried if banked else 0),
            state.government,
            research.researching(state),
        )

    @property
    def ledger(self) -> Ledger:
        return self.banked.ledger if self.banked else Ledger()


class Summary(NamedTuple):
    """The empire's line in the history."""

    turn: int
    colonies: int
    colonists: int
    thousands: int
    treasury: int
    income: int
    food: int
    industry: int
    research: int
    freighters: int
    freighters_in_use: int
    government: str
    researching: str | None
