"""The orders by which a player tells what has happened in their own game."""

from dataclasses import replace

from empire.engine import battles, leaders, research
from empire.engine.turn import CurrentTurn, Refused
from empire.model import orders
from empire.model.names import identifier, words
from empire.model.state import Leader
from empire.model.world import Treaty
from empire.rules import reach, treaties
from empire.rules.leaders import has_vacancy, price


def guard_beaten(turn: CurrentTurn, order: orders.GuardBeaten) -> None:
    system = turn.system(order.system)
    if system.id in turn.state.world.guards:
        _open(turn, system.id)
    elif system.id in turn.state.blockades:  # As by a monster that a random event brought.
        battles.lift_blockade(turn, system.id)
    else:
        raise Refused(f"nothing guards {system.name}")


def blockade_ended(turn: CurrentTurn, order: orders.BlockadeEnded) -> None:
    state, system = turn.state, turn.system(order.system)
    if state.world.guards.get(system.id) == "enemy":
        _open(turn, system.id)
    elif system.id in state.blockades:
        battles.lift_blockade(turn, system.id)
    else:
        raise Refused(reach.closure(state, system.id) or f"{system.name} is not blockaded")


def _open(turn: CurrentTurn, system: int) -> None:
    state = turn.state
    guards, name = dict(state.world.guards), state.galaxy.systems[system].name
    guard = guards.pop(system)
    state.change_world(guards=guards)
    who = "the enemy's warships" if guard == "enemy" else reach.guard_name(guard)
    turn.log("guard_beaten", None, f"{name} is rid of {who}.", system=name, guard=guard)
    if system in state.blockades:
        battles.lift_blockade(turn, system)


def treaty_made(turn: CurrentTurn, order: orders.TreatyMade) -> None:
    """Told again, a treaty keeps its level and takes the new figures."""
    state = turn.state
    old = _treaties(turn, order.partner, order.treaty)
    treaty = Treaty(
        partner=old[0].partner if old else order.partner,
        kind=order.treaty,
        colonists=order.colonists or 0,
        counted=treaties.counted(state, order.treaty) if order.colonists else 0,
        percent=order.percent or 0,
        received=order.received or 0,
    )
    treaty = replace(treaty, level=old[0].level if old else -treaties.base(state, treaty))
    state.change_world(treaties=(*(each for each in state.world.treaties if each not in old), treaty))
    turn.book.empire_changed()
    message = f"The {treaty.kind} treaty with {treaty.partner} {'was brought up to date' if old else 'began'}."
    turn.log("treaty_made", None, message, partner=treaty.partner, treaty=treaty.kind)


def treaty_ended(turn: CurrentTurn, order: orders.TreatyEnded) -> None:
    state, ended = turn.state, _treaties(turn, order.partner, order.treaty)
    if not ended:
        standing = ", ".join(f"{each.kind} with {each.partner}" for each in state.world.treaties) or "none"
        raise Refused(f"there is no such treaty with {order.partner}; the empire has {standing}")
    state.change_world(treaties=tuple(each for each in state.world.treaties if each not in ended))
    turn.book.empire_changed()
    for each in ended:
        message = f"The {each.kind} treaty with {each.partner} ended."
        turn.log("treaty_ended", None, message, partner=each.partner, treaty=each.kind)


def _treaties(turn: CurrentTurn, partner: str, kind: str | None) -> list[Treaty]:
    standing = turn.state.world.treaties
    return [each for each in standing if each.partner.casefold() == partner.casefold() and kind in (None, each.kind)]


def tech_gained(turn: CurrentTurn, order: orders.TechGained) -> None:
    if order.tech in turn.state.techs:
        raise Refused(f"{words(order.tech)} is already known")
    research.gain(turn, order.tech, "tech_gained", "We came by")


def leader_hired(turn: CurrentTurn, order: orders.LeaderHired) -> None:
    state = turn.state
    leader = Leader(name=order.leader, skills=dict(order.skills), value=order.value, experience=order.experience)
    bc = price(state, leader)
    if identifier(leader.name) in map(identifier, state.leaders):
        raise Refused(f"{leader.name} already serves the empire")
    if not has_vacancy(state, leader):
        raise Refused(f"an empire has at most {state.rules.constants.most_colony_leaders} colony leaders; dismiss one")
    if bc > state.treasury:
        raise Refused(f"{leader.name} costs {bc} BC, and the treasury holds {state.treasury}")
    if order.system:
        leaders.check_post(turn, turn.system(order.system))
    state.leaders[leader.name] = leader
    state.treasury -= bc
    turn.record.bought += bc
    turn.book.conditions_changed()
    turn.log("leader_hired", None, f"{leader.name} was hired for {bc} BC.", leader=leader.name, bc=-bc)
    if order.system:
        leaders.post(turn, orders.Post(leader.name, order.system))


def leader_dismissed(turn: CurrentTurn, order: orders.LeaderDismissed) -> None:
    if order.leader not in turn.state.leaders:
        raise Refused(f"{order.leader} does not serve the empire")
    leaders.dismiss(turn, order.leader)
    turn.log("leader_dismissed", None, f"{order.leader} was dismissed.", leader=order.leader)
