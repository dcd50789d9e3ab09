"""Topics and breakthroughs: `rules.research` and `engine.research`, on records. The plan's wishes are the queue."""

from empire.rules import formulas
from empire.search.playout.layout import NONE
from empire.search.playout.records import MIXED, Empire
from empire.search.playout.tables import Tables

MILLION, PRIME = 1_000_000, 2**31 - 1


def choose(tables: Tables, empire: Empire) -> None:
    """Find the next topic on the way to the first wish that can still be had, and what to take from it."""
    policy = empire.policy
    empire.topic = empire.pick = NONE
    for n in range(policy.wish_count):
        if policy.wishes[n] != NONE and _is_open(tables, empire, policy.wishes[n]):
            number = tables.topics[tables.techs[policy.wishes[n]].topic].area
            area = tables.areas[number]
            empire.topic = area.topics[min(empire.levels[number], area.count - 1)]
            empire.pick = _pick(tables, empire)
            return


def _is_open(tables: Tables, empire: Empire, tech: int) -> bool:
    topic = tables.topics[tables.techs[tech].topic]
    if topic.repeat_cost:
        return True
    return not empire.known[tech] and topic.place >= empire.levels[topic.area] and tables.techs[tech].offered != 0


def _pick(tables: Tables, empire: Empire) -> int:
    topic, policy = tables.topics[empire.topic], empire.policy
    pick, earliest = NONE, 0
    for n in range(topic.count):
        tech, place = topic.offers[n], 0
        while place < policy.wish_count and policy.wishes[place] != tech:
            place += 1
        place += MILLION * empire.known[tech]
        if pick == NONE or place < earliest:
            pick, earliest = tech, place
    return pick


def cost_of(tables: Tables, empire: Empire) -> int:
    topic = tables.topics[empire.topic]
    return topic.cost + topic.repeat_cost * max(0, empire.levels[topic.area] - topic.place)


def finish_topic(tables: Tables, empire: Empire) -> None:
    topic, cost = tables.topics[empire.topic], cost_of(tables, empire)
    empire.overshoot = empire.research_points - cost
    if not tables.switches.research_by_roll:
        if empire.research_points < cost:
            return
        empire.research_points -= cost
    else:
        chance = formulas.breakthrough_percent(empire.research_points, cost)
        empire.unlucky += (MILLION - empire.unlucky) * chance // 100
        if empire.unlucky * 100 < _luck(empire) * MILLION if empire.luck else empire.roll >= chance:
            return
        empire.research_points = empire.unlucky = 0
    empire.levels[topic.area] += 1
    for n in range(topic.count):
        tech = topic.offers[n]
        if tech == empire.pick or (topic.takes_all and not empire.known[tech]):
            _learn(tables, empire, tech)
            for gift in range(tables.techs[tech].grant_count):
                _learn(tables, empire, tables.techs[tech].grants[gift])
    choose(tables, empire)
    empire.finished = tables.aim_count > 0
    for n in range(tables.aim_count):
        if not empire.known[tables.aims[n]]:
            empire.finished = False


def _luck(empire: Empire) -> int:
    """An odd seed's lucks mirror those of the seed before it, so that a pair comes near the mean."""
    if empire.luck < MIXED:
        return empire.luck
    die = (empire.luck // 2 * 48_271 + empire.topic * 69_621) % PRIME
    for _ in range(3):
        die = (die * die + 1) % PRIME
    return 1 + die % 99 if empire.luck % 2 else 99 - die % 99


def _learn(tables: Tables, empire: Empire, tech: int) -> None:
    empire.known[tech] = True
    for n in range(empire.policy.wish_count):
        if empire.policy.wishes[n] == tech:
            empire.policy.wishes[n] = NONE
            break
    if tables.techs[tech].upgrades:
        empire.government = 1
    if tables.techs[tech].upgrades or tables.techs[tech].source.count:
        empire.stale = True
