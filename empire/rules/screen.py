"""The figures on screen: the colonies' sheets, joined by freighters and a treasury."""

from typing import NamedTuple

from empire.model.state import State
from empire.rules import fleet, leaders
from empire.rules.food import deal_food, shortage_penalties
from empire.rules.realm import Realm
from empire.rules.sheet import Sheet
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


class Screen:
    """What the empire would produce now. Never changed once made."""

    def __init__(self, state: State, realm: Realm, sheets: dict[int, Sheet]) -> None:
        self.sheets = sheets
        food = industry = research = revenue = upkeep = offered = wanted = 0
        self.unfed: dict[int, int] = {}
        """The food that a colony still lacks after imports."""
        for id_, sheet in sheets.items():
            food += sheet.food
            industry += sheet.industry
            research += sheet.research
            revenue += sheet.revenue
            upkeep += sheet.upkeep
            if sheet.setting.blockaded:
                if sheet.surplus < 0:
                    self.unfed[id_] = -sheet.surplus
            elif sheet.surplus < 0:
                wanted -= sheet.surplus
            else:
                offered += sheet.surplus
        self.food, self.industry = food, industry
        self.surplus = offered - wanted
        self.wanted = wanted

        tied_up = freighters_with_colonists(state)
        self.carried = max(0, min(wanted, offered, state.freighters - tied_up))
        if self.carried < wanted:
            self._ration()

        self.research_terms = [
            ("Colonies", research),
            *leaders.empire_bonuses(state, "empire_research"),
            ("Other research", state.other_research),
        ]
        self.research = max(0, sum(amount for _, amount in self.research_terms))
        self.ledger = Ledger(
            revenue=revenue,
            food_sales=max(0, self.surplus) // (1 if "fantastic_traders" in realm.owner.traits else 2),
            leader_income=sum(amount for _, amount in leaders.empire_bonuses(state, "empire_income")),
            other_income=state.other_income,
            upkeep=upkeep,
            freighter_upkeep=(self.carried + tied_up) // 2,
            leader_upkeep=sum(leaders.upkeep(state, leader) for leader in state.leaders.values()),
            spy_upkeep=state.spies * state.rules.constants.spy_upkeep,
            ship_upkeep=fleet.ship_upkeep(state, realm, sheets.values()),
        )

    def _ration(self) -> None:
        needy = {id_: sheet for id_, sheet in self.sheets.items() if sheet.surplus < 0 and not sheet.setting.blockaded}
        for id_, imported in deal_food(needy, self.carried).items():
            if imported < -needy[id_].surplus:
                self.unfed[id_] = -needy[id_].surplus - imported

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
