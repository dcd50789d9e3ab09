import json
import shutil
import signal
from itertools import groupby
from pathlib import Path
from threading import Event

import pytest

import empire
from empire import EmpireError
from tests.search.advice.empires import FACTORY_AND_LAB, campaign, events, world
from tests.search.advice.empires import in_this_process as in_this_process
from tests.support import shared


def follow(game, advice):
    for move in advice["moves"]:
        order = dict(move["order"])
        game.order(order.pop("do"), **order)
    game.run(1)


def test_the_moves_can_be_given_as_they_are_listed_and_each_has_a_reason_and_a_gain():
    game = campaign(world(), world("Second", "Vega", 1, 0, 3), techs=FACTORY_AND_LAB, treasury=2000, freighters=5)
    before = Path("game.sqlite").read_bytes()
    advice = game.advise(trials=2, turns=20)
    assert (Path("game.sqlite").read_bytes(), [path.name for path in Path().iterdir()]) == (before, ["game.sqlite"])
    groups = [list(moves) for _, moves in groupby(advice["moves"], key=lambda move: move["colony"])]
    assert {moves[0]["colony"] for moves in groups} == {None, "Home", "Second"}
    best = [max(move["gain"] for move in moves) for moves in groups]
    assert (len(groups), best) == (3, sorted(best, reverse=True))
    assert all(move["why"] and move["gain"] > 0 for move in advice["moves"])

    follow(game, advice)
    assert events(game, "order_refused") == []


def test_a_purchase_is_told_with_what_it_costs():
    """Money is worth nothing to this goal, so the laboratory is bought at once."""
    game = campaign(techs=FACTORY_AND_LAB[1:], treasury=2000)
    advice = game.advise(trials=2, turns=10, goal="total_research")
    follow(game, advice)
    paid = [-json.loads(row["data"])["bc"] for row in events(game, "item_bought")]
    told = [int(move["text"].split()[-2]) for move in advice["moves"] if move["order"]["do"] == "buy"]
    assert paid == told != []


def test_pending_orders_count_as_given_so_advice_that_was_taken_is_not_given_again():
    game = campaign(techs=FACTORY_AND_LAB[1:], treasury=0)
    first = game.advise(trials=2, turns=15, goal="total_research")
    for move in first["moves"]:
        game.order(move["order"].pop("do"), **move["order"])
    again = game.advise(trials=2, turns=15, goal="total_research")
    assert first["moves"]
    assert not {move["text"] for move in first["moves"]} & {move["text"] for move in again["moves"]}


def test_each_race_gets_the_job_that_suits_it():
    people = [{"race": "psilon", "farmers": 4}, {"race": "klackon", "scientists": 4}]
    game = campaign(world(population=people, capacity=8), research=["fusion_beam"])
    texts = [move["text"] for move in game.advise(trials=1, turns=5, goal="total_research")["moves"]]
    # Eight eat 8 food, which takes three Klackons at 3 each.
    assert {"Klackon: 3 farmers, 1 scientist.", "Psilon: 4 scientists."} <= set(texts)


def test_a_research_pick_names_what_it_gives_up():
    advice = campaign().advise(trials=1, turns=40, goal="tech:research lab")
    [text] = [move["text"] for move in advice["moves"] if move["order"]["do"] == "research"]
    assert (
        text == "Research research laboratory (computers), giving up dauntless guidance system and optronic computer."
    )
    assert advice["unit"] == "turns"


def test_plain_waste_is_pointed_out():
    colonies = [
        world(farmers=1, workers=3, scientists=4),
        world("Full", "Vega", 2, 2, 0, capacity=4, queue=["housing"]),
        world("Hasty", "Vega", 4, 4, 0, queue=["automated_factory"]),
    ]
    leaders = [{"name": "Ada", "skills": {"science": "normal"}}]
    game = campaign(*colonies, techs=FACTORY_AND_LAB, treasury=500, more={"leaders": leaders})
    game.order("buy", colony="Hasty")
    assert [(each["colony"], each["text"]) for each in game.advise(trials=1, turns=5)["waste"]] == [
        ("Home", "Home is starving: 6 food short, for want of farmers."),
        (None, "Nothing is being researched, so 12 RP a turn are lost."),
        ("Home", "Home builds nothing, and 8 PP a turn go into trade goods."),
        ("Full", "Full is full, and still on housing."),
        (None, "Ada waits in the officer pool, and could be governing."),
        # 12 PP less 2 of pollution pay for the 6 that cost 10 BC each, and for 4 of those that cost 5.
        ("Hasty", "On Hasty, the automated factory costs 240 BC now, and 160 next turn."),
    ]


def test_advice_for_ten_colonies_fits_a_screen(cli):
    colonies = [world(f"World {n}", ("Sol", "Vega")[n % 2]) for n in range(10)]
    campaign(*colonies, techs=FACTORY_AND_LAB, freighters=20)
    lines = cli("advise", "game.sqlite", "--trials=2", "--turns=20").stdout.splitlines()
    assert lines[0] == "Stardate 3500.0: advice for economy over 20 turns"
    assert len(lines) <= 40
    assert max(map(len, lines)) <= 80


@pytest.mark.parametrize("how", ["cancel", "Ctrl-C"])
def test_a_search_that_is_cut_short_gives_the_best_so_far(how):
    cancel, seen = Event(), []

    def progress(report):
        seen.append(report)
        if report["stage"] == "searching" and report["share"] > 0:
            cancel.set() if how == "cancel" else signal.raise_signal(signal.SIGINT)

    advice = campaign(techs=FACTORY_AND_LAB).advise(seconds=600, turns=15, progress=progress, cancel=cancel)
    assert advice["interrupted"]
    assert advice["gain"]["mean"] > 0
    assert [report["share"] for report in seen] == sorted(report["share"] for report in seen)
    assert f"best so far {seen[-1]['best']:,} points" == seen[-1]["text"]


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"allow": ["scrap,starv"]}, 'Did you mean "starve"?'),
        ({"pin": ["Hom"]}, 'Did you mean "Home"?'),
        ({"seconds": 1, "trials": 1}, "Leave one out"),
        ({"seconds": 0}, "--seconds is 0"),
        ({"turns": 0}, "--turns is 0"),
        ({"turns": 10**6}, "--turns is 1000000"),
        ({"reserve": -1}, "--reserve is -1"),
        ({"reserve": "lots"}, "reserve must be a whole number"),
        ({"second": 1}, "unexpected keyword argument 'second'. It takes .*seconds, trials"),
    ],
)
def test_a_mistake_is_refused_before_the_search(options, complaint):
    with pytest.raises(EmpireError, match=complaint.replace("?", r"\?")):
        campaign().advise(**options)


def test_a_save_of_the_game_gets_advice_that_can_be_followed_and_nothing_is_written():
    shutil.copy(shared("gam/middle.GAM"), "SAVE1.GAM")
    advice = empire.advise("SAVE1.GAM", trials=2, turns=10)
    assert (advice["stardate"], [path.name for path in Path().iterdir()]) == ("3525.9", ["SAVE1.GAM"])
    game = empire.Campaign.from_game("game.sqlite", "SAVE1.GAM")
    follow(game, advice)
    assert advice["moves"]
    assert events(game, "order_refused") == []
