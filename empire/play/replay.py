"""Playing recorded turns again from their logged orders. No governor runs."""

from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from empire.engine.simulation import Simulation
from empire.model.orders import Given
from empire.model.scenario import Scenario
from empire.model.version import ENGINE_VERSION
from empire.rules.record import TurnRecord
from empire.store import codec, schema
from empire.store.digest import DIGEST_VERSION, digest, in_order
from empire.store.history import turn_rows
from empire.store.recorder import Recorder, Rows
from empire.store.save import Save

_WORDING = {("events", "message"), ("rulesets", "document"), ("orders", "data")}
"""Columns whose text a later release may put differently. The digest alone guards them."""


@dataclass(frozen=True)
class Verdict:
    """True if every turn checks out. Otherwise `turn` is the first that does not."""

    ok: bool
    turn: int
    message: str

    def __bool__(self) -> bool:
        return self.ok


def replay_turn(save: Save, turn: int) -> TurnRecord:
    if turn == 0:
        return TurnRecord.at_rest(save.load(0))
    state = save.load(turn - 1)
    with save.database.reading() as db:
        [(_, rows)] = turn_rows(db, turn, turn)
    return _play(Simulation(state), rows)


def _play(simulation: Simulation, rows: Rows) -> TurnRecord:
    logged = [
        Given(turn, source, codec.order_from_json(kind, data)) for turn, _, source, kind, _, data, _ in rows["orders"]
    ]
    outside = [codec.event_from_json(turn, kind, data) for turn, _, kind, data in rows["outside_events"]]
    players = [given for given in logged if given.source != "governor"]
    return simulation.play(players, outside, lambda _: [given.order for given in logged if given.source == "governor"])


def verify(save: Save) -> Verdict:
    """Check each turn's rows against its digest, and then against the turn played again."""
    save.check()
    recorder, previous, turn = Recorder(), "", -1
    with save.database.reading() as db:
        for turn, (stored_turn, stored) in enumerate(turn_rows(db)):
            seal = stored.pop("turns", None)
            if stored_turn != turn or not seal or seal[0][2:] != (DIGEST_VERSION, digest(previous, seal[0][1], stored)):
                return Verdict(False, turn, f"Turn {turn} differs: its rows were altered after it was played.")
            _, engine_version, _, previous = seal[0]
            if turn == 0:
                state = save.load(0)
                replayed = recorder.opening_rows(Scenario(state, [], [], *stored["campaign"][0][1:]))
                simulation = Simulation(state)
            else:
                replayed = recorder.rows(_play(simulation, stored))
            in_order(replayed)
            if difference := _difference(stored, replayed):
                return Verdict(False, turn, f"Turn {turn} differs: {difference}. {_cause(engine_version)}")
    if turn < 0:
        return Verdict(False, 0, "Turn 0 differs: its rows have been deleted.")
    return Verdict(True, turn, f"Verified: turns 0 to {turn} play out just as they were recorded.")


def _difference(stored: Rows, replayed: Rows) -> str | None:
    for table in schema.HISTORY:
        if stored[table.name] == replayed[table.name]:
            continue
        for old, new in zip_longest(stored[table.name], replayed[table.name]):
            if old is None or new is None:
                return f"the replay has {'more' if old is None else 'fewer'} rows in {table.name}"
            for column, was, now in zip(table.columns.keys(), old, new, strict=True):
                if was != now and not _merely_reworded(table.name, column, was, now):
                    return f"{table.name}.{column} was recorded as {was}, and the replay gives {now}"
    return None


def _merely_reworded(table: str, column: str, was: Any, now: Any) -> bool:
    if (table, column) == ("events", "data"):  # A later release may tell more of an event, or give a better reason.
        facts = codec.from_json(now)
        return all(facts.get(key) == value for key, value in codec.from_json(was).items() if key != "reason")
    return (table, column) in _WORDING


def _cause(engine_version: int) -> str:
    if engine_version == ENGINE_VERSION:
        return "The rows are as they were written, so this is a fault in the engine."
    age = "an older" if engine_version < ENGINE_VERSION else "a newer"
    return f"The rows are intact: {age} engine (version {engine_version}, not {ENGINE_VERSION}) played it differently."
