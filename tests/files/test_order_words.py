import pytest

from empire import EmpireError
from empire.files.order_schema import SCHEMAS
from empire.files.order_words import orders_from_text


@pytest.mark.parametrize(
    ("text", "orders"),
    [
        (
            'build "Sol II" "research lab"; buy "Sol II"',
            [{"do": "build", "colony": "Sol II", "queue": ["research lab"]}, {"do": "buy", "colony": "Sol II"}],
        ),
        ("tax 10;;\n feed;", [{"do": "tax", "rate": "10"}, {"do": "feed"}]),
        ("note 'a; b' O'Neil", [{"do": "note", "text": "a; b", "colony": "O'Neil"}]),
        ("""note "it's 'so'" colony='Sol II'""", [{"do": "note", "text": "it's 'so'", "colony": "Sol II"}]),
        ("buy --when-affordable “Sol II”", [{"do": "buy", "colony": "Sol II", "when_affordable": "true"}]),
        ("build_list prepend spy colony=Sol", [{"do": "build_list", "words": ["prepend", "spy"], "colony": "Sol"}]),
        (r"build-list C:\moo\BUILD.CFG", [{"do": "build_list", "file": r"C:\moo\BUILD.CFG"}]),
        (
            "leader_hired Ada labor,farming:advanced",
            [{"do": "leader_hired", "leader": "Ada", "skills": {"labor": "normal", "farming": "advanced"}}],
        ),
    ],
)
def test_a_line_of_words(text, orders):
    assert orders_from_text(text) == orders


def test_an_open_quote_is_refused():
    with pytest.raises(EmpireError, match="never closed"):
        orders_from_text('buy "Sol II')


def test_the_help_names_every_kind_of_order(cli):
    assert SCHEMAS.keys() <= set(cli("order", "--help").stdout.split())
