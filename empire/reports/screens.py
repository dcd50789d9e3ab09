"""The empire and colony screens as plain data: what `show` prints, and what a custom governor sees."""

from typing import Any

from empire.model.state import Colony, State
from empire.rules import building, conflict, leaders, research
from empire.rules.accounts import Accounts
from empire.rules.travel import freighters_with_colonists
from empire.rules.workbook import Workbook


def screens(book: Workbook) -> dict[str, Any]:
    """Every output is what would be produced now."""
    state, accounts = book.state, book.accounts()
    planets, systems = state.galaxy.planets, state.galaxy.systems
    topic = research.current_topic(state)
    return {
        "turn": state.turn,
        "treasury": state.treasury,
        "income": accounts.ledger.income,
        "research": accounts.research,
        "food_surplus": accounts.surplus,
        "rules": state.rules.name,
        "race": state.race,
        "government": state.government,
        "governor": state.governor.policy,
        "tax_rate": state.tax_rate,
        "freighters": state.freighters,
        "freighters_in_use": accounts.carried + freighters_with_colonists(state),
        "spies": state.spies,
        "researching": research.researching(state),
        "research_points": state.research_points,
        "research_cost": research.topic_cost(state, topic) if topic else None,
        "research_queue": list(state.research_queue),
        "techs": sorted(state.techs),
        "free_planets": [planets[id_].name for id_ in sorted(state.free_planets)],
        "settlers": [
            {
                "item": settler.item,
                "system": systems[settler.system].name,
                "planet": None if settler.planet is None else planets[settler.planet].name,
            }
            for settler in state.settlers
        ],
        "transits": [
            {"race": t.race, "from": planets[t.origin].name, "to": planets[t.destination].name, "arrives": t.arrives}
            for t in state.trips.values()
        ],
        "leaders": [
            {
                "name": leader.name,
                "level": leaders.level(state, leader),
                "system": None if leader.system is None else systems[leader.system].name,
                "journey": leader.journey,
            }
            for leader in state.leaders.values()
        ],
        "colonies": [_colony(state, accounts, colony) for colony in state.colonies.values()],
    }


def _colony(state: State, accounts: Accounts, colony: Colony) -> dict[str, Any]:
    sheet, planet = accounts.sheets[colony.id], colony.planet
    farmers, workers, scientists = sheet.jobs
    turns = building.turns_to_finish(sheet.cost, colony.progress, sheet.net_pp)
    return {
        "name": colony.name,
        "colonists": sheet.colonists,
        "thousands": 1000 * sheet.colonists + sum(colony.spare.values()),
        "capacity": sheet.capacity,
        "morale": sheet.conditions.morale,
        "food": sheet.food,
        "food_imported": accounts.imported(colony.id),
        "industry": sheet.industry,
        "pollution": sheet.pollution.amount,
        "research": sheet.research,
        "revenue": sheet.revenue,
        "upkeep": sheet.upkeep,
        "growth": dict(accounts.growth(colony.id)),
        "farmers": farmers,
        "workers": workers,
        "scientists": scientists,
        "population": [group._asdict() for group in colony.groups],
        "system": state.galaxy.systems[planet.system].name,
        "size": planet.size,
        "climate": sheet.conditions.climate,
        "minerals": planet.minerals,
        "gravity": planet.gravity,
        "special": planet.special,
        "blockaded": sheet.conditions.blockaded,
        "defense": conflict.defense(colony, sheet.conditions),
        "governor": (colony.governor or state.governor).policy,
        "buildings": sorted(colony.buildings),
        "ships": list(colony.ships),
        "queue": list(colony.queue),
        "building": sheet.item,
        "progress": colony.progress,
        "cost": sheet.cost if sheet.builds else None,
        "price": building.price(state.rules, sheet.cost, colony.progress) if sheet.builds else None,
        "turns_to_finish": turns if sheet.builds else None,
    }
