import pytest

from tests.rules.worlds import colony, order, world

TECHS = ["automated_factories", "research_laboratory", "biospheres"]
FACTORY, LAB, SPHERES, BASE = "automated_factory", "research_laboratory", "biospheres", "star_base"


def follow(words, *queue, progress=0, treasury=0, before=(), **keys):
    """A colony of one scientist who eats nothing, and so builds nothing."""
    home = colony(scientists=1, capacity=1, queue=list(queue), progress=progress, **keys)
    orders = [*before, order("build_list", words=words, colony="A")]
    return world(home, race="stones", techs=TECHS, treasury=treasury, orders=orders).play()


@pytest.mark.parametrize(
    ("words", "before", "after"),
    [
        ("research_lab spy", [BASE], [BASE, LAB, "spy"]),
        ("research_lab spy", [LAB, "spy"], [LAB, "spy", "spy"]),
        ("research_lab research_lab", [], [LAB]),
        ("prepend research_lab biospheres", [BASE], [LAB, SPHERES, BASE]),
        ("prepend research_lab", [BASE, LAB], [LAB, BASE]),
        ("merge automated_factory research_lab biospheres", [SPHERES, BASE, LAB], [FACTORY, BASE, LAB, SPHERES]),
        ("merge spy spy research_lab", [LAB, "spy", "repeat"], ["spy", "repeat", "spy", LAB]),
        ("spy repeat research_lab repeat autolab repeat", [], ["spy", "repeat", LAB]),
        ("research_lab prepend spy clear_refits biospheres", [BASE], [SPHERES, "spy", BASE, LAB]),
        ("spy clear research_lab stop biospheres", [BASE], [LAB]),
        ("research_lab", [BASE, "trade_goods"], [BASE, LAB, "trade_goods"]),
        ("research_lab trade_goods", ["trade_goods"], [LAB, "trade_goods"]),
    ],
)
def test_the_modes_and_commands(words, before, after):
    assert list(follow(words, *before)["A"].queue) == after


def test_what_cannot_be_built_is_skipped_and_logged():
    empire = follow("autolab biospheres research_lab", buildings=[SPHERES])
    assert empire.events("build_list_applied") == [{"queue": [LAB], "skipped": ["autolab", SPHERES]}]


def test_a_queue_is_not_held_to_the_games_seven_slots():
    empire = follow("prepend research_lab spy repeat biospheres", *5 * ["spy"])
    assert empire.events("build_list_applied") == [
        {"queue": [LAB, "spy", "repeat", SPHERES, *5 * ["spy"]], "skipped": []}
    ]


@pytest.mark.parametrize("words", ["prepend biospheres", "merge biospheres research_lab", "clear biospheres"])
def test_a_bought_item_stays_in_front(words):
    empire = follow(words, LAB, treasury=240, before=[order("buy", colony="A")])
    assert (LAB in empire["A"].buildings, empire["A"].queue) == (True, (SPHERES,))


@pytest.mark.parametrize(
    ("command", "least"), [("buy", 0), ("buy10%", 6), ("buy50%", 30), ("buy75%", 45), ("buy2", 6), ("buy1", 30)]
)
def test_buying_waits_until_enough_is_built(command, least):
    assert LAB in follow(command, LAB, progress=least, treasury=999)["A"].buildings
    assert not least or not follow(command, LAB, progress=least - 1, treasury=999).events("item_bought")


def test_a_list_goes_on_when_it_cannot_afford_to_buy():
    empire = follow("research_lab buy spy")
    assert (empire["A"].queue, empire.refusals) == ((LAB, "spy"), [])
    assert "Nothing was bought" in empire.log[0][1].message


def test_unbuy_gives_back_the_price_and_the_progress():
    undone, never = follow("buy unbuy", LAB, progress=30, treasury=99), follow("append", LAB, progress=30, treasury=99)
    assert undone.events("item_bought") == [{"item": LAB, "bc": -60}]
    assert (undone["A"].progress, undone.state.treasury, undone.record.bought) == (30, never.state.treasury, 0)


def test_a_list_for_no_colony_goes_to_each_and_holds_off_its_governor():
    colonies = colony(farmers=1), colony("B", farmers=1, buildings=[LAB])
    empire = world(*colonies, techs=TECHS, orders=[order("build_list", words="research_lab")]).play()
    assert [(empire[name].queue, "queue" in empire[name].pins) for name in "AB"] == [((LAB,), True), ((), False)]
