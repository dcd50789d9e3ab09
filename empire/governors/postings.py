"""Posting leaders to the systems where they add most."""

from collections.abc import Iterator
from heapq import nlargest
from typing import cast

from empire.governors.appraisal import Appraisal
from empire.governors.council import Council
from empire.model.effects import Effect
from empire.model.orders import Order, Post
from empire.model.policy import Policy
from empire.model.state import Leader
from empire.rules import leaders

RESHUFFLE_TURNS = 10
WORTH_THE_JOURNEY = 1.3
"""Leaders yield nothing on the way, so they change posts only if they will then add this many times as much."""
SHORTLIST = 12
"""Only so many of the most populous systems are considered."""


def post_leaders(council: Council, policy: Policy) -> Iterator[Order]:
    """A leader in the pool takes the best vacant post at once, and every tenth turn all posts are reconsidered."""
    state = council.state
    if not state.leaders or not state.rules.switches.postings_are_pinned:
        return
    free = [
        leader
        for leader in state.leaders.values()
        if leaders.serves_colonies(state, leader) and f"leader:{leader.name}" not in state.pins and not leader.journey
    ]
    pooled = [leader for leader in free if leader.system is None]
    reshuffle = state.turn == 1 or state.turn % RESHUFFLE_TURNS == 0
    if not pooled and not (free and reshuffle):
        return
    worth = _worth(council, policy, free)
    posts = _best_posts(council, worth, pooled)
    if reshuffle:
        kept = {leader.name: leader.system for leader in free if leader.system is not None} | posts
        better = _best_posts(council, worth, free)
        now, then = (sum(worth.get(pair, 0) for pair in each.items()) for each in (kept, better))
        posts = better if then > WORTH_THE_JOURNEY * now else posts
    for name, system in posts.items():
        if state.leaders[name].system != system:
            for holder in free:
                if holder.system == system:
                    yield Post(holder.name)
            yield Post(name, state.galaxy.systems[system].name)


def _worth(council: Council, policy: Policy, free: list[Leader]) -> dict[tuple[str, int], float]:
    """What each leader would add to each likely system."""
    state = council.state
    people: dict[int, int] = {}
    for sheet in council.book.accounts().sheets.values():
        system = sheet.conditions.planet.system
        people[system] = people.get(system, 0) + sheet.colonists
    held = [leader.system for leader in free if leader.system in people]
    worth = {}
    for system in sorted({*nlargest(SHORTLIST, people, key=people.__getitem__), *held}):
        appraisals = [Appraisal(council, colony, policy) for colony in state.colonies_in(system)]
        for leader in free:
            effects = {cast(Effect, kind): amount for kind, amount in leaders.bonuses(state, leader)}
            worth[leader.name, system] = sum(appraisal.effects(effects) for appraisal in appraisals)
    return worth


def _best_posts(council: Council, worth: dict[tuple[str, int], float], movers: list[Leader]) -> dict[str, int]:
    """The best pair of a leader and a system first, then the best of the rest."""
    names = {leader.name for leader in movers}
    taken = {leader.system for leader in council.state.leaders.values() if leader.name not in names}
    posts: dict[str, int] = {}
    for name, system in sorted(worth, key=worth.__getitem__, reverse=True):
        if name in names and name not in posts and system not in taken and worth[name, system] > 0:
            posts[name] = system
            taken.add(system)
    return posts
