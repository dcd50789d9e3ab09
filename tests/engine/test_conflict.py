import pytest

from empire.model.state import Group
from empire.rules.conflict import theft_percent
from empire.rules.empire import EmpireConditions
from tests.rules.worlds import both_rulesets, colony, order, planet, world


def attack(strength, outcome="capture", turn=1, **keys):
    return {"turn": turn, "kind": "attack", "colony": "A", "strength": strength, "outcome": outcome, **keys}


def outpost(*events, site=None, **keys):
    here = colony(**{"farmers": 4, "capacity": 4, **(site or {})})
    return world(here, colony("B", farmers=1, system="Far", morale=None), events=list(events), **keys)


def battles(empire):
    return [(battle["defense"], battle["outcome"]) for battle in empire.events("battle")]


@both_rulesets
@pytest.mark.parametrize(("orders", "result"), [([order("buy", colony="A")], (30, "repelled")), ([], (0, "capture"))])
def test_a_defense_bought_on_the_eve_of_an_attack_counts(rules, orders, result):
    keys = {"site": {"queue": ["missile_base"]}, "techs": ["missile_base"], "treasury": 480, "orders": orders}
    assert battles(outpost(attack(30), rules=rules, **keys).play()) == [result]


@both_rulesets
@pytest.mark.parametrize(("turn", "result"), [(1, (50, "capture")), (2, (60, "repelled"))])
def test_a_technology_that_finishes_in_the_turn_of_an_attack_comes_too_late(rules, turn, result):
    keys = {"site": {"buildings": ["star_base"]}, "research": ["fusion_beam"], "other_research": 300}
    empire = outpost(attack(60, turn=turn), rules=rules, **keys).play(2)
    assert (empire.turns_of("tech_researched"), battles(empire)) == ([1], [result])


def test_warships_defend_where_they_were_built_with_the_best_weapon_armor_and_shield():
    techs = ["fusion_beam", "phasor", "tritanium_armor", "class_i_shield"]  # 70% + 20% + 10%
    empire = outpost(attack(30), site={"queue": ["destroyer"], "progress": 110}, techs=techs).play()
    assert (battles(empire), empire["A"].ships) == ([(30, "repelled")], ("destroyer",))


def test_a_captured_colony_stops_and_takes_the_capitol_with_it():
    empire = outpost(attack(1)).play(2)
    assert (list(empire.record.banked.sheets), empire.sheet("B").conditions.morale) == ([empire.id("B")], -55)


def test_an_empire_without_colonies_plays_on():
    summary = world(colony(farmers=1), events=[attack(1), attack(1, turn=2)]).play(3).record.summary()
    assert (summary.colonies, summary.thousands, summary.income) == (0, 0, 0)


def test_bombs_take_defenses_first_and_never_the_last_colonist():
    site = {"buildings": ["autolab", "marine_barracks", "space_port"]}
    empire = outpost(attack(6, "bombardment", kills=9, destroys=2), site=site, capitol=False).play()
    assert (empire["A"].colonists, empire["A"].buildings) == (1, {"space_port"})


@pytest.mark.parametrize(
    "event", [attack(1, "blockade", turns=2), {"turn": 1, "kind": "blockade", "system": "Home", "turns": 2}]
)
def test_a_blockade_halves_food_for_its_number_of_turns(event):
    empire = outpost(event)
    assert [empire.play().banked().food for _ in range(4)] == [8, 4, 4, 8]


def conquest(*population, **keys):
    event = {"turn": 1, "kind": "conquest", "planet": "Prize", "population": list(population), "buildings": ["autolab"]}
    return outpost(event, planets=[planet("Prize", system="Near")], **keys).play()


@pytest.mark.parametrize(("traits", "conquered"), [([], True), (["telepathic"], False)])
def test_a_conquest_subdues_foreigners_unless_the_conqueror_is_telepathic(traits, conquered):
    population = [{"race": race, "farmers": 1} for race in ("native", "other", "plain")]
    empire = conquest(*population, picks={"traits": traits})
    assert empire["Prize"].groups == (Group("native", False, 1), Group("other", conquered, 1), Group("plain", False, 1))
    assert empire.id("Prize") not in empire.state.free_planets
    assert empire.play().banked("Prize").research == 30


def test_those_whom_a_conquered_planet_cannot_hold_die():
    assert conquest({"race": "other", "farmers": 14})["Prize"].colonists == 12


def test_a_stolen_form_of_government_is_adopted_and_leaves_its_topic_open():
    empire = spying(25, ("imperium",)).play(20)
    assert (empire.state.government, empire.state.levels["sociology"]) == ("imperium", 0)


def spying(spies, secrets=("autolab",), **keys):
    empire = outpost(treasury=9999, **keys)
    empire.state.spies, empire.state.rival_techs = spies, secrets
    return empire


def test_a_spy_is_built_and_costs_1_bc_from_the_next_turn():
    empire = outpost(site={"queue": ["spy"], "progress": 100})
    assert [empire.play().record.ledger.spy_upkeep for _ in range(2)] == [0, 1]


@pytest.mark.parametrize(
    ("spies", "keys", "percent"),
    [(0, {}, 0), (5, {}, 10), (5, {"race": "darlok", "techs": ["psionics", "neural_scanner"]}, 13), (99, {}, 50)],
)
def test_each_spy_adds_to_the_chance_of_a_theft(spies, keys, percent):
    state = spying(spies, **keys).state
    assert theft_percent(state, EmpireConditions(state)) == percent


def test_spies_steal_each_rival_technology_once_in_phase_5():
    empire = spying(25, ("autolab", "phasor", "laser_cannon")).play(30)
    thefts = [(event.phase, event.data["tech"]) for _, event in empire.log if event.kind == "tech_stolen"]
    assert sorted(thefts) == [(5, "autolab"), (5, "phasor")]


def test_the_seed_decides_when_spies_succeed():
    turns = [spying(10, seed=seed).play(40).turns_of("tech_stolen")[0] for seed in (1, 1, 2, 3, 4, 5)]
    assert turns[0] == turns[1]
    assert len(set(turns)) > 1
