"""Phase 1: deaths, births and assimilation."""

from collections.abc import Iterable, Mapping

from empire.engine.game import Game
from empire.model.names import words
from empire.model.ruleset import Job
from empire.model.state import Colony, Group
from empire.rules import people

COLONIST = 1000
"""In thousands."""
NO_CHANGE: Mapping[str, int] = {}


def grow(game: Game, colony: Colony) -> Mapping[str, int]:
    """Apply the growth that was on screen, and return the thousands that each race really gained or lost."""
    opening = game.opening
    sheet = opening.sheets[colony.id]
    if sheet.settled and colony.id not in opening.unfed:
        return NO_CHANGE
    growth = opening.growth(colony.id)
    races: Iterable[str] = growth
    if len(growth) > 1:  # Deaths come before births, and the owner's race is first in each.
        races = sorted(growth, key=lambda race: (growth[race] > 0, race != game.state.race, race))
    changes = {}
    for race in races:
        if growth[race]:
            changes[race] = _add_thousands(game, colony, race, growth[race])
    if sheet.captives:
        _assimilate(game, colony)
    return changes


def _add_thousands(game: Game, colony: Colony, race: str, thousands: int) -> int:
    """Return how many of them counted: none do past the last colonist, or past a full colony's 999."""
    spare = colony.spare.get(race, 0) + thousands
    while spare < 0 and _starve(game, colony, race):
        spare += COLONIST
    while spare >= COLONIST and _bear(game, colony, race):
        spare -= COLONIST
    kept = 0 if spare < 0 else spare if spare < COLONIST else COLONIST - 1
    if kept:
        colony.spare[race] = kept
    else:
        colony.spare.pop(race, None)
    return thousands + kept - spare


def _starve(game: Game, colony: Colony, race: str) -> bool:
    survivors = 1 if race == people.protected_race(game.opening.sheets[colony.id]) else 0
    if colony.count(race) <= survivors:
        return False
    group, job = people.most_dispensable([group for group in colony.groups if group.race == race])
    remove(game, colony, group, job)
    game.log("colonist_starved", colony.id, f"{one(race, job)} starved on {colony.name}.", race=race, job=job)
    return True


def _bear(game: Game, colony: Colony, race: str) -> bool:
    if colony.colonists >= game.opening.sheets[colony.id].setting.capacity(race):
        return False
    if not colony.job_ratio and all(present := people.workers_and_scientists(colony)):
        colony.job_ratio = present
    job = people.newborn_job(game.state, game.opening, colony, race)
    colony.add(race, job)
    game.economy.colony_changed(colony)
    game.log("colonist_born", colony.id, f"{one(race, job)} was born on {colony.name}.", race=race, job=job)
    return True


def _assimilate(game: Game, colony: Colony) -> None:
    cost = game.state.rules.constants.assimilation_cost
    colony.assimilation += people.assimilation_rate(game.opening.sheets[colony.id].setting)
    while colony.assimilation >= cost and (captives := [group for group in colony.groups if group.conquered]):
        colony.assimilation -= cost
        group, job = people.most_dispensable(captives)
        remove(game, colony, group, job)
        colony.add(group.race, job)
        message = f"{one(group.race, job)} on {colony.name} was assimilated."
        game.log("colonist_assimilated", colony.id, message, race=group.race, job=job)


def remove(game: Game, colony: Colony, group: Group, job: Job) -> None:
    colony.add(group.race, job, -1, conquered=group.conquered)
    game.economy.colony_changed(colony)


def kill(game: Game, colony: Colony, cause: str, *, spare_androids: bool = False) -> None:
    """One colonist dies of something other than hunger."""
    group, job = people.first_to_die(game.economy.sheet(colony), spare_androids=spare_androids)
    remove(game, colony, group, job)
    message = f"{one(group.race, job)} on {colony.name} died of {cause}."
    game.log("colonist_killed", colony.id, message, race=group.race, job=job, cause=cause)


def cull(game: Game, colony: Colony) -> None:
    """Capacity has fallen, and the excess dies at once."""
    while colony.colonists > max(1, game.economy.sheet(colony).capacity):
        kill(game, colony, "overcrowding")


def one(race: str, job: Job) -> str:
    return f"{'An' if race[0] in 'aeiou' else 'A'} {words(race).title()} {job}"
