"""Putting the data, the scripts and the chart library into one file."""

from base64 import b64encode
from collections.abc import Sequence
from hashlib import sha256
from importlib.resources import files as resources
from pathlib import Path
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
"""With the chart library, this keeps a page under 15 MB."""

_MOST_SHRINKS = 8
_SCRIPTS = ("dom.js", "history.js", "charts.js", "map.js", "tables.js", "main.js")


class Report(TypedDict):
    output: str
    bytes: int
    notices: list[str]
    """What the page says of any sampling."""


def report(save: Save, output: files.PathLike, *others: Save, force: bool = False) -> Report:
    """Write one offline page of charts, map and replay, with the other saves laid over the first."""
    path = Path(output).expanduser()
    notices = write_report([save, *others], path, force=force)
    return {"output": str(path), "bytes": path.stat().st_size, "notices": notices}


def write_report(saves: Sequence[Save], output: Path, *, force: bool = False) -> list[str]:
    """Returns what the page says of any sampling."""
    if len(saves) > len(ascii_uppercase):
        raise EmpireError(f"A report overlays at most {len(ascii_uppercase)} saves, and got {len(saves)}. Give fewer.")
    files.check_free(output, force=True)
    if files.is_among(output, *(save.path for save in saves)):
        raise EmpireError(f"{output}: the page cannot replace a save that it shows. Give it a name ending in .html.")
    with files.creating(output, force=force) as draft:
        data, packed = _fitted(saves)
        # A file's name need not be valid text.
        draft.write_bytes(_render(data, packed).encode(errors="replace"))
    return list(data["notices"])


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


def _render(data: Data, packed: str) -> str:
    ours = resources("empire.reports.page")
    sources = [resources("plotly") / "package_data" / "plotly.min.js", *(ours / name for name in _SCRIPTS)]
    scripts = [source.read_text(encoding="utf-8") for source in sources]
    templates = Environment(
        loader=PackageLoader("empire.reports.page", ""), autoescape=True, undefined=StrictUndefined, trim_blocks=True
    )
    return templates.get_template("page.html").render(
        saves=data["saves"],
        notices=data["notices"],
        frames=data["frames"],
        data=packed,
        style=(ours / "page.css").read_text(encoding="utf-8"),
        scripts=scripts,
        hashes=[b64encode(sha256(script.encode()).digest()).decode() for script in scripts],
        version=VERSION,
    )
