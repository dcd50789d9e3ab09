"""What the governors know as a turn opens, and which colonies they look at."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from math import log2
from typing import Any, NamedTuple, TypeVar, cast
from weakref import WeakKeyDictionary

from empire.governors.mandates import home_policy, is_nursery, policy_under
from empire.governors.prices import BC_WORTH, Purse, food_market, sample
from empire.governors.rota import LARGE, rota, round_of
from empire.model.orders import Note, Order
from empire.model.policy import Policy
from empire.model.ruleset import HOUSING, TRADE_GOODS
from empire.model.state import Colony, State
from empire.rules import research
from empire.rules.conditions import Profile
from empire.rules.formulas import HIGHEST_TAX, WHOLE
from empire.rules.sheet import ColonySheet
from empire.rules.workbook import Workbook

T = TypeVar("T")

FOOD_SAMPLE = 24
WARNING_TURNS = 8
FORESIGHT_TURNS = 100
GLUT = 3
HUNGER = "There is not enough food, and no more can be grown or shipped in."


class Brief(NamedTuple):
    """A colony under review, and the policy that it is run by."""

    colony: Colony
    policy: Policy


class Plan(NamedTuple):
    """What a colony is to build."""

    queue: tuple[str, ...]
    rate: float
    """The share of its cost that the first item returns each turn."""


class Alarm(NamedTuple):
    """What a colony must build to meet an attack."""

    items: tuple[str, ...]
    late: bool
    """Whether it will take money to finish them in time."""


@dataclass
class Memo:
    """Answers, with the inputs that they came from. Losing it changes no decision."""

    answers: dict[str, tuple[object, Any]] = field(default_factory=dict)
    farmed: object = None
    """The inputs of the last food plan, if it changed nothing."""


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
        self.opening = opening = book.accounts()
        self.inbound: dict[int, int] = {}
        for trip in state.trips.values():
            self.inbound[trip.destination] = self.inbound.get(trip.destination, 0) + 1
        self.round = round_of(len(state.colonies))

        self.sets_tax = self.empire_policy is not None and "tax" not in state.pins
        self.purse = self._purse()
        self.due = self._due()
        self.bc = BC_WORTH[self.purse]
        self.recovered = state.treasury >= 100 + 10 * len(state.colonies) and self.purse is not Purse.EMPTY
        self.food, self.scarcity = self.recall("food", opening, self._food_market)
        excess = max(0, opening.command_points_used - opening.command_points)
        self.command_point = self.bc * book.empire.bc_per_command_point * min(1, excess / len(state.colonies))
        """What one more is worth, if every colony were to add one."""

        self.alarms: dict[int, Alarm] = {}
        self.errands: dict[int, tuple[str, ...]] = {}
        """What the empire asks of each colony this turn."""
        self.plans: dict[int, Plan] = {}

    def recall(self, question: str, inputs: object, answer: Callable[[], T]) -> T:
        """The answer, which is worked out again only when its inputs have changed."""
        known = self.memo.answers.get(question)
        if known is None or known[0] != inputs:
            known = self.memo.answers[question] = inputs, answer()
        return cast(T, known[1])

    def _purse(self) -> Purse:
        state, income = self.state, self.opening.ledger.income
        taxes_can_help = self.sets_tax and state.tax_rate < HIGHEST_TAX and self.opening.industry > -2 * income
        if income < 0 and running_short(state, income) and not taxes_can_help:
            return Purse.EMPTY
        draining = income < 0 and running_short(state, income, FORESIGHT_TURNS)
        return Purse.TIGHT if draining or (state.tax_rate and self.sets_tax) else Purse.EASY

    def _food_market(self) -> tuple[float, bool]:
        """By quarters, or in a large empire by doublings, since each change of price has every colony reviewed."""
        price, scarce = food_market(
            sample(list(self.opening.sheets.values()), LARGE if self.round == 1 else FOOD_SAMPLE)
        )
        if not price:
            return 0, scarce
        return max(1, round(4 * price)) / 4 if self.round == 1 else 2.0 ** round(log2(price)), scarce

    def _due(self) -> list[Colony]:
        """The colonies whose turn it is, and those that were just founded or given an order by the player."""
        colonies, turn = self.state.colonies, self.state.turn
        if self.round == 1 or turn == 1 or self.purse is Purse.EMPTY:
            return list(colonies.values())
        places = self.recall("rota", (self.state.galaxy, list(colonies)), lambda: rota(colonies.values(), self.round))
        news = [colony.id for colony in colonies.values() if colony.last_news == turn]
        return [colonies[id_] for id_ in dict.fromkeys(places[turn % self.round] + news)]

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
        ids.sort(key=lambda id_: -self.book.sheet(self.state.colonies[id_]).capacity)
        return set(ids[: (len(ids) + 1) // 2])

    @cached_property
    def topic(self) -> str | None:
        return research.current_topic(self.state)

    @cached_property
    def research_glut(self) -> bool:
        """Only one topic is finished a turn, so a large empire can bank points faster than it spends them."""
        state, topic = self.state, self.topic
        return topic is not None and state.research_points > GLUT * research.topic_cost(state, topic)

    @property
    def discovering(self) -> bool:
        """Whether more research would bring something new sooner."""
        return self.topic is not None and not self.state.rules.topics[self.topic].repeat_cost and not self.research_glut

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
        return not self.scarcity or 2 * profile.farmer.each >= WHOLE * profile.food_halves or is_nursery(policy)

    def is_called(self, colony: Colony) -> bool:
        """Whether more bears on it than its own sheet shows."""
        id_ = colony.id
        return id_ in self.errands or id_ in self.alarms or id_ in self.inbound or id_ in self.opening.unfed

    def agenda(self) -> list[Brief]:
        """The governed colonies that are due, less those that needed nothing when last they stood just so."""
        content, sheet = self._content(), self.book.sheet
        colonies = {c.id: c for c in self.due if content.get(c.id) is not sheet(c) or self.is_called(c)}
        colonies.update({id_: self.state.colonies[id_] for id_ in (*self.errands, *self.alarms)})
        return [
            Brief(colony, policy)
            for colony in colonies.values()
            if (policy := self.policy(colony)) and not sheet(colony).conditions.frozen
        ]

    def close(self, briefs: list[Brief]) -> None:
        """Remember the colonies that have nothing to do, and whose review changed nothing."""
        content = self._content() if briefs and not is_nursery(self.empire_policy) else {}
        for colony, policy in briefs:
            sheet = self.book.sheet(colony)
            idle = not sheet.builds and sheet.item != HOUSING and not policy.build_order
            if idle and sheet is self.opening.sheets[colony.id] and not self.is_called(colony):
                content[colony.id] = sheet

    def _content(self) -> dict[int, ColonySheet]:
        """The sheets of those colonies. They are forgotten when anything else changes that a review depends on."""
        money = self.purse, self.recovered, self.sets_tax, self.command_point
        rules = self.state.rules
        blueprints = self.recall("blueprints", (rules,), lambda: {item.tech for item in rules.items.values()})
        outlook = self.state.techs & blueprints, self.discovering
        return self.recall("content", (self.empire_policy, money, outlook, self.food, self.scarcity), dict)

    def note(self, text: str, colony: Colony | None = None) -> Iterator[Order]:
        """Say why an aim cannot be met, unless that has been said."""
        if text not in (colony or self.state).notes:
            yield Note(text, colony.name if colony else None)
