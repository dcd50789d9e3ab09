"""Names, and never writing over what is being read."""

import os
from pathlib import Path

import pytest

from empire import Campaign, EmpireError
from empire.store import files


@pytest.mark.parametrize("link", [os.link, os.symlink])
def test_a_fork_cannot_replace_its_parent_under_another_name(played, link):
    """A hard link is what `Demo` is to `demo` where names ignore case: another name, and the same file."""
    link(played, alias := played.with_name("Game.sqlite"))
    with pytest.raises(EmpireError, match="cannot replace"):
        Campaign.open(played).fork(alias, 5, force=True)
    assert Campaign.open(alias).turn == 30


@pytest.mark.parametrize("suffix", ["-wal", "-shm", "-journal", "-lock", "-draft"])
def test_neither_an_output_nor_an_input_may_be_the_others_companion(played, suffix):
    companion = Path(f"{played}{suffix}")
    with pytest.raises(EmpireError, match="made from"):
        files.check_outputs(companion, inputs=[played], force=True)
    played.rename(companion)
    with pytest.raises(EmpireError, match="made from"):
        files.check_outputs(played, inputs=[companion], force=True)


@pytest.mark.parametrize(
    "names",
    [
        ("a.toml", "a.toml"),
        ("a.toml", "A.TOML"),
        ("caf\u00e9.x", "cafe\u0301.x"),
        ("a.x", "a.x."),
        ("a.x", "link/a.x"),
        ("saves/a.x", "Saves/a.x"),
    ],
)
def test_two_outputs_that_do_not_exist_yet_can_be_one_file(tmp_path, names):
    (tmp_path / "link").symlink_to(tmp_path)
    with pytest.raises(EmpireError, match="different files"):
        files.check_outputs(*(tmp_path / name for name in names), force=True)


def test_different_files_pass_and_a_bundled_name_is_no_file(cli, played):
    files.check_outputs(played, None, Path("standard"), inputs=["standard", None, "x" * 5000], force=True)
    with pytest.raises(EmpireError, match="--force"):
        files.check_outputs(played, force=False)


def test_a_tilde_is_the_home_folder(played, monkeypatch):
    monkeypatch.setenv("HOME", str(played.parent))
    monkeypatch.setenv("USERPROFILE", str(played.parent))
    game = Campaign.open("~/game.sqlite")
    assert game.fork("~/early.sqlite", 3).path == played.with_name("early.sqlite")
    assert game.sql("SELECT max(turn) AS turn FROM e.empire_history", attach={"e": "~/early.sqlite"}) == [{"turn": 3}]
    assert files.save_path("~no one") == Path("saves/~no one.sqlite")


@pytest.mark.parametrize("name", [None, 5, b"game", " ", "a\0"])
def test_what_is_no_name_gets_a_message(name):
    with pytest.raises(EmpireError, match="no usable name"):
        files.save_path(name)
