"""Saves made up for tests. The offsets are written out again here, so that a slip in the reader's shows."""

import struct

from empire.files.imported import import_empire
from empire.original.saves.reader import parse_game

# The first record's offset, and a record's size. The count is in the two bytes before, except for leaders and events.
TABLES = {
    "colony": (0x25B + 2, 361),
    "planet": (0x162E7 + 2, 17),
    "star": (0x17AD1 + 2, 113),
    "leader": (0x19A9B, 59),
    "player": (0x1AA0C + 2, 3753),
    "ship": (0x21F56 + 2, 129),
    "event": (0x31FDA, 9),
    "file": (0, 0),
}
FARMER, WORKER, SCIENTIST = 0, 1 << 7, 2 << 7
CONQUERED = 1 << 10
ANDROID, NATIVE = 8, 9
TOXIC, RADIATED, DESERT, TERRAN = 0, 1, 3, 8
CAPITOL, MARINE_BARRACKS = 9, 22
COLONY_SHIP, TRANSPORT, OUTPOST_SHIP = 1, 2, 4
PICKS = 2207
UNCREATIVE, LUCKY, OMNISCIENT = PICKS + 21, PICKS + 26, PICKS + 27
STANDARD_FUEL_CELLS, NUCLEAR_DRIVE, COLONY_SHIP_TECH = 167, 120, 41
PATCHED_SIZE = 223_120


class Save:
    def __init__(self):
        self.data = bytearray(208_000)
        struct.pack_into("<I37sI", self.data, 0, 0xE0, b"\x03test\x01", 35123)
        self.counts = dict.fromkeys(TABLES, 0)
        for leader in range(67):
            self.put("leader", leader, 57, "bb", -1, -1)

    def put(self, table, number, offset, form, *values):
        start, size = TABLES[table]
        values = [value.encode("cp437") if isinstance(value, str) else value for value in values]
        struct.pack_into(f"<{form}", self.data, start + number * size + offset, *values)
        return self

    def add(self, table):
        self.counts[table] += 1
        if table != "leader":
            self.put(table, 0, -2, "H", self.counts[table])
        return self.counts[table] - 1

    def player(self, race, *, human=False, government=2):
        number = self.add("player")
        self.put("player", number, 1, "20s15s", f"Emperor {number}", race)
        self.put("player", number, 40, "B", 100 if human else 3)
        self.put("player", number, 2207, "b", government)
        self.know(number, topics=[0, 29], techs=[32, 40, 103, 145, 166, 168])
        return number

    def know(self, player, *, topics=(), techs=()):
        for offset in (*(196 + topic for topic in topics), *(279 + tech for tech in techs)):
            self.put("player", player, offset, "B", 3)
        return self

    def spacefaring(self):
        """Player 0 can build ships, and a colony ship goes 6 parsecs, which are 180 units."""
        return self.know(0, techs=[STANDARD_FUEL_CELLS, NUCLEAR_DRIVE, COLONY_SHIP_TECH])

    def star(self, name, x=0, y=0, *, visited=0b1, kind=2, special=0):
        number = self.add("star")
        self.put("star", number, 0, "15sHH", name, x, y).put("star", number, 51, "B", visited)
        self.put("star", number, 22, "B", kind).put("star", number, 40, "Bb", special, -1)
        self.put("star", number, 66, "8b", *[-1] * 8)
        return number

    def wormhole(self, one, other):
        return self.put("star", one, 41, "b", other).put("star", other, 41, "b", one)

    def planet(self, star, orbit, *, kind=3, climate=TERRAN, food=2, special=0):
        """Medium, abundant, and of normal gravity."""
        number = self.add("planet")
        self.put("planet", number, 0, "hBBBBBxBxBB", -1, star, orbit, kind, 2, 1, climate, 2, food)
        self.put("planet", number, 15, "B", special)
        return number

    def colony(self, owner, planet, colonists, *, buildings=(), outpost=False):
        number = self.add("colony")
        self.put("planet", planet, 0, "h", number)
        self.put("colony", number, 0, "bxhxxB", owner, planet, outpost).people(number, colonists).queue(number)
        for building in buildings:
            self.put("colony", number, 310 + building, "B", 1)
        return number

    def people(self, colony, colonists):
        """Each colonist is a race plus a job."""
        return self.put("colony", colony, 10, f"Bx{len(colonists)}I", len(colonists), *colonists)

    def queue(self, colony, *codes):
        return self.put("colony", colony, 277, "7h", *codes, *[-1] * (7 - len(codes)))

    def ship(self, name, cost, *, hull=0, kind=0):
        """Returns the code that queues it."""
        number = self.add("ship")
        self.put("ship", number, 0, "16sBB", name, hull, kind).put("ship", number, 94, "H", cost)
        self.put("ship", number, 100, "B", 6)
        return -100 - number

    def launch(self, star, *, owner=0, name="Hawk", cost=90, hull=0, kind=0, status=0, turns=0, lab=False, new=False):
        """A ship at a star, or with status 1 or 2 on its way there. A monster is one with an owner from 8."""
        number = -100 - self.ship(name, cost, hull=hull, kind=kind)
        self.put("ship", number, 99, "bBh", owner, status, star + 500 * status * (status < 3))
        self.put("ship", number, 26, "B", 16 * lab).put("ship", number, 109, "B", turns)
        return self.put("ship", number, 128, "B", new)

    def relation(self, status, one=0, other=1):
        """2 is an alliance, and 4 to 6 are wars."""
        return self.put("player", one, 1575 + other, "B", status).put("player", other, 1575 + one, "B", status)

    def treaty(self, kind, level, *, counts):
        """Between players 0 and 1, with the colonists last counted for each."""
        signed, counted = {"trade": (1583, 1442), "research": (1591, 1476)}[kind]
        for player, other in ((0, 1), (1, 0)):
            self.put("player", player, signed + other, "B", 1).put("player", player, counted, "h", counts[player])
            self.put("player", player, counted + 2 + 2 * other, "h", level)
        return self

    def event(self, number, *, player=0, status=2, counter=0, target=-1, amounts=(-1, -1)):
        return self.put("event", number, 0, "bBb3h", player, status, counter, target, *amounts)

    def totals(self, *, gross=8, research=6, buildings=1, ships=0, spies=0, tribute=0, points=5, used=0):
        """Player 0's, which are the small game's unless given."""
        upkeep = (buildings, 0, ships, spies, tribute, 0)
        self.put("player", 0, 172, "4hi6h", research, gross, 0, gross - sum(upkeep), sum(upkeep), *upkeep)
        return self.put("player", 0, 58, "2h", points, used)

    def patched(self):
        self.data += bytes(PATCHED_SIZE - len(self.data))
        return self

    def leader(self, name, *, common=0, colony=0, kind=1, experience=0, value=10, status=1, star=None, journey=0):
        number = self.add("leader")
        self.put("leader", number, 0, "15s", name).put("leader", number, 35, "BHII", kind, experience, common, colony)
        self.put("leader", number, 50, "HxhBxbb", value, -1 if star is None else star, journey, status, 0)
        if star is not None:
            self.put("star", star, 66, "b", number)
        return number

    def transits(self, *trips):
        """Player 0's, each as (source colony, destination planet, race, turns left, job)."""
        words = [
            colony | planet << 8 | race << 16 | turns << 20 | job << 24 for colony, planet, race, turns, job in trips
        ]
        return self.put("player", 0, 64, f"h{len(words)}I", len(words), *words)

    def read(self):
        return parse_game(bytes(self.data), "SAVE1.GAM")

    def imported(self, player=None, **options):
        game = self.read()
        return import_empire(game, game.choose(player), **options)

    def state(self, player=None, **options):
        return self.imported(player, **options).scenario.state

    def mismatches(self, **options):
        rows = self.imported(**options).comparisons
        return {row["figure"]: (row["ours"], row["game"]) for row in rows if not row["matches"]}

    def write(self, folder):
        path = folder / "SAVE1.GAM"
        path.write_bytes(self.data)
        return path


def small_game():
    """A human dictatorship on Sol I and a computer player on Vega I, each colony 0 or 1 on planet 0 or 1.

    Sol I is medium terran and holds 12. With barracks, morale is 0. Its 4 farmers grow 8 food, its 2 workers make
    6 PP, which the planet absorbs, and its 2 scientists 6 RP. 8 colonists pay 8 BC, the barracks cost 1, and the
    colony grows by the root of 2000 * 8 * 4 / 12, which is 73.
    """
    save = Save()
    save.player("Terran", human=True)
    save.player("Psilon")
    sol, vega = save.star("Sol", 100, 200), save.star("Vega", 190, 320, visited=0b11)
    people = [FARMER] * 4 + [WORKER] * 2 + [SCIENTIST] * 2
    save.colony(0, save.planet(sol, 2), people, buildings=[CAPITOL, MARINE_BARRACKS])
    save.colony(1, save.planet(vega, 0), [1 + FARMER, 1 + WORKER], buildings=[CAPITOL])
    save.queue(0, 40)
    save.put("colony", 0, 231, "4h", 8, 6, 6, 8).put("colony", 0, 242, "B", 1).put("colony", 0, 200, "h", 73)
    return save.put("player", 0, 50, "i", 120).totals()


def busy_game():
    """The small game with one of nearly everything that a save can hold."""
    save = small_game()
    rigel = save.star("Rigel", 400, 50)
    mixed = [FARMER, WORKER, 1 + WORKER + CONQUERED, 1 + SCIENTIST, ANDROID + WORKER, NATIVE + FARMER]
    target = save.planet(rigel, 1, climate=DESERT, food=2, special=6)
    colony = save.colony(0, target, mixed, buildings=[7, 10, 16])
    save.queue(colony, save.ship("Hawk", 321, hull=2), 48, -7, -10, 11, -3)
    save.put("colony", colony, 180, "2h", 250, 999).put("colony", colony, 302, "B", 90)
    save.planet(rigel, 3, special=5)
    save.colony(0, save.planet(rigel, 4, kind=2), [], outpost=True)
    save.leader("Ada", colony=1 << 8, common=1 << 12, experience=58, star=0)
    save.leader("Bo", colony=2 << 2, star=rigel, journey=2)
    save.transits((0, target, 0, 2, 1))
    far = save.star("Far", 700, 90, visited=0, special=3)
    save.star("Maw", 500, 300, visited=0, kind=6)
    save.wormhole(rigel, far).spacefaring().relation(4)
    save.launch(0, hull=3, lab=True, new=True).launch(far, kind=COLONY_SHIP, status=1, turns=2)
    save.launch(rigel, kind=OUTPOST_SHIP).launch(1, owner=1).launch(far, owner=12).launch(
        0, owner=10, status=1, turns=3
    )
    save.treaty("trade", 2, counts=(12, 9)).treaty("research", -1, counts=(12, 9))
    save.put("player", 0, 1599 + 2, "h", 1).put("player", 1, 1599, "h", 2).put("player", 0, 3704, "i", 3)
    save.event(17, target=0).event(16, target=colony, amounts=(20, 30)).event(14, target=0, amounts=(5, 9))
    save.put("player", 0, 806, "16s", "Scout").put("file", 0, 48, "B", 1)
    save.put("player", 0, 49, "B", 20).put("player", 0, 54, "h", 10)
    return save.put("player", 0, 801, "BB", 18, 87).put("player", 0, 491, "i", 70)
