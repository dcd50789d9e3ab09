import pytest

from empire.model.world import Running
from tests.original.saves.builder import LUCKY, small_game

COMET, DONATION, FLUX, PIRATES, PLAGUE, BOOM, NOVA, ANOMALY = 2, 6, 9, 14, 16, 17, 24, 25


def test_what_has_befallen_anyone_is_remembered():
    save = small_game().event(DONATION, player=1, status=3).event(5, status=3).event(BOOM, status=5, target=99)
    save.event(30, status=3).put("file", 0, 0x3284A, "I", 35120)
    world = save.put("player", 0, LUCKY, "b", 1).put("player", 0, 3699, "h", 40).state().world
    assert (world.past_events, world.last_event, world.luck) == (("marriage", "donation", "boom"), -3, 40)
    assert not world.running


@pytest.mark.parametrize(
    ("number", "running"),
    [
        (BOOM, Running(kind="boom", planet=0, began=-4)),
        (PLAGUE, Running(kind="plague", planet=0, began=-4, amount=20, first_amount=30)),
        (COMET, Running(kind="comet", planet=0, began=0, due=4, amount=20, first_amount=30)),
        (NOVA, Running(kind="nova", system=0, began=0, due=4, amount=20, first_amount=30)),
        (PIRATES, Running(kind="pirates", system=0, began=-4, amount=20, first_amount=30)),
        (ANOMALY, Running(kind="anomaly", system=0, began=-4)),
        (FLUX, Running(kind="flux", began=-4)),
    ],
)
def test_a_running_event_goes_on_for_those_it_touches(number, running):
    save = small_game().event(number, status=4, counter=4, target=0, amounts=(20, 30))
    assert save.state().world.running == (running,)
    assert save.state(1).world.running == ((running,) if number == FLUX else ())


@pytest.mark.parametrize(("number", "growth", "research"), [(BOOM, 2 * 73, 6), (PLAGUE, -73, 0)])
def test_a_boom_and_a_plague_show_in_the_audit(number, growth, research):
    save = small_game().event(number, target=0, amounts=(20, 30)).put("colony", 0, 200, "h", growth)
    assert save.totals(research=research).mismatches() == {}


def test_a_monster_in_flight_to_a_colony_arrives_on_time():
    save = small_game().launch(0, owner=12, status=1, turns=3).launch(1, owner=13, status=1, turns=2)
    assert [(each.turn, each.event, each.system) for each in save.imported().scenario.events] == [(3, "dragon", "Sol")]
