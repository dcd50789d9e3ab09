"""A whole search, from checking what was asked to writing the fork."""

from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

from empire.files.orders import orders_toml
from empire.model.errors import EmpireError
from empire.model.names import counted, words
from empire.play.running import check_turns, play_fork
from empire.search.optimize.goals import COLUMNS, Goal, read_goal
from empire.search.optimize.search import Found, search
from empire.search.optimize.steps import Step, write_out
from empire.search.optimize.trial import Trials
from empire.search.workers.jobs import Pool
from empire.store import files
from empire.store.save import Save


@dataclass(frozen=True)
class Request:
    """Making one checks it, so that a mistake shows before the search and not after."""

    save: Save
    new: Path
    orders_file: Path | None
    force: bool

    def __post_init__(self) -> None:
        outputs = list(filter(None, (self.new, self.orders_file)))
        if len({path.resolve() for path in (self.save.path, *outputs)}) <= len(outputs):
            raise EmpireError("SAVE, NEW and the orders file must be different files. Give each a name of its own.")
        for path in outputs:
            files.check_free(path, force=self.force)


def trials_for(save: Save, turns: int, goal: str) -> Trials:
    scenario = save.scenario()
    check_turns(turns, scenario.state.turn)
    return Trials(scenario, turns, read_goal(goal, scenario.state))


def optimize(
    request: Request,
    trials: Trials,
    pool: Pool,
    *,
    budget: int,
    seed: int = 0,
    progress: Callable[[int], object] = lambda done: None,
) -> tuple[Found, list[Step]]:
    """Search, and write the best course as a fork. It is played from the same orders that the orders file gets."""
    found = search(trials, pool, budget, seed, progress)
    if trials.goal.tech and found.score.figure is None:
        raise EmpireError(
            f"No plan was found that has {words(trials.goal.tech)} within {counted(trials.turns, 'turn')}, "
            "and nothing was written. Allow more with --turns."
        )
    script = write_out(trials, found.course)
    with ExitStack() as outputs:
        if request.orders_file:
            draft = outputs.enter_context(files.creating(request.orders_file, force=request.force))
            draft.write_text(orders_toml(script.orders), encoding="utf-8")
        draft = outputs.enter_context(files.creating(request.new, force=request.force))
        fork = play_fork(request.save, draft, trials.scenario.state.turn, script.orders, trials.turns)
        if _figure(fork, trials.goal) != found.score.figure:
            raise EmpireError(f"{request.save.path}: its orders changed during the search. Try again.")
    return found, script.steps


def _figure(save: Save, goal: Goal) -> object:
    if goal.tech:
        return save.rows("SELECT min(turn) AS figure FROM tech_history WHERE tech = ?", goal.tech)[0]["figure"]
    return save.rows(f"SELECT {COLUMNS[goal.kind]} AS figure FROM empire_history ORDER BY turn DESC LIMIT 1")[0][
        "figure"
    ]
