"""The longer saves of the 1.50 patch, and mods."""

import pytest

import empire
from tests.original.saves.builder import PICKS, small_game

MONEY = PICKS + 5


def test_a_longer_save_is_played_by_the_patchs_rules_unless_others_are_given():
    assert small_game().state().rules.name == "game"
    assert small_game().patched().state().rules.name == "patch-1.50"
    assert small_game().patched().state(rules="published").rules.name == "published"


def rich(pick):
    """Each of 8 colonists pays half a BC more, which is the second level of the pick, and stored as a value 1."""
    return small_game().put("player", 0, MONEY, "b", pick).put("colony", 0, 237, "h", 12).totals(gross=12)


@pytest.mark.parametrize(("pick", "as_levels"), [(1, False), (2, True)])
def test_picks_are_values_unless_only_levels_agree_with_the_game(pick, as_levels):
    imported = rich(pick).patched().imported()
    assert (imported.scenario.state.owner.money_halves, imported.summary["differing"]) == (1, [])
    assert any("as levels" in note for note in imported.notes) == as_levels


def test_picks_stay_values_in_a_classic_save_and_where_levels_do_not_settle_it():
    assert rich(2).state().owner.money_halves == 2
    assert rich(2).put("colony", 0, 231, "h", 9).patched().state().owner.money_halves == 2


@pytest.mark.parametrize("flag", [0, 2])
def test_food_that_a_mod_adds_is_not_taken_for_enriched_soil(flag):
    state = small_game().put("planet", 0, 11, "B", 3).put("planet", 0, 16, "B", flag).patched().state()
    assert ("soil_enrichment" in state.colonies[0].buildings) == bool(flag)


def test_a_mod_that_changes_yields_is_noticed_and_its_config_mends_it(tmp_path):
    file = small_game().put("colony", 0, 235, "h", 8).totals(research=8).patched().write(tmp_path)
    with pytest.warns(empire.EmpireWarning, match="1 of 1 colony differ.*Sol I.*--rules EXTRACT.CFG.*only costs"):
        empire.Campaign.from_game(tmp_path / "a.sqlite", file)
    (tmp_path / "EXTRACT.CFG").write_text("research_scientist_bonus base_scientist = 4;")
    with pytest.warns(empire.EmpireWarning, match="applied"):
        summary = empire.import_game(file, rules=tmp_path / "EXTRACT.CFG")
    assert (summary["differing"], summary["other_research"]) == ([], 0)
