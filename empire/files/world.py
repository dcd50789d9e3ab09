"""The sections of a scenario that describe the world around the colonies."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from empire.files import schema
from empire.model.state import Settler, State
from empire.model.world import Outpost, Running, Treaty, Vessel, World
from empire.rules import treaties

_TARGETS = {
    "boom": "colony",
    "plague": "colony",
    "comet": "colony",
    "nova": "system",
    "pirates": "system",
    "anomaly": "system",
}
_MEASURED = ("plague", "nova", "comet", "pirates")


@dataclass(kw_only=True)
class Surroundings:
    outposts: Sequence[schema.Outpost]
    fleet: Sequence[schema.Ships]
    treaties: Sequence[schema.Treaty]
    running_events: Sequence[schema.RunningEvent]


def wormhole_faults(systems: Sequence[schema.System]) -> Iterator[tuple[str, str]]:
    """Each with the name of its system. Either end may name the other."""
    ends: dict[str, str] = {}
    for system in systems:
        if system.wormhole == system.name:
            yield system.name, "wormhole leads to the system itself. Name its other end."
        elif system.wormhole:
            for here, there in ((system.name, system.wormhole), (system.wormhole, system.name)):
                if ends.setdefault(here, there) != there:
                    yield system.name, f'wormhole: "{here}" already has one, to "{ends[here]}", and can have no second.'


def treaty_faults(kind: str, colonists: int | None, percent: int | None, received: int | None) -> Iterator[str]:
    if kind != "tribute" and (percent or received):
        yield f"percent and received belong to tribute, and not to a {kind} treaty."
    elif kind != "tribute" and colonists is None:
        yield "colonists is missing. A treaty grows with the smaller empire, so say how many the partner has."
    elif kind == "tribute" and not (percent or received):
        yield "tribute needs the percent of our income that we pay, or the BC received in a turn."


def running_faults(event: schema.RunningEvent) -> Iterator[str]:
    if (target := _TARGETS.get(event.kind)) and not getattr(event, target):
        yield f"{target} is missing: a {event.kind} needs one."
    if event.kind in _MEASURED and not event.amount:
        measure = "the RP needed" if event.kind in ("plague", "nova") else "its strength"
        yield f"amount is missing: say what is left of {measure}."


def furnish(state: State, empire: schema.Empire, systems: Sequence[schema.System], around: Surroundings) -> None:
    """Give a starting state its world."""
    system_id = {name: system.id for name, system in state.galaxy.system_named.items()}
    planet_id = {name: planet.id for name, planet in state.galaxy.planet_named.items()}
    state.first_stardate = int(10 * empire.stardate)
    state.world = World(
        limited_range=empire.limited_range,
        random_events=empire.random_events,
        difficulty=empire.difficulty,
        computer=empire.computer,
        draw=empire.draw,
        guards={id_: system.guard for id_, system in enumerate(systems) if system.guard},
        finds={id_: system.find for id_, system in enumerate(systems) if system.find},
        outposts=tuple(Outpost(system_id[each.system], planet_id.get(each.planet or "")) for each in around.outposts),
        running=tuple(
            Running(
                kind=each.kind,
                planet=planet_id[str(each.colony)] if _TARGETS.get(each.kind) == "colony" else None,
                system=system_id[str(each.system)] if _TARGETS.get(each.kind) == "system" else None,
                began=-each.turns,
                due=each.turns_left if each.kind in ("comet", "nova") else 0,
                amount=each.amount,
                first_amount=max(each.amount, each.first_amount or 0) if each.kind in _MEASURED else 0,
            )
            for each in around.running_events
        ),
        past_events=empire.past_events,
        last_event=None if empire.last_event is None else -empire.last_event,
        luck=empire.luck,
    )
    state.change_world(treaties=tuple(_treaty(state, entry) for entry in around.treaties))
    _launch(state, around.fleet)


def _treaty(state: State, entry: schema.Treaty) -> Treaty:
    """One with no level has run long enough to be full."""
    if entry.kind == "tribute":
        return Treaty(partner=entry.partner, kind=entry.kind, percent=entry.percent, received=entry.received)
    counted = treaties.counted(state, entry.kind) if entry.counted is None else entry.counted
    treaty = Treaty(partner=entry.partner, kind=entry.kind, colonists=entry.colonists or 0, counted=counted)
    return replace(treaty, level=treaties.goal(state, treaty) if entry.level is None else entry.level)


def _launch(state: State, fleet: Sequence[schema.Ships]) -> None:
    """Ships at one of our systems are kept with its first colony."""
    vessels: list[Vessel] = []
    settlers: list[Settler] = []
    new_points = 0
    for entry in fleet:
        ship, system = state.rules.ships.get(entry.ship), state.galaxy.system_named[entry.system].id
        new_points += ship.command_points * entry.count if ship and entry.just_built else 0
        if ship is None or ship.role == "colony":
            settlers += [Settler(entry.ship, system, None, entry.arrives or 0)] * entry.count
        elif not entry.arrives and (colonies := state.colonies_in(system)):
            colonies[0].ships += (entry.ship,) * entry.count
        else:
            vessels += [Vessel(entry.ship, system, entry.arrives or 0)] * entry.count
    state.settlers += tuple(settlers)
    state.change_world(fleet=tuple(vessels), new_ship_points=new_points)
