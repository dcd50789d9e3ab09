"""A sweep's runs: each is one value from every axis, applied to a common start. This is the job that workers get."""

from collections.abc import Mapping
from copy import deepcopy
from dataclasses import dataclass, replace
from functools import partial
from math import prod
from typing import Any

from empire.files import schema
from empire.files.axes import ORDERS, RULES, SEED, Axis, put
from empire.files.orders import orders_from
from empire.files.reader import Reader
from empire.files.scenario import scenario_from
from empire.files.tidy import peek
from empire.files.vocabulary import rule_names
from empire.model.errors import EmpireError
from empire.model.orders import Amend, Given
from empire.model.policy import PARAMETERS, POLICIES
from empire.model.ruleset import Ruleset
from empire.model.scenario import Scenario
from empire.model.state import State
from empire.play.custom import govern_with
from empire.play.turns import play
from empire.rules.record import Summary, TurnRecord

Choice = Mapping[str, Any]
"""A value for each of some axes."""
History = list[tuple[Any, ...]]

HISTORY_COLUMNS = (*Summary._fields, "research_points", "tax_rate")
SAVE_AXES = (SEED, RULES, "government", "tax_rate", "governor", ORDERS)
"""With the governors' parameters, all that orders can change in a campaign under way."""


@dataclass(frozen=True)
class ScenarioStart:
    document: dict[str, Any]
    rules: Ruleset

    def scenario(self, choice: Choice) -> Scenario:
        document, rules = deepcopy(self.document), choice.get(RULES, self.rules)
        # A parameter for one governor by name wins over the same for all.
        for key, value in sorted(choice.items(), key=lambda item: "." in item[0]):
            if key not in (RULES, ORDERS, SEED):
                put(document, key, deepcopy(value), rules)
        document[SEED] = choice.get(SEED, document.get(SEED, 0))
        scenario = scenario_from(document, origin="", rules=rules)
        scenario.orders += orders_from(choice.get(ORDERS, ()), scenario.state, origin="")
        return scenario


@dataclass(frozen=True)
class SaveStart:
    start: Scenario
    own_names: frozenset[str]
    """The races and ships that the save's scenario defined, which outlast a change of rules."""

    def scenario(self, choice: Choice) -> Scenario:
        scenario = self.start.copy()
        scenario.orders += self.orders(choice)
        return scenario

    def orders(self, choice: Choice) -> list[Given]:
        """What turns a fork of the save into this variant."""
        state, given = self.start.state, []
        amendment = Amend(seed=choice.get(SEED))
        if RULES in choice:
            amendment.rules = self._rules(choice[RULES])
            state = replace(state, rules=amendment.rules, levels=dict.fromkeys(amendment.rules.areas, 0) | state.levels)
        if "government" in choice:
            amendment.government = _government(choice["government"], state)
            state = replace(state, government=amendment.government)
        if amendment != Amend():
            given.append(Given(state.turn + 1, "player", amendment))
        entries = _appointment(choice, state)
        if "tax_rate" in choice:
            entries.append({"do": "tax", "rate": choice["tax_rate"]})
        for entry in entries:
            given += orders_from([entry], state, origin="")
        if "governor" in choice and not any(key in choice for key in PARAMETERS):
            # Appointing the one in office again would hand it what the player has pinned.
            given = [each for each in given if each.order.data() != {"policy": state.governor.policy}]
        return given + orders_from(choice.get(ORDERS, ()), state, origin="")

    def _rules(self, new: Ruleset) -> Ruleset:
        old = self.start.state.rules
        races = {name: race for name, race in old.races.items() if name in self.own_names or name not in new.races}
        ships = {name: ship for name, ship in old.ships.items() if name in self.own_names or name not in new.ships}
        rules = replace(new, races={**new.races, **races}, ships={**new.ships, **ships})
        known = {*rules.techs, *rules.items, *rules.governments, *rules.climates}
        if missing := sorted(_names_in_use(self.start.state) - known):
            raise EmpireError(f'it lacks "{missing[0]}", which the save uses. Let it extend the save\'s ruleset.')
        return rules


def _names_in_use(state: State) -> set[str]:
    names = {state.government, *state.techs, *state.research_queue}
    return names.union(*({colony.climate, *colony.buildings, *colony.queue} for colony in state.colonies.values()))


def _government(typed: Any, state: State) -> str:
    reader = Reader("")
    reader.names = rule_names(vars(state.rules))
    empire = reader.read(schema.Empire, {"race": state.race, "government": typed})
    reader.finish()
    return (empire and empire.government) or state.government


def _appointment(choice: Choice, state: State) -> list[dict[str, Any]]:
    parameters = {key: choice[key] for key in PARAMETERS if key in choice}
    if "governor" in choice:
        policy = choice["governor"]
        if rule_names(vars(state.rules))["governors"].find(str(policy)) not in POLICIES:
            parameters = {}
    elif parameters and state.governor.policy in POLICIES:
        policy, parameters = state.governor.policy, dict(state.governor.parameters) | parameters
    else:
        return []
    return [{"do": "governor", "policy": policy, "parameters": parameters or None}]


@dataclass(frozen=True)
class Grid:
    """Runs are numbered from 1, and the last axis changes fastest."""

    start: ScenarioStart | SaveStart
    turns: int
    axes: tuple[Axis, ...]

    def __len__(self) -> int:
        return prod(len(axis.values) for axis in self.axes)

    def places(self, run: int) -> list[tuple[Axis, int]]:
        rest, places = run - 1, []
        for axis in reversed(self.axes):
            rest, place = divmod(rest, len(axis.values))
            places.append((axis, place))
        return places[::-1]

    def choice(self, run: int) -> Choice:
        return {axis.key: axis.values[place] for axis, place in self.places(run)}

    def __call__(self, run: int) -> History:
        """Play a run. Its history leaves out the turns that a save has played already."""
        scenario = self.start.scenario(self.choice(run))
        opening = [_row(TurnRecord.at_rest(scenario.state))] if isinstance(self.start, ScenarioStart) else []
        return opening + [_row(record) for record in play(scenario, self.turns, partial(govern_with, None))]


def _row(record: TurnRecord) -> tuple[Any, ...]:
    return (*record.summary(), record.state.research_points, record.state.tax_rate)


def plain_document(document: dict[str, Any]) -> dict[str, Any]:
    """A scenario's tables without its `rules`, which travel beside them, and with its seed under the usual key."""
    rest = {key: value for key, value in document.items() if all(peek({key: 1}, k) is None for k in ("rule", SEED))}
    return rest if (seed := peek(document, SEED)) is None else {SEED: seed} | rest
