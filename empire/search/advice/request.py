"""What a player asks of the planner, checked."""

from empire.files.vocabulary import ProperNames
from empire.model import limits
from empire.model.errors import EmpireError
from empire.model.names import Vocabulary
from empire.model.scenario import Scenario
from empire.play.running import check_turns
from empire.search.advice.options import SearchOptions
from empire.search.goals import read_goal
from empire.search.planner.allowances import ALLOWANCES

RESEARCH = "research"
MOST_SECONDS, MOST_TURNS = 1_000_000, 100_000


class Request:
    def __init__(self, scenario: Scenario, goal: str, turns: int, options: SearchOptions, usual: SearchOptions) -> None:
        """`usual` has the effort to make if the options name none."""
        state = scenario.state
        self.scenario, self.turns, self.options = scenario, turns, options
        effort = usual if options.get("seconds") is None and options.get("trials") is None else options
        self.seconds, self.trials = effort.get("seconds"), effort.get("trials")
        self.seed, self.reserve = options.get("seed", 0), options.get("reserve", 0)
        check_turns(turns, state.turn)
        _check_range("--turns", turns, 1, MOST_TURNS)
        if self.seconds is not None and self.trials is not None:
            raise EmpireError("--seconds and --trials both say how long to search. Leave one out.")
        _check_range("--seconds", self.seconds, 0.01, MOST_SECONDS)
        _check_range("--trials", self.trials, 1, limits.RUNS)
        _check_range("--seed", self.seed, 0, limits.SEED)
        _check_range("--reserve", self.reserve, 0, limits.AMOUNT)
        if not state.colonies:
            raise EmpireError("The empire has no colony left to plan for. Fork the campaign at an earlier turn.")
        self.goal = read_goal(goal, state)
        typed = [name.strip() for names in options.get("allow", ()) for name in names.split(",") if name.strip()]
        self.allow = frozenset(Vocabulary(ALLOWANCES).require(name, "--allow") for name in typed)
        pinnable = ProperNames([RESEARCH, *(colony.name for colony in state.colonies.values())])
        self.pin = frozenset(pinnable.require(name, "--pin") for name in options.get("pin", ()))


def _check_range(option: str, value: float | None, least: float, most: float) -> None:
    if value is not None and not least <= value <= most:
        raise EmpireError(f"{option} is {value}, and must be from {least:,} to {most:,}.")
