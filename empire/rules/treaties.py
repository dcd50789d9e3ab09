"""Trade and research treaties, which grow with the smaller of two empires, and tribute."""

from dataclasses import replace

from empire.model.state import State
from empire.model.world import Treaty, TreatyKind
from empire.rules import formulas, leaders
from empire.rules.dice import roll


def counted(state: State, kind: TreatyKind) -> int:
    """Our colonists who count. Natives and androids do not, but for android scientists in research."""
    races = state.rules.races
    return sum(
        group.size if races[group.race].playable else group.scientists * (kind == "research")
        for colony in state.colonies.values()
        for group in colony.groups
    )


def base(state: State, treaty: Treaty) -> int:
    plain = formulas.treaty_base(treaty.counted, treaty.colonists)
    raided = treaty.kind == "trade" and any(each.kind == "pirates" for each in state.world.running)
    return plain // 2 if raided else plain


def goal_percent(state: State, kind: TreatyKind) -> int:
    government = state.rules.governments[state.government]
    if kind == "research":
        return government.research_treaty_percent
    traders = state.rules.constants.traders_treaty_percent * ("fantastic_traders" in state.owner.traits)
    return government.trade_treaty_percent + traders + leaders.best_bonus(state, "treaty_percent")


def goal(state: State, treaty: Treaty) -> int:
    """The level that a treaty is growing towards."""
    return base(state, treaty) * goal_percent(state, treaty.kind) // 100


def grown(state: State, treaty: Treaty) -> Treaty:
    """A treaty after this turn's step. Colonists are counted after the step, so the goal lags a turn."""
    if treaty.kind == "tribute":
        return treaty
    die = roll(5, state.seed, state.turn, f"{treaty.kind} treaty", treaty.partner)
    level = formulas.treaty_level(treaty.level, goal(state, treaty), die)
    return replace(treaty, level=level, counted=counted(state, treaty.kind))


def title(treaty: Treaty) -> str:
    return f"{treaty.kind.capitalize()} treaty with {treaty.partner}"


def income_terms(state: State) -> list[tuple[str, int]]:
    """A research treaty that has not yet broken even is paid for in BC."""
    return [(title(each), each.level) for each in state.world.treaties if each.kind == "trade" or each.level < 0]


def research_terms(state: State) -> list[tuple[str, int]]:
    return [(title(each), each.level) for each in state.world.treaties if each.kind == "research" and each.level > 0]


def tribute_received(state: State) -> int:
    return sum([treaty.received for treaty in state.world.treaties])


def tribute_paid(state: State, gross: int) -> int:
    """`gross` leaves out the tribute that we receive."""
    return sum([formulas.tribute(gross, treaty.percent) for treaty in state.world.treaties])
