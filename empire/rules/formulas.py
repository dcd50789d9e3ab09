"""The leaves of the rules: functions of integers alone.

The engine calls them as they are, and the planner compiles the same functions. So they take no table, and build nothing
but tuples.
"""

from math import isqrt

from empire.rules.rounding import round_down, round_nearest, round_up

WHOLE = 200
"""Yields are counted in halves times percent, so this is one unit of food, production or research."""
FARMER, WORKER, SCIENTIST = range(3)
TAX_STEP, HIGHEST_TAX = 10, 50


def planet_room(capacity: int, climate_percent: int) -> int:
    return round_nearest(capacity * climate_percent, 100)


def endured_percent(climate_percent: int, tolerance: int) -> int:
    """What a tolerant race makes of a climate."""
    return max(climate_percent, min(100, climate_percent + tolerance))


def colonist_yield(base_halves: int, percent: int, flat: int) -> int:
    """In 200ths, like the flat bonus of a computer player. The percentage is the sum of all, 100 included."""
    return max(0, base_halves * percent + flat)


def pollution_at_once(
    pp: int, divisor: int, cleanup: int, absorbed_pp: int, colonists: int, tolerant: int
) -> tuple[int, int, int, int, int, int]:
    """The published formula, which rounds only at the end. The amount, a unit, and in that unit each step's result."""
    unit = 2 * divisor * 100 * colonists
    processed = pp * 100 * colonists
    cleaned = pp * (100 - cleanup) * colonists
    felt = pp * (100 - cleanup) * (colonists - tolerant)
    left = max(0, felt - absorbed_pp * unit // 2)
    return round_up(left, unit), unit, processed, cleaned, felt, left


def pollution_in_steps(
    pp: int, divisor: int, cleanup: int, absorbed_pp: int, colonists: int, tolerant: int
) -> tuple[int, int, int, int, int, int]:
    """The game's way, which rounds after every step. What pollutes is halved last, so the steps count halves."""
    processed = round_up(pp, divisor)
    cleaned = processed - processed * cleanup // 100
    left = max(0, round_up(cleaned - absorbed_pp, 2))
    felt = (left * (colonists - tolerant) + colonists // 2) // colonists
    return felt, 2, processed, cleaned, 2 * left, 2 * felt


def replicated_food(shortfall: int, spare_pp: int, pp_each: int) -> int:
    return max(0, min(shortfall, spare_pp // pp_each))


def tax(spare_pp: int, rate: int) -> int:
    return spare_pp * rate // 100


def head_money(taxpayers: int, quarters_each: int) -> int:
    return round_nearest(taxpayers * quarters_each, 4)


def income_bonus(base: int, percent: int) -> int:
    """A building's, a technology's or the government's. Each is rounded by itself."""
    return round_down(base * percent, 100)


def goodwill(base: int, percent: int) -> int:
    """What morale or a financial leader adds to money."""
    return round_nearest(base * percent, 100)


def trade_goods(pp: int, percent: int) -> int:
    return round_up(pp * percent, 100)


def upkeep(bc: int, climate_percent: int) -> int:
    return round_nearest(bc * climate_percent, 100)


def food_sales(surplus: int, fantastic_traders: bool) -> int:
    return max(0, surplus) // (1 if fantastic_traders else 2)


def freighter_upkeep(in_use: int) -> int:
    return in_use // 2


def command_limit(points: int, government_percent: int) -> int:
    return points + points * government_percent // 100


def basic_growth(colonists: int, free_space: int, capacity: int, factor: int = 2000) -> int:
    """Thousands a turn before any bonus. It peaks on a half-full planet."""
    return isqrt(factor * colonists * free_space // capacity)


def housing_percent(net_pp: int, housed: int, percent_per_pp: int) -> int:
    return percent_per_pp * net_pp // housed


def natural_growth(basic: int, percent: int) -> int:
    """The percentage is the sum of all, 100 included."""
    return round_down(basic * percent, 100)


def newborn_job(must_farm: bool, must_work: bool, workers: int, scientists: int, working: int, thinking: int) -> int:
    """Unless food or production is short, a newborn keeps the colony to the ratio of working to thinking."""
    if must_farm:
        return FARMER
    if must_work or working + thinking == 0:
        return WORKER
    workers_due = round_nearest(working * (workers + scientists + 1), working + thinking)
    return WORKER if workers < workers_due else SCIENTIST


def price_bands(cost: int, done: int, whole_breakpoints: bool) -> tuple[int, int, int]:
    """The tenths of a point left to buy at 10 BC (in an item's first tenth), at 5 (up to its half) and at 2."""
    tenth, half = (cost // 10 * 10, cost // 2 * 10) if whole_breakpoints else (cost, 5 * cost)
    start, end = 10 * done, 10 * cost
    return max(0, tenth - start), max(0, half - max(start, tenth)), max(0, end - max(start, half))


def price(cost: int, done: int, whole_breakpoints: bool) -> int:
    """The BC that finish an item."""
    at_ten, at_five, at_two = price_bands(cost, done, whole_breakpoints)
    return round_nearest(10 * at_ten + 5 * at_five + 2 * at_two, 10)


def stored_pp(progress: int, net_pp: int, cost: int, most: int) -> int:
    total = progress + net_pp
    return total if total <= most else min(total, max(most, cost, progress))


def breakthrough_percent(points: int, cost: int) -> int:
    """The game's chance of finishing in a turn: none up to the cost, and certain at twice the cost."""
    return 0 if points <= cost else max(1, min(100, 100 * (points - cost) // cost))


def treaty_base(ours: int, theirs: int) -> int:
    """What a treaty costs to begin, and at 100% yields when it is full."""
    return min(ours, theirs) // 2


def treaty_level(level: int, goal: int, die: int) -> int:
    """A turn later. It rises by a fifth of its goal, with the odd part left to a die that shows 0 to 4."""
    return min(goal, level + goal // 5 + (1 if die < goal % 5 else 0))


def tribute(gross: int, percent: int) -> int:
    return max(0, gross * percent // 100)
