"""The names to which a file may refer, and the other names that players use for them."""

from collections.abc import Iterable, Mapping
from typing import Any, get_args

from empire.model.names import Vocabulary, identifier
from empire.model.policy import NO_GOVERNOR, POLICIES
from empire.model.ruleset import Trait
from empire.rules.fortune import BY_NUMBER

ITEM_TABLES = ("buildings", "projects", "ships")
TABLES = (
    *("sizes", "minerals", "gravities", "climates", "specials"),
    *("governments", "skills", "races", "topics", "techs"),
    *("capacities", "absorptions", "subterranean_room", "difficulties", "picks"),
    *ITEM_TABLES,
)


class ProperNames(Vocabulary):
    """Systems, planets or leaders. "A1-11" and "A11-1" are two of them, though they differ only by a hyphen."""

    def __init__(self, names: Iterable[str]) -> None:
        super().__init__(names, plurals=False)
        self._by_identifier = {identifier(name): name for name in self.names}

    def find(self, text: str) -> str | None:
        return text if text in self.names else self._by_identifier.get(identifier(text)) or super().find(text)


def rule_names(ruleset: Mapping[str, Any]) -> dict[str, Vocabulary]:
    """The names in each table of a ruleset, given as `vars(rules)` or as a document not yet validated."""
    tables = {table: {name: _keys(entry) for name, entry in ruleset[table].items()} for table in TABLES}
    tables["items"] = {name: entry for table in ITEM_TABLES for name, entry in tables[table].items()}
    aliases = {table: _aliases(entries) for table, entries in tables.items()}
    # An item goes by its technology's names, and the reverse. Where items share a technology, the first has them.
    tech_aliases = dict(aliases["techs"])
    for table in (*ITEM_TABLES, "items"):
        for name, item in tables[table].items():
            tech = item.get("tech")
            if isinstance(tech, str) and tech in tables["techs"]:
                for other in (tech, *(alias for alias, meant in tech_aliases.items() if meant == tech)):
                    aliases[table].setdefault(other, name)
                for other in (name, *_aliases({name: item})):
                    aliases["techs"].setdefault(other, tech)
    names = {table: Vocabulary(entries, aliases[table]) for table, entries in tables.items()}
    names["governments and traits"] = Vocabulary([*tables["governments"], *get_args(Trait)], aliases["governments"])
    bases = [name for name, project in tables["projects"].items() if project.get("does") == "colony_base"]
    names["ships and bases"] = Vocabulary([*tables["ships"], *bases], aliases["ships"])
    names["random events"] = Vocabulary(BY_NUMBER)
    names["policies"] = Vocabulary(POLICIES)
    names["governors"] = Vocabulary([NO_GOVERNOR.policy, *POLICIES])
    return names


def _keys(entry: Any) -> Mapping[str, Any]:
    return entry if isinstance(entry, dict) else getattr(entry, "__dict__", {})


def _aliases(entries: Mapping[str, Mapping[str, Any]]) -> dict[str, str]:
    return {
        alias: name
        for name, entry in entries.items()
        if isinstance(entry.get("aliases"), list | tuple)
        for alias in entry["aliases"]
        if isinstance(alias, str)
    }
