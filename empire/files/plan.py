"""Reading a sweep's plan. Whether each value suits the scenario or the save is for the sweep to find out."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from math import prod
from pathlib import Path
from typing import Annotated, Any

from annotated_types import Interval

from empire.files import schema, values
from empire.files.axes import ORDERS, SEED, Axis, axis_key, flatten, is_axis, is_range
from empire.files.reader import Reader
from empire.files.tidy import peek, tidy
from empire.files.toml import parse
from empire.model import limits
from empire.model.errors import EmpireError
from empire.model.names import identifier, quoted, squash
from empire.model.tables import Table
from empire.model.text import read_text

Loader = Callable[[str, Any], tuple[str | int | float, Any]]
"""Takes an axis's key and one typed value, and gives the value's label and the value to play with."""
_SOURCES = ("scenario", "save", "galaxy")


@dataclass(kw_only=True)
class _File(Table):
    scenario: Any = None
    save: Any = None
    galaxy: Any = None
    turn: Annotated[int, Interval(ge=0, le=limits.TURNS)] | None = None
    turns: schema.Turn
    goal: str = "population"
    axes: Any = field(default_factory=dict)


@dataclass(kw_only=True)
class _Galaxy(Table):
    size: str = "medium"
    age: str = "average"
    start: str = "average"


@dataclass(kw_only=True)
class _Range(Table):
    from_: int
    to: int
    step: Annotated[int, Interval(ge=1)] = 1


@dataclass(frozen=True, kw_only=True)
class Plan:
    path: Path
    text: str
    scenario: str | None
    save: str | None
    galaxy: dict[str, str] | None
    """The keywords with which each run's galaxy is generated."""
    turn: int | None
    turns: int
    goal: str
    axes: tuple[Axis, ...]
    """Seeds come last. The values of `rules` are rulesets, and those of `orders` are lists of tables."""


def read_plan(path: Path, reader: Reader, load: Loader) -> Plan:
    """What is sound in a plan. Its mistakes are left with the reader, unless they leave nothing to go on with."""
    text = read_text(path)
    typed = parse(text, str(path))
    if isinstance(peek(typed, "empire"), Mapping) and isinstance(peek(typed, "colonies"), list):
        raise EmpireError(f"{path}: this is a scenario. Write a plan that names it: `empire sweep --help` shows one.")
    for key in [key for key in typed if is_axis(key)]:
        reader.reject("", f"{key} is an axis. Put it after the line [axes].")
        del typed[key]
    document = tidy(_File, typed)
    file = reader.validate(_File, document)
    keys = document if isinstance(document, dict) else {}
    axes = _axes(reader, keys.get("axes", {}), load)
    sources = {key: keys[key] for key in _SOURCES if key in keys}
    named = {key: each for key, each in sources.items() if key != "galaxy"}
    faults = [f"{key} {values.wrong_type(each, 'a name or a path')}" for key, each in named.items() if _odd(each)]
    if len(sources) != 1:
        faults.append('give one of scenario and save, as in scenario = "standard", or else galaxy = "small".')
    elif "turn" in keys and "save" not in keys:
        reader.reject("", "turn says where to fork a save, and a scenario starts at 0. For the length, use turns.")
    for fault in faults:
        reader.reject("", fault)
    if (runs := prod(len(axis.values) for axis in axes)) > limits.RUNS:
        reader.reject("axes", f"they make {runs:,} runs: the limit is {limits.RUNS:,}. Give fewer values.")
    if faults or runs > limits.RUNS:
        reader.finish()
    named = {key: str(each).strip().replace("\\", "/") for key, each in named.items()}
    turn, turns, goal = (file.turn, file.turns, file.goal) if file else (None, 1, _File.goal)
    return Plan(
        path=path,
        text=text,
        scenario=named.get("scenario"),
        save=named.get("save"),
        galaxy=_galaxy(reader, sources["galaxy"]) if "galaxy" in sources else None,
        turn=turn,
        turns=turns,
        goal=goal,
        axes=axes,
    )


def _galaxy(reader: Reader, typed: Any) -> dict[str, str]:
    """A size alone, or a table. `true` leaves everything to the axes and the defaults."""
    table = {} if typed is True else {"size": typed} if isinstance(typed, str) else typed
    return vars(reader.read(_Galaxy, table, "galaxy") or _Galaxy())


def _odd(source: Any) -> bool:
    return not (type(source) is int or (isinstance(source, str) and source.strip()))


def _axes(reader: Reader, table: Any, load: Loader) -> tuple[Axis, ...]:
    if not isinstance(table, Mapping):
        reader.reject("", f"axes {values.wrong_type(table, 'a table: write [axes], and under it a list for each key')}")
        return ()
    axes: dict[str, Axis] = {}
    for steps, typed in flatten(table):
        where = f"axis {quoted('.'.join(steps))}"
        try:
            key = axis_key(steps)
            if identifier(key) in axes:
                raise EmpireError("it is given twice, in two spellings. Keep one.")
            if typed in ([], {}):
                raise EmpireError("it has no values. List some, or leave it out.")
            if squash(steps[-1]) == "seeds" and not isinstance(typed, list | Mapping):
                typed = {"from": 1, "to": typed}
            listed = _labelled(key, typed)
        except EmpireError as error:
            reject(reader, where, error)
            continue
        found: dict[str | int | float, Any] = {}
        for name, each in listed:
            try:
                shown, value = load(key, each)
                if (name or shown) in found:
                    raise EmpireError(f"{quoted(name or shown)} is listed twice. Keep one.")
                found[name or shown] = value
            except EmpireError as error:
                reject(reader, where, error)
        if found:
            axes[identifier(key)] = Axis(key, list(found), list(found.values()))
    return tuple(sorted(axes.values(), key=lambda axis: axis.key == SEED))


def reject(reader: Reader, where: str, error: EmpireError) -> None:
    for line in str(error).splitlines():
        reader.reject(where, line)


def _listed(typed: Any) -> list[Any]:
    if not is_range(typed):
        return typed if isinstance(typed, list) else [typed]
    reader = Reader("")
    span = reader.validate(_Range, tidy(_Range, typed, percent=True))
    reader.finish()
    assert span is not None
    if not 0 <= (span.to - span.from_) // span.step < limits.RUNS:
        raise EmpireError(f"from {span.from_:,} to {span.to:,} must make between 1 and {limits.RUNS:,} values.")
    return list(range(span.from_, span.to + 1, span.step))


def _labelled(key: str, typed: Any) -> list[tuple[str | None, Any]]:
    """A table names its values. In a list, a set of orders that is not a file goes by its number."""
    if isinstance(typed, Mapping) and not is_range(typed):
        return [(str(name).strip(), each) for name, each in typed.items()]
    if key != ORDERS:
        return [(None, each) for each in _listed(typed)]
    sets = typed if isinstance(typed, list) and not isinstance(typed[0], Mapping) else [typed]
    return [(None if isinstance(each, str) or not each else f"set {n}", each) for n, each in enumerate(sets, 1)]
