"""What every table that a user can write is made of: numbers within limits, and no unknown keys."""

from decimal import Decimal
from typing import Annotated, ClassVar

from annotated_types import Interval, Len, MultipleOf

from empire.model import limits

Amount = Annotated[int, Interval(ge=0, le=limits.AMOUNT)]
Bonus = Annotated[int, Interval(ge=-limits.BONUS, le=limits.BONUS)]
Count = Annotated[int, Interval(ge=0, le=limits.BONUS)]
Positive = Annotated[int, Interval(ge=1, le=limits.BONUS)]
Pick = Annotated[int, Interval(ge=-100, le=100)]
HalfPick = Annotated[Decimal, Interval(ge=-100, le=100), MultipleOf(Decimal("0.5"))]
Halves = Annotated[Decimal, Interval(ge=0, le=limits.BONUS), MultipleOf(Decimal("0.5"))]
Quarters = Annotated[Decimal, Interval(ge=-100, le=100), MultipleOf(Decimal("0.25"))]
ByLevel = Annotated[tuple[Bonus, ...], Len(6, 6)]


class Table:
    """Tells whoever validates a table that an unknown key is a mistake."""

    __pydantic_config__: ClassVar[dict[str, str]] = {"extra": "forbid"}
