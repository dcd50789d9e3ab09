"""The sheets and accounts of a changing state, worked out again only where their inputs have changed."""

from collections.abc import Sequence

from empire.model.effects import ARSENAL
from empire.model.state import Colony, State
from empire.model.threats import Attack
from empire.rules import building
from empire.rules.accounts import Accounts
from empire.rules.conditions import ColonyConditions
from empire.rules.empire import EmpireConditions
from empire.rules.sheet import ColonySheet


class Workbook:
    """Whoever changes the state says so here, with the narrowest call that covers the change."""

    def __init__(self, state: State) -> None:
        self.state = state
        self.empire = EmpireConditions(state)
        self.threats: Sequence[Attack] = ()
        """The attacks that the scenario lists, which governors may prepare for."""
        self._conditions: dict[int, tuple[object, ColonyConditions]] = {}
        self._sheets: dict[int, ColonySheet] = {}
        self._accounts: Accounts | None = None
        self._last_accounts: Accounts | None = None
        self._changed: set[int] = set()
        """The colonies that have changed since the last accounts."""
        self.touched: set[int] = set()
        """Those that have changed, or had news, since the engine last looked."""

    def empire_changed(self) -> None:
        """Freighters, roaming ships, spies, treaties or trips: what no colony's own figures depend on."""
        self._accounts = None

    def colony_changed(self, colony: Colony) -> None:
        self._sheets.pop(colony.id, None)
        self._changed.add(colony.id)
        self.touched.add(colony.id)
        self._accounts = None

    def system_changed(self, system: int) -> None:
        for colony in self.state.colonies_in(system):
            self.colony_changed(colony)

    def colonies_changed(self) -> None:
        self._sheets.clear()
        self.touched.update(self.state.colonies)
        self._accounts = self._last_accounts = None

    def conditions_changed(self) -> None:
        """The government, the capitol or a leader, or a colony has changed hands."""
        self.empire = EmpireConditions(self.state)
        self.colonies_changed()

    def tech_learned(self, tech: str) -> None:
        rules = self.state.rules
        if not ARSENAL.issuperset(rules.techs[tech].effects):
            self.conditions_changed()
        elif rules.techs[tech].effects:
            self.empire.rearm()
            self.empire_changed()
        unlocked = {name for name, item in rules.items.items() if item.tech == tech}
        if rules.techs[tech].effects.keys() & {"range", "speed"}:
            unlocked.update(rules.ships)
        if unlocked:
            for colony in self.state.colonies.values():
                if not unlocked.isdisjoint(colony.queue):
                    self.colony_changed(colony)

    def sheet(self, colony: Colony) -> ColonySheet:
        sheet = self._sheets.get(colony.id)
        if sheet is None:
            sheet = self._sheets[colony.id] = self.work_out(colony)
        return sheet

    def accounts(self) -> Accounts:
        if self._accounts is None:
            colonies, last = self.state.colonies, self._last_accounts
            if last and len(last.sheets) != len(colonies):
                last = None
            sheets = {id_: self.sheet(colonies[id_]) for id_ in (self._changed if last else colonies)}
            self._accounts = self._last_accounts = Accounts(self.state, self.empire, sheets, last)
            self._changed.clear()
        return self._accounts

    def work_out(self, colony: Colony) -> ColonySheet:
        """A sheet for a colony as given, which need not be the state's own."""
        conditions = self.conditions(colony)
        item = building.current_item(self.state, colony, conditions)
        return ColonySheet(
            conditions, colony.groups, item, building.cost(self.state, colony, item), self.state.tax_rate, colony.ships
        )

    def conditions(self, colony: Colony) -> ColonyConditions:
        races = self.state.rules.races
        mixed = len(colony.groups) > 1 and len({g.race for g in colony.groups if races[g.race].playable}) > 1
        blockaded = colony.planet.system in self.state.blockades
        inputs = (self.empire, colony.buildings, colony.climate, colony.rank, blockaded, mixed)
        known = self._conditions.get(colony.id)
        if known is None or known[0] != inputs:
            known = self._conditions[colony.id] = (
                inputs,
                ColonyConditions(self.empire, colony, blockaded=blockaded, mixed=mixed),
            )
        return known[1]
