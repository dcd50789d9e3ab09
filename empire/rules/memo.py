"""Colonies ask the same small questions over and over, so the formulas of plain numbers remember their answers."""

from functools import lru_cache

remembered = lru_cache(maxsize=8192)
