"""A config with all that it draws in, in the game's order: included files, enabled mods and USER.CFG."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from empire.model import limits
from empire.model.errors import EmpireError
from empire.model.names import Vocabulary
from empire.model.text import is_file, printable, read_text
from empire.original import paths
from empire.original.configs import syntax
from empire.original.configs.cells import integer, shown
from empire.original.configs.syntax import Statement

MOST_BYTES = 4_000_000
MOST_WORDS = 200_000
MOST_FILES = 1_000
"""The last two are for a config and all that it draws in. A file counts each time that it is included."""

_START, _USER, _PATCH_FOLDER = "orion2.cfg", "user.cfg", "150"
_USUAL_MODS = (_PATCH_FOLDER, "mods")
_LANGUAGE = "EN"
_ORDERS = {"core": 0, "ai": 100, "map": 200, "ruleset": 300, "other": 1000}
_HEADER = ("mod_id", "mod_name", "mod_desc", "mod_class", "mod_order")
_ABSOLUTE = re.compile(r"[\\/]{2}|[a-zA-Z]:")


class Config(NamedTuple):
    name: str | None
    """The first file's `mod_name`."""
    statements: list[Statement]
    """Its settings, and any commands that we do not know. Later ones win."""
    files: list[Path]
    remarks: list[str]


class _Mod(NamedTuple):
    path: Path
    kind: str
    order: int


def load_config(path: Path) -> Config:
    return _Loader(path).config()


def _game_folder(path: Path) -> Path:
    """The nearest folder above a file that holds ORION2.CFG or the patch's own folder, or else the file's."""
    above = [*path.parents, *path.resolve().parents]
    holding = (folder for folder in above if paths.find(folder, _START) or folder / _PATCH_FOLDER in above)
    return next(holding, path.parent)


class _Loader:
    def __init__(self, path: Path) -> None:
        self.first = path
        self.game = _game_folder(path)
        self.files: list[Path] = []
        self.words = self.paths_named = 0
        self.mod_folders: list[Path | None] = []
        self.enabled: dict[str, Statement] = {}
        self.remarks: list[str] = []

    def config(self) -> Config:
        own = self._statements(self.first, self._text_of(self.first))
        header = _header(own)
        opening = list(self._expanded(own, (self.first,)))
        closing = self._read(user) if (user := self._user_file()) else []
        mods = self._mods(besides=_text(header, "mod_id").casefold())
        name = _text(header, "mod_name") or None
        return Config(
            name, [*opening, *mods, *closing], list(dict.fromkeys(self.files)), list(dict.fromkeys(self.remarks))
        )

    def _user_file(self) -> Path | None:
        """It is no part of a lone mod, only of a whole game's config."""
        if self.first.name.casefold() != _START and not self.mod_folders:
            return None
        included = (path for path in self.files[1:] if path.name.casefold() == _USER)
        return next(included, None) or paths.find(self.game, _USER) or paths.find(self.game, _PATCH_FOLDER, _USER)

    def _text_of(self, path: Path) -> str:
        paths.refuse_devices(path)
        return read_text(path, MOST_BYTES, may_be_empty=path != self.first)

    def _statements(self, path: Path, text: str) -> list[Statement]:
        self.files.append(path)
        # Long comments take time to read too, so they count for something.
        self.words += max(syntax.count_words(text), len(text) // 100)
        if self.words > MOST_WORDS:
            raise EmpireError(f"{path} makes the config too large: the limit is {MOST_WORDS:,} words in all its files.")
        return syntax.parse(text, str(path))

    def _read(self, path: Path) -> list[Statement]:
        return list(self._expanded(self._statements(path, self._text_of(path)), (path,)))

    def _expanded(self, statements: list[Statement], chain: tuple[Path, ...]) -> Iterator[Statement]:
        """`chain` holds the files that are being read, the innermost last."""
        for statement in statements:
            if statement.name in ("include", "enable") and not statement.is_command:
                raise statement.error('a command takes no "=". Is a ";" missing after it?')
            if statement.name == "include":
                yield from self._included(statement, chain)
            elif statement.name == "enable":
                if len(statement.values) != 1:
                    raise statement.error('it takes the id of one mod. Is a ";" missing after it?')
                # Of two mods in one class, the later is to win.
                self.enabled.pop(statement.values[0].casefold(), None)
                self.enabled[statement.values[0].casefold()] = statement
            elif statement.name == "scan_mods":
                self.mod_folders += [self._find(statement, each, chain[-1]) for each in statement.values]
            elif statement.name not in _HEADER:
                yield statement
            elif statement.selectors:
                raise statement.error('it takes no row or column. Is a ";" or an "=" missing?')

    def _included(self, statement: Statement, chain: tuple[Path, ...]) -> Iterator[Statement]:
        typed = " ".join(statement.values)
        wanted = typed.removeprefix("?").strip()
        if not wanted:
            raise statement.error("it names no file.")
        path = self._find(statement, wanted, chain[-1])
        if path is None or not path.exists():
            if typed.startswith("?"):
                return
            start = self.game if wanted[0] in "\\/" else chain[-1].parent
            raise statement.error(
                f"there is no {shown(wanted)} in {start.absolute()}. Keep a config in the game's folder with the files"
                " that it names, or use the EXTRACT.CFG that the game writes."
            )
        if any(path.samefile(each) for each in chain):
            circle = ", ".join(each.name for each in (*chain, path))
            raise statement.error(f"the includes go round in a circle: {circle}.")
        if len(chain) >= limits.NESTING:
            raise statement.error(f"the includes are nested too deeply: the limit is {limits.NESTING} files.")
        try:
            text = self._text_of(path)
        except EmpireError as error:
            raise statement.error(str(error)) from None
        yield from self._expanded(self._statements(path, text), (*chain, path))

    def _find(self, statement: Statement, typed: str, beside: Path) -> Path | None:
        steps = re.split(r"[\\/]", re.sub(r"(?i)\$LANG\$", _LANGUAGE, typed))
        if any(map(paths.is_device, steps)) or steps[:2] == ["", "dev"]:
            raise statement.error(f"{shown(typed)} is a device. Name an ordinary file.")
        if _ABSOLUTE.match(typed):
            raise statement.error(f"{shown(typed)} names a drive or a server. Start from the game's folder, with \\.")
        if len(steps) > limits.NESTING:
            raise statement.error(f"the path is too long: the limit is {limits.NESTING} folders.")
        self.paths_named += 1
        if self.paths_named > MOST_FILES:
            raise statement.error(f"the config draws in too much: the limit is {MOST_FILES:,} files.")
        return paths.find(beside.parent if steps[0] else self.game, *steps)

    def _mods(self, besides: str) -> list[Statement]:
        """The statements of the enabled mods, one of each class, by rising order. A mod may enable another."""
        loaded: dict[str, tuple[_Mod, list[Statement]]] = {}
        while wanted := [id_ for id_ in self.enabled if id_ not in loaded and id_ != besides]:
            found = self._scan()
            for id_ in wanted:
                mod = self._mod(id_, found)
                loaded[id_] = mod, self._read(mod.path)
        kept: dict[str, str] = {}
        for id_ in (id_ for id_ in self.enabled if id_ in loaded):
            kind = loaded[id_][0].kind
            slot = f"the mod {id_}" if kind == "other" else kind
            if slot in kept:
                self.remarks.append(
                    f"{self.enabled[id_].where}: the mod {shown(id_)} takes the place of {shown(kept[slot])},"
                    f" as only one of the class {shown(kind)} is loaded."
                )
            kept[slot] = id_
        chosen = [loaded[id_] for id_ in self.enabled if id_ in kept.values()]
        return [each for _, statements in sorted(chosen, key=lambda pair: pair[0].order) for each in statements]

    def _scan(self) -> dict[str, Path]:
        """Each mod's file, by its id. They are not parsed, so that a flaw in one that is not enabled does no harm."""
        found: dict[str, Path] = {}
        for folder in dict.fromkeys(self.mod_folders or [paths.find(self.game, *_USUAL_MODS)]):
            for path in (path for home in (paths.entries(folder) if folder else ()) for path in paths.entries(home)):
                if paths.is_config(path) and is_file(path) and (id_ := self._id_of(path)):
                    found.setdefault(id_, path)
        return found

    def _id_of(self, path: Path) -> str | None:
        try:
            return syntax.peek(self._text_of(path), "mod_id")
        except EmpireError as error:
            self.remarks.append(f"A mod was passed over: {error}")
            return None

    def _mod(self, id_: str, found: dict[str, Path]) -> _Mod:
        if id_ not in found:
            advice = Vocabulary(found).advice(id_) if found else "Is it in a folder that scan_mods names?"
            raise self.enabled[id_].error(
                " ".join([f"no mod has the id {shown(id_)}.", printable(advice), *self.remarks])
            )
        header = _header(self._statements(found[id_], self._text_of(found[id_])))
        kind = _text(header, "mod_class").casefold() or "other"
        if "mod_order" not in header:
            return _Mod(found[id_], kind, _ORDERS.get(kind, _ORDERS["other"]))
        try:
            return _Mod(found[id_], kind, integer(_text(header, "mod_order")))
        except ValueError as error:
            raise header["mod_order"].error(str(error)) from None


def _header(statements: list[Statement]) -> dict[str, Statement]:
    return {statement.name: statement for statement in statements if statement.name in _HEADER}


def _text(header: dict[str, Statement], name: str) -> str:
    return " ".join(header[name].values) if name in header else ""
