"""What the next turn's orders will do."""

from empire.engine.simulation import Simulation
from empire.reports.screen_types import Refusal
from empire.rules.record import TurnRecord
from empire.store.save import Save


def after_orders(save: Save, turn: int | None) -> tuple[TurnRecord, list[Refusal]]:
    """What the next turn's orders do before any governor acts, and those that are refused. Its turn has not moved."""
    scenario = save.scenario(turn)
    state, played = scenario.state, scenario.state.turn
    due = [given for given in scenario.orders if given.turn == played + 1]
    rows = save.rows("SELECT id FROM planned_orders WHERE turn = ? ORDER BY id", played + 1)
    ids = {id(given): row["id"] for given, row in zip(due, rows, strict=False)}
    record = Simulation(state).begin_turn(due)
    state.turn = played
    refused = [given for given, done in record.orders if not done]
    reasons = [str(event.data["reason"]) for event in record.events if event.kind == "order_refused"]
    return record, [{"id": ids.get(id(given)), "reason": why} for given, why in zip(refused, reasons, strict=False)]
