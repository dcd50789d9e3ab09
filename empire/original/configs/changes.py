"""From a config's statements to changes in a ruleset's tables, with an account of what became of each."""

from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from empire.model.names import Vocabulary, counted
from empire.model.ruleset import Ruleset
from empire.original.configs import races, tree
from empire.original.configs.cells import NotApplied
from empire.original.configs.loading import load_config
from empire.original.configs.relevance import may_concern_the_economy
from empire.original.configs.settings import Settings, settings
from empire.original.configs.syntax import Statement
from empire.original.names import BY_SIZE

_UNKNOWN_SETTING, _UNKNOWN_COMMAND = "we do not know the setting", "we do not know the command"
_MOST_ROWS_NAMED = 3


class Changes(NamedTuple):
    name: str | None
    tables: dict[str, Any]
    """As a ruleset's file has them, with just the values that differ."""
    sources: dict[str, tuple[object, Statement]]
    """Each value that a statement set, with that statement, by its dotted key."""
    account: str


def read_config(path: Path, rules: Ruleset, names: Mapping[str, Vocabulary]) -> Changes:
    """What a config changes in these rules, whose entries can be spelled as in `names`."""
    config = load_config(path)
    reading = _Reading(settings(rules, names))
    for statement in config.statements:
        reading.take(statement)
    typed = nested(reading.values)
    values = {key: value for key, value in reading.values.items() if not key.startswith((tree.LINKS, races.STOCK))}
    values.update(races.stock_races(rules, typed, reading.sources))
    try:
        values |= {f"topic_order.{area}": chain for area, chain in tree.areas(rules, typed.get(tree.LINKS, {})).items()}
    except NotApplied as why:
        for key in filter(lambda key: key.startswith(tree.LINKS), reading.values):
            reading.pass_over(reading.sources[key], f"{why}, so the order of topics stays")
    differing = {key: value for key, value in values.items() if value != _held(rules, key)}
    sources = {key: (differing[key], each) for key, each in reading.sources.items() if key in differing}
    return Changes(config.name, nested(differing), sources, "\n".join([*reading.account(path), *config.remarks]))


def nested(values: Mapping[str, object]) -> dict[str, Any]:
    """Values by dotted keys, as tables within tables."""
    tables: dict[str, Any] = {}
    for key, value in values.items():
        *steps, last = key.split(".")
        table = tables
        for step in steps:
            table = table.setdefault(step, {})
        table[last] = value
    return tables


def _held(rules: Ruleset, key: str) -> object:
    """What the rules say now, so that a stock value changes nothing."""
    table, *steps = key.split(".")
    if table in BY_SIZE:
        return BY_SIZE[table](rules, steps[0])
    held: Any = getattr(rules, table, {})
    for step in steps:
        held = held.get(step, 0) if isinstance(held, Mapping) else getattr(held, step)
    return tree.NONE if held is None else held


class _Reading:
    """Of two statements with one head, only the later counts."""

    def __init__(self, table: Settings) -> None:
        self.table = table
        self.values: dict[str, object] = {}
        self.sources: dict[str, Statement] = {}
        self.applied: set[str] = set()
        self.unrelated: set[str] = set()
        self.passed_over: dict[str, tuple[Statement, str]] = {}

    def take(self, statement: Statement) -> None:
        if statement.name in self.table:
            self._apply(statement)
        elif statement.is_command:
            self.pass_over(statement, _UNKNOWN_COMMAND)
        elif swallowed := [word for word in statement.selectors if word in self.table and "_" in word]:
            self.pass_over(statement, f'a ";" may be missing before {swallowed[0]}')
        elif may_concern_the_economy(statement.name):
            self.pass_over(statement, _UNKNOWN_SETTING)
        else:
            self.unrelated.add(statement.head)

    def _apply(self, statement: Statement) -> None:
        if statement.is_command or not statement.values:
            raise statement.error('a setting needs "=" and then a value.')
        try:
            changes = self.table[statement.name].changes(statement.selectors, statement.values)
        except ValueError as error:
            raise statement.error(str(error)) from None
        except NotApplied as why:
            self.pass_over(statement, str(why))
            return
        self.passed_over.pop(statement.head, None)
        self.applied.add(statement.head)
        self.values |= changes
        self.sources |= dict.fromkeys(changes, statement)

    def pass_over(self, statement: Statement, why: str) -> None:
        self.applied.discard(statement.head)
        self.passed_over[statement.head] = statement, why

    def account(self, path: Path) -> list[str]:
        """One line with the counts, and then one for each reason why something was not applied."""
        do = "does" if len(self.unrelated) == 1 else "do"
        counts = (
            f"{counted(len(self.applied), 'setting')} applied, {len(self.unrelated):,} {do} not concern the economy"
        )
        if not self.passed_over:
            return [f"{path}: {counts}."]
        groups: dict[str, dict[str, list[Statement]]] = defaultdict(lambda: defaultdict(list))
        for statement, why in self.passed_over.values():
            groups[why][statement.name].append(statement)
        return [
            f"{path}: {counts}, {len(self.passed_over):,} that may concern it not applied.",
            *(
                f"  Not applied, as {why}: {', '.join(_listed(rows, why) for rows in by_name.values())}."
                for why, by_name in groups.items()
            ),
        ]


def _listed(rows: list[Statement], why: str) -> str:
    """A complete config has hundreds of settings that we do not know, so those go by their bare names."""
    name = rows[0]._replace(selectors=()).head
    if why == _UNKNOWN_SETTING:
        return name
    if len(rows) > _MOST_ROWS_NAMED:
        return f"{name} ({len(rows):,} rows)"
    return ", ".join(f"{row.head} ({Path(row.file).name}, line {row.line})" for row in rows)
