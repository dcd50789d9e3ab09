"""A colony's queue as a build list for the game to read."""

from empire.files.vocabulary import ProperNames
from empire.model.arguments import PathLike
from empire.original.build_lists import list_text
from empire.store import files
from empire.store.save import Save


def build_list(
    save: Save, colony: str, output: PathLike | None = None, *, turn: int | None = None, force: bool = False
) -> str:
    """A colony's queue as a build list of the 1.50 patch, which is also written to `output` if that is given."""
    path = None if output is None else files.file_path(output)
    files.check_outputs(path, inputs=[save.path], force=force)
    state = save.load(turn)
    queues = {each.name: each.queue for each in state.colonies.values()}
    name = ProperNames(queues).require(colony, f"{save.path}: the colony")
    text = list_text(queues[name], state.rules, name)
    if path:
        with files.creating(path, force=force) as draft:
            draft.write_text(text, encoding="utf-8", newline="\r\n")
    return text
