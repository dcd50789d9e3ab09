"""A problem in records, ready for one playout after another."""

from array import array
from collections.abc import Callable, Iterable
from struct import Struct
from typing import Any, NamedTuple, cast

from empire.search import goals
from empire.search.planner.allowances import STARVE
from empire.search.planner.dice import TYPICAL
from empire.search.planner.plan import NO_RESEARCH, OVERLAY, STOCKPILE, Agenda, Plan, Step
from empire.search.planner.problem import Problem
from empire.search.playout import compiled, position, records
from empire.search.playout.layout import NONE, Record, blank, fill, for_numba, spans, words
from empire.search.playout.records import WISHES, Colony, Empire
from empire.search.playout.tables import Tables
from empire.search.playout.tabulate import number, tabulate
from empire.search.worth import BC_A_POINT

_STEPS_REMEMBERED = 50_000
_COUNT = Struct("q").pack


class Outcome(NamedTuple):
    figure: float
    """The goal's merit."""
    economy: float
    """Less half of what it counts for goods, which idle hands could pile up to no purpose."""
    fouls: float
    fuss: float


class Board:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.cast = problem, problem.cast
        self._tables, self._empires = blank(Tables, 1), blank(Empire, 1)
        self._sites = blank(Colony, len(self.cast.sites))
        self.tables: Tables = self._tables[0]
        self.empire: Empire = self._empires[0]
        self.sites = cast("list[Colony]", self._sites)
        self._arrays = for_numba(self._tables), for_numba(self._empires), for_numba(self._sites)
        self._kernel: Callable[..., int] = compiled.kernel()
        self._set_up()
        first_empires, first_sites = blank(Empire, 1), blank(Colony, len(self.sites))
        self._policy: records.Policy = first_empires[0].policy
        self._copy, used = compiled.copier(), self._used()
        self._rewinds = (
            (words(self._empires), words(first_empires), spans(Empire, used)),
            (words(self._sites), words(first_sites), spans(Colony, used)),
        )
        for live, first, runs in self._rewinds:
            self._copy(first, live, runs)
        self._agendas = {name: _bytes(site.agenda) for name, site in zip(self.cast.sites, self.sites, strict=True)}
        self._written = Plan({}, *4 * [cast(Any, None)])
        self._packed: dict[Step, bytes] = {}
        self._items = self.cast.items | {OVERLAY: records.OVERLAY, STOCKPILE: records.STOCKPILE}
        state = problem.start
        self._wishable = {tech: n for tech, n in self.cast.techs.items() if state.rules.techs[tech].topic}
        topics = {topic for aim in problem.aims for topic in goals.topics_to(state, aim)}
        self._topics = [self.tables.topics[list(state.rules.topics).index(topic)] for topic in topics]

    def _set_up(self) -> None:
        problem, tables, cast = self.problem, self.tables, self.cast
        tabulate(tables, problem.start, cast, problem.last)
        for (origin, goal), turns in problem.detours.items():
            tables.detours[cast.systems[origin]][cast.systems[goal]] = turns
        tables.stockpile_count = fill(tables.stockpiles, [cast.items[name] for name in problem.stockpiles], "items")
        tables.aim_count = fill(
            tables.aims, [cast.techs[tech] for tech in problem.goal.techs], "technologies to aim at"
        )
        tables.reserve = problem.reserve
        tables.may_starve = STARVE in problem.bounds.allow
        tables.wary = problem.chancy and not tables.may_starve
        position.survey(self.sites, problem.start, cast)
        position.load(self.empire, self.sites, problem.start, cast)
        for name, site in zip(cast.sites, self.sites, strict=True):
            site.pinned, site.owed_pp = problem.is_pinned(name), problem.owed_pp.get(name, 0)
            site.item = number(cast.items, next((step.item for step in problem.queues.get(name, ())), "trade_goods"))

    def _used(self) -> dict[str, int]:
        """How much of each long list must be put back before a playout."""
        cast, empire = self.cast, self.empire
        return {
            **dict.fromkeys(("agenda", "source", "moves", "sent"), 0),
            **dict.fromkeys(("colonies", "farms", "targets"), len(cast.sites)),
            **dict.fromkeys(("free_planets", "blockaded_until"), len(cast.systems)),
            **dict.fromkeys(("kin", "farm_order", "work_order"), len(cast.races)),
            **dict.fromkeys(("leaders", "posts"), len(cast.leaders)),
            "has": self.tables.building_count,
            "known": len(cast.techs),
            "trips": empire.trip_count,
            "settlers": empire.settler_count,
            "treaties": empire.treaty_count,
            "tributes": empire.tribute_count,
        }

    def begin(self, plan: Plan, luck: int) -> None:
        """Go back to the first turn, with this plan. Only the parts that differ from the last plan's are written."""
        written = self._written
        if plan.agendas is not written.agendas:
            for name, agenda in plan.agendas.items():
                if agenda is not written.agendas.get(name):
                    self._write_agenda(name, agenda)
        if plan[1:] != written[1:]:
            self._write_policy(plan)
        self._written = plan
        for rewind in self._rewinds:
            self._copy(*rewind)
        self.empire.luck = luck

    def steps(self, name: str) -> Agenda:
        """A site's agenda as its record has it."""
        return self.problem.bounds.overlays.get(name, ()) + self._written.agendas[name]

    def _write_agenda(self, name: str, agenda: Agenda) -> None:
        steps, packed = (self.problem.bounds.overlays.get(name, ()) + agenda)[: records.STEPS], self._packed
        if len(packed) > _STEPS_REMEMBERED:
            packed.clear()
        data = _COUNT(len(steps)) + b"".join([packed.get(step) or self._pack(step) for step in steps])
        self._agendas[name][: len(data)] = data

    def _pack(self, step: Step) -> bytes:
        names = (
            number(self.cast.sites, step.to),
            number(self.cast.races, step.race),
            number(self.cast.items, step.scrap),
        )
        self._packed[step] = array("q", (self._items[step.item], *step[1:-3], *names)).tobytes()
        return self._packed[step]

    def _wishes(self, plan: Plan) -> list[int]:
        if plan.research == NO_RESEARCH:
            return []
        wishes = self.problem.bounds.research + plan.research + self.problem.options.fallback
        return [self._wishable[tech] for tech in wishes if tech in self._wishable][:WISHES]

    def _write_policy(self, plan: Plan) -> None:
        policy, cast, written = self._policy, self.cast, self._written
        if plan.research != written.research:
            policy.wish_count = fill(policy.wishes, self._wishes(plan), "wishes")
        if plan.targets != written.targets:
            policy.target_count = fill(policy.targets, [cast.sites[name] for name in plan.targets], "targets")
        if plan.posts != written.posts:
            posts = dict(plan.posts)
            fill(policy.posts, [cast.systems.get(posts.get(name, NONE), NONE) for name in cast.leaders], "leaders")
        policy.patience = plan.patience
        item, system = plan.unsent or ("", NONE)
        policy.unsent_item, policy.unsent_system = number(cast.items, item), number(cast.systems, system)
        spells = (plan.spells + self.problem.bounds.spells)[-records.SPELLS :]
        policy.spell_count = len(spells)
        for record, spell in zip(policy.spells, spells, strict=False):
            record.first, record.last, record.tax, record.margin = spell

    def run(self, decisions: int, turns: int) -> None:
        self._kernel(*self._arrays, decisions, turns)

    def play(self, plan: Plan, luck: int = TYPICAL) -> Outcome:
        self.begin(plan, luck)
        self.run(self.problem.turns, self.problem.turns)
        return self.outcome()

    def outcome(self) -> Outcome:
        empire = self.empire
        economy = empire.banked_research + empire.worth - empire.goods / (2 * BC_A_POINT)
        return Outcome(self._figure(), economy, empire.fouls + (0 if empire.finished else empire.arrears), empire.fuss)

    def _figure(self) -> float:
        empire, kind = self.empire, self.problem.goal.kind
        if kind == goals.ECONOMY:
            return empire.banked_research + empire.worth
        if kind != goals.TECH:
            record = empire.accounts if kind in ("research", "industry") else empire
            return float(getattr(record, "thousands" if kind == "population" else kind))
        if empire.finished:
            return goals.in_time(empire.turn - 1, max(0, empire.overshoot), empire.accounts.research)
        short = sum([topic.cost for topic in self._topics if topic.place >= empire.levels[topic.area]])
        short = max(0, short - empire.research_points) if short else sum([topic.cost for topic in self._topics]) + 1
        return goals.too_late(empire.turn - 1, short, empire.accounts.research)


def mean(outcomes: Iterable[Outcome]) -> Outcome:
    columns = list(zip(*outcomes, strict=True))
    return Outcome(*(sum(column) / len(column) for column in columns))


def _bytes(record: Record) -> memoryview:
    return memoryview(record).cast("B")
