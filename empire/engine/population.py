"""Phase 1: deaths, births and assimilation."""

from collections.abc import Iterable, Mapping

from empire.engine.turn import CurrentTurn
from empire.model.names import words
from empire.model.ruleset import Job
from empire.model.state import Colony, Group
from empire.rules import people
from empire.rules.memo import remembered

COLONIST = 1000
"""In thousands."""
NO_CHANGE: Mapping[str, int] = {}


def grow(turn: CurrentTurn, colony: Colony) -> Mapping[str, int]:
    """Apply the growth that was on screen, and return the thousands that each race really gained or lost."""
    opening = turn.opening
    sheet = opening.sheets[colony.id]
    if colony.id not in opening.unfed:
        if sheet.settled:
            return NO_CHANGE
        if len(sheet.groups) == 1 and sheet.untroubled:  # The common case: one race grows, and nobody is born yet.
            race = sheet.groups[0].race
            if 0 < (spare := colony.spare.get(race, 0) + sheet.growth[race]) < COLONIST:
                colony.spare[race] = spare
                return sheet.growth
    growth = opening.growth(colony.id)
    races: Iterable[str] = growth
    if len(growth) > 1:  # Deaths come before births, and the owner's race is first in each.
        races = sorted(growth, key=lambda race: (growth[race] > 0, race != turn.state.race, race))
    changes = {}
    for race in races:
        if growth[race]:
            changes[race] = _add_thousands(turn, colony, race, growth[race])
    if sheet.captives:
        _assimilate(turn, colony)
    return changes


def _add_thousands(turn: CurrentTurn, colony: Colony, race: str, thousands: int) -> int:
    """Return how many of them counted: none do past the last colonist, or past a full colony's 999."""
    spare = colony.spare.get(race, 0) + thousands
    while spare < 0 and _starve(turn, colony, race):
        spare += COLONIST
    while spare >= COLONIST and _bear(turn, colony, race):
        spare -= COLONIST
    kept = 0 if spare < 0 else spare if spare < COLONIST else COLONIST - 1
    if kept:
        colony.spare[race] = kept
    else:
        colony.spare.pop(race, None)
    return thousands + kept - spare


def _starve(turn: CurrentTurn, colony: Colony, race: str) -> bool:
    survivors = 1 if race == people.protected_race(turn.opening.sheets[colony.id]) else 0
    if colony.count(race) <= survivors:
        return False
    group, job = people.most_dispensable([group for group in colony.groups if group.race == race])
    remove(turn, colony, group, job)
    turn.log("colonist_starved", colony.id, f"{one(race, job)} starved on {colony.name}.", race=race, job=job)
    return True


def _bear(turn: CurrentTurn, colony: Colony, race: str) -> bool:
    if colony.colonists >= turn.opening.sheets[colony.id].conditions.capacity(race):
        return False
    if not colony.job_ratio and all(present := colony.jobs[1:]):
        colony.job_ratio = present
    job = people.newborn_job(turn.state, turn.opening, colony, race)
    colony.add(race, job)
    turn.book.colony_changed(colony)
    turn.log("colonist_born", colony.id, f"{one(race, job)} was born on {colony.name}.", race=race, job=job)
    return True


def _assimilate(turn: CurrentTurn, colony: Colony) -> None:
    cost = turn.state.rules.constants.assimilation_cost
    colony.assimilation += people.assimilation_rate(turn.opening.sheets[colony.id].conditions)
    while colony.assimilation >= cost and (captives := [group for group in colony.groups if group.conquered]):
        colony.assimilation -= cost
        group, job = people.most_dispensable(captives)
        remove(turn, colony, group, job)
        colony.add(group.race, job)
        message = f"{one(group.race, job)} on {colony.name} was assimilated."
        turn.log("colonist_assimilated", colony.id, message, race=group.race, job=job)


def remove(turn: CurrentTurn, colony: Colony, group: Group, job: Job) -> None:
    colony.add(group.race, job, -1, conquered=group.conquered)
    turn.book.colony_changed(colony)


def kill(turn: CurrentTurn, colony: Colony, cause: str, *, spare_androids: bool = False) -> None:
    """One colonist dies of something other than hunger."""
    group, job = people.first_to_die(turn.book.sheet(colony), spare_androids=spare_androids)
    remove(turn, colony, group, job)
    message = f"{one(group.race, job)} on {colony.name} died of {cause}."
    turn.log("colonist_killed", colony.id, message, race=group.race, job=job, cause=cause)


def cull(turn: CurrentTurn, colony: Colony) -> None:
    """Capacity has fallen, and the excess dies at once."""
    while colony.colonists > max(1, turn.book.sheet(colony).capacity):
        kill(turn, colony, "overcrowding")


@remembered
def one(race: str, job: Job) -> str:
    return f"{'An' if race[0] in 'aeiou' else 'A'} {words(race).title()} {job}"
