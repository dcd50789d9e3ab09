"""The chain of digests. Each covers its turn's rows and the digest before it, and so the whole state."""

from hashlib import blake2b

import orjson

from empire.store.recorder import Rows

DIGEST_VERSION = 1


def in_order(rows: Rows) -> None:
    """Sort each table's rows by key, as the digest and the save both want them."""
    for table in rows.values():
        table.sort()


def digest(previous: str, engine_version: int, rows: Rows) -> str:
    tables = {name: table for name, table in rows.items() if table}
    text = orjson.dumps([previous, engine_version, tables], default=repr, option=orjson.OPT_SORT_KEYS)
    return blake2b(text, digest_size=16).hexdigest()
