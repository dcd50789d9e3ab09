"""`new`, `run` and `fork`."""

import math
from typing import Annotated

import typer

import empire
from empire import EmpireError

from .options import Force, Format, OutputFormat, RulesOption, SavePath, Seed, Turn
from .output import emit_records, heading, paragraph, say, shell_word, some, warn
from .progress import progress_bar
from .trends import trends
from .wording import counted, words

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
    "outpost_placed": ("outpost placed", "outposts placed"),
    "random_event": ("random event", ""),
    "battle": ("battle", ""),
    "forced_sale": ("forced sale", ""),
    "order_refused": ("order refused", "orders refused"),
}
_FINISHED = ("building_completed", "item_completed", "android_built", "planet_terraformed")
_COUNTS = """
    SELECT kind, count(*) AS n, CASE kind
        WHEN 'tech_researched' THEN json_extract(data, '$.tech')
        WHEN 'building_completed' THEN json_extract(data, '$.building')
        WHEN 'item_completed' THEN json_extract(data, '$.item')
        WHEN 'android_built' THEN 'android'
        WHEN 'planet_terraformed' THEN 'terraforming'
    END AS what, CASE WHEN count(*) = 1 THEN colony END AS place
    FROM event_log WHERE turn > ? GROUP BY kind, what ORDER BY n DESC, min(turn)
"""
_MOST_NAMED = 8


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
    with empire.Campaign.new(save, scenario, rules=rules, seed=seed, force=force) as game:
        say(f"Started {empire.save_path(save)} at turn 0 ({game.stardate()}).")
    say(f"Next: empire run {shell_word(save)} --turns 100")


def run(
    save: SavePath,
    turns: Annotated[int | None, typer.Option(metavar="N", help="How many more to play. One unless given.")] = None,
    until: Annotated[
        list[str] | None, typer.Option(metavar="news|KIND", help="Stop at news, or at this kind of event.")
    ] = None,
    scenario: Annotated[str | None, _SCENARIO] = None,
    rules: RulesOption = None,
    seed: Seed = None,
    governor: Annotated[str | None, typer.Option(metavar="POLICY", help="Appoint this governor first.")] = None,
    force: Force = False,
    format: Format = OutputFormat.TABLE,
) -> None:
    """Play more turns, and save each.

    With --scenario, start the campaign first. News is whatever needs you: a discovery, an empty queue, a new colony,
    trouble. With --until, --turns is the most to play, and 1,000 unless given. Ctrl-C finishes the turn and saves.

    \b
    Examples:  empire run demo --scenario standard --turns 100
               empire run demo --until news
    """
    most = empire.check_run(turns, until=until, governor=governor)
    if scenario is not None:
        game = empire.Campaign.new(save, scenario, rules=rules, seed=seed, force=force)
    elif rules is not None or seed is not None or force:
        raise EmpireError("--rules, --seed and --force are for starting a campaign. Add --scenario, or leave them out.")
    else:
        game = empire.Campaign.open(save)
    with game:
        first = game.turn
        try:
            with progress_bar("Playing", most, first) as progress:
                outcome = game.run(most, until=until, governor=governor, progress=progress)
        except KeyboardInterrupt:
            again = f"empire run {shell_word(save)} --turns {first + most - game.turn}"
            again += "".join(f" --until {shell_word(kind)}" for kind in until or ())
            warn(f"Interrupted. {empire.save_path(save)} is saved at turn {game.turn}. To go on: {again}")
            raise
    if format == OutputFormat.TABLE:
        _summarize(game, save, first, outcome)
    else:
        emit_records([key for key in outcome if key != "news" or format == OutputFormat.JSON], [outcome], format)
    if until and outcome["turn"] == first + most and not outcome["news"]:
        awaited = " or ".join(kind if kind == "news" else f"{kind} event" for kind in until)
        warn(f"No {awaited} came in {counted(most, 'turn')}.")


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
    child = empire.Campaign.open(save).fork(new, turn, drop_future=drop_future, force=force)
    say(f"Forked {empire.save_path(save)} at turn {child.turn} ({child.stardate()}) into {empire.save_path(new)}.")
    if pending := len(child.pending()):
        say(f"It has {counted(pending, 'order')} still to come: empire order {shell_word(new)} --list")


def _summarize(game: "empire.Campaign", name: str, first: int, last: "empire.Outcome") -> None:
    heading(f"{game.name}: turn {last['turn']} ({last['stardate']}), saved in {empire.save_path(name)}")
    trends(game, first, last["turn"])
    counts = game.sql(_COUNTS, [first], time_limit=math.inf)
    if techs := [words(row["what"]) for row in counts if row["kind"] == "tech_researched"]:
        paragraph(some(techs, _MOST_NAMED), "Discovered  ")
    if items := [_item(row["what"], row["n"], row["place"]) for row in counts if row["kind"] in _FINISHED]:
        paragraph(some(items, _MOST_NAMED), "Finished    ")
    happened = {row["kind"]: row["n"] for row in counts}
    if tallies := [counted(happened[kind], *nouns) for kind, nouns in _TALLIES.items() if kind in happened]:
        paragraph(", ".join(tallies), "Happened    ")
    for number, event in enumerate(last["news"][:_MOST_NAMED]):
        paragraph(event["message"], f"{'' if number else 'News':<12}")
    if untold := len(last["news"][_MOST_NAMED:]):
        paragraph(f"And {untold:,} more: empire log {shell_word(name)} --from {last['turn']}", " " * 12)
    if last["research"] and not last["researching"]:
        paragraph("Nothing is being researched. Give a research order, or appoint a governor.")
    if first == 0 and last["turn"] > 1:
        say(f'\nTry:  empire sql {shell_word(name)} "{_DISCOVERIES if techs else _GROWTH}"')


def _item(name: str, number: int, colony: str | None) -> str:
    return f"{words(name)} at {colony}" if colony else f"{words(name)} ×{number:,}"
