"""Records of whole numbers, which Python sees as ctypes structures and Numba as NumPy's, in the same memory."""

import ctypes
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Annotated, Any, TypeVar, cast, get_args, get_origin, get_type_hints

import numpy as np
from numpy.typing import NDArray

Record = ctypes.Structure
R = TypeVar("R", bound=Record)
NONE = -1
"""Stands for no item, race, system and so on."""
_WORD = 8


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


def blank(cls: type[R], count: int) -> "ctypes.Array[R]":
    """Lists are far longer than most empires need, and the part that is never touched takes no memory."""
    return (cls * count).from_buffer(np.zeros(ctypes.sizeof(cls) * count // _WORD, np.int64).data)


def words(records: "ctypes.Array[R]") -> NDArray[np.int64]:
    return np.frombuffer(memoryview(records).cast("B"), np.int64).reshape(len(records), -1)


def spans(cls: type[Record], used: Mapping[str, int]) -> NDArray[np.uint64]:
    """The runs of words that make up a record, if the fields that are named have only so many entries."""
    runs: list[list[int]] = []
    for start, stop in _extents(cls, used, 0):
        if runs and runs[-1][1] == start // _WORD:
            runs[-1][1] = stop // _WORD
        elif start < stop:
            runs.append([start // _WORD, stop // _WORD])
    return np.array(runs, np.uint64)


def _extents(cls: type[Record], used: Mapping[str, int], offset: int) -> Iterator[tuple[int, int]]:
    for name, ctype in cast("list[tuple[str, Any]]", cls._fields_):
        start = offset + getattr(cls, name).offset
        if name in used:
            yield start, start + ctypes.sizeof(ctype) // getattr(ctype, "_length_", 1) * used[name]
        elif issubclass(ctype, Record):
            yield from _extents(ctype, used, start)
        else:
            yield start, start + ctypes.sizeof(ctype)


def copy_spans(target: NDArray[np.int64], source: NDArray[np.int64], runs: NDArray[np.uint64]) -> None:
    for row in range(len(source)):
        for run in range(len(runs)):
            for word in range(runs[run, 0], runs[run, 1]):
                target[row, word] = source[row, word]


def fill(slots: list[int], values: list[int], what: str) -> int:
    """Put values at the start of a record's list, and return how many there are."""
    slots[: len(values)] = fitting(values, len(slots), what)
    return len(values)


def fitting(values: list[Any], most: int, what: str) -> list[Any]:
    if len(values) > most:
        raise TooLarge(f"more than {most} {what}")
    return values
