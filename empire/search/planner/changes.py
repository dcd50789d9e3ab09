"""Random changes to a plan. One to an agenda is made on one colony, or alike on many."""

from collections.abc import Callable, Sequence
from itertools import accumulate
from random import Random
from typing import Any, TypeVar

from empire.model.ruleset import HOUSING, TRADE_GOODS
from empire.rules import leaders
from empire.search.goals import ECONOMY
from empire.search.planner.allowances import SCRAP, STARVE
from empire.search.planner.plan import NEVER_BUY, OVERLAY, STOCKPILE, Agenda, Plan, Spell, Step
from empire.search.planner.problem import Problem
from empire.search.playout.records import ALL, ANY, FARM_FIRST, FARM_LAST, LEAVE, NEVER, SPELLS

T = TypeVar("T")
Edit = Callable[[str, Agenda], Agenda]
"""Takes a site and its agenda. It hands back the same agenda if it does not apply."""

MOST_WISHES, LONGEST_OVERLAY = 24, 16
_KEEPS_ROOM = {"capacity", "radiation_shield", "capitol"}


class Changes:
    def __init__(self, problem: Problem, dice: Random, breadth: float) -> None:
        self.problem, self.options, self.dice = problem, problem.options, dice
        self.first, self.last = problem.first, problem.last
        """The turns that matter."""
        state = problem.start
        self.colonies = [site for site in problem.open_sites if state.galaxy.planet_named[site].id in state.colonies]
        self.sites = problem.open_sites
        """Those that are worth changing."""
        self.races = [name for name in problem.cast.races if state.rules.races[name].playable]
        self.leaders = [
            name
            for name, leader in state.leaders.items()
            if leaders.serves_colonies(state, leader) and name not in problem.bounds.leaders
        ]
        edits = {self._insert: 5.0, self._house: 1.5, self._trade: 0.7, self._drop: 4, self._shift: 2.5}
        edits |= {self._tweak: 10, self._plain: 2, self._overlay: 4, self._copy: 0.3}
        if SCRAP in problem.bounds.allow and problem.goal.kind != ECONOMY:
            edits[self._scrap] = 1
        self._edits, self._edit_odds = list(edits), list(accumulate(edits.values()))
        size = len(self.colonies)
        changes = {
            self._one_colony: (28 + size) * (1 - breadth),
            self._many_colonies: (28 + size) * breadth,
            self._research: 3,
        }
        changes |= {self._spell: 2.5, self._targets: bool(self.options.targets), self._post: len(self.leaders) / 4}
        changes[self._patience] = 0.2
        self._changes, self._odds = list(changes), list(accumulate(changes.values()))

    def change(self, plan: Plan) -> Plan:
        """It may turn out the same."""
        return self.dice.choices(self._changes, cum_weights=self._odds)[0](plan)

    def _below(self, limit: int) -> int:
        return int(self.dice.random() * limit)

    def _any(self, among: Sequence[T]) -> T:
        return among[int(self.dice.random() * len(among))]

    def _often(self, chance: float) -> bool:
        return self.dice.random() < chance

    def _one_colony(self, plan: Plan) -> Plan:
        if not self.sites:
            return plan
        site = self._any(self.sites)
        return self._edited(plan, site, [site])

    def _many_colonies(self, plan: Plan) -> Plan:
        share = self._any((1, 1, 0.5, 0.25))
        sites = [site for site in self.problem.open_sites if self._often(share)]
        return self._edited(plan, self._any(self.sites), sites) if self.sites else plan

    def _edited(self, plan: Plan, model: str, sites: list[str]) -> Plan:
        """The edit is made up for one site, and applied to others."""
        self._wanted: list[str] = []
        edit = self.dice.choices(self._edits, cum_weights=self._edit_odds)[0](plan, model)
        changed = {}
        for site in sites:
            agenda = edit(site, plan.agendas[site])
            if agenda != plan.agendas[site] and self._is_tidy(agenda) and self.problem.admits(site, agenda):
                changed[site] = agenda
        if not changed:
            return plan
        research = plan.research
        for tech in self._wanted:
            if tech not in research and len(research) < MOST_WISHES:
                research = _put(research, self._below(len(research) + 1), tech)
        return Plan({**plan.agendas, **changed}, research, *plan[2:])

    def _is_tidy(self, agenda: Agenda) -> bool:
        """A long overlay would hide what the steps say, and so let that go to seed."""
        for step in agenda:
            if step.item != OVERLAY:
                break
            if min(step.last, self.last) - max(step.first, self.first) >= LONGEST_OVERLAY and not step.scrap:
                return False
        return True

    def _adding(self, *steps: Step) -> Edit:
        """At the start, at the end, after the last thing that is built, or anywhere."""
        place = self._any((0.0, 0.999, None, self.dice.random(), self.dice.random()))
        item, items = steps[0].item, self.options.items
        once = item in self.problem.start.rules.buildings

        def edit(site: str, agenda: Agenda) -> Agenda:
            if steps[0].builds and item not in items[site]:
                return agenda
            agenda = tuple([step for step in agenda if step.item != item]) if once else agenda
            overlays = _overlays(agenda)
            if place is None:
                return _put(agenda, max([overlays, *(n for n, s in enumerate(agenda, 1) if s.builds)]), *steps)
            return _put(agenda, overlays + int(place * (len(agenda) - overlays)), *steps)

        return edit

    def _insert(self, plan: Plan, site: str) -> Edit:
        if not self.options.items[site]:
            return _nothing
        item = self._any(self.options.items[site])
        self._wanted = self.options.needs[item]
        step = Step(item, workers=ALL if self._often(0.6) else self._workers(ALL))
        step = step._replace(buy=self._buy()) if self._often(0.4) else step
        step = step._replace(farm=FARM_LAST) if self._often(0.2) else step
        if not self._wanted or self._often(0.4):
            return self._adding(step)
        # While the technology is missing, store production for the item, or else research it.
        waiting = Step(self._any((STOCKPILE, TRADE_GOODS)), meanwhile=True, workers=self._any((0, self._workers(0))))
        waiting = waiting._replace(first=self._turn()) if self._often(0.3) else waiting
        both, alone = self._adding(step, waiting), self._adding(step)
        everywhere = self._often(0.5)
        return lambda other, agenda: (both if everywhere or other == site else alone)(other, agenda)

    def _house(self, plan: Plan, site: str) -> Edit:
        step = Step(HOUSING, workers=ALL if self._often(0.7) else self._workers(ALL))
        match self._below(5):
            case 0:
                step = step._replace(until=self._heads() + 1)
            case 1:
                step = step._replace(**self._window())
            case 2:
                step = step._replace(**self._shipping(), farm=FARM_LAST)
        return self._adding(step)

    def _trade(self, plan: Plan, site: str) -> Edit:
        if self._often(0.4):
            return self._adding(Step(STOCKPILE, meanwhile=True, workers=self._workers(ALL)))
        return self._adding(Step(TRADE_GOODS, workers=self._any((0, ALL, ALL)))._replace(**self._window()))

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
            return _without(agenda, place) if place < len(agenda) - 1 else agenda

        return self._like(drop, self._any(plan.agendas[site][:-1] or plan.agendas[site]))

    def _shift(self, plan: Plan, site: str) -> Edit:
        by = self._any((-9, -2, -1, -1, 1, 1, 2, 9))

        def shift(agenda: Agenda, place: int) -> Agenda:
            overlays = _overlays(agenda)
            low, high = (0, overlays - 1) if place < overlays else (overlays, len(agenda) - 2)
            if place == len(agenda) - 1:
                return agenda
            return _put(_without(agenda, place), max(low, min(high, place + by)), agenda[place])

        return self._like(shift, self._any(plan.agendas[site][:-1] or plan.agendas[site]))

    def _tweak(self, plan: Plan, site: str) -> Edit:
        step = self._any(plan.agendas[site])
        fields = self._fields(step, idle=step is plan.agendas[site][-1])

        def tweak(agenda: Agenda, place: int) -> Agenda:
            if place == len(agenda) - 1 and ("first" in fields or "last" in fields or "meanwhile" in fields):
                return agenda
            return (*agenda[:place], agenda[place]._replace(**fields), *agenda[place + 1 :])

        return self._like(tweak, step)

    def _plain(self, plan: Plan, site: str) -> Edit:
        step = self._any(plan.agendas[site])
        plainer = self._any(step.plainer() or [step])
        return self._like(
            lambda agenda, n: _put(_without(agenda, n), n, plainer) if agenda[n] == step else agenda, step
        )

    def _fields(self, step: Step, *, idle: bool) -> dict[str, Any]:
        roll = self.dice.random()
        if (step.first or step.last != NEVER) and roll < 0.55:
            return self._moved(step.first, step.last)
        if step.item == OVERLAY and step.workers == ANY:
            return self._shipping(step) if step.keep != ANY else self._overruling()
        roll = self.dice.random()
        if roll < 0.42 or (step.item == OVERLAY and roll < 0.9):
            return {"workers": self._workers(step.workers)}
        if roll < 0.62 and step.builds:
            return {"buy": ANY if step.buy != ANY and self._often(0.3) else self._buy()}
        if roll < 0.62 and step.item == HOUSING:
            return {"until": max(0, step.until + self._any((-1, 1))) if step.until else self._heads() + 1}
        if roll < 0.75:
            return {"farm": self._below(FARM_FIRST + 1)}
        if roll < 0.93 or idle:
            return self._shipping(step)
        if roll < 0.95 and not step.builds:
            return {"meanwhile": not step.meanwhile or step.item == STOCKPILE}
        return self._window() if self._often(0.7) else {"first": 0, "last": NEVER}

    def _overlay(self, plan: Plan, site: str) -> Edit:
        step = Step(OVERLAY)._replace(**self._window(), **self._overruling())
        return lambda site, agenda: (step, *agenda)

    def _overruling(self) -> dict[str, Any]:
        roll = self.dice.random()
        if roll < 0.5 or len(self.options.items) == 1:
            return {"workers": self._workers(ALL)} if self._often(0.85) else {"buy": self._any((0, 0, NEVER_BUY))}
        return self._shipping() if roll < 0.85 else {"farm": self._below(FARM_FIRST + 1)}

    def _copy(self, plan: Plan, site: str) -> Edit:
        model = [step for step in plan.agendas[self._any(self.sites)] if not step.due]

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
        first = self._any((self.first, self._turn(), self.last - self._below(4)))
        step = Step(OVERLAY, first=first, scrap=self._any(names))
        return lambda site, agenda: (step, *agenda)

    def _workers(self, now: int) -> int:
        if 0 <= now < ALL and self._often(0.5):
            return max(0, now + self._any((-1, 1)))
        return self._any((0, 0, ALL, ALL, self._heads(), self._heads(), self._heads())) if self._often(0.97) else LEAVE

    def _heads(self) -> int:
        return 1 + int(self.dice.random() * self.dice.random() * 16)

    def _buy(self) -> int:
        return self._any((0, 0, 10, 50, 50, self._below(100)))

    def _shipping(self, step: Step | None = None) -> dict[str, Any]:
        if step and ANY < step.keep < ALL and self._often(0.7):
            return {"keep": max(1, step.keep + self._any((-1, 1)))}
        keep = self._any((1, 1, 2, self._heads(), self._heads(), 1 + self._below(24), ALL))
        to = self._any(self.sites) if self._often(0.4) else None
        return {"keep": keep, "to": to, "race": self._any(self.races) if self.races[1:] and self._often(0.5) else None}

    def _turn(self) -> int:
        return self.first + self._below(self.last - self.first + 1)

    def _window(self) -> dict[str, Any]:
        turn, roll = self._turn(), self.dice.random()
        if roll < 0.25:
            return {"first": self._any((turn, self.last - self._below(4))), "last": NEVER}
        if roll < 0.4:
            return {"first": self.first, "last": self._any((turn, self.first + self._below(4)))}
        return {"first": turn, "last": turn + self._any((0, 0, 1, 2, 4, self._below(15)))}

    def _moved(self, first: int, last: int) -> dict[str, Any]:
        by, roll = self._any((-1, 1, -1, 1, -2, 2, -5, 5)), self.dice.random()
        first = max(self.first, first + by * (roll < 0.65))
        last = last if last == NEVER else last + by * (roll > 0.35)
        return {"first": first, "last": max(first, last)}

    def _research(self, plan: Plan) -> Plan:
        return plan._replace(research=self._rearranged(plan.research, self.options.techs)[:MOST_WISHES])

    def _patience(self, plan: Plan) -> Plan:
        return plan._replace(patience=self._any((0, 1, 3, 5, 8)))

    def _targets(self, plan: Plan) -> Plan:
        return plan._replace(targets=self._rearranged(plan.targets, self.options.targets))

    def _rearranged(self, names: tuple[str, ...], among: list[str]) -> tuple[str, ...]:
        name = self._any(names if names and self._often(0.5) else among or [""])
        rest = tuple([each for each in names if each != name])
        if not name or (name in names and self._often(0.3)):
            return rest
        return _put(rest, self._below(min(len(rest), self._any((2, 6, 99))) + 1), name)

    def _post(self, plan: Plan) -> Plan:
        leader, posts = self._any(self.leaders), dict(plan.posts)
        system = self.problem.start.galaxy.planet_named[self._any(self.sites or list(plan.agendas))].system
        former = posts.pop(leader, None)
        posts = {name: former if post == system and former is not None else post for name, post in posts.items()}
        if self._often(0.85):
            posts = {name: post for name, post in posts.items() if post != system} | {leader: system}
        return plan._replace(posts=tuple(sorted(posts.items())))

    def _spell(self, plan: Plan) -> Plan:
        """A plan's first spell is its usual tax rate, which stays."""
        spells, roll = plan.spells, self.dice.random()
        place, bounds = self._below(len(spells)), self.problem.bounds
        spell, lean = spells[place], bounds.thrifty_with_food or STARVE in bounds.allow
        if roll < 0.35 and len(spells) < SPELLS - 2:
            if lean and self._often(0.5):
                return plan._replace(spells=(*spells, Spell(**self._window(), margin=-self._any((1, 1, 2, 3, 99)))))
            return plan._replace(spells=(*spells, Spell(**self._window(), tax=self._rate())))
        if place and roll < 0.55:
            return plan._replace(spells=_without(spells, place))
        if place and (roll < 0.85 or spell.tax == ANY):
            spell = spell._replace(**self._moved(spell.first, spell.last))
        else:
            spell = spell._replace(tax=self._rate())
        return plan._replace(spells=_put(_without(spells, place), place, spell))

    def _rate(self) -> int:
        return self._any((0, 0, 10, 20, 30, 40, 50, 50))


def _nothing(site: str, agenda: Agenda) -> Agenda:
    return agenda


def _overlays(agenda: Agenda) -> int:
    return sum([step.item == OVERLAY for step in agenda])


def _put(entries: tuple[T, ...], place: int, *new: T) -> tuple[T, ...]:
    return (*entries[:place], *new, *entries[place:])


def _without(entries: tuple[T, ...], place: int) -> tuple[T, ...]:
    return entries[:place] + entries[place + 1 :]
