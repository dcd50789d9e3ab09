"""A course's jobs as few standing forms, such as "2 farm, the rest work", which hold as a colony grows."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from empire.model import orders
from empire.model.orders import Order
from empire.model.ruleset import Job
from empire.model.state import JOBS, Colony, Group, State
from empire.rules.record import TurnRecord

Jobs = tuple[int, ...]
"""Farmers, workers and scientists."""


class Form(NamedTuple):
    numbers: Jobs
    rest: Job
    """Its own number is 0."""

    def filled(self, size: int) -> Jobs:
        left, jobs = size, []
        for number in self.numbers:
            jobs.append(min(number, left))
            left -= jobs[-1]
        return tuple(number + left * (job == self.rest) for job, number in zip(JOBS, jobs, strict=True))


Forms = Mapping[str, Form]
"""A colony's, by race."""


class Roster:
    """Read each record as it is played. A colony counts from the first time that its jobs are ordered."""

    def __init__(self) -> None:
        self._jobs: dict[str, list[tuple[int, dict[str, Jobs]]]] = {}

    def read(self, record: TurnRecord, decisions: Sequence[Order]) -> None:
        ordered = {order.colony for order in decisions if isinstance(order, orders.Jobs)}
        for sheet in record.opening.sheets.values() if record.opening else ():
            if (name := sheet.conditions.planet.name) in ordered or name in self._jobs:
                self._jobs.setdefault(name, []).append((record.state.turn, _by_race(record.state, sheet.groups)))

    def stints(self) -> dict[str, dict[int, Forms]]:
        """By colony, and by the turn in which each begins."""
        return {name: dict(_stints(turns)) for name, turns in self._jobs.items()}


def _stints(turns: Sequence[tuple[int, dict[str, Jobs]]]) -> Iterator[tuple[int, Forms]]:
    """Each lasts for as long as every race has a form that fits."""
    first = turns[0][0]
    fitting: dict[str, list[Form]] = {}
    for turn, races in turns:
        still = {
            race: [form for form in fitting.get(race) or _forms(jobs) if form.filled(sum(jobs)) == jobs]
            for race, jobs in races.items()
        }
        if all(still.values()):
            fitting |= still
        else:
            yield first, {race: forms[0] for race, forms in fitting.items()}
            first, fitting = turn, {race: _forms(jobs) for race, jobs in races.items()}
    yield first, {race: forms[0] for race, forms in fitting.items()}


def _forms(jobs: Jobs) -> list[Form]:
    """The most natural first."""
    forms = [Form((*jobs[:n], 0, *jobs[n + 1 :]), job) for n, job in enumerate(JOBS)]
    return sorted(forms, key=lambda form: (any(form.numbers), form.rest == "farmer", sum(form.numbers)))


def _by_race(state: State, groups: Sequence[Group]) -> dict[str, Jobs]:
    """Natives and androids keep their jobs, and are left out."""
    races: dict[str, Jobs] = {}
    for group in groups:
        if state.rules.races[group.race].playable and group.size:
            races[group.race] = tuple(map(sum, zip(races.get(group.race, (0, 0, 0)), group.jobs, strict=True)))
    return races


def orders_for(state: State, colony: Colony, forms: Forms) -> Iterator[Order]:
    """Those that bring a colony's jobs into line. Who of the conquered does what is put right in any case."""
    races, conquered = _by_race(state, colony.groups), {group.race for group in colony.groups if group.conquered}
    for race, jobs in races.items():
        if (form := forms.get(race)) and (form.filled(sum(jobs)) != jobs or race in conquered):
            farmers, workers, scientists = form.numbers
            yield orders.Jobs(colony.name, farmers, workers, scientists, race if len(races) > 1 else None, form.rest)
