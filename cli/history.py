"""`log` and `replay`."""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain, takewhile
from typing import Annotated, TypeVar

import typer

import empire
from empire import EmpireError

from .options import Format, OutputFormat, SavePath
from .output import emit, emit_json, emit_records, heading, paragraph, warn
from .streams import is_read
from .wording import words

_T = TypeVar("_T")

First = Annotated[int | None, typer.Option("--from", metavar="T", help="The first turn.")]
Last = Annotated[int | None, typer.Option("--to", metavar="T", help="The last turn.")]

_EVENT_COLUMNS = ("turn", "seq", "phase", "kind", "colony", "message", "data", "stardate")
_FIGURES = {"colonies": 9, "colonists": 10, "food": 8, "industry": 10, "research": 10, "income": 9, "treasury": 11}
"""With the width of each one's column."""
_MOST_TOLD = 8
_ROUTINE = {
    "colonist_born",
    "colonist_departed",
    "colonist_arrived",
    "building_completed",
    "item_bought",
    "item_completed",
}
_TURNS_A_PAGE = 50
"""The save is read a page at a time, so that a long history takes little memory, and a pager holds no lock on it."""


def log(
    save: SavePath,
    first: First = None,
    last: Last = None,
    colony: Annotated[str | None, typer.Option(metavar="NAME", help="Only its events and blockades.")] = None,
    kind: Annotated[list[str] | None, typer.Option(metavar="KIND", help="Only this kind. May be repeated.")] = None,
    format: Format = OutputFormat.TABLE,
) -> None:
    """Tell what happened, in sentences.

    \b
    Example:  empire log rush --from 40 --kind tech_researched --kind battle
    """
    game = empire.Campaign.open(save)
    events = _paged(partial(game.log, colony=colony, kind=kind), first, last, game.turn)
    if format != OutputFormat.TABLE:
        emit_records(_EVENT_COLUMNS if format == OutputFormat.JSON else _EVENT_COLUMNS[:-1], events, format)
        return
    told, end = False, game.turn if last is None else min(last, game.turn)
    for event in events:
        paragraph(event["message"], f"{event['turn']:>{len(str(end))}}  {event['stardate']}  ")
        told = True
    if not told:
        warn(f"No such events in turns {first or 0} to {end}.")


def replay(
    save: SavePath,
    first: First = None,
    last: Last = None,
    verify: Annotated[bool, typer.Option("--verify", help="Play every turn again; exit 1 if one differs.")] = False,
    format: Format = OutputFormat.TABLE,
) -> None:
    """Play the history back, or verify it.

    \b
    Examples:  empire replay rush --from 40 --to 60
               empire replay rush --verify
    """
    game = empire.Campaign.open(save)
    if verify:
        if first is not None or last is not None:
            raise EmpireError("--verify checks the whole history. Leave out --from and --to.")
        _verdict(game.verify(), format)
        return
    turns = _paged(game.replay, first, last, game.turn)
    if format != OutputFormat.TABLE:
        opening = next(turns)
        columns = [key for key in opening if key != "events" or format == OutputFormat.JSON]
        emit_records(columns, chain([opening], turns), format)
        return
    for number, turn in enumerate(turns):
        if number % _TURNS_A_PAGE == 0:
            heading(
                f"{'Turn':<5}{'Date':<7}" + "".join(f"{name.capitalize():>{room}}" for name, room in _FIGURES.items())
            )
        figures = "".join(f" {turn.get(name)!s:>{room - 1}}" for name, room in _FIGURES.items())
        print(f"{turn['turn']:<4} {turn['stardate']:<7}{figures}")
        _tell(turn["events"])


def _verdict(verdict: "empire.Verdict", format: OutputFormat) -> None:
    if format == OutputFormat.JSON:
        emit_json(vars(verdict))
    elif format == OutputFormat.CSV:
        emit(list(vars(verdict)), [list(vars(verdict).values())], format)
    else:
        paragraph(verdict.message)
    if not verdict:
        raise typer.Exit(1)


def _paged(read: Callable[[int, int], list[_T]], first: int | None, last: int | None, played: int) -> Iterator[_T]:
    """The first page is read at once, so that a mistake shows before anything is printed."""
    start, end = first or 0, played if last is None else min(last, played)

    def page(turn: int) -> list[_T]:
        return read(turn, min(end, turn + _TURNS_A_PAGE - 1))

    later = takewhile(lambda _: is_read(), range(start + _TURNS_A_PAGE, end + 1, _TURNS_A_PAGE))
    return chain(page(start), chain.from_iterable(map(page, later)))


def _tell(events: list["empire.Event"]) -> None:
    """In a busy turn, tell the rare events and count the rest."""
    told = events if len(events) <= _MOST_TOLD else [e for e in events if e["kind"] not in _ROUTINE][:_MOST_TOLD]
    for event in told:
        paragraph(event["message"], "    ")
    if rest := Counter(event["kind"] for event in events) - Counter(event["kind"] for event in told):
        paragraph(", ".join(f"{words(kind)} ×{number}" for kind, number in rest.most_common()), "    ")
