"""Each guard, on a server that the test has started."""

import shutil
import sqlite3
import subprocess
from contextlib import closing
from urllib.parse import urlsplit

import pytest

from empire import Campaign, EmpireError
from empire.web.app import application
from empire.web.guards import MOST_BYTES
from empire.web.server import Server
from tests.support import EMPIRE, ROOT
from tests.web.serving import visitor

TAX = {"give": [{"do": "tax", "rate": 20}], "cancel": []}
ORDERS = "/api/campaigns/game.sqlite/orders"


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def routes(app):
    """Every route's method and address."""
    paths = application(app.server.desk).openapi()["paths"]
    values = {"file": "game.sqlite", "id_": 1, "folder": "app", "name": "main.js"}
    return [(method.upper(), path.format(**values)) for path, methods in paths.items() for method in methods]


def pending(app):
    return Campaign.open(app.folder / "game.sqlite").pending()


def test_it_listens_on_the_loopback_address_only(app):
    assert app.server.socket.getsockname()[0] == urlsplit(app.address).hostname == "127.0.0.1"


def test_without_the_token_every_route_answers_401(app):
    every = [*routes(app), ("GET", "/nowhere"), ("DELETE", "/"), ("OPTIONS", ORDERS)]
    assert len(every) > 25
    with visitor() as client:
        for method, path in every:
            assert client.request(method, app.origin + path).status_code == 401, path


@pytest.mark.parametrize("spoil", [lambda token: "", lambda token: token[:-1], lambda token: f"{token}é", str.swapcase])
def test_a_wrong_token_is_refused_in_the_address_and_in_the_cookie(app, spoil):
    [name] = app.client.cookies
    with visitor() as client:
        assert client.get(app.origin, params={"token": spoil(app.token)}).status_code == 401
        assert client.get(app.origin, headers={"Cookie": f"{name}={spoil(app.token)}".encode()}).status_code == 401
        assert not client.cookies


def test_the_token_sets_a_cookie_that_scripts_and_other_sites_cannot_use(app):
    with visitor() as client:
        cookie = client.get(app.address).headers["set-cookie"]
        assert {"HttpOnly", "SameSite=Strict"} <= set(cookie.split("; "))
        assert client.get(f"{app.origin}/api/start").status_code == 200


def test_each_server_has_its_own_token(app):
    other = Server(app.folder / "game.sqlite", port=0)
    other.socket.close()
    assert app.token not in other.address
    assert len(app.token) >= 32


@pytest.mark.parametrize("host", ["elsewhere.invalid", "elsewhere.invalid:{port}", "127.0.0.1:1", "127.0.0.1"])
def test_another_host_is_refused_even_with_the_token(app, host):
    with visitor() as client:
        response = client.get(app.address, headers={"Host": host.format(port=urlsplit(app.origin).port)})
    assert (response.status_code, "set-cookie" in response.headers) == (403, False)


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "https://elsewhere.invalid"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "same-site"},
        {"Sec-Fetch-Site": "cross-site"},
    ],
)
def test_another_page_can_neither_read_nor_order(app, headers):
    assert app.client.get("/api/start", headers=headers).status_code == 403
    assert app.client.post(ORDERS, json=TAX, headers=headers).status_code == 403
    assert pending(app) == []


def test_its_own_page_can_order(app):
    app.client.post(ORDERS, json=TAX, headers={"Origin": app.origin, "Sec-Fetch-Site": "same-origin"})
    assert [order["kind"] for order in pending(app)] == ["tax"]


def test_get_changes_nothing_and_upgrades_no_save(app):
    shutil.copy(ROOT / "saves" / "format-1.sqlite", app.folder / "old.sqlite")
    before = contents(app.folder)
    for method, path in routes(app):
        response = app.client.get(path.replace("game.sqlite", "old.sqlite"), params={"file": "old.sqlite"})
        assert method == "GET" or response.status_code in (404, 405), path
    assert contents(app.folder) == before
    assert len(app.client.get("/api/start").json()["campaigns"]) == 2


@pytest.mark.parametrize("path", ["/", "/app/main.js", "/api/start", "/nowhere"])
def test_every_answer_has_a_strict_policy(app, path):
    headers = app.client.get(path).headers
    policy = dict(part.split(" ", 1) for part in headers["content-security-policy"].split("; "))
    assert policy["default-src"] == policy["frame-ancestors"] == "'none'"
    assert set(policy.values()) == {"'none'", "'self'"}
    assert headers["x-content-type-options"] == "nosniff"
    assert not any(name.startswith("access-control") for name in headers)


@pytest.mark.parametrize(
    "path", ["/app/..%2Fguards.py", "/shared/__init__.py", "/app/%2E%2E", "/docs", "/openapi.json"]
)
def test_only_the_pages_own_files_are_served(app, path):
    assert app.client.get(path).status_code == 404


def test_no_save_outside_the_folder_is_reached(app):
    outside = shutil.copy(app.folder / "game.sqlite", app.folder.parent / "outside.sqlite")
    (app.folder / "link.sqlite").symlink_to(outside)
    for name in ("../outside.sqlite", "..\\outside.sqlite", str(outside), "link.sqlite", "game", "game.sqlite\0"):
        assert app.post(name, "open").status_code in (400, 404), name
        assert app.client.get("/api/pulse", params={"file": name}).status_code == 400
    assert [each["file"] for each in app.client.get("/api/start").json()["campaigns"]] == ["game.sqlite"]
    assert "read-only" in app.post("game.sqlite", "query", sql=f"ATTACH '{outside}' AS b").json()["error"]


@pytest.mark.parametrize(
    "name", ["../up", "a/b", "a\\b", "C:a", ".hidden", "NUL", "a\nb", "x" * 61, "game", "game.sqlite"]
)
def test_a_new_save_neither_leaves_the_folder_nor_replaces_one(app, name):
    before = contents(app.folder)
    assert app.post("game.sqlite", "fork", turn=1, name=name).status_code == 400
    assert contents(app.folder) == before
    assert not (app.folder.parent / "up.sqlite").exists()


def test_no_file_is_read_because_the_page_names_it(app, tmp_path):
    for name, text in {"mod.toml": 'extends = "game"', "list.cfg": "housing"}.items():
        (tmp_path / name).write_text(text)
    listed = str(tmp_path / "list.cfg")
    orders = [
        {"do": "build_list", "file": listed},
        {"do": "build_list", "File": listed},
        {"do": "governor", "policy": "balanced", "parameters": {"build_order": listed}},
    ]
    answers = [
        *(app.post("game.sqlite", "orders", give=[order], cancel=[]) for order in orders),
        app.post("game.sqlite", "what_if", alternatives=[orders[:1]]),
        app.client.post("/api/generate", json={"race": "human", "rules": str(tmp_path / "mod.toml")}),
        app.client.post("/api/generate", json={"race": "mine.RAC"}),
        app.client.get("/api/picks", params={"race": "mine.RAC"}),
        app.client.post("/api/import", params={"name": "a", "rules": str(tmp_path / "mod.toml")}),
        app.client.post("/api/new", json={"scenario": str(ROOT / "empire" / "scenarios" / "siege.toml")}),
    ]
    for answer in answers:
        assert answer.json()["error"].startswith(("The app takes", "There is no bundled")), answer.request.content
    assert app.post("game.sqlite", "what_if", alternatives=[listed]).status_code == 400


@pytest.mark.parametrize("chunked", [False, True])
def test_an_upload_has_a_size_limit(app, chunked):
    content = bytes(MOST_BYTES + 1)
    response = app.client.post("/api/import?name=big.GAM", content=iter([content]) if chunked else content)
    assert (response.status_code, list(contents(app.folder))) == (413, ["game.sqlite"])
    assert "limit of 4,000,000 bytes" in response.json()["error"]


def test_it_holds_no_lock_while_idle_and_notices_the_command_line(app, cli):
    stamp = app.ask("game.sqlite", "orders", **TAX)["stamp"]
    assert list(contents(app.folder)) == ["game.sqlite"]
    with closing(sqlite3.connect(app.folder / "game.sqlite", timeout=0)) as db:
        db.execute("BEGIN EXCLUSIVE")
    assert app.client.get("/api/pulse?file=game.sqlite").json()["stamp"] == stamp
    assert cli("run", app.folder / "game.sqlite").exit_code == 0
    assert app.client.get("/api/pulse?file=game.sqlite").json()["stamp"] != stamp
    assert app.ask("game.sqlite", "screen")["screen"]["turn"] == 31


def test_a_port_in_use_gets_one_message(app):
    with pytest.raises(EmpireError, match=r"Cannot listen on port \d+: .*--port 0"):
        Server(port=urlsplit(app.origin).port)


def test_the_command_prints_one_line_with_the_address(tmp_path):
    command = [*EMPIRE, "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as process, visitor() as client:
        try:
            address = process.stdout.readline().strip()
            assert client.get(address).status_code == 200
            assert client.get(address.replace("/?", "/api/start?")).json()["folder"] == str(tmp_path / "saves")
        finally:
            process.terminate()
        assert process.stdout.read() == ""
    assert not list(tmp_path.iterdir())
