"""A colony's circumstances, and what one colonist of each race can do in them."""

from typing import NamedTuple

from empire.model.effects import Effect, Effects, Source
from empire.model.names import title
from empire.model.ruleset import Race
from empire.model.state import Colony
from empire.rules.capacity import Room, felt_climate, room
from empire.rules.morale import morale_terms
from empire.rules.realm import Realm

WHOLE = 200
"""Yields are counted in halves times percent, so this is one unit of food, production or research."""


class Rate(NamedTuple):
    """What one colonist yields in one job. The first four are in halves, and the next five in percent."""

    planet: int
    race: int
    bonus: int
    base: int
    morale: int
    bonus_percent: int
    gravity: int
    conquered: int
    blockade: int
    each: int
    """In 200ths."""


IDLE = Rate(0, 0, 0, 0, 0, 0, 0, 0, 0, 0)


class Profile(NamedTuple):
    """One colonist of some race and standing, on one colony."""

    race: Race
    farmer: Rate
    worker: Rate
    scientist: Rate
    room: Room
    capacity: int
    food_halves: int
    pp_halves: int
    tolerant: bool
    pays: bool


class Setting:
    """Everything that a colony's figures depend on, apart from its head count, jobs, queue and tax."""

    def __init__(self, realm: Realm, colony: Colony, *, blockaded: bool, mixed: bool) -> None:
        rules, planet = realm.rules, colony.planet
        self.realm = realm
        self.planet = planet
        self.size = rules.sizes[planet.size]
        self.blockaded = blockaded
        self.fixed_capacity = colony.fixed_capacity
        self.buildings = sorted(colony.buildings)

        standing = realm.buildings[planet.minerals]
        sources = [standing[name] for name in self.buildings]
        if planet.special:
            sources.append(Source(title(planet.special), rules.specials[planet.special].effects))
        self.effects = Effects(sources, realm.effects_in(planet.system))
        self.total = self.effects.total

        shielded_as = rules.climates[colony.climate].shielded_as
        self.climate = shielded_as if shielded_as and self.total["radiation_shield"] else colony.climate
        self.farmable = bool(rules.climates[self.climate].food or self.total["least_planet_food"])
        self.morale_terms = morale_terms(realm, self.effects, mixed=mixed, fixed=colony.fixed_morale)
        self.morale = sum([percent for _, percent in self.morale_terms])
        self.income_bonuses = self.effects.terms("income_percent")
        self.base_upkeep = sum([rules.buildings[name].upkeep for name in self.buildings])
        self._profiles: dict[tuple[str, bool], Profile] = {}

    def capacity(self, race: str) -> int:
        return self.profile(race).capacity

    def profile(self, race: str, conquered: bool = False) -> Profile:
        profile = self._profiles.get((race, conquered))
        if profile is None:
            profile = self._profiles[race, conquered] = self._profile(race, conquered)
        return profile

    def _profile(self, name: str, conquered: bool) -> Profile:
        rules, total = self.realm.rules, self.total
        race = rules.races[name]
        android = "android" in race.traits
        morale = 0 if android and not rules.switches.morale_helps_all_androids else self.morale
        gravity = self._gravity_penalty(race)
        captive = rules.constants.conquered_penalty if conquered else 0
        blockade = rules.constants.blockade_penalty if self.blockaded else 0
        least = rules.switches.least_base_output

        def rate(planet: int, pick: int, bonus: int, at_least: int, kind: Effect, morale: int, blockade: int) -> Rate:
            base = max(2 * planet + pick + 2 * bonus, at_least if least else 0)
            percent = 100 + morale + total[kind] - gravity - captive - blockade
            each = base * percent if percent > 0 else 0
            return Rate(2 * planet, pick, 2 * bonus, base, morale, total[kind], gravity, captive, blockade, each)

        soil = rules.climates[felt_climate(rules, race, self.climate)].food or total["least_planet_food"]
        ore = rules.minerals[self.planet.minerals]
        ideas = rules.constants.research_per_scientist
        tools = total["research_per_scientist"] + (total["own_research_per_scientist"] * (name == self.realm.race))
        space = room(rules, race, self.size, self.climate, total["capacity"])
        return Profile(
            race,
            rate(soil, race.farming_halves, total["food_per_farmer"], 1, "food_percent", morale, blockade)
            if soil
            else IDLE,
            rate(ore, 2 * race.industry, total["industry_per_worker"], 2, "industry_percent", self.morale, blockade),
            rate(ideas, 2 * race.science, tools, 2, "research_percent", morale, 0),
            space,
            max(1, sum(space)) if self.fixed_capacity is None else self.fixed_capacity,
            *appetite(race),
            "tolerant" in race.traits or (android and rules.switches.pollution_in_steps),
            race.playable or rules.switches.natives_and_androids_pay,
        )

    def _gravity_penalty(self, race: Race) -> int:
        if not race.playable or self.total["gravity_generator"]:
            return 0
        gravity = self.realm.rules.gravities[self.planet.gravity]
        if "high_g" in race.traits:
            return gravity.high_g
        return gravity.low_g if "low_g" in race.traits else gravity.ordinary


def appetite(race: Race) -> tuple[int, int]:
    """The food and the production that one colonist consumes, in halves."""
    if "android" in race.traits:
        return 0, 2
    if "lithovore" in race.traits:
        return 0, 0
    return (1, 1) if "cybernetic" in race.traits else (2, 0)
