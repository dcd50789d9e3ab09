import json
import tomllib
from pathlib import Path

import pytest

from empire import Campaign
from empire.model.policy import POLICIES
from empire.search.workers.pool import open_pool
from tests.search.advice.empires import FACTORY_AND_LAB, campaign, events, governed, last, world
from tests.search.advice.empires import in_this_process as in_this_process
from tests.support import history

PROBLEMS = Path(__file__).parents[2] / "benchmarks" / "planning"


@pytest.fixture
def optimize(cli):
    """Search from game.sqlite into new.sqlite."""

    def run(goal, *options, turns=20, trials=1):
        sizes = ("--turns", turns, "--trials", trials)
        return cli("optimize", "game.sqlite", "new.sqlite", "--goal", goal, *sizes, *options)

    return run


@pytest.mark.parametrize(
    ("goal", "column"),
    [("population", "thousands"), ("research", "research"), ("industry", "industry"), ("treasury", "treasury")],
)
def test_the_plan_is_no_worse_than_the_own_course_or_any_governor(optimize, played, goal, column):
    report = json.loads(optimize(goal, "--format=json", turns=10).stdout)
    figures = {}
    for policy in (None, *POLICIES):
        fork = Campaign.open(played).fork("fork.sqlite", force=True)
        fork.run(10, governor=policy)
        figures[policy] = last(fork, column)
    new = Campaign.open("new.sqlite")
    assert {None: report["own_course"], **report["governors"]} == figures
    assert last(new, column) == report["best"] == figures[None] + report["gain"] >= max(figures.values())
    assert (new.turn, bool(new.verify())) == (40, True)


def test_a_young_empire_gains_a_tenth_over_the_balanced_governor(optimize):
    governed(6)
    report = json.loads(optimize("population", "--format=json", turns=40, trials=2).stdout)
    assert report["best"] >= 1.1 * report["governors"]["balanced"]


def test_the_orders_file_reproduces_the_plan_despite_pending_orders_and_colony_governors(optimize):
    game = governed()
    game.order("governor", policy="nursery", colony="C1")
    game.run(3)
    game.order("build", colony="C0", queue=["marine_barracks"], turn=6)
    game.order("governor", policy="industry", turn=8)
    game.order("governor", policy="research", colony="C2", turn=9)
    assert optimize("population", "--orders", "plan.toml").exit_code == 0
    fork = game.fork("fork.sqlite")
    fork.order_file("plan.toml")
    fork.run(20)
    assert history("fork.sqlite") == history("new.sqlite")
    assert fork.sql("SELECT * FROM order_history WHERE turn > 3 AND (source = 'governor' OR status = 'refused')") == []
    heirs = {row["colony"]: json.loads(row["data"])["policy"] for row in fork.sql("SELECT * FROM pending_orders")}
    assert heirs == {None: "industry", "C1": "nursery", "C2": "research"}


def test_the_steps_tell_every_purchase_and_technology(optimize):
    governed(treasury=1000, techs=["research_laboratory"])
    steps = json.loads(optimize("total_research", "--format=json", turns=30).stdout)["steps"]
    new = Campaign.open("new.sqlite")
    bought = new.sql("SELECT turn, colony, data FROM event_log WHERE kind = 'item_bought'")
    techs = new.sql("SELECT tech, turn FROM tech_history WHERE turn > 0")
    assert bought
    assert techs
    for row in bought:
        data = json.loads(row.pop("data"))
        assert row | {"step": f"Buy the {data['item'].replace('_', ' ')} for {-data['bc']} BC."} in steps
    for row in techs:
        text = f"Choose {row['tech'].replace('_', ' ')} to research."
        assert any(step["step"] == text and step["turn"] <= row["turn"] for step in steps)


def test_a_seed_gives_the_same_plan_with_any_workers(optimize, monkeypatch):
    governed()
    inline = optimize("research", "--seed=5").stdout
    monkeypatch.setattr("empire.search.workers.pool.open_pool", open_pool)
    assert optimize("research", "--seed=5", "--workers=2", "--force").stdout == inline


def test_a_technology_comes_no_later_than_by_heading_straight_for_it(optimize):
    game = governed(6)
    report = json.loads(optimize("tech:Cloning Centre", "--format=json", turns=40).stdout)
    game.order("research", queue=["cloning_center"])
    game.run(40, governor="research")
    query = "SELECT turn FROM tech_history WHERE tech = 'cloning_center'"
    assert Campaign.open("new.sqlite").sql(query) == [{"turn": report["best"]}]
    assert report["best"] <= game.sql(query)[0]["turn"]


@pytest.mark.parametrize(
    ("goal", "complaint"),
    [
        ("populaton", 'Did you mean "population"?'),
        ("tech", "or tech:NAME"),
        ("tech:autolap", 'Did you mean "autolab"?'),
        ("tech:biospheres", "already known"),
        ("tech:hydroponic farm", "its topic is done"),
        ("tech:holo simulator,supercomputer", "gives this race only one"),
        ("tech:imperium", "not offered to this empire"),
        ("tech:stellar converter", "Allow more with --turns"),
    ],
)
def test_a_goal_that_cannot_be_met_writes_nothing(optimize, goal, complaint):
    governed(techs=["biospheres"])
    result = optimize(goal, "--orders", "plan.toml", turns=2)
    assert complaint in result.stderr
    assert (result.exit_code, [path.name for path in Path().iterdir()]) == (2, ["game.sqlite"])


def test_a_failure_while_writing_leaves_no_half_made_file(optimize, played, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr("empire.play.running.run", interrupt)
    result = optimize("treasury", "--orders", "plan.toml", turns=2)
    assert (result.exit_code, [path.name for path in Path().iterdir()]) == (130, ["game.sqlite"])


def test_nothing_is_overwritten_unasked_and_never_the_save(optimize, played):
    Path("plan.toml").write_text("mine")
    assert "--force" in optimize("research", "--orders", "plan.toml").stderr
    assert "which it is made from" in optimize("research", "--orders", played, "--force").stderr
    assert Path("plan.toml").read_text() == "mine"


def test_without_the_extra_it_says_how_to_install_it(optimize, played, monkeypatch):
    monkeypatch.setattr("empire.model.errors.find_spec", lambda name: None)
    assert 'needs the extra "optimize"' in optimize("research").stderr


@pytest.mark.filterwarnings("ignore:.*would not allow the race")
def test_a_short_search_comes_near_the_best_plan_known_for_a_treasury():
    game = Campaign.new("game.sqlite", PROBLEMS / "treasury.toml")
    plan = game.optimize("new.sqlite", turns=60, goal="treasury", trials=5)
    assert plan["best"] >= 0.95 * 1808
    assert len(plan["steps"]) <= 25


def test_the_plan_does_not_depend_on_the_saves_dice_and_holds_on_others():
    colonies = world(), world("Outpost", "Vega", 0, 1, 0, climate="barren", minerals="rich")
    planets = [{"name": "Moon", "system": "Sol", "size": "large", "climate": "arid"}]
    files = []
    for seed in (1, 2, 3, 4):
        game = campaign(*colonies, rules="game", seed=seed, freighters=10, treasury=300, more={"planets": planets})
        if seed < 3:
            plan = game.optimize("new.sqlite", turns=30, goal="economy", trials=2, orders="plan.toml", force=True)
            files.append(Path("plan.toml").read_text())
        game.order_file("plan.toml")
        game.run(30)
        assert events(game, "order_refused", "colonist_starved", "forced_sale") == []
        assert game.sql("SELECT * FROM colony_history WHERE growth < 0") == []
    assert files[0] == files[1]
    assert {"research", "build", "feed"} <= {order["do"] for order in tomllib.loads(files[0])["orders"]}
    assert 0 < plan["expected_gain"]["low"] <= plan["expected_gain"]["mean"] <= plan["expected_gain"]["high"]


def test_nothing_is_scrapped_or_starved_unless_allowed_and_then_the_gain_is_told():
    game = campaign(world(buildings=["star_base", "missile_base"]), acquired=["planetary_missile_base"])
    plan = game.optimize("new.sqlite", turns=10, goal="treasury", trials=2)
    assert events(Campaign.open("new.sqlite"), "building_scrapped") == []
    assert Campaign.open("new.sqlite").sql("SELECT * FROM colony_history WHERE growth < 0") == []
    assert any("--allow scrap" in note for note in plan["notes"])
    freer = game.optimize("new.sqlite", turns=10, goal="treasury", trials=2, allow=["scrap"], force=True)
    assert freer["best"] >= plan["best"] + (400 + 120) // 2


def test_the_ships_that_the_player_queued_are_still_built_unless_allowed():
    game = campaign(world(farmers=4, workers=4, scientists=0, queue=["destroyer", "frigate"]))
    game.optimize("new.sqlite", turns=25, goal="total_research", trials=1)
    # They take 150 PP, at 9 a turn once pollution is off, so left alone the colony has both by turn 17.
    built = events(Campaign.open("new.sqlite"), "item_completed")
    assert [(json.loads(row["data"])["item"], row["turn"] <= 20) for row in built] == [
        ("destroyer", True),
        ("frigate", True),
    ]
    game.optimize("new.sqlite", turns=25, goal="total_research", trials=1, allow="unqueue", force=True)
    assert events(Campaign.open("new.sqlite"), "item_completed") == []


def test_pins_and_a_reserve_are_kept_to():
    colonies = world(queue=["housing"]), world("Second")
    game = campaign(*colonies, techs=FACTORY_AND_LAB, treasury=500, research=["fusion_beam"])
    game.optimize("new.sqlite", turns=20, goal="economy", trials=1, pin=["home", "research"], reserve=300)
    new = Campaign.open("new.sqlite")
    assert new.sql("SELECT * FROM order_history WHERE colony = 'Home' AND kind IN ('build', 'jobs')") == []
    assert json.loads(events(new, "tech_researched")[0]["data"]) == {"tech": "fusion_beam"}
    assert events(new, "item_bought")
    assert last(new, "min(treasury)") >= 300


def test_an_attack_to_come_is_planned_for_on_the_engine_and_that_is_said():
    attack = {"turn": 4, "kind": "attack", "colony": "Second", "strength": 900, "outcome": "capture"}
    game = campaign(world(), world("Second", "Vega"), techs=FACTORY_AND_LAB, more={"events": [attack]})
    plan = game.optimize("new.sqlite", turns=8, goal="total_industry", trials=1)
    assert any("on the engine" in note for note in plan["notes"])
    assert plan["gain"] > 0
    assert events(Campaign.open("new.sqlite"), "order_refused") == []


def test_the_steps_keep_each_colony_together_and_say_what_a_pick_gives_up(optimize):
    campaign(world(), world("Second", "Vega"))
    lines = optimize("total_research", turns=30, trials=2).stdout.splitlines()
    assert [line for line in lines if line in ("The empire", "Home", "Second")] in (
        ["The empire", "Home", "Second"],
        ["The empire", "Second", "Home"],
    )
    assert "Choose research laboratory to research. That gives up dauntless guidance" in " ".join(
        " ".join(lines).split()
    )
    assert len(lines) < 40
