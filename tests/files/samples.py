"""Small files for the readers' tests."""

import tomllib

import pytest

from empire import EmpireError
from empire.files.scenario import scenario_from

SMALL = """\
name = "Deux étoiles"

[empire]
race = "human"
treasury = 200

[[systems]]
name = "Sol"
position = [0, 0]

[[systems]]
name = "Véga"
position = [3, 4]

[[colonies]]
name = "Sol II"
system = "Sol"
size = "large"
climate = "terran"
population = [{ farmers = 4, workers = 2 }]

[[colonies]]
name = "Véga I"
system = "Véga"
size = "huge"
climate = "desert"
population = [{ workers = 1 }]

[[planets]]
name = "Véga III"
system = "Véga"
size = "small"
climate = "ocean"
"""

ORDERS = """\
orders = [
  { turn = 1, do = "jobs", colony = "Sol II", farmers = 3, workers = 2, scientists = 1, race = "müller" },
  { turn = 1, do = "build", colony = "Véga I", queue = ["colony_base", "scout", "housing"] },
  { turn = 1, do = "buy", colony = "Véga I" },
  { turn = 2, do = "move", from = "Sol II", to = "Véga I", count = 1, race = "müller", job = "worker" },
  { turn = 2, do = "research", queue = ["robominers"] },
  { turn = 2, do = "tax", rate = 20 },
  { turn = 2, do = "scrap", colony = "Sol II", building = "marine_barracks" },
  { turn = 2, do = "settle", planet = "Véga III" },
  { turn = 3, do = "governor", policy = "industry", colony = "Sol II", parameters = { workers = 80 } },
  { turn = 3, do = "post", leader = "Ada", system = "Véga" },
  { turn = 3, do = "note", text = "So far so good.", colony = "Sol II" },
  { turn = 3, do = "feed" },
  { turn = 3, do = "withdraw", colony = "Sol II" },
  { turn = 3, do = "build_list", words = "merge research_lab", colony = "Sol II" },
  { turn = 3, do = "outpost", system = "Sol", from = "Véga" },
  { turn = 3, do = "disband", ship = "scout", system = "Sol", count = 1 },
  { turn = 3, do = "guard_beaten", system = "Véga" },
  { turn = 3, do = "blockade_ended", system = "Sol" },
  { turn = 3, do = "treaty_made", partner = "Gnolams", treaty = "trade", colonists = 30 },
  { turn = 3, do = "treaty_ended", partner = "Psilons", treaty = "research" },
  { turn = 3, do = "tech_gained", tech = "soil_enrichment" },
  { turn = 3, do = "leader_hired", leader = "Bo", skills = { science = "normal" }, value = 2, experience = 5 },
  { turn = 3, do = "leader_dismissed", leader = "Ada" },
]
"""

EVERY_KEY = f"""\
name = "Every key"
rules = "game"
seed = 9
{ORDERS}
events = [
  {{ turn = 3, kind = "earthquake", colony = "Sol II" }},
  {{ turn = 3, kind = "blockade", system = "Sol", turns = 2 }},
  {{ turn = 1, kind = "attack", colony = "Sol II", strength = 99, outcome = "bombardment", kills = 1, destroys = 0 }},
  {{ turn = 2, kind = "conquest", planet = "Rigel I", population = [{{ race = "sakkra", farmers = 2 }}] }},
]
systems = [
  {{ name = "Sol", position = [0, 0.5], leader = {{ farming = 20 }} }},
  {{ name = "Véga", position = [3, 4], find = "debris", other_bodies = 2, explored = true, allied = false }},
  {{ name = "Rigel", position = [-2, 1], blockaded = true, star = "blue", wormhole = "Sol", guard = "eel" }},
]
outposts = [{{ system = "Véga", planet = "Véga III" }}]
fleet = [{{ ship = "outpost_ship", system = "Rigel", count = 2, arrives = 2, just_built = true }}]
treaties = [{{ partner = "Psilons", kind = "research", colonists = 12, counted = 9, level = -2 }}]
running_events = [{{ kind = "comet", colony = "Véga I", turns = 1, turns_left = 2, amount = 40, first_amount = 50 }}]
planets = [
  {{ name = "Véga III", system = "Véga", size = "small", climate = "ocean", special = "natives", orbit = 4 }},
  {{ name = "Rigel I", system = "Rigel", size = "medium", climate = "arid", minerals = "poor", gravity = "low" }},
]
leaders = [
  {{ name = "Ada", skills = {{ labor = "advanced" }}, value = 8, experience = 70, system = "Sol", journey = 1 }},
]
transits = [{{ race = "sakkra", job = "farmer", from = "Sol II", to = "Véga I", arrives = 2 }}]
governors = {{ balanced = {{ workers = 50 }} }}
ships = {{ scout = {{ cost = 25, strength = 1, fixed_cost = true }} }}

[races."müller"]
growth = 50
farming = -0.5
industry = 1
science = 2
money = 0.5
spying = 10
traits = ["aquatic", "creative"]
government = "feudal"

[empire]
race = "müller"
government = "democracy"
treasury = 2000
freighters = 15
spies = 2
tax_rate = 10
start = "average"
techs = ["automated_factories"]
topics = ["optronics"]
acquired = ["autolab"]
research = ["biospheres"]
research_points = 30
rival_techs = ["terraforming"]
governor = "balanced"
capitol = true
other_income = -3
other_research = 4
limited_range = true
random_events = true
difficulty = "hard"
computer = false
stardate = 3512.5
draw = ["robominers"]
hyper_levels = {{ hyper_physics = 1 }}
past_events = ["boom"]
last_event = 7
luck = 3

[[colonies]]
name = "Sol II"
system = "Sol"
size = "large"
climate = "terran"
buildings = ["marine_barracks"]
ships = ["scout"]
queue = ["automated_factory"]
progress = 20
terraformed = 1
assimilation = 100
population = [{{ farmers = 4, workers = 2, thousands = 500 }}, {{ race = "sakkra", workers = 1, conquered = true }}]

[[colonies]]
name = "Véga I"
system = "Véga"
size = "huge"
climate = "desert"
governor = "none"
morale = 10
capacity = 9
population = [{{ scientists = 1 }}, {{ race = "android", workers = 1 }}, {{ race = "native", farmers = 1 }}]
"""

MOD = """\
name = "Fusion age"
extends = "game"
switches = { research_by_roll = false }
constants = { assimilation_cost = 120, longest_trip = 9, leader_levels = [0, 10, 20, 30, 40] }
sizes = { large = 5 }
minerals = { abundant = 4 }
gravities = { low = { ordinary = 10 } }
climates = { terran = { capacity_percent = 90, food = 3, aquatic_as = "gaia", terraforms_to = ["gaia"] } }
specials = { natives = { effects = { morale = 10 } } }
governments = { democracy = { assimilation = 100, ship_cost_thirds = 2, upgrade = "federation" } }
skills = { labor = { effect = "industry_percent", advanced = [1, 2, 3, 4, 5, 6] } }
races = { sakkra = { growth = 50, traits = ["tolerant"] } }
topics = { gardening = { area = "biology", cost = 10, default = "compost" } }
techs = { compost = { topic = "gardening", effects = { food_per_farmer = 1 }, grants = ["autolab"] } }
projects = { housing = { cost = 0 }, colony_base = { does = "colony_base", cost = 100 } }
ships = { colony_ship = { cost = 300, role = "colony" } }

[buildings.marine_barracks]
effects = { pollution_divisor = 2, capacity = 1, income_percent = 10, cloning = 20, replicators = 1 }

[buildings.fusion_plant]
cost = 20
upkeep = 1
tech = "automated_factories"
effects = { industry = 8 }
replaces = ["automated_factory"]
industry_by_minerals = { abundant = 2 }
"""


def small(*, empire=(), colony=(), **top):
    """The small scenario's tables, with changes to its empire, its first colony and its top level."""
    document = tomllib.loads(SMALL) | top
    document["empire"].update(empire)
    document["colonies"][0].update(colony)
    return document


def state(**changes):
    return scenario_from(small(**changes)).state


def refusal(reader, *args, **options):
    with pytest.raises(EmpireError) as caught:
        reader(*args, **options)
    return str(caught.value)


def complaint(**changes):
    return refusal(scenario_from, small(**changes), origin="two.toml")


def written(folder, text, name="file.toml"):
    path = folder / name
    path.write_bytes(text.encode() if isinstance(text, str) else text)
    return path
