"""Explaining one turn of a save: what a colony or the empire would produce now, or what the turn banked."""

from collections.abc import Callable, Iterable, Iterator
from operator import attrgetter
from typing import NamedTuple, NotRequired, TypedDict

from empire.model.errors import EmpireError
from empire.model.names import counted, plain_number, title, words
from empire.model.state import Colony, State
from empire.play.replay import replay_turn
from empire.reports.explain_fleet import explain_defense, explain_fleet
from empire.reports.orders import after_orders
from empire.rules import building, explain, people, research
from empire.rules.accounts import Accounts
from empire.rules.explain import Breakdown, Term, breakdown
from empire.rules.record import TurnRecord
from empire.rules.rounding import round_up
from empire.rules.sheet import ColonySheet
from empire.rules.workbook import Workbook
from empire.store.save import Save

_OUTPUT = ("food", "food_imported", "industry", "pollution", "research", "revenue", "upkeep")


class Forecast(NamedTuple):
    """How long something will take at today's rate. `turns` is None for never."""

    figure: str
    turns: int | None
    text: str
    race: str | None = None


class FigureTerm(TypedDict):
    """One part of a figure. A percentage's amount is what it adds."""

    source: str
    percent: int | None
    amount: int | float


class Figure(TypedDict):
    """A figure with the terms that add up to it, or a forecast in turns with its text. None stands for never."""

    figure: str
    race: str | None
    total: int | None
    terms: NotRequired[list[FigureTerm]]
    text: NotRequired[str]


class Explanation(list[Figure]):
    """A list of figures, with a `heading` and a `remark` that say what they are of."""

    def __init__(self, heading: str, remark: str, breakdowns: Iterable[Breakdown], forecasts: Iterable[Forecast]):
        self.heading, self.remark = heading, remark
        for figure, total, terms, race in breakdowns:
            listed = [FigureTerm(source=t.source, percent=t.percent, amount=plain_number(t.amount)) for t in terms]
            self.append({"figure": figure, "race": race, "total": total, "terms": listed})
        self += [{"figure": f.figure, "race": f.race, "total": f.turns, "text": f.text} for f in forecasts]


def explain_turn(
    save: Save, colony: str | None, turn: int | None, *, produced: bool, next: bool, most_colonies: int | None
) -> Explanation:
    """A colony's figures, or with no colony the empire's. Those name only their `most_colonies` largest sources."""
    if produced and next:
        raise EmpireError("--produced looks back, and --next looks ahead. Give one of them.")
    if most_colonies is not None and most_colonies < 0:
        raise EmpireError(f"most_colonies is {most_colonies}. Give a number from 0 up.")
    if produced:
        record = replay_turn(save, save.check_turn(turn))
        if colony is None:
            return _empire_produced(record, most_colonies)
        return _colony_produced(record, save.find_colony(record.state, colony))
    ordered = after_orders(save, turn)[0] if next else None
    state = ordered.state if ordered else save.load(turn)
    if colony is None:
        found = _empire_now(state, most_colonies, ordered)
    else:
        found = _colony_now(state, save.find_colony(state, colony))
    found.heading += " after the pending orders" if next else " now"
    return found


def _dated(state: State) -> str:
    return f"turn {state.turn} ({state.stardate()})"


def _colony_now(state: State, colony: Colony) -> Explanation:
    book = Workbook(state)
    accounts, sheet = book.accounts(), book.sheet(colony)
    breakdowns = [
        *explain.explain_conditions(sheet),
        *_output(accounts, colony),
        *_with_sum(explain.explain_growth(accounts, colony.id)),
    ]
    if sheet.builds:
        breakdowns.append(explain.explain_price(sheet, colony.progress))
    breakdowns.append(explain_defense(book, colony))
    births = [_next_colonist(sheet, colony, race, growth) for race, growth in accounts.growth(colony.id).items()]
    heading = f"{colony.name}, {_dated(state)}: what it would produce"
    return Explanation(heading, _describe(sheet), breakdowns, [_completion(sheet, colony), *births])


def _colony_produced(record: TurnRecord, colony: Colony) -> Explanation:
    """Morale and capacity are as the turn left them, like the rest of the colony's state in its history."""
    state = record.state
    now = Workbook(state).sheet(colony)
    heading = f"{colony.name}: what {_dated(state)} produced"
    conditions = explain.explain_conditions(now)
    if not (record.opening and record.banked and colony.id in record.banked.sheets):
        why = "Turn 0 is the start" if state.turn == 0 else "It joined the empire in this turn"
        nothing = [Breakdown(figure, 0, []) for figure in (*_OUTPUT, "growth")]
        return Explanation(heading, f"{why}, and produced nothing.", [*conditions, *nothing], [])
    grown = next((report.growth for report in record.reports if report.colony is colony), {})
    growth = _with_sum(explain.explain_growth(record.opening, colony.id, dict(grown)))
    remark = f"{_describe(record.banked.sheets[colony.id])} {_timing(state)} Morale and capacity are as the turn ended."
    return Explanation(heading, remark, [*conditions, *_output(record.banked, colony), *growth], [])


def _output(accounts: Accounts, colony: Colony) -> Iterator[Breakdown]:
    sheet = accounts.sheets[colony.id]
    for each in explain.explain_output(accounts, colony.id):
        yield each
        if each.figure == "pollution" and sheet.net_pp != sheet.industry:
            yield explain.explain_spending(sheet)


def _with_sum(growth: list[Breakdown]) -> list[Breakdown]:
    if len(growth) == 1:
        return growth
    terms = [Term(title(str(each.race)), each.total) for each in growth]
    return [*growth, breakdown("growth", sum(each.total for each in growth), terms)]


def _describe(sheet: ColonySheet) -> str:
    conditions, planet = sheet.conditions, sheet.conditions.planet
    place = words(
        f"{planet.size} {conditions.climate} planet with {planet.minerals} minerals and {planet.gravity} gravity"
    )
    article = "an" if place[0] in "aeiou" else "a"
    return f"{counted(sheet.colonists, 'colonist')} on {article} {place}{', under blockade' * conditions.blockaded}."


def _timing(state: State) -> str:
    when = "before" if state.rules.switches.bank_before_growth else "after"
    return f"Output was reckoned {when} the turn's births and deaths."


def _completion(sheet: ColonySheet, colony: Colony) -> Forecast:
    if not sheet.builds:
        return Forecast("turns_to_finish", None, f"Production goes into {words(sheet.item)}, which cannot be bought.")
    turns = building.turns_to_finish(sheet.cost, colony.progress, sheet.net_pp)
    when = f"{counted(turns, 'turn')} to finish" if turns else "it will never finish"
    text = f"{title(sheet.item)}, {colony.progress:,} of {sheet.cost:,} PP at {sheet.net_pp:,} a turn: {when}."
    return Forecast("turns_to_finish", turns, text)


def _next_colonist(sheet: ColonySheet, colony: Colony, race: str, growth: int) -> Forecast:
    spare, profile = colony.spare.get(race, 0), sheet.conditions.profile(race)
    pace = f"{title(race)}, {spare}k spare at {growth:+,}k a turn"
    if growth > 0:
        turns = round_up(1000 - spare, growth)
        return Forecast(
            "turns_to_next_colonist", turns, f"{pace}: {counted(turns, 'turn')} to the next colonist.", race
        )
    if growth < 0 and sheet.races[race] > (race == people.protected_race(sheet)):
        turns = spare // -growth + 1
        return Forecast("turns_to_starve", turns, f"{pace}: a colonist starves in {counted(turns, 'turn')}.", race)
    if growth < 0:
        why = "no growth, but the last colonist never starves"
    elif not profile.race.playable:
        why = "this race never grows"
    else:
        why = "no room to grow" if sheet.colonists >= profile.capacity else "no growth"
    return Forecast("turns_to_next_colonist", None, f"{title(race)}: {why}.", race)


def _empire_now(state: State, most: int | None, ordered: TurnRecord | None) -> Explanation:
    book = Workbook(state)
    accounts = book.accounts()
    figures = [*_empire_figures(state, accounts, most), *explain_fleet(book)]
    if ordered:
        figures.append(_treasury(ordered, income=0))
    heading = f"The empire, {_dated(state)}: what it would produce"
    remark = f"The treasury holds {state.treasury:,} BC."
    return Explanation(heading, remark, figures, [_breakthrough(state, accounts.research)])


def _treasury(record: TurnRecord, income: int) -> Breakdown:
    changes = [
        Term("Income", income),
        Term("Bought", -record.bought),
        Term("Sold or refunded", record.sold - record.windfall),
        Term("Finds and random events", record.windfall),
        Term("Debt written off", record.written_off),
    ]
    opening = Term("Brought forward", record.state.treasury - sum(term.amount for term in changes))
    return breakdown("treasury", record.state.treasury, [opening, *changes])


def _empire_produced(record: TurnRecord, most: int | None) -> Explanation:
    state, treasury = record.state, _treasury(record, record.ledger.income)
    heading = f"The empire: what {_dated(state)} produced"
    if record.banked is None:
        nothing = [Breakdown(figure, 0, []) for figure in ("food", "industry", "research", "income")]
        return Explanation(heading, "Turn 0 is the start, and produced nothing.", [*nothing, treasury], [])
    return Explanation(heading, _timing(state), [*_empire_figures(state, record.banked, most), treasury], [])


def _empire_figures(state: State, accounts: Accounts, most: int | None) -> list[Breakdown]:
    def by_colony(amount: Callable[[ColonySheet], int]) -> list[Term]:
        terms = [Term(state.galaxy.planets[id_].name, amount(sheet)) for id_, sheet in accounts.sheets.items()]
        terms = sorted((term for term in terms if term.amount), key=lambda term: -term.amount)
        if most is None or len(terms) <= most + 1:
            return terms
        rest = terms[most:]
        return [*terms[:most], Term(f"{len(rest):,} other colonies", sum(term.amount for term in rest))]

    def summed(figure: str, total: int) -> Breakdown:
        return breakdown(figure, total, by_colony(attrgetter(figure)))

    income, points = explain.explain_empire(accounts, by_colony(attrgetter("research")))
    return [
        summed("food", accounts.food),
        explain.explain_surplus(accounts),
        summed("industry", accounts.industry),
        points,
        summed("revenue", accounts.ledger.revenue),
        summed("upkeep", accounts.ledger.upkeep),
        income,
    ]


def _breakthrough(state: State, rate: int) -> Forecast:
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
