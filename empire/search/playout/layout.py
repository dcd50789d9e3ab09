"""Records of whole numbers, which Python sees as ctypes structures and Numba as NumPy's, in the same memory."""

import ctypes
from functools import cache
from typing import Annotated, Any, TypeVar, get_args, get_origin, get_type_hints

import numpy as np
from numpy.typing import NDArray

Record = ctypes.Structure
R = TypeVar("R", bound=Record)
NONE = -1
"""Stands for no item, race, system and so on."""


class TooLarge(Exception):
    """An empire or a ruleset has more of something than a record has room for."""


def record(cls: type[R]) -> type[R]:
    """Give a class a field for each annotation: a number, another record, or `Annotated[list[...], length]`."""
    cls._fields_ = [(name, _ctype(hint)) for name, hint in get_type_hints(cls, include_extras=True).items()]
    return cls


def _ctype(hint: Any) -> Any:
    if get_origin(hint) is Annotated:
        entries, length = get_args(hint)
        return _ctype(get_args(entries)[0]) * length
    return ctypes.c_int64 if hint in (int, bool) else hint


@cache
def _dtype(ctype: Any) -> np.dtype[Any]:
    if issubclass(ctype, ctypes.Array):
        entry = _dtype(ctype._type_)
        return np.dtype((entry.base, (ctype._length_, *entry.shape)))
    if issubclass(ctype, Record):
        return np.dtype([(field[0], _dtype(field[1])) for field in ctype._fields_], align=True)
    return np.dtype(np.int64)


def for_numba(records: "ctypes.Array[R]") -> NDArray[Any]:
    return np.frombuffer(memoryview(records).cast("B"), _dtype(records._type_))


def fill(slots: list[int], values: list[int], what: str) -> int:
    """Put values at the start of a record's list, and return how many there are."""
    slots[: len(values)] = fitting(values, len(slots), what)
    return len(values)


def fitting(values: list[Any], most: int, what: str) -> list[Any]:
    if len(values) > most:
        raise TooLarge(f"more than {most} {what}")
    return values
