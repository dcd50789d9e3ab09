"""The keys of each kind of order. Bare values on a command line fill them in this order, so new ones go last."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, Any, Literal

from empire.files import schema
from empire.files.reader import named
from empire.files.values import FilePath
from empire.model.ruleset import Job
from empire.model.state import Grade
from empire.model.tables import Amount, Count, Table
from empire.model.world import TreatyKind


@dataclass(kw_only=True)
class Entry(Table):
    turn: schema.Turn | None = None
    do: str


@dataclass(kw_only=True)
class _Jobs(Entry):
    colony: schema.PlanetName
    farmers: schema.Heads = 0
    workers: schema.Heads = 0
    scientists: schema.Heads = 0
    race: schema.RaceName | None = None
    rest: Job | None = None


@dataclass(kw_only=True)
class _Feed(Entry):
    pass


@dataclass(kw_only=True)
class _Build(Entry):
    colony: schema.PlanetName
    queue: tuple[schema.ItemName, ...]


@dataclass(kw_only=True)
class _BuildList(Entry):
    file: FilePath | None = None
    colony: schema.PlanetName | None = None
    words: Any = None


@dataclass(kw_only=True)
class _Buy(Entry):
    colony: schema.PlanetName
    item: schema.ItemName | None = None
    when_affordable: bool | None = None
    keep: Amount | None = None


@dataclass(kw_only=True)
class _Move(Entry):
    from_: schema.PlanetName
    to: schema.PlanetName
    count: schema.SomeHeads = 1
    race: schema.RaceName | None = None
    job: Job | None = None
    landing_job: Job | None = None
    keep: schema.SomeHeads | None = None


@dataclass(kw_only=True)
class _Research(Entry):
    queue: tuple[schema.TechName, ...]


@dataclass(kw_only=True)
class _Tax(Entry):
    rate: schema.TaxRate
    keep: Amount | None = None


@dataclass(kw_only=True)
class _Scrap(Entry):
    colony: schema.PlanetName
    building: schema.BuildingName


@dataclass(kw_only=True)
class _Settle(Entry):
    planet: schema.PlanetName
    ship: schema.SettlerName | None = None
    from_: schema.SystemName | None = None
    when_ready: bool | None = None


@dataclass(kw_only=True)
class _Outpost(Entry):
    system: schema.SystemName | None = None
    planet: schema.PlanetName | None = None
    from_: schema.SystemName | None = None


@dataclass(kw_only=True)
class _Disband(Entry):
    ship: schema.SettlerName
    system: schema.SystemName | None = None
    count: schema.SomeHeads = 1


@dataclass(kw_only=True)
class _Governor(Entry):
    policy: schema.GovernorName
    colony: schema.PlanetName | None = None
    parameters: Any = None


@dataclass(kw_only=True)
class _Post(Entry):
    leader: Annotated[str, named("leaders")]
    system: Annotated[str | None, named("systems", optional=True)] = None


@dataclass(kw_only=True)
class _Note(Entry):
    text: str
    colony: schema.PlanetName | None = None


@dataclass(kw_only=True)
class _Withdraw(Entry):
    colony: schema.PlanetName | None = None
    order: Literal["buy", "settle", "build", "jobs"] | None = None
    item: schema.ItemName | None = None


@dataclass(kw_only=True)
class _GuardBeaten(Entry):
    system: schema.SystemName


@dataclass(kw_only=True)
class _BlockadeEnded(Entry):
    system: schema.SystemName


@dataclass(kw_only=True)
class _TreatyMade(Entry):
    partner: str
    treaty: TreatyKind
    colonists: Amount | None = None
    percent: schema.Percent | None = None
    received: Amount | None = None


@dataclass(kw_only=True)
class _TreatyEnded(Entry):
    partner: str
    treaty: TreatyKind | None = None


@dataclass(kw_only=True)
class _TechGained(Entry):
    tech: schema.TechName


@dataclass(kw_only=True)
class _LeaderHired(Entry):
    leader: str
    skills: Mapping[Annotated[str, named("skills")], Grade] = field(default_factory=dict)
    value: Count = 0
    experience: Amount = 0
    system: schema.SystemName | None = None


@dataclass(kw_only=True)
class _LeaderDismissed(Entry):
    leader: Annotated[str, named("leaders")]


SCHEMAS: dict[str, type[Entry]] = {
    "_".join(re.findall("[A-Z][a-z]+", each.__name__)).lower(): each for each in Entry.__subclasses__()
}
