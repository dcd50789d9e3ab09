from dataclasses import replace

import pytest

from empire.model.errors import EmpireError
from empire.original.saves.reader import parse_game, read_game
from tests.original.saves.builder import FARMER, Save, busy_game, small_game


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "the file is empty"),
        (b"\xe0\0", "truncated, at 2 of 208,000 bytes"),
        (small_game().data[:-1], "truncated, at 207,999 of 208,000 bytes"),
        (b"SQLite format 3\0", "not a Master of Orion II save"),
        (bytes(208_000), "not a Master of Orion II save"),
    ],
    ids=["empty", "two bytes", "one byte short", "another format", "zeros"],
)
def test_a_file_that_is_no_whole_save_is_named_as_such(data, message):
    with pytest.raises(EmpireError, match=f"^X.GAM: .*{message}"):
        parse_game(bytes(data), "X.GAM")


def test_a_missing_file_and_a_folder_get_a_message(tmp_path):
    with pytest.raises(EmpireError, match="no such file"):
        read_game(tmp_path / "SAVE3.GAM")
    with pytest.raises(EmpireError, match="it is a folder"):
        read_game(tmp_path)
    with pytest.raises(EmpireError, match="too long"):
        read_game(tmp_path / ("x" * 5000))


def test_what_a_patch_appends_is_ignored():
    save = small_game()
    assert parse_game(bytes(save.data) + b"more" * 999, "SAVE1.GAM") == replace(save.read(), patched=True)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (("colony", 0, -2, "H", 251), "the colony count 251 is out of range (0 to 250)"),
        (("player", 0, -2, "H", 9), "the player count 9 is out of range (0 to 8)"),
        (("colony", 0, 0, "b", 2), "colony 0: owner 2 is out of range (0 to 1)"),
        (("colony", 0, 2, "h", -1), "colony 0: planet -1 is out of range (0 to 4)"),
        (("colony", 0, 2, "h", 4), "colony 0: planet 4 is not one that can be settled"),
        (("colony", 1, 2, "h", 0), "colony 1: planet 0 has another colony"),
        (("colony", 0, 10, "B", 43), "colony 0: the colonist count 43 is out of range (0 to 42)"),
        (("colony", 0, 12, "I", 5), "colony 0: a colonist's race 5 is out of range"),
        (("colony", 0, 12, "I", 3 << 7), "colony 0: a colonist's job 3 is out of range"),
        (("colony", 0, 277, "h", 49), "colony 0: queued building 49 is out of range"),
        (("colony", 0, 277, "h", -107), "colony 0: queued ship 7 is out of range"),
        (("colony", 0, 277, "h", -56), "colony 0: queued design 6 is out of range"),
        (("planet", 1, 0, "h", 77), "planet 1: colony 77 is out of range"),
        (("planet", 1, 2, "B", 5), "planet 1: star 5 is out of range (0 to 4)"),
        (("planet", 1, 3, "B", 5), "planet 1: orbit 5 is out of range"),
        (("planet", 1, 8, "B", 10), "planet 1: climate 10 is out of range"),
        (("star", 1, 66, "b", 67), "star 1: leader 67 is out of range"),
        (("leader", 0, 58, "b", 2), "leader 0: player 2 is out of range"),
        (("ship", 0, 16, "B", 6), "ship 0: hull 6 is out of range"),
        (("player", 0, 49, "B", 35), "player 0: tax rate 35 is out of range"),
        (("player", 0, 64, "h", 26), "player 0: the count of colonists under way 26 is out of range"),
        (("player", 0, 67, "B", 5), "player 0: a travelling colonist's destination 5 is out of range"),
        (("player", 0, 801, "B", 83), "player 0: research topic 83 is out of range"),
        (("player", 1, 2207, "b", 8), "player 1: government 8 is out of range"),
        (("file", 0, 41, "I", 34999), "stardate 3499.9 is out of range"),
        (("file", 0, 258, "B", 5), "difficulty 5 is out of range"),
        (("planet", 0, 0, "h", -1), "colony 0: planet 0 does not have this colony"),
        (("colony", 3, 0, "b", 2), "colony 3: owner 2 is out of range"),
        (("star", 1, 22, "B", 7), "star 1: class 7 is out of range"),
        (("star", 1, 41, "b", 5), "star 1: wormhole 5 is out of range"),
        (("ship", 1, 99, "b", 2), "ship 1: owner 2 is out of range"),
        (("ship", 1, 99, "b", 15), "ship 1: owner 15 is out of range"),
        (("ship", 1, 101, "h", 506), "ship 1: star 6 is out of range"),
        (("ship", 1, 101, "h", -1), "ship 1: location -1 is out of range"),
        (("player", 0, 1601, "h", 3), "player 0: tribute 3 is out of range"),
        (("event", 17, 3, "h", 4), "event 17: colony 4 is out of range"),
        (("event", 14, 3, "h", -1), "event 14: star -1 is out of range"),
    ],
)
def test_an_index_out_of_range_is_located(change, message):
    with pytest.raises(EmpireError) as error:
        busy_game().put(*change).read()
    assert str(error.value).startswith(f"SAVE1.GAM: {message}")


def test_old_data_in_unused_slots_is_not_an_error():
    save = small_game()
    ruin = save.colony(0, save.planet(0, 0), [FARMER])
    save.put("colony", ruin, 0, "bxh", -1, 9999)
    save.put("planet", save.planet(0, 1, kind=1), 5, "4B", 99, 99, 99, 99)
    save.launch(999, owner=77, hull=9, status=5).event(17, status=3, target=999)
    save.put("colony", 0, 277, "3h", 40, -1, -599)
    assert [colony.queue for colony in save.read().colonies.values()] == [(40,), ()]


def test_the_first_human_with_an_empire_is_the_default():
    save = small_game().put("player", 1, 40, "B", 100)
    assert save.read().choose(None).number == 0
    assert save.put("player", 0, 36, "B", 1).read().choose(None).number == 1


@pytest.mark.parametrize(
    ("change", "number", "problem"),
    [
        (("player", 0, 40, "B", 2), None, "no human player has an empire"),
        (("player", 0, 36, "B", 1), 0, "player 0 has been eliminated"),
        (("colony", 0, 0, "b", -1), 0, "player 0 has no colony"),
        (("player", 0, 36, "B", 0), 2, "there is no player 2"),
        (("player", 0, 36, "B", 0), -1, "there is no player -1"),
    ],
)
def test_a_player_who_cannot_be_taken_is_refused_with_those_who_can(change, number, problem):
    with pytest.raises(EmpireError, match=rf"{problem}.*--player from .*1 \(Psilon\)"):
        small_game().put(*change).read().choose(number)


def test_a_game_without_empires_is_refused():
    with pytest.raises(EmpireError, match="no player has a colony"):
        Save().read().choose(None)
