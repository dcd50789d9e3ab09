"""The game's random events: whether one happens, which, and to whom."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar, get_args

from empire.model.state import Colony, State
from empire.model.world import FIRST_STARDATE, Fortune
from empire.rules import research
from empire.rules.dice import roll
from empire.rules.workbook import Workbook

T = TypeVar("T")

BY_NUMBER = (
    *("derelict", "climate_change", "comet", "virus", "blunder", "marriage", "donation", "earthquake", "lost_ship"),
    *("flux", "accident", "mineral_depletion", "mineral_deposit", "unused_13", "pirates", "pirate_raid", "plague"),
    *("boom", "discovery", "amoeba", "crystal", "dragon", "eel", "hydra", "nova", "anomaly", "beast", "unused_27"),
    "wormhole",
)
"""Every kind that the game draws among. Those that are no `Fortune` pass the economy by."""
ECONOMIC: dict[str, Fortune] = {kind: kind for kind in get_args(Fortune)}
GOOD = {"derelict", "climate_change", "marriage", "donation", "mineral_deposit", "boom", "discovery", "wormhole"}
TERRAN = "terran"

_FIRST_TURN = 50
_EARLIEST = {"comet": 200, "nova": 200, "amoeba": 100, "eel": 150, "crystal": 200, "hydra": 250, "dragon": 300}
_QUIET_TURNS = 5
_DRAWS = 5
_LUCK_TURNS = 6
_SHORTEST, _LONGEST, _ENDING_PERCENT = 6, 22, 5
_PIRATE_FIFTHS = (1, 2, 3, 5, 4)


class Dice(NamedTuple):
    """This turn's, for one purpose."""

    state: State
    purpose: str

    def d(self, sides: int, subject: object = "") -> int:
        """1 to `sides`."""
        return 1 + roll(sides, self.state.seed, self.state.turn, self.purpose, str(subject))

    def pick(self, among: Sequence[T], subject: object = "") -> T:
        return among[self.d(len(among), subject) - 1]


def game_turn(state: State) -> int:
    """Counted from the start of the game, which an imported campaign joins later."""
    return state.first_stardate - FIRST_STARDATE + state.turn


def difficulty(state: State) -> int:
    """0 for tutor to 4 for impossible."""
    known = state.rules.difficulties.get(state.world.difficulty)
    return known.level if known else 2


def chance_in_512(state: State) -> int:
    """That anything happens in the galaxy in this turn."""
    last, level = state.world.last_event, difficulty(state)
    since = game_turn(state) if last is None else state.turn - last
    return 0 if game_turn(state) < _FIRST_TURN or since <= _QUIET_TURNS else since * (level + 1) // (level + 2)


def is_lucky_turn(state: State) -> bool:
    """A lucky race has good events of its own, the likelier the longer it has waited."""
    return Dice(state, "luck").d(1000) <= state.world.luck // _LUCK_TURNS


def draw(book: Workbook, *, ours: bool, only_good: bool) -> str | None:
    """The first possible kind among five draws. Of another empire we know nothing, so anything suits it."""
    state = book.state
    for attempt in range(_DRAWS if game_turn(state) >= _FIRST_TURN else 0):
        kind = Dice(state, "good event" if only_good else "event").pick(BY_NUMBER, attempt)
        if (
            kind not in state.world.past_events
            and game_turn(state) >= _EARLIEST.get(kind, 0)
            and (kind in GOOD or not (only_good or difficulty(state) == 0))
            and (not ours or kind not in ECONOMIC or targets(book, ECONOMIC[kind]))
        ):
            return kind
    return None


def targets(book: Workbook, kind: Fortune) -> list[Colony]:
    """The colonies that an event could fall on. One that falls on the whole empire takes any of them, or none."""
    state, rules = book.state, book.state.rules
    richest = list(rules.minerals)[-1]

    def provincial(colony: Colony) -> bool:
        return not book.conditions(colony).total["capitol"]

    def is_exposed(colony: Colony) -> bool:
        return (
            provincial(colony) and colony.climate not in ("toxic", "radiated") and "tolerant" not in state.owner.traits
        )

    needs: dict[Fortune, Callable[[Colony], object]] = {
        "climate_change": lambda c: is_below_terran(state, c),
        "mineral_deposit": lambda c: c.planet.minerals != richest,
        "mineral_depletion": lambda c: c.planet.minerals == richest and provincial(c),
        "boom": lambda c: book.sheet(c).colonists < book.sheet(c).capacity,
        "plague": lambda c: provincial(c) and book.sheet(c).research,
        "comet": provincial,
        "earthquake": provincial,
        "nova": provincial,
        "accident": is_exposed,
        "discovery": lambda _: research.current_topic(state),
        "virus": lambda _: state.research_points >= 10,
        "pirate_raid": lambda _: state.treasury >= 100,
        "pirates": lambda _: state.freighters >= 4 and pirate_strength(book) >= 5,
    }
    return list(filter(needs.get(kind), state.colonies.values()))


def is_below_terran(state: State, colony: Colony) -> bool:
    climates = state.rules.climates
    return climates[colony.climate].capacity_percent < climates[TERRAN].capacity_percent


def hits(dice: Dice, first_die: int, exposed: int) -> int:
    """What a disaster takes: a tenth of all that is exposed, for each pip of two dice."""
    return (dice.d(first_die, "a") + dice.d(3, "b")) * exposed // 10


def pirate_strength(book: Workbook) -> int:
    return book.accounts().command_points_used * _PIRATE_FIFTHS[difficulty(book.state)] // 5


def has_run_out(state: State, kind: str, began: int, turn: int) -> bool:
    """A timed event runs six turns, then ends with a chance of one in twenty a turn, and after 22 at the latest."""
    age = turn - began
    return age >= _LONGEST or (age >= _SHORTEST and roll(100, state.seed, turn, "ending", kind) < _ENDING_PERCENT)


def is_grounded(state: State) -> bool:
    """In a hyperspace flux no ship sets out."""
    return any(each.kind == "flux" for each in state.world.running) and "trans_dimensional" not in state.owner.traits
