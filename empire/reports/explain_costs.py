"""The terms behind what an item or a topic costs, and how long it will take."""

from fractions import Fraction
from typing import NamedTuple

from empire.model.names import counted, title, words
from empire.model.ruleset import Building, Ship
from empire.model.state import Colony, State
from empire.rules import building, formulas, research
from empire.rules.explain import Breakdown, Term, breakdown
from empire.rules.sheet import ColonySheet


class Forecast(NamedTuple):
    """How long something will take at today's rate. `turns` is None for never."""

    figure: str
    turns: int | None
    text: str
    race: str | None = None


def explain_item(state: State, sheet: ColonySheet, colony: Colony) -> list[Breakdown]:
    """The cost of the item under construction, and what it takes to buy it."""
    if not sheet.builds:
        return []
    rules, item = state.rules, state.rules.items[sheet.item]
    if isinstance(item, Building):
        rest = "Paid for what it replaces"
    else:
        rest = title(state.government) if isinstance(item, Ship) else "Earlier terraforming here"
    bands = formulas.price_bands(sheet.cost, colony.progress, rules.switches.buying_rounds_breakpoints)
    prices = [
        Term(f"{tenths / 10:.10g} PP at {bc} BC", Fraction(bc * tenths, 10))
        for bc, tenths in zip((10, 5, 2), bands, strict=True)
    ]
    return [
        breakdown("cost", sheet.cost, [Term(title(sheet.item), item.cost)], rest),
        breakdown("price", building.price(rules, sheet.cost, colony.progress), prices),
    ]


def completion(sheet: ColonySheet, colony: Colony) -> Forecast:
    if not sheet.builds:
        return Forecast("turns_to_finish", None, f"Production goes into {words(sheet.item)}, which cannot be bought.")
    turns = building.turns_to_finish(sheet.cost, colony.progress, sheet.net_pp)
    when = f"{counted(turns, 'turn')} to finish" if turns else "it will never finish"
    text = f"{title(sheet.item)}, {colony.progress:,} of {sheet.cost:,} PP at {sheet.net_pp:,} a turn: {when}."
    return Forecast("turns_to_finish", turns, text)


def explain_topic(state: State) -> list[Breakdown]:
    """The cost of the topic that is being researched."""
    if (topic := research.current_topic(state)) is None:
        return []
    listed = Term(title(topic), state.rules.topics[topic].cost)
    return [breakdown("research_cost", research.topic_cost(state, topic), [listed], "Levels already reached")]


def breakthrough(state: State, rate: int) -> Forecast:
    topic = research.current_topic(state)
    if topic is None:
        fate = "banked" if state.rules.switches.idle_research_is_banked else "lost"
        return Forecast("turns_to_research", None, f"Nothing is being researched, so the points are {fate}.")
    cost, points = research.topic_cost(state, topic), state.research_points
    if state.rules.switches.research_by_roll:
        turns, sure = (building.turns_to_finish(goal, points, rate) for goal in (cost + 1, 2 * cost))
        when = f"a chance in {counted(turns, 'turn')}" + (f", and certain in {sure:,}" if sure else "") if turns else ""
    else:
        turns = building.turns_to_finish(cost, points, rate)
        when = f"{counted(turns, 'turn')} to finish" if turns else ""
    name = title(research.researching(state) or topic)
    text = f"{name}, {points:,} of {cost:,} RP at {rate:,} a turn: {when or 'it will never finish'}."
    return Forecast("turns_to_research", turns, text)
