"""What a build list of the 1.50 patch does to a colony's queue."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from empire.model import limits
from empire.model.ruleset import HOUSING, REPEAT, TRADE_GOODS, Building
from empire.model.state import Colony, State
from empire.rules import building
from empire.rules.sheet import ColonySheet

APPEND, PREPEND, MERGE = MODES = ("append", "prepend", "merge")
BUYING = {"buy": 0, "buy10%": 10, "buy50%": 50, "buy75%": 75}
"""Each command to buy, with the percentage of an item that must be built first."""
CLEAR, UNBUY = "clear", "unbuy"
KEYWORDS = (*MODES, *BUYING, CLEAR, UNBUY, "clear_refits")

Entry = tuple[str, ...]
"""A product, and after it any mark to repeat it."""


class Step(NamedTuple):
    """A command, or a mode with the products that follow it."""

    word: str
    products: tuple[str, ...] = ()


class Arranged(NamedTuple):
    queue: tuple[str, ...]
    skipped: tuple[str, ...]


def steps(words: Sequence[str]) -> Iterator[Step]:
    """A mode lasts until the next one, through any commands."""
    mode, products = APPEND, list[str]()
    for word in (*words, APPEND):
        if word not in KEYWORDS:
            products.append(word)
            continue
        if products:
            yield Step(mode, tuple(products))
            products.clear()
        if word in MODES:
            mode = word
        else:
            yield Step(word)


def is_bought(colony: Colony, sheet: ColonySheet) -> bool:
    return sheet.builds and colony.progress >= sheet.cost


def should_buy(colony: Colony, sheet: ColonySheet, command: str) -> bool:
    return sheet.builds and BUYING[command] * sheet.cost <= 100 * colony.progress < 100 * sheet.cost


def cleared(colony: Colony, sheet: ColonySheet) -> tuple[str, ...]:
    """What has been paid for stays."""
    return (sheet.item,) if is_bought(colony, sheet) else ()


def arranged(state: State, colony: Colony, sheet: ColonySheet, step: Step) -> Arranged:
    """The queue with one step's products in it, less those that the colony cannot build."""
    queue = _entries(colony.queue)
    paid_for = 1 + [entry[0] for entry in queue].index(sheet.item) if is_bought(colony, sheet) else 0
    fixed, queue = queue[:paid_for], queue[paid_for:]
    # Trade goods never end, so whatever went behind them would never be built.
    closing = [queue.pop()] if queue[-1:] == [(TRADE_GOODS,)] else []
    if TRADE_GOODS in step.products:
        closing.clear()
    free = limits.QUEUE_LENGTH - sum(map(len, (*fixed, *queue, *closing)))
    unlisted = dict(enumerate(queue))
    listed: list[int] = []  # Places in the queue, in the order of the list.

    skipped: list[str] = []
    for entry in _entries(step.products):
        name = entry[0]
        single = name in (HOUSING, TRADE_GOODS) or isinstance(state.rules.items.get(name), Building)
        place = next((place for place, queued in unlisted.items() if queued[0] == name), None)
        if place is not None and (single or step.word == MERGE):
            del unlisted[place]
        elif single and any(queued[0] == name for queued in (*fixed, *queue)):
            continue
        elif free > 0 and name in state.rules.items and building.can_build(state, colony, sheet.conditions, name):
            place, free = len(queue), free - 1
            queue.append((name,))
        else:
            skipped.append(name)
            continue
        listed.append(place)
        if REPEAT in entry and REPEAT not in queue[place] and not single:
            if free > 0 and REPEAT in state.rules.items:
                queue[place], free = entry, free - 1
            else:
                skipped.append(REPEAT)
    ordered = [queue[place] for place in _order(step.word, listed, len(queue))]
    return Arranged(tuple(name for entry in (*fixed, *ordered, *closing) for name in entry), tuple(skipped))


def _order(mode: str, listed: list[int], length: int) -> list[int]:
    if mode == PREPEND:
        return [*listed, *(place for place in range(length) if place not in listed)]
    if mode == MERGE:
        in_turn = iter(listed)
        return [next(in_turn) if place in listed else place for place in range(length)]
    return list(range(length))


def _entries(names: Sequence[str]) -> list[Entry]:
    entries: list[Entry] = []
    for name in names:
        if name == REPEAT and entries:
            entries[-1] += (name,)
        else:
            entries.append((name,))
    return entries
