"""Phase 4, after the landings: conquests, blockades and attacks."""

from collections.abc import Sequence

from empire.engine import construction, population, settlement
from empire.engine.game import Game
from empire.model.names import counted, words
from empire.model.state import JOBS, Colony
from empire.model.threats import Attack, Blockade, Conquest
from empire.rules import conflict


def open_hostilities(game: Game) -> dict[int, list[Attack]]:
    """Carry out this turn's conquests and blockades, and return the attacks that each colony must face."""
    state = game.state
    attacks: dict[int, list[Attack]] = {}
    for event in game.record.outside:
        if isinstance(event, Conquest):
            _conquer(game, event)
        elif isinstance(event, Blockade):
            _blockade(game, state.galaxy.system_named[event.system].id, event.turns)
        elif isinstance(event, Attack):
            target = state.galaxy.planet_named[event.colony].id
            if target in state.colonies:
                attacks.setdefault(target, []).append(event)
            else:
                game.log("threat_passed", target, f"An attack on {event.colony} found no colony of ours there.")
    return attacks


def defend(game: Game, colony: Colony, attacks: Sequence[Attack]) -> bool:
    """Fight each attack in turn, and return whether the colony is still ours."""
    for attack in attacks:
        defense = conflict.defense(colony, game.economy.setting(colony))
        outcome = "repelled" if defense >= attack.strength else attack.outcome
        ships_lost = 0 if outcome == "repelled" else len(colony.ships)
        result = "repelled it" if outcome == "repelled" else "was defeated"
        message = f"{colony.name} met an attack of {attack.strength} with a defense of {defense}, and {result}."
        facts = {"strength": attack.strength, "defense": defense, "outcome": outcome, "ships_lost": ships_lost}
        game.log("battle", colony.id, message, **facts)
        if outcome == "repelled":
            continue
        colony.ships = ()
        game.economy.colony_changed(colony)
        if outcome == "capture":
            _surrender(game, colony)
            return False
        if outcome == "blockade":
            _blockade(game, colony.planet.system, attack.turns)
        else:
            _bombard(game, colony, attack)
    return True


def lift_blockades(game: Game) -> None:
    state = game.state
    for system, until in sorted(state.blockades.items()):
        if until is not None and until <= state.turn:
            del state.blockades[system]
            game.economy.system_changed(system)
            name = state.galaxy.systems[system].name
            game.log("blockade_ended", None, f"The blockade of {name} ended.", system=name)


def _blockade(game: Game, system: int, turns: int) -> None:
    state, name = game.state, game.state.galaxy.systems[system].name
    until = state.blockades.get(system, 0)
    state.blockades[system] = None if until is None else max(until, state.turn + turns)
    game.economy.system_changed(system)
    game.log("blockade_began", None, f"{name} is blockaded for {counted(turns, 'turn')}.", system=name, turns=turns)


def _bombard(game: Game, colony: Colony, attack: Attack) -> None:
    for _ in range(min(attack.kills, colony.colonists - 1)):
        population.kill(game, colony, "bombardment")
    for name in conflict.bombing_targets(game.state, colony)[: attack.destroys]:
        game.log("building_destroyed", colony.id, f"Bombs destroyed the {words(name)} on {colony.name}.", building=name)
        construction.demolish(game, colony, name)


def _surrender(game: Game, colony: Colony) -> None:
    thousands = population.COLONIST * colony.colonists + sum(colony.spare.values())
    message = f"{colony.name} was captured, with {counted(colony.colonists, 'colonist')}."
    game.log("colony_lost", colony.id, message, colonists=colony.colonists, thousands=thousands)
    del game.state.colonies[colony.id]
    game.record.lost.append(colony)
    game.economy.realm_changed()  # It may have held the capitol.


def _conquer(game: Game, event: Conquest) -> None:
    state = game.state
    planet = state.galaxy.planet_named[event.planet]
    if planet.id in state.colonies:
        game.log("threat_passed", planet.id, f"{planet.name} needed no conquering: it is already ours.")
        return
    colony = settlement.establish(game, planet, ())
    colony.buildings = frozenset(event.buildings)
    for entry in event.population:
        race = entry["race"]
        captive = race != state.race and state.rules.races[race].playable and "telepathic" not in state.owner.traits
        for job in JOBS:
            colony.add(race, job, entry[job + "s"], conquered=captive)
        if entry["thousands"]:
            colony.spare[race] = entry["thousands"]
    game.economy.realm_changed()
    message = f"{planet.name} was conquered, with {counted(colony.colonists, 'colonist')}."
    game.log("colony_conquered", planet.id, message, colonists=colony.colonists)
    population.cull(game, colony)
