"""The spreadsheet's three ways of rounding a fraction. Python's `round` and `//` are neither.

Every denominator is positive.
"""


def round_nearest(numerator: int, denominator: int) -> int:
    """ROUND: halves go away from zero."""
    if numerator >= 0:
        return (2 * numerator + denominator) // (2 * denominator)
    return -((denominator - 2 * numerator) // (2 * denominator))


def round_down(numerator: int, denominator: int) -> int:
    """ROUNDDOWN: toward zero."""
    return numerator // denominator if numerator >= 0 else -(-numerator // denominator)


def round_up(numerator: int, denominator: int) -> int:
    """ROUNDUP: away from zero."""
    return -(-numerator // denominator) if numerator >= 0 else numerator // denominator
