"""What a search is asked: from where, for how long, to what end, and within which bounds."""

from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property

from empire.engine.simulation import Simulation
from empire.model.ruleset import REPEAT, TRADE_GOODS
from empire.model.scenario import Scenario
from empire.model.state import Colony, State
from empire.model.threats import Conquest
from empire.play.turns import play
from empire.rules.record import TurnRecord
from empire.search.goals import Goal, points_to, source_of
from empire.search.planner import dice
from empire.search.planner.allowances import UNQUEUE
from empire.search.planner.options import Options, is_for_war, options_of, stockpiles
from empire.search.planner.plan import OVERLAY, Agenda, Plan, Spell, Step
from empire.search.playout.cast import Cast, cast_of
from empire.search.playout.records import LEAVE, NEVER, STEPS
from empire.search.playout.tabulate import detours

CUSHION = 10
"""The BC that are not spent, and one more for each colony, where other dice could bring other bills."""
GRACE = 3
"""A ship or defense that the player queued may be finished this many turns later than it would have been."""
REACH = 3
"""Technologies are considered that cost up to this many times the most research that a stock governor does."""
HELD = 10
"""For this many turns a choice is kept to that has no end of its own, such as jobs, housing or a tax rate."""
QUEUE = STEPS - 8
FINISHED = ("building_completed", "item_completed", "planet_terraformed", "android_built")


@dataclass(frozen=True)
class Bounds:
    """What the player has settled, and the search must leave alone."""

    allow: frozenset[str] = frozenset()
    reserve: int = 0
    colonies: frozenset[str] = frozenset()
    """Those whose queue and jobs stay as they are."""
    research: tuple[str, ...] = ()
    """What is researched first."""
    overlays: Mapping[str, Agenda] = field(default_factory=dict)
    heads: Mapping[str, int] = field(default_factory=dict)
    """By colony: what overrules its agenda, and with how many items of its queue this must begin."""
    spells: tuple[Spell, ...] = ()
    leaders: frozenset[str] = frozenset()
    thrifty_with_food: bool = False
    """Whether a colony may go short so long as it does not shrink."""


def opened(scenario: Scenario) -> tuple[State, TurnRecord]:
    """The next turn as it stands once its pending orders are carried out."""
    state = scenario.copy().state
    due = [given for given in scenario.orders if given.turn == state.turn + 1]
    return state, Simulation(state).begin_turn(due)


class Problem:
    """It goes to the workers whole."""

    def __init__(self, scenario: Scenario, turns: int, goal: Goal, bounds: Bounds, research_done: int) -> None:
        """The scenario must be blindfolded. `research_done` is what a stock governor researches in these turns."""
        self.scenario, self.turns, self.goal, self.bounds = scenario, turns, goal, bounds
        self.start = state = opened(scenario)[0]
        self.first, self.last = state.turn, state.turn + turns - 1
        self.chancy = dice.matter(scenario)
        self.aims = tuple(filter(None, (source_of(state, tech) for tech in goal.techs if tech not in state.techs)))
        points = (
            points_to(state, *self.aims) if self.aims else REACH * research_done + state.research_points + 10 * turns
        )
        self.options: Options = options_of(state, points, self.aims)
        self.stockpiles = stockpiles(state)
        self.cast: Cast = self._cast()
        goals = {state.galaxy.planet_named[name].system for name in self.options.targets}
        self.detours = detours(state, self.cast, goals)
        self.queues, self.owed_pp = self._queues()

    def _cast(self) -> Cast:
        state, pending = self.start, [given.order for given in self.scenario.orders]
        conquests = [event for event in self.scenario.events if isinstance(event, Conquest)]
        planets = [
            *self.options.targets,
            *(each.planet for each in conquests),
            *filter(None, (o.place for o in pending)),
        ]
        planets += [str(waiting.keys["planet"]) for waiting in state.world.waiting if waiting.kind == "settle"]
        races = [entry["race"] for each in conquests for entry in each.population]
        queued = [item for order in pending if order.kind == "build" for item in order.data()["queue"]]
        return cast_of(state, planets, races, [*self.options.needs, *self.stockpiles, *queued])

    def _queues(self) -> tuple[dict[str, Agenda], dict[str, int]]:
        """Each colony's queue as steps, and what its ships and defenses would get if it were left alone."""
        state, items = self.start, self.start.rules.items
        watched = {c.id for c in state.colonies.values() if any(is_for_war(items[name]) for name in c.queue)}
        watched -= {c.id for c in state.colonies.values() if UNQUEUE in self.bounds.allow or self.is_pinned(c.name)}
        finished: dict[tuple[int | None, object], list[int]] = {}
        owed = dict.fromkeys(watched, 0)
        for record in play(self.scenario.copy(), self.turns if watched else 0, lambda book: ()):
            for event in record.events:
                name = str(event.data.get("item") or event.data.get("building"))
                if event.kind in FINISHED and event.planet in owed and name in items and is_for_war(items[name]):
                    finished.setdefault((event.planet, name), []).append(record.state.turn)
                    owed[event.planet] += record.banked.sheets[event.planet].cost if record.banked else 0
            for id_ in watched.intersection(record.state.colonies) if record.state.turn == self.last else ():
                if record.banked and is_for_war(items[record.banked.sheets[id_].item]):
                    owed[id_] += record.state.colonies[id_].progress

        def steps(colony: Colony) -> Iterator[Step]:
            queue = colony.queue[:QUEUE]
            for name, following in zip(queue, (*queue[1:], None), strict=False):
                turns, due = finished.get((colony.id, name)), 0
                if colony.id in watched and is_for_war(items[name]):
                    due = min(turns.pop(0) + GRACE, self.last) if turns else NEVER
                if name != REPEAT:
                    yield Step(name, repeats=following == REPEAT, due=due, workers=LEAVE)

        queues = {colony.name: tuple(steps(colony)) for colony in state.colonies.values()}
        lenience = max(0, self.turns - GRACE) / self.turns
        return queues, {state.colonies[id_].name: int(pp * lenience) for id_, pp in owed.items()}

    def allowing(self, allowance: str) -> "Problem":
        problem = copy(self)
        problem.bounds = replace(self.bounds, allow=self.bounds.allow | {allowance})
        problem.queues, problem.owed_pp = problem._queues()
        for derived in ("own_plan", "_duties"):
            vars(problem).pop(derived, None)
        return problem

    def adapted(self, plan: Plan) -> Plan:
        """Another problem's plan, as near as this one lets it be."""
        agendas = dict(self.own_plan.agendas)
        for site in set(self.open_sites).intersection(plan.agendas):
            steps = [
                step._replace(due=0)
                for step in plan.agendas[site]
                if step.item not in self.start.rules.items or step.item in self.cast.items
            ]
            unmatched = list(range(len(steps)))
            for duty in (step for step in self.queues.get(site, ()) if step.due):
                if (place := next((n for n in unmatched if steps[n].item == duty.item), None)) is not None:
                    steps[place] = steps[place]._replace(due=duty.due)
                    unmatched.remove(place)
            if self.admits(site, agenda := self.admissible(site, steps)):
                agendas[site] = agenda
        targets = tuple(name for name in plan.targets if name in self.options.targets)
        posts = tuple(post for post in plan.posts if post[0] not in self.bounds.leaders)
        needs = [
            tech for head in self._heads.values() for step in head for tech in self.options.needs.get(step.item, ())
        ]
        return Plan(
            agendas,
            (*(tech for tech in needs if tech not in plan.research), *plan.research),
            targets,
            posts,
            plan.spells,
            plan.patience,
        )

    @property
    def reserve(self) -> int:
        return self.bounds.reserve + (CUSHION + len(self.start.colonies)) * self.chancy

    @property
    def patiences(self) -> tuple[int, ...]:
        """Those that a plan may have. Nobody would follow one that flips the jobs of many colonies."""
        return (3, 5, 8) if len(self.start.colonies) > 3 else (0, 1, 3, 5, 8)

    def is_pinned(self, site: str) -> bool:
        return site in self.bounds.colonies

    @cached_property
    def open_sites(self) -> list[str]:
        """Those whose agenda the search may change."""
        return [site for site in self.options.items if not self.is_pinned(site)]

    @cached_property
    def own_plan(self) -> Plan:
        """Everything stays as the player left it."""
        idle = Step(TRADE_GOODS, workers=LEAVE)
        agendas = {site: self.admissible(site, (*self.queues.get(site, ()), idle)) for site in self.cast.sites}
        tax = Spell(0, NEVER, self.start.tax_rate)
        return Plan(agendas, self.start.research_queue[: 2 * QUEUE], spells=(tax,), patience=self.patiences[0])

    def admits(self, site: str, agenda: Agenda) -> bool:
        """Whether an agenda fits its record, keeps the player's ships and defenses, and begins as it must."""
        head = self._heads.get(site)
        if head and [step[:6] for step in agenda if step.item != OVERLAY][: len(head)] != [step[:6] for step in head]:
            return False
        duties = self._duties.get(site)
        return len(agenda) <= STEPS - 3 and (not duties or [_duty(step) for step in agenda if step.due] == duties)

    def admissible(self, site: str, agenda: Sequence[Step]) -> Agenda:
        """The same, with whatever it lacks put first."""
        duties = [] if any(step.due for step in agenda) else [step for step in self.queues.get(site, ()) if step.due]
        rest = [*duties, *(step for step in agenda if step.item != OVERLAY)]
        head = []
        for required in self._heads.get(site, ()):
            twin = next((step for step in rest[:-1] if step.item == required.item), None)
            head.append(required._replace(workers=(twin or rest[0]).workers, due=twin.due if twin else 0))
            if twin:
                rest.remove(twin)
        steps = [*(step for step in agenda if step.item == OVERLAY), *head, *rest]
        return (*steps[:-1][: STEPS - 4], steps[-1])

    @cached_property
    def _heads(self) -> dict[str, Agenda]:
        """What never ends of itself is held for a while."""
        heads = {}
        for site, count in self.bounds.heads.items():
            steps = (*self.queues.get(site, ()), Step(TRADE_GOODS))[:count]
            endless = next((n for n, step in enumerate(steps) if not step.builds), count)
            heads[site] = (*steps[:endless], *(s._replace(last=self.first + HELD - 1) for s in steps[endless:][:1]))
        return heads

    @cached_property
    def unforeseen(self) -> str | None:
        """What is to come that a playout knows nothing of."""
        later = [each for each in self.scenario.orders if self.first < each.turn <= self.last]
        if any(event.turn <= self.last for event in self.scenario.events):
            return "the events that the scenario lists"
        if self.start.world.waiting or any(each.order.kind not in ("governor", "note") for each in later):
            return "the orders that are pending for later turns"
        return "a random event that is running" if self.start.world.running else None

    @cached_property
    def _duties(self) -> dict[str, list[tuple[object, ...]]]:
        return {site: [_duty(step) for step in steps if step.due] for site, steps in self.queues.items()}


def _duty(step: Step) -> tuple[object, ...]:
    return step[:7]
