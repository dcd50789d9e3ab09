"""Random events, in phase 4: those that a scenario lists, and those that are drawn."""

from collections.abc import Callable
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from empire.engine import battles, population, research
from empire.engine.aftermath import alter, damage
from empire.engine.turn import CurrentTurn
from empire.model.names import counted, title, words
from empire.model.state import Colony
from empire.model.threats import RandomEvent
from empire.model.world import Fortune, Lasting, Running
from empire.rules import fortune
from empire.rules.fortune import Dice
from empire.rules.reach import guard_name
from empire.rules.research import current_topic, is_offered


class Strike(NamedTuple):
    """One event as it falls. One that concerns a system, or the whole empire, has one of its colonies."""

    turn: CurrentTurn
    kind: Fortune
    colony: Colony
    dice: Dice

    @property
    def system(self) -> str:
        return self.turn.state.galaxy.systems[self.colony.planet.system].name

    def tell(self, message: str, *, local: bool = True, **facts: object) -> None:
        self.turn.log("random_event", self.colony.id if local else None, message, event=self.kind, **facts)

    def begin(self, kind: Lasting, *, due: int = 0, amount: int = 0) -> None:
        state, planet = self.turn.state, self.colony.planet
        running = Running(
            kind=kind,
            planet=planet.id if kind in ("boom", "plague", "comet") else None,
            system=planet.system if kind in ("nova", "pirates", "anomaly") else None,
            began=state.turn,
            due=due,
            amount=amount,
            first_amount=amount,
        )
        state.change_world(running=(*state.world.running, running))
        self.turn.book.conditions_changed()


def unfold(turn: CurrentTurn) -> None:
    for event in turn.record.outside:
        if isinstance(event, RandomEvent):
            _listed(turn, event)
    if turn.state.world.random_events:
        _drawn(turn)


def _listed(turn: CurrentTurn, event: RandomEvent) -> None:
    """A target that the scenario names need not be one that the game would choose."""
    state = turn.state
    if event.colony:
        among = [colony for colony in state.colonies.values() if colony.name == event.colony]
    elif event.system:
        among = state.colonies_in(turn.system(event.system).id)
    else:
        among = fortune.targets(turn.book, event.event)
    if among:
        if event.event not in state.world.past_events:
            state.change_world(past_events=(*state.world.past_events, event.event))
        _strike(turn, event.event, among)
    else:
        turn.log("threat_passed", None, f"The {words(event.event)} found nothing of ours to fall on.")


def _drawn(turn: CurrentTurn) -> None:
    state, dice = turn.state, Dice(turn.state, "random events")
    lucky = "lucky" in state.owner.traits
    if lucky:
        state.change_world(luck=state.world.luck + 1)
    if lucky and fortune.is_lucky_turn(state):
        state.change_world(luck=0)
        ours, kind = True, fortune.draw(turn.book, ours=True, only_good=True)
    elif dice.d(512) <= fortune.chance_in_512(state):
        ours = dice.d(100, "whose") <= state.rules.constants.event_share_percent
        kind = fortune.draw(turn.book, ours=ours, only_good=False)
    else:
        return
    if kind is None or (ours and lucky and kind not in fortune.GOOD):
        return
    state.change_world(past_events=(*state.world.past_events, kind), last_event=state.turn)
    if kind in fortune.ECONOMIC and (ours or kind == "flux") and state.colonies:
        _strike(turn, fortune.ECONOMIC[kind], fortune.targets(turn.book, fortune.ECONOMIC[kind]))


def _strike(turn: CurrentTurn, kind: Fortune, among: list[Colony]) -> None:
    dice = Dice(turn.state, kind)
    _EFFECTS.get(kind, _monster)(Strike(turn, kind, dice.pick(among, "target"), dice))


def _derelict(event: Strike) -> None:
    event.tell("We salvaged the derelict of an ancient ship.", local=False)
    research.stumble_on(event.turn, event.dice.d(2), event.dice, "The derelict taught us")


def _discovery(event: Strike) -> None:
    state = event.turn.state
    topic = current_topic(state)
    event.tell(f"A secret experiment {f'finished {words(topic)}' if topic else 'came to nothing'}.", local=False)
    if topic:
        techs = [tech for tech in state.rules.topic_techs[topic] if is_offered(state, tech) and tech not in state.techs]
        research.complete(event.turn, topic, techs)
        research.prune_queue(event.turn)


def _virus(event: Strike) -> None:
    state = event.turn.state
    points = min(state.research_points, 50 + event.dice.d(50))
    state.research_points -= points
    event.tell(f"A computer virus destroyed {points} RP.", local=False, points=points)


def _donation(event: Strike) -> None:
    bc = 100 * (1 + fortune.game_turn(event.turn.state) // 20)
    event.turn.windfall(bc)
    event.tell(f"A merchant gave the empire {bc:,} BC.", local=False, bc=bc)


def _pirate_raid(event: Strike) -> None:
    bc = event.turn.state.treasury * (29 + event.dice.d(21)) // 100
    event.turn.windfall(-bc)
    event.tell(f"Pirates stole {bc:,} BC from the treasury.", local=False, bc=-bc)


def _climate_change(event: Strike) -> None:
    colony, before = event.colony, event.colony.climate
    if not fortune.is_below_terran(event.turn.state, colony):
        event.turn.log("threat_passed", colony.id, f"A shift of its axis could not improve {colony.name}.")
        return
    colony.climate = fortune.TERRAN
    event.turn.book.colony_changed(colony)
    event.tell(
        f"A shift of its axis left {before} {colony.name} {colony.climate}.", before=before, after=colony.climate
    )


def _minerals(event: Strike) -> None:
    classes, before = list(event.turn.state.rules.minerals), event.colony.planet.minerals
    found = event.kind == "mineral_deposit"
    after = classes[max(0, min(len(classes) - 1, classes.index(before) + (2 if found else -1)))]
    alter(event.turn, replace(event.colony.planet, minerals=after))
    cause = "A new deposit made" if found else "Spent mines left"
    event.tell(f"{cause} {event.colony.name} {words(after)}.", before=before, after=after)


def _earthquake(event: Strike) -> None:
    colony, dice = event.colony, event.dice
    hits = max(1, fortune.hits(dice, 2, colony.colonists + len(colony.buildings)))
    event.tell(f"An earthquake dealt {colony.name} {counted(hits, 'hit')}.", hits=hits)
    damage(event.turn, colony, hits, "an earthquake", dice)


def _accident(event: Strike) -> None:
    colony, dice = event.colony, event.dice
    hits = fortune.hits(dice, 3, colony.colonists)
    event.tell(f"An industrial accident dealt {colony.name} {counted(hits, 'hit')}.", hits=hits)
    for _ in range(min(hits, colony.colonists - 1)):
        population.kill(event.turn, colony, "an accident")


def _boom(event: Strike) -> None:
    event.begin("boom")
    event.tell(f"A population boom began on {event.colony.name}.")


def _plague(event: Strike) -> None:
    level = fortune.difficulty(event.turn.state)
    cure = (event.dice.d(8) + 2 * level) * max(1, event.turn.book.sheet(event.colony).research)
    event.begin("plague", amount=cure)
    event.tell(f"Plague broke out on {event.colony.name}. Its scientists need {cure:,} RP for a cure.", points=cure)


def _warning_turns(event: Strike) -> int:
    return event.dice.d(5, "turns") + 10 - fortune.difficulty(event.turn.state)


def _nova(event: Strike) -> None:
    turn, turns = event.turn, _warning_turns(event)
    remedy = turns * max(
        1, sum(turn.book.sheet(c).research for c in turn.state.colonies_in(event.colony.planet.system))
    )
    event.begin("nova", due=turn.state.turn + turns, amount=remedy)
    message = f"{event.system} will go nova in {turns} turns, unless its own scientists raise {remedy:,} RP."
    event.tell(message, local=False, system=event.system, turns=turns, points=remedy)


def _comet(event: Strike) -> None:
    state, turns = event.turn.state, _warning_turns(event)
    strength = 10 * (event.dice.d(5, "strength") + 10 + fortune.difficulty(state))
    event.begin("comet", due=state.turn + turns, amount=strength)
    message = (
        f"A comet of strength {strength} will hit {event.colony.name} in {turns} turns, unless ships wear it down."
    )
    event.tell(message, turns=turns, strength=strength)


def _pirates(event: Strike) -> None:
    strength = max(1, fortune.pirate_strength(event.turn.book))
    event.begin("pirates", amount=strength)
    message = f"Pirates of strength {strength} began to prey on our trade in {event.system}."
    event.tell(message, local=False, system=event.system, strength=strength)


def _anomaly(event: Strike) -> None:
    event.begin("anomaly")
    event.tell(f"A time anomaly froze {event.system}.", local=False, system=event.system)


def _flux(event: Strike) -> None:
    event.begin("flux")
    event.tell("A hyperspace flux keeps ships from setting out.", local=False)


def _monster(event: Strike) -> None:
    """We do not fight, so it stays as long as a timed event would."""
    state = event.turn.state
    turns = next(n for n in count(1) if fortune.has_run_out(state, event.kind, state.turn, state.turn + n))
    event.tell(f"{title(guard_name(event.kind))} came to {event.system}.", local=False, system=event.system)
    battles.blockade(event.turn, event.colony.planet.system, turns)


_EFFECTS: dict[Fortune, Callable[[Strike], None]] = {
    "derelict": _derelict,
    "discovery": _discovery,
    "virus": _virus,
    "donation": _donation,
    "pirate_raid": _pirate_raid,
    "climate_change": _climate_change,
    "mineral_deposit": _minerals,
    "mineral_depletion": _minerals,
    "earthquake": _earthquake,
    "accident": _accident,
    "boom": _boom,
    "plague": _plague,
    "nova": _nova,
    "comet": _comet,
    "pirates": _pirates,
    "anomaly": _anomaly,
    "flux": _flux,
}
