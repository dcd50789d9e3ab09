"""A governor written by a user, in office beside the stock ones."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from empire.files.orders import orders_from
from empire.governors import allowed, govern
from empire.model.arguments import plain
from empire.model.errors import EmpireError
from empire.model.orders import Order
from empire.model.policy import CUSTOM
from empire.rules.workbook import Workbook


class Custom(NamedTuple):
    decide: Callable[[Any], object]
    screens: Callable[[Workbook, int], object]
    """What it is shown of the empire, given the last turn played."""

    @property
    def policy(self) -> str:
        return CUSTOM + getattr(self.decide, "__name__", type(self.decide).__name__)


def govern_with(custom: Custom | None, book: Workbook) -> Iterator[Order]:
    state = book.state
    if state.governor.policy.startswith(CUSTOM):
        name = state.governor.policy.removeprefix(CUSTOM)
        if custom is None or custom.policy != state.governor.policy:
            raise EmpireError(
                f'Turn {state.turn} needs the custom governor "{name}". Pass it with run(turns, governor={name}), '
                "or appoint a stock one: `empire run SAVE --turns N --governor balanced` (or none)."
            )
        yield from _orders(custom, name, book)
    yield from govern(book)


def _orders(custom: Custom, name: str, book: Workbook) -> Iterator[Order]:
    state = book.state
    # The screens are those that the last turn left, after this turn's own orders.
    answer = custom.decide(custom.screens(book, state.turn - 1)) or ()
    entries = list(answer) if isinstance(answer, Iterable) and not isinstance(answer, Mapping) else [answer]
    for given in orders_from(plain(entries), state, origin=f'governor "{name}", turn {state.turn}', source="governor"):
        place = given.order.place
        colony = state.colonies.get(state.galaxy.planet_named[place].id) if place else None
        if not (colony and colony.governor) and allowed(state, given.order):
            yield given.order
