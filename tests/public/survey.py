"""Every name that a user's program can rely on, found by using the product.

At a release, add the new ones to the record: python -m tests.public.survey
"""

import inspect
import json
import shlex
import sqlite3
from collections import defaultdict
from contextlib import chdir, closing
from pathlib import Path
from tempfile import TemporaryDirectory

import typer
from typer.testing import CliRunner

import empire
from empire.cli.app import app
from tests.original.saves.builder import busy_game

RECORD = Path(__file__).with_name("released.txt")
PLAN = 'scenario = "three-worlds"\nturns = 2\n[axes]\nseeds = [1, 2]\n'
SCENARIO = """
empire = {race = "human", freighters = 10, treasury = 100}
systems = [{name = "Sol", position = [0, 0]}, {name = "Vega", position = [9, 0]}]
planets = [{name = "Vega II", system = "Vega", size = "large", climate = "terran"}]
leaders = [{name = "Ada", skills = {labor = "normal"}}]
orders = [{turn = 1, do = "move", from = "Sol II", to = "Vega I"}]
[[colonies]]
name = "Sol II"
system = "Sol"
size = "large"
climate = "terran"
population = [{farmers = 4, workers = 3}]
queue = ["colony_ship"]
progress = 999
[[colonies]]
name = "Vega I"
system = "Vega"
size = "large"
climate = "terran"
population = [{farmers = 2}]
"""
QUICK = (
    "run a --scenario mine.toml --turns 1",
    "show a",
    "explain a",
    "explain a 'Sol II'",
    "log a",
    "replay a",
    "replay a --verify",
    "order a tax 10",
    "show a --next",
    "run b --scenario mine.toml --turns 2 --seed 5 --governor balanced",
    "diff a b",
    "import SAVE1.GAM c",
    "import SAVE1.GAM --list-players",
    "audit SAVE1.GAM",
    "scenarios",
    "rules",
    *(f"rules {table}" for table in ("climates", "governments", "races", "topics", "techs", "buildings", "ships")),
)
SEARCHES = (
    "sweep plan.toml --output results --workers 1",
    "optimize a best --turns 3 --goal industry --trials 4 --workers 1",
    "advise a --turns 3 --trials 4 --workers 1",
    "what-if a --try 'tax 20' --turns 3 --trials 4 --workers 1",
)
_DATA = {"data", "growth", "effects", "order", "orders", "industry_by_minerals", "stardates"}
"""Objects whose keys depend on the campaign."""


def survey(*, searching):
    """Each subject's names. A number before a name is its position, where that matters too."""
    names = defaultdict(set)
    commands = typer.main.get_command(app).commands
    with TemporaryDirectory() as folder, chdir(folder):
        Path("mine.toml").write_text(SCENARIO)
        Path("plan.toml").write_text(PLAN)
        busy_game().write(Path())
        for line in (QUICK[0], *SEARCHES) if searching else QUICK:
            words = shlex.split(line)
            if words[0] in commands:
                _printed(names, line, words + ["--force"] * (words[0] in ("run", "import", "sweep", "optimize")))
        _views(names, *(("results", "saves/results.sqlite") if searching else ("view", "saves/a.sqlite")))
    if not searching:
        for name, command in commands.items():
            arguments = [each for each in command.params if each.param_type_name == "argument"]
            names[f"command {name}"] |= {f"{number}:argument" for number, _ in enumerate(arguments, 1)}
            names[f"command {name}"] |= {flag for each in command.params for flag in each.opts if flag[0] == "-"}
        _calls(names)
    return names


def _printed(names, line, words):
    for format in ("json", "csv"):
        result = CliRunner().invoke(app, [*words, "--format", format], catch_exceptions=False)
        assert result.exit_code in (0, 1), result.stderr
        if format == "json":
            names[f"json {line}"] |= set(_keys(json.loads(result.stdout)))
        else:
            names[f"csv {line}"] |= set(result.stdout.partition("\n")[0].split(","))


def _keys(value, path=""):
    if isinstance(value, list):
        for each in value:
            yield from _keys(each, path)
    elif isinstance(value, dict):
        for key, each in value.items():
            yield path + key
            yield from () if key in _DATA else _keys(each, f"{path}{key}.")


def _views(names, subject, path):
    query = "SELECT v.name, c.name FROM sqlite_master v, pragma_table_info(v.name) c WHERE v.type = 'view'"
    with closing(sqlite3.connect(path)) as db:
        for view, column in db.execute(query):
            names[f"{subject} {view}"].add(column)


def _calls(names):
    methods = {f"Campaign.{name}": getattr(empire.Campaign, name) for name in vars(empire.Campaign) if name[0] != "_"}
    for name, value in ({name: getattr(empire, name) for name in empire.__all__} | methods).items():
        found = names[f"python {name}"]
        if inspect.isroutine(value):
            parameters = [each for each in inspect.signature(value).parameters.values() if each.name != "self"]
            for number, each in enumerate(parameters, 1):
                found |= {each.name} if each.kind != each.POSITIONAL_ONLY else set()
                found |= {f"{number}:{each.name}"} if each.kind < each.KEYWORD_ONLY else set()
        elif inspect.isclass(value):
            found |= set(getattr(value, "__annotations__", ()))


def recorded():
    lines = RECORD.read_text(encoding="utf-8").splitlines() if RECORD.exists() else []
    return {subject: set(names.split()) for subject, _, names in (line.partition(" =") for line in lines)}


if __name__ == "__main__":
    record = defaultdict(set, recorded())
    for subject, names in (*survey(searching=False).items(), *survey(searching=True).items()):
        record[subject] |= names
    RECORD.write_text("".join(" ".join([subject, "=", *sorted(record[subject])]) + "\n" for subject in sorted(record)))
