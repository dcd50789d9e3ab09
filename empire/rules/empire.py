"""What all of an empire's colonies have in common."""

from empire.model.effects import ARSENAL, Effects, Source
from empire.model.names import title
from empire.model.state import State
from empire.rules import leaders


class EmpireConditions:
    """The owner's race, government and technology. Made anew when one of them, or a leader, changes."""

    def __init__(self, state: State) -> None:
        rules = state.rules
        self.rules = rules
        self.race = state.race
        self.owner = state.owner
        self.government = rules.governments[state.government]
        constants, traders = rules.constants, "fantastic_traders" in self.owner.traits
        self.trade_goods_percent = constants.traders_trade_goods_percent if traders else constants.trade_goods_percent
        self.money_quarters = 4 + 2 * self.owner.money_halves
        """What each taxpayer brings in."""
        seats = set(rules.capitols)
        self.has_capitol = any(not seats.isdisjoint(colony.buildings) for colony in state.colonies.values())
        self.effects = Effects([each for each in _sources(state) if not ARSENAL.issuperset(each.effects)])
        self.buildings = rules.building_sources
        self._state = state
        self._in_system: dict[int, Effects] = {}
        self.rearm()

    def rearm(self) -> None:
        """Take in new drives, weapons and the like, which leave every colony's figures as they are."""
        self.arsenal = Effects(_sources(self._state)).total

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
