"""The empire and colony screens as plain data: what `show` prints, and what a custom governor sees."""

from typing import cast

from empire.model.orders import order_from
from empire.model.state import Colony, Settler, State
from empire.reports import star_map
from empire.reports.ahead import after_orders
from empire.reports.effects import effects_text
from empire.reports.orders import order_text
from empire.reports.screen_types import ColonyScreen, Population, Screens, Ship
from empire.rules import building, conflict, fleet, leaders, reach, research
from empire.rules.accounts import Accounts
from empire.rules.travel import freighters_with_colonists
from empire.rules.workbook import Workbook
from empire.store.save import Save


def show(save: Save, turn: int | None, colony: str | None, *, next: bool) -> Screens:
    record, refused = after_orders(save, turn) if next else (None, [])
    state = record.state if record else save.load(turn)
    shown = screens(Workbook(state))
    if colony is not None:
        name = save.find_colony(state, colony).name
        shown["colonies"] = [each for each in shown["colonies"] if each["name"] == name]
    if next:
        shown["refused"] = refused
    return shown


def screens(book: Workbook, turn: int | None = None) -> Screens:
    """`turn` is the last one played, where the state has already begun the next."""
    state, accounts = book.state, book.accounts()
    turn = state.turn if turn is None else turn
    planets, systems, world = state.galaxy.planets, state.galaxy.systems, state.world
    topic = research.current_topic(state)

    def planet(id_: int | None) -> str | None:
        return None if id_ is None else planets[id_].name

    def system(id_: int | None) -> str | None:
        return None if id_ is None else systems[id_].name

    return {
        "turn": turn,
        "stardate": state.stardate(turn),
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
        "command_points": accounts.command_points,
        "command_points_used": accounts.command_points_used,
        "spies": state.spies,
        "researching": research.researching(state),
        "research_points": state.research_points,
        "research_cost": research.topic_cost(state, topic) if topic else None,
        "research_queue": list(state.research_queue),
        "techs": sorted(state.techs),
        "range": reach.settler_range(state) if world.limited_range else None,
        "systems": star_map.systems(state),
        "free_planets": [planets[id_].name for id_ in sorted(state.free_planets)],
        "planets": star_map.free_planets(book, turn),
        "settlers": [
            {
                "item": s.item,
                "system": systems[s.system].name,
                "planet": planet(s.planet),
                "arrives": s.arrives if s.arrives > turn else None,
            }
            for s in state.settlers
        ],
        "ships": _ships(state, turn),
        "outposts": [{"system": systems[each.system].name, "planet": planet(each.planet)} for each in world.outposts],
        "transits": [
            {
                "race": trip.race,
                "from": planets[trip.origin].name,
                "to": planets[trip.destination].name,
                "arrives": trip.arrives,
                "departed": trip.departed,
                "job": trip.job,
            }
            for trip in state.trips.values()
        ],
        "leaders": [
            {
                "name": who.name,
                "level": leaders.level(state, who),
                "system": system(who.system),
                "journey": who.journey,
                "gives": effects_text(leaders.bonuses(state, who)),
            }
            for who in state.leaders.values()
        ],
        "treaties": [
            {"partner": t.partner, "kind": t.kind, "level": t.level, "percent": t.percent, "received": t.received}
            for t in world.treaties
        ],
        "events": [
            {"kind": each.kind, "colony": planet(each.planet), "system": system(each.system), "began": each.began}
            for each in world.running
        ],
        "standing_orders": [
            {
                "order": each.kind,
                "colony": order_from(each.kind, each.keys).place,
                "item": each.keys.get("item"),
                "text": order_text(each.kind, each.keys),
            }
            for each in world.waiting
        ],
        "colonies": [_colony(state, accounts, colony) for colony in state.colonies.values()],
    }


def _ships(state: State, turn: int) -> list[Ship]:
    return [
        {
            "item": item,
            "system": state.galaxy.systems[system].name,
            "colony": holder.name if isinstance(holder, Colony) else None,
            "arrives": arrives if arrives > turn else None,
        }
        for item, system, arrives, _, holder in fleet.berths(state)
        if not isinstance(holder, Settler)
    ]


def _colony(state: State, accounts: Accounts, colony: Colony) -> ColonyScreen:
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
        "net_industry": sheet.net_pp,
        "pollution": sheet.pollution.amount,
        "research": sheet.research,
        "revenue": sheet.revenue,
        "upkeep": sheet.upkeep,
        "growth": dict(accounts.growth(colony.id)),
        "farmers": farmers,
        "workers": workers,
        "scientists": scientists,
        "population": [cast(Population, group._asdict()) for group in colony.groups],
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
