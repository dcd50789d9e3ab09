"""What a player asks of the planner, checked."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from threading import Event

from empire.files.vocabulary import ProperNames
from empire.model import limits
from empire.model.errors import EmpireError
from empire.model.names import Vocabulary
from empire.model.scenario import Scenario
from empire.play.running import check_turns
from empire.search.advice.results import SearchProgress
from empire.search.goals import read_goal
from empire.search.planner.allowances import ALLOWANCES

RESEARCH = "research"
MOST_SECONDS, MOST_TURNS = 1_000_000, 100_000


@dataclass
class Request:
    scenario: Scenario
    typed_goal: str
    turns: int
    seconds: float | None
    trials: int | None
    seed: int
    allow: Sequence[str]
    pin: Sequence[str]
    reserve: int
    workers: int | None
    scheduler: str | None
    progress: Callable[[SearchProgress], object] | None
    cancel: Event | None

    def __post_init__(self) -> None:
        state = self.scenario.state
        check_turns(self.turns, state.turn)
        _check_range("--turns", self.turns, 1, MOST_TURNS)
        if self.seconds is not None and self.trials is not None:
            raise EmpireError("--seconds and --trials both say how long to search. Leave one out.")
        _check_range("--seconds", self.seconds, 0.01, MOST_SECONDS)
        _check_range("--trials", self.trials, 1, limits.RUNS)
        _check_range("--seed", self.seed, 0, limits.SEED)
        _check_range("--reserve", self.reserve, 0, limits.AMOUNT)
        if not state.colonies:
            raise EmpireError("The empire has no colony left to plan for. Fork the campaign at an earlier turn.")
        self.goal = read_goal(self.typed_goal, state)
        typed = [name.strip() for names in self.allow for name in names.split(",") if name.strip()]
        self.allow = [Vocabulary(ALLOWANCES).require(name, "--allow") for name in typed]
        pinnable = ProperNames([RESEARCH, *(colony.name for colony in state.colonies.values())])
        self.pin = [pinnable.require(name, "--pin") for name in self.pin]


def _check_range(option: str, value: float | None, least: float, most: float) -> None:
    if value is not None and not least <= value <= most:
        raise EmpireError(f"{option} is {value}, and must be from {least:,} to {most:,}.")
