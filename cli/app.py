"""The list of commands, and how any of them fails."""

import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, Any

import typer
from typer.core import TyperCommand, TyperGroup

from empire import VERSION, EmpireError, EmpireWarning

from . import (
    INTERRUPTED,
    advice,
    catalog,
    compare,
    explain,
    generate,
    history,
    orders,
    original,
    play,
    report,
    rules,
    screens,
    serve,
    sql,
    sweep,
)
from .output import warn

BAD_INPUT = 2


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
        warnings.showwarning = show
        yield


class Commands(TyperGroup):
    def main(self, *args: Any, **options: Any) -> Any:
        options["windows_expand_args"] = False  # Or a name such as "Sol [1]" would be taken for a pattern of files.
        try:
            try:
                with _notices():
                    return super().main(*args, **options)
            finally:
                sys.stdout.flush()
        except EmpireError as error:
            warn(str(error))
        except OSError as error:
            warn(f"{error.filename or 'Cannot go on'}: {error.strerror or error}. Check the path and the disk.")
        except Exception as error:  # A Ctrl-C that comes while a library loads can reach us as that library's error.
            if not isinstance(error.__cause__ or error.__context__, KeyboardInterrupt):
                raise
            sys.exit(INTERRUPTED)
        sys.exit(BAD_INPUT)


class Command(TyperCommand):
    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        """Typer puts braces round a required argument, and people type them."""
        return [piece.replace("{", "").replace("}", "") for piece in super().collect_usage_pieces(ctx)]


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
    Try:  empire advise SAVE1.GAM
          empire serve
          empire run demo --scenario standard --turns 100
    """


for command in (
    *(play.new, play.run, orders.order, screens.show, explain.explain, history.log, sql.sql, history.replay),
    *(play.fork, compare.diff, report.report, original.import_, original.audit),
    *(advice.advise, advice.what_if, advice.optimize, serve.serve),
    *(sweep.sweep, sweep.extract, catalog.scenarios, generate.generate, rules.rules, rules.build_list, rules.race_file),
):
    # An order's keys are options that only the library knows.
    settings = {"ignore_unknown_options": command is orders.order}
    app.command(command.__name__.strip("_").replace("_", "-"), cls=Command, context_settings=settings)(command)
