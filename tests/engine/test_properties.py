"""What must hold in every turn of any empire."""

from collections import Counter
from copy import deepcopy

import pytest

from empire.engine.simulation import Simulation
from empire.files.scenario import scenario_from
from empire.rules import explain
from empire.rules.record import TurnRecord
from empire.rules.workbook import Workbook
from tests.engine.strategies import TURNS, random_empire
from tests.rules.worlds import World, ruleset
from tests.support import FUZZ

HEADS = {
    "colonist_born": 1,
    "colonist_arrived": 1,
    "android_built": 1,
    "colonist_starved": -1,
    "colonist_killed": -1,
    "colonist_departed": -1,
}
COLONIES = {"colony_founded": 1, "colony_conquered": 1, "colony_lost": -1}


EMPIRES = 80 * FUZZ


@pytest.fixture(params=range(0, EMPIRES, 20))
def documents(request):
    return map(random_empire, range(request.param, request.param + 20))


def any_empire(test):
    @pytest.mark.fuzz
    def on_each(documents):
        for document in documents:
            test(document)

    return on_each


def start(document):
    return World(scenario_from(document, rules=ruleset(document["rules"])))


def snapshot(state):
    """A deep copy, but for the tables and the map, which never change."""
    return deepcopy(state, {id(state.rules): state.rules, id(state.galaxy): state.galaxy})


def heads_moved(event):
    return HEADS.get(event.kind, 0) + COLONIES.get(event.kind, 0) * event.data.get("colonists", 0)


@any_empire
def test_every_colonist_freighter_and_bc_is_accounted_for(document):
    empire = start(document)
    for _ in range(TURNS):
        before, record, state = snapshot(empire.state), empire.play().record, empire.state
        kinds = Counter(event.kind for event in record.events)

        heads = Counter({id_: colony.colonists for id_, colony in before.colonies.items()})
        for event in record.events:
            heads[event.planet] += heads_moved(event)
        assert heads == Counter({id_: colony.colonists for id_, colony in state.colonies.items()})
        assert all(
            colony.colonists and min(min(g.jobs) for g in colony.groups) >= 0 for colony in state.colonies.values()
        )
        assert all(0 < spare < 1000 for colony in state.colonies.values() for spare in colony.spare.values())

        landed = kinds["colonist_arrived"] + kinds["colonist_lost"]
        assert len(state.trips) == len(before.trips) + kinds["colonist_departed"] - landed
        fleets = sum(e.kind == "item_completed" and e.data["item"] == "freighter_fleet" for e in record.events)
        taken = sum(event.data.get("freighters", 0) for event in record.events)
        assert state.freighters == before.freighters + 5 * fleets + taken >= record.summary().freighters_in_use + taken
        assert sum(map(record.banked.imported, record.banked.sheets)) == record.banked.carried

        logged = sum(event.data.get("bc", 0) for event in record.events)
        assert logged == record.sold - record.bought + record.written_off
        assert state.treasury == before.treasury + record.ledger.income + logged >= 0

        counted = TurnRecord.at_rest(state)
        assert (record.colonists, record.thousands) == (counted.colonists, counted.thousands)


def figures(accounts):
    def of_colony(id_, sheet):
        explained = explain.explain_output(accounts, id_), explain.explain_conditions(sheet)
        return sheet.groups, sheet.item, sheet.cost, sheet.net_pp, accounts.growth(id_), explained

    return accounts.ledger, accounts.research, [(id_, of_colony(id_, sheet)) for id_, sheet in accounts.sheets.items()]


class Forgetful(Workbook):
    """Works everything out afresh whenever it is asked."""

    def sheet(self, colony):
        return Workbook(self.state).sheet(colony)

    def conditions(self, colony):
        return Workbook(self.state).conditions(colony)

    def accounts(self):
        self.conditions_changed()
        return Workbook(self.state).accounts()


@any_empire
def test_recomputing_everything_equals_the_cache(document):
    cached, fresh = start(document), start(document)
    remembering, forgetting = Simulation(cached.state), Simulation(fresh.state)
    forgetting.turn.book = Forgetful(fresh.state)
    for _ in range(TURNS):
        ours, theirs = cached.step(remembering), fresh.step(forgetting)
        assert (cached.state, ours.events) == (fresh.state, theirs.events)
        assert figures(ours.banked) == figures(theirs.banked)
    assert figures(remembering.turn.book.accounts()) == figures(fresh.accounts)


@any_empire
def test_starting_again_from_a_copy_at_every_turn_equals_a_straight_run(document):
    straight = start(document)
    for _ in range(TURNS):
        resumed = World(straight.scenario.copy()).play()
        straight.play()
        assert (resumed.state, list(resumed.state.colonies)) == (straight.state, list(straight.state.colonies))
        assert (resumed.record.events, resumed.record.summary()) == (straight.record.events, straight.record.summary())


@any_empire
def test_a_colony_goes_unreported_only_when_nothing_about_it_changed(document):
    empire, last = start(document), {}
    for _ in range(TURNS):
        record = empire.play().record
        for report in record.reports:
            last[report.colony.id] = deepcopy(report.colony), report
        for id_, colony in empire.state.colonies.items():
            known, report = last[id_]
            assert known == colony
            assert report in record.reports or not report.growth
            if banked := record.banked.sheets.get(id_):
                assert (report.banked, report.imported) == (banked, record.banked.imported(id_))


def check(breakdowns, expected):
    assert [each.total for each in breakdowns] == expected
    for breakdown in breakdowns:
        assert sum(term.amount for term in breakdown.terms) == breakdown.total
        assert all(term.source for term in breakdown.terms)
        # A closing term must never stand in for one that is missing.
        assert all(abs(term.amount) < 1 for term in breakdown.terms if term.source == explain.ROUNDING)
        assert all(term.amount > 0 for term in breakdown.terms if term.source in (explain.FLOOR, explain.LEAST))
        if breakdown.figure in ("food", "industry", "research") and explain.FLOOR in dict(
            t[:2] for t in breakdown.terms
        ):
            assert any(term.amount < 0 for term in breakdown.terms)


@any_empire
def test_the_terms_of_an_explanation_add_up_to_the_figure_used(document):
    empire = start(document)
    for _ in range(TURNS // 2):
        accounts = empire.play().record.banked
        check(explain.explain_empire(accounts), [accounts.ledger.income, accounts.research])
        check([explain.explain_surplus(accounts)], [accounts.surplus])
        for id_, sheet in accounts.sheets.items():
            output = [sheet.food, accounts.imported(id_), sheet.industry, sheet.pollution.amount, sheet.research]
            check(explain.explain_output(accounts, id_), [*output, sheet.revenue, sheet.upkeep])
            check(explain.explain_conditions(sheet), [sheet.conditions.morale, sheet.capacity])
            check([explain.explain_spending(sheet)], [sheet.net_pp])
            check(explain.explain_growth(accounts, id_), list(accounts.growth(id_).values()))
