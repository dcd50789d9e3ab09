"""A plan is a policy, not a timetable: its steps wait for their technology, so it survives another roll of the dice."""

from collections.abc import Mapping
from typing import NamedTuple

from empire.model.ruleset import HOUSING, TRADE_GOODS
from empire.search.playout.records import ALL, ANY, NEVER

OVERLAY, STOCKPILE = "", "*"
NEVER_BUY = 101
NO_RESEARCH = ("",)


class Step(NamedTuple):
    """One line of a colony's agenda. The first whose item can be built is in force, as in a queue."""

    item: str
    """STOCKPILE stores production for the items that wait before it. An OVERLAY overrules the step in force."""
    first: int = 0
    last: int = NEVER
    """The turns in which it counts."""
    until: int = 0
    """Housing ends with this many colonists."""
    meanwhile: bool = False
    """Whether it counts only while an earlier step waits for a technology."""
    repeats: bool = False
    due: int = 0
    """For a ship or defense that the player queued: the turn by which it must be finished."""
    workers: int = ANY
    """How many of those who do not farm work, or ALL, or LEAVE for the jobs as they are. The rest research."""
    farm: int = ANY
    """How readily the colony is called on to farm."""
    buy: int = ANY
    """The percentage of the item that must be done before the rest is bought."""
    keep: int = ANY
    """Colonists beyond this many are shipped out, or with ALL_BUT_ONE one in each turn."""
    to: str | None = None
    race: str | None = None
    """Where they go and who goes, if not to the roomiest colony and of the most numerous race."""
    scrap: str | None = None

    @property
    def builds(self) -> bool:
        return self.item not in (OVERLAY, STOCKPILE, HOUSING, TRADE_GOODS)

    def plainer(self) -> list["Step"]:
        """The same, with one thing less to say."""
        steps = [self._replace(buy=ANY), self._replace(farm=ANY), self._replace(until=0), self._replace(to=None)]
        steps += [self._replace(keep=ANY, to=None, race=None), self._replace(race=None)]
        steps += [self._replace(first=0), self._replace(last=NEVER)]
        if self.workers not in (0, ALL, ANY):
            steps += [self._replace(workers=ALL), self._replace(workers=0)]
        return [step for step in steps if step != self]


class Spell(NamedTuple):
    """For some turns: a tax rate, or else the food to have over, which may be less than none."""

    first: int
    last: int
    tax: int = ANY
    margin: int = 0


Agenda = tuple[Step, ...]
"""Overlays come first, and trade goods last."""


class Plan(NamedTuple):
    agendas: Mapping[str, Agenda]
    """For each colony, and each planet that may become one."""
    research: tuple[str, ...] = ()
    targets: tuple[str, ...] = ()
    """The planets to settle, in order."""
    posts: tuple[tuple[str, int], ...] = ()
    """Leaders, each with the system to go to."""
    spells: tuple[Spell, ...] = ()
    patience: int = 0
    """For how many turns a change of jobs is not taken back. With none, farmers are chosen afresh in each turn."""
    unsent: tuple[str, int] | None = None
    """A colony ship or base that stays where it is, with its system."""

    def with_agenda(self, site: str, agenda: Agenda) -> "Plan":
        return Plan({**self.agendas, site: agenda}, *self[1:])
