"""`show`: the empire and colony screens."""

from collections import Counter
from collections.abc import Iterable
from typing import Annotated

import typer

import empire

from .options import Format, Next, OutputFormat, SavePath, Turn
from .output import Dated, dates, emit_json, emit_records, heading, paragraph, say, shell_word, some, table, warn
from .trends import trends
from .wording import counted, title, words

_CSV_COLUMNS = (
    *("name", "system", "colonists", "thousands", "farmers", "workers", "scientists", "capacity", "morale", "growth"),
    *("food", "food_imported", "industry", "pollution", "research", "revenue", "upkeep", "building", "progress"),
)


def show(
    save: SavePath,
    turn: Turn = None,
    colony: Annotated[str | None, typer.Option(metavar="NAME", help="One colony in full.")] = None,
    next: Next = False,
    format: Format = OutputFormat.TABLE,
) -> None:
    """Show the empire, or one colony.

    The figures are what the colonies would produce now, as on the game's screens.

    \b
    Example:  empire show rush --turn 40 --colony "Sol II"
    """
    game = empire.Campaign.open(save)
    screen = game.show(turn, colony=colony, next=next)
    if format == OutputFormat.JSON:
        emit_json(screen)
        return
    if format == OutputFormat.CSV:
        rows = [{**each, "growth": sum(each["growth"].values())} for each in screen["colonies"]]
        emit_records(_CSV_COLUMNS, rows, format)
        return
    when = f"turn {screen['turn']} ({screen['stardate']}){', after orders' * next}"
    if colony is None:
        _empire(game.name, when, screen, dates(game))
    else:
        _colony(when, screen["colonies"][0])
    if screen["turn"] > 1:
        say()
        trends(game, 0, screen["turn"], screen["colonies"][0]["name"] if colony else None)
    for refusal in screen.get("refused", ()):
        warn(f"An order will be refused: {refusal['reason']}.")
    if not next and screen["turn"] == game.turn:
        _pending(game, shell_word(save))


def _pending(game: "empire.Campaign", save: str) -> None:
    turns = [order["turn"] for order in game.pending()]
    if due := turns.count(game.turn + 1):
        later = f", and {len(turns) - due:,} for later" if len(turns) > due else ""
        say()
        paragraph(
            f"{counted(due, 'order')} pending for the next turn{later}. To see the effect: empire show {save} --next"
        )
    elif turns:
        say()
        soonest = dates(game)(turns[0])
        paragraph(f"{counted(len(turns), 'order')} pending, from turn {soonest} on: empire order {save} --list")


def _empire(name: str, when: str, screen: "empire.Screens", dated: Dated) -> None:
    """The colonies come first, so that with hundreds of them the totals are still on the screen."""
    who = words(f"{screen['race']} {screen['government']}")
    heading(f"{name}, {when}: {who}, {screen['rules']} rules")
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
    _field("Blockaded", some(colony["name"] for colony in screen["colonies"] if colony["blockaded"]))
    _field(
        "Under way", some(f"{words(t['race'])} to {t['to']} in turn {dated(t['arrives'])}" for t in screen["transits"])
    )
    _field("Spies", str(screen["spies"] or ""))
    _field("Leaders", some(_leaders(screen)))
    _field("Treaties", some(_treaties(screen)))
    _field("Events", some(" at ".join(filter(None, (e["kind"], e["colony"] or e["system"]))) for e in screen["events"]))
    if ships := _counts(ship["item"] for ship in screen["ships"]):
        _field("Ships", f"{ships}; {screen['command_points_used']} of {screen['command_points']} command points")
    _field("Outposts", some(each["planet"] or each["system"] for each in screen["outposts"]))
    _field("Settlers", some(_settlers(screen, dated)))
    _field("Range", f"{screen['range']} parsecs" if screen["range"] is not None else "")
    _field("To settle", _to_settle(screen["planets"]))
    _field("Standing", some(each["text"] for each in screen["standing_orders"]))


def _colony_line(colony: "empire.ColonyScreen") -> tuple[object, ...]:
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


def _research(screen: "empire.Screens") -> str:
    if not screen["researching"]:
        return "but nothing is being researched"
    return f"into {words(screen['researching'])} ({screen['research_points']:,} of {screen['research_cost']:,})"


def _settlers(screen: "empire.Screens", dated: Dated) -> Iterable[str]:
    for settler in screen["settlers"]:
        goal = f"bound for {settler['planet'] or settler['system']} in turn {dated(settler['arrives'])}"
        yield f"{words(settler['item'])} {goal if settler['arrives'] else 'waiting in ' + settler['system']}"


def _to_settle(planets: list["empire.FreePlanet"]) -> str:
    """The roomiest come first."""
    free = [each["name"] for each in sorted(planets, key=lambda each: -each["capacity"]) if each["can_settle"]]
    barred = len(planets) - len(free)
    return f"{some(free) or 'none'}; {barred:,} out of range, guarded or closed" if barred else some(free)


def _leaders(screen: "empire.Screens") -> Iterable[str]:
    for leader in screen["leaders"]:
        journey = f"{counted(leader['journey'], 'turn')} from " if leader["journey"] else ""
        yield f"{leader['name']} (level {leader['level']}, {journey}{leader['system'] or 'unposted'})"


def _treaties(screen: "empire.Screens") -> Iterable[str]:
    for treaty in screen["treaties"]:
        unit = "RP" if treaty["kind"] == "research" and treaty["level"] >= 0 else "BC"
        terms = f"{treaty['level']:+} {unit}"
        if treaty["kind"] == "tribute":
            terms = f"{treaty['percent']}% paid, {treaty['received']} BC received"
        yield f"{treaty['kind']} with {treaty['partner']} ({terms})"


def _counts(ships: Iterable[str]) -> str:
    return ", ".join(words(ship) + f" ×{number}" * (number > 1) for ship, number in Counter(ships).items())


def _colony(when: str, colony: "empire.ColonyScreen") -> None:
    heading(f"{colony['name']} in {colony['system']}, {when}")
    planet = [f"{colony['size']} {colony['climate']}", f"{colony['minerals']} minerals", f"{colony['gravity']} gravity"]
    paragraph(title(", ".join(filter(None, [*planet, colony["special"], "blockaded" * colony["blockaded"]]))))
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
    _field("Ships", _counts(colony["ships"]))
    _field("Governor", "" if colony["governor"] == "none" else colony["governor"])


def _population(colony: "empire.ColonyScreen") -> Iterable[tuple[object, ...]]:
    growth = dict(colony["growth"])
    for group in colony["population"]:
        race = title(group["race"]) + (" (conquered)" if group["conquered"] else "")
        yield race, group["farmers"], group["workers"], group["scientists"], growth.pop(group["race"], None)


def _work(colony: "empire.ColonyScreen") -> str:
    if colony["cost"] is None:
        return words(colony["building"])
    due = counted(colony["turns_to_finish"], "turn") if colony["turns_to_finish"] else "never, at this rate"
    return f"{words(colony['building'])}, {colony['progress']} of {colony['cost']} PP: {due}, or {colony['price']} BC"


def _field(label: str, text: str) -> None:
    if text:
        paragraph(text, f"{label:<11}")
