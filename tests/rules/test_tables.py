"""The bundled tables, against the game's."""

import csv
from decimal import Decimal

from tests.rules.worlds import both_rulesets, ruleset
from tests.support import shared


def rows(name):
    with shared(f"rules/{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@both_rulesets
def test_every_building_but_the_artificial_planet_has_the_games_cost_upkeep_and_technology(rules):
    ours = {
        name: (item.number, item.cost, getattr(item, "upkeep", 0), item.tech)
        for name, item in ruleset(rules).items.items()
        if item.number is not None
    }
    assert ours == {
        row["building"]: (int(row["building_id"]), int(row["pp_cost"]), int(row["upkeep_bc"]), row["tech"])
        for row in rows("buildings")
        if row["building"] != "artificial_planet"
    }


@both_rulesets
def test_the_research_tree_is_the_games(rules):
    tables = ruleset(rules)

    def place(name):
        if name is None:
            return None
        topic = tables.topics[name]
        return name, topic.number, topic.area, tables.areas[topic.area].index(name) + 1, topic.cost, topic.grants_all

    def listed(row):
        if row["area"] == "none":
            return None
        position, cost = int(row["position"]), int(row["rp_cost"])
        return row["topic"], int(row["topic_id"]), row["area"], position, cost, row["grants_all"] == "1"

    ours = {name: (tech.number, place(tech.topic)) for name, tech in tables.techs.items()}
    assert ours == {row["tech"]: (int(row["tech_id"]), listed(row)) for row in rows("techs")}


@both_rulesets
def test_the_stock_races_are_the_games(rules):
    picks = ("growth_pct", "food_per_farmer", "pp_per_worker", "rp_per_scientist", "bc_per_colonist", "spying")
    ours = {
        name: (
            race.government,
            race.growth,
            race.farming,
            race.industry,
            race.science,
            race.money,
            race.spying,
            {*race.traits},
        )
        for name, race in ruleset(rules).races.items()
        if race.playable
    }
    assert ours == {
        row["race"]: (row["government"], *(Decimal(row[pick]) for pick in picks), {*row["traits"].split(";")})
        for row in rows("races")
    }


def test_a_topics_default_is_one_of_its_technologies():
    tables = ruleset("published")
    assert all(topic.default in tables.topic_techs[name] for name, topic in tables.topics.items() if topic.default)
