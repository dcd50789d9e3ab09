"""`generate`."""

from pathlib import Path
from typing import Annotated

import typer

import empire

from .options import Force, RulesOption
from .output import say, warn


def generate(
    seed: Annotated[int, typer.Option("--seed", metavar="N", help="Draws the galaxy, and seeds the dice.")] = 0,
    race: Annotated[
        str, typer.Option("--race", metavar="RACE", help="A stock race, picks joined by commas, or a .RAC file.")
    ] = "human",
    size: Annotated[str, typer.Option("--size", metavar="SIZE", help="small, medium, large or huge.")] = "medium",
    age: Annotated[
        str, typer.Option("--age", metavar="AGE", help="mineral-rich, average or organic-rich.")
    ] = "average",
    start: Annotated[str, typer.Option("--start", metavar="START", help="pre-warp or average.")] = "average",
    rules: RulesOption = None,
    output: Annotated[
        Path | None, typer.Option("--output", metavar="FILE", help="Standard output unless given.", show_default=False)
    ] = None,
    force: Force = False,
) -> None:
    """Write a scenario with a home world in a random galaxy.

    The galaxy follows the game's tables, and is the same for every race. `empire rules picks` lists the picks.

    \b
    Examples:  empire generate --seed 7 --race psilon --output start.toml
               empire generate --race "unification, industry +1, large home"
    """
    text = empire.generate(
        seed=seed, race=race, size=size, age=age, start=start, rules=rules, output=output, force=force
    )
    if output is None:
        say(text.rstrip("\n"))
    else:
        warn(f'Wrote {output}. To play it: empire run mine --turns 100 --scenario "{output}"')
