"""The colonists of one colony who can change jobs."""

from empire.rules.formulas import WHOLE
from empire.rules.pollution import pollution
from empire.rules.rounding import round_nearest
from empire.rules.sheet import ColonySheet


class Workforce:
    """Yields are in 200ths. Where races differ, food and needs go by the weakest, so that a plan never falls short."""

    __slots__ = ("farmers", "fixed_harvest", "hands", "harvest", "least_workers", "other_output", "sheet", "workers")

    def __init__(self, sheet: ColonySheet) -> None:
        self.sheet = sheet
        self.hands = self.farmers = self.workers = self.harvest = self.other_output = 0
        self.fixed_harvest = fixed_work = work = 0
        for race, conquered, farmers, workers, scientists in sheet.groups:
            profile = sheet.conditions.profile(race, conquered)
            if not profile.race.playable:
                self.fixed_harvest += farmers * profile.farmer.each
                fixed_work += workers * profile.worker.each
                continue
            self.harvest = min(self.harvest, profile.farmer.each) if self.hands else profile.farmer.each
            work = min(work, profile.worker.each) if self.hands else profile.worker.each
            self.other_output = profile.worker.each + profile.scientist.each
            self.hands += farmers + workers + scientists
            self.farmers += farmers
            self.workers += workers
        self.least_workers = self._workers_to_survive(fixed_work, work) if sheet.pp_need else 0

    def _workers_to_survive(self, fixed_work: int, work: int) -> int:
        """Cybernetic colonists and androids live on production."""
        sheet, total = self.sheet, self.sheet.conditions.total
        machines = total["industry"] + total["mineral_industry"] + total["industry_per_colonist"] * sheet.colonists
        for workers in range(self.hands):
            worked = round_nearest(fixed_work + workers * work, WHOLE)
            lost = pollution(sheet.conditions, worked, sheet.colonists, sheet.tolerant).amount
            if machines + worked - lost >= sheet.pp_need:
                return workers
        return self.hands
