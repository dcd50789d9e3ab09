"""`show`: the empire and colony screens."""

from collections import Counter
from collections.abc import Iterable
from typing import TYPE_CHECKING, Annotated, Any

import typer

from empire.model.names import counted, title, words

from .options import Format, OutputFormat, SavePath, Turn
from .output import emit, emit_json, heading, paragraph, say, table
from .trends import trends

if TYPE_CHECKING:
    from empire.store.save import Save

Screen = dict[str, Any]

_CSV_COLUMNS = (
    *("name", "system", "colonists", "thousands", "farmers", "workers", "scientists", "capacity", "morale", "growth"),
    *("food", "food_imported", "industry", "pollution", "research", "revenue", "upkeep", "building", "progress"),
)
_MOST_NAMED = 6


def show(
    save: SavePath,
    turn: Turn = None,
    colony: Annotated[str | None, typer.Option(metavar="NAME", help="One colony in full.")] = None,
    format: Format = OutputFormat.TABLE,
) -> None:
    """Show the empire, or one colony.

    The figures are what the colonies would produce now, as on the game's screens.

    \b
    Example:  empire show rush --turn 40 --colony "Sol II"
    """
    from empire.reports.screens import screens
    from empire.rules.workbook import Workbook
    from empire.store.save import Save

    opened = Save.open(save)
    state = opened.load(turn)
    screen = screens(Workbook(state))
    if colony is not None:
        name = opened.find_colony(state, colony).name
        screen["colonies"] = [each for each in screen["colonies"] if each["name"] == name]
    if format == OutputFormat.JSON:
        emit_json(screen)
    elif format == OutputFormat.CSV:
        rows = [each | {"growth": sum(each["growth"].values())} for each in screen["colonies"]]
        emit(_CSV_COLUMNS, [[row[column] for column in _CSV_COLUMNS] for row in rows], format)
    elif colony is None:
        _empire(opened, screen)
    else:
        _colony(opened, screen["turn"], screen["colonies"][0])


def _empire(save: "Save", screen: Screen) -> None:
    """The colonies come first, so that with hundreds of them the totals are still on the screen."""
    who = words(f"{screen['race']} {screen['government']}")
    heading(f"{save.name}, turn {screen['turn']}: {who}, {screen['rules']} rules")
    say()
    columns = ("Colony", " Pop", "F/W/S", "Food", "Ind", "Res", "BC", "Grow", "Building", "Due")
    table(columns, map(_colony_line, screen["colonies"]), fit=True)
    say()
    tax = f", tax {screen['tax_rate']}%" if screen["tax_rate"] else ""
    _field("Treasury", f"{screen['treasury']:,} BC, {screen['income']:+,} a turn{tax}")
    _field("Research", f"{screen['research']:,} a turn, {_research(screen)}")
    _field(
        "Food",
        f"{screen['food_surplus']:+,}, with {screen['freighters_in_use']} of {screen['freighters']} freighters in use",
    )
    _field("Governor", "" if screen["governor"] == "none" else screen["governor"])
    _field("Blockaded", _some(colony["name"] for colony in screen["colonies"] if colony["blockaded"]))
    _field("Under way", _some(f"{words(t['race'])} to {t['to']} (turn {t['arrives']})" for t in screen["transits"]))
    _field("Settlers", _some(map(_settler, screen["settlers"])))
    _field("To settle", _some(screen["free_planets"]))
    _field("Leaders", _some(map(_leader, screen["leaders"])))
    _field("Spies", str(screen["spies"] or ""))
    if screen["turn"] > 1:
        say()
        trends(save, 0, screen["turn"])


def _colony_line(colony: Screen) -> tuple[object, ...]:
    return (
        colony["name"],
        f"{colony['colonists']:>2}/{colony['capacity']:<2}",
        f"{colony['farmers']}/{colony['workers']}/{colony['scientists']}",
        colony["food"],
        colony["industry"],
        colony["research"],
        colony["revenue"] - colony["upkeep"],
        sum(colony["growth"].values()),
        words(colony["building"]),
        colony["turns_to_finish"],
    )


def _research(screen: Screen) -> str:
    if not screen["researching"]:
        return "lost, as nothing is being researched"
    return f"into {words(screen['researching'])} ({screen['research_points']:,} of {screen['research_cost']:,})"


def _settler(settler: Screen) -> str:
    where = f"bound for {settler['planet']}" if settler["planet"] else f"waiting in {settler['system']}"
    return f"{words(settler['item'])} {where}"


def _leader(leader: Screen) -> str:
    journey = f"{counted(leader['journey'], 'turn')} from " if leader["journey"] else ""
    return f"{leader['name']} (level {leader['level']}, {journey}{leader['system'] or 'unposted'})"


def _colony(save: "Save", turn: int, colony: Screen) -> None:
    heading(f"{colony['name']} in {colony['system']}, turn {turn}")
    planet = [f"{colony['size']} {colony['climate']}", f"{colony['minerals']} minerals", f"{colony['gravity']} gravity"]
    paragraph(title(", ".join(filter(None, [*planet, colony["special"], colony["blockaded"] and "blockaded"]))))
    say()
    table(("Race", "Farmers", "Workers", "Scientists", "Growth"), _population(colony), fit=True)
    say()
    _field("Colonists", f"{colony['colonists']} of {colony['capacity']} ({colony['thousands']:,}k)")
    _field("Morale", f"{colony['morale']:+}%")
    _field("Food", f"{colony['food']} grown, {colony['food_imported']} imported")
    _field("Industry", f"{colony['industry']}, after {colony['pollution']} of pollution")
    _field("Research", str(colony["research"]))
    _field("Money", f"{colony['revenue']} BC of revenue, {colony['upkeep']} of upkeep")
    _field("Defense", str(colony["defense"]))
    _field("Building", _work(colony))
    _field("Queue", "" if colony["queue"] == [colony["building"]] else words(", ".join(colony["queue"])))
    _field("Buildings", words(", ".join(colony["buildings"])))
    ships: Counter[str] = Counter(colony["ships"])
    _field("Ships", ", ".join(counted(number, words(ship)) for ship, number in ships.items()))
    _field("Governor", "" if colony["governor"] == "none" else colony["governor"])
    if turn > 1:
        say()
        trends(save, 0, turn, colony["name"])


def _population(colony: Screen) -> Iterable[tuple[object, ...]]:
    growth = dict(colony["growth"])
    for group in colony["population"]:
        race = title(group["race"]) + (" (conquered)" if group["conquered"] else "")
        yield race, group["farmers"], group["workers"], group["scientists"], growth.pop(group["race"], None)


def _work(colony: Screen) -> str:
    if colony["cost"] is None:
        return words(colony["building"])
    due = counted(colony["turns_to_finish"], "turn") if colony["turns_to_finish"] else "never, at this rate"
    return f"{words(colony['building'])}, {colony['progress']} of {colony['cost']} PP: {due}, or {colony['price']} BC"


def _field(label: str, text: str) -> None:
    if text:
        paragraph(text, f"{label:<11}")


def _some(things: Iterable[str]) -> str:
    names = list(things)
    return ", ".join(names[:_MOST_NAMED]) + (f" and {len(names) - _MOST_NAMED:,} more" if names[_MOST_NAMED:] else "")
