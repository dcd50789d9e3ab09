import shutil

import pytest

pytest.importorskip("fastapi", reason="the extra `web` is not installed")

from tests.web.serving import served


@pytest.fixture(scope="module")
def _app(tmp_path_factory, _played_once):
    folder = tmp_path_factory.mktemp("app") / "saves"
    folder.mkdir()
    with served(shutil.copy(_played_once, folder / "game.sqlite")) as app:
        yield app


@pytest.fixture
def app(_app, _played_once):
    """A server whose folder holds only game.sqlite: three-worlds at turn 30."""
    yield _app
    _app.server.desk.tasks.end()
    for path in _app.folder.iterdir():
        path.unlink()
    shutil.copy(_played_once, _app.folder / "game.sqlite")
