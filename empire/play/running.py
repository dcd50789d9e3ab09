"""Playing a save on, and writing every turn to it."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from empire.files.orders import orders_from
from empire.model import limits
from empire.model.errors import EmpireError
from empire.model.orders import Appoint, Given
from empire.model.state import State
from empire.play.custom import Custom, govern_with
from empire.play.interrupt import deferred_interrupt
from empire.play.turns import play
from empire.store import files, plans
from empire.store.save import Save
from empire.store.writer import Writer


def run(
    save: Save, turns: int, governor: str | Custom | None = None, progress: Callable[[int], object] | None = None
) -> None:
    """Ctrl-C finishes the turn and saves before it raises KeyboardInterrupt."""
    with files.locked(save.path):
        scenario = save.scenario()
        state = scenario.state
        check_turns(turns, state.turn)
        scenario.orders += _appointment(state, governor)
        recorder, last_digest = save.recorder(state)
        govern = partial(govern_with, governor if isinstance(governor, Custom) else None)
        with save.database.writing() as db, deferred_interrupt() as interrupted:
            writer = Writer(db, last_digest)
            try:
                for record in play(scenario, turns, govern):
                    writer.append(state.turn, recorder.rows(record))
                    if writer.due:
                        writer.commit()
                    if progress:
                        progress(state.turn)
                    if interrupted():
                        break
            finally:
                writer.commit()


def play_fork(parent: Save, path: Path, turn: int, orders: Sequence[Given], turns: int) -> Save:
    """Fork a save, give the fork these orders after its pending ones, and play on."""
    fork = parent.fork(path, turn)
    state = fork.load()
    with fork.database.drafting() as db:
        plans.add_orders(db, state, orders)
    run(fork, turns)
    return fork


def check_turns(turns: int, played: int = 0) -> None:
    if not isinstance(turns, int) or not 0 <= turns <= limits.TURNS - played:
        raise EmpireError(
            f"Cannot play {turns!r} turns. Give a whole number from 0 to {limits.TURNS - played:,}: "
            f"a campaign's limit is {limits.TURNS:,} turns."
        )


def _appointment(state: State, governor: str | Custom | None) -> list[Given]:
    if governor is None:
        return []
    if isinstance(governor, Custom):
        given = Given(state.turn + 1, "player", Appoint(governor.policy))
    else:
        [given] = orders_from([{"do": "governor", "policy": governor}], state, origin="governor")
    # Appointing the one in office again would hand it what the player has pinned.
    return [] if given.order == Appoint(state.governor.policy) else [given]
