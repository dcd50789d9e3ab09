"""A race as the game holds it, in a save, a race file or a config: 31 signed numbers."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from empire.model.ruleset import OPPOSITE_TRAITS, Race, RacePick, Ruleset, Scale, Trait

GOVERNMENTS = (
    *("feudal", "confederation", "dictatorship", "imperium"),
    *("democracy", "federation", "unification", "galactic_unification"),
)
"""By their codes. Each that can be picked is followed by its upgrade."""
SCALES: tuple[Scale, ...] = (
    *("growth", "farming", "industry", "science", "money"),
    *("ship_defense", "ship_attack", "ground_combat", "spying"),
)
TRAITS: tuple[Trait, ...] = (
    *("low_g", "high_g", "aquatic", "subterranean", "large_homeworld", "rich_homeworld", "artifacts_homeworld"),
    *("cybernetic", "lithovore", "repulsive", "charismatic", "uncreative", "creative", "tolerant"),
    *("fantastic_traders", "telepathic", "lucky", "omniscient", "stealthy_ships", "trans_dimensional", "warlord"),
)
"""Each is 1 or 0, except that -1 for a rich home world means a poor one."""
PICKS: tuple[str, ...] = ("government", *SCALES, *TRAITS)
IN_HALVES = ("farming", "money")
LEVELS = range(4)


def race_from(picks: Sequence[int]) -> Race:
    """The government's code must be in range."""
    picked = dict(zip(PICKS, picks, strict=True))
    traits = [trait for trait in TRAITS if picked[trait] > 0]
    if picked["rich_homeworld"] < 0:
        traits.append("poor_homeworld")
    # An edited race can have both of a pair, and then the better one counts.
    overruled = {worse for better, worse in OPPOSITE_TRAITS if better in traits}
    return Race(
        government=GOVERNMENTS[picked["government"] // 2 * 2],
        growth=picked["growth"],
        farming=Decimal(picked["farming"]) / 2,
        industry=picked["industry"],
        science=picked["science"],
        money=Decimal(picked["money"]) / 2,
        ship_defense=picked["ship_defense"],
        ship_attack=picked["ship_attack"],
        ground_combat=picked["ground_combat"],
        spying=picked["spying"],
        traits=tuple(trait for trait in traits if trait not in overruled),
    )


def picks_of(race: Race) -> tuple[int, ...]:
    """The inverse of `race_from`, for a race that has one of the game's governments."""
    flags = {trait: int(trait in race.traits) for trait in TRAITS}
    flags["rich_homeworld"] -= "poor_homeworld" in race.traits
    values = [_in_units(scale, getattr(race, scale)) for scale in SCALES]
    return GOVERNMENTS.index(race.government), *values, *flags.values()


def steps(picks: Mapping[str, RacePick], scale: str) -> list[str]:
    """The picks for levels 1, 2 and 3 of a scale."""
    return [name for name, pick in picks.items() if pick.scale == scale][: LEVELS[-1]]


def from_levels(picks: Sequence[int], rules: Ruleset) -> tuple[int, ...]:
    """Picks whose scales hold levels, as picks whose scales hold values. What is no level stays as it is."""
    picked = dict(zip(PICKS, picks, strict=True))
    for scale in SCALES:
        values = {n: _in_units(scale, rules.picks[name].value) for n, name in enumerate(steps(rules.picks, scale), 1)}
        picked[scale] = values.get(picked[scale], picked[scale])
    return tuple(picked.values())


def _in_units(scale: str, value: int | Decimal) -> int:
    return int(2 * value if scale in IN_HALVES else value)
