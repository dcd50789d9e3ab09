"""What the first colony or outpost in a system finds there."""

from empire.engine import colonies, research
from empire.engine.turn import CurrentTurn
from empire.model.state import Leader, System
from empire.rules import leaders
from empire.rules.capacity import room
from empire.rules.fortune import Dice


def collect(turn: CurrentTurn, system: System) -> None:
    state, constants = turn.state, turn.state.rules.constants
    find = state.world.finds.get(system.id)
    if find is None:
        return
    state.change_world(finds={id_: each for id_, each in state.world.finds.items() if id_ != system.id})
    dice = Dice(state, f"find in {system.name}")

    def tell(what: str, **facts: object) -> None:
        turn.log("system_searched", None, f"In {system.name} we found {what}.", system=system.name, find=find, **facts)

    match find:
        case "debris" | "pirate_cache":
            bc = constants.debris_bc if find == "debris" else constants.pirate_cache_bc
            turn.windfall(bc)
            tell(f"{'debris' if find == 'debris' else 'a pirate cache'} worth {bc} BC", bc=bc)
        case "artifacts":
            tell("ancient artifacts")
            research.stumble_on(turn, 2 if dice.d(4) == 1 else 1, dice, "The artifacts taught us")
        case "marooned_leader":
            tell("a marooned leader")
            _rescue(turn, system, dice)
        case "splinter_colony":
            tell("a splinter colony of our people")
            _rejoin(turn, system)


def _rescue(turn: CurrentTurn, system: System, dice: Dice) -> None:
    """The game has a cast of leaders, and we have none. Ours has one skill, and serves for nothing."""
    state = turn.state
    skill = dice.pick([name for name, each in state.rules.skills.items() if each.effect not in leaders.EMPIRE_EFFECTS])
    leader = Leader(name=f"Castaway of {system.name}", skills={skill: "normal"}, value=0)
    if leaders.has_vacancy(state, leader) and leader.name not in state.leaders:
        state.leaders[leader.name] = leader
        turn.book.conditions_changed()
        turn.log("leader_hired", None, f"{leader.name}, skilled in {skill}, joined us.", leader=leader.name, bc=0)


def _rejoin(turn: CurrentTurn, system: System) -> None:
    """It lives on the roomiest free planet that can be farmed."""
    state, rules = turn.state, turn.state.rules
    if farmable := [planet for planet in state.free_planets_in(system.id) if rules.climates[planet.climate].food]:
        planet = max(farmable, key=lambda each: sum(room(rules, state.owner, each.size, each.climate, 0)))
        message = f"The splinter colony on {planet.name} joined the empire."
        colonies.found(turn, planet, message, colonists=rules.constants.splinter_colonists, item="splinter_colony")
