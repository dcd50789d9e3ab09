"""The `jobs` order: sharing a colony's jobs out among its races."""

from empire.engine.turn import CurrentTurn, Refused
from empire.model.names import counted, words
from empire.model.orders import Jobs
from empire.model.state import Colony, Group, State


def assign(turn: CurrentTurn, order: Jobs) -> None:
    colony = turn.colony(order.colony)
    groups, farmers, workers = _scope(turn.state, colony, order)
    races = turn.state.rules.races
    # The best farmers farm and the best of the rest work. The conquered are first to do either.
    farming = _deal(
        farmers, {g: g.size for g in sorted(groups, key=lambda g: (-races[g.race].farming, not g.conquered))}
    )
    by_industry = sorted(groups, key=lambda g: (-races[g.race].industry, not g.conquered))
    working = _deal(workers, {group: group.size - farming[group] for group in by_industry})
    colony.groups = tuple(
        Group(group.race, group.conquered, farming[group], working[group], group.size - farming[group] - working[group])
        if group in farming
        else group
        for group in colony.groups
    )
    colony.job_ratio = ()
    turn.book.colony_changed(colony)


def _deal(jobs: int, hands: dict[Group, int]) -> dict[Group, int]:
    for group, free in hands.items():
        hands[group] = min(jobs, free)
        jobs -= hands[group]
    return hands


def _scope(state: State, colony: Colony, order: Jobs) -> tuple[list[Group], int, int]:
    """Whom the order is about, and how many of them are to farm and to work.

    With no race named, its total says whom it means: all who can change jobs, everyone, or the owner's race.
    """
    total = order.farmers + order.workers + order.scientists
    mobile = [group for group in colony.groups if state.rules.races[group.race].playable]
    if order.race and not state.rules.races[order.race].playable:
        raise Refused("natives and androids keep their jobs")
    if not order.race and total == sum([group.size for group in mobile]):
        return mobile, order.farmers, order.workers
    if not order.race and total == colony.colonists:
        fixed = [sum(jobs) for jobs in zip(*(g.jobs for g in colony.groups if g not in mobile), strict=True)]
        if order.farmers < fixed[0] or order.workers < fixed[1] or order.scientists < fixed[2]:
            raise Refused("natives and androids keep their jobs")
        return mobile, order.farmers - fixed[0], order.workers - fixed[1]
    race = order.race or state.race
    if total and total == colony.count(race):
        return [group for group in mobile if group.race == race], order.farmers, order.workers
    present = (
        counted(colony.count(race), f"{words(race)} colonist") if order.race else counted(colony.colonists, "colonist")
    )
    raise Refused(f"it gives {counted(total, 'job')}, and {colony.name} has {present}")
