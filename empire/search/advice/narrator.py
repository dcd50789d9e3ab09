"""Telling a course as steps to follow in the game, where nothing can be queued before it is discovered."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from empire.model import orders
from empire.model.names import words
from empire.model.orders import Order
from empire.model.ruleset import TRADE_GOODS
from empire.model.state import State
from empire.rules import research
from empire.rules.record import TurnRecord
from empire.search.advice import wording
from empire.search.advice.results import PlanStep
from empire.search.advice.roster import Forms, Roster
from empire.search.goals import Goal
from empire.search.planner.problem import FINISHED

LONGEST_QUEUE = 7
"""The game's."""
BRIEF = 3
"""The most turns of a change of jobs that is told together with the next."""
_SEQUENCE = ("research", "settle", "outpost", "post", "scrap", "move", "build", "jobs", "tax", "buy")
"""The order of one turn's steps."""


@dataclass
class _Work:
    """An unbroken run of turns on one item."""

    turn: int
    item: str
    storing: bool
    techs: frozenset[str]
    """Those that were known when it began."""
    ordered: bool
    """Whether the plan had touched the colony's queue by then."""
    finished: int | None = None
    """The turn in which it was."""


class Narrator:
    """Read each record as it is played."""

    def __init__(self, start: State, goal: Goal) -> None:
        self._goal = goal
        self._before, self._studied = start, research.researching(start)
        self._steps: list[tuple[str, PlanStep]] = []
        self._work: dict[str, list[_Work]] = {}
        self._ordered: set[str | None] = set()
        self._roster = Roster()
        self._convoys: dict[tuple[str, str], tuple[PlanStep, list[str]]] = {}

    def read(self, record: TurnRecord, decisions: Sequence[Order], storing: Collection[tuple[str, str]]) -> None:
        self._ordered.update(order.place for order in decisions if isinstance(order, orders.Build | orders.BuildList))
        self._note_research(record)
        self._note_work(record, storing)
        self._roster.read(record, decisions)
        for origin in dict.fromkeys(order.origin for order in decisions if isinstance(order, orders.Move)):
            self._note_convoy(record.state.turn, origin, wording.convoys(origin, record))
        for order in decisions:
            if not isinstance(order, orders.Research | orders.Build | orders.BuildList | orders.Jobs | orders.Move):
                text = wording.deed(order, record)
                self._steps.append((order.kind, {"turn": record.state.turn, "colony": order.place, "step": text}))
        self._before = replace(record.state, levels=dict(record.state.levels))

    def steps(self) -> list[PlanStep]:
        steps = [*self._steps, *(("build", step) for colony in self._work for step in self._queues(colony))]
        steps += [("jobs", step) for each in self._roster.stints().items() for step in self._jobs(*each)]
        steps.sort(key=lambda each: (each[1]["turn"], _SEQUENCE.index(each[0]) if each[0] in _SEQUENCE else 0))
        return [step for _, step in steps]

    def _note_research(self, record: TurnRecord) -> None:
        found = (str(event.data["tech"]) for event in record.events if event.kind == "tech_researched")
        tech = next(found, None) or research.researching(record.state)
        if tech and tech != self._studied and tech in record.state.rules.techs:
            lost = wording.lost_for_good(self._before, tech)
            spare = ", though any of them would do" * wording.is_any_pick(self._before, tech, self._goal)
            for text in (f"Choose {words(tech)} to research.", *[f"That gives up {lost}{spare}."] * bool(lost)):
                self._steps.append(("research", {"turn": record.state.turn, "colony": None, "step": text}))
        self._studied = tech

    def _note_work(self, record: TurnRecord, storing: Collection[tuple[str, str]]) -> None:
        finished = {event.planet for event in record.events if event.kind in (*FINISHED, "housing_ended")}
        for id_, sheet in record.opening.sheets.items() if record.opening else ():
            name = sheet.conditions.planet.name
            runs = self._work.setdefault(name, [])
            if not runs or runs[-1].finished or runs[-1].item != sheet.item:
                stores, ordered = (name, sheet.item) in storing, name in self._ordered
                runs.append(_Work(record.state.turn, sheet.item, stores, self._before.techs, ordered))
            runs[-1].finished = record.state.turn if id_ in finished else None

    def _queues(self, colony: str) -> Iterator[PlanStep]:
        """What can be queued at once is told at once. An empty queue means trade goods, which then go unsaid."""
        state, runs = self._before, self._work[colony]
        queues: list[list[_Work]] = []
        for last, run in zip([None, *runs], runs, strict=False):
            follows = last is not None and bool(last.finished)
            if follows and run.item == TRADE_GOODS:
                queues.append([])
            elif follows and queues and 0 < len(queues[-1]) < LONGEST_QUEUE and _known(state, run, queues[-1][0]):
                queues[-1].append(run)
            elif run.ordered:
                queues.append([run])
        for first, *rest in filter(None, queues):
            text = wording.building(state, [(run.item, run.storing and not run.finished) for run in (first, *rest)])
            yield {"turn": first.turn, "colony": colony, "step": text}

    def _jobs(self, colony: str, stints: Mapping[int, Forms]) -> Iterator[PlanStep]:
        """Hands that are lent to finish an item go back in the same step."""
        firsts, usual = list(stints), None
        while firsts:
            turn = firsts.pop(0)
            text, done = wording.standing(stints[turn]), self._finished(colony, turn, firsts[0] - 1) if firsts else []
            if done and (stints[firsts[0]] == usual or firsts[0] - turn <= BRIEF):
                then = stints[firsts.pop(0)]
                once = f"Once {wording.item(self._before, done[-1], article='the')} is done"
                text += f" {once}, {'as before.' if then == usual else wording.standing(then, opening=False)}"
                usual = then
            else:
                usual = stints[turn]
            yield {"turn": turn, "colony": colony, "step": text}

    def _finished(self, colony: str, first: int, last: int) -> list[str]:
        """The items of some turns, if they end with one that is the first of its kind among them."""
        runs = [run for run in self._work[colony] if run.finished and first <= run.finished <= last]
        items = [run.item for run in runs]
        return items if runs and runs[-1].finished == last and items.count(items[-1]) == 1 else []

    def _note_convoy(self, turn: int, origin: str, text: str) -> None:
        """One that sails again is told once."""
        step: PlanStep = {"turn": turn, "colony": origin, "step": text}
        first, again = self._convoys.setdefault((origin, text), (step, []))
        if first is step:
            self._steps.append(("move", step))
        else:
            again.append(str(turn))
            first["step"] = f"{text[:-1]}, and again in turn{'s' * bool(again[1:])} {wording.listed(again)}."


def _known(state: State, run: _Work, first: _Work) -> bool:
    return state.rules.items[run.item].tech in (None, *first.techs)
