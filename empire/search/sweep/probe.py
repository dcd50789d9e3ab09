"""Trying a plan's values before any run is played."""

from collections.abc import Iterator

from empire.files.axes import ORDERS, RULES, SEED, Choice
from empire.files.reader import Reader
from empire.model.errors import EmpireError
from empire.model.names import quoted
from empire.model.orders import Appoint
from empire.model.policy import CUSTOM, PARAMETERS, POLICIES
from empire.model.scenario import Scenario
from empire.model.state import State
from empire.search.sweep.grid import Grid
from empire.search.sweep.starts import varies_race


class Probe:
    """Tries each value of each axis. One that works in some company is no mistake, though a run with it may fail."""

    def __init__(self, reader: Reader, grid: Grid, source: str) -> None:
        self.reader, self.grid, self.source = reader, grid, source
        self.rulesets = [{RULES: rules} for axis in grid.axes if axis.key == RULES for rules in axis.values] or [{}]
        self.governed = False
        self.latest: State
        self.homes: dict[str, State] = {}
        """The start of each race that an axis gives."""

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
                if not found and varies_race(one):
                    self.homes[str(label)] = self.latest
                lead = f"{label}: " if axis.key in (RULES, ORDERS) or isinstance(value, dict) else ""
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
                    scenario = self.grid.start.scenario({**choice, **rules})
                except EmpireError as error:
                    faults = [_plainly(line) for line in str(error).splitlines()]
                    continue
                self.latest, mandates = scenario.state, set(_mandates(scenario))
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
    for place in ("empire: ", "race: ", "order (tax): ", "order (governor): ", "parameters: "):
        fault = fault.removeprefix(place)
    head, _, rest = fault.partition(": ")
    return rest if head.removeprefix("governors.") in POLICIES else fault
