"""The records of stars, of the bodies round them, and of colonies."""

from collections.abc import Mapping
from itertools import takewhile

from empire.galaxy.tables import CLIMATES, MINERALS, SIZES
from empire.model.state import JOBS
from empire.original.saves import layout
from empire.original.saves.fields import Fields, Tables, bits
from empire.original.saves.read_ships import design
from empire.original.saves.records import NATIVES, Body, Colonist, Colony, Design, Figures, Planet, Star


def stars(tables: Tables) -> tuple[Star, ...]:
    return tuple(_star(tables, number, record) for number, record in enumerate(tables.stars))


def _star(tables: Tables, number: int, record: Fields) -> Star:
    posts = enumerate(record.numbers(66, f"{len(tables.players)}b"))
    far_end = record.number(41, "b")
    mutual = far_end != -1 and record.choice("wormhole", far_end, tables.stars).number(41, "b") == number
    return Star(
        name=record.text(0, 15) or f"Star {number}",
        x=record.number(15, "H"),
        y=record.number(17, "H"),
        kind=record.choice("class", record.number(22), layout.STAR_CLASSES),
        find=layout.FINDS.get(record.number(40)),
        wormhole=far_end if mutual and far_end != number else None,
        blockaded=record.players(42),
        visited=record.players(51),
        leaders={player: record.index("leader", n, len(tables.leaders)) for player, n in posts if n != -1},
    )


def bodies(tables: Tables, *, patched: bool) -> dict[int, Body]:
    return {n: _body(tables, each, patched) for n, each in enumerate(tables.planets) if each.number(4) in layout.BODIES}


def _body(tables: Tables, record: Fields, patched: bool) -> Body:
    holder, outpost = None, False
    if (number := record.number(0, "h")) != -1:
        colony = record.choice("colony", number, tables.colonies)
        outpost = _is_outpost(colony)
        holder = _owner(tables, colony) if outpost or _is_inhabited(colony) else None
    body = Body(
        star=record.index("star", record.number(2), len(tables.stars)),
        orbit=record.index("orbit", record.number(3), layout.ORBITS) + 1,
        holder=holder,
        outpost=outpost,
    )
    if record.number(4) != layout.HABITABLE:
        return body
    climate = record.index("climate", record.number(8), len(CLIMATES))
    # Food where none should grow comes from biomorphic fungi, and under the patch any food may come from a mod.
    fertile = not patched and 0 < layout.CLIMATE_FOOD[climate] < record.number(11)
    return Planet(
        **vars(body),
        size=record.choice("size", record.number(5), SIZES),
        gravity=record.choice("gravity", record.number(6), layout.GRAVITIES),
        climate=CLIMATES[climate],
        minerals=record.choice("minerals", record.number(10), MINERALS),
        special=layout.SPECIALS.get(record.number(15)),
        enriched=fertile or bool(record.number(16) & layout.ENRICHED),
        terraformed=record.number(12),
    )


def colonies(tables: Tables, bodies: Mapping[int, Body]) -> dict[int, Colony]:
    found = {number: _colony(tables, record) for number, record in enumerate(tables.colonies) if _is_inhabited(record)}
    taken = set()
    for number, colony in found.items():
        planet, record = bodies.get(colony.planet), tables.colonies[number]
        if not isinstance(planet, Planet):
            raise record.damaged(f"planet {colony.planet} is not one that can be settled")
        if colony.planet in taken:
            raise record.damaged(f"planet {colony.planet} has another colony")
        if planet.holder != colony.owner or planet.outpost:
            raise record.damaged(f"planet {colony.planet} does not have this colony")
        taken.add(colony.planet)
    return found


def _colony(tables: Tables, record: Fields) -> Colony:
    owner = _owner(tables, record)
    count = record.index("the colonist count", record.number(10), layout.MOST_COLONISTS + 1)
    codes = takewhile(lambda code: code != layout.END_OF_QUEUE, record.numbers(277, "7h"))
    spare = enumerate(record.numbers(180, "10h"))
    food, industry, research, revenue = record.numbers(231, "4h")
    return Colony(
        owner=owner,
        planet=record.index("planet", record.number(2, "h"), len(tables.planets)),
        colonists=tuple(_colonist(tables, record, word) for word in record.numbers(12, f"{count}I")),
        spare={race: min(999, thousands) for race, thousands in spare if thousands > 0 and tables.is_race(race)},
        buildings=tuple(n for n, flag in enumerate(record.numbers(310, f"{layout.LAST_BUILDING + 1}B")) if flag),
        queue=tuple(_queued(tables, record, owner, code) for code in codes),
        progress=max(0, record.number(293, "h")) + record.number(300, "H"),
        assimilation=record.number(302),
        shown=Figures(
            morale=5 * record.number(7, "b"),
            food=food,
            food_imported=max(0, record.number(243, "h")),
            industry=industry,
            pollution=record.number(8, "h"),
            research=research,
            revenue=revenue,
            upkeep=record.number(242),
        ),
        shown_growth=record.numbers(200, "10h"),
    )


def _colonist(tables: Tables, record: Fields, word: int) -> Colonist:
    race = tables.race(record, bits(word, 0, 4))
    job = "farmer" if race == NATIVES else record.choice("a colonist's job", bits(word, 7, 2), JOBS)
    return Colonist(race, job, conquered=bool(bits(word, 10, 1)))


def _queued(tables: Tables, record: Fields, owner: int, code: int) -> int | Design:
    if code <= layout.FIRST_SHIP:
        return design(record.choice("queued ship", layout.FIRST_SHIP - code, tables.ships))
    if code <= layout.FIRST_DESIGN:
        designs = tables.players[owner].table(layout.DESIGNS)
        return design(record.choice("queued design", layout.FIRST_DESIGN - code, designs))
    return code if code < 0 else record.index("queued building", code, layout.LAST_BUILDING + 1)


def _owner(tables: Tables, colony: Fields) -> int:
    return colony.index("owner", colony.number(0, "b"), len(tables.players))


def _is_outpost(colony: Fields) -> bool:
    return colony.number(0, "b") != -1 and colony.number(6) != 0


def _is_inhabited(colony: Fields) -> bool:
    return colony.number(0, "b") != -1 and not _is_outpost(colony) and colony.number(10) > 0
