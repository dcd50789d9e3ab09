"""Turning what a turn did into rows, leaving out whatever has not changed."""

from collections import defaultdict
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from empire.model.orders import Given
from empire.model.ruleset import Ruleset
from empire.model.scenario import Scenario
from empire.model.state import Colony, Group, State
from empire.model.world import World
from empire.rules.record import ColonyReport, TurnRecord
from empire.store import codec
from empire.store.codec import to_json
from empire.store.schema import FIRST_LEDGER

Row = tuple[Any, ...]
Rows = defaultdict[str, list[Row]]
"""One turn's rows, by table."""

_LOST = (0,) * 16 + ("", 0, 0, 0)
_THOUSANDS = 4
"""Its place in a `colony_turns` row: the column that changes most often."""
_PLAIN_STAR = (None, None, 0, 1, 0)
_NOBODY = (0, 0, 0)
_NO_BUILDINGS: frozenset[str] = frozenset()


class Recorder:
    """Remembers the last thing written under each key."""

    def __init__(self) -> None:
        self._rules: Ruleset | None = None
        self._empire: Row = ()
        self._world = World()
        self._techs: frozenset[str] = frozenset()
        self._free: frozenset[int] = frozenset()
        self._figures: dict[int, Row] = {}
        self._sheets: dict[int, object] = {}
        self._states: dict[int, Row] = {}
        self._people: dict[int, Row] = {}
        self._buildings: dict[int, frozenset[str]] = {}

    @classmethod
    def after(cls, state: State, figures: Mapping[int, Row]) -> "Recorder":
        """One that has already written `state`, and these `colony_turns` rows."""
        recorder, ignored = cls(), Rows(list)
        recorder._rules = state.rules
        recorder._figures = dict(figures)
        recorder._empire_changes(state, ignored)
        for colony in state.colonies.values():
            recorder._colony_changes(state.turn, colony, ignored)
        return recorder

    def opening_rows(self, scenario: Scenario) -> Rows:
        state = scenario.state
        record = TurnRecord.at_rest(state)
        record.trips = [(trip, "under_way") for trip in state.trips.values()]
        rows = self.rows(record)
        rows["campaign"] = [(0, scenario.name, scenario.text)]
        rows["systems"] = [(0, s.id, s.name, s.x, s.y, to_json(s.leader)) for s in state.galaxy.systems]
        stars = [
            (0, s.id, s.star, s.wormhole, s.other_bodies, int(s.explored), int(s.allied)) for s in state.galaxy.systems
        ]
        rows["stars"] = [row for row in stars if row[2:] != _PLAIN_STAR]
        rows["planets"] = [
            (0, p.id, p.name, p.system, p.size, p.climate, p.minerals, p.gravity, p.special, p.orbit)
            for p in state.galaxy.planets
        ]
        return rows

    def rows(self, record: TurnRecord) -> Rows:
        state, turn, rows = record.state, record.state.turn, Rows(list)
        if any(treaties := record.ledger[FIRST_LEDGER:]):
            rows["treaty_turns"].append((turn, *treaties))
        money = (*record.ledger[:FIRST_LEDGER], record.bought, record.sold, record.written_off)
        counters = (state.tax_rate, state.research_points, state.spies, state.trips_made)
        rows["empire_turns"].append((*record.summary(), *money, *counters))
        self._empire_changes(state, rows)
        for report in record.reports:
            colony, row = report.colony, _figures(turn, report)
            last = self._figures.get(colony.id)
            if not last or row[_THOUSANDS] != last[_THOUSANDS] or row[1:] != last[1:]:
                self._figures[colony.id] = row
                rows["colony_turns"].append(row)
            # Most turns change only the spare thousands and the stored production, which that row has told.
            if self._sheets.get(colony.id) is not report.now or colony.last_news == turn or not _is_of_one_race(colony):
                self._sheets[colony.id] = report.now
                self._colony_changes(turn, colony, rows)
        for colony in record.lost:
            self._forget(turn, colony.id, rows)
        _happenings(record, rows)
        _fleeting_buildings(record, rows)
        return rows

    def _empire_changes(self, state: State, rows: Rows) -> None:
        turn = state.turn
        if state.rules is not self._rules:
            self._rules = state.rules
            rows["rulesets"].append((turn, codec.rules_to_json(state.rules)))
        numbers = (state.seed, state.race, state.other_income, state.other_research)
        research = (state.levels.copy(), state.research_queue, state.rival_techs)
        lists = (*research, state.settlers, state.governor, state.policies, state.pins, state.notes)
        if (numbers, lists) != self._empire:
            self._empire = numbers, lists
            rows["empire_states"].append((turn, *numbers, *map(to_json, lists)))
        if state.world is not self._world:
            before, self._world = vars(self._world), state.world
            rows["world"] = [
                (turn, part, to_json(now)) for part, now in vars(state.world).items() if now != before[part]
            ]
        if state.techs is not self._techs:
            rows["techs"] = [(turn, tech) for tech in state.techs - self._techs]
            self._techs = state.techs
        if state.free_planets is not self._free:
            rows["free_planets"] = [(turn, id_, int(id_ not in self._free)) for id_ in state.free_planets ^ self._free]
            self._free = state.free_planets
        rows["blockades"] = [(turn, system, until) for system, until in state.blockades.items()]
        rows["leaders"] = [
            (turn, rank, who.name, to_json(who.skills), who.value, who.experience, who.system, who.journey)
            for rank, who in enumerate(state.leaders.values())
        ]

    def _colony_changes(self, turn: int, c: Colony, rows: Rows) -> None:
        id_ = c.id
        numbers = (c.rank, c.climate, c.terraformed, c.held_until, c.fixed_morale, c.fixed_capacity)
        lists = (c.job_ratio, c.queue, c.ships, c.governor, c.pins, c.notes)
        if (numbers, lists) != self._states.get(id_):
            self._states[id_] = numbers, lists
            rows["colony_states"].append((turn, id_, *numbers, *_lists_as_json(lists)))
        people = c.groups, None if _is_of_one_race(c) else c.spare.copy()
        if people != self._people.get(id_):
            self._people[id_] = people
            rows["populations"] += _population(turn, id_, *people)
        stood = self._buildings.get(id_, _NO_BUILDINGS)
        if c.buildings is not stood:
            self._buildings[id_] = c.buildings
            for name in c.buildings ^ stood:
                stands = int(name not in stood)
                rows["buildings"].append((turn, id_, name, stands, stands))

    def _forget(self, turn: int, id_: int, rows: Rows) -> None:
        rows["colony_turns"].append((turn, id_, *_LOST))
        rows["buildings"] += [(turn, id_, name, 0, 0) for name in self._buildings.pop(id_, ())]
        for last in (self._figures, self._states, self._people):
            last.pop(id_, None)


def _figures(turn: int, report: ColonyReport) -> Row:
    """A `colony_turns` row: the colony as the turn left it, and what it produced."""
    colony, now, made = report.colony, report.now, report.banked
    farmers, workers, scientists = now.jobs
    if made:
        food, industry, pollution, research = made.food, made.industry, made.pollution.amount, made.research
        revenue, upkeep = made.revenue, made.upkeep
    else:
        food = industry = pollution = research = revenue = upkeep = 0
    return (
        turn, colony.id, 1, now.colonists, report.thousands, farmers, workers, scientists, now.capacity,
        now.conditions.morale, sum(report.growth.values()), food, report.imported, industry, pollution, research,
        revenue, upkeep, now.item, colony.progress, colony.assimilation, colony.last_news,
    )  # fmt: skip


def _is_of_one_race(colony: Colony) -> bool:
    return len(colony.groups) == 1 and len(colony.spare) == (colony.groups[0].race in colony.spare)


@lru_cache(maxsize=4096)
def _lists_as_json(lists: Row) -> Row:
    """Colonies have much the same queues and pins."""
    return tuple(map(to_json, lists))


def _population(turn: int, planet: int, groups: tuple[Group, ...], spare: dict[str, int] | None) -> list[Row]:
    if spare is None:
        race, conquered, *jobs = groups[0]
        return [
            (turn, planet, race, None, *_NOBODY, *jobs) if conquered else (turn, planet, race, None, *jobs, *_NOBODY)
        ]
    free = {group.race: group.jobs for group in groups if not group.conquered}
    captive = {group.race: group.jobs for group in groups if group.conquered}
    races = dict.fromkeys(free | captive, 0) | spare
    return [
        (turn, planet, race, thousands, *free.get(race, _NOBODY), *captive.get(race, _NOBODY))
        for race, thousands in races.items()
    ]


def order_row(state: State, given: Given) -> Row:
    """An order's source, kind, planet and data."""
    order = given.order
    planet = state.galaxy.planet_named[order.place].id if order.place else None
    return given.source, order.kind, planet, codec.order_to_json(order)


def _happenings(record: TurnRecord, rows: Rows) -> None:
    state, turn = record.state, record.state.turn
    for trip, outcome in record.trips:
        if outcome == "under_way":
            rows["trips"].append((turn, *trip))
        else:
            rows["landings"].append((turn, trip.id, outcome))
    for seq, (given, done) in enumerate(record.orders, 1):
        rows["orders"].append((turn, seq, *order_row(state, given), int(done)))
    for seq, outside in enumerate(record.outside, 1):
        rows["outside_events"].append((turn, seq, outside.kind, codec.event_to_json(outside)))
    for seq, (phase, kind, planet, message, data) in enumerate(record.events, 1):
        rows["events"].append((turn, seq, int(phase), kind, planet, message, to_json(data)))


def _fleeting_buildings(record: TurnRecord, rows: Rows) -> None:
    """Add what comparing two turns cannot show: a building both raised and lost in one, in either order."""
    built = [(event.planet, event.data["building"]) for event in record.events if event.kind == "building_completed"]
    if built:
        changes = {row[1:3]: row for row in rows["buildings"]}
        for planet, name in built:
            standing = planet in record.state.colonies and name in record.state.colonies[planet].buildings
            changes[planet, name] = (record.state.turn, planet, name, 1, int(standing))
        rows["buildings"] = list(changes.values())
