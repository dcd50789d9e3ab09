"""The arguments and options that several commands share."""

from enum import StrEnum
from typing import Annotated

import typer


class OutputFormat(StrEnum):
    TABLE = "table"
    JSON = "json"
    CSV = "csv"


SavePath = Annotated[
    str, typer.Argument(metavar="SAVE", help="A save file. A bare NAME means saves/NAME.sqlite.", show_default=False)
]
Format = Annotated[OutputFormat, typer.Option("--format", case_sensitive=False, help="How to print the data.")]
Force = Annotated[bool, typer.Option("--force", help="Overwrite the file if it exists.")]
RulesOption = Annotated[
    str | None,
    typer.Option(
        "--rules",
        metavar="RULES",
        help="published, game, patch-1.31, patch-1.50, or a .toml or .CFG file.",
        show_default=False,
    ),
]
Seed = Annotated[int | None, typer.Option("--seed", metavar="N", help="Seeds the dice.", show_default=False)]
Turn = Annotated[int | None, typer.Option("--turn", metavar="T", help="The last one unless given.", show_default=False)]
Next = Annotated[bool, typer.Option("--next", help="Once the next turn's pending orders are carried out.")]
Workers = Annotated[
    int | None, typer.Option(metavar="N", min=1, max=1024, help="Local processes. One a core unless given.")
]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Play on the Dask cluster at this address.")]
