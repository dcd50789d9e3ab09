import csv
import io
import json
import os
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest
import typer
from rich.cells import cell_len
from typer.core import TyperGroup

from empire import Campaign
from empire.cli.app import app
from empire.cli.trends import sparkline
from empire.files.scenario import scenario_from
from tests.support import EMPIRE, big_scenario

NAMES = ["[bold]Sol[/]", "\x1b[31mRed\x07\x9b", "=1+1", "@SUM(A1)", "天" * 60, "A long name " * 15 + "indeed"]


@pytest.fixture(scope="module")
def odd(tmp_path_factory):
    document = big_scenario(30)
    for colony, name in zip(document["colonies"], NAMES, strict=False):
        colony["name"] = name
    game = Campaign.new(tmp_path_factory.mktemp("odd") / "odd.sqlite", scenario_from(document))
    game.run(40)
    return game.path


@pytest.mark.parametrize("command", [["show"], ["log"], ["replay"], *(["show", "--colony", name] for name in NAMES)])
def test_screens_fit_80_columns_and_carry_no_control_code(cli, odd, command):
    lines = cli(command[0], odd, *command[1:]).stdout.splitlines()
    assert 0 < max(map(cell_len, lines)) <= 80
    assert all(line.isprintable() for line in lines)


def test_markup_is_printed_as_typed(cli, odd):
    assert "[bold]Sol[/]" in cli("show", odd).stdout


def test_csv_defuses_formulas_in_text_alone(cli, odd):
    query = "SELECT colony AS '=name', -5 FROM colony_history WHERE turn = 0 AND substr(colony, 1, 1) IN ('=', '@')"
    rows = list(csv.reader(io.StringIO(cli("sql", odd, query, "--format", "csv").stdout)))
    assert (rows[0][0], rows[1:]) == ("'=name", [["'=1+1", "-5"], ["'@SUM(A1)", "-5"]])


def test_json_gives_names_back_exactly(cli, odd):
    text = cli("show", odd, "--format", "json").stdout
    assert [colony["name"] for colony in json.loads(text)["colonies"][: len(NAMES)]] == NAMES
    assert "\x9b" not in text


def test_a_trend_line_counts_from_zero():
    assert sparkline([0, 1, 7]) == "▁▂█"
    assert sparkline([0, 0]) == "▁▁"


def test_a_closed_pipe_ends_quietly(odd):
    command = [*EMPIRE, "sql", odd, "SELECT * FROM colony_history"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as run:
        run.stdout.readline()
        run.stdout.close()
        assert (run.stderr.read(), run.wait()) == (b"", 0)


def on_a_terminal(*args, **environment):
    import pty

    ours, theirs = pty.openpty()
    inherited = {name: value for name, value in os.environ.items() if name != "NO_COLOR"}
    environment = inherited | {"TERM": "xterm"} | environment
    subprocess.run([*EMPIRE, *args], stdout=theirs, stderr=theirs, env=environment, check=True)
    shown = os.read(ours, 65_536)
    os.close(ours)
    os.close(theirs)
    return shown.decode(errors="replace")


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_terminal_gets_a_progress_bar_and_no_color_on_request(played):
    shown = on_a_terminal("run", played, NO_COLOR="1")
    assert "Playing" in shown
    assert "\x1b" not in shown[shown.index("Three worlds") :]
    assert "\x1b[1m" not in shown


def into(output, *args, **options):
    result = subprocess.run([*EMPIRE, *args], stdout=output, stderr=subprocess.PIPE, text=True, check=False, **options)
    return result.returncode, result.stderr


@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_a_closed_pipe_leaves_a_verdict_standing(played, unbuffered):
    with closing(sqlite3.connect(played)) as db, db:
        db.execute("UPDATE empire_turns SET treasury = 1 WHERE turn = 1")
    reader, writer = os.pipe()
    os.close(reader)
    assert into(writer, "replay", played, "--verify", env=os.environ | {"PYTHONUNBUFFERED": unbuffered}) == (1, "")
    os.close(writer)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a full device")
@pytest.mark.parametrize("option", ["--help", "--version"])
def test_a_full_output_gets_one_message(option):
    with Path("/dev/full").open("w") as full:
        assert into(full, option) == (2, "Standard output: No space left on device. Send it somewhere else.\n")


def test_ctrl_c_while_the_command_loads_is_quiet():
    program = """
import signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.addaudithook(lambda event, args: event == "import" and args[0] == "typer" and signal.raise_signal(signal.SIGINT))
from empire.cli import main
main()
"""
    result = subprocess.run([sys.executable, "-c", program], capture_output=True, check=False)
    assert (result.returncode, result.stderr) == (130, b"")


def test_windows_takes_no_argument_for_a_pattern(monkeypatch):
    asked = {}
    monkeypatch.setattr(TyperGroup, "main", lambda _, **options: asked.update(options))
    typer.main.get_command(app).main()
    assert asked["windows_expand_args"] is False


def test_help_puts_no_braces_round_an_argument(cli):
    assert cli("fork", "--help").stdout.splitlines()[0].endswith("fork [OPTIONS] SAVE NEW")
