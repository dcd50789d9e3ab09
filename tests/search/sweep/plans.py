import sqlite3
from contextlib import closing

WORLD = """
[empire]
race = "human"
government = "dictatorship"
tax = 10
[races.slug]
growth = -50
[[systems]]
name = "Sol"
position = [0, 0]
[[colonies]]
name = "St. Ives"
system = "Sol"
size = "large"
climate = "terran"
buildings = ["marine barracks"]
population = [{ farmers = 4, workers = 2, scientists = 2 }]
"""


def rows(query, path="out.sqlite"):
    with closing(sqlite3.connect(path, isolation_level=None)) as db:
        return db.execute(query).fetchall()
