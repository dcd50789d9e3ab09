"""Posting leaders, and their journeys and promotions at the end of phase 5."""

from empire.engine.turn import CurrentTurn, Refused
from empire.model.orders import Post
from empire.model.state import System
from empire.rules import leaders


def post(turn: CurrentTurn, order: Post) -> None:
    state = turn.state
    leader = state.leaders.get(order.leader)
    if leader is None:
        raise Refused(f"{order.leader} no longer serves the empire")
    system = None if order.system is None else state.galaxy.system_named[order.system].id
    if system == leader.system:
        raise Refused(f"{leader.name} is already there")
    journey = 0
    if system is not None:
        check_post(turn, state.galaxy.systems[system])
        home = any(turn.book.conditions(colony).total["capitol"] for colony in state.colonies_in(system))
        journey = 0 if home and leader.system is None else state.rules.constants.leader_journey
    leader.system, leader.journey = system, journey
    turn.book.conditions_changed()
    message = f"{leader.name} left for {order.system or 'the pool'}."
    arrives = state.turn + max(0, journey - 1)
    turn.log("leader_departed", None, message, leader=leader.name, system=order.system, arrival_turn=arrives)


def check_post(turn: CurrentTurn, system: System) -> None:
    if holder := next((each for each in turn.state.leaders.values() if each.system == system.id), None):
        raise Refused(f"{holder.name} is posted to {system.name}")
    if not turn.state.colonies_in(system.id):
        raise Refused(f"the empire has no colony in {system.name}")


def dismiss(turn: CurrentTurn, name: str) -> None:
    del turn.state.leaders[name]
    turn.book.conditions_changed()


def advance(turn: CurrentTurn) -> None:
    state = turn.state
    for leader in state.leaders.values():
        before = leaders.level(state, leader)
        leader.experience += 1
        if (level := leaders.level(state, leader)) > before:
            turn.book.conditions_changed()
            turn.log("leader_promoted", None, f"{leader.name} reached level {level}.", leader=leader.name, level=level)
        if leader.journey and leader.system is not None:
            leader.journey -= 1
            if not leader.journey:
                turn.book.conditions_changed()
                system = state.galaxy.systems[leader.system].name
                turn.log(
                    "leader_arrived", None, f"{leader.name} took office in {system}.", leader=leader.name, system=system
                )
