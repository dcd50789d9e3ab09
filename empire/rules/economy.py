"""The figures for a changing state, worked out again only where their inputs have changed."""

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

    def empire_changed(self) -> None:
        """Freighters, ships, spies or trips: things that no colony's own figures depend on."""
        self._screen = None

    def colony_changed(self, colony: Colony) -> None:
        self._sheets.pop(colony.id, None)
        self._screen = None

    def system_changed(self, system: int) -> None:
        for colony in self.state.colonies_in(system):
            self.colony_changed(colony)

    def colonies_changed(self) -> None:
        self._sheets.clear()
        self._screen = None

    def realm_changed(self) -> None:
        """The government, the capitol, a leader, or a technology with effects."""
        self.realm = Realm(self.state)
        self.colonies_changed()

    def sheet(self, colony: Colony) -> Sheet:
        sheet = self._sheets.get(colony.id)
        if sheet is None:
            sheet = self._sheets[colony.id] = self.work_out(colony)
        return sheet

    def screen(self) -> Screen:
        if self._screen is None:
            known = self._sheets
            sheets = {id_: known.get(id_) or self.sheet(colony) for id_, colony in self.state.colonies.items()}
            self._screen = Screen(self.state, self.realm, sheets)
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
