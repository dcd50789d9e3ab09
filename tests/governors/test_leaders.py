"""Posting leaders."""

from tests.governors.empires import STONES, governed
from tests.rules.worlds import colony, order

MINE = colony("B", system="Near", minerals="ultra_rich", workers=12)
LABS = colony("C", system="Far", minerals="ultra_poor", special="artifacts", scientists=12)


def leader(name, skill, **keys):
    return {"name": name, "skills": {skill: "advanced"}, **keys}


def posts(*leaders, turns=1, **keys):
    game = governed(colony(size="tiny", workers=1), MINE, LABS, picks=STONES, leaders=list(leaders), **keys).play(turns)
    assert not game.refusals
    systems = game.state.galaxy.systems
    return [None if each.system is None else systems[each.system].name for each in game.state.leaders.values()]


def test_each_leader_goes_where_their_skill_adds_most():
    assert posts(leader("Smith", "labor"), leader("Sage", "science")) == ["Near", "Far"]


def test_one_who_serves_the_whole_empire_needs_no_post():
    assert posts(leader("Banker", "megawealth")) == [None]


def test_two_who_are_in_each_others_place_change_over_and_then_stay():
    assert posts(leader("Smith", "labor", system="Far"), leader("Sage", "science", system="Near"), turns=30) == [
        "Near",
        "Far",
    ]


def test_a_leader_stays_where_the_player_said():
    given = [order("post", leader="Smith", system="Home"), order("post", leader="Sage")]
    assert posts(leader("Smith", "labor"), leader("Sage", "science", system="Far"), orders=given, turns=25) == [
        "Home",
        None,
    ]
