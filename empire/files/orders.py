"""Reading and writing `[[orders]]`. An order that can never work is refused here, when it is given."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import tomli_w

from empire.files import schema
from empire.files.order_schema import SCHEMAS
from empire.files.reader import Reader
from empire.files.tidy import tidy
from empire.files.toml import read_document
from empire.files.vocabulary import ProperNames, rule_names
from empire.files.world import treaty_faults
from empire.model import orders
from empire.model.errors import EmpireError
from empire.model.orders import Author, Given, Order
from empire.model.policy import Setting, settings
from empire.model.ruleset import Ruleset
from empire.model.state import State
from empire.model.tables import Table
from empire.original import build_lists
from empire.original.paths import is_config
from empire.rules.research import obstacle


@dataclass(kw_only=True)
class _File(Table):
    orders: schema.Timetable


_KINDS = {each: kind for kind, each in SCHEMAS.items()}


def load_orders(path: Path, state: State, colonies: Sequence[str] = ()) -> list[Given]:
    """The player's orders in a file that holds just `[[orders]]`, or a build list for these colonies or for all."""
    if is_config(path):
        words = build_lists.read_list(path, rule_names(vars(state.rules))["items"])
        entry = {"do": "build_list", "words": words}
        lists = [entry | {"colony": colony} for colony in colonies] or [entry]
        return orders_from(lists, state, origin=str(path))
    if colonies:
        raise EmpireError(f"{path}: --colony is for a build list (.CFG). In an orders file, each order names its own.")
    reader = Reader(str(path))
    document = tidy(_File, read_document(path))
    reader.validate(_File, document)
    entries = document.get("orders") if isinstance(document, dict) else None
    return _orders_for(reader, entries if isinstance(entries, list) else [], state, "player", path.parent)


def orders_from(
    entries: Sequence[Mapping[str, Any]], state: State, *, origin: str, source: Author = "player"
) -> list[Given]:
    """Orders from tables as in `[[orders]]`. One without a turn is for the next."""
    return _orders_for(Reader(origin), entries, state, source, Path())


def orders_toml(given: Iterable[Given]) -> str:
    """An orders file that gives these orders again."""
    tables = [tomli_w.dumps({"orders": {"turn": turn, "do": order.kind, **order.data()}}) for turn, _, order in given]
    # Left to itself, the writer would put short orders in one inline list, which is harder to edit.
    return "\n".join(table.replace("[orders]", "[[orders]]", 1) for table in tables) or "orders = []\n"


def _orders_for(reader: Reader, entries: Sequence[Any], state: State, source: Author, folder: Path) -> list[Given]:
    reader.names = rule_names(vars(state.rules)) | {
        "systems": ProperNames(state.galaxy.system_named),
        "planets": ProperNames(state.galaxy.planet_named),
        "leaders": ProperNames(state.leaders),
    }
    given = []
    for where, each in read_orders(reader, entries, state.rules, state.turn, source, folder):
        given.append(each)
        for fault in _faults_in_campaign(each.order, state):
            reader.reject(where, fault)
    reader.finish()
    return given


def read_orders(
    reader: Reader, entries: Sequence[Any], rules: Ruleset, played: int, source: Author, folder: Path
) -> Iterator[tuple[str, Given]]:
    """Each well-formed order, with its place for a message."""
    for number, typed in enumerate(entries, 1):
        where = f"order {number}" if len(entries) > 1 else "order"
        entry = reader.read_one_of(SCHEMAS, "do", typed, where)
        if entry is None:
            continue
        kind = _KINDS[type(entry)]
        where = f"{where} ({kind})"
        keys = {key.removesuffix("_"): value for key, value in vars(entry).items() if key not in ("turn", "do")}
        if "queue" in keys:
            keys["queue"] = list(keys["queue"])
        if keys.get("parameters") is not None:
            keys["parameters"] = read_parameters(reader, keys["parameters"], f"{where}: parameters", folder) or None
        if kind == "build_list":
            keys["words"] = _list_words(reader, keys.pop("file"), keys["words"], where, folder)
        order = orders.order_from(kind, keys)
        if isinstance(order, orders.LeaderHired):  # Later orders may name the newcomer.
            reader.names["leaders"] = ProperNames([*reader.names["leaders"].names, order.leader])
        if entry.turn and entry.turn <= played:
            reader.reject(where, f"turn {entry.turn} has been played. The next is {played + 1}; fork to go back.")
        for fault in _faults(order, rules):
            reader.reject(where, fault)
        yield where, Given(entry.turn or played + 1, source, order)


def _list_words(reader: Reader, file: str | None, words: Any, where: str, folder: Path) -> list[str]:
    """A build list's words, in our spelling, so that the save needs no file."""
    is_text = isinstance(words, str) or (isinstance(words, list | tuple) and all(isinstance(w, str) for w in words))
    try:
        if file and words is None:
            return list(build_lists.read_list(_beside(folder, file), reader.names["items"]))
        if is_text and not file:
            return list(build_lists.parse_list(words, reader.names["items"], "words"))
        reader.reject(where, 'give either file, such as "BUILD.CFG", or words, such as "merge research_lab".')
    except EmpireError as error:
        reader.reject(where, str(error))
    return []


def _beside(folder: Path, file: str) -> Path:
    return folder / file.replace("\\", "/")


def read_parameters(reader: Reader, typed: Any, where: str, folder: Path) -> dict[str, Setting]:
    """Just those of a governor's parameters that a table sets."""
    parameters = tidy(schema.Parameters, typed, percent=True)
    match parameters:
        case {"build_order": [str(file)]} if is_config(file):
            try:
                parameters["build_order"] = build_lists.read_products(_beside(folder, file), reader.names["items"])
            except EmpireError as error:
                reader.reject(where, f"build_order: {error}")
                return {}
    valid = reader.validate(schema.Parameters, parameters, where)
    return settings({key: getattr(valid, key) for key in parameters}) if valid else {}


def unbuildable(queue: Iterable[str], rules: Ruleset) -> list[str]:
    return [f'queue: "{name}" can never be built.' for name in queue if not rules.items[name].buildable]


def unresearchable(key: str, queue: Iterable[str], rules: Ruleset) -> list[str]:
    stray = [name for name in queue if not (rules.techs[name].topic or rules.techs[name].always_known)]
    return [f'{key}: "{name}" cannot be researched, as it belongs to no topic.' for name in stray]


def _faults(order: Order, rules: Ruleset) -> list[str]:
    """Why an order could not work for any empire."""
    match order:
        case orders.Jobs(farmers=0, workers=0, scientists=0, rest=None):
            return ["it gives no one a job. Say how many farmers, workers and scientists there are to be."]
        case orders.Jobs(race=str(race)) if not rules.races[race].playable:
            return ["natives and androids keep their jobs."]
        case orders.Build():
            return unbuildable(order.queue, rules)
        case orders.Move() if order.origin == order.to:
            return [f'from and to are both "{order.to}".']
        case orders.Move(race=str(race)) if "native" in rules.races[race].traits:
            return ["natives never leave their planet."]
        case orders.Research():
            return unresearchable("queue", order.queue, rules)
        case orders.Scrap() if rules.buildings[order.building].permanent:
            return [f'"{order.building}" is part of the planet, and cannot be scrapped.']
        case orders.Settle(ship=str(ship)) if ship in rules.ships and rules.ships[ship].role != "colony":
            return [f'ship "{ship}" cannot found a colony. Name a colony ship or a colony base.']
        case orders.PlaceOutpost() if (order.system is None) == (order.planet is None):
            return ["name either a system, or the planet that the outpost is to stand on."]
        case orders.TreatyMade():
            return list(treaty_faults(order.treaty, order.colonists, order.percent, order.received))
        case orders.Appoint(policy="none") if order.parameters:
            return ['the policy "none" takes no parameters.']
    return []


def _faults_in_campaign(order: Order, state: State) -> Iterator[str]:
    """Why an order can never work for this empire, from here on.

    A scenario's own orders are spared these tests, so that it still plays with another race or government.
    """
    rules = state.rules
    if isinstance(order, orders.Build):
        governments = {state.government, rules.governments[state.government].upgrade or state.government}
        for name in order.queue:
            if governments <= set(rules.items[name].not_under):
                yield f'queue: "{name}" cannot be built under {state.government}.'
    elif isinstance(order, orders.Research):
        # What is known merely drops out of a longer queue.
        wanted = [name for name in order.queue if name not in state.techs] or order.queue
        for name in wanted:
            if (why := obstacle(state, name)) and not unresearchable("queue", [name], rules):
                yield f'queue: "{name}" cannot be researched, as {why}.'
    elif isinstance(order, orders.Settle):
        planet = state.galaxy.planet_named[order.planet].id
        if (
            not order.when_ready
            and planet not in state.free_planets
            and all(settler.planet != planet for settler in state.settlers)
        ):
            yield f'planet "{order.planet}" is not free to settle.'
