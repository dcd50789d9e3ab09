"""What a player or a governor can order. Colonies, planets, systems and leaders go by name."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, Literal, NamedTuple

from empire.model.policy import Setting
from empire.model.ruleset import Job
from empire.model.state import Grade
from empire.model.world import TreatyKind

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
        return {"from" if key == "origin" else key: value for key, value in vars(self).items() if value is not None}


@dataclass
class Jobs(Order):
    kind = "jobs"
    colony: str
    farmers: int = 0
    workers: int = 0
    scientists: int = 0
    race: str | None = None
    rest: Job | None = None
    """With this, the numbers are filled as far as the colonists go, and the rest take this job."""


@dataclass
class Feed(Order):
    """Put as many to farm as it takes for nobody to go hungry."""

    kind = "feed"


@dataclass
class Build(Order):
    kind = "build"
    colony: str
    queue: Sequence[str]


@dataclass
class BuildList(Order):
    """A build list of the 1.50 patch, for one colony or for all."""

    kind = "build_list"
    words: Sequence[str]
    colony: str | None = None


@dataclass
class Buy(Order):
    kind = "buy"
    colony: str
    item: str | None = None
    """Nothing else is bought in its place."""
    when_affordable: bool | None = None
    keep: int | None = None
    """With this, it is affordable only if so many BC are left once the turn's bills are paid too."""


@dataclass
class Move(Order):
    kind = "move"
    origin: str
    to: str
    count: int = 1
    race: str | None = None
    job: Job | None = None
    landing_job: Job | None = None
    keep: int | None = None
    """With this, as many go as can, up to `count`, while this many stay."""

    @property
    def place(self) -> str:
        return self.origin


@dataclass
class Research(Order):
    kind = "research"
    queue: Sequence[str]


@dataclass
class Tax(Order):
    kind = "tax"
    rate: int
    keep: int | None = None
    """With this, the rate is raised as far as it takes for the treasury not to sink below so many BC in this turn."""


@dataclass
class Scrap(Order):
    kind = "scrap"
    colony: str
    building: str


@dataclass
class Settle(Order):
    kind = "settle"
    planet: str
    ship: str | None = None
    origin: str | None = None
    """The system whose ship is to go."""
    when_ready: bool | None = None

    @property
    def place(self) -> str:
        return self.planet


@dataclass
class PlaceOutpost(Order):
    kind = "outpost"
    system: str | None = None
    planet: str | None = None
    origin: str | None = None

    @property
    def place(self) -> str | None:
        return self.planet


@dataclass
class Disband(Order):
    kind = "disband"
    ship: str
    system: str | None = None
    count: int = 1


@dataclass
class Withdraw(Order):
    """Take back the standing orders: all, or those of one colony or planet, of one kind, or to buy one item."""

    kind = "withdraw"
    colony: str | None = None
    order: str | None = None
    item: str | None = None


@dataclass
class Appoint(Order):
    kind = "governor"
    policy: str
    colony: str | None = None
    parameters: Mapping[str, Setting] | None = None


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


@dataclass
class News(Order):
    """The player tells what has happened in their own game."""


@dataclass
class GuardBeaten(News):
    kind = "guard_beaten"
    system: str


@dataclass
class BlockadeEnded(News):
    kind = "blockade_ended"
    system: str


@dataclass
class TreatyMade(News):
    kind = "treaty_made"
    partner: str
    treaty: TreatyKind
    colonists: int | None = None
    percent: int | None = None
    received: int | None = None


@dataclass
class TreatyEnded(News):
    kind = "treaty_ended"
    partner: str
    treaty: TreatyKind | None = None


@dataclass
class TechGained(News):
    kind = "tech_gained"
    tech: str


@dataclass
class LeaderHired(News):
    kind = "leader_hired"
    leader: str
    skills: Mapping[str, Grade] = field(default_factory=dict)
    value: int = 0
    experience: int = 0
    system: str | None = None


@dataclass
class LeaderDismissed(News):
    kind = "leader_dismissed"
    leader: str


KINDS: dict[str, type[Order]] = {
    kind.kind: kind for kind in (*Order.__subclasses__(), *News.__subclasses__()) if kind is not News
}


def order_from(kind: str, data: Mapping[str, Any]) -> Order:
    """The inverse of `Order.data`."""
    return KINDS[kind](**{"origin" if key == "from" else key: value for key, value in data.items()})


class Given(NamedTuple):
    """An order, with its turn and who gave it."""

    turn: int
    source: Author
    order: Order
