import itertools
import json
from array import array
from fractions import Fraction
from threading import Event

import numpy as np
import pytest

from empire import Campaign, EmpireError
from empire.store.query import query

ENDLESS = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT {} FROM n"


@pytest.mark.parametrize(
    "statement",
    [
        "DELETE FROM events",
        "DELETE FROM event_log",
        "WITH x AS (SELECT 1) INSERT INTO forks SELECT 9, 'a', 1 FROM x",
        "UPDATE sqlite_master SET sql = ''",
        "DROP VIEW event_log",
        "CREATE TABLE t (a)",
        "CREATE TEMP TABLE t (a)",
        "ATTACH 'new.sqlite' AS other",
        "VACUUM INTO 'new.sqlite'",
        "VACUUM",
        "PRAGMA journal_mode = WAL",
        "PRAGMA query_only = OFF",
        "SELECT load_extension('new')",
    ],
)
def test_a_query_cannot_write_or_attach(cli, played, statement):
    before = played.read_bytes()
    result = cli("sql", played, statement)
    assert result.exit_code == 2
    assert "read-only" in result.stderr
    assert played.read_bytes() == before
    assert list(played.parent.iterdir()) == [played]


@pytest.mark.parametrize(
    ("statement", "answer"),
    [
        ("SELECT sum(value) FROM json_each('[1, 2]')", 3),
        ("SELECT count(*) FROM pragma_table_info('tech_history')", 2),
        ("SELECT sum(turn) OVER (ORDER BY turn) FROM empire_history ORDER BY turn DESC LIMIT 1", 30 * 31 // 2),
        (ENDLESS.format("i") + " LIMIT 1 OFFSET 4", 5),
    ],
)
def test_everything_that_reads_still_works(played, statement, answer):
    assert [list(row.values()) for row in Campaign.open(played).sql(statement)] == [[answer]]


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("SELECT * FROM empire_histry", 'Did you mean "empire_history"?'),
        ("SELECT tresury FROM empire_history", 'Did you mean "treasury"?'),
        ("SELEC 1", "syntax error"),
        ("SELECT 1; SELECT 2", "one statement"),
        ("", "selects nothing"),
        ("SELECT zeroblob(2000000000)", "too big"),
    ],
)
def test_a_wrong_query_says_why(played, statement, message):
    with pytest.raises(EmpireError, match=message):
        Campaign.open(played).sql(statement)


@pytest.mark.parametrize(
    "parameters",
    [[np.int64(5)], (np.uint8(5),), [np.float32(4.5)], [np.array(5)], np.array([5]), [Fraction(9, 2)], range(5, 6)],
)
def test_a_number_of_any_type_is_bound_as_a_number(played, parameters):
    count = "SELECT count(*) FROM empire_history WHERE turn < :n"
    for sql, given in ((count.replace(":n", "?"), parameters), (count, {"n": parameters[0]})):
        with query(played, sql, given, attach={}, time_limit=9) as (_, rows):
            assert list(rows) == [(5,)]


@pytest.mark.parametrize("parameters", [[np.array([1, 2])], [array("i", [5])], [object()], "5", 5])
def test_what_is_no_single_value_is_refused(played, parameters):
    with pytest.raises(EmpireError, match="parameter"), query(played, "SELECT ?", parameters, attach={}, time_limit=9):
        pass


def test_a_runaway_query_stops_at_the_limit(cli, played):
    result = cli("sql", played, ENDLESS.format("count(*)"), "--time-limit", 0.1)
    assert result.exit_code == 2
    assert "--time-limit" in result.stderr


def test_a_query_stops_when_it_is_cancelled(played):
    cancel = Event()
    with pytest.raises(EmpireError, match="was cancelled"):  # noqa: PT012, SIM117
        with query(played, ENDLESS.format("i"), attach={}, time_limit=60, cancel=cancel) as (_, rows):
            assert next(rows) == (1,)
            cancel.set()
            list(rows)


def test_rows_stream(played):
    with query(played, ENDLESS.format("i"), attach={}, time_limit=60) as (_, rows):
        assert list(itertools.islice(rows, 3)) == [(1,), (2,), (3,)]


def test_one_query_compares_forks(cli, played):
    cli("fork", played, "early #1?.sqlite", "--turn", 10)
    both = "SELECT max(a.turn), max(b.turn) FROM empire_history a, early.empire_history b"
    result = cli("sql", played, both, "--attach", "early=early #1?.sqlite", "--format", "csv")
    assert result.stdout.splitlines()[1] == "30,10"
    assert cli("sql", played, "DELETE FROM early.events", "--attach", "early=early #1?.sqlite").exit_code == 2


def test_columns_of_one_name_all_survive(cli, played):
    result = cli("sql", played, "-", "--format", "json", input="\ufeffSELECT 1 AS turn, 2 AS turn".encode())
    assert json.loads(result.stdout) == [{"turn": 1, "turn_2": 2}]
