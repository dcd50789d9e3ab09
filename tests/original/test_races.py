from dataclasses import replace
from decimal import Decimal

import pytest

from empire.files.ruleset import load_rules
from empire.model.ruleset import Race
from empire.original.picks import from_levels, race_from
from empire.original.races import PORTRAITS, parse_race, race_bytes, read_race
from tests.files.samples import refusal, written

# Unification, growth -50, farming +1, industry +2, money -1/2, defense -20, spying +10; aquatic, poor home, warlord.
ANTS = bytes([6, 206, 2, 2, 0, 255, 236, 0, 0, 10, 0, 0, 1, 0, 0, 255, *14 * [0], 1, 6]) + b"Ants".ljust(15, b"\0")
RACE = Race(
    government="unification",
    growth=-50,
    farming=Decimal(1),
    industry=2,
    money=Decimal("-0.5"),
    ship_defense=-20,
    spying=10,
    traits=("aquatic", "warlord", "poor_homeworld"),
)


def test_a_race_file_is_read_and_written_byte_for_byte(tmp_path):
    assert read_race(written(tmp_path, ANTS, "LASTRACE.RAC")) == ("Ants", RACE, 6)
    assert race_bytes(RACE, "Ants", 6) == ANTS


def test_every_stock_race_comes_back_with_its_own_portrait():
    for number, name in enumerate(PORTRAITS):
        race = load_rules().races[name]
        back = parse_race(race_bytes(race, name.title()), "x")
        assert (replace(back.race, traits=race.traits), back.portrait) == (race, number)
        assert set(back.race.traits) == set(race.traits)


def test_a_long_name_is_cut_and_still_ends_in_a_zero():
    assert race_bytes(RACE, "Émigrés of the Far Rim")[32:] == b"\x90migr\x82s of the\0"


def test_levels_become_values():
    race = race_from(from_levels([2, 3, 1, 2, 0, 3, 0, 0, 0, 1, *21 * [0]], load_rules()))
    assert (race.growth, race.farming, race.industry, race.money, race.spying) == (100, Decimal("-0.5"), 1, 1, -10)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "has 47 bytes, and this one has 0"),
        (ANTS + b"\0", "this one is longer"),
        (b"\3" + ANTS[1:], "byte 0, government, is 3"),
        (ANTS[:12] + b"\7" + ANTS[13:], "byte 12, aquatic, is 7"),
        (ANTS[:10] + b"\1\1" + ANTS[12:], "both high g and low g"),
    ],
)
def test_a_bad_file_is_refused(tmp_path, data, cause):
    assert cause in refusal(read_race, written(tmp_path, data, "BAD.RAC"))


@pytest.mark.parametrize(
    ("change", "cause"),
    [({"growth": 200}, "growth of 200"), ({"government": "imperium"}, "government"), ({"traits": ("native",)}, "play")],
)
def test_a_race_that_the_game_cannot_hold_is_not_written(change, cause):
    assert cause in refusal(race_bytes, replace(RACE, **change), "Ants")
