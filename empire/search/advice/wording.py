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
from empire.search.goals import UNITS, Goal
from empire.search.planner.options import passed_over

_VERBS = {"farmer": "farm", "worker": "work", "scientist": "research"}


def listed(names: Sequence[str], most: int = 99, joint: str = "and") -> str:
    if len(names) > most:
        names = [*names[: most - 1], f"{len(names) - most + 1} more"]
    return f"{', '.join(names[:-1])} {joint} {names[-1]}" if names[1:] else "".join(names)


def figure(goal: Goal, amount: float) -> str:
    return f"turn {round(amount, 1):g}" if goal.techs else f"{amount:,.0f} {UNITS[goal.kind]}"


def gain(goal: Goal, amount: float) -> str:
    return f"{round(amount, 1):g} turn{'s' * (round(amount, 1) != 1)}" if goal.techs else figure(goal, amount)


def margin(goal: Goal, spread: Spread, than: str) -> str:
    """As in "310 RP more than the save's own course (250 to 380)"."""
    better = spread["mean"] >= 0
    low, high = (spread["low"], spread["high"]) if better else (-spread["high"], -spread["low"])
    way = ("sooner" if better else "later") if goal.techs else "more" if better else "less"
    dice = f" ({low:,} to {high:,}, by the dice)" if low != high else ""
    return f"{gain(goal, abs(spread['mean']))} {way} than {than}{dice}"


def aim(goal: Goal) -> str:
    return listed([words(tech) for tech in goal.techs]) if goal.techs else words(goal.kind)


def item(state: State, name: str) -> str:
    """With its article, if it takes one."""
    rules = state.rules
    if name in rules.buildings:
        return f"the {words(name)}"
    if name in rules.ships and rules.ships[name].role == "warship" and name not in HULLS:  # The player's own design.
        return f'{one(name).split()[0].lower()} "{words(name)}"'
    plain = name in rules.projects and rules.projects[name].does in ("housing", "trade_goods", "terraform", "gaia")
    return words(name) if plain else one(name)[0].lower() + one(name)[1:]


def race(name: str) -> str:
    return words(name).title()


def lost_for_good(state: State, tech: str) -> str:
    """Empty if a pick loses nothing."""
    return listed([words(other) for other in passed_over(state, tech)])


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


def building(state: State, queue: Sequence[str], stored_for: str | None) -> str:
    runs = [(name, len(list(same))) for name, same in groupby(queue)]
    names = [
        "more of the same" if name == REPEAT else item(state, name) + f" ×{count}" * (count > 1) for name, count in runs
    ]
    if stored_for:
        return f"Store PP for {item(state, stored_for)} in {', then build '.join(names)}."
    return f"{'Switch to' if queue[0] in (HOUSING, TRADE_GOODS) else 'Build'} {', then '.join(names)}."


def deed(order: Order, record: TurnRecord, *, standing: bool = False) -> str:
    """An order that a turn carried out. If it is `standing`, jobs are told in a form that holds as the colony grows."""
    match order:
        case orders.Jobs():
            return _jobs(order, record, standing=standing)
        case orders.Buy(colony):
            bought = _event(record, "item_bought", colony)
            return f"Buy the {words(str(bought['item']))} for {-int(str(bought['bc']))} BC."
        case orders.Move(origin, to, count):
            left = [e.data for e in record.events if e.kind == "colonist_departed" and e.data["origin"] == origin]
            races = Counter(
                str(each["race"]) for each in left if each["destination"] == to and order.race in (None, each["race"])
            )
            who = listed([counted(min(number, count), race(name) + " colonist") for name, number in races.items()])
            return f"Ship {who} to {to}."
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
    text = order_text(order.kind, order.data())
    return f"{text[0].upper()}{text[1:].rstrip('.')}."


def _jobs(order: orders.Jobs, record: TurnRecord, *, standing: bool) -> str:
    state = record.state
    colony = state.colonies.get(state.galaxy.planet_named[order.colony].id)
    groups = record.opening.sheets[colony.id].groups if colony and record.opening else ()
    races = list(dict.fromkeys(group.race for group in groups if state.rules.races[group.race].playable))
    who = race(order.race or races[0]) if order.race or len(races) == 1 else "Jobs"
    jobs = {
        job: number
        for job, number in zip(JOBS, (order.farmers, order.workers, order.scientists), strict=True)
        if number
    }
    if not (standing and order.rest):
        return f"{who}: {', '.join(counted(number, job) for job, number in jobs.items())}."
    named = [f"{number} {_VERBS[job]}" for job, number in jobs.items() if job != order.rest]
    return f"{who}: {', '.join([*named, ('the rest ' if named else 'all ') + _VERBS[order.rest]])}."


def _event(record: TurnRecord, kind: str, planet: str) -> Mapping[str, object]:
    id_ = record.state.galaxy.planet_named[planet].id
    return next((event.data for event in record.events if event.kind == kind and event.planet == id_), {})
