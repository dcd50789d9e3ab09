"""A race as a set of picks: what they cost, and which cannot go together."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import Any, NamedTuple, get_args

from empire.model.names import plain_number, words
from empire.model.ruleset import OPPOSITE_TRAITS, Race, Ruleset, Scale, Trait

GOVERNMENT, TRAIT = "government", "trait"


class Bill(NamedTuple):
    total: int
    refunded: int
    """What the disadvantages give back."""


def group(rules: Ruleset, pick: str) -> str:
    """A pick's scale, or else whether it is a government or a trait."""
    return rules.picks[pick].scale or (GOVERNMENT if pick in rules.governments else TRAIT)


def spelled(rules: Ruleset, pick: str) -> str:
    """A pick as players write it: "industry +1", "growth +50%", "large homeworld"."""
    scale, value = rules.picks[pick].scale, rules.picks[pick].value
    return f"{words(scale)} {plain_number(value):+}{'%' * (scale == 'growth')}" if scale else words(pick)


def exclusive(rules: Ruleset, one: str, other: str) -> bool:
    """Whether no race can have both of two different picks."""
    if group(rules, one) == group(rules, other) != TRAIT:
        return True
    pair = {rules.picks[pick].scale or pick for pick in (one, other)}
    return any(pair == set(opposites) for opposites in (*OPPOSITE_TRAITS, ("lithovore", "farming")))


def bill(rules: Ruleset, picks: Sequence[str]) -> Bill:
    costs = [rules.picks[pick].cost for pick in picks]
    return Bill(sum(costs), -sum(cost for cost in costs if cost < 0))


def clashes(rules: Ruleset, picks: Sequence[str]) -> Iterator[str]:
    for one, other in combinations(picks, 2):
        if exclusive(rules, one, other):
            yield f"{spelled(rules, one)} and {spelled(rules, other)} exclude each other. Keep one."


def overruns(rules: Ruleset, picks: Sequence[str]) -> Iterator[str]:
    """Each limit that the picks go past, with the sum that shows it."""
    total, refunded = bill(rules, picks)
    budget, refund = rules.constants.pick_budget, rules.constants.pick_refund
    if total > budget:
        yield f"the picks cost {total}, and the budget is {budget}: {_sum(rules, picks)} = {total}."
    if refunded > refund:
        drawbacks = [pick for pick in picks if rules.picks[pick].cost < 0]
        yield f"disadvantages may give back at most {refund}: {_sum(rules, drawbacks)} = -{refunded}."


def _sum(rules: Ruleset, picks: Sequence[str]) -> str:
    return " + ".join(f"{spelled(rules, pick)} ({rules.picks[pick].cost})" for pick in picks if rules.picks[pick].cost)


def race_with(rules: Ruleset, picks: Sequence[str]) -> Race:
    keys: dict[str, Any] = {"traits": tuple(trait for trait in get_args(Trait) if trait in picks)}
    for pick in picks:
        if scale := rules.picks[pick].scale:
            keys[scale] = type(getattr(Race, scale))(rules.picks[pick].value)
        elif pick in rules.governments:
            keys[GOVERNMENT] = pick
    return Race(**keys)


def picks_of(rules: Ruleset, race: Race) -> list[str]:
    """The picks that make a race. A figure between two steps of its scale counts as the step nearer to nothing."""
    upgraded = {each.upgrade: name for name, each in rules.governments.items()}
    government = race.government if race.government in rules.picks else upgraded.get(race.government)
    picks = [government]
    for scale in get_args(Scale):
        figure = getattr(race, scale)
        steps = {name: pick.value for name, pick in rules.picks.items() if pick.scale == scale}
        reached = [name for name, value in steps.items() if 0 < value <= figure or figure <= value < 0]
        picks.append(max(reached, key=lambda name: abs(rules.picks[name].value), default=None))
    return [pick for pick in (*picks, *race.traits) if pick and pick in rules.picks]
