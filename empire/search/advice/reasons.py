"""Why a move is made, from the engine's sheets and from what the plan goes on to do."""

from collections.abc import Iterable
from dataclasses import replace

from empire.model import orders
from empire.model.names import counted, words
from empire.model.orders import Order
from empire.model.ruleset import HOUSING, TRADE_GOODS, Building, Project
from empire.model.state import Colony, State
from empire.rules import building, leaders, research
from empire.rules.formulas import WHOLE
from empire.rules.sheet import ColonySheet
from empire.rules.workbook import Workbook
from empire.search.advice import wording
from empire.search.advice.outlook import Outlook
from empire.search.planner.options import is_for_war, is_useful

MOST_TERMS = 2
_LATENT = {"pollution_divisor": "Less pollution", "no_pollution": "No pollution", "cloning": "Faster growth"}
_LATENT |= {"radiation_shield": "Fit to terraform", "harmony": "No unrest between races", "replicators": "Food from PP"}
"""What a building is for, where today's colonists and jobs do not show it."""
_SKILLS = {"food_percent": "food", "industry_percent": "industry", "research_percent": "research"}
_SKILLS |= {"financial_percent": "money", "growth_percent": "growth", "cleanup_percent": "cleanup", "morale": "morale"}


class Reasons:
    def __init__(self, outlook: Outlook) -> None:
        self.outlook = outlook
        self.start, self.now, self.before = outlook.start, outlook.now, Workbook(outlook.start)

    def why(self, order: Order, *, vital: bool) -> str:
        match order:
            case orders.Build():
                return self._build(order.colony)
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
            case orders.Tax(rate) if rate < self.start.tax_rate:
                return "The PP do more than the BC."
            case orders.Tax():
                return (
                    f"{sum(sheet.tax for sheet in self.now.values())} PP a turn become BC{', for the bills' * vital}."
                )
            case orders.Scrap():
                item = self.start.rules.buildings[order.building]
                return f"It fetches {building.scrap_value(item)} BC, and saves {item.upkeep} a turn."
        points = self.start.research_points
        kept = f" Your {points:,} RP carry over." if points else ""
        return self._research(wording.studied(self.start, order.data()["queue"])) + kept

    def _colony(self, name: str) -> Colony | None:
        return self.start.colonies.get(self.start.galaxy.planet_named[name].id)

    def _jobs(self, name: str, *, vital: bool) -> str:
        """The greatest gain, and what it costs most of."""
        colony, now = self._colony(name), self.now[name]
        changes = _output(now, self.before.sheet(colony)) if colony else {}
        ranked = sorted((each for each in changes.items() if each[1]), key=lambda each: -each[1])
        if changes.get("food", 0) > 0 and (vital or self.before.accounts().unfed):
            return f"{changes['food']:+} food, against hunger."
        if vital and is_for_war(self.start.rules.items[now.item]):
            return f"That keeps {wording.item(self.start, now.item, 'the')} that you queued on time."
        if not ranked:
            return "It suits what the colony builds."
        return f"{_terms(dict.fromkeys((ranked[0], ranked[-1])))}."

    def _build(self, name: str) -> str:
        state, sheet, done = self.start, self.now[name], self.outlook.first_on(name)
        item = state.rules.items[sheet.item]
        if sheet.item == TRADE_GOODS:
            return f"{sheet.trade_goods:+} BC a turn."
        if sheet.item == HOUSING:
            plain = ColonySheet(sheet.conditions, sheet.groups, TRADE_GOODS, 0, sheet.tax_rate)
            return f"It grows {sum(sheet.growth.values())}k a turn, not {sum(plain.growth.values())}k."
        if awaited := self.outlook.storing.get(name):
            return f"Switch to {wording.item(state, awaited)} when it comes."
        if done is None:
            return "Its PP are kept for any later item."
        if done.before.item != sheet.item:
            return f"Its PP will go into {wording.item(state, done.before.item)}."
        if isinstance(item, Project) and item.does == "freighters":
            return "It carries food and colonists."
        founder = sheet.item, state.galaxy.systems[sheet.conditions.planet.system].name
        settled = (each.planet for each in self.outlook.founded if each.turn > done.turn and each.founder == founder)
        if planet := next(settled, None):
            return f"It goes to {planet}."
        change = _improvement(state, done.before, done.after) if done.after else ""
        if is_for_war(item) and not change:
            return "You queued it."
        effects = item.effects if isinstance(item, Building) else {}
        change = change or next((what for effect, what in _LATENT.items() if effect in effects), "")
        return f"{change} from {state.stardate(done.turn)}." if change else f"Ready at {state.stardate(done.turn)}."

    def _settle(self, name: str) -> str:
        state = self.start
        planet = state.galaxy.planet_named[name]
        empty = Colony(id=planet.id, planet=planet, rank=0, climate=planet.climate, groups=())
        kind = words(f"{planet.size} {planet.climate}, {planet.minerals}").capitalize()
        turn = next((each.turn for each in self.outlook.founded if each.planet == name), state.turn)
        when = f", from {state.stardate(turn)}" * (name not in self.now and turn >= state.turn)
        return f"{kind}: room for {self.before.conditions(empty).capacity(state.race)}{when}."

    def _post(self, order: orders.Post) -> str:
        state = self.start
        system = state.galaxy.system_named[str(order.system)].id
        there = replace(state, leaders={order.leader: replace(state.leaders[order.leader], system=system, journey=0)})
        sources = [source for source in leaders.system_sources(there, system) if source.title == order.leader]
        terms = [f"+{amount}% {_SKILLS.get(kind, words(kind))}" for _, each in sources for kind, amount in each.items()]
        return f"{', '.join(terms)} on {counted(max(1, len(state.colonies_in(system))), 'colony', 'colonies')}."

    def _research(self, tech: str) -> str:
        state, rules, outlook = self.start, self.start.rules, self.outlook
        topic = str(rules.techs[tech].topic)
        gained = research.on_offer(state, topic) if research.takes_all(state, topic) else [tech]
        if not set(gained).isdisjoint(outlook.goal.techs):
            return "That is your goal."
        users = [each for each in outlook.finished if rules.items[each.before.item].tech in gained]
        if users:
            colonies = list(dict.fromkeys(each.colony for each in users))
            who = counted(len(colonies), "colony", "colonies") if colonies[1:] else colonies[0]
            return f"{who} will build {wording.item(state, users[0].before.item) if gained[1:] else 'it'}."
        helpful = any(is_useful(state, each) and rules.techs[each].effects for each in gained)
        if helpful or not set(gained).isdisjoint(rules.governments):
            return "It works at once, with nothing to build."
        chain = rules.areas[rules.topics[topic].area]
        later = [each for _, each in outlook.discovered if each not in gained and rules.techs[each].topic in chain]
        any_pick = wording.is_any_pick(state, tech, outlook.goal)
        if later:
            aim = next((each for each in later if each in outlook.goal.techs), later[0])
            return f"{'Any of them' if any_pick else 'It'} leads to {words(aim)}."
        if research.current_topic(state) is None:
            return "With no topic, research is wasted."
        return "Only its RP count, so your war may call for another."


def _improvement(state: State, before: ColonySheet, now: ColonySheet) -> str:
    """What an item adds with the jobs as they were, or failing that for each colonist who takes a job."""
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
    return ", ".join(f"{change:+,}{' ' * (unit[0] != 'k')}{unit}" for unit, change in changes if change)
