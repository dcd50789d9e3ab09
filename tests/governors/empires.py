"""Governed empires for tests. The small ones are those of `tests.rules.worlds`."""

import random
from collections import Counter

from empire.files.generating import galaxy_scenario
from empire.files.scenario import scenario_from
from empire.governors import govern
from empire.model.threats import Attack
from empire.play.turns import play
from tests.rules.worlds import World, ruleset, world

STOCK_RACES = [name for name, race in ruleset("published").races.items() if race.playable]
STONES = {"traits": ["lithovore"]}
"""Picks that keep food out of a test."""
MISHAPS = ("forced_sale", "colonist_starved", "colonist_lost", "order_refused")


class Governed(World):
    def __init__(self, scenario):
        super().__init__(scenario)
        self.given = []

    def step(self, simulation):
        turn = self.state.turn + 1
        simulation.turn.book.threats = [event for event in self.scenario.events if isinstance(event, Attack)]
        due = [given for given in self.scenario.orders if given.turn == turn]
        self.record = simulation.play(due, [event for event in self.scenario.events if event.turn == turn], govern)
        self.log += [(turn, event) for event in self.record.events]
        self.given += [given for given, _ in self.record.orders if given.source == "governor"]
        return self.record

    def orders(self, kind, place=None):
        """What the governors have ordered so far."""
        return [order for _, _, order in self.given if order.kind == kind and place in (None, order.place)]

    def jobs(self, name="A"):
        """Farmers, workers and scientists, as the last turn's orders left them."""
        return self.record.opening.sheets[self.id(name)].jobs

    @property
    def notes(self):
        return [event.message for _, event in self.log if event.kind == "governor_note"]


def governed(*colonies, governor="balanced", parameters=None, **keys):
    """`parameters` change those of the empire's governor."""
    scenario = world(*colonies, governor=governor, **keys).scenario
    scenario.state.policies = {governor: parameters} if parameters else {}
    return Governed(scenario)


def small_galaxy(race, seed, start="average", **empire):
    """What `empire generate --size small` writes, under `balanced`."""
    document = galaxy_scenario(ruleset("game"), seed=seed, race=race, size="small", start=start)
    document["empire"] |= {"governor": "balanced", **empire}
    return document


def lone_home_world(race, seed):
    """One colony, and twenty free planets of any kind in 5 to 21 systems within a square of 20 parsecs."""
    dice = random.Random(seed)
    systems = dice.choice([5, 7, 10, 21])
    home = {"name": "Home", "system": "S0", "size": "medium", "climate": "terran", "buildings": ["marine_barracks"]}
    rules = ruleset("published")
    return {
        "seed": seed,
        "empire": {"race": race, "governor": "balanced"},
        "systems": [{"name": f"S{n}", "position": [dice.randrange(20), dice.randrange(20)]} for n in range(systems)],
        "colonies": [home | {"population": [{"farmers": 4, "workers": 2, "scientists": 2}]}],
        "planets": [
            {
                "name": f"P{n}",
                "system": f"S{n % systems}",
                "size": dice.choice(list(rules.sizes)),
                "climate": dice.choice(list(rules.climates)),
                "minerals": dice.choice(list(rules.minerals)),
                "gravity": dice.choice(["low", "normal", "normal", "normal", "normal", "heavy"]),
            }
            for n in range(1, 21)
        ],
    }


def campaign(document, turns, rules="published", until=lambda state: False):
    """Play, and return the last turn's record with the number of events of each kind."""
    events = Counter()
    for record in play(scenario_from(document, rules=ruleset(rules)), turns):
        events.update(event.kind for event in record.events)
        if until(record.state):
            break
    return record, events
