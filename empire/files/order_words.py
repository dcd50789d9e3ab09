"""Orders as `empire order` takes them: a kind, then its values, either bare or named."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import fields
from itertools import pairwise
from typing import Any, get_origin

from empire.files.order_schema import SCHEMAS
from empire.model.errors import EmpireError
from empire.model.names import Vocabulary, identifier, quoted
from empire.model.policy import PARAMETERS
from empire.model.state import Galaxy

_PIECE = re.compile(r"""(?:"[^"]*"|“[^”]*”|(?<![^\s;=])'[^']*'|[^\s;"“])+|[;"“\n]""")
_QUOTED = re.compile(r""""([^"]*)"|“([^”]*)”|(?<![^=])'([^']*)'""")
_SWITCH = bool | None


def orders_from_text(text: str, galaxy: Galaxy | None = None) -> list[dict[str, Any]]:
    """Orders joined by `;` or line ends. Quotes hold a name together, and an apostrophe inside a word is a letter."""
    orders: list[list[str]] = [[]]
    for piece in _PIECE.findall(text):
        if piece in ('"', "“"):
            raise EmpireError(f"{quoted(text)}: a quotation mark is never closed. Put one at the end of the name.")
        if piece in (";", "\n"):
            orders.append([])
        else:
            orders[-1].append(_QUOTED.sub(lambda match: "".join(match.groups("")), piece))
    return [order_from_words(words, galaxy) for words in orders if words]


def order_from_words(words: Sequence[str], galaxy: Galaxy | None = None) -> dict[str, Any]:
    """The order's table, as an orders file has it. Given the galaxy, it notices a name that lacks its quotes."""
    kind = Vocabulary(SCHEMAS).require(words[0] if words else "", "The kind of order")
    types = {each.name.removesuffix("_"): each.type for each in fields(SCHEMAS[kind]) if each.name != "do"}
    named, bare = _split(types, words[1:])
    if "words" in types and bare and not bare[0].lower().endswith(".cfg"):  # A build list, typed out in place.
        return {"do": kind, "words": bare, **dict(named)}
    if galaxy:
        _check_quotes(bare, galaxy)
    order: dict[str, Any] = {"do": kind} | {key: [] for key in types if get_origin(types[key]) is tuple}
    for key, value in [*_placed(kind, types, bare, dict(named)), *named]:
        items = [item.strip() for item in value.split(",") if item.strip()]
        if get_origin(types.get(key)) is tuple:
            order[key] += items
        elif get_origin(types.get(key)) is Mapping:  # Skills, as in labor,farming:advanced.
            order[key] = {name: grade or "normal" for name, _, grade in (item.partition(":") for item in items)}
        elif "parameters" in types and (key not in types or key == "parameters"):
            order.setdefault("parameters", {})[key] = value
        else:
            order[key] = value
    return order


def _split(types: Mapping[str, object], words: Sequence[str]) -> tuple[list[tuple[str, str]], list[str]]:
    """The named values, and the bare ones."""
    named, bare, rest = [], [], iter(words)
    for word in rest:
        typed, equals, value = word.removeprefix("--").partition("=")
        key = identifier(typed)
        if equals and (word.startswith("--") or key in types or key in PARAMETERS):
            named.append((key, value))
        elif not word.startswith("--"):
            bare.append(word)
        elif types.get(key) == _SWITCH:
            named.append((key, "true"))
        elif (following := next(rest, None)) is not None:
            named.append((key, following))
        else:
            raise EmpireError(f"{word} has no value. Put one after it.")
    return named, bare


def _placed(kind: str, types: Mapping[str, object], bare: list[str], named: Mapping[str, str]) -> list[tuple[str, str]]:
    """Bare values fill the keys that were not named, in the schema's order. A list takes all that are left."""
    keys = [key for key in types if key not in ("turn", "parameters", "words") and types[key] != _SWITCH]
    placed: list[tuple[str, str]] = []
    for key in keys:
        rest = bare[len(placed) :]
        if get_origin(types[key]) is tuple:
            placed += [(key, value) for value in rest]
        elif rest and key not in named:
            placed.append((key, rest[0]))
    if len(placed) < len(bare):
        usage = " ".join((kind, *map(str.upper, keys)))
        raise EmpireError(
            f"{quoted(bare[-1])} is one value too many for `{usage}`. Put quotes round a name with spaces."
        )
    return placed


def _check_quotes(bare: list[str], galaxy: Galaxy) -> None:
    planets = Vocabulary(galaxy.planet_named, plurals=False)
    for first, second in pairwise(bare):
        if not planets.find(first) and (name := planets.find(f"{first} {second}")) and not planets.find(second):
            raise EmpireError(
                f'{first} {second} is taken for two values. Put quotes round a name with spaces: "{name}".'
            )
