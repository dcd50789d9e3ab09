"""The public calls. They check what was asked before anything heavy is loaded."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Unpack

from empire.files.imported import load_game
from empire.model.arguments import PathLike, checked
from empire.model.errors import EmpireError, require_extra
from empire.model.scenario import Scenario
from empire.original.saves.reader import is_game_file
from empire.search.advice.options import SearchOptions
from empire.search.advice.request import Request
from empire.search.advice.results import Advice, Optimized, WhatIf
from empire.search.goals import ECONOMY
from empire.store import files
from empire.store.save import Save

Alternative = str | Path | Sequence[Mapping[str, object]]
"""An orders file, orders as `empire order` takes them joined by `;`, or tables as an orders file has them."""
TURNS, SECONDS, TRIALS = 40, 12.0, 150


@checked
def advise(
    source: PathLike,
    *,
    goal: str = ECONOMY,
    turns: int = TURNS,
    player: int | None = None,
    rules: PathLike | None = None,
    **options: Unpack[SearchOptions],
) -> Advice:
    """What to do in this turn of a campaign or of a game's .GAM file, why, and what it gains. It writes nothing."""
    require_extra("optimize", "Advice")
    request = Request(_scenario(source, player, rules), goal, turns, options, {"seconds": SECONDS})
    from empire.search.advice.advising import give_advice

    return give_advice(request)


@checked
def what_if(
    source: PathLike,
    try_: Sequence[Alternative],
    *,
    goal: str = ECONOMY,
    turns: int = TURNS,
    player: int | None = None,
    rules: PathLike | None = None,
    **options: Unpack[SearchOptions],
) -> WhatIf:
    """Play each alternative and the save's own course, equally well after the choice, and give a verdict."""
    require_extra("optimize", "A what-if")
    request = Request(_scenario(source, player, rules), goal, turns, options, {"seconds": SECONDS})
    from empire.search.advice.comparing import compare

    return compare(request, try_)


@checked
def optimize(
    save: PathLike,
    path: PathLike,
    *,
    turns: int,
    goal: str,
    orders: PathLike | None = None,
    force: bool = False,
    **options: Unpack[SearchOptions],
) -> Optimized:
    """Search for the best plan, and write it as a fork that is played to the end, and as an `orders` file."""
    require_extra("optimize", "Optimizing")
    parent, new, toml = Save.open(save), files.save_path(path), None if orders is None else files.file_path(orders)
    files.check_outputs(new, toml, inputs=[parent.path], force=force)
    request = Request(parent.scenario(), goal, turns, options, {"trials": TRIALS})
    from empire.search.advice.optimizing import write_plan

    return write_plan(request, parent, new, toml, force=force)


def _scenario(source: PathLike, player: int | None, rules: PathLike | None) -> Scenario:
    if is_game_file(source):
        return load_game(source, player=player, rules=None if rules is None else str(rules)).scenario
    if player is not None or rules is not None:
        raise EmpireError("--player and --rules are for a game's .GAM file. A campaign has its own: leave them out.")
    return Save.open(source).scenario()
