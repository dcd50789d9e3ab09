"""What a save of the original game holds: its players, and its figures beside ours."""

from pathlib import Path
from typing import TypedDict

from empire.files.imported import import_empire
from empire.model.arguments import PathLike, checked
from empire.original.saves.figures import Comparison
from empire.original.saves.reader import read_game


class GamePlayer(TypedDict):
    """One of the empires in a save of the original game."""

    player: int
    name: str
    race: str
    status: str
    """human, computer or eliminated."""
    colonies: int
    treasury: int


@checked
def game_players(file: PathLike) -> list[GamePlayer]:
    """The players in a save of the original game, with the numbers that `player=` takes."""
    game = read_game(file)
    return [
        GamePlayer(
            player=each.number,
            name=each.name,
            race=each.race_name,
            status=each.status,
            colonies=len(game.colonies_of(each)),
            treasury=each.treasury,
        )
        for each in game.players
    ]


@checked
def audit(file: PathLike, *, player: int | None = None, rules: str | Path | None = None) -> list[Comparison]:
    """Our figures beside those that the original game stored in a save: a row for each.

    The colonies come first, then the empire's totals, whose `colony` is None. `player` and `rules` are an import's.
    """
    game = read_game(file)
    return import_empire(game, game.choose(player), rules=rules).comparisons
