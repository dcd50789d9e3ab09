"""`advise`, `what-if` and `optimize`."""

import inspect
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import groupby
from pathlib import Path
from typing import Annotated, Any

import typer

import empire

from .options import Force, Format, OutputFormat, RulesOption, SavePath, Scheduler, Workers
from .output import emit, emit_json, emit_records, heading, paragraph, say, table, warn
from .progress import progress_bar
from .wording import counted, words

_GOALS = "economy, population, total_research, total_industry, research, industry, treasury or tech:A,B."
_WIDEST_NAME = 16
_SAMPLES = 4
"""The turns at which `what-if` shows each course."""

Source = Annotated[
    str, typer.Argument(metavar="SAVE|FILE.GAM", help="A campaign, or a save of the game.", show_default=False)
]
Goal = Annotated[str, typer.Option("--goal", metavar="GOAL", help=_GOALS)]
Turns = Annotated[int, typer.Option(metavar="N", min=1, help="How many turns to plan.")]
Player = Annotated[int | None, typer.Option(metavar="N", help="Whose empire in FILE.GAM.", show_default=False)]


def _search_options(
    seconds: Annotated[float | None, typer.Option(metavar="S", help="Search for this long.")] = None,
    trials: Annotated[
        int | None, typer.Option(metavar="N", min=1, help="Or search this much, at some 10 a second on a core.")
    ] = None,
    seed: Annotated[int, typer.Option(metavar="N", min=0, help="Seeds the search, and not the game's dice.")] = 0,
    allow: Annotated[
        list[str] | None, typer.Option(metavar="WHAT", help="Any of scrap,starve,unqueue (your ships and defenses).")
    ] = None,
    pin: Annotated[
        list[str] | None, typer.Option(metavar="COLONY|research", help="Leave it as it is. May be repeated.")
    ] = None,
    reserve: Annotated[int, typer.Option(metavar="BC", min=0, help="Keep this much in the treasury.")] = 0,
    workers: Workers = None,
    scheduler: Scheduler = None,
) -> None:
    """`empire.SearchOptions`, as Typer reads them."""


def _searching(command: Callable[..., None]) -> Callable[..., None]:
    """Show Typer the search options in place of a command's `**options`."""
    *own, format, _ = inspect.signature(command).parameters.values()
    parameters = [*own, *inspect.signature(_search_options).parameters.values(), format]
    command.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    command.__annotations__ = {each.name: each.annotation for each in parameters}
    return command


@contextmanager
def _with_progress(options: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    """The options that were given, and one that draws the progress bar."""
    with progress_bar("Planning", 100) as advance:
        given = {name: value for name, value in options.items() if value is not None}
        yield given | {"progress": lambda progress: advance(round(100 * progress["share"]), progress["text"])}


@_searching
def advise(
    source: Source,
    goal: Goal = "economy",
    turns: Turns = 40,
    player: Player = None,
    rules: RulesOption = None,
    format: Format = OutputFormat.TABLE,
    **options: Any,
) -> None:
    """Say what to do in this turn, why, and what it gains.

    It searches for 12 seconds, and writes nothing. Ctrl-C gives the best advice so far.

    \b
    Examples:  empire advise SAVE1.GAM
               empire advise rush --goal tech:autolab --pin "Sol II" --reserve 200
    """
    with _with_progress(options) as given:
        advice = empire.advise(source, goal=goal, turns=turns, player=player, rules=rules, **given)
    if format == OutputFormat.JSON:
        emit_json(advice)
    elif format == OutputFormat.CSV:
        emit_records(("colony", "text", "why", "gain", "order"), advice["moves"], format)
        warn("\n".join([advice["verdict"], *advice["notes"]]))
    else:
        _print_advice(advice)


def _print_advice(advice: "empire.Advice") -> None:
    aim = f"{words(advice['goal'])} over {counted(advice['turns'], 'turn')}"
    heading(f"Stardate {advice['stardate']}: advice for {aim}")
    for number, waste in enumerate(advice["waste"]):
        paragraph(waste["text"], "Waste  " if number == 0 else " " * 7)
    say()
    unit = advice["unit"] + " (a point is worth 1 RP, or 2 BC)" * (advice["goal"] == "economy")
    heading(f"This turn, with each move's gain in {unit}" if advice["moves"] else "Change nothing in this turn.")
    _print_moves(advice["moves"], decimals=int(advice["unit"] == "turns"))
    say()
    paragraph(" ".join([*advice["next"], advice["ask_again"]]), "Next   ")
    paragraph(advice["verdict"], "Gain   ")
    _print_notes(advice["notes"])


def _print_moves(moves: Sequence["empire.Move"], decimals: int) -> None:
    """Of orders that go together, the first gives the reason."""
    lines = []
    for _, together in groupby(moves, key=lambda move: move["number"]):
        parts = list(together)
        first, texts = parts[0], [part["text"] for part in parts]
        texts.insert(sum(part["order"]["do"] == first["order"]["do"] for part in parts), first["why"])
        lines.append((first["colony"] or "Empire", f"{first['gain']:+,.{decimals}f}", " ".join(texts)))
    room = min(_WIDEST_NAME, max((len(place) for place, _, _ in lines), default=0))
    digits = max((len(gain) for _, gain, _ in lines), default=0)
    for place, its_lines in groupby(lines, key=lambda line: line[0]):
        if len(place) > room:
            paragraph(place)
        for number, (_, gain, text) in enumerate(its_lines):
            paragraph(text, f"{'' if number or len(place) > room else place:<{room}} {gain:>{digits}}  ")


@_searching
def what_if(
    source: Source,
    try_: Annotated[
        list[str],
        typer.Option("--try", metavar="ORDERS", help="An orders file, or orders joined by ;. Repeat it for each."),
    ],
    goal: Goal = "economy",
    turns: Turns = 40,
    player: Player = None,
    rules: RulesOption = None,
    format: Format = OutputFormat.TABLE,
    **options: Any,
) -> None:
    """Say which of some choices is best.

    Each alternative, and the save's own course, is played as well as the planner can once the choice is made.

    \b
    Example:  empire what-if SAVE1.GAM --try 'build "Sol II" "automated factory"'
                                       --try 'build "Sol II" "research lab"; buy "Sol II"'
    """
    with _with_progress(options) as given:
        answer = empire.what_if(source, try_, goal=goal, turns=turns, player=player, rules=rules, **given)
    if format == OutputFormat.JSON:
        emit_json(answer)
    elif format == OutputFormat.CSV:
        rows = [(course["name"], *row.values()) for course in answer["courses"] for row in course["by_turn"]]
        emit(("course", "turn", "stardate", "figure"), rows, format)
        warn("\n".join([answer["verdict"], *answer["notes"]]))
    else:
        _print_courses(answer)


def _print_courses(answer: "empire.WhatIf") -> None:
    courses, turns = answer["courses"], answer["turns"]
    shown = sorted({max(0, turns * part // _SAMPLES - 1) for part in range(1, _SAMPLES + 1)})
    unit = "the turn in which it would come" if answer["unit"] == "turns" else f"in {answer['unit']}"
    heading(f"Stardate {answer['stardate']}: {words(answer['goal'])}, {unit}")
    columns = ["Course", *(courses[0]["by_turn"][n]["stardate"] for n in shown), "Gain"]
    rows = [
        [
            each["name"],
            *(round(each["by_turn"][n]["figure"]) for n in shown),
            each["gain"] and round(each["gain"]["mean"]),
        ]
        for each in courses
    ]
    table(columns, rows, fit=True)
    say()
    paragraph(answer["verdict"])
    if ahead := next((each["next"] for each in courses if each["name"] == answer["best"]), None):
        paragraph(" ".join(ahead), "Next   ")
    _print_notes([*(f"{each['name']}: {why}" for each in courses for why in each["refused"]), *answer["notes"]])


@_searching
def optimize(
    save: SavePath,
    new: Annotated[str, typer.Argument(metavar="NEW", help="The fork to make.")],
    turns: Turns,
    goal: Goal,
    orders: Annotated[
        Path | None, typer.Option(metavar="ORDERS.toml", help="Write the plan's orders here too.")
    ] = None,
    force: Force = False,
    format: Format = OutputFormat.TABLE,
    **options: Any,
) -> None:
    """Search for a better plan, and write it as a fork.

    The plan is printed as steps to follow in the real game. It takes 150 trials unless told, and Ctrl-C gives the best
    plan so far.

    \b
    Examples:  empire optimize rush best --turns 80 --goal population --seconds 50
               empire optimize rush labs --turns 60 --goal tech:autolab
    """
    with empire.Campaign.open(save) as game, _with_progress(options) as given:
        plan = game.optimize(new, turns=turns, goal=goal, orders=orders, force=force, **given)
    verdict = f"{plan['verdict']} The plan is saved in {empire.save_path(new)}"
    verdict += f", and its orders in {orders}." if orders else "."
    if format == OutputFormat.JSON:
        emit_json(plan)
    elif format == OutputFormat.CSV:
        emit_records(("turn", "colony", "step"), plan["steps"], format)
        warn("\n".join([verdict, *plan["notes"]]))
    else:
        _print_steps(plan)
        paragraph(verdict)
        _print_notes(plan["notes"])


def _print_steps(plan: "empire.Optimized") -> None:
    """Each colony's steps together, by turn and stardate."""
    places = dict.fromkeys([None, *(step["colony"] for step in plan["steps"])])
    digits = len(str(plan["turn"]))
    for place in places:
        if steps := [step for step in plan["steps"] if step["colony"] == place]:
            heading(place or "The empire")
        for turn, together in groupby(steps, key=lambda step: step["turn"]):
            label = f"  {turn:>{digits}}  {plan['stardates'][str(turn)]}  "
            paragraph(" ".join(step["step"] for step in together), label)
    say("" if plan["steps"] else "Change nothing.\n")


def _print_notes(notes: Sequence[str]) -> None:
    for note in notes:
        paragraph(note, "Note   ")
