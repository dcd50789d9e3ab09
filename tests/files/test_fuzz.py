"""Seeded damage to sound files. Each is refused with a message, or else it plays."""

import copy
import datetime
import random
import tomllib

import pytest
import tomli_w

from empire import EmpireError
from empire.files.orders import load_orders
from empire.files.ruleset import load_rules
from empire.files.scenario import load_scenario, scenario_from
from empire.play.turns import play
from tests.files.samples import EVERY_KEY, MOD, ORDERS, written

ROUNDS = 100
TURNS = 5
NUMBERS = [0, 1, 2, 3, 10, 100, 999, 1000, 10_000, 10**9, -1, -100, -10_000]
ODDITIES = [
    *(2**63, 0.5, float("nan"), float("inf"), True, False, datetime.date(2000, 1, 1)),
    *("", " ", "none", "1,000", "+50%", "\0", "星", "_", "[key]", "android", "native", "toxic", "capture"),
    *([], [[]], [{}], [0, 0], {}, {"": 1}, {"name": "Sol"}),
]
SCRAPS = ['"', "'", "[", "]", "{", "}", "=", ",", ".", "#", "\n", "\\", " ", "%", "-", "9", "\0", "é", '"""']


def slots(node):
    for key in list(node) if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from slots(node[key])


def damaged(text, dice):
    if dice.random() < 0.15:
        at = dice.randrange(len(text))
        return text[:at] + dice.choice(SCRAPS) + text[at + dice.randrange(3) :]
    document = tomllib.loads(text)
    for _ in range(dice.choice((1, 1, 2))):
        places = list(slots(document))
        if places:
            node, key = dice.choice(places)
            alike = [other[at] for other, at in places if at == key] + NUMBERS * (type(node[key]) is int)
            if dice.random() < 0.2:
                del node[key]
            else:
                node[key] = copy.deepcopy(dice.choice(dice.choice((alike, alike, ODDITIES))))
    return tomli_w.dumps(document)


def with_orders(path):
    scenario = scenario_from(tomllib.loads(EVERY_KEY))
    scenario.orders = load_orders(path, scenario.state)
    return scenario


def with_rules(path):
    return scenario_from(tomllib.loads(EVERY_KEY), rules=load_rules(path))


@pytest.mark.parametrize(
    ("text", "reader"),
    [(EVERY_KEY, load_scenario), (ORDERS, with_orders), (MOD, with_rules)],
    ids=["scenario", "orders", "ruleset"],
)
def test_a_damaged_file_is_refused_or_plays(tmp_path, text, reader):
    played = 0
    for seed in range(ROUNDS):
        try:
            scenario = reader(written(tmp_path, damaged(text, random.Random(seed))))
        except EmpireError:
            continue
        assert len(list(play(scenario, TURNS))) == TURNS
        played += 1
    assert ROUNDS // 10 < played < ROUNDS - ROUNDS // 10
