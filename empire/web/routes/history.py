"""Going back: the charts, any turn's scene, the log, and forks."""

from fastapi import APIRouter, Response

from empire.web.desk import Game, Key, TheDesk, reply

router = APIRouter(prefix="/campaigns/{file}")

_MOST_POINTS = 5000
_MOST_EVENTS = 5000
_MAP = ("turn", "stardate", "range", "systems", "planets", "transits", "settlers", "ships")
_EVENTS = "SELECT turn, kind, colony, message FROM event_log"
_COLONY_NAMES = """
    SELECT colony FROM colony_history WHERE turn = 0
    UNION SELECT colony FROM event_log WHERE kind IN ('colony_founded', 'colony_conquered')
"""


def _sampled(last: int) -> str:
    """A chart has room for only so many points."""
    return f"(turn % {last // _MOST_POINTS + 1} = 0 OR turn = {last})"


@router.post("/history")
def history(game: Game, marked: Key[list[str]]) -> Response:
    last = game.turn
    columns = "turn, colonies, thousands, food, industry, research, treasury"
    kinds = [row["kind"] for row in game.sql("SELECT DISTINCT kind FROM event_log")]
    marked = [kind for kind in kinds if kind in marked]
    return reply(
        {
            "last": last,
            "firstStardate": game.stardate(0),
            "empire": game.sql(f"SELECT {columns} FROM empire_history WHERE {_sampled(last)} ORDER BY turn"),
            "milestones": game.sql(
                f"{_EVENTS} WHERE kind IN ({', '.join('?' * len(marked))}) ORDER BY turn LIMIT {_MOST_EVENTS}", marked
            ),
            "kinds": kinds,
            "colonyNames": [row["colony"] for row in game.sql(_COLONY_NAMES)],
        }
    )


@router.post("/scene")
def scene(game: Game, turn: Key[int]) -> Response:
    screen = dict(game.show(turn))
    return reply(
        {key: screen[key] for key in _MAP}
        | {
            "since": turn,
            "colonies": game.sql("SELECT colony AS name, * FROM colony_history WHERE turn = ?", (turn,)),
            "events": game.sql(f"{_EVENTS} WHERE turn = ? ORDER BY seq", (turn,)),
        }
    )


@router.post("/colony_history")
def colony_history(game: Game, colony: Key[str]) -> Response:
    columns = "turn, thousands, food, industry, research, revenue, growth"
    query = f"SELECT {columns} FROM colony_history WHERE colony = ? AND {_sampled(game.turn)} ORDER BY turn"
    return reply(game.sql(query, (colony,)))


@router.post("/log")
def log(game: Game, turn: Key[int], terms: Key[list[str]], kind: Key[str] = "", most: Key[int] = 200) -> Response:
    """The latest events up to a turn that have all the terms."""
    has_term = " AND instr(lower(message || ' ' || replace(kind, '_', ' ') || ' turn ' || turn), lower(?))"
    found = f"{_EVENTS} WHERE turn <= ? AND ? IN ('', kind){has_term * len(terms)}"
    values = (turn, kind, *terms)
    return reply(
        {
            "events": game.sql(f"{found} ORDER BY turn DESC, seq DESC LIMIT ?", (*values, min(most, _MOST_EVENTS))),
            "found": game.sql(f"SELECT count(*) AS n FROM ({found})", values)[0]["n"],
        }
    )


@router.post("/fork")
def fork(desk: TheDesk, game: Game, turn: Key[int], name: Key[str] = "", drop_future: Key[bool] = False) -> Response:
    path = desk.shelf.place(name, f"{game.path.stem}-at-{turn}")
    return reply({"file": game.fork(path, turn, drop_future=drop_future).path.name})
