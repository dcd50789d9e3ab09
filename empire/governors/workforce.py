"""The colonists of one colony who can change jobs."""

from empire.rules.formulas import WHOLE
from empire.rules.pollution import pollution
from empire.rules.rounding import round_nearest
from empire.rules.sheet import ColonySheet


class Workforce:
    """Yields are in 200ths. Where races differ, food and needs go by the weakest, so that a plan never falls short."""

    __slots__ = (
        *("sheet", "hands", "farmers", "workers", "least_workers"),
        *("harvest", "work", "study", "other_output", "fixed_harvest", "fixed_work"),
    )

    def __init__(self, sheet: ColonySheet) -> None:
        self.sheet = sheet
        self.hands = self.farmers = self.workers = 0
        self.harvest = self.work = self.study = self.fixed_harvest = self.fixed_work = 0
        for race, conquered, farmers, workers, scientists in sheet.groups:
            profile = sheet.conditions.profile(race, conquered)
            if not profile.race.playable:
                self.fixed_harvest += farmers * profile.farmer.each
                self.fixed_work += workers * profile.worker.each
                continue
            self.harvest = min(self.harvest, profile.farmer.each) if self.hands else profile.farmer.each
            self.work = min(self.work, profile.worker.each) if self.hands else profile.worker.each
            self.study = profile.scientist.each
            self.hands += farmers + workers + scientists
            self.farmers += farmers
            self.workers += workers
        self.other_output = (self.work + self.study) // 2
        self.least_workers = self._workers_to_survive() if sheet.pp_need else 0

    def pp(self, workers: int) -> int:
        """What this many would leave for building, after pollution and the colony's own needs."""
        sheet, total = self.sheet, self.sheet.conditions.total
        machines = total["industry"] + total["mineral_industry"] + total["industry_per_colonist"] * sheet.colonists
        worked = round_nearest(self.fixed_work + workers * self.work, WHOLE)
        lost = pollution(sheet.conditions, worked, sheet.colonists, sheet.tolerant).amount
        return machines + worked - lost - sheet.pp_need

    def most_pp(self) -> int:
        """With all at work who do not farm."""
        return max(0, self.pp(self.hands - self.farmers))

    def _workers_to_survive(self) -> int:
        """Cybernetic colonists and androids live on production."""
        return next((workers for workers in range(self.hands) if self.pp(workers) >= 0), self.hands)
