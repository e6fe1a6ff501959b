"""The `apsp-bench` command. Each subcommand imports its machinery when it runs, so `--help` is quick."""

import io
import sys
from typing import Annotated, Any

import typer

import apsp_bench
from apsp_bench.cli.check import check
from apsp_bench.cli.compare import compare
from apsp_bench.cli.generate import generate
from apsp_bench.cli.listing import list_names
from apsp_bench.cli.new import new
from apsp_bench.cli.report import report
from apsp_bench.cli.run import reproduce, run
from apsp_bench.cli.solve import solve
from apsp_bench.errors import InputError, NegativeCycleError

# Typer does not export the class of its errors of usage, which is Click's or its own copy's.
_UsageError: Any = typer.BadParameter.__base__

app = typer.Typer(
    add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None
)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"apsp-bench {apsp_bench.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """All-pairs shortest paths: reproduce five papers, compare solvers, or just get the distances."""


app.command()(reproduce)
app.command()(run)
app.command()(report)
app.command()(compare)
app.command()(check)
app.add_typer(new, name="new")
app.command("list")(list_names)
app.command()(solve)
app.command()(generate)


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        sys.exit(app(prog_name="apsp-bench", standalone_mode=False) or 0)
    except _UsageError as error:
        _report_misuse(error)
    except typer.Abort:
        sys.exit(130)
    except NegativeCycleError as error:
        _fail(str(error), 1)
    except InputError as error:
        _fail(str(error), 2)
    except OSError as error:
        _fail(f"{error.filename}: {error.strerror}" if error.filename else str(error), 2)


def _report_misuse(error: Any) -> None:
    message = error.format_message()
    if message.startswith("Usage:"):
        print(message)
        sys.exit(2)
    _fail(f"{message.rstrip('.')}; see `{error.ctx.command_path if error.ctx else 'apsp-bench'} --help`", 2)


def _fail(message: str, status: int) -> None:
    print(f"error: {message}", file=sys.stderr)
    sys.exit(status)
