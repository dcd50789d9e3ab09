"""`diff`."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from statistics import fmean
from typing import Annotated

import typer

import empire

from .options import Format, OutputFormat
from .output import Dated, Row, dates, emit, emit_json, heading, paragraph, say, table
from .wording import counted, title

_CSV_COLUMNS = ("section", "name", "colony", "a", "b", "difference")
_PLURALS = {"technology": "Technologies", "colony": "Colonies", "building": "Buildings"}
_LABELS = {"thousands": "Population (k)"}
_MOST_ORDERS = 10
_FEW_ORDERS = 3
_MOST_ROWS = 30


def diff(
    a: Annotated[str, typer.Argument(metavar="A", help="A save.", show_default=False)],
    b: Annotated[str, typer.Argument(metavar="B", help="Another, most often a fork of it.", show_default=False)],
    turn: Annotated[int | None, typer.Option(metavar="T", help="The last that both have played, unless given.")] = None,
    all_: Annotated[bool, typer.Option("--all", help="Shorten no list.")] = False,
    format: Format = OutputFormat.TABLE,
) -> None:
    """Show where two saves part, and how they end up.

    \b
    Example:  empire diff rush rush-b --turn 80
    """
    game = empire.Campaign.open(a)
    found = game.diff(b, turn)
    if format == OutputFormat.JSON:
        emit_json(found)
    elif format == OutputFormat.CSV:
        emit(_CSV_COLUMNS, _csv_rows(found), format)
    else:
        other = empire.Campaign.open(b)
        _history(found, dates(game), None if all_ else _MOST_ORDERS)
        say()
        table((f"Turn {dates(game)(found['turn'])}", "A", "B", "B - A"), map(_figure, found["figures"]))
        for kind, pairs in found["arrivals"].items():
            _arrivals(kind, pairs, dates(game), dates(other), everything=all_)


def _figure(pair: "empire.Pair") -> Row:
    return _LABELS.get(pair["name"], title(pair["name"])), pair["a"], pair["b"], _gap(pair) or None


def _history(found: "empire.Diff", dated: Dated, most: int | None) -> None:
    paragraph(_origin(found["a"]), "A  ")
    paragraph(_origin(found["b"]), "B  ")
    say()
    paragraph(" ".join(_verdict(found, dated)))
    for pair in found["premises"]:
        paragraph(f"{title(pair['name'])}: {pair['a']} in A, {pair['b']} in B.")
    _orders(f"What differs in turn {found['first_difference']}", found["causes"], most)
    _orders("Also different, but with no effect when given", found["other_orders"], most)


def _origin(origin: "empire.Origin") -> str:
    forks = "".join(f", forked from {fork['parent']} at turn {fork['turn']}" for fork in origin["forks"][-1:])
    older = "".join(f", and that from {fork['parent']} at turn {fork['turn']}" for fork in origin["forks"][-2::-1])
    return f"{origin['path']}: {origin['scenario']}, {counted(origin['turn'], 'turn')}{forks}{older}"


def _verdict(found: "empire.Diff", dated: Dated) -> Iterator[str]:
    last, first = min(found["a"]["turn"], found["b"]["turn"]), found["first_difference"]
    if found["shared_turn"] == last == max(found["a"]["turn"], found["b"]["turn"]):
        yield "Their histories are identical."
    elif found["shared_turn"] is not None:
        yield f"They share their history up to turn {dated(found['shared_turn'])}."
    elif first == 0:
        yield "They share no history: the starting states already differ, in turn 0."
    else:
        yield "They share no history, but start from the same state."
    if first:
        yield f"The first turn that differs is {dated(first)}."
        if not found["causes"]:
            yield "No order of that turn accounts for it."
    elif first is None:
        if found["shared_turn"] != last:
            yield f"The state is the same in every turn up to {last}."
        if found["a"]["turn"] != found["b"]["turn"]:
            longer = "A" if found["a"]["turn"] > last else "B"
            yield f"{longer} goes on for {counted(abs(found['a']['turn'] - found['b']['turn']), 'more turn')}."


def _orders(label: str, causes: Sequence["empire.Cause"], most: int | None) -> None:
    if not causes:
        return
    say()
    heading(label)
    deliberate = sum(cause["source"] != "governor" for cause in causes)
    # The governors mostly answer what the others did, so beside those a few of their orders will do.
    shown = causes[: min(most, deliberate + _FEW_ORDERS) if most and deliberate else most]
    for cause in shown:
        paragraph(_told(cause), f"{cause['save'].upper()}  ")
    if rest := causes[len(shown) :]:
        whose = " by the governors" if rest[0]["source"] == "governor" else ""
        paragraph(f"And {len(rest):,} more{whose}; --all lists them.")


def _told(cause: "empire.Cause") -> str:
    return f"{cause['text']} ({cause['source']}, turn {cause['turn']}{', refused' * cause['refused']})"


def _gap(pair: "empire.Pair") -> int | None:
    return pair["b"] - pair["a"] if isinstance(pair["a"], int) and isinstance(pair["b"], int) else None


def _arrivals(kind: str, pairs: Sequence["empire.Pair"], in_a: Dated, in_b: Dated, *, everything: bool) -> None:
    """What both had from the start is left out. If the rest is long, so is what came in the same turn."""
    listed = [pair for pair in pairs if everything or (pair["a"], pair["b"]) != (0, 0)]
    if len(listed) > _MOST_ROWS and not everything:
        listed = [pair for pair in listed if pair["a"] != pair["b"]]
    say()
    heading(f"{_PLURALS[kind]}, and the turn on which each came")
    if kind == "building" and len(listed) > _MOST_ROWS and not everything:
        table(("Building", "A sooner", "B sooner", "Only A", "Only B", "Mean B - A"), _by_building(listed), fit=True)
        paragraph("These are counts of colonies; --all lists each building.")
    elif listed:
        shown = listed if everything else listed[:_MOST_ROWS]
        names = ("Building", "Colony") if kind == "building" else (title(kind),)
        rows = [(*_names(kind, pair), in_a(pair["a"]), in_b(pair["b"]), _lead(pair)) for pair in shown]
        table((*names, "A", "B", ""), rows, fit=True)
        if len(listed) > len(shown):
            paragraph(f"And {len(listed) - len(shown):,} more that differ; --all lists them.")
    if same := len(pairs) - len(listed):
        how = "from the start" if same == sum(pair["a"] == pair["b"] == 0 for pair in pairs) else "from the same turn"
        paragraph(f"Both had {same:,}{' more' if listed else ''} {how}.")
    elif not pairs:
        say("None.")


def _names(kind: str, pair: "empire.Pair") -> Row:
    if kind == "building":
        return title(pair["name"]), pair["colony"]
    return (pair["name"] if kind == "colony" else title(pair["name"]),)


def _lead(pair: "empire.Pair") -> str:
    if (gap := _gap(pair)) is None:
        return f"only {'A' if pair['b'] is None else 'B'}"
    return f"{'A' if gap > 0 else 'B'} sooner by {abs(gap)}" if gap else ""


def _by_building(pairs: Sequence["empire.Pair"]) -> Iterator[Row]:
    groups: dict[str, list[empire.Pair]] = defaultdict(list)
    for pair in pairs:
        groups[pair["name"]].append(pair)
    for name, group in groups.items():
        gaps = [gap for gap in map(_gap, group) if gap is not None]
        sooner = sum(gap > 0 for gap in gaps), sum(gap < 0 for gap in gaps)
        only = sum(pair["b"] is None for pair in group), sum(pair["a"] is None for pair in group)
        yield title(name), *(count or None for count in (*sooner, *only)), round(fmean(gaps), 1) if gaps else None


def _csv_rows(found: "empire.Diff") -> Iterator[Row]:
    yield "history", "save", None, found["a"]["path"], found["b"]["path"], None
    yield "history", "last_turn", None, found["a"]["turn"], found["b"]["turn"], found["b"]["turn"] - found["a"]["turn"]
    for name in ("shared_turn", "fork_turn", "first_difference", "turn"):
        yield "history", name, None, found.get(name), found.get(name), None
    for section, causes in (("cause", found["causes"]), ("other_order", found["other_orders"])):
        for cause in causes:
            yield (
                section,
                cause["kind"],
                cause["colony"],
                *(_told(cause) if cause["save"] == s else None for s in "ab"),
                None,
            )
    for section, pairs in {"premise": found["premises"], "figure": found["figures"], **found["arrivals"]}.items():
        for pair in pairs:
            yield section, pair["name"], pair["colony"], pair["a"], pair["b"], _gap(pair)
