"""The orders `jobs` and `feed`: sharing jobs out among a colony's races, and finding the farmers who are lacking."""

from empire.engine.turn import CurrentTurn, Refused
from empire.model.names import counted, words
from empire.model.orders import Feed, Jobs
from empire.model.state import Colony, Group, State
from empire.rules import travel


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

    With neither a race nor a job for the rest, its total says whom it means: all who can change jobs, everyone, or
    the owner's race.
    """
    total = order.farmers + order.workers + order.scientists
    mobile = [group for group in colony.groups if state.rules.races[group.race].playable]
    if order.race and not state.rules.races[order.race].playable:
        raise Refused("natives and androids keep their jobs")
    if order.rest:
        groups = [group for group in mobile if order.race in (None, group.race)]
        rest = max(0, sum([group.size for group in groups]) - total)
        return groups, order.farmers + rest * (order.rest == "farmer"), order.workers + rest * (order.rest == "worker")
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


def feed(turn: CurrentTurn, order: Feed) -> None:
    """Put the best farmers to farm, one by one, until nobody goes hungry or nobody is left who could help."""
    while recruits := _recruits(turn):
        _, colony, group = max(recruits, key=lambda recruit: recruit[0])
        colony.add(group.race, "scientist" if group.scientists else "worker", -1, conquered=group.conquered)
        colony.add(group.race, "farmer", conquered=group.conquered)
        colony.job_ratio, colony.last_news = (), turn.state.turn
        turn.book.colony_changed(colony)


def _recruits(turn: CurrentTurn) -> list[tuple[int, Colony, Group]]:
    """Those whose food would reach someone who lacks it, each with their yield."""
    state, accounts = turn.state, turn.book.accounts()
    sheets = accounts.sheets
    reachable = any(not sheets[id_].conditions.blockaded for id_ in accounts.unfed)
    spare_freighter = accounts.carried < state.freighters - travel.freighters_with_colonists(state)
    recruits = []
    for id_, colony in state.colonies.items() if accounts.unfed else ():
        sheet = sheets[id_]
        if id_ in accounts.unfed or (
            reachable and not sheet.conditions.blockaded and (spare_freighter or sheet.surplus < 0)
        ):
            for group in colony.groups:
                profile = sheet.conditions.profile(group.race, group.conquered)
                if (
                    profile.race.playable
                    and profile.farmer.each
                    and group.size > group.farmers
                    and not sheet.conditions.frozen
                ):
                    recruits.append((profile.farmer.each, colony, group))
    return recruits
