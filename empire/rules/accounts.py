"""The empire's accounts: the colonies' sheets, joined by freighters and a treasury."""

from collections.abc import Iterable
from copy import copy
from typing import NamedTuple

from empire.model.state import State
from empire.rules import fleet, formulas, leaders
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

    @property
    def income(self) -> int:
        earned = self.revenue + self.food_sales + self.leader_income + self.other_income
        return earned - self.upkeep - self.freighter_upkeep - self.leader_upkeep - self.spy_upkeep - self.ship_upkeep


class Totals:
    """Sums over the colonies."""

    food = industry = research = revenue = upkeep = 0
    offered = wanted = 0
    """The food that those within reach of freighters can spare, and lack."""
    cut_off = 0
    """The food that the blockaded lack."""

    def add(self, sheets: Iterable[ColonySheet], times: int = 1) -> None:
        for sheet in sheets:
            self.food += times * sheet.food
            self.industry += times * sheet.industry
            self.research += times * sheet.research
            self.revenue += times * sheet.revenue
            self.upkeep += times * sheet.upkeep
            if sheet.conditions.blockaded:
                self.cut_off += times * max(0, -sheet.surplus)
            elif sheet.surplus < 0:
                self.wanted -= times * sheet.surplus
            else:
                self.offered += times * sheet.surplus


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

        self.research_terms = [
            ("Colonies", totals.research),
            *leaders.empire_bonuses(state, "empire_research"),
            ("Other research", state.other_research),
        ]
        self.research = max(0, sum(amount for _, amount in self.research_terms))
        self.ledger = Ledger(
            revenue=totals.revenue,
            food_sales=formulas.food_sales(self.surplus, "fantastic_traders" in empire.owner.traits),
            leader_income=sum(amount for _, amount in leaders.empire_bonuses(state, "empire_income")),
            other_income=state.other_income,
            upkeep=totals.upkeep,
            freighter_upkeep=formulas.freighter_upkeep(self.carried + tied_up),
            leader_upkeep=sum(leaders.upkeep(state, leader) for leader in state.leaders.values()),
            spy_upkeep=state.spies * state.rules.constants.spy_upkeep,
            ship_upkeep=fleet.ship_upkeep(state, empire, self.sheets.values()),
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
