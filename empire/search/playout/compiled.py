"""Compiling the playout, once for each installation."""

import inspect
import math
from collections.abc import Callable
from functools import cache
from hashlib import sha256
from typing import Any

import numba
from numba.core import event
from numba.extending import overload, register_jitable

from empire.rules import food, formulas, rounding, travel
from empire.search import worth
from empire.search.playout import (
    accounts,
    agenda,
    building,
    conditions,
    errands,
    jobs,
    layout,
    people,
    records,
    research,
    tables,
    turn,
)

_COMPILED = (rounding, formulas, worth, conditions, accounts, people, building, research, agenda, jobs, errands, turn)
_OPTIONS: Any = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True, "no_rewrites": True}
"""Nothing is allocated, so nothing need be counted, and no divisor is ever 0."""


def _isqrt(number: Any) -> Callable[[int], int]:
    def exact(number: int) -> int:
        root = int(math.sqrt(number))
        return root - (root * root > number)

    return exact


@cache
def kernel() -> Any:
    """`turn.play`, for arrays of records. It is compiled, or read from Numba's cache, when first called."""
    overload(math.isqrt, jit_options=_OPTIONS, strict=False)(_isqrt)
    for module in _COMPILED:
        for function in vars(module).values():
            if inspect.isfunction(function) and function.__module__ == module.__name__:
                register_jitable(**_OPTIONS)(function)
    for function in (travel.squared_units, travel.parsecs):
        register_jitable(**_OPTIONS)(function)
    # Numba notices a change only in the file of the function that it caches, and in what that function closes over.
    sources = "".join(inspect.getsource(module) for module in (*_COMPILED, food, travel, records, tables))
    edition = int(sha256(sources.encode()).hexdigest()[:12], 16)

    def play(all_tables: Any, empires: Any, sites: Any, decisions: int, turns: int) -> int:
        turn.play(all_tables[0], empires[0], sites, decisions, turns)
        return edition

    return _compile(play)


@cache
def copier() -> Any:
    return _compile(layout.copy_spans)


def _compile(function: Callable[..., Any]) -> Any:
    try:
        return numba.njit(cache=True, nogil=True, **_OPTIONS)(function)
    except RuntimeError:  # Neither the installation nor the user's cache folder can be written to.
        return numba.njit(nogil=True, **_OPTIONS)(function)


class _Listener(event.Listener):
    def __init__(self, tell: Callable[[], object]) -> None:
        self.tell, self.told = tell, False

    def on_start(self, _: object) -> None:
        if not self.told:
            self.told = True
            self.tell()

    def on_end(self, _: object) -> None:
        pass


def on_compiling(tell: Callable[[], object]) -> Any:
    """A context in which `tell` is called if the cache turns out not to hold the playout."""
    return event.install_listener("numba:compile", _Listener(tell))
