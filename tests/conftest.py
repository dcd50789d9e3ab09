import shutil

import pytest
from hypothesis import HealthCheck, settings
from typer.testing import CliRunner

from empire import Campaign
from empire.cli.app import app

settings.register_profile(
    "quick", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")


@pytest.fixture
def cli(tmp_path, monkeypatch):
    """Run `empire` in this process, in an empty folder, on an 80-column screen."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "80")
    return lambda *args, **options: CliRunner().invoke(app, list(map(str, args)), catch_exceptions=False, **options)


@pytest.fixture(scope="session")
def _played_once(tmp_path_factory):
    with Campaign.new(tmp_path_factory.mktemp("played") / "game.sqlite", "three-worlds") as game:
        game.run(30)
    return game.path


@pytest.fixture
def played(_played_once, tmp_path):
    """The path of a save of three-worlds at turn 30."""
    return shutil.copy(_played_once, tmp_path / "game.sqlite")
