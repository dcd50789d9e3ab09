"""Explaining one turn of a save: what a colony or the empire would produce now, or what the turn banked."""

from collections.abc import Iterable, Iterator
from typing import NotRequired, TypedDict

from empire.files.vocabulary import rule_names
from empire.model.errors import EmpireError
from empire.model.names import Vocabulary, counted, one, plain_number, title, words
from empire.model.state import JOBS, Colony, Planet, State
from empire.play.replay import replay_turn
from empire.reports.ahead import after_orders
from empire.reports.explain_costs import Forecast, breakthrough, completion, explain_item, explain_topic
from empire.reports.explain_empire import census, output, treasury
from empire.reports.explain_fleet import explain_defense, explain_fleet
from empire.reports.star_map import unsettled
from empire.rules import building, explain, people, research
from empire.rules.accounts import Accounts
from empire.rules.conditions import ColonyConditions
from empire.rules.explain import Breakdown, Term, summed
from empire.rules.record import TurnRecord
from empire.rules.rounding import round_up
from empire.rules.sheet import ColonySheet
from empire.rules.workbook import Workbook
from empire.store.save import Save

_OUTPUT = ("food", "food_imported", "industry", "pollution", "research", "revenue", "upkeep")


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
    save: Save,
    colony: str | None,
    turn: int | None,
    *,
    produced: bool,
    next: bool,
    first: str | None,
    most_colonies: int | None,
) -> Explanation:
    """A colony's figures, or with no colony the empire's. Those name only their `most_colonies` largest sources."""
    if produced and (next or first is not None):
        raise EmpireError(
            f"--produced looks back, and {'--next' if next else '--first'} looks ahead. Give one of them."
        )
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
        first = None if first is None else _research_first(state, first)
        found = _empire_now(state, most_colonies, ordered)
    elif first is None and (planet := _free_planet(state, colony)):
        return _planet_now(state, planet)
    else:
        held = save.find_colony(state, colony)
        first = None if first is None else _build_first(state, held, first)
        found = _colony_now(state, held)
    found.heading += " after the pending orders" if next else " now"
    found.heading += f", with {words(first)} first" if first else ""
    return found


def _research_first(state: State, typed: str) -> str:
    tech = rule_names(vars(state.rules))["techs"].require(typed, "--first")
    if reason := research.obstacle(state, tech):
        raise EmpireError(f"{title(tech)} cannot be researched, as {reason}. Choose another technology.")
    state.research_queue = (tech, *state.research_queue)
    return tech


def _build_first(state: State, colony: Colony, typed: str) -> str:
    item = rule_names(vars(state.rules))["items"].require(typed, "--first")
    if not building.can_build(state, colony, Workbook(state).sheet(colony).conditions, item):
        raise EmpireError(f"{colony.name} cannot build {words(item)} now. Choose another item.")
    colony.queue = (item, *colony.queue)
    return item


def _free_planet(state: State, typed: str) -> Planet | None:
    name = Vocabulary(state.galaxy.planet_named, plurals=False).find(typed)
    planet = state.galaxy.planet_named[name] if name else None
    return planet if planet and planet.id in state.free_planets else None


def _planet_now(state: State, planet: Planet) -> Explanation:
    conditions = unsettled(Workbook(state), planet)
    heading = f"{planet.name}, {_dated(state)}: the room that it would have"
    return Explanation(
        heading, f"Nobody lives on {_place(conditions)}.", [explain.explain_capacity(conditions, state.race)], []
    )


def _dated(state: State) -> str:
    return f"turn {state.turn} ({state.stardate()})"


def _colony_now(state: State, colony: Colony) -> Explanation:
    book = Workbook(state)
    accounts, sheet = book.accounts(), book.sheet(colony)
    breakdowns = [
        *explain.explain_conditions(sheet),
        *_people(colony),
        *_output(accounts, colony),
        *_with_sum(explain.explain_growth(accounts, colony.id)),
        *explain_item(state, sheet, colony),
        explain_defense(book, colony),
    ]
    births = [_next_colonist(sheet, colony, race, growth) for race, growth in accounts.growth(colony.id).items()]
    heading = f"{colony.name}, {_dated(state)}: what it would produce"
    return Explanation(heading, _describe(sheet), breakdowns, [completion(sheet, colony), *births])


def _colony_produced(record: TurnRecord, colony: Colony) -> Explanation:
    """Morale and capacity are as the turn left them, like the rest of the colony's state in its history."""
    state = record.state
    now = Workbook(state).sheet(colony)
    heading = f"{colony.name}: what {_dated(state)} produced"
    conditions = [*explain.explain_conditions(now), *_people(colony)]
    if not (record.opening and record.banked and colony.id in record.banked.sheets):
        why = "Turn 0 is the start" if state.turn == 0 else "It joined the empire in this turn"
        nothing = [Breakdown(figure, 0, []) for figure in (*_OUTPUT, "growth")]
        return Explanation(heading, f"{why}, and produced nothing.", [*conditions, *nothing], [])
    grown = next((report.growth for report in record.reports if report.colony is colony), {})
    growth = _with_sum(explain.explain_growth(record.opening, colony.id, dict(grown)))
    remark = f"{_describe(record.banked.sheets[colony.id])} {_timing(state)} Morale and people are as the turn ended."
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
    return [*growth, summed("growth", [Term(title(str(each.race)), each.total) for each in growth])]


def _people(colony: Colony) -> list[Breakdown]:
    heads = [
        Term(title(f"{'conquered ' * group.conquered}{group.race} {job}s"), count)
        for group in colony.groups
        for job, count in zip(JOBS, group.jobs, strict=True)
    ]
    thousands = [
        Term(counted(colony.colonists, "colonist"), 1000 * colony.colonists),
        *(Term(f"Towards the next {words(race)} colonist", spare) for race, spare in colony.spare.items()),
    ]
    return [summed("colonists", heads), summed("thousands", thousands)]


def _describe(sheet: ColonySheet) -> str:
    blockade = ", under blockade" * sheet.conditions.blockaded
    return f"{counted(sheet.colonists, 'colonist')} on {_place(sheet.conditions)}{blockade}."


def _place(conditions: ColonyConditions) -> str:
    planet = conditions.planet
    return one(
        f"{planet.size} {conditions.climate} planet with {planet.minerals} minerals and {planet.gravity} gravity"
    ).lower()


def _timing(state: State) -> str:
    when = "before" if state.rules.switches.bank_before_growth else "after"
    return f"Output was reckoned {when} the turn's births and deaths."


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
    figures = [*census(state, most), *output(state, accounts, most), *explain_topic(state), *explain_fleet(book)]
    if ordered:
        figures.append(treasury(ordered, income=0))
    heading = f"The empire, {_dated(state)}: what it would produce"
    remark = f"The treasury holds {state.treasury:,} BC."
    return Explanation(heading, remark, figures, [breakthrough(state, accounts.research)])


def _empire_produced(record: TurnRecord, most: int | None) -> Explanation:
    state = record.state
    if record.banked is None:
        remark = "Turn 0 is the start, and produced nothing."
        made = [Breakdown(figure, 0, []) for figure in ("food", "industry", "research", "income")]
    else:
        remark, made = _timing(state), output(state, record.banked, most)
    figures = [*census(state, most), *made, treasury(record, record.ledger.income)]
    return Explanation(f"The empire: what {_dated(state)} produced", remark, figures, [])
