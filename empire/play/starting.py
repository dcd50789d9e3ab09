"""Making a new save from whatever a user calls a scenario."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from empire.files.ruleset import load_rules, rule_files
from empire.files.scenario import load_scenario, scenario_from
from empire.files.toml import parse
from empire.model.arguments import PathLike
from empire.model.scenario import Scenario
from empire.model.text import is_file
from empire.store import files
from empire.store.save import Save


def start(
    path: PathLike,
    source: PathLike | Mapping[Any, Any] | Scenario,
    *,
    rules: PathLike | None,
    seed: int | None,
    force: bool,
) -> Save:
    target = files.save_path(path)
    files.check_free(target, force=force)
    ruleset = rules if rules is None or isinstance(rules, str) else Path(rules)
    scenario = _scenario(source, ruleset, seed)
    if target.exists():
        file = Path(source) if isinstance(source, str | os.PathLike) and not _is_text(source) else None
        named = _named_files(parse(scenario.text, "scenario"), file.parent if file else Path()) if scenario.text else ()
        files.check_outputs(target, inputs=[file, *rule_files(ruleset), *named], force=force)
    return Save.create(path, scenario, force=force)


def _is_text(source: object) -> bool:
    return isinstance(source, str) and "\n" in source


def _scenario(source: PathLike | Mapping[Any, Any] | Scenario, rules: str | Path | None, seed: int | None) -> Scenario:
    if isinstance(source, Scenario):
        return source
    if not isinstance(source, Mapping) and not _is_text(source):
        return load_scenario(os.fspath(source), rules=rules, seed=seed)
    document = source if isinstance(source, Mapping) else parse(str(source), "scenario")
    scenario = scenario_from(document, rules=None if rules is None else load_rules(rules), seed=seed, warn=True)
    scenario.text = source if isinstance(source, str) else scenario.text
    return scenario


def _named_files(value: object, folder: Path) -> Iterator[Path]:
    """The rulesets, races and build lists that a scenario names, with whatever those draw in."""
    if isinstance(value, dict | list):
        for each in value.values() if isinstance(value, dict) else value:
            yield from _named_files(each, folder)
    elif isinstance(value, str) and "." in value and is_file(folder / value.strip().replace("\\", "/")):
        yield from rule_files(value.strip(), folder)
