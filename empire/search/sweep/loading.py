"""From a plan file to a grid of runs, with every mistake in it reported before any run is played."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from empire.files import races
from empire.files.axes import GALAXY_KEYS, RULES, Axis
from empire.files.plan import Plan, read_plan, reject
from empire.files.reader import Reader
from empire.files.ruleset import PUBLISHED, load_rules, rule_files
from empire.files.scenario import bundled_scenarios, scenario_document
from empire.files.tidy import peek
from empire.galaxy.start import PLAIN_HOME, home_world
from empire.model.errors import EmpireError
from empire.model.names import Vocabulary, quoted, words
from empire.model.policy import PARAMETERS
from empire.model.state import State
from empire.model.text import is_file
from empire.play.running import check_turns
from empire.search.goals import TECH, UNITS, Goal, read_goal
from empire.search.sweep.forks import SAVE_AXES, SaveStart, save_start
from empire.search.sweep.grid import Grid, Start
from empire.search.sweep.probe import Probe
from empire.search.sweep.starts import GalaxyStart, ScenarioStart, home_of, nature, plain_document
from empire.search.sweep.values import ValueLoader, with_build_orders_read
from empire.store import files
from empire.store.save import Save

_GOALS = Vocabulary([*UNITS, "income", "food", "colonies"], {"thousands": "population", "colony": "colonies"})
"""A sweep can rank by three figures more than a search can aim at."""
_RUNS_TRIED_FOR_A_GOAL = 50


class Sweep(NamedTuple):
    plan: Plan
    grid: Grid
    goal: Goal
    save: Save | None
    inputs: list[Path]
    """The files that it is made from."""
    notes: list[str]
    """What its user should know."""


def load_sweep(path: Path) -> Sweep:
    reader = Reader(str(path))
    loader = ValueLoader(path.parent)
    plan = read_plan(path, reader, loader.load)
    start: Start
    try:
        if save := _save(plan):
            start = save_start(save, plan.turn)
            check_turns(plan.turns, start.start.state.turn)
            loader.files.append(save.path)
        else:
            start = _scenario_start(plan, loader) if plan.galaxy is None else GalaxyStart(plan.galaxy, load_rules())
        rules = start.start.state.rules if isinstance(start, SaveStart) else start.rules
        rules = next((axis.values[0] for axis in plan.axes if axis.key == RULES), rules)
        axes = [replace(axis, values=with_build_orders_read(axis.values, rules)) for axis in plan.axes]
    except EmpireError as error:
        reject(reader, "", error)
        reader.finish()
    grid = Grid(start, plan.turns, tuple(axis for axis in axes if _suits(start, axis, reader)))
    probe = Probe(reader, grid, plan.scenario or plan.save or "galaxy")
    probe.check()
    goal = _goal(plan.goal, grid, reader)
    reader.finish()
    notes = [f"{path}: {note}" for note in _race_notes(grid, probe.homes)]
    return Sweep(plan, grid, goal, save, [path, *loader.files], notes)


def _save(plan: Plan) -> Save | None:
    """A path starts from the plan's folder. A bare name is also looked for where other commands would."""
    if plan.save is None:
        return None
    path = files.save_path(plan.save)
    beside = plan.path.parent / path
    return Save.open(beside if is_file(beside) or not is_file(path) else path)


def _scenario_start(plan: Plan, loader: ValueLoader) -> ScenarioStart:
    assert plan.scenario is not None
    beside = plan.path.parent / plan.scenario
    by_name = Vocabulary(bundled_scenarios()).find(plan.scenario) or is_file(Path(plan.scenario)) or not beside.suffix
    source = Path(plan.scenario) if by_name and not is_file(beside) else beside
    document = scenario_document(source)
    rules = load_rules(named_rules := str(peek(document, "rule") or PUBLISHED))
    race_file = races.race_file(str(peek(peek(document, "empire"), "race")), source.parent)
    loader.files += filter(None, (source, *rule_files(named_rules, Path()), race_file))
    document = with_build_orders_read(loader.detach(document, source.parent), rules)
    document = plain_document(dict(races.spell_out_owner(document, rules, source.parent, plan.scenario)))
    own_home = PLAIN_HOME
    with suppress(EmpireError):  # It may work only with some axis's values.
        own_home = home_world(ScenarioStart(document, rules, None).scenario({}).state.owner)
    return ScenarioStart(document, rules, own_home)


def _suits(start: Start, axis: Axis, reader: Reader) -> bool:
    if isinstance(start, SaveStart) and axis.key not in (*SAVE_AXES, *PARAMETERS):
        advice = f"Start from a scenario, or vary {', '.join(SAVE_AXES)} or a governor's parameters."
        complaint = f"it cannot change in a campaign that is under way. {advice}"
    elif isinstance(start, ScenarioStart) and axis.key in GALAXY_KEYS:
        complaint = 'it is a galaxy\'s, and a scenario has its own map. Put galaxy = "small" in place of scenario.'
    else:
        return True
    reader.reject(f"axis {quoted(axis.key)}", complaint)
    return False


def _goal(typed: str, grid: Grid, reader: Reader) -> Goal:
    """Technologies need only be open to some run, as an uncreative race's are."""
    if ":" not in typed:
        if not (kind := _GOALS.find(typed)):
            reader.reject("", f"goal {Vocabulary([*_GOALS.names, f'{TECH}:NAME']).unknown(typed)}")
        return Goal(kind or "")
    fault = None
    for run in range(1, len(grid) + 1, 1 + len(grid) // _RUNS_TRIED_FOR_A_GOAL):
        with suppress(EmpireError):  # The probe has reported it, or else that run will.
            state = grid.start.scenario(grid.choice(run)).state
            try:
                return read_goal(typed, state, "goal")
            except EmpireError as error:
                fault = fault or error
    reject(reader, "", fault or EmpireError(f"goal {quoted(typed)} cannot be checked, as no run can start."))
    return Goal("")


def _race_notes(grid: Grid, homes: Mapping[str, State]) -> Iterator[str]:
    """What became of each race's picks in a scenario that was not made to measure."""
    if not isinstance(start := grid.start, ScenarioStart) or not start.own_home:
        return
    ruled = [race for race, state in homes.items() if state.government != state.owner.government]
    if ruled and all(axis.key != "government" for axis in grid.axes):
        yield f"the scenario sets the government, in place of the race's own for {'; '.join(ruled)}."
    followed, ignored = [], []
    for race, state in homes.items():
        wanted, got = home_world(state.owner), nature(home := home_of(state))
        picked = [key for key in wanted if wanted[key] != PLAIN_HOME[key]]
        changed = [key for key in wanted if wanted[key] == got[key] != start.own_home[key]]
        if changed:
            followed.append(f"{race} ({_described(got, changed)})")
        if missed := [key for key in picked if got[key] != wanted[key]]:
            ignored.append(f"{race} ({_described(wanted, missed)})")
    if followed:
        yield f"the home world, {home.name}, follows each race's picks: {'; '.join(followed)}."
    if ignored:
        yield (
            f"these home-world picks count for nothing, as the plan or its scenario makes {home.name} otherwise: "
            f'{"; ".join(ignored)}. For a fair test, put galaxy = "small" in place of scenario.'
        )


def _described(planet: Mapping[str, str], keys: list[str]) -> str:
    return ", ".join(f"{key} {words(planet[key])}" for key in keys)
