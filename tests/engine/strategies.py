"""Random empires, as scenario documents, with orders and outside events over their first `TURNS` turns.

They are crowded, rich in technology and close to finishing things, so that a few turns reach the rare paths.
"""

from random import Random
from typing import get_args

from hypothesis import strategies as st

from empire.model.world import Find, Fortune
from tests.rules.worlds import ruleset

TURNS = 12

_RULES = ruleset("published")
_JOBS = ("farmers", "workers", "scientists")
_CUSTOM = {
    "drudges": {"growth": 100, "farming": -0.5, "industry": -1, "science": -1, "money": -0.5, "traits": ["cybernetic"]},
    "rabbits": {"growth": 900, "farming": 2, "money": 0.5, "traits": ["aquatic", "tolerant", "warlord"]},
}
_PLAYERS = [*_CUSTOM, *(name for name, race in _RULES.races.items() if race.playable)]
_BUILDINGS = [name for name, building in _RULES.buildings.items() if building.buildable]
_ITEMS = [name for name, item in _RULES.items.items() if item.buildable]
_TECHS = [name for name, tech in _RULES.techs.items() if tech.topic and not _RULES.topics[tech.topic].known_from]
_USEFUL = sorted(
    {item.tech for item in _RULES.items.values()}.intersection(_TECHS)
    | {name for name in _TECHS if _RULES.techs[name].effects}
)
_LOCAL_SKILLS = ["farming", "labor", "science", "financial", "medicine", "environmentalist", "spiritual"]
_GOVERNORS = ["none", "none", "balanced", "industry", "research", "nursery"]
_TAX_RATES = [0, 10, 30, 50]


class Dice(Random):
    def one(self, among):
        return self.choice(list(among))

    def some(self, among, most):
        return self.sample(list(among), min(len(among), self.randint(0, most)))

    def rarely(self, usual, rare):
        return rare if self.random() < 0.2 else usual

    def coin(self):
        return self.random() < 0.5


def _queue(dice, most):
    common = [*_RULES.projects, "colony_ship", "frigate", "cruiser"]
    return [dice.one(dice.one([common, _ITEMS])) for _ in range(dice.randint(0, most))]


def _planet(dice, name, systems):
    return {
        "name": name,
        "system": dice.one(systems),
        "size": dice.one(_RULES.sizes),
        "climate": dice.one(["terran", "gaia", *_RULES.climates]),
        "minerals": dice.one(_RULES.minerals),
        "gravity": dice.one(["normal", *_RULES.gravities]),
        "special": dice.one([None, None, *_RULES.specials]),
        "orbit": dice.randint(1, 5),
    }


def _people(dice, owner):
    races = [owner, *dice.some(["native", "android", "meklar", "silicoid", *_CUSTOM], 3)]
    people = []
    for race in dict.fromkeys(races[dice.rarely(0, -1) :]):
        jobs = {job: dice.randint(0, 3) for job in (_JOBS[:1] if race == "native" else _JOBS)}
        jobs["farmers"] += not any(jobs.values())
        people.append({"race": race, **jobs, "thousands": dice.one([0, 500, 950, 999])})
    return people


def _colony(dice, name, systems, owner):
    population = _people(dice, owner)
    for entry in population:
        entry["conquered"] = entry["race"] in _PLAYERS and entry["race"] != owner and dice.coin()
    return {
        **_planet(dice, name, systems),
        "population": population,
        "buildings": _buildings(dice),
        "ships": dice.some(["frigate", "titan", "transport", "outpost_ship"], 2),
        "queue": _queue(dice, 4),
        "progress": dice.one([0, 55, 600, 2000]),
        "morale": dice.rarely(None, -70),
        "capacity": dice.rarely(None, 9),
    }


def _buildings(dice):
    chosen = dice.some([name for name in _BUILDINGS if name != "capitol"], 12)
    return [name for name in chosen if _RULES.replaced_by[name].isdisjoint(chosen)]


def _order(dice, colonies, planets, systems, leaders):
    colony = dice.one(colonies)
    name, people = colony["name"], colony["population"][0]
    kinds = ["jobs", "build", "buy", "research", "tax", "scrap", "governor"]
    kinds += ["move"] * 3 * (len(colonies) > 1) + ["settle"] * 2 * bool(planets) + ["post"] * bool(leaders)
    match kind := dice.one(kinds):
        case "jobs":
            counts = dice.sample([people.get(job, 0) for job in _JOBS], 3)
            race = people["race"] if people["race"] in _PLAYERS else None
            keys = {"colony": name, "race": race, **dict(zip(_JOBS, counts, strict=True))}
        case "build":
            keys = {"colony": name, "queue": _queue(dice, 3)}
        case "buy":
            keys = {"colony": name}
        case "move":
            to = dice.one(other["name"] for other in colonies if other is not colony)
            keys = {"from": name, "to": to, "count": dice.rarely(1, 3), "job": dice.rarely(None, "farmer")}
        case "research":
            keys = {"queue": dice.some(_TECHS, 3)}
        case "tax":
            keys = {"rate": dice.one(_TAX_RATES)}
        case "scrap":
            standing = [each for each in colony["buildings"] if not _RULES.buildings[each].permanent]
            keys = {"colony": name, "building": dice.one([*standing, "capitol"])}
        case "settle":
            keys = {"planet": dice.one(planets)["name"]}
        case "post":
            keys = {"leader": dice.one(leaders)["name"], "system": dice.one([None, *systems])}
        case _:
            keys = {"policy": dice.one(_GOVERNORS), "colony": dice.one([None, name])}
    return {"turn": dice.randint(1, TURNS // 2), "do": kind, **keys}


def _threat(dice, colonies, systems):
    when = {"turn": dice.randint(1, TURNS), "turns": dice.randint(1, 4)}
    if dice.rarely(False, True):
        return {"kind": "blockade", "system": dice.one(systems), **when}
    outcome = dice.one(["blockade", "bombardment", "capture"])
    attack = {"kind": "attack", "colony": dice.one(colonies)["name"], "strength": dice.one([5, 60, 900])}
    return {**attack, "outcome": outcome, **(when if outcome == "blockade" else {"turn": when["turn"]})}


def _leader(dice, name, system):
    return {
        "name": name,
        "skills": {dice.one(_RULES.skills): dice.one(["normal", "advanced"]) for _ in range(3)},
        "value": dice.one([0, 25]),
        "experience": dice.one([0, 57, 497, 995]),
        "system": system,
    }


def _empire(dice, race):
    advanced = dice.coin()
    return {
        "race": race,
        "government": dice.one([None, *_RULES.governments]),
        "treasury": dice.one([3000, 50, 0]),
        "freighters": dice.one([40, 7, 0]),
        "spies": dice.one([0, 15]),
        "tax_rate": dice.one(_TAX_RATES),
        "techs": dice.some(_USEFUL, 8),
        "acquired": [name for name in _USEFUL if advanced and not _RULES.techs[name].effects],
        "research": dice.some(_TECHS, 3),
        "rival_techs": dice.some(_USEFUL, 3),
        "governor": dice.one(_GOVERNORS),
        "capitol": dice.rarely(True, False),
        "other_income": dice.one([0, 40, -60]),
        "other_research": dice.one([0, 400, 5000]),
    }


def _without_none(value):
    if isinstance(value, dict):
        return {key: _without_none(each) for key, each in value.items() if each is not None}
    return [_without_none(each) for each in value] if isinstance(value, list) else value


def _add_world(dice, document):
    """Range, guards, ships, treaties, a computer player's bonuses and random events, with orders that concern them."""
    systems, stars = document["systems"], [system["name"] for system in document["systems"]]
    colonies = [colony["name"] for colony in document["colonies"]]
    free = [planet["name"] for planet in document["planets"] if planet["name"] != "Prize"]
    for system in systems:
        system |= {"guard": dice.rarely(None, "dragon"), "find": dice.one([None, *get_args(Find)]), "other_bodies": 1}
    systems[0]["wormhole"] = dice.rarely(None, stars[-1]) if stars[1:] else None
    systems.append({"name": "Hole", "position": [dice.randint(1, 9), 3], "star": "black_hole"})
    document["empire"] |= {
        "limited_range": dice.coin(),
        "random_events": dice.coin(),
        "stardate": dice.one([3500, 3545.5]),
        "luck": 3000,
        "computer": dice.coin(),
        "difficulty": dice.one(_RULES.difficulties),
    }
    ships = ["outpost_ship", "colony_ship", "colony_base", "destroyer"]
    document["fleet"] = [
        {"ship": ship, "system": dice.one(stars), "arrives": dice.rarely(None, 3)} for ship in dice.some(ships, 4)
    ]
    kinds = {"trade": {"colonists": 30, "level": -4}, "research": {"colonists": 9}, "tribute": {"percent": 10}}
    document["treaties"] = [{"partner": "Them", "kind": kind, **kinds[kind]} for kind in dice.some(kinds, 3)]
    for kind in dice.some(get_args(Fortune), 5):
        target = dice.one([None, *colonies])
        document["events"].append({"turn": dice.one([1, 1, 2, 7]), "kind": kind, "colony": target})
    orders = [
        {"do": "outpost", "system": dice.one(stars)},
        {"do": "disband", "ship": dice.one(ships)},
        {"do": "guard_beaten", "system": dice.one(stars)},
        {"do": "blockade_ended", "system": dice.one(stars)},
        {"do": "treaty_made", "partner": "Others", "treaty": "research", "colonists": 20},
        {"do": "treaty_ended", "partner": "Them"},
        {"do": "tech_gained", "tech": dice.one(_USEFUL)},
        {"do": "leader_hired", "leader": "New", "skills": {"trader": "normal", "labor": "normal"}, "value": 3},
        {"do": "buy", "colony": dice.one(colonies + free), "when_affordable": True},
        *({"do": "settle", "planet": name, "when_ready": True} for name in free),
        *({"do": "outpost", "planet": name} for name in free),
        *({"do": "build", "colony": name, "queue": ["housing"]} for name in free),
        *({"do": "move", "from": colonies[0], "to": name, "count": 3, "keep": 2} for name in colonies[1:] + free),
    ]
    document["orders"] += [{"turn": dice.randint(1, TURNS // 2), **order} for order in dice.some(orders, 8)]


def empires(*, world=True):
    return st.integers(0, 2**32).map(lambda seed: random_empire(seed, world=world))


def random_empire(seed, *, world=True):
    """A document for `scenario_from`, under either ruleset. Half have a world around them, unless told not to."""
    dice = Dice(seed)

    def numbers(least, most):
        return range(dice.randint(least, most))

    owner = dice.one(_PLAYERS)
    systems = [
        {
            "name": f"Star {n}",
            "position": [3 * n, dice.randint(0, 5)],
            "blockaded": n > 0 and dice.rarely(False, True),
            "leader": {skill: dice.one([15, 30, 75]) for skill in dice.some(_LOCAL_SKILLS, 2)},
        }
        for n in numbers(1, 3)
    ]
    stars = [system["name"] for system in systems]
    colonies = [_colony(dice, f"Colony {n}", stars, owner) for n in numbers(1, 4)]
    planets = [_planet(dice, f"Planet {n}", stars) for n in numbers(0, 2)]
    leaders = [_leader(dice, f"Leader {n}", [stars[0], None][n]) for n in numbers(0, 2)]
    orders = [_order(dice, colonies, planets, stars, leaders) for _ in numbers(0, 10)]
    events = [_threat(dice, colonies, stars) for _ in numbers(0, 3)]
    if planets and dice.coin():
        colonies[0] |= {"queue": ["colony_ship", *colonies[0]["queue"]], "progress": 700}
        orders.append({"turn": 2, "do": "settle", "planet": planets[0]["name"]})
    if dice.coin():
        planets.append(_planet(dice, "Prize", stars))
        prize = {"planet": "Prize", "population": _people(dice, "sakkra"), "buildings": _buildings(dice)}
        events.append({"turn": dice.randint(1, TURNS), "kind": "conquest", **prize})
    document = {
        "name": "Random",
        "rules": dice.one(["published", "game"]),
        "seed": dice.randint(0, 99),
        "empire": _empire(dice, owner),
        "races": _CUSTOM,
        "systems": systems,
        "colonies": colonies,
        "planets": planets,
        "leaders": leaders,
        "orders": orders,
        "events": events,
    }
    if world and dice.coin():
        _add_world(dice, document)
    return _without_none(document)
