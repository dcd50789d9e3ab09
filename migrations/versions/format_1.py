"""Format 1."""

from typing import Any

from alembic import op
from sqlalchemy import Column, ForeignKey, Integer, PrimaryKeyConstraint, Text

revision = "1"
down_revision = None

_TYPES = {"int": Integer, "text": Text, "planet": Integer, "system": Integer}
_REFERENCES = {"planet": "planets.id", "system": "systems.id"}


def _table(name: str, key: str, *groups: str, **options: Any) -> None:
    """Each group is a type and its columns: "int: x y". A ? after the type allows NULL."""
    columns: list[Column[Any]] = []
    for group in groups:
        kind, names = group.split(": ")
        nullable, kind = kind.endswith("?"), kind.removesuffix("?")
        for column in names.split():
            references = [ForeignKey(_REFERENCES[kind])] if kind in _REFERENCES else []
            columns.append(Column(column, _TYPES[kind], *references, nullable=nullable))
    op.create_table(name, *columns, PrimaryKeyConstraint(*key.split()), **options)


def _history(name: str, key: str, *groups: str) -> None:
    _table(name, key, "int: turn", *groups, sqlite_with_rowid=len(key.split()) == 1)


def upgrade() -> None:
    _history("campaign", "turn", "text: name scenario")
    _history("systems", "id", "int: id", "text: name", "int: x y", "text: leader")
    _history(
        "planets",
        "id",
        "int: id",
        "text: name",
        "system: system",
        "text: size climate minerals gravity",
        "text?: special",
        "int: orbit",
    )
    _history(
        "empire_turns",
        "turn",
        "int: colonies colonists thousands treasury income food industry research freighters",
        "int: freighters_in_use",
        "text: government",
        "text?: researching",
        "int: revenue food_sales leader_income other_income upkeep freighter_upkeep leader_upkeep spy_upkeep",
        "int: ship_upkeep bought sold written_off tax_rate research_points spies trips_made",
    )
    _history("blockades", "turn system", "int: system", "int?: last_turn")
    _history(
        "leaders",
        "turn rank",
        "int: rank",
        "text: name skills",
        "int: value experience",
        "int?: system",
        "int: journey",
    )
    _history("rulesets", "turn", "text: document")
    _history(
        "empire_states",
        "turn",
        "int: seed",
        "text: race",
        "int: other_income other_research",
        "text: levels research_queue rival_techs settlers governor policies pins notes",
    )
    _history("free_planets", "planet turn", "planet: planet", "int: free")
    _history("techs", "turn tech", "text: tech")
    _history(
        "colony_turns",
        "planet turn",
        "planet: planet",
        "int: held colonists thousands farmers workers scientists capacity morale growth food food_imported",
        "int: industry pollution research revenue upkeep",
        "text: building",
        "int: progress assimilation last_news",
    )
    _history(
        "colony_states",
        "planet turn",
        "planet: planet",
        "int: rank",
        "text: climate",
        "int: terraformed held_until",
        "int?: fixed_morale fixed_capacity",
        "text: job_ratio queue ships governor pins notes",
    )
    _history(
        "populations",
        "planet turn race",
        "planet: planet",
        "text: race",
        "int?: spare",
        "int: farmers workers scientists conquered_farmers conquered_workers conquered_scientists",
    )
    _history("buildings", "planet building turn", "planet: planet", "text: building", "int: raised standing")
    _history("trips", "id", "int: id", "text: race job", "planet: origin destination", "int: departed arrives")
    _history("landings", "trip", "int: trip", "text: outcome")
    _history("orders", "turn seq", "int: seq", "text: source kind", "planet?: planet", "text: data", "int: carried_out")
    _history("outside_events", "turn seq", "int: seq", "text: kind data")
    _history("events", "turn seq", "int: seq phase", "text: kind", "planet?: planet", "text: message data")
    _history("turns", "turn", "int: engine_version digest_version", "text: digest")
    _table(
        "planned_orders",
        "id",
        "int: id turn",
        "text: source kind",
        "planet?: planet",
        "text: data",
        sqlite_autoincrement=True,
    )
    _table("planned_events", "id", "int: id turn", "text: kind data")
    _table("forks", "id", "int: id", "text: parent", "int: turn")
    op.create_index("ix_planets_name", "planets", ["name"], unique=True)
