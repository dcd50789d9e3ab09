import signal

import pytest

from empire import Campaign, EmpireError
from empire.store.writer import Writer


def lone(tmp_path, queue, *, empire=(), **more):
    """Three workers make 9 PP and 2 of pollution on a medium world: 3 x 3 - (9 - 6) / 2, rounded up, is 7 a turn."""
    home = {"name": "Home", "system": "Sol", "size": "medium", "climate": "terran", "queue": queue, "capacity": 6}
    scenario = {
        "empire": {"race": "human", "treasury": 500, **dict(empire)},
        "systems": [{"name": "Sol", "position": [0, 0]}],
        "colonies": [home | {"morale": 0, "population": [{"farmers": 3, "workers": 3}]}],
    }
    return Campaign.new(tmp_path / "game.sqlite", scenario | more)


def kinds(outcome):
    return outcome["turn"], [event["kind"] for event in outcome["news"]]


def test_a_run_with_no_number_is_one_turn(cli, played):
    assert Campaign.open(played).run()["turn"] == 31
    assert "turn 32 (3503.2)" in cli("run", played).stdout


def test_news_is_a_queue_running_out_and_not_each_item_in_it(tmp_path):
    # 60 + 100 PP at 7 a turn take 23 turns.
    assert kinds(lone(tmp_path, ["marine_barracks", "spy"]).run(until="news")) == (23, ["item_completed"])


def test_a_kind_of_event_can_be_waited_for(tmp_path):
    game = lone(tmp_path, ["marine_barracks", "spy"])
    assert kinds(game.run(until=["battle", "Building completed"])) == (9, ["building_completed"])


def test_the_turns_are_the_most_to_wait(cli, tmp_path):
    result = cli("run", lone(tmp_path, ["spy"]).path, "--until", "news", "--turns", 4)
    assert (Campaign.open("game.sqlite").turn, result.stderr) == (4, "No news came in 4 turns.\n")


def test_waiting_for_what_never_comes_has_an_end(tmp_path):
    assert kinds(lone(tmp_path, []).run(until="battle")) == (1000, [])


def test_trouble_is_news_and_an_order_that_works_is_not(tmp_path):
    game = lone(tmp_path, ["spy", "trade_goods"], events=[{"turn": 7, "kind": "blockade", "system": "Sol"}])
    game.give(["buy Home", "scrap Home 'star base' --turn 3"])
    assert kinds(game.run(until="news")) == (3, ["order_refused"])
    assert kinds(game.run(until="news")) == (7, ["blockade_began"])


def test_a_run_names_what_it_finished(cli, tmp_path):
    told = cli("run", lone(tmp_path, ["marine_barracks"]).path, "--turns", 9).stdout
    assert "Finished    marine barracks at Home" in told
    assert "Discovered  research laboratory" in cli("run", "other", "--scenario", "three-worlds", "--turns", 20).stdout


def press_twice():
    signal.raise_signal(signal.SIGINT)
    signal.raise_signal(signal.SIGINT)


@pytest.mark.parametrize("step", ["flush", "commit"])
def test_no_ctrl_c_cuts_the_saving_short(played, monkeypatch, step):
    def pressed(writer, usual=getattr(Writer, step)):  # noqa: B008
        press_twice()
        usual(writer)

    game = Campaign.open(played)
    monkeypatch.setattr(Writer, "due", False)
    monkeypatch.setattr(Writer, step, pressed)
    with pytest.raises(KeyboardInterrupt):
        game.run(50, progress=lambda turn: turn == 35 and signal.raise_signal(signal.SIGINT))
    assert game.turn == 35
    assert list(played.parent.iterdir()) == [played]


def test_a_second_ctrl_c_gives_up_only_the_turn_in_hand(played):
    def stuck(screens):
        if screens["turn"] == 33:
            press_twice()
            raise EmpireError("The second Ctrl-C did not get through.")

    game = Campaign.open(played)
    with pytest.raises(KeyboardInterrupt):
        game.run(50, governor=stuck)
    assert game.verify().turn == 33


def test_no_turn_is_saved_after_one_whose_saving_failed(tmp_path, monkeypatch):
    def full_at_turn_4(writer, turns, usual=Writer._insert):
        if any(rows["turns"][0][0] == 4 for rows in turns):
            raise EmpireError("The disk is full.")
        usual(writer, turns)

    game = Campaign.new(tmp_path / "game.sqlite", "three-worlds")
    monkeypatch.setattr(Writer, "due", True)
    monkeypatch.setattr(Writer, "_insert", full_at_turn_4)
    with pytest.raises(EmpireError, match="full"):
        game.run(10)
    assert (game.turn, bool(game.verify())) == (3, True)


def test_an_order_may_name_a_leader_whose_hiring_is_pending(played):
    game = Campaign.open(played)
    game.order("leader_hired", leader="Bob")
    game.order("post", leader="bob", system="Sol", turn=33)
    game.run(3)
    assert [leader["system"] for leader in game.show()["leaders"]] == ["Sol"]
