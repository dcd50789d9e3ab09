"""Random events that last, turn by turn, and the harm that events do."""

from dataclasses import replace

from empire.engine import colonies, construction, population
from empire.engine.turn import CurrentTurn
from empire.model.names import counted, words
from empire.model.state import Colony, Planet, State
from empire.model.world import Altered, Running
from empire.rules import fleet, fortune, travel
from empire.rules.empire import concerns
from empire.rules.fortune import Dice

_SCORCHED = "radiated"


def run_on(turn: CurrentTurn) -> None:
    """Each running event takes its turn, and may end."""
    state = turn.state
    if not state.world.running:
        return
    before = state.world.running
    state.change_world(running=tuple(filter(None, [_step(turn, event) for event in before])))
    if len(state.world.running) < len(before):
        turn.book.conditions_changed()


def _step(turn: CurrentTurn, event: Running) -> Running | None:
    state = turn.state
    planet = None if event.planet is None else state.galaxy.planets[event.planet]
    system = planet.system if planet else event.system
    where = planet.name if planet else "" if system is None else state.galaxy.systems[system].name

    def end(how: str) -> None:
        message = f"The {words(event.kind)}{f' at {where}' * bool(where)} {how}."
        turn.log("random_event_ended", event.planet, message, event=event.kind)

    if planet and planet.id not in state.colonies:
        return None
    if event.kind in ("plague", "nova"):
        struck = [sheet for sheet in turn.banked.sheets.values() if concerns(event, sheet.conditions.planet)]
        event = replace(event, amount=event.amount - sum(sheet.research for sheet in struck))
    elif event.kind in ("comet", "pirates"):
        event = replace(event, amount=event.amount - _firepower(state, system))
    if event.first_amount and event.amount <= 0:
        end({"plague": "was cured", "nova": "was averted", "comet": "was destroyed"}.get(event.kind, "were driven off"))
    elif event.kind == "comet" and planet and state.turn >= event.due:
        colony, dice = state.colonies[planet.id], Dice(state, "comet")
        hits = max(1, fortune.hits(dice, 3, colony.colonists + len(colony.buildings)))
        end(f"struck, for {counted(hits, 'hit')}")
        damage(turn, colony, hits, "a comet", dice)
    elif event.kind == "nova" and system is not None and state.turn >= event.due:
        end("exploded")
        _scorch(turn, system)
    elif event.kind not in ("plague", "nova", "comet") and fortune.has_run_out(
        state, event.kind, event.began, state.turn
    ):
        end("left" if event.kind == "pirates" else "ended")
    else:
        if event.kind == "pirates":
            _plunder(turn, event)
        return event
    return None


def _firepower(state: State, system: int | None) -> int:
    ships = state.rules.ships
    present = (ship for ship in fleet.berths(state) if ship.system == system and ship.arrives <= state.turn)
    return sum(ships[ship.item].command_points for ship in present if ship.item in ships)


def _plunder(turn: CurrentTurn, pirates: Running) -> None:
    state = turn.state
    exposed = state.freighters > travel.freighters_with_colonists(state)
    if exposed and Dice(state, "plunder").d(max(1, pirates.first_amount)) <= pirates.amount:
        state.freighters -= 1
        turn.book.empire_changed()
        turn.log("random_event", None, "The pirates took a freighter.", event="pirates", freighters=-1)


def _scorch(turn: CurrentTurn, system: int) -> None:
    state = turn.state
    for colony in state.colonies_in(system):
        colonies.lose(turn, colony, f"The nova killed {counted(colony.colonists, 'colonist')} on {colony.name}.")
        state.free_planets |= {colony.id}
    for planet in state.galaxy.planets_in[system]:
        alter(turn, replace(planet, climate=_SCORCHED))


def alter(turn: CurrentTurn, planet: Planet) -> None:
    """Put a changed planet on the map."""
    state = turn.state
    change = Altered(planet.id, planet.climate, planet.minerals)
    state.change_world(altered=(*(each for each in state.world.altered if each.planet != planet.id), change))
    state.galaxy = state.galaxy.after([change])
    if planet.id in state.colonies:
        state.colonies[planet.id].planet = planet
    turn.book.conditions_changed()


def damage(turn: CurrentTurn, colony: Colony, hits: int, cause: str, dice: Dice) -> None:
    """Each hit takes a building or a colonist, all being equally likely. The last colonist survives."""
    for hit in range(hits):
        buildings = sorted(name for name in colony.buildings if not turn.state.rules.buildings[name].permanent)
        exposed = [*buildings, *[""] * (colony.colonists - 1)]
        if not exposed:
            return
        if name := dice.pick(exposed, f"hit {hit}"):
            message = f"{cause.capitalize()} destroyed the {words(name)} on {colony.name}."
            turn.log("building_destroyed", colony.id, message, building=name)
            construction.demolish(turn, colony, name)
        else:
            population.kill(turn, colony, cause)
