"""The page in the system's Chromium."""

import shutil
from contextlib import contextmanager

import pytest

from empire.reports.page.page import write_report
from empire.store.save import Save
from tests.reports.campaigns import HOSTILE, forked, hostile, played

playwright = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed")
expect = playwright.expect

LAPTOP, PHONE = {"width": 1366, "height": 900}, {"width": 360, "height": 740}
TURNS = 30
# The attack blockades Vega from turn 12 up to the end of turn 12 + 4.
ATTACK = {"turn": 12, "kind": "attack", "colony": "Vega I", "strength": 1000, "turns": 4}
CAPTURE = {"turn": 25, "kind": "attack", "colony": "Vega I", "strength": 1000, "outcome": "capture"}


@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome", "chrome"))), None)
    if path is None:
        pytest.skip("no Chromium is on the PATH")
    with playwright.sync_playwright() as driver:
        # Chromium's own sandbox does not start as root, which is how containers run tests.
        yield driver.chromium.launch(executable_path=path, chromium_sandbox=False)


@contextmanager
def opened(browser, *games, **options):
    """The games' page. `page.troubles` collects console errors, dialogs and requests."""
    path = games[0].path.with_suffix(".html")
    write_report([Save.open(game.path) for game in games], path)
    with browser.new_context(**{"viewport": LAPTOP, "offline": True} | options) as context:
        page = context.new_page()
        page.troubles = troubles = []
        page.on("console", lambda message: message.type in ("error", "warning") and troubles.append(message.text))
        page.on("pageerror", lambda error: troubles.append(error.message))
        page.on("dialog", lambda dialog: (troubles.append(dialog.message), dialog.dismiss()))
        page.on("request", lambda request: request.url == path.as_uri() or troubles.append(request.url))
        page.goto(path.as_uri())
        yield page
        assert troubles == []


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
    columns = page.locator("#colony-table thead th").evaluate_all("cells => cells.map(cell => cell.dataset.column)")
    rows = page.locator("#colony-table tbody tr").evaluate_all(
        "rows => rows.map(row => [...row.cells].map(cell => cell.textContent))"
    )
    return [dict(zip(columns, row, strict=True)) for row in rows]


def plotted(page, column):
    """A chart's lines, and then its marks."""
    traces = page.locator(f"figure[data-column={column}] .plot").evaluate(
        "plot => plot.data.map(({ x, y, marker }) => ({ x, y, symbol: marker?.symbol }))"
    )
    return [trace for trace in traces if not trace["symbol"]], [trace for trace in traces if trace["symbol"]]


def hover(page, target):
    """Plotly listens on a sheet that lies over what it draws."""
    target.scroll_into_view_if_needed()
    box = target.bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, steps=2)


@pytest.mark.parametrize("turn", [0, 1, 9, 24, 25, TURNS])
def test_the_slider_sets_the_table_the_map_and_the_events_to_the_views(page, games, turn):
    slide(page, turn)
    colonies = games[0].sql("SELECT * FROM colony_history WHERE turn = ? ORDER BY colony", (turn,))
    for shown, row in zip(table(page), colonies, strict=True):
        assert shown.pop("building") == row["building"].replace("_", " ").capitalize()
        assert shown == {column: str(row[column]) for column in shown}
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
        assert [line["y"] for line in plotted(page, column)[0]] == histories
        expect(page.locator(f"figure[data-column={column}] .reading")).to_have_text([f"{histories[0][25]:,}", "–"])


def test_a_colonys_charts_equal_the_view_and_end_with_its_loss(page, games):
    page.get_by_role("combobox", name="History of").select_option("Vega I")
    history = games[0].sql("SELECT * FROM colony_history WHERE colony = 'Vega I' ORDER BY turn")
    for column in ("thousands", "food", "industry", "research", "revenue", "growth"):
        assert plotted(page, column)[0][0]["y"] == [row[column] for row in history] + [None] * (TURNS - 24)
    page.get_by_role("combobox", name="History of").select_option("")


def test_technologies_battles_and_the_fork_are_marked(page, games):
    marks = {trace["symbol"]: trace["x"] for trace in plotted(page, "food")[1] if trace["y"][0] == 0}
    techs = [row["turn"] for row in games[0].sql("SELECT turn FROM tech_history WHERE turn > 0 ORDER BY turn")]
    assert marks == {"line-ns": techs, "x-thin": [12, 25]}
    assert page.locator(".plot").first.evaluate("plot => plot.layout.shapes.map(shape => shape.x0)") == [10]


def test_a_chart_seeks_on_a_click_and_zooms_on_a_drag(page):
    page.locator(".plot").first.scroll_into_view_if_needed()
    box = page.locator(".plot .nsewdrag").first.bounding_box()

    def at(turn):
        return box["x"] + box["width"] * turn / TURNS, box["y"] + box["height"] / 2

    page.mouse.move(*at(15))
    expect(page.locator("#tip")).to_contain_text("Turn 15")
    page.mouse.click(*at(15))
    expect(page.locator("#turn")).to_have_text("15")
    page.mouse.move(*at(5))
    page.mouse.down()
    page.mouse.move(*at(20), steps=3)
    page.mouse.up()
    expect(page.locator("#from")).to_have_value("5")
    assert plotted(page, "treasury")[0][0]["x"] == list(range(5, 21))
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
    assert page.locator("#play").text_content() == "Play"
    slide(page, TURNS - 2)
    page.get_by_role("button", name="Play").press("Enter")
    expect(turn).to_have_text(str(TURNS))
    expect(page.locator("#play")).to_have_text("Play")


def test_the_log_is_searched_and_leads_to_a_turn(page, games):
    rows, search = page.locator("#log-table tbody tr"), page.get_by_role("searchbox", name="Search the log")
    expect(rows).to_have_count(len(games[0].sql("SELECT * FROM event_log")))
    search.fill('BORN "sol iv"')
    births = games[0].sql("SELECT * FROM event_log WHERE kind = 'colonist_born' AND colony = 'Sol IV' ORDER BY turn")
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
    assert [row["colony"] for row in table(page)] == ["Sol II", "Sol IV", "Vega I"]


def test_typed_names_stay_text_and_fit_a_phone(browser, tmp_path):
    game = played(tmp_path / "{{1}} &amp; 'a.sqlite", 4, hostile())
    with opened(browser, game, viewport=PHONE) as page:
        expect(page.locator("h1")).to_have_text(HOSTILE[0])
        assert page.title() == "{{1}} &amp; 'a: empire report"
        assert [row["colony"] for row in table(page)] == list(HOSTILE)
        for name in (HOSTILE[3], HOSTILE[0]):
            page.locator("#subject").select_option(name)
            assert plotted(page, "thousands")[0][0]["y"][0] == 5000
        hover(page, page.locator(".plot .point").first)
        expect(page.locator("#tip")).to_contain_text(HOSTILE[0])
        page.locator("#map .colony").nth(1).hover(force=True)
        expect(page.locator("#tip")).to_contain_text(HOSTILE[1])
        assert page.locator("img, main b, main script, #tip b").count() == 0
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]


def test_a_campaign_that_has_not_begun_has_a_page(browser, tmp_path):
    with opened(browser, played(tmp_path / "new.sqlite", 0), viewport=PHONE, has_touch=True) as page:
        page.get_by_role("button", name="Play").tap()
        expect(page.locator("#play")).to_have_text("Play")
        assert [row["colonists"] for row in table(page)] == ["9", "1", "1"]
