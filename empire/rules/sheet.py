"""A colony's worksheet: every figure that it can reckon without the rest of the empire.

The sheet keeps its intermediate values, so an explanation reads them and works nothing out again.
"""

from empire.model.ruleset import HOUSING, TRADE_GOODS
from empire.model.state import Group
from empire.rules import formulas, money
from empire.rules.conditions import ColonyConditions
from empire.rules.formulas import WHOLE
from empire.rules.growth import NO_GAIN, Gain, gain
from empire.rules.pollution import CLEAN, pollution
from empire.rules.rounding import round_nearest, round_up


class ColonySheet:
    """Never changed once made, so that "the same object" means "the same figures"."""

    __slots__ = (
        *("conditions", "groups", "item", "cost", "tax_rate", "ships"),
        *("races", "jobs", "colonists", "capacity", "tolerant", "taxpayers", "captives", "yields"),
        *("food_halves", "pp_halves", "food_need", "pp_need"),
        *("pollution", "food", "industry", "research", "replicated", "surplus"),
        *("tax", "net_pp", "builds", "takings", "trade_goods", "revenue", "upkeep", "gains", "growth", "settled"),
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
        self.races: dict[str, int] = {}
        farmers = workers = scientists = food = pp = rp = eaten = used = tolerant = taxpayers = captives = capacity = 0
        for race, conquered, farming, working, researching in self.groups:
            profile = self.conditions.profile(race, conquered)
            size = farming + working + researching
            self.races[race] = self.races.get(race, 0) + size
            farmers += farming
            workers += working
            scientists += researching
            food += farming * profile.farmer.each
            pp += working * profile.worker.each
            rp += researching * profile.scientist.each
            eaten += size * profile.food_halves
            used += size * profile.pp_halves
            tolerant += size * profile.tolerant
            taxpayers += size * profile.pays
            captives += size * conquered
            capacity = max(capacity, profile.capacity)
        self.jobs = farmers, workers, scientists
        self.colonists = farmers + workers + scientists
        self.capacity = capacity
        self.tolerant = tolerant
        self.taxpayers = taxpayers
        self.captives = captives
        self.yields = round_nearest(food, WHOLE), round_nearest(pp, WHOLE), round_nearest(rp, WHOLE)
        self.food_halves, self.pp_halves = eaten, used
        self.food_need, self.pp_need = round_up(eaten, 2), round_up(used, 2)

    def _produce(self) -> None:
        total = self.conditions.total
        farmed, worked, researched = self.yields
        machines = total["industry"] + total["mineral_industry"] + total["industry_per_colonist"] * self.colonists
        self.pollution = pollution(self.conditions, worked, self.colonists, self.tolerant)
        self.food = max(0, farmed + total["food"])
        self.industry = max(0, worked + machines - self.pollution.amount)
        self.research = max(0, researched + total["research"])
        self.replicated = 0
        if total["replicators"]:
            price = self.conditions.empire.rules.constants.pp_per_replicated_food
            self.replicated = formulas.replicated_food(self.food_need - self.food, self.industry - self.pp_need, price)
            self.food += self.replicated
            self.industry -= price * self.replicated
        self.surplus = self.food - self.food_need

    def _spend(self) -> None:
        spare = max(0, self.industry - self.pp_need)
        self.tax = formulas.tax(spare, self.tax_rate)
        self.net_pp = spare - self.tax
        self.builds = self.item != HOUSING and self.item != TRADE_GOODS
        self.takings = money.takings(self.conditions, self.taxpayers)
        self.trade_goods = money.trade_goods(self.conditions, self.net_pp) if self.item == TRADE_GOODS else 0
        self.revenue = self.takings.total + self.tax + self.trade_goods
        self.upkeep = money.upkeep(self.conditions, self.replicated)

    def _grow(self) -> None:
        housing_pp = self.net_pp if self.item == HOUSING else 0
        self.gains: dict[str, Gain] = {}
        self.growth: dict[str, int] = {}
        """Each race's growth if nobody goes short."""
        for race, count in self.races.items():
            each = self.gains[race] = gain(
                self.conditions, race, count, self.colonists, housing_pp, self.difficulty_growth(race)
            )
            self.growth[race] = each.natural + each.cloning
        self.settled = not (self.captives or any(self.growth.values()) or self.industry < self.pp_need)
        """Whether its population stays just as it is, so long as it is fed."""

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
