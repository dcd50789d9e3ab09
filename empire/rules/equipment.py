"""What a colony's buildings, deposits, leader and random events add up to."""

from operator import itemgetter
from typing import NamedTuple

from empire.model.effects import Effects, Source
from empire.model.names import title
from empire.model.state import Colony
from empire.rules.empire import EmpireConditions
from empire.rules.memo import make_room
from empire.rules.morale import morale_terms


class Tools(NamedTuple):
    """The effects that bear on a single colonist. Many sets of buildings come to the same."""

    food_per_farmer: int
    half_food_per_farmer: int
    least_planet_food: int
    food_percent: int
    industry_per_worker: int
    industry_percent: int
    research_per_scientist: int
    own_research_per_scientist: int
    research_percent: int
    capacity: int
    gravity_generator: int


_TOOLS = itemgetter(*Tools._fields)


class Equipment:
    """Shared by all the colonies that have just the same, so never changed once made."""

    __slots__ = (
        *("buildings", "effects", "morale_terms", "morale", "tools", "upkeep"),
        *("food", "industry", "industry_per_colonist", "research", "replicators"),
        *("growth_percent", "cloning", "command_points", "orbital_base", "purse", "filters"),
    )

    def __init__(self, empire: EmpireConditions, colony: Colony, events: tuple[str, ...], *, mixed: bool) -> None:
        rules = empire.rules
        self.buildings = sorted(colony.buildings)
        sources = _sources(empire, colony, self.buildings, events)
        self.effects = effects = Effects(sources, empire.effects_in(colony.planet.system))
        self.morale_terms = morale_terms(empire, effects, mixed=mixed, fixed=colony.fixed_morale)
        self.morale = sum([percent for _, percent in self.morale_terms])
        self.upkeep = sum([rules.buildings[name].upkeep for name in self.buildings])
        """Before the climate's share."""

        total = effects.total
        self.tools = Tools(*_TOOLS(total))
        self.food, self.research, self.replicators = total["food"], total["research"], total["replicators"]
        self.industry = total["industry"] + total["mineral_industry"]
        self.industry_per_colonist = total["industry_per_colonist"]
        self.growth_percent, self.cloning = total["medicine_percent"] + total["growth_percent"], total["cloning"]
        self.command_points, self.orbital_base = total["command_points"], total["orbital_base"]
        percents = tuple([percent for _, percent in effects.terms("income_percent")])
        self.purse = Purse(empire.money_quarters, total["income"], percents, self.morale, total["financial_percent"])
        self.filters = Filters(
            total["mineral_industry"] if rules.switches.robotic_factory_pollutes else 0,
            total["pollution_divisor"],
            min(100, total["cleanup_percent"]),
            bool(total["no_pollution"]),
            rules.switches.pollution_in_steps,
        )


class Purse(NamedTuple):
    """All that a colony's takings depend on, but for its taxpayers."""

    quarters_each: int
    deposits: int
    percents: tuple[int, ...]
    morale: int
    financial_percent: int


class Filters(NamedTuple):
    """All that a colony's pollution depends on, but for its planet and its people."""

    machine_pp: int
    """What pollutes though no worker makes it."""
    divisor: int
    cleanup_percent: int
    spotless: bool
    in_steps: bool


def equipment_of(empire: EmpireConditions, colony: Colony, events: tuple[str, ...], *, mixed: bool) -> Equipment:
    """Colonies are built up in much the same order, so most find that another has been just so before."""
    planet = colony.planet
    leadership = empire.effects_in(planet.system)
    key = (colony.buildings, planet.minerals, planet.special, leadership, events, mixed, colony.fixed_morale)
    equipment: Equipment | None = empire.equipment.get(key)
    if equipment is None:
        equipment = make_room(empire.equipment)[key] = Equipment(empire, colony, events, mixed=mixed)
    return equipment


def _sources(empire: EmpireConditions, colony: Colony, buildings: list[str], events: tuple[str, ...]) -> list[Source]:
    rules, planet = empire.rules, colony.planet
    sources = [empire.buildings[planet.minerals][name] for name in buildings]
    if planet.special:
        sources.append(Source(title(planet.special), rules.specials[planet.special].effects))
    if "boom" in events:
        sources.append(Source("Population boom", {"growth_percent": rules.constants.boom_growth_percent}))
    if "plague" in events:
        sources.append(Source("Plague", {"growth_percent": rules.constants.plague_growth_percent}))
    return sources
