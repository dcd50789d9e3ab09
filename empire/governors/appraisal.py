"""What an effect is worth to one colony, in production points a turn.

Buildings and technologies are valued by their effects alone, so those of a modded ruleset need no code.
"""

from collections.abc import Mapping

from empire.governors.catalog import ONE_IS_ENOUGH, POLLUTION, purpose
from empire.governors.council import Council
from empire.governors.mandates import is_nursery
from empire.model.effects import BEST_COUNTS, Effect
from empire.model.policy import Policy
from empire.model.ruleset import Building, Item
from empire.model.state import Colony
from empire.rules import building
from empire.rules.capacity import felt_climate, room
from empire.rules.conditions import ColonyConditions, Profile, Rate
from empire.rules.formulas import WHOLE, basic_growth
from empire.rules.sheet import ColonySheet

HUNGER_FOOD_WORTH = 8.0
FREIGHT = 0.4
"""What it costs to ship one food: a freighter, and its upkeep."""
DIRTY_WORK = 0.6
"""What pollution usually leaves of a worker's output."""
LEAST_WORTH = 0.5
GROWN = 0.3
"""A colony is appraised as it will be when this much of its free space has filled."""
FOOD_AHEAD = 1.3
"""Food gets dearer as an empire grows, and what is built now will stand then."""
MORE_SCIENTISTS = 1.5
"""Better tools draw more people to science than are there now."""
EMPTY_ROOM = 0.4
"""Room for one more is worth this much of a colonist on an empty planet, and twice that on a full one."""
GROWTH_TURNS = 20
"""For how long faster growth is reckoned to count before the planet would have filled anyway."""
FULLY_EQUIPPED = 12
"""About what a colonist gains from the whole research tree."""
INDUSTRY_PREMIUM, RESEARCH_PREMIUM, FOOD_PREMIUM = 1.2, 2, 0.4
"""What a building yields by itself needs no colonist and no food, so it is ranked as worth this many times more."""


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


def colonist_worth(council: Council, conditions: ColonyConditions, profile: Profile, policy: Policy) -> float:
    """What one more would yield in their best job and in taxes, less their keep."""
    rp = policy.research_weight / 100 * profile.scientist.each
    pp = (1 if profile.tolerant else DIRTY_WORK) * profile.worker.each
    output = max(council.food * profile.farmer.each, pp, rp) / WHOLE
    taxes = council.bc * conditions.empire.money_quarters / 4 * (100 + conditions.total["income_percent"]) / 100
    food = council.food + (0 if profile.farmer.each else FREIGHT)
    return max(LEAST_WORTH, output + taxes - (food * profile.food_halves + profile.pp_halves) / 2)


class Appraisal:
    """A colony's price list, for the colony as it will soon be."""

    def __init__(
        self,
        council: Council,
        colony: Colony,
        policy: Policy,
        *,
        progress: float = 0,
        sheet: ColonySheet | None = None,
    ) -> None:
        """A colony that is not yet the empire's needs a `sheet`. `progress` looks that far up the research tree."""
        self.state = state = council.state
        self.colony = colony
        self.payback = policy.payback
        self.sheet = sheet = sheet or council.book.sheet(colony)
        self.conditions = conditions = sheet.conditions
        self.profile = profile = conditions.profile(main_race(sheet))
        self.bc = bc = council.bc
        total, empire = conditions.total, conditions.empire
        self.rp = rp = policy.research_weight / 100
        food = max(bc / 2, FOOD_AHEAD * council.food * (1 - progress / 2) + (FREIGHT if sheet.surplus < 0 else 0))
        if council.is_hungry(colony):
            food = max(food, HUNGER_FOOD_WORTH)

        free_space = max(0, sheet.capacity - sheet.colonists)
        heads = sheet.colonists + (0 if is_nursery(policy) else GROWN * free_space)
        farmers = sheet.jobs[0] * heads / sheet.colonists
        usual = min(policy.workers, (policy.workers + policy.idle_workers) // 2)
        workers = (heads - farmers) * (1 if is_nursery(policy) else working_share(sheet, usual))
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

        self.colonist = colonist_worth(council, conditions, profile, policy) * policy.growth_weight / 100
        self.colonist += progress * FULLY_EQUIPPED * policy.growth_weight / 100
        outlet = is_nursery(policy) or (state.free_planets and policy.ship_above < 100)
        turns = GROWTH_TURNS if outlet and sheet.capacity > 1 else min(GROWTH_TURNS, 5 * free_space)
        thousand = self.colonist * turns / 1000 if council.can_feed_more(colony, profile, policy) else 0
        self.basic_growth = basic_growth(
            sheet.colonists, free_space, sheet.capacity, empire.rules.constants.growth_factor
        )
        self.space = 0 if colony.fixed_capacity else EMPTY_ROOM * self.colonist * (1 + sheet.colonists / sheet.capacity)
        if is_nursery(policy) and free_space:
            self.space = 0
        mixed = sum(empire.rules.races[race].playable for race in sheet.races) > 1
        deposits = bc * total["income"] / 100
        insight = MORE_SCIENTISTS * rp * scientists * _multiplier(profile.scientist)
        synthetic = empire.rules.constants.pp_per_replicated_food

        self.prices: dict[Effect, float] = {
            "food": food,
            "food_per_farmer": food * farmers * _multiplier(profile.farmer),
            "half_food_per_farmer": food * farmers * _multiplier(profile.farmer) / 2,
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
            "command_points": council.command_point,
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

    def building(self, name: str, item: Building) -> float:
        """After upkeep, and after the loss of whatever it replaces."""
        rules, standing = self.state.rules, self.conditions.empire.buildings[self.colony.planet.minerals]
        worth, upkeep = self.effects(standing[name].effects), item.upkeep
        for lower in item.replaces:
            if lower in self.colony.buildings:
                lost = standing[lower].effects
                worth -= self.effects({kind: lost[kind] for kind in lost if kind not in POLLUTION})
                upkeep -= rules.buildings[lower].upkeep
        return worth - self.bc * upkeep * rules.climates[self.conditions.climate].upkeep_percent / 100

    def improvement(self, name: str, item: Item) -> tuple[float, int] | None:
        """The worth and the cost of a building or of terraforming, if it would repay that in time."""
        premium = 0.0
        if isinstance(item, Building):
            worth = self.building(name, item)
            if worth <= 0:
                return None
            cost = building.cost(self.state, self.colony, name) if item.replaces else item.cost
            premium = INDUSTRY_PREMIUM * item.effects.get("industry", 0)
            premium += RESEARCH_PREMIUM * self.rp * item.effects.get("research", 0)
            premium += FOOD_PREMIUM * self.prices["food"] * item.effects.get("food", 0)
        elif purpose(item) == "terraform":
            worth, cost = self.terraforming(self.conditions.climate, item.cost)
        elif not item.climates or self.conditions.climate in item.climates:
            worth, cost = self.climate("gaia"), item.cost
        else:
            return None
        return (worth + max(0, premium), cost) if worth > 0 and worth * self.payback >= cost else None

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
        return space * self.space + soil * harvest + saving * self.conditions.equipment.upkeep * self.bc

    def terraforming(self, climate: str, first_cost: int) -> tuple[float, int]:
        """The worth and the cost of the best run of steps from a climate, since a first step may bring nothing."""
        climates, best, spent = self.state.rules.climates, (0.0, 1), 0
        for step in range(self.colony.terraformed + 1, self.colony.terraformed + len(climates)):
            if not climates[climate].terraforms_to:
                break
            climate = climates[climate].terraforms_to[-1]
            spent += max(1, first_cost * step)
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
