"""Two saves side by side: where they come from, why they part, and how they stand at one turn."""

from typing import Any, TypedDict

from empire.reports.parting import Cause, causes, parting
from empire.store.save import Save

_STANDING = ("colonies", "colonists", "thousands", "food", "industry", "research", "income", "treasury", "freighters")
_SUMMED = ("food", "industry", "research", "income")
_ARRIVALS = {
    "technology": "SELECT tech AS name, NULL AS colony, min(turn) AS turn FROM tech_history GROUP BY tech",
    "colony": """
        SELECT name, NULL AS colony, (SELECT min(turn) FROM colony_turns WHERE planet = p.id AND held) AS turn
        FROM planets p
    """,
    "building": """
        SELECT building AS name, colony, min(built_turn) AS turn FROM building_history GROUP BY colony, building
    """,
}


class Pair(TypedDict):
    """One thing in both saves: a figure, a premise, or the turn on which it came. None where a save lacks it."""

    name: str
    colony: str | None
    a: Any
    b: Any


class Origin(TypedDict):
    """One of two saves, and where it comes from."""

    path: str
    scenario: str
    turn: int
    forks: list[dict[str, Any]]
    """Each parent and the turn of its fork, oldest first."""


class Diff(TypedDict):
    """Where two saves part, and how they stand at one turn. A turn that does not exist is None."""

    a: Origin
    b: Origin
    shared_turn: int | None
    fork_turn: int | None
    first_difference: int | None
    premises: list[Pair]
    """Those that differ by the first difference, or else by the last turn that both have."""
    causes: list[Cause]
    other_orders: list[Cause]
    """The rest of what differs by then, the governors' orders aside. None of it had changed the state."""
    turn: int
    figures: list[Pair]
    arrivals: dict[str, list[Pair]]


def compare(a: Save, b: Save, turn: int | None = None) -> Diff:
    """`turn` is where to set them side by side: the last that both have played, unless given."""
    shorter = min(a, b, key=lambda save: save.turn)
    last, turn = shorter.turn, shorter.check_turn(turn)
    parted = parting(a, b)
    until = last if parted.first_difference is None else parted.first_difference
    given = causes(a, b, (parted.shared_turn or 0) + 1, until)

    def caused(cause: Cause) -> bool:
        return cause["turn"] == parted.first_difference and not cause["refused"] and cause["kind"] != "note"

    return Diff(
        a=_origin(a),
        b=_origin(b),
        shared_turn=parted.shared_turn,
        fork_turn=parted.fork_turn,
        first_difference=parted.first_difference,
        premises=_premises(a, b, until),
        causes=[cause for cause in given if caused(cause)],
        other_orders=[cause for cause in given if not caused(cause) and cause["source"] != "governor"],
        turn=turn,
        figures=_paired(_figures(a, turn), _figures(b, turn)),
        arrivals={kind: _arrivals(a, b, query, turn) for kind, query in _ARRIVALS.items()},
    )


def _origin(save: Save) -> Origin:
    forks = save.rows("SELECT parent, turn FROM forks ORDER BY id")
    return Origin(path=str(save.path), scenario=save.name, turn=save.turn, forks=forks)


def _paired(ours: dict[str, Any], theirs: dict[str, Any]) -> list[Pair]:
    return [Pair(name=name, colony=None, a=ours[name], b=theirs[name]) for name in ours]


def _premises(a: Save, b: Save, turn: int) -> list[Pair]:
    query = """
        SELECT json_extract(r.document, '$.name') AS rules, r.document, e.seed, e.policies AS governor_parameters,
            t.engine_version
        FROM turns t, rulesets r, empire_states e
        WHERE t.turn = ?
            AND r.turn = (SELECT max(turn) FROM rulesets WHERE turn <= t.turn)
            AND e.turn = (SELECT max(turn) FROM empire_states WHERE turn <= t.turn)
    """
    [ours], [theirs] = a.rows(query, turn), b.rows(query, turn)
    if ours.pop("document") != theirs.pop("document") and ours["rules"] == theirs["rules"]:
        theirs["rules"] += " (with other contents)"
    return [pair for pair in _paired(ours, theirs) if pair["a"] != pair["b"]]


def _figures(save: Save, turn: int) -> dict[str, int]:
    totals = ", ".join(f"sum({name}) AS total_{name}" for name in _SUMMED)
    query = f"""
        SELECT * FROM (SELECT {", ".join(_STANDING)} FROM empire_history WHERE turn = ?),
            (SELECT count(*) AS technologies FROM tech_history WHERE turn <= ?),
            (SELECT {totals} FROM empire_history WHERE turn <= ?)
    """
    return save.rows(query, turn, turn, turn)[0]


def _arrivals(a: Save, b: Save, query: str, turn: int) -> list[Pair]:
    """When each thing first came, in the order in which either save had it."""
    query = f"SELECT * FROM ({query}) WHERE turn <= ?"
    ours, theirs = ({(row["name"], row["colony"]): row["turn"] for row in save.rows(query, turn)} for save in (a, b))
    keys = sorted(ours | theirs, key=lambda key: min(ours.get(key, turn), theirs.get(key, turn)))
    return [Pair(name=key[0], colony=key[1], a=ours.get(key), b=theirs.get(key)) for key in keys]
