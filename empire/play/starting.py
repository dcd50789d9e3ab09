"""Making a new save from whatever a user calls a scenario."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from empire.files.ruleset import load_rules
from empire.files.scenario import load_scenario, scenario_from
from empire.files.toml import parse
from empire.model.arguments import PathLike
from empire.model.scenario import Scenario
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
    rules = rules if rules is None or isinstance(rules, str) else Path(rules)
    inputs = [rules]
    if isinstance(source, Scenario):
        scenario = source
    elif isinstance(source, Mapping):
        scenario = scenario_from(source, rules=None if rules is None else load_rules(rules), seed=seed)
    elif isinstance(source, str) and "\n" in source:
        scenario = scenario_from(
            parse(source, "scenario"), rules=None if rules is None else load_rules(rules), seed=seed
        )
        scenario.text = source
    else:
        inputs.append(source if isinstance(source, str) else Path(source))
        scenario = load_scenario(source if isinstance(source, str) else Path(source), rules=rules, seed=seed)
    files.check_outputs(target, inputs=inputs, force=force)
    return Save.create(path, scenario, force=force)
