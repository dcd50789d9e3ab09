"""What the governors know as a turn opens, and which colonies they look at."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cached_property
from typing import NamedTuple
from weakref import WeakKeyDictionary

from empire.governors.mandates import home_policy, is_nursery, policy_under
from empire.model.orders import Note, Order
from empire.model.policy import Policy
from empire.model.ruleset import TRADE_GOODS
from empire.model.state import Colony, State
from empire.rules import research
from empire.rules.accounts import Accounts
from empire.rules.conditions import Profile
from empire.rules.formulas import WHOLE
from empire.rules.workbook import Workbook

COLONIES_A_TURN = 20
LONGEST_ROUND = 20
"""A large empire's colonies take turns to be reviewed, and none waits longer than this."""
WARNING_TURNS = 8
FORESIGHT_TURNS = 100
HIGHEST_TAX = 50
GLUT = 3
HUNGER = "There is not enough food, and no more can be grown or shipped in."


class Purse(IntEnum):
    EASY = 0
    TIGHT = 1
    """The empire runs at a loss that it cannot bear for long, or only pays its way by taxes."""
    EMPTY = 2
    """The money is about to run out, and taxes can do no more."""


class Brief(NamedTuple):
    """A colony under review, and the policy that it is run by."""

    colony: Colony
    policy: Policy


@dataclass
class Memo:
    """Questions that were answered with "nothing to do", by their inputs. Losing it changes no decision."""

    colonies: dict[int, object] = field(default_factory=dict)
    farmed: object = None
    filled: Accounts | None = None


_MEMOS: WeakKeyDictionary[Workbook, Memo] = WeakKeyDictionary()


def running_short(state: State, income: int, turns: int = WARNING_TURNS) -> bool:
    """Births can cost a little after the orders are given, so a BC for each colony is kept in hand."""
    return state.treasury + min(income, turns * income) <= len(state.colonies)


class Council:
    """The governors' sitting for one turn."""

    def __init__(self, book: Workbook) -> None:
        self.book = book
        self.state = state = book.state
        self.memo = _MEMOS.get(book) or _MEMOS.setdefault(book, Memo())
        self.empire_policy = policy_under(state, state.governor)
        self.opening = book.accounts()
        self.inbound = Counter(trip.destination for trip in state.trips.values())
        self.sets_tax = self.empire_policy is not None and "tax" not in state.pins
        self.purse = self._purse()
        self.recovered = state.treasury >= 100 + 10 * len(state.colonies) and self.purse is not Purse.EMPTY
        self.round = max(1, min(LONGEST_ROUND, len(state.colonies) // COLONIES_A_TURN))
        """The turns that it takes to review every colony."""
        self.errands: dict[int, tuple[str, ...]] = {}
        """What the empire asks of each colony this turn."""
        self._reviewed: dict[int, object] = {}

    def _purse(self) -> Purse:
        state, income = self.state, self.opening.ledger.income
        taxes_can_help = self.sets_tax and state.tax_rate < HIGHEST_TAX and self.opening.industry > -2 * income
        if income < 0 and running_short(state, income) and not taxes_can_help:
            return Purse.EMPTY
        draining = income < 0 and running_short(state, income, FORESIGHT_TURNS)
        return Purse.TIGHT if draining or (state.tax_rate and self.sets_tax) else Purse.EASY

    def policy(self, colony: Colony) -> Policy | None:
        """None if no stock governor runs the colony."""
        if colony.governor:
            return policy_under(self.state, colony.governor)
        policy = self.empire_policy
        return home_policy(policy) if policy and is_nursery(policy) and colony.id in self._homes else policy

    @cached_property
    def _homes(self) -> set[int]:
        """If every colony were a nursery the young would have nowhere to go, so the roomier half are not."""
        ids = [colony.id for colony in self.state.colonies.values() if not colony.governor]
        ids.sort(key=lambda id_: -self.opening.sheets[id_].capacity)
        return set(ids[: (len(ids) + 1) // 2])

    @cached_property
    def discovering(self) -> bool:
        """Whether more research would bring something new sooner."""
        topic = research.current_topic(self.state)
        return topic is not None and not self.state.rules.topics[topic].repeat_cost and not self.research_glut

    @cached_property
    def research_glut(self) -> bool:
        """Only one topic is finished a turn, so a large empire can bank points faster than it spends them."""
        topic = research.current_topic(self.state)
        return topic is not None and self.state.research_points > GLUT * research.topic_cost(self.state, topic)

    @cached_property
    def scarcity(self) -> int:
        """How hard it is to feed the empire: the tenths of its people who farm, beyond the first five."""
        farmers = colonists = 0
        for sheet in self.opening.sheets.values():
            farmers += sheet.jobs[0]
            colonists += sheet.colonists
        return max(0, 10 * farmers // colonists - 5)

    @cached_property
    def due(self) -> list[Colony]:
        """The colonies whose turn it is, and those that the player has just given an order."""
        state, turn = self.state, self.state.turn
        colonies = list(state.colonies.values())
        if self.round == 1 or turn == 1 or self.purse is Purse.EMPTY:
            return colonies
        due = colonies[turn % self.round :: self.round] + [colony for colony in colonies if colony.last_news == turn]
        return list({colony.id: colony for colony in due}.values())

    def must_earn(self, colony: Colony) -> bool:
        """Whether it is to make trade goods. Once it has begun, it goes on until the treasury has recovered."""
        return self.purse is Purse.EMPTY or (colony.queue == (TRADE_GOODS,) and not self.recovered)

    def is_hungry(self, colony: Colony) -> bool:
        """Short of food now, and not for the first time. Most shortages are mended before they bite."""
        return colony.id in self.opening.unfed and HUNGER in colony.notes

    def can_feed_more(self, colony: Colony, profile: Profile, policy: Policy) -> bool:
        """While food is scarce only those are welcome who could grow their own, and the young of a nursery."""
        if self.is_hungry(colony):
            return False
        return 2 * profile.farmer.each >= WHOLE * profile.food_halves or is_nursery(policy) or not self.scarcity

    def agenda(self) -> list[Brief]:
        """The governed colonies that are due, less those that needed nothing when last they stood just so."""
        briefs = []
        for id_ in dict.fromkeys([*(colony.id for colony in self.due), *self.errands]):
            colony = self.state.colonies[id_]
            policy = self.policy(colony)
            if policy and self.memo.colonies.get(id_) != (inputs := self._inputs(colony, policy)):
                briefs.append(Brief(colony, policy))
                self._reviewed[id_] = inputs
        return briefs

    def close(self, briefs: list[Brief]) -> None:
        """Remember the reviews that changed nothing, and that would change nothing next turn either."""
        for colony, policy in briefs:
            inputs = self._inputs(colony, policy)
            busy = self.book.sheet(colony).builds or colony.id in self.errands
            self.memo.colonies[colony.id] = inputs if not busy and inputs == self._reviewed[colony.id] else None

    def _inputs(self, colony: Colony, policy: Policy) -> object:
        """All that the review of a colony that builds nothing depends on."""
        asked = self.inbound.get(colony.id), self.errands.get(colony.id), self.is_hungry(colony)
        return self.book.sheet(colony), policy, self._outlook, colony.queue, colony.pins, asked

    @cached_property
    def _outlook(self) -> object:
        state = self.state
        money = self.purse, self.recovered, self.sets_tax
        return state.techs, not state.free_planets, money, self.discovering, self.research_glut, self.scarcity

    def note(self, text: str, colony: Colony | None = None) -> Iterator[Order]:
        """Say why an aim cannot be met, unless that has been said."""
        if text not in (colony or self.state).notes:
            yield Note(text, colony.name if colony else None)
