"""The manual's commands, queries and programs all run."""

import re
import shlex
from pathlib import Path

import pytest
import typer

from empire import Campaign
from empire.cli.app import app
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def run_line(cli, line):
    words = shlex.split(line, comments=True)[1:]
    target = words.pop() if words[-2:-1] == [">"] else None
    result = cli(*(words[:-1] if target else words))
    assert result.exit_code == 0, f"{line}\n{result.stderr}"
    if target:
        Path(target).write_text(result.stdout, encoding="utf-8")


def run_query(query):
    """On the page's save called long, where it must find something."""
    assert Campaign.open("long").sql(query), query


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_example_runs(cli, page):
    namespace = {}
    for language, text in BLOCK.findall(page.read_text(encoding="utf-8")):
        if language in ("toml", "text") and (name := re.match(r"# (\S+\.(?:toml|CFG))\n", text)):
            Path(name[1]).write_text(text, encoding="utf-8")
        elif language == "sh":
            for line in text.replace("\\\n", " ").splitlines():
                if line.startswith("empire "):
                    run_line(cli, line)
        elif language == "sql":
            run_query(text)
        elif language == "python":
            exec(text, namespace)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    targets = re.findall(r"\]\((?!http|#)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_every_command_and_option_is_in_the_manual():
    manual = (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")
    for name, command in typer.main.get_command(app).commands.items():
        [row] = [line for line in manual.splitlines() if re.match(rf"\| `{name}[ `]", line)]
        row += " ".join(re.findall(r"^The search's options are .*", manual, re.MULTILINE)) * ("the search's" in row)
        options = [option for parameter in command.params for option in parameter.opts if option.startswith("--")]
        assert [
            option for option in options if option not in (*re.findall(r"--[\w-]+", row), "--format", "--force")
        ] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []
