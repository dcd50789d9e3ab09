"""Small campaigns to compare and to draw."""

import tomllib
from importlib.resources import files

from empire import Campaign
from empire.files.scenario import scenario_from

HOSTILE = (
    "</script><script>document.title='run'</script>",
    "<img src=https://example.invalid/x onerror=alert(1)>",
    "=1+1 <!-- <b>{{ 7*7 }}</b> %{x} &amp; [red]",
    "__proto__",
)


def three_worlds():
    """The bundled scenario's tables. A colonist leaves Sol IV for Vega I in turn 7."""
    return tomllib.loads((files("empire.scenarios") / "three-worlds.toml").read_text(encoding="utf-8"))


def played(path, turns, document=None, **changes):
    game = Campaign.new(path, scenario_from((document or three_worlds()) | changes))
    game.run(turns)
    return game


def forked(game, name, turn, *orders):
    """A fork that is given these orders and plays as far as its parent."""
    fork = game.fork(game.path.with_name(name), turn)
    for order in map(dict, orders):
        fork.order(order.pop("do"), **order)
    fork.run(game.turn - turn)
    return fork


def hostile():
    """Every name is markup of some kind. There is a battle in turn 2, and a colonist under way from turn 1."""
    script, image, formula, reserved = HOSTILE
    world = {"size": "large", "climate": "terran", "population": [{"farmers": 3, "workers": 2}]}
    return {
        "name": script,
        "empire": {"race": "human", "freighters": 10},
        "systems": [{"name": image, "position": [0, 0]}, {"name": reserved, "position": [9, 3]}],
        "colonies": [world | {"name": name, "system": image if name == script else reserved} for name in HOSTILE],
        "orders": [{"turn": 1, "do": "move", "from": script, "to": formula}],
        "events": [{"turn": 2, "kind": "attack", "colony": script, "strength": 1000}],
    }
