"""The empire's accounts: the colonies' sheets, joined by freighters and a treasury."""

from collections.abc import Iterable
from copy import copy
from typing import NamedTuple

from empire.model.state import State
from empire.rules import fleet, formulas, leaders, treaties
from empire.rules.empire import EmpireConditions
from empire.rules.food import deal_food, shortage_penalties
from empire.rules.sheet import ColonySheet
from empire.rules.travel import freighters_with_colonists


class Ledger(NamedTuple):
    """One turn's regular money, in BC."""

    revenue: int = 0
    food_sales: int = 0
    leader_income: int = 0
    other_income: int = 0
    upkeep: int = 0
    freighter_upkeep: int = 0
    leader_upkeep: int = 0
    spy_upkeep: int = 0
    ship_upkeep: int = 0
    treaty_income: int = 0
    tribute_received: int = 0
    tribute_paid: int = 0

    @property
    def income(self) -> int:
        earned = self.revenue + self.food_sales + self.leader_income + self.other_income
        spent = self.upkeep + self.freighter_upkeep + self.leader_upkeep + self.spy_upkeep + self.ship_upkeep
        return earned - spent + self.treaty_income + self.tribute_received - self.tribute_paid


class Totals:
    """Sums over the colonies."""

    food = industry = research = revenue = upkeep = 0
    offered = wanted = 0
    """The food that those within reach of freighters can spare, and lack."""
    cut_off = 0
    """The food that the blockaded lack."""
    remedies = 0
    """The research that goes into curing a plague or calming a nova."""
    command_points = orbital_bases = command_used = scout_labs = 0

    def add(self, sheets: Iterable[ColonySheet], times: int = 1) -> None:
        food = industry = research = revenue = upkeep = offered = wanted = 0
        for sheet in sheets:
            food += sheet.food
            industry += sheet.industry
            research += sheet.research
            revenue += sheet.revenue
            upkeep += sheet.upkeep
            conditions = sheet.conditions
            if conditions.blockaded:
                self.cut_off += times * max(0, -sheet.surplus)
            elif sheet.surplus < 0:
                wanted -= sheet.surplus
            else:
                offered += sheet.surplus
            if conditions.seeks_remedy:
                self.remedies += times * sheet.research
            if sheet.ships or conditions.equipment.command_points or conditions.equipment.orbital_base:
                self._add_forces(sheet, times)
        self.food += times * food
        self.industry += times * industry
        self.research += times * research
        self.revenue += times * revenue
        self.upkeep += times * upkeep
        self.offered += times * offered
        self.wanted += times * wanted

    def _add_forces(self, sheet: ColonySheet, times: int) -> None:
        equipment, ships = sheet.conditions.equipment, sheet.conditions.empire.rules.ships
        self.command_points += times * equipment.command_points
        self.orbital_bases += times * equipment.orbital_base
        for name in sheet.ships:
            self.command_used += times * ships[name].command_points
            self.scout_labs += times * ships[name].research


class Accounts:
    """What the empire would produce now. Never changed once made."""

    def __init__(
        self, state: State, empire: EmpireConditions, sheets: dict[int, ColonySheet], earlier: "Accounts | None" = None
    ) -> None:
        """Given `earlier` accounts of the same colonies, `sheets` need only hold those that have changed."""
        self.sheets: dict[int, ColonySheet] = earlier.sheets | sheets if earlier else sheets
        self._totals: Totals = copy(earlier._totals) if earlier else Totals()
        totals = self._totals
        if earlier:
            totals.add([earlier.sheets[id_] for id_ in sheets], -1)
        totals.add(sheets.values())
        self.food, self.industry = totals.food, totals.industry
        self.surplus = totals.offered - totals.wanted
        self.wanted = totals.wanted

        tied_up = freighters_with_colonists(state)
        self.carried = max(0, min(totals.wanted, totals.offered, state.freighters - tied_up))
        self.unfed = self._ration() if totals.cut_off or self.carried < totals.wanted else {}
        """The food that a colony still lacks after imports."""

        roaming = fleet.roaming(state)
        self.command_points = fleet.command_limit(state, empire, totals.command_points, totals.orbital_bases)
        self.command_points_used = totals.command_used + sum([ship.command_points for ship in roaming])
        self.command_points_used -= 0 if state.turn else state.world.new_ship_points
        self.research_terms = [
            ("Colonies", totals.research),
            ("Spent on a remedy for the plague or nova", -totals.remedies),
            *leaders.empire_bonuses(state, "empire_research"),
            *treaties.research_terms(state),
            ("Scout labs", totals.scout_labs + sum([ship.research for ship in roaming])),
            ("Other research", state.other_research),
        ]
        self.research = max(0, sum([amount for _, amount in self.research_terms]))
        self.treaty_terms = treaties.income_terms(state)
        self.ledger = self._ledger(state, empire, self.carried + tied_up)

    def _ledger(self, state: State, empire: EmpireConditions, freighters_in_use: int) -> Ledger:
        revenue = self._totals.revenue
        food_sales = formulas.food_sales(self.surplus, "fantastic_traders" in empire.owner.traits)
        wealth = sum([amount for _, amount in leaders.empire_bonuses(state, "empire_income")])
        treaty_income = sum([amount for _, amount in self.treaty_terms])
        return Ledger(
            revenue=revenue,
            food_sales=food_sales,
            leader_income=wealth,
            other_income=state.other_income,
            upkeep=self._totals.upkeep,
            freighter_upkeep=formulas.freighter_upkeep(freighters_in_use),
            leader_upkeep=sum([leaders.upkeep(state, leader) for leader in state.leaders.values()]),
            spy_upkeep=state.spies * state.rules.constants.spy_upkeep,
            ship_upkeep=empire.bc_per_command_point * max(0, self.command_points_used - self.command_points),
            treaty_income=treaty_income,
            tribute_received=treaties.tribute_received(state),
            tribute_paid=treaties.tribute_paid(state, revenue + food_sales + wealth + treaty_income),
        )

    def _ration(self) -> dict[int, int]:
        needy = {id_: sheet for id_, sheet in self.sheets.items() if sheet.surplus < 0}
        imports = deal_food(
            {id_: sheet for id_, sheet in needy.items() if not sheet.conditions.blockaded}, self.carried
        )
        return {id_: lack for id_, sheet in needy.items() if (lack := -sheet.surplus - imports.get(id_, 0))}

    def imported(self, colony: int) -> int:
        surplus = self.sheets[colony].surplus
        return 0 if surplus >= 0 else -surplus - self.unfed.get(colony, 0)

    def growth(self, colony: int) -> dict[str, int]:
        """Each race's growth in thousands, after any shortage."""
        sheet = self.sheets[colony]
        if colony not in self.unfed and sheet.industry >= sheet.pp_need:
            return sheet.growth
        penalties = shortage_penalties(sheet, self.imported(colony))
        return {race: thousands - penalties[race] for race, thousands in sheet.growth.items()}
