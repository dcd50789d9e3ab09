"""Loading a scenario: from a file, by its bundled name, or from tables made in Python."""

from collections.abc import Mapping
from importlib.resources import files
from pathlib import Path
from typing import Any, NamedTuple

import tomli_w

from empire.files import races, values
from empire.files.reader import Reader
from empire.files.ruleset import BUNDLED, PUBLISHED, load_rules, locate
from empire.files.schema import ScenarioFile
from empire.files.sections import Sections
from empire.files.start import outside_events, starting_state
from empire.files.tidy import tidy
from empire.files.toml import parse
from empire.model import limits
from empire.model.errors import EmpireError
from empire.model.names import Vocabulary, squash
from empire.model.ruleset import Ruleset
from empire.model.scenario import Scenario
from empire.model.text import is_file, read_text


class _Source(NamedTuple):
    origin: str
    """What messages call it."""
    folder: Path
    text: str


def load_scenario(source: str | Path, *, rules: str | Path | None = None, seed: int | None = None) -> Scenario:
    """The scenario in this file, or with this bundled name. `rules` and `seed` override its own."""
    origin, folder, text = _find(source)
    scenario = _build(
        parse(text, origin), origin, folder, None if rules is None else load_rules(rules), seed, warn=True
    )
    scenario.text = text
    return scenario


def scenario_from(
    document: Mapping[str, Any],
    *,
    origin: str = "scenario",
    rules: Ruleset | None = None,
    seed: int | None = None,
    warn: bool = False,
) -> Scenario:
    """The scenario in these tables, which are laid out like a file's. `warn` is for a race that a user designed."""
    scenario = _build(document, origin, Path(), rules, seed, warn=warn)
    scenario.text = tomli_w.dumps(_without_none(document))
    return scenario


def scenario_document(source: str | Path) -> dict[str, Any]:
    """A scenario's tables as typed, for `scenario_from`. It is named, and its `rules` can be found from anywhere."""
    origin, folder, text = _find(source)
    document = parse(text, origin)
    keys = {squash(key): key for key in document}
    if "name" not in keys:
        document = {"name": _default_name(origin), **document}
    if (key := keys.get("rules") or keys.get("rule")) and isinstance(typed := values.path(document[key]), str):
        rules = locate(typed, folder)
        document[key] = rules if isinstance(rules, str) else rules.absolute().as_posix()
    return document


def bundled_scenarios() -> dict[str, str]:
    """Each bundled scenario's name, with the comment on its first line."""
    return {name: bundled_text(name).partition("\n")[0].lstrip("# ") for name in _bundled_names().names}


def bundled_text(typed: str) -> str:
    name = _bundled_names().require(typed, "The bundled scenario")
    return files("empire.scenarios").joinpath(f"{name}.toml").read_text(encoding="utf-8")


def _bundled_names() -> Vocabulary:
    found = (file.name for file in files("empire.scenarios").iterdir())
    return Vocabulary(sorted(name.removesuffix(".toml") for name in found if name.endswith(".toml")))


def _find(source: str | Path) -> _Source:
    path, bundled = Path(source), _bundled_names()
    if not is_file(path) and len(path.parts) <= 1:
        if name := bundled.find(path.name):
            return _Source(f"{name}.toml", Path(), bundled_text(name))
        if not path.suffix or bundled.find(path.stem):
            advice = bundled.advice(path.stem)
            raise EmpireError(f"{values.shown(str(source))} is neither a file nor a bundled scenario. {advice}")
    return _Source(str(path), path.parent, read_text(path))


def _build(
    typed: Mapping[str, Any], origin: str, folder: Path, rules: Ruleset | None, seed: int | None, *, warn: bool
) -> Scenario:
    if seed is not None and not 0 <= seed <= limits.SEED:
        raise EmpireError(f"The seed must be from 0 to {limits.SEED:,}.")
    if "axes" in typed and "empire" not in typed:
        raise EmpireError(f"{origin}: this is a sweep's plan, and not a scenario. Give it to `empire sweep`.")
    reader = Reader(origin)
    document = tidy(ScenarioFile, typed)
    reader.validate(ScenarioFile, document)
    if not isinstance(document, dict):
        reader.finish()
    rules = rules or _rules(reader, document.get("rules"), folder)
    document = races.spell_out_owner(document, rules, folder, origin)
    parts, orders = Sections(reader, document, rules, folder).read(document.get("seed", 0) if seed is None else seed)
    name = document.get("name") or _default_name(origin)
    state = starting_state(parts)
    if warn:
        races.warn_of_budget(state, rules, origin)
    return Scenario(state, orders, outside_events(parts), name)


def _rules(reader: Reader, typed: Any, folder: Path) -> Ruleset:
    source = locate(typed, folder) if isinstance(typed, str) else PUBLISHED
    if isinstance(source, str) or is_file(source):
        return load_rules(source)
    if source.suffix:
        reader.reject("", f"rules {values.shown(typed)}: there is no file {source}.")
        reader.finish()  # Without it, every name that it defines would look like a mistake.
    reader.reject("", f"rules {BUNDLED.unknown(typed)}")
    return load_rules()


def _default_name(origin: str) -> str:
    name = values.text(Path(origin).stem[: limits.NAME_LENGTH])
    return name if isinstance(name, str) else "scenario"


def _without_none(value: Any) -> Any:
    """TOML has no way to write None, which means the same as leaving a key out."""
    if isinstance(value, Mapping):
        return {str(key): _without_none(each) for key, each in value.items() if each is not None}
    return [_without_none(each) for each in value] if isinstance(value, list | tuple) else value
