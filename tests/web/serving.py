"""A server of the test's own, on a free port of the loopback address."""

import time
from contextlib import contextmanager
from pathlib import Path
from threading import Thread
from urllib.parse import quote, urlsplit

import httpx

from empire.web.server import Server


class App:
    def __init__(self, server, client):
        self.server, self.client, self.address = server, client, server.address
        self.origin = server.address.partition("/?")[0]
        self.token = urlsplit(server.address).query.removeprefix("token=")
        self.folder = Path(server.desk.shelf.folder)
        client.base_url = self.origin
        client.get(server.address).raise_for_status()

    def post(self, file, action, **body):
        return self.client.post(f"/api/campaigns/{quote(file, safe='')}/{action}", json=body)

    def ask(self, file, action, **body):
        response = self.post(file, action, **body)
        assert response.status_code == 200, response.text
        return response.json()

    def finish(self, task):
        while not task["done"]:
            task = self.client.get(f"/api/tasks/{task['id']}").json()
        return task


def visitor():
    """A client with no cookie. It speaks no TLS, and so need not load certificates."""
    return httpx.Client(trust_env=False, verify=False, timeout=120)


@contextmanager
def served(save=None, **options):
    server = Server(save, port=0, **options)
    thread = Thread(target=server.run)
    thread.start()
    try:
        with visitor() as client:
            yield App(server, client)
    finally:
        server.stop()
        thread.join()


def eventually(condition, seconds=30):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "It never happened."
        time.sleep(0.02)
    return result
