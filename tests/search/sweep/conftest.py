from pathlib import Path

import pytest

from tests.search.pools import play_inline
from tests.search.sweep.plans import WORLD


@pytest.fixture
def sweep(cli, monkeypatch):
    """Sweep some axes into out.sqlite."""
    play_inline(monkeypatch)
    Path("world.toml").write_text(WORLD)

    def run(axes, *options, start='scenario = "world.toml"', turns=1):
        Path("plan.toml").write_text(f"{start}\nturns = {turns}\n[axes]\n{axes}\n")
        return cli("sweep", "plan.toml", "--output", "out.sqlite", *options)

    return run
