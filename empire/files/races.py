"""A race as a user names it: a stock name, a list of picks, or a .RAC file of the game."""

import re
import warnings
from collections.abc import Mapping
from dataclasses import fields, replace
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple, TypedDict, get_args

from empire.files import values
from empire.files.ruleset import PUBLISHED, load_rules
from empire.files.tidy import key_in, peek
from empire.model.arguments import PathLike, checked
from empire.model.errors import EmpireError, EmpireWarning
from empire.model.names import Vocabulary, identifier, plain_number, squash, words
from empire.model.ruleset import Race, Ruleset, Scale
from empire.model.state import State
from empire.original import races as race_files
from empire.rules import picks

CUSTOM = "custom"
"""The name of a race that was given as picks."""
_LONGEST = 2_000
_BETWEEN_PICKS = re.compile(r"[;\n]|(?<!0),|,(?!5)")  # The comma of "+0,5" is a decimal point.
_STEP = re.compile(r"([+\-−–]? ?(?:1/2|½|\d*[.,]?\d+) ?%?)")
_SCALES = Vocabulary(
    get_args(Scale),
    {"population": "growth", "population growth": "growth", "food": "farming", "production": "industry"}
    | {"research": "science", "bc": "money", "tax": "money", "ship defence": "ship_defense"}
    | {"defense": "ship_defense", "attack": "ship_attack", "ship offense": "ship_attack", "ground": "ground_combat"},
)
_OTHER_NAMES = {
    **{
        f"{kind} {home}": f"{kind}_homeworld"
        for kind in ("large", "rich", "poor", "artifacts")
        for home in ("home", "hw")
    },
    **{
        f"{kind} {end}": pick
        for kind, pick in (("low", "low_g"), ("high", "high_g"), ("heavy", "high_g"))
        for end in ("g", "g world", "gravity")
    },
    "artifacts world": "artifacts_homeworld",
    "stealthy": "stealthy_ships",
}


class NamedRace(NamedTuple):
    name: str
    race: Race


class RacePickRow(TypedDict):
    name: str
    """As a list of picks spells it."""
    group: str
    """Its scale, or "government", or "trait"."""
    cost: int
    chosen: bool
    excludes: list[str]


class PickCount(TypedDict):
    picks: list[RacePickRow]
    race: str
    """The chosen picks, as `generate` takes them."""
    total: int
    budget: int
    refunded: int
    most_refunded: int
    fault: str | None
    """Why the game would not allow this race."""
    stock_races: list[str]


@checked
def race_picks(race: PathLike = "", *, rules: PathLike | None = None) -> PickCount:
    """Every pick with its cost, and the running count of a race: a stock name, picks, or a .RAC file.

    What is wrong with the race comes back in `fault`, and is not raised.
    """
    ruleset = load_rules(str(rules or PUBLISHED))
    try:
        chosen, faults = _picks_in(str(race), ruleset) if str(race).strip() else ([], [])
    except EmpireError as error:
        chosen, faults = [], [str(error)]
    faults += [*picks.clashes(ruleset, chosen), *picks.overruns(ruleset, chosen)]
    names = {pick: picks.spelled(ruleset, pick) for pick in ruleset.picks}
    total, refunded = picks.bill(ruleset, chosen)
    return {
        "picks": [
            {
                "name": name,
                "group": picks.group(ruleset, pick),
                "cost": ruleset.picks[pick].cost,
                "chosen": pick in chosen,
                "excludes": [names[each] for each in names if each != pick and picks.exclusive(ruleset, pick, each)],
            }
            for pick, name in names.items()
        ],
        "race": ", ".join(names[pick] for pick in chosen),
        "total": total,
        "budget": ruleset.constants.pick_budget,
        "refunded": refunded,
        "most_refunded": ruleset.constants.pick_refund,
        "fault": " ".join(fault[0].upper() + fault[1:] for fault in faults) or None,
        "stock_races": list(_stock(ruleset).names),
    }


def read_race(typed: str, rules: Ruleset, folder: Path = Path(), *, budget: bool = True) -> NamedRace:
    """The race that is meant, if the game would allow it. Without `budget` it may cost anything."""
    if name := _stock(rules).find(typed):
        return NamedRace(name, rules.races[name])
    if path := race_file(typed, folder):
        return admit(read_race_file(path), rules, str(path), budget=budget)
    chosen, faults = _read_picks(typed, rules)
    _refuse("race", [*faults, *picks.clashes(rules, chosen)])
    return admit(NamedRace(CUSTOM, picks.race_with(rules, chosen)), rules, "race", budget=budget)


def race_file(typed: str, folder: Path = Path()) -> Path | None:
    """The file that a race is in, if it is named by one."""
    path = Path(typed.strip().replace("\\", "/"))
    return folder / path if race_files.is_race_file(path) else None


def read_race_file(path: Path) -> NamedRace:
    file = race_files.read_race(path)
    return NamedRace(identifier(file.name) if squash(file.name) else CUSTOM, file.race)


def admit(custom: NamedRace, rules: Ruleset, where: str, *, budget: bool = True) -> NamedRace:
    """A custom race that the game allows, under a name that no stock race has."""
    chosen = picks.picks_of(rules, custom.race)
    overruns = [f"{fault} Choose other picks." for fault in picks.overruns(rules, chosen) if budget]
    _refuse(where, [*picks.clashes(rules, chosen), *overruns])
    return custom._replace(name=f"{CUSTOM}_{custom.name}") if Vocabulary(rules.races).find(custom.name) else custom


def race_table(race: Race) -> dict[str, Any]:
    """The keys of a scenario's [races.NAME] that make this race."""
    keys = {field.name: getattr(race, field.name) for field in fields(race)}
    return {
        key: plain_number(each) if isinstance(each, Decimal) else list(each) if isinstance(each, tuple) else each
        for key, each in keys.items()
        if each
    }


def with_owner(document: Mapping[str, Any], owner: NamedRace, rules: Ruleset) -> dict[str, Any]:
    """A scenario's tables with this race as the empire's, and defined there unless it is a stock one."""
    name, tables = owner.name, dict(document)
    own = tables.get(key := key_in(tables, "races"), {})
    if rules.races.get(name) != owner.race and isinstance(own, Mapping):
        while Vocabulary(map(str, own)).find(name):
            name += "_2"
        tables[key] = {**own, name: race_table(owner.race)}
    empire = tables.get(key := key_in(tables, "empire"), {})
    if isinstance(empire, Mapping):
        tables[key] = {**empire, key_in(empire, "race"): name}
    return tables


def is_custom(typed: object, document: Mapping[str, Any], rules: Ruleset) -> bool:
    """Whether a scenario's race is given as picks or a file, and not by a name, be that known or mistyped."""
    own = peek(document, "race")
    aliases = {alias: name for name, race in rules.races.items() for alias in race.aliases}
    names = Vocabulary([*rules.races, *(map(str, own) if isinstance(own, Mapping) else ())], aliases)
    if not isinstance(typed, str) or names.find(typed):
        return False
    return bool(race_file(typed) or _BETWEEN_PICKS.search(typed) or _read_picks(typed, rules)[0])


def spell_out_owner(document: Mapping[str, Any], rules: Ruleset, folder: Path, origin: str) -> Mapping[str, Any]:
    """A scenario's tables in which a race given as picks or a file has become one of its own races."""
    typed = peek(peek(document, "empire"), "race")
    if not is_custom(typed, document, rules):
        return document
    try:
        return with_owner(document, read_race(typed, rules, folder, budget=False), rules)
    except EmpireError as error:
        lines = (": ".join(filter(None, (origin, "empire", line))) for line in str(error).splitlines())
        raise EmpireError("\n".join(lines)) from None


def warn_of_budget(state: State, stock: Ruleset, origin: str) -> None:
    """A scenario may have any race, but its author should know if the game would not allow it."""
    rules = state.rules
    if stock.races.get(state.race) == state.owner or state.world.computer or "evolutionary_mutation" in state.techs:
        return
    chosen = picks.picks_of(rules, replace(state.owner, government=state.government))
    for fault in picks.overruns(rules, chosen):
        text = f'{origin}: the game would not allow the race "{state.race}": {fault} It is played all the same.'
        warnings.warn(text, EmpireWarning, stacklevel=2)


def _stock(rules: Ruleset) -> Vocabulary:
    races = {name: race for name, race in rules.races.items() if race.playable}
    return Vocabulary(races, {alias: name for name, race in races.items() for alias in race.aliases})


def _picks_in(typed: str, rules: Ruleset) -> tuple[list[str], list[str]]:
    if name := _stock(rules).find(typed):
        return picks.picks_of(rules, rules.races[name]), []
    if path := race_file(typed):
        return picks.picks_of(rules, read_race_file(path).race), []
    return _read_picks(typed, rules)


def _read_picks(typed: str, rules: Ruleset) -> tuple[list[str], list[str]]:
    """The picks in a list, each once, and what is wrong with the rest of it."""
    if len(typed) > _LONGEST:
        return [], [f"{values.shown(typed)} is too long: the limit is {_LONGEST:,} characters."]
    aliases = {alias: pick for alias, pick in _OTHER_NAMES.items() if pick in rules.picks}
    for pick in rules.picks:
        entries = (rules.picks[pick], rules.governments.get(pick))
        aliases |= {alias: pick for entry in entries if entry for alias in entry.aliases}
    known = Vocabulary(rules.picks, aliases)
    parts = [" ".join(part.split()) for part in _BETWEEN_PICKS.split(typed) if part.strip()]
    chosen, faults = [], [] if parts else ["it is empty. Give a stock race, picks, or a .RAC file."]
    for part in parts:
        try:
            chosen.append(_read_pick(part, rules, known, alone=len(parts) == 1))
        except EmpireError as error:
            faults.append(f"{values.shown(part)} {error}")
    return list(dict.fromkeys(chosen)), faults


def _read_pick(typed: str, rules: Ruleset, known: Vocabulary, *, alone: bool) -> str:
    before, *rest = _STEP.split(typed, maxsplit=1)
    numbered = before[-1:].isalpha() and "".join(rest).isdigit()  # The ruleset's "industry2" is +1, so do not guess.
    if scale := _SCALES.find((before + "".join(rest[1:])).strip(" :=")):
        figure = values.number(rest[0].replace(" ", ""), percent=True) if rest and not numbered else None
        steps = [name for name, pick in rules.picks.items() if pick.scale == scale]
        if pick := next((name for name in steps if rules.picks[name].value == figure), None):
            return pick
        raise EmpireError(f"is not a pick. Choose from {', '.join(picks.spelled(rules, name) for name in steps)}.")
    if pick := known.find(typed):
        return pick
    if _stock(rules).find(typed):
        raise EmpireError("is a stock race, which has spent its picks. Give it alone, or list every pick.")
    if all(map(known.find, typed.split())):
        raise EmpireError("is several picks. Put commas between them.")
    choices = Vocabulary([*(_stock(rules).names if alone else ()), *(picks.spelled(rules, n) for n in rules.picks)])
    if choices.nearest(typed):
        raise EmpireError(f"is unknown. {choices.advice(typed)}")
    if alone:
        stock = ", ".join(map(words, _stock(rules).names))
        raise EmpireError(
            f'is unknown. Choose from {stock}; or give picks, as in "creative, rich home", or a .RAC file.'
        )
    raise EmpireError("is unknown. `empire rules picks` lists the picks.")


def _refuse(where: str, faults: list[str]) -> None:
    if faults:
        raise EmpireError("\n".join(f"{where}: {fault}" for fault in faults))
