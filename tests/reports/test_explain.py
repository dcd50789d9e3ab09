import csv
import json
from tempfile import TemporaryDirectory

import pytest
from hypothesis import given, settings

from empire import Campaign, EmpireError
from empire.files.scenario import scenario_from
from tests.engine.strategies import TURNS, empires
from tests.rules.worlds import colony, order, planet, ruleset, world
from tests.support import big_scenario

COLONY_FIGURES = [
    "morale",
    "capacity",
    "food",
    "food_imported",
    "industry",
    "pollution",
    "research",
    "revenue",
    "upkeep",
    "growth",
    "colonists",
    "thousands",
]
EMPIRE_FIGURES = ["colonists", "thousands", "food", "industry", "research", "income", "treasury"]


@pytest.fixture
def explain(cli, tmp_path):
    """Save a world, play it, and explain it."""

    def run(empire, *args, turns=0):
        with Campaign.new(tmp_path / "game.sqlite", empire.scenario, force=True) as game:
            if turns:
                game.run(turns)
        return cli("explain", "game.sqlite", *args)

    return run


def lines(result):
    return [" ".join(line.split()) for line in result.stdout.splitlines()]


def block(result, heading):
    text = [*lines(result), ""]
    start = next(number for number, line in enumerate(text) if line.startswith(heading))
    return text[start : text.index("", start)]


def totals(explanation):
    """With several races, their sum is the last growth figure."""
    return {each["figure"]: each["total"] for each in explanation}


def test_each_term_is_named_down_to_the_rounding(explain):
    lab = colony(scientists=3, buildings=["research_laboratory"], gravity="low", morale=10)
    assert block(explain(world(lab, government="democracy"), "A"), "Research") == [
        "Research (RP) 21",
        "3 scientists, 3 each +9",
        "Research laboratory, +1 a scientist +3",
        "Morale +10% +1.2",
        "Democracy +50% +6",
        "Gravity -25% -3",
        "Rounding -0.2",
        "Research laboratory +5",
    ]


def test_growth_shows_its_percentages_cloning_and_shortage(explain):
    clinic = colony(farmers=1, scientists=2, buildings=["cloning_center"])
    assert block(explain(world(clinic, techs=["microbiotics"]), "A"), "Growth") == [
        "Growth of the plain race (thousands) 133",
        "Basic growth of 3 colonists, with room for 9 more +67",
        "Microbiotics +25% +16.75",
        "Rounding -0.75",
        "Cloning center +100",
        "Shortage -50",
    ]


def test_the_price_and_the_turns_to_wait(explain):
    result = explain(world(colony(farmers=2, workers=1, thousands=800, queue=["spy"], progress=5)), "A")
    assert block(result, "Price") == [
        "Price to buy now (BC) 350",
        "5 PP at 10 BC +50",
        "40 PP at 5 BC +200",
        "50 PP at 2 BC +100",
    ]
    assert block(result, "At this rate")[1:] == [
        "Spy, 5 of 100 PP at 3 a turn: 32 turns to finish.",
        "Plain, 800k spare at +67k a turn: 3 turns to the next colonist.",
    ]


def test_head_counts_are_told_by_race_and_job(explain):
    result = explain(world(colony(farmers=2, workers=1, thousands=800, others=[{"race": "native", "farmers": 3}])), "A")
    assert sorted(block(result, "Colonists")) == [
        "Colonists 6",
        "Native farmers +3",
        "Plain farmers +2",
        "Plain workers +1",
    ]
    assert block(result, "Population")[1:] == ["6 colonists +6,000", "Towards the next plain colonist +800"]


def test_an_item_that_is_not_queued_can_be_supposed_first(explain):
    """Feudalism takes a third off a ship's 500 PP, and 2 workers make 6 PP a turn."""
    empire = world(colony(farmers=2, workers=2, queue=["spy"]), government="feudal", techs=["colony_ship"])
    result = explain(empire, "A", "--first", "Colony Ship")
    assert block(result, "Cost") == ["Cost (PP) 334", "Colony ship +500", "Feudal -166"]
    assert "Colony ship, 0 of 334 PP at 6 a turn: 56 turns to finish." in lines(result)
    assert Campaign.open("game.sqlite").show()["colonies"][0]["queue"] == ["spy"]


def test_a_technology_can_be_supposed_first(explain):
    result = explain(world(colony(farmers=1), other_research=20), "--first", "biospheres")
    assert block(result, "Research cost")[0] == "Research cost (RP) 80"
    assert "Biospheres, 0 of 80 RP at 20 a turn: 4 turns to finish." in lines(result)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"colony": "Vega I", "first": "hosing"}, 'Did you mean "housing"'),
        ({"colony": "Vega I", "first": "deep core mine"}, "Vega I cannot build deep core mine now"),
        ({"first": "automated factory"}, "cannot be researched"),
        ({"first": "biospheres", "produced": True}, "--first looks ahead"),
    ],
)
def test_what_cannot_come_first_gets_one_message(played, keys, message):
    with pytest.raises(EmpireError, match=message):
        Campaign.open(played).explain(**keys)


def test_a_free_planets_room_is_explained(explain):
    """A medium planet holds 15 at best, and a terran one 80% of that. Living underground adds 2 for each size."""
    empire = world(colony(farmers=1), planets=[planet("New")], picks={"traits": ["subterranean"]})
    assert block(explain(empire, "new"), "Capacity") == ["Capacity 18", "Medium terran planet +12", "Subterranean +6"]


@pytest.mark.parametrize(
    ("site", "forecast"),
    [
        ({"farmers": 12}, "Plain: no room to grow."),
        (
            {"workers": 2, "capacity": 2, "thousands": 200},
            "Plain, 200k spare at -100k a turn: a colonist starves in 3 turns.",
        ),
        ({"workers": 1}, "Plain: no growth, but the last colonist never starves."),
        ({"others": [{"race": "native", "farmers": 1}]}, "Native: this race never grows."),
        ({"farmers": 1, "queue": ["spy"]}, "Spy, 0 of 100 PP at 0 a turn: it will never finish."),
    ],
)
def test_a_forecast_says_why_nothing_will_come(explain, site, forecast):
    assert forecast in lines(explain(world(colony(**site)), "A"))


@pytest.mark.parametrize(
    ("rules", "when"), [("published", "4 turns to finish"), ("game", "a chance in 5 turns, and certain in 8")]
)
def test_the_empire_says_when_research_will_finish(explain, rules, when):
    empire = world(colony(farmers=1), research=["biospheres"], other_research=20, rules=rules)
    assert f"Biospheres, 0 of 80 RP at 20 a turn: {when}." in lines(explain(empire))


def test_the_ledger_of_a_turn_shows_what_was_bought_and_sold(explain):
    site = colony(farmers=4, capacity=4, buildings=["star_base", "autolab"], queue=["spy"], progress=90)
    orders = [order("buy", colony="A"), order("scrap", colony="A", building="star_base")]
    result = explain(world(site, orders=orders), "--produced", turns=1)
    assert block(result, "Income")[1:] == ["Colonies' revenue +4", "Sale of 4 surplus food +2", "Buildings' upkeep -3"]
    assert block(result, "Treasury") == [
        "Treasury (BC) 233",
        "Brought forward +50",
        "Income +3",
        "Bought -20",
        "Sold or refunded +200",
    ]


@pytest.mark.parametrize(
    ("rules", "scientists"), [("published", "3 scientists, 3 each +9"), ("game", "2 scientists, 3 each +6")]
)
def test_what_a_turn_produced_counts_its_births_only_under_the_published_rules(explain, rules, scientists):
    empire = world(colony(scientists=2, thousands=990), race="stones", rules=rules)
    assert block(explain(empire, "A", "--produced", turns=1), "Research")[1] == scientists


@settings(max_examples=12)
@given(empires())
def test_what_a_turn_produced_equals_its_rows_in_the_history(document):
    with TemporaryDirectory() as folder:
        with Campaign.new(f"{folder}/game.sqlite", scenario_from(document, rules=ruleset(document["rules"]))) as game:
            game.run(TURNS)
        for view, figures in (("colony_history", COLONY_FIGURES), ("empire_history", EMPIRE_FIGURES)):
            for row in game.sql(f"SELECT * FROM {view} WHERE turn IN (0, 2, 5)"):
                explained = totals(game.explain(row.get("colony"), row["turn"], produced=True))
                assert [explained[figure] for figure in figures] == [row[figure] for figure in figures]


def test_the_figures_are_those_of_show(cli, played):
    for shown in json.loads(cli("show", played, "--turn", 9, "--format", "json").stdout)["colonies"]:
        explained = totals(Campaign.open(played).explain(shown["name"], 9))
        shown["growth"] = sum(shown["growth"].values())
        assert [explained[figure] for figure in COLONY_FIGURES] == [shown[figure] for figure in COLONY_FIGURES]


def test_json_and_csv_carry_the_same_terms_as_numbers(explain):
    empire = world(colony(scientists=1), government="democracy")
    figures = {each["figure"]: each for each in json.loads(explain(empire, "A", "--format", "json").stdout)}
    assert [term["amount"] for term in figures["research"]["terms"]] == [3, 1.5, 0.5]
    rows = csv.reader(explain(empire, "A", "--format", "csv").stdout.splitlines())
    assert [row[2:] for row in rows if row[0] == "research"][1:] == [
        ["Democracy", "50", "1.5"],
        ["Rounding", "", "0.5"],
        ["Total", "", "5"],
    ]


def test_a_large_empire_names_only_its_largest_colonies(cli):
    Campaign.new("big.sqlite", scenario_from(big_scenario(30))).close()
    assert block(cli("explain", "big.sqlite"), "Revenue")[-1].startswith("22 other colonies")


def test_a_long_name_stays_text_and_fits_80_columns(explain):
    name = "[bold]" + "Very " * 25 + "far"
    result = explain(world(colony(name, farmers=1)))
    assert "[bold]Very" in result.stdout
    assert max(map(len, result.stdout.splitlines())) <= 80


@pytest.mark.parametrize(("args", "advice"), [(["Sol 2"], 'Did you mean "Sol I'), (["--turn", 31], "from 0 to 30")])
def test_an_unknown_colony_or_turn_gets_one_message(cli, played, args, advice):
    result = cli("explain", played, *args)
    assert (result.exit_code, result.stdout) == (2, "")
    assert advice in result.stderr
