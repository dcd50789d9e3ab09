"""A colony's worksheet: every figure that it can reckon without the rest of the empire.

The sheet keeps its intermediate values, so an explanation reads them and works nothing out again.
"""

from collections.abc import Mapping

from empire.model.ruleset import HOUSING, TRADE_GOODS
from empire.model.state import Group
from empire.rules import formulas, money
from empire.rules.conditions import ColonyConditions
from empire.rules.formulas import WHOLE
from empire.rules.growth import NO_GAIN, Gain, gain
from empire.rules.memo import remembered
from empire.rules.pollution import CLEAN, pollution
from empire.rules.rounding import round_nearest, round_up


class ColonySheet:
    """Never changed once made, so that "the same object" means "the same figures"."""

    __slots__ = (
        *("conditions", "groups", "item", "cost", "tax_rate", "ships"),
        *("races", "jobs", "colonists", "capacity", "tolerant", "taxpayers", "captives", "yields"),
        *("food_halves", "pp_halves", "food_need", "pp_need"),
        *("pollution", "food", "industry", "research", "replicated", "surplus"),
        *("tax", "net_pp", "builds", "takings", "trade_goods", "revenue", "upkeep", "gains", "growth"),
        *("untroubled", "settled"),
    )

    def __init__(
        self,
        conditions: ColonyConditions,
        groups: tuple[Group, ...],
        item: str,
        cost: int,
        tax_rate: int,
        ships: tuple[str, ...] = (),
    ) -> None:
        self.conditions = conditions
        self.groups = groups
        self.item = item
        self.cost = cost
        self.tax_rate = tax_rate
        self.ships = ships
        self._count_heads()
        self._produce()
        self._spend()
        self._grow()
        if conditions.frozen:
            self._freeze()

    def _count_heads(self) -> None:
        self.races, self.jobs, self.colonists, self.captives = _heads(self.groups)
        food = pp = rp = eaten = used = tolerant = taxpayers = capacity = 0
        for race, conquered, farmers, workers, scientists in self.groups:
            profile, size = self.conditions.profile(race, conquered), farmers + workers + scientists
            _, farmer, worker, scientist, _, room, food_halves, pp_halves, is_tolerant, pays = profile
            food += farmers * farmer.each
            pp += workers * worker.each
            rp += scientists * scientist.each
            eaten += size * food_halves
            used += size * pp_halves
            tolerant += size * is_tolerant
            taxpayers += size * pays
            if room > capacity:
                capacity = room
        self.capacity, self.tolerant, self.taxpayers = capacity, tolerant, taxpayers
        self.yields = round_nearest(food, WHOLE), round_nearest(pp, WHOLE), round_nearest(rp, WHOLE)
        self.food_halves, self.pp_halves = eaten, used
        self.food_need, self.pp_need = round_up(eaten, 2), round_up(used, 2)

    def _produce(self) -> None:
        conditions, equipment = self.conditions, self.conditions.equipment
        farmed, worked, researched = self.yields
        self.pollution = pollution(conditions, worked, self.colonists, self.tolerant)
        food, research = farmed + equipment.food, researched + equipment.research
        machines = equipment.industry + equipment.industry_per_colonist * self.colonists
        industry = worked + machines - self.pollution.amount
        self.food = food if food > 0 else 0
        self.industry = industry if industry > 0 else 0
        self.research = research if research > 0 else 0
        self.replicated = 0
        if equipment.replicators:
            price = conditions.empire.rules.constants.pp_per_replicated_food
            self.replicated = formulas.replicated_food(self.food_need - self.food, self.industry - self.pp_need, price)
            self.food += self.replicated
            self.industry -= price * self.replicated
        self.surplus = self.food - self.food_need

    def _spend(self) -> None:
        conditions, equipment = self.conditions, self.conditions.equipment
        spare = self.industry - self.pp_need if self.industry > self.pp_need else 0
        self.tax = formulas.tax(spare, self.tax_rate)
        self.net_pp = spare - self.tax
        self.builds = self.item != HOUSING and self.item != TRADE_GOODS
        self.takings = money.takings(equipment.purse, self.taxpayers)
        sells = self.item == TRADE_GOODS
        self.trade_goods = formulas.trade_goods(self.net_pp, conditions.empire.trade_goods_percent) if sells else 0
        self.revenue = self.takings.total + self.tax + self.trade_goods
        self.upkeep = money.upkeep(conditions, self.replicated) if self.replicated else conditions.upkeep

    def _grow(self) -> None:
        housing_pp = self.net_pp if self.item == HOUSING else 0
        self.growth: dict[str, int] = {}
        """Each race's growth if nobody goes short."""
        self.untroubled = not self.captives and self.industry >= self.pp_need
        """Whether nothing but growth will befall its people, so long as they are fed."""
        self.settled = self.untroubled
        """Whether its population stays just as it is, so long as it is fed."""
        self.gains: dict[str, Gain] = {}
        for race, count in self.races.items():
            each = gain(self.conditions, race, count, self.colonists, housing_pp, self.difficulty_growth(race))
            self.gains[race], self.growth[race] = each, each.total
            if each.total:
                self.settled = False

    def difficulty_growth(self, race: str) -> int:
        """A computer player's bonus, which a foreign race lacks while any of it here are conquered."""
        empire = self.conditions.empire
        bonus = empire.difficulty.growth
        if bonus and race != empire.race and any(group.conquered and group.race == race for group in self.groups):
            return 0
        return bonus

    def _freeze(self) -> None:
        """In a time anomaly nothing is made, eaten, built or paid for."""
        self.food = self.industry = self.research = self.revenue = self.upkeep = self.replicated = self.surplus = 0
        self.food_need = self.pp_need = self.tax = self.net_pp = self.trade_goods = 0
        self.pollution, self.builds, self.settled = CLEAN, False, True
        self.gains, self.growth = dict.fromkeys(self.races, NO_GAIN), dict.fromkeys(self.races, 0)


@remembered
def _heads(groups: tuple[Group, ...]) -> tuple[Mapping[str, int], tuple[int, int, int], int, int]:
    """The colonists by race and by job, their number, and how many of them are conquered."""
    races: dict[str, int] = {}
    for group in groups:
        races[group.race] = races.get(group.race, 0) + group.size
    farmers, workers, scientists = (sum(group.jobs[job] for group in groups) for job in range(3))
    captives = sum(group.size for group in groups if group.conquered)
    return races, (farmers, workers, scientists), farmers + workers + scientists, captives
