import json
import sys
from pathlib import Path

import pytest

from empire import Campaign
from empire.files.scenario import scenario_from
from empire.model.policy import POLICIES
from empire.search.workers.pool import open_pool
from tests.search.pools import play_inline
from tests.support import big_scenario, history

pytest.importorskip("optuna")


@pytest.fixture
def optimize(cli, monkeypatch):
    """Search from game.sqlite into new.sqlite."""
    play_inline(monkeypatch)

    def run(goal, *options, turns=20, trials=12):
        sizes = ("--turns", turns, "--trials", trials)
        return cli("optimize", "game.sqlite", "new.sqlite", "--goal", goal, *sizes, *options)

    return run


def start(colonies=3, **empire):
    document = big_scenario(colonies)
    document["empire"] |= empire
    return Campaign.new("game.sqlite", scenario_from(document))


def last(game, column):
    return game.sql(f"SELECT {column} AS figure FROM empire_history ORDER BY turn DESC")[0]["figure"]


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
    start(6)
    report = json.loads(optimize("population", "--format=json", turns=80, trials=20).stdout)
    assert report["best"] >= 1.1 * report["governors"]["balanced"]


@pytest.mark.parametrize("trials", [1, 16])
def test_the_orders_file_reproduces_the_plan_despite_pending_orders_and_colony_governors(optimize, trials):
    game = start()
    game.order("governor", policy="nursery", colony="C1")
    game.run(3)
    game.order("build", colony="C0", queue=["marine_barracks"], turn=6)
    game.order("governor", policy="industry", turn=8)
    game.order("governor", policy="research", colony="C2", turn=9)
    assert optimize("population", "--orders", "plan.toml", trials=trials).exit_code == 0
    fork = game.fork("fork.sqlite")
    fork.order_file("plan.toml")
    fork.run(20)
    assert history("fork.sqlite") == history("new.sqlite")
    assert fork.sql("SELECT * FROM order_history WHERE turn > 3 AND (source = 'governor' OR status = 'refused')") == []
    heirs = {row["colony"]: json.loads(row["data"])["policy"] for row in fork.sql("SELECT * FROM pending_orders")}
    assert heirs == {None: "industry", "C1": "nursery", "C2": "research"}


def test_the_steps_tell_every_purchase_and_technology(optimize):
    start()
    steps = json.loads(optimize("industry", "--format=json", turns=30).stdout)["steps"]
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
    start()
    inline = optimize("research", "--seed=5", trials=24).stdout
    monkeypatch.setattr("empire.search.workers.pool.open_pool", open_pool)
    assert optimize("research", "--seed=5", "--workers=2", "--force", trials=24).stdout == inline


def test_a_technology_comes_no_later_than_by_heading_straight_for_it(optimize):
    game = start(6)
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
        ("tech:imperium", "not offered to this empire"),
        ("tech:stellar converter", "Allow more with --turns"),
    ],
)
def test_a_goal_that_cannot_be_met_writes_nothing(optimize, goal, complaint):
    start(techs=["biospheres"])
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
    assert "different files" in optimize("research", "--orders", played, "--force").stderr
    assert Path("plan.toml").read_text() == "mine"


def test_without_the_extra_it_says_how_to_install_it(optimize, monkeypatch):
    monkeypatch.setitem(sys.modules, "optuna", None)
    assert 'pip install "moo2-empire[optimize]"' in optimize("research").stderr
