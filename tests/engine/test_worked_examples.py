"""The published text's own examples, and one turn in which every phase does something."""

import pytest

from tests.rules.worlds import colony, order, world

GRANARY = colony("Granary", size="huge", climate="gaia", farmers=12)


def housing(**keys):
    return colony(queue=["housing"], **keys)


def figures(empire, race="plain"):
    sheet = empire.sheet()
    gain = sheet.gains[race]
    return sheet.industry, gain.basic, gain.housing_percent, empire.growth()[race]


def test_one_worker_with_an_automated_factory_houses_at_360_percent():
    empire = world(GRANARY, housing(workers=1, buildings=["automated_factory"]), freighters=50)
    assert figures(empire) == (9, 42, 360, 193)


def test_one_worker_with_a_robotic_factory_houses_at_1200_percent():
    robots = housing(workers=1, size="tiny", minerals="ultra_rich", buildings=["robotic_factory"])
    empire = world(GRANARY, robots, freighters=50)
    assert figures(empire) == (30, 38, 1200, 494)
    assert empire.sheet().pollution.amount == 3


def test_orion_bears_over_one_colonist_a_turn():
    buildings = ["automated_factory", "deep_core_mine", "core_waste_dumps", "cloning_center"]
    orion = housing(workers=11, size="huge", climate="gaia", minerals="ultra_rich", morale=30, buildings=buildings)
    empire = world(GRANARY, orion, freighters=50, picks={"industry": 1}, leader={"labor": 30})
    assert figures(empire) == (249, 110, 905, 1205)
    assert (empire.play()["A"].colonists, empire["A"].spare) == (12, {"plain": 205})


def two_races(**keys):
    other = {"race": "other", "farmers": 1, "thousands": 600}
    return colony(farmers=1, thousands=600, others=[other], **keys)


def test_two_races_of_1600_thousands_are_two_colonists_and_grow_apart():
    empire = world(two_races())
    assert (empire["A"].colonists, empire["A"].spare) == (2, {"plain": 600, "other": 600})
    assert empire.growth() == {"plain": 40, "other": 40}


def test_shipping_one_of_them_away_leaves_2200_thousands():
    move = order("move", from_="A", to="B", race="other")
    empire = world(two_races(capacity=1), colony("B", farmers=1), orders=[move]).play()
    assert (empire["A"].colonists, empire["A"].spare) == (1, {"plain": 600, "other": 600})


def busy_turn(rules):
    rock = {"size": "large", "climate": "barren"}
    return world(
        colony("Forge", workers=2, thousands=990, queue=["automated_factory"], progress=55, **rock),
        colony("Labs", scientists=3, **rock),
        colony("Outer", scientists=1, system="Near", **rock),
        race="stones",
        freighters=5,
        techs=["automated_factories"],
        orders=[order("move", from_="Labs", to="Outer")],
        rules=rules,
    )


def history(empire):
    names = ("Forge", "Labs", "Outer")
    sheets = [empire.banked(name) for name in names]
    return [(empire[name].colonists, s.industry, s.research, s.upkeep) for name, s in zip(names, sheets, strict=True)]


@pytest.mark.parametrize(("rules", "forge"), [("published", 9), ("game", 6)])
def test_what_a_later_phase_changes_first_counts_in_the_next_turn(rules, forge):
    empire = busy_turn(rules)
    assert history(empire.play()) == [(3, forge, 0, 0), (2, 0, 6, 0), (2, 0, 3, 0)]
    assert history(empire.play()) == [(3, 17, 0, 1), (2, 0, 6, 0), (2, 0, 6, 0)]


def test_events_come_in_the_order_of_the_phases():
    assert [(event.phase, event.kind) for event in busy_turn("published").play().record.events] == [
        (0, "colonist_departed"),
        (1, "colonist_born"),
        (3, "building_completed"),
        (4, "colonist_arrived"),
    ]
