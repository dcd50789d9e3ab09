"""The order of a mod's topics: where a new one goes, and what `[topic_order]` moves."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

from empire.files.reader import Reader, resolve
from empire.files.values import Mistake
from empire.model.names import Vocabulary, identifier
from empire.model.ruleset import Ruleset, Topic

KEY = "topic_order"

Wishes = dict[str, list[str]]
"""By area, topics in the order that a mod wants."""


def read_wishes(reader: Reader, tidied: Any, topics: Mapping[str, Topic], names: Vocabulary) -> Wishes:
    if isinstance(tidied, Mistake):
        reader.reject("", f"{KEY} {tidied}")
        return {}
    areas = Vocabulary(topic.area for topic in topics.values())
    wishes: Wishes = {}
    for typed, listed in tidied.items():
        if isinstance(listed, Mistake):
            reader.reject(KEY, f"{typed.strip() if not listed.of_key else 'key'} {listed}")
        elif (area := areas.find(typed)) is None:
            reader.reject(KEY, f"the area {areas.unknown(typed)}")
        else:
            wishes[area] = []
            for name in (resolve(each, names) for each in listed):
                if isinstance(name, Mistake):
                    reader.reject(f"{KEY}.{area}", f"the topic {name}")
                elif any(name in others for others in wishes.values()):
                    reader.reject(f"{KEY}.{area}", f'"{name}" is listed twice. Keep one.')
                elif topics[name].repeat_cost and (len(wishes[area]) + 1 < len(listed) or topics[name].area != area):
                    reader.reject(f"{KEY}.{area}", f'"{name}" repeats, so it must stay last in its own area.')
                else:
                    wishes[area].append(name)
    return wishes


def in_areas(topics: Mapping[str, Topic], parent: Ruleset) -> dict[str, Topic]:
    """The topics, with each area spelled one way."""
    areas = Vocabulary(parent.areas)
    return {
        name: replace(topic, area=areas.find(topic.area) or identifier(topic.area)) for name, topic in topics.items()
    }


def in_research_order(topics: Mapping[str, Topic], parent: Ruleset, wishes: Wishes) -> dict[str, Topic]:
    """A topic that is new to an area goes before the first there that costs more, or that repeats.

    Then those that a mod lists are sorted within the places that they hold.
    """
    moved = {name: replace(topics[name], area=area) for area, listed in wishes.items() for name in listed}
    topics = {**topics, **moved}
    order = [name for name, topic in parent.topics.items() if topics[name].area == topic.area]
    for name, new in topics.items():
        if name not in order:
            later = (
                place
                for place, other in enumerate(topics[each] for each in order)
                if other.area == new.area and not new.repeat_cost and (other.cost > new.cost or other.repeat_cost)
            )
            order.insert(next(later, len(order)), name)
    for listed in wishes.values():
        in_turn = iter(listed)
        order = [next(in_turn) if name in listed else name for name in order]
    return {name: topics[name] for name in order}


def doubts(rules: Ruleset, parent: Ruleset, wishes: Wishes) -> Iterator[str]:
    """Where a mod seems to expect an order that it has not got."""
    for area, chain in rules.areas.items():
        finite = [name for name in chain if not rules.topics[name].repeat_cost]
        if len(wishes.get(area, ())) == 1 and chain == parent.areas.get(area):
            yield f"{KEY}.{area} changes nothing. List the topics that {wishes[area][0]} is to pass as well."
        elif area not in wishes and _falls(finite, rules) - _falls(parent.areas.get(area, ()), parent):
            by_cost = sorted(finite, key=lambda name: rules.topics[name].cost)
            listed = ", ".join(f'"{new}"' for old, new in zip(finite, by_cost, strict=True) if old != new)
            yield (
                f"the topics in {area} no longer rise in cost, and keep their order. To research the cheaper ones"
                f" first, add the table [{KEY}] with: {area} = [{listed}]"
            )


def _falls(chain: Sequence[str], rules: Ruleset) -> set[tuple[str, str]]:
    return {(one, other) for one, other in pairwise(chain) if rules.topics[one].cost > rules.topics[other].cost}
