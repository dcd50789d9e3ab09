"""Reporting each colony's turn for the history."""

from empire.engine import population
from empire.engine.turn import CurrentTurn
from empire.model.ruleset import HOUSING
from empire.model.state import Colony
from empire.rules.record import ColonyReport, TurnRecord


class Census:
    """Each colony's people as last reported, so that one with nothing to report need not be asked."""

    def __init__(self) -> None:
        self.colonists: dict[int, int] = {}
        self.thousands: dict[int, int] = {}

    def close(self, record: TurnRecord) -> None:
        for colony in record.lost:
            if colony.id not in record.state.colonies:
                self.colonists[colony.id] = self.thousands[colony.id] = 0
        record.colonists, record.thousands = sum(self.colonists.values()), sum(self.thousands.values())


class Clerk:
    __slots__ = ("_census", "_last", "colony", "growth", "turn")

    def __init__(self, turn: CurrentTurn, colony: Colony, census: Census) -> None:
        self.turn = turn
        self.colony = colony
        self.growth = population.NO_CHANGE
        self._census = census
        self._last: object = None

    def report(self, *, produced: bool) -> bool:
        """Report the turn, unless it was just like the last. Returns whether the colony has nothing left to do."""
        turn, colony, id_ = self.turn, self.colony, self.colony.id
        now = turn.book.sheet(colony)
        banked = turn.banked.sheets[id_] if produced else None
        lack, seen = turn.banked.unfed.get(id_, 0), None
        if not self.growth:
            # Whatever else changes in a colony gives it a new sheet.
            seen = (now, banked, lack, colony.progress, colony.assimilation, colony.last_news)
            if seen == self._last:
                return now is banked and now.settled and not (lack or now.builds or now.item == HOUSING)
        self._last = seen
        self._census.colonists[id_] = now.colonists
        self._census.thousands[id_] = thousands = population.COLONIST * now.colonists + sum(colony.spare.values())
        imported = -banked.surplus - lack if banked and banked.surplus < 0 else 0
        turn.record.reports.append(ColonyReport(colony, now, thousands, banked, imported, self.growth))
        return False
