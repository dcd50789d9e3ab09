"""Why a move is made, from the engine's sheets and from what the plan goes on to do."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from empire.model import orders
from empire.model.names import counted, words
from empire.model.orders import Order
from empire.model.ruleset import HOUSING, TRADE_GOODS, Building, Project
from empire.model.state import Colony, State
from empire.rules import building, leaders, research
from empire.rules.formulas import WHOLE
from empire.rules.record import TurnRecord
from empire.rules.sheet import ColonySheet
from empire.rules.workbook import Workbook
from empire.search.advice import wording
from empire.search.planner.options import is_for_war, is_useful
from empire.search.planner.problem import FINISHED

MOST_TERMS = 2
_LATENT = {"pollution_divisor": "Less pollution", "no_pollution": "No pollution", "cloning": "Faster growth"}
_LATENT |= {"radiation_shield": "Fit to terraform", "harmony": "No unrest between races", "replicators": "Food from PP"}
"""What a building is for, where today's colonists and jobs do not show it."""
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
        self._founders: dict[str, tuple[object, object]] = {}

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
                self._founders[planets[event.planet].name] = event.data.get("item"), event.data.get("origin")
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
        match order:
            case orders.Build():
                return "Do not let it finish." if order.colony in storing else self._build(order.colony)
            case orders.Jobs():
                return self._jobs(order.colony, vital=vital)
            case orders.Buy():
                colony, sheet = self._colony(order.colony), self.now[order.colony]
                turns = building.turns_to_finish(sheet.cost, colony.progress if colony else 0, sheet.net_pp)
                return f"That saves {counted(turns - 1, 'turn')}." if turns else "Nobody here would build it."
            case orders.Move() if self.now[order.origin].item == HOUSING:
                return "Housing is fastest with few."
            case orders.Move():
                return f"It has room for {self.now[order.to].capacity}."
            case orders.Settle():
                return self._settle(order.planet)
            case orders.Post():
                return self._post(order)
            case orders.Tax(rate):
                bc = sum(sheet.tax for sheet in self.now.values())
                return f"{bc} PP a turn become BC{', for the bills' * vital}." if rate else "Production does more."
            case orders.Scrap():
                item = self.start.rules.buildings[order.building]
                return f"It fetches {building.scrap_value(item)} BC, and saves {item.upkeep} a turn."
        return self._research(order.data()["queue"][0])

    def _colony(self, name: str) -> Colony | None:
        return self.start.colonies.get(self.start.galaxy.planet_named[name].id)

    def _jobs(self, name: str, *, vital: bool) -> str:
        """The greatest gain, and what it costs most of."""
        colony, now = self._colony(name), self.now[name]
        changes = _output(now, self.before.sheet(colony)) if colony else {}
        ranked = sorted((each for each in changes.items() if each[1]), key=lambda each: -each[1])
        if vital and changes.get("food", 0) > 0:
            return f"{changes['food']:+} food, against hunger."
        if not ranked:
            return "It suits what the colony builds."
        return f"{_terms(dict.fromkeys((ranked[0], ranked[-1])))}."

    def _build(self, name: str) -> str:
        state, sheet = self.start, self.now[name]
        item = state.rules.items[sheet.item]
        done = next((turn for turn, *what in self.finished if what == [name, sheet.item]), None)
        if sheet.item == TRADE_GOODS:
            return f"{sheet.trade_goods:+} BC a turn."
        if sheet.item == HOUSING:
            plain = ColonySheet(sheet.conditions, sheet.groups, TRADE_GOODS, 0, sheet.tax_rate)
            return f"It grows {sum(sheet.growth.values())}k a turn, not {sum(plain.growth.values())}k."
        change = self.changes.get((name, sheet.item))
        if is_for_war(item) and not change:
            return "You queued it."
        if done is None:
            return "What goes into it is kept for the next item."
        if isinstance(item, Project) and item.does == "freighters":
            return "For food and colonists."
        origin = sheet.item, state.galaxy.systems[sheet.conditions.planet.system].name
        if settled := next(
            (each for turn, each in self.founded if turn > done and self._founders[each] == origin), None
        ):
            return f"It goes to {settled}."
        effects = item.effects if isinstance(item, Building) else {}
        change = change or next((what for effect, what in _LATENT.items() if effect in effects), "Ready")
        return f"{change} from {state.stardate(done)}."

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
            return f"It leads to {words(goal)}."
        if research.current_topic(state) is None:
            return "Research points are lost with no topic."
        return "It is the most useful topic within reach."


def _improvement(state: State, colony: Colony, before: ColonySheet) -> str:
    """What an item adds with the jobs as they were, or failing that for each colonist who takes a job."""
    now = Workbook(state).work_out(replace(colony, queue=()))
    assembled = [group for group in now.groups if not state.rules.races[group.race].playable]
    groups = (*(group for group in before.groups if state.rules.races[group.race].playable), *assembled)
    old = ColonySheet(before.conditions, before.groups, TRADE_GOODS, 0, 0)
    new = ColonySheet(now.conditions, groups, TRADE_GOODS, 0, 0)
    changes = {"room": new.capacity - old.capacity, **_output(new, old), "BC": new.takings.total - old.takings.total}
    if new.capacity == old.capacity:
        changes["k growth"] = sum(new.growth.values()) - sum(old.growth.values())
    if gains := sorted((each for each in changes.items() if each[1] > 0), key=lambda e: (e[0] != "room", -e[1])):
        return _terms(gains[:MOST_TERMS])
    was, is_ = (sheet.conditions.profile(old.groups[0].race) for sheet in (old, new))
    rates = zip(("food a farmer", "PP a worker", "RP a scientist"), was[1:4], is_[1:4], strict=True)
    return ", ".join([f"{(b.each - a.each) / WHOLE:+.2g} {unit}" for unit, a, b in rates if b.each > a.each][:1])


def _output(new: ColonySheet, old: ColonySheet) -> dict[str, int]:
    return {"food": new.food - old.food, "PP": new.industry - old.industry, "RP": new.research - old.research}


def _terms(changes: Iterable[tuple[str, int]]) -> str:
    return ", ".join(f"{change:+}{' ' * (unit[0] != 'k')}{unit}" for unit, change in changes if change)


def research_text(state: State, tech: str) -> str:
    topic = str(state.rules.techs[tech].topic)
    lost = wording.lost_for_good(state, tech)
    what = words(topic) if research.takes_all(state, topic) or topic == tech else f"{words(tech)} ({words(topic)})"
    return f"Research {what}{f', giving up {lost}' if lost else ''}."
