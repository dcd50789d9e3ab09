"""A colony's conditions, and what one colonist of each race can do in them."""

from typing import NamedTuple

from empire.model.ruleset import Race
from empire.model.state import Colony
from empire.rules import formulas
from empire.rules.capacity import Room, felt_climate, room
from empire.rules.empire import EmpireConditions
from empire.rules.equipment import equipment_of
from empire.rules.memo import make_room, remembered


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

    __slots__ = (
        *("empire", "planet", "blockaded", "fixed_capacity", "events", "frozen", "seeks_remedy"),
        *("equipment", "buildings", "effects", "total", "morale"),
        *("climate", "farmable", "absorbed_pp", "upkeep", "_profiles"),
    )

    def __init__(self, empire: EmpireConditions, colony: Colony, *, blockaded: bool, mixed: bool) -> None:
        rules, planet = empire.rules, colony.planet
        self.empire = empire
        self.planet = planet
        self.blockaded = blockaded
        self.fixed_capacity = colony.fixed_capacity
        self.events = events = empire.events_at(planet) if empire.running else ()
        """The random events that are running here."""
        self.frozen = "anomaly" in events
        self.seeks_remedy = "plague" in events or "nova" in events
        """Whether its research goes into that, and not to the empire."""
        self.equipment = equipment = equipment_of(empire, colony, events, mixed=mixed)
        self.buildings, self.effects, self.morale = equipment.buildings, equipment.effects, equipment.morale
        self.total = total = self.effects.total

        shielded_as = total["radiation_shield"] and rules.climates[colony.climate].shielded_as
        self.climate = shielded_as or colony.climate
        climate = rules.climates[self.climate]
        self.farmable = bool(climate.food_halves or total["least_planet_food"])
        self.upkeep = formulas.upkeep(equipment.upkeep, climate.upkeep_percent)
        self.absorbed_pp = rules.absorption_of(planet.size, total["absorption_percent"])
        site = planet.size, self.climate, planet.minerals, planet.gravity, blockaded, colony.fixed_capacity
        alike = equipment.tools, self.morale, site
        self._profiles: dict[tuple[str, bool], Profile] = make_room(empire.profiles).setdefault(alike, {})

    def capacity(self, race: str) -> int:
        return self.profile(race).capacity

    def profile(self, race: str, conquered: bool = False) -> Profile:
        profile = self._profiles.get((race, conquered))
        if profile is None:
            profile = self._profiles[race, conquered] = self._profile(race, conquered)
        return profile

    def _profile(self, name: str, conquered: bool) -> Profile:
        """It is shared with the colonies that are `alike`, so it must depend on nothing in which they can differ."""
        rules, tools, planet = self.empire.rules, self.equipment.tools, self.planet
        race, switches, constants = rules.races[name], rules.switches, rules.constants
        android = "android" in race.traits
        morale = 0 if android and not switches.morale_helps_all_androids else self.morale
        gravity = 0 if tools.gravity_generator or not race.playable else rules.gravities[planet.gravity].penalty(race)
        captive = constants.conquered_penalty if conquered else 0
        blockade = constants.blockade_penalty if self.blockaded else 0
        least = int(switches.least_base_output)

        soil = rules.climates[felt_climate(rules, race, self.climate)].food_halves or 2 * tools.least_planet_food
        flat_food, flat_pp, flat_rp = self.empire.flat_yields
        farming = (soil, race.farming_halves, 2 * tools.food_per_farmer + tools.half_food_per_farmer, least, flat_food)
        ore = rules.minerals[planet.minerals]
        working = (2 * ore, 2 * race.industry, 2 * tools.industry_per_worker, 2 * least, flat_pp)
        labs = tools.research_per_scientist + tools.own_research_per_scientist * (name == self.empire.race)
        thinking = (2 * constants.research_per_scientist, 2 * race.science, 2 * labs, 2 * least, flat_rp)
        space = room(rules, race, planet.size, self.climate, tools.capacity)
        return Profile(
            race,
            _rate(*farming, morale, tools.food_percent, gravity, captive, blockade) if soil else IDLE,
            _rate(*working, self.morale, tools.industry_percent, gravity, captive, blockade),
            _rate(*thinking, morale, tools.research_percent, gravity, captive, 0),
            space,
            max(1, sum(space)) if self.fixed_capacity is None else self.fixed_capacity,
            *appetite(race),
            "tolerant" in race.traits or (android and switches.pollution_in_steps),
            race.playable or switches.natives_and_androids_pay,
        )


def appetite(race: Race) -> tuple[int, int]:
    """The food and the production that one colonist consumes, in halves."""
    if "android" in race.traits:
        return 0, 2
    if "lithovore" in race.traits:
        return 0, 0
    return (1, 1) if "cybernetic" in race.traits else (2, 0)
