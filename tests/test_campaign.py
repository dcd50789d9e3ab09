import pytest

from empire import Campaign, EmpireError
from empire.files.scenario import scenario_from
from tests.store.busy import BUSY


def column(game, query):
    return [value for row in game.sql(query) for value in row.values()]


def test_a_campaign_is_run_queried_and_forked(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with Campaign.new("saves/rush.sqlite", scenario="three-worlds") as game:
        game.run(100)
        assert game.sql("SELECT turn, treasury FROM empire_history WHERE turn = ?", [0]) == [
            {"turn": 0, "treasury": 200}
        ]
        with game.fork("saves/rush-b.sqlite", turn=40) as other:
            other.run(60)
    assert Campaign.open("rush-b").show() == Campaign.open("rush").show()
    assert sorted(path.name for path in (tmp_path / "saves").iterdir()) == ["rush-b.sqlite", "rush.sqlite"]


def test_a_campaign_follows_its_file_when_the_program_changes_folder(played, monkeypatch):
    monkeypatch.chdir(played.parent)
    game = Campaign.open(played.name)
    monkeypatch.chdir(played.parent.parent)
    game.run(1)
    assert game.turn == 31


def test_an_order_waits_for_its_turn_unless_it_is_cancelled(played):
    game = Campaign.open(played)
    game.order("tax", rate=20, turn=32)
    game.cancel(game.order("move", from_="sol ii", to="Vega I"))
    game.run(2)
    assert column(game, "SELECT tax_rate FROM empire_history WHERE turn > 30") == [0, 20]
    assert column(game, "SELECT source, kind, status FROM order_history WHERE turn > 30") == ["player", "tax", "done"]


def test_a_fork_takes_what_was_to_come_unless_told_not_to(tmp_path):
    game = Campaign.new(tmp_path / "game.sqlite", scenario_from(BUSY))
    game.run(6, governor="balanced")
    kept, dropped = game.fork(tmp_path / "a.sqlite", 4), game.fork(tmp_path / "b.sqlite", 4, drop_future=True)
    assert column(kept, "SELECT turn FROM pending_orders ORDER BY turn") == [5, 8, 12]
    assert column(dropped, "SELECT turn FROM pending_orders") == []
    for fork in (kept, dropped):
        fork.run(1)
    assert [len(fork.log(kind="colony_lost")) for fork in (kept, dropped)] == [1, 0]


def test_a_save_needs_neither_its_scenario_nor_its_ruleset_file(tmp_path):
    mod = tmp_path / "mod.toml"
    mod.write_text("[buildings.marine_barracks]\nupkeep = 7\n")
    game = Campaign.new(tmp_path / "game.sqlite", "three-worlds", rules=mod)
    mod.unlink()
    game.run(1)
    assert column(game, "SELECT upkeep FROM colony_history WHERE turn = 1 AND colony = 'Sol II'") == [7]


def taxman(screen):
    return [{"do": "tax", "rate": 50}]


def test_a_save_asks_for_its_custom_governor_or_a_stock_one(played):
    game = Campaign.open(played)
    game.run(1, governor=taxman)
    with pytest.raises(EmpireError, match='custom governor "taxman"'):
        game.run(1)
    assert game.turn == 31
    game.run(1, governor=taxman)
    game.run(1, governor="none")
    game.run(1)
    assert column(game, "SELECT turn FROM order_history WHERE source = 'governor'") == [31, 32]


def test_a_players_order_beats_a_custom_governor(played):
    game = Campaign.open(played)
    game.order("tax", rate=10)
    game.run(2, governor=taxman)
    assert column(game, "SELECT tax_rate FROM empire_history WHERE turn > 30") == [10, 10]


@pytest.mark.parametrize("answer", [[{"do": "buy", "colony": "Nowhere"}], "buy", 7, [None]])
def test_a_custom_governors_mistake_is_named(played, answer):
    with pytest.raises(EmpireError, match='governor "<lambda>", turn 31'):
        Campaign.open(played).run(1, governor=lambda _: answer)
