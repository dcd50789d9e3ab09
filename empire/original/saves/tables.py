"""The tables of a scenario file, as an import writes them."""

from typing import Any

Table = dict[str, Any]


def brief(**keys: Any) -> Table:
    """A table without the keys that are zero, false or empty, which a scenario assumes."""
    return {key: value for key, value in keys.items() if value}
