"""What an empire is worth, for the goal `economy`. A point is a research point, or 2 BC.

Nothing here depends on jobs or on the tax rate, and whatever can be sold counts for more than it would fetch. So the
last turns of a plan cannot dress an empire up. The functions of integers are compiled for the planner too.
"""

from empire.model.state import Colony, State
from empire.rules import fleet
from empire.rules.conditions import Profile
from empire.rules.formulas import WHOLE
from empire.rules.workbook import Workbook

TURNS = 50
"""A colony is worth what it can yield in this many turns."""
ROOM_SHARE = 4
"""This many empty places are worth one colonist."""
BC_A_POINT = 2


def talent(farmer: int, worker: int, scientist: int) -> int:
    """A colonist's yield a turn if the three jobs are shared evenly, in 600ths."""
    return farmer + worker + scientist


def colony_worth(talents: int, room: int, founder: int, food: int, output: int, takings: int) -> int:
    """`talents` sums each thousand's talent. `room` is in thousands, for the owner's race, whose talent is `founder`.

    `food` and `output` are what the buildings make with no hands. That food counts half, which allows for its upkeep.
    """
    hands = TURNS * (talents + max(0, room) * founder // ROOM_SHARE) // (3 * WHOLE * 1000)
    return hands + TURNS * output + TURNS * (food + takings) // BC_A_POINT


def worth(state: State) -> int:
    book, rules = Workbook(state), state.rules
    holdings = state.treasury + sum(rules.items[berth.item].cost for berth in fleet.berths(state))
    for colony in state.colonies.values():
        holdings += colony.progress + sum(rules.buildings[name].cost for name in colony.buildings)
    return holdings // BC_A_POINT + sum(_colony_worth(book, colony) for colony in state.colonies.values())


def _colony_worth(book: Workbook, colony: Colony) -> int:
    sheet = book.sheet(colony)
    profile, total = sheet.conditions.profile, sheet.conditions.total
    talents = sum(1000 * group.size * _talent(profile(group.race, group.conquered)) for group in colony.groups)
    talents += sum(
        thousands * _talent(profile(race)) for race, thousands in colony.spare.items() if race in sheet.races
    )
    founder = profile(book.state.race)
    room = 1000 * (founder.capacity - sheet.colonists) - sum(colony.spare.values())
    output = total["industry"] + total["mineral_industry"] + total["industry_per_colonist"] * sheet.colonists
    return colony_worth(talents, room, _talent(founder), total["food"], output + total["research"], sheet.takings.total)


def _talent(profile: Profile) -> int:
    return talent(profile.farmer.each, profile.worker.each, profile.scientist.each)
