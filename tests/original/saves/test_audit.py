from types import SimpleNamespace

import pytest

from tests.original.saves.builder import FARMER, small_game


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


def test_a_surplus_is_not_an_import():
    assert all(each.matches for each in comparisons(small_game().put("colony", 0, 243, "h", -3)))


def test_growth_is_compared_race_by_race():
    # With 8 of 12 places free, the roots of 2000 * 3 * 8 / 12 and of 2000 * 1 * 8 / 12.
    save = small_game().people(0, [FARMER] * 3 + [1 + FARMER]).put("colony", 0, 200, "2h", 36, 63)
    growth = [(each.race, each.ours, each.game) for each in comparisons(save) if each.race]
    assert growth == [("terran", 63, 36), ("psilon", 36, 63)]
