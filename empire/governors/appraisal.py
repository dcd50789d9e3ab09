"""What an effect is worth to one colony, in production points a turn.

Buildings and technologies are valued by their effects alone, so those of a modded ruleset need no code.
"""

from collections.abc import Mapping

from empire.governors.council import Council, Purse
from empire.governors.mandates import is_nursery
from empire.model.effects import BEST_COUNTS, Effect
from empire.model.policy import Policy
from empire.model.ruleset import Building
from empire.model.state import Colony
from empire.rules.capacity import felt_climate, room
from empire.rules.conditions import Rate
from empire.rules.formulas import WHOLE, basic_growth
from empire.rules.sheet import ColonySheet

BC_WORTH = {Purse.EASY: 0.5, Purse.TIGHT: 1.5, Purse.EMPTY: 4.0}
"""Spare money buys production at 2 BC a point or worse. Missing money has to be taxed out of it."""
FOOD_WORTH = 1.5
"""It doubles when seven tenths of the people farm, and rises with every tenth more."""
FAMINE_FOOD_WORTH = 8.0
GROWTH_TURNS = 45
"""For how long faster growth is reckoned to count before the planet would have filled anyway."""
POLLUTION: frozenset[Effect] = frozenset({"pollution_divisor", "cleanup_percent", "absorption_percent", "no_pollution"})
ONE_IS_ENOUGH: frozenset[Effect] = frozenset({"barracks", "harmony", "gravity_generator", "radiation_shield"})


def main_race(sheet: ColonySheet) -> str:
    """The most numerous of those who can grow and change jobs."""
    if len(sheet.races) == 1:
        return next(iter(sheet.races))
    races = sheet.conditions.empire.rules.races
    return max(sheet.races, key=lambda name: (races[name].playable, sheet.races[name]))


def working_share(sheet: ColonySheet, percent: int) -> float:
    """The share of non-farmers who should work: `percent` on an abundant planet, and more on a richer one."""
    rules = sheet.conditions.empire.rules
    odds = percent * max(1, rules.minerals[sheet.conditions.planet.minerals])
    return odds / (odds + (100 - percent) * max(1, rules.minerals.get("abundant", 3)))


class Appraisal:
    """A colony's price list, for the colony as it will be when halfway from here to full."""

    def __init__(self, council: Council, colony: Colony, policy: Policy, *, needs_research: bool = True) -> None:
        self.state = state = council.state
        self.colony = colony
        self.sheet = sheet = council.book.sheet(colony)
        self.conditions = conditions = sheet.conditions
        self.profile = profile = conditions.profile(main_race(sheet))
        self.bc = bc = BC_WORTH[council.purse]
        total, empire = conditions.total, conditions.empire
        rp = policy.research_weight / (100 if needs_research else 1000)
        food = FAMINE_FOOD_WORTH if council.is_hungry(colony) else FOOD_WORTH * max(1, council.scarcity)
        if not sheet.food_halves and not sheet.jobs[0]:
            food = bc / 2

        free_space = max(0, sheet.capacity - sheet.colonists)
        heads = sheet.colonists + (0 if is_nursery(policy) else free_space / 2)
        farmers = sheet.jobs[0] * heads / sheet.colonists
        workers = (heads - farmers) * (1 if is_nursery(policy) else working_share(sheet, policy.workers))
        scientists = heads - farmers - workers

        self._worked = workers * profile.worker.each / WHOLE
        self._pollution = self._polluted({})
        pp = max(0, 1 - self._pollution / self._worked) if self._worked > 0 else 1

        # What 1% more of each job's base output is worth.
        farming = food * farmers * profile.farmer.base / WHOLE
        working = pp * workers * profile.worker.base / WHOLE
        thinking = rp * scientists * profile.scientist.base / WHOLE
        taxes = bc * heads * (2 + empire.owner.money_halves) / WHOLE
        effort = farming + working + thinking
        morale = effort + taxes if empire.government.has_morale and colony.fixed_morale is None else 0

        best_job = max(food * profile.farmer.each, pp * profile.worker.each, rp * profile.scientist.each) / WHOLE
        keep = (food * profile.food_halves + profile.pp_halves) / 2
        self.colonist = max(1, best_job + 100 * taxes / heads - keep) * policy.growth_weight / 100
        outlet = is_nursery(policy) or (state.free_planets and policy.ship_above < 100)
        turns = GROWTH_TURNS if outlet and sheet.capacity > 1 else min(GROWTH_TURNS, 5 * free_space)
        thousand = self.colonist * turns / 1000 if council.can_feed_more(colony, profile, policy) else 0
        self.basic_growth = basic_growth(
            sheet.colonists, free_space, sheet.capacity, empire.rules.constants.growth_factor
        )
        self.space = 0 if colony.fixed_capacity else self.colonist * (1 + sheet.colonists / sheet.capacity) / 2
        if is_nursery(policy) and free_space:
            self.space = 0
        mixed = sum(empire.rules.races[race].playable for race in sheet.races) > 1
        deposits = bc * total["income"] / 100
        insight = rp * scientists * _multiplier(profile.scientist)
        synthetic = empire.rules.constants.pp_per_replicated_food

        self.prices: dict[Effect, float] = {
            "food": food,
            "food_per_farmer": food * farmers * _multiplier(profile.farmer),
            "food_percent": farming,
            "least_planet_food": 0 if conditions.farmable else bc * sheet.food_need / 2,
            "replicators": 0 if total["replicators"] else max(0, -sheet.surplus) * (food + bc / 2 - synthetic),
            "industry": 1,
            "mineral_industry": 1,
            "industry_per_worker": pp * workers * _multiplier(profile.worker),
            "industry_per_colonist": heads,
            "industry_percent": working,
            "research": rp,
            "research_per_scientist": insight,
            "own_research_per_scientist": insight if empire.race in sheet.races else 0,
            "research_percent": thinking,
            "income": bc,
            "income_percent": taxes + deposits,
            "financial_percent": taxes + deposits,
            "morale": morale,
            "barracks": morale * empire.government.barracks_morale,
            "harmony": -morale * empire.rules.constants.mixed_races_morale * mixed,
            "gravity_generator": effort * profile.worker.gravity,
            "assimilation": effort * sheet.captives / heads / 12,
            "capacity": self.space,
            "cloning": thousand,
            "growth_percent": thousand * self.basic_growth / 100,
            "medicine_percent": thousand * self.basic_growth / 100,
        }

    def effects(self, effects: Mapping[Effect, int]) -> float:
        """What these would add to what the colony has."""
        worth, prices, total = 0.0, self.prices, self.conditions.total
        for kind, amount in effects.items():
            if kind in ONE_IS_ENOUGH:
                if amount > 0 and not total[kind]:
                    worth += self._shelter() if kind == "radiation_shield" else prices[kind]
            elif kind in prices:
                worth += prices[kind] * (max(0, amount - total[kind]) if kind in BEST_COUNTS else amount)
        if not POLLUTION.isdisjoint(effects):
            worth += self._pollution - self._polluted(effects)
        return worth

    def building(self, name: str, building: Building) -> float:
        """After upkeep, and after the loss of whatever it replaces."""
        rules, standing = self.state.rules, self.conditions.empire.buildings[self.colony.planet.minerals]
        worth, upkeep = self.effects(standing[name].effects), building.upkeep
        for lower in building.replaces:
            if lower in self.colony.buildings:
                lost = standing[lower].effects
                worth -= self.effects({kind: lost[kind] for kind in lost if kind not in POLLUTION})
                upkeep -= rules.buildings[lower].upkeep
        return worth - self.bc * upkeep * rules.climates[self.conditions.climate].upkeep_percent / 100

    def climate(self, climate: str) -> float:
        """What the colony would gain if its climate were this one."""
        rules, race, now = self.state.rules, self.profile.race, self.conditions.climate
        space = (
            sum(room(rules, race, self.conditions.planet.size, climate, 0))
            - sum(self.profile.room)
            + self.profile.room.bonus
        )
        soil = rules.climates[felt_climate(rules, race, climate)].food_halves / 2 - self.profile.farmer.planet / 2
        saving = (rules.climates[now].upkeep_percent - rules.climates[climate].upkeep_percent) / 100
        harvest = max(self.prices["food_per_farmer"], self.prices["food"])
        return space * self.space + soil * harvest + saving * self.conditions.base_upkeep * self.bc

    def terraforming(self, climate: str, cost: int) -> tuple[float, int]:
        """The worth and the cost of the best run of steps from a climate, since a first step may bring nothing."""
        climates, best, spent = self.state.rules.climates, (0.0, 1), 0
        for step in range(self.colony.terraformed + 1, self.colony.terraformed + len(climates)):
            if not climates[climate].terraforms_to:
                break
            climate = climates[climate].terraforms_to[-1]
            spent += max(1, cost * step)
            worth = self.climate(climate)
            if worth / spent > best[0] / best[1]:
                best = worth, spent
        return best

    def _shelter(self) -> float:
        """A shield mends a radiated climate a little, and opens the way to terraforming."""
        rules = self.state.rules
        shielded = rules.climates[self.conditions.climate].shielded_as
        if not shielded:
            return 0
        later = [
            self.terraforming(shielded, project.cost)[0]
            for project in rules.projects.values()
            if project.does == "terraform" and (not project.tech or project.tech in self.state.techs)
        ]
        return self.climate(shielded) + max(later, default=0) / 4

    def _polluted(self, extra: Mapping[Effect, int]) -> float:
        """The published formula without its rounding, with some more effects."""
        total = self.conditions.total
        if total["no_pollution"] or extra.get("no_pollution"):
            return 0
        divisor = 2 * total["pollution_divisor"] * max(1, extra.get("pollution_divisor", 1))
        left = max(0, 100 - total["cleanup_percent"] - extra.get("cleanup_percent", 0)) / 100
        absorption = total["absorption_percent"] + extra.get("absorption_percent", 0)
        absorbed = self.conditions.empire.rules.absorption_of(self.conditions.planet.size, absorption) / 2
        return max(0, self._worked / divisor * left * (1 - self.sheet.tolerant / self.sheet.colonists) - absorbed)


def _multiplier(rate: Rate) -> float:
    """What morale, gravity and the rest make of one unit of base output."""
    return rate.each / rate.base / 100 if rate.base > 0 else 0
