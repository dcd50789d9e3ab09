"""What the free planets are worth, and which of them can be reached."""

from collections.abc import Collection, Iterable
from functools import cached_property
from heapq import nlargest

from empire.governors.appraisal import colonist_worth
from empire.governors.catalog import catalog, menu
from empire.governors.council import Council
from empire.governors.prices import sample
from empire.governors.workforce import Workforce
from empire.model.policy import Policy
from empire.model.ruleset import NATIVE, TRADE_GOODS, Building
from empire.model.state import Colony, Group, Planet, System
from empire.rules import reach, travel
from empire.rules.conditions import ColonyConditions, Profile
from empire.rules.formulas import WHOLE
from empire.rules.pollution import pollution
from empire.rules.sheet import ColonySheet

FILLED = 0.5
"""A planet fills slowly, so only this much of its room counts."""
USUAL_ROOM, ROOM_POWER = 5, 0.8
"""A large planet fills no faster than a small one, so each further place counts less."""
YARD = 0.8
"""What the production of a colony's first three counts, since that decides how soon it has its buildings."""
GRANARY = 0.3
"""The worth of each food that it could send to others."""
FOOTHOLD = 1.0
NEIGHBORS = 0.35
"""How much a system's other planets count, which colony bases can then settle."""
FINDS = {"debris": 1, "pirate_cache": 2, "marooned_leader": 4, "artifacts": 8, "splinter_colony": 20}
FAR_BETTER = 2.5
"""An outpost is worth its cost if it opens a system that is this many times as good as any in range."""
SLOW_BASE = 50
"""A colony that would take more turns than this over a base is helped out by a ship that has nowhere else to go."""
SHORTLIST = 5


class Prospects:
    """The free planets, as they stand in one turn. Worth is in production points a turn."""

    def __init__(self, council: Council, policy: Policy) -> None:
        self.council = council
        self.state = state = council.state
        self.policy = policy
        prices = council.book.empire, state.galaxy, council.food, council.bc, policy
        self._planets: dict[int, float] = council.recall("planets", prices, dict)
        left = state.free_planets, state.world.finds, self._outfit
        self._systems: dict[int, float] = council.recall("systems", (prices, left), dict)

    def planet(self, planet: Planet) -> float:
        if planet.id not in self._planets:
            self._planets[planet.id] = max(0, self._unbuilt(planet))
        return self._planets[planet.id] + self._outfit[0]

    def _unbuilt(self, planet: Planet) -> float:
        """Its worth apart from what buildings would yield anywhere."""
        council, rules = self.council, self.state.rules
        conditions = self._imagine(planet)[1]
        profile = conditions.profile(self.state.race)
        colonist = FILLED * colonist_worth(council, conditions, profile, self.policy)
        worth = colonist * USUAL_ROOM * (profile.capacity / USUAL_ROOM) ** ROOM_POWER
        worth += YARD * _first_production(conditions, profile) + council.bc * conditions.total["income"]
        worth += GRANARY * max(0, _spare_food(profile)) * profile.capacity * profile.food_halves / 2
        if planet.special and rules.specials[planet.special].natives:
            native = council.food * _spare_food(conditions.profile(NATIVE))
            worth += rules.constants.natives_on_a_planet * (native - colonist)
        return float(worth)

    def _imagine(self, planet: Planet) -> tuple[Colony, ColonyConditions]:
        groups = (Group(self.state.race, False, workers=1, scientists=1),)
        colony = Colony(id=planet.id, planet=planet, rank=0, climate=planet.climate, groups=groups)
        return colony, ColonyConditions(self.council.book.empire, colony, blockaded=False, mixed=False)

    def typical_colony(self) -> tuple[Colony, ColonySheet]:
        """A young one on the free planet of middling worth."""
        state = self.state
        planets = sorted((state.galaxy.planets[id_] for id_ in sample(sorted(state.free_planets), 9)), key=self.planet)
        colony, conditions = self._imagine(planets[len(planets) // 2])
        return colony, ColonySheet(conditions, colony.groups, TRADE_GOODS, 0, 0)

    def best_in(self, system: int) -> Planet:
        return max(self.state.free_planets_in(system), key=self.planet)

    def system(self, system: int) -> float:
        """To the first ship that gets there."""
        if system not in self._systems:
            each = [self.planet(planet) for planet in self.state.free_planets_in(system)]
            found = FINDS.get(self.state.world.finds.get(system, ""), 0)
            self._systems[system] = max(each) + NEIGHBORS * (sum(each) - max(each)) + found
        return self._systems[system]

    @cached_property
    def _outfit(self) -> tuple[float, int]:
        """What the known buildings yield on any planet, whoever lives there; and what they cost."""
        worth, cost = FOOTHOLD, 0
        for item in menu(self.council).values():
            if isinstance(item, Building):
                net = item.effects.get("industry", 0) + item.effects.get("research", 0) - self.council.bc * item.upkeep
                if net * self.policy.payback > item.cost:
                    worth, cost = worth + net, cost + item.cost
        return worth, cost

    def rate(self, worth: float, cost: int) -> float:
        """Of a settler, with the buildings that its colony will need."""
        return worth / max(1, cost + self._outfit[1])

    @cached_property
    def open(self) -> list[int]:
        """The systems with a free planet that nothing guards, near or far."""
        state = self.state
        systems = {state.galaxy.planets[id_].system for id_ in state.free_planets}
        return sorted(systems - state.blockades.keys() - state.world.guards.keys())

    @cached_property
    def in_range(self) -> set[int]:
        state = self.state
        inputs = state.galaxy, self.council.book.empire.arsenal["range"], state.rules, reach.bases(state)
        return self.council.recall("range", inputs, lambda: reach.systems_in_range(state))

    @cached_property
    def _bound_for(self) -> set[int]:
        state = self.state
        return {state.galaxy.planets[each.planet].system for each in state.settlers if each.planet is not None}

    @cached_property
    def unclaimed(self) -> list[int]:
        """The open systems that take a ship: none is on its way, and no colony there will build a base."""
        state = self.state
        claimed = set(self._bound_for)
        knows_bases = any(state.rules.items[name].tech in (None, *state.techs) for name in catalog(self.council).bases)
        if knows_bases:
            claimed.update(colony.planet.system for colony in state.colonies.values() if self.council.policy(colony))
        return [system for system in self.open if system not in claimed]

    @cached_property
    def goals(self) -> list[int]:
        """Those of them that are in range, best first."""
        return sorted((system for system in self.unclaimed if system in self.in_range), key=self.system, reverse=True)

    @cached_property
    def destinations(self) -> list[int]:
        """For colony ships: the goals, or with none the systems whose own colonies are too weak to build a base."""
        if self.goals:
            return self.goals
        state, sheet = self.state, self.council.book.sheet
        bases = catalog(self.council).bases
        pace = min((state.rules.items[name].cost for name in bases), default=0) / SLOW_BASE

        def is_weak(colony: Colony) -> bool:
            return Workforce(sheet(colony)).most_pp() < pace and not any(name in bases for name in colony.queue)

        settled = (system for system in self.open if system in self.in_range and system not in self._bound_for)
        weak = [system for system in settled if all(map(is_weak, state.colonies_in(system)))]
        return sorted(weak, key=self.system, reverse=True)

    def gain_from_range(self, fuel: int) -> float:
        """How much better the next three colony ships would do with these fuel cells."""
        if not self.state.world.limited_range or len(self.goals) == len(self.unclaimed):
            return 0
        farther = reach.systems_in_range(self.state, reach.settler_range(self.state, fuel))
        return self._best_three(system for system in self.unclaimed if system in farther) - self._best_three(self.goals)

    def _best_three(self, systems: Iterable[int]) -> float:
        return sum(nlargest(3, map(self.system, systems)))

    @cached_property
    def stepping_stone(self) -> tuple[int, float] | None:
        """Where an outpost should go, and the worth of the system that it leads to. None unless range binds."""
        state = self.state
        beyond = nlargest(SHORTLIST, (each for each in self.unclaimed if each not in self.in_range), key=self.system)
        if not beyond or any(vessel.places for vessel in state.world.fleet):
            return None
        if self.goals:
            beyond = [each for each in beyond if self.system(each) > FAR_BETTER * self.system(self.goals[0])]
        elif any(settler.planet is not None for settler in state.settlers):
            return None  # The colony that it founds may reach far enough.
        bases = reach.bases(state)
        stones = [
            state.galaxy.systems[id_]
            for id_ in sorted(self.in_range - bases - state.blockades.keys() - state.world.guards.keys())
            if state.galaxy.systems[id_].other_bodies or state.free_planets_in(id_)
        ]
        return self._step(beyond, stones, bases) if stones else None

    def _step(self, beyond: list[int], stones: list[System], bases: Collection[int]) -> tuple[int, float] | None:
        """One that brings a system in range; or with nothing in range at all, one that is nearer to it than we are."""
        galaxy, parsecs = self.state.galaxy, reach.settler_range(self.state)
        steps = []
        for goal in map(galaxy.systems.__getitem__, beyond):
            gap, nearest = min((travel.squared_units(stone, goal), stone.id) for stone in stones)
            if enough := [stone.id for stone in stones if reach.in_range(galaxy, goal, parsecs, [stone.id])]:
                return nearest if nearest in enough else enough[0], self.system(goal.id)
            if not self.goals and all(gap < travel.squared_units(galaxy.systems[id_], goal) for id_ in bases):
                steps.append((nearest, self.system(goal.id)))
        return steps[0] if steps else None


def _spare_food(profile: Profile) -> float:
    return profile.farmer.each / WHOLE - profile.food_halves / 2


def _first_production(conditions: ColonyConditions, profile: Profile) -> float:
    """What three colonists would produce, after pollution."""
    heads = min(3, profile.capacity)
    worked = heads * profile.worker.each // WHOLE
    return worked - pollution(conditions, worked, heads, heads * profile.tolerant).amount


def prospects(council: Council, policy: Policy) -> Prospects:
    """Those of this sitting, made anew when a planet has been taken."""
    state = council.state
    inputs = state.turn, council.opening, state.free_planets, state.settlers, state.world, policy
    return council.recall("prospects", inputs, lambda: Prospects(council, policy))
