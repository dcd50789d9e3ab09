"""Carrying out a build list, on one colony or on all."""

from empire.engine import construction
from empire.engine.turn import CurrentTurn, Refused
from empire.model import orders
from empire.model.names import words
from empire.model.state import Colony
from empire.rules import build_lists
from empire.rules.build_lists import BUYING, CLEAR, MODES, UNBUY


def apply(turn: CurrentTurn, order: orders.BuildList) -> None:
    for colony in [turn.colony(order.colony)] if order.colony else list(turn.state.colonies.values()):
        _follow(turn, colony, order)


def _follow(turn: CurrentTurn, colony: Colony, order: orders.BuildList) -> None:
    """As in the game, what cannot be done is skipped, and the list goes on."""
    skipped: list[str] = []
    remarks: list[str] = []
    for step in build_lists.steps(order.words):
        sheet = turn.book.sheet(colony)
        if step.word in MODES:
            colony.queue, left_out = build_lists.arranged(turn.state, colony, sheet, step)
            skipped += left_out
        elif step.word == CLEAR:
            colony.queue = build_lists.cleared(colony, sheet)
        elif step.word == UNBUY:
            remarks += _unbuy(turn, colony)
        elif step.word in BUYING and build_lists.should_buy(colony, sheet, step.word):
            try:
                construction.buy(turn, colony)
            except Refused as refusal:
                remarks.append(f"Nothing was bought: {refusal}.")
        turn.book.colony_changed(colony)
    if skipped:
        remarks.insert(0, f"Skipped: {', '.join(map(words, dict.fromkeys(skipped)))}.")
    queue = ", ".join(map(words, colony.queue)) or "nothing"
    message = " ".join([f"The build list left {colony.name} with this queue: {queue}.", *remarks])
    turn.log("build_list_applied", colony.id, message, queue=list(colony.queue), skipped=skipped)


def _unbuy(turn: CurrentTurn, colony: Colony) -> list[str]:
    """Only a purchase of this turn can be taken back."""
    if colony.id not in turn.purchases:
        return []
    price, colony.progress = turn.purchases.pop(colony.id)
    turn.state.treasury += price
    turn.record.bought -= price
    return [f"A purchase was taken back, for {price} BC."]
