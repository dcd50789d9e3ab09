"""Effects: what buildings, technologies, governments, planets and leaders do, as a kind and a number."""

from collections.abc import Mapping
from typing import Literal, NamedTuple, get_args

Effect = Literal[
    "food",
    "food_per_farmer",
    "half_food_per_farmer",
    "food_percent",
    "least_planet_food",
    "replicators",
    "industry",
    "mineral_industry",
    "industry_per_worker",
    "industry_per_colonist",
    "industry_percent",
    "research",
    "research_per_scientist",
    "own_research_per_scientist",
    "research_percent",
    "pollution_divisor",
    "cleanup_percent",
    "absorption_percent",
    "no_pollution",
    "income",
    "income_percent",
    "financial_percent",
    "morale",
    "barracks",
    "harmony",
    "capitol",
    "capacity",
    "growth_percent",
    "medicine_percent",
    "cloning",
    "assimilation",
    "gravity_generator",
    "radiation_shield",
    "speed",
    "range",
    "gate_speed",
    "star_gates",
    "command_points",
    "orbital_base",
    "command_per_base",
    "defense",
    "weapon_percent",
    "armor_percent",
    "shield_percent",
    "spying_percent",
]
EmpireEffect = Literal["empire_research", "empire_income", "empire_command", "hire_discount", "treaty_percent"]
"""What a leader does for the whole empire, posted or not."""

BEST_COUNTS: frozenset[Effect] = frozenset(
    {
        "least_planet_food",
        "medicine_percent",
        "assimilation",
        "speed",
        "range",
        "command_per_base",
        "weapon_percent",
        "armor_percent",
        "shield_percent",
    }
)
"""Of these only the best counts. Pollution divisors multiply, and everything else adds up."""

ARSENAL: frozenset[Effect] = frozenset(
    {
        "speed",
        "range",
        "gate_speed",
        "star_gates",
        "command_per_base",
        "weapon_percent",
        "armor_percent",
        "shield_percent",
        "spying_percent",
    }
)
"""What ships, defenses and spies use. No figure of a colony's economy depends on these."""

_NEUTRAL: dict[Effect, int] = dict.fromkeys(get_args(Effect), 0)
_NEUTRAL["pollution_divisor"] = 1


class Source(NamedTuple):
    """Something with effects, under the name that an explanation gives it."""

    title: str
    effects: Mapping[Effect, int]


class Effects:
    """The combined effects of some sources, which remembers where each came from."""

    __slots__ = ("sources", "total")

    def __init__(self, sources: list[Source], base: "Effects | None" = None) -> None:
        self.total: dict[Effect, int] = (base.total if base else _NEUTRAL).copy()
        self.sources: list[Source] = base.sources + sources if base else sources
        total = self.total
        for _, effects in sources:
            for kind, amount in effects.items():
                if kind in BEST_COUNTS:
                    total[kind] = max(total[kind], amount)
                elif kind == "pollution_divisor":
                    total[kind] *= amount
                else:
                    total[kind] += amount

    def terms(self, kind: Effect) -> list[tuple[str, int]]:
        """The sources that count towards one kind, each with its amount."""
        terms = [(title, effects[kind]) for title, effects in self.sources if kind in effects]
        if kind in BEST_COUNTS:
            return [term for term in terms if term[1] == self.total[kind]][:1]
        return terms
