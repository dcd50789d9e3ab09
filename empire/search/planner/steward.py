"""Playing a plan on the engine. Each turn the playout decides, from the engine's state, and that becomes orders."""

from collections.abc import Iterator
from itertools import count, groupby

from empire.governors import govern
from empire.model import orders
from empire.model.orders import Order
from empire.model.policy import Mandate
from empire.model.ruleset import HOUSING, REPEAT, TRADE_GOODS, Job
from empire.model.scenario import Scenario
from empire.model.state import Colony, State
from empire.play.turns import play
from empire.rules import building, research
from empire.rules.dice import roll
from empire.rules.record import TurnRecord
from empire.rules.workbook import Workbook
from empire.search.planner.board import Board
from empire.search.planner.options import is_for_war
from empire.search.planner.plan import OVERLAY, STOCKPILE, Plan
from empire.search.planner.problem import FINISHED, QUEUE
from empire.search.playout import position, records
from empire.search.playout.layout import NONE


class Steward:
    """With a luck, breakthroughs come when that luck says. Without, the scenario's seed decides."""

    def __init__(self, board: Board, plan: Plan, luck: int = 0) -> None:
        self.board, self.plan, self.luck = board, plan, luck
        self._items, self._techs = list(board.cast.items), list(board.cast.techs)
        self._sites, self._races = list(board.cast.sites), list(board.cast.races)
        self._systems = list(board.cast.systems)
        self._building: dict[int, tuple[records.Colony, int]] = {}
        self._deciding = True
        self.storing: dict[str, str] = {}
        """The colonies that only store production in this turn, each with what for."""
        self.agrees = True
        """Whether each turn so far came out as the playout had it. Only the seed's own dice can show that."""

    def play(self, scenario: Scenario) -> Iterator[TurnRecord]:
        """The scenario is played in place. The board is in use until the last record."""
        self.board.begin(self.plan, self.luck)
        for record in play(scenario, self.board.problem.turns, self):
            finished = {event.planet for event in record.events if event.kind in (*FINISHED, "item_abandoned")}
            for id_, (site, bit) in self._building.items():  # Where the two disagree, the engine is right.
                site.done = site.done | bit if id_ in finished else site.done & ~bit
            empire, state = self.board.empire, record.state
            foreseen = empire.treasury, empire.research_points, empire.thousands
            if self._deciding and foreseen != (state.treasury, state.research_points, record.thousands):
                self.agrees = False
            yield record

    def __call__(self, book: Workbook) -> Iterator[Order]:
        board, state = self.board, book.state
        self._building, self.storing = {}, {}
        self._deciding = not (board.problem.goal.techs and state.techs.issuperset(board.problem.goal.techs))
        if not self._deciding:
            yield from self._caretake(book)
            return
        board.empire.finished = False
        position.load(board.empire, board.sites, state, board.cast)
        board.run(1, 0)
        yield from self._errands(state)
        yield from self._research(state)
        pairs = [
            (c, board.sites[board.cast.sites[c.name]]) for c in state.colonies.values() if c.name in board.cast.sites
        ]
        for colony, site in pairs:
            if site.scrapped != NONE:
                yield orders.Scrap(colony.name, self._items[site.scrapped])
        yield from self._moves()
        for colony, site in pairs:
            if not site.pinned:
                yield from self._build(book, colony, site)
                yield from self._jobs(state, colony, site)
        if board.empire.tax_rate != state.tax_rate:
            yield orders.Tax(board.empire.tax_rate)
        yield from (orders.Buy(colony.name, self._items[site.item]) for colony, site in pairs if site.bought)
        self._advance(state, pairs)

    def _caretake(self, book: Workbook) -> Iterator[Order]:
        """The race for a technology is won, and the remaining turns are played sensibly."""
        state, problem = book.state, self.board.problem
        state.governor, state.pins = Mandate("balanced"), frozenset()
        for colony in state.colonies.values():
            guarded = any(is_for_war(state.rules.items[name]) for name in colony.queue[-1:])
            pins = {"jobs", "queue"} if problem.is_pinned(colony.name) else {"queue"} if guarded else set()
            colony.governor, colony.pins = None, frozenset(pins)
        yield from (order for order in govern(book) if not (problem.bounds.reserve and isinstance(order, orders.Buy)))

    def _advance(self, state: State, pairs: list[tuple[Colony, records.Colony]]) -> None:
        for colony, site in pairs:
            step = site.agenda.steps[site.current]
            if step.item == site.item and not step.repeats and self._items[site.item] not in (HOUSING, TRADE_GOODS):
                self._building[colony.id] = site, 1 << site.current
        empire = self.board.empire
        topics = sum(empire.levels)
        self.board.run(0, 1)
        if self.luck and state.rules.switches.research_by_roll:
            wanted = 0 if sum(empire.levels) > topics else 99
            state.seed = next(seed for seed in count() if roll(100, seed, state.turn, "research") == wanted)

    def _errands(self, state: State) -> Iterator[Order]:
        empire, systems = self.board.empire, state.galaxy.systems
        for sent in empire.sent[: empire.sent_count]:
            origin = systems[self._systems[sent.system]].name
            yield orders.Settle(self._sites[sent.arrives], self._items[sent.item], origin)
        posts = [
            (state.leaders.get(name), post) for name, post in zip(self.board.cast.leaders, empire.leaders, strict=False)
        ]
        for leader, post in posts:
            if leader and post.system != NONE and leader.system != self._systems[post.system]:
                yield orders.Post(leader.name, systems[self._systems[post.system]].name)

    def _research(self, state: State) -> Iterator[Order]:
        empire = self.board.empire
        if empire.topic == NONE:
            return
        topic = list(state.rules.topics)[empire.topic]
        pick = None if empire.pick == NONE or research.takes_all(state, topic) else self._techs[empire.pick]
        if topic != research.current_topic(state) or pick not in (None, research.researching(state)):
            wishes = [self._techs[tech] for tech in empire.policy.wishes[: empire.policy.wish_count] if tech != NONE]
            first = next(tech for tech in wishes if not research.obstacle(state, tech))
            yield orders.Research(list(dict.fromkeys(filter(None, (pick if pick not in state.techs else None, first)))))

    def _moves(self) -> Iterator[Order]:
        empire = self.board.empire
        routes = [(move.origin, move.to, move.race) for move in empire.moves[: empire.move_count]]
        for (origin, to, race), run in groupby(routes):
            yield orders.Move(self._sites[origin], self._sites[to], len(list(run)), self._races[race])

    def _build(self, book: Workbook, colony: Colony, site: records.Colony) -> Iterator[Order]:
        """The queue has what waits for a technology, the item, and what follows as far as a queue can say it."""
        item, state = self._items[site.item], book.state
        repeats = site.agenda.steps[site.current].repeats
        steps = [(n, step) for n, step in enumerate(self.board.steps(colony.name)) if not site.done >> n & 1]
        steps = [(n, step) for n, step in steps if step.item != OVERLAY and step.first <= state.turn <= step.last]
        queue = [s.item for n, s in steps if n < site.current and s.builds and self._waits(book, colony, s.item)]
        if site.storing and queue:
            self.storing[colony.name] = min(queue, key=self._awaited)
        if book.sheet(colony).item == item and not (repeats and REPEAT not in colony.queue):
            return
        queue += [item, *[REPEAT] * repeats]
        open_ended = item in (HOUSING, TRADE_GOODS)
        for n, step in steps:
            if n > site.current and not step.meanwhile and step.item != STOCKPILE and (step.due or not open_ended):
                queue += [step.item, *[REPEAT] * step.repeats]
                open_ended = open_ended or not step.builds
        first = self.board.problem.start.colonies.get(colony.id)
        queue += [name for name in (first.queue[QUEUE:] if first else ()) if is_for_war(state.rules.items[name])]
        queue = [name for name in queue if not building.is_done(state.rules, colony, name)]
        yield orders.Build(colony.name, queue[:-1] if queue[-1] == TRADE_GOODS and len(queue) > 1 else queue)

    def _awaited(self, item: str) -> int:
        """About how far off an item's technology is."""
        empire, tech = self.board.empire, self.board.tables.items[self.board.cast.items[item]].tech
        wishes = empire.policy.wishes[: empire.policy.wish_count]
        return -1 if tech == empire.pick else wishes.index(tech) if tech in wishes else len(wishes)

    def _waits(self, book: Workbook, colony: Colony, item: str) -> bool:
        return not building.can_build(book.state, colony, book.conditions(colony), item)

    def _jobs(self, state: State, colony: Colony, site: records.Colony) -> Iterator[Order]:
        races = [race for race in dict.fromkeys(g.race for g in colony.groups) if state.rules.races[race].playable]
        for race in races if site.says.workers != records.LEAVE else ():
            kin = site.kin[self.board.cast.races[race]]
            now = {group.conquered: group.jobs for group in colony.groups if group.race == race}
            if any(tuple(kin.jobs[conquered]) != jobs for conquered, jobs in now.items()):
                farmers, workers, scientists = (free + captive for free, captive in zip(*kin.jobs, strict=True))
                rest: Job = "worker" if site.says.workers == records.ALL else "scientist"
                yield orders.Jobs(colony.name, farmers, workers, scientists, race if len(races) > 1 else None, rest)
