import pytest

from empire.model.orders import Given, Post
from empire.model.state import Leader
from tests.rules.worlds import colony, world


def court(*leaders, posts=(), **keys):
    labs = [colony("A", scientists=10, capacity=10), colony("B", scientists=10, capacity=10, system="Far")]
    empire = world(*labs, **{"picks": {"traits": ["lithovore"]}, **keys})
    empire.state.leaders = {leader.name: leader for leader in leaders}
    empire.scenario.orders += [Given(1, "player", Post(*post)) for post in posts]
    return empire


def sage(name="Sage", skills=None, **keys):
    return Leader(name=name, skills=skills or {"science": "normal"}, **{"value": 0, **keys})


@pytest.mark.parametrize(
    ("experience", "traits", "level"),
    [(59, [], 1), (60, [], 2), (150, [], 3), (300, [], 4), (500, [], 5), (1000, [], 5), (1000, ["warlord"], 6)],
)
def test_a_leader_gives_10_percent_a_level_in_one_system(experience, traits, level):
    empire = court(sage(experience=experience, system=0), picks={"traits": traits})
    assert (empire.sheet("A").research, empire.sheet("B").research) == (30 + 3 * level, 30)


def test_a_leader_gains_experience_every_turn_and_a_promotion_counts_from_the_next():
    empire = court(sage(experience=58, system=0))
    assert [empire.play().banked().research for _ in range(3)] == [33, 33, 36]


def test_a_posted_leader_stacks_with_a_systems_fixed_percentages():
    assert court(sage(system=0), leader={"science": 20}).sheet().research == 39


def test_a_journey_takes_five_turns_in_which_the_leader_serves_nowhere():
    empire = court(sage(system=0), posts=[("Sage", "Far")])
    research = [(empire.play().banked("A").research, empire.banked("B").research) for _ in range(6)]
    assert research == [(30, 30)] * 5 + [(30, 33)]


def test_from_the_pool_to_the_capitol_takes_no_time():
    assert court(sage(), posts=[("Sage", "Home")]).play().banked().research == 33


@pytest.mark.parametrize(
    ("system", "reason"), [("Home", "Elder is posted to Home"), ("Rim", "the empire has no colony in Rim")]
)
def test_a_post_needs_a_colony_and_a_vacancy(system, reason):
    assert court(sage(), sage("Elder", system=0), posts=[("Sage", system)]).play().refusals == [reason]


def test_researchers_and_the_wealthy_serve_the_empire_from_the_pool():
    accounts = court(sage(skills={"researcher": "advanced", "megawealth": "normal"}, experience=150, value=40)).accounts
    assert (accounts.research, accounts.ledger.leader_income, accounts.ledger.leader_upkeep) == (60 + 22, 10, 0)


@pytest.mark.parametrize(("others", "upkeep"), [([], 7), ([sage("Star", {"famous": "normal"})], 6)])
def test_upkeep_is_a_hundredth_of_the_hire_price_rounded_up(others, upkeep):
    # 10 × 21 × level 3 = 630 BC, or 570 with the discount.
    assert court(sage(value=21, experience=150), *others).accounts.ledger.leader_upkeep == upkeep
