"""Loading a config, along with what it has to say."""

from pathlib import Path

import pytest

from empire import EmpireWarning
from empire.files.ruleset import load_rules

STOCK = Path(__file__).with_name("STOCK.CFG").read_text(encoding="utf-8")


def laid_out(folder, files):
    """Write files by their paths within a folder, and give the first."""
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(text.encode() if isinstance(text, str) else text)
    return folder / next(iter(files))


def loaded(path):
    """The ruleset, and the account of its settings."""
    with pytest.warns(EmpireWarning) as said:
        rules = load_rules(path)
    (account,) = said
    return rules, str(account.message)


def configured(folder, text):
    return loaded(laid_out(folder, {"MOD.CFG": text}))
