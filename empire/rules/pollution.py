"""Pollution: the production that a colony loses to its own industry."""

from typing import NamedTuple

from empire.rules.conditions import ColonyConditions
from empire.rules.memo import remembered
from empire.rules.rounding import round_up


class Pollution(NamedTuple):
    """The amount, and what was left after each step towards it, in `unit`ths of a production point."""

    amount: int
    polluting: int = 0
    unit: int = 1
    steps: tuple[tuple[str, int], ...] = ()


CLEAN = Pollution(0)


def pollution(conditions: ColonyConditions, worker_pp: int, colonists: int, tolerant: int) -> Pollution:
    total, switches = conditions.total, conditions.empire.rules.switches
    polluting = worker_pp + (total["mineral_industry"] if switches.robotic_factory_pollutes else 0)
    if polluting <= 0:
        return CLEAN
    if total["no_pollution"]:
        return Pollution(0, polluting, 1, (("no_pollution", 0),))
    formula = _in_steps if switches.pollution_in_steps else _at_once
    absorbed = conditions.size * (100 + total["absorption_percent"]) // 100
    cleanup = min(100, total["cleanup_percent"])
    return formula(polluting, total["pollution_divisor"], cleanup, absorbed, colonists, tolerant)


@remembered
def _at_once(pp: int, divisor: int, cleanup: int, absorbed: int, colonists: int, tolerant: int) -> Pollution:
    """The published formula, which rounds only at the end."""
    unit = 2 * divisor * 100 * colonists
    processed = pp * 100 * colonists
    cleaned = pp * (100 - cleanup) * colonists
    felt = pp * (100 - cleanup) * (colonists - tolerant)
    left = max(0, felt - absorbed * unit)
    steps = (("pollution_divisor", processed), ("cleanup_percent", cleaned), ("tolerant", felt), ("absorbed", left))
    return Pollution(round_up(left, unit), pp, unit, steps)


@remembered
def _in_steps(pp: int, divisor: int, cleanup: int, absorbed: int, colonists: int, tolerant: int) -> Pollution:
    """The game's way, which rounds after every step. What pollutes is halved last, so the steps count halves."""
    processed = round_up(pp, divisor)
    cleaned = processed - processed * cleanup // 100
    left = max(0, round_up(cleaned - 2 * absorbed, 2))
    felt = (left * (colonists - tolerant) + colonists // 2) // colonists
    steps = (
        ("pollution_divisor", processed),
        ("cleanup_percent", cleaned),
        ("absorbed", 2 * left),
        ("tolerant", 2 * felt),
    )
    return Pollution(felt, pp, 2, steps)
