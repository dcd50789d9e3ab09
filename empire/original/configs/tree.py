"""The research tree, which a config holds as chains: each area's first topic, and each topic's next."""

from collections.abc import Mapping
from functools import partial

from empire.model.names import Vocabulary
from empire.model.ruleset import Ruleset
from empire.original.configs.cells import Cell, NotApplied, Numbered, Read, Row, Rows, integer, only, single
from empire.original.names import by_number

LINKS = "links"
"""The changes under this key are to the chains, and not yet to a ruleset: `links.next.TOPIC` or `links.first.AREA`."""
NONE = "none"

_OUTSIDE_THE_TREE = {-1: NONE, 0: NONE, 74: NONE}
"""The game keeps what is known from the start in topic 0, and what cannot be researched in topic 74."""
_HYPER_BEFORE_1_50_9 = 15_000


def settings(rules: Ruleset, names: Mapping[str, Vocabulary]) -> dict[str, Row | Rows]:
    topics = Numbered(names["topics"], by_number(rules.topics))
    techs = Numbered(names["techs"], by_number(rules.techs))
    topic = reference(Numbered(topics.names, {**topics.numbers, **_OUTSIDE_THE_TREE}))
    repeating = [f"topics.{name}.repeat_cost" for name, each in rules.topics.items() if each.repeat_cost]

    def topic_row(name: str) -> Row:
        cost = Cell(f"topics.{name}.cost", _hyper_cost if rules.topics[name].repeat_cost else integer)
        number = same_number(rules.topics[name].number)
        return Row({"id": number, "next_field_id": Cell(f"{LINKS}.next.{name}", topic), "cost": cost})

    def tech_row(name: str) -> Row:
        return Row({"id": same_number(rules.techs[name].number), "tech_field_id": Cell(f"techs.{name}.topic", topic)})

    return {
        "tech_field": Rows(topics, topic_row),
        "tech": Rows(techs, tech_row),
        "starting_techfield": Row(
            others={area: Cell(f"{LINKS}.first.{area}", topic) for area in rules.areas},
            aliases={"engineering": "construction", "fields": "force_fields"},
        ),
        "hyper_advanced_cost_increment": single(repeating, _increment),
    }


def same_number(number: int | None) -> Cell:
    return Cell((), only(number or 0, "the row's id is not the stock one"))


def reference(among: Numbered) -> Read:
    return partial(_referred, among)


def _referred(among: Numbered, typed: str) -> str:
    if name := NONE if typed.lower() in ("0", NONE) else among.find(typed):
        return name
    raise NotApplied("we do not know the technology or topic that it names")


def _hyper_cost(typed: str) -> int:
    if integer(typed) == _HYPER_BEFORE_1_50_9:
        raise NotApplied("the stock game may hold 15,000 and charge 25,000, so 25,000 stays")
    return integer(typed)


def _increment(typed: str) -> int:
    if not integer(typed):
        raise NotApplied("a topic that repeats must grow dearer")
    return integer(typed)


def areas(rules: Ruleset, links: Mapping[str, Mapping[str, str]]) -> dict[str, list[str]]:
    """The topics of each area whose chain has changed, in order. A topic that repeats stays last in its own."""
    finite = {
        area: [name for name in chain if not rules.topics[name].repeat_cost] for area, chain in rules.areas.items()
    }
    following = {one: other for chain in finite.values() for one, other in zip(chain, [*chain[1:], NONE], strict=True)}
    following |= links.get("next", {})
    unreached = dict.fromkeys(name for chain in finite.values() for name in chain)
    changed = {}
    for area, stock in finite.items():
        chain: list[str] = []
        name = links.get("first", {}).get(area, stock[0])
        while name != NONE and not rules.topics[name].repeat_cost and name not in chain[-1:]:
            if name not in unreached:
                raise NotApplied(f"the chains of topics come to {name} twice")
            del unreached[name]
            chain.append(name)
            name = following[name]
        if chain != stock:
            changed[area] = chain
    if unreached:
        raise NotApplied(f"no chain of topics comes to {', '.join(unreached)}")
    return changed
