"""Writing a starting scenario: a race's home world, in a galaxy drawn from a seed."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any, get_args

from empire.files.races import NamedRace, read_race, with_owner
from empire.files.ruleset import PUBLISHED, load_rules, locate
from empire.files.scenario import scenario_from
from empire.galaxy import tables
from empire.galaxy.drawing import draw_galaxy
from empire.galaxy.start import Tables, starting_tables
from empire.model import limits
from empire.model.arguments import PathLike
from empire.model.errors import EmpireError
from empire.model.names import Vocabulary, title, words
from empire.model.ruleset import Ruleset, Start
from empire.rules.workbook import Workbook

SIZES = Vocabulary(tables.EXTENTS)
AGES = Vocabulary(tables.AGES, {"mineral": "mineral_rich", "organic": "organic_rich", "normal": "average"})
STARTS = Vocabulary(get_args(Start))

_REMARKS = {
    "rules": 'or "game", "patch-1.50", or a ruleset file',
    "governor": 'or "industry", "research", "nursery", or "none" to give every order yourself',
}


def generate(*, seed: int, race: PathLike, size: str, age: str, start: str, rules: PathLike | None) -> str:
    """The text that `empire.generate` gives."""
    ruleset = load_rules(str(rules or PUBLISHED))
    source = locate(str(rules or PUBLISHED), Path())
    document = galaxy_scenario(ruleset, seed=seed, race=str(race), size=size, age=age, start=start)
    head = {"name": document["name"], "rules": source if isinstance(source, str) else source.absolute().as_posix()}
    galaxy = f"a {SIZES.find(size)} galaxy of {words(AGES.find(age) or age)} age"
    parts = [
        f"# A home world in {galaxy}, drawn from seed {seed} by `empire generate`. Edit it as you like.\n"
        + _lines(head | {"seed": seed}),
        "[empire]\n" + _lines(document["empire"]),
        *(f"[races.{_key(name)}]\n{_lines(keys)}" for name, keys in document.get("races", {}).items()),
        "# The home world. As the first colony, it has the capitol.\n[[colonies]]\n" + _lines(document["colonies"][0]),
        "# The stars, nearest first, with positions in parsecs. Under each are its planets.",
    ]
    for system in document["systems"]:
        parts.append("[[systems]]\n" + _lines(system))
        parts += ["[[planets]]\n" + _lines(each) for each in document["planets"] if each["system"] == system["name"]]
    return "\n".join(parts)


def galaxy_scenario(
    rules: Ruleset,
    *,
    seed: int = 0,
    race: str = "human",
    size: str = "medium",
    age: str = "average",
    start: str = "average",
) -> Tables:
    """The same scenario, as tables for `scenario_from`."""
    document = unstaffed_scenario(rules, seed, read_race(race, rules), size=size, age=age, start=start)
    set_starting_jobs(document, rules)
    return document


def unstaffed_scenario(rules: Ruleset, seed: int, owner: NamedRace, *, size: str, age: str, start: str) -> Tables:
    """The tables before `set_starting_jobs`, for whoever has something to change first."""
    size, age = SIZES.require(size, "The size"), AGES.require(age, "The age")
    known: Any = STARTS.require(start, "The start")
    if not 0 <= seed <= limits.SEED:
        raise EmpireError(f"The seed must be from 0 to {limits.SEED:,}.")
    document = {"name": f"{title(owner.name)}, seed {seed}", "seed": seed}
    return with_owner(document | starting_tables(draw_galaxy(seed, size, age), rules, owner.race, known), owner, rules)


def set_starting_jobs(document: Tables, rules: Ruleset) -> None:
    """Give the home world the fewest farmers that feed it. The rest are halved, with more workers if they eat PP."""
    home = document["colonies"][0]
    system = {"name": home["system"], "position": [0, 0]}
    alone = document | {"systems": [system], "planets": []}
    state = scenario_from(alone, origin="", rules=rules).state
    book, colony = Workbook(state), state.colonies[0]
    [everyone] = colony.groups

    def sheet_with(farmers: int, workers: int) -> Any:
        scientists = everyone.size - farmers - workers
        colony.groups = (everyone._replace(farmers=farmers, workers=workers, scientists=scientists),)
        return book.work_out(colony)

    farmers = next((n for n in range(everyone.size) if sheet_with(n, 0).surplus >= 0), everyone.size)
    rest = everyone.size - farmers
    sheets = ((n, sheet_with(farmers, n)) for n in range(rest - rest // 2, rest))
    workers = next((n for n, sheet in sheets if sheet.industry >= sheet.pp_need), rest)
    home["population"] = [{"farmers": farmers, "workers": workers, "scientists": rest - workers}]


def _lines(keys: Mapping[str, Any]) -> str:
    remarks = {key: f"  # {remark}" for key, remark in _REMARKS.items()}
    return "".join(f"{key} = {_toml(value)}{remarks.get(key, '')}\n" for key, value in keys.items())


def _key(name: str) -> str:
    return name if name.isascii() and name.isidentifier() else _toml(name)


def _toml(value: Any) -> str:
    """On one line, where tomli_w would give each item of a list its own."""
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {_toml(each)}" for key, each in value.items()) + " }"
    if isinstance(value, list):
        return f"[{', '.join(map(_toml, value))}]"
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
