"""Small campaigns to ask advice about."""

import pytest

from empire import Campaign
from tests.search.pools import play_inline
from tests.support import big_scenario

pytest.importorskip("numba")

FACTORY_AND_LAB = ["automated_factories", "research_laboratory"]


@pytest.fixture(autouse=True)
def in_this_process(monkeypatch, tmp_path):
    play_inline(monkeypatch)
    monkeypatch.chdir(tmp_path)


def governed(colonies=3, rules="published", **empire):
    document = big_scenario(colonies) | {"rules": rules}
    document["empire"] |= empire
    return Campaign.new("game.sqlite", document, force=True)


def world(name="Home", system="Sol", farmers=4, workers=2, scientists=2, **keys):
    """With no picks and no morale, a colonist makes 2 food, 3 PP or 3 RP here, and there is room for 16."""
    population = [{"farmers": farmers, "workers": workers, "scientists": scientists}]
    return {
        "name": name,
        "system": system,
        "size": "large",
        "climate": "terran",
        "morale": 0,
        "population": population,
    } | keys


def campaign(*colonies, rules="published", seed=1, path="game.sqlite", more=None, **empire):
    document = {
        "rules": rules,
        "seed": seed,
        "races": {"plain": {}},
        "empire": {"race": "plain", **empire},
        "systems": [{"name": "Sol", "position": [0, 0]}, {"name": "Vega", "position": [3, 0]}],
        "colonies": list(colonies or [world()]),
    }
    return Campaign.new(path, document | (more or {}), force=True)


def last(game, column):
    return game.sql(f"SELECT {column} AS figure FROM empire_history ORDER BY turn DESC")[0]["figure"]


def events(game, *kinds):
    return [row for row in game.sql("SELECT * FROM event_log") if row["kind"] in kinds]
