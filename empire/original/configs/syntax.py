"""From the text of one config to its statements."""

import re
from functools import cache
from typing import TYPE_CHECKING, Any, NamedTuple

from empire.model.errors import EmpireError
from empire.model.names import quoted
from empire.model.text import printable

if TYPE_CHECKING:
    from lark import Lark, Token, UnexpectedInput

_GRAMMAR = r"""
    start: (setting | command | ";")*
    setting: words "=" words? ";"
    command: words ";"
    words: (WORD | TEXT)+

    WORD: /[^\s\u200b\ufeff;="#]+/
    TEXT: /"[^"]*"/
    %ignore /[\s\u200b\ufeff]+/
    %ignore /#[^\n]*/
"""
_PIECE = re.compile(r'#[^\n]*|("[^"]*"|[;=]|[^\s;="#]+)')


class Statement(NamedTuple):
    """A setting, `name [row] [column] = value ...;`, or a command, `name value ...;`."""

    name: str
    selectors: tuple[str, ...]
    values: tuple[str, ...]
    is_command: bool
    file: str
    line: int

    @property
    def where(self) -> str:
        return f"{self.file}: line {self.line}"

    @property
    def head(self) -> str:
        """What it sets, as a message shows it."""
        return printable(quoted(" ".join((self.name, *self.selectors))))[1:-1]

    def error(self, complaint: str) -> EmpireError:
        return EmpireError(f"{self.where}: {self.head}: {complaint}")


def count_words(text: str) -> int:
    """Far quicker than parsing, whose time it foretells. A semicolon counts as a word."""
    return sum(map(bool, _PIECE.findall(text)))


def peek(text: str, name: str) -> str | None:
    """One setting's first value, in lower case, from a text that need not be sound."""
    pieces = [piece for piece in _PIECE.findall(text.casefold()) if piece]
    places = (place for place, piece in enumerate(pieces[:-2]) if piece == name and pieces[place + 1] == "=")
    return next((pieces[place + 2].strip('"') for place in places), None)


def parse(text: str, file: str) -> list[Statement]:
    from lark import UnexpectedInput

    try:
        tree: Any = _parser().parse(text)
    except UnexpectedInput as error:
        raise EmpireError(f"{file}: {_explain(error, text)}") from None
    statements = []
    for node in tree.children:
        (first, *rest), *after = (part.children for part in node.children)
        name, line = _bare(first).casefold(), first.line
        if node.data == "command":
            statements.append(Statement(name, (), tuple(map(_bare, rest)), True, file, line))
            continue
        values = tuple(_bare(word) for part in after for word in part)
        statements.append(Statement(name, tuple(_bare(word).casefold() for word in rest), values, False, file, line))
    return statements


@cache
def _parser() -> "Lark":
    from lark import Lark  # Few commands read a config, and the others need not wait for this.

    return Lark(_GRAMMAR, parser="lalr", lexer="basic")


def _bare(word: "Token") -> str:
    return str(word).strip('"')


def _explain(error: "UnexpectedInput", text: str) -> str:
    token = getattr(error, "token", None)
    if token is None:
        return f"line {error.line}: a quotation mark is never closed."
    before = [piece for piece in _PIECE.finditer(text, 0, token.end_pos) if piece[1]]
    marks = [piece for piece in before if piece[1] in ";="]
    if token.type == "$END":
        advice = "" if marks else " If this is a build list, give it to `empire order SAVE --file`."
        return f'line {error.line}: the last statement has no ";" at its end.{advice}'
    if len(marks) < 2 or marks[-2][1] == ";":
        return f'line {error.line}: "=" has no name before it.'
    line = text.count("\n", 0, marks[-2].start()) + 1
    return f'line {line}: this setting has no ";" at its end, so it runs into the "=" on line {error.line}.'
