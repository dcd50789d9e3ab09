"""The figures for a changing state, worked out again only where their inputs have changed."""

from empire.model.effects import ARSENAL
from empire.model.state import Colony, State
from empire.rules import building
from empire.rules.realm import Realm
from empire.rules.screen import Screen
from empire.rules.setting import Setting
from empire.rules.sheet import Sheet


class Economy:
    """Whoever changes the state says so here, with the narrowest call that covers the change."""

    def __init__(self, state: State) -> None:
        self.state = state
        self.realm = Realm(state)
        self._settings: dict[int, tuple[object, Setting]] = {}
        self._sheets: dict[int, Sheet] = {}
        self._screen: Screen | None = None
        self._last_screen: Screen | None = None
        self._changed: set[int] = set()
        """The colonies that have changed since the last screen."""

    def empire_changed(self) -> None:
        """Freighters, ships, spies or trips: things that no colony's own figures depend on."""
        self._screen = None

    def colony_changed(self, colony: Colony) -> None:
        self._sheets.pop(colony.id, None)
        self._changed.add(colony.id)
        self._screen = None

    def system_changed(self, system: int) -> None:
        for colony in self.state.colonies_in(system):
            self.colony_changed(colony)

    def colonies_changed(self) -> None:
        self._sheets.clear()
        self._screen = self._last_screen = None

    def realm_changed(self) -> None:
        """The government, the capitol or a leader, or a colony has changed hands."""
        self.realm = Realm(self.state)
        self.colonies_changed()

    def tech_learned(self, tech: str) -> None:
        rules = self.state.rules
        if not ARSENAL.issuperset(rules.techs[tech].effects):
            self.realm_changed()
        elif rules.techs[tech].effects:
            self.realm.rearm()
            self.empire_changed()
        if unlocked := {name for name, item in rules.items.items() if item.tech == tech}:
            for colony in self.state.colonies.values():
                if not unlocked.isdisjoint(colony.queue):
                    self.colony_changed(colony)

    def sheet(self, colony: Colony) -> Sheet:
        sheet = self._sheets.get(colony.id)
        if sheet is None:
            sheet = self._sheets[colony.id] = self.work_out(colony)
        return sheet

    def screen(self) -> Screen:
        if self._screen is None:
            colonies, last = self.state.colonies, self._last_screen
            if last and len(last.sheets) != len(colonies):
                last = None
            sheets = {id_: self.sheet(colonies[id_]) for id_ in (self._changed if last else colonies)}
            self._screen = self._last_screen = Screen(self.state, self.realm, sheets, last)
            self._changed.clear()
        return self._screen

    def work_out(self, colony: Colony) -> Sheet:
        """A sheet for a colony as given, which need not be the state's own."""
        setting = self.setting(colony)
        item = building.current_item(self.state, colony, setting)
        return Sheet(setting, colony.groups, item, building.cost(self.state, colony, item), self.state.tax_rate)

    def setting(self, colony: Colony) -> Setting:
        races = self.state.rules.races
        mixed = len(colony.groups) > 1 and len({g.race for g in colony.groups if races[g.race].playable}) > 1
        blockaded = colony.planet.system in self.state.blockades
        inputs = (self.realm, colony.buildings, colony.climate, colony.rank, blockaded, mixed)
        known = self._settings.get(colony.id)
        if known is None or known[0] != inputs:
            known = self._settings[colony.id] = inputs, Setting(self.realm, colony, blockaded=blockaded, mixed=mixed)
        return known[1]
