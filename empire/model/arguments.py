"""How every public call checks its arguments: by its own annotations."""

import inspect
import math
import operator
import os
import reprlib
from collections.abc import Callable, Iterable, Mapping
from functools import cache, wraps
from numbers import Real
from pathlib import Path
from types import GenericAlias, NoneType, UnionType
from typing import Any, Literal, ParamSpec, TypeVar, Union, Unpack, get_args, get_origin, get_type_hints, is_typeddict

from empire.model import limits
from empire.model.errors import EmpireError, WrongType
from empire.model.names import Vocabulary

PathLike = str | os.PathLike[str]
_P = ParamSpec("_P")
_R = TypeVar("_R")
_NOUNS = {int: "a whole number", float: "a number", str: "text", bool: "True or False", os.PathLike: "a path"}


def checked(call: Callable[_P, _R]) -> Callable[_P, _R]:
    """Give a call its arguments as the plain types that it declares, or raise an error that names the wrong one.

    Any integer type passes for `int`, any collection or one lone item for a sequence, and any spelling for a `Literal`.
    A `PathLike` has its `~` expanded. What is declared as `object` or `Any` has NumPy's values made plain.
    Keywords that are declared as `Unpack[Options]` are checked by that TypedDict.
    """
    signature = inspect.signature(call)
    hints = cache(lambda: get_type_hints(call))

    @cache
    def unpacked() -> dict[str, dict[str, Any]]:
        return {name: get_type_hints(get_args(hint)[0]) for name, hint in hints().items() if get_origin(hint) is Unpack}

    def misfit(error: object) -> WrongType:
        names = (each for name in signature.parameters for each in unpacked().get(name, [name]))
        known = ", ".join(name for name in names if name not in ("self", "cls"))
        return WrongType(f"{call.__name__}(): {error}. It takes {known or 'no arguments'}.")

    @wraps(call)
    def checking(*args: _P.args, **keywords: _P.kwargs) -> _R:
        try:
            bound = signature.bind(*args, **keywords)
        except TypeError as error:
            raise misfit(error) from None
        for name, value in bound.arguments.items():
            if options := unpacked().get(name):
                for key in value:
                    if key not in options:
                        raise misfit(f"got an unexpected keyword argument {key!r}")
                    value[key] = _convert(value[key], options[key], f"{call.__name__}(): {key}")
            elif name in hints():
                hint, kind = hints()[name], signature.parameters[name].kind
                if kind == inspect.Parameter.VAR_POSITIONAL:
                    hint = GenericAlias(tuple, (hint, ...))
                elif kind == inspect.Parameter.VAR_KEYWORD:
                    hint = GenericAlias(dict, (str, hint))
                bound.arguments[name] = _convert(value, hint, f"{call.__name__}(): {name}")
        return call(*bound.args, **bound.kwargs)

    return checking


def plain(value: object, depth: int = 0) -> Any:
    """Data with NumPy's numbers and arrays, and any other type of integer, turned into Python's own."""
    if depth > limits.NESTING:
        raise EmpireError(f"The data is nested more than {limits.NESTING} deep, or contains itself.")
    if isinstance(value, Mapping):
        return {key: plain(item, depth + 1) for key, item in value.items()}
    if type(value) in (list, tuple) and isinstance(value, list | tuple):
        return [plain(item, depth + 1) for item in value]
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if hasattr(value, "dtype") and hasattr(value, "tolist"):
        return plain(value.tolist(), depth + 1)
    return operator.index(value) if hasattr(value, "__index__") and not isinstance(value, bool) else value


def _convert(value: Any, hint: Any, where: str) -> Any:
    choices = get_args(hint) if get_origin(hint) in (Union, UnionType) else (hint,)
    if value is None and NoneType in choices:
        return None
    kinds = [get_origin(choice) or choice for choice in choices]
    if (os.PathLike in kinds or Path in kinds) and isinstance(value, str | os.PathLike):
        path = os.path.expanduser(os.fsdecode(value))  # noqa: PTH111 (Path would drop the dot of "./rush")
        return path if isinstance(value, str) and str in kinds else Path(path)
    for choice in choices:
        if (converted := _as(value, choice, where)) is not NotImplemented:
            return converted
    wanted = dict.fromkeys(_noun(kind) for kind in kinds if kind is not NoneType)
    if os.PathLike in kinds:
        wanted.pop("text", None)
    raise WrongType(f"{where} must be {' or '.join(wanted)}, not {reprlib.repr(value)} ({type(value).__name__}).")


def _as(value: Any, hint: Any, where: str) -> Any:
    """The value as one type, or NotImplemented."""
    kind, inner = get_origin(hint) or hint, get_args(hint)
    if kind in (Any, object):
        return plain(value)
    if kind in (int, float, bool):
        return _number(plain(value), kind)
    if kind is Literal:
        if all(isinstance(choice, str) for choice in (value, *inner)):
            return Vocabulary(inner).require(value, where)
        return value if value in inner else NotImplemented
    if not isinstance(kind, type):
        return value
    if is_typeddict(kind):
        return plain(value) if isinstance(value, Mapping) else NotImplemented
    if inner and issubclass(kind, Mapping):
        if not isinstance(value, Mapping):
            return NotImplemented
        keys = [key if inner[0] is Any else _convert(key, inner[0], f"{where}: each key") for key in value]
        return {
            key: _convert(item, inner[1], f"{where}[{key!r}]") for key, item in zip(keys, value.values(), strict=True)
        }
    if inner and issubclass(kind, Iterable):
        if value is None:
            return NotImplemented
        items = list(value) if isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping) else [value]
        hints = inner if kind is tuple and ... not in inner else inner[:1] * len(items)
        if len(hints) != len(items):
            return NotImplemented
        converted = [_convert(item, each, f"{where}: each item") for item, each in zip(items, hints, strict=True)]
        return kind(converted) if kind in (tuple, set, frozenset) else converted
    return value if isinstance(value, kind) else NotImplemented


def _number(value: object, kind: type) -> Any:
    if kind is bool:
        return bool(value) if value is None or isinstance(value, int) else NotImplemented
    if isinstance(value, bool):
        return NotImplemented
    if isinstance(value, int):
        return value
    return float(value) if kind is float and isinstance(value, Real) and not math.isnan(value) else NotImplemented


def _noun(kind: Any) -> str:
    if kind is Literal or kind in _NOUNS or kind is Path:
        return _NOUNS[str if kind is Literal else os.PathLike if kind is Path else kind]
    for shape, noun in ((Mapping, "a dictionary"), (Iterable, "a list"), (Callable, "a function")):
        if issubclass(kind, shape):  # type: ignore[arg-type]
            return noun
    return f"a {kind.__name__}"
