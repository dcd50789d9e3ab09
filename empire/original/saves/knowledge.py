"""What a player knows and is researching, as keys of a scenario's `[empire]` table."""

from empire.model.ruleset import Ruleset, Start
from empire.original.names import by_number
from empire.original.picks import race_from
from empire.original.saves.records import Player
from empire.original.saves.tables import Table
from empire.rules.research import starting_techs


def knowledge(player: Player, rules: Ruleset) -> Table:
    """A technology that was traded, stolen or captured is `acquired`: its topic is still to be researched."""
    known = [name for name, tech in rules.techs.items() if tech.number in player.techs]
    done = [name for name, topic in rules.topics.items() if topic.number in player.topics]
    early = {name for name, topic in rules.topics.items() if topic.known_from}
    average = early.issubset(done) and all(name in known for topic in early for name in rules.topic_techs[topic])
    start: Start = "average" if average else "pre_warp"

    given = starting_techs(rules, start)
    techs = [name for name in known if name not in given and rules.techs[name].topic in (*done, None)]
    implied = {rules.techs[name].topic for name in (*given, *techs)}
    return {
        "start": start,
        "techs": techs,
        "acquired": [name for name in known if name not in given and name not in techs],
        "topics": [name for name in done if name not in implied],
        "research": _under_way(player, rules, known),
        "research_points": player.research_points,
        "draw": _draw(player, rules),
        "hyper_levels": {
            name: player.hyper_levels[number]
            for number, name in by_number(rules.topics).items()
            if number in player.hyper_levels and rules.topics[name].repeat_cost
        },
    }


def _draw(player: Player, rules: Ruleset) -> list[str]:
    """The game draws an uncreative race's technologies when it starts, and bars all the others."""
    if "uncreative" not in race_from(player.picks).traits:
        return []
    return [
        tech
        for name, topic in rules.topics.items()
        if topic.number not in player.topics and not topic.grants_all and not topic.repeat_cost
        for tech in rules.topic_techs[name]
        if rules.techs[tech].number in player.open_techs
    ]


def _under_way(player: Player, rules: Ruleset, known: list[str]) -> list[str]:
    """The chosen technology. Where a topic yields them all, the game may name none."""
    name = by_number(rules.topics).get(player.research_topic)
    if name is None or (player.research_topic in player.topics and not rules.topics[name].repeat_cost):
        return []
    topic = rules.topics[name]
    chosen = by_number(rules.techs).get(player.research_tech)
    wanted = [
        tech
        for tech in rules.topic_techs[name]
        if (topic.repeat_cost or tech not in known)
        and (tech not in rules.governments or tech == rules.governments[player.government].upgrade)
    ]
    return [tech for tech in (chosen, topic.default, *wanted) if tech and tech in wanted][:1]
