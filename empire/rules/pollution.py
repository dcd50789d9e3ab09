"""Pollution: the production that a colony loses to its own industry."""

from typing import NamedTuple

from empire.rules import formulas
from empire.rules.conditions import ColonyConditions
from empire.rules.memo import remembered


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
    cleanup = min(100, total["cleanup_percent"])
    figures = polluting, total["pollution_divisor"], cleanup, conditions.absorbed_pp, colonists, tolerant
    return _pollution(switches.pollution_in_steps, *figures)


@remembered
def _pollution(in_steps: bool, pp: int, *figures: int) -> Pollution:
    formula = formulas.pollution_in_steps if in_steps else formulas.pollution_at_once
    amount, unit, *left = formula(pp, *figures)
    steps = (
        "pollution_divisor",
        "cleanup_percent",
        *(("absorbed", "tolerant") if in_steps else ("tolerant", "absorbed")),
    )
    return Pollution(amount, pp, unit, tuple(zip(steps, left, strict=True)))
