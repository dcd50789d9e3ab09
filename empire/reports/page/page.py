"""Putting the data, the scripts and the style sheet into one file."""

import posixpath
import re
from base64 import b64encode
from collections.abc import Sequence
from hashlib import sha256
from importlib.resources import files as resources
from string import ascii_uppercase
from typing import TypedDict

from jinja2 import Environment, PackageLoader, StrictUndefined
from jinja2.utils import htmlsafe_json_dumps

from empire.model.errors import EmpireError
from empire.model.version import VERSION
from empire.reports.page.data import Data, describe, gather
from empire.reports.page.sampling import Room
from empire.store import files
from empire.store.save import Save

DATA_BYTES = 9_500_000
"""This keeps a page under 10 MB."""

_MOST_SHRINKS = 8
_IMPORT = re.compile(r'^import [^;]+ from "(.+)";\n', re.MULTILINE)


class Report(TypedDict):
    output: str
    bytes: int
    notices: list[str]
    """What the page says of any sampling."""


def report(save: Save, output: files.PathLike, *others: Save, force: bool = False) -> Report:
    """Write one offline page of charts, map and replay, with the other saves laid over the first."""
    saves, path = [save, *others], files.file_path(output)
    if len(saves) > len(ascii_uppercase):
        raise EmpireError(f"A report overlays at most {len(ascii_uppercase)} saves, and got {len(saves)}. Give fewer.")
    files.check_outputs(path, inputs=[each.path for each in saves], force=force)
    with files.creating(path, force=force) as draft:
        data, packed = _fitted(saves)
        # A file's name need not be valid text.
        size = draft.write_bytes(_render(data, packed).encode(errors="replace"))
    return {"output": str(path), "bytes": size, "notices": data["notices"]}


def _fitted(saves: Sequence[Save]) -> tuple[Data, str]:
    """The data, and its JSON with nothing that could end a script. Long names and figures leave room for less."""
    headings, room = describe(saves), Room()
    for _ in range(_MOST_SHRINKS):
        data = gather(saves, headings, room)
        packed = htmlsafe_json_dumps(data, separators=(",", ":"))
        if len(packed) <= DATA_BYTES:
            break
        room = room.shrunk()
    return data, packed


def _source(name: str) -> str:
    return resources("empire.reports").joinpath(name).read_text(encoding="utf-8")


def _joined(name: str, seen: set[str]) -> str:
    """A module after all that it imports, as one script. So no two of them may use one name at their top level."""
    if name in seen:
        return ""
    seen.add(name)
    source, folder = _source(name), posixpath.dirname(name)
    imported = (_joined(posixpath.normpath(f"{folder}/{each}"), seen) for each in _IMPORT.findall(source))
    return "".join(imported) + _IMPORT.sub("", source)


def _render(data: Data, packed: str) -> str:
    templates = Environment(
        loader=PackageLoader("empire.reports.page", ""), autoescape=True, undefined=StrictUndefined, trim_blocks=True
    )
    templates.filters["digest"] = lambda text: b64encode(sha256(text.encode()).digest()).decode()
    return templates.get_template("page.html").render(
        saves=data["saves"],
        notices=data["notices"],
        data=packed,
        style=_source("assets/style.css"),
        script=_joined("page/main.js", set()),
        version=VERSION,
    )
