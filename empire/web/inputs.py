"""In these places the library would also take a file's path. The app reads none that the page names."""

import re
from typing import Annotated, Any

from pydantic import AfterValidator

from empire import EmpireError

RULESETS = ("game", "patch-1.31", "patch-1.50", "published")


def _bundled(rules: str) -> str:
    if rules not in RULESETS:
        raise EmpireError(f"There is no bundled ruleset {rules!r}. Choose one of {', '.join(RULESETS)}.")
    return rules


def _stock_or_picks(race: str) -> str:
    if re.search(r"\.rac|[/\\]", race, re.IGNORECASE):
        raise EmpireError("The app takes a stock race or picks. For a race file, use `empire generate --race`.")
    return race


def _self_contained(order: dict[str, Any]) -> dict[str, Any]:
    """The library reads keys in many spellings, so only the plain ones pass."""
    for key, value in order.items():
        names_a_file = "file" in key.replace("_", "") or (isinstance(value, dict) and ".cfg" in repr(value).lower())
        if names_a_file or not re.fullmatch("[a-z_]+", key):
            raise EmpireError("The app takes orders with plain keys, and none that names a file. Use `empire order`.")
    return order


Rules = Annotated[str, AfterValidator(_bundled)]
Race = Annotated[str, AfterValidator(_stock_or_picks)]
Order = Annotated[dict[str, Any], AfterValidator(_self_contained)]
