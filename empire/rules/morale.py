"""Morale: a percentage that adds to every job's output, and to money."""

from empire.model.effects import Effects
from empire.rules.empire import EmpireConditions


def morale_terms(
    empire: EmpireConditions, effects: Effects, *, mixed: bool, fixed: int | None
) -> list[tuple[str, int]]:
    """The percentages that add up to a colony's morale, with no cap."""
    government = empire.government
    if not government.has_morale:
        return []
    if fixed is not None:
        return [("Fixed by the scenario", fixed)]
    terms = effects.terms("morale")
    if effects.total["barracks"]:
        terms.append(("Barracks", government.barracks_morale))
    if not empire.has_capitol:
        terms.append(("No capitol", government.no_capitol_morale))
    if mixed and not effects.total["harmony"]:
        terms.append(("Mixed races", empire.rules.constants.mixed_races_morale))
    return terms
