"""From a plan file to a grid of runs, with every mistake in it reported before any run is played."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from empire.files.axes import RULES, SEED, Axis
from empire.files.plan import Plan, read_plan, reject
from empire.files.reader import Reader
from empire.files.ruleset import PUBLISHED, load_rules
from empire.files.scenario import bundled_scenarios, scenario_document
from empire.files.tidy import peek
from empire.files.toml import parse
from empire.model.errors import EmpireError
from empire.model.names import Vocabulary, quoted
from empire.model.orders import Appoint
from empire.model.policy import CUSTOM, PARAMETERS, POLICIES
from empire.model.scenario import Scenario
from empire.model.text import is_file
from empire.play.running import check_turns
from empire.search.sweep.grid import SAVE_AXES, Choice, Grid, SaveStart, ScenarioStart, plain_document
from empire.store import files
from empire.store.save import Save


class Sweep(NamedTuple):
    plan: Plan
    grid: Grid
    save: Save | None


def load_sweep(path: Path) -> Sweep:
    reader = Reader(str(path))
    plan = read_plan(path, reader)
    start: ScenarioStart | SaveStart
    try:
        save = _save(plan)
        start = save_start(save, plan.turn) if save else _scenario_start(plan)
        if isinstance(start, SaveStart):
            check_turns(plan.turns, start.start.state.turn)
    except EmpireError as error:
        reject(reader, "", error)
        reader.finish()
    axes = tuple(axis for axis in plan.axes if not save or _suits_a_save(reader, axis))
    grid = Grid(start, plan.turns, axes)
    _Probe(reader, grid, plan.scenario or plan.save or "").check()
    reader.finish()
    return Sweep(plan, grid, save)


def _save(plan: Plan) -> Save | None:
    """A path starts from the plan's folder. A bare name is also looked for where other commands would."""
    if plan.save is None:
        return None
    path = files.save_path(plan.save)
    beside = plan.path.parent / path
    return Save.open(beside if is_file(beside) or not is_file(path) else path)


def save_start(save: Save, turn: int | None) -> SaveStart:
    scenario = save.scenario(turn)
    rules, document = scenario.state.rules, parse(save.rows("SELECT scenario FROM campaign")[0]["scenario"], "")
    names = Vocabulary([*rules.races, *rules.ships], plurals=False)
    typed = [name for table in ("race", "ship") for name in peek(document, table) or ()]
    return SaveStart(scenario, frozenset(filter(None, map(names.find, typed))))


def _scenario_start(plan: Plan) -> ScenarioStart:
    assert plan.scenario is not None
    beside = plan.path.parent / plan.scenario
    by_name = Vocabulary(bundled_scenarios()).find(plan.scenario) or is_file(Path(plan.scenario)) or not beside.suffix
    document = scenario_document(plan.scenario if by_name and not is_file(beside) else beside)
    return ScenarioStart(plain_document(document), load_rules(str(peek(document, "rule") or PUBLISHED)))


def _suits_a_save(reader: Reader, axis: Axis) -> bool:
    if axis.key in SAVE_AXES or axis.key in PARAMETERS:
        return True
    advice = f"Start from a scenario, or vary {', '.join(SAVE_AXES)} or a governor's parameters."
    reader.reject(f"axis {quoted(axis.key)}", f"it cannot change in a campaign that is under way. {advice}")
    return False


class _Probe:
    """Tries each value of each axis. One that works in some company is no mistake, though a run with it may fail."""

    def __init__(self, reader: Reader, grid: Grid, source: str) -> None:
        self.reader, self.grid, self.source = reader, grid, source
        self.rulesets = [{RULES: rules} for axis in grid.axes if axis.key == RULES for rules in axis.values] or [{}]
        self.governed = False

    def check(self) -> None:
        first = self.grid.choice(1)
        base = self._faults([first, {}], self.rulesets)
        for fault in base:
            self.reader.reject(self.source, fault)
        sound = not base
        for axis in self.grid.axes:
            faults: dict[str, None] = {}
            for label, value in zip(axis.labels, axis.values, strict=True) if axis.key != SEED else ():
                one = {axis.key: value}
                found = self._faults([{**first, **one}, one], [one] if axis.key == RULES else self.rulesets)
                lead = f"{label}: " if axis.key in (RULES, "orders") else ""
                faults |= {lead + fault: None for fault in found if fault not in base}
            for fault in faults:
                self.reader.reject(f"axis {quoted(axis.key)}", fault)
            sound = sound and not faults
        if sound and not self.governed:
            for key in (key for key in first if key in PARAMETERS or key.startswith("governors.")):
                advice = 'Add the axis governor = "balanced".'
                self.reader.reject(f"axis {quoted(key)}", f"no governor is in office, so it changes nothing. {advice}")

    def _faults(self, choices: list[Choice], rulesets: list[dict[str, object]]) -> list[str]:
        """None if any of these can start a run, or else what is wrong with the last."""
        faults: list[str] = []
        for choice in choices:
            for rules in rulesets:
                try:
                    mandates = set(_mandates(self.grid.start.scenario({**choice, **rules})))
                except EmpireError as error:
                    faults = [_plainly(line) for line in str(error).splitlines()]
                    continue
                if all(policy.startswith(CUSTOM) for policy in mandates):
                    faults = [
                        'it has a custom governor, which only Python can run. Add the axis governor = "balanced".'
                    ]
                    continue
                self.governed = self.governed or not mandates.isdisjoint(POLICIES)
                return []
        return faults


def _mandates(scenario: Scenario) -> Iterator[str]:
    state = scenario.state
    yield state.governor.policy
    yield from (colony.governor.policy for colony in state.colonies.values() if colony.governor)
    yield from (given.order.policy for given in scenario.orders if isinstance(given.order, Appoint))


def _plainly(fault: str) -> str:
    """Without the place where the value was put for the user, who did not type it there."""
    for place in ("empire: ", "order (tax): ", "order (governor): ", "parameters: "):
        fault = fault.removeprefix(place)
    head, _, rest = fault.partition(": ")
    return rest if head.removeprefix("governors.") in POLICIES else fault
