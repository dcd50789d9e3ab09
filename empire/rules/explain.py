"""Every figure as named terms that add up to it, read from the worksheet that produced the figure."""

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from empire.model.effects import Effect
from empire.model.names import counted, title, words
from empire.model.state import JOBS
from empire.rules import money
from empire.rules.accounts import Accounts
from empire.rules.conditions import IDLE, ColonyConditions, Rate
from empire.rules.formulas import WHOLE
from empire.rules.sheet import ColonySheet

ROUNDING, FLOOR, LEAST = "Rounding", "Never below 0", "Least output"
DIFFICULTY = "Computer player's bonus"
_FROZEN = "Frozen by a time anomaly"
Number = int | Fraction


class Term(NamedTuple):
    source: str
    amount: Number
    percent: int | None = None


class Breakdown(NamedTuple):
    figure: str
    total: int
    terms: list[Term]
    race: str | None = None


def explain_output(accounts: Accounts, colony: int) -> list[Breakdown]:
    """Food, imports, industry, pollution, research, revenue and upkeep."""
    sheet = accounts.sheets[colony]
    if sheet.conditions.frozen:
        figures = ("food", "food_imported", "industry", "pollution", "research", "revenue", "upkeep")
        return [Breakdown(figure, 0, [Term(_FROZEN, 0)]) for figure in figures]
    return [
        _food(sheet),
        _imports(accounts, colony),
        _industry(sheet),
        _pollution(sheet),
        breakdown("research", sheet.research, [*_labor(sheet, 2), *_flat(sheet, "research")], rest=FLOOR),
        _revenue(sheet),
        _upkeep(sheet),
    ]


def explain_conditions(sheet: ColonySheet) -> list[Breakdown]:
    """Morale and capacity."""
    conditions = sheet.conditions
    morale = breakdown("morale", conditions.morale, [Term(*term) for term in conditions.equipment.morale_terms])
    return [morale, explain_capacity(conditions, max(sheet.races, key=conditions.capacity))]


def explain_capacity(conditions: ColonyConditions, race: str) -> Breakdown:
    total = conditions.capacity(race)
    if conditions.fixed_capacity is not None:
        return breakdown("capacity", total, [Term("Fixed by the scenario", total)])
    room = conditions.profile(race).room
    terms = [
        Term(title(f"{conditions.planet.size} {conditions.climate} planet"), room.planet),
        Term("Aquatic", room.aquatic),
        Term("Tolerant", room.tolerant),
        Term("Subterranean", room.subterranean),
        *(Term(*term) for term in conditions.effects.terms("capacity")),
    ]
    return breakdown("capacity", total, terms, rest="Room for at least one")


def explain_growth(accounts: Accounts, colony: int, actual: dict[str, int] | None = None) -> list[Breakdown]:
    """Each race's growth. `actual` is what a turn really added, where a limit cut it short."""
    sheet, growth = accounts.sheets[colony], accounts.growth(colony)
    if sheet.conditions.frozen:
        return [Breakdown("growth", 0, [Term(_FROZEN, 0)], race) for race in sheet.races]
    breakdowns = []
    for race, gain in sheet.gains.items():
        profile = sheet.conditions.profile(race)
        room = profile.capacity - sheet.colonists
        percents = [
            (title(race), profile.race.growth),
            *sheet.conditions.effects.terms("medicine_percent"),
            *sheet.conditions.effects.terms("growth_percent"),
            (DIFFICULTY, sheet.difficulty_growth(race)),
            ("Housing", gain.housing_percent),
        ]
        terms = [
            Term(f"Basic growth of {counted(sheet.races[race], 'colonist')}, with room for {room} more", gain.basic),
            *(Term(source, Fraction(gain.basic * percent, 100), percent) for source, percent in percents),
        ]
        cloners = " and ".join(source for source, _ in sheet.conditions.effects.terms("cloning"))
        terms = [
            *_closed(terms, gain.natural),
            Term(cloners, gain.cloning),
            Term("Shortage", growth[race] - sheet.growth[race]),
        ]
        total = growth[race] if actual is None else actual.get(race, 0)
        limit = "No room for another" if total < growth[race] else "No one else can starve"
        breakdowns.append(breakdown("growth", total, terms, rest=limit)._replace(race=race))
    return breakdowns


def explain_spending(sheet: ColonySheet) -> Breakdown:
    """The production that is left for the queue."""
    terms = [
        Term("Industry", sheet.industry),
        Term("Consumed by colonists", -sheet.pp_need),
        Term(f"Tax at {sheet.tax_rate}%", -sheet.tax),
    ]
    return breakdown("net_industry", sheet.net_pp, terms, rest=FLOOR)


def explain_surplus(accounts: Accounts) -> Breakdown:
    """The food that the empire has to sell, or lacks."""
    sheets = accounts.sheets.values()
    terms = [
        Term("Grown", accounts.food),
        Term("Eaten", -sum(sheet.food_need for sheet in sheets)),
        Term("Blockaded colonies left out", -sum(sheet.surplus for sheet in sheets if sheet.conditions.blockaded)),
    ]
    return breakdown("food_surplus", accounts.surplus, terms)


def explain_empire(accounts: Accounts, colonies: Iterable[Term] | None = None) -> list[Breakdown]:
    """The ledger, and the empire's research. `colonies` takes the place of the one term for all their research."""
    ledger = accounts.ledger
    income = [
        Term("Colonies' revenue", ledger.revenue),
        Term(f"Sale of {accounts.surplus} surplus food", ledger.food_sales),
        Term("Leaders' wealth", ledger.leader_income),
        *(Term(*term) for term in accounts.treaty_terms),
        Term("Tribute received", ledger.tribute_received),
        Term("Other income", ledger.other_income),
        Term("Buildings' upkeep", -ledger.upkeep),
        Term("Freighters", -ledger.freighter_upkeep),
        Term("Leaders' upkeep", -ledger.leader_upkeep),
        Term("Spies", -ledger.spy_upkeep),
        Term("Ships beyond the command limit", -ledger.ship_upkeep),
        Term("Tribute paid", -ledger.tribute_paid),
    ]
    research = [Term(*term) for term in accounts.research_terms]
    if colonies is not None:
        research[:1] = colonies
    return [
        breakdown("income", ledger.income, income),
        breakdown("research", accounts.research, research, FLOOR),
    ]


def _closed(terms: Iterable[Term], total: Number, rest: str = ROUNDING) -> list[Term]:
    """The terms that count, and a last one for whatever separates their sum from the total."""
    terms = list(terms)
    terms.append(Term(rest, total - sum(term.amount for term in terms)))
    return [term for term in terms if term.amount]


def breakdown(figure: str, total: int, terms: Iterable[Term], rest: str = ROUNDING) -> Breakdown:
    """`rest` names whatever separates the sum of the terms from the total."""
    return Breakdown(figure, total, _closed(terms, total, rest))


def summed(figure: str, terms: list[Term]) -> Breakdown:
    """A figure that is nothing but the sum of its terms."""
    return breakdown(figure, int(sum(term.amount for term in terms)), terms)


def _flat(sheet: ColonySheet, *kinds: Effect, times: int = 1) -> list[Term]:
    return [Term(source, amount * times) for kind in kinds for source, amount in sheet.conditions.effects.terms(kind)]


_PER_COLONIST: tuple[Effect, ...] = ("food_per_farmer", "industry_per_worker", "research_per_scientist")
_PERCENT: tuple[Effect, ...] = ("food_percent", "industry_percent", "research_percent")


def _labor(sheet: ColonySheet, job: int) -> list[Term]:
    """What the colonists in one job yield, with like terms of different races added together."""
    merged: dict[tuple[str, int | None], Number] = {}
    for group in sheet.groups:
        profile = sheet.conditions.profile(group.race, group.conquered)
        rate = (profile.farmer, profile.worker, profile.scientist)[job]
        if group.jobs[job] and rate is not IDLE:
            for source, amount, percent in _group_labor(sheet, job, group.race, group.jobs[job], rate):
                merged[source, percent] = merged.get((source, percent), 0) + amount
    terms = [Term(source, amount, percent) for (source, percent), amount in merged.items()]
    return _closed(sorted(terms, key=lambda term: term.percent is not None), sheet.yields[job])


def _group_labor(sheet: ColonySheet, job: int, race: str, count: int, rate: Rate) -> list[Term]:
    conditions = sheet.conditions
    who = f"{words(race)} {JOBS[job]}" if len(sheet.races) > 1 else JOBS[job]
    where = (f" on {words(conditions.climate)}", f" on {words(conditions.planet.minerals)} minerals", "")[job]
    halves = [(title(race), rate.race), *((source, 2 * each) for source, each in _tools(conditions, job, race))]
    halves += conditions.effects.terms("half_food_per_farmer") * (JOBS[job] == "farmer")
    base = [
        Term(f"{counted(count, who)}{where}, {rate.planet / 2:g} each", Fraction(count * rate.planet, 2)),
        *(Term(f"{source}, {each / 2:+g} a {JOBS[job]}", Fraction(count * each, 2)) for source, each in halves),
    ]
    percents = [
        ("Morale", rate.morale),
        *conditions.effects.terms(_PERCENT[job]),
        ("Gravity", -rate.gravity),
        ("Conquered", -rate.conquered),
        ("Blockade", -rate.blockade),
    ]
    terms = [
        *_closed(base, Fraction(count * rate.base, 2), LEAST),
        *(Term(source, Fraction(count * rate.base * percent, WHOLE), percent) for source, percent in percents),
        Term(DIFFICULTY, Fraction(count * rate.flat, WHOLE)),
    ]
    return _closed(terms, Fraction(count * rate.each, WHOLE), FLOOR)


def _tools(conditions: ColonyConditions, job: int, race: str) -> list[tuple[str, int]]:
    """What adds to the base output of each colonist in a job."""
    own = JOBS[job] == "scientist" and race == conditions.empire.race
    return conditions.effects.terms(_PER_COLONIST[job]) + (conditions.effects.terms("own_research_per_scientist") * own)


def _replicators(sheet: ColonySheet) -> str:
    return " and ".join(source for source, _ in sheet.conditions.effects.terms("replicators"))


def _food(sheet: ColonySheet) -> Breakdown:
    terms = [*_labor(sheet, 0), *_flat(sheet, "food"), Term(_replicators(sheet), sheet.replicated)]
    return breakdown("food", sheet.food, terms, rest=FLOOR)


def _imports(accounts: Accounts, colony: int) -> Breakdown:
    sheet = accounts.sheets[colony]
    cause = "Blockade" if sheet.conditions.blockaded else "Too little food or too few freighters"
    terms = [
        Term("Eaten", sheet.food_need),
        Term("Grown here", -sheet.food),
        Term(cause, -accounts.unfed.get(colony, 0)),
    ]
    return breakdown("food_imported", accounts.imported(colony), terms if sheet.surplus < 0 else [])


def _industry(sheet: ColonySheet) -> Breakdown:
    price = sheet.conditions.empire.rules.constants.pp_per_replicated_food
    terms = [
        *_labor(sheet, 1),
        *_flat(sheet, "industry", "mineral_industry"),
        *_flat(sheet, "industry_per_colonist", times=sheet.colonists),
        Term("Pollution", -sheet.pollution.amount),
        Term(_replicators(sheet), -price * sheet.replicated),
    ]
    return breakdown("industry", sheet.industry, terms, rest=FLOOR)


def _pollution(sheet: ColonySheet) -> Breakdown:
    def sources(kind: Effect) -> list[str]:
        return [source for source, _ in sheet.conditions.effects.terms(kind)]

    names = {
        "no_pollution": sources("no_pollution"),
        "pollution_divisor": sources("pollution_divisor"),
        "cleanup_percent": sources("cleanup_percent"),
        "tolerant": ["Tolerant colonists"],
        "absorbed": [f"Absorbed by a {sheet.conditions.planet.size} planet", *sources("absorption_percent")],
    }
    pollution = sheet.pollution
    left = Fraction(pollution.polluting, 2)
    terms = [Term(f"Half of {pollution.polluting} polluting PP", left)]
    for step, after in pollution.steps:
        terms.append(Term(" and ".join(names[step]), Fraction(after, pollution.unit) - left))
        left = Fraction(after, pollution.unit)
    return breakdown("pollution", pollution.amount, terms)


def _revenue(sheet: ColonySheet) -> Breakdown:
    conditions, takings = sheet.conditions, sheet.takings
    advisers = " and ".join(source for source, _ in conditions.effects.terms("financial_percent"))
    pick = conditions.empire.owner.money_halves
    heads = [
        Term(counted(sheet.taxpayers, "taxpayer"), sheet.taxpayers),
        Term(f"{title(conditions.empire.race)}, {pick / 2:+g} a taxpayer", Fraction(sheet.taxpayers * pick, 2)),
        Term(DIFFICULTY, sheet.taxpayers * Fraction(conditions.empire.difficulty.money)),
    ]
    bonuses = zip(conditions.effects.terms("income_percent"), takings.bonuses, strict=True)
    terms = [
        *_closed(heads, takings.population),
        *_flat(sheet, "income"),
        *(Term(source, amount, percent) for (source, percent), amount in bonuses),
        Term("Morale", takings.morale, conditions.morale),
        Term(advisers, takings.financial, conditions.total["financial_percent"]),
        Term(f"Tax at {sheet.tax_rate}%", sheet.tax),
        Term(f"Trade goods from {sheet.net_pp} PP", sheet.trade_goods),
    ]
    return breakdown("revenue", sheet.revenue, terms)


def _upkeep(sheet: ColonySheet) -> Breakdown:
    conditions, rules = sheet.conditions, sheet.conditions.empire.rules
    terms = [Term(title(name), rules.buildings[name].upkeep) for name in conditions.buildings]
    terms.append(Term("Replicated food", money.replicator_bill(conditions, sheet.replicated)))
    extra = rules.climates[conditions.climate].upkeep_percent - 100
    terms.append(
        Term(title(f"{conditions.climate} climate"), Fraction(sum(t.amount for t in terms) * extra, 100), extra)
    )
    return breakdown("upkeep", sheet.upkeep, terms)
