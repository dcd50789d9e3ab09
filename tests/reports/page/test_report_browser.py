"""The page in the system's Chromium."""

import re
from contextlib import contextmanager

import pytest

from tests.reports.campaigns import HOSTILE, forked, hostile, played, three_worlds
from tests.web import chromium
from tests.web.chromium import PHONE, expect

pytestmark = pytest.mark.slow

TURNS = 30
# The attack blockades Vega from turn 12 up to the end of turn 12 + 4.
ATTACK = {"turn": 12, "kind": "attack", "colony": "Vega I", "strength": 1000, "turns": 4}
CAPTURE = {"turn": 25, "kind": "attack", "colony": "Vega I", "strength": 1000, "outcome": "capture"}


@pytest.fixture(scope="module")
def browser():
    with chromium.launched() as browser:
        yield browser


@contextmanager
def opened(browser, game, *others, **options):
    path = game.path.with_suffix(".html")
    game.report(path, others=others)
    with chromium.visiting(browser, path.as_uri(), path.as_uri(), offline=True, **options) as page:
        yield page


@pytest.fixture(scope="module")
def games(tmp_path_factory):
    game = played(tmp_path_factory.mktemp("page") / "a.sqlite", TURNS, events=[ATTACK, CAPTURE])
    fork = forked(game, "b.sqlite", 10, {"do": "tax", "rate": 50})
    return game, fork.fork(game.path.with_name("short.sqlite"), 20)


@pytest.fixture(scope="module")
def _page(browser, games):
    with opened(browser, *games) as page:
        yield page


@pytest.fixture
def page(_page):
    """Loading takes a second, so the tests share one page, and each puts back what it chose."""
    yield _page
    assert _page.troubles == []


def slide(page, turn):
    page.get_by_role("slider").fill(str(turn))


def table(page):
    return chromium.table(page.locator("#colony-table"))


def assert_plotted(page, column, histories):
    """Each line has a point for each value, at a height in proportion to it. Turn 0 produced nothing to draw."""
    if column not in ("thousands", "treasury", "colonies"):
        histories = [history[1:] for history in histories]
    paths = page.locator(f"figure[data-column={column}] .line").evaluate_all("all => all.map(p => p.getAttribute('d'))")
    heights = [[float(y) for y in re.findall(r"[ML][\d.]+ ([\d.]+)", path)] for path in paths[: len(histories)]]
    assert list(map(len, heights)) == list(map(len, histories))
    pairs = sorted(pair for line in zip(histories, heights, strict=True) for pair in zip(*line, strict=True))
    (low, bottom), (high, top) = pairs[0], pairs[-1]
    assert (top < bottom) == (low < high)
    for value, height in pairs:
        assert height == pytest.approx(bottom + (top - bottom) * (value - low) / (high - low or 1), abs=0.15)


@pytest.mark.parametrize("turn", [0, 1, 9, 24, 25, TURNS])
def test_the_slider_sets_the_table_the_map_and_the_events_to_the_views(page, games, turn):
    slide(page, turn)
    expect(page.locator("#now")).to_have_text(f"Turn {turn} {3500 + turn / 10}")
    colonies = games[0].sql("SELECT colony AS name, * FROM colony_history WHERE turn = ? ORDER BY colony", (turn,))
    for shown, row in zip(table(page), colonies, strict=True):
        assert shown.pop("building") == row["building"].replace("_", " ").capitalize()
        assert shown == {column: str(row[column]).replace("-", "−") for column in shown}
    radii = page.locator("#map .colony").evaluate_all("circles => circles.map(circle => circle.r.baseVal.value)")
    areas = [radius**2 / row["colonists"] for radius, row in zip(radii, colonies, strict=True)]
    assert areas == pytest.approx([areas[0]] * len(areas), rel=0.01)
    events = games[0].sql("SELECT message FROM event_log WHERE turn = ? ORDER BY seq", (turn,))
    expect(page.locator("#turn-events li")).to_have_text([row["message"] for row in events] or ["Nothing to report."])


def test_the_map_shows_colonists_under_way_and_blockades(page, games):
    [trip] = games[0].sql("SELECT * FROM transit_history")
    for turn in range(6, 18):
        slide(page, turn)
        assert page.locator("#map .trip").count() == (trip["departed_turn"] <= turn < trip["arrival_turn"])
        assert page.locator("#map .blockade").count() == (12 <= turn < 16)


def test_the_empires_charts_equal_the_view_for_each_save(page, games):
    slide(page, 25)
    for column in ("thousands", "food", "industry", "research", "treasury", "colonies"):
        histories = [[row[column] for row in game.sql("SELECT * FROM empire_history ORDER BY turn")] for game in games]
        assert_plotted(page, column, histories)
        expect(page.locator(f"figure[data-column={column}] .reading")).to_have_text([f"{histories[0][25]:,}", "–"])


def test_a_colonys_charts_equal_the_view_and_end_with_its_loss(page, games):
    page.get_by_role("combobox", name="History of").select_option("Vega I")
    history = games[0].sql("SELECT * FROM colony_history WHERE colony = 'Vega I' ORDER BY turn")
    for column in ("thousands", "food", "industry", "research", "revenue", "growth"):
        assert_plotted(page, column, [[row[column] for row in history]])
    page.get_by_role("combobox", name="History of").select_option("")


def test_technologies_battles_and_the_fork_are_marked(page, games):
    def marked(symbol):
        marks = page.locator(f"figure[data-column=food] .mark.series-0.{symbol}")
        return marks.evaluate_all("marks => marks.map(mark => Number(mark.dataset.x))")

    techs = [row["turn"] for row in games[0].sql("SELECT turn FROM tech_history WHERE turn > 0 ORDER BY turn")]
    assert (marked("tick"), marked("cross"), marked("triangle")) == (techs, [12, 25], [])
    slide(page, 10)
    rule, cursor = (page.locator(f"figure .{name}").first.get_attribute("d") for name in ("rule", "cursor"))
    assert rule == cursor


def test_a_chart_seeks_on_a_click_and_zooms_on_a_drag(page, games):
    page.locator(".chart").first.scroll_into_view_if_needed()
    box = page.locator(".chart .zero").first.bounding_box()

    def at(turn):
        return box["x"] + box["width"] * turn / TURNS, box["y"] - 20

    page.mouse.move(*at(15))
    expect(page.locator("#tip")).to_contain_text("Turn 15 (3501.5)")
    page.mouse.click(*at(15))
    expect(page.locator("#turn")).to_have_text("15")
    page.mouse.move(*at(5))
    page.mouse.down()
    page.mouse.move(*at(20), steps=3)
    page.mouse.up()
    expect(page.locator("#from")).to_have_value("5")
    rows = games[0].sql("SELECT treasury FROM empire_history WHERE turn BETWEEN 5 AND 20 ORDER BY turn")
    assert_plotted(page, "treasury", [[row["treasury"] for row in rows]])
    page.get_by_role("button", name="All", exact=True).click()


def test_the_replay_follows_the_chosen_save_to_its_end(page, games):
    page.get_by_role("radio", name="short").check()
    slide(page, TURNS)
    expect(page.locator("#map-summary")).to_contain_text("the save ends at turn 20")
    rows = games[1].sql("SELECT industry FROM colony_history WHERE turn = 20 ORDER BY colony")
    assert [row["industry"] for row in table(page)] == [str(row["industry"]) for row in rows]
    page.get_by_role("radio").first.check()


def test_the_keyboard_steps_plays_and_pauses(page):
    turn = page.locator("#turn")
    page.get_by_role("slider").focus()
    for key in ("Home", "ArrowRight", "ArrowRight"):
        page.keyboard.press(key)
    expect(turn).to_have_text("2")
    page.keyboard.press("Space")
    expect(turn).not_to_have_text("2")
    page.keyboard.press("Space")
    assert page.locator("#play").text_content() == "Replay"
    slide(page, TURNS - 2)
    page.get_by_role("button", name="Replay").press("Enter")
    expect(turn).to_have_text(str(TURNS))
    expect(page.locator("#play")).to_have_text("Replay")


def test_the_log_is_searched_and_leads_to_a_turn(page, games):
    rows, search = page.locator("#log-table tbody tr"), page.get_by_role("searchbox", name="Search the log")
    slide(page, TURNS)
    expect(rows).to_have_count(len(games[0].sql("SELECT * FROM event_log")))
    search.fill('BORN "sol iv"')
    births = games[0].log(kind="colonist_born", colony="Sol IV")[::-1]
    expect(rows).to_contain_text([birth["message"] for birth in births])
    expect(rows).to_have_count(len(births))
    rows.first.get_by_role("button").click()
    expect(page.locator("#turn")).to_have_text(str(births[0]["turn"]))
    search.fill("")


def test_the_table_sorts_by_a_column(page):
    slide(page, 0)
    page.get_by_role("button", name="Capacity").press("Enter")
    capacities = [int(row["capacity"]) for row in table(page)]
    assert capacities == sorted(capacities, reverse=True)
    page.get_by_role("button", name="Colony", exact=True).press("Enter")
    assert [row["name"] for row in table(page)] == ["Sol II", "Sol IV", "Vega I"]


def test_typed_names_stay_text_and_fit_a_phone(browser, tmp_path):
    game = played(tmp_path / "{{1}} &amp; 'a.sqlite", 4, hostile())
    with opened(browser, game, viewport=PHONE) as page:
        expect(page.locator("h1")).to_have_text(HOSTILE[0])
        assert page.title() == "{{1}} &amp; 'a: empire report"
        assert [row["name"] for row in table(page)] == list(HOSTILE)
        for name in (HOSTILE[3], HOSTILE[0]):
            page.locator("#subject").select_option(name)
            slide(page, 0)
            expect(page.locator(".reading").first).to_have_text("5,000")
        page.locator(".chart .mark").first.hover()
        expect(page.locator("#tip")).to_contain_text(HOSTILE[0])
        page.locator("#map .colony[data-name^='<img']").hover(force=True)
        expect(page.locator("#tip")).to_contain_text(HOSTILE[1])
        assert page.locator("img, td b, li b, main script, #tip b").count() == 0
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]


def test_a_campaign_that_has_not_begun_has_a_page(browser, tmp_path):
    with opened(browser, played(tmp_path / "new.sqlite", 0), viewport=PHONE, has_touch=True) as page:
        page.get_by_role("button", name="Replay").tap()
        expect(page.locator("#play")).to_have_text("Replay")
        assert [row["colonists"] for row in table(page)] == ["9", "1", "1"]


def test_the_map_shows_range_guards_wormholes_and_outposts_as_they_change(browser, tmp_path):
    document = three_worlds()
    document["empire"] |= {"limited_range": True, "stardate": "3525.9"}
    document["systems"] += [
        {"name": "Orion", "position": [12, 8], "guard": "guardian", "wormhole": "Gate"},
        {"name": "Gate", "position": [-6, 4], "other_bodies": 1, "wormhole": "Orion"},
    ]
    document["outposts"] = [{"system": "Gate"}]
    document["orders"] = [
        {"turn": 2, "do": "guard_beaten", "system": "Orion"},
        {"turn": 3, "do": "tech_gained", "tech": "iridium_fuel_cells"},
    ]
    with opened(browser, played(tmp_path / "world.sqlite", 3, document)) as page:

        def radius():
            return float(page.locator("#map .range").first.get_attribute("r"))

        later = radius()
        expect(page.locator("#map .guard")).to_have_count(0)
        slide(page, 1)
        expect(page.locator("#now")).to_have_text("Turn 1 3526.0")
        # Range is measured from Sol, Vega and the outpost. Colony ships reach 6 parsecs, and on iridium 14.
        for selector, count in {"[data-system=Orion] .guard": 1, "[data-system=Gate] .outpost": 1, ".range": 3}.items():
            expect(page.locator(f"#map {selector}")).to_have_count(count)
        expect(page.locator("#map .wormhole")).to_have_count(1)
        assert later / radius() == pytest.approx(14 / 6)


def test_it_is_accessible_and_light_or_dark_as_the_system_or_the_reader_chooses(page):
    def is_light():
        return int(re.findall(r"\d+", page.evaluate("getComputedStyle(document.body).backgroundColor"))[0]) > 128

    assert (chromium.violations(page), is_light()) == ([], True)
    page.emulate_media(color_scheme="dark")
    assert not is_light()
    page.get_by_role("button", name="Light or dark").click()
    assert is_light()
