"""Making a save of a variant that was found in memory."""

from collections.abc import Sequence
from pathlib import Path

from empire.campaign import Campaign
from empire.model.orders import Given
from empire.store import plans
from empire.store.save import Save


def play_fork(parent: Save, path: Path, turn: int, orders: Sequence[Given], turns: int) -> Save:
    """Fork a save, give the fork these orders after its pending ones, and play on."""
    fork = parent.fork(path, turn)
    state = fork.load()
    with fork.database.drafting() as db:
        plans.add_orders(db, state, orders)
    Campaign(fork).run(turns)
    return fork
