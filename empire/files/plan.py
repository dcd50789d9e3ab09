"""Reading a sweep's plan. Whether each value suits the scenario or the save is for the sweep to find out."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from math import prod
from pathlib import Path
from typing import Annotated, Any, Literal

from annotated_types import Interval

from empire.files import schema, values
from empire.files.axes import ORDERS, RULES, SEED, Axis, axis_key, flatten, is_axis, is_range, label
from empire.files.reader import Reader
from empire.files.ruleset import load_rules, locate
from empire.files.tidy import peek, tidy
from empire.files.toml import parse, read_document
from empire.model import limits
from empire.model.errors import EmpireError
from empire.model.names import identifier, quoted, squash
from empire.model.ruleset import Table
from empire.model.text import read_text

Goal = Literal["population", "research", "industry", "treasury", "income", "food", "colonies"]
_NO_ORDERS = "none"
_SOURCES = ("scenario", "save")


@dataclass(kw_only=True)
class _File(Table):
    scenario: Any = None
    save: Any = None
    turn: Annotated[int, Interval(ge=0, le=limits.TURNS)] | None = None
    turns: schema.Turn
    goal: Goal = "population"
    axes: Any = field(default_factory=dict)


@dataclass(kw_only=True)
class _Range(Table):
    from_: int
    to: int
    step: Annotated[int, Interval(ge=1)] = 1


@dataclass(kw_only=True)
class _Seed(Table):
    seed: schema.Seed


@dataclass(frozen=True, kw_only=True)
class Plan:
    path: Path
    text: str
    scenario: str | None
    save: str | None
    turn: int | None
    turns: int
    goal: str
    axes: tuple[Axis, ...]
    """Seeds come last. The values of `rules` are rulesets, and those of `orders` are lists of tables."""


def read_plan(path: Path, reader: Reader) -> Plan:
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
    axes = _axes(reader, keys.get("axes", {}), path.parent)
    sources = {key: keys[key] for key in _SOURCES if key in keys}
    faults = [f"{key} {values.wrong_type(each, 'a name or a path')}" for key, each in sources.items() if _odd(each)]
    if len(sources) != 1:
        faults.append('give one of scenario and save, as in scenario = "standard".')
    elif "turn" in keys and "scenario" in keys:
        reader.reject("", "turn says where to fork a save, and a scenario starts at 0. For the length, use turns.")
    for fault in faults:
        reader.reject("", fault)
    if (runs := prod(len(axis.values) for axis in axes)) > limits.RUNS:
        reader.reject("axes", f"they make {runs:,} runs: the limit is {limits.RUNS:,}. Give fewer values.")
    if faults or runs > limits.RUNS:
        reader.finish()
    scenario, save = (str(sources[key]).strip().replace("\\", "/") if key in sources else None for key in _SOURCES)
    turn, turns, goal = (file.turn, file.turns, file.goal) if file else (None, 1, "")
    return Plan(path=path, text=text, scenario=scenario, save=save, turn=turn, turns=turns, goal=goal, axes=axes)


def _odd(source: Any) -> bool:
    return not (type(source) is int or (isinstance(source, str) and source.strip()))


def _axes(reader: Reader, table: Any, folder: Path) -> tuple[Axis, ...]:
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
            listed = _order_sets(typed) if key == ORDERS else [(None, each) for each in _listed(typed)]
        except EmpireError as error:
            reject(reader, where, error)
            continue
        found: dict[str | int | float, Any] = {}
        for name, each in listed:
            try:
                shown, value = _value(key, each, folder)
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


def _order_sets(typed: Any) -> list[tuple[str | None, Any]]:
    """A table names its sets. In a list, a file goes by its own name and any other set by its number."""
    if isinstance(typed, Mapping):
        return [(str(name).strip(), each) for name, each in typed.items()]
    sets = typed if isinstance(typed, list) and not isinstance(typed[0], Mapping) else [typed]
    return [(None if isinstance(each, str) or not each else f"set {n}", each) for n, each in enumerate(sets, 1)]


def _value(key: str, typed: Any, folder: Path) -> tuple[str | int | float, Any]:
    """One value's label, and the value with any file that it names read in."""
    if key == SEED:
        if type(typed) is not int or not 0 <= typed <= limits.SEED:
            reader = Reader("")
            seed = reader.read(_Seed, {SEED: typed})
            reader.finish()
            assert seed is not None
            typed = seed.seed
        return typed, typed
    if key == RULES:
        if not isinstance(typed, str):
            raise EmpireError(f"each value {values.wrong_type(typed, 'published, game, or a file')}")
        source = locate(typed.strip(), folder)
        return source if isinstance(source, str) else _stem(typed), load_rules(source)
    if key != ORDERS:
        return label(key, typed), typed
    if not isinstance(typed, str):
        return _NO_ORDERS, typed if isinstance(typed, list) else [typed]
    if squash(typed) in (_NO_ORDERS, ""):
        return _NO_ORDERS, []
    path = folder / typed.strip().replace("\\", "/")
    document = read_document(path)
    if len(document) != 1 or not isinstance(entries := peek(document, ORDERS), list):
        raise EmpireError(f"{path} is not an orders file, which holds just [[orders]].")
    return _stem(typed), entries


def _stem(path: str) -> str:
    return path.strip().replace("\\", "/").removesuffix(".toml")
