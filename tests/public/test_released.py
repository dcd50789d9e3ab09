"""A program written against a release keeps working."""

import ast
import inspect
import re

import pytest

import empire
from tests.public.survey import SEARCHES, recorded, survey
from tests.support import ROOT


def missing(record, now):
    lost = [f"{subject}: {name}" for subject in record for name in record[subject] - now.get(subject, set())]
    return sorted([*(record.keys() - now.keys()), *lost])


def is_of_a_search(subject):
    return subject.startswith("results ") or subject.partition(" ")[2] in SEARCHES


@pytest.mark.parametrize("searching", [False, pytest.param(True, marks=pytest.mark.slow)])
def test_no_released_name_is_missing(searching):
    record = {subject: names for subject, names in recorded().items() if is_of_a_search(subject) == searching}
    assert record
    assert missing(record, survey(searching=searching)) == []


def test_a_lost_name_and_a_lost_subject_are_both_noticed():
    record = {"command run": {"--turns", "--seed"}, "python Campaign.turn": set()}
    assert missing(record, {"command run": {"--turns", "--until"}}) == ["command run: --seed", "python Campaign.turn"]


def test_every_public_call_is_typed_documented_and_in_the_manual():
    manual = set(re.findall(r"\w+", " ".join(re.findall(r"`[^`\n]+`", (ROOT / "docs/python.md").read_text("utf-8")))))
    methods = {name: getattr(empire.Campaign, name) for name in vars(empire.Campaign) if name[0] != "_"}
    for name, value in [*((name, getattr(empire, name)) for name in empire.__all__), *methods.items()]:
        assert name in manual
        if inspect.isroutine(value):
            assert value.__doc__, name
            assert "return" in value.__annotations__, name


def test_the_command_line_and_the_app_reach_past_no_public_name():
    """import-linter sees imports. This sees `empire.store`, and a Campaign's private parts."""
    for path in [*(ROOT / "cli").glob("*.py"), *(ROOT / "empire/web").rglob("*.py")]:
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Attribute):
                owner = getattr(node.value, "id", None)
                assert owner != "empire" or node.attr in empire.__all__, path
                assert node.attr not in ("_save", "_anchored", "_as_named"), path
