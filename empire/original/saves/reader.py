"""From the bytes of a save to checked records.

The game leaves old data in the slots that it no longer uses, so only live records are checked.
"""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from itertools import takewhile
from os import PathLike
from pathlib import Path

from empire.model.errors import EmpireError
from empire.model.ruleset import OPPOSITE_TRAITS, Race
from empire.model.state import JOBS, Grade
from empire.original.saves import layout
from empire.original.saves.fields import Fields, bits
from empire.original.saves.records import (
    ANDROIDS,
    NATIVES,
    Colonist,
    Colony,
    Design,
    Figures,
    Leader,
    Planet,
    Player,
    SavedGame,
    Star,
    Transit,
)

_WANTED = "Give one of the game's SAVE1.GAM to SAVE10.GAM."


def is_game_file(file: str | PathLike[str]) -> bool:
    """Whether a name that may also be a campaign's is that of a save of the original game."""
    return Path(file).suffix.lower() == ".gam"


def read_game(source: str | PathLike[str]) -> SavedGame:
    path = Path(source)
    try:
        with path.open("rb") as file:
            # Some patches append data of their own.
            data = file.read(layout.FILE_SIZE)
    except OSError as error:
        problem = "it is a folder" if path.is_dir() else (error.strerror or "it cannot be read").lower()
        raise EmpireError(f"{path}: {problem}. {_WANTED}") from error
    return parse_game(data, str(path))


def parse_game(data: bytes, origin: str) -> SavedGame:
    if not data:
        raise EmpireError(f"{origin}: the file is empty. {_WANTED}")
    if not layout.VERSION.to_bytes(4, "little").startswith(data[:4]):
        raise EmpireError(f"{origin}: this is not a Master of Orion II save. {_WANTED}")
    if len(data) < layout.FILE_SIZE:
        raise EmpireError(
            f"{origin}: the file is truncated, at {len(data):,} of {layout.FILE_SIZE:,} bytes. "
            "Copy it from the game's folder again."
        )
    return _Reader(Fields(data, origin)).game()


class _Reader:
    """Holds the tables, against which each record's indices are checked."""

    def __init__(self, file: Fields) -> None:
        self.file = file
        self.colonies = file.table(layout.COLONIES)
        self.planets = file.table(layout.PLANETS)
        self.stars = file.table(layout.STARS)
        self.leaders = file.table(layout.LEADERS)
        self.players = file.table(layout.PLAYERS)
        self.ships = file.table(layout.SHIPS)

    def game(self) -> SavedGame:
        planets = {n: self.planet(each) for n, each in enumerate(self.planets) if each.number(4) == layout.HABITABLE}
        colonies = {n: self.colony(each) for n, each in enumerate(self.colonies) if _is_inhabited(each)}
        vacant = set(planets)
        for number, colony in colonies.items():
            if colony.planet not in vacant:
                problem = "has another colony" if colony.planet in planets else "is not one that can be settled"
                raise self.colonies[number].damaged(f"planet {colony.planet} {problem}")
            vacant.remove(colony.planet)
        year, tenth = divmod(self.file.number(41, "I"), 10)
        return SavedGame(
            origin=self.file.where,
            stardate=f"{year}.{tenth}",
            players=tuple(self.player(n, each) for n, each in enumerate(self.players)),
            stars=tuple(self.star(n, each) for n, each in enumerate(self.stars)),
            planets=planets,
            colonies=colonies,
            leaders={n: self.leader(n, each) for n, each in enumerate(self.leaders) if _is_hired(each)},
        )

    def star(self, number: int, record: Fields) -> Star:
        posts = enumerate(record.numbers(66, f"{len(self.players)}b"))
        return Star(
            name=record.text(0, 15) or f"Star {number}",
            x=record.number(15, "H"),
            y=record.number(17, "H"),
            blockaded=record.players(42),
            visited=record.players(51),
            leaders={player: record.index("leader", n, len(self.leaders)) for player, n in posts if n != -1},
        )

    def planet(self, record: Fields) -> Planet:
        holder = None
        if (number := record.number(0, "h")) != -1:
            colony = record.choice("colony", number, self.colonies)
            holder = colony.number(0, "b") if _is_inhabited(colony) or _is_outpost(colony) else None
        climate = record.index("climate", record.number(8), len(layout.CLIMATES))
        return Planet(
            star=record.index("star", record.number(2), len(self.stars)),
            orbit=record.index("orbit", record.number(3), 5) + 1,
            size=record.choice("size", record.number(5), layout.SIZES),
            gravity=record.choice("gravity", record.number(6), layout.GRAVITIES),
            climate=layout.CLIMATES[climate],
            minerals=record.choice("minerals", record.number(10), layout.MINERALS),
            special=layout.SPECIALS.get(record.number(15)),
            # Food where none should grow comes from biomorphic fungi, not from the soil.
            enriched=0 < layout.CLIMATE_FOOD[climate] < record.number(11),
            terraformed=record.number(12),
            holder=holder,
        )

    def colony(self, record: Fields) -> Colony:
        owner = record.index("owner", record.number(0, "b"), len(self.players))
        count = record.index("the colonist count", record.number(10), layout.MOST_COLONISTS + 1)
        codes = takewhile(lambda code: code != layout.END_OF_QUEUE, record.numbers(277, "7h"))
        spare = enumerate(record.numbers(180, "10h"))
        food, industry, research, revenue = record.numbers(231, "4h")
        return Colony(
            owner=owner,
            planet=record.index("planet", record.number(2, "h"), len(self.planets)),
            colonists=tuple(self.colonist(record, word) for word in record.numbers(12, f"{count}I")),
            spare={race: min(999, thousands) for race, thousands in spare if thousands > 0 and self.is_race(race)},
            buildings=tuple(n for n, flag in enumerate(record.numbers(310, f"{layout.LAST_BUILDING + 1}B")) if flag),
            queue=tuple(self.queued(record, owner, code) for code in codes),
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

    def is_race(self, race: int) -> bool:
        return race < len(self.players) or race in (ANDROIDS, NATIVES)

    def race(self, record: Fields, race: int) -> int:
        return race if self.is_race(race) else record.index("a colonist's race", race, len(self.players))

    def colonist(self, record: Fields, word: int) -> Colonist:
        race = self.race(record, bits(word, 0, 4))
        job = "farmer" if race == NATIVES else record.choice("a colonist's job", bits(word, 7, 2), JOBS)
        return Colonist(race, job, conquered=bool(bits(word, 10, 1)))

    def queued(self, record: Fields, owner: int, code: int) -> int | Design:
        if code <= layout.FIRST_SHIP:
            return _design(record.choice("queued ship", layout.FIRST_SHIP - code, self.ships))
        if code <= layout.FIRST_DESIGN:
            designs = self.players[owner].table(layout.DESIGNS)
            return _design(record.choice("queued design", layout.FIRST_DESIGN - code, designs))
        return code if code < 0 else record.index("queued building", code, layout.LAST_BUILDING + 1)

    def leader(self, number: int, record: Fields) -> Leader:
        skills = dict(_skills(record.number(38, "I"), layout.COMMON_SKILLS))
        if record.number(35) == 1:  # A ship's officer has other skills in the same bits.
            skills.update(_skills(record.number(42, "I"), layout.COLONY_SKILLS))
        return Leader(
            name=record.text(0, 15) or f"Leader {number}",
            player=record.index("player", record.number(58, "b"), len(self.players)),
            skills=skills,
            value=0 if number == layout.UNPAID_LEADER else record.number(50, "H"),
            experience=record.number(36, "H"),
            journey=record.number(55),
        )

    def player(self, number: int, record: Fields) -> Player:
        if (tax_rate := record.number(49)) not in layout.TAX_RATES:
            raise record.damaged(f"tax rate {tax_rate} is out of range (0 to 50 in steps of 10)")
        under_way = record.index("the count of colonists under way", record.number(64, "h"), layout.MOST_TRANSITS + 1)
        _, _, ship_upkeep, spy_upkeep, tribute, _ = record.numbers(184, "6h")
        return Player(
            number=number,
            name=record.text(1, 20),
            race_name=record.text(21, 15) or f"Race {number}",
            government=record.choice("government", record.number(2207), layout.GOVERNMENTS),
            picks=_picks(record),
            human=record.number(40) == layout.HUMAN,
            eliminated=bool(record.number(36)),
            treasury=record.number(50, "i"),
            tax_rate=tax_rate,
            freighters=max(0, record.number(54, "h")),
            spies=max(0, spy_upkeep),  # They cost 1 BC each.
            transits=tuple(self.transit(record, word) for word in record.numbers(66, f"{under_way}I")),
            topics=_known(record.numbers(196, "83B")),
            techs=_known(record.numbers(279, "212B")),
            research_topic=record.index("research topic", record.number(801), 83),
            research_tech=record.index("research technology", record.number(802), 212),
            research_points=max(0, record.number(491, "i")),
            income=record.number(178, "h"),
            research=record.number(172, "h"),
            ship_upkeep=ship_upkeep,
            tribute=tribute,
        )

    def transit(self, record: Fields, word: int) -> Transit:
        return Transit(
            colony=bits(word, 0, 8),
            planet=record.index("a travelling colonist's destination", bits(word, 8, 8), len(self.planets)),
            race=self.race(record, bits(word, 16, 4)),
            turns=bits(word, 20, 4),
            job=record.choice("a travelling colonist's job", bits(word, 24, 2), JOBS),
        )


def _is_outpost(colony: Fields) -> bool:
    return colony.number(0, "b") != -1 and colony.number(6) != 0


def _is_inhabited(colony: Fields) -> bool:
    return colony.number(0, "b") != -1 and not _is_outpost(colony) and colony.number(10) > 0


def _is_hired(leader: Fields) -> bool:
    return leader.number(57, "b") in layout.HIRED and leader.number(58, "b") != -1


def _known(statuses: tuple[int, ...]) -> frozenset[int]:
    return frozenset(number for number, status in enumerate(statuses) if status == layout.KNOWN)


def _design(record: Fields) -> Design:
    hull = record.choice("hull", record.number(16), layout.HULLS)
    role = layout.CIVILIAN_ROLES.get(record.number(17), "warship")
    return Design(record.text(0, 16), hull, role, cost=record.number(94, "H"))


def _skills(word: int, slots: Mapping[str, int]) -> Iterator[tuple[str, Grade]]:
    for skill, slot in slots.items():
        if grade := bits(word, 2 * slot, 2):
            yield skill, "normal" if grade == 1 else "advanced"


def _picks(player: Fields) -> Race:
    government, growth, farming, industry, science, money, _, _, _, spying, *flags = player.numbers(2207, "31b")
    picked = dict(zip(layout.TRAITS, flags, strict=True))
    traits = [trait for trait, flag in picked.items() if flag > 0]
    if picked["rich_homeworld"] < 0:
        traits.append("poor_homeworld")
    # An edited race can have both of a pair, and then the better one counts.
    overruled = {worse for better, worse in OPPOSITE_TRAITS if better in traits}
    return Race(
        government=layout.GOVERNMENTS[government - government % 2],
        growth=growth,
        farming=Decimal(farming) / 2,
        industry=industry,
        science=science,
        money=Decimal(money) / 2,
        spying=spying,
        traits=tuple(trait for trait in traits if trait not in overruled),
    )
