"""Loading a ruleset: a bundled one, a short file that changes only what it names, or a config of the 1.50 patch."""

import tomllib
import warnings
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

from empire.files import ruleset_topics
from empire.files.reader import Reader
from empire.files.references import faults, link, link_keys, point_to_finer_keys
from empire.files.tidy import peek, repeated, spare_key, tidy
from empire.files.toml import read_document
from empire.files.values import FilePath, Mistake, text
from empire.files.vocabulary import TABLES, rule_names
from empire.model import limits
from empire.model.errors import EmpireError, EmpireWarning
from empire.model.names import Vocabulary
from empire.model.ruleset import Ruleset
from empire.model.text import is_file
from empire.original.configs.changes import nested, read_config
from empire.original.configs.loading import load_config
from empire.original.names import BY_SIZE
from empire.original.paths import is_config

PUBLISHED = "published"
PATCH = "patch-1.50"
BUNDLED = Vocabulary([PUBLISHED, "game", "patch-1.31", PATCH])
_PUBLISHED_FILES = ("published", "buildings", "technologies", "races", "picks")
_DEFINING_KEYS = {
    "buildings": "effects",
    "climates": "food",
    "gravities": "ordinary",
    "governments": "assimilation",
    "projects": "does",
    "races": "government",
    "ships": "strength",
    "skills": "effect",
    "specials": "effects",
    "techs": "topic",
    "topics": "area",
}
"""A new entry that is named almost like an old one, and lacks this key, is taken for a slip of the pen."""

Document = dict[str, Any]


@dataclass(frozen=True, kw_only=True)
class _File(Ruleset):
    extends: FilePath | None = None
    topic_order: Mapping[str, tuple[str, ...]] = field(default_factory=dict)


def load_rules(source: str | Path = PUBLISHED) -> Ruleset:
    """The ruleset with this bundled name, or in this file."""
    return _load(source, Path(), ())[0]


def rule_files(source: str | Path | None, folder: Path = Path()) -> list[Path]:
    """Every file that a ruleset is read from, so that none gets overwritten. A fault is left for `load_rules`."""
    found: list[Path] = []
    with suppress(EmpireError):
        while source and isinstance(path := locate(source, folder), Path) and len(found) < limits.NESTING:
            found.append(path)
            if is_config(path):
                return found + load_config(path).files
            extends = peek(read_document(path), "extends")
            source, folder = extends.strip() if isinstance(extends, str) else None, path.parent
    return found


def locate(source: str | Path, folder: Path) -> str | Path:
    """A bundled ruleset's name, or else a file's path, where a relative one starts from `folder`."""
    if isinstance(source, str) and (name := BUNDLED.find(source)):
        return name
    return folder / (source.replace("\\", "/") if isinstance(source, str) else source)


def _load(source: str | Path, folder: Path, children: tuple[Path, ...]) -> tuple[Ruleset, Document]:
    """A ruleset, and the whole document that a file extending it is merged into."""
    path = locate(source, folder)
    if isinstance(path, str):
        return _bundled(path)
    if not is_file(path):
        if name := BUNDLED.find(str(source)):
            return _bundled(name)
        advice = "" if path.suffix[1:].isalpha() else f" {BUNDLED.advice(path.name)}"
        culprit = f"{children[-1]}: extends " if children else ""
        bundled = ", ".join(BUNDLED.names)
        raise EmpireError(f'{culprit}"{path}" is neither a bundled ruleset ({bundled}) nor a file.{advice}')
    if is_config(path):
        return _configured(path)
    if len(children) >= limits.NESTING or any(path.samefile(child) for child in children):
        raise EmpireError(f"{children[-1]}: extends goes round in a circle, or through too many files, at {path}.")
    return _extend({"name": path.stem[: limits.NAME_LENGTH]}, read_document(path), path, (*children, path))


@cache
def _bundled(name: str) -> tuple[Ruleset, Document]:
    if name != PUBLISHED:
        return _extend({}, _data(name), Path(name), ())
    document = {table: value for part in _PUBLISHED_FILES for table, value in _data(part).items()}
    return _validate(Reader(name), document), document


def _configured(path: Path) -> tuple[Ruleset, Document]:
    stock, base = _bundled(PATCH)
    changes = read_config(path, stock, rule_names(base))
    name = next(each for each in map(text, (changes.name, path.stem, "config")) if isinstance(each, str))
    try:
        loaded = _extend({"name": name}, {"extends": PATCH, **changes.tables}, path, (), doubting=False)
    except EmpireError:
        # The message speaks of our tables. Find the statement that is to blame, to give its file and line too.
        for key, (value, statement) in changes.sources.items():
            _validate(Reader(f"{statement.where}: {statement.head}"), _merge(base, nested({key: value})))
        raise
    warnings.warn(changes.account, EmpireWarning, stacklevel=2)
    return loaded


def _data(name: str) -> Document:
    return tomllib.loads(files("empire.rules.data").joinpath(f"{name}.toml").read_text(encoding="utf-8"))


def _extend(
    defaults: Document, typed: Document, path: Path, children: tuple[Path, ...], *, doubting: bool = True
) -> tuple[Ruleset, Document]:
    reader = Reader(str(path))
    changes = tidy(_File, typed)
    if isinstance(changes, Mistake):
        raise EmpireError(f"{path} {changes}")
    extends = changes.pop("extends", None) or PUBLISHED
    if isinstance(extends, Mistake):
        reader.reject("", f"extends {extends}")
        extends = PUBLISHED
    parent, base = _load(extends, path.parent, children)
    order = changes.pop(ruleset_topics.KEY, {})

    old_names = rule_names(base)
    for table in TABLES:
        if isinstance(changes.get(table), Mistake):
            reader.reject("", f"{table} {changes.pop(table)}")
        changes[table] = _match_entries(table, changes.get(table, {}), old_names[table])
    names = rule_names(_merge(base, changes))
    for table in TABLES:
        changes[table] = {name: link(table, entry, names) for name, entry in changes[table].items()}
    for table in BY_SIZE:
        changes[table] = link_keys(changes[table], names["sizes"])
    point_to_finer_keys(changes)
    for government in changes["governments"].values():
        if isinstance(government, dict) and "ship_cost_thirds" in government:
            government.setdefault("ship_cost", None)  # Or the one that it inherits would override this.
    document = _merge(base, defaults | changes)
    for table in TABLES:
        for name in changes[table]:
            for fault in faults(table, name, document[table][name], names):
                reader.reject(f"{table}.{name}", fault)

    rules = _validate(reader, document)
    if list(rules.constants.leader_levels) != sorted(rules.constants.leader_levels):
        raise EmpireError(f"{path}: constants: leader_levels must rise from each level to the next.")
    topics = ruleset_topics.in_areas(rules.topics, parent)
    wishes = ruleset_topics.read_wishes(reader, order, topics, names["topics"])
    reader.finish()
    rules = replace(rules, topics=ruleset_topics.in_research_order(topics, parent, wishes))
    document["topics"] = {name: document["topics"][name] | {"area": topic.area} for name, topic in rules.topics.items()}
    for doubt in ruleset_topics.doubts(rules, parent, wishes) if doubting else ():
        warnings.warn(f"{path}: {doubt}", EmpireWarning, stacklevel=2)
    return rules, document


def _validate(reader: Reader, document: Document) -> Ruleset:
    rules = reader.validate(Ruleset, document)
    reader.finish()
    assert rules is not None
    return rules


def _match_entries(table: str, entries: Document, old: Vocabulary) -> Document:
    """File each entry under the name of the one that it changes, if there is one."""
    matched: Document = {}
    for typed, entry in entries.items():
        name = typed if isinstance(entry, Mistake) and entry.of_key else old.find(typed) or typed
        key = _DEFINING_KEYS.get(table)
        sketchy = name not in old.names and key and isinstance(entry, dict) and key not in entry
        if sketchy and (close := get_close_matches(name, old.names, n=1, cutoff=0.85)):
            complaint = f'"{name}" is unknown. Did you mean "{close[0]}"? If it is new, give it the key "{key}".'
            matched[f" {name}"] = Mistake(complaint, of_key=True)
        elif name in matched:
            matched[spare_key(matched)] = repeated(name)
        else:
            matched[name] = entry
    return matched


def _merge(base: Any, changes: Any) -> Any:
    """Tables merge key by key, and anything else is replaced. Neither argument is altered."""
    if isinstance(base, dict) and isinstance(changes, dict):
        return base | {key: _merge(base.get(key), value) for key, value in changes.items()}
    return changes
