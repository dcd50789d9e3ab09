"""Pollution: the production that a colony loses to its own industry."""

from typing import NamedTuple

from empire.rules import formulas
from empire.rules.conditions import ColonyConditions
from empire.rules.equipment import Filters
from empire.rules.memo import remembered


class Pollution(NamedTuple):
    """The amount, and what was left after each step towards it, in `unit`ths of a production point."""

    amount: int
    polluting: int = 0
    unit: int = 1
    steps: tuple[tuple[str, int], ...] = ()


CLEAN = Pollution(0)


def pollution(conditions: ColonyConditions, worker_pp: int, colonists: int, tolerant: int) -> Pollution:
    return _pollution(conditions.equipment.filters, conditions.absorbed_pp, worker_pp, colonists, tolerant)


@remembered
def _pollution(filters: Filters, absorbed_pp: int, worker_pp: int, colonists: int, tolerant: int) -> Pollution:
    pp = worker_pp + filters.machine_pp
    if pp <= 0:
        return CLEAN
    if filters.spotless:
        return Pollution(0, pp, 1, (("no_pollution", 0),))
    formula = formulas.pollution_in_steps if filters.in_steps else formulas.pollution_at_once
    amount, unit, *left = formula(pp, filters.divisor, filters.cleanup_percent, absorbed_pp, colonists, tolerant)
    last_steps = ("absorbed", "tolerant") if filters.in_steps else ("tolerant", "absorbed")
    return Pollution(
        amount, pp, unit, tuple(zip(("pollution_divisor", "cleanup_percent", *last_steps), left, strict=True))
    )
