"""Damaged configs, build lists and race files are read or refused: no other exception, and nothing is written."""

import random
import re
from contextlib import suppress

import pytest

from empire import EmpireError
from empire.files.ruleset import load_rules
from empire.original.build_lists import parse_list, read_list
from empire.original.races import parse_race, race_bytes
from empire.rules.build_lists import KEYWORDS
from tests.original.configs.reading import STOCK, laid_out
from tests.original.test_build_lists import ITEMS, LIST
from tests.original.test_races import ANTS
from tests.rules.worlds import colony, order, world
from tests.support import FUZZ

pytestmark = [pytest.mark.fuzz, pytest.mark.filterwarnings("ignore::empire.EmpireWarning")]

NUMBERS = ["0", "1", "-1", "2", "3", "7", "74", "75", "-300", "10001", "0x7fffffffffffffff", "9" * 18]
ODDITIES = [*NUMBERS, *';="#?\\/\0\n²', "", "..", "٣", "1/4", "$LANG$", "include", "enable", "mod_order", "a" * 300]
GAME = {
    "ORION2.CFG": 'scan_mods = \\150\\mods ; enable ice ; include ?\\$LANG$\\b.cfg ; mod_name = "A" ;',
    "EN/B.CFG": "pop_max tiny = 6 ; include ..\\USER.CFG ;",
    "USER.CFG": "multibuild = 1 ;",
    "150/mods/ice/ICE.CFG": "mod_id = ice ; mod_class = core ; mod_order = 5 ; enable ice ; pop_max huge = 9 ;",
}


def damaged(dice, text):
    """Words changed, dropped or swapped, and now and then the bytes too."""
    words = text.replace(";", " ;").split(" ")
    for _ in range(dice.randint(1, 3)):
        words[dice.randrange(len(words))] = dice.choice(dice.choice([ODDITIES, words]))
    data = bytearray(" ".join(words).encode(dice.choice(["utf-8", "utf-8", "utf-16"])))
    if data and dice.random() < 0.2:
        data[dice.randrange(len(data))] = dice.randrange(256)
    return bytes(data)


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def read_or_refuse(read, folder, files):
    path = laid_out(folder, files)
    before, found = contents(folder), None
    try:
        found = read(path)
    except EmpireError as error:
        message = str(error)
    assert found is not None or str(folder) in message
    assert contents(folder) == before
    return found


def test_damaged_settings(tmp_path):
    for seed in range(25 * FUZZ):
        dice = random.Random(seed)
        text = "\n".join(dice.sample(STOCK.splitlines(), 4))
        read_or_refuse(load_rules, tmp_path, {"A.CFG": damaged(dice, text)})


def test_any_figures_are_refused_with_a_line_or_can_be_played(tmp_path):
    for seed in range(15 * FUZZ):
        dice = random.Random(seed)
        text = "\n".join(dice.sample(STOCK.splitlines(), 5))
        text = re.sub(r"(?<= )-?\d+", lambda old, dice=dice: dice.choice([old[0]] * 12 + NUMBERS[:8]), text)
        path = laid_out(tmp_path, {f"{seed}.CFG": text})
        try:
            load_rules(path)
        except EmpireError as error:
            message = str(error)
        else:
            empire = world(colony(farmers=2, workers=1, scientists=1), rules=path, research=["robominers"])
            assert empire.play(2).state.turn == 2
            continue
        assert f"{seed}.CFG: line " in message


def test_damaged_includes_and_mods(tmp_path):
    for seed in range(25 * FUZZ):
        dice = random.Random(seed)
        name = dice.choice(list(GAME))
        read_or_refuse(load_rules, tmp_path, GAME | {name: damaged(dice, GAME[name])})


def test_damaged_lists(tmp_path):
    for seed in range(60 * FUZZ):
        files = {"BUILD.CFG": damaged(random.Random(seed), LIST)}
        if words := read_or_refuse(lambda path: read_list(path, ITEMS), tmp_path, files):
            assert parse_list(words, ITEMS, "again") == words


def test_any_list_leaves_a_sound_queue():
    products = ["marine_barracks", "star_base", "autolab", "spy", "spy repeat", "housing", "trade_goods", "design3"]
    for seed in range(25 * FUZZ):
        dice = random.Random(seed)
        lists = [" ".join(dice.choices([*KEYWORDS, *products, *products], k=12)) for _ in range(2)]
        orders = [order("build_list", words=words) for words in lists]
        empire = world(colony(workers=4), race="stones", treasury=dice.randrange(2000), orders=orders).play()
        for queue in (event["queue"] for event in empire.events("build_list_applied")):
            assert "autolab" not in queue
            assert queue.count("star_base") <= 1
            assert all(before == "spy" for before, name in zip(["", *queue], queue, strict=False) if name == "repeat")
        assert (len(empire.events("build_list_applied")), empire.state.treasury >= 0) == (2, True)


def test_damaged_races():
    for seed in range(200 * FUZZ):
        dice = random.Random(seed)
        data = bytearray(ANTS)
        for _ in range(dice.randint(1, 4)):
            data[dice.randrange(len(data))] = dice.choice([0, 1, 255, dice.randrange(256)])
        with suppress(EmpireError):
            name, race, portrait = parse_race(bytes(data[: dice.choice([47, 47, 47, dice.randrange(47)])]), "x")
            assert name.isprintable()
            assert race_bytes(race, name, portrait)[:32] == data[:32]
