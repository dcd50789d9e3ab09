"""What a building, a technology or a leader gives, in a few words."""

from collections.abc import Iterable

from empire.model.names import words

_PHRASES = {
    "morale": "{:+}% morale",
    "mineral_industry": "{:+} industry",
    "cloning": "{:+}k growth",
    "medicine_percent": "{:+}% growth",
    "pollution_divisor": "1/{} of the pollution",
    "no_pollution": "no pollution",
    "least_planet_food": "farming on any planet",
    "replicators": "food from industry",
    "barracks": "a garrison, for morale",
    "harmony": "no ill will between races",
    "capitol": "a seat of government",
    "assimilation": "quicker assimilation",
    "gravity_generator": "no gravity penalty",
    "radiation_shield": "shelter from radiation",
    "orbital_base": "a base in orbit",
    "star_gates": "travel between colonies in one turn",
    "empire_research": "{:+} RP",
    "empire_income": "{:+} BC",
    **dict.fromkeys(("command_points", "empire_command"), "{:+} command"),
    "hire_discount": "leaders for {} BC less",
    "financial_percent": "{:+}% income",
    "treaty_percent": "{:+}% from trade treaties",
    "speed": "{} parsecs a turn",
    "range": "a range of {} parsecs",
}
"""The effects that do not read well as an amount and a name."""


def effects_text(effects: Iterable[tuple[str, int]]) -> str:
    """For example "+5 industry, +1 industry per worker"."""
    return ", ".join(_effect(kind, amount) for kind, amount in effects)


def _effect(kind: str, amount: int) -> str:
    if kind in _PHRASES:
        return _PHRASES[kind].format(amount)
    return f"{amount:+}{'%' * kind.endswith('_percent')} {words(kind.removesuffix('_percent'))}"
