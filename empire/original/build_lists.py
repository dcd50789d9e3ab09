"""Reading and writing the 1.50 patch's build lists, BUILD.CFG and BUILD0.CFG to BUILD9.CFG."""

import re
import warnings
from collections.abc import Iterator, Sequence
from pathlib import Path

from empire.model import limits
from empire.model.errors import EmpireError, EmpireWarning
from empire.model.names import Vocabulary, identifier, quoted
from empire.model.ruleset import REPEAT, Ruleset
from empire.model.text import printable, read_text
from empire.original.names import ARTIFICIAL_PLANET, DESIGNS, ITEMS
from empire.original.paths import refuse_devices
from empire.rules.build_lists import KEYWORDS

_SLOTS = 7
"""In the game's queue. A mark to repeat takes one."""
_MOST_BYTES = 1_000_000
_STOP = "stop"
_BEFORE_1_50_17 = {"buy3": "buy", "buy2": "buy10%", "buy1": "buy50%"}
_OUR_ITEMS = {ours: theirs for theirs, ours in ITEMS.items()}
_UNNUMBERED = (
    *("colony_ship", "outpost_ship", "transport", "android_farmer", "android_worker", "android_scientist"),
    *("spy", "freighter_fleet", "trade_goods", "housing", REPEAT, ARTIFICIAL_PLANET),
)
"""The products that the game knows, beside its numbered buildings."""
_WORD = re.compile(r"[^\s\u200b\ufeff]+")


def read_list(path: Path, items: Vocabulary) -> tuple[str, ...]:
    """A list's modes, commands and products, the last by their names in `items`."""
    return parse_list(_text(path), items, str(path))


def read_words(path: Path) -> tuple[str, ...]:
    """A list's words as typed, for when the ruleset is not yet known."""
    return tuple(word for _, word in _words(_text(path), str(path)))


def read_products(path: Path, items: Vocabulary) -> tuple[str, ...]:
    """Just the products in a list, in order."""
    words = read_list(path, items)
    if dropped := [word for word in words if word == REPEAT or word.startswith("buy")]:
        left_out = ", ".join(dict.fromkeys(dropped))
        text = f"{path}: a governor takes only the products from a list, and leaves out: {left_out}."
        warnings.warn(text, EmpireWarning, stacklevel=2)
    return tuple(word for word in words if word in items.names and word not in (REPEAT, *KEYWORDS))


def parse_list(typed: str | Sequence[str], items: Vocabulary, origin: str) -> tuple[str, ...]:
    """The same as `read_list`, from a list's text or from its words."""
    # Where words are given one by one, a product's name needs no underscores.
    text = typed if isinstance(typed, str) else " ".join(items.find(each) or each for each in typed)
    words: list[str] = []
    for line, word in _words(text, origin):
        where = f"{origin}: line {line}" if isinstance(typed, str) else origin
        words.append(_meaning(word, items, where))
        if words[-1] == REPEAT and (len(words) == 1 or words[-2] in (REPEAT, *KEYWORDS)):
            raise EmpireError(f'{where}: "repeat" must follow the product that it repeats.')
    if lacking := [word for word in dict.fromkeys(words) if word not in (*KEYWORDS, REPEAT, *items.names)]:
        advice = ' A ship is a design if it has, say, aliases = ["design1"].' if set(lacking) & set(DESIGNS) else ""
        text = f"{origin}: these will be skipped, as the ruleset has no such product: {', '.join(lacking)}.{advice}"
        warnings.warn(text, EmpireWarning, stacklevel=2)
    return tuple(words)


def list_text(queue: Sequence[str], rules: Ruleset, colony: str) -> str:
    """A list that gives a colony of the game this queue."""
    words: list[str] = []
    left_out: list[str] = []
    kept = False
    for name in queue:
        word = _game_word(name, rules)
        if word and len(words) < _SLOTS and (kept or name != REPEAT):
            words.append(word)
            kept = True
        else:
            left_out.append(name)
            kept = False
    remarks = [f"The queue of {colony}"]
    if left_out:
        remarks.append(f"The game has no word or no slot for these, which are left out: {', '.join(left_out)}.")
        warnings.warn(remarks[-1], EmpireWarning, stacklevel=2)
    return "".join(f"{line}\n" for line in (*(f"# {printable(each)}" for each in remarks), "clear", *words))


def _game_word(name: str, rules: Ruleset) -> str | None:
    item = rules.items[name]
    if item.number is not None or name in _UNNUMBERED:
        return _OUR_ITEMS.get(name, name)
    return next((design for design in DESIGNS if design in (name, *item.aliases)), None)


def _text(path: Path) -> str:
    refuse_devices(path)
    return read_text(path, _MOST_BYTES)


def _words(text: str, origin: str) -> Iterator[tuple[int, str]]:
    """Each word before `stop`, with its line."""
    count = 0
    for number, line in enumerate(text.split("\n"), 1):
        uncommented = line.partition("#")[0]
        if mark := re.search("[=;,]", uncommented):
            advice = "A config of settings goes with --rules." if mark[0] == "=" else "Put white space between them."
            raise EmpireError(f'{origin}: line {number}: a build list has only words, and no "{mark[0]}". {advice}')
        for word in _WORD.findall(uncommented):
            if word.casefold() == _STOP:
                return
            if (count := count + 1) > limits.QUEUE_LENGTH:
                raise EmpireError(f"{origin} is too long: the limit is {limits.QUEUE_LENGTH:,} words.")
            yield number, word
    if not count:
        raise EmpireError(f"{origin}: the build list has no words.")


def _meaning(typed: str, items: Vocabulary, where: str) -> str:
    word = identifier(typed[: limits.NAME_LENGTH])
    word = _BEFORE_1_50_17.get(word, word)
    if word in (*KEYWORDS, REPEAT):
        return word
    if name := items.find(word) or items.find(ITEMS.get(word, word)):
        return name
    if word in (*DESIGNS, ARTIFICIAL_PLANET):
        return word
    nearest = Vocabulary([*KEYWORDS, _STOP, *DESIGNS, *items.names], ITEMS).nearest(word)
    advice = f'Did you mean "{nearest}"?' if nearest else "`empire rules buildings` lists the buildings."
    raise EmpireError(f"{where}: {printable(quoted(typed))} is no product, mode or command. {advice}")
