import json
import statistics
from pathlib import Path

import pytest

from empire import Campaign
from tests.search.pools import play_inline
from tests.search.sweep.plans import WORLD, rows
from tests.support import history


def test_every_combination_is_a_run_and_seeds_change_fastest(sweep):
    sweep('seeds = 2\nRace = ["Human", "sakkra"]\ntax = { from = 0, to = "20%", step = 20 }')
    expected = [(race, tax, seed) for race in ("human", "sakkra") for tax in (0, 20) for seed in (1, 2)]
    assert rows("SELECT race, tax_rate, seed FROM runs ORDER BY run") == expected
    assert rows("SELECT turn, tax_rate FROM empire_history WHERE run = 3 ORDER BY turn") == [(0, 20), (1, 20)]


def test_a_race_axis_changes_growth_as_the_formula_says(sweep):
    # Eight of 16: sqrt(2000 * 8 * 8 / 16) = 89. A slug grows at half of that.
    sweep('race = ["human", "slug"]')
    assert rows("SELECT race, thousands FROM runs") == [("human", 8089), ("slug", 8044)]


def test_any_value_is_reached_by_its_path(sweep):
    # Eight of 20: sqrt(2000 * 8 * 12 / 20) = 97, and twice that with 100% more growth.
    sweep('"colonies.st. ives.size" = ["huge"]\nraces.human.growth = [0, 100]')
    assert rows("SELECT colonies_st_ives_size, races_human_growth, thousands FROM runs") == [
        ("huge", 0, 8097),
        ("huge", 100, 8194),
    ]


def test_changing_one_key_of_a_stock_race_keeps_the_others(sweep):
    sweep('race = "sakkra"', turns=5)
    stock = rows("SELECT * FROM empire_history")
    sweep('race = "sakkra"\nraces.sakkra.spying = 10', "--force", turns=5)
    assert rows("SELECT * FROM empire_history") == stock


def test_an_axis_named_like_an_outcome_gets_a_column_of_its_own(sweep):
    sweep("treasury = [0, 1000]")
    assert rows("SELECT start_treasury, treasury - income FROM runs") == [(0, 0), (1000, 1000)]


def test_order_sets_come_from_the_plan_or_from_files(sweep):
    Path("high.toml").write_text('[[orders]]\nturn = 2\ndo = "tax"\nrate = 50')
    sweep('[axes.orders]\nnone = []\nlow = [{ do = "tax", rate = 0 }]\nhigh = "high.toml"', turns=2)
    taxes = rows("SELECT orders, tax_rate FROM runs JOIN empire_history USING (run, turn)")
    assert taxes == [("none", 10), ("low", 0), ("high", 50)]


def test_the_ranking_has_the_mean_and_spread_over_seeds(sweep):
    start = 'scenario = "standard"\ngoal = "research"'
    result = sweep(
        'governor = ["industry", "research"]\nrules = "game"\nseeds = 3', "--format=json", start=start, turns=40
    )
    best, worst = json.loads(result.stdout)
    figures = [figure for (figure,) in rows("SELECT research FROM runs WHERE governor = 'research'")]
    assert (best["rank"], best["governor"], best["runs"], worst["governor"]) == (1, "research", 3, "industry")
    assert (best["min"], best["max"]) == (min(figures), max(figures))
    assert best["mean"] == pytest.approx(sum(figures) / 3, abs=0.05)
    assert best["stdev"] == pytest.approx(statistics.stdev(figures), abs=0.05)
    assert rows(f"SELECT research FROM runs WHERE run = {best['best_run']}") == [(max(figures),)]


def test_a_failed_run_is_recorded_and_the_others_go_on(sweep, cli):
    axes = 'race = ["silicoid", "human"]\norders.farms = [{ do = "research", queue = ["hydroponic farm"] }]'
    result = sweep(axes)
    [(_, status, error), done] = rows("SELECT race, status, error FROM runs")
    assert (result.exit_code, status, done) == (0, "failed", ("human", "done", None))
    assert "not offered" in error
    assert "Run 1 failed" in result.stderr
    assert "run 1 failed" in cli("extract", "out.sqlite", 1, "new").stderr


def test_an_interrupted_sweep_plays_only_what_is_missing(sweep, monkeypatch):
    play_inline(monkeypatch, interrupt_after=2)
    result = sweep("seeds = 5")
    assert (result.exit_code, rows("SELECT run FROM runs")) == (130, [(4,), (5,)])
    assert "2 of 5 runs" in result.stderr
    pool = play_inline(monkeypatch)
    assert sweep("seeds = 5  # A comment changes nothing.").exit_code == 0
    assert sorted(pool.played) == [1, 2, 3]


def test_a_changed_plan_or_scenario_is_refused_unless_forced(sweep):
    sweep("seeds = 2")
    before = Path("out.sqlite").read_bytes()
    assert "--force" in sweep("seeds = 3").stderr
    Path("world.toml").write_text(WORLD.replace("large", "huge"))
    assert sweep("seeds = 2").exit_code == 2
    assert Path("out.sqlite").read_bytes() == before
    assert sweep("seeds = 3", "--force").exit_code == 0
    assert len(rows("SELECT * FROM runs")) == 3


def test_results_overwrite_no_other_file(sweep, cli, played):
    Path("out.sqlite").write_text("notes")
    assert "exists" in sweep("").stderr
    assert Path("out.sqlite").read_text() == "notes"
    assert "cannot replace" in cli("sweep", "plan.toml", "--output", "world.toml", "--force").stderr
    sweep("", start='save = "game.sqlite"')
    assert "cannot replace" in cli("sweep", "plan.toml", "--output", played, "--force").stderr


def test_all_mistakes_are_reported_before_any_run(sweep):
    axes = """
        rase = ["human"]
        government = ["democrazy", "feudal"]
        tax = [15, 20, "20%"]
        payback = [-1]
        "colonies.Mars.size" = ["tiny"]
        rules = ["gaem"]
        seeds = [-1]
        orders.bad = [{ do = "buy", colony = "Mars" }]
        spies = []
    """
    result = sweep(axes, turns=0)
    lines = result.stderr.splitlines()
    expected = ["turns 0", 'mean "race"', "listed twice", 'mean "game"', "seed -1", "no values", 'mean "democracy"']
    expected += ["multiple of 10", "payback -1", '"Mars" is unknown', "bad: order (buy)"]
    assert [text for text, line in zip(expected, lines, strict=True) if text not in line] == []
    assert (result.exit_code, Path("out.sqlite").exists()) == (2, False)


@pytest.mark.parametrize(
    ("start", "axes", "complaint"),
    [
        ("", "", "give one of scenario and save"),
        ('scenario = "standrad"', "", 'Did you mean "standard"'),
        ('scenario = "standard"\nseeds = 3', "", "Put it after the line [axes]"),
        ('scenario = "standard"\ngoal = "total reserch"', "", 'Did you mean "total_research"'),
        ('scenario = "standard"\ngoal = "tech:autolabb"', "", 'goal: the technology "autolabb" is unknown'),
        ('scenario = "standard"', 'size = ["small"]', "a scenario has its own map"),
        ('galaxy = "smal"', "", 'Did you mean "small"'),
        ('galaxy = { aeg = "average" }', "", 'Did you mean "age"'),
        ('galaxy = "small"', 'race = ["human", "creative, lucky"]', "creative (8) + lucky (3) = 11"),
        ('galaxy = "small"', 'build_order = ["GONE.CFG"]', "GONE.CFG"),
        ('scenario = "standard"\nturn = 3', "", "use turns"),
        ('scenario = "world.toml"', "payback = [1, 2]", "no governor is in office"),
        ('scenario = "world.toml"', "seeds = 1000\ntreasury = { from = 0, to = 1000 }", "1,001,000 runs"),
        ('scenario = "world.toml"', "orders = ['world.toml']", "not an orders file"),
        ('save = "game.sqlite"\nturn = 31', "", "there is no turn 31"),
        ('save = "game.sqlite"', 'race = ["sakkra"]', "cannot change in a campaign that is under way"),
        ('save = "game.sqlite"', 'orders.late = [{ turn = 9, do = "tax", rate = 0 }]', "turn 9 has been played"),
    ],
)
def test_a_bad_plan_says_what_to_do(sweep, played, start, axes, complaint):
    result = sweep(axes, start=start)
    assert result.exit_code == 2
    assert complaint in result.stderr


def test_a_run_becomes_the_save_that_playing_it_would_make_with_no_other_file(sweep, cli):
    Path("mod.toml").write_text("[constants]\nresearch_per_scientist = 9")
    sweep('rules = ["game", "mod.toml"]\ngovernor = "balanced"\nseed = 7', turns=15)
    Path("world.toml").write_text(WORLD.replace("[empire]", '[empire]\ngovernor = "balanced"'))
    with Campaign.new("direct.sqlite", "world.toml", rules="mod.toml", seed=7) as game:
        game.run(15)
    for name in ("mod.toml", "world.toml", "plan.toml"):
        Path(name).unlink()
    assert cli("extract", "out.sqlite", 2, "new.sqlite").exit_code == 0
    assert Campaign.open("new.sqlite").verify()
    assert history("new.sqlite") == history("direct.sqlite")
    assert "has not been played" in cli("extract", "out.sqlite", 3, "other").stderr


def test_a_sweep_with_no_axes_repeats_the_save_that_it_forks(sweep, played):
    sweep("", start='save = "game.sqlite"\nturn = 5', turns=25)
    ours = [row[1:] for row in rows("SELECT * FROM empire_history ORDER BY turn")]
    assert ours == rows("SELECT * FROM empire_history ORDER BY turn", played)


def test_a_saves_premises_are_amended_and_its_own_race_outlasts_the_rules(sweep, cli):
    Path("world.toml").write_text(WORLD.replace("races.slug", "races.human"))
    with Campaign.new("own.sqlite", "world.toml") as game:
        game.run(1)
    axes = 'rules = "game"\ngovernment = "Feudal"\ntax = 30\ngovernor = ["none", "research"]\npayback = 9\nseed = 3'
    assert sweep(axes, start='save = "own.sqlite"').exit_code == 0
    # Half of 89 thousand a turn, as before the change.
    assert rows("SELECT thousands, government, tax_rate FROM empire_history WHERE run = 1 AND turn = 2") == [
        (8088, "feudal", 30)
    ]
    Path("own.sqlite").unlink()
    assert cli("extract", "out.sqlite", 2, "new.sqlite").exit_code == 0
    new = Campaign.open("new.sqlite")
    assert new.verify()
    [order] = new.sql("SELECT data FROM order_history WHERE kind = 'governor'")
    assert json.loads(order["data"]) == {"policy": "research", "parameters": {"payback": 9}}


def test_results_are_queried_like_a_save_and_a_newer_format_is_refused(sweep, cli):
    sweep("seeds = 2")
    assert cli("sql", "out.sqlite", "SELECT runs FROM sweep_plan", "--format=csv").stdout == "runs\n2\n"
    rows("PRAGMA user_version = 3")
    assert "newer release" in cli("extract", "out.sqlite", 1, "new").stderr
    assert "newer release" in sweep("seeds = 2").stderr
