"""Who governs, and by which parameters."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Annotated, NamedTuple, Self

from annotated_types import Interval, MaxLen

Share = Annotated[int, Interval(ge=0, le=100)]
Weight = Annotated[int, Interval(ge=0, le=10_000)]
Setting = int | tuple[str, ...]
"""The value of one parameter."""
Settings = Mapping[str, int | Sequence[str]] | Iterable[tuple[str, int | Sequence[str]]]
CUSTOM = "custom:"


@dataclass(frozen=True, kw_only=True)
class Policy:
    """A governor's parameters. The defaults are `balanced`."""

    workers: Share = 90
    """The most non-farmers who work while a colony builds, in percent. Rich planets get more, and poor ones fewer."""
    idle_workers: Share = 20
    """The same for a colony with nothing worth building, while there are new technologies to find."""
    research_weight: Weight = 100
    """What a research point is worth, as a percentage of a production point."""
    growth_weight: Weight = 100
    """What a new colonist is worth, as a percentage of what one produces."""
    payback: Weight = 90
    """A building must repay its cost within this many turns."""
    house_below: Share = 25
    """A colony filled to less than this percentage puts every spare hand to housing, after the quickest returns."""
    ship_above: Share = 50
    """A colony ships colonists out while that leaves it filled to this percentage. At 0 it is a nursery."""
    reserve: Weight = 2
    """BC for each colony that are never spent on buying."""
    expansion: Weight = 4
    """Colony ships and bases under construction at once, for every four colonies."""
    build_order: Annotated[tuple[str, ...], MaxLen(200)] = ()
    """Items that each colony builds in this order, as far as it can, before anything of the governor's choosing."""


PARAMETERS = [field.name for field in fields(Policy)]

POLICIES = {
    "balanced": Policy(),
    "industry": Policy(workers=100, idle_workers=70, research_weight=40, payback=150),
    "research": Policy(workers=30, idle_workers=0, research_weight=250, growth_weight=60, house_below=0, expansion=2),
    "nursery": Policy(growth_weight=200, house_below=100, ship_above=0),
}


def settings(parameters: Settings) -> dict[str, Setting]:
    """Parameters as a state holds them. JSON and TOML give lists, which cannot be hashed."""
    return {name: value if isinstance(value, int) else tuple(value) for name, value in dict(parameters).items()}


class Mandate(NamedTuple):
    """A governor in office: "none", a stock policy, or "custom:NAME", with any parameters that its order set."""

    policy: str
    parameters: tuple[tuple[str, Setting], ...] = ()

    @classmethod
    def of(cls, policy: str, parameters: Settings | None = None) -> Self:
        return cls(policy, tuple(sorted(settings(parameters or ()).items())))


NO_GOVERNOR = Mandate("none")
