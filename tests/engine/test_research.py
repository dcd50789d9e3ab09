import pytest

from tests.rules.worlds import colony, order, world


def lab(*queue, points=10_000, **keys):
    return world(colony(farmers=2, capacity=2), research=list(queue), other_research=points, **keys)


def learned(empire):
    return [event["tech"] for event in empire.events("tech_researched")]


def test_a_topic_finishes_when_the_points_reach_its_cost_and_the_rest_carries_over():
    empire = lab("biospheres", "research_laboratory", points=30).play(8)  # 80 RP, and then 150.
    assert (empire.turns_of("tech_researched"), empire.state.research_points) == ([3, 8], 10)


def test_a_distant_technology_takes_the_topics_before_it_one_a_turn():
    empire = lab("microbiotics", "biospheres").play(3)
    assert learned(empire) == ["biospheres", "soil_enrichment", "microbiotics"]
    assert empire.turns_of("tech_researched") == [1, 2, 3]


def test_an_ordinary_race_gets_one_technology_of_a_topic():
    empire = lab("biospheres", "hydroponic_farm").play(2)
    assert (learned(empire), empire.events("research_skipped")) == (["biospheres"], [{"tech": "hydroponic_farm"}])


def test_a_creative_race_gets_the_whole_topic():
    assert learned(lab("biospheres", picks={"traits": ["creative"]}).play()) == ["biospheres", "hydroponic_farm"]


def test_an_uncreative_race_gets_what_the_seed_drew_whatever_it_asks_for():
    def drawn(wish, seed):
        return learned(lab(wish, picks={"traits": ["uncreative"]}, seed=seed).play())

    draws = [drawn("biospheres", seed) for seed in range(10)]
    assert draws == [drawn("hydroponic_farm", seed) for seed in range(10)]
    assert {tuple(draw) for draw in draws} == {("biospheres",), ("hydroponic_farm",)}


def test_lithovores_are_offered_no_farming():
    assert learned(lab("microbiotics", race="stones").play(2)) == ["biospheres", "cloning_center"]


def test_a_known_technology_marks_the_topics_up_to_its_own_as_done_and_grants_nothing_else():
    empire = lab("terraforming", techs=["microbiotics"]).play()
    assert (learned(empire), "hydroponic_farm" in empire.state.techs) == (["terraforming"], False)


def test_points_are_lost_without_a_topic_and_kept_on_changing_it():
    changes = [order("research", turn=2, queue=["biospheres"]), order("research", turn=3, queue=["space_academy"])]
    assert lab(points=30, orders=changes).play(3).state.research_points == 60


def test_a_technology_acts_from_the_next_turn():
    site = colony(farmers=2, workers=2, capacity=4)
    empire = world(site, techs=["pulson_missile"], research=["microlite_construction"], other_research=2000)
    assert [empire.play().banked().industry for _ in range(2)] == [6, 8 - 1]


def test_researching_ones_own_government_advances_it():
    empire = lab(
        "federation", government="democracy", techs=["astro_university"], picks={"traits": ["creative"]}
    ).play()
    assert (learned(empire), empire.state.government) == (["federation"], "federation")


def test_battleoids_bring_armor_barracks():
    assert learned(lab("battleoids", techs=["assault_shuttles"]).play()) == ["battleoids", "armor_barracks"]


def test_each_repeat_of_a_last_topic_costs_10000_more():
    again = order("research", turn=4, queue=["hyper_biology"])
    empire = lab("hyper_biology", points=5000, techs=["gaia_transformation"], orders=[again]).play(8)
    assert empire.turns_of("tech_researched") == [3, 3 + 5]


@pytest.mark.parametrize("tech", ["hydroponic_farm", "biospheres"])
def test_an_order_for_what_can_no_longer_be_researched_is_refused(tech):
    empire = lab("biospheres", "space_academy", points=80, orders=[order("research", turn=2, queue=[tech])]).play(2)
    assert (len(empire.refusals), empire.state.research_queue) == (1, ("space_academy",))
