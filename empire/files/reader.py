"""Validating a file part by part, so that one message can report all of its mistakes."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import Any, TypeVar

from pydantic import BeforeValidator, TypeAdapter, ValidationError, ValidationInfo
from pydantic_core import ErrorDetails

from empire.files.tidy import choices, choose, peek, tidy
from empire.files.values import Mistake, shown, unknown, wrong_type
from empire.model.errors import EmpireError
from empire.model.names import Vocabulary, squash

T = TypeVar("T")

MOST_MISTAKES = 200
_COMPLAINTS = {
    "greater_than_equal": "{value} is too small: the least is {ge:,}.",
    "less_than_equal": "{value} is too large: the most is {le:,}.",
    "multiple_of": "{value} is not a multiple of {multiple_of}.",
    "missing": "is missing.",
}
_MIX_UPS = {
    "techs": ("topics", "is a topic. Name one of its technologies, which `empire rules techs` lists."),
    "buildings": ("items", "can stand in a queue, but it is not a building."),
    "items": ("techs", "is a technology, not something to build."),
    "local skills": ("skills", "serves the whole empire. Give it to one of the [[leaders]]."),
}


class Reader:
    """Collects one file's mistakes. `names` holds, by kind, every name to which the file may refer."""

    def __init__(self, origin: str) -> None:
        self.origin = origin
        self.names: dict[str, Vocabulary] = {}
        self._mistakes: list[str] = []

    def read(self, schema: type[T], value: Any, where: str = "") -> T | None:
        """The value as an instance of its schema, or None if it has mistakes."""
        return self.validate(schema, tidy(schema, value), where)

    def read_one_of(self, schemas: Mapping[str, type[T]], tag: str, value: Any, where: str) -> T | None:
        """The same, for a table in which the key `tag` chooses the schema."""
        typed = peek(value, tag)
        if not isinstance(value, Mapping):
            self.reject(where, f"it {wrong_type(value, 'a table of keys and values')}")
        elif typed is None:
            self.reject(where, f"{tag} is missing. Choose from {', '.join(schemas)}.")
        elif isinstance(kind := choose(_kinds(tuple(schemas)), typed), Mistake):
            self.reject(where, f"{tag} {kind}")
        else:
            return self.read(schemas[kind], value, f"{where} ({kind})")
        return None

    def validate(self, schema: type[T], tidied: Any, where: str = "") -> T | None:
        try:
            valid: T = _adapter(schema).validate_python(tidied, context=self.names)  # type: ignore[arg-type]
        except ValidationError as failure:
            for sentence in _sentences(failure.errors(include_url=False)):
                self.reject(where, sentence)
            return None
        return valid

    def reject(self, where: str, complaint: str) -> None:
        if len(self._mistakes) == MOST_MISTAKES:
            self._mistakes.append(f"{self.origin}: there are more mistakes. Mend these {MOST_MISTAKES} first.")
            self.finish()
        self._mistakes.append(": ".join(filter(None, (self.origin, where, complaint))))

    def finish(self) -> None:
        """Raise all the mistakes, if there were any."""
        if self._mistakes:
            raise EmpireError("\n".join(self._mistakes))


def named(kind: str, *, optional: bool = False) -> BeforeValidator:
    """Marks a field as one of the reader's names of this kind. An optional one can be typed as "none"."""

    def look_up(typed: Any, info: ValidationInfo) -> Any:
        assert info.context is not None
        name = resolve(typed, info.context[kind], optional=optional)
        if isinstance(name, Mistake) and isinstance(typed, str) and kind in _MIX_UPS:
            other_kind, complaint = _MIX_UPS[kind]
            if info.context[other_kind].find(typed):
                return Mistake(f"{shown(typed)} {complaint}")
        return name

    return BeforeValidator(look_up)


def resolve(typed: Any, among: Vocabulary, *, optional: bool = False) -> Any:
    """The name that a tidied value stands for."""
    if not isinstance(typed, str):
        return typed
    return among.find(typed) or (None if optional and squash(typed) == "none" else unknown(typed, among))


_kinds = cache(choices)


@cache
def _adapter(schema: Any) -> TypeAdapter[Any]:
    return TypeAdapter(schema)


def _sentences(errors: Sequence[ErrorDetails]) -> Iterator[str]:
    # A misspelt key is one mistake, though it also leaves a key missing.
    misspelt = {
        (*error["loc"][:-1], mistake.choices.nearest(mistake.typed))
        for error in errors[: 2 * MOST_MISTAKES]
        if isinstance(mistake := error["input"], Mistake) and mistake.of_key and mistake.choices
    }
    for error in errors:
        path = [step.removesuffix("_") if isinstance(step, str) else step for step in error["loc"]]
        value, kind = error["input"], error["type"]
        if isinstance(value, Mistake):
            if path[-1:] == ["[key]"]:
                yield _sentence([*path[:-2], "key"], str(value))
            else:
                yield _sentence([*path[:-1], "key"] if value.of_key else path, str(value))
        elif kind in _COMPLAINTS:
            if tuple(path) not in misspelt:
                yield _sentence(path, _COMPLAINTS[kind].format(value=shown(value), **error.get("ctx", {})))
        elif kind not in ("too_short", "literal_error"):  # Those only echo a mistake that tidying has found.
            yield _sentence(path, f"is wrong: {error['msg']}.")


def _sentence(path: Sequence[str | int], complaint: str) -> str:
    """For example `population entry 2: farmers`, or `buildings.autolab: cost`, and then the complaint."""
    *tables, key = path or ["it"]
    if isinstance(key, int):
        if complaint.startswith('"'):
            return f"{_dotted(tables)}: {complaint}"
        return f"{_dotted(path)} {complaint}"
    return f"{_dotted(tables)}: {key} {complaint}" if tables else f"{key} {complaint}"


def _dotted(path: Sequence[str | int]) -> str:
    return "".join(f" entry {step + 1}" if isinstance(step, int) else f".{step}" for step in path).removeprefix(".")
