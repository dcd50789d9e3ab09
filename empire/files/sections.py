"""Checking each section of a scenario, and how the sections fit together."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

from empire.files import schema, values, world
from empire.files.orders import read_orders, read_parameters, unbuildable, unresearchable
from empire.files.reader import Reader, resolve
from empire.files.references import faults, link
from empire.files.start import Parts
from empire.files.tidy import peek, tidy
from empire.files.values import Mistake
from empire.files.vocabulary import ProperNames, rule_names
from empire.model import limits
from empire.model.names import Vocabulary, identifier
from empire.model.orders import Given, Settle
from empire.model.policy import Setting
from empire.model.ruleset import ANDROID, NATIVE, Race, Ruleset, Ship
from empire.rules.leaders import EMPIRE_EFFECTS

T = TypeVar("T")

_NOUNS = {"systems": "system", "colonies": "colony", "planets": "planet", "leaders": "leader"}


class Sections:
    """Reads a tidied `ScenarioFile`. Whatever has a mistake is left out, and its name still counts as known."""

    def __init__(self, reader: Reader, document: Mapping[str, Any], rules: Ruleset, folder: Path) -> None:
        self.folder = folder
        self.reader = reader
        self.document = document
        reader.names = rule_names(vars(rules))
        races = self._additions("races", Race, Race())
        ships = self._additions("ships", Ship, Ship(cost=0))
        if races or ships:
            rules = replace(rules, races={**rules.races, **races}, ships={**rules.ships, **ships})
            reader.names = rule_names(vars(rules))
        self.rules = rules
        local = [name for name, skill in rules.skills.items() if skill.effect not in EMPIRE_EFFECTS]
        aliases = {alias: name for name in local for alias in rules.skills[name].aliases}
        reader.names |= {
            "local skills": Vocabulary(local, aliases),
            "systems": self._declared("systems"),
            "planets": self._declared("colonies", "planets"),
            "leaders": self._declared("leaders"),
        }

    def read(self, seed: int) -> tuple[Parts, list[Given]]:
        """Everything in the scenario, or else one error with all of its mistakes."""
        empire = self._empire()
        owner = empire.race if empire else None
        policies = dict(self._policies())
        systems = [system for _, system in self._entries("systems", schema.System)]
        colonies = list(self._colonies(owner))
        planets = [planet for _, planet in self._entries("planets", schema.Planet)]
        leaders = list(self._leaders())
        transits = list(self._transits())
        events = list(self._events(owner))
        taken = {colony.name for colony in colonies} | {e.planet for e in events if isinstance(e, schema.Conquest)}
        surroundings = self._surroundings(systems, planets)
        orders = list(self._orders(taken))
        self.reader.finish()
        assert empire is not None
        parts = Parts(
            rules=self.rules,
            seed=seed,
            empire=empire,
            policies=policies,
            systems=systems,
            colonies=colonies,
            planets=planets,
            leaders=leaders,
            transits=transits,
            events=events,
            surroundings=surroundings,
        )
        return parts, orders

    def _list(self, key: str) -> list[Any]:
        entries = self.document.get(key)
        return entries if isinstance(entries, list) else []

    def _table(self, key: str) -> Iterator[tuple[str, Any]]:
        table = self.document.get(key)
        for name, entry in table.items() if isinstance(table, dict) else ():
            if isinstance(entry, Mistake):
                self.reader.reject(key, f"key {entry}")
            else:
                yield name, entry

    def _reject(self, where: str, complaints: Iterable[str]) -> None:
        for complaint in complaints:
            self.reader.reject(where, complaint)

    def _additions(self, table: str, kind: type[T], stand_in: T) -> dict[str, T]:
        """The scenario's own races or ships. One with a stock name takes its place."""
        names = self.reader.names
        stock = Vocabulary(names[table].names, plurals=False)
        added = {}
        for typed, entry in self._table(table):
            name = stock.find(typed) or typed
            where = f"{table}.{name}"
            keys = link(table, tidy(kind, entry), names)
            if kind is Race and name in (ANDROID, NATIVE) and isinstance(keys, dict):
                keys.setdefault("traits", [name])
            if name in added:
                self.reader.reject(where, "it is given twice, in two spellings. Keep one.")
            added[name] = self.reader.validate(kind, keys, where) or stand_in
            self._reject(where, faults(table, name, keys, names))
        return added

    def _declared(self, *keys: str) -> ProperNames:
        names: dict[str, str] = {}
        for key in keys:
            for entry in self._list(key):
                if isinstance(name := values.text(peek(entry, "name")), str):
                    spelling = identifier(name)
                    if spelling in names:
                        complaint = f"the name {values.shown(names[spelling])} is used twice. Rename one of the two."
                        self.reader.reject(f"{_NOUNS[key]} {values.shown(name)}", complaint)
                    names.setdefault(spelling, name)
        if len(names) > limits.PLANETS:
            self.reader.reject("", f"there are {len(names):,} colonies and planets: the limit is {limits.PLANETS:,}.")
        return ProperNames(names.values())

    def _entries(self, key: str, kind: type[T]) -> Iterator[tuple[str, T]]:
        for number, typed in enumerate(self._list(key), 1):
            name = values.text(peek(typed, "name"))
            where = f"{_NOUNS[key]} {values.shown(name) if isinstance(name, str) else number}"
            if entry := self.reader.read(kind, typed, where):
                yield where, entry

    def _empire(self) -> schema.Empire | None:
        if "empire" not in self.document:
            return None
        empire = self.reader.read(schema.Empire, self.document["empire"], "empire")
        if empire:
            if not self.rules.races[empire.race].playable:
                self.reader.reject(
                    "empire", f'race "{empire.race}" cannot own an empire: natives and androids never do.'
                )
            self._reject("empire", unresearchable("research", empire.research, self.rules))
            for topic in empire.hyper_levels:
                if not self.rules.topics[topic].repeat_cost:
                    self.reader.reject("empire", f'hyper_levels: "{topic}" does not repeat. List it under topics.')
        return empire

    def _policies(self) -> Iterator[tuple[str, dict[str, Setting]]]:
        for typed, entry in self._table("governors"):
            name = resolve(typed, self.reader.names["policies"])
            parameters = read_parameters(self.reader, entry, f"governors.{typed}", self.folder)
            if isinstance(name, Mistake):
                self.reader.reject("governors", str(name))
            else:
                yield name, parameters

    def _colonies(self, owner: str | None) -> Iterator[schema.Colony]:
        for where, colony in self._entries("colonies", schema.Colony):
            self._reject(where, self._population_faults(colony.population, owner))
            self._reject(where, unbuildable(colony.queue, self.rules))
            yield colony

    def _population_faults(self, population: Sequence[schema.People], owner: str | None) -> Iterator[str]:
        colonists = sum(each.farmers + each.workers + each.scientists for each in population)
        if not colonists:
            yield "population has no colonist. Give it a farmer, a worker or a scientist."
        elif colonists > limits.COLONISTS:
            yield f"population has {colonists:,} colonists: the limit is {limits.COLONISTS:,}."
        spare: Counter[str | None] = Counter()
        for each in population:
            spare[each.race or owner] += each.thousands
            if each.race and "native" in self.rules.races[each.race].traits and (each.workers or each.scientists):
                yield "population: natives can only be farmers."
        if max(spare.values(), default=0) > 999:
            yield "population: one race's spare thousands add up to more than 999. Make 1000 of them a colonist."

    def _leaders(self) -> Iterator[schema.Leader]:
        posted: dict[str, str] = {}
        for where, leader in self._entries("leaders", schema.Leader):
            if leader.system and posted.setdefault(leader.system, leader.name) != leader.name:
                self.reader.reject(
                    where, f'system "{leader.system}" already has {posted[leader.system]} as its leader.'
                )
            yield leader

    def _transits(self) -> Iterator[schema.Transit]:
        for where, transit in self._numbered("transits", "transit", schema.Transit):
            if transit.race and "native" in self.rules.races[transit.race].traits:
                self.reader.reject(where, "natives never leave their planet.")
            yield transit

    def _numbered(self, key: str, noun: str, kind: type[T]) -> Iterator[tuple[str, T]]:
        for number, typed in enumerate(self._list(key), 1):
            if entry := self.reader.read(kind, typed, f"{noun} {number}"):
                yield f"{noun} {number}", entry

    def _surroundings(self, systems: Sequence[schema.System], planets: Sequence[schema.Planet]) -> world.Surroundings:
        for name, fault in world.wormhole_faults(systems):
            self.reader.reject(f"system {values.shown(name)}", fault)
        outposts, free = (
            dict(self._numbered("outposts", "outpost", schema.Outpost)),
            {p.name: p.system for p in planets},
        )
        for where, outpost in outposts.items():
            if outpost.planet and free.pop(outpost.planet, None) != outpost.system:
                self.reader.reject(where, f'planet "{outpost.planet}" is no free planet of "{outpost.system}".')
        fleet = [entry for _, entry in self._numbered("fleet", "fleet", schema.Ships)]
        if (ships := sum(entry.count for entry in fleet)) > limits.SHIPS:
            self.reader.reject("fleet", f"it has {ships:,} ships: the limit is {limits.SHIPS:,}.")
        treaties, signed = dict(self._numbered("treaties", "treaty", schema.Treaty)), set()
        for where, each in treaties.items():
            self._reject(where, world.treaty_faults(each.kind, each.colonists, each.percent, each.received))
            if (each.partner.casefold(), each.kind) in signed:
                self.reader.reject(where, f'there is already a {each.kind} treaty with "{each.partner}". Keep one.')
            signed.add((each.partner.casefold(), each.kind))
        running = dict(self._numbered("running_events", "running event", schema.RunningEvent))
        for where, event in running.items():
            self._reject(where, world.running_faults(event))
        return world.Surroundings(
            outposts=list(outposts.values()),
            fleet=fleet,
            treaties=list(treaties.values()),
            running_events=list(running.values()),
        )

    def _events(self, owner: str | None) -> Iterator[schema.Event]:
        for number, typed in enumerate(self._list("events"), 1):
            if event := self.reader.read_one_of(schema.EVENTS, "kind", typed, f"event {number}"):
                if isinstance(event, schema.Conquest):
                    self._reject(f"event {number} (conquest)", self._population_faults(event.population, owner))
                yield event

    def _orders(self, taken: set[str]) -> Iterator[Given]:
        for where, given in read_orders(self.reader, self._list("orders"), self.rules, 0, "scenario", self.folder):
            if isinstance(given.order, Settle) and given.order.planet in taken:
                self.reader.reject(where, f'planet "{given.order.planet}" is not free to settle.')
            yield given
