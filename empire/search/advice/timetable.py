"""Telling a course as steps to follow in the game, where nothing can be queued before it is discovered."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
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
from empire.search.planner.problem import FINISHED

LONGEST_QUEUE = 7
"""The game's."""
_SEQUENCE = ("research", "settle", "post", "scrap", "move", "build", "jobs", "tax", "buy")
"""The order of one turn's steps."""


@dataclass
class _Work:
    """An unbroken run of turns on one item."""

    turn: int
    item: str
    stored_for: str | None
    techs: frozenset[str]
    """Those that were known when it began."""
    ordered: bool
    """Whether the plan had touched the colony's queue by then."""
    finished: bool = False


class Narrator:
    """Read each record as it is played."""

    def __init__(self, start: State) -> None:
        self._before, self._studied = start, research.researching(start)
        self._steps: list[tuple[str, PlanStep]] = []
        self._work: dict[str, list[_Work]] = {}
        self._ordered: set[str | None] = set()
        self._jobs: dict[tuple[str, str | None], str] = {}
        self._convoys: dict[tuple[str, str], tuple[PlanStep, list[str]]] = {}

    def read(self, record: TurnRecord, decisions: Sequence[Order], storing: Mapping[str, str]) -> None:
        self._ordered.update(order.place for order in decisions if isinstance(order, orders.Build | orders.BuildList))
        self._note_research(record)
        self._note_work(record, storing)
        for order in _convoys_joined(decisions):
            if not isinstance(order, orders.Research | orders.Build | orders.BuildList):
                self._note(record.state.turn, order, wording.deed(order, record, standing=True))
        self._before = replace(record.state, levels=dict(record.state.levels))

    def steps(self) -> list[PlanStep]:
        steps = [*self._steps, *(("build", step) for colony in self._work for step in self._queues(colony))]
        steps.sort(key=lambda each: (each[1]["turn"], _SEQUENCE.index(each[0]) if each[0] in _SEQUENCE else 0))
        return [step for _, step in steps]

    def _note_research(self, record: TurnRecord) -> None:
        found = (str(event.data["tech"]) for event in record.events if event.kind == "tech_researched")
        tech = next(found, None) or research.researching(record.state)
        if tech and tech != self._studied and tech in record.state.rules.techs:
            lost = wording.lost_for_good(self._before, tech)
            for text in (f"Choose {words(tech)} to research.", *[f"That gives up {lost}."] * bool(lost)):
                self._steps.append(("research", {"turn": record.state.turn, "colony": None, "step": text}))
        self._studied = tech

    def _note_work(self, record: TurnRecord, storing: Mapping[str, str]) -> None:
        finished = {event.planet for event in record.events if event.kind in (*FINISHED, "housing_ended")}
        for id_, sheet in record.opening.sheets.items() if record.opening else ():
            name = sheet.conditions.planet.name
            runs = self._work.setdefault(name, [])
            if not runs or runs[-1].finished or runs[-1].item != sheet.item:
                ordered = name in self._ordered
                runs.append(_Work(record.state.turn, sheet.item, storing.get(name), self._before.techs, ordered))
            runs[-1].finished = id_ in finished

    def _queues(self, colony: str) -> Iterator[PlanStep]:
        """What can be queued at once is told at once. An empty queue means trade goods, which then go unsaid."""
        state, runs = self._before, self._work[colony]
        queues: list[list[_Work]] = []
        for last, run in zip([None, *runs], runs, strict=False):
            follows = last is not None and last.finished and not run.stored_for
            if follows and run.item == TRADE_GOODS:
                queues.append([])
            elif follows and queues and 0 < len(queues[-1]) < LONGEST_QUEUE and _known(state, run, queues[-1][0]):
                queues[-1].append(run)
            elif run.ordered:
                queues.append([run])
        for first, *rest in filter(None, queues):
            text = wording.building(state, [run.item for run in (first, *rest)], first.stored_for)
            yield {"turn": first.turn, "colony": colony, "step": text}

    def _note(self, turn: int, order: Order, text: str) -> None:
        """Jobs that only put a newborn right go unsaid, and a convoy that sails again is told once."""
        step: PlanStep = {"turn": turn, "colony": order.place, "step": text}
        if isinstance(order, orders.Jobs):
            if self._jobs.get((order.colony, order.race)) == text:
                return
            self._jobs[order.colony, order.race] = text
        if isinstance(order, orders.Move):
            first, again = self._convoys.setdefault((order.origin, text), (step, []))
            if first is not step:
                again.append(str(turn))
                first["step"] = f"{text[:-1]}, and again in turn{'s' * bool(again[1:])} {wording.listed(again)}."
                return
        self._steps.append((order.kind, step))


def _known(state: State, run: _Work, first: _Work) -> bool:
    return state.rules.items[run.item].tech in (None, *first.techs)


def _convoys_joined(decisions: Sequence[Order]) -> list[Order]:
    """A turn's moves along one route make one."""
    counts: Counter[tuple[str, str, str | None]] = Counter()
    for order in decisions:
        if isinstance(order, orders.Move):
            counts[order.origin, order.to, order.race] += order.count
    moves = [orders.Move(origin, to, count, race) for (origin, to, race), count in counts.items()]
    return [*moves, *(order for order in decisions if not isinstance(order, orders.Move))]
