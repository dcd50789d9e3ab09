import pytest

from empire.files.scenario import load_scenario, scenario_from
from tests.files.samples import SMALL, complaint, refusal, small, written


@pytest.mark.parametrize(
    ("colony", "expected"),
    [
        ({"climate": "terrain"}, 'climate "terrain" is unknown. Did you mean "terran"?'),
        ({"size": "xl"}, 'size "xl" is unknown. Choose from tiny, small, medium, large, huge.'),
        ({"mineral5": "rich"}, 'key "mineral5" is unknown. Did you mean "minerals"?'),
        ({"size": None, "sise": "tiny"}, 'key "sise" is unknown. Did you mean "size"?'),
        ({"size": None}, "size is missing."),
        ({"SIZE": "tiny"}, 'key "size" is given twice, in two spellings. Keep one.'),
        ({"system": "Sool"}, 'system "Sool" is unknown. Did you mean "Sol"?'),
        ({"orbit": 6}, "orbit 6 is too large: the most is 5."),
        ({"progress": -1}, "progress -1 is too small: the least is 0."),
        ({"progress": True}, "progress must be a number, not true."),
        ({"climate": ["terran"]}, "climate must be text, not a list."),
        ({"queue": ["spy", "autolob"]}, 'queue: "autolob" is unknown. Did you mean "autolab"?'),
        ({"queue": ["spy", {}]}, "queue entry 2 must be text, not a table."),
        ({"queue": ["currency exchange"]}, 'queue: "galactic_currency_exchange" can never be built.'),
        ({"queue": ["microbiotics"]}, 'queue: "microbiotics" is a technology, not something to build.'),
        ({"buildings": ["housing"]}, 'buildings: "housing" can stand in a queue, but it is not a building.'),
        ({"population": [{"farmers": 1.5}]}, "population entry 1: farmers 1.5 is not a whole number."),
        ({"population": []}, "population has no colonist. Give it a farmer, a worker or a scientist."),
        ({"population": [{"race": "natives", "workers": 1}]}, "population: natives can only be farmers."),
        ({"population": [{"workers": 600}] * 2}, "population has 1,200 colonists: the limit is 1,000."),
    ],
)
def test_a_mistake_in_a_colony_is_one_line_that_says_where_and_what(colony, expected):
    assert complaint(colony=colony) == f'two.toml: colony "Sol II": {expected}'


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"rules": "gmae"}, 'rules "gmae" is unknown. Did you mean "game"?'),
        ({"rules": "gone.toml"}, 'rules "gone.toml": there is no file gone.toml.'),
        ({"name": "a\0b"}, 'name "a\\u0000b" holds a character that cannot be stored.'),
        ({"empire": {"tax_rate": 15}}, "empire: tax_rate 15 is not a multiple of 10."),
        ({"empire": {"race": "native"}}, 'empire: race "native" cannot own an empire'),
        ({"empire": {"research": ["optronics"]}}, 'empire: research: "optronics" is a topic.'),
        ({"empire": {"research": ["death ray"]}}, 'empire: research: "death_ray" cannot be researched'),
        ({"races": {"odd": {"traits": ["low-G", "high-G"]}}}, 'races.odd: the traits "high_g" and "low_g" are opp'),
        ({"races": {"odd": {"money": 0.3}}}, "races.odd: money 0.3 is not a multiple of 0.5."),
        ({"races": {"odd": {"money": "+50%"}}}, 'races.odd: money "+50%" is a percentage, where a plain number'),
        ({"ships": {"autolab": {"cost": 1}}}, "ships.autolab: one of the buildings has the same name"),
        ({"governors": {"balance": {"workers": 5}}}, 'governors: "balance" is unknown. Did you mean "balanced"?'),
        ({"governors": {"nursery": {"workers": 101}}}, "governors.nursery: workers 101 is too large"),
        ({"leaders": [{"name": "A", "skills": {"labr": "normal"}}]}, 'leader "A": skills: key "labr" is unknown.'),
        ({"leaders": [{"name": n, "system": "Sol"} for n in "AB"]}, 'leader "B": system "Sol" already has A as'),
        ({"events": [{"turn": 1, "kind": "atack"}]}, 'event 1: kind "atack" is unknown. Did you mean "attack"?'),
        ({"events": [{"turn": 0, "kind": "blockade", "system": "Sol"}]}, "event 1 (blockade): turn 0 is too small"),
        ({"orders": [{"do": "settle", "planet": "Sol II"}]}, 'order (settle): planet "Sol II" is not free'),
        ({"planets": ["Mars"]}, 'planet 1: it must be a table of keys and values, not "Mars".'),
        ({"colony": {"name": "VÉGA iii"}}, 'planet "Véga III": the name "VÉGA iii" is used twice.'),
        ({"colony": {"population": [{"workers": 1, "thousands": 600}] * 2}}, 'colony "Sol II": population: one race'),
    ],
)
def test_a_mistake_elsewhere_is_one_line_too(changes, expected):
    (line,) = complaint(**changes).splitlines()
    assert line.startswith(f"two.toml: {expected}")


def test_all_mistakes_come_at_once_and_none_causes_another():
    lines = complaint(
        sed=1,
        races={"odd": {"growth": "fast"}},
        systems=[{"name": "Sol", "position": [0]}, {"name": "Véga", "position": [3, 4]}],
        empire={"race": "odd", "techs": ["warp nine"]},
        colony={"size": 3.5, "climate": "terrain"},
        orders=[{"do": "buy", "colony": "Sol II"}, {"do": "buy", "colony": "Sol X"}],
    ).splitlines()
    culprits = ['"sed"', '"fast"', '"warp nine"', "position has 1 entry", "3.5", '"terrain"', '"Sol X"']
    assert all(culprit in line for culprit, line in zip(culprits, lines, strict=True))


def test_the_list_of_mistakes_stops_at_two_hundred():
    lines = complaint(orders=[{"do": "tax"}] * 5000).splitlines()
    assert (len(lines), lines[-1]) == (201, "two.toml: there are more mistakes. Mend these 200 first.")


def test_a_scenario_needs_an_empire_a_system_and_a_colony():
    assert refusal(scenario_from, {"colonies": []}).splitlines() == [
        "scenario: empire is missing.",
        "scenario: systems is missing.",
        "scenario: colonies has 0 entries, and must have at least 1.",
    ]


def test_a_seed_from_the_caller_is_checked_too():
    assert refusal(scenario_from, small(), seed=-1).startswith("The seed must be from 0 to")


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("rules = game", "Text goes between quotation marks."),
        ("rules = “game”", "Use straight quotation marks"),
        ('rules = "C:\\mods\\x.toml"', "Write a path with /"),
        ('name = "Again"', "only once"),
        ("```", "Take out this line"),
    ],
)
def test_broken_toml_names_its_line_and_the_likely_cause(tmp_path, line, advice):
    message = refusal(load_scenario, written(tmp_path, SMALL.replace("\n", f"\n{line}\n", 1)))
    assert f"line 2 (`{line}`)" in message
    assert advice in message
