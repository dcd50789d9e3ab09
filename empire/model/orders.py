"""What a player or a governor can order. Colonies, planets, systems and leaders go by name."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, Literal, NamedTuple

from empire.model.ruleset import Job

Author = Literal["scenario", "player", "governor"]


@dataclass
class Order:
    kind: ClassVar[str]

    @property
    def place(self) -> str | None:
        """The colony or planet that the order is filed under."""
        return getattr(self, "colony", None)

    def data(self) -> dict[str, Any]:
        """The order's keys, as an orders file has them."""
        return {key: value for key, value in vars(self).items() if value is not None}


@dataclass
class Jobs(Order):
    kind = "jobs"
    colony: str
    farmers: int = 0
    workers: int = 0
    scientists: int = 0
    race: str | None = None


@dataclass
class Build(Order):
    kind = "build"
    colony: str
    queue: Sequence[str]


@dataclass
class Buy(Order):
    kind = "buy"
    colony: str


@dataclass
class Move(Order):
    kind = "move"
    origin: str
    to: str
    count: int = 1
    race: str | None = None
    job: Job | None = None

    @property
    def place(self) -> str:
        return self.origin

    def data(self) -> dict[str, Any]:
        data = super().data()
        return {"from": data.pop("origin"), **data}


@dataclass
class Research(Order):
    kind = "research"
    queue: Sequence[str]


@dataclass
class Tax(Order):
    kind = "tax"
    rate: int


@dataclass
class Scrap(Order):
    kind = "scrap"
    colony: str
    building: str


@dataclass
class Settle(Order):
    kind = "settle"
    planet: str

    @property
    def place(self) -> str:
        return self.planet


@dataclass
class Appoint(Order):
    kind = "governor"
    policy: str
    colony: str | None = None
    parameters: Mapping[str, int] | None = None


@dataclass
class Post(Order):
    """Send a leader to a system, or with none back to the pool."""

    kind = "post"
    leader: str
    system: str | None = None


@dataclass
class Note(Order):
    """A remark for the log. The same one is logged only once."""

    kind = "note"
    text: str
    colony: str | None = None


@dataclass
class Amend(Order):
    """Change a campaign's premises from this turn on. A sweep that starts from a save gives it."""

    kind = "amend"
    seed: int | None = None
    government: str | None = None
    rules: Any = field(default=None, repr=False)


KINDS: dict[str, type[Order]] = {kind.kind: kind for kind in Order.__subclasses__()}


def order_from(kind: str, data: Mapping[str, Any]) -> Order:
    """The inverse of `Order.data`."""
    return KINDS[kind](**{"origin" if key == "from" else key: value for key, value in data.items()})


class Given(NamedTuple):
    """An order, with its turn and who gave it."""

    turn: int
    source: Author
    order: Order
