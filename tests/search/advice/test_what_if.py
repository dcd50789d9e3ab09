import json
from pathlib import Path

import pytest

from empire import EmpireError
from tests.search.advice.empires import FACTORY_AND_LAB, campaign, world
from tests.search.advice.empires import in_this_process as in_this_process

FACTORY, LAB = 'build Home "automated factory"', 'build Home "research lab"'


@pytest.mark.parametrize(("goal", "best"), [("total_industry", FACTORY), ("total_research", LAB)])
def test_the_verdict_follows_the_goal_and_says_when_the_better_choice_pulls_ahead(goal, best):
    game = campaign(world(queue=["marine_barracks"]), techs=FACTORY_AND_LAB, research=["fusion_beam"], treasury=0)
    answer = game.what_if([FACTORY, LAB], goal=goal, turns=25, trials=3)
    assert answer["best"] == best
    assert [course["name"] for course in answer["courses"]] == ["the save's own course", FACTORY, LAB]
    first, second, _ = sorted(answer["courses"], key=lambda course: -course["figure"]["mean"])
    leads = [
        ours["figure"] > theirs["figure"] for ours, theirs in zip(first["by_turn"], second["by_turn"], strict=True)
    ]
    assert [False, *leads][answer["ahead_from"] - 1 :] == [False] + [True] * (26 - answer["ahead_from"])


def test_a_choice_that_changes_nothing_is_too_close_to_call_since_both_sides_are_played_alike():
    game = campaign(world(), world("Second", "Vega"), techs=FACTORY_AND_LAB, rules="game")
    answer = game.what_if(["tax 0"], turns=20, trials=2)
    assert (answer["best"], answer["ahead_from"]) == (None, None)
    assert answer["verdict"].startswith("Too close to call")


def test_a_purchase_is_weighed_against_not_making_it(cli):
    campaign(world(queue=["research_laboratory"]), techs=FACTORY_AND_LAB, treasury=240, research=["fusion_beam"])
    Path("buy.toml").write_text('[[orders]]\ndo = "buy"\ncolony = "Home"\n')
    options = ("--goal=total_research", "--turns=12", "--trials=1", "--format=json")
    answer = json.loads(cli("what-if", "game.sqlite", "--try", "buy.toml", *options).stdout)
    assert answer["best"] == "buy.toml"
    assert answer["courses"][1]["orders"] == [{"turn": 1, "do": "buy", "colony": "Home"}]


def test_an_alternative_that_is_refused_says_so(cli):
    campaign(world(queue=["star_base"]), treasury=5)
    printed = cli("what-if", "game.sqlite", "--try", "buy Home", "--turns=5", "--trials=1").stdout
    assert "the treasury holds 5" in " ".join(printed.split())
    assert "Too close to call" in printed


def test_an_item_that_cannot_be_built_is_remarked_on():
    game = campaign(world(buildings=["automated_factory"]), techs=FACTORY_AND_LAB[:1])
    assert game.what_if([FACTORY, LAB], turns=2, trials=1)["notes"] == [
        "Home already has the automated factory.",
        "Home cannot build the research laboratory without the technology research laboratory.",
    ]


def test_a_tie_for_the_lead_still_names_what_is_worse():
    game = campaign(world(queue=["marine_barracks"]), techs=FACTORY_AND_LAB, treasury=0)
    answer = game.what_if([FACTORY, f"{FACTORY}; tax 0"], goal="total_industry", turns=15, trials=1)
    assert answer["best"] is None
    assert answer["verdict"].endswith("It is clear that the save's own course would be worse.")


def test_governors_are_compared_as_they_play():
    answer = campaign().what_if([[{"do": "governor", "policy": "research"}]], goal="total_research", turns=20, trials=1)
    assert answer["best"] == answer["courses"][1]["name"]


@pytest.mark.parametrize(
    ("alternatives", "complaint"),
    [([], "from 1 to 8"), ([";"], "no order in it"), (["build Hom housing"], "Home"), (["~old.toml"], "~old.toml")],
)
def test_a_bad_alternative_is_refused_before_the_search(alternatives, complaint):
    with pytest.raises(EmpireError, match=complaint):
        campaign().what_if(alternatives)
