"""The tables of a save. They are private: users read the views.

History is only ever appended to. Each row begins with the turn that wrote it, followed by the rest of its key.
Most tables get a row only when something changes, so the state at turn T is each key's last row up to T.
"""

from typing import Any

from sqlalchemy import Column, ForeignKey, Integer, MetaData, PrimaryKeyConstraint, Table, Text

from empire.rules.accounts import Ledger
from empire.rules.record import Summary

metadata = MetaData()
FIRST_LEDGER = Ledger._fields.index("treaty_income")
"""The ledger's fields up to here are in `empire_turns`. The rest are seldom used, and have a table of their own."""


def _integers(*names: str, nullable: bool = False) -> list[Column[Any]]:
    return [Column(name, Integer, nullable=nullable) for name in names]


def _texts(*names: str, nullable: bool = False) -> list[Column[Any]]:
    return [Column(name, Text, nullable=nullable) for name in names]


def _planet(name: str = "planet", *, nullable: bool = False) -> Column[Any]:
    return Column(name, Integer, ForeignKey("planets.id"), nullable=nullable)


def _history(name: str, key: str, *columns: Column[Any]) -> Table:
    primary_key = PrimaryKeyConstraint(*key.split())
    # A single integer key is the rowid. A longer one must cover the first columns, or SQLite 3.40 calls it damage.
    return Table(name, metadata, *_integers("turn"), *columns, primary_key, sqlite_with_rowid=len(key.split()) == 1)


# Written at turn 0.
campaign = _history("campaign", "turn", *_texts("name", "scenario"))
systems = _history("systems", "id", *_integers("id"), *_texts("name"), *_integers("x", "y"), *_texts("leader"))
planets = _history(
    "planets",
    "id",
    *_integers("id"),
    Column("name", Text, nullable=False, index=True, unique=True),
    Column("system", Integer, ForeignKey("systems.id"), nullable=False),
    *_texts("size", "climate", "minerals", "gravity"),
    *_texts("special", nullable=True),
    *_integers("orbit"),
)
stars = _history(
    "stars",
    "system",
    *_integers("system"),
    *_texts("star", nullable=True),
    *_integers("wormhole", nullable=True),
    *_integers("other_bodies", "explored", "allied"),
)

# Written every turn.
empire_turns = _history(
    "empire_turns",
    "turn",
    *_integers(*Summary._fields[1:-2]),
    *_texts("government"),
    *_texts("researching", nullable=True),
    *_integers(*Ledger._fields[:FIRST_LEDGER], "bought", "sold", "written_off"),
    *_integers("tax_rate", "research_points", "spies", "trips_made"),
)
treaty_turns = _history("treaty_turns", "turn", *_integers(*Ledger._fields[FIRST_LEDGER:]))
blockades = _history("blockades", "turn system", *_integers("system"), *_integers("last_turn", nullable=True))
leaders = _history(
    "leaders",
    "turn rank",
    *_integers("rank"),
    *_texts("name", "skills"),
    *_integers("value", "experience"),
    *_integers("system", nullable=True),
    *_integers("journey"),
)

# Written on a change.
rulesets = _history("rulesets", "turn", *_texts("document"))
empire_states = _history(
    "empire_states",
    "turn",
    *_integers("seed"),
    *_texts("race"),
    *_integers("other_income", "other_research"),
    *_texts("levels", "research_queue", "rival_techs", "settlers", "governor", "policies", "pins", "notes"),
)
# A part of the `World`, as JSON. One that has never left its default has no row.
world = _history("world", "part turn", *_texts("part", "value"))
free_planets = _history("free_planets", "planet turn", _planet(), *_integers("free"))
techs = _history("techs", "turn tech", *_texts("tech"))
colony_turns = _history(
    "colony_turns",
    "planet turn",
    _planet(),
    *_integers("held", "colonists", "thousands", "farmers", "workers", "scientists", "capacity", "morale", "growth"),
    *_integers("food", "food_imported", "industry", "pollution", "research", "revenue", "upkeep"),
    *_texts("building"),
    *_integers("progress", "assimilation", "last_news"),
)
colony_states = _history(
    "colony_states",
    "planet turn",
    _planet(),
    *_integers("rank"),
    *_texts("climate"),
    *_integers("terraformed", "held_until"),
    *_integers("fixed_morale", "fixed_capacity", nullable=True),
    *_texts("job_ratio", "queue", "ships", "governor", "pins", "notes"),
)
# When one race on a colony changes, all of them are written. On a colony of one race, `spare` is null, as the
# colony's `thousands` tell it: plain growth then needs no row here.
populations = _history(
    "populations",
    "planet turn race",
    _planet(),
    *_texts("race"),
    *_integers("spare", nullable=True),
    *_integers("farmers", "workers", "scientists"),
    *_integers("conquered_farmers", "conquered_workers", "conquered_scientists"),
)
buildings = _history(
    "buildings", "planet building turn", _planet(), *_texts("building"), *_integers("raised", "standing")
)

# Written when they happen.
trips = _history(
    "trips",
    "id",
    *_integers("id"),
    *_texts("race", "job"),
    _planet("origin"),
    _planet("destination"),
    *_integers("departed", "arrives"),
)
landings = _history("landings", "trip", *_integers("trip"), *_texts("outcome"))
orders = _history(
    "orders",
    "turn seq",
    *_integers("seq"),
    *_texts("source", "kind"),
    _planet(nullable=True),
    *_texts("data"),
    *_integers("carried_out"),
)
outside_events = _history("outside_events", "turn seq", *_integers("seq"), *_texts("kind", "data"))
events = _history(
    "events",
    "turn seq",
    *_integers("seq", "phase"),
    *_texts("kind"),
    _planet(nullable=True),
    *_texts("message", "data"),
)

HISTORY = tuple(metadata.tables.values())
"""The tables that the digests cover."""

turns = _history("turns", "turn", *_integers("engine_version", "digest_version"), *_texts("digest"))

# What is still to come. A row moves into the history when its turn is played.
planned_orders = Table(
    "planned_orders",
    metadata,
    Column("id", Integer, primary_key=True),
    *_integers("turn"),
    *_texts("source", "kind"),
    _planet(nullable=True),
    *_texts("data"),
    sqlite_autoincrement=True,
)
planned_events = Table(
    "planned_events", metadata, Column("id", Integer, primary_key=True), *_integers("turn"), *_texts("kind", "data")
)

# The stardate of turn 0, in tenths. It has no turn, so that a migration can fill it in and leave the digests alone.
calendar = Table("calendar", metadata, Column("first_stardate", Integer, primary_key=True))

# The save's ancestry, oldest first.
forks = Table("forks", metadata, Column("id", Integer, primary_key=True), *_texts("parent"), *_integers("turn"))
