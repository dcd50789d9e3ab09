"""Colonies ask the same small questions over and over, so the formulas of plain numbers remember their answers."""

from functools import lru_cache
from typing import Any

_MOST_REMEMBERED = 8192

remembered = lru_cache(maxsize=_MOST_REMEMBERED)


def make_room(answers: dict[Any, Any]) -> dict[Any, Any]:
    """For answers that are kept by hand: forget them all when there are too many."""
    if len(answers) >= _MOST_REMEMBERED:
        answers.clear()
    return answers
