"""A race of a ruleset, or one made of its picks, as a file for the game to read."""

from empire.files import races
from empire.files.ruleset import rule_files
from empire.model.arguments import PathLike, checked
from empire.model.names import words
from empire.original.races import race_bytes
from empire.reports.ruleset import rules_of
from empire.store import files


@checked
def race_file(
    race: PathLike,
    output: PathLike,
    *,
    name: str | None = None,
    rules: PathLike | None = None,
    save: PathLike | None = None,
    force: bool = False,
) -> None:
    """Write a race as a .RAC file, to play in the game under `name`, which is cut to 14 letters.

    `race` is a list of picks, another such file, or a race of the `rules` or of a `save`.
    """
    path = files.file_path(output)
    inputs = [races.race_file(str(race)), save and files.save_path(save), *rule_files(str(rules) if rules else None)]
    files.check_outputs(path, inputs=inputs, force=force)
    named = races.read_race(str(race), rules_of(rules, save))
    data = race_bytes(named.race, name or words(named.name).title())
    with files.creating(path, force=force) as draft:
        draft.write_bytes(data)
