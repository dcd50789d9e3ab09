"""The yardstick: this architecture with no game in it.

A SimPy process for each colony sleeps through five phases a turn, and hands in a row of 20 integers. Plain
sqlite3 stores the rows, with a commit every 50 turns. Run as `python -m tests.benchmarks.floor COLONIES TURNS FILE`.
"""

import sqlite3
import sys
import time

import simpy

PAYLOAD = tuple(range(100, 118))


class Floor:
    def __init__(self, colonies, path):
        self.db = sqlite3.connect(path)
        figures = "".join(f"figure_{n} INTEGER, " for n in PAYLOAD)
        self.db.execute(f"CREATE TABLE log (turn INTEGER, id INTEGER, {figures} PRIMARY KEY (turn, id)) WITHOUT ROWID")
        self.env = simpy.Environment()
        self.bell = self.env.event()
        self.handed_in = []
        for id_ in range(colonies):
            self.env.process(self.colony(id_))

    def colony(self, id_):
        for turn in range(sys.maxsize):
            yield self.bell
            yield self.bell
            yield self.bell
            yield self.bell
            yield self.bell
            self.handed_in.append((turn, id_, *PAYLOAD))

    def clock(self, turns):
        for turn in range(1, turns + 1):
            for _ in range(5):
                ringing, self.bell = self.bell, self.env.event()
                yield ringing.succeed()
            if turn % 50 == 0 or turn == turns:
                with self.db:
                    self.db.executemany(f"INSERT INTO log VALUES (?, ?{', ?' * len(PAYLOAD)})", self.handed_in)
                self.handed_in.clear()


if __name__ == "__main__":
    began = time.perf_counter()
    floor = Floor(int(sys.argv[1]), sys.argv[3])
    floor.env.run(floor.env.process(floor.clock(int(sys.argv[2]))))
    floor.db.close()
    print(time.perf_counter() - began)
