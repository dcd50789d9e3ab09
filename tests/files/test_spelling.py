"""Files as people save and type them: each gives the clean file's result, or a message that names the cause."""

import codecs
import sys
import unicodedata
from decimal import Decimal

import pytest

from empire.files import values
from empire.files.scenario import load_scenario
from empire.files.toml import parse, read_document
from tests.files.samples import SMALL, complaint, refusal, state, written


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_any_usual_encoding_and_line_ending_reads_the_same(tmp_path, encoding, newline):
    scenario = load_scenario(written(tmp_path, SMALL.replace("\n", newline).encode(encoding)))
    assert (scenario.text, scenario.state) == (SMALL, state())


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ('a = 1\nname = "Полярная"'.encode("cp1251"), "line 2 seems to be in a code page other than Windows-1252"),
        ('name = "Véga"\n# '.encode() + b"\xe9", "line 1 is in UTF-8, but part of the file is not"),
        (codecs.BOM_UTF16_LE + b"a\0=", "is not text in UTF-8, UTF-16 or Windows-1252"),
        (b"name = 1\0\0\0", "is not text in UTF-8, UTF-16 or Windows-1252"),
        (b"SQLite format 3\0", "is a save or another database"),
        (codecs.BOM_UTF8 + b"\r\n", "is empty"),
    ],
)
def test_bytes_that_would_be_misread_are_refused(tmp_path, data, cause):
    assert cause in refusal(read_document, written(tmp_path, data))


@pytest.mark.parametrize("name", ["my start.toml", "#1 100%.toml", "été 星.toml", "what?.toml", "no suffix"])
def test_odd_file_names_work(tmp_path, name):
    if "?" in name and sys.platform == "win32":
        pytest.skip("Windows allows no question mark in a file's name")
    assert load_scenario(str(written(tmp_path, SMALL, name))).state == state()


@pytest.mark.parametrize(("name", "cause"), [("", "is a folder"), ("gone.toml", "no such file"), ("x" * 999, "xxx")])
def test_a_path_that_is_not_a_file_gets_a_message(tmp_path, name, cause):
    assert cause in refusal(load_scenario, tmp_path / name)


def test_keys_and_identifiers_match_whatever_their_case_spaces_or_hyphens():
    clean = state(empire={"tax_rate": 10}, colony={"minerals": "ultra_rich", "queue": ["automated_factory"]})
    typed = {"MINERALS": " Ultra-Rich", "Queue": "Automated Factory", "system": "SOL", "special": "None"}
    assert state(empire={"Tax-Rate": "10 %"}, colony=typed) == clean


def test_things_go_by_the_names_that_players_use():
    start = state(
        empire={"technologies": ["research lab", "Robo Miner Plant", "stock exchange"]},
        colony={"queue": ["research lab", "spaceport", "automated factories", "deep core mining", "freighters"]},
    )
    assert start.techs - state().techs == {"research_laboratory", "robominers", "planetary_stock_exchange"}
    queue = ("research_laboratory", "space_port", "automated_factory", "deep_core_mine", "freighter_fleet")
    assert start.colonies[0].queue == queue


def test_a_name_stays_as_typed_and_a_message_spells_out_its_control_characters():
    name = "[red]\x1b[2J\n=1+1"
    assert state(colony={"name": name}).colonies[0].name == name
    assert 'colony "[red]\\u001b[2J\\u000a=1+1": orbit 9' in complaint(colony={"name": name, "orbit": 9})


def test_an_accent_matches_however_it_was_composed():
    assert state(colony={"system": unicodedata.normalize("NFD", "véga")}).colonies[0].planet.system == 1


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        *[("50", 50), ("+50%", 50), (" −50 % ", -50), (50.0, 50), ("1 000", 1000), ("1,000,000", 1_000_000)],
        *[("0,5", 0.5), ("-.5", -0.5), ("0,500", 0.5), ("-½", -0.5), ("1½", 1.5), ("1/2", 0.5)],
    ],
)
def test_numbers_can_be_typed_in_many_ways(typed, meant):
    assert values.number(typed, percent=True) == Decimal(meant)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("1,000", "is ambiguous. Write 1000 or 1,"),
        ("1.250", "is ambiguous. Write 1250 or 1.25,"),
        ("50%", "is a percentage"),
        ("1,2,3", "must be a number"),
        (float("nan"), "must be a finite number"),
        (float("-inf"), "must be a finite number"),
        (1e308, "far too large"),
    ],
)
def test_a_number_in_doubt_is_refused(typed, cause):
    assert cause in str(values.whole_number(typed))


@pytest.mark.parametrize(("typed", "meant"), [("Yes", True), ("TRUE", True), (0, False), ("off", False)])
def test_switches_can_be_words(typed, meant):
    assert values.switch(typed) is meant


def test_quotes_that_toml_wants_can_be_left_out_where_the_meaning_is_plain():
    text = """
        [races.Über Volk]  # a b = 5%
        tax rate\u00a0= +50%
        money = 0,5
        leader = { own research = 5%, on = True }
        note = "x y = 5%"
    """
    keys = {"tax rate": "+50%", "money": "0,5", "leader": {"own research": "5%", "on": "True"}, "note": "x y = 5%"}
    assert parse(text, "file") == {"races": {"Über Volk": keys}}
