"""Following the game's folder. The tests take each look themselves."""

import os
from pathlib import Path

import pytest

from empire import Campaign, EmpireError
from empire.web.server import Server
from empire.web.shelf import Shelf
from empire.web.tasks import Tasks
from empire.web.watch import Watcher
from tests.original.saves.builder import small_game


@pytest.fixture(scope="module")
def content(tmp_path_factory):
    return small_game().write(tmp_path_factory.mktemp("game")).read_bytes()


@pytest.fixture
def watcher(tmp_path, monkeypatch):
    monkeypatch.setattr(Campaign, "advise", lambda game, **_: f"advice for {game.path.name}")
    (tmp_path / "game").mkdir()
    shelf = Shelf(tmp_path / "saves")
    return Watcher(tmp_path / "game", shelf, Tasks(shelf.plainly))


def saved(watcher, name, content, second):
    (watcher.folder / name).write_bytes(content)
    os.utime(watcher.folder / name, (second, second))


def settle(watcher):
    watcher.look()
    watcher.look()
    return watcher.status


def test_a_save_is_taken_once_it_is_whole_and_still(watcher, content):
    saved(watcher, "save10.gam", content[:100_000], 1)
    assert settle(watcher)["error"].startswith("save10.gam: ")
    assert watcher.shelf.names() == []
    saved(watcher, "save10.gam", content, 2)
    watcher.look()
    assert watcher.status["count"] == 0
    watcher.look()
    assert (watcher.status["error"], watcher.status["latest"]["stardate"]) == (None, "3512.3")
    assert watcher.tasks.of("save10.sqlite")["advice"].report()["result"] == "advice for save10.sqlite"
    assert settle(watcher)["count"] == 1


def test_the_newest_is_taken_and_the_folder_is_left_as_it_was(watcher, content):
    for name, second in {"SAVE1.GAM": 5, "SAVE2.GAM": 7, "SAVE3.GAM": 6, "MOX.SET": 9}.items():
        saved(watcher, name, content, second)

    def listing():
        return {path: path.stat().st_mtime_ns for path in (watcher.folder, *watcher.folder.iterdir())}

    before = listing()
    assert (settle(watcher)["latest"]["from"], watcher.shelf.names()) == ("SAVE2.GAM", ["SAVE2.sqlite"])
    assert listing() == before


def test_an_import_gives_way_to_the_next_unless_the_player_has_used_it(watcher, content):
    for second in (1, 2):
        saved(watcher, "SAVE10.GAM", content, second)
        assert settle(watcher)["count"] == second
    assert watcher.shelf.names() == ["SAVE10.sqlite"]
    game = watcher.shelf.campaign("SAVE10.sqlite")
    game.order("tax", rate=10)
    saved(watcher, "SAVE10.GAM", content, 3)
    assert (settle(watcher)["latest"]["file"], len(game.pending())) == ("SAVE10-2.sqlite", 1)


@pytest.mark.parametrize("saves", ["game", "game/saves"])
def test_the_saves_folder_may_not_lie_in_the_watched_one(watcher, tmp_path, saves):
    with pytest.raises(EmpireError, match="never writes"):
        Watcher(watcher.folder, Shelf(tmp_path / saves), watcher.tasks)


def test_a_folder_whose_name_begins_with_a_tilde_is_nobodys_home(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(EmpireError, match="~old: there is no such folder"):
        Server(None, port=0, watch=Path("~old"))


def test_a_missing_folder_is_named(watcher, tmp_path):
    with pytest.raises(EmpireError, match="nowhere: there is no such folder"):
        Watcher(tmp_path / "nowhere", watcher.shelf, watcher.tasks)
