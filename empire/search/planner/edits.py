"""Random edits to an agenda. Each is made up for one colony, and can be applied alike to others."""

from collections.abc import Callable
from typing import Any

from empire.model.ruleset import HOUSING, TRADE_GOODS
from empire.search.goals import ECONOMY
from empire.search.planner.allowances import SCRAP
from empire.search.planner.chance import Chance, put, without
from empire.search.planner.plan import NEVER_BUY, OVERLAY, STOCKPILE, Agenda, Plan, Step
from empire.search.planner.problem import Problem
from empire.search.playout.records import ALL, ALL_BUT_ONE, ANY, FARM_FIRST, FARM_LAST, NEVER

Edit = Callable[[str, Agenda], Agenda]
"""Takes a site and its agenda. It hands back the same agenda if it does not apply."""

_KEEPS_ROOM = {"capacity", "radiation_shield", "capitol"}


class Edits:
    def __init__(self, problem: Problem, chance: Chance) -> None:
        self.problem, self.options, self.chance = problem, problem.options, chance
        self.sites = problem.open_sites
        """Those that are worth changing."""
        self.sizes: dict[str, int] = {}
        """The colonists that they end with."""
        self.wanted: list[str] = []
        """The technologies that the last edit needs."""
        self.races = [name for name in problem.cast.races if problem.start.rules.races[name].playable]
        odds = {self._insert: 4.5, self._house: 1.2, self._trade: 0.6, self._drop: 4, self._shift: 2}
        odds |= {self._tweak: 10, self._plain: 2, self._overlay: 3.5, self._copy: 0.3}
        odds |= {self._replace: 0.5, self._send: 1.2 * (len(self.sites) > 1)}
        if SCRAP in problem.bounds.allow and problem.goal.kind != ECONOMY:
            odds[self._scrap] = 1
        self._kind = chance.lottery(odds)

    def draw(self, plan: Plan, site: str) -> Edit:
        self.wanted, self.chance.colonists = [], self.sizes.get(site, 0) + 3
        return self._kind()(plan, site)

    def _adding(self, *steps: Step) -> Edit:
        """At the start, at the end, after the last thing that is built, or anywhere."""
        place = self.chance.pick((0.0, 0.999, None, self.chance.share(), self.chance.share()))
        item, items = steps[0].item, self.options.items
        once = item in self.problem.start.rules.buildings

        def edit(site: str, agenda: Agenda) -> Agenda:
            if steps[0].builds and item not in items[site]:
                return agenda
            agenda = tuple([step for step in agenda if step.item != item]) if once else agenda
            overlays = _overlays(agenda)
            if place is None:
                return put(agenda, max([overlays, *(n for n, s in enumerate(agenda, 1) if s.builds)]), *steps)
            return put(agenda, overlays + int(place * (len(agenda) - overlays)), *steps)

        return edit

    def _insert(self, plan: Plan, site: str) -> Edit:
        if not self.options.items[site]:
            return _nothing
        item = self.chance.pick(self.options.items[site])
        self.wanted = self.options.needs[item]
        step = Step(item, workers=ALL if self.chance.often(0.6) else self.chance.workers(ALL))
        step = step._replace(buy=self.chance.buy()) if self.chance.often(0.4) else step
        step = step._replace(farm=FARM_LAST) if self.chance.often(0.2) else step
        if not self.wanted or self.chance.often(0.4):
            return self._adding(step)
        # While the technology is missing, store production for the item, or else research it.
        waiting = Step(
            self.chance.pick((STOCKPILE, TRADE_GOODS)),
            meanwhile=True,
            workers=self.chance.pick((0, self.chance.workers(0))),
        )
        waiting = waiting._replace(first=self.chance.turn()) if self.chance.often(0.3) else waiting
        both, alone = self._adding(step, waiting), self._adding(step)
        everywhere = self.chance.often(0.5)
        return lambda other, agenda: (both if everywhere or other == site else alone)(other, agenda)

    def _replace(self, plan: Plan, site: str) -> Edit:
        """Another item takes a step's place, with its workers and its money."""
        steps, items = [step for step in plan.agendas[site] if step.builds], self.options.items
        if not steps or not items[site]:
            return _nothing
        old, item = self.chance.pick(steps).item, self.chance.pick(items[site])
        self.wanted = self.options.needs[item]

        def edit(site: str, agenda: Agenda) -> Agenda:
            swap = {old: item, item: old} if item in items[site] and old in items[site] else {}
            return tuple([step._replace(item=swap[step.item]) if step.item in swap else step for step in agenda])

        return edit

    def _send(self, plan: Plan, site: str) -> Edit:
        """A colonist or two, more often early than late."""
        chance = self.chance
        turn = min(chance.turn(), chance.turn()) if chance.often(0.85) else chance.first
        step = Step(OVERLAY, turn, turn + chance.pick((0, 0, 0, 1, 2)), **self._shipping())._replace(keep=ALL_BUT_ONE)
        return lambda site, agenda: (step, *agenda)

    def _house(self, plan: Plan, site: str) -> Edit:
        step = Step(HOUSING, workers=ALL if self.chance.often(0.7) else self.chance.workers(ALL))
        match self.chance.below(5):
            case 0:
                step = step._replace(until=self.chance.heads() + 1)
            case 1:
                step = step._replace(**self.chance.window())
            case 2:
                step = step._replace(**self._shipping(), farm=FARM_LAST)
        return self._adding(step)

    def _trade(self, plan: Plan, site: str) -> Edit:
        if self.chance.often(0.4):
            return self._adding(Step(STOCKPILE, meanwhile=True, workers=self.chance.workers(ALL)))
        return self._adding(Step(TRADE_GOODS, workers=self.chance.pick((0, ALL, ALL)))._replace(**self.chance.window()))

    def _like(self, change: Callable[[Agenda, int], Agenda], step: Step) -> Edit:
        """Apply a change to a step, or on another colony to the first with the same item."""

        def edit(_: str, agenda: Agenda) -> Agenda:
            if step in agenda:
                return change(agenda, agenda.index(step))
            place = next((n for n, each in enumerate(agenda) if each[:2] == step[:2]), None)
            return agenda if place is None else change(agenda, place)

        return edit

    def _drop(self, plan: Plan, site: str) -> Edit:
        def drop(agenda: Agenda, place: int) -> Agenda:
            return without(agenda, place) if place < len(agenda) - 1 else agenda

        return self._like(drop, self.chance.pick(plan.agendas[site][:-1] or plan.agendas[site]))

    def _shift(self, plan: Plan, site: str) -> Edit:
        by = self.chance.pick((-9, -2, -1, -1, 1, 1, 2, 9))

        def shift(agenda: Agenda, place: int) -> Agenda:
            overlays = _overlays(agenda)
            low, high = (0, overlays - 1) if place < overlays else (overlays, len(agenda) - 2)
            if place == len(agenda) - 1:
                return agenda
            return put(without(agenda, place), max(low, min(high, place + by)), agenda[place])

        return self._like(shift, self.chance.pick(plan.agendas[site][:-1] or plan.agendas[site]))

    def _tweak(self, plan: Plan, site: str) -> Edit:
        step = self.chance.pick(plan.agendas[site])
        step = step if step.item == OVERLAY else self.chance.pick(plan.agendas[site])  # Overlays repay it most.
        fields = self._fields(step, idle=step is plan.agendas[site][-1])

        def tweak(agenda: Agenda, place: int) -> Agenda:
            if place == len(agenda) - 1 and ("first" in fields or "last" in fields or "meanwhile" in fields):
                return agenda
            return (*agenda[:place], agenda[place]._replace(**fields), *agenda[place + 1 :])

        return self._like(tweak, step)

    def _plain(self, plan: Plan, site: str) -> Edit:
        step = self.chance.pick(plan.agendas[site])
        plainer = self.chance.pick(step.plainer() or [step])
        return self._like(lambda agenda, n: put(without(agenda, n), n, plainer) if agenda[n] == step else agenda, step)

    def _fields(self, step: Step, *, idle: bool) -> dict[str, Any]:
        roll = self.chance.share()
        if (step.first or step.last != NEVER) and roll < 0.55:
            return self.chance.moved(step.first, step.last)
        if step.item == OVERLAY and step.workers == ANY:
            return self._shipping(step) if step.keep != ANY else self._overruling()
        roll = self.chance.share()
        if roll < 0.52 or (step.item == OVERLAY and roll < 0.9):
            return {"workers": self.chance.workers(step.workers)}
        if roll < 0.76 and step.builds:
            return {"buy": ANY if step.buy != ANY and self.chance.often(0.3) else self.chance.buy()}
        if roll < 0.76 and step.item == HOUSING:
            return {"until": max(0, step.until + self.chance.pick((-1, 1))) if step.until else self.chance.heads() + 1}
        if roll < 0.76:
            return self._shipping(step) if step.keep != ANY else {"workers": self.chance.workers(step.workers)}
        if roll < 0.81:
            return {"farm": self.chance.below(FARM_FIRST + 1)}
        if roll < 0.93 or idle:
            return self._shipping(step)
        if roll < 0.95 and not step.builds:
            return {"meanwhile": not step.meanwhile or step.item == STOCKPILE}
        return self.chance.window() if self.chance.often(0.7) else {"first": 0, "last": NEVER}

    def _overlay(self, plan: Plan, site: str) -> Edit:
        step = Step(OVERLAY)._replace(**self.chance.window(), **self._overruling())
        return lambda site, agenda: (step, *agenda)

    def _overruling(self) -> dict[str, Any]:
        roll = self.chance.share()
        if roll < 0.65 or len(self.options.items) == 1:
            return (
                {"workers": self.chance.workers(ALL)}
                if self.chance.often(0.93)
                else {"buy": self.chance.pick((0, 0, NEVER_BUY))}
            )
        return self._shipping() if roll < 0.93 else {"farm": self.chance.below(FARM_FIRST + 1)}

    def _copy(self, plan: Plan, site: str) -> Edit:
        model = [step for step in plan.agendas[self.chance.pick(self.sites)] if not step.due]

        def edit(site: str, agenda: Agenda) -> Agenda:
            items = self.options.items[site]
            return self.problem.admissible(site, [step for step in model if not step.builds or step.item in items])

        return edit

    def _scrap(self, plan: Plan, site: str) -> Edit:
        state = self.problem.start
        colony, buildings = state.colonies.get(state.galaxy.planet_named[site].id), state.rules.buildings
        names = [
            *sorted(colony.buildings if colony else ()),
            *(s.item for s in plan.agendas[site] if s.item in buildings),
        ]
        names = [n for n in names if not buildings[n].permanent and _KEEPS_ROOM.isdisjoint(buildings[n].effects)]
        if not names:
            return _nothing
        first = self.chance.pick((self.chance.first, self.chance.turn(), self.chance.last - self.chance.below(4)))
        step = Step(OVERLAY, first=first, scrap=self.chance.pick(names))
        return lambda site, agenda: (step, *agenda)

    def _shipping(self, step: Step | None = None) -> dict[str, Any]:
        if step and ANY < step.keep < ALL and self.chance.often(0.7):
            return {"keep": max(1, step.keep + self.chance.pick((-1, 1)))}
        keep = self.chance.pick(
            (1, 1, 2, self.chance.heads(), self.chance.heads(), 1 + self.chance.below(self.chance.colonists), ALL)
        )
        to = self.chance.pick(self.sites) if self.chance.often(0.4) else None
        return {
            "keep": keep,
            "to": to,
            "race": self.chance.pick(self.races) if self.races[1:] and self.chance.often(0.5) else None,
        }


def _nothing(site: str, agenda: Agenda) -> Agenda:
    return agenda


def _overlays(agenda: Agenda) -> int:
    return sum([step.item == OVERLAY for step in agenda])
