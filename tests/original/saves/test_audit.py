from types import SimpleNamespace

import pytest

from tests.original.saves.builder import ANDROID, FARMER, NATIVE, SCIENTIST, WORKER, small_game


def comparisons(save):
    return [SimpleNamespace(**row) for row in save.imported().comparisons if row["colony"]]


def test_a_colony_worked_out_by_arithmetic_matches_on_all_nine_figures():
    assert [(each.figure, each.ours, each.game) for each in comparisons(small_game())] == [
        ("morale", 0, 0),
        ("food", 8, 8),
        ("food_imported", 0, 0),
        ("industry", 6, 6),
        ("pollution", 0, 0),
        ("research", 6, 6),
        ("revenue", 8, 8),
        ("upkeep", 1, 1),
        ("growth", 73, 73),
    ]


@pytest.mark.parametrize(
    ("figure", "offset", "ours", "game"),
    [
        ("morale", 7, 0, 100),
        ("food", 231, 8, 20),
        ("food_imported", 243, 0, 20),
        ("industry", 233, 6, 20),
        ("pollution", 8, 0, 20),
        ("research", 235, 6, 20),
        ("revenue", 237, 8, 20),
        ("upkeep", 242, 1, 20),
        ("growth", 200, 73, 20),
    ],
)
def test_changing_a_stored_figure_does_not_change_ours(figure, offset, ours, game):
    results = comparisons(small_game().put("colony", 0, offset, "B", 20))
    assert [(each.figure, each.ours, each.game) for each in results if not each.matches] == [(figure, ours, game)]


@pytest.mark.parametrize(
    ("figure", "offset", "ours"),
    [
        ("gross_income", 174, 8),
        ("building_upkeep", 184, 1),
        ("freighter_upkeep", 186, 0),
        ("ship_upkeep", 188, 0),
        ("spy_upkeep", 190, 0),
        ("tribute", 192, 0),
        ("leader_upkeep", 194, 0),
        ("income", 178, 7),
        ("research", 172, 6),
        ("command_points", 58, 5),
        ("command_points_used", 60, 0),
    ],
)
def test_changing_a_stored_total_does_not_change_ours(figure, offset, ours):
    assert small_game().put("player", 0, offset, "h", 20).mismatches() == {figure: (ours, 20)}


def test_natives_and_androids_make_their_own_amounts_and_pay_nothing():
    # Two natives grow 4 each, and an android makes 6 PP beside the workers' 6. Only 6 colonists pay, and the 9
    # share 12 places: the root of 2000 * 6 * 3 / 12 is 54. Of 12 PP, 6 are absorbed and half the rest pollute,
    # of which the android is spared a ninth: still 3.
    people = [FARMER] * 2 + [WORKER] * 2 + [SCIENTIST] * 2 + [NATIVE + FARMER] * 2 + [ANDROID + WORKER]
    save = small_game().people(0, people).put("colony", 0, 231, "4h", 12, 9, 6, 6).put("colony", 0, 8, "h", 3)
    # They eat 8, and the other 4 food sell for 2 BC.
    assert save.put("colony", 0, 200, "h", 54).totals(gross=8).mismatches() == {}


@pytest.mark.parametrize(
    ("level", "food", "industry", "research", "revenue", "growth"),
    # Four farmers at 2, and two workers and two scientists at 3, with each level's bonus. At hard and impossible,
    # half of the 2 and 4 PP over the planet's 6 pollute. At tutor, the missing food costs 50 of the growth of 73.
    [(0, 7, 5, 5, 8, 23), (1, 8, 6, 6, 8, 73), (2, 9, 7 - 1, 7, 10, 74), (3, 10, 7, 8, 12, 75), (4, 12, 8, 10, 14, 75)],
)
def test_a_computer_player_has_the_bonuses_of_the_games_difficulty(level, food, industry, research, revenue, growth):
    save = small_game().put("file", 0, 258, "B", level)
    assert save.mismatches() == {}
    rows = save.put("player", 0, 40, "B", 1).imported(0).comparisons
    ours = {row["figure"]: row["ours"] for row in rows if row["colony"]}
    figures = ("food", "industry", "research", "revenue", "growth")
    assert [ours[figure] for figure in figures] == [food, industry, research, revenue, growth]


def test_a_surplus_is_not_an_import():
    assert all(each.matches for each in comparisons(small_game().put("colony", 0, 243, "h", -3)))


def test_growth_is_compared_race_by_race():
    # With 8 of 12 places free, the roots of 2000 * 3 * 8 / 12 and of 2000 * 1 * 8 / 12.
    save = small_game().people(0, [FARMER] * 3 + [1 + FARMER]).put("colony", 0, 200, "2h", 36, 63)
    growth = [(each.race, each.ours, each.game) for each in comparisons(save) if each.race]
    assert growth == [("terran", 63, 36), ("psilon", 36, 63)]
