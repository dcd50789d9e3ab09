"""Why a move is made, from the engine's sheets and from what the plan goes on to do."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from empire.model import orders
from empire.model.names import counted, words
from empire.model.orders import Order
from empire.model.ruleset import HOUSING, TRADE_GOODS, Building, Project
from empire.model.state import Colony, State
from empire.rules import building, leaders, research
from empire.rules.record import TurnRecord
from empire.rules.sheet import ColonySheet
from empire.rules.workbook import Workbook
from empire.search.advice import wording
from empire.search.planner.options import is_for_war, is_useful
from empire.search.planner.problem import FINISHED

MOST_TERMS = 2
_SKILLS = {"food_percent": "food", "industry_percent": "industry", "research_percent": "research"}
_SKILLS |= {"financial_percent": "money", "growth_percent": "growth", "cleanup_percent": "cleanup", "morale": "morale"}


class Outlook:
    """What a plan does with typical luck. Read each record as it is played."""

    def __init__(self, start: State) -> None:
        self.start, self.before = start, Workbook(start)
        self.now: dict[str, ColonySheet] = {}
        """The sheets once this turn's moves are made."""
        self.finished: list[tuple[int, str, str]] = []
        self.changes: dict[tuple[str, str], str] = {}
        """What an item did for its colony."""
        self.discovered: list[tuple[int, str]] = []
        self.founded: list[tuple[int, str]] = []

    def read(self, record: TurnRecord) -> None:
        state, planets = record.state, record.state.galaxy.planets
        sheets = record.opening.sheets if record.opening else {}
        self.now = self.now or {planets[id_].name: sheet for id_, sheet in sheets.items()}
        techs = [str(event.data["tech"]) for event in record.events if event.kind == "tech_researched"]
        self.discovered += [
            (state.turn, tech) for tech in sorted(techs, key=lambda tech: not is_useful(self.start, tech))[:1]
        ]
        for event in record.events:
            if event.kind == "colony_founded" and event.planet is not None:
                self.founded.append((state.turn, planets[event.planet].name))
            elif event.kind in FINISHED and event.planet in sheets:
                name, sheet = planets[event.planet].name, sheets[event.planet]
                self.finished.append((state.turn, name, sheet.item))
                if (
                    (name, sheet.item) not in self.changes
                    and self.now.get(name, sheet).item == sheet.item
                    and event.planet in state.colonies
                ):
                    self.changes[name, sheet.item] = _improvement(state, state.colonies[event.planet], sheet)

    def why(self, order: Order, storing: Mapping[str, str], *, vital: bool) -> str:
        state = self.start
        colony = state.colonies.get(state.galaxy.planet_named[order.place].id) if order.place else None
        match order:
            case orders.Build() if order.colony in storing:
                return "Switch once that is discovered."
            case orders.Build():
                return self._build(order.colony)
            case orders.Jobs():
                terms = (
                    _difference(self.before.sheet(colony), self.now[order.colony], output_only=True) if colony else ""
                )
                hungry = vital and colony and self.now[order.colony].food > self.before.sheet(colony).food
                return f"{terms}{', against hunger' * bool(hungry)}." if terms else "It suits what the colony builds."
            case orders.Buy():
                sheet = self.now[order.colony]
                turns = building.turns_to_finish(sheet.cost, colony.progress if colony else 0, sheet.net_pp)
                return (
                    f"It is ready {counted(turns - 1, 'turn')} sooner." if turns else "The colony could not build it."
                )
            case orders.Move():
                host = self.now[order.to]
                nursery = self.now[order.origin].item == HOUSING
                return (
                    "Housing is fastest with few."
                    if nursery
                    else f"{order.to} has room for {host.capacity}, and more use for them."
                )
            case orders.Settle():
                return self._settle(order.planet)
            case orders.Post():
                return self._post(order)
            case orders.Tax(rate):
                bc = sum(sheet.tax for sheet in self.now.values())
                return (
                    f"{bc} PP a turn become BC{', to pay the bills' * vital}."
                    if rate
                    else "Production is worth more than the money."
                )
            case orders.Scrap():
                item = state.rules.buildings[order.building]
                return f"It fetches {building.scrap_value(item)} BC, and saves {item.upkeep} a turn."
        return self._research(order.data()["queue"][0])

    def _ready(self, colony: str, item: str) -> str | None:
        return next((self.start.stardate(t) for t, *what in self.finished if what == [colony, item]), None)

    def _build(self, name: str) -> str:
        state, sheet = self.start, self.now[name]
        item, ready = state.rules.items[sheet.item], self._ready(name, sheet.item)
        if sheet.item == TRADE_GOODS:
            return f"{sheet.trade_goods:+} BC a turn, until something repays building."
        if sheet.item == HOUSING:
            plain = ColonySheet(sheet.conditions, sheet.groups, TRADE_GOODS, 0, sheet.tax_rate)
            return f"It grows by {sum(sheet.growth.values())}k a turn, and not {sum(plain.growth.values())}k."
        if is_for_war(item) and not self.changes.get((name, sheet.item)):
            return "You queued it."
        if ready is None:
            return "What goes into it is kept for what comes next."
        if isinstance(item, Project) and item.does == "freighters":
            return f"From {ready} they carry food and colonists."
        if change := self.changes.get((name, sheet.item)):
            return f"{change} from {ready}."
        done = next(turn for turn, *what in self.finished if what == [name, sheet.item])
        system = sheet.conditions.planet.system
        near = [
            p
            for t, p in self.founded
            if t > done and (sheet.item in state.rules.ships or state.galaxy.planet_named[p].system == system)
        ]
        return f"Ready at {ready}{f', to settle {near[0]}' if near and not isinstance(item, Building) else ''}."

    def _settle(self, name: str) -> str:
        state = self.start
        planet = state.galaxy.planet_named[name]
        room = self.before.conditions(
            Colony(id=planet.id, planet=planet, rank=0, climate=planet.climate, groups=())
        ).capacity(state.race)
        kind = words(f"{planet.size} {planet.climate}, {planet.minerals}").capitalize()
        when = next(
            (f", from {state.stardate(turn)}" for turn, each in self.founded if each == name and turn > state.turn), ""
        )
        return f"{kind}: room for {room}{when}."

    def _post(self, order: orders.Post) -> str:
        state = self.start
        system = state.galaxy.system_named[str(order.system)].id
        there = replace(state, leaders={order.leader: replace(state.leaders[order.leader], system=system, journey=0)})
        sources = [source for source in leaders.system_sources(there, system) if source.title == order.leader]
        terms = [f"+{amount}% {_SKILLS.get(kind, words(kind))}" for _, each in sources for kind, amount in each.items()]
        return f"{', '.join(terms)} on {counted(max(1, len(state.colonies_in(system))), 'colony', 'colonies')}."

    def _research(self, tech: str) -> str:
        state, rules = self.start, self.start.rules
        topic = rules.techs[tech].topic
        area = rules.topics[str(topic)].area
        unlocked = [name for name, item in rules.items.items() if item.tech == tech]
        if users := {colony for _, colony, item in self.finished if item in unlocked}:
            return f"The plan builds it on {counted(len(users), 'colony', 'colonies')}."
        later = [
            each
            for _, each in self.discovered
            if each != tech and rules.topics[str(rules.techs[each].topic or topic)].area == area
        ]
        if goal := next((each for each in later if is_useful(state, each)), None):
            return f"It is on the way to {words(goal)}."
        if research.current_topic(state) is None:
            return "Research points are lost with no topic."
        return "It is the most useful topic within reach."


def _improvement(state: State, colony: Colony, before: ColonySheet) -> str:
    """With the jobs as they were, or failing that for each colonist who takes a job."""
    after = Workbook(state).work_out(replace(colony, queue=()))
    kept = before.groups if before.item in state.rules.buildings or after.capacity != before.capacity else after.groups
    plain = ColonySheet(before.conditions, before.groups, TRADE_GOODS, 0, 0)
    after = ColonySheet(after.conditions, kept, TRADE_GOODS, 0, 0)
    old, new = (sheet.conditions.profile(sheet.groups[0].race) for sheet in (plain, after))
    rates = {
        "food a farmer": (old.farmer, new.farmer),
        "PP a worker": (old.worker, new.worker),
        "RP a scientist": (old.scientist, new.scientist),
    }
    each = [f"{round((b.each - a.each) / 200, 1):+g} {unit}" for unit, (a, b) in rates.items() if b.each > a.each]
    flat = _difference(plain, after, output_only=False)
    return flat or ", ".join(each[:MOST_TERMS])


def _difference(before: ColonySheet, after: ColonySheet, *, output_only: bool) -> str:
    changes = {
        "food": after.food - before.food,
        "PP": after.industry - before.industry,
        "RP": after.research - before.research,
    }
    if output_only:
        return _terms(sorted(changes.items(), key=lambda each: -each[1]))
    changes |= {"BC": after.takings.total - before.takings.total, "room": after.capacity - before.capacity}
    if after.capacity == before.capacity and after.colonists == before.colonists:
        changes["k growth"] = sum(after.growth.values()) - sum(before.growth.values())
    gains = sorted(((unit, change) for unit, change in changes.items() if change > 0), key=lambda each: -each[1])
    return _terms(gains[:MOST_TERMS])


def _terms(changes: Iterable[tuple[str, int]]) -> str:
    return ", ".join(f"{change:+}{' ' * (unit[0] != 'k')}{unit}" for unit, change in changes if change)


def research_text(state: State, tech: str) -> str:
    topic = str(state.rules.techs[tech].topic)
    lost = wording.lost_for_good(state, tech)
    what = words(topic) if research.takes_all(state, topic) or topic == tech else f"{words(tech)} ({words(topic)})"
    return f"Research {what}{f', which gives up {lost}' if lost else ''}."
