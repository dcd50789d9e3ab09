"""How a search spends its effort. Several short annealings beat one long one, so the best of many are heated again."""

import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from math import ceil
from typing import NamedTuple

from empire.search.planner.anneal import anneal
from empire.search.planner.search import SPEED, Search

TRIAL = 300_000
"""The colony-turns in one of `--trials`."""
ROUND_SECONDS, FEWEST_ROUNDS = 0.5, 10
PLAYOUTS_A_CHAIN = 9_000
"""For each colony. With fewer, the workers improve one plan together."""
WIDEST, WIDE_EFFORT = 24, 1000
"""The most chains, unless there are more workers, and the trials from which so many workers share one chain."""
CHECK = 0.6
"""If the engine then disagrees with the playouts, it takes over."""
POLISH = 0.89
"""From here on the dice may fall any way, and every order counts in full against a plan."""


class Epoch(NamedTuple):
    start: float
    end: float
    thinned: int
    """One in so many of the first chains takes part."""
    cooled_from: float
    cooled_to: float


EPOCHS = (
    Epoch(0, 0.38, 1, 0, 0.8),
    Epoch(0.38, 0.6, 3, 0.05, 0.85),
    Epoch(0.6, 0.76, 6, 0.1, 0.9),
    Epoch(0.76, POLISH, 12, 0.2, 0.95),
)
ONE_EPOCH = Epoch(0, 1, WIDEST**2, 0, 1)


@dataclass(frozen=True)
class Effort:
    """So many seconds, or else so many trials, which give the same plan on any number of workers."""

    seconds: float | None
    trials: float

    def part(self, share: float) -> "Effort":
        return Effort(self.seconds and self.seconds * share, self.trials * share)


def rounds(searches: Sequence[Search], effort: Effort, stop: Callable[[], bool], start: float = 0) -> Iterator[float]:
    """Carry searches on side by side, from some way into the schedule. After each round, yield the share done."""
    crew, began = searches[0].crew, time.perf_counter()
    work = effort.seconds * SPEED * crew.size if effort.seconds else effort.trials * TRIAL
    planned = max(FEWEST_ROUNDS, ceil(work / (2 * ROUND_SECONDS * SPEED)))
    affordable = work / (PLAYOUTS_A_CHAIN * sum(search.colonies * search.cost for search in searches))
    widest = max(WIDEST, crew.size) if effort.seconds else WIDEST
    width = 1 if start else max(1, min(widest, int(affordable)))
    done, number, checked, polished = 0.0, 0, start > 0, False
    former: Epoch | None = None
    while done < 1 and not stop():
        share = start + (1 - start) * done
        if not checked and share >= CHECK:
            checked = True
            for search in searches:
                search.check()
        if not polished and (share >= POLISH or any(search.on_engine for search in searches)):
            polished = True
            for search in searches:
                search.polish()
        epoch = ONE_EPOCH if polished or width == 1 else next(each for each in EPOCHS if share < each.end)
        cooled = epoch.cooled_from + (epoch.cooled_to - epoch.cooled_from) * (share - epoch.start) / (
            epoch.end - epoch.start
        )
        chains = ceil(width / epoch.thinned)
        if effort.seconds:
            count = ceil(chains * len(searches) / crew.size) * crew.size // len(searches)
            length = min(ROUND_SECONDS, effort.seconds / FEWEST_ROUNDS, (1 - done) * effort.seconds + 0.01)
            limit = {"seconds": length / ceil(count * len(searches) / crew.size)}
        else:
            count = max(chains, 2 if effort.trials < WIDE_EFFORT else WIDEST)
            limit = {"colony_turns": work / (planned * count * len(searches))}
        for search in searches if epoch is not former else ():
            search.thin(chains)
        former = epoch
        results = crew.call(
            [(anneal, s.problem, stint) for s in searches for stint in s.stints(count, cooled, **limit)]
        )
        for n, search in enumerate(searches):
            search.absorb(results[n * count : (n + 1) * count])
        number += 1
        done = (time.perf_counter() - began) / effort.seconds if effort.seconds else number / planned
        yield min(1, done)
    for search in searches if not polished else ():
        search.polish()
