"""What picks cost and give, and the stock races, which a config holds as levels of those picks."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

from empire.model.names import Vocabulary, words
from empire.model.ruleset import OPPOSITE_TRAITS, Ruleset
from empire.original.configs.cells import Cell, NotApplied, Numbered, Read, Row, Rows, halves, integer, on, shown
from empire.original.configs.syntax import Statement
from empire.original.picks import GOVERNMENTS, IN_HALVES, LEVELS, PICKS, SCALES, picks_of, race_from, steps
from empire.original.races import PORTRAITS

STOCK = "stock"
"""The changes under this key are to the game's picks, and not yet to a ruleset: `stock.RACE.PICK`."""

_OTHER_NAMES = {
    "population": "growth",
    "ground": "ground_combat",
    "spy": "spying",
    "defense": "ship_defense",
    "attack": "ship_attack",
    "low_g_world": "low_g",
    "high_g_world": "high_g",
    "large_home": "large_homeworld",
    "large_hw": "large_homeworld",
    "rich_home": "rich_homeworld",
    "rich_hw": "rich_homeworld",
    "home_richness": "rich_homeworld",
    "poor_home": "poor_homeworld",
    "poor_hw": "poor_homeworld",
    "artifacts": "artifacts_homeworld",
    "artifacts_world": "artifacts_homeworld",
    "stealthy": "stealthy_ships",
}
_ATTESTED_SCALES = SCALES[:5]


def settings(rules: Ruleset) -> dict[str, Row | Rows]:
    races = Numbered(Vocabulary(PORTRAITS), dict(enumerate(PORTRAITS)))
    return {"race_pick": _picks(rules), "stock_race": Rows(races, _stock_race)}


def _picks(rules: Ruleset) -> Row:
    ordered: dict[str, Cell] = {}
    others: dict[str, Cell] = {}
    for name, pick in rules.picks.items():
        columns = ordered if pick.scale in _ATTESTED_SCALES else others
        columns[f"{name}_cost"] = Cell(f"picks.{name}.cost")
        if pick.scale:
            columns[f"{name}_value"] = Cell(f"picks.{name}.value", halves if pick.scale in IN_HALVES else integer)
    aliases = {
        f"{other}{level}_{key}": f"{name}{level}_{key}"
        for other, name in _OTHER_NAMES.items()
        for level in ("", *LEVELS)
        for key in ("cost", "value")
    }
    return Row(ordered, others, aliases=aliases)


def _stock_race(race: str) -> Row:
    readers: dict[str, Read] = dict.fromkeys(SCALES, _level)
    readers |= {"government": _government, "rich_homeworld": integer}
    cells = {pick: Cell(f"{STOCK}.{race}.{pick}", readers.get(pick, on)) for pick in PICKS}
    return Row(cells, complete=True, aliases=_OTHER_NAMES)


def _government(typed: str) -> int:
    name = Vocabulary(GOVERNMENTS).find(typed)
    code = GOVERNMENTS.index(name) if name else integer(typed)
    if code not in range(0, len(GOVERNMENTS), 2):
        raise NotApplied("we know a race's government only as 0, 2, 4 or 6")
    return code


def _level(typed: str) -> int:
    if integer(typed) not in LEVELS:
        raise ValueError(f"{shown(typed)} is no level of a pick. Give 0 to {LEVELS[-1]}.")
    return integer(typed)


def stock_races(
    rules: Ruleset, changes: Mapping[str, Any], sources: Mapping[str, Statement]
) -> Iterator[tuple[str, object]]:
    """The stock races' keys, after any changes to their picks and to what those picks give."""
    value_of = partial(_value, rules, changes.get("picks", {}))
    for name in PORTRAITS:
        old, changed = rules.races[name], changes.get(STOCK, {}).get(name, {})
        picked = dict(zip(PICKS, picks_of(old), strict=True)) | changed
        for one, other in OPPOSITE_TRAITS:
            if picked.get(one) and picked.get(other):
                blamed = sources[f"{STOCK}.{name}.{one if one in changed else other}"]
                raise blamed.error(f"the race would be both {words(one)} and {words(other)}. Set one to 0.")
        new = race_from(list(picked.values()))
        yield f"races.{name}.government", new.government
        if set(new.traits) != set(old.traits):
            yield f"races.{name}.traits", list(new.traits)
        for scale in SCALES:
            ladder = [None, *steps(rules.picks, scale)]
            held = next((pick for pick in ladder if pick and rules.picks[pick].value == getattr(old, scale)), None)
            yield f"races.{name}.{scale}", value_of(ladder[changed[scale]] if scale in changed else held)


def _value(rules: Ruleset, changed: Mapping[str, Any], pick: str | None) -> object:
    return changed.get(pick, {}).get("value", rules.picks[pick].value) if pick else 0
