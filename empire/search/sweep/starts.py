"""Runs that start at turn 0: from a scenario's tables, or from a galaxy of their own."""

from collections.abc import Mapping
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

from empire.files import races
from empire.files.axes import ORDERS, RACE, RULES, SEED, Choice, put
from empire.files.generating import set_starting_jobs, unstaffed_scenario
from empire.files.orders import orders_from
from empire.files.scenario import scenario_from
from empire.files.tidy import peek
from empire.galaxy.start import PLAIN_HOME, Tables, home_world
from empire.model.ruleset import Ruleset
from empire.model.scenario import Scenario
from empire.model.state import Planet, State
from empire.search.sweep.values import race_in


@dataclass(frozen=True)
class ScenarioStart:
    document: Tables
    rules: Ruleset
    own_home: Mapping[str, str] | None
    """The home world that the picks of the scenario's own race would give. With None, no race changes it."""

    def scenario(self, choice: Choice) -> Scenario:
        return _scenario(self.tables(choice), choice, self.rules)

    def tables(self, choice: Choice) -> Tables:
        document = self._vary(choice)
        if self.own_home and varies_race(choice):
            state = scenario_from(document, origin="", rules=choice.get(RULES, self.rules)).state
            home, wanted = home_of(state), home_world(state.owner)
            # What the scenario's author chose stays, and so does what an axis sets.
            usual = [key for key, value in nature(home).items() if value in (self.own_home[key], PLAIN_HOME[key])]
            changes = {f"colonies.{home.name}.{key}": wanted[key] for key in usual if wanted[key] != nature(home)[key]}
            if changes:
                return self._vary({**changes, **choice})
        return document

    def _vary(self, choice: Choice) -> Tables:
        document, rules = deepcopy(self.document), choice.get(RULES, self.rules)
        # A parameter for one governor by name wins over the same for all.
        for key, value in sorted(choice.items(), key=lambda item: "." in item[0]):
            if key == RACE and (isinstance(value, Mapping) or races.is_custom(value, document, rules)):
                document = races.with_owner(document, race_in(value, rules), rules)
            elif key not in (RULES, ORDERS, SEED):
                put(document, key, deepcopy(value), rules)
        return document | {SEED: choice.get(SEED, document.get(SEED, 0))}


@dataclass(frozen=True)
class GalaxyStart:
    galaxy: Mapping[str, str]
    """The size, age and start, where no axis gives them."""
    rules: Ruleset

    def scenario(self, choice: Choice) -> Scenario:
        rules = choice.get(RULES, self.rules)
        owner = race_in(choice.get(RACE, "human"), rules)
        keywords = {key: str(choice.get(key, value)) for key, value in self.galaxy.items()}
        drawn = unstaffed_scenario(rules, choice.get(SEED, 0), owner, **keywords)
        rest = {key: value for key, value in choice.items() if key != RACE and key not in keywords}
        document = ScenarioStart(drawn, rules, home_world(owner.race)).tables(rest)
        if not any(key.startswith("colonies.") and "population" in key.lower() for key in rest):
            set_starting_jobs(document, rules)
        return _scenario(document, choice, rules)


def _scenario(document: Tables, choice: Choice, rules: Ruleset) -> Scenario:
    scenario = scenario_from(document, origin="", rules=choice.get(RULES, rules))
    scenario.orders += orders_from(choice.get(ORDERS, ()), scenario.state, origin="")
    return scenario


def varies_race(choice: Choice) -> bool:
    return any(key == RACE or (key.startswith("races.") and "trait" in key.lower()) for key in choice)


def home_of(state: State) -> Planet:
    """The planet with the capitol, or else the first colony's."""
    seats = (colony for colony in state.colonies.values() if not colony.buildings.isdisjoint(state.rules.capitols))
    return next(seats, state.colonies[0]).planet


def nature(planet: Planet) -> dict[str, str]:
    """All of a planet that a pick can change."""
    return {key: getattr(planet, key) or "none" for key in PLAIN_HOME}


def plain_document(document: dict[str, Any]) -> dict[str, Any]:
    """A scenario's tables without its `rules`, which travel beside them, and with its seed under the usual key."""
    rest = {key: value for key, value in document.items() if all(peek({key: 1}, k) is None for k in ("rule", SEED))}
    return rest if (seed := peek(document, SEED)) is None else {SEED: seed} | rest
