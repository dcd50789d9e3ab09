"""Playing a save on, and writing every turn to it."""

from collections.abc import Callable, Collection, Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import get_args

from empire.files.orders import orders_from
from empire.model import limits
from empire.model.arguments import checked
from empire.model.errors import EmpireError
from empire.model.events import Event, EventKind, Phase
from empire.model.names import Vocabulary
from empire.model.orders import Appoint, Given
from empire.model.policy import NO_GOVERNOR, POLICIES
from empire.model.ruleset import TRADE_GOODS
from empire.model.state import State
from empire.play.custom import Custom, govern_with
from empire.play.interrupt import deferred_interrupt
from empire.play.turns import play
from empire.rules.record import TurnRecord
from empire.rules.workbook import Workbook
from empire.store import files, plans
from empire.store.save import Save
from empire.store.writer import Writer

NEWS = "news"
_MOST_TURNS_OF_WAITING = 1000
_ROUTINE = {
    *("colonist_born", "colonist_departed", "colonist_arrived", "colonist_assimilated", "building_replaced"),
    *("leader_arrived", "leader_promoted", "research_skipped", "governor_note", "ship_departed"),
}
_ENDINGS = {"building_completed", "item_completed", "android_built", "planet_terraformed", "housing_ended"}


def run(
    save: Save,
    turns: int,
    governor: str | Custom | None = None,
    progress: Callable[[int], object] | None = None,
    until: Collection[str] = (),
) -> tuple[int, set[int]]:
    """Returns the last turn, and the numbers of its events that are news or of a kind in `until`.

    Ctrl-C finishes the turn and saves before it raises KeyboardInterrupt. A second gives up the turn in hand.
    """
    until = _kinds(until)
    with files.locked(save.path):
        scenario = save.scenario()
        state, record = scenario.state, None
        check_turns(turns, state.turn)
        scenario.orders += _appointment(state, governor)
        recorder, last_digest = save.recorder(state)
        govern = partial(govern_with, governor if isinstance(governor, Custom) else None)
        with deferred_interrupt() as interrupt, save.database.writing() as db:
            writer = Writer(db, last_digest)
            try:
                for record in play(scenario, turns, govern):
                    interrupt.saving = True
                    writer.append(state.turn, recorder.rows(record))
                    if writer.due:
                        writer.begin_commit()
                    interrupt.saving = False
                    if progress:
                        progress(state.turn)
                    if interrupt.pressed or (until and _awaited(record, until)):
                        interrupt.saving = True
                        break
            finally:
                interrupt.saving = True
                writer.commit()
    return state.turn, _awaited(record, {NEWS, *until}) if record else set()


@checked
def check_run(turns: int | None = None, *, until: Sequence[str] | None = None, governor: str | None = None) -> int:
    """Raise now if `Campaign.run` would refuse these, before a save is made for it. Returns the most turns it plays."""
    _kinds(until or ())
    if governor is not None:
        Vocabulary([*POLICIES, NO_GOVERNOR.policy]).require(governor, "--governor:")
    turns = (_MOST_TURNS_OF_WAITING if until else 1) if turns is None else turns
    check_turns(turns)
    return turns


def _kinds(typed: Iterable[str]) -> set[str]:
    return {Vocabulary((NEWS, *get_args(EventKind))).require(kind, "--until") for kind in typed}


def _awaited(record: TurnRecord, until: Collection[str]) -> set[int]:
    return {
        number
        for number, event in enumerate(record.events, 1)
        if event.kind in until or (NEWS in until and _needs_player(record.state, event))
    }


def _needs_player(state: State, event: Event) -> bool:
    """What an order did at once is no news, and neither is finished work where a queue or a governor carries on."""
    if event.phase == Phase.ORDERS:
        return event.kind in ("order_refused", "colony_founded")
    colony = None if event.planet is None else state.colonies.get(event.planet)
    if event.kind not in _ENDINGS or colony is None:
        return event.kind not in _ROUTINE
    if (colony.governor or state.governor) != NO_GOVERNOR:
        return False
    unsent = any(each.item == event.data.get("item") and each.planet is None for each in state.settlers)
    return unsent or (Workbook(state).sheet(colony).item == TRADE_GOODS and TRADE_GOODS not in colony.queue)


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
