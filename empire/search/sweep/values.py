"""An axis's values, with every file that they name read in: neither a worker nor a results file can look for it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from empire.files import races, schema, values
from empire.files.axes import BUILD_ORDER, ORDERS, RACE, RULES, SEED, label
from empire.files.reader import Reader
from empire.files.ruleset import load_rules, locate, rule_files
from empire.files.tidy import peek
from empire.files.toml import read_document
from empire.files.vocabulary import rule_names
from empire.model import limits
from empire.model.errors import EmpireError
from empire.model.names import squash
from empire.model.ruleset import Race, Ruleset
from empire.model.tables import Table
from empire.original.build_lists import read_products, read_words
from empire.original.paths import is_config
from empire.store.files import file_path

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

    def detach(self, data: Any, folder: Path) -> Any:
        """A scenario's tables or some orders, without their references to build lists in a folder."""
        if isinstance(data, list):
            return [self.detach(each, folder) for each in data]
        if not isinstance(data, Mapping):
            return data
        tables: dict[str, Any] = {}
        for key, value in data.items():
            file = value[0] if isinstance(value, list) and len(value) == 1 else value
            if isinstance(file, str) and squash(key) == "file":
                tables["words"] = list(read_words(self._path(file, folder)))
            elif isinstance(file, str) and squash(key) == squash(BUILD_ORDER) and is_config(file):
                tables[key] = self._path(file, folder)
            else:
                tables[key] = self.detach(value, folder)
        return tables

    def _path(self, typed: str, folder: Path | None = None) -> Path:
        self.files.append((folder or self.folder) / file_path(typed.strip().replace("\\", "/")))
        return self.files[-1]

    def _rules(self, typed: Any) -> Labelled:
        if not isinstance(typed, str):
            raise EmpireError(f"each value {values.wrong_type(typed, 'a bundled ruleset or a file')}")
        source = locate(typed.strip(), self.folder)
        if isinstance(source, str):
            return source, load_rules(source)
        self.files += rule_files(source, Path())
        return _stem(typed), load_rules(source)

    def _orders(self, typed: Any) -> Labelled:
        if not isinstance(typed, str):
            return _NONE, self.detach(typed if isinstance(typed, list) else [typed], self.folder)
        if squash(typed) in (_NONE, ""):
            return _NONE, []
        if is_config(path := self._path(typed)):
            return _stem(typed), [{"do": "build_list", "words": list(read_words(path))}]
        document = read_document(path)
        if len(document) != 1 or not isinstance(entries := peek(document, ORDERS), list):
            raise EmpireError(f"{path} is not an orders file, which holds just [[orders]].")
        return _stem(typed), self.detach(entries, path.parent)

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
        if isinstance(typed, str) and is_config(typed):
            return _stem(typed), self._path(typed)
        return label(BUILD_ORDER, typed), typed


def with_build_orders_read(data: Any, rules: Ruleset) -> Any:
    """Data from the loader, with the items of each build list that it left as a path."""
    if isinstance(data, Path):
        return list(read_products(data, rule_names(vars(rules))["items"]))
    if isinstance(data, Mapping):
        return {key: with_build_orders_read(each, rules) for key, each in data.items()}
    return [with_build_orders_read(each, rules) for each in data] if isinstance(data, list) else data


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
