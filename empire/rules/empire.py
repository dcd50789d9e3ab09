"""What all of an empire's colonies have in common."""

from typing import Any

from empire.model.effects import ARSENAL, Effects, Source
from empire.model.names import title
from empire.model.ruleset import Difficulty
from empire.model.state import Planet, State
from empire.model.world import Running
from empire.rules import leaders
from empire.rules.formulas import WHOLE

_HUMAN = Difficulty(level=0)


class EmpireConditions:
    """The owner's race, government and technology. Made anew when one of them, a leader or an event changes."""

    def __init__(self, state: State) -> None:
        rules = state.rules
        self.rules = rules
        self.race = state.race
        self.owner = state.owner
        self.government = rules.governments[state.government]
        constants, traders = rules.constants, "fantastic_traders" in self.owner.traits
        self.trade_goods_percent = constants.traders_trade_goods_percent if traders else constants.trade_goods_percent
        self.difficulty = _HUMAN
        """The bonuses of a computer player."""
        self.bc_per_command_point = constants.bc_per_command_point
        if state.world.computer and state.world.difficulty in rules.difficulties:
            self.difficulty = rules.difficulties[state.world.difficulty]
            self.bc_per_command_point = self.difficulty.bc_per_command_point
        bonuses = self.difficulty.farming, self.difficulty.industry, self.difficulty.science
        self.flat_yields = tuple(int(bonus * WHOLE) for bonus in bonuses)
        self.money_quarters = 4 + 2 * self.owner.money_halves + int(4 * self.difficulty.money)
        """What each taxpayer brings in."""
        self.running = state.world.running
        seats = set(rules.capitols)
        self.has_capitol = any(not seats.isdisjoint(colony.buildings) for colony in state.colonies.values())
        self.effects = Effects([each for each in _sources(state) if not ARSENAL.issuperset(each.effects)])
        self.buildings = rules.building_sources
        self.equipment: dict[object, Any] = {}
        self.profiles: dict[object, Any] = {}
        """What has been worked out under these conditions, for colonies that are alike to share."""
        self._state = state
        self._in_system: dict[int, Effects] = {}
        self.rearm()

    def rearm(self) -> None:
        """Take in new drives, weapons and the like, which leave every colony's figures as they are."""
        self.arsenal = Effects(_sources(self._state)).total

    def events_at(self, planet: Planet) -> tuple[str, ...]:
        return tuple(each.kind for each in self.running if concerns(each, planet))

    def effects_in(self, system: int) -> Effects:
        """The empire's effects, with those of a system's leader."""
        if system not in self._in_system:
            sources = leaders.system_sources(self._state, system)
            self._in_system[system] = Effects(sources, self.effects) if sources else self.effects
        return self._in_system[system]


def _sources(state: State) -> list[Source]:
    """The government, and the technologies that act under it."""
    government = Source(title(state.government), state.rules.governments[state.government].effects)
    general = Source("The ruleset", {"growth_percent": state.rules.constants.growth_percent})
    return [government, *[general] * bool(state.rules.constants.growth_percent)] + [
        Source(title(name), tech.effects)
        for name, tech in state.rules.techs.items()
        if tech.effects and name in state.techs and (not tech.only_under or state.government in tech.only_under)
    ]


def concerns(event: Running, planet: Planet) -> bool:
    return event.planet == planet.id or event.system == planet.system
