"""Runs that start from a save. Each variant is a set of orders for the first new turn."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from empire.files import schema
from empire.files.axes import ORDERS, RULES, SEED, Choice
from empire.files.orders import orders_from
from empire.files.reader import Reader
from empire.files.tidy import peek
from empire.files.toml import parse
from empire.files.vocabulary import rule_names
from empire.model.errors import EmpireError
from empire.model.names import Vocabulary
from empire.model.orders import Amend, Given
from empire.model.policy import PARAMETERS, POLICIES
from empire.model.ruleset import Ruleset
from empire.model.scenario import Scenario
from empire.model.state import State

if TYPE_CHECKING:  # Workers import this module, and would wait for SQLAlchemy.
    from empire.store.save import Save

SAVE_AXES = (SEED, RULES, "government", "tax_rate", "governor", ORDERS)
"""With the governors' parameters, all that orders can change in a campaign under way."""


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


def save_start(save: "Save", turn: int | None) -> SaveStart:
    scenario = save.scenario(turn)
    rules, document = scenario.state.rules, parse(save.rows("SELECT scenario FROM campaign")[0]["scenario"], "")
    names = Vocabulary([*rules.races, *rules.ships], plurals=False)
    typed = [name for table in ("race", "ship") for name in peek(document, table) or ()]
    return SaveStart(scenario, frozenset(filter(None, map(names.find, typed))))
