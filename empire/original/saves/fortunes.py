"""The random events of a saved game: those that have been, are running, or are on their way."""

from typing import get_args

from empire.model.world import Monster
from empire.original.saves.naming import Names
from empire.original.saves.records import Event, Player, SavedGame
from empire.original.saves.tables import Table, brief

_COUNTED_DOWN = ("comet", "nova")
_WORN_DOWN = ("comet", "nova", "pirates", "plague")


def settings(game: SavedGame, player: Player) -> Table:
    """Keys of the `[empire]` table."""
    keys = brief(random_events=game.random_events, past_events=list(game.past_events), luck=player.luck)
    return keys | {"last_event": game.turns_since_event}


def running(game: SavedGame, player: Player, names: Names) -> list[Table]:
    """Those that touch this player."""
    tables = []
    for event in game.running_events:
        if (place := _place(game, player, event, names)) is not None:
            table = {"kind": event.kind, **place}
            table |= {"turns_left": max(1, event.counter)} if event.kind in _COUNTED_DOWN else {"turns": event.counter}
            if event.kind in _WORN_DOWN:
                table |= brief(amount=max(1, event.amount), first_amount=event.first_amount)
            tables.append(table)
    return tables


def _place(game: SavedGame, player: Player, event: Event, names: Names) -> Table | None:
    if event.colony is not None:
        colony = game.colonies.get(event.colony)
        return {"colony": names.planets[colony.planet]} if colony and colony.owner == player.number else None
    if event.star is not None:
        ours = event.player == player.number if event.kind == "pirates" else event.star in _homes(game, player)
        return {"system": names.stars[event.star]} if ours else None
    return {}


def coming(game: SavedGame, player: Player, names: Names) -> list[Table]:
    """The monsters that are flying to one of the player's colonies."""
    return [
        {"turn": monster.turns, "kind": monster.kind, "system": names.stars[monster.star]}
        for monster in game.monsters
        if monster.turns and monster.kind in get_args(Monster) and monster.star in _homes(game, player)
    ]


def _homes(game: SavedGame, player: Player) -> set[int]:
    return {game.planets[colony.planet].star for colony in game.colonies_of(player)}
