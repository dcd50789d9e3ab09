import pytest

from empire import Campaign, EmpireError
from tests.rules.worlds import colony, world

WORLD = {"size": "large", "climate": "terran"}
SCENARIO = {
    "empire": {"race": "human", "treasury": 300, "limited_range": True, "stardate": 3525.9},
    "systems": [
        {"name": "Sol", "position": [0, 0], "star": "yellow"},
        {"name": "Near", "position": [3, 4]},
        {"name": "Far", "position": [30, 0]},
        {"name": "Orion", "position": [0, 2], "guard": "guardian"},
        {"name": "Post", "position": [2, 0], "other_bodies": 1},
    ],
    "colonies": [
        WORLD | {"name": "Home", "system": "Sol", "queue": ["spy"], "population": [{"farmers": 4, "workers": 4}]}
    ],
    "planets": [WORLD | {"name": f"{system} I", "system": system} for system in ("Near", "Far", "Orion")],
    "outposts": [{"system": "Post"}],
    "fleet": [{"ship": "colony_ship", "system": "Sol"}, {"ship": "outpost_ship", "system": "Near", "arrives": 3}],
    "treaties": [
        {"partner": "Psilon", "kind": "trade", "colonists": 20, "level": 4},
        {"partner": "Sakkra", "kind": "tribute", "received": 7},
    ],
    "running_events": [{"kind": "boom", "colony": "Home"}],
}


@pytest.fixture
def game(tmp_path):
    return Campaign.new(tmp_path / "game.sqlite", SCENARIO)


def terms(explanation, figure):
    [found] = [each for each in explanation if each["figure"] == figure]
    return {term["source"]: term["amount"] for term in found["terms"]}


def test_the_screens_have_the_world(game):
    shown = game.show()
    assert (shown["stardate"], game.stardate(1), shown["range"]) == ("3525.9", "3526.0", 6)
    assert (shown["command_points"], shown["command_points_used"]) == (5, 2)
    assert [each["name"] for each in shown["systems"] if not each["in_range"]] == ["Far"]
    assert [(each["x"], each["y"]) for each in shown["systems"][:2]] == [(0, 0), (3, 4)]
    assert shown["outposts"] == [{"system": "Post", "planet": None}]
    assert shown["ships"] == [{"item": "outpost_ship", "system": "Near", "colony": None, "arrives": 3}]
    assert [(each["kind"], each["colony"]) for each in shown["events"]] == [("boom", "Home")]


def test_a_planet_says_why_it_cannot_be_settled(game):
    near, far, orion = game.show()["planets"]
    # A large world holds 20 at best, and 80% of that if terran. Five parsecs at two a turn take three turns.
    assert (near["can_settle"], near["reason"], near["capacity"], near["turns"]) == (True, None, 16, 3)
    assert (far["can_settle"], orion["can_settle"]) == (False, False)
    assert "out of range" in far["reason"]
    assert "the Guardian" in orion["reason"]


def test_the_terminal_shows_the_world(cli, game):
    told = " ".join(cli("show", game.path).stdout.split())
    for part in ("turn 0 (3525.9)", "trade with Psilon (+4 BC)", "boom at Home", "Near I; 2 out of range"):
        assert part in told


def test_treaties_tribute_and_command_points_are_explained(game):
    explained = game.explain()
    assert terms(explained, "income").items() >= {"Trade treaty with Psilon": 4, "Tribute received": 7}.items()
    assert terms(explained, "command_points_used") == {"Colony ship": 1, "Outpost ship": 1}
    assert terms(explained, "command_points") == {"Every empire's": 5}


def test_next_carries_out_the_pending_orders_and_saves_nothing(cli, game):
    before = game.show()
    *_, doomed, _ = game.give("jobs Home 4 1 3; scrap Home 'star base'; tax 50 --turn 2")
    after = game.show(next=True)
    assert (after["turn"], after["colonies"][0]["scientists"], after["tax_rate"]) == (0, 3, 0)
    assert after["refused"] == [{"id": doomed, "reason": "Home has no star base"}]
    assert game.show() == before
    assert "2 orders pending for the next turn, and 1 for later" in cli("show", game.path).stdout


def test_next_explains_what_a_purchase_takes(tmp_path):
    game = Campaign.new(tmp_path / "rich.sqlite", SCENARIO | {"empire": {"race": "human", "treasury": 450}})
    game.order("buy", colony="Home")
    # A spy is 100 PP, and with nothing done each costs 4 BC.
    assert terms(game.explain(next=True), "treasury") == {"Brought forward": 450, "Bought": -400}


def test_orders_are_given_and_withdrawn_together_or_not_at_all(game):
    [first] = game.give({"do": "tax", "rate": 10})
    with pytest.raises(EmpireError, match="Nowhere"):
        game.give(["tax 20", "buy Nowhere"], cancel=first)
    assert [order["text"] for order in game.pending()] == ["tax 10%"]
    game.give([["jobs", "Home", "7", "1", "0"]], turn=4, cancel=first)
    assert [(order["stardate"], order["text"]) for order in game.pending()] == [
        ("3526.3", "Home: jobs 7 farmers, 1 worker")
    ]


def test_the_choices_follow_the_pending_orders(game):
    def builds():
        return {each["item"]: each for each in game.choices("home")["build"]}

    assert "automated_factory" not in builds()
    game.order("tech_gained", tech="automated factories")
    factory = builds()["automated_factory"]
    assert (factory["cost"], factory["upkeep"], factory["gives"]) == (60, 1, "+5 industry, +1 industry per worker")
    assert builds()["housing"]["cost"] is None
    assert len(game.choices()["research"]) == 8


def test_the_log_can_keep_just_the_latest(played):
    game = Campaign.open(played)
    assert game.log(limit=3) == game.log()[-3:]


def test_a_custom_governor_is_given_what_show_gives(game):
    game.run(2)
    game.order("tax", rate=20)
    shown, seen = game.show(next=True), []
    game.run(governor=seen.append)
    assert shown.pop("refused") == []
    for screen in (shown, *seen, *shown["colonies"], *seen[0]["colonies"]):
        del screen["governor"]
    assert seen == [shown]


@pytest.mark.parametrize(
    ("words", "left"),
    [
        ("withdraw", []),
        ("withdraw A", ["B"]),
        ("withdraw A buy", ["B"]),
        ("withdraw A buy spy", ["A", "B"]),
        ("withdraw --item 'freighter fleet'", ["A"]),
        ("withdraw --order settle", ["A", "A", "B"]),
    ],
)
def test_standing_orders_are_withdrawn_singly_or_together(tmp_path, words, left):
    sites = (colony(name, farmers=1, queue=["spy", "freighter_fleet"]) for name in "AB")
    game = Campaign.new(tmp_path / "game.sqlite", world(*sites, treasury=0, techs=["freighters"]).scenario)
    for name, item in (("A", "spy"), ("A", "freighter_fleet"), ("B", "freighter_fleet")):
        game.order("buy", colony=name, item=item, when_affordable=True)
    game.run()
    game.give(words)
    assert [each["colony"] for each in game.show(next=True)["standing_orders"]] == left


def test_a_leader_is_shown_with_what_the_skills_give(tmp_path):
    """Labor gives 10% a level, and 60 experience is the second level."""
    empire = world(colony(farmers=1), leaders=[{"name": "Ada", "skills": {"labor": "normal"}, "experience": 60}])
    assert Campaign.new(tmp_path / "game.sqlite", empire.scenario).show()["leaders"][0]["gives"] == "+20% industry"
