"""Seeded mutations of a save: each is refused with a message, or goes all the way through."""

import random
import re

import pytest

from empire.files.imported import import_empire
from empire.model.errors import EmpireError
from empire.original.saves.reader import parse_game
from empire.play.turns import play
from empire.rules.workbook import Workbook
from tests.original.saves.builder import TABLES, busy_game

ROUNDS = 60
REFUSAL = re.compile(r"SAVE1\.GAM: .*(is damaged|--player|no player has|too large|too small)")
PLAYER_FIELDS = [*range(75), *range(166, 495), 801, 802, *[*range(2207, 2238)] * 4]


def mutated(seed):
    """Nearly all of a save is never read, so the changes are aimed at the records in use and their counts."""
    dice, save = random.Random(seed), busy_game()
    for _ in range(dice.choice([1, 3, 10, 30])):
        table = dice.choice([*TABLES, "colony", "player"])
        offset = dice.choice(PLAYER_FIELDS) if table == "player" else dice.randrange(-2, TABLES[table][1])
        value = dice.choice([0, 1, 2, 3, 127, 128, 255, dice.randrange(256)])
        save.put(table, dice.randrange(save.counts[table]), offset, "B", value)
    return bytes(save.data), dice


def outcome(data, dice):
    try:
        game = parse_game(data, "SAVE1.GAM")
        player = game.choose(dice.choice([None, 0, 1]))
        scenario = import_empire(game, player, governor=dice.choice([None, "balanced"])).scenario
    except EmpireError as error:
        return str(error)
    assert Workbook(scenario.state).accounts().ledger.income == player.income
    assert len(list(play(scenario, 4))) == 4
    return "played"


@pytest.mark.parametrize("batch", range(4))
def test_a_mutated_save_is_refused_or_plays(batch):
    outcomes = {outcome(*mutated(seed)) for seed in range(batch * ROUNDS, (batch + 1) * ROUNDS)}
    assert [message for message in outcomes if not REFUSAL.match(message)] == ["played"]
    assert len(outcomes) > 1
