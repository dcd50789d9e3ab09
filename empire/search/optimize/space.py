"""The knobs that a search turns, the settings that it starts from, and the strategy that a setting stands for."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict
from typing import Any, get_type_hints

from optuna.distributions import BaseDistribution, CategoricalDistribution, IntDistribution

from empire.model.effects import ARSENAL
from empire.model.policy import POLICIES, Policy, Share
from empire.model.ruleset import Building, Item, Project
from empire.model.state import State
from empire.search.optimize.goals import is_open, points_to
from empire.search.optimize.strategy import Parameters, Strategy
from empire.search.optimize.trial import Outcome, Trials

Setting = dict[str, Any]
"""A value for each knob. A knob's name is `group.what`."""

REACH = 1.5
"""Technologies are considered that cost up to this many times the most research that a stock governor did."""
MOST_NURSERIES = 12
SHUN, LEAVE, FAVOUR = "shun", "leave", "favour"
_MILITARY = ARSENAL | {"defense", "orbital_base", "command_points", "capitol"}
_RESEARCH = {"research", "research_per_scientist", "own_research_per_scientist", "research_percent", "morale"}
_SERVES = {
    "population": {"capacity", "cloning", "growth_percent", "medicine_percent", "terraform", "gaia"},
    "research": _RESEARCH,
    "tech": _RESEARCH,
    "industry": {"industry", "mineral_industry", "industry_per_worker", "industry_per_colonist", "pollution_divisor"},
    "treasury": {"income", "income_percent", "financial_percent", "morale"},
}
"""The effects and projects that raise each goal's figure directly."""
_ENDINGS = {"population": (0.125, 0), "research": (0, 0), "industry": (0, 0), "treasury": (0.33, 0.5), "tech": (0.3, 0)}
"""The share of the turns that an opening gives to the finale, and to buying nothing. The least is the last turn."""


class Space:
    def __init__(self, trials: Trials, stock: Mapping[str, Outcome], turns: int) -> None:
        """`stock` has the outcome under each stock governor, which shows what is within reach in these turns."""
        self.trials, self.stock, self.turns = trials, stock, turns
        self.state = state = trials.scenario.state
        reach = REACH * max(outcome.research_points for outcome in stock.values())
        if trials.target:
            reach = points_to(state, trials.target)
        self.techs = [tech for tech in state.rules.techs if self._is_option(tech) and points_to(state, tech) <= reach]
        self.techs.sort(key=lambda tech: points_to(state, tech))
        built = frozenset[str]().union(*(outcome.built for outcome in stock.values()))
        self.items = [
            name
            for name, item in state.rules.items.items()
            if item.buildable and _uses(item) and (item.tech in self.techs or name in built or self._is_known(item))
        ]
        self.items.sort(key=lambda name: state.rules.items[name].cost)
        self.knobs = dict(self._knobs())

    def _is_known(self, item: Item) -> bool:
        return isinstance(item, Project) and item.tech in self.state.techs

    def _is_option(self, tech: str) -> bool:
        """Open, of economic use, and not a way of passing the goal by."""
        rules, target = self.state.rules, self.trials.target
        rival = target and rules.techs[target].topic == rules.techs[tech].topic
        return is_open(self.state, tech) and not rival and bool(self._brings(tech))

    def _brings(self, tech: str) -> set[str]:
        rules = self.state.rules
        effects = {*rules.techs[tech].effects, *(rules.governments[tech].effects if tech in rules.governments else ())}
        return (effects - _MILITARY).union(*(_uses(item) for item in rules.items.values() if item.tech == tech))

    def _knobs(self) -> Iterator[tuple[str, BaseDistribution]]:
        state, turns = self.state, self.turns
        stock = [_parameters(self.state, policy) for policy in POLICIES]
        for name, kind in get_type_hints(Policy, include_extras=True).items():
            if name != "expansion" or state.free_planets:
                most = 100 if kind == Share else max(4 * stock[0][name], *(each[name] for each in stock))
                yield from ((f"{stage}.{name}", IntDistribution(0, most)) for stage in ("early", "late"))
        # Times count back from the end, so that 0 means never.
        for name in ("late", "finale", "thrift"):
            yield f"last.{name}", IntDistribution(0, turns)
        races = {group.race for colony in state.colonies.values() for group in colony.groups}
        if len(races) > 1 or self.trials.scenario.events:
            yield "last.mingle", IntDistribution(0, turns)
        if len(state.colonies) > 1:
            smallest = sorted(state.colonies.values(), key=lambda colony: colony.colonists)[:MOST_NURSERIES]
            yield "last.nursery", CategoricalDistribution([None, *(colony.name for colony in smallest)])
        # A technology's rank is its place in the queue, and with none it is left to the governor.
        for tech in self.techs:
            yield f"research.{tech}", IntDistribution(0, 2 * len(self.techs))
        for item in self.items:
            yield f"build.{item}", CategoricalDistribution([LEAVE, FAVOUR, SHUN])

    def openings(self) -> Iterator[Setting]:
        """Plausible strategies, the likeliest first: a stock governor's start, then a rush for what serves the goal."""
        goal, items = self.trials.goal, self.state.rules.items
        wanted = [tech for tech in self.techs if not _SERVES[goal.kind].isdisjoint(self._brings(tech))]
        usual = [tech for tech in self.stock["balanced"].researched if tech in self.techs]
        if goal.tech:
            orders = [wanted[:1], [], usual[:3], usual[:3] + wanted[:2]]
        else:
            orders = [usual[:3] + wanted, usual, usual[:5] + wanted, usual[:1] + wanted]
        finale, thrift = (max(1, int(share * self.turns)) for share in _ENDINGS[goal.kind])
        bold: Setting = {f"build.{i}": FAVOUR for i in self.items if not _SERVES[goal.kind].isdisjoint(_uses(items[i]))}
        if "last.mingle" in self.knobs:
            bold["last.mingle"] = self.turns
        best = max(POLICIES, key=lambda policy: self.stock[policy].score.merit)
        stages = [(best, best), ("research", "balanced"), ("balanced", "research"), ("balanced", "balanced")]
        for early, late in dict.fromkeys(stages):
            for order in orders:
                setting = self._setting(early, late, order) | {"last.finale": finale, "last.thrift": thrift}
                yield from (setting, setting | bold)

    def _setting(self, early: str, late: str, order: Sequence[str]) -> Setting:
        setting: Setting = {f"last.{name}": 0 for name in ("finale", "thrift", "mingle")}
        setting |= {"last.late": self.turns // 2, "last.nursery": None}
        for stage, policy in (("early", early), ("late", late)):
            setting |= {f"{stage}.{name}": value for name, value in _parameters(self.state, policy).items()}
        setting |= {f"research.{tech}": 0 for tech in self.techs} | {f"build.{item}": LEAVE for item in self.items}
        setting |= {f"research.{tech}": 2 * place for place, tech in enumerate(dict.fromkeys(order), 1)}
        return {knob: setting[knob] for knob in self.knobs}

    def strategy(self, setting: Setting) -> Strategy:
        def parameters(stage: str) -> Parameters:
            return tuple((knob.partition(".")[2], setting[knob]) for knob in self.knobs if knob.startswith(f"{stage}."))

        def start_of(name: str) -> int:
            return self.state.turn + 1 + self.turns - int(setting.get(f"last.{name}", 0))

        ranks = {tech: rank for tech in self.techs if (rank := setting[f"research.{tech}"])}
        return Strategy(
            early=parameters("early"),
            late=parameters("late"),
            late_from=start_of("late"),
            finale_from=start_of("finale"),
            thrift_from=start_of("thrift"),
            mingle_from=start_of("mingle"),
            nursery=setting.get("last.nursery"),
            research=(*sorted(ranks, key=ranks.__getitem__), *filter(None, [self.trials.target])),
            favoured=tuple(item for item in self.items if setting[f"build.{item}"] == FAVOUR),
            shunned=frozenset(item for item in self.items if setting[f"build.{item}"] == SHUN),
        )


def beelines(trials: Trials) -> list[Strategy]:
    """Each stock governor, told to research the goal and nothing else."""
    state = trials.scenario.state
    each = (tuple(_parameters(state, policy).items()) for policy in POLICIES)
    return [Strategy(early=one, late=one, research=(trials.target,)) for one in each] if trials.target else []


def _parameters(state: State, policy: str) -> dict[str, int]:
    return asdict(POLICIES[policy]) | dict(state.policies.get(policy, {}))


def _uses(item: Item) -> set[str]:
    """What an item does for a colony's economy."""
    if isinstance(item, Building):
        return {*item.effects, *(["mineral_industry"] if item.industry_by_minerals else [])} - _MILITARY
    return {str(item.does)} & {"terraform", "gaia"} if isinstance(item, Project) else set()
