"""How a ruleset's entries refer to one another, and what the engine needs of them."""

from collections.abc import Iterator, Mapping
from typing import Any

from empire.files.reader import resolve
from empire.files.tidy import repeated, spare_key
from empire.files.values import NOT_WHOLE, Mistake, unknown
from empire.files.vocabulary import ITEM_TABLES
from empire.model.names import Vocabulary
from empire.model.ruleset import ANDROID, HOUSING, NATIVE, OPPOSITE_TRAITS, TRADE_GOODS

_ITEM = {"tech": "techs", "needs": "buildings", "climates": "climates", "not_under": "governments"}
_REFERENCES = {
    "climates": dict.fromkeys(("aquatic_as", "shielded_as", "terraforms_to"), "climates"),
    "governments": {"upgrade": "governments"},
    "races": {"government": "governments"},
    "topics": {"default": "techs"},
    "techs": {"topic": "topics", "only_under": "governments", "grants": "techs", "not_for": "governments and traits"},
    "buildings": {**_ITEM, "replaces": "buildings", "industry_by_minerals": "minerals"},
    "projects": _ITEM,
    "ships": _ITEM,
}
_LEAST_EFFECTS = {"pollution_divisor": 1, "absorption_percent": -100}
_FOR_SIZES = "Give its colonists in [capacities], its clean production in [absorptions], and [subterranean_room]."
_FOR_SHIP_COSTS = 'For any other share of the cost, use ship_cost, as in ship_cost = "3/4".'
_ENDLESS = (HOUSING, TRADE_GOODS)


def link(table: str, entry: Any, names: Mapping[str, Vocabulary]) -> Any:
    """A tidied entry, with each name in it replaced by the one that it stands for."""
    if not isinstance(entry, dict):
        return entry
    linked = dict(entry)
    for key, kind in _REFERENCES.get(table, {}).items():
        value = entry.get(key)
        if isinstance(value, list):
            linked[key] = [resolve(each, names[kind]) for each in value]
        elif isinstance(value, dict):
            linked[key] = link_keys(value, names[kind])
        elif value is not None:
            linked[key] = resolve(value, names[kind], optional=key != "government")
    return linked


def link_keys(table: Mapping[str, Any], among: Vocabulary) -> dict[str, Any]:
    linked: dict[str, Any] = {}
    for typed, value in table.items():
        name = among.find(typed)
        if isinstance(value, Mistake) and value.of_key:
            linked[spare_key(linked)] = value
        elif name is None or name in linked:
            linked[spare_key(linked)] = repeated(name) if name else unknown(typed, among, of_key=True)
        else:
            linked[name] = value
    return linked


def point_to_finer_keys(changes: dict[str, Any]) -> None:
    """Where a mod gives a fraction for a whole number, say which key can take what it means."""

    def advised(value: Any, advice: str) -> Any:
        fraction = isinstance(value, Mistake) and value.complaint.endswith(NOT_WHOLE)
        return Mistake(f"{value.complaint} {advice}") if fraction else value

    changes["sizes"] = {name: advised(size, _FOR_SIZES) for name, size in changes["sizes"].items()}
    for government in changes["governments"].values():
        if isinstance(government, dict) and "ship_cost_thirds" in government:
            government["ship_cost_thirds"] = advised(government["ship_cost_thirds"], _FOR_SHIP_COSTS)


def faults(table: str, name: str, entry: Any, names: Mapping[str, Vocabulary]) -> Iterator[str]:
    """What would stop a linked entry from working, though each of its values is sound by itself."""
    if not isinstance(entry, dict):
        return
    effects = entry.get("effects")
    for kind, least in _LEAST_EFFECTS.items():
        amount = effects.get(kind) if isinstance(effects, dict) else None
        if isinstance(amount, int) and amount < least:
            yield f"effects: {kind} {amount} is too small: the least is {least}."
    if table in ITEM_TABLES:
        yield from _item_faults(table, name, entry, names)
    elif table == "races":
        yield from _race_faults(name, _listed(entry, "traits"))
    elif table == "skills" and entry.get("effect") == "pollution_divisor":
        yield "a skill cannot divide pollution. Use the effect cleanup_percent."
    elif table == "governments":
        upgrade = entry.get("upgrade")
        if isinstance(upgrade, str) and upgrade not in names["techs"].names:
            yield f'upgrade "{upgrade}" needs a technology of the same name. Add [techs.{upgrade}].'


def _item_faults(table: str, name: str, entry: Mapping[str, Any], names: Mapping[str, Vocabulary]) -> Iterator[str]:
    for other in ITEM_TABLES:
        if other != table and name in names[other].names:
            yield f"one of the {other} has the same name, and a queue could not tell them apart."
    if name in _listed(entry, "replaces"):
        yield "a building cannot replace itself."
    if table == "projects" and isinstance(does := entry.get("does"), str) and does != name:
        if name in _ENDLESS:
            yield f'does must stay "{name}".'
        elif does in _ENDLESS:
            yield f'only [projects.{does}] can do "{does}".'


def _race_faults(name: str, traits: list[Any]) -> Iterator[str]:
    for one, other in OPPOSITE_TRAITS:
        if one in traits and other in traits:
            yield f'the traits "{one}" and "{other}" are opposites. Keep one.'
    if name in (ANDROID, NATIVE) and name not in traits:
        yield f'traits must include "{name}".'


def _listed(entry: Mapping[str, Any], key: str) -> list[Any]:
    value = entry.get(key)
    return value if isinstance(value, list) else []
