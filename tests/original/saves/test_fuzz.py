"""Seeded mutations of a save: each is refused with a message, or goes all the way through."""

import random
import re

import pytest

from empire.model.errors import EmpireError
from empire.play.turns import play
from empire.rules.workbook import Workbook
from tests.original.saves.builder import busy_game
from tests.support import FUZZ

ROUNDS = 20 * FUZZ
REFUSAL = re.compile(r"SAVE1\.GAM: .*(is damaged|--player|no player has|too large|too small)")
# Nearly all of a save is never read, so the changes are aimed at what is. -2 and -1 are a table's count.
FIELDS = [
    ("file", [*range(41, 49), 258, *range(0x3284A, 0x3284E)]),
    ("colony", [*range(-2, 40), *range(180, 200), *range(277, 304)]),
    ("colony", range(361)),
    ("planet", range(-2, 17)),
    ("star", [*range(-2, 23), *[40, 41, 42, 51] * 4, *range(66, 68)]),
    ("leader", range(59)),
    ("ship", [*range(-2, 28), 94, 95, *[99, 100, 101, 102, 109, 128] * 4]),
    ("event", range(9)),
    ("player", [*range(75), *range(166, 196), *range(491, 495), *range(540, 548), 801, 802, *range(806, 833)]),
    ("player", [*range(196, 491), *[*range(2207, 2238)] * 8]),
    ("player", [*range(1442, 1448), *range(1476, 1482), *range(1575, 1603), *range(3671, 3708)]),
]
LASTING_EVENTS = [2, 9, 14, 16, 17, 24, 25]


def mutated(dice):
    save = busy_game()
    for _ in range(dice.choice([1, 3, 10, 30])):
        table, offsets = dice.choice(FIELDS)
        record = dice.choice(LASTING_EVENTS) if table == "event" else dice.randrange(save.counts[table] or 1)
        value = dice.choice([0, 1, 2, 3, 4, 127, 128, 255, dice.randrange(256)])
        save.put(table, record, dice.choice(offsets), "B", value)
    return save.patched() if dice.random() < 0.25 else save


def outcome(seed):
    dice = random.Random(seed)
    options = {"governor": dice.choice([None, "balanced"]), "reveal": dice.random() < 0.3}
    try:
        imported = mutated(dice).imported(dice.choice([None, 0, 1]), **options)
    except EmpireError as error:
        return str(error)
    assert Workbook(imported.scenario.state).accounts().ledger.income == imported.summary["income"]
    assert len(list(play(imported.scenario, 4))) == 4
    return "played"


@pytest.mark.fuzz
@pytest.mark.parametrize("batch", range(4))
def test_a_mutated_save_is_refused_or_plays(batch):
    outcomes = {outcome(seed) for seed in range(batch * ROUNDS, (batch + 1) * ROUNDS)}
    assert [message for message in outcomes if not REFUSAL.match(message)] == ["played"]
    assert len(outcomes) > 1
