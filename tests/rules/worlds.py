"""Small empires for tests, written as scenario documents.

Unless a test says otherwise, a colony is a medium terran planet (capacity 12; 2 food, 3 PP and 3 RP a colonist) with
a morale of 0, and its people have no picks and live under a dictatorship.
"""

from dataclasses import replace
from functools import cache

import pytest

from empire.engine.simulation import Simulation
from empire.files.ruleset import load_rules
from empire.files.scenario import scenario_from
from empire.rules.workbook import Workbook

ruleset = cache(load_rules)
both_rulesets = pytest.mark.parametrize("rules", ["published", "game"])

RACES = {
    "plain": {},
    "other": {},
    "stones": {"traits": ["lithovore", "tolerant"]},
    "borgs": {"traits": ["cybernetic"]},
}
SYSTEMS = {"Home": [0, 0], "Near": [2, 0], "Far": [3, 4], "Rim": [90, 0]}
_LISTS = ("planets", "orders", "events", "outposts", "fleet", "treaties", "running_events", "ships", "leaders")
_JOBS = ("farmers", "workers", "scientists", "thousands")


def planet(name, **keys):
    return {"name": name, "system": "Home", "size": "medium", "climate": "terran", **keys}


def colony(name="A", *, others=(), **keys):
    """`farmers`, `workers`, `scientists` and `thousands` are the owner's; `morale=None` has it derived."""
    own = {key: keys.pop(key) for key in _JOBS if key in keys}
    entry = planet(name, **{"morale": 0, "population": [own, *others] if own else list(others), **keys})
    return {key: value for key, value in entry.items() if value is not None}


def order(do, turn=1, **keys):
    return {"turn": turn, "do": do, **{key.rstrip("_"): value for key, value in keys.items()}}


def world(*colonies, rules="published", picks=None, leader=None, blockaded=(), seed=0, stars=None, **keys):
    """`picks` are the owner's and `leader` is Home's. `stars` adds systems, or keys to them.

    Other keys are a scenario's lists, or else the empire's.
    """
    stars = {name: {} for name in SYSTEMS} | (stars or {})
    systems = [
        {"name": n, "position": SYSTEMS.get(n), "blockaded": n in blockaded, **more} for n, more in stars.items()
    ]
    if leader:
        systems[0]["leader"] = leader
    document = {
        **{key: keys.pop(key) for key in _LISTS if key in keys},
        "races": {**RACES, "plain": picks or {}, **keys.pop("races", {})},
        "empire": {"race": "plain", **keys},
        "systems": systems,
        "colonies": list(colonies),
    }
    return World(scenario_from(document, rules=ruleset(rules), seed=seed))


class World:
    """A scenario that can be looked at and played, with no governors."""

    def __init__(self, scenario):
        self.scenario = scenario
        self.state = scenario.state
        self.log = []
        self._simulation = None

    def __getitem__(self, name):
        return self.state.colonies[self.id(name)]

    def switched(self, **switches):
        rules = self.state.rules
        self.state.rules = replace(rules, switches=replace(rules.switches, **switches))
        return self

    def id(self, name):
        return self.state.galaxy.planet_named[name].id

    @property
    def accounts(self):
        return Workbook(self.state).accounts()

    def sheet(self, name="A"):
        return self.accounts.sheets[self.id(name)]

    def growth(self, name="A"):
        return self.accounts.growth(self.id(name))

    def imported(self, name):
        return self.accounts.imported(self.id(name))

    def banked(self, name="A"):
        return self.record.banked.sheets[self.id(name)]

    def step(self, simulation):
        turn = self.state.turn + 1
        due = [given for given in self.scenario.orders if given.turn == turn]
        self.record = simulation.play(due, [event for event in self.scenario.events if event.turn == turn])
        self.log += [(turn, event) for event in self.record.events]
        return self.record

    def play(self, turns=1):
        self._simulation = self._simulation or Simulation(self.state)
        for _ in range(turns):
            self.step(self._simulation)
        return self

    def events(self, kind):
        return [event.data for _, event in self.log if event.kind == kind]

    def turns_of(self, kind):
        return [turn for turn, event in self.log if event.kind == kind]

    @property
    def refusals(self):
        return [data["reason"] for data in self.events("order_refused")]
