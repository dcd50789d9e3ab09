"""Reading a text file in whatever encoding and line ending it was saved with."""

import codecs
import re
from pathlib import Path

from empire.model import limits
from empire.model.errors import EmpireError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # It starts like the mark of UTF-16, so it goes first.
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_GARBLED = (
    (re.compile(rb"[\xa1-\xff]{4}"), "seems to be in a code page other than Windows-1252"),
    (
        re.compile(rb"[\xc2-\xc5\xd0\xd1][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}"),
        "is in UTF-8, but part of the file is not",
    ),
)


def read_text(path: Path, most_bytes: int = limits.FILE_BYTES, *, may_be_empty: bool = False) -> str:
    data = read_bytes(path, most_bytes + 1)
    if len(data) > most_bytes:
        raise EmpireError(f"{path} is too large: the limit is {most_bytes:,} bytes.")
    text = _decode(data, str(path))
    if not (text.strip() or may_be_empty):
        raise EmpireError(f"{path} is empty.")
    return text


def read_bytes(path: Path, count: int) -> bytes:
    """The start of a file."""
    try:
        if path.is_dir():
            raise EmpireError(f"{path} is a folder. Name a file in it.")
        with path.open("rb") as file:
            return file.read(count)
    except FileNotFoundError:
        raise EmpireError(f"{path}: there is no such file.") from None
    except (OSError, ValueError) as error:
        raise EmpireError(f"{path} cannot be read: {getattr(error, 'strerror', None) or error}.") from None


def printable(text: str) -> str:
    """Text from a file as a message can show it: on one line, and with nothing that a terminal would obey."""
    return "".join(each if each.isprintable() else f"\\u{ord(each):04x}" for each in text)


def is_file(path: Path) -> bool:
    """Whether something that is not a folder has this name, which the system may find too long or odd to look up."""
    try:
        return path.exists() and not path.is_dir()
    except (OSError, ValueError):
        return False


def _decode(data: bytes, origin: str) -> str:
    if data.startswith(b"SQLite format 3\0"):
        raise EmpireError(f"{origin} is a save or another database, where a text file is needed.")
    for encoding in _encodings(data):
        try:
            # A comment may be in any code page, since nothing depends on it.
            lenient = encoding == "cp1252" and _uncommented(data).isascii()
            text = data.decode(encoding, "replace" if lenient else "strict")
        except UnicodeDecodeError:
            continue
        if "\0" in text:
            break
        if encoding == "cp1252":
            _refuse_other_code_pages(data, origin)
        # Some tools add a second byte-order mark, and old ones end a file with Ctrl-Z.
        return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    raise EmpireError(f"{origin} is not text in UTF-8, UTF-16 or Windows-1252. Save it as plain text in UTF-8.")


def _refuse_other_code_pages(data: bytes, origin: str) -> None:
    """Nearly any bytes pass for Windows-1252, so look for signs that names would come out garbled."""
    uncommented = _uncommented(data)
    for sign, cause in _GARBLED:
        if found := sign.search(uncommented):
            line = uncommented.count(b"\n", 0, found.start()) + 1
            raise EmpireError(f"{origin}: line {line} {cause}. Check the names in the file, and save it as UTF-8.")


def _uncommented(data: bytes) -> bytes:
    """Without what is surely a comment: from a # that no quotation mark precedes on its line."""
    return re.sub(rb"""(?m)^([^"'#\r\n]*+)#[^\r\n]*+""", rb"\1", data)


def _encodings(data: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return (encoding,)
    # Without a mark, UTF-16 shows by the zero that goes with the first character.
    if data[1:2] == b"\0":
        return ("utf-16-le",)
    return ("utf-16-be",) if data[:1] == b"\0" else ("utf-8", "cp1252")
