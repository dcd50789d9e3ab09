"""The list of commands, and how any of them fails."""

import errno
import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from empire import VERSION, EmpireError, EmpireWarning

from . import catalog, compare, explain, history, orders, original, play, screens, search, sql
from .output import warn

BAD_INPUT = 2
INTERRUPTED = 130


@contextmanager
def _notices() -> Iterator[None]:
    """Print each of our warnings once, as a plain line."""
    said: set[str] = set()
    usual = warnings.showwarning

    def show(message: Warning | str, category: type[Warning], *where: Any, **more: Any) -> None:
        if not issubclass(category, EmpireWarning):
            usual(message, category, *where, **more)
        elif str(message) not in said:
            said.add(str(message))
            warn(str(message))

    with warnings.catch_warnings(action="always", category=EmpireWarning):
        warnings.showwarning = show  # type: ignore[assignment]
        yield


class Commands(TyperGroup):
    def invoke(self, ctx: Any) -> Any:
        try:
            try:
                with _notices():
                    return super().invoke(ctx)
            finally:
                sys.stdout.flush()
        except EmpireError as error:
            warn(str(error))
            raise typer.Exit(BAD_INPUT) from None
        except KeyboardInterrupt:
            raise typer.Exit(INTERRUPTED) from None
        except OSError as error:
            if error.filename is None:  # The output is gone, and Python would try it once more on the way out.
                os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
                if error.errno in (errno.EPIPE, errno.EINVAL):  # `| head` has seen enough. Windows says EINVAL.
                    raise typer.Exit from None
            warn(f"{error.filename or 'Cannot go on'}: {error.strerror or error}. Check the path and the disk.")
            raise typer.Exit(BAD_INPUT) from None


app = typer.Typer(
    cls=Commands,
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"moo2-empire {VERSION}")
        raise typer.Exit


@app.callback()
def empire(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Print the version.")] = False,
) -> None:
    """Simulate a Master of Orion II empire's economy.

    \b
    Try:  empire run demo --scenario standard --turns 100
    """


app.command()(play.new)
app.command()(play.run)
app.command(context_settings={"ignore_unknown_options": True})(orders.order)
app.command()(screens.show)
app.command()(explain.explain)
app.command()(history.log)
app.command()(sql.sql)
app.command()(history.replay)
app.command()(play.fork)
app.command()(compare.diff)
app.command()(compare.report)
app.command("import")(original.import_)
app.command()(original.audit)
app.command()(search.sweep)
app.command()(search.extract)
app.command()(search.optimize)
app.command()(catalog.scenarios)
app.command()(catalog.generate)
app.command()(catalog.rules)
