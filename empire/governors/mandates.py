"""Who governs what, by which parameters, and what the player has kept from them."""

from dataclasses import replace
from functools import lru_cache
from typing import Any

from empire.model import orders
from empire.model.policy import POLICIES, Mandate, Policy
from empire.model.state import Colony, State


def policy_under(state: State, mandate: Mandate) -> Policy | None:
    """The stock parameters, then the scenario's, then the order's own. None unless the governor is a stock one."""
    if mandate.policy not in POLICIES:
        return None
    return _policy(mandate.policy, (*state.policies.get(mandate.policy, {}).items(), *mandate.parameters))


@lru_cache(maxsize=256)
def _policy(name: str, changes: tuple[tuple[str, Any], ...]) -> Policy:
    return replace(POLICIES[name], **dict(changes))


def is_nursery(policy: Policy | None) -> bool:
    return policy is not None and policy.ship_above == 0


@lru_cache(maxsize=256)
def home_policy(nursery: Policy) -> Policy:
    """For the colonies that take in the young, in an empire of nurseries."""
    return replace(nursery, ship_above=100, house_below=0)


def anyone_in_office(state: State) -> bool:
    if state.governor.policy in POLICIES:
        return bool(state.colonies)
    return any(colony.governor.policy in POLICIES for colony in state.colonies.values() if colony.governor)


def is_held(state: State, colony: Colony) -> bool:
    """Whether the player has lately shipped someone to or from it."""
    return colony.held_until >= max(1, state.turn)


def allowed(state: State, order: orders.Order) -> bool:
    """Whether a governor's order leaves alone what the player has decided."""

    def colonies(*names: str) -> list[Colony]:
        planets = [state.galaxy.planet_named.get(name) for name in names]
        return [state.colonies[planet.id] for planet in planets if planet and planet.id in state.colonies]

    match order:
        case orders.Jobs():
            return not any("jobs" in colony.pins for colony in colonies(order.colony))
        case orders.Build():
            return all(colony.pins.isdisjoint(("queue", *order.queue)) for colony in colonies(order.colony))
        case orders.Move():
            staffed = any("jobs" in colony.pins for colony in colonies(order.origin))
            return not staffed and not any(is_held(state, colony) for colony in colonies(order.origin, order.to))
        case orders.Tax() | orders.Research():
            return order.kind not in state.pins
        case orders.Post():
            return f"leader:{order.leader}" not in state.pins
        case orders.Appoint():
            # An appointment lifts every pin in its reach.
            reach = colonies(order.colony) if order.colony else [c for c in state.colonies.values() if not c.governor]
            pinned = any(colony.pins or is_held(state, colony) for colony in reach)
            return not pinned and bool(order.colony or not state.pins)
    return True
