"""The game's random events. B is a province of ten who need no food, and make 15 PP and 15 RP."""

from collections import Counter
from dataclasses import replace

import pytest

from empire.rules import explain, fortune
from empire.rules.workbook import Workbook
from tests.rules.worlds import colony, order, planet, world

SEEDS = range(40)


def struck(kind, *, province=None, target="B", **keys):
    b = colony("B", **{"system": "Near", "workers": 5, "scientists": 5, "capacity": 20} | (province or {}))
    event = {"turn": 1, "kind": kind} | ({"colony": target} if target else {})
    return world(colony(scientists=2, capacity=2), b, race="stones", events=[event], **keys).play()


def facts(kind, key, **keys):
    return {struck(kind, seed=seed, **keys).events("random_event")[0][key] for seed in SEEDS}


def terms(breakdowns):
    return {term.source: term.amount for each in breakdowns for term in each.terms}


def test_a_donation_grows_with_the_games_turn():
    assert struck("donation", stardate=3506).record.sold == 100 * (1 + 61 // 20)


def test_a_raid_takes_30_to_50_percent_and_a_virus_51_to_100_points():
    assert facts("pirate_raid", "bc", treasury=1000 - 20) <= set(
        range(-500, -299, 10)
    )  # 12 taxpayers, and 8 BC of trade goods.
    assert facts("virus", "points", research_points=500) <= set(range(51, 101))
    assert facts("virus", "points", research_points=20) == {20}


def test_a_discovery_finishes_the_topic_with_all_its_technologies():
    empire = struck("discovery", research=["research_laboratory"])
    assert {data["tech"] for data in empire.events("tech_researched")} == set(
        empire.state.rules.topic_techs["optronics"]
    )


def test_a_derelict_teaches_one_or_two_technologies():
    assert {len(struck("derelict", seed=seed).events("tech_gained")) for seed in SEEDS} == {1, 2}


def test_a_change_of_climate_makes_even_a_toxic_world_terran():
    assert struck("climate_change", province={"climate": "toxic"})["B"].climate == "terran"


@pytest.mark.parametrize(
    ("kind", "before", "pp"),
    [("mineral_deposit", "poor", 5), ("mineral_deposit", "rich", 8), ("mineral_depletion", "ultra_rich", 5)],
)
def test_minerals_change_from_the_next_turn(kind, before, pp):
    assert struck(kind, province={"minerals": before}).play().banked("B").industry == 5 * pp


def test_a_boom_doubles_growth_and_explain_names_it():
    empire = struck("boom")
    assert empire.growth("B") == {"stones": 2 * 100}  # √(2000 × 10 × 10 / 20)
    assert terms(explain.explain_growth(empire.accounts, empire.id("B")))["Population boom"] == 100


def test_a_timed_event_lasts_6_to_22_turns():
    lengths = {struck("boom", seed=seed).play(23).turns_of("random_event_ended")[0] - 1 for seed in SEEDS}
    assert (min(lengths) >= 6, max(lengths), len(lengths) > 5) == (True, 22, True)


def test_a_plague_kills_and_takes_the_colonys_research_until_it_is_cured():
    empire = struck("plague", difficulty="easy", orders=[order("move", 2, from_="B", to="A")], freighters=5)
    cure = empire.events("random_event")[0]["points"]
    assert cure in range(3 * 15, 11 * 15, 15)
    assert (empire.growth("B"), empire.accounts.research) == ({"stones": -100}, 6)
    spent = 0
    while empire.state.world.running:
        assert spent < cure
        spent += empire.play().banked("B").research
    assert (spent >= cure, "plague" in empire.refusals[0]) == (True, True)


def test_an_anomaly_stops_everything_in_its_system():
    empire = struck("anomaly", province={"buildings": ["star_base"], "queue": ["spy"]})
    before = empire["B"].progress, dict(empire["B"].spare)
    sheet = empire.play().banked("B")
    assert (sheet.industry, sheet.research, sheet.revenue, sheet.upkeep) == (0, 0, 0, 0)
    assert (empire["B"].progress, empire["B"].spare) == before
    assert terms(explain.explain_output(empire.accounts, empire.id("B"))) == {"Frozen by a time anomaly": 0}


def test_hits_follow_the_games_dice_and_each_takes_a_colonist_or_a_building():
    assert facts("earthquake", "hits") == {2, 3, 4, 5}
    assert facts("accident", "hits") == {2, 3, 4, 5, 6}
    empire = struck("earthquake", province={"buildings": ["star_base", "marine_barracks"]})
    assert 12 - empire["B"].colonists - len(empire["B"].buildings) == empire.events("random_event")[0]["hits"]


def test_a_nova_is_averted_by_keeping_up_the_research_and_otherwise_leaves_radiated_rock():
    assert "B" in [each.name for each in struck("nova").play(14).state.colonies.values()]
    idle = struck("nova", province={"capacity": 10}, orders=[order("jobs", 2, colony="B", workers=10)]).play(14)
    assert (len(idle.state.colonies), idle.state.galaxy.planet_named["B"].climate) == (1, "radiated")
    assert idle.id("B") in idle.state.free_planets


@pytest.mark.parametrize(("ships", "hit"), [([], True), (["titan"] * 6, False)])
def test_ships_wear_a_comet_down(ships, hit):
    empire = struck("comet", province={"ships": ships}, treasury=9000).play(14)
    assert (bool(empire.events("colonist_killed")), empire.state.world.running) == (hit, ())


def test_pirates_at_full_strength_take_a_freighter_a_turn_and_halve_trade():
    trade = [{"partner": "Them", "kind": "trade", "colonists": 8}]
    empire = struck("pirates", freighters=9, treaties=trade, fleet=[{"ship": "titan", "system": "Rim"}]).play(3)
    assert (empire.state.freighters, empire.record.ledger.treaty_income) == (6, 2)


def test_no_ship_sets_out_in_a_flux():
    keys = {"planets": [planet("New", system="Far")], "fleet": [{"ship": "colony_ship", "system": "Home"}]}
    assert "flux" in struck("flux", orders=[order("settle", 2, planet="New")], **keys).play().refusals[0]


def test_a_monster_blockades_its_system():
    assert struck("hydra").sheet("B").conditions.blockaded


def test_an_event_with_no_target_spares_the_capitol_or_passes():
    assert {struck("earthquake", target=None, seed=seed).log[0][1].planet for seed in SEEDS} == {1}
    assert len(struck("mineral_depletion", target=None).events("threat_passed")) == 1


@pytest.mark.parametrize(
    ("turn", "last", "difficulty", "chance"),
    [
        (49, None, "average", 0),
        (50, None, "tutor", 25),
        (60, 55, "hard", 0),
        (61, 55, "impossible", 5),
        (100, 40, "easy", 40),
    ],
)
def test_the_chance_of_an_event_grows_with_the_quiet(turn, last, difficulty, chance):
    state = world(colony(farmers=1), difficulty=difficulty).state
    state.change_world(last_event=last)
    assert fortune.chance_in_512(replace(state, turn=turn)) == chance


def drawn(turns, seed, **keys):
    """The kinds that happened in the galaxy, and the first turn on which each that fell on us is logged."""
    colonies = colony(farmers=2, capacity=2), colony("B", system="Near", climate="arid", farmers=2, capacity=2)
    empire = world(*colonies, random_events=True, seed=seed, treasury=500, **keys).play(turns)
    return empire.state.world.past_events, {
        e.data["event"]: turn for turn, e in empire.log[::-1] if e.kind == "random_event"
    }


def test_events_begin_in_turn_50_happen_once_and_fall_on_us_one_time_in_four():
    games = [drawn(300, seed) for seed in range(12)]
    assert all(len(past) == len(set(past)) and min(ours.values(), default=50) >= 50 for past, ours in games)
    economic = sum(kind in fortune.ECONOMIC for past, _ in games for kind in past)
    assert 0.1 < sum(len(ours) for _, ours in games) / economic < 0.4


def test_a_lucky_race_has_more_good_events_and_no_bad_one():
    plain, lucky = (
        Counter(kind for seed in range(10) for kind in drawn(200, seed, picks={"traits": traits})[1])
        for traits in ([], ["lucky"])
    )
    assert set(lucky) - fortune.GOOD <= {"flux"}
    assert lucky.total() > sum(plain[kind] for kind in fortune.GOOD)


def test_a_tutor_draws_only_good_events():
    state = world(colony(farmers=1), difficulty="tutor", stardate=3550).state
    kinds = {fortune.draw(Workbook(replace(state, turn=turn)), ours=False, only_good=False) for turn in range(200)}
    assert kinds == {*fortune.GOOD, None}


def test_a_monster_that_is_beaten_stops_blockading():
    assert not struck("hydra", orders=[order("guard_beaten", 2, system="Near")]).play().banked("B").conditions.blockaded


def test_a_listed_event_is_not_drawn_again():
    assert struck("donation").state.world.past_events == ("donation",)
