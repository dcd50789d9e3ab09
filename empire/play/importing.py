"""Making a campaign, or a scenario file, from a save of the original game."""

from contextlib import ExitStack
from pathlib import Path

from empire.files.imported import ImportSummary, load_game
from empire.files.ruleset import rule_files
from empire.model.arguments import PathLike, checked
from empire.store import files
from empire.store.save import Save


@checked
def import_game(
    file: PathLike,
    save: PathLike | None = None,
    *,
    player: int | None = None,
    toml: PathLike | None = None,
    rules: str | Path | None = None,
    seed: int | None = None,
    governor: str | None = None,
    reveal: bool = False,
    force: bool = False,
) -> ImportSummary:
    """Continue an empire from a save of the original game, and return a summary with notes on what came along.

    It writes the campaign to `save` and its scenario to `toml`, where they are given: both or neither.
    `player` counts from 0, and is the first human unless given. `rules` is game, or patch-1.50 for that patch's saves.
    `reveal` shows the systems that the player has not explored. Where the colonies' stored figures are not what the
    rules give, the first note is also issued as an `EmpireWarning`.
    """
    path = None if save is None else files.save_path(save)
    scenario_path = None if toml is None else files.file_path(toml)
    files.check_outputs(path, scenario_path, inputs=[file, *rule_files(rules)], force=force)
    imported = load_game(file, player=player, rules=rules, seed=seed, governor=governor, reveal=reveal)
    with ExitStack() as stack:
        if scenario_path:  # It stays a draft until the save is made.
            draft = stack.enter_context(files.creating(scenario_path, force=force))
            draft.write_text(imported.toml(), encoding="utf-8")
        if path:
            Save.create(path.absolute(), imported.scenario, force=force)
    return imported.summary
