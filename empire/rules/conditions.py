"""A colony's conditions, and what one colonist of each race can do in them."""

from typing import NamedTuple

from empire.model.ruleset import Race
from empire.model.state import Colony
from empire.rules import formulas
from empire.rules.capacity import Room, felt_climate, room
from empire.rules.empire import EmpireConditions
from empire.rules.equipment import equipment_of
from empire.rules.memo import remembered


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
    flat: int
    """A computer player's bonus, in 200ths like the next."""
    each: int


IDLE = Rate(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0)


@remembered
def _rate(
    planet: int, pick: int, bonus: int, least: int, flat: int, morale: int, percent: int, *penalties: int
) -> Rate:
    """The first four are in halves. Percentages add."""
    gravity, conquered, blockade = penalties
    base = max(planet + pick + bonus, least)
    each = formulas.colonist_yield(base, 100 + morale + percent - gravity - conquered - blockade, flat)
    return Rate(planet, pick, bonus, base, morale, percent, gravity, conquered, blockade, flat, each)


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


class ColonyConditions:
    """Everything that a colony's figures depend on, apart from its head count, jobs, queue and tax."""

    def __init__(self, empire: EmpireConditions, colony: Colony, *, blockaded: bool, mixed: bool) -> None:
        rules, planet = empire.rules, colony.planet
        self.empire = empire
        self.planet = planet
        self.blockaded = blockaded
        self.fixed_capacity = colony.fixed_capacity
        self.events = tuple([e.kind for e in empire.running if e.planet == planet.id or e.system == planet.system])
        """The random events that are running here."""
        self.frozen = "anomaly" in self.events
        self.seeks_remedy = "plague" in self.events or "nova" in self.events
        """Whether its research goes into that, and not to the empire."""
        equipment = equipment_of(empire, colony, self.events, mixed=mixed)
        self.buildings, self.effects, self.morale_terms, self.morale, self.income_percents, self.base_upkeep = equipment
        self.total = self.effects.total

        shielded_as = rules.climates[colony.climate].shielded_as
        self.climate = shielded_as if shielded_as and self.total["radiation_shield"] else colony.climate
        self.absorbed_pp = rules.absorption_of(planet.size, self.total["absorption_percent"])
        self.farmable = bool(rules.climates[self.climate].food or self.total["least_planet_food"])
        self._profiles: dict[tuple[str, bool], Profile] = {}

    def capacity(self, race: str) -> int:
        return self.profile(race).capacity

    def profile(self, race: str, conquered: bool = False) -> Profile:
        profile = self._profiles.get((race, conquered))
        if profile is None:
            profile = self._profiles[race, conquered] = self._profile(race, conquered)
        return profile

    def _profile(self, name: str, conquered: bool) -> Profile:
        rules, total = self.empire.rules, self.total
        race = rules.races[name]
        android = "android" in race.traits
        morale = 0 if android and not rules.switches.morale_helps_all_androids else self.morale
        gravity = self._gravity_penalty(race)
        captive = rules.constants.conquered_penalty if conquered else 0
        blockade = rules.constants.blockade_penalty if self.blockaded else 0
        least = int(rules.switches.least_base_output)

        soil = rules.climates[felt_climate(rules, race, self.climate)].food_halves or 2 * total["least_planet_food"]
        flat_food, flat_pp, flat_rp = self.empire.flat_yields
        farming = (
            soil,
            race.farming_halves,
            2 * total["food_per_farmer"] + total["half_food_per_farmer"],
            least,
            flat_food,
        )
        working = (
            2 * rules.minerals[self.planet.minerals],
            2 * race.industry,
            2 * total["industry_per_worker"],
            2 * least,
            flat_pp,
        )
        tools = total["research_per_scientist"] + (total["own_research_per_scientist"] * (name == self.empire.race))
        thinking = (2 * rules.constants.research_per_scientist, 2 * race.science, 2 * tools, 2 * least, flat_rp)
        space = room(rules, race, self.planet.size, self.climate, total["capacity"])
        return Profile(
            race,
            _rate(*farming, morale, total["food_percent"], gravity, captive, blockade) if soil else IDLE,
            _rate(*working, self.morale, total["industry_percent"], gravity, captive, blockade),
            _rate(*thinking, morale, total["research_percent"], gravity, captive, 0),
            space,
            max(1, sum(space)) if self.fixed_capacity is None else self.fixed_capacity,
            *appetite(race),
            "tolerant" in race.traits or (android and rules.switches.pollution_in_steps),
            race.playable or rules.switches.natives_and_androids_pay,
        )

    def _gravity_penalty(self, race: Race) -> int:
        if not race.playable or self.total["gravity_generator"]:
            return 0
        return self.empire.rules.gravities[self.planet.gravity].penalty(race)


def appetite(race: Race) -> tuple[int, int]:
    """The food and the production that one colonist consumes, in halves."""
    if "android" in race.traits:
        return 0, 2
    if "lithovore" in race.traits:
        return 0, 0
    return (1, 1) if "cybernetic" in race.traits else (2, 0)
