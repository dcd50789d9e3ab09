"""`new`, `run` and `fork`."""

import re
from typing import TYPE_CHECKING, Annotated

import typer

from empire.model.errors import EmpireError
from empire.model.names import Vocabulary, counted
from empire.model.policy import NO_GOVERNOR, POLICIES

from .options import Force, Format, OutputFormat, RulesOption, SavePath, Seed, Turn
from .output import emit, heading, paragraph, say, warn
from .progress import progress_bar
from .trends import trends

if TYPE_CHECKING:
    from empire.store.save import Save

_SCENARIO = typer.Option("--scenario", metavar="SCENARIO", help="A file, or a name from `empire scenarios`.")
_DISCOVERIES = "SELECT * FROM tech_history WHERE turn > 0 ORDER BY turn"
_GROWTH = "SELECT turn, colonists, treasury FROM empire_history"
_TALLIES = {
    "colony_founded": ("colony founded", "colonies founded"),
    "colony_conquered": ("colony conquered", "colonies conquered"),
    "colony_lost": ("colony lost", "colonies lost"),
    "colonist_born": ("birth", ""),
    "colonist_starved": ("colonist starved", "colonists starved"),
    "colonist_lost": ("colonist lost on the way", "colonists lost on the way"),
    "building_completed": ("building", ""),
    "tech_researched": ("technology", "technologies"),
    "battle": ("battle", ""),
    "forced_sale": ("forced sale", ""),
    "order_refused": ("order refused", "orders refused"),
}


def new(
    save: SavePath,
    scenario: Annotated[str, _SCENARIO],
    rules: RulesOption = None,
    seed: Seed = None,
    force: Force = False,
) -> None:
    """Start a campaign at turn 0.

    \b
    Example:  empire new rush --scenario three-worlds --rules game
    """
    from empire.campaign import Campaign
    from empire.store.files import save_path

    Campaign.new(save, scenario, rules=rules, seed=seed, force=force).close()
    say(f"Started {save_path(save)} at turn 0.\nNext: empire run {shell_word(save)} --turns 100")


def run(
    save: SavePath,
    turns: Annotated[int, typer.Option(metavar="N", help="How many more turns to play.")],
    scenario: Annotated[str | None, _SCENARIO] = None,
    rules: RulesOption = None,
    seed: Seed = None,
    governor: Annotated[str | None, typer.Option(metavar="POLICY", help="Appoint this governor first.")] = None,
    force: Force = False,
    format: Format = OutputFormat.TABLE,
) -> None:
    """Play more turns, and save each.

    With --scenario, start the campaign first. Ctrl-C finishes the turn and saves.

    \b
    Example:  empire run demo --scenario standard --turns 100
    """
    from empire.campaign import Campaign
    from empire.play.running import check_turns
    from empire.store.files import save_path
    from empire.store.save import Save

    check_turns(turns)
    governor = governor and Vocabulary([*POLICIES, NO_GOVERNOR.policy]).require(governor, "--governor:")
    if scenario is None and (rules is not None or seed is not None or force):
        raise EmpireError("--rules, --seed and --force are for starting a campaign. Add --scenario, or leave them out.")
    game = (
        Campaign.open(save) if scenario is None else Campaign.new(save, scenario, rules=rules, seed=seed, force=force)
    )
    with game:
        first = game.turn
        try:
            with progress_bar("Playing", turns, first) as progress:
                game.run(turns, governor=governor, progress=progress)
        except KeyboardInterrupt:
            again = f"empire run {shell_word(save)} --turns {first + turns - game.turn}"
            warn(f"Interrupted. {save_path(save)} is saved at turn {game.turn}. To go on: {again}")
            raise
    _summarize(Save(save_path(save)), save, first, format)


def fork(
    save: SavePath,
    new: Annotated[str, typer.Argument(metavar="NEW", help="The save to make.")],
    turn: Turn = None,
    drop_future: Annotated[bool, typer.Option("--drop-future", help="Drop the orders and events after T.")] = False,
    force: Force = False,
) -> None:
    """Copy a save's history up to a turn.

    Run on untouched, the fork repeats its parent.

    \b
    Example:  empire fork rush rush-b --turn 40
    """
    from empire.store.save import Save

    parent = Save.open(save)
    child = parent.fork(new, turn, drop_future=drop_future, force=force)
    pending = child.rows("SELECT count(*) AS n FROM pending_orders")[0]["n"]
    say(f"Forked {parent.path} at turn {child.turn} into {child.path}.")
    if pending:
        say(f"It has {counted(pending, 'order')} still to come: empire order {shell_word(new)} --list")


def shell_word(text: str) -> str:
    """Double quotes, which every shell takes."""
    return text if re.fullmatch(r"[\w./:\-]+", text) else f'"{text}"'


def _summarize(save: "Save", name: str, first: int, format: OutputFormat) -> None:
    [last] = save.rows("SELECT * FROM empire_history ORDER BY turn DESC LIMIT 1")
    if format != OutputFormat.TABLE:
        emit(list(last), [list(last.values())], format)
        return
    heading(f"{save.name}: turn {last['turn']}, saved in {save.path}")
    trends(save, first, last["turn"])
    counts = save.rows("SELECT kind, count(*) AS n FROM event_log WHERE turn > ? GROUP BY kind", first)
    happened = {row["kind"]: row["n"] for row in counts}
    if tallies := [counted(happened[kind], *nouns) for kind, nouns in _TALLIES.items() if kind in happened]:
        paragraph(", ".join(tallies) + ".")
    if last["research"] and not last["researching"]:
        paragraph("Nothing is being researched, so the points are lost. Give a research order, or appoint a governor.")
    query = _DISCOVERIES if "tech_researched" in happened else _GROWTH
    say(f'\nTry:  empire sql {shell_word(name)} "{query}"')
