"""What happened, as the log tells it."""

from collections.abc import Mapping
from enum import IntEnum
from typing import Literal, NamedTuple

EventKind = Literal[
    "colonist_born",
    "colonist_starved",
    "colonist_killed",
    "colonist_assimilated",
    "colonist_departed",
    "colonist_arrived",
    "colonist_lost",
    "android_built",
    "building_completed",
    "building_scrapped",
    "building_replaced",
    "building_destroyed",
    "item_bought",
    "item_completed",
    "item_abandoned",
    "housing_ended",
    "build_list_applied",
    "planet_terraformed",
    "settlers_departed",
    "settlers_turned_back",
    "colony_founded",
    "outpost_placed",
    "ship_departed",
    "ship_arrived",
    "ship_disbanded",
    "system_searched",
    "guard_beaten",
    "colony_conquered",
    "colony_lost",
    "battle",
    "threat_passed",
    "blockade_began",
    "blockade_ended",
    "tech_researched",
    "tech_stolen",
    "tech_gained",
    "research_skipped",
    "government_changed",
    "treaty_made",
    "treaty_ended",
    "leader_hired",
    "leader_dismissed",
    "leader_departed",
    "leader_arrived",
    "leader_promoted",
    "random_event",
    "random_event_ended",
    "forced_sale",
    "debt_written_off",
    "order_refused",
    "order_waiting",
    "governor_note",
]


class Phase(IntEnum):
    ORDERS = 0
    POPULATION = 1
    PRODUCTION = 2
    CONSTRUCTION = 3
    ARRIVALS = 4
    RESEARCH = 5


class Event(NamedTuple):
    phase: Phase
    kind: EventKind
    planet: int | None
    message: str
    data: Mapping[str, object]
