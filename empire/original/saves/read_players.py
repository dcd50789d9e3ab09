"""The records of players and of their leaders."""

from collections.abc import Container, Iterator, Mapping, Sequence

from empire.model.state import JOBS, Grade
from empire.original.picks import GOVERNMENTS
from empire.original.saves import layout
from empire.original.saves.fields import Fields, Tables, bits
from empire.original.saves.read_ships import design
from empire.original.saves.records import Leader, Player, Totals, Transit, Treaties


def players(tables: Tables) -> tuple[Player, ...]:
    return tuple(_player(tables, number, record) for number, record in enumerate(tables.players))


def _player(tables: Tables, number: int, record: Fields) -> Player:
    if (tax_rate := record.number(49)) not in layout.TAX_RATES:
        raise record.damaged(f"tax rate {tax_rate} is out of range (0 to 50 in steps of 10)")
    under_way = record.index("the count of colonists under way", record.number(64, "h"), layout.MOST_TRANSITS + 1)
    techs, relations, tributes = record.numbers(279, "212B"), record.numbers(1575, "8B"), record.numbers(1599, "8h")
    others = frozenset(range(len(tables.players))) - {number}
    return Player(
        number=number,
        name=record.text(1, 20),
        race_name=record.text(21, 15) or f"Race {number}",
        government=record.choice("government", record.number(2207), GOVERNMENTS),
        picks=record.numbers(2207, "31b"),
        human=record.number(40) == layout.HUMAN,
        eliminated=bool(record.number(36)),
        treasury=record.number(50, "i"),
        tax_rate=tax_rate,
        freighters=max(0, record.number(54, "h")),
        spies=sum(bits(each, 0, 6) for each in record.numbers(3671, "8B")),
        transits=tuple(_transit(tables, record, word) for word in record.numbers(66, f"{under_way}I")),
        topics=_places(record.numbers(196, "83B"), [layout.KNOWN]),
        techs=_places(techs, [layout.KNOWN]),
        open_techs=_places(techs, layout.OPEN),
        hyper_levels={n: done for n, done in enumerate(record.numbers(540, "8B"), layout.FIRST_HYPER_TOPIC) if done},
        research_topic=record.index("research topic", record.number(801), 83),
        research_tech=record.index("research technology", record.number(802), 212),
        research_points=max(0, record.number(491, "i")),
        designs=tuple(design(each) if each.text(0, 16) else None for each in record.table(layout.DESIGNS)),
        allies=others & _places(relations, [layout.ALLIANCE]),
        enemies=others & _places(relations, layout.WARS),
        trade_treaties=_treaties(record, others, signed=1583, counted=1442),
        research_treaties=_treaties(record, others, signed=1591, counted=1476),
        tribute_percents={
            n: record.choice("tribute", tributes[n], layout.TRIBUTE_PERCENTS) for n in sorted(others) if tributes[n]
        },
        tribute_received=max(0, record.number(3704, "i")),
        luck=max(0, record.number(3699, "h")),
        shown=_totals(record),
    )


def _places(statuses: Sequence[int], wanted: Container[int]) -> frozenset[int]:
    return frozenset(number for number, status in enumerate(statuses) if status in wanted)


def _treaties(record: Fields, others: frozenset[int], *, signed: int, counted: int) -> Treaties:
    """The level of a treaty that has ended stays in the record."""
    colonists, *levels = record.numbers(counted, "9h")
    return Treaties(max(0, colonists), {n: levels[n] for n in sorted(others) if record.number(signed + n)})


def _totals(record: Fields) -> Totals:
    research, gross_income, _, income = record.numbers(172, "4h")
    upkeeps, command_points = record.numbers(184, "6h"), record.numbers(58, "2h")
    return Totals._make((gross_income, *upkeeps, income, research, *command_points))


def _transit(tables: Tables, record: Fields, word: int) -> Transit:
    return Transit(
        colony=bits(word, 0, 8),
        planet=record.index("a travelling colonist's destination", bits(word, 8, 8), len(tables.planets)),
        race=tables.race(record, bits(word, 16, 4)),
        turns=bits(word, 20, 4),
        job=record.choice("a travelling colonist's job", bits(word, 24, 2), JOBS),
    )


def leaders(tables: Tables) -> dict[int, Leader]:
    return {
        number: _leader(tables, number, record)
        for number, record in enumerate(tables.leaders)
        if record.number(57, "b") in layout.HIRED and record.number(58, "b") != -1
    }


def _leader(tables: Tables, number: int, record: Fields) -> Leader:
    skills = dict(_skills(record.number(38, "I"), layout.COMMON_SKILLS))
    if record.number(35) == 1:  # A ship's officer has other skills in the same bits.
        skills.update(_skills(record.number(42, "I"), layout.COLONY_SKILLS))
    return Leader(
        name=record.text(0, 15) or f"Leader {number}",
        player=record.index("player", record.number(58, "b"), len(tables.players)),
        skills=skills,
        value=0 if number == layout.UNPAID_LEADER else record.number(50, "H"),
        experience=record.number(36, "H"),
        journey=record.number(55),
    )


def _skills(word: int, slots: Mapping[str, int]) -> Iterator[tuple[str, Grade]]:
    for skill, slot in slots.items():
        if grade := bits(word, 2 * slot, 2):
            yield skill, "normal" if grade == 1 else "advanced"
