"""`explain`: every term behind each figure."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated, Any

import typer
from rich.cells import cell_len

from empire.model.names import plain_number, title, words

from .options import Format, OutputFormat, SavePath, Turn
from .output import Row, bold, emit, emit_json, heading, paragraph, say, width, wrap

if TYPE_CHECKING:
    from empire.reports.explain import Explanation
    from empire.rules.explain import Breakdown

_MOST_COLONIES = 8
_WIDEST = 64
_INDENT = "  "
_TITLES = {"net_industry": "Production for the queue", "price": "Price to buy now"}
_UNITS = {
    **dict.fromkeys(("industry", "pollution", "net_industry"), "PP"),
    **dict.fromkeys(("revenue", "upkeep", "income", "price", "treasury"), "BC"),
    "research": "RP",
    "morale": "%",
    "growth": "thousands",
}


def explain(
    save: SavePath,
    colony: Annotated[str | None, typer.Argument(help="With none, the empire's ledger.", show_default=False)] = None,
    turn: Turn = None,
    produced: Annotated[bool, typer.Option("--produced", help="Explain what that turn banked.")] = False,
    format: Format = OutputFormat.TABLE,
) -> None:
    """Show every term behind each figure.

    The figures are those of `show`: what would be produced now. With --produced they are those of the turn's row in
    the history.

    \b
    Example:  empire explain rush "Sol II" --turn 40
    """
    from empire.reports.explain import explain_turn
    from empire.store.save import Save

    most = _MOST_COLONIES if format == OutputFormat.TABLE else None
    explanation = explain_turn(Save.open(save), colony, turn, produced=produced, most_colonies=most)
    if format == OutputFormat.JSON:
        emit_json(list(_objects(explanation)))
    elif format == OutputFormat.CSV:
        emit(("figure", "race", "source", "percent", "amount"), _rows(explanation), format)
    else:
        _page(explanation)


def _objects(explanation: "Explanation") -> Iterator[dict[str, Any]]:
    for figure, total, terms, race in explanation.breakdowns:
        listed = [
            {"source": source, "percent": percent, "amount": plain_number(amount)} for source, amount, percent in terms
        ]
        yield {"figure": figure, "race": race, "total": total, "terms": listed}
    for figure, turns, text, race in explanation.forecasts:
        yield {"figure": figure, "race": race, "total": turns, "text": text}


def _rows(explanation: "Explanation") -> Iterator[Row]:
    for each in _objects(explanation):
        for term in each.get("terms", ()):
            yield each["figure"], each["race"], *term.values()
        yield each["figure"], each["race"], "Total", None, each["total"]


def _page(explanation: "Explanation") -> None:
    heading(explanation.heading)
    paragraph(explanation.remark)
    for breakdown in explanation.breakdowns:
        say()
        _block(breakdown)
    if explanation.forecasts:
        say()
        heading("At this rate")
    for forecast in explanation.forecasts:
        paragraph(forecast.text, _INDENT)


def _block(breakdown: "Breakdown") -> None:
    """The figure, and under it its terms, with the units of every amount in one column."""
    name = _TITLES.get(breakdown.figure) or title(breakdown.figure)
    name += f" of the {words(breakdown.race)} race" if breakdown.race else ""
    name += f" ({_UNITS[breakdown.figure]})" if breakdown.figure in _UNITS else ""
    for line in _entry(name, f"{breakdown.total:,}"):
        print(bold(line))
    for source, amount, percent in breakdown.terms:
        label = source if percent is None else f"{source} {percent:+}%"
        print(*_entry(label, f"{float(amount):+,.3f}".rstrip("0").rstrip("."), _INDENT), sep="\n")


def _entry(label: str, amount: str, indent: str = "") -> list[str]:
    whole, point, decimals = amount.partition(".")
    column = min(_WIDEST, width() - len(".000"))
    lines = wrap(label, indent)
    if cell_len(lines[-1]) + len(whole) >= column:
        lines.append("")
    lines[-1] += " " * (column - cell_len(lines[-1]) - len(whole)) + whole + point + decimals
    return lines
