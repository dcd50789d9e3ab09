"""Feeding the empire as a whole: who farms where, so that the least other output is given up."""

from operator import itemgetter
from typing import Self

from empire.governors.council import Council
from empire.governors.mandates import is_nursery
from empire.governors.workforce import Workforce
from empire.model.state import Colony
from empire.rules.formulas import WHOLE
from empire.rules.memo import remembered
from empire.rules.rounding import round_nearest, round_up
from empire.rules.travel import freighters_with_colonists

STAYING_PUT = 1.4
"""A farmer is replaced only by one who is this much better placed, so that jobs do not change back and forth."""
NO_FREIGHT = 1.4
"""Food that is eaten where it grows needs no freighter."""
LAST_HANDS, ONLY_HANDS = 0.45, 0.15
"""A colony's last third are wanted for building, and all the more where no machines would build without them."""


class Farmland:
    """One colony's part in the plan."""

    __slots__ = ("colony", "crew", "farmers", "surplus", "unfarmed")

    def __init__(self, colony: Colony, crew: Workforce) -> None:
        sheet = crew.sheet
        self.colony = colony
        self.crew = crew
        self.unfarmed = sheet.conditions.total["food"] - sheet.food_need
        self.farmers = 0
        self.surplus = self.unfarmed + round_nearest(crew.fixed_harvest, WHOLE)

    def farmers_for(self, surplus: int) -> int:
        """How many it takes to leave this much over, whether or not there are so many."""
        missing = (surplus - self.unfarmed) * WHOLE - WHOLE // 2 - self.crew.fixed_harvest
        return max(0, round_up(missing, self.crew.harvest))

    def hire(self, most: int, food: int) -> int:
        """Raise the farmers towards `most` until they grow `food` more, and return how much more they do grow."""
        before = self.surplus
        self.farmers = max(self.farmers, min(most, self.farmers_for(before + food)))
        self.surplus = self.unfarmed + round_nearest(self.crew.fixed_harvest + self.farmers * self.crew.harvest, WHOLE)
        return self.surplus - before

    def offers(self, *, nursery: bool) -> list[tuple[float, int, Self]]:
        """Its hands in batches, best first: how well each batch is suited to farming, and the farmers up to it."""
        crew = self.crew
        most, usual = crew.hands - crew.least_workers, 0 if nursery else 2 * crew.hands // 3
        advantage = crew.harvest / (crew.other_output or 1)
        bare = crew.sheet.builds and not crew.sheet.conditions.equipment.industry
        batches = _batches(most, crew.farmers, self.farmers_for(0), usual, ONLY_HANDS if bare else LAST_HANDS)
        return [(advantage * leaning, upto, self) for leaning, upto in batches]


@remembered
def _batches(most: int, now: int, enough: int, usual: int, last: float) -> list[tuple[float, int]]:
    def leaning(upto: int) -> float:
        settled = (STAYING_PUT if upto <= now else 1) * (NO_FREIGHT if upto <= enough else 1)
        return settled * (last if upto > usual else 1)

    return [(leaning(upto), upto) for upto in sorted({now, enough, usual, most}) if 0 < upto <= most]


def food_margin(council: Council) -> int:
    """A large empire keeps some food and freighters in hand, so that not every birth needs a new plan."""
    return len(council.state.colonies) // 5 if council.round > 1 else 0


def plan_farmers(council: Council) -> dict[int, int]:
    """The number of farmers for each colony that should have another number than it has."""
    state = council.state
    lands: list[Farmland] = []
    offers: list[tuple[float, int, Farmland]] = []
    surplus = imports = 0
    for colony in state.colonies.values():
        sheet, policy = council.book.sheet(colony), council.policy(colony)
        left_over = sheet.surplus
        if policy and "jobs" not in colony.pins and not sheet.conditions.frozen:
            land = Farmland(colony, Workforce(sheet))
            lands.append(land)
            if land.crew.harvest and sheet.conditions.blockaded:
                land.hire(land.crew.hands - land.crew.least_workers, -land.surplus)
            elif land.crew.harvest:
                offers += land.offers(nursery=is_nursery(policy))
            left_over = land.surplus
        if not sheet.conditions.blockaded:
            surplus += left_over
            imports += max(0, -left_over)
    offers.sort(key=itemgetter(0), reverse=True)

    margin = food_margin(council)
    beyond_reach = imports - max(0, state.freighters - freighters_with_colonists(state) - margin)
    for _, upto, land in offers:
        if beyond_reach <= 0:
            break
        if (lack := -land.surplus) > 0:
            grown = land.hire(upto, min(lack, beyond_reach))
            beyond_reach -= min(lack, grown)
            surplus += grown
    # Food that no freighter can carry is not worth growing.
    goal = margin - max(0, beyond_reach)
    for _, upto, land in offers:
        if surplus >= goal:
            break
        surplus += land.hire(upto, goal - surplus)
    return {land.colony.id: land.farmers for land in lands if land.farmers != land.crew.farmers}
