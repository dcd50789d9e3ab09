"""What all of an empire's colonies have in common."""

from empire.model.effects import Effects, Source
from empire.model.names import title
from empire.model.ruleset import Ruleset
from empire.model.state import State
from empire.rules import leaders


class Realm:
    """The owner's race, government and technology. Made anew when one of them, or a leader, changes."""

    def __init__(self, state: State) -> None:
        rules = state.rules
        self.rules = rules
        self.race = state.race
        self.owner = state.owner
        self.government_name = state.government
        self.government = rules.governments[state.government]
        seats = {name for name, building in rules.buildings.items() if building.effects.get("capitol")}
        self.has_capitol = any(not seats.isdisjoint(colony.buildings) for colony in state.colonies.values())
        self.effects = Effects([Source(title(state.government), self.government.effects), *_tech_sources(state)])
        self.buildings = {minerals: _building_sources(rules, minerals) for minerals in rules.minerals}
        self._state = state
        self._in_system: dict[int, Effects] = {}

    def effects_in(self, system: int) -> Effects:
        """The empire's effects, with those of a system's leader."""
        if system not in self._in_system:
            sources = leaders.system_sources(self._state, system)
            self._in_system[system] = Effects(sources, self.effects) if sources else self.effects
        return self._in_system[system]


def _tech_sources(state: State) -> list[Source]:
    return [
        Source(title(name), tech.effects)
        for name, tech in state.rules.techs.items()
        if tech.effects and name in state.techs and (not tech.only_under or state.government in tech.only_under)
    ]


def _building_sources(rules: Ruleset, minerals: str) -> dict[str, Source]:
    """What each building does on a planet with these minerals."""
    sources = {}
    for name, building in rules.buildings.items():
        effects = dict(building.effects)
        if building.industry_by_minerals:
            effects["mineral_industry"] = building.industry_by_minerals.get(minerals, 0)
        sources[name] = Source(title(name), effects)
    return sources
