"""A player's designs as a scenario's own ships, and the ships in service."""

from collections import Counter
from math import ceil

from empire.model.ruleset import Ruleset
from empire.original.names import DESIGNS, HULLS
from empire.original.saves import layout
from empire.original.saves.naming import Names, Register, key
from empire.original.saves.records import Design, Player, SavedGame
from empire.original.saves.tables import Table, brief

_CIVILIANS = {"colony": "colony_ship", "outpost": "outpost_ship", "transport": "transport"}


class Shipyard:
    """Gives each design the name of a ship, and collects in `ships` those that the ruleset lacks."""

    def __init__(self, game: SavedGame, player: Player, rules: Ruleset) -> None:
        self._rules = rules
        self._share = rules.governments[player.government].ship_share
        spellings = [spelling for name, item in rules.items.items() for spelling in (name, *item.aliases)]
        self._register = Register("{}_{}", taken=[*spellings, *rules.techs, *DESIGNS])
        self._names: dict[Design, str] = {}
        self._stand_ins: dict[str, str] = {}
        self.ships: dict[str, Table] = {}
        for colony in game.colonies_of(player):  # Those being built have the first claim to their names.
            for entry in colony.queue:
                if isinstance(entry, Design):
                    self.to_build(entry)
        for slot, design in zip(DESIGNS, player.designs, strict=True):
            if design and design.role == "warship":
                name = self._names.get(design) or self._add(design, "new_" if self._alike(design) else "")
                self.ships[name].setdefault("aliases", []).append(slot)

    def to_build(self, design: Design) -> str:
        """A ship that costs what the game asks for it."""
        kind = _CIVILIANS.get(design.role)
        if kind and design.cost == ceil(self._rules.ships[kind].cost * self._share):
            return kind
        return self._names.get(design) or self._add(design)

    def in_service(self, design: Design) -> str:
        """What it once cost no longer matters, so ships that are otherwise alike share a name."""
        if design.role in _CIVILIANS:
            return _CIVILIANS[design.role]
        return self._alike(design) or self._add(design, buildable=False)

    def stand_in(self, wanted: str, cost: int) -> str:
        """For an item that we do not have. Without one, its colony would turn to trade goods."""
        if wanted not in self._stand_ins:
            name = self._stand_ins[wanted] = self._register.claim(wanted)
            self.ships[name] = {"cost": cost, "fixed_cost": True, "command_points": 0}
        return self._stand_ins[wanted]

    def _alike(self, design: Design) -> str | None:
        return next((name for known, name in self._names.items() if known._replace(cost=design.cost) == design), None)

    def _add(self, design: Design, prefix: str = "", **keys: object) -> str:
        kind = _CIVILIANS.get(design.role, design.hull)
        stock = self._rules.ships[kind]
        name = self._names[design] = self._register.claim(prefix + (key(design.name) or kind))
        self.ships[name] = {
            "cost": design.cost,
            "fixed_cost": True,
            "role": design.role,
            "command_points": stock.command_points,
            **brief(
                strength=stock.strength,
                tech=stock.tech,
                needs_base=stock.needs_base,
                research=design.scout_lab * 2 ** HULLS.index(design.hull),
            ),
            **keys,
        }
        return name


def fleet(game: SavedGame, player: Player, names: Names, yard: Shipyard) -> list[Table]:
    """Ships at Antares are said to be at the first colony, where they cost the same."""
    colonies = [(game.planets[colony.planet].star, colony) for colony in game.colonies_of(player)]
    ships = Counter(
        (yard.in_service(ship.design), colonies[0][0] if ship.star is None else ship.star, ship.turns, ship.just_built)
        for ship in game.ships
        if ship.owner == player.number
    )
    ships.update(("colony_base", star, 0, False) for star, colony in colonies if layout.COLONY_BASE in colony.buildings)
    return [
        brief(ship=ship, system=names.stars[star], count=count if count > 1 else None, arrives=turns, just_built=new)
        for (ship, star, turns, new), count in ships.items()
    ]
