"""Random changes to a plan: to one colony's agenda, alike to many, or to what the empire does."""

from random import Random

from empire.rules import leaders
from empire.search.planner.allowances import STARVE
from empire.search.planner.chance import Chance, put, without
from empire.search.planner.edits import Edits
from empire.search.planner.plan import OVERLAY, Agenda, Plan, Spell
from empire.search.planner.problem import Problem
from empire.search.playout.records import ANY, SPELLS

MOST_WISHES, LONGEST_OVERLAY = 24, 16


class Changes:
    def __init__(self, problem: Problem, dice: Random, breadth: float) -> None:
        """`breadth` is the share of the edits that are made on many colonies."""
        self.problem, self.options, state = problem, problem.options, problem.start
        self.chance = Chance(dice, problem.first, problem.last)
        self.edits = Edits(problem, self.chance)
        self.leaders = [
            name
            for name, leader in state.leaders.items()
            if leaders.serves_colonies(state, leader) and name not in problem.bounds.leaders
        ]
        edits = (28 + len(state.colonies)) * bool(problem.open_sites)
        odds = {self._one_colony: edits * (1 - breadth), self._many_colonies: edits * breadth}
        odds |= {self._research: 3, self._spell: 2, self._patience: 0.2, self._post: len(self.leaders) / 4}
        odds[self._targets] = min(1, len(self.options.targets) / 6)
        self._kind = self.chance.lottery(odds)

    def focus(self, sizes: dict[str, int], last: int) -> None:
        """From now on, change only these sites, which end with so many colonists, and only up to this turn."""
        self.edits.sites, self.edits.sizes, self.chance.last = list(sizes) or self.edits.sites, sizes, last

    def change(self, plan: Plan) -> Plan:
        """It may turn out the same."""
        return self._kind()(plan)

    def _one_colony(self, plan: Plan) -> Plan:
        site = self.chance.pick(self.edits.sites)
        return self._edited(plan, site, [site])

    def _many_colonies(self, plan: Plan) -> Plan:
        share = self.chance.pick((1, 1, 0.5, 0.25))
        sites = [site for site in self.problem.open_sites if self.chance.often(share)]
        return self._edited(plan, self.chance.pick(self.edits.sites), sites)

    def _edited(self, plan: Plan, model: str, sites: list[str]) -> Plan:
        edit, changed = self.edits.draw(plan, model), {}
        for site in sites:
            agenda = edit(site, plan.agendas[site])
            if agenda != plan.agendas[site] and self._is_tidy(agenda) and self.problem.admits(site, agenda):
                changed[site] = agenda
        if not changed:
            return plan
        research = plan.research
        for tech in self.edits.wanted:
            if tech not in research and len(research) < MOST_WISHES:
                research = put(research, self.chance.below(len(research) + 1), tech)
        return Plan({**plan.agendas, **changed}, research, *plan[2:])

    def _is_tidy(self, agenda: Agenda) -> bool:
        """A long overlay would hide what the steps say, and so let that go to seed."""
        for step in agenda:
            if step.item != OVERLAY:
                break
            if (
                min(step.last, self.chance.last) - max(step.first, self.chance.first) >= LONGEST_OVERLAY
                and not step.scrap
            ):
                return False
        return True

    def _research(self, plan: Plan) -> Plan:
        return plan._replace(research=self._rearranged(plan.research, self.options.techs)[:MOST_WISHES])

    def _patience(self, plan: Plan) -> Plan:
        return plan._replace(patience=self.chance.pick(self.problem.patiences))

    def _targets(self, plan: Plan) -> Plan:
        return plan._replace(targets=self._rearranged(plan.targets, self.options.targets))

    def _rearranged(self, names: tuple[str, ...], among: list[str]) -> tuple[str, ...]:
        name = self.chance.pick(names if names and self.chance.often(0.5) else among or [""])
        rest = tuple([each for each in names if each != name])
        if not name or (name in names and self.chance.often(0.3)):
            return rest
        return put(rest, self.chance.below(min(len(rest), self.chance.pick((2, 6, 99))) + 1), name)

    def _post(self, plan: Plan) -> Plan:
        leader, posts = self.chance.pick(self.leaders), dict(plan.posts)
        system = self.problem.start.galaxy.planet_named[self.chance.pick(self.edits.sites or list(plan.agendas))].system
        former = posts.pop(leader, None)
        posts = {name: former if post == system and former is not None else post for name, post in posts.items()}
        if self.chance.often(0.85):
            posts = {name: post for name, post in posts.items() if post != system} | {leader: system}
        return plan._replace(posts=tuple(sorted(posts.items())))

    def _spell(self, plan: Plan) -> Plan:
        """A plan's first spell is its usual tax rate, which stays."""
        spells, roll = plan.spells, self.chance.share()
        place, bounds = self.chance.below(len(spells)), self.problem.bounds
        spell, lean = spells[place], bounds.thrifty_with_food or STARVE in bounds.allow
        if roll < 0.35 and len(spells) < SPELLS - 2:
            if lean and self.chance.often(0.5):
                return plan._replace(
                    spells=(*spells, Spell(**self.chance.window(), margin=-self.chance.pick((1, 1, 2, 3, 99))))
                )
            return plan._replace(spells=(*spells, Spell(**self.chance.window(), tax=self.chance.rate())))
        if place and roll < 0.55:
            return plan._replace(spells=without(spells, place))
        if place and (roll < 0.85 or spell.tax == ANY):
            spell = spell._replace(**self.chance.moved(spell.first, spell.last))
        else:
            spell = spell._replace(tax=self.chance.rate())
        return plan._replace(spells=put(without(spells, place), place, spell))
