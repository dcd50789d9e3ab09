import os
import subprocess
import sys

import pytest

from empire.files.ruleset import load_rules, rule_files
from empire.files.scenario import load_scenario
from empire.original.configs.loading import MOST_BYTES, MOST_WORDS, load_config
from tests.files.samples import SMALL, refusal
from tests.original.configs.reading import laid_out, loaded


def values(folder, files):
    """What the config's statements set, in the order in which they count."""
    return [statement.values[0] for statement in load_config(laid_out(folder, files)).statements]


def mod(id_, kind=None, more=""):
    return f"mod_id = {id_};" + (f"mod_class = {kind};" if kind else "") + f"{more} x = {id_};"


def test_an_include_is_read_in_place_whatever_its_case(tmp_path):
    files = {
        "a.cfg": r'x = 1; INCLUDE Sub\B.CFG; x = 5; include ?none.cfg; include "my texts\$LANG$\e.cfg";',
        "SUB/b.cfg": r"x = 2; include ..\c.cfg; include ?\SUB\d.cfg; include empty.cfg;",
        "C.CFG": "x = 3;",
        "SUB/D.cfg": "x = 4;",
        "SUB/EMPTY.CFG": "",
        "My Texts/en/E.CFG": "x = 6;",
    }
    assert values(tmp_path, files) == list("123456")


def test_a_mod_deep_in_the_game_finds_the_games_folder(tmp_path):
    assert values(tmp_path, {"150/mods/ice/ICE.CFG": r"include \150\b.cfg;", "150/B.CFG": "x = 1;"}) == ["1"]


def test_mods_load_by_rising_order_and_the_users_file_last(tmp_path):
    files = {
        "ORION2.CFG": r"scan_mods = \150\mods; enable other; enable RULES; enable early; enable core; x = start;",
        "150/USER.CFG": "x = user; enable map;",
        "150/MODS/a/A.CFG": mod("other"),
        "150/MODS/b/B.CFG": mod("rules", "ruleset"),
        "150/MODS/c/C.CFG": mod("early", "ai", "mod_order = -1;"),
        "150/MODS/d/D.CFG": mod("core", "core"),
        "150/MODS/d/E.CFG": mod("map", "map"),
        "150/MODS/f/F.CFG": mod("unused", more='broken = = "'),
    }
    assert values(tmp_path, files) == ["start", "early", "core", "map", "rules", "other", "user"]


def test_of_two_mods_in_a_class_the_later_is_loaded_and_that_is_said(tmp_path):
    files = {
        "ORION2.CFG": "enable b;\nenable a;",
        "150/mods/a/a.cfg": "mod_id = a; mod_class = core; pop_max tiny = 6;",
        "150/mods/b/b.cfg": "mod_id = b; mod_class = core; pop_max huge = 6;",
    }
    rules, account = loaded(laid_out(tmp_path, files))
    assert rules.capacities == {"tiny": 6}
    assert 'line 2: the mod "a" takes the place of "b"' in account


def test_a_lone_mod_leaves_the_users_file_alone(tmp_path):
    assert values(tmp_path, {"SLOW.CFG": "x = 1;", "USER.CFG": "x = 2;"}) == ["1"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_every_encoding_and_line_ending_reads_alike(tmp_path, encoding, newline):
    text = '# Café\nmod_name = "Café"; # ====\nx\ttiny\n= 12;\n\x1a'.replace("\n", newline)
    config = load_config(laid_out(tmp_path, {"A.CFG": text.encode(encoding)}))
    assert (config.name, [(each.head, each.values, each.line) for each in config.statements]) == (
        "Café",
        [("x tiny", ("12",), 3)],
    )


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ({"A.CFG": "\ninclude b.cfg;"}, 'A.CFG: line 2: include: there is no "b.cfg"'),
        ({"A.CFG": "include b.cfg;", "B.CFG": "\n\nx ="}, "B.CFG: line 3: "),
        ({"A.CFG": "include b.cfg;", "B.CFG": "include ?a.cfg;"}, "circle: A.CFG, B.CFG, A.CFG."),
        ({f"{n}.CFG": f"include {n + 1}.cfg;" for n in range(40)}, "nested too deeply"),
        ({f"{n}.CFG": f"include ?{n + 1}.cfg;" * 9 for n in range(9)}, "the limit is 1,000 files"),
        ({"A.CFG": "include ?CON;"}, "is a device"),
        ({"A.CFG": r"include sub\nul.cfg;"}, "is a device"),
        ({"A.CFG": "include /dev/zero;"}, "is a device"),
        ({"A.CFG": r"include \\server\share\a.cfg;"}, "a drive or a server"),
        ({"A.CFG": "include sub;", "sub/x": ""}, "is a folder"),
        ({"A.CFG": "include b.cfg;", "B.CFG": "#" * (MOST_BYTES + 1)}, "B.CFG is too large"),
        ({"A.CFG": ";" * (MOST_WORDS + 1)}, "the limit is 200,000 words"),
        ({"A.CFG": "include b.cfg\nx = 1;"}, 'Is a ";" missing'),
        ({"A.CFG": "enable ise;", "150/mods/i/i.cfg": mod("ice")}, 'no mod has the id "ise". Did you mean "ice"?'),
    ],
)
def test_what_cannot_be_loaded_is_refused(tmp_path, files, cause):
    assert cause in refusal(load_config, laid_out(tmp_path, files))


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="the system has no named pipes")
def test_a_pipe_is_never_opened(tmp_path):
    os.mkfifo(tmp_path / "pipe.cfg")
    assert "device or a pipe" in refusal(load_rules, tmp_path / "pipe.cfg")
    assert "line 1: include: " in refusal(load_rules, laid_out(tmp_path, {"A.CFG": "include ?pipe.cfg;"}))


def test_a_scenario_and_a_mod_can_name_a_config(tmp_path):
    files = {
        "start.toml": f"rules = 'mods\\mine.toml'\n{SMALL}",
        "mods/mine.toml": 'extends = "SLOW.CFG"\ncapacities.huge = 30',
        "mods/SLOW.CFG": "include more.cfg;",
        "mods/MORE.CFG": "pop_max tiny = 12;",
    }
    with pytest.warns(UserWarning, match="1 setting applied"):
        rules = load_scenario(laid_out(tmp_path, files)).state.rules
    assert (rules.capacities, rules.switches.first_colonist_works) == ({"tiny": 12, "huge": 30}, True)
    assert {path.name for path in rule_files("mods/mine.toml", tmp_path)} == {"mine.toml", "SLOW.CFG", "MORE.CFG"}


def test_the_parser_is_not_imported_until_a_config_is_read():
    code = "import sys, empire.original.configs.changes; sys.exit('lark' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
