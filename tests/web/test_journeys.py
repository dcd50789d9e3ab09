"""A player's journeys, in the system's Chromium, each against a server of its own."""

import re
from contextlib import ExitStack

import pytest

from empire import Campaign
from tests.original.saves.builder import busy_game, small_game
from tests.reports.campaigns import HOSTILE, hostile, played, three_worlds
from tests.web import chromium
from tests.web.chromium import HALF, expect
from tests.web.serving import served

pytestmark = pytest.mark.slow

PAGES = ("Galaxy", "Empire", "Advice", "What if", "History", "Query")
SEARCHING = 240_000
"""Milliseconds. A first search has to compile."""


@pytest.fixture(scope="module")
def browser():
    with chromium.launched() as browser:
        yield browser


@pytest.fixture
def visit(browser, tmp_path, monkeypatch):
    """Start a server, on a campaign or on an empty saves folder, and open its address."""
    monkeypatch.chdir(tmp_path)
    with ExitStack() as stack:

        def visit(game=None, watch=None, **options):
            app = stack.enter_context(served(game and game.path, watch=watch))
            page = stack.enter_context(chromium.visiting(browser, app.address, f"{app.origin}/", **options))
            page.locator("main .card").first.wait_for()
            return page

        yield visit


@pytest.fixture
def game(tmp_path):
    """Three worlds with no orders of its own, a colony ship, a free planet and a guarded one."""
    document = three_worlds() | {"orders": []}
    document["empire"] |= {"treasury": 400, "freighters": 20, "limited_range": True}
    document["systems"] += [
        {"name": "Near", "position": [2, 3]},
        {"name": "Orion", "position": [-3, 2], "guard": "guardian"},
    ]
    planet = {"size": "large", "climate": "terran"}
    document["planets"] = [planet | {"name": f"{system} I", "system": system} for system in ("Near", "Orion")]
    document["fleet"] = [{"ship": "colony_ship", "system": "Sol"}]
    return played(tmp_path / "game.sqlite", 0, document)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def choose(page, name):
    page.locator("tbody").get_by_role("button", name=name, exact=True).click()


def go(page, name):
    page.get_by_role("navigation").get_by_role("link", name=name).click()


def unfold(page, text):
    page.locator("summary", has_text=text).click()


def total(page, figure):
    return page.locator(f"header [data-figure={figure}]")


def orders(page, count):
    expect(page.locator("#orders summary")).to_have_text(re.compile(f"^{count} orders?$"))


def given(game):
    return [{"do": order["kind"], **order["data"]} for order in game.pending()]


def refused(page, text):
    """The refusal is on the page. Chromium logs any answer of 400, which is then no trouble."""
    expect(page.locator(".error")).to_contain_text(text)
    page.troubles[:] = [each for each in page.troubles if "status of 400" not in each]


def drop(page, path):
    files = page.evaluate_handle(
        """([name, hex]) => {
            const files = new DataTransfer();
            files.items.add(new File([Uint8Array.from(hex.match(/../g), (pair) => parseInt(pair, 16))], name));
            return files;
        }""",
        [path.name, path.read_bytes().hex()],
    )
    page.dispatch_event("main", "drop", {"dataTransfer": files})


@pytest.mark.filterwarnings("ignore:The game's figures")
def test_a_dropped_save_becomes_a_campaign(visit, tmp_path):
    page = visit()
    assert "token" not in page.url
    (tmp_path / "notes.GAM").write_text("no save")
    drop(page, tmp_path / "notes.GAM")
    refused(page, "notes.GAM: ")
    drop(page, busy_game().write(tmp_path))
    expect(page.locator("main .notice")).to_contain_text("differ from ours")  # Its figures are made up.
    expect(page.locator("main")).to_contain_text("“Reveal unexplored systems” shows what is there.")
    page.get_by_role("link", name="Open SAVE1").click()
    expect(page.locator("#stardate")).to_have_text("3512.3")
    assert [path.name for path in (tmp_path / "saves").iterdir()] == ["SAVE1.sqlite"]


def test_a_race_is_designed_with_a_running_count_and_given_a_galaxy(visit):
    page = visit()
    page.get_by_label("Race").select_option("psilon")
    expect(page.get_by_label(re.compile("^Creative"))).to_be_checked()
    expect(page.locator("#picks")).to_have_text("10 of 10 picks")
    page.get_by_label("Aquatic").check()  # It costs 5.
    expect(page.locator("#picks")).to_have_text("15 of 10 picks")
    press(page, "Generate")
    refused(page, "15")
    page.get_by_label(re.compile("^Creative")).uncheck()  # It cost 8.
    expect(page.locator("#picks")).to_have_text("7 of 10 picks")
    page.get_by_label("Size").select_option("small")
    page.get_by_label("Name").fill("fish")
    press(page, "Generate")
    expect(page.locator("#map .system")).to_have_count(20)
    assert Campaign.open("fish").turn == 0


def test_jobs_change_every_figure_before_the_turn_and_can_be_undone(visit, game):
    page, before = visit(game), game.show(colony="Sol II")["colonies"][0]
    choose(page, "Sol II")
    page.get_by_role("button", name="Make a farmer a scientist").dblclick()
    expect(page.locator("[data-job=scientist] b")).to_have_text(str(before["scientists"] + 2))
    after = game.show(next=True)
    assert (game.turn, len(game.pending())) == (0, 1)
    assert after["research"] > game.show()["research"]
    expect(total(page, "research")).to_have_text(str(after["research"]))
    page.locator("[data-job=scientist] .people .job").last.drag_to(page.locator("[data-job=worker]"))
    expect(page.locator("[data-job=worker] b")).to_have_text(str(before["workers"] + 1))
    for more in (2, 1):
        press(page, "Undo")
        expect(page.locator("[data-job=scientist] b")).to_have_text(str(before["scientists"] + more))
    page.keyboard.press("Control+z")
    orders(page, 0)
    assert game.pending() == []


def test_a_turn_by_hand(visit, game):
    page = visit(game)
    choose(page, "Sol II")
    press(page, "Freighter fleet now")
    page.get_by_role("button", name="Buy for").click()
    orders(page, 2)
    page.locator("[data-job=worker] .people .job").last.drag_to(page.locator("tr", has_text="Vega I"))
    orders(page, 3)
    page.locator("#map [data-system=Orion] .star").click()
    expect(page.locator(".side .notice")).to_contain_text("guarded by the Guardian")
    expect(page.get_by_role("button", name="Settle")).to_have_count(0)
    page.get_by_role("button", name="Stars").click()
    choose(page, "Near")
    press(page, "Settle Near I")
    expect(page.locator("#map .trip")).to_have_count(2)
    go(page, "Empire")
    page.get_by_label("Tax").select_option("20")
    page.get_by_role("button", name=re.compile(" now$")).last.click()
    page.get_by_label("Governor").select_option("research")
    orders(page, 7)
    assert [order["do"] for order in given(game)] == ["build", "buy", "move", "settle", "tax", "research", "governor"]
    press(page, "Turn")
    expect(page.locator("#stardate")).to_have_text("3500.1")
    assert game.sql("SELECT status FROM order_history WHERE source = 'player'") == [{"status": "done"}] * 7
    orders(page, 0)


def test_a_queue_is_edited(visit, game):
    game.order("build", colony="Sol II", queue=["spy", "housing"])
    page = visit(game)
    choose(page, "Sol II")
    queue = page.get_by_role("list", name="Build queue").get_by_role("listitem")
    for name, expected in [
        ("Queue freighter fleet", ["Spy", "Freighter fleet", "Housing"]),
        ("Move up freighter fleet", ["Freighter fleet", "Spy", "Housing"]),
        ("Remove spy", ["Freighter fleet", "Housing"]),
    ]:
        press(page, name)
        expect(queue).to_contain_text(expected)
        expect(queue).to_have_count(len(expected))
    assert given(game) == [{"do": "build", "colony": "Sol II", "queue": ["freighter_fleet", "housing"]}]


def test_an_order_that_cannot_be_done_is_refused_beside_its_button(visit, game):
    game.order("build", colony="Sol II", queue=["colony_ship"])
    page = visit(game)
    choose(page, "Sol II")
    buy = page.get_by_role("button", name="Buy for")
    buy.click()
    refused(page, "the treasury")
    error, control = page.locator(".error").bounding_box(), buy.bounding_box()
    assert 0 < error["y"] - control["y"] < 50
    assert [order["do"] for order in given(game)] == ["build"]


def test_an_order_that_waits_is_listed_and_can_be_withdrawn(visit, game):
    game.give('build "Sol II" "colony ship"; buy "Sol II" --when-affordable; settle "Orion I" --when-ready')
    game.run()
    page = visit(game)
    unfold(page, "0 orders, 2 waiting")
    page.get_by_role("button", name="Withdraw: Sol II: buy").click()
    expect(page.locator("#orders summary")).to_have_text("1 order, 1 waiting")
    assert [each["order"] for each in game.show(next=True)["standing_orders"]] == ["settle"]


def test_the_player_tells_what_happened_in_the_real_game(visit, game):
    page = visit(game)
    go(page, "Empire")
    for summary, values in {
        "A technology was gained": {},
        "A treaty was made": {"Partner": "Meklar", "Their colonists": "20"},
        "A leader was hired": {"Name": "Ruth"},
        "A guard was beaten": {},
    }.items():
        unfold(page, summary)
        form = page.get_by_role("form", name=summary)
        for label, value in values.items():
            form.get_by_label(label, exact=True).fill(value)
        form.get_by_role("button").click()
    orders(page, 4)
    press(page, "Turn")
    expect(page.locator("#stardate")).to_have_text("3500.1")
    page.get_by_label("Post of Ruth").select_option("Vega")
    press(page, "The trade treaty with Meklar has ended")
    orders(page, 2)
    press(page, "Dismiss Ruth")  # That spoils the order to post her.
    unfold(page, "3 orders, 1 refused")
    page.locator("#orders li", has_text="would be refused").get_by_role("button").click()
    orders(page, 2)
    assert [order["do"] for order in given(game)] == ["treaty_ended", "leader_dismissed"]
    go(page, "Galaxy")
    expect(page.locator("#map .guard")).to_have_count(0)


def test_many_turns_are_played_or_until_news_or_until_cancelled(visit, game):
    twin = game.fork(game.path.with_name("twin.sqlite"))
    twin.run(until="news")
    page = visit(game)
    press(page, "Until news")
    expect(page.locator("#stardate")).to_have_text(twin.stardate())
    page.get_by_label("turns").fill("5")
    press(page, "Play")
    expect(page.locator("#stardate")).to_have_text(twin.stardate(twin.turn + 5))
    page.get_by_label("turns").fill("1000000")
    press(page, "Play")
    press(page, "Cancel")
    expect(page.get_by_role("progressbar")).to_have_count(0)
    expect(page.locator("#stardate")).to_have_text(game.stardate())
    assert twin.turn + 5 < game.turn < 1_000_000


def test_the_page_notices_the_command_line(visit, game, cli):
    page = visit(game)
    assert cli("order", game.path, "tax", 30).exit_code == 0
    orders(page, 1)
    assert cli("run", game.path, "--turns", 3).exit_code == 0
    expect(page.locator("#stardate")).to_have_text("3500.3")


def test_the_map_pans_and_zooms_and_the_table_sorts(visit, game):
    page = visit(game)

    def place(system):
        page.evaluate("new Promise(requestAnimationFrame)")
        return [
            float(each)
            for each in re.findall(r"-?[\d.]+", page.locator(f"[data-system={system}]").get_attribute("transform"))
        ]

    sol, near = place("Sol"), place("Near")
    press(page, "Zoom in")
    assert place("Near")[0] - place("Sol")[0] == pytest.approx(1.5 * (near[0] - sol[0]))
    zoomed, box = place("Sol"), page.locator("#map").bounding_box()
    page.mouse.move(box["x"] + 20, box["y"] + 20)
    page.mouse.down()
    page.mouse.move(box["x"] + 50, box["y"] + 20, steps=2)
    page.mouse.up()
    assert place("Sol") == pytest.approx([zoomed[0] + 30, zoomed[1]], abs=0.5)
    page.locator("#map").press("0")
    assert place("Sol") == pytest.approx(sol)
    press(page, "Production")
    by_industry = sorted(game.show()["colonies"], key=lambda colony: -colony["industry"])
    assert [row["name"] for row in chromium.table(page.locator("table").first)] == [
        each["name"] for each in by_industry
    ]


def test_every_figure_opens_an_explanation_that_agrees_with_it(visit, game):
    page = visit(game)
    choose(page, "Sol II")
    for control in page.locator(":is(header, .side > :not(details), .offers > :first-child, tr.chosen) .why").all():
        shown, name = control.text_content(), control.get_attribute("data-figure")
        control.press("Enter")
        explanation = page.get_by_role("dialog", name="Explanation")
        expect(explanation).to_be_focused()
        if name in ("food", "industry", "research", "pollution", "price", "cost", "colonists"):
            assert explanation.locator("dd").first.text_content() == re.match(r"[\d,]+", shown)[0]
        elif name in ("farmers", "workers", "scientists"):
            expect(explanation).to_contain_text(f"Human {name}+{shown}")
        assert explanation.locator("dl").count() <= 3, f"Nothing explains {name}."
        page.keyboard.press("Escape")
        expect(control).to_be_focused()


def test_the_keyboard_alone_gives_an_order_and_plays_a_turn(visit, game):
    page = visit(game)

    def tab_to(name):
        for _ in range(60):
            page.keyboard.press("Tab")
            if name == page.evaluate("document.activeElement.ariaLabel ?? document.activeElement.textContent"):
                return
        pytest.fail(f"Tab never reaches {name}.")

    tab_to("Sol II")
    for key in ("ArrowDown", "ArrowUp", "Enter"):
        page.keyboard.press(key)
    tab_to("Make a farmer a worker")
    page.keyboard.press("Enter")
    orders(page, 1)
    expect(page.get_by_role("button", name="Make a farmer a worker")).to_be_focused()
    page.keyboard.press("Control+Enter")
    expect(page.locator("#stardate")).to_have_text("3500.1")


def test_advice_is_taken_one_move_or_all_and_a_search_can_be_cut_short(visit, game, monkeypatch):
    def advise(game, seconds, real=Campaign.advise, **options):
        """A quick search is measured in trials, so that a busy machine finds the same moves."""
        return real(game, **options, **({"trials": 5, "workers": 1} if seconds < 10 else {"seconds": seconds}))

    monkeypatch.setattr(Campaign, "advise", advise)
    game.give([{"do": "build", "colony": "Sol II", "queue": []}, {"do": "research", "queue": []}])
    game.run()
    page = visit(game)
    go(page, "Advice")
    page.get_by_label("Effort").select_option("Quick")
    page.get_by_label("Turns ahead").fill("20")
    press(page, "Advise me")
    takes = page.get_by_role("button", name="Take:")
    expect(takes.first).to_be_visible(timeout=SEARCHING)
    count = takes.count()
    assert (count > 1, game.pending(), chromium.violations(page)) == (True, [], [])
    takes.first.click()
    expect(takes).to_have_count(count - 1)
    first = given(game)
    press(page, "Take all")
    expect(takes).to_have_count(0)
    assert len(given(game)) >= len(first) + count - 1
    press(page, "Undo")
    expect(takes).to_have_count(count - 1)
    assert given(game) == first != []
    page.get_by_label("Effort").select_option("Two minutes")
    press(page, "Advise me")
    expect(page.get_by_role("progressbar", name="Searching")).to_be_visible()
    press(page, "Cancel")
    expect(page.locator(".verdict")).to_contain_text("cut short", timeout=60_000)


def test_what_if_shows_the_sides_together(visit, game):
    page = visit(game)
    go(page, "What if")
    for letter, rate in {"A": "10%", "B": "50%"}.items():
        side = page.get_by_role("group", name=f"Alternative {letter}")
        side.get_by_label("Step").select_option("tax")
        side.get_by_label("Rate").select_option(rate)
    side.get_by_role("button", name="Add a step").click()
    side.get_by_role("combobox", name="Colony", exact=True).select_option("Vega I")
    side.get_by_label("Item").select_option("housing")
    page.get_by_label("Effort").select_option("Quick")
    page.get_by_label("Turns ahead").fill("10")
    press(page, "Compare")
    expect(page.locator(".reached")).to_have_count(3, timeout=SEARCHING)
    expect(page.locator(".steps").last.get_by_role("listitem")).to_contain_text(["Tax 50%", "Vega I: build housing"])
    expect(page.locator(".chart .line")).to_have_count(3)
    assert chromium.violations(page) == []
    page.get_by_role("button", name="Take this").last.click()
    orders(page, 2)
    assert (given(game)[0], given(game)[1]["queue"][0]) == ({"do": "tax", "rate": 50}, "housing")


def test_going_back_forking_and_laying_the_fork_over_its_parent(visit, game):
    game.run(20)
    page = visit(game)
    go(page, "History")
    page.get_by_role("slider").fill("8")
    [row] = game.sql("SELECT * FROM empire_history WHERE turn = 8")
    expect(page.locator("#log-table tbody tr")).to_have_count(len(game.log(to=8)))
    page.locator("figure[data-column=research]").get_by_role("button", name=str(row["research"])).click()
    expect(page.get_by_role("dialog")).to_contain_text("what turn 8 (3500.8) produced")
    page.keyboard.press("Escape")
    page.get_by_label("The fork's name").fill("other")
    press(page, "Fork from this turn")
    expect(page.get_by_role("heading", level=1)).to_have_text("other")
    expect(page.locator("#stardate")).to_have_text("3500.8")
    go(page, "History")
    page.get_by_role("checkbox", name="game").check()
    last = game.sql("SELECT treasury FROM empire_history WHERE turn = 20")[0]["treasury"]
    expect(page.locator("figure[data-column=treasury] .reading")).to_have_text(["–", f"{last:,}"])
    page.get_by_role("link", name="Start").click()
    expect(page.locator(".family li", has_text="game").first.locator("li")).to_contain_text("forked at turn 8")


def test_a_query_is_run_charted_and_downloaded(visit, game):
    game.run(5)
    page = visit(game)
    go(page, "Query")
    expect(page.locator(".chart .line")).to_have_count(3)
    page.get_by_role("button", name="The colonies today").click()
    expect(page.locator(".bars > span")).to_have_count(3)
    box = page.get_by_role("textbox", name="SQL")
    box.fill("DELETE FROM techs")
    box.press("Control+Enter")
    refused(page, "read-only")
    box.fill("WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n) SELECT count(*) FROM n")
    press(page, "Run")
    press(page, "Cancel")
    expect(page.get_by_role("button", name="Cancel")).to_be_hidden()
    box.fill("SELECT max(turn) AS last FROM ")
    unfold(page, "ledger_history")
    press(page, "ledger_history")
    with page.expect_download() as download:
        press(page, "Download CSV")
    assert download.value.path().read_text().split() == ["last", "5"]


def test_a_new_save_in_the_games_folder_brings_advice(visit, tmp_path):
    (tmp_path / "moo2").mkdir()
    page = visit(watch=tmp_path / "moo2")
    expect(page.locator(".watching")).to_have_text("Waiting for the game to save")
    small_game().write(tmp_path / "moo2")
    expect(page.locator(".watching")).to_have_text("Following SAVE1.GAM")
    expect(page.locator("#stardate")).to_have_text("3512.3")
    press(page, "Cancel")
    expect(page.locator(".verdict")).to_be_visible(timeout=SEARCHING)
    assert [path.name for path in (tmp_path / "moo2").iterdir()] == ["SAVE1.GAM"]


def test_every_page_is_accessible_and_fits_half_a_laptop(visit, game):
    game.run(12)
    page = visit(game, viewport=HALF)

    def check():
        assert chromium.violations(page) == [], page.url
        assert page.evaluate("[...document.querySelectorAll('html, main')].every(e => e.scrollWidth <= e.clientWidth)")

    choose(page, "Sol II")
    press(page, "Make a farmer a worker")
    orders(page, 1)
    for name, last in zip(
        PAGES, (".queue, .production", ".topics", "form", ".side-of", "#log-table", ".chart"), strict=True
    ):
        go(page, name)
        page.locator(f"main :is({last})").first.wait_for()
        check()
    total(page, "income").click()
    page.get_by_role("dialog").wait_for()
    check()
    page.get_by_role("link", name="Start").click()
    page.locator(".family").wait_for()
    check()


def test_names_stay_text_on_every_page(visit, tmp_path):
    page = visit(played(tmp_path / "<i>&amp;#%41?.sqlite", 3, hostile()))
    expect(page.get_by_role("heading", level=1)).to_have_text("<i>&amp;#%41?")
    for name in HOSTILE:
        choose(page, name)
        expect(page.locator(".side h2")).to_have_text(name)
        press(page, "Make a farmer a worker")
    orders(page, len(HOSTILE))
    total(page, "industry").click()
    expect(page.get_by_role("dialog")).to_contain_text(HOSTILE[1])
    for name in PAGES[1:]:
        go(page, name)
        page.locator("main .card").first.wait_for()
    page.get_by_role("button", name="The colonies today").click()
    expect(page.locator(".bars")).to_contain_text(HOSTILE[0])
    assert page.locator("body :is(script, i, img:not([src='/app/icon.svg']))").count() == 0
