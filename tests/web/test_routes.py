"""What the server answers. What the page makes of it is in test_journeys.py."""

import csv
import re
from contextlib import contextmanager
from queue import Queue

import httpx
import pytest

import empire
from empire import Campaign, EmpireError
from empire.web.routes.query import MOST_ROWS, cookbook
from tests.original.saves.builder import small_game
from tests.support import ROOT
from tests.web.serving import served

GAME = "game.sqlite"


def opened(app, file=GAME):
    return Campaign.open(app.folder / file)


def test_an_order_shows_at_once_and_can_be_taken_back(app):
    before = app.ask(GAME, "open")["screen"]
    taxed = app.ask(GAME, "orders", give=[{"do": "tax", "rate": 50}], cancel=[])
    assert (taxed["screen"]["tax_rate"], taxed["screen"]["turn"]) == (50, 30)
    assert taxed["screen"]["income"] > before["income"] == app.ask(GAME, "before")["income"]
    figures = app.ask(GAME, "explain")["figures"]
    assert [each["total"] for each in figures if each["figure"] == "income"] == [taxed["screen"]["income"]]
    assert app.ask(GAME, "orders", give=[], cancel=taxed["ids"])["screen"] == before


def test_an_error_is_in_the_librarys_words_without_the_folder(app):
    error = app.post(GAME, "orders", give=[{"do": "build", "colony": "Sol II", "queue": ["hosing"]}], cancel=[]).json()
    assert 'Did you mean "housing"?' in error["error"]
    assert str(app.folder) not in app.post(GAME, "scene", turn=31).json()["error"]


@pytest.mark.parametrize("content", [b"", b"{", b"[]", b'{"turn": "soon"}', b'{"turn": 1e99}', b'{"turn": "\\ud800"}'])
def test_a_request_that_makes_no_sense_gets_a_message(app, content):
    response = app.client.post(
        f"/api/campaigns/{GAME}/fork", content=content, headers={"Content-Type": "application/json"}
    )
    assert (response.status_code, list(response.json())) == (400, ["error"])


def test_turns_are_played_in_the_background_and_cancelling_keeps_those_played(app):
    assert app.finish(app.ask(GAME, "run", turns=2))["result"]["turns"] == 2
    task = app.ask(GAME, "run", turns=1_000_000)
    assert "already under way" in app.post(GAME, "run").json()["error"]
    app.client.post(f"/api/tasks/{task['id']}/cancel")
    played = app.finish(task)["result"]["turns"]
    assert 0 < played == opened(app).turn - 32 < 1_000_000


def test_a_fork_is_listed_with_its_parent_under_a_free_name(app):
    assert [app.ask(GAME, "fork", turn=7)["file"] for _ in range(2)] == ["game-at-7.sqlite", "game-at-7-2.sqlite"]
    (app.folder / "notes.sqlite").write_text("no save")
    campaigns = app.client.get("/api/start").json()["campaigns"]
    assert {each["file"]: (each["parent"], each["turn"]) for each in campaigns} == {
        GAME: (None, 30),
        "game-at-7.sqlite": (GAME, 7),
        "game-at-7-2.sqlite": (GAME, 7),
    }


def test_a_game_save_is_imported_and_a_broken_one_writes_nothing(app, tmp_path):
    content = small_game().write(tmp_path).read_bytes()
    refused = app.client.post("/api/import?name=SAVE2.GAM", content=content[:5000])
    assert refused.json()["error"].startswith("SAVE2.GAM: ")
    assert [path.name for path in app.folder.iterdir()] == [GAME]
    imported = app.client.post("/api/import", params={"name": "../SAVE1.GAM"}, content=content).json()
    assert (imported["file"], opened(app, "SAVE1.sqlite").stardate()) == ("SAVE1.sqlite", "3512.3")


@pytest.mark.filterwarnings("ignore:The game's figures")
def test_a_game_save_named_at_the_start_is_imported_elsewhere_and_opened(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (folder := tmp_path / "moo2").mkdir()
    with served(small_game().write(folder)) as app:
        start = app.client.get("/api/start").json()
    assert (start["folder"], start["first"]) == (str(tmp_path / "saves"), "SAVE1.sqlite")
    assert [path.name for path in folder.iterdir()] == ["SAVE1.GAM"]


def test_the_log_is_searched_up_to_a_turn(app):
    births = opened(app).log(to=25, kind="colonist_born", colony="Sol IV")
    found = app.ask(GAME, "log", turn=25, terms=["born", "sol iv"], most=1)
    assert (found["found"], [each["turn"] for each in found["events"]]) == (len(births), [births[-1]["turn"]])
    assert app.ask(GAME, "log", turn=25, terms=["%"])["found"] == 0


def test_the_cookbook_is_the_manuals():
    manual = (ROOT / "docs" / "sql.md").read_text(encoding="utf-8").partition("## Cookbook")[2]
    recipes = re.findall(r"([^\n]+)\n\n```sql\n(.*?)\n```", manual, re.DOTALL)
    assert [tuple(each.values()) for each in cookbook()] == recipes, "Bring empire/web/cookbook.sql up to date."
    assert len(recipes) > 10


def test_the_views_are_listed_with_their_columns(app):
    views = app.ask(GAME, "views")["views"]
    assert views["tech_history"] == ["tech", "turn"]
    assert set(views) == {row["name"] for row in opened(app).sql("SELECT name FROM sqlite_master WHERE type = 'view'")}


def test_a_long_result_is_cut_on_the_page_and_whole_in_the_csv(app):
    sql = f"WITH RECURSIVE n(i) AS (SELECT 0 UNION SELECT i + 1 FROM n WHERE i < {MOST_ROWS}) SELECT i, '=1+1' FROM n"
    shown = app.ask(GAME, "query", sql=sql)
    assert (len(shown["rows"]), shown["more"]) == (MOST_ROWS, True)
    rows = list(csv.reader(app.post(GAME, "csv", sql=sql).text.splitlines()))
    assert rows[1:] == [[str(number), "'=1+1"] for number in range(MOST_ROWS + 1)]


def test_a_query_that_fails_halfway_gives_no_csv(app):
    response = app.post(GAME, "csv", sql="SELECT json(iif(turn < 20, '1', '{')) FROM empire_history")
    assert (response.status_code, "malformed JSON" in response.json()["error"]) == (400, True)


@pytest.mark.parametrize("action", ["query", "csv"])
def test_a_query_stops_when_the_page_stops_waiting(app, monkeypatch, action):
    endings = Queue()

    @contextmanager
    def query(*arguments, real=empire.query, **options):
        try:
            with real(*arguments, **options) as result:
                yield result
        except EmpireError as error:
            endings.put(str(error))
            raise

    monkeypatch.setattr(empire, "query", query)
    endless = "WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n) SELECT count(*) FROM n"
    with pytest.raises(httpx.ReadTimeout):
        app.client.post(f"/api/campaigns/{GAME}/{action}", json={"sql": endless}, timeout=httpx.Timeout(30, read=0.2))
    assert endings.get(timeout=60).endswith("the query was cancelled.")


def test_a_generated_galaxy_can_be_left_to_a_governor(app):
    made = app.client.post("/api/generate", json={"race": "human", "size": "small", "governor": "balanced"}).json()
    assert opened(app, made["file"]).show()["governor"] == "balanced"


def test_values_that_javascript_cannot_hold_come_as_text(app):
    [row] = app.ask(GAME, "query", sql="SELECT 9007199254740993, 1e999, x'00ff', NULL, 0.5")["rows"]
    assert row == ["9007199254740993", "inf", "00ff", None, 0.5]
