"""`explain`: every term behind each figure."""

from collections.abc import Iterator
from typing import Annotated

import typer
from rich.cells import cell_len

import empire

from .options import Format, Next, OutputFormat, SavePath, Turn
from .output import Row, bold, emit, emit_json, heading, paragraph, say, width, wrap
from .wording import title, words

_MOST_COLONIES = 8
_WIDEST = 64
_INDENT = "  "
_TITLES = {
    "thousands": "Population in thousands",
    "net_industry": "Production for the queue",
    "price": "Price to buy now",
}
_UNLESS_NONE = ("defense", "freighters_in_use", "command_points_used")
_UNITS = {
    **dict.fromkeys(("industry", "pollution", "net_industry", "cost"), "PP"),
    **dict.fromkeys(("revenue", "upkeep", "income", "price", "treasury"), "BC"),
    **dict.fromkeys(("research", "research_cost"), "RP"),
    "morale": "%",
    "growth": "thousands",
}


def explain(
    save: SavePath,
    colony: Annotated[
        str | None,
        typer.Argument(metavar="COLONY", help="Or a free planet. With none, the empire.", show_default=False),
    ] = None,
    turn: Turn = None,
    produced: Annotated[bool, typer.Option("--produced", help="Explain what that turn banked.")] = False,
    next: Next = False,
    first: Annotated[
        str | None, typer.Option(metavar="ITEM|TECH", help="Suppose this at the head of the queue.")
    ] = None,
    format: Format = OutputFormat.TABLE,
) -> None:
    """Show every term behind each figure.

    The figures are those of `show`: what would be produced now. With --produced they are those of the turn's row in
    the history.

    \b
    Example:  empire explain rush "Sol II" --turn 40
    """
    most = _MOST_COLONIES if format == OutputFormat.TABLE else None
    game = empire.Campaign.open(save)
    explanation = game.explain(colony, turn, produced=produced, next=next, first=first, most_colonies=most)
    if format == OutputFormat.JSON:
        emit_json(explanation)
    elif format == OutputFormat.CSV:
        emit(("figure", "race", "source", "percent", "amount"), _rows(explanation), format)
    else:
        _page(explanation)


def _rows(explanation: "empire.Explanation") -> Iterator[Row]:
    for each in explanation:
        for term in each.get("terms", ()):
            yield each["figure"], each["race"], *term.values()
        yield each["figure"], each["race"], "Total", None, each["total"]


def _page(explanation: "empire.Explanation") -> None:
    heading(explanation.heading)
    paragraph(explanation.remark)
    for figure in explanation:
        if figure.get("terms") or ("terms" in figure and figure["figure"] not in _UNLESS_NONE):
            say()
            _block(figure)
    if forecasts := [each["text"] for each in explanation if "text" in each]:
        say()
        heading("At this rate")
    for text in forecasts:
        paragraph(text, _INDENT)


def _block(figure: "empire.Figure") -> None:
    """The figure, and under it its terms, with the units of every amount in one column."""
    name = _TITLES.get(figure["figure"]) or title(figure["figure"])
    name += f" of the {words(figure['race'])} race" if figure["race"] else ""
    name += f" ({_UNITS[figure['figure']]})" if figure["figure"] in _UNITS else ""
    for line in _entry(name, f"{figure['total']:,}"):
        print(bold(line))
    for term in figure["terms"]:
        label = term["source"] if term["percent"] is None else f"{term['source']} {term['percent']:+}%"
        print(*_entry(label, f"{term['amount']:+,.3f}".rstrip("0").rstrip("."), _INDENT), sep="\n")


def _entry(label: str, amount: str, indent: str = "") -> list[str]:
    whole, point, decimals = amount.partition(".")
    column = min(_WIDEST, width() - len(".000"))
    lines = wrap(label, indent)
    if cell_len(lines[-1]) + len(whole) >= column:
        lines.append("")
    lines[-1] += " " * (column - cell_len(lines[-1]) - len(whole)) + whole + point + decimals
    return lines
