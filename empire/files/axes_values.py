"""An axis's values, with every file that they name read in: neither a worker nor a results file can look for it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from empire.files import races, schema, values
from empire.files.axes import BUILD_ORDER, ORDERS, RACE, RULES, SEED, Axis, label
from empire.files.reader import Reader
from empire.files.ruleset import load_rules, locate
from empire.files.tidy import peek
from empire.files.toml import read_document
from empire.files.vocabulary import rule_names
from empire.model import limits
from empire.model.errors import EmpireError
from empire.model.names import squash
from empire.model.ruleset import Race, Ruleset, Table
from empire.original.build_lists import read_products, read_words
from empire.original.paths import is_config

Labelled = tuple[str | int | float, Any]
_NONE = "none"


@dataclass(kw_only=True)
class _Seed(Table):
    seed: schema.Seed


@dataclass
class ValueLoader:
    folder: Path
    files: list[Path] = field(default_factory=list)
    """Those that it has read."""

    def load(self, key: str, typed: Any) -> Labelled:
        """One value, after the label under which results show it."""
        loaders = {SEED: _seed, RULES: self._rules, ORDERS: self._orders, RACE: self._race}
        if key.rpartition(".")[2] == BUILD_ORDER:
            return self._build_order(typed)
        return loaders[key](typed) if key in loaders else (label(key, typed), typed)

    def _path(self, typed: str) -> Path:
        self.files.append(self.folder / typed.strip().replace("\\", "/"))
        return self.files[-1]

    def _rules(self, typed: Any) -> Labelled:
        if not isinstance(typed, str):
            raise EmpireError(f"each value {values.wrong_type(typed, 'a bundled ruleset or a file')}")
        source = locate(typed.strip(), self.folder)
        if isinstance(source, str):
            return source, load_rules(source)
        self.files.append(source)
        return _stem(typed), load_rules(source)

    def _orders(self, typed: Any) -> Labelled:
        if not isinstance(typed, str):
            return _NONE, typed if isinstance(typed, list) else [typed]
        if squash(typed) in (_NONE, ""):
            return _NONE, []
        if is_config(path := self._path(typed)):
            return _stem(typed), [{"do": "build_list", "words": list(read_words(path))}]
        document = read_document(path)
        if len(document) != 1 or not isinstance(entries := peek(document, ORDERS), list):
            raise EmpireError(f"{path} is not an orders file, which holds just [[orders]].")
        return _stem(typed), entries

    def _race(self, typed: Any) -> Labelled:
        if not isinstance(typed, str | int):
            raise EmpireError(f"each value {values.wrong_type(typed, 'a race, its picks in one string, or a file')}")
        if races.race_file(str(typed)):
            name, race = races.read_race_file(self._path(str(typed)))
            return _stem(str(typed)), {"name": name, "keys": races.race_table(race)}
        text = " ".join(str(typed).split())
        return text if any(sign in text for sign in ",;+%") or " -" in text else label(RACE, typed), typed

    def _build_order(self, typed: Any) -> Labelled:
        """A file stays a path for now, since only a ruleset can tell what its words stand for."""
        if isinstance(typed, str) and squash(typed) in (_NONE, ""):
            return _NONE, []
        if isinstance(typed, str) and is_config(Path(typed.strip())):
            return _stem(typed), self._path(typed)
        return label(BUILD_ORDER, typed), typed


def with_build_lists_read(axis: Axis, rules: Ruleset) -> Axis:
    if not any(isinstance(value, Path) for value in axis.values):
        return axis
    items = rule_names(vars(rules))["items"]
    return replace(axis, values=[list(read_products(v, items)) if isinstance(v, Path) else v for v in axis.values])


def race_in(value: Any, rules: Ruleset) -> races.NamedRace:
    """The race that one of the axis's values stands for."""
    if not isinstance(value, Mapping):
        return races.read_race(str(value), rules)
    reader = Reader("")
    race = reader.read(Race, value["keys"])
    reader.finish()
    assert race is not None
    return races.admit(races.NamedRace(value["name"], race), rules, RACE)


def _seed(typed: Any) -> Labelled:
    if type(typed) is not int or not 0 <= typed <= limits.SEED:
        reader = Reader("")
        seed = reader.read(_Seed, {SEED: typed})
        reader.finish()
        assert seed is not None
        typed = seed.seed
    return typed, typed


def _stem(typed: str) -> str:
    path = typed.strip().replace("\\", "/")
    stem, _, suffix = path.rpartition(".")
    return stem if suffix.lower() in ("toml", "cfg", "rac") else path
