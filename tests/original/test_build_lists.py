from dataclasses import replace

import pytest

from empire import EmpireWarning
from empire.files.ruleset import load_rules
from empire.files.vocabulary import rule_names
from empire.original.build_lists import list_text, parse_list, read_list, read_products
from tests.files.samples import refusal, written

RULES = load_rules("patch-1.50")
ITEMS = rule_names(vars(RULES))["items"]
LIST = "# Café\nMERGE automated_factory # first\n\tResearch_Lab alien_control_center\nspy repeat buy1\nstop anything"
WORDS = ("merge", "automated_factory", "research_laboratory", "alien_management_center", "spy", "repeat", "buy50%")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_a_list_is_read_into_our_words(tmp_path, encoding, newline):
    assert read_list(written(tmp_path, LIST.replace("\n", newline).encode(encoding), "BUILD.CFG"), ITEMS) == WORDS


@pytest.mark.parametrize(
    ("comment", "encoding"), [("工場、研究所", "cp932"), ("Заводы", "cp1251"), ("╔══╗ ü", "cp437")]
)
def test_a_comment_may_be_in_any_code_page(tmp_path, comment, encoding):
    assert read_list(written(tmp_path, f"# {comment}\r\nspy # {comment}".encode(encoding)), ITEMS) == ("spy",)


def test_our_words_read_as_themselves():
    assert parse_list(WORDS, ITEMS, "x") == WORDS
    assert parse_list(["Research Lab"], ITEMS, "x") == ("research_laboratory",)


def test_a_governor_gets_the_products_and_the_rest_is_named(tmp_path):
    with pytest.warns(EmpireWarning, match="leaves out: repeat, buy50%"):
        assert read_products(written(tmp_path, LIST), ITEMS) == WORDS[1:5]


def test_a_design_is_the_ship_with_that_alias_or_else_is_named():
    rules = replace(RULES, ships={**RULES.ships, "frigate": replace(RULES.ships["frigate"], aliases=("design1",))})
    with pytest.warns(EmpireWarning, match="no such product: design2"):
        assert parse_list("design1 design2", rule_names(vars(rules))["items"], "x") == ("frigate", "design2")
    assert list_text(["frigate"], rules, "A").split()[-1] == "design1"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("merge\nreserch_lab", 'line 2: "reserch_lab" is no product, mode or command. Did you mean "research_lab'),
        ("pop_max tiny = 12;", "goes with --rules"),
        ("spy;", 'line 1: a build list has only words, and no ";"'),
        ("\n\nprepend repeat", 'line 3: "repeat" must follow'),
        ("# Nothing", "has no words"),
        ("spy " * 1001, "the limit is 1,000 words"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_list_is_refused_whole(tmp_path, text, cause):
    assert cause in refusal(read_list, written(tmp_path, text, "BUILD.CFG"), ITEMS)


def test_every_product_is_written_as_a_word_that_reads_back():
    for name in [*RULES.buildings, *RULES.projects.keys() - {"repeat"}, "colony_ship", "outpost_ship", "transport"]:
        assert parse_list(list_text([name], RULES, "A"), ITEMS, "x") == ("clear", name)


def test_a_queue_is_written_in_the_games_words_and_a_name_stays_a_comment():
    queue = ["research_laboratory", "cruiser", "repeat", "spy", "repeat"]
    with pytest.warns(EmpireWarning, match="left out: cruiser, repeat"):
        lines = list_text(queue, RULES, "A\nbuy").splitlines()
    assert [line for line in lines if not line.startswith("#")] == ["clear", "research_lab", "spy", "repeat"]
