"""The terms behind the figures of ships and defenses."""

from collections import Counter
from fractions import Fraction

from empire.model.effects import Effect
from empire.model.names import counted, title
from empire.model.state import Colony
from empire.rules import conflict, fleet, leaders
from empire.rules.explain import Breakdown, Term, breakdown, summed
from empire.rules.travel import freighters_with_colonists
from empire.rules.workbook import Workbook

_ARMS: dict[Effect, str] = {"weapon_percent": "Weapons", "armor_percent": "Armor", "shield_percent": "Shields"}


def explain_fleet(book: Workbook) -> list[Breakdown]:
    """Freighters in use, and command points had and used."""
    state, accounts = book.state, book.accounts()
    freighters = [Term("Carrying food", accounts.carried), Term("Carrying colonists", freighters_with_colonists(state))]
    ships = Counter(berth.item for berth in fleet.berths(state) if berth.item in state.rules.ships)
    used = [Term(_named(ship, n), n * state.rules.ships[ship].command_points) for ship, n in ships.items()]
    return [
        summed("freighters_in_use", freighters),
        breakdown("command_points", accounts.command_points, _command(book), rest=title(state.government)),
        breakdown("command_points_used", accounts.command_points_used, used, rest="Just built, and not yet counted"),
    ]


def _command(book: Workbook) -> list[Term]:
    state, constants = book.state, book.state.rules.constants
    buildings: Counter[str] = Counter()
    bases = 0
    for sheet in book.accounts().sheets.values():
        buildings.update(dict(sheet.conditions.effects.terms("command_points")))
        bases += sheet.conditions.total["orbital_base"]
    warlord = "warlord" in state.owner.traits
    return [
        Term("Every empire's", constants.command_points),
        Term("Leaders", leaders.best_bonus(state, "empire_command")),
        *(Term(*each) for each in buildings.items()),
        Term(f"Communications at {counted(bases, 'base')}", bases * book.empire.arsenal["command_per_base"]),
        Term("Warlord", warlord * constants.warlord_command_points * len(state.colonies)),
    ]


def explain_defense(book: Workbook, colony: Colony) -> Breakdown:
    conditions, ships = book.sheet(colony).conditions, book.state.rules.ships
    terms = [Term(*term) for term in conditions.effects.terms("defense")]
    terms += [Term(_named(ship, n), n * ships[ship].strength) for ship, n in Counter(colony.ships).items()]
    strength = sum(term.amount for term in terms)
    for kind, name in _ARMS.items():
        percent = max(conditions.total[kind], book.empire.arsenal[kind])
        terms.append(Term(name, Fraction(strength * percent, 100), percent))
    return breakdown("defense", conflict.defense(colony, conditions), terms)


def _named(ship: str, number: int) -> str:
    """A design's name may end in a number, so it takes no plural."""
    return title(ship) + f" ×{number}" * (number > 1)
