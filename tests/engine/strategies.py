"""Random empires, as scenario documents, with orders and outside events over their first `TURNS` turns.

They are crowded, rich in technology and close to finishing things, so that a few turns reach the rare paths.
"""

from hypothesis import strategies as st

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
_ITEMS = st.sampled_from([*_RULES.projects, "colony_ship", "frigate", "cruiser"]) | st.sampled_from(
    [name for name, item in _RULES.items.items() if item.buildable]
)
_TECHS = [name for name, tech in _RULES.techs.items() if tech.topic and not _RULES.topics[tech.topic].known_from]
_USEFUL = sorted(
    {item.tech for item in _RULES.items.values()}.intersection(_TECHS)
    | {name for name in _TECHS if _RULES.techs[name].effects}
)
_LOCAL_SKILLS = ["farming", "labor", "science", "financial", "medicine", "environmentalist", "spiritual"]
_GOVERNORS = st.sampled_from(["none", "none", "balanced", "industry", "research", "nursery"])
_TAX_RATES = st.sampled_from([0, 10, 30, 50])


def _one(names):
    return st.sampled_from(list(names))


def _some(names, most):
    return st.lists(_one(names), max_size=most, unique=True)


def _rarely(usual, rare):
    return st.sampled_from([usual, usual, usual, usual, rare])


def _planet(draw, name, systems):
    return {
        "name": name,
        "system": draw(_one(systems)),
        "size": draw(_one(_RULES.sizes)),
        "climate": draw(_one(["terran", "gaia", *_RULES.climates])),
        "minerals": draw(_one(_RULES.minerals)),
        "gravity": draw(_one(["normal", *_RULES.gravities])),
        "special": draw(_one([None, None, *_RULES.specials])),
        "orbit": draw(st.integers(1, 5)),
    }


def _people(draw, owner):
    races = [owner, *draw(_some(["native", "android", "meklar", "silicoid", *_CUSTOM], 3))]
    people = []
    for race in dict.fromkeys(races[draw(_rarely(0, -1)) :]):
        jobs = {job: draw(st.integers(0, 3)) for job in (_JOBS[:1] if race == "native" else _JOBS)}
        jobs["farmers"] += not any(jobs.values())
        people.append({"race": race, **jobs, "thousands": draw(_one([0, 500, 950, 999]))})
    return people


def _colony(draw, name, systems, owner):
    population = _people(draw, owner)
    for entry in population:
        entry["conquered"] = entry["race"] in _PLAYERS and entry["race"] != owner and draw(st.booleans())
    return {
        **_planet(draw, name, systems),
        "population": population,
        "buildings": _buildings(draw),
        "ships": draw(_some(["frigate", "titan", "transport", "outpost_ship"], 2)),
        "queue": draw(st.lists(_ITEMS, max_size=4)),
        "progress": draw(_one([0, 55, 600, 2000])),
        "morale": draw(_rarely(None, -70)),
        "capacity": draw(_rarely(None, 9)),
    }


def _buildings(draw):
    chosen = draw(_some([name for name in _BUILDINGS if name != "capitol"], 12))
    return [name for name in chosen if _RULES.replaced_by[name].isdisjoint(chosen)]


def _order(draw, colonies, planets, systems, leaders):
    colony = draw(_one(colonies))
    name, people = colony["name"], colony["population"][0]
    kinds = ["jobs", "build", "buy", "research", "tax", "scrap", "governor"]
    kinds += ["move"] * 3 * (len(colonies) > 1) + ["settle"] * 2 * bool(planets) + ["post"] * bool(leaders)
    match kind := draw(_one(kinds)):
        case "jobs":
            counts = draw(st.permutations([people.get(job, 0) for job in _JOBS]))
            race = people["race"] if people["race"] in _PLAYERS else None
            keys = {"colony": name, "race": race, **dict(zip(_JOBS, counts, strict=True))}
        case "build":
            keys = {"colony": name, "queue": draw(st.lists(_ITEMS, max_size=3))}
        case "buy":
            keys = {"colony": name}
        case "move":
            to = draw(_one(other["name"] for other in colonies if other is not colony))
            keys = {"from": name, "to": to, "count": draw(_rarely(1, 3)), "job": draw(_rarely(None, "farmer"))}
        case "research":
            keys = {"queue": draw(_some(_TECHS, 3))}
        case "tax":
            keys = {"rate": draw(_TAX_RATES)}
        case "scrap":
            standing = [each for each in colony["buildings"] if not _RULES.buildings[each].permanent]
            keys = {"colony": name, "building": draw(_one([*standing, "capitol"]))}
        case "settle":
            keys = {"planet": draw(_one(planets))["name"]}
        case "post":
            keys = {"leader": draw(_one(leaders))["name"], "system": draw(_one([None, *systems]))}
        case _:
            keys = {"policy": draw(_GOVERNORS), "colony": draw(_one([None, name]))}
    return {"turn": draw(st.integers(1, TURNS // 2)), "do": kind, **keys}


def _threat(draw, colonies, systems):
    when = {"turn": draw(st.integers(1, TURNS)), "turns": draw(st.integers(1, 4))}
    if draw(_rarely(False, True)):
        return {"kind": "blockade", "system": draw(_one(systems)), **when}
    outcome = draw(_one(["blockade", "bombardment", "capture"]))
    attack = {"kind": "attack", "colony": draw(_one(colonies))["name"], "strength": draw(_one([5, 60, 900]))}
    return {**attack, "outcome": outcome, **(when if outcome == "blockade" else {"turn": when["turn"]})}


def _leader(draw, name, system):
    grades = _one(["normal", "advanced"])
    return {
        "name": name,
        "skills": draw(st.dictionaries(_one(_RULES.skills), grades, min_size=1, max_size=3)),
        "value": draw(_one([0, 25])),
        "experience": draw(_one([0, 57, 497, 995])),
        "system": system,
    }


def _empire(draw, race):
    advanced = draw(st.booleans())
    return {
        "race": race,
        "government": draw(_one([None, *_RULES.governments])),
        "treasury": draw(_one([3000, 50, 0])),
        "freighters": draw(_one([40, 7, 0])),
        "spies": draw(_one([0, 15])),
        "tax_rate": draw(_TAX_RATES),
        "techs": draw(_some(_USEFUL, 8)),
        "acquired": [name for name in _USEFUL if advanced and not _RULES.techs[name].effects],
        "research": draw(_some(_TECHS, 3)),
        "rival_techs": draw(_some(_USEFUL, 3)),
        "governor": draw(_GOVERNORS),
        "capitol": draw(_rarely(True, False)),
        "other_income": draw(_one([0, 40, -60])),
        "other_research": draw(_one([0, 400, 5000])),
    }


def _without_none(value):
    if isinstance(value, dict):
        return {key: _without_none(each) for key, each in value.items() if each is not None}
    return [_without_none(each) for each in value] if isinstance(value, list) else value


@st.composite
def empires(draw):
    """A document for `scenario_from`, under either ruleset."""

    def numbers(least, most):
        return range(draw(st.integers(least, most)))

    owner = draw(_one(_PLAYERS))
    systems = [
        {
            "name": f"Star {n}",
            "position": [3 * n, draw(st.integers(0, 5))],
            "blockaded": n > 0 and draw(_rarely(False, True)),
            "leader": draw(st.dictionaries(_one(_LOCAL_SKILLS), _one([15, 30, 75]), max_size=2)),
        }
        for n in numbers(1, 3)
    ]
    stars = [system["name"] for system in systems]
    colonies = [_colony(draw, f"Colony {n}", stars, owner) for n in numbers(1, 4)]
    planets = [_planet(draw, f"Planet {n}", stars) for n in numbers(0, 2)]
    leaders = [_leader(draw, f"Leader {n}", [stars[0], None][n]) for n in numbers(0, 2)]
    orders = [_order(draw, colonies, planets, stars, leaders) for _ in numbers(0, 10)]
    events = [_threat(draw, colonies, stars) for _ in numbers(0, 3)]
    if planets and draw(st.booleans()):
        colonies[0] |= {"queue": ["colony_ship", *colonies[0]["queue"]], "progress": 700}
        orders.append({"turn": 2, "do": "settle", "planet": planets[0]["name"]})
    if draw(st.booleans()):
        planets.append(_planet(draw, "Prize", stars))
        prize = {"planet": "Prize", "population": _people(draw, "sakkra"), "buildings": _buildings(draw)}
        events.append({"turn": draw(st.integers(1, TURNS)), "kind": "conquest", **prize})
    document = {
        "name": "Random",
        "rules": draw(_one(["published", "game"])),
        "seed": draw(st.integers(0, 99)),
        "empire": _empire(draw, owner),
        "races": _CUSTOM,
        "systems": systems,
        "colonies": colonies,
        "planets": planets,
        "leaders": leaders,
        "orders": orders,
        "events": events,
    }
    return _without_none(document)
