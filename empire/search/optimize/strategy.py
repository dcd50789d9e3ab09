"""A strategy, and the steward who plays it: a player who steers the stock governor, turn by turn."""

from collections.abc import Iterator
from dataclasses import dataclass

from empire.governors import govern
from empire.model import limits
from empire.model.orders import Build, Buy, Move, Order, Research
from empire.model.policy import Mandate
from empire.model.ruleset import HOUSING, TRADE_GOODS
from empire.model.state import Colony, State
from empire.rules import building, people, research, travel
from empire.rules.workbook import Workbook

Parameters = tuple[tuple[str, int], ...]

NEVER = limits.TURNS + 1
_ALL_WORK = {"workers": 100, "idle_workers": 100}
_FINALES = {
    "population": _ALL_WORK,
    "treasury": _ALL_WORK,
    "industry": _ALL_WORK,
    "research": {"workers": 0, "idle_workers": 0, "house_below": 0},
    "tech": {"workers": 0, "idle_workers": 0, "house_below": 0},
}


@dataclass(frozen=True, kw_only=True)
class Strategy:
    """Times are turns of the campaign."""

    early: Parameters
    late: Parameters
    late_from: int = NEVER
    finale_from: int = NEVER
    """From here on every spare hand serves the goal."""
    thrift_from: int = NEVER
    """From here on nothing is bought."""
    mingle_from: int = NEVER
    """From here on, a race that fits more people on a planet, or breeds faster, is shipped to where it is missing."""
    nursery: str | None = None
    """A colony that only breeds and ships, in the early stage."""
    research: tuple[str, ...] = ()
    """After these the governor chooses."""
    favoured: tuple[str, ...] = ()
    """Built first, wherever they can be."""
    shunned: frozenset[str] = frozenset()


class Steward:
    """A governor for `play`. Only its orders are kept, so it sets mandates and pins directly in the scratch state."""

    def __init__(self, strategy: Strategy, goal: str, tech: str | None = None) -> None:
        self.strategy = strategy
        self.goal = goal
        self.tech = tech

    def __call__(self, book: Workbook) -> Iterator[Order]:
        state, strategy = book.state, self.strategy
        if self.tech in state.techs:  # The race is won, and the remaining turns are played sensibly.
            self._take_office(state, (), None)
            yield from govern(book)
            return
        early, finale = state.turn < strategy.late_from, state.turn >= strategy.finale_from
        parameters = strategy.early if early else strategy.late
        if finale:
            parameters = tuple((dict(parameters) | _FINALES[self.goal]).items())
        self._take_office(state, parameters, strategy.nursery if early else None)

        yield from self._choose_research(state)
        if state.turn >= strategy.mingle_from:
            yield from _mingle(book)
        for colony in state.colonies.values():
            colony.pins = strategy.shunned
            if queue := self._queue(book, colony, finale=finale):
                colony.pins |= {"queue"}
                if queue != colony.queue:
                    yield Build(colony.name, list(queue))
        thrifty = state.turn >= strategy.thrift_from
        yield from (order for order in govern(book) if not (thrifty and isinstance(order, Buy)))

    def _take_office(self, state: State, parameters: Parameters, nursery: str | None) -> None:
        state.governor, state.pins = Mandate("balanced", parameters), frozenset()
        for colony in state.colonies.values():
            colony.governor = Mandate("nursery") if colony.name == nursery else None
            colony.pins, colony.held_until = frozenset(), 0

    def _choose_research(self, state: State) -> Iterator[Order]:
        wishes = [tech for tech in self.strategy.research if tech not in state.techs]
        if wishes := [tech for tech in wishes if not research.obstacle(state, tech)]:
            state.pins |= {"research"}
            if tuple(wishes) != state.research_queue:
                yield Research(wishes)

    def _queue(self, book: Workbook, colony: Colony, *, finale: bool) -> tuple[str, ...] | None:
        """What the colony is to build, or None to leave it to the governor."""
        state, sheet = book.state, book.sheet(colony)
        if sheet.builds and colony.progress >= sheet.cost:
            return None
        if finale and self.goal == "treasury":
            return (TRADE_GOODS,)
        if finale and self.goal == "population" and sheet.colonists < sheet.capacity:
            return (HOUSING,)
        favoured = self.strategy.favoured
        if sheet.builds and sheet.item not in state.rules.buildings and sheet.item not in favoured:
            return None  # The empire's errands, such as freighters, come first.
        return next(((item,) for item in favoured if building.can_build(state, colony, sheet.conditions, item)), None)


def _mingle(book: Workbook) -> Iterator[Order]:
    """Send one colonist of a better-suited race to each colony that lacks it, the roomiest gain first."""
    state = book.state
    races, systems = state.rules.races, state.galaxy.systems
    donors: dict[str, list[Colony]] = {}
    for colony in state.colonies.values():
        for group in colony.groups:
            if group.size > 1 and not group.conquered and races[group.race].playable:
                donors.setdefault(group.race, []).append(colony)
    for race, homes in donors.items():
        bound_for = {trip.destination for trip in state.trips.values() if trip.race == race}
        gains = {}
        for colony in state.colonies.values():
            sheet = book.sheet(colony)
            if race in sheet.races or colony.id in bound_for or sheet.conditions.blockaded:
                continue
            room = sheet.conditions.capacity(race) - sheet.capacity
            faster = races[race].growth - max(races[other].growth for other in sheet.races)
            if (room, faster) > (0, 0) and people.has_room(sheet, race, 2):
                gains[colony.id] = room, sheet.capacity - sheet.colonists
        if gains:
            host = state.colonies[max(gains, key=gains.__getitem__)]
            there = systems[host.planet.system]
            home = min(homes, key=lambda colony: travel.parsecs(systems[colony.planet.system], there))
            yield Move(home.name, host.name, race=race)
