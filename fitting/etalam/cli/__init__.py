"""Arguments, progress and printing. No science."""

import gc
import os
import sys

from etalam import EtalamError, InputError
from etalam.base.arguments import on_command_line
from etalam.cli.commands import app
from etalam.cli.terminal import messages, say


def main() -> None:
    """Exits with 0 on success, 1 when a fit or a check fails, 2 on bad input and 130 on Ctrl-C."""
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):  # redirected output on Windows would otherwise fail at the first η
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    # Imports make some 300,000 lasting objects; scanning them again and again costs a fifth of a short run.
    gc.set_threshold(500_000)
    try:
        with on_command_line(), messages():
            app(prog_name="etalam")
    except EtalamError as error:
        say(f"Error: {error}")
        sys.exit(2 if isinstance(error, InputError) else 1)
    except BrokenPipeError:  # as in `etalam show ... | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    finally:
        gc.freeze()
