"""Rebuilding the state at any turn from rows, with no turn played again."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import sqlalchemy
from sqlalchemy import Connection

from empire.model.state import Colony, Galaxy, Group, Leader, Planet, Settler, State, System, Trip
from empire.store import codec
from empire.store.codec import from_json

Row = sqlalchemy.Row[*tuple[Any, ...]]


def load_state(db: Connection, turn: int) -> State:
    def rows(query: str) -> Sequence[Row]:
        return db.exec_driver_sql(query, {"turn": turn}).all()

    def latest(table: str) -> Row:
        return rows(f"SELECT * FROM {table} WHERE turn <= :turn ORDER BY turn DESC LIMIT 1")[0]

    parts = rows("SELECT part, value, max(turn) FROM world WHERE turn <= :turn GROUP BY part")
    world = codec.world_from_json({row.part: row.value for row in parts})
    stars = {
        s.system: (s.star, s.wormhole, s.other_bodies, bool(s.explored), bool(s.allied))
        for s in rows("SELECT * FROM stars")
    }
    galaxy = Galaxy(
        tuple(
            System(s.id, s.name, s.x, s.y, from_json(s.leader), *stars.get(s.id, ()))
            for s in rows("SELECT * FROM systems ORDER BY id")
        ),
        tuple(Planet(*planet[1:]) for planet in rows("SELECT * FROM planets ORDER BY id")),
    ).after(world.altered)
    now, seldom = latest("empire_turns"), latest("empire_states")
    trips = rows("SELECT * FROM trips WHERE turn <= :turn AND arrives > :turn ORDER BY id")
    state = State(
        rules=codec.rules_from_json(latest("rulesets").document),
        galaxy=galaxy,
        turn=turn,
        seed=seldom.seed,
        race=seldom.race,
        government=now.government,
        treasury=now.treasury,
        tax_rate=now.tax_rate,
        freighters=now.freighters,
        spies=now.spies,
        other_income=seldom.other_income,
        other_research=seldom.other_research,
        techs=frozenset(row.tech for row in rows("SELECT tech FROM techs WHERE turn <= :turn")),
        levels=from_json(seldom.levels),
        research_queue=tuple(from_json(seldom.research_queue)),
        research_points=now.research_points,
        rival_techs=tuple(from_json(seldom.rival_techs)),
        colonies=_colonies(db, galaxy, turn),
        free_planets=frozenset(row.planet for row in as_of(db, "free_planets", turn) if row.free),
        blockades={row.system: row.last_turn for row in rows("SELECT * FROM blockades WHERE turn = :turn")},
        trips={trip.id: Trip(*trip[1:]) for trip in trips},
        trips_made=now.trips_made,
        settlers=tuple(Settler(*settler) for settler in from_json(seldom.settlers)),
        leaders={row.name: _leader(row) for row in rows("SELECT * FROM leaders WHERE turn = :turn ORDER BY rank")},
        governor=codec.mandate_from_json(seldom.governor),
        policies={name: codec.known_settings(each) for name, each in from_json(seldom.policies).items()},
        pins=frozenset(from_json(seldom.pins)),
        notes=frozenset(from_json(seldom.notes)),
        world=world,
        first_stardate=rows("SELECT first_stardate FROM calendar")[0].first_stardate,
    )
    _check_names(state)
    return state


def as_of(db: Connection, table: str, turn: int) -> Sequence[Row]:
    """Each planet's last rows up to a turn."""
    query = f"""
        SELECT r.* FROM planets p CROSS JOIN {table} r ON r.planet = p.id
        AND r.turn = (SELECT max(turn) FROM {table} WHERE planet = p.id AND turn <= ?)
    """
    return db.exec_driver_sql(query, (turn,)).all()


def _colonies(db: Connection, galaxy: Galaxy, turn: int) -> dict[int, Colony]:
    held = {row.planet: row for row in as_of(db, "colony_turns", turn) if row.held}
    groups: dict[int, list[Group]] = defaultdict(list)
    spare: dict[int, dict[str, int]] = defaultdict(dict)
    for _, planet, race, thousands, *jobs in as_of(db, "populations", turn):
        groups[planet] += [
            group for group in (Group(race, False, *jobs[:3]), Group(race, True, *jobs[3:])) if group.size
        ]
        if thousands is None and planet in held:
            thousands = held[planet].thousands % 1000
        if thousands:
            spare[planet][race] = thousands
    buildings: dict[int, list[str]] = defaultdict(list)
    query = "SELECT planet, building, standing, max(turn) FROM buildings WHERE turn <= ? GROUP BY planet, building"
    for planet, building, standing, _ in db.exec_driver_sql(query, (turn,)):
        if standing:
            buildings[planet].append(building)
    return {
        row.planet: Colony(
            id=row.planet,
            planet=galaxy.planets[row.planet],
            rank=row.rank,
            climate=row.climate,
            groups=tuple(sorted(groups[row.planet])),
            spare=spare[row.planet],
            job_ratio=tuple(from_json(row.job_ratio)),
            buildings=frozenset(buildings[row.planet]),
            ships=tuple(from_json(row.ships)),
            queue=tuple(from_json(row.queue)),
            progress=held[row.planet].progress,
            terraformed=row.terraformed,
            assimilation=held[row.planet].assimilation,
            fixed_morale=row.fixed_morale,
            fixed_capacity=row.fixed_capacity,
            governor=None if row.governor == "null" else codec.mandate_from_json(row.governor),
            pins=frozenset(from_json(row.pins)),
            held_until=row.held_until,
            notes=frozenset(from_json(row.notes)),
            last_news=held[row.planet].last_news,
        )
        for row in sorted(as_of(db, "colony_states", turn), key=lambda row: row.rank)
        if row.planet in held
    }


def _leader(row: Row) -> Leader:
    skills = from_json(row.skills)
    return Leader(
        name=row.name, skills=skills, value=row.value, experience=row.experience, system=row.system, journey=row.journey
    )


def _check_names(state: State) -> None:
    """Raise now for an edited save, rather than somewhere in the middle of a turn."""
    rules = state.rules
    sound = state.race in rules.races and state.government in rules.governments and state.techs <= rules.techs.keys()
    for colony in state.colonies.values():
        planet = colony.planet
        sound &= planet.size in rules.sizes and planet.minerals in rules.minerals and planet.gravity in rules.gravities
        sound &= colony.climate in rules.climates and {*colony.buildings, *colony.queue} <= rules.items.keys()
        sound &= bool(colony.groups) and all(group.race in rules.races for group in colony.groups)
    if not sound:
        raise ValueError("it names something that its ruleset does not have")
