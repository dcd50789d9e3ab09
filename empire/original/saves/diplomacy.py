"""A player's treaties and tribute, as a scenario's `[[treaties]]`."""

from empire.original.saves.naming import Names
from empire.original.saves.records import Player, SavedGame
from empire.original.saves.tables import Table, brief
from empire.rules import formulas


def treaties(game: SavedGame, player: Player, names: Names) -> list[Table]:
    tables = []
    received = _received(game, player)
    for other in game.players:
        partner = names.empires[other.number]
        kinds = {
            "trade": (player.trade_treaties, other.trade_treaties),
            "research": (player.research_treaties, other.research_treaties),
        }
        tables += [
            {
                "partner": partner,
                "kind": kind,
                "colonists": theirs.counted,
                "counted": ours.counted,
                "level": ours.levels[other.number],
            }
            for kind, (ours, theirs) in kinds.items()
            if other.number in ours.levels
        ]
        if terms := brief(percent=player.tribute_percents.get(other.number), received=received.get(other.number)):
            tables.append({"partner": partner, "kind": "tribute", **terms})
    if player.tribute_received and not received:  # Its payer has stopped since the sum was made.
        tables.append({"partner": "an unnamed empire", "kind": "tribute", "received": player.tribute_received})
    return tables


def _received(game: SavedGame, player: Player) -> dict[int, int]:
    """By payer. A save holds only the sum, so the last payer's share is what the others leave of it."""
    shares, rest = {}, player.tribute_received
    payers = [other for other in game.players if player.number in other.tribute_percents]
    for payer in payers:
        due = formulas.tribute(payer.shown.gross_income - payer.tribute_received, payer.tribute_percents[player.number])
        shares[payer.number] = rest if payer is payers[-1] else min(rest, due)
        rest -= shares[payer.number]
    return shares
