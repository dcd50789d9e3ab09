"""Build queues: from the game's codes to a ruleset's items."""

from empire.model.ruleset import HOUSING, REPEAT, TRADE_GOODS, Ruleset
from empire.original.names import ARTIFICIAL_PLANET, by_number
from empire.original.saves.records import Colony, Design
from empire.original.saves.shipyard import Shipyard

_CODES = {
    -2: TRADE_GOODS,
    -3: HOUSING,
    -4: "android_farmer",
    -5: "android_worker",
    -6: "android_scientist",
    -7: "spy",
    -11: "transport",
    -12: "colony_ship",
    -15: "freighter_fleet",
    -17: "outpost_ship",
    -37: TRADE_GOODS,  # A computer player's placeholder, which earns the same.
}
_REPEAT = -10
_PLANET_CODE, _PLANET_COST = 48, 800


class Queues:
    """Translates one empire's queues, and collects what they lose."""

    def __init__(self, rules: Ruleset, yard: Shipyard) -> None:
        self._yard = yard
        self._items = by_number({name: item for name, item in rules.items.items() if item.buildable}) | _CODES
        self.left_out: list[str] = []

    def translate(self, colony: Colony, name: str) -> list[str]:
        queue: list[str] = []
        repeatable = False
        for entry in colony.queue:
            if entry == _REPEAT:
                queue += [REPEAT] * repeatable
            elif item := self._item(entry, name):
                queue.append(item)
            elif not queue:  # The colony earns nothing from it in this turn, and keeps its production.
                queue.append(self._yard.stand_in("placeholder", 1))
            repeatable = isinstance(entry, Design) or entry in self._items
        return queue

    def _item(self, entry: int | Design, colony: str) -> str | None:
        if isinstance(entry, Design):
            return self._yard.to_build(entry)
        if entry in self._items:
            return self._items[entry]
        if entry == _PLANET_CODE:
            self.left_out.append(f"the planet that {colony} is building (it is paid for, but never appears)")
            return self._yard.stand_in(ARTIFICIAL_PLANET, _PLANET_COST)
        self.left_out.append(f"item {entry} in the queue of {colony}")
        return None
