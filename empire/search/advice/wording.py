"""Putting figures and orders into a player's words."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from empire.model import orders
from empire.model.names import counted, one, words
from empire.model.orders import Order
from empire.model.ruleset import HOUSING, REPEAT, TRADE_GOODS
from empire.model.state import JOBS, State
from empire.original.names import HULLS
from empire.reports.orders import order_text
from empire.rules import research
from empire.rules.record import TurnRecord
from empire.search.advice.results import Spread
from empire.search.advice.roster import Form, Forms
from empire.search.goals import UNITS, Goal
from empire.search.planner.options import is_useful, passed_over

_VERBS = {"farmer": "farm", "worker": "work", "scientist": "research"}


def listed(names: Sequence[str], most: int = 99, joint: str = "and") -> str:
    if len(names) > most:
        names = [*names[: most - 1], f"{len(names) - most + 1} more"]
    return f"{', '.join(names[:-1])} {joint} {names[-1]}" if names[1:] else "".join(names)


def figure(goal: Goal, amount: float) -> str:
    return f"turn {round(amount, 1):g}" if goal.techs else f"{amount:,.0f} {UNITS[goal.kind]}"


def gain(goal: Goal, amount: float) -> str:
    return f"{round(amount, 1):g} turn{'s' * (round(amount, 1) != 1)}" if goal.techs else figure(goal, amount)


def margin(goal: Goal, spread: Spread, than: str, *, brief: bool = False) -> str:
    """As in "310 RP more than the save's own course (250 to 380)". A `brief` one has no unit or range."""
    better = spread["mean"] >= 0
    low, high = (spread["low"], spread["high"]) if better else (-spread["high"], -spread["low"])
    way = ("sooner" if better else "later") if goal.techs else "more" if better else "less"
    if brief and not goal.techs:
        return f"{abs(spread['mean']):,.0f} {way} than {than}"
    dice = f" ({low:,} to {high:,}, by the dice)" if low != high and not brief else ""
    return f"{gain(goal, abs(spread['mean']))} {way} than {than}{dice}"


def aim(goal: Goal) -> str:
    return listed([words(tech) for tech in goal.techs]) if goal.techs else words(goal.kind)


def item(state: State, name: str, article: str = "") -> str:
    """With its article, if it takes one."""
    rules, indefinite = state.rules, one(name).split()[0].lower()
    if name in rules.buildings:
        return f"the {words(name)}"
    if name in rules.ships and rules.ships[name].role == "warship" and name not in HULLS:  # The player's own design.
        return f'{article or indefinite} "{words(name)}"'
    plain = name in rules.projects and rules.projects[name].does in ("housing", "trade_goods", "terraform", "gaia")
    return words(name) if plain else f"{article or indefinite} {words(name)}"


def race(name: str) -> str:
    return words(name).title()


def lost_for_good(state: State, tech: str) -> str:
    """Empty if a pick loses nothing."""
    return listed([words(other) for other in passed_over(state, tech)])


def is_any_pick(state: State, tech: str, goal: Goal) -> bool:
    """Whether a plan takes it only to get its topic done, so that the player's war may as well choose."""
    entry = state.rules.techs[tech]
    needed = entry.effects or not {tech, *entry.grants}.isdisjoint(goal.techs) or is_useful(state, tech)
    return bool(passed_over(state, tech)) and not needed


def studied(state: State, queue: Sequence[str]) -> str:
    """What the game must be set to for a research queue: its first technology may lie some topics ahead."""
    tech = research.researching(replace(state, research_queue=tuple(queue)))
    return tech if tech and tech in state.rules.techs else queue[0]


def research_pick(state: State, tech: str) -> str:
    """As the game's research screen has it: a box for each area, with a topic and its technologies."""
    topic = str(state.rules.techs[tech].topic)
    area, lost = words(state.rules.topics[topic].area), lost_for_good(state, tech)
    return f"Research {subject(state, tech)} ({area}){f', giving up {lost}' if lost else ''}."


def subject(state: State, tech: str) -> str:
    """What the player clicks on to get a technology: itself, or its whole topic."""
    topic = state.rules.techs[tech].topic
    return words(topic if topic and research.takes_all(state, topic) else tech)


def building(state: State, queue: Sequence[tuple[str, bool]]) -> str:
    """Each item comes with whether it only stores production, and is not meant to be finished."""
    parts, verbless = [], False
    for (name, storing), same in groupby(queue):
        count = len(list(same))
        what = "more of the same" if name == REPEAT else item(state, name) + f" ×{count}" * (count > 1)
        if storing:
            parts.append(f"store PP in {what}")
            verbless = False
        else:
            parts.append(what if verbless else f"{'switch to' if name in (HOUSING, TRADE_GOODS) else 'build'} {what}")
            verbless = True
    return _sentence(", then ".join(parts))


def standing(forms: Forms, *, opening: bool = True) -> str:
    """A colony's jobs, as in "Psilon: 2 farm, the rest work." Races whose jobs are alike are told together."""
    alike: dict[Form, list[str]] = {}
    for name, form in forms.items():
        alike.setdefault(form, []).append(race(name))
    parts = []
    for form, names in alike.items():
        named = [f"{number} {_VERBS[job]}" for job, number in zip(JOBS, form.numbers, strict=True) if number]
        jobs = ", ".join([*named, ("the rest " if named else "all ") + _VERBS[form.rest]])
        plain = len(alike) == 1 and (not named if names[1:] else not opening)
        parts.append(jobs if plain else f"{listed(names)}{' each' * bool(named and names[1:])}: {jobs}")
    text = "; ".join(parts)
    return _sentence(text) if opening else f"{text}."


def _sentence(text: str) -> str:
    return f"{text[:1].upper()}{text[1:].rstrip('.')}."


def deed(order: Order, record: TurnRecord) -> str:
    """An order that a turn carried out."""
    match order:
        case orders.Jobs():
            return _jobs(order, record)
        case orders.Buy(colony):
            bought = _event(record, "item_bought", colony)
            return f"Buy {item(record.state, str(bought['item']), 'the')} for {-int(str(bought['bc']))} BC."
        case orders.Move(origin):
            return convoys(origin, record, order)
        case orders.Tax(rate):
            return f"Set the tax rate to {rate}%."
        case orders.Scrap(_, building):
            return f"Scrap the {words(building)}."
        case orders.Settle(planet):
            facts = _event(record, "settlers_departed", planet) or _event(record, "colony_founded", planet)
            ship = words(str(facts.get("item", order.ship or "colony_ship")))
            return f"Settle it with the {ship} from {facts.get('origin', order.origin)}."
        case orders.PlaceOutpost(system, planet, origin):
            return f"Put an outpost at {planet or system}{f', with the ship from {origin}' if origin else ''}."
        case orders.Post(leader, system):
            return f"Send {leader} to {system or 'the officer pool'}."
    return _sentence(order_text(order.kind, order.data()))


def convoys(origin: str, record: TurnRecord, only: orders.Move | None = None) -> str:
    """The colonists who left a colony in a turn, or `only` those of one order."""
    left = (event.data for event in record.events if event.kind == "colonist_departed")
    routes = Counter((str(each["race"]), each["destination"]) for each in left if each["origin"] == origin)
    parts, last = [], None
    for (name, to), count in sorted(routes.items(), key=lambda each: each[0][0]):
        if only is None or (only.to == to and only.race in (None, name)):
            number = min(count, only.count) if only else count
            parts.append(f"{number if name == last else counted(number, race(name) + ' colonist')} to {to}")
            last = name
    return f"Ship {listed(parts)}."


def _jobs(order: orders.Jobs, record: TurnRecord) -> str:
    state = record.state
    colony = state.colonies.get(state.galaxy.planet_named[order.colony].id)
    groups = record.opening.sheets[colony.id].groups if colony and record.opening else ()
    races = list(dict.fromkeys(group.race for group in groups if state.rules.races[group.race].playable))
    who = race(order.race or races[0]) if order.race or len(races) == 1 else "Jobs"
    numbers = zip(JOBS, (order.farmers, order.workers, order.scientists), strict=True)
    return f"{who}: {', '.join(counted(number, job) for job, number in numbers if number)}."


def _event(record: TurnRecord, kind: str, planet: str) -> Mapping[str, object]:
    id_ = record.state.galaxy.planet_named[planet].id
    return next((event.data for event in record.events if event.kind == kind and event.planet == id_), {})
