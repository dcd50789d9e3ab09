"""Build queues: from the game's codes to a ruleset's items, with a ship of our own for each design."""

from typing import Any

from empire.model.ruleset import HOUSING, TRADE_GOODS, Ruleset
from empire.original.saves.naming import Register, by_number, key
from empire.original.saves.records import Colony, Design
from empire.rules.rounding import round_up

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
_CIVILIANS = {"colony": "colony_ship", "outpost": "outpost_ship", "transport": "transport"}
_REPEAT = -10
_ARTIFICIAL_PLANET = 48
_ARTIFICIAL_PLANET_COST = 800


class Queues:
    """Translates one empire's queues, and collects the ships that they need and what they lose."""

    def __init__(self, rules: Ruleset, government: str) -> None:
        self._rules = rules
        self._cost_thirds = rules.governments[government].ship_cost_thirds
        self._items = by_number({name: item for name, item in rules.items.items() if item.buildable}) | _CODES
        spellings = [spelling for name, item in rules.items.items() for spelling in (name, *item.aliases)]
        self._register = Register("{}_{}", taken=[*spellings, *rules.techs])
        self._designs: dict[Design, str] = {}
        self.ships: dict[str, dict[str, Any]] = {}
        self.left_out: list[str] = []

    def translate(self, colony: Colony, name: str) -> list[str]:
        queue = []
        for entry in colony.queue:
            if isinstance(entry, Design):
                queue.append(self._ship(entry))
            elif entry in self._items:
                queue.append(self._items[entry])
            elif entry == _ARTIFICIAL_PLANET:
                # Without a stand-in the colony would turn to trade goods, and earn what it does not.
                self.ships["artificial_planet"] = _fixed(_ARTIFICIAL_PLANET_COST) | {"command_points": 0}
                queue.append("artificial_planet")
                self.left_out.append(f"the planet that {name} is building (it is paid for, but never appears)")
            else:
                what = '"repeat"' if entry == _REPEAT else f"item {entry}"
                self.left_out.append(f"{what} in the queue of {name}")
        return queue

    def _ship(self, design: Design) -> str:
        kind = _CIVILIANS.get(design.role, design.hull)
        stock = self._rules.ships[kind]
        if design.role != "warship" and design.cost == round_up(stock.cost * self._cost_thirds, 3):
            return kind
        if design not in self._designs:
            name = self._designs[design] = self._register.claim(key(design.name) or kind)
            self.ships[name] = _fixed(design.cost) | {
                "role": design.role,
                "command_points": stock.command_points,
                "strength": stock.strength,
            }
        return self._designs[design]


def _fixed(cost: int) -> dict[str, Any]:
    return {"cost": cost, "fixed_cost": True}
