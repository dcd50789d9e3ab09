"""Phase 4, after the landings: conquests, blockades and attacks."""

from collections.abc import Mapping, Sequence

from empire.engine import colonies, construction, population
from empire.engine.turn import CurrentTurn
from empire.model.names import counted, words
from empire.model.state import JOBS, Colony
from empire.model.threats import Attack, Blockade, Conquest
from empire.rules import conflict


def open_hostilities(turn: CurrentTurn) -> dict[int, list[Attack]]:
    """Carry out this turn's conquests and blockades, and return the attacks that each colony must face."""
    state = turn.state
    attacks: dict[int, list[Attack]] = {}
    for event in turn.record.outside:
        if isinstance(event, Conquest):
            _conquer(turn, event)
        elif isinstance(event, Blockade):
            blockade(turn, state.galaxy.system_named[event.system].id, event.turns)
        elif isinstance(event, Attack):
            target = state.galaxy.planet_named[event.colony].id
            if target in state.colonies:
                attacks.setdefault(target, []).append(event)
            else:
                turn.log("threat_passed", target, f"An attack on {event.colony} found no colony of ours there.")
    return attacks


def survives(turn: CurrentTurn, colony: Colony, attacks: Mapping[int, Sequence[Attack]]) -> bool:
    """Fight each attack on a colony in turn, and return whether the colony is still ours."""
    if turn.state.colonies.get(colony.id) is not colony:  # A nova has taken it.
        return False
    for attack in attacks.get(colony.id, ()):
        defense = conflict.defense(colony, turn.book.conditions(colony))
        outcome = "repelled" if defense >= attack.strength else attack.outcome
        ships_lost = 0 if outcome == "repelled" else len(colony.ships)
        result = "repelled it" if outcome == "repelled" else "was defeated"
        message = f"{colony.name} met an attack of {attack.strength} with a defense of {defense}, and {result}."
        facts = {"strength": attack.strength, "defense": defense, "outcome": outcome, "ships_lost": ships_lost}
        turn.log("battle", colony.id, message, **facts)
        if outcome == "repelled":
            continue
        colony.ships = ()
        turn.book.colony_changed(colony)
        if outcome == "capture":
            colonies.lose(turn, colony, f"{colony.name} was captured, with {counted(colony.colonists, 'colonist')}.")
            return False
        if outcome == "blockade":
            blockade(turn, colony.planet.system, attack.turns)
        else:
            _bombard(turn, colony, attack)
    return True


def lift_blockades(turn: CurrentTurn) -> None:
    state = turn.state
    for system, until in sorted(state.blockades.items()):
        if until is not None and until <= state.turn:
            lift_blockade(turn, system)


def lift_blockade(turn: CurrentTurn, system: int) -> None:
    del turn.state.blockades[system]
    turn.book.system_changed(system)
    name = turn.state.galaxy.systems[system].name
    turn.log("blockade_ended", None, f"The blockade of {name} ended.", system=name)


def blockade(turn: CurrentTurn, system: int, turns: int) -> None:
    state, name = turn.state, turn.state.galaxy.systems[system].name
    until = state.blockades.get(system, 0)
    state.blockades[system] = None if until is None else max(until, state.turn + turns)
    turn.book.system_changed(system)
    turn.log("blockade_began", None, f"{name} is blockaded for {counted(turns, 'turn')}.", system=name, turns=turns)


def _bombard(turn: CurrentTurn, colony: Colony, attack: Attack) -> None:
    for _ in range(min(attack.kills, colony.colonists - 1)):
        population.kill(turn, colony, "bombardment")
    for name in conflict.bombing_targets(turn.state, colony)[: attack.destroys]:
        turn.log("building_destroyed", colony.id, f"Bombs destroyed the {words(name)} on {colony.name}.", building=name)
        construction.demolish(turn, colony, name)


def _conquer(turn: CurrentTurn, event: Conquest) -> None:
    state = turn.state
    planet = state.galaxy.planet_named[event.planet]
    if planet.id in state.colonies:
        turn.log("threat_passed", planet.id, f"{planet.name} needed no conquering: it is already ours.")
        return
    colony = colonies.establish(turn, planet, ())
    colony.buildings = frozenset(event.buildings)
    for entry in event.population:
        race = entry["race"]
        captive = race != state.race and state.rules.races[race].playable and "telepathic" not in state.owner.traits
        for job in JOBS:
            colony.add(race, job, entry[job + "s"], conquered=captive)
        if entry["thousands"]:
            colony.spare[race] = entry["thousands"]
    turn.book.conditions_changed()
    message = f"{planet.name} was conquered, with {counted(colony.colonists, 'colonist')}."
    turn.log("colony_conquered", planet.id, message, colonists=colony.colonists)
    population.cull(turn, colony)
